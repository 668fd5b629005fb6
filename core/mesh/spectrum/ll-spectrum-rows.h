/* The rows of a flexible grid: `all`, then with detail each class:R, route:A>B and link:A>B. Analyses and the
 * simulator alike add up tallies, each of which makes one row. */
#pragma once

#include "core/mesh/spectrum/ll-spectrum-system.h"

/* The tests that a path must pass, in their order. A lost call counts under the latest that any of its paths
 * got to. */
typedef enum
{
  LL_LOSS_REACH,         /* no format reaches, or there is no path */
  LL_LOSS_CAPACITY,      /* a link has no fibre with enough idle slots */
  LL_LOSS_FRAGMENTATION, /* a link has no fibre with enough side by side */
  LL_LOSS_CONTINUITY,    /* the links have no block in common */
  LL_N_LOSSES,
} LlLoss;

/* The tallies of `all`, in the order of ll_spectrum_metrics. */
enum
{
  LL_TALLY_BLOCKING,
  LL_TALLY_BANDWIDTH,
  LL_TALLY_CARRIED,
  LL_TALLY_UTILIZATION,
  LL_TALLY_LOSSES,
  LL_TALLIES_OF_ALL = LL_TALLY_LOSSES + LL_N_LOSSES,
};

extern const LlMetric ll_spectrum_metrics[];

gsize ll_spectrum_count_tallies (const LlSpectrumSystem *system, gboolean detail);

/* Adds the lost and offered @calls of one kind to `all` and its classes, but not to the causes. */
void ll_spectrum_tally_kind (const LlSpectrumSystem *system, gboolean detail, guint kind, LlTally calls,
                             LlTally *tallies);

/* The same for the route of one of the candidates' streams, which needs detail. */
void ll_spectrum_tally_route (const LlSpectrumSystem *system, guint stream, guint kind, LlTally calls,
                              LlTally *tallies);

/* Writes the utilisations, from the mean @busy slots of each of the candidates' links over @time, the
 * circuits' included. */
void ll_spectrum_tally_links (const LlSpectrumSystem *system, gboolean detail, const double *busy,
                              double time, LlTally *tallies);

void ll_spectrum_plan_rows (const LlSpectrumSystem *system, gboolean detail, LlSimulationPlan *plan);

/* An analysis's rows, which have no causes. */
void ll_spectrum_add_rows (const LlSpectrumSystem *system, LlContext *context, const LlTally *tallies);
