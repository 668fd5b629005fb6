#include "core/figure/ll-figure-style.h"

#include "core/base/ll-names.h"
#include "core/base/ll-number.h"

#define FARTHEST_LIMIT 1e18
#define SMALLEST_LOG_LIMIT 1e-300
#define NARROWEST_RANGE 1e-7 /* of the limits' size */
#define CUSTOM_TEXT_SIZE 10.0

/* In heights of the text: what axes, their titles and a legend need. */
#define LEAST_WIDTH 18.0
#define LEAST_HEIGHT 13.0

static const LlChoice sizes[] = {
  { "standard", N_ ("Standard") }, { "one-column", N_ ("One column") }, { "two-columns", N_ ("Two columns") },
  { "slide", N_ ("Slide") },       { "custom", N_ ("Custom") },         { NULL },
};

static const LlChoice scales[] = {
  { "automatic", N_ ("Automatic") },
  { "linear", N_ ("Linear") },
  { "log", N_ ("Logarithmic") },
  { NULL },
};

const LlKey ll_figure_keys[] = {
  [LL_FIGURE_SIZE] = { "size", N_ ("Size"), .kind = LL_KEY_CHOICE, .choices = sizes },
  [LL_FIGURE_WIDTH] = { "width", N_ ("Width"), N_ ("mm"), .minimum = 30, .maximum = 500 },
  [LL_FIGURE_HEIGHT] = { "height", N_ ("Height"), N_ ("mm"), .minimum = 30, .maximum = 500 },
  [LL_FIGURE_TEXT_SIZE] = { "text_size", N_ ("Text size"), N_ ("pt"), .minimum = 5, .maximum = 48 },
  [LL_FIGURE_X_SCALE] = { "scale", N_ ("Scale"), .kind = LL_KEY_CHOICE, .choices = scales },
  [LL_FIGURE_MIN] = { "min", N_ ("From"), .minimum = -FARTHEST_LIMIT, .maximum = FARTHEST_LIMIT },
  [LL_FIGURE_MAX] = { "max", N_ ("To"), .minimum = -FARTHEST_LIMIT, .maximum = FARTHEST_LIMIT },
  { NULL },
};

static void
name_clear (gpointer data)
{
  LlSeriesName *name = data;

  g_free (name->label);
  g_free (name->name);
}

LlCaption *
ll_caption_new (const char *chart)
{
  LlCaption *caption = g_new (LlCaption, 1);

  *caption = (LlCaption){ g_strdup (chart), .x = { NULL, NAN, NAN }, .y = { NULL, NAN, NAN },
                          .names = g_array_new (FALSE, FALSE, sizeof (LlSeriesName)) };
  g_array_set_clear_func (caption->names, name_clear);
  return caption;
}

void
ll_caption_free (gpointer data)
{
  LlCaption *caption = data;

  g_free (caption->chart);
  g_free (caption->title);
  g_free (caption->legend_title);
  g_free (caption->x.title);
  g_free (caption->x.extra);
  g_free (caption->y.title);
  g_free (caption->y.extra);
  g_array_unref (caption->names);
  g_free (caption->extra);
  g_free (caption);
}

void
ll_caption_set_text (char **slot, const char *text)
{
  char *trimmed = g_strstrip (g_strdup (text != NULL ? text : ""));

  g_free (*slot);
  *slot = trimmed;
  if (*trimmed == '\0')
    g_clear_pointer (slot, g_free);
}

gboolean
ll_series_labels_match (const char *a, const char *b)
{
  for (;; a++, b++)
    {
      a += strspn (a, " ");
      b += strspn (b, " ");
      if (*a != *b || *a == '\0')
        return *a == *b;
    }
}

static guint
find_label (const LlCaption *caption, const char *label)
{
  for (guint i = 0; caption->names != NULL && i < caption->names->len; i++)
    if (ll_series_labels_match (g_array_index (caption->names, LlSeriesName, i).label, label))
      return i;
  return LL_NONE;
}

const char *
ll_caption_find_name (const LlCaption *caption, const char *label)
{
  guint index = find_label (caption, label);

  return index != LL_NONE ? g_array_index (caption->names, LlSeriesName, index).name : NULL;
}

void
ll_caption_set_name (LlCaption *caption, const char *label, const char *name)
{
  LlSeriesName entry = { g_strdup (label) };
  guint index = find_label (caption, label);

  ll_caption_set_text (&entry.name, name);
  if (index != LL_NONE)
    g_array_remove_index (caption->names, index);
  if (entry.name != NULL)
    g_array_insert_val (caption->names, MIN (index, caption->names->len), entry);
  else
    name_clear (&entry);
}

static void
merge_text (char **slot, const char *text)
{
  if (text != NULL)
    ll_caption_set_text (slot, text);
}

static void
merge_axis (LlAxisStyle *axis, const LlAxisStyle *other)
{
  merge_text (&axis->title, other->title);
  merge_text (&axis->extra, other->extra);
  if (isnan (other->min) && isnan (other->max))
    return;
  axis->min = other->min;
  axis->max = other->max;
}

void
ll_caption_merge (LlCaption *caption, const LlCaption *other)
{
  merge_text (&caption->title, other->title);
  merge_text (&caption->legend_title, other->legend_title);
  merge_text (&caption->extra, other->extra);
  if (other->untitled || other->title != NULL)
    caption->untitled = other->untitled;
  merge_axis (&caption->x, &other->x);
  merge_axis (&caption->y, &other->y);
  if (other->x_scale != LL_AXIS_AUTOMATIC)
    caption->x_scale = other->x_scale;
  for (guint i = 0; other->names != NULL && i < other->names->len; i++)
    {
      const LlSeriesName *name = &g_array_index (other->names, LlSeriesName, i);

      ll_caption_set_name (caption, name->label, name->name);
    }
}

static gboolean
axis_is_empty (const LlAxisStyle *axis)
{
  return axis->title == NULL && axis->extra == NULL && isnan (axis->min) && isnan (axis->max);
}

gboolean
ll_caption_is_empty (const LlCaption *caption)
{
  return caption->title == NULL && caption->legend_title == NULL && !caption->untitled
         && axis_is_empty (&caption->x) && axis_is_empty (&caption->y)
         && caption->x_scale == LL_AXIS_AUTOMATIC && (caption->names == NULL || caption->names->len == 0)
         && caption->extra == NULL;
}

static LlCaption *
caption_copy (const LlCaption *caption)
{
  LlCaption *copy = ll_caption_new (caption->chart);

  ll_caption_merge (copy, caption);
  return copy;
}

static gboolean
check_text (const char *text, GError **error)
{
  if (text == NULL)
    return TRUE;
  if (!g_utf8_validate (text, -1, NULL))
    return ll_bad_input (error, _ ("A title or a name must be UTF-8 text"));
  if (g_utf8_strlen (text, -1) > LL_MAX_CAPTION_CHARS)
    return ll_bad_input (error, _ ("A title or a name may have %d characters at most, and this has %ld"),
                         LL_MAX_CAPTION_CHARS, g_utf8_strlen (text, -1));
  for (const char *at = text; *at != '\0'; at = g_utf8_next_char (at))
    {
      gunichar character = g_utf8_get_char (at);

      /* Cairo cannot put a noncharacter in a PDF. */
      if (g_unichar_iscntrl (character) || (character & 0xfffe) == 0xfffe
          || (character >= 0xfdd0 && character <= 0xfdef))
        return ll_bad_input (error, _ ("A title or a name must be one line of text, without U+%04X"),
                             character);
    }
  return TRUE;
}

gboolean
ll_axis_style_check (const LlAxisStyle *axis, gboolean logarithmic, GError **error)
{
  double least = fmin (axis->min, axis->max);

  if ((!isnan (axis->min) && !ll_key_check_number (&ll_figure_keys[LL_FIGURE_MIN], axis->min, error))
      || (!isnan (axis->max) && !ll_key_check_number (&ll_figure_keys[LL_FIGURE_MAX], axis->max, error)))
    return FALSE;
  if (axis->min >= axis->max)
    return ll_bad_input (error, _ ("The axis must start below its end, and %s is not below %s"),
                         ll_number (axis->min).text, ll_number (axis->max).text);
  if (axis->max - axis->min < NARROWEST_RANGE * fabs (axis->max))
    return ll_bad_input (error, _ ("The range from %s to %s is too narrow to draw"),
                         ll_number (axis->min).text, ll_number (axis->max).text);
  if (logarithmic && least < SMALLEST_LOG_LIMIT)
    return ll_bad_input (error,
                         _ ("A logarithmic axis cannot reach %s: give a larger limit, or make it linear"),
                         ll_number (least).text);
  return check_text (axis->title, error);
}

static gboolean
check_caption (const LlCaption *caption, GError **error)
{
  if (caption->names->len > LL_MAX_SERIES_NAMES)
    return ll_bad_input (error, _ ("A chart can have names for %d series at most"), LL_MAX_SERIES_NAMES);
  for (guint i = 0; i < caption->names->len; i++)
    if (!check_text (g_array_index (caption->names, LlSeriesName, i).name, error))
      return FALSE;
  return check_text (caption->title, error) && check_text (caption->legend_title, error)
         && ll_axis_style_check (&caption->x, caption->x_scale == LL_AXIS_LOG, error)
         && ll_axis_style_check (&caption->y, FALSE, error);
}

LlFigureStyle *
ll_figure_style_new (const LlModel *model)
{
  LlFigureStyle *style = ll_part_new (&ll_figure_style_kind, model, sizeof (LlFigureStyle));

  style->width = style->height = style->text_size = NAN;
  style->captions = g_ptr_array_new_with_free_func (ll_caption_free);
  return style;
}

void
ll_figure_style_clear (gpointer part)
{
  LlFigureStyle *style = part;

  g_free (style->metric);
  g_free (style->metric_chart);
  g_ptr_array_unref (style->captions);
  g_free (style->extra);
  g_clear_pointer (&style->insisted, ll_caption_free);
}

const LlFigureStyle *
ll_figure_style_of (const LlStudy *study)
{
  static const GPtrArray no_captions = { NULL, 0 };
  static const LlFigureStyle plain = {
    .width = NAN, .height = NAN, .text_size = NAN, .captions = (GPtrArray *) &no_captions
  };
  const LlFigureStyle *style = ll_study_get_part (study, &ll_figure_style_kind);

  return style != NULL ? style : &plain;
}

LlFigureStyle *
ll_figure_style_copy (const LlStudy *study)
{
  const LlFigureStyle *style = ll_figure_style_of (study);
  LlFigureStyle *copy = ll_figure_style_new (study->model);

  copy->size = style->size;
  copy->width = style->width;
  copy->height = style->height;
  copy->text_size = style->text_size;
  copy->greyscale = style->greyscale;
  copy->link_labels = style->link_labels;
  copy->metric = g_strdup (style->metric);
  copy->metric_chart = g_strdup (style->metric_chart);
  copy->extra = g_strdup (style->extra);
  for (guint i = 0; i < style->captions->len; i++)
    g_ptr_array_add (copy->captions, caption_copy (style->captions->pdata[i]));
  copy->insisted = style->insisted != NULL ? caption_copy (style->insisted) : NULL;
  return copy;
}

LlFigurePage
ll_figure_style_page (const LlFigureStyle *style)
{
  /* The columns are those of two-column journals, and the slide is 16:9, 1920 pixels wide. */
  const LlFigurePage pages[] = {
    [LL_SIZE_STANDARD] = { 520, 360, 11.5, 216, TRUE, TRUE },
    [LL_SIZE_ONE_COLUMN] = { 252, 198, 8, 600, FALSE, TRUE },
    [LL_SIZE_TWO_COLUMNS] = { 516, 258, 9, 600, FALSE, TRUE },
    [LL_SIZE_SLIDE] = { 720, 405, 16, 192 },
    [LL_SIZE_CUSTOM] = { style->width * LL_POINTS_PER_MM, style->height * LL_POINTS_PER_MM, CUSTOM_TEXT_SIZE,
                         300 },
  };
  LlFigurePage page = pages[style->size];

  if (!isnan (style->text_size))
    page.text_size = style->text_size;
  return page;
}

void
ll_figure_style_set_size (LlFigureStyle *style, LlFigureSize size)
{
  LlFigurePage before = ll_figure_style_page (style);
  gboolean custom = size == LL_SIZE_CUSTOM;

  if (size == style->size)
    return;
  style->size = size;
  style->width = custom ? ceil (before.width / LL_POINTS_PER_MM) : NAN;
  style->height = custom ? ceil (before.height / LL_POINTS_PER_MM) : NAN;
  style->text_size = custom ? before.text_size : NAN;
}

void
ll_figure_style_set_metric (LlFigureStyle *style, const LlChartPreset *preset, const char *metric)
{
  gboolean own = metric == NULL || g_str_equal (metric, preset->metrics);

  ll_caption_set_text (&style->metric, own ? NULL : metric);
  ll_caption_set_text (&style->metric_chart, own ? NULL : preset->name);
}

static guint
find_caption (const LlFigureStyle *style, const char *chart)
{
  for (guint i = 0; i < style->captions->len; i++)
    if (g_strcmp0 (((const LlCaption *) style->captions->pdata[i])->chart, chart) == 0)
      return i;
  return LL_NONE;
}

const LlCaption *
ll_figure_style_caption (const LlFigureStyle *style, const char *chart)
{
  static const LlCaption empty = { .x = { NULL, NAN, NAN }, .y = { NULL, NAN, NAN } };
  guint index = find_caption (style, chart);

  return index != LL_NONE ? style->captions->pdata[index] : &empty;
}

LlCaption *
ll_figure_style_edit_caption (LlFigureStyle *style, const char *chart)
{
  guint index = find_caption (style, chart);
  LlCaption *caption =
      index != LL_NONE ? g_ptr_array_steal_index (style->captions, index) : ll_caption_new (chart);

  g_ptr_array_add (style->captions, caption);
  return caption;
}

static gboolean
check_page (const LlFigureStyle *style, GError **error)
{
  LlFigurePage page = ll_figure_style_page (style);
  double least_width = page.text_size * LEAST_WIDTH, least_height = page.text_size * LEAST_HEIGHT;

  if (style->size == LL_SIZE_CUSTOM ? isnan (style->width + style->height)
                                    : !isnan (style->width) || !isnan (style->height))
    return ll_bad_input (error, _ ("A custom size, and no other, has a width and a height"));
  if (page.width < least_width || page.height < least_height)
    return ll_bad_input (error, _ ("Text of %s points needs a figure of at least %.0f × %.0f mm"),
                         ll_number (page.text_size).text, ceil (least_width / LL_POINTS_PER_MM),
                         ceil (least_height / LL_POINTS_PER_MM));
  return TRUE;
}

static gboolean
check_metric (const LlFigureStyle *style, GError **error)
{
  const LlModel *model = style->part.model;
  g_auto (GStrv) metrics = NULL;

  if (style->metric == NULL && style->metric_chart == NULL)
    return TRUE;
  if (style->metric == NULL || style->metric_chart == NULL || *style->metric == '\0')
    return ll_bad_input (error, _ ("metric and metric_chart go together"));
  if (!check_text (style->metric, error))
    return FALSE;

  metrics = g_strsplit (style->metric, ",", -1);
  for (char **metric = metrics; *metric != NULL; metric++)
    if (ll_model_find_metric (model, *metric) == NULL
        && ll_names_require (model->metrics, sizeof (LlMetric), *metric, _ ("There is no metric"), error)
               == NULL)
      return FALSE;
  return ll_model_find_chart (model, style->metric_chart, error) != NULL;
}

gboolean
ll_figure_style_check (const LlFigureStyle *style, GError **error)
{
  for (guint i = 0; i < style->captions->len; i++)
    if (!check_caption (style->captions->pdata[i], error))
      return FALSE;
  return (style->insisted == NULL || check_caption (style->insisted, error)) && check_page (style, error)
         && check_metric (style, error);
}

gboolean
ll_figure_style_store (LlFigureStyle *style, LlStudy *study, GError **error)
{
  if (!ll_figure_style_check (style, error))
    return FALSE;

  for (guint i = style->captions->len; i-- > 0;)
    if (ll_caption_is_empty (style->captions->pdata[i]))
      g_ptr_array_remove_index (style->captions, i);
  if (style->captions->len > LL_MAX_CAPTIONS)
    g_ptr_array_remove_range (style->captions, 0, style->captions->len - LL_MAX_CAPTIONS);

  if (style->size == LL_SIZE_STANDARD && isnan (style->text_size) && !style->greyscale && !style->link_labels
      && style->metric == NULL && style->captions->len == 0 && style->extra == NULL
      && style->insisted == NULL)
    ll_study_remove_part (study, &ll_figure_style_kind);
  else
    ll_study_set_part (study, style);
  return TRUE;
}
