/* Expected values are from Erlang B tables, from Engset's formula, and from solving every value in turn. */
#include "core/base/ll-number.h"
#include "tests/plan/dimension/ll-dimension-test.h"

static const LlTrial *
trial_at (const LlDimensionAnswer *answer, guint index)
{
  return &g_array_index (answer->trials, LlTrial, index);
}

static void
test_fewest_wavelengths (void)
{
  static const struct
  {
    const char *members;
    double target, servers;
  } table[] = {
    { "'load': 10", 0.01, 18 }, { "'load': 10", 0.001, 21 }, { "'load': 100", 0.01, 117 },
    { "'load': 1", 0.001, 6 },  { "'load': 0.01", 0.01, 1 }, { "'load': 29, 'wavelengths': 1024", 0.01, 40 },
  };

  for (guint i = 0; i < G_N_ELEMENTS (table); i++)
    {
      g_autoptr (LlStudy) study = ll_one_link (table[i].members);
      g_autoptr (LlDimensionAnswer) answer = ll_find (study, "wavelengths", table[i].target, FALSE, NULL);

      g_assert_true (answer->met);
      g_assert_cmpfloat (answer->found.value, ==, table[i].servers);
      g_assert_true (table[i].servers == 1 ? isnan (answer->neighbour.value)
                                           : answer->neighbour.value == table[i].servers - 1);
      g_assert_cmpuint (answer->trials->len, <=, 9);
      g_assert_cmpfloat (trial_at (answer, answer->trials->len - 1)->value, <=,
                         MAX (16, 2 * table[i].servers));
    }
}

static void
test_most_load (void)
{
  /* The tables have 4.4612, 16.684 and 84.064 Erlangs; one server carries target / (1 - target). */
  static const struct
  {
    const char *members;
    double target, load;
  } table[] = {
    { "'wavelengths': 10", 0.01, 4.461 },
    { "'wavelengths': 30, 'load': 1e-6", 0.001, 16.68 },
    { "'wavelengths': 100, 'load': 100000", 0.01, 84.06 },
    { "'wavelengths': 1", 0.4, 0.6666 },
  };

  for (guint i = 0; i < G_N_ELEMENTS (table); i++)
    {
      g_autoptr (LlStudy) study = ll_one_link (table[i].members);
      g_autoptr (LlDimensionAnswer) answer = ll_find (study, "load", table[i].target, FALSE, NULL);

      g_assert_cmpfloat (answer->found.value, ==, table[i].load);
      g_assert_cmpfloat (answer->neighbour.blocking, >, table[i].target);
      g_assert_cmpuint (answer->trials->len, <=, 20);

      ll_dimension_question.apply (answer, study, NULL, NULL);
      g_autoptr (LlBlock) block = ll_test_solve (study, "refined", 0);
      g_assert_cmpfloat (ll_test_value (block, "all", "blocking"), ==, answer->found.blocking);
    }
}

/* With no conversion a wavelength is one server for its fibres: the loss is (n - 1) a / (1 + (n - 1) a). */
static void
test_engset (void)
{
  g_autoptr (LlStudy) study =
      ll_test_study ("'model': 'obs', 'obs': {'range': 0, 'idle_rate': 0.01, 'fibres': 4}");
  g_autoptr (LlDimensionAnswer) fibres = ll_find (study, "fibres", 0.1, FALSE, NULL);
  g_autoptr (LlDimensionAnswer) start = ll_find (study, "idle_rate", 0.1, FALSE, "exact");
  g_autoptr (LlDimensionAnswer) end = ll_find (study, "burst_rate", 0.07, TRUE, NULL);

  g_assert_cmpfloat (fibres->found.value, ==, 12);
  ll_assert_close (fibres->found.blocking, 0.11 / 1.11, 1e-9);
  g_assert_cmpfloat (start->found.value, ==, 0.03703);
  g_assert_cmpfloat (end->found.value, ==, 0.3986);
}

static double
solve_at (const LlStudy *study, const char *key, double value, gboolean worst)
{
  g_autoptr (LlStudy) copy = ll_study_copy (study);

  g_assert_true (ll_study_set_text (copy, key, ll_number (value).text, NULL));

  g_autoptr (LlBlock) block = ll_test_solve (copy, "refined", 0);
  double blocking = ll_test_value (block, "all", "blocking");

  for (guint i = 0; worst && i < block->rows->len; i++)
    if (g_str_equal (ll_block_row (block, i)->metric, "blocking"))
      blocking = MAX (blocking, ll_block_row (block, i)->value);
  return MIN (blocking, 1);
}

typedef struct
{
  const char *name, *study, *key;
  gboolean worst;
  guint from, to;
} Uneven;

#define GROOMED_LINK                                                                                         \
  "'network': {'nodes': [{'id': 'A'}, {'id': 'B'}], 'links': [{'source': 'A', 'target': 'B'}]}, 'model': "   \
  "'grooming',"

static const Uneven uneven_cases[] = {
  { "obs-wavelengths", "'model': 'obs'", "wavelengths", FALSE, 1, 48 },
  { "obs-wavelengths-worst", "'model': 'obs'", "wavelengths", TRUE, 1, 32 },
  { "obs-range-worst", "'model': 'obs', 'obs': {'converters': 3, 'idle_rate': 0.2}", "range", TRUE, 0, 15 },
  { "obs-converters-worst", "'model': 'obs', 'obs': {'range': 1, 'idle_rate': 0.6}", "converters", TRUE, 0,
    16 },
  { "channels", "'model': 'broadcast', 'broadcast': {'nodes': 8, 'load': 1, 'buffer': 4}", "channels", FALSE,
    2, 8 },
  { "transmit-buffer-worst",
    "'model': 'broadcast', 'broadcast': {'nodes': 6, 'channels': 2, 'rx_buffer': 1, 'load': 1, 'hot_spot': "
    "0.5}",
    "tx_buffer", TRUE, 1, 12 },
  { "large-calls",
    GROOMED_LINK "'grooming': {'classes': [{'demand': 1, 'load': 3, 'holding_time': 0.001},"
                 "{'demand': 12, 'load': 6}]}",
    "units", FALSE, 1, 160 },
};

/* Each value's own blocking serves as a target, and so does one that none meets. */
static void
test_uneven (gconstpointer data)
{
  const Uneven *uneven = data;
  g_autoptr (LlStudy) study = ll_test_study ("%s", uneven->study);
  g_autofree double *blocking = g_new (double, uneven->to + 1);
  double least = 1;
  guint n_rises = 0;

  for (guint value = uneven->from; value <= uneven->to; value++)
    {
      blocking[value] = solve_at (study, uneven->key, value, uneven->worst);
      n_rises += blocking[value] > least;
      least = MIN (least, blocking[value]);
    }
  g_assert_cmpuint (n_rises, >, 0);

  LlPlanRequest question = ll_question (study, uneven->key, least / 2, uneven->worst, "refined");

  question.min = uneven->from;
  question.max = uneven->to;

  g_autoptr (LlDimensionAnswer) unmet = ll_ask_question (study, question);

  g_assert_false (unmet->met);
  ll_assert_close (unmet->found.blocking, least, 1e-4);
  for (guint value = uneven->from; value <= uneven->to; value++)
    {
      guint first = uneven->from;

      question.target = blocking[value];
      while (blocking[first] > question.target)
        first++;

      g_autoptr (LlDimensionAnswer) answer = ll_ask_question (study, question);

      g_assert_true (answer->met);
      g_assert_cmpfloat (answer->found.value, ==, first);
      g_assert_cmpint (ll_test_has_notice (answer->base.notices, "misses the target again"), ==,
                       first < uneven->to && blocking[first + 1] > question.target);
    }
}

/* A tenth of the load has no path. The rest is 9 Erlangs, which the tables give 17 servers at 1%. */
static void
test_floor (void)
{
  g_autoptr (LlStudy) study = ll_test_study (
      "'network': {'nodes': [{'id': 'A'}, {'id': 'B'}, {'id': 'C'}], 'links': [{'source': 'A', 'target': "
      "'B'}]},"
      "'demands': [{'source': 'A', 'target': 'B', 'weight': 9}, {'source': 'A', 'target': 'C'}],"
      "'model': 'otdm', 'otdm': {'load': 10}");
  g_autoptr (LlDimensionAnswer) above = ll_find (study, "wavelengths", 0.109, FALSE, NULL);
  g_autoptr (LlDimensionAnswer) below = ll_find (study, "wavelengths", 0.01, FALSE, NULL);
  g_autoptr (LlDimensionAnswer) worst = ll_find (study, "wavelengths", 0.5, TRUE, NULL);
  g_autoptr (LlDimensionAnswer) load = ll_find (study, "load", 0.01, FALSE, NULL);

  g_assert_cmpfloat (above->found.value, ==, 17);
  g_assert_false (below->met || worst->met || load->met);
  ll_assert_close (below->found.blocking, 0.1, 1e-5);
  ll_assert_close (load->found.blocking, 0.1, 1e-5);
  g_assert_cmpfloat (trial_at (below, below->trials->len - 1)->value, <=, 256);
  g_assert_cmpfloat (trial_at (worst, worst->trials->len - 1)->value, <=, 256);
  g_assert_cmpstr (worst->worst_item, ==, "route:A>C");
  g_assert_true (ll_test_has_notice (below->base.notices, "floor")
                 && ll_test_has_notice (below->base.notices, "no path"));
}

/* Under such a load blocking hardly moves at first, which is no floor: it is 1 - servers / load. */
static void
test_overload_is_no_floor (void)
{
  g_autoptr (LlStudy) study = ll_one_link ("'load': 100000");
  g_autoptr (LlDimensionAnswer) answer = ll_find (study, "wavelengths", 0.995005, FALSE, "published");

  g_assert_cmpfloat (answer->found.value, ==, 500);
}

static void
test_bounds (void)
{
  g_autoptr (LlStudy) study = ll_one_link ("'load': 10, 'wavelengths': 10");
  LlPlanRequest wavelengths = ll_question (study, "wavelengths", 0.01, FALSE, NULL);
  LlPlanRequest load = ll_question (study, "load", 0.01, FALSE, NULL);

  wavelengths.max = 12;
  g_autoptr (LlDimensionAnswer) short_of = ll_ask_question (study, wavelengths);
  g_assert_false (short_of->met);
  g_assert_cmpfloat (short_of->found.value, ==, 12);
  ll_assert_close (short_of->found.blocking, 0.11974, 1e-4);

  wavelengths.min = wavelengths.max = 30;
  g_autoptr (LlDimensionAnswer) ample = ll_ask_question (study, wavelengths);
  g_assert_true (ample->met && ample->found.value == 30 && isnan (ample->neighbour.value));

  load.max = 3.14159;
  g_autoptr (LlDimensionAnswer) light = ll_ask_question (study, load);
  g_assert_cmpfloat (light->found.value, ==, 3.141);
}

static void
test_refused_values (void)
{
  /* Each of two queues takes half the load, and its part must stay below 1. */
  g_autoptr (LlStudy) star =
      ll_test_study ("'model': 'broadcast', 'broadcast': {'nodes': 2, 'channels': 1, 'skew': 1,"
                     "'load': 100, 'burstiness': 1, 'buffer': 2}");
  g_autoptr (LlDimensionAnswer) load = ll_find (star, "load", 0.99, FALSE, NULL);

  g_assert_cmpfloat (load->found.value, ==, 1.999);
  g_assert_true (load->met && load->neighbour.value == 2 && isnan (load->neighbour.blocking));
  g_assert_true (ll_test_has_notice (load->base.notices, "could not be solved"));

  g_autoptr (LlStudy) link = ll_one_link ("'load': 100000, 'timeslots': 256");
  g_autoptr (LlDimensionAnswer) slots = ll_find (link, "wavelengths", 0.01, FALSE, "published");
  g_autoptr (LlStudy) beyond = ll_study_copy (link);

  g_assert_false (slots->met);
  ll_study_set_number (beyond, ll_dimension_get_key (slots), slots->found.value + 1, NULL);
  g_assert_null (ll_test_try (beyond, "published", 0, NULL));
}

static void
assert_refused (LlStudy *taken, const char *key, const char *method, const char *message)
{
  g_autoptr (LlStudy) study = taken;
  g_autoptr (GError) error = NULL;
  LlPlanRequest question = ll_question (study, key, 1e-9, FALSE, method);

  g_assert_null (ll_question_ask (&ll_dimension_question, study, &question, &(LlWork){ 1 }, &error));
  ll_assert_contains (error->message, message);
}

static void
test_refused_questions (void)
{
  assert_refused (ll_test_study ("'model': 'broadcast', 'broadcast': {'tx_buffer': 2, 'rx_buffer': 2}"),
                  "buffer", NULL, "no effect");
  assert_refused (ll_test_example ("star-custom-schedule"), "channels", NULL, "schedule");
  assert_refused (
      ll_test_study (GROOMED_LINK
                     "'grooming': {'lightpaths': [{'id': 'a', 'route': ['A', 'B'], 'units': 9}]}"),
      "units", NULL, "of its own");
  assert_refused (ll_one_link (""), "wavelengths", "simulation", "cannot show");
  assert_refused (ll_test_study ("'model': 'otdm'"), "wavelengths", NULL, "link");
}

static void
test_by_simulation (void)
{
  g_autoptr (LlStudy) study = ll_one_link ("'load': 10, 'wavelengths': 10");
  g_autoptr (LlDimensionAnswer) wavelengths = ll_find (study, "wavelengths", 0.01, TRUE, "simulation");
  g_autoptr (LlDimensionAnswer) load = ll_find (study, "load", 0.01, FALSE, "simulation");

  g_assert_cmpfloat (wavelengths->found.value, ==, 18);
  g_assert_cmpfloat (wavelengths->found.high, <=, 0.01);
  g_assert_cmpfloat (wavelengths->neighbour.low, >, 0.01);
  g_assert_cmpfloat (load->found.value, <=, 4.4612);
  g_assert_cmpfloat (load->found.value, >, 4.35);

  ll_dimension_question.apply (load, study, NULL, NULL);
  g_autoptr (LlBlock) block = ll_work_solve (&(LlWork){ 2 }, NULL, study, load->base.method, FALSE, NULL);
  g_assert_cmpfloat (ll_test_value (block, "all", "blocking"), ==, load->found.blocking);
}

/* Only A sends, so two paths are one group of twice the wavelengths; 10 Erlangs need 18 servers at 1%. */
static void
test_unmodelled (void)
{
  g_autoptr (LlStudy) study = ll_test_study (
      "'network': {'nodes': [{'id': 'A'}, {'id': 'B'}, {'id': 'C', 'converter': true}], 'links': ["
      "{'source': 'A', 'target': 'B'}, {'source': 'A', 'target': 'C'}, {'source': 'C', 'target': 'B'}]},"
      "'demands': [{'source': 'A', 'target': 'B'}], 'model': 'otdm', 'otdm': {'load': 10, 'paths': 2}, "
      "'dir': {'load': 1}");
  g_autoptr (LlDimensionAnswer) unnamed = ll_find (study, "wavelengths", 0.01, FALSE, NULL);
  g_autoptr (LlDimensionAnswer) named = ll_find (study, "wavelengths", 0.01, FALSE, "refined");

  g_assert_cmpstr (unnamed->base.method->name, ==, "auto");
  g_assert_cmpfloat (unnamed->found.value, ==, 9);
  g_assert_null (ll_notices_find_kind (unnamed->base.notices, LL_NOTICE_UNMODELLED));
  g_assert_cmpfloat (named->found.value, ==, 18);
  g_assert_nonnull (ll_notices_find_kind (named->base.notices, LL_NOTICE_UNMODELLED));

  /* This model's simulation ignores the converter too. */
  study->model = ll_model_find ("dir", NULL);
  g_autoptr (LlDimensionAnswer) ignoring = ll_find (study, "wavelengths", 0.1, FALSE, NULL);

  g_assert_cmpstr (ignoring->base.method->name, ==, "refined");
  g_assert_nonnull (ll_notices_find_kind (ignoring->base.notices, LL_NOTICE_UNMODELLED));
}

/* The analysis takes the link to have all the wavelengths, which is so up to 20. */
static void
test_simpler_beyond_the_answer (void)
{
  g_autoptr (LlStudy) study = ll_one_link ("'load': 10");

  ll_network_link (study->network, 0)->wavelengths = 20;

  g_autoptr (LlDimensionAnswer) within = ll_find (study, "wavelengths", 0.01, FALSE, NULL);
  g_autoptr (LlDimensionAnswer) beyond = ll_find (study, "wavelengths", 0.001, FALSE, NULL);

  g_assert_cmpstr (within->base.method->name, ==, "refined");
  g_assert_cmpfloat (within->found.value, ==, 18);
  g_assert_cmpstr (beyond->base.method->name, ==, "auto");
  g_assert_false (beyond->met);
}

/* With no range a converter converts nothing, so Engset's 0.3 / 1.3 stays, whatever their number. */
static void
test_remedy (void)
{
  g_autoptr (LlStudy) study =
      ll_test_study ("'model': 'obs', 'obs': {'range': 0, 'idle_rate': 0.1, 'fibres': 4}");
  g_autoptr (LlDimensionAnswer) answer = ll_find (study, "converters", 0.001, FALSE, NULL);

  g_assert_false (ll_dimension_approves (answer, study));
  ll_assert_close (answer->found.blocking, 0.3 / 1.3, 1e-9);
  g_assert_true (ll_test_has_notice (answer->base.notices, "would help"));
}

/* In this full mesh, blocking is below 2e-5 from a calm start. Another simulator stayed at 0.216 after a
 * surge. */
static void
test_two_states (void)
{
  g_autoptr (LlStudy) study =
      ll_test_study ("'model': 'otdm', 'otdm': {'load': 9900, 'paths': 7, 'converters': 8,"
                     "'calls': 'two-way', 'assignment': 'first-fit'}");

  for (guint node = 0; node < 8; node++)
    {
      ll_network_add_node (study->network, (char[]){ (char) ('A' + node), '\0' });
      for (guint other = 0; other < node; other++)
        ll_network_add_link (study->network, other, node);
    }

  LlPlanRequest request = ll_question (study, "wavelengths", 1e-3, FALSE, NULL);

  request.min = request.max = 400;

  g_autoptr (LlDimensionAnswer) answer = ll_ask_question (study, request);

  g_assert_false (ll_dimension_approves (answer, study));
  g_assert_cmpfloat (answer->found.low, <, 1e-3);
  g_assert_true (ll_test_has_notice (answer->base.notices, "400 is not approved"));
}

static void
stop_at_once (double fraction, const char *doing, gpointer cancellable)
{
  g_cancellable_cancel (cancellable);
}

static void
test_every_key (void)
{
  for (guint m = 0; m < ll_model_count (); m++)
    for (const LlDimension *dimension = ll_model_nth (m)->dimensions; dimension->name != NULL; dimension++)
      {
        g_autoptr (LlStudy) study =
            ll_test_study ("'network': {'nodes': [{'id': 'A'}, {'id': 'B'}], 'links': [{'source': 'A', "
                           "'target': 'B'}]}, 'model': '%s',"
                           "'otdm': {'load': 16}, 'flexgrid': {'load': 16}, 'broadcast': {'nodes': 3, "
                           "'channels': 2, 'load': 0.25}",
                           ll_model_nth (m)->name);
        g_autoptr (GCancellable) stop = g_cancellable_new ();
        g_autoptr (GError) error = NULL;
        g_autoptr (LlDimensionAnswer) answer = ll_find (study, dimension->name, 0.05, FALSE, "refined");

        g_assert_cmpfloat (solve_at (study, dimension->name, answer->found.value, FALSE), ==,
                           answer->found.blocking);
        g_assert_true (answer->met);
        g_assert_false (ll_trial_meets (&answer->neighbour, 0.05));
        g_assert_null (ll_question_ask (&ll_dimension_question, study, &answer->base.request,
                                        &(LlWork){ 1, stop, stop_at_once, stop }, &error));
        g_assert_error (error, G_IO_ERROR, G_IO_ERROR_CANCELLED);
      }
}

typedef struct
{
  GCancellable *stop;
  guint reports_left;
} Fuse;

static void
burn_fuse (double fraction, const char *doing, gpointer data)
{
  Fuse *fuse = data;

  if (fuse->reports_left-- == 0)
    g_cancellable_cancel (fuse->stop);
}

/* One demand has no path, so the worst item loses everything at every value. */
static void
test_stop_at_any_trial (void)
{
  g_autoptr (LlStudy) study = ll_test_study (
      "'network': {'nodes': [{'id': 'A'}, {'id': 'B'}, {'id': 'C'}], 'links': [{'source': 'A', 'target': "
      "'B'}]},"
      "'demands': [{'source': 'A', 'target': 'B'}, {'source': 'A', 'target': 'C'}], 'model': 'otdm'");
  LlPlanRequest request = ll_question (study, "converters", 0.01, TRUE, "auto");

  for (guint reports = 0; reports < 4; reports++)
    {
      g_autoptr (GCancellable) stop = g_cancellable_new ();
      g_autoptr (GError) error = NULL;

      g_assert_null (ll_question_ask (&ll_dimension_question, study, &request,
                                      &(LlWork){ 1, stop, burn_fuse, &(Fuse){ stop, reports } }, &error));
      g_assert_error (error, G_IO_ERROR, G_IO_ERROR_CANCELLED);
    }
}

int
main (int argc, char **argv)
{
  ll_test_init (&argc, &argv);
  g_test_add_func ("/dimension/fewest-wavelengths", test_fewest_wavelengths);
  g_test_add_func ("/dimension/most-load", test_most_load);
  g_test_add_func ("/dimension/engset", test_engset);
  for (guint i = 0; i < G_N_ELEMENTS (uneven_cases); i++)
    {
      g_autofree char *path = g_strconcat ("/dimension/uneven/", uneven_cases[i].name, NULL);

      g_test_add_data_func (path, &uneven_cases[i], test_uneven);
    }
  g_test_add_func ("/dimension/floor", test_floor);
  g_test_add_func ("/dimension/overload-is-no-floor", test_overload_is_no_floor);
  g_test_add_func ("/dimension/bounds", test_bounds);
  g_test_add_func ("/dimension/refused-values", test_refused_values);
  g_test_add_func ("/dimension/refused-questions", test_refused_questions);
  g_test_add_func ("/dimension/by-simulation", test_by_simulation);
  g_test_add_func ("/dimension/unmodelled", test_unmodelled);
  g_test_add_func ("/dimension/simpler-beyond-the-answer", test_simpler_beyond_the_answer);
  g_test_add_func ("/dimension/remedy", test_remedy);
  g_test_add_func ("/dimension/two-states", test_two_states);
  g_test_add_func ("/dimension/stop-at-any-trial", test_stop_at_any_trial);
  g_test_add_func ("/dimension/every-key", test_every_key);
  return g_test_run ();
}
