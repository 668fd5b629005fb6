/* A figure's style in the study file. */
#include "core/figure/ll-figure-style.h"
#include "core/study/ll-members.h"

static gboolean
take_words (LlMembers *members, const char *name, char **slot, GError **error)
{
  if (!ll_members_take_text (members, name, slot, error))
    return FALSE;
  ll_caption_set_text (slot, *slot);
  return TRUE;
}

/* @scale is NULL for an axis that has none. */
static gboolean
read_axis (LlMembers *caption, const char *name, LlAxisStyle *axis, LlAxisScale *scale, GError **error)
{
  JsonNode *node = ll_members_take (caption, name);
  double choice = LL_AXIS_AUTOMATIC;
  LlMembers members;

  if (node == NULL)
    return TRUE;
  if (!ll_members_open (&members, node, name, G_MAXUINT, error)
      || !take_words (&members, "title", &axis->title, error)
      || !ll_members_take_number (&members, &ll_figure_keys[LL_FIGURE_MIN], &axis->min, error)
      || !ll_members_take_number (&members, &ll_figure_keys[LL_FIGURE_MAX], &axis->max, error)
      || (scale != NULL
          && !ll_members_take_number (&members, &ll_figure_keys[LL_FIGURE_X_SCALE], &choice, error)))
    return ll_members_blame (caption, error);
  if (scale != NULL)
    *scale = (LlAxisScale) choice;
  axis->extra = ll_members_rest (&members);
  return TRUE;
}

static gboolean
read_names (LlMembers *members, LlCaption *caption, GError **error)
{
  JsonNode *node = ll_members_take (members, "names");
  g_autofree char *wanted =
      g_strdup_printf (_ ("an object with a text for each of up to %d series"), LL_MAX_SERIES_NAMES);
  g_autoptr (GList) labels = NULL;

  if (node == NULL)
    return TRUE;
  if (!JSON_NODE_HOLDS_OBJECT (node)
      || json_object_get_size (json_node_get_object (node)) > LL_MAX_SERIES_NAMES)
    return ll_members_reject (members, "names", wanted, error);

  labels = json_object_get_members (json_node_get_object (node));
  for (GList *label = labels; label != NULL; label = label->next)
    {
      const char *name =
          ll_json_get_string (json_object_get_member (json_node_get_object (node), label->data));

      if (name == NULL)
        return ll_members_reject (members, "names", wanted, error);
      ll_caption_set_name (caption, label->data, name);
    }
  return TRUE;
}

static gboolean
read_caption (LlFigureStyle *style, JsonNode *node, const char *place, guint index, GError **error)
{
  g_autofree char *chart = NULL;
  LlMembers members;
  LlCaption *caption;

  if (!ll_members_open (&members, node, place, index, error)
      || !ll_members_take_text (&members, "for", &chart, error))
    return FALSE;
  if (chart == NULL || ll_figure_style_caption (style, chart)->chart != NULL)
    return ll_members_reject (&members, "for", _ ("text that names a chart, and no chart twice"), error);

  caption = ll_figure_style_edit_caption (style, chart);
  if (!take_words (&members, "title", &caption->title, error)
      || !ll_members_take_flag (&members, "untitled", &caption->untitled, error)
      || !take_words (&members, "legend_title", &caption->legend_title, error)
      || !read_axis (&members, "x", &caption->x, &caption->x_scale, error)
      || !read_axis (&members, "y", &caption->y, NULL, error) || !read_names (&members, caption, error))
    return FALSE;
  caption->extra = ll_members_rest (&members);
  return TRUE;
}

static gboolean
read_captions (LlMembers *members, LlFigureStyle *style, GError **error)
{
  g_autofree char *place = g_strconcat (members->place, ".charts", NULL);
  g_autofree char *wanted = g_strdup_printf (_ ("a list of up to %d charts"), LL_MAX_CAPTIONS);
  JsonArray *list = NULL;

  if (!ll_members_take_list (members, "charts", &list, error))
    return FALSE;
  if (list != NULL && json_array_get_length (list) > LL_MAX_CAPTIONS)
    return ll_members_reject (members, "charts", wanted, error);
  for (guint i = 0; list != NULL && i < json_array_get_length (list); i++)
    if (!read_caption (style, json_array_get_element (list, i), place, i, error))
      return FALSE;
  return TRUE;
}

static gpointer
read_style (const LlStudy *study, const LlModel *model, JsonNode *node, const char *place, GError **error)
{
  g_autoptr (LlFigureStyle) style = ll_figure_style_new (model);
  double size = LL_SIZE_STANDARD;
  LlMembers members;

  if (!ll_members_open (&members, node, place, G_MAXUINT, error)
      || !ll_members_take_number (&members, &ll_figure_keys[LL_FIGURE_SIZE], &size, error)
      || !ll_members_take_number (&members, &ll_figure_keys[LL_FIGURE_WIDTH], &style->width, error)
      || !ll_members_take_number (&members, &ll_figure_keys[LL_FIGURE_HEIGHT], &style->height, error)
      || !ll_members_take_number (&members, &ll_figure_keys[LL_FIGURE_TEXT_SIZE], &style->text_size, error)
      || !ll_members_take_flag (&members, "greyscale", &style->greyscale, error)
      || !ll_members_take_flag (&members, "link_labels", &style->link_labels, error)
      || !ll_members_take_text (&members, "metric", &style->metric, error)
      || !ll_members_take_text (&members, "metric_chart", &style->metric_chart, error)
      || !read_captions (&members, style, error))
    return NULL;
  style->size = (LlFigureSize) size;
  style->extra = ll_members_rest (&members);
  if (ll_figure_style_check (style, error))
    return g_steal_pointer (&style);
  ll_members_blame (&members, error);
  return NULL;
}

/* The first choice is the default, and goes unsaid. */
static void
write_choice (LlJsonWriter *writer, const LlKey *key, guint choice)
{
  ll_json_write_text (writer, key->name, choice > 0 ? key->choices[choice].name : NULL);
}

static void
write_axis (LlJsonWriter *writer, const char *name, const LlAxisStyle *axis, LlAxisScale scale)
{
  LlJsonMark mark = ll_json_mark (writer);

  ll_json_open (writer, name, '{', FALSE);
  ll_json_write_text (writer, "title", axis->title);
  ll_json_write_number (writer, "min", axis->min);
  ll_json_write_number (writer, "max", axis->max);
  write_choice (writer, &ll_figure_keys[LL_FIGURE_X_SCALE], scale);
  ll_json_write_raw (writer, NULL, axis->extra);
  ll_json_close_or_drop (writer, mark);
}

static void
write_caption (LlJsonWriter *writer, const LlCaption *caption)
{
  LlJsonMark mark;

  ll_json_open (writer, NULL, '{', TRUE);
  ll_json_write_text (writer, "for", caption->chart);
  ll_json_write_text (writer, "title", caption->title);
  ll_json_write_raw (writer, "untitled", caption->untitled ? "true" : NULL);
  ll_json_write_text (writer, "legend_title", caption->legend_title);
  write_axis (writer, "x", &caption->x, caption->x_scale);
  write_axis (writer, "y", &caption->y, LL_AXIS_AUTOMATIC);

  mark = ll_json_mark (writer);
  ll_json_open (writer, "names", '{', FALSE);
  for (guint i = 0; i < caption->names->len; i++)
    {
      const LlSeriesName *name = &g_array_index (caption->names, LlSeriesName, i);

      ll_json_write_text (writer, name->label, name->name);
    }
  ll_json_close_or_drop (writer, mark);
  ll_json_write_raw (writer, NULL, caption->extra);
  ll_json_close (writer);
}

static void
write_style (LlJsonWriter *writer, const char *name, gconstpointer part)
{
  const LlFigureStyle *style = part;
  LlJsonMark mark;

  ll_json_open (writer, name, '{', TRUE);
  write_choice (writer, &ll_figure_keys[LL_FIGURE_SIZE], style->size);
  ll_json_write_number (writer, "width", style->width);
  ll_json_write_number (writer, "height", style->height);
  ll_json_write_number (writer, "text_size", style->text_size);
  ll_json_write_raw (writer, "greyscale", style->greyscale ? "true" : NULL);
  ll_json_write_raw (writer, "link_labels", style->link_labels ? "true" : NULL);
  ll_json_write_text (writer, "metric", style->metric);
  ll_json_write_text (writer, "metric_chart", style->metric_chart);

  mark = ll_json_mark (writer);
  ll_json_open (writer, "charts", '[', TRUE);
  for (guint i = 0; i < style->captions->len; i++)
    write_caption (writer, style->captions->pdata[i]);
  ll_json_close_or_drop (writer, mark);
  ll_json_write_raw (writer, NULL, style->extra);
  ll_json_close (writer);
}

static gboolean
needs_version_3 (gconstpointer part)
{
  return ((const LlFigureStyle *) part)->link_labels;
}

const LlPartKind ll_figure_style_kind = {
  "figure", TRUE, read_style, write_style, ll_figure_style_clear, needs_version_3
};
