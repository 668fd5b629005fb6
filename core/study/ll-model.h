/* How a model describes itself. core/models/NAME defines `const LlModel ll_NAME_model`, and nothing outside
 * that folder and its picture knows it by name. Lists end with an entry whose name is NULL. */
#pragma once

#include "core/base/ll-notices.h"
#include "core/study/ll-key.h"

typedef struct _LlRouting LlRouting;
typedef struct _LlSimulator LlSimulator;

/* An analysis's error, |value / simulation - 1|, as the accuracy survey of `./dev bench` measures it. */
typedef struct
{
  double median, ninetieth; /* both 0 for a method that the survey does not cover */
} LlAccuracy;

typedef enum
{
  LL_METHOD_ANALYSIS, /* an approximation */
  LL_METHOD_EXACT,
  LL_METHOD_SIMULATION,
  LL_METHOD_AUTO, /* the right answer for the design as it is, by means of the model's other methods */
} LlMethodKind;

typedef struct
{
  const char *name, *label, *help;
  LlMethodKind kind;

  /* An analysis or an exact method adds its rows with ll_context_add_row, `all` first. */
  gboolean (*solve) (gconstpointer problem, LlContext *context, GError **error);
  const LlSimulator *simulator;

  /* May be NULL. Adds an LL_NOTICE_UNMODELLED for each feature of the design that the method leaves out. */
  void (*note_left_out) (gconstpointer problem, LlNotices *notices);

  /* May be NULL. Whether `auto` should take the method: it is exact here, and takes a fraction of a second.
   */
  gboolean (*is_exact_and_cheap) (gconstpointer problem);

  guint revision; /* raise it when the method's numbers change, so that saved ones go stale */

  LlAccuracy accuracy;

  /* For an analysis that can take long: a quick guess at its seconds on @n_threads of a current processor, or
   * INFINITY if it will be refused; and a quicker method, for a first guess. */
  double (*estimate_seconds) (gconstpointer problem, guint n_threads);
  const char *stand_in;
} LlMethod;

/* The last of every model's methods. */
#define LL_AUTO_METHOD                                                                                       \
  {                                                                                                          \
    .name = "auto", .label = N_ ("Automatic"),                                                               \
    .help = N_ (                                                                                             \
        "The right answer for the design as it is: exact where that is cheap, and otherwise simulated."),    \
    .kind = LL_METHOD_AUTO                                                                                   \
  }

typedef enum
{
  LL_METRIC_OTHER,
  LL_METRIC_BLOCKING,    /* what the study's target is about */
  LL_METRIC_UTILIZATION, /* of links: the map is coloured by it, and it is shown in per cent */
} LlMetricRole;

typedef struct
{
  const char *name; /* "occupancy" stands for every "occupancy:K" */
  const char *label;
  const char *unit; /* NULL for a probability or a share */
  LlMetricRole role;
} LlMetric;

/* A word in the names of items: with {"class", "Class"}, class:2 is shown as "Class 2". */
typedef struct
{
  const char *name, *label;
  gboolean by_ends;     /* an id follows the word, and is shown as ll_id_describe gives it */
  const char *named_in; /* a record's number follows, and this key's records may have names */

  /* May be NULL. The whole name, from what follows the word; NULL leaves it to the label. */
  char *(*describe) (const char *rest);

  /* May be NULL. A name for each record in force, which serves where the user gave it none. */
  GStrv (*name_records) (const LlStudy *study);
} LlItemKind;

/* A number in an engineer's units that follows from the keys. It is not saved. One that sets a key can be
 * swept in its place. */
typedef struct
{
  LlKey key;                            /* its name, words and limits */
  double (*get) (const LlStudy *study); /* NAN where it has no meaning */

  /* The key that typing it sets, or NULL if it can only be read; and the value that the key then gets. With
   * no function, it is proportional to the key. */
  const char *sets;
  double (*to_key) (const LlStudy *study, double value);

  gboolean is_physical;   /* it stays as it is when a key that is a scale changes */
  gboolean is_load_axis;  /* the curve is drawn against it, and not against the key that it sets */
  gboolean is_total_load; /* the network's Erlangs, each of one wavelength */
  gboolean is_call_rate;  /* the mean Gb/s of a call, by which traffic in Gb/s becomes Erlangs */
} LlDerived;

/* Rows of the side panel. */
typedef struct
{
  const char *label;
  const char *names; /* of keys, derived quantities and `target`, with commas between */
  gboolean folded;
} LlKeyGroup;

typedef enum
{
  LL_CHART_SWEEP,        /* against a swept key */
  LL_CHART_ITEMS,        /* against the items, in their order */
  LL_CHART_SORTED_ITEMS, /* against the items, sorted by their simulated value where there is one */
  LL_CHART_DISTRIBUTION, /* one item's METRIC:K against K */
} LlChartKind;

typedef struct
{
  const char *name, *label;
  LlChartKind kind;
  const char *items;   /* an item, or a pattern with * */
  const char *metrics; /* with commas between */
  const char *x_title; /* not for LL_CHART_SWEEP */

  /* LL_CHART_ITEMS: items such as stream:ID:class:R are split at this text, here ":class:". What comes before
   * it names a series, and what comes after it is x. NULL gives one series. */
  const char *series_split;
} LlChartPreset;

/* The values of a key that are worth searching. */
typedef struct
{
  double from, to;
  double jagged_to; /* up to here one value says nothing of the next, and above it blocking ripples; or 0 */
} LlDimensionRange;

/* A number key that dimensioning can search. */
typedef struct
{
  const char *name;
  gboolean is_traffic; /* the most that meets the target is sought, and not the least */
  gboolean uneven;     /* more capacity can raise the blocking, or more traffic lower it */

  /* May be NULL. Narrows @range, which starts as the key's own, by the study's other keys; or refuses a study
   * in which the key cannot be searched. */
  gboolean (*narrow) (const LlStudy *study, LlDimensionRange *range, LlNotices *notices, GError **error);
} LlDimension;

typedef struct
{
  const char *name, *label;
  const char *summary;    /* one line: what it is for */
  const char *paper;      /* authors and title */
  guint since_version;    /* of the study format, if it is 3 or later */
  gboolean uses_network;  /* the canvas shows the map, and the traffic can be edited */
  const char *load_key;   /* the key that raises the traffic: what a new sweep starts with */
  gboolean load_is_total; /* that key is the network's Erlangs, split over the demands by weight */

  gboolean reroutes; /* its demands go round a link that is out of service, so failures can be studied */
  gboolean heeds_converters;       /* those that are marked at nodes */
  gboolean regenerates;            /* they are regenerators, from which a signal's reach starts afresh */
  gboolean places_circuits;        /* they are placed first, and calls get what is left */
  gboolean heeds_link_wavelengths; /* a link's own number of them */
  gboolean
      takes_upgrades; /* one more fibre on a link adds to what it carries, so bottlenecks can be studied */

  /* May be NULL. The keys, with commas between, that cost nothing to change and may lower the blocking: a
   * choice, or a count of which one more is tried. */
  const char *free_keys;

  const char *surveyed_item; /* whose blocking LlAccuracy is about; NULL means `all` */

  const LlKey *keys;
  const LlDerived *derived;      /* may be NULL */
  const LlKeyGroup *groups;      /* keys that none lists come last, folded away */
  const LlDimension *dimensions; /* the first is the default */
  const LlMethod *methods;       /* the first is the best analysis */
  const LlMetric *metrics;       /* the first is "blocking" */
  const LlItemKind *item_kinds;  /* beyond all, route and link; may be NULL */
  const LlChartPreset
      *charts; /* the first is a sweep; the first of another kind serves when nothing is swept */

  /* Checks the parameters together and builds what the methods read, on any number of threads. The problem
   * may borrow the context's study and routing. */
  gpointer (*prepare) (LlContext *context, GError **error);
  GDestroyNotify free_problem;
} LlModel;

guint ll_model_count (void);
const LlModel *ll_model_nth (guint index);
guint ll_model_index (const LlModel *model);

/* An error lists what there is. */
const LlModel *ll_model_find (const char *name, GError **error);
const LlMethod *ll_model_find_method (const LlModel *model, const char *name, GError **error);
const LlChartPreset *ll_model_find_chart (const LlModel *model, const char *name, GError **error);
const LlDimension *ll_model_find_dimension (const LlModel *model, const char *name, GError **error);

/* Each gives NULL if there is none. Every model has a simulation and `auto`. */
const LlDerived *ll_model_find_derived (const LlModel *model, const char *name);
const LlMetric *ll_model_find_metric (const LlModel *model, const char *name);
const LlMetric *ll_model_metric_in_role (const LlModel *model, LlMetricRole role);
const LlMethod *ll_model_method_of_kind (const LlModel *model, LlMethodKind kind);

/* What runs when no method is named: `auto`, or the best analysis where scripts may rely on its rows. */
const LlMethod *ll_model_default_method (const LlModel *model);

/* A key, or the key of a derived quantity that can be set; or NULL. */
const LlKey *ll_model_find_settable (const LlModel *model, const char *name);

/* The derived quantity that @key belongs to, or NULL for one of the model's own keys. */
const LlDerived *ll_model_derived_of (const LlModel *model, const LlKey *key);

/* The key that changes when @key is set: itself, unless it is a derived quantity's. */
const LlKey *ll_model_stored_key (const LlModel *model, const LlKey *key);

/* Whether the window solves it after each edit, without waiting for Run. */
static inline gboolean
ll_method_is_quick (const LlMethod *method)
{
  return method->kind == LL_METHOD_ANALYSIS;
}

/* Whether its rows have `low` and `high`, and depend on the study's seed and precision. */
static inline gboolean
ll_method_has_interval (const LlMethod *method)
{
  return method->kind == LL_METHOD_SIMULATION || method->kind == LL_METHOD_AUTO;
}
