#include "ui/figure/scenarios/ll-scenario-overlay.h"

#include "core/base/ll-direction.h"
#include "ui/figure/chart/ll-chart-results.h"
#include "ui/figure/scenarios/ll-scenario-layers.h"

#define MOST_REMARKS 3

typedef struct
{
  LlChart *chart;
  LlLayers *layers;
  GHashTable *places; /* on a chart of items: the frame's point for each; else NULL */
  gboolean notes_agree, group_titles_agree;
} Overlay;

static char *
describe_item (gconstpointer layers, const char *item)
{
  const LlChart *frame = ((const LlLayers *) layers)->frame;

  return frame->describe_item (frame->source, item);
}

static void
copy_axis (LlChartAxis *copy, const LlChartAxis *axis)
{
  *copy = *axis;
  copy->id = g_strdup (axis->id);
  copy->title = g_strdup (axis->title);
  copy->categories = axis->categories != NULL ? g_ptr_array_new_with_free_func (g_free) : NULL;
  for (guint i = 0; axis->categories != NULL && i < axis->categories->len; i++)
    g_ptr_array_add (copy->categories, g_strdup (axis->categories->pdata[i]));
}

static GHashTable *
index_items (const LlChart *frame)
{
  GHashTable *places = g_hash_table_new (g_str_hash, g_str_equal);

  for (guint s = 0; s < frame->series->len; s++)
    for (guint i = 0; i < ll_chart_series (frame, s)->points->len; i++)
      {
        const LlChartPoint *point = ll_chart_point (ll_chart_series (frame, s), i);

        g_hash_table_insert (places, (gpointer) point->item, (gpointer) point);
      }
  return places;
}

/* The place on the overlay's x axis of a point of @layer, or NAN if it has none. */
static double
place_point (Overlay *overlay, const LlChart *layer, const LlChartPoint *point)
{
  GPtrArray *categories = overlay->chart->x.categories;
  guint position;

  if (layer == overlay->layers->frame || (overlay->places == NULL && categories == NULL))
    return point->x;
  if (overlay->places != NULL)
    {
      const LlChartPoint *like = g_hash_table_lookup (overlay->places, point->item);

      return like != NULL ? like->x : NAN;
    }

  const char *name = layer->x.categories->pdata[(guint) point->x];

  if (g_ptr_array_find_with_equal_func (categories, name, g_str_equal, &position))
    return position;
  g_ptr_array_add (categories, g_strdup (name));
  return categories->len - 1;
}

/* An analysis that leaves out part of one design is another method there, with a line of its own. */
static guint
find_method (LlChart *chart, const LlChartMethod *method)
{
  for (guint i = 0; i < chart->methods->len; i++)
    if (g_str_equal (ll_chart_method (chart, i)->label, method->label)
        && g_strcmp0 (ll_chart_method (chart, i)->left_out, method->left_out) == 0)
      return i;

  guint index = ll_chart_add_method (chart, method->label, method->simulated);

  g_array_index (chart->methods, LlChartMethod, index).joined = method->joined;
  g_array_index (chart->methods, LlChartMethod, index).left_out = g_strdup (method->left_out);
  return index;
}

static void
append_part (GString *text, const char *part)
{
  if (part != NULL && part[0] != '\0')
    g_string_append_printf (text, "%s%s", text->len > 0 ? ", " : "", part);
}

/* The design's title, and behind it @own and whatever else sets the layer apart. */
static char *
name_group (const Overlay *overlay, const LlLayer *layer, const char *own)
{
  g_autoptr (GString) rest = g_string_new (NULL);

  if (g_strcmp0 (layer->chart->subject, overlay->chart->subject) != 0)
    append_part (rest, layer->chart->subject);
  if (layer->chart->groups->len > 1)
    append_part (rest, own);
  if (!overlay->notes_agree)
    append_part (rest, layer->chart->note);
  if (rest->len == 0)
    return g_strdup (layer->title);
  return ll_keep_left_to_right (g_strdup_printf ("%s: %s", layer->title, rest->str));
}

static void
add_groups (Overlay *overlay, const LlLayer *layer)
{
  for (guint g = 0; g < layer->chart->groups->len; g++)
    {
      const LlChartGroup *group = ll_chart_group (layer->chart, g);
      g_autofree char *label =
          name_group (overlay, layer, overlay->group_titles_agree ? group->label : group->name);
      g_autofree char *name = name_group (overlay, layer, group->name);

      ll_chart_add_group (overlay->chart, label, name);
    }
}

static void
add_layer (Overlay *overlay, const LlLayer *layer)
{
  guint first_group = overlay->chart->groups->len;
  gboolean lost_items = FALSE;

  add_groups (overlay, layer);
  for (guint s = 0; s < layer->chart->series->len; s++)
    {
      const LlChartSeries *series = ll_chart_series (layer->chart, s);
      GArray *points =
          ll_chart_add_series (overlay->chart, first_group + series->group,
                               find_method (overlay->chart, ll_chart_method (layer->chart, series->method)));

      for (guint i = 0; i < series->points->len; i++)
        {
          LlChartPoint point = *ll_chart_point (series, i);

          point.x = place_point (overlay, layer->chart, &point);
          lost_items |= isnan (point.x);
          if (!isnan (point.x))
            g_array_append_val (points, point);
        }
    }
  if (lost_items)
    g_ptr_array_add (overlay->layers->remarks,
                     g_strdup_printf (_ ("Items of “%s” that “%s” lacks are left out."), layer->title,
                                      ll_layer_at (overlay->layers, 0)->title));
}

static void
find_what_agrees (Overlay *overlay)
{
  const LlLayers *layers = overlay->layers;

  overlay->notes_agree = overlay->group_titles_agree = TRUE;
  for (guint i = 0; i < layers->list->len; i++)
    {
      const LlChart *chart = ll_layer_at (layers, i)->chart, *first = ll_layer_at (layers, 0)->chart;

      overlay->notes_agree &= g_strcmp0 (chart->note, first->note) == 0;
      overlay->group_titles_agree &=
          chart->groups->len > 1 && g_strcmp0 (chart->groups_title, first->groups_title) == 0;
    }
  if (layers->list->len > 0 && overlay->group_titles_agree)
    overlay->chart->groups_title = g_strdup (ll_layer_at (layers, 0)->chart->groups_title);
}

static char *
write_note (const Overlay *overlay, gboolean is_sorted)
{
  const LlLayers *layers = overlay->layers;
  const LlLayer *first = layers->list->len > 0 ? ll_layer_at (layers, 0) : NULL;
  guint n_unsaid = layers->remarks->len - MIN (layers->remarks->len, MOST_REMARKS);
  GString *note = g_string_new (NULL);

  /* A lone group has no entry in the legend. */
  if (first != NULL && overlay->chart->groups->len == 1)
    append_part (note, first->title);
  if (first != NULL && overlay->notes_agree)
    append_part (note, first->chart->note);
  if (note->len > 0 && (layers->remarks->len > 0 || (is_sorted && layers->list->len > 1)))
    g_string_append (note, ". ");
  if (is_sorted && layers->list->len > 1)
    {
      g_string_append_printf (note, _ ("In the order of “%s”."), first->title);
      g_string_append_c (note, ' ');
    }
  for (guint i = 0; i < MIN (layers->remarks->len, MOST_REMARKS); i++)
    g_string_append_printf (note, "%s ", (const char *) layers->remarks->pdata[i]);
  if (n_unsaid > 0)
    g_string_append_printf (note,
                            g_dngettext (GETTEXT_PACKAGE, "%u more such remark is not shown.",
                                         "%u more such remarks are not shown.", n_unsaid),
                            n_unsaid);
  g_strchomp (note->str);
  return g_string_free (note, note->len == 0);
}

LlChart *
ll_scenarios_overlay (const LlStudy *study, const LlResults *results, gboolean with_stale)
{
  g_autoptr (GPtrArray) shown = ll_scenarios_list_shown (study);

  if (shown->len == 0)
    return ll_chart_of_results_alone (study, results, with_stale);

  LlLayers *layers = ll_layers_new (study, results, with_stale);
  LlChartKind kind = ll_chart_preset_for (study)->kind;
  gboolean of_items = kind == LL_CHART_ITEMS || kind == LL_CHART_SORTED_ITEMS;
  g_autoptr (GHashTable) places = of_items && layers->list->len > 1 ? index_items (layers->frame) : NULL;
  LlChart *chart = ll_chart_new ();
  Overlay overlay = { chart, layers, places };

  chart->source = layers;
  chart->free_source = (GDestroyNotify) ll_layers_free;
  if (layers->frame != NULL)
    {
      copy_axis (&chart->x, &layers->frame->x);
      copy_axis (&chart->y, &layers->frame->y);
      chart->separate = layers->frame->separate;
      chart->of_losses = layers->frame->of_losses;
      chart->describe_item = describe_item;
    }
  if (layers->list->len > 0)
    chart->subject = g_strdup (ll_layer_at (layers, 0)->chart->subject);
  find_what_agrees (&overlay);
  for (guint i = 0; i < layers->list->len; i++)
    add_layer (&overlay, ll_layer_at (layers, i));
  chart->note = write_note (&overlay, kind == LL_CHART_SORTED_ITEMS);
  return chart;
}
