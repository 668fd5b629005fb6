/* How the window marks an analysis that is of another design than the study's. */
#include "tests/support/ll-widget-test.h"
#include "ui/results/ll-answer-bar.h"
#include "ui/results/ll-notice-strip.h"

static LlStudy *
make_study (const char *key, const char *value)
{
  g_autoptr (LlStudy) example = ll_test_example ("nsfnet");
  LlStudy *study = ll_test_single_run (example, "refined", 200000);

  g_assert_true (ll_study_set_text (study, key, value, NULL));
  return study;
}

static LlResults *
solve (const LlStudy *study)
{
  return ll_run (study, &(LlRunOptions){ .n_threads = 1, .with_answer = TRUE }, NULL, NULL);
}

static void
test_strip_order (void)
{
  const char *icons[] = { "dialog-warning-symbolic", "dialog-warning-symbolic",
                          "dialog-information-symbolic" };
  const char *texts[] = { "Left out", "Doubtful", "Placed" }, *styles[] = { "error", "warning", "dim-label" };
  g_autoptr (LlNotices) notices = ll_notices_new ();
  GtkWidget *strip = ll_notice_strip_new (), *line;
  GtkWindow *window;

  ll_notices_add_kind (notices, LL_NOTICE_UNMODELLED, NULL, "Left out");
  ll_notices_add_kind (notices, LL_NOTICE_INFO, NULL, "Placed");
  ll_notices_add (notices, NULL, "Doubtful");
  ll_notice_strip_set_notices (LL_NOTICE_STRIP (strip), NULL, notices);
  window = ll_widget_test_show (strip, 400, 80);
  line = gtk_widget_get_first_child (gtk_widget_get_first_child (strip));
  for (guint i = 0; i < G_N_ELEMENTS (texts); i++, line = gtk_widget_get_next_sibling (line))
    {
      GtkImage *icon = ll_widget_test_find (line, GTK_TYPE_IMAGE, NULL);

      g_assert_true (ll_widget_test_shows (line, texts[i]));
      g_assert_cmpstr (gtk_image_get_icon_name (icon), ==, icons[i]);
      g_assert_true (gtk_widget_has_css_class (GTK_WIDGET (icon), styles[i]));
    }
  ll_notice_strip_set_notices (LL_NOTICE_STRIP (strip), NULL, NULL);
  g_assert_false (gtk_widget_get_visible (strip));
  gtk_window_destroy (window);
}

/* In the narrowest window. */
static void
test_said_once (void)
{
  LlStudy *study = make_study ("paths", "2");
  g_autoptr (LlDocument) document = ll_document_new ();
  g_autoptr (LlResults) results = NULL;
  g_autoptr (LlJobs) jobs = ll_jobs_new (document);
  GtkWidget *view = GTK_WIDGET (ll_answer_bar_new (document, jobs));
  GtkWindow *window = ll_widget_test_show (view, 960, 60);

  g_assert_true (ll_study_set_text (study, "assignment", "first-fit", NULL));
  results = solve (study);
  ll_document_replace (document, study, results);
  ll_wait_until (ll_widget_test_shows (view, "times the answer. It solves a simpler design."));
  ll_widget_test_screenshot ("results-left-out");
  g_assert_false (gtk_widget_get_mapped (ll_widget_test_find (view, LL_TYPE_NOTICE_STRIP, NULL)));
  g_object_run_dispose (G_OBJECT (jobs));
  gtk_window_destroy (window);
}

int
main (int argc, char **argv)
{
  ll_widget_test_init (&argc, &argv);
  g_test_add_func ("/left-out/strip-order", test_strip_order);
  g_test_add_func ("/left-out/said-once", test_said_once);
  return g_test_run ();
}
