/* How the window marks an analysis that is of another design than the study's. */
#include "tests/support/ll-widget-test.h"
#include "ui/results/ll-notice-strip.h"
#include "ui/results/ll-results-view.h"
#include "ui/results/ll-results-words.h"

static LlStudy *
make_study (const char *key, const char *value)
{
  g_autoptr (LlStudy) example = ll_test_example ("nsfnet");
  LlStudy *study = ll_test_single_run (example, "refined", 0);

  g_assert_true (ll_study_set_text (study, key, value, NULL));
  return study;
}

static LlResults *
solve (const LlStudy *study)
{
  return ll_run (study, &(LlRunOptions){ .n_threads = 1 }, NULL, NULL);
}

static void
test_headline (void)
{
  const struct
  {
    const char *key, *value, *label;
  } cases[] = { { "paths", "1", NULL },
                { "converters", "3", NULL },
                { "paths", "2", "(first route only; simulate" },
                { "assignment", "first-fit", "(random assignment; simulate" } };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (LlStudy) study = make_study (cases[i].key, cases[i].value);
      g_autoptr (LlResults) results = solve (study);
      g_autofree char *headline = ll_results_headline (study, results);
      g_autofree char *details = ll_results_explain_accuracy (study, results);

      g_assert_cmpint (strstr (headline, "tests") != NULL, ==, cases[i].label == NULL);
      g_assert_cmpint (strstr (details, "nine of ten") != NULL, ==, cases[i].label == NULL);
      g_assert_true (ll_results_want_a_check (results));
      if (cases[i].label != NULL)
        ll_assert_contains (headline, cases[i].label);
    }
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

/* The longest label, in the narrowest pane that the window gives it. */
static void
test_label_is_not_cut (void)
{
  LlStudy *study = make_study ("paths", "2");
  g_autoptr (LlDocument) document = ll_document_new ();
  g_autoptr (LlResults) results = NULL;
  GtkWidget *view = ll_results_view_new (document);
  GtkWindow *window = ll_widget_test_show (view, 730, 300);
  GtkLabel *headline = ll_widget_test_find (view, GTK_TYPE_LABEL, "headline");

  g_assert_true (ll_study_set_text (study, "assignment", "first-fit", NULL));
  g_assert_true (ll_study_set_text (study, "converters", "2", NULL));
  ll_network_link (study->network, 0)->wavelengths = 8;
  results = solve (study);
  ll_document_replace (document, study, NULL);
  ll_document_set_results (document, results);
  ll_wait_until (ll_results_view_is_settled (LL_RESULTS_VIEW (view)));
  ll_widget_test_wait (100);
  ll_widget_test_screenshot ("results-left-out");
  ll_assert_contains (gtk_label_get_text (headline),
                      "first route only, all wavelengths on every link, random assignment");
  g_assert_false (pango_layout_is_ellipsized (gtk_label_get_layout (headline)));
  gtk_window_destroy (window);
}

int
main (int argc, char **argv)
{
  ll_widget_test_init (&argc, &argv);
  g_test_add_func ("/left-out/headline", test_headline);
  g_test_add_func ("/left-out/strip-order", test_strip_order);
  g_test_add_func ("/left-out/label-is-not-cut", test_label_is_not_cut);
  return g_test_run ();
}
