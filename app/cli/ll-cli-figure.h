/* The options that say how a figure looks. */
#pragma once

#include "app/cli/ll-cli.h"
#include "core/study/ll-study.h"
#include "ui/figure/chart/ll-chart.h"

typedef struct
{
  char *title, *range, *scale;
} LlCliAxis;

typedef struct
{
  char *metric, *title, *legend_title, *size, *text_size;
  LlCliAxis x, y;
  GStrv names;
  gboolean no_title, greyscale, colour, no_style;

  /* Set by a command that plots another chart than the study's, which must not get that one's words. */
  gboolean of_own_plot;
} LlCliFigure;

void ll_cli_figure_clear (LlCliFigure *figure);
void ll_cli_figure_add_options (LlCliFigure *figure, GOptionContext *options);

/* The study's sweeps, chart and item must be in place. @new_chart says that --chart was given. */
gboolean ll_cli_figure_apply (const LlCliFigure *figure, LlStudy *study, gboolean new_chart, GError **error);

/* Saves a command's own @chart, which is finished and has values, as the options ask, and prints the notices.
 */
gboolean ll_cli_figure_save (LlChart *chart, const char *title, const LlStudy *study, GFile *file,
                             GError **error);
