#include "app/cli/ll-cli-figure.h"

#include "core/base/ll-number.h"
#include "ui/figure/chart/ll-chart-export.h"
#include "ui/figure/chart/ll-chart-figure.h"
#include "ui/figure/chart/ll-chart-style.h"

static void
axis_clear (LlCliAxis *axis)
{
  g_free (axis->title);
  g_free (axis->range);
  g_free (axis->scale);
}

void
ll_cli_figure_clear (LlCliFigure *figure)
{
  g_free (figure->metric);
  g_free (figure->title);
  g_free (figure->legend_title);
  g_free (figure->size);
  g_free (figure->text_size);
  axis_clear (&figure->x);
  axis_clear (&figure->y);
  g_strfreev (figure->names);
}

/* Texts are taken as file names, byte for byte, so that UTF-8 passes in the C locale too. */
void
ll_cli_figure_add_options (LlCliFigure *figure, GOptionContext *options)
{
  const GOptionEntry entries[] = {
    { "metric", 0, 0, G_OPTION_ARG_FILENAME, &figure->metric, N_ ("The metric to plot, such as utilization"),
      "NAME[,NAME]" },
    { "title", 0, 0, G_OPTION_ARG_FILENAME, &figure->title, N_ ("The chart's title"), "TEXT" },
    { "no-title", 0, 0, G_OPTION_ARG_NONE, &figure->no_title, N_ ("Leave out the chart's title") },
    { "x-title", 0, 0, G_OPTION_ARG_FILENAME, &figure->x.title, N_ ("The x axis's title"), "TEXT" },
    { "y-title", 0, 0, G_OPTION_ARG_FILENAME, &figure->y.title, N_ ("The y axis's title"), "TEXT" },
    { "x-range", 0, 0, G_OPTION_ARG_FILENAME, &figure->x.range,
      N_ ("The x axis's limits; either may be left out"), "FROM:TO" },
    { "y-range", 0, 0, G_OPTION_ARG_FILENAME, &figure->y.range,
      N_ ("The y axis's limits; either may be left out"), "FROM:TO" },
    { "x-scale", 0, 0, G_OPTION_ARG_FILENAME, &figure->x.scale, N_ ("The x axis's scale"),
      "automatic|linear|log" },
    { "y-scale", 0, 0, G_OPTION_ARG_FILENAME, &figure->y.scale, N_ ("The y axis's scale"), "linear|log" },
    { "legend-title", 0, 0, G_OPTION_ARG_FILENAME, &figure->legend_title, N_ ("The legend's heading"),
      "TEXT" },
    { "series-name", 0, 0, G_OPTION_ARG_FILENAME_ARRAY, &figure->names,
      N_ ("Rename what the legend calls LABEL"), "LABEL=NAME" },
    { "size", 0, 0, G_OPTION_ARG_FILENAME, &figure->size,
      N_ ("The chart's size: standard, one-column, two-columns, slide, or WIDTHxHEIGHT in mm"), "SIZE" },
    { "text-size", 0, 0, G_OPTION_ARG_FILENAME, &figure->text_size, N_ ("The size of the chart's text"),
      "POINTS" },
    { "greyscale", 0, 0, G_OPTION_ARG_NONE, &figure->greyscale, N_ ("Draw figures without colour") },
    { "colour", 0, 0, G_OPTION_ARG_NONE, &figure->colour, N_ ("Draw figures in colour") },
    { "no-style", 0, 0, G_OPTION_ARG_NONE, &figure->no_style,
      N_ ("Leave out the study's own titles, ranges, names, metric, size and greyscale") },
    G_OPTION_ENTRY_NULL,
  };

  g_option_context_add_main_entries (options, entries, GETTEXT_PACKAGE);
}

/* Puts the option's name before an error that is set. Returns FALSE. */
static gboolean
blame (const char *option, GError **error)
{
  g_prefix_error (error, "%s: ", option);
  return ll_cli_blame_usage (error);
}

static gboolean
read_limit (const char *text, double *limit)
{
  *limit = NAN;
  return *text == '\0' || ll_number_parse (text, limit);
}

static gboolean
apply_axis (const LlCliAxis *given, const char *option, gboolean logarithmic, LlAxisStyle *axis,
            GError **error)
{
  g_autofree char *range = given->range != NULL ? g_utf8_make_valid (given->range, -1) : NULL;
  g_auto (GStrv) ends = range != NULL ? g_strsplit (range, ":", -1) : NULL;

  if (given->title != NULL)
    ll_caption_set_text (&axis->title, given->title);
  if (ends == NULL)
    return TRUE;
  if (g_strv_length (ends) != 2 || !read_limit (ends[0], &axis->min) || !read_limit (ends[1], &axis->max))
    return ll_cli_bad_usage (error, _ ("%s takes FROM:TO, FROM: or :TO, not \"%s\""), option, range);
  return ll_axis_style_check (&(LlAxisStyle){ NULL, axis->min, axis->max }, logarithmic, error)
         || blame (option, error);
}

static gboolean
apply_names (const LlCliFigure *figure, LlCaption *caption, GError **error)
{
  for (char **text = figure->names; text != NULL && *text != NULL; text++)
    {
      g_auto (GStrv) sides = g_strsplit (*text, "=", 2);

      if (!g_utf8_validate (*text, -1, NULL))
        return ll_cli_bad_usage (error, _ ("%s takes UTF-8 text"), "--series-name");
      if (g_strv_length (sides) != 2 || *g_strstrip (sides[0]) == '\0')
        return ll_cli_bad_usage (error, _ ("--series-name takes LABEL=NAME, not \"%s\""), *text);
      ll_caption_set_name (caption, sides[0], sides[1]);
    }
  return TRUE;
}

static gboolean
apply_caption (const LlCliFigure *figure, gboolean log_y, LlCaption *caption, GError **error)
{
  double scale = caption->x_scale;

  if (figure->x.scale != NULL
      && !ll_key_parse_number (&ll_figure_keys[LL_FIGURE_X_SCALE], figure->x.scale, &scale, error))
    return blame ("--x-scale", error);
  caption->x_scale = (LlAxisScale) scale;
  if (figure->title != NULL)
    ll_caption_set_text (&caption->title, figure->title);
  if (figure->title != NULL || figure->no_title)
    caption->untitled = figure->no_title;
  if (figure->legend_title != NULL)
    ll_caption_set_text (&caption->legend_title, figure->legend_title);
  return apply_axis (&figure->x, "--x-range", caption->x_scale == LL_AXIS_LOG, &caption->x, error)
         && apply_axis (&figure->y, "--y-range", log_y, &caption->y, error)
         && apply_names (figure, caption, error);
}

static gboolean
apply_size (const char *text, LlFigureStyle *style, GError **error)
{
  g_autofree char *valid = g_utf8_make_valid (text, -1);
  g_auto (GStrv) sides = g_strsplit (valid, "x", -1);
  double size;

  if (g_ascii_isdigit (*text) && g_strv_length (sides) == 2)
    {
      style->size = LL_SIZE_CUSTOM;
      style->text_size = NAN;
      return (ll_key_parse_number (&ll_figure_keys[LL_FIGURE_WIDTH], sides[0], &style->width, error)
              && ll_key_parse_number (&ll_figure_keys[LL_FIGURE_HEIGHT], sides[1], &style->height, error))
             || blame ("--size", error);
    }
  if (g_ascii_isdigit (*text) || !ll_key_parse_number (&ll_figure_keys[LL_FIGURE_SIZE], valid, &size, NULL)
      || size == LL_SIZE_CUSTOM)
    return ll_cli_bad_usage (error,
                             _ ("--size takes standard, one-column, two-columns, slide, or millimetres such "
                                "as 120x80, not \"%s\""),
                             valid);
  ll_figure_style_set_size (style, (LlFigureSize) size);
  return TRUE;
}

static gboolean
apply_page (const LlCliFigure *figure, LlFigureStyle *style, GError **error)
{
  if (figure->greyscale || figure->colour)
    style->greyscale = figure->greyscale;
  if (figure->size != NULL && !apply_size (figure->size, style, error))
    return FALSE;
  return figure->text_size == NULL
         || ll_key_parse_number (&ll_figure_keys[LL_FIGURE_TEXT_SIZE], figure->text_size, &style->text_size,
                                 error)
         || blame ("--text-size", error);
}

static gboolean
apply_y_scale (const char *name, LlSection *section, GError **error)
{
  int choice = ll_cli_choose ("--y-scale", name, (const char *const[]){ "log", "linear", NULL }, error);

  if (name != NULL)
    section->linear = choice == 1;
  return choice >= 0;
}

/* The metric is part of what names the chart, so it goes into the study before the words do. */
static gboolean
apply_metric (const LlCliFigure *figure, LlStudy *study, gboolean new_chart, GError **error)
{
  g_autoptr (LlFigureStyle) style =
      figure->no_style ? ll_figure_style_new (study->model) : ll_figure_style_copy (study);

  if (figure->metric != NULL || new_chart)
    ll_figure_style_set_metric (style, ll_chart_preset_for (study),
                                figure->metric != NULL && *figure->metric != '\0' ? figure->metric : NULL);
  return ll_figure_style_store (style, study, error) || blame ("--metric", error);
}

gboolean
ll_cli_figure_apply (const LlCliFigure *figure, LlStudy *study, gboolean new_chart, GError **error)
{
  LlSection *section = ll_study_section (study, NULL);

  if (figure->greyscale && figure->colour)
    return ll_cli_bad_usage (error, _ ("%s and %s cannot go together"), "--greyscale", "--colour");
  if (figure->title != NULL && figure->no_title)
    return ll_cli_bad_usage (error, _ ("%s and %s cannot go together"), "--title", "--no-title");
  if (figure->metric != NULL && figure->of_own_plot)
    return ll_cli_bad_usage (error, _ ("This command draws a chart of its own, so it takes no --metric"));
  if (!apply_y_scale (figure->y.scale, section, error) || !apply_metric (figure, study, new_chart, error))
    return FALSE;

  g_autoptr (LlFigureStyle) style = ll_figure_style_copy (study);
  g_autoptr (LlCaption) asked = ll_caption_new (NULL);
  g_autofree char *chart = ll_chart_id_for (study, NULL);
  gboolean log_y = !section->linear && !figure->of_own_plot;

  if (!apply_page (figure, style, error) || !apply_caption (figure, log_y, asked, error)
      || (!figure->of_own_plot
          && !apply_caption (figure, log_y, ll_figure_style_edit_caption (style, chart), error)))
    return FALSE;
  if (!ll_caption_is_empty (asked) && style->insisted == NULL)
    style->insisted = g_steal_pointer (&asked);
  return ll_figure_style_store (style, study, error) || ll_cli_blame_usage (error);
}

gboolean
ll_cli_figure_save (LlChart *chart, const char *title, const LlStudy *study, GFile *file, GError **error)
{
  g_autoptr (LlChartFigure) figure = ll_chart_figure_new_for (chart, title, study);

  ll_cli_notices (figure->notices);
  return ll_drawing_save (&figure->drawing, file, error);
}
