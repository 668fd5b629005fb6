/* The search for a short list of fibres that meets a target. */
#pragma once

#include "core/plan/links/ll-bottlenecks.h"
#include "core/plan/links/ll-link-trials.h"

/* Fills the proposal, and adds to the notices. After Stop it keeps the fibres chosen so far. */
gboolean ll_upgrades_propose (LlBottlenecks *bottlenecks, const LlBaseline *baseline, const LlWork *work,
                              GError **error);
