/* The state is the number of calls of each route on each wavelength, as the digits of one number. */
#include "tests/core/mesh/mesh-support.h"

#include <gsl/gsl_linalg.h>

#define N_ROUTES 3
#define THROUGH 2
#define DIGIT_BITS 2

static guint
one_call (guint wavelength, guint route)
{
  return 1u << (DIGIT_BITS * (N_ROUTES * wavelength + route));
}

static int
count_calls (guint state, guint wavelength, guint route)
{
  return (int) (state / one_call (wavelength, route) % (1 << DIGIT_BITS));
}

static int
count_idle (const Tandem *tandem, guint state, guint wavelength, guint link)
{
  return (int) tandem->slots[link] - count_calls (state, wavelength, link)
         - count_calls (state, wavelength, THROUGH);
}

/* The ways to choose a call's slots on one wavelength. */
static int
count_ways (const Tandem *tandem, guint state, guint wavelength, guint route)
{
  return route == THROUGH
             ? count_idle (tandem, state, wavelength, 0) * count_idle (tandem, state, wavelength, 1)
             : count_idle (tandem, state, wavelength, route);
}

static int
count_ways_below (const Tandem *tandem, guint state, guint end, guint route)
{
  int ways = 0;

  for (guint wavelength = 0; wavelength < end; wavelength++)
    ways += count_ways (tandem, state, wavelength, route);
  return ways;
}

static GArray *
list_states (const Tandem *tandem)
{
  GArray *states = g_array_new (FALSE, FALSE, sizeof (guint));

  for (guint state = 0; state < one_call (tandem->wavelengths, 0); state++)
    {
      gboolean fits = TRUE;

      for (guint w = 0; w < tandem->wavelengths; w++)
        fits &= count_idle (tandem, state, w, 0) >= 0 && count_idle (tandem, state, w, 1) >= 0;
      if (fits)
        g_array_append_val (states, state);
    }
  return states;
}

static void
add_move (gsl_matrix *balance, const GArray *states, guint from, guint to_state, double rate)
{
  guint to = 0;

  while (g_array_index (states, guint, to) != to_state)
    to++;
  *gsl_matrix_ptr (balance, to, from) += rate;
  *gsl_matrix_ptr (balance, from, from) -= rate;
}

static void
add_moves (const Tandem *tandem, gsl_matrix *balance, const GArray *states, guint from, guint route)
{
  guint state = g_array_index (states, guint, from);

  for (guint w = 0; w < tandem->wavelengths; w++)
    {
      double ways = count_ways (tandem, state, w, route);

      if (count_calls (state, w, route) > 0)
        add_move (balance, states, from, state - one_call (w, route), count_calls (state, w, route));
      if (ways > 0)
        add_move (balance, states, from, state + one_call (w, route),
                  tandem->loads[route]
                      * (tandem->first_fit
                             ? count_ways_below (tandem, state, w, route) == 0
                             : ways / count_ways_below (tandem, state, tandem->wavelengths, route)));
    }
}

static void
add_state (Tandem *tandem, guint state, double chance)
{
  for (guint route = 0; route < N_ROUTES; route++)
    if (count_ways_below (tandem, state, tandem->wavelengths, route) == 0)
      tandem->blocking[route] += chance;
  for (guint link = 0; link < 2; link++)
    tandem->utilization[link] += chance
                                 * (1.0
                                    - (double) count_ways_below (tandem, state, tandem->wavelengths, link)
                                          / (tandem->wavelengths * tandem->slots[link]));
}

static void
solve_chain (Tandem *tandem)
{
  g_autoptr (GArray) states = list_states (tandem);
  gsl_matrix *balance = gsl_matrix_calloc (states->len, states->len);
  gsl_vector *law = gsl_vector_calloc (states->len);
  gsl_permutation *order = gsl_permutation_alloc (states->len);
  int sign;

  for (guint from = 0; from < states->len; from++)
    for (guint route = 0; route < N_ROUTES; route++)
      add_moves (tandem, balance, states, from, route);

  /* One balance equation gives way to the sum of the chances. */
  for (guint i = 0; i < states->len; i++)
    gsl_matrix_set (balance, 0, i, 1.0);
  gsl_vector_set (law, 0, 1.0);
  gsl_linalg_LU_decomp (balance, order, &sign);
  gsl_linalg_LU_svx (balance, order, law);
  for (guint i = 0; i < states->len; i++)
    add_state (tandem, g_array_index (states, guint, i), gsl_vector_get (law, i));

  gsl_matrix_free (balance);
  gsl_vector_free (law);
  gsl_permutation_free (order);
}

void
tandem_set_up (Tandem *tandem, LlStudy *study)
{
  const double *loads = tandem->loads;

  solve_chain (tandem);
  mesh_add_demand (study, 0, 1, loads[0]);
  mesh_add_demand (study, 1, 2, loads[1]);
  mesh_add_demand (study, 0, 2, loads[THROUGH]);
  mesh_set (study, "load", loads[0] + loads[1] + loads[THROUGH]);
  mesh_set (study, "wavelengths", tandem->wavelengths);
  g_assert_true (ll_study_set_text (study, "assignment", tandem->first_fit ? "first-fit" : "random", NULL));
}

void
tandem_assert_simulation (Tandem *tandem, LlStudy *study)
{
  g_autoptr (LlBlock) block = NULL;

  tandem_set_up (tandem, study);
  block = ll_test_solve (study, "simulation", 3000000);

  ll_assert_agrees (ll_test_row (block, "route:0>1", "blocking"), tandem->blocking[0]);
  ll_assert_agrees (ll_test_row (block, "route:1>2", "blocking"), tandem->blocking[1]);
  ll_assert_agrees (ll_test_row (block, "route:0>2", "blocking"), tandem->blocking[THROUGH]);
  ll_assert_agrees (ll_test_row (block, "link:0>1", "utilization"), tandem->utilization[0]);
  ll_assert_agrees (ll_test_row (block, "link:1>2", "utilization"), tandem->utilization[1]);
  g_assert_cmpfloat (mesh_link_value (block, 1, 0), ==, 0.0);
}
