/* Messages name keys as a study file and the command line spell them. The window and the report use labels.
 */
#pragma once

#include "core/study/ll-model.h"

/* "node_weights: every weight is 0" becomes "Node weights: every weight is 0", and "At load_scale=0.66"
 * becomes "At Load factor 0.66". What stands in “quotes” is the user's, and stays. */
char *ll_model_spell_keys (const LlModel *model, const char *message);

void ll_model_spell_notices (const LlModel *model, LlNotices *notices);
