#include "ui/figure/chart/ll-legend.h"

#include "core/base/ll-error.h"
#include "ui/figure/chart/ll-chart-marks.h"

#include <math.h>

#define ROW_HEIGHT 16.0
#define LINE_SWATCH 26.0
#define POINT_SWATCH 10.0
#define SWATCH_GAP 5.0
#define ENTRY_GAP 13.0
#define WIDEST_TEXT 260.0
#define MOST_LINES 3
#define MOST_GROUPS 64
#define MOST_COLUMNS 4
#define SHARE_ABOVE 0.3  /* of the height, at most */
#define SHARE_BESIDE 0.4 /* of the width, at most */

typedef enum
{
  ENTRY_HEADING,
  ENTRY_GROUP,
  ENTRY_MORE,
  ENTRY_METHOD,
  ENTRY_BOUND,
  ENTRY_ESTIMATE,
  ENTRY_ZERO,
  ENTRY_PARTIAL,
  ENTRY_STALE,
} EntryKind;

typedef struct
{
  EntryKind kind;
  guint index; /* of the group or the method */
  PangoLayout *text;
  double swatch, width; /* the second includes the first */
  double excess;        /* of height, from lines after the first */
  double x, y;
  gboolean shown;
} Entry;

typedef struct
{
  gboolean beside;
  double width; /* to flow in */
  guint n_groups;
} Arrangement;

static Entry *
entry_at (const LlLegend *legend, guint index)
{
  return &g_array_index (legend->entries, Entry, index);
}

static void
entry_clear (gpointer entry)
{
  g_object_unref (((Entry *) entry)->text);
}

static void
add_entry (LlLegend *legend, EntryKind kind, guint index, const char *text, double swatch, double room)
{
  Entry entry = { kind, index, .swatch = swatch > 0 ? swatch + SWATCH_GAP : 0 };

  entry.text = ll_chart_lines_new (text, fmin (room - entry.swatch, WIDEST_TEXT), MOST_LINES, FALSE);
  entry.excess = ll_chart_lines_excess (entry.text);
  legend->has_cut_text |= pango_layout_is_ellipsized (entry.text);
  ll_text_layout_size (entry.text, &entry.width, NULL);
  entry.width += entry.swatch;
  g_array_append_val (legend->entries, entry);
}

static char *
count_hidden (guint n_hidden)
{
  return g_strdup_printf (g_dngettext (GETTEXT_PACKAGE, "and %u more", "and %u more", n_hidden), n_hidden);
}

static void
add_groups (LlLegend *legend, double room)
{
  const LlChart *chart = legend->chart;
  g_autofree char *widest_count = count_hidden (chart->groups->len);

  if (chart->groups_title != NULL)
    add_entry (legend, ENTRY_HEADING, 0, chart->groups_title, 0, room);
  for (guint i = 0; i < MIN (chart->groups->len, MOST_GROUPS); i++)
    add_entry (legend, ENTRY_GROUP, i, ll_chart_group (chart, i)->label,
               chart->summary.n_analyses > 0 ? LINE_SWATCH : POINT_SWATCH, room);
  add_entry (legend, ENTRY_MORE, 0, widest_count, 0, room);
}

static void
add_methods_and_signs (LlLegend *legend, double room)
{
  const LlChart *chart = legend->chart;

  for (guint i = 0; i < chart->methods->len; i++)
    {
      const LlChartMethod *method = ll_chart_method (chart, i);
      g_autofree char *title = ll_chart_method_title (method);
      /* Translators: %s is "Simulation". */
      g_autofree char *text =
          method->simulated ? g_strdup_printf (_ ("%s, 95%% interval"), title) : g_strdup (title);

      /* Beside the groups' lines, a line for the only method would read as one more of them. */
      double line = chart->methods->len == 1 && chart->groups->len > 1 ? 0 : LINE_SWATCH;

      add_entry (legend, ENTRY_METHOD, i, text, method->simulated || chart->of_cells ? POINT_SWATCH : line,
                 room);
    }
  if (chart->summary.has_bound)
    add_entry (legend, ENTRY_BOUND, 0,
               chart->of_losses ? _ ("No loss seen: upper bound") : _ ("Never seen: upper bound"),
               POINT_SWATCH, room);
  if (chart->summary.has_estimate)
    add_entry (legend, ENTRY_ESTIMATE, 0, _ ("Estimate: only its bound is confirmed"), POINT_SWATCH, room);
  if (chart->summary.has_zero && chart->y.logarithmic)
    add_entry (legend, ENTRY_ZERO, 0, _ ("Zero: off the scale"), POINT_SWATCH, room);
  if (chart->summary.has_partial)
    add_entry (legend, ENTRY_PARTIAL, 0, _ ("Provisional"), POINT_SWATCH, room);
  if (chart->summary.has_stale)
    add_entry (legend, ENTRY_STALE, 0, _ ("Out of date"), POINT_SWATCH, room);
}

static double
widest (const LlLegend *legend, EntryKind first, EntryKind last)
{
  double width = 0;

  for (guint i = 0; i < legend->entries->len; i++)
    if (entry_at (legend, i)->kind >= first && entry_at (legend, i)->kind <= last)
      width = fmax (width, entry_at (legend, i)->width);
  return width;
}

static double
width_in_one_row (const LlLegend *legend, EntryKind first, EntryKind last)
{
  double width = -ENTRY_GAP;

  for (guint i = 0; i < legend->entries->len; i++)
    if (entry_at (legend, i)->kind >= first && entry_at (legend, i)->kind <= last)
      width += entry_at (legend, i)->width + ENTRY_GAP;
  return width;
}

/* Sets the entries in rows, like words. Groups that take several rows line up in columns, if two fit. */
static void
arrange (LlLegend *legend, Arrangement how)
{
  double column = widest (legend, ENTRY_GROUP, ENTRY_GROUP), x = 0, y = 0, excess = 0;
  gboolean in_columns = how.beside
                        || (width_in_one_row (legend, ENTRY_HEADING, ENTRY_GROUP) > how.width
                            && 2 * column + ENTRY_GAP <= how.width);

  legend->beside = how.beside;
  legend->n_hidden = legend->chart->groups->len > 1 ? legend->chart->groups->len - how.n_groups : 0;
  legend->width = 0;
  for (guint i = 0; i < legend->entries->len; i++)
    {
      Entry *entry = entry_at (legend, i);
      gboolean opens_groups = entry->kind == ENTRY_GROUP && entry->index == 0;
      gboolean opens_methods = entry->kind == ENTRY_METHOD && entry->index == 0;
      double needed = opens_methods ? width_in_one_row (legend, ENTRY_METHOD, ENTRY_STALE)
                      : entry->kind == ENTRY_GROUP && in_columns ? column
                                                                 : entry->width;

      entry->shown = entry->kind == ENTRY_GROUP  ? entry->index < how.n_groups
                     : entry->kind == ENTRY_MORE ? legend->n_hidden > 0
                                                 : TRUE;
      if (!entry->shown)
        continue;
      if (x > 0
          && (x + needed > how.width + 0.01 || (opens_groups && in_columns)
              || (how.beside && entry->kind >= ENTRY_METHOD)))
        {
          x = 0;
          y += ROW_HEIGHT + excess + (opens_methods && how.beside ? ROW_HEIGHT / 2 : 0);
          excess = 0;
        }
      excess = fmax (excess, entry->excess);
      entry->x = x;
      entry->y = y + ROW_HEIGHT / 2;
      legend->width = fmax (legend->width, x + entry->width);
      x += (opens_methods ? entry->width : needed) + ENTRY_GAP;
    }
  legend->height = y + ROW_HEIGHT + excess;
}

/* Drops groups until the legend fits, and scores what is left for the plot. Below 0 it does not fit. */
static double
fit (LlLegend *legend, Arrangement *how, double width, double height)
{
  double most_height = how->beside ? height : fmax (height * SHARE_ABOVE, 2 * ROW_HEIGHT);
  guint fewest = MIN (legend->chart->groups->len, 4);
  double plot_width, plot_height;

  how->n_groups = MIN (legend->chart->groups->len, MOST_GROUPS);
  for (arrange (legend, *how); legend->height > most_height && how->n_groups > fewest; arrange (legend, *how))
    how->n_groups--;
  if (how->beside && (legend->height > most_height || legend->width > width * SHARE_BESIDE))
    return -1;

  /* Width beyond that of a well-shaped plot is worth little. */
  plot_height = fmax (how->beside ? height : height - legend->height, 0);
  plot_width = fmin (how->beside ? width - legend->width : width, 2 * height);
  return how->n_groups + plot_width * plot_height / (width * height + 1);
}

LlLegend *
ll_legend_new (const LlChart *chart, double width, double height)
{
  LlLegend *legend = g_new0 (LlLegend, 1);
  Arrangement best = { FALSE, width };
  double best_score;

  legend->chart = chart;
  legend->entries = g_array_new (FALSE, FALSE, sizeof (Entry));
  g_array_set_clear_func (legend->entries, entry_clear);
  if (chart->groups->len > 1)
    add_groups (legend, width);
  add_methods_and_signs (legend, width);

  best_score = fit (legend, &best, width, height);
  for (guint n_columns = 1; n_columns <= MOST_COLUMNS; n_columns++)
    {
      Arrangement how = { TRUE,
                          n_columns * (widest (legend, ENTRY_GROUP, ENTRY_GROUP) + ENTRY_GAP) - ENTRY_GAP };
      double score = fit (legend, &how, width, height);

      if (score > best_score)
        {
          best = how;
          best_score = score;
        }
    }
  arrange (legend, best);

  for (guint i = 0; i < legend->entries->len; i++)
    if (entry_at (legend, i)->kind == ENTRY_MORE)
      {
        g_autofree char *count = count_hidden (legend->n_hidden);

        pango_layout_set_text (entry_at (legend, i)->text, count, -1);
      }
  return legend;
}

void
ll_legend_free (LlLegend *legend)
{
  g_array_unref (legend->entries);
  g_free (legend);
}

static LlSeriesStyle
style_of (const LlChart *chart, const Entry *entry, const LlTheme *theme)
{
  LlSeriesStyle style = { theme->text, theme->background };

  if (entry->kind == ENTRY_GROUP)
    style = ll_series_style (chart, entry->index, 0, theme);
  else if (entry->kind == ENTRY_METHOD)
    style = ll_series_style (chart, 0, entry->index, theme);
  if (entry->kind == ENTRY_METHOD && chart->groups->len > 1)
    style = (LlSeriesStyle){ theme->text, theme->background, .dash = style.dash };
  return entry->kind == ENTRY_STALE || !chart->summary.has_fresh ? ll_series_style_greyed (style, theme)
                                                                 : style;
}

static void
draw_line_swatch (cairo_t *cr, const LlSeriesStyle *style, double x, double y)
{
  cairo_move_to (cr, x - LINE_SWATCH / 2, y);
  cairo_rel_line_to (cr, LINE_SWATCH, 0);
  ll_mark_stroke (cr, style, LL_LINE_WIDTH);
}

static void
draw_point_swatch (cairo_t *cr, const LlSeriesStyle *style, double x, double y, gboolean partial)
{
  ll_mark_error_bar (cr, style, &(LlErrorBar){ x, y - 6, y + 6, .partial = partial }, 1);
  ll_mark_shape (cr, style, x, y, LL_MARKER_RADIUS * 0.85, partial);
}

static void
draw_swatch (cairo_t *cr, const LlChart *chart, const Entry *entry, const LlSeriesStyle *style, double x,
             double y)
{
  gboolean simulated = entry->kind == ENTRY_METHOD && ll_chart_method (chart, entry->index)->simulated;

  if (entry->kind == ENTRY_BOUND)
    ll_mark_bound (cr, style, x, y - 5.5, 12, FALSE);
  else if (entry->kind == ENTRY_ESTIMATE)
    ll_mark_estimate (cr, style, x, y);
  else if (entry->kind == ENTRY_ZERO)
    ll_mark_zero (cr, style, x, y);
  else if (entry->kind == ENTRY_STALE || chart->of_cells)
    ll_mark_shape (cr, &(LlSeriesStyle){ style->colour, .shape = 1 }, x, y, 5, FALSE);
  else if (entry->kind == ENTRY_PARTIAL || simulated)
    draw_point_swatch (cr, style, x, y, !simulated);
  else
    {
      if (chart->summary.n_analyses > 0)
        draw_line_swatch (cr, style, x, y);
      if (entry->kind == ENTRY_GROUP && chart->summary.has_simulation)
        ll_mark_shape (cr, style, x, y, LL_MARKER_RADIUS, FALSE);
      else if (style->marked_line
               || (chart->separate && (entry->kind == ENTRY_GROUP || chart->groups->len == 1)))
        ll_mark_shape (cr, style, x, y, LL_LINE_MARKER_RADIUS, TRUE);
    }
}

void
ll_legend_draw (const LlLegend *legend, cairo_t *cr, double x, double y, const LlTheme *theme)
{
  for (guint i = 0; i < legend->entries->len; i++)
    {
      const Entry *entry = entry_at (legend, i);
      LlSeriesStyle style = style_of (legend->chart, entry, theme);

      if (!entry->shown)
        continue;
      if (entry->swatch > 0)
        draw_swatch (cr, legend->chart, entry, &style, x + entry->x + (entry->swatch - SWATCH_GAP) / 2,
                     y + entry->y);
      ll_set_colour (cr, entry->swatch > 0 ? theme->text : theme->faint_text, 1);
      ll_text_layout_draw (cr, entry->text, x + entry->x + entry->swatch, y + entry->y + entry->excess / 2, 0,
                           0.5);
    }
}
