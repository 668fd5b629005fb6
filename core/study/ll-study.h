/* All that the user edits. Whoever makes or copies a study may change it until it is shared; from then on it
 * is an immutable snapshot that any thread may read. */
#pragma once

#include "core/study/ll-demand.h"
#include "core/study/ll-model.h"
#include "core/study/ll-network.h"

/* What a study holds for one model. */
typedef struct
{
  const LlModel *model;
  char **values;    /* for each of the model's keys: checked JSON text, or NULL for the default */
  GStrv sweeps;     /* never NULL; each as --sweep takes it */
  GStrv methods;    /* never NULL; empty means the model's default */
  char *chart;      /* a chart preset's name, or NULL for the one that suits the sweeps */
  char *chart_item; /* replaces the preset's items, or NULL */
  gboolean linear;  /* a linear value axis instead of a logarithmic one */
  char *extra;
} LlSection;

#define LL_DEFAULT_PRECISION 0.05
#define LL_DEFAULT_MAX_ARRIVALS 100000000
#define LL_MIN_ARRIVALS 100
#define LL_MAX_ARRIVALS 1e15
#define LL_MAX_SEED 9007199254740991.0 /* 2^53 - 1, which JSON holds exactly */

typedef struct
{
  guint64 seed;
  guint64 arrivals;     /* a fixed length; 0 runs to the precision instead */
  double precision;     /* the 95% half-width of `all` over its value, in (0, 1) */
  guint64 max_arrivals; /* where a run to a precision gives up */

  /* For checks, and the trials of a planning question. They are never saved. */
  double clear_of; /* above 0: a run may also end once the interval of `all` is well clear of this blocking */
  gboolean clear_by_worst; /* what must be clear is then the highest blocking of any item */
  gboolean paired; /* designs with the same demands get the same calls from one seed, where the model can */
  double most_warm_up; /* above 0: a run that needs more arrivals to warm up is refused */
} LlSimulationSettings;

/* The first four as keys, for their names, limits and defaults, in the order of the struct. */
enum
{
  LL_SIMULATION_SEED,
  LL_SIMULATION_ARRIVALS,
  LL_SIMULATION_PRECISION,
  LL_SIMULATION_MAX_ARRIVALS,
};
extern const LlKey ll_simulation_keys[];

/* @value is checked, or NAN for no fixed number of arrivals. */
void ll_simulation_settings_set (LlSimulationSettings *settings, guint key, double value);
double ll_simulation_settings_get (const LlSimulationSettings *settings, guint key);
gboolean ll_simulation_settings_equal (const LlSimulationSettings *a, const LlSimulationSettings *b);

/* In these two, a number that is not set is NAN. See ll-growth.h and ll-prices.h. */
typedef struct
{
  double first_year; /* what year 0 is called */
  double years;
  double growth; /* a year: 0.3 for 30% */
  char *extra;
} LlForecastSettings;

typedef struct
{
  char *currency; /* the user's text, or NULL */
  double fibre, fibre_per_km, converter, transponder;
  char *extra;
} LlPrices;

#define LL_NO_FORECAST ((LlForecastSettings){ NAN, NAN, NAN })
#define LL_NO_PRICES ((LlPrices){ NULL, NAN, NAN, NAN, NAN })

struct _LlStudy
{
  char *title, *description; /* either may be NULL */
  const LlModel *model;
  LlNetwork *network;  /* never NULL */
  GArray *demands;     /* of LlDemand; NULL: every pair with a path, at weight 1. Empty: no calls. */
  GArray *circuits;    /* of LlCircuit; never NULL */
  LlSection *sections; /* one for each model */
  LlSimulationSettings simulation;
  LlForecastSettings forecast;
  LlPrices prices;
  double target;    /* the blocking that the design must not pass; NAN for the default */
  GPtrArray *parts; /* see ll-part.h */
  char *simulation_extra, *setups_extra;
  char *extra;
};

/* The member `target`: its name, limits and default. */
extern const LlKey ll_target_key;

static inline double
ll_study_get_target (const LlStudy *study)
{
  return isnan (study->target) ? ll_target_key.default_value : study->target;
}

LlStudy *ll_study_new (void);
LlStudy *ll_study_copy (const LlStudy *study);
LlStudy *ll_study_ref (const LlStudy *study);
void ll_study_unref (LlStudy *study);
gboolean ll_study_equal (const LlStudy *a, const LlStudy *b);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (LlStudy, ll_study_unref)

/* Lets @study, which must not change again, share the large parts that it has in common with @other. */
void ll_study_share_with (LlStudy *study, const LlStudy *other);

/* @model NULL means the study's own. */
LlSection *ll_study_section (const LlStudy *study, const LlModel *model);

/* Gives the study's model a checked value for @key. @value NULL restores the default. */
gboolean ll_study_set (LlStudy *study, const LlKey *key, JsonNode *value, GError **error);
gboolean ll_study_set_number (LlStudy *study, const LlKey *key, double number, GError **error);

/* As --set takes them: a key's name, and a number, a choice's name or JSON. Empty text restores the default.
 */
gboolean ll_study_set_text (LlStudy *study, const char *name, const char *text, GError **error);

/* The JSON text that the study gives its model's @key, or NULL for the default. */
const char *ll_study_get (const LlStudy *study, const LlKey *key);

/* The table that is set and leaves @key without effect, or NULL. */
const LlKey *ll_study_find_replacement (const LlStudy *study, const LlKey *key);

/* The Erlangs that a weight of 1 stands for, where the weights add up to @total_weight; NAN for a model with
 * no total load. With no calls today the load says nothing, and a weight in a later year is an Erlang. */
double ll_study_erlangs_per_weight (const LlStudy *study, double total_weight);

/* Whether any calls are offered today. A study may have circuits alone. */
gboolean ll_study_has_calls (const LlStudy *study);

/* The table that is set and leaves the demands without effect, or NULL. */
const LlKey *ll_study_find_own_traffic (const LlStudy *study);

/* The value or the default: a number, a choice's position, or NAN when it is unset or a table. @key may be a
 * derived quantity's. */
double ll_study_get_number (const LlStudy *study, const LlKey *key);
double ll_study_number (const LlStudy *study, const char *name);

/* The methods to run, in a new array of borrowed LlMethod. */
GPtrArray *ll_study_list_methods (const LlStudy *study);

/* Makes @method the only one. */
void ll_study_choose_method (LlStudy *study, const LlMethod *method);
