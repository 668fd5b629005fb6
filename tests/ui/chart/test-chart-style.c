/* A figure's style: in the study file, and on the chart that it was set for and no other. */
#include "core/formats/ll-study-file.h"
#include "tests/ui/chart/ll-made-results.h"
#include "ui/figure/chart/ll-chart-figure.h"
#include "ui/figure/chart/ll-chart-results.h"
#include "ui/figure/chart/ll-chart-style.h"

#define SWEEPS "load=80:200:20 wavelengths=8,16"

static LlStudy *
read_style (const char *figure, GError **error)
{
  g_autofree char *text = g_strdup_printf (
      "{'format': '" LL_STUDY_FORMAT "', 'version': 2, 'model': 'otdm', 'setups': {'otdm': {'figure': %s}}}",
      figure);

  return ll_study_from_text (g_strdelimit (text, "'", '"'), NULL, error);
}

static void
test_file_keeps_everything (void)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (LlStudy) study = read_style (
      "{'size': 'custom', 'width': 120, 'height': 80.5, 'text_size': 9, 'greyscale': true, 'mine': 1,"
      " 'metric': 'utilization', 'metric_chart': 'load', 'charts': [{'for': 'a', 'title': '<b>& %s', 'mine': "
      "2,"
      " 'untitled': true, 'legend_title': 'L', 'x': {'title': 'X', 'min': 1, 'scale': 'log', 'mine': 3},"
      " 'y': {'max': 0.5}, 'names': {'2 / 16': 'Two'}}]}",
      &error);

  g_assert_no_error (error);

  /* An edit goes through a copy. */
  g_autoptr (LlFigureStyle) copy = ll_figure_style_copy (study);

  g_assert_true (ll_part_equal (copy, ll_figure_style_of (study)));

  g_autofree char *text = ll_study_to_text (study, NULL);
  g_autoptr (LlStudy) back = ll_study_from_text (text, NULL, NULL);
  g_autofree char *again = ll_study_to_text (back, NULL);
  const LlFigureStyle *style = ll_figure_style_of (back);
  const LlCaption *caption = ll_figure_style_caption (style, "a");

  g_assert_cmpstr (text, ==, again);
  for (const char *const *own = (const char *[]){ "\"mine\": 1", "\"mine\": 2", "\"mine\": 3", NULL };
       *own != NULL; own++)
    ll_assert_contains (text, *own);
  ll_assert_close (ll_figure_style_page (style).height, 80.5 / 25.4 * 72, 1e-12);
  g_assert_true (style->greyscale && caption->untitled && caption->x_scale == LL_AXIS_LOG);
  g_assert_true (caption->x.min == 1 && isnan (caption->x.max) && caption->y.max == 0.5);
  g_assert_cmpstr (caption->title, ==, "<b>& %s");
  g_assert_cmpstr (ll_caption_find_name (caption, "2/16"), ==, "Two");
  g_assert_null (ll_caption_find_name (caption, "2/1"));
}

static void
test_bad_files (void)
{
  const char *const cases[][2] = {
    { "[]", "setups.otdm.figure" },
    { "{'size': 'poster'}", "one-column" },
    { "{'size': 'custom', 'width': 100}", "a width and a height" },
    { "{'width': 100, 'height': 100}", "a width and a height" },
    { "{'size': 'custom', 'width': 1e9, 'height': 100}", "500" },
    { "{'size': 'one-column', 'text_size': 40}", "at least 254 × 184 mm" },
    { "{'metric': 'utilisation', 'metric_chart': 'load'}", "utilization" },
    { "{'metric': 'blocking'}", "go together" },
    { "{'metric': 'blocking', 'metric_chart': 'none'}", "none" },
    { "{'charts': [{}]}", "charts[0]: for is missing" },
    { "{'charts': [{'for': 'a'}, {'for': 'a'}]}", "charts[1]" },
    { "{'charts': [{'for': 'a', 'x': {'min': 5, 'max': 5}}]}", "5 is not below 5" },
    { "{'charts': [{'for': 'a', 'x': {'min': 0, 'scale': 'log'}}]}", "cannot reach 0" },
    { "{'charts': [{'for': 'a', 'y': {'min': 1, 'max': 1.00000001}}]}", "too narrow" },
    { "{'charts': [{'for': 'a', 'y': {'min': 'low'}}]}", "charts[0]: y: " },
    { "{'charts': [{'for': 'a', 'title': 'a\\nb'}]}", "U+000A" },
    { "{'charts': [{'for': 'a', 'names': {'8': 8}}]}", "names" },
  };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (GError) error = NULL;

      g_assert_null (read_style (cases[i][0], &error));
      ll_assert_contains (error->message, cases[i][1]);
    }
}

static void
test_plain_style_leaves_no_trace (void)
{
  g_autoptr (LlStudy) study = ll_study_new ();
  g_autoptr (LlFigureStyle) style = ll_figure_style_copy (study);

  ll_caption_set_text (&ll_figure_style_edit_caption (style, "a")->title, "  ");
  g_assert_true (ll_figure_style_store (style, study, NULL));
  g_assert_cmpuint (study->parts->len, ==, 0);
}

static void
test_oldest_caption_goes (void)
{
  g_autoptr (LlStudy) study = ll_study_new ();
  g_autoptr (LlFigureStyle) style = ll_figure_style_copy (study);

  for (guint i = 0; i <= LL_MAX_CAPTIONS; i++)
    ll_figure_style_edit_caption (style, (char[]){ (char) ('0' + i), '\0' })->untitled = TRUE;
  ll_figure_style_edit_caption (style, "0");
  g_assert_true (ll_figure_style_store (style, study, NULL));
  g_assert_true (ll_figure_style_caption (style, "0")->untitled);
  g_assert_false (ll_figure_style_caption (style, "1")->untitled);
}

static LlStudy *
captioned_study (void)
{
  LlStudy *study = ll_made_study ("otdm", SWEEPS, "published simulation", NULL);
  g_autoptr (LlFigureStyle) style = ll_figure_style_copy (study);
  LlCaption *caption =
      ll_figure_style_edit_caption (style, "load: blocking of all against load by wavelengths");

  ll_caption_set_text (&caption->title, "Mine");
  ll_caption_set_text (&caption->x.title, "Mine along");
  ll_caption_set_text (&caption->y.title, "Mine up");
  ll_caption_set_name (caption, "8", "Mine eight");
  ll_caption_set_name (caption, "As published", "Mine analysis");
  caption->x.min = 120;
  g_assert_true (ll_figure_style_store (style, study, NULL));
  return study;
}

/* The title and the description of the chart of @study, and its x limit. */
static char *
describe (const LlStudy *study)
{
  g_autoptr (LlResults) results = ll_made_sweep (study);

  for (guint i = 0; i < results->entries->len; i++)
    {
      ll_made_row (ll_entry_at (results->entries, i)->block, "all", "utilization", 0.5);
      ll_made_row (ll_entry_at (results->entries, i)->block, "route:0>1", "blocking", 0.5);
    }

  g_autoptr (LlChart) chart = ll_chart_from_results (study, results, FALSE);
  g_autofree char *title = ll_chart_title_for (study, chart), *words = ll_chart_describe (chart);

  g_assert_cmpuint (chart->summary.n_values, >, 0);
  return g_strdup_printf ("%s|%s|%s", title, words, isnan (chart->view.x_min) ? "whole" : "Mine from 120");
}

static void
set_sweeps (LlStudy *study, const char *sweeps)
{
  g_strfreev (ll_study_section (study, NULL)->sweeps);
  ll_study_section (study, NULL)->sweeps = g_strsplit (sweeps, " ", -1);
}

static void
assert_unlabelled (const LlStudy *study)
{
  g_autofree char *words = describe (study);

  g_assert_null (strstr (words, "Mine"));
}

static void
test_caption_keeps_to_its_chart (void)
{
  g_autoptr (LlStudy) study = captioned_study ();
  LlSection *section = ll_study_section (study, NULL);
  const char *const others[] = { "load=80:200:20 timeslots=8,16", "wavelengths=8,16 load=80:200:20",
                                 "load=80:200:20", "load=100 wavelengths=8,16", "" };

  section->chart = g_strdup ("load");
  for (guint i = 0; i < G_N_ELEMENTS (others); i++)
    {
      set_sweeps (study, others[i]);
      assert_unlabelled (study);
    }

  /* The name follows 8 wavelengths, and not the first place in the legend. */
  set_sweeps (study, "load=100:300:50 wavelengths=4,8");
  g_autofree char *words = describe (study);

  ll_assert_contains (words, "Mine|All traffic. Mine up against Mine along.");
  ll_assert_contains (words,
                      "Mine analysis, Wavelengths 4; Simulation, Wavelengths 4; Mine analysis, Mine eight;");
  ll_assert_contains (words, "Mine from 120");

  section->chart_item = g_strdup ("route:0>1");
  assert_unlabelled (study);
  g_free (section->chart);
  section->chart = g_strdup ("routes");
  g_clear_pointer (&section->chart_item, g_free);
  assert_unlabelled (study);
  g_clear_pointer (&section->chart, g_free);
  study->model = ll_model_find ("dir", NULL);
  g_assert_cmpuint (ll_figure_style_of (study)->captions->len, ==, 0);
}

static void
test_metric (void)
{
  g_autoptr (LlStudy) study = captioned_study ();
  g_autoptr (LlFigureStyle) style = ll_figure_style_copy (study);

  ll_figure_style_set_metric (style, ll_chart_preset_for (study), "utilization");
  g_assert_true (ll_figure_style_store (style, study, NULL));
  assert_unlabelled (study);

  g_autofree char *words = describe (study);

  ll_assert_contains (words, "Utilisation against Load");

  /* Without sweeps the chart is another, which has its own metric. */
  set_sweeps (study, "");
  g_assert_cmpstr (ll_chart_metrics_for (study), ==, "blocking");
}

static void
test_renamed_method_says_what_it_leaves_out (void)
{
  g_autoptr (LlStudy) study = captioned_study ();
  g_autoptr (LlResults) results = ll_made_sweep (study);

  ll_notices_add_kind (ll_entry_at (results->entries, 3)->block->notices, LL_NOTICE_UNMODELLED, "paths",
                       "...");

  g_autoptr (LlChartFigure) figure = ll_chart_figure_new (study, results, NULL);
  g_autofree char *words = ll_chart_figure_describe (figure);
  g_autofree char *notices = ll_notices_join (figure->notices, " ");

  ll_assert_contains (words, "Mine analysis (Paths simplified), Mine eight; Simulation, Mine eight");

  /* Loads 80 and 100, of two methods and two series. */
  g_assert_cmpstr (notices, ==, "8 values lie outside the ranges of the axes.");
}

static void
test_column_keeps_its_width (void)
{
  g_autoptr (LlStudy) study = ll_made_study ("otdm", "load=80:200:20 wavelengths=1:40:1", "published", NULL);
  g_autoptr (LlResults) results = ll_made_sweep (study);

  for (LlFigureSize size = LL_SIZE_ONE_COLUMN; size <= LL_SIZE_SLIDE; size += 2)
    {
      g_autoptr (LlFigureStyle) style = ll_figure_style_copy (study);

      ll_figure_style_set_size (style, size);
      g_assert_true (ll_figure_style_store (style, study, NULL));

      g_autoptr (LlChartFigure) figure = ll_chart_figure_new (study, results, NULL);

      g_assert_cmpfloat (figure->drawing.width, ==, size == LL_SIZE_SLIDE ? 10 * 72 : 3.5 * 72);
      if (size == LL_SIZE_SLIDE)
        g_assert_cmpfloat (figure->drawing.height, ==, 10 * 72 * 9 / 16.0);
      else
        g_assert_false (ll_test_has_notice (figure->notices, "no room"));
    }
}

int
main (int argc, char **argv)
{
  ll_test_init (&argc, &argv);
  g_test_add_func ("/chart-style/file-keeps-everything", test_file_keeps_everything);
  g_test_add_func ("/chart-style/bad-files", test_bad_files);
  g_test_add_func ("/chart-style/plain-style-leaves-no-trace", test_plain_style_leaves_no_trace);
  g_test_add_func ("/chart-style/oldest-caption-goes", test_oldest_caption_goes);
  g_test_add_func ("/chart-style/caption-keeps-to-its-chart", test_caption_keeps_to_its_chart);
  g_test_add_func ("/chart-style/metric", test_metric);
  g_test_add_func ("/chart-style/left-out", test_renamed_method_says_what_it_leaves_out);
  g_test_add_func ("/chart-style/column-keeps-its-width", test_column_keeps_its_width);
  return g_test_run ();
}
