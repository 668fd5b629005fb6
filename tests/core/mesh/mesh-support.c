#include "tests/core/mesh/mesh-support.h"

#include "core/method/ll-context.h"

#include <gsl/gsl_randist.h>

static void
add_nodes (LlStudy *study, guint n_nodes)
{
  for (guint node = 0; node < n_nodes; node++)
    {
      g_autofree char *id = g_strdup_printf ("%u", node);

      ll_network_add_node (study->network, id);
    }
}

LlStudy *
mesh_line (const char *model, guint n_nodes, const char *section, ...)
{
  g_autofree char *members = NULL;
  LlStudy *study;
  va_list arguments;

  va_start (arguments, section);
  members = g_strdup_vprintf (section, arguments);
  va_end (arguments);
  study = ll_test_study ("'model': '%s', '%s': {%s}", model, model, members);
  add_nodes (study, n_nodes);
  for (guint node = 1; node < n_nodes; node++)
    ll_network_add_link (study->network, node - 1, node);
  return study;
}

void
mesh_close_ring (LlStudy *study)
{
  ll_network_add_link (study->network, study->network->nodes->len - 1, 0);
}

void
mesh_add_demand (LlStudy *study, guint source, guint target, double weight)
{
  if (study->demands == NULL)
    study->demands = ll_demands_new ();
  ll_demands_add (study->demands, source, target, weight);
}

double
mesh_draw (GRand *random, double least, double most)
{
  double share = g_rand_double_range (random, -1.0 / 3, 4.0 / 3);

  return share <= 0 ? least : share >= 1 ? most : exp (log (least) + share * (log (most) - log (least)));
}

LlStudy *
mesh_random_study (const char *model, GRand *random)
{
  LlStudy *study = ll_test_study ("'model': '%s'", model);
  guint n_nodes = g_rand_int_range (random, 2, 7);
  gboolean wild_weights = g_rand_boolean (random);

  add_nodes (study, n_nodes);
  for (guint target = 1; target < n_nodes; target++)
    for (guint source = 0; source < target; source++)
      if (target == 1 || g_rand_double (random) < (source + 1 == target ? 0.85 : 0.15))
        {
          LlLink *link = ll_network_add_link (study->network, source, target);

          link->directed = g_rand_double (random) < 0.2;
          link->fibres = g_rand_double (random) < 0.2 ? 2 : 1;
          link->length_km = g_rand_double (random) < 0.8 ? mesh_draw (random, 1e-3, 1e5) : NAN;
        }
  for (guint source = 0; source < n_nodes; source++)
    for (guint target = 0; target < n_nodes; target++)
      if (source != target && (study->demands == NULL || g_rand_boolean (random)))
        mesh_add_demand (study, source, target, wild_weights ? mesh_draw (random, 1e-300, 1e100) : 1.0);
  return study;
}

void
mesh_set (LlStudy *study, const char *key, double value)
{
  g_assert_true (ll_study_set_number (study, ll_keys_find (study->model->keys, key), value, NULL));
}

void
mesh_assert_probabilities (const LlBlock *block)
{
  g_assert_cmpuint (block->rows->len, >, 1);
  for (guint i = 0; i < block->rows->len; i++)
    {
      g_assert_cmpfloat (ll_block_row (block, i)->value, >=, 0.0);
      g_assert_cmpfloat (ll_block_row (block, i)->value, <=, 1.0);
    }
}

double
mesh_route_value (const LlBlock *block, guint source, guint target, const char *metric)
{
  g_autofree char *item = g_strdup_printf ("route:%u>%u", source, target);

  return ll_test_value (block, item, metric);
}

double
mesh_link_value (const LlBlock *block, guint source, guint target)
{
  g_autofree char *item = g_strdup_printf ("link:%u>%u", source, target);

  return ll_test_value (block, item, "utilization");
}

static LlBlock *
solve_on_threads (const LlStudy *study, const char *name, guint n_threads)
{
  const LlMethod *method = ll_model_find_method (study->model, name, NULL);
  g_autoptr (LlContext) context = ll_context_new (study, NULL);
  gpointer problem = study->model->prepare (context, NULL);

  context->n_threads = n_threads;
  context->detail = TRUE;
  context->block = ll_block_new (method);
  g_assert_true (method->solve (problem, context, NULL));
  study->model->free_problem (problem);
  return g_steal_pointer (&context->block);
}

void
mesh_assert_same_on_threads (const LlStudy *study, const char *method)
{
  g_autoptr (LlBlock) one = solve_on_threads (study, method, 1);
  g_autoptr (LlBlock) three = solve_on_threads (study, method, 3);

  g_assert_cmpuint (one->rows->len, ==, three->rows->len);
  for (guint i = 0; i < one->rows->len; i++)
    g_assert_cmpfloat (ll_block_row (one, i)->value, ==, ll_block_row (three, i)->value);
}

static double
simulate_blocking (const LlStudy *study, LlDetail detail, guint n_threads)
{
  LlResults *results =
      ll_run (study, &(LlRunOptions){ .n_threads = n_threads, .detail = detail }, NULL, NULL);
  double blocking = ll_test_value (ll_entry_at (results->entries, 0)->block, "all", "blocking");

  ll_results_unref (results);
  return blocking;
}

void
mesh_assert_one_random_path (LlStudy *study)
{
  LlSection *section = ll_study_section (study, NULL);
  double blocking;

  g_strfreev (section->methods);
  section->methods = g_strsplit ("simulation", ",", -1);
  study->simulation.arrivals = 50000;
  blocking = simulate_blocking (study, LL_DETAIL_NONE, 1);
  g_assert_cmpfloat (blocking, >, 0.0);
  g_assert_cmpfloat (simulate_blocking (study, LL_DETAIL_ALL, 3), ==, blocking);
}

void
mesh_assert_coverage (LlStudy *study, guint64 arrivals, double blocking)
{
  guint covered = 0;

  for (study->simulation.seed = 1; study->simulation.seed <= 200; study->simulation.seed++)
    {
      g_autoptr (LlBlock) block = ll_test_solve (study, "simulation", arrivals);
      const LlRow *row = ll_test_row (block, "all", "blocking");

      covered += row->low <= blocking && blocking <= row->high;
    }
  g_test_message ("%u of 200 intervals cover %g", covered, blocking);
  g_assert_cmpuint (covered, >=, 180);
}

double
mesh_erlang_b (double load, guint servers)
{
  double blocking = 1.0;

  for (guint n = 1; n <= servers; n++)
    blocking = load * blocking / (n + load * blocking);
  return blocking;
}

void
mesh_birth_death (guint channels, const double *rates, double *law)
{
  double total = law[channels] = 1.0;

  for (guint idle = channels; idle > 0; idle--)
    total += law[idle - 1] = law[idle] * rates[idle] / (channels - idle + 1);
  for (guint idle = 0; idle <= channels; idle++)
    law[idle] /= total;
}

void
mesh_thin (guint wavelengths, double *law, const double *other)
{
  g_autofree double *common = g_new0 (double, wavelengths + 1);

  for (guint size = 0; size <= wavelengths; size++)
    for (guint other_size = 0; other_size <= wavelengths; other_size++)
      for (guint shared = 0; shared <= MIN (size, other_size); shared++)
        common[shared] += law[size] * other[other_size]
                          * gsl_ran_hypergeometric_pdf (shared, size, wavelengths - size, other_size);
  memcpy (law, common, (wavelengths + 1) * sizeof (double));
}
