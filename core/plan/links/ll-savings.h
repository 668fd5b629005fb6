/* What one more fibre on each link saves. */
#pragma once

#include "core/plan/links/ll-link-trials.h"

/* Fills and sorts the links of the baseline's answer, which are LlSaving. */
gboolean ll_savings_rank (const LlBaseline *baseline, const LlWork *work, GError **error);
