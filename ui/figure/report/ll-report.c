#include "ui/figure/report/ll-report-private.h"

#include "config.h"
#include "core/answer/ll-left-out.h"
#include "core/base/ll-file.h"
#include "core/figure/ll-figure-style.h"
#include "core/plan/scenarios/ll-scenarios.h"
#include "core/run/ll-grid.h"
#include "ui/figure/chart/ll-chart-layout.h"
#include "ui/figure/chart/ll-chart-results.h"
#include "ui/figure/map/ll-map-export.h"

/* In points. */
#define CHART_HEIGHT 235.0
#define HEIGHT_OF_A_GROUP 5.0 /* more, for a longer legend */
#define TALLEST_FIGURE 400.0

#define LONGEST_TITLE 200 /* characters */

void
ll_report_begin_appendix (LlReport *report, const char *title)
{
  ll_pages_add_text (report->pages, LL_TEXT_HEADING, _ ("Appendix %c: %s"), 'A' + report->n_appendices++,
                     title);
}

guint
ll_report_limit_rows (const LlReport *report, guint n_rows)
{
  return MIN (n_rows,
              ll_report_choices_of (report->study)->every_item ? LL_REPORT_MOST_ROWS : LL_REPORT_FEW_ROWS);
}

void
ll_report_begin_section (LlReport *report, const char *title)
{
  ll_pages_add_text (report->pages, LL_TEXT_HEADING, "%u  %s", ++report->n_sections, title);
}

void
ll_report_use_method (LlReport *report, const LlMethod *method)
{
  if (method != NULL && !g_ptr_array_find (report->methods, method, NULL))
    g_ptr_array_add (report->methods, (gpointer) method);
}

void
ll_report_add_notices (LlReport *report, const LlNotices *notices)
{
  for (guint i = 0; i < notices->len; i++)
    {
      const LlNotice *notice = notices->pdata[i];

      if (g_hash_table_add (report->said, g_strdup (notice->text)))
        ll_pages_add_text (report->pages, notice->kind == LL_NOTICE_INFO ? LL_TEXT_NOTE : LL_TEXT_WARNING,
                           "%s", notice->text);
    }
}

void
ll_report_note_rows (LlReport *report, guint n_listed, guint n_rows)
{
  if (n_listed < n_rows)
    ll_pages_add_text (report->pages, LL_TEXT_NOTE, _ ("These are the first %u of %u."), n_listed, n_rows);
}

char *
ll_report_method_title (const LlMethod *method, const LlNotices *notices)
{
  g_autofree char *left_out = ll_label_left_out (notices);

  if (left_out == NULL)
    return g_strdup (_ (method->label));
  return g_strdup_printf ("%s (%s)", _ (method->label), left_out);
}

static void
draw_chart (cairo_t *cr, double width, double height, const LlTheme *theme, gconstpointer chart)
{
  ll_chart_draw (chart, NULL, cr, theme, &(cairo_rectangle_t){ 0, 0, width, height });
}

void
ll_report_add_chart (LlReport *report, const LlChart *chart, const char *caption)
{
  if (chart->summary.n_values == 0)
    return;
  if (caption != NULL)
    ll_pages_add_text (report->pages, LL_TEXT_CAPTION, "%s", caption);
  ll_pages_add_figure (report->pages,
                       MIN (CHART_HEIGHT + HEIGHT_OF_A_GROUP * chart->groups->len, TALLEST_FIGURE),
                       draw_chart, ll_chart_ref (chart), (GDestroyNotify) ll_chart_unref);
}

void
ll_report_add_map (LlReport *report, const LlStudy *study, const LlLinkScores *scores, const char *caption)
{
  g_autoptr (LlMap) map = ll_map_new (study, study == report->study ? report->results : NULL);

  if (!ll_map_has_picture (map) && (!report->study->model->uses_network || map->network->nodes->len == 0))
    return;

  LlPoint page = ll_map_choose_page (map);
  double height = MIN (ll_pages_width (report->pages) * page.y / page.x, TALLEST_FIGURE);

  if (caption != NULL)
    ll_pages_add_text (report->pages, LL_TEXT_CAPTION, "%s", caption);
  map->show_land = report->options->with_land;
  ll_map_set_scores (map, scores);
  ll_pages_add_figure (report->pages, height, ll_map_draw_fitted, g_steal_pointer (&map),
                       (GDestroyNotify) ll_map_free);
}

static gboolean
has_every_slow_result (const LlStudy *study, const LlResults *previous)
{
  g_autoptr (LlResults) table =
      previous != NULL && previous->model == study->model ? ll_results_match (previous, study, NULL) : NULL;
  g_autoptr (GPtrArray) methods = ll_results_list_methods (NULL, study);
  guint n_wanted = 0, n_done = 0;

  if (table == NULL)
    return FALSE;
  for (guint m = 0; m < methods->len; m++)
    n_wanted += ll_method_is_quick (methods->pdata[m]) ? 0 : ll_sweeps_count_points (table->sweeps);
  for (guint i = 0; i < table->entries->len; i++)
    {
      const LlEntry *entry = ll_entry_at (table->entries, i);

      n_done += !ll_method_is_quick (entry->block->method) && !entry->stale && !entry->block->partial
                && (entry->block->detailed || !ll_chart_needs_detail (study));
    }
  return n_done == n_wanted;
}

/* NULL if some entry has rows. */
static const GError *
find_total_failure (const GArray *entries)
{
  for (guint i = 0; i < entries->len; i++)
    if (ll_entry_at (entries, i)->block->error == NULL)
      return NULL;
  return entries->len > 0 ? ll_entry_at (entries, 0)->block->error : NULL;
}

LlResults *
ll_report_solve (const LlStudy *study, const LlResults *previous, const LlWork *work, GError **error)
{
  LlRunOptions options = {
    .detail = ll_chart_sweeps_an_item (study) ? LL_DETAIL_ALL : LL_DETAIL_NONE,
    .with_answer = TRUE,
    .quick_only = has_every_slow_result (study, previous),
    .keep_going = TRUE,
    .previous = previous != NULL && previous->model == study->model ? previous : NULL,
  };
  g_autoptr (LlResults) results = ll_work_run (work, NULL, study, options, error);

  if (results == NULL || g_cancellable_set_error_if_cancelled (work->cancellable, error))
    return NULL;
  if (find_total_failure (results->entries) == NULL)
    return g_steal_pointer (&results);
  g_propagate_error (error, g_error_copy (find_total_failure (results->entries)));
  return NULL;
}

/* A report has no room for what is out of date or unfinished. */
static void
copy_final_entries (GArray *copy, const GArray *entries)
{
  for (guint i = 0; i < entries->len; i++)
    if (!ll_entry_at (entries, i)->stale && !ll_entry_at (entries, i)->block->partial)
      ll_entries_add (copy, ll_entry_at (entries, i)->point, ll_entry_at (entries, i)->block, FALSE);
}

static char *
cut_short (const char *text)
{
  return g_utf8_substring (text, 0, MIN (g_utf8_strlen (text, -1), LONGEST_TITLE));
}

static char *
choose_title (const LlStudy *study, const LlReportOptions *options)
{
  const char *title = study->title != NULL && study->title[0] != '\0' ? study->title : options->name;

  if (ll_report_choices_of (study)->title != NULL)
    title = ll_report_choices_of (study)->title;
  if (title == NULL)
    title = _ (study->model->label);
  return cut_short (title);
}

static void
shorten_names (LlPages *pages, const LlNetwork *network)
{
  for (guint i = 0; i < network->nodes->len; i++)
    {
      ll_pages_shorten (pages, ll_network_node (network, i)->id);
      ll_pages_shorten (pages, ll_network_node (network, i)->label);
    }
}

static void
shorten_all_names (LlPages *pages, const LlStudy *study)
{
  g_autoptr (GPtrArray) scenarios = ll_scenarios_list_shown (study);

  shorten_names (pages, study->network);
  for (guint i = 0; i < scenarios->len; i++)
    if (((const LlScenario *) scenarios->pdata[i])->design->network != study->network)
      shorten_names (pages, ((const LlScenario *) scenarios->pdata[i])->design->network);
}

static void
report_clear (LlReport *report)
{
  g_clear_pointer (&report->pages, ll_pages_free);
  g_clear_pointer (&report->curve, ll_chart_unref);
  g_clear_pointer (&report->applied, ll_part_unref);
  g_clear_pointer (&report->before, ll_study_unref);
  g_clear_pointer (&report->block_before, ll_block_unref);
  g_clear_pointer (&report->forecast_before, ll_part_unref);
  ll_item_names_free (report->names);
  g_ptr_array_unref (report->methods);
  g_hash_table_unref (report->said);
  ll_results_unref ((LlResults *) report->results);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (LlReport, report_clear)

static void
add_title (LlReport *report, const char *title, const char *author)
{
  g_autoptr (GDateTime) now = g_date_time_new_now_local ();
  g_autofree char *date = g_date_time_format (now, "%F");

  ll_pages_add_text (report->pages, LL_TEXT_TITLE, "%s", title);
  ll_pages_add_text (report->pages, LL_TEXT_NOTE, "%s%s%s", author != NULL ? author : "",
                     author != NULL ? "  ·  " : "", date);
}

/* One that has its title, and neither a curve nor a section. */
static LlReport
begin_report (const LlStudy *study, const LlResults *results, const LlReportOptions *options,
              LlNotices *left_out)
{
  g_autofree char *title = choose_title (study, options);
  const LlReportChoices *choices = ll_report_choices_of (study);
  g_autofree char *author = choices->author != NULL ? cut_short (choices->author) : NULL;
  g_autofree char *footer = g_strconcat ("Lightload " LL_VERSION "  ·  ", title, NULL);
  const LlTheme *theme =
      ll_figure_style_of (study)->greyscale ? ll_theme_get_grey () : ll_theme_get (FALSE, FALSE);
  LlResults *final = ll_results_new (results->model, results->sweeps);
  LlReport report = { study,
                      final,
                      options,
                      ll_pages_new (options->paper, title, author, footer, theme),
                      ll_item_names_new (study),
                      left_out,
                      ll_results_list_methods (results, study),
                      g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL),
                      .forecast = ll_study_get_current_answer (study, &ll_forecast_question) };

  report.applied = ll_applied_find_standing (study, &report.before);
  shorten_all_names (report.pages, study);
  copy_final_entries (final->entries, results->entries);
  copy_final_entries (final->current, results->current);
  add_title (&report, title, author);
  return report;
}

LlPages *
ll_report_draft (const LlStudy *study, const LlResults *results, const LlChart *curve,
                 const LlReportOptions *options)
{
  g_auto (LlReport) report = begin_report (study, results, options, NULL);

  report.is_draft = TRUE;
  report.curve = ll_report_curve_new (study, report.results, NULL);
  if (report.curve == NULL && curve != NULL)
    report.curve = ll_chart_ref (curve);
  ll_report_add_summary (&report, NULL);
  return g_steal_pointer (&report.pages);
}

/* Only like methods are compared, so a scenario that was kept by analysis gets its answer too. One that
 * cannot be solved stays as it is. */
static LlStudy *
with_scenarios_answered (const LlStudy *study, const LlWork *work)
{
  g_autoptr (GPtrArray) shown = ll_scenarios_list_shown (study);
  LlStudy *copy = ll_study_copy (study);

  for (guint i = 0; i < shown->len; i++)
    {
      LlWork step = ll_work_step (work, 0, 0);
      g_autoptr (LlScenario) answered = ll_scenario_with_answer (shown->pdata[i], study, &step, NULL);

      if (answered != NULL && answered != shown->pdata[i])
        ll_scenarios_take_results (copy, answered, NULL);
    }
  return copy;
}

gboolean
ll_report_save (const LlStudy *as_given, const LlResults *results, const LlReportOptions *options,
                GFile *file, LlNotices *notices, const LlWork *work, GError **error)
{
  static void (*const add_section[]) (LlReport *) = {
    [LL_REPORT_ASSUMPTIONS] = ll_report_add_design, [LL_REPORT_RESULTS] = ll_report_add_results,
    [LL_REPORT_PLANNING] = ll_report_add_answers,   [LL_REPORT_SCENARIOS] = ll_report_add_scenarios,
    [LL_REPORT_LINKS] = ll_report_add_links,        [LL_REPORT_METHODS] = ll_report_add_methods,
  };
  g_autoptr (LlStudy) study = with_scenarios_answered (as_given, work);
  g_autoptr (LlNotices) problems = ll_notices_new ();
  LlWork asking = ll_work_step (work, 0, 0.7), comparing = ll_work_step (work, 0.7, 0.8);
  LlWork charting = ll_work_step (work, 0.8, 0.9), writing = ll_work_step (work, 0.9, 1);

  ll_report_ask_what_to_do (study, results, problems, &asking);

  g_auto (LlReport) report = begin_report (study, results, options, notices);

  ll_report_solve_before (&report, &comparing);

  /* A forecast has its own curve, against the year. */
  report.curve = ll_report_curve_new (study, report.results, report.forecast == NULL ? &charting : NULL);
  ll_work_report (&writing, 0, "%s", _ ("Writing the report"));
  ll_report_add_summary (&report, problems);
  for (guint section = 0; section < LL_REPORT_N_SECTIONS; section++)
    {
      if (ll_report_choices_of (study)->omitted & 1U << section)
        continue;
      add_section[section](&report);
      if (section == LL_REPORT_RESULTS)
        ll_report_add_circuits (&report, work->cancellable);
    }

  g_autoptr (GBytes) pdf = ll_pages_to_pdf (report.pages, &writing, error);

  return pdf != NULL && ll_file_write (file, g_bytes_get_data (pdf, NULL), g_bytes_get_size (pdf), error);
}
