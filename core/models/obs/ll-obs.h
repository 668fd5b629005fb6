/* One output fibre of an optical burst switch with a pool of limited-range converters, after Puttasubbappa
 * and Perros. Wavelengths count from 0 here, and from 1 in the names of items. */
#pragma once

#include "core/method/ll-simulator.h"

#define LL_OBS_MAX_WAVELENGTHS 256
#define LL_OBS_MAX_SWEEP_RANGE 3 /* the product form's work grows ninefold with each step of range */
#define LL_OBS_RESOLUTION 1e-250 /* the least blocking that the refined analysis reports */
#define LL_OBS_ITEM "wavelength:%u"

typedef struct
{
  guint wavelengths;
  guint range;      /* to each side; below wavelengths */
  guint converters; /* at most wavelengths */
  guint fibres;     /* so also the sources whose home is any one wavelength */
  double intensity; /* the bursts that an idle source starts in one mean burst length */
} LlObsSwitch;

extern const LlModel ll_obs_model;
extern const LlSimulator ll_obs_simulator;

/* The switch at the study's own values, for its picture. The intensity is not checked. */
LlObsSwitch ll_obs_switch_of_study (const LlStudy *study);

/* Whether @method is one of the paper's approximations, which are often far from the truth. */
gboolean ll_obs_method_is_rough (const LlMethod *method);

/* The ends of the wavelengths that a burst of @home can take. */
static inline guint
ll_obs_window_first (const LlObsSwitch *node, guint home)
{
  return home - MIN (home, node->range);
}

static inline guint
ll_obs_window_last (const LlObsSwitch *node, guint home)
{
  return MIN (home + node->range, node->wavelengths - 1);
}

static inline guint
ll_obs_window_size (const LlObsSwitch *node, guint home)
{
  return ll_obs_window_last (node, home) - ll_obs_window_first (node, home) + 1;
}

static inline guint
ll_obs_middle (const LlObsSwitch *node)
{
  return (node->wavelengths - 1) / 2;
}

/* Adds `all` and the wavelengths' rows, from the blocking of each home. */
void ll_obs_add_rows (const LlObsSwitch *node, LlContext *context, const double *blocking);

/* The same for a method that gives one number, which stands for `all` and for the middle wavelength. */
void ll_obs_add_single_value (const LlObsSwitch *node, LlContext *context, double blocking);

/* Engset's blocking as arrivals see it. Fractional counts are interpolated between their neighbours. */
double ll_obs_engset (double servers, double sources, double intensity);

/* Writes each home's blocking by the product form. FALSE if it was cancelled. */
gboolean ll_obs_product_form (const LlObsSwitch *node, double *blocking, GCancellable *cancellable,
                              GError **error);
gboolean ll_obs_check_sweep_range (const LlObsSwitch *node, GError **error);

gboolean ll_obs_exact_is_cheap (gconstpointer problem);

/* The methods. Each problem is an LlObsSwitch. */
gboolean ll_obs_solve_refined (gconstpointer problem, LlContext *context, GError **error);
gboolean ll_obs_solve_product_form (gconstpointer problem, LlContext *context, GError **error);
gboolean ll_obs_solve_four_point (gconstpointer problem, LlContext *context, GError **error);
gboolean ll_obs_solve_large_scale (gconstpointer problem, LlContext *context, GError **error);
gboolean ll_obs_solve_exact (gconstpointer problem, LlContext *context, GError **error);
