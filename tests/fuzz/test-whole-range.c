/* Every method of every model, at values drawn from the keys' own limits, on a computer with little memory.
 * The models' tests hold their keys back to stay quick; this one goes anywhere, and stops a run that is long.
 * With -m thorough it makes more trials, from the seed that --seed gives. */
#include "core/layout/ll-generate.h"
#include "tests/support/ll-test.h"

#include <float.h>
#include <sys/resource.h>
#include <time.h>
#include <unistd.h>

#define MEMORY_BYTES 400e6
#define RUN_SECONDS 0.03 /* of CPU, after which a run is stopped */

/* The linker sends the product's calls of sysconf here. */
long __real_sysconf (int name);
long __wrap_sysconf (int name);

long
__wrap_sysconf (int name)
{
  return name == _SC_PHYS_PAGES ? (long) MEMORY_BYTES / __real_sysconf (_SC_PAGESIZE) : __real_sysconf (name);
}

static double
draw_between (GRand *random, double least, double most)
{
  return CLAMP (exp (g_rand_double_range (random, log (least), log (most))), least, most);
}

/* An end of the range, or a value that is even in its logarithm: over all of the range, or about the default.
 */
static double
draw_number (GRand *random, const LlKey *key)
{
  double least = key->above_minimum ? nextafter (key->minimum, INFINITY) : key->minimum;
  double most = MIN (key->maximum, DBL_MAX);
  double usual = key->default_value > 0 ? key->default_value : 1;
  double choices[] = { least, most,
                       draw_between (random, MAX (least, key->whole ? 1 : 1e-12), MIN (most, 1e12)) };
  guint choice = g_rand_int_range (random, 0, G_N_ELEMENTS (choices) + 2);
  double value = choice < G_N_ELEMENTS (choices) ? choices[choice] : usual * draw_between (random, 0.1, 10);

  return CLAMP (key->whole ? round (value) : value, least, most);
}

static void
draw_key (GRand *random, LlStudy *study, const LlKey *key)
{
  g_autoptr (GError) error = NULL;
  int n_choices = 0;

  while (key->kind == LL_KEY_CHOICE && key->choices[n_choices].name != NULL)
    n_choices++;
  ll_study_set_number (study, key,
                       n_choices > 0 ? g_rand_int_range (random, 0, n_choices) : draw_number (random, key),
                       &error);
  g_assert_no_error (error);
}

static void
set_network (LlStudy *study, const LlRecipe *recipe)
{
  ll_network_unref (study->network);
  study->network = ll_generate (recipe, NULL);
  g_assert_nonnull (study->network);
}

static void
draw_network (GRand *random, LlStudy *study)
{
  static const LlShape shapes[] = { LL_SHAPE_LINE, LL_SHAPE_RING, LL_SHAPE_STAR };
  LlRecipe recipe = { .shape = shapes[g_rand_int_range (random, 0, G_N_ELEMENTS (shapes))] };

  recipe.n_nodes = g_rand_int_range (random, 3, 7);
  recipe.length_km = draw_between (random, 1, 1e4);
  set_network (study, &recipe);
  ll_network_link (study->network, 0)->directed = g_rand_int_range (random, 0, 4) == 0;
  if (g_rand_int_range (random, 0, 4) == 0)
    ll_network_link (study->network, 1)->fibres = (guint) draw_between (random, 2, 16384);
}

static LlStudy *
draw_study (GRand *random, const LlModel *model)
{
  LlStudy *study = ll_test_study ("'model': '%s'", model->name);
  double share = g_rand_double_range (random, 0.2, 1);

  if (model->uses_network)
    draw_network (random, study);
  for (const LlKey *key = model->keys; key->name != NULL; key++)
    if (ll_key_can_sweep (key) && g_rand_double (random) < share)
      draw_key (random, study, key);
  return study;
}

static double
cpu_seconds (void)
{
  return (double) clock () / CLOCKS_PER_SEC;
}

static gpointer
stop_when_long (gpointer cancellable)
{
  double deadline = cpu_seconds () + RUN_SECONDS * (g_test_thorough () ? 10 : 1);

  while (!g_cancellable_is_cancelled (cancellable) && cpu_seconds () < deadline)
    g_usleep (2000);
  g_cancellable_cancel (cancellable);
  return NULL;
}

static LlResults *
run_briefly (const LlStudy *study, GError **error)
{
  g_autoptr (GCancellable) cancellable = g_cancellable_new ();
  GThread *timer = g_thread_new ("timer", stop_when_long, cancellable);
  LlResults *results =
      ll_run (study, &(LlRunOptions){ .n_threads = 1, .detail = LL_DETAIL_ALL }, cancellable, error);

  g_cancellable_cancel (cancellable);
  g_thread_join (timer);
  return results;
}

static gboolean
is_sound (const LlModel *model, const LlBlock *block, const LlRow *row)
{
  const LlMetric *metric = ll_model_find_metric (model, row->metric);
  double most = metric != NULL && metric->unit == NULL ? 1 : DBL_MAX;

  if (metric == NULL || !(row->value >= 0 && row->value <= most))
    return FALSE;
  if (!ll_method_has_interval (block->method))
    return isnan (row->low) && isnan (row->high);
  return row->low >= 0 && row->low <= row->value && row->value <= row->high && row->high <= most;
}

/* "nan" or "inf" as a word shows that a number went wrong on its way into a message. */
static gboolean
is_clear (const char *message)
{
  return !g_regex_match_simple ("\\b(nan|inf|null)\\b|gave no valid", message, G_REGEX_CASELESS, 0);
}

/* What is wrong with the outcome, or NULL. */
static char *
find_fault (const LlResults *results, const GError *error)
{
  if (results == NULL)
    return is_clear (error->message)
                   && (error->domain == LL_ERROR || g_error_matches (error, G_IO_ERROR, G_IO_ERROR_CANCELLED))
               ? NULL
               : g_strdup (error->message);

  const LlBlock *block = ll_entry_at (results->entries, 0)->block;
  g_autofree char *notices = ll_notices_join (block->notices, " ");

  for (guint i = 0; i < block->rows->len; i++)
    {
      const LlRow *row = ll_block_row (block, i);

      if (!is_sound (results->model, block, row))
        return g_strdup_printf ("%s %s is %.17g, from %.17g to %.17g", row->item, row->metric, row->value,
                                row->low, row->high);
    }
  gboolean is_bound = block->method->kind == LL_METHOD_AUTO && ll_block_overall (block)->high > 0;

  if (ll_test_value (block, "all", "blocking") == 0 && notices[0] == '\0' && !is_bound)
    return g_strdup ("Blocking is 0, with no notice");
  return is_clear (notices) ? NULL : g_steal_pointer (&notices);
}

static char *
describe_study (const LlStudy *study)
{
  GString *text = g_string_new (NULL);

  for (const LlKey *key = study->model->keys; key->name != NULL; key++)
    if (ll_study_get (study, key) != NULL)
      g_string_append_printf (text, "--set %s=%s ", key->name, ll_study_get (study, key));
  if (study->model->uses_network)
    g_string_append_printf (text, "on %u nodes, with up to %u fibres", study->network->nodes->len,
                            ll_network_link (study->network, 1)->fibres);
  return g_string_free (text, FALSE);
}

static void
check_method (const LlModel *model, const LlMethod *method)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (g_test_thorough () ? g_test_rand_int () : 1);
  guint n_trials = g_test_thorough () ? 200 : 30, n_solved = 0, n_refused = 0;
  guint wanted = method->kind == LL_METHOD_EXACT ? n_trials / 6 : n_trials / 2, trial = 0;

  /* A run that is stopped or refused checks no number, so the drawing goes on until enough are solved. */
  for (; trial < n_trials || (n_solved < wanted && trial < 20 * n_trials); trial++)
    {
      g_autoptr (LlStudy) drawn = draw_study (random, model);
      g_autoptr (LlStudy) study = ll_test_single_run (drawn, method->name, 1000);
      g_autofree char *description = describe_study (study);
      g_autoptr (GError) error = NULL;
      double start = cpu_seconds ();

      g_test_message ("%s: %s", method->name, description);

      g_autoptr (LlResults) results = run_briefly (study, &error);
      g_autofree char *fault = find_fault (results, error);

      g_test_message ("  %.2f s: %s", cpu_seconds () - start, error != NULL ? error->message : "solved");
      if (fault != NULL)
        g_test_fail_printf ("%s, %s: %s", method->name, description, fault);
      n_solved += results != NULL;
      n_refused += error != NULL && error->domain == LL_ERROR;
    }
  g_test_message ("%s: of %u, %u solved and %u refused", method->name, trial, n_solved, n_refused);
  g_assert_cmpuint (n_solved, >=, wanted);
}

/* A sanitizer's own records would count as the job's. */
static void
assert_within_memory (void)
{
#ifndef LL_SANITIZED
  struct rusage usage;

  getrusage (RUSAGE_SELF, &usage);
  g_assert_cmpfloat (1024.0 * usage.ru_maxrss, <, MEMORY_BYTES);
#endif
}

static void
test_model (gconstpointer data)
{
  const LlModel *model = data;

  for (const LlMethod *method = model->methods; method->name != NULL; method++)
    check_method (model, method);
  assert_within_memory ();
}

static void
assert_refused_with_estimate (const LlStudy *study)
{
  g_autoptr (GError) error = NULL;

  g_assert_null (ll_run (study, &(LlRunOptions){ .detail = LL_DETAIL_ALL }, NULL, &error));
  g_assert_error (error, LL_ERROR, LL_ERROR_TOO_LARGE);
  ll_assert_contains (error->message, "The limit is 0.2 GB");
  ll_assert_contains (error->message, "needs about ");
  g_assert_cmpfloat (g_ascii_strtod (strstr (error->message, "needs about ") + strlen ("needs about "), NULL),
                     >, 0.2);
  assert_within_memory ();
}

static void
test_too_large (void)
{
  static const struct
  {
    const char *members;
    guint n_nodes;
  } jobs[] = {
    { "'model': 'otdm', 'setups': {'otdm': {'methods': ['simulation']}}", 700 },
    { "'model': 'otdm', 'setups': {'otdm': {'sweeps': ['load=1:10000:1']}}", 40 },
    { "'model': 'dir', 'setups': {'dir': {'methods': ['simulation']}}", 700 },
  };

  for (guint i = 0; i < G_N_ELEMENTS (jobs); i++)
    {
      g_autoptr (LlStudy) study = ll_test_study ("%s", jobs[i].members);

      g_test_message ("%s", jobs[i].members);
      set_network (study, &(LlRecipe){ LL_SHAPE_STAR, jobs[i].n_nodes, .length_km = 1 });
      assert_refused_with_estimate (study);
    }
}

int
main (int argc, char **argv)
{
  ll_test_init (&argc, &argv);
  for (guint m = 0; m < ll_model_count (); m++)
    {
      g_autofree char *path = g_strconcat ("/whole-range/", ll_model_nth (m)->name, NULL);

      g_test_add_data_func (path, ll_model_nth (m), test_model);
    }
  g_test_add_func ("/whole-range/too-large", test_too_large);
  return g_test_run ();
}
