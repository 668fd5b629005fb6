/* What the failures and the bottlenecks have in common. */
#include "core/formats/ll-study-file.h"
#include "tests/plan/links/ll-links-test.h"

#define MESH "AB BC CD DA AC DE"
#define OTDM "'model': 'otdm', 'otdm': {'wavelengths': 4, 'load': 8}, 'simulation': {'arrivals': 20000}"

static LlLinkAnswer *
find (const LlQuestion *question, const LlStudy *study, guint method, const LlWork *work, GError **error)
{
  return ll_question_ask (
      question, study,
      &(LlPlanRequest){ .method = &study->model->methods[method], .target = 0.05, .worst = TRUE }, work,
      error);
}

static void
test_threads (gconstpointer question)
{
  g_autoptr (LlStudy) study = ll_links_test_study (MESH, OTDM);

  for (guint method = 0; study->model->methods[method].name != NULL; method++)
    {
      LlLinkAnswer *alone = find (question, study, method, &(LlWork){ 1 }, NULL);
      LlLinkAnswer *together = find (question, study, method, &(LlWork){ 5 }, NULL);

      g_assert_nonnull (alone);
      g_assert_true (ll_part_equal (alone, together));
      ll_part_unref (alone);
      ll_part_unref (together);
    }
}

static LlStudy *
answered_study (const LlQuestion *question, guint method)
{
  LlStudy *study = ll_links_test_study (MESH, OTDM);
  LlLinkAnswer *answer = find (question, study, method, &(LlWork){ 0 }, NULL);

  ll_study_set_part (study, answer);
  ll_part_unref (answer);
  return study;
}

static void
test_saved (gconstpointer data)
{
  const LlQuestion *question = data;

  for (guint method = 0; method < 4; method++)
    {
      g_autoptr (LlStudy) study = answered_study (question, method);
      g_autofree char *plain = ll_study_to_text (study, NULL);
      g_autoptr (GString) text = g_string_new (plain);
      g_autoptr (LlStudy) read = ll_study_from_text (plain, NULL, NULL);

      g_assert_true (ll_study_equal (study, read));
      g_assert_true (ll_plan_answer_is_current (ll_study_get_part (read, &question->kind), read));

      g_string_replace (text, "\"fingerprint\"", "\"mine\": [1], \"fingerprint\"", 1);

      g_autoptr (LlStudy) annotated = ll_study_from_text (text->str, NULL, NULL);
      g_autofree char *once = ll_study_to_text (annotated, NULL);
      g_autoptr (LlStudy) again = ll_study_from_text (once, NULL, NULL);
      g_autofree char *twice = ll_study_to_text (again, NULL);

      ll_assert_contains (once, "\"mine\": [1]");
      g_assert_cmpstr (once, ==, twice);
    }
}

static void
test_bad_files (gconstpointer question)
{
  const char *const faults[][3] = {
    { "\"method\": \"refined\"", "\"method\": \"guess\"", "method is \"guess\"" },
    { "\"fingerprint\"", "\"print\"", "fingerprint is missing" },
    { "\"blocking\": ", "\"blocking\": 1.5, \"was\": ", "blocking is 1.5" },
    { "\"blocking\": ", "\"blocking\": [0.5, 0.6, 0.4], \"was\": ", "blocking is [" },
    { "\"no_path\": ", "\"no_path\": -1, \"was\": ", "no_path" },
  };
  g_autoptr (LlStudy) study = answered_study (question, 0);
  g_autofree char *plain = ll_study_to_text (study, NULL);

  for (guint i = 0; i < G_N_ELEMENTS (faults); i++)
    {
      g_autoptr (GString) text = g_string_new (plain);
      g_autoptr (GError) error = NULL;

      g_assert_cmpuint (g_string_replace (text, faults[i][0], faults[i][1], 1), ==, 1);
      g_assert_null (ll_study_from_text (text->str, NULL, &error));
      ll_assert_contains (error->message, "setups.otdm.");
      ll_assert_contains (error->message, faults[i][2]);
    }
}

static void
test_out_of_date (gconstpointer data)
{
  const LlQuestion *question = data;
  g_autoptr (LlStudy) study = answered_study (question, 0);
  const LlLinkAnswer *answer = ll_study_get_part (study, &question->kind);

  for (guint change = 0; change < 6; change++)
    {
      g_autoptr (LlStudy) edited = ll_study_copy (study);

      if (change == 0)
        ll_network_node (edited->network, 0)->label = g_strdup ("Ottawa");
      else if (change == 1)
        ll_network_link (edited->network, 0)->fibres++;
      else if (change == 2)
        ll_network_link (edited->network, 0)->out_of_service = TRUE;
      else if (change == 3)
        g_array_remove_index (edited->network->links, 0);
      else if (change == 4)
        ll_study_set_text (edited, "load", "9", NULL);
      else
        edited->model = ll_model_find ("dir", NULL);
      g_assert_cmpint (ll_plan_answer_is_current (answer, edited), ==, change == 0);

      g_autoptr (LlTextTable) table = ll_link_answer_tabulate (answer, edited->network, LL_MARK_POINT);

      g_assert_cmpuint (ll_text_table_count_rows (table), ==, 7);
    }
}

static void
stop_halfway (double fraction, const char *doing, gpointer cancellable)
{
  if (fraction > 0.2)
    g_cancellable_cancel (cancellable);
}

static void
test_stop (gconstpointer question)
{
  g_autoptr (LlStudy) study = ll_links_test_study (MESH, OTDM);
  g_autoptr (GCancellable) cancellable = g_cancellable_new ();
  g_autoptr (GError) error = NULL;
  LlWork work = { 1, cancellable, stop_halfway, cancellable };
  g_autoptr (LlLinkAnswer) whole = find (question, study, 0, &(LlWork){ 1 }, NULL);
  g_autoptr (LlLinkAnswer) part = find (question, study, 0, &work, NULL);
  g_autofree char *summary = ll_plan_answer_summarize (part, study, LL_MARK_POINT);

  g_assert_true (part->links->len > 0 && part->n_untried > 0 && part->links->len + part->n_untried == 6);
  ll_assert_contains (summary, "Stopped early");
  for (guint i = 0, j = 0; i < part->links->len; i++, j = 0)
    {
      while (!ll_links_test_is (&ll_link_answer_at (whole, j)->ends,
                                (char[]){ ll_link_answer_at (part, i)->ends.source[0],
                                          ll_link_answer_at (part, i)->ends.target[0] }))
        j++;
      g_assert_cmpfloat (ll_link_answer_at (part, i)->value.value, ==,
                         ll_link_answer_at (whole, j)->value.value);
    }
  ll_study_set_part (study, part);

  g_autofree char *text = ll_study_to_text (study, NULL);
  g_autoptr (LlStudy) read = ll_study_from_text (text, NULL, NULL);

  g_assert_true (ll_study_equal (study, read));

  /* With nothing done there is no answer. */
  g_assert_null (find (question, study, 0, &work, &error));
  g_assert_error (error, G_IO_ERROR, G_IO_ERROR_CANCELLED);
}

/* A model is refused just where a fibre changes nothing. */
static void
test_models_that_heed_fibres (void)
{
  for (guint m = 0; m < ll_model_count (); m++)
    {
      g_autoptr (LlStudy) study = ll_links_test_study ("AB BC", "'model': 'otdm'");

      study->model = ll_model_nth (m);

      g_autoptr (LlBlock) before = ll_test_solve (study, study->model->methods->name, 0);

      ll_network_link (study->network, 0)->fibres++;
      ll_network_link (study->network, 1)->fibres++;

      g_autoptr (LlBlock) after = ll_test_solve (study, study->model->methods->name, 0);

      g_assert_cmpint (ll_question_check_model (&ll_bottlenecks_question, study->model, NULL), ==,
                       ll_block_row (before, 0)->value != ll_block_row (after, 0)->value);
    }
}

int
main (int argc, char **argv)
{
  const LlQuestion *questions[] = { &ll_failures_question, &ll_bottlenecks_question };
  const struct
  {
    const char *name;
    GTestDataFunc func;
  } tests[] = { { "threads", test_threads },
                { "saved", test_saved },
                { "bad-files", test_bad_files },
                { "out-of-date", test_out_of_date },
                { "stop", test_stop } };

  ll_test_init (&argc, &argv);
  for (guint q = 0; q < G_N_ELEMENTS (questions); q++)
    for (guint t = 0; t < G_N_ELEMENTS (tests); t++)
      {
        g_autofree char *path = g_strdup_printf ("/%s/%s", questions[q]->kind.name, tests[t].name);

        g_test_add_data_func (path, questions[q], tests[t].func);
      }
  g_test_add_func ("/bottlenecks/models-that-heed-fibres", test_models_that_heed_fibres);
  return g_test_run ();
}
