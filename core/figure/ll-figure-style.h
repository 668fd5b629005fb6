/* How the user wants a model's figures to look. Size and greyscale hold for all its charts. Words and ranges
 * belong to the one chart that they were set for, so that they never label another. */
#pragma once

#include "core/study/ll-part.h"
#include "core/study/ll-study.h"

#define LL_MAX_CAPTIONS 64
#define LL_MAX_SERIES_NAMES 256
#define LL_MAX_CAPTION_CHARS 300
#define LL_POINTS_PER_MM (72 / 25.4)

typedef enum
{
  LL_AXIS_AUTOMATIC,
  LL_AXIS_LINEAR,
  LL_AXIS_LOG,
} LlAxisScale;

typedef struct
{
  char *title;     /* NULL for the chart's own */
  double min, max; /* NAN fits the values. Categories count from 1. */
  char *extra;
} LlAxisStyle;

typedef struct
{
  char *label; /* as the legend has it */
  char *name;
} LlSeriesName;

/* The words and ranges of one chart. */
typedef struct
{
  char *chart;                /* what it shows: see ll_chart_id_for */
  char *title, *legend_title; /* NULL for the chart's own */
  gboolean untitled;
  LlAxisStyle x, y;
  LlAxisScale x_scale; /* that of y is the section's `linear` */
  GArray *names;       /* of LlSeriesName */
  char *extra;
} LlCaption;

typedef enum
{
  LL_SIZE_STANDARD,
  LL_SIZE_ONE_COLUMN,
  LL_SIZE_TWO_COLUMNS,
  LL_SIZE_SLIDE,
  LL_SIZE_CUSTOM,
} LlFigureSize;

typedef struct
{
  double width, height, text_size;  /* points */
  double pixels_per_inch;           /* of a PNG */
  gboolean may_widen, may_lengthen; /* for a legend that needs it */
} LlFigurePage;

typedef struct
{
  LlPart part;
  LlFigureSize size;
  double width, height; /* mm, of LL_SIZE_CUSTOM; otherwise NAN */
  double text_size;     /* points; NAN for that of the size */
  gboolean greyscale;
  gboolean link_labels;        /* the map gives each link's length, and its fibres even where room is short */
  char *metric, *metric_chart; /* replaces the metrics of the preset of that name; or both NULL */
  GPtrArray *captions;         /* of LlCaption; the one edited last is last */
  char *extra;

  /* What a command's options ask of whichever chart it draws, or NULL. It is not saved. */
  LlCaption *insisted;
} LlFigureStyle;

extern const LlPartKind ll_figure_style_kind;

enum
{
  LL_FIGURE_SIZE,
  LL_FIGURE_WIDTH,
  LL_FIGURE_HEIGHT,
  LL_FIGURE_TEXT_SIZE,
  LL_FIGURE_X_SCALE,
  LL_FIGURE_MIN,
  LL_FIGURE_MAX,
};
extern const LlKey ll_figure_keys[];

/* That of the study's model; never NULL. */
const LlFigureStyle *ll_figure_style_of (const LlStudy *study);

LlFigurePage ll_figure_style_page (const LlFigureStyle *style);

/* That of the chart with this id, or else an empty one. */
const LlCaption *ll_figure_style_caption (const LlFigureStyle *style, const char *chart);

/* To edit: change a copy, and store it. */
LlFigureStyle *ll_figure_style_new (const LlModel *model);
LlFigureStyle *ll_figure_style_copy (const LlStudy *study);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (LlFigureStyle, ll_part_unref)

LlCaption *ll_figure_style_edit_caption (LlFigureStyle *style, const char *chart);

/* A custom size starts as the one before. */
void ll_figure_style_set_size (LlFigureStyle *style, LlFigureSize size);

/* @metric NULL restores those of @preset. */
void ll_figure_style_set_metric (LlFigureStyle *style, const LlChartPreset *preset, const char *metric);

gboolean ll_figure_style_check (const LlFigureStyle *style, GError **error);

/* Checks @style and gives it to @study, which keeps no part for one that sets nothing. */
gboolean ll_figure_style_store (LlFigureStyle *style, LlStudy *study, GError **error);

/* For the kind. */
void ll_figure_style_clear (gpointer part);

LlCaption *ll_caption_new (const char *chart);
void ll_caption_free (gpointer data);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (LlCaption, ll_caption_free)

gboolean ll_caption_is_empty (const LlCaption *caption);

/* Gives @caption all that @other sets. A range goes as a whole. */
void ll_caption_merge (LlCaption *caption, const LlCaption *other);

/* Labels match whatever their spaces. The first gives NULL for a series that keeps its label, and a blank
 * @name restores that. */
const char *ll_caption_find_name (const LlCaption *caption, const char *label);
void ll_caption_set_name (LlCaption *caption, const char *label, const char *name);
gboolean ll_series_labels_match (const char *a, const char *b);

/* Trims @text into @slot, where a blank one, or NULL, is NULL. */
void ll_caption_set_text (char **slot, const char *text);

/* Whether the limits suit an axis of this kind. */
gboolean ll_axis_style_check (const LlAxisStyle *axis, gboolean logarithmic, GError **error);
