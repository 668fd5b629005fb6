/* Runs under in-german: the panels have decimal commas, and no file does. */
#include "core/base/ll-file.h"
#include "core/formats/import/ll-graphml-write.h"
#include "core/formats/import/ll-traffic-csv.h"
#include "core/formats/ll-examples.h"
#include "core/formats/ll-results-text.h"
#include "core/formats/ll-study-file.h"
#include "tests/ui/panels/ll-panel-test.h"
#include "tests/ui/window/ll-window-fixture.h"
#include "ui/figure/chart/ll-chart-export.h"
#include "ui/figure/map/ll-map-export.h"

#include <locale.h>

static void
test_panels (LlWindowFixture *fixture, gconstpointer data)
{
  LlWindow *window = fixture->window;

  g_assert_true (ll_widget_test_shows (window, "NSFNET, reines WDM"));
  ll_window_fixture_open_example (fixture, "reservation-pairs");
  g_assert_true (ll_widget_test_shows (ll_window_fixture_part (fixture, "title"), "Reservierung im NSFNET"));
  g_assert_cmpstr (ll_panel_test_text (window, "Belegungsdauer"), ==, "0,1");

  ll_panel_test_enter (window, "Last", "12,5");
  ll_panel_test_choose (window, "Variation (x-Achse)", "Wellenlängen");
  ll_panel_test_choose (window, "Schar", "Last");
  g_assert_cmpstr (ll_panel_test_text (window, "Werte der Schar"), ==, "6,25; 12,5; 25");
  ll_panel_test_enter (window, "Werte der Schar", "0,5; 1,5, 2");
  ll_window_fixture_settle (fixture);

  g_autofree char *text = ll_study_to_text (ll_document_get_study (fixture->document), NULL);

  ll_assert_contains (text, "\"load\": 12.5");
  ll_assert_contains (text, "\"load=0.5,1.5,2\"");
  g_assert_true (ll_widget_test_shows (ll_window_fixture_part (fixture, "answer"), "Last 12,5 Erlang"));
  g_assert_false (ll_widget_test_shows (ll_window_fixture_part (fixture, "blocking-page"), "0.0"));

  /* 12.5 Erlangs over 14 x 13 pairs. */
  ll_window_fixture_show (fixture, "traffic");
  ll_wait_until (ll_widget_test_shows (ll_window_fixture_part (fixture, "network-page"), "0,0687"));
}

static char *
take_file (GFile *file, gboolean written)
{
  g_autofree char *text = NULL;

  g_assert_true (written && g_file_load_contents (file, NULL, &text, NULL, NULL, NULL));

  /* Cairo numbers its surfaces through the life of the process. */
  g_autoptr (GRegex) serial = g_regex_new ("(surface|source-?|image)[0-9]+", 0, 0, NULL);

  return g_regex_replace_literal (serial, text, -1, 0, "", 0, NULL);
}

/* Reads and solves the example afresh, and gives the text of every kind of file. */
static GPtrArray *
write_everything (const char *name, GFile *svg)
{
  GPtrArray *texts = g_ptr_array_new_with_free_func (g_free);
  g_autoptr (LlStudy) study = ll_example_load (name, NULL);
  g_autoptr (LlResults) results =
      ll_run (study, &(LlRunOptions){ .n_threads = 1, .with_current = TRUE, .quick_only = TRUE }, NULL, NULL);
  g_autoptr (GArray) demands = ll_demands_new ();

  g_ptr_array_add (texts, ll_study_to_text (study, NULL));
  g_ptr_array_add (texts, ll_results_to_json (results, TRUE));
  g_ptr_array_add (texts, ll_results_to_csv (results, TRUE));
  g_ptr_array_add (texts, ll_results_to_table (results, TRUE));
  g_ptr_array_add (texts, ll_graphml_write (study));
  g_ptr_array_add (texts, take_file (svg, ll_chart_export (study, results, svg, NULL)));
  g_ptr_array_add (texts, take_file (svg, ll_map_export (study, results, TRUE, svg, NULL)));
  if (study->model->uses_network)
    {
      ll_demands_add (demands, 0, 1, 1.5);
      g_ptr_array_add (texts, ll_traffic_csv_write (study->network, demands, 1, "weight"));
    }
  return texts;
}

static void
test_files (LlWindowFixture *fixture, gconstpointer data)
{
  const char *const names[] = { "nsfnet", "reservation-delay", "grooming-load", "burst-by-wavelength",
                                "star-tuning-limited" };
  g_autoptr (GFile) svg = g_file_new_build_filename (fixture->folder, "figure.svg", NULL);

  for (guint i = 0; i < G_N_ELEMENTS (names); i++)
    {
      g_autoptr (GPtrArray) german = write_everything (names[i], svg);

      setlocale (LC_NUMERIC, "C");

      g_autoptr (GPtrArray) plain = write_everything (names[i], svg);

      setlocale (LC_NUMERIC, "");
      for (guint j = 0; j < plain->len; j++)
        if (!g_str_equal (german->pdata[j], plain->pdata[j]))
          g_test_fail_printf ("File %u of %s follows the locale", j, names[i]);
    }
}

int
main (int argc, char **argv)
{
  ll_widget_test_init (&argc, &argv);

  /* gtk_test_init chooses English. */
  setlocale (LC_ALL, "");
  g_assert_cmpstr (localeconv ()->decimal_point, ==, ",");
  ll_window_test_add ("/german/panels", test_panels);
  ll_window_test_add ("/german/files", test_files);
  return ll_window_test_run ();
}
