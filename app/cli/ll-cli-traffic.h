/* What --traffic's rows are, and how they enter the study. */
#pragma once

#include "core/traffic/ll-given-traffic.h"

/* @kind and @unit are the values of --traffic-as and --traffic-unit, or NULL. The calls and the circuits of
 * @given each replace the study's, if there are any; the load stays. @erlangs_per_weight is as in
 * LlConvertedTraffic, and 0 if no calls are given. */
gboolean ll_cli_traffic_take (LlStudy *study, const LlGivenTraffic *given, const char *kind, const char *unit,
                              double *erlangs_per_weight, GError **error);
