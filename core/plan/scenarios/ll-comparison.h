/* Scenarios and the current design side by side: what differs, and the blocking at like points. It is safe to
 * make on any thread. ui/figure/scenarios/ll-comparison-tables.h has it as tables of text. */
#pragma once

#include "core/plan/scenarios/ll-differences.h"
#include "core/plan/scenarios/ll-scenarios.h"

typedef struct
{
  char *name; /* NULL for the current design, unless it is a scenario too */
  gboolean is_current;
  LlStudy *design;
  LlResults *results; /* may be NULL */
} LlComparedDesign;

/* How a value stands to the first design's. */
typedef enum
{
  LL_COMPARED_NONE,     /* it is the first, or one of the two is missing, out of date or another design's */
  LL_COMPARED_ANALYSIS, /* there is a ratio, but no interval to judge it by */
  LL_COMPARED_UNCLEAR,  /* the intervals overlap, or a simulation is not finished */
  LL_COMPARED_LOWER,    /* the whole interval lies below the first's */
  LL_COMPARED_HIGHER,
} LlComparedVerdict;

typedef struct
{
  const LlRow *row; /* NULL if the design has no value here */
  gboolean stale, partial;
  gboolean unmodelled; /* the method leaves out part of the design */
  gboolean estimate;   /* by LL_BY_ANALYSIS: only its interval is compared */
  LlComparedVerdict verdict;
  double ratio; /* to the first design's value; NAN without a verdict, and if either value is 0 */
} LlComparedValue;

/* One method at one point. Every design with a value here has all of the settings, swept or not. */
typedef struct
{
  const LlMethod *method;  /* of the first design that has a value */
  GArray *at;              /* of LlSetting: the comparison's keys, as far as the design's model has them */
  LlComparedValue *values; /* one for each design */
} LlComparedPoint;

typedef struct
{
  char *item;             /* whose blocking is compared, in words; NULL for `all` */
  GArray *designs;        /* of LlComparedDesign; the first is the reference */
  GPtrArray *differences; /* of LlDifference */
  GPtrArray *keys;        /* of LlKey: those that any design sweeps */
  GArray *points;         /* of LlComparedPoint, by method, `auto` first, and then by settings */
  LlNotices *notices;     /* what a reader of the values must be told */
} LlComparison;

typedef struct
{
  const GPtrArray *scenarios; /* of LlScenario; NULL means those that are shown */
  gboolean without_current;
  const char *item;         /* NULL means `all` */
  const char *decimal_mark; /* of the differences; NULL means a point */
} LlComparisonOptions;

/* The study's own design comes last, unless it is one of the scenarios. @results and @options may be NULL. */
LlComparison *ll_comparison_new (const LlStudy *study, const LlResults *results,
                                 const LlComparisonOptions *options);
void ll_comparison_free (LlComparison *comparison);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (LlComparison, ll_comparison_free)

/* Just the designs of that comparison. */
GArray *ll_compared_designs_new (const LlStudy *study, const LlResults *results,
                                 const LlComparisonOptions *options);

static inline const LlComparedDesign *
ll_compared_design (const GArray *designs, guint index)
{
  return &g_array_index (designs, LlComparedDesign, index);
}

static inline const LlComparedPoint *
ll_compared_point (const LlComparison *comparison, guint index)
{
  return &g_array_index (comparison->points, LlComparedPoint, index);
}

/* The point's value of one of the comparison's keys, or NULL. */
const LlSetting *ll_compared_point_find (const LlComparedPoint *point, const LlKey *key);

/* Its name, such as "Baseline", "Current design" or "Baseline (current)". */
char *ll_compared_design_title (const LlComparedDesign *design);
