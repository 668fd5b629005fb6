/* Which chart comes of which results, and its files. */
#include "core/base/ll-file.h"
#include "tests/ui/chart/ll-made-results.h"
#include "ui/figure/chart/ll-chart-results.h"

#include <glib/gstdio.h>

static const LlChartPoint *
point_of (const LlChart *chart, guint series, guint index)
{
  g_assert_cmpuint (series, <, chart->series->len);
  g_assert_cmpuint (index, <, ll_chart_series (chart, series)->points->len);
  return ll_chart_point (ll_chart_series (chart, series), index);
}

static LlChart *
sweep_chart (const char *sweeps)
{
  g_autoptr (LlStudy) study = ll_made_study ("otdm", sweeps, "published simulation", "load");
  g_autoptr (LlResults) results = ll_made_sweep (study);

  return ll_chart_from_results (study, results, TRUE);
}

static void
test_sweep_and_series (void)
{
  g_autoptr (LlChart) chart = sweep_chart ("load=120,80,100 wavelengths,timeslots=2/16,4/8");
  g_autofree char *description = ll_chart_describe (chart);

  g_assert_cmpuint (chart->series->len, ==, 4);
  g_assert_cmpstr (ll_chart_group (chart, 1)->label, ==, "4 / 8");
  g_assert_true (chart->y.logarithmic);
  g_assert_false (chart->x.logarithmic);

  /* Load 80 with 4/8 is the fourth point. */
  g_assert_cmpfloat (point_of (chart, 2, 0)->x, ==, 80);
  g_assert_cmpfloat (point_of (chart, 2, 0)->value, ==, 0.004);
  ll_assert_close (point_of (chart, 3, 0)->high, 0.0044, 1e-12);
  ll_assert_contains (description, "against Load (Erlangs)");
  ll_assert_contains (description, "Simulation, Wavelengths 4, Timeslots");
}

static void
test_choice_of_x (void)
{
  const char *cases[][2] = {
    { "wavelengths=8,16 load=1,2,3", "Wavelengths" },
    { "wavelengths=8 load=1,2,3", "Load" },
    { "assignment=random,first-fit load=1,2", "Load" },
    { "wavelengths,timeslots=2/16,4/8 load=1,2,3", "Load" },
    { "wavelengths,timeslots=2/16,4/8,8/4 load=1,2", "Wavelengths / " },
  };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (LlChart) chart = sweep_chart (cases[i][0]);

      ll_assert_contains (chart->x.title, cases[i][1]);
    }
}

static void
test_geometric_x (void)
{
  const char *geometric[] = { "load=1,2,4", "load=64,8,16,32", "load=1,2,5,10,20", "load=0.1,1,5,10,100" };
  const char *plain[] = { "load=80:200:20", "load=10,25,40", "load=1:500:1", "load=1,100",
                          "load=1,2,4,8,12,16" };

  for (guint i = 0; i < G_N_ELEMENTS (geometric) + G_N_ELEMENTS (plain); i++)
    {
      gboolean expected = i < G_N_ELEMENTS (geometric);
      g_autoptr (LlChart) chart = sweep_chart (expected ? geometric[i] : plain[i - G_N_ELEMENTS (geometric)]);

      g_assert_cmpint (chart->x.logarithmic, ==, expected);
    }
}

static void
test_nothing_swept (void)
{
  g_autoptr (LlChart) chart = sweep_chart ("");
  g_autoptr (LlStudy) study = ll_made_study ("otdm", "", "published", NULL);

  g_assert_cmpuint (chart->x.categories->len, ==, 2);
  g_assert_cmpstr (chart->x.categories->pdata[1], ==, "Simulation");
  g_assert_cmpfloat (point_of (chart, 1, 0)->x, ==, 1);

  g_assert_cmpstr (ll_chart_preset_for (study)->name, ==, "routes");
  g_assert_true (ll_chart_needs_detail (study));
}

static void
test_stale_and_failed_points (void)
{
  g_autoptr (LlStudy) study = ll_made_study ("otdm", "load=1:4:1", "published", NULL);
  g_autoptr (LlResults) results = ll_made_sweep (study);

  g_array_index (results->entries, LlEntry, 1).stale = TRUE;
  g_array_set_size (ll_entry_at (results->entries, 2)->block->rows, 0);

  g_autoptr (LlChart) on_screen = ll_chart_from_results (study, results, TRUE);
  g_autoptr (LlChart) in_file = ll_chart_from_results (study, results, FALSE);

  g_assert_false (ll_chart_needs_detail (study));
  g_assert_true (point_of (on_screen, 0, 1)->stale);
  g_assert_true (isnan (point_of (on_screen, 0, 2)->value));
  g_assert_true (isnan (point_of (in_file, 0, 1)->value));
  g_assert_cmpuint (in_file->summary.n_values, ==, 2);
}

static void
test_chosen_item_and_linear (void)
{
  g_autoptr (LlStudy) study = ll_made_study ("otdm", "load=1,2", "published", NULL);
  g_autoptr (LlResults) results = ll_made_sweep (study);

  ll_made_row (ll_entry_at (results->entries, 1)->block, "route:0>1", "blocking", 0.25);
  ll_made_row (ll_entry_at (results->entries, 1)->block, "route:0>11", "blocking", 0.5);
  ll_study_section (study, NULL)->chart_item = g_strdup ("route:0>1");
  ll_study_section (study, NULL)->linear = TRUE;

  g_autoptr (LlChart) chart = ll_chart_from_results (study, results, TRUE);

  g_assert_true (ll_chart_needs_detail (study));
  g_assert_false (chart->y.logarithmic);
  g_assert_cmpuint (chart->summary.n_values, ==, 1);
  g_assert_cmpfloat (point_of (chart, 0, 1)->value, ==, 0.25);
  ll_assert_contains (chart->subject, "Route Seattle");
}

static void
test_several_metrics (void)
{
  g_autoptr (LlStudy) study = ll_made_study ("dir", "load=1,2", "published", "parts");
  g_autoptr (LlResults) results = ll_made_sweep (study);

  ll_made_row (ll_entry_at (results->entries, 0)->block, "all", "forward_blocking", 0.2);
  ll_made_row (ll_entry_at (results->entries, 0)->block, "all", "backward_blocking", 0.3);

  g_autoptr (LlChart) chart = ll_chart_from_results (study, results, TRUE);

  ll_assert_contains (ll_chart_group (chart, chart->groups->len - 1)->label, "taken meanwhile");
  g_assert_cmpfloat (point_of (chart, chart->series->len - 1, 0)->value, ==, 0.3);
}

static void
test_sorted_by_simulation (void)
{
  g_autoptr (LlStudy) study = ll_made_study ("otdm", "load=1,2", "published simulation", "routes");
  g_autoptr (LlResults) results = ll_made_sweep (study);

  ll_made_routes (study, results, 100);

  g_autoptr (LlChart) chart = ll_chart_from_results (study, results, TRUE);

  /* The two methods order the routes in opposite ways. */
  g_assert_cmpuint (chart->series->len, ==, 2);
  for (guint i = 0; i < 100; i++)
    {
      g_assert_cmpfloat (point_of (chart, 1, i)->value, ==, i / 200.0);
      g_assert_cmpfloat (point_of (chart, 0, i)->value, ==, (100 - i) / 100.0);
      g_assert_cmpstr (point_of (chart, 0, i)->item, ==, point_of (chart, 1, i)->item);
    }
  ll_assert_contains (chart->note, "Load");

  g_array_index (results->current, LlEntry, 1).stale = TRUE;

  g_autoptr (LlChart) after_edit = ll_chart_from_results (study, results, TRUE);

  g_assert_cmpfloat (point_of (after_edit, 0, 0)->value, ==, 0.01);
}

static void
test_items_at_each_point (void)
{
  g_autoptr (LlStudy) study = ll_made_study ("obs", "fibres=1,2,4", "published", "wavelengths");
  g_autoptr (LlResults) results = ll_made_sweep (study);

  for (guint point = 0; point < 3; point++)
    {
      ll_made_row (ll_entry_at (results->entries, point)->block, "wavelength:10", "blocking", 0.2);
      ll_made_row (ll_entry_at (results->entries, point)->block, "wavelength:9", "blocking",
                   0.1 / (point + 1));
    }

  g_autoptr (LlChart) chart = ll_chart_from_results (study, results, TRUE);

  g_assert_cmpuint (chart->groups->len, ==, 3);
  g_assert_true (chart->separate);
  g_assert_cmpfloat (point_of (chart, 1, 0)->x, ==, 9);
  g_assert_cmpfloat (point_of (chart, 1, 0)->value, ==, 0.05);
}

static LlChart *
stream_chart (const char *preset)
{
  const char *items[] = { "class:1",          "stream:a",    "stream:a:class:1",
                          "stream:a:class:2", "stream:w1:b", "stream:w1:b:class:2" };
  g_autoptr (LlStudy) study = ll_made_study ("grooming", "", "published", preset);
  g_autoptr (LlResults) results = ll_made_sweep (study);

  for (guint i = 0; i < G_N_ELEMENTS (items); i++)
    ll_made_row (ll_entry_at (results->entries, 0)->block, items[i], "blocking", (i + 1) / 10.0);
  return ll_chart_from_results (study, results, TRUE);
}

static void
test_items_split_into_series (void)
{
  g_autoptr (LlChart) split = stream_chart ("stream-and-class");
  g_autoptr (LlChart) streams = stream_chart ("streams");

  g_assert_cmpuint (split->groups->len, ==, 2);
  g_assert_cmpstr (ll_chart_group (split, 1)->name, ==, "Stream w1:b");
  g_assert_cmpfloat (point_of (split, 1, 0)->x, ==, 2);
  g_assert_cmpfloat (point_of (split, 1, 0)->value, ==, 0.6);

  g_assert_cmpuint (streams->summary.n_values, ==, 2);
  g_assert_cmpstr (streams->x.categories->pdata[1], ==, "w1:b");
}

static void
test_distribution (void)
{
  g_autoptr (LlStudy) study = ll_made_study ("broadcast", "", "published", "rx-lengths");
  g_autoptr (LlResults) results = ll_made_sweep (study);
  LlBlock *block = ll_entry_at (results->entries, 0)->block;

  ll_made_row (block, "rx:1", "blocking", 0.01);
  ll_made_row (block, "rx:1", "occupancy:10", 0.25);
  ll_made_row (block, "rx:1", "occupancy:2", 0.75);
  ll_made_row (block, "rx:10", "occupancy:2", 1);

  g_autoptr (LlChart) chart = ll_chart_from_results (study, results, TRUE);

  g_assert_cmpuint (chart->summary.n_values, ==, 2);
  g_assert_cmpfloat (point_of (chart, 0, 1)->x, ==, 10);
  g_assert_cmpfloat (point_of (chart, 0, 1)->value, ==, 0.25);
  g_assert_false (chart->of_losses);
}

static void
test_too_many_series (void)
{
  g_autoptr (LlChart) chart = sweep_chart ("load=1,2 wavelengths=1:300:1");

  g_assert_cmpuint (chart->groups->len, ==, 200);
  ll_assert_contains (chart->note, "Only the first 200");
}

static GBytes *
export_as (const LlStudy *study, const LlResults *results, const char *name, GError **error)
{
  g_autofree char *folder = g_dir_make_tmp (NULL, NULL);
  g_autoptr (GFile) file = g_file_new_build_filename (folder, name, NULL);
  GBytes *bytes = ll_chart_export (study, results, file, error) ? ll_file_read (file, NULL, NULL) : NULL;

  g_assert_cmpint (g_file_delete (file, NULL, NULL), ==, bytes != NULL);
  g_assert_cmpint (g_rmdir (folder), ==, 0);
  return bytes;
}

static void
test_files (void)
{
  const char *formats[][2] = { { "a.pdf", "%PDF-" }, { "a.SVG", "<?xml" }, { "a.png", "\x89PNG" } };
  g_autoptr (LlStudy) study = ll_made_study ("otdm", "", "published simulation", NULL);
  g_autoptr (LlResults) results = ll_made_results (study);

  g_free (study->title);
  study->title = g_strdup ("<b>& %s שלום");
  ll_made_routes (study, results, 50000);
  for (guint i = 0; i < G_N_ELEMENTS (formats); i++)
    {
      g_autoptr (GError) error = NULL;
      g_autoptr (GBytes) bytes = export_as (study, results, formats[i][0], &error);
      const char *data;

      g_assert_no_error (error);
      data = g_bytes_get_data (bytes, NULL);
      g_assert_true (g_str_has_prefix (data, formats[i][1]));
      g_assert_cmpuint (g_bytes_get_size (bytes), <, 500000);
      if (i == 1)
        g_assert_true (strstr (data, "<image") == NULL && strstr (data, "<b>") == NULL);
    }
}

static void
test_refusals (void)
{
  g_autoptr (LlStudy) study = ll_made_study ("otdm", "load=1", "published", NULL);
  g_autoptr (LlResults) results = ll_made_sweep (study);
  g_autoptr (GError) error = NULL;

  g_assert_null (export_as (study, results, "a.jpg", &error));
  ll_assert_contains (error->message, ".pdf, .svg or .png");
  g_clear_error (&error);

  g_array_index (results->entries, LlEntry, 0).stale = TRUE;
  g_assert_null (export_as (study, results, "a.pdf", &error));
  ll_assert_contains (error->message, "would be empty");
}

static void
test_target_estimate_and_floor (void)
{
  g_autoptr (LlStudy) study = ll_made_study ("otdm", "load=10,20", "", NULL);
  g_autoptr (LlResults) results = ll_made_results (study);
  LlBlock *estimated = ll_made_block (results, results->entries, "auto", 0);

  estimated->by = LL_BY_ANALYSIS;
  ll_block_add_row (estimated, &(LlRow){ "all", "blocking", 1e-150, 0, 4e-8 });
  ll_made_row (ll_made_block (results, results->entries, "auto", 1), "all", "blocking", 0.02);
  study->target = 0.005;

  g_autoptr (LlChart) chart = ll_chart_from_results (study, results, FALSE);
  g_autofree char *words = ll_chart_describe (chart);

  g_assert_true (point_of (chart, 0, 0)->estimate && !point_of (chart, 0, 1)->estimate);
  g_assert_cmpfloat (ll_chart_marker (chart, 0)->value, ==, 0.005);
  g_assert_cmpfloat (chart->summary.least_positive, ==, 1e-12);
  ll_assert_contains (words, "Target: 0.5%. Values below the axis are left out. Some values are estimates.");
}

int
main (int argc, char **argv)
{
  ll_test_init (&argc, &argv);
  g_test_add_func ("/chart-results/sweep-and-series", test_sweep_and_series);
  g_test_add_func ("/chart-results/choice-of-x", test_choice_of_x);
  g_test_add_func ("/chart-results/geometric-x", test_geometric_x);
  g_test_add_func ("/chart-results/nothing-swept", test_nothing_swept);
  g_test_add_func ("/chart-results/stale-and-failed-points", test_stale_and_failed_points);
  g_test_add_func ("/chart-results/chosen-item-and-linear", test_chosen_item_and_linear);
  g_test_add_func ("/chart-results/several-metrics", test_several_metrics);
  g_test_add_func ("/chart-results/sorted-by-simulation", test_sorted_by_simulation);
  g_test_add_func ("/chart-results/too-many-series", test_too_many_series);
  g_test_add_func ("/chart-results/files", test_files);
  g_test_add_func ("/chart-results/refusals", test_refusals);
  g_test_add_func ("/chart-results/items-at-each-point", test_items_at_each_point);
  g_test_add_func ("/chart-results/items-split-into-series", test_items_split_into_series);
  g_test_add_func ("/chart-results/distribution", test_distribution);
  g_test_add_func ("/chart-results/target-estimate-and-floor", test_target_estimate_and_floor);
  return g_test_run ();
}
