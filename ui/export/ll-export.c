#include "ui/export/ll-export.h"

#include "core/base/ll-file.h"
#include "core/figure/ll-figure-style.h"
#include "core/formats/import/graphs/ll-network-write.h"
#include "core/formats/ll-results-text.h"
#include "core/plan/forecast/ll-forecast-rows.h"
#include "ui/figure/chart/ll-chart-figure.h"
#include "ui/figure/chart/ll-chart-marks.h"
#include "ui/figure/map/ll-map-export.h"

/* Of a text's preview; lengths are in points. */
#define TEXT_LINES 30
#define TEXT_COLUMNS 110
#define TEXT_SIZE 10.0
#define LINE_HEIGHT 14.0
#define TEXT_WIDTH 520.0

static const struct
{
  const char *label, *suffix, *endings[4];
} kinds[] = {
  [LL_EXPORT_RESULTS_CHART] = { N_ ("Chart of the results"), "-chart", { ".pdf", ".svg", ".png" } },
  [LL_EXPORT_SHOWN_CHART] = { N_ ("Chart in view"), "-chart", { ".pdf", ".svg", ".png" } },
  [LL_EXPORT_MAP] = { N_ ("Map"), "-picture", { ".pdf", ".svg", ".png" } },
  [LL_EXPORT_REPORT] = { N_ ("Report"), "-report", { ".pdf" } },
  [LL_EXPORT_BILL] = { N_ ("Bill of materials"), "-bill", { ".csv" } },
  [LL_EXPORT_TOTALS] = { N_ ("Table of totals"), "-results", { ".csv" } },
  [LL_EXPORT_ITEMS] = { N_ ("Table of every item"), "-items", { ".csv" } },
  [LL_EXPORT_NETWORK] = { N_ ("Network"), "-network", { ".graphml" } },
  [LL_EXPORT_NETWORK_MAP] = { N_ ("Network for a GIS"), "-network", { ".geojson" } },
  [LL_EXPORT_NETWORK_JSON] = { N_ ("Network for a simulator"), "-network", { ".json" } },
};

LlExport *
ll_export_copy (const LlExport *export)
{
  LlExport *copy = g_memdup2 (export, sizeof *export);

  copy->study = ll_study_ref (export->study);
  copy->results = export->results != NULL ? ll_results_ref (export->results) : NULL;
  copy->chart = export->chart != NULL ? ll_chart_ref (export->chart) : NULL;
  copy->scores = export->scores != NULL ? ll_link_scores_ref (export->scores) : NULL;
  copy->name = g_strdup (export->name);
  return copy;
}

void
ll_export_free (LlExport *export)
{
  ll_study_unref (export->study);
  g_clear_pointer (&export->results, ll_results_unref);
  g_clear_pointer (&export->chart, ll_chart_unref);
  g_clear_pointer (&export->scores, ll_link_scores_unref);
  g_free (export->name);
  g_free (export);
}

LlExport *
ll_export_follow (const LlExport *export, const LlStudy *study, const LlResults *results)
{
  g_autoptr (LlStudy) styled = NULL;
  LlExport now = *export;

  if (export->is_documents)
    {
      now.study = (LlStudy *) study;
      now.results = (LlResults *) results;
    }
  else if (study->model == export->study->model)
    {
      g_autoptr (LlFigureStyle) style = ll_figure_style_copy (study);

      now.study = styled = ll_study_copy (export->study);
      ll_figure_style_store (style, styled, NULL);
    }
  return ll_export_copy (&now);
}

const char *
ll_export_get_label (const LlExport *export)
{
  if (export->kind == LL_EXPORT_MAP && !export->study->model->uses_network)
    return _ ("Picture");
  return _ (kinds[export->kind].label);
}

const char *
ll_export_get_suffix (const LlExport *export)
{
  return kinds[export->kind].suffix;
}

const char *const *
ll_export_list_endings (const LlExport *export)
{
  return kinds[export->kind].endings;
}

LlReportOptions
ll_export_get_report_options (const LlExport *export)
{
  return (LlReportOptions){ export->paper, export->with_land, export->name };
}

static const LlNetworkFormat *
find_network_format (const LlExport *export)
{
  return ll_network_format_for_ending (kinds[export->kind].endings[0]);
}

const char *
ll_export_describe_gaps (const LlExport *export)
{
  if (export->kind >= LL_EXPORT_NETWORK)
    return find_network_format (export)->describe_gaps (export->study, TRUE);
  if (export->results == NULL
      || (export->kind != LL_EXPORT_RESULTS_CHART && export->kind != LL_EXPORT_TOTALS
          && export->kind != LL_EXPORT_ITEMS))
    return "";
  for (guint i = 0; i < export->results->entries->len; i++)
    {
      const LlEntry *entry = ll_entry_at (export->results->entries, i);

      if (entry->stale)
        return _ ("Results that are out of date are left out.");
      if (entry->block->error != NULL)
        return _ ("Points that could not be solved are left out.");
      if (export->kind == LL_EXPORT_ITEMS && !entry->block->detailed)
        return _ ("This sweep is too large to keep every item at every point.");
    }
  return "";
}

static gboolean
check_results (const LlExport *export, GError **error)
{
  return (export->results != NULL && export->results->model == export->study->model)
         || ll_bad_input (error, _ ("There are no results to show yet."));
}

gboolean
ll_export_has_bill (const LlStudy *study)
{
  const LlForecast *forecast = ll_study_get_current_answer (study, &ll_forecast_question);

  return forecast != NULL && forecast->purchases->len > 0;
}

static char *
write_bill (const LlStudy *study, GError **error)
{
  if (!ll_export_has_bill (study))
    {
      ll_bad_input (error, _ ("The study has no plan that is up to date."));
      return NULL;
    }
  return ll_forecast_bill_to_csv (ll_study_get_part (study, &ll_forecast_question.kind), study->network);
}

static char *
write_text (const LlExport *export, GError **error)
{
  if (export->kind == LL_EXPORT_BILL)
    return write_bill (export->study, error);
  if (export->kind >= LL_EXPORT_NETWORK)
    return find_network_format (export)->write (export->study);
  if (!check_results (export, error))
    return NULL;
  if (export->kind == LL_EXPORT_TOTALS)
    return ll_results_to_csv (export->results, FALSE);

  LlRowSource rows = ll_results_as_rows (export->results, TRUE);

  ll_rows_name_by (&rows, export->study);
  return ll_rows_to_csv (&rows);
}

static void
draw_lines (cairo_t *cr, double width, double height, const LlTheme *theme, gconstpointer data)
{
  const char *const *lines = data;

  ll_set_colour (cr, theme->text, 1);
  for (guint i = 0; i < TEXT_LINES && lines[i] != NULL; i++)
    {
      g_autofree char *start =
          g_utf8_substring (lines[i], 0, MIN (g_utf8_strlen (lines[i], -1), TEXT_COLUMNS));

      ll_draw_text (cr, start, TEXT_SIZE, LINE_HEIGHT, LINE_HEIGHT * (i + 1), 0, 0);
    }
}

static gboolean
picture_text (const LlExport *export, LlExportPicture *picture, GError **error)
{
  g_autofree char *text = write_text (export, error);

  if (text == NULL)
    return FALSE;
  picture->source = g_strsplit (g_strdelimit (text, "\r", ' '), "\n", TEXT_LINES + 1);
  picture->free_source = (GDestroyNotify) g_strfreev;
  picture->drawing =
      (LlDrawing){ TEXT_WIDTH, LINE_HEIGHT * (TEXT_LINES + 2), .draw = draw_lines, .data = picture->source };
  picture->remarks = g_strdup (ll_export_describe_gaps (export));
  return TRUE;
}

static gboolean
picture_chart (const LlExport *export, LlExportPicture *picture, GError **error)
{
  if (export->kind == LL_EXPORT_SHOWN_CHART && !export->chart->summary.has_fresh)
    return ll_bad_input (error, _ ("This chart has no value that is up to date."));

  LlChartFigure *figure = export->kind == LL_EXPORT_SHOWN_CHART
                              ? ll_chart_figure_new_as_shown (export->chart, export->study)
                              : ll_chart_figure_new (export->study, export->results, error);

  if (figure == NULL)
    return FALSE;
  *picture =
      (LlExportPicture){ figure->drawing, ll_notices_join (figure->notices, " "),
                         ll_chart_figure_describe (figure), figure, (GDestroyNotify) ll_chart_figure_free };
  return TRUE;
}

static void
draw_map (cairo_t *cr, double width, double height, const LlTheme *theme, gconstpointer data)
{
  const LlMap *map = data;
  double scale = ll_figure_style_page (ll_figure_style_of (map->study)).text_size / LL_CHART_TEXT_SIZE;

  cairo_scale (cr, scale, scale);
  ll_map_draw_fitted (cr, width / scale, height / scale, theme, map);
}

static void
picture_map (const LlExport *export, LlExportPicture *picture)
{
  const LlFigureStyle *style = ll_figure_style_of (export->study);
  LlFigurePage page = ll_figure_style_page (style);
  LlMap *map = ll_map_new (export->study, export->scores == NULL ? export->results : NULL);
  LlPoint size =
      style->size == LL_SIZE_STANDARD ? ll_map_choose_page (map) : (LlPoint){ page.width, page.height };

  map->show_land = export->with_land;
  ll_map_set_scores (map, export->scores);
  *picture = (LlExportPicture){ { size.x, size.y, page.pixels_per_inch, style->greyscale, draw_map, map },
                                .source = map,
                                .free_source = (GDestroyNotify) ll_map_free };
}

static gboolean
picture_report (const LlExport *export, LlExportPicture *picture, GError **error)
{
  if (!check_results (export, error))
    return FALSE;

  LlReportOptions options = ll_export_get_report_options (export);
  LlPages *pages = ll_report_draft (export->study, export->results, export->chart, &options);

  *picture = (LlExportPicture){ ll_pages_get_first (pages), .source = pages,
                                .free_source = (GDestroyNotify) ll_pages_free };
  return TRUE;
}

LlExportPicture *
ll_export_draw (const LlExport *export, GError **error)
{
  g_autoptr (LlExportPicture) picture = g_new0 (LlExportPicture, 1);
  gboolean drawn = TRUE;

  if (export->kind == LL_EXPORT_MAP)
    picture_map (export, picture);
  else if (export->kind == LL_EXPORT_REPORT)
    drawn = picture_report (export, picture, error);
  else
    drawn = (ll_export_is_figure (export) ? picture_chart : picture_text) (export, picture, error);
  if (picture->description == NULL)
    picture->description = g_strdup (ll_export_get_label (export));
  return drawn ? g_steal_pointer (&picture) : NULL;
}

void
ll_export_picture_free (LlExportPicture *picture)
{
  if (picture->free_source != NULL)
    picture->free_source (picture->source);
  g_free (picture->remarks);
  g_free (picture->description);
  g_free (picture);
}

gboolean
ll_export_save (const LlExport *export, GFile *file, GError **error)
{
  g_return_val_if_fail (export->kind != LL_EXPORT_REPORT, FALSE);

  if (ll_export_is_figure (export))
    {
      g_autoptr (LlExportPicture) picture = ll_export_draw (export, error);

      return picture != NULL && ll_drawing_save (&picture->drawing, file, error);
    }

  g_autofree char *text = write_text (export, error);

  return text != NULL && ll_file_write (file, text, strlen (text), error);
}
