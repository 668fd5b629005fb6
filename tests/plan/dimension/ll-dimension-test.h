#pragma once

#include "core/plan/dimension/ll-dimension.h"
#include "tests/support/ll-test.h"

/* One demand on one link, which is Erlang's loss system. @members are those of the otdm section. */
LlStudy *ll_one_link (const char *members);

/* With no bounds. @method NULL chooses as the command line does. */
LlPlanRequest ll_question (const LlStudy *study, const char *key, double target, gboolean worst,
                           const char *method);

LlDimensionAnswer *ll_ask_question (const LlStudy *study, LlPlanRequest question);

#define ll_find(study, ...) ll_ask_question (study, ll_question (study, __VA_ARGS__))
