/* What the two analyses have in common. */
#pragma once

#include "core/models/otdm/ll-otdm.h"

/* Says which of the study's alternate routes and narrow links the analyses leave out, if calls would meet
 * any. */
void ll_otdm_note_unmodelled (const LlOtdm *otdm, LlNotices *notices);
