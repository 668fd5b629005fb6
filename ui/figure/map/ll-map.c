#include "ui/figure/map/ll-map-private.h"

#include "core/answer/ll-answer.h"
#include "core/layout/ll-adjacency.h"

#define LONGEST_LABEL 150 /* pixels */
#define MOST_TEXTS 4000

static guint64
hop_key (guint source, guint target)
{
  return (guint64) source * G_MAXUINT32 + target;
}

static void
find_paired_links (LlMap *map)
{
  g_autofree guint64 *keys = g_new (guint64, map->network->links->len + 1);
  g_autoptr (GHashTable) seen = g_hash_table_new (g_int64_hash, g_int64_equal);

  for (guint i = 0; i < map->network->links->len; i++)
    {
      const LlLink *link = ll_network_link (map->network, i);
      guint64 reverse = hop_key (link->target, link->source);
      const guint64 *other;

      if (!link->directed)
        continue;
      other = g_hash_table_lookup (seen, &reverse);
      if (other != NULL)
        map->links[i].paired = map->links[other - keys].paired = TRUE;
      keys[i] = hop_key (link->source, link->target);
      g_hash_table_add (seen, &keys[i]);
    }
}

static int
compare_degrees (gconstpointer a, gconstpointer b, gpointer adjacency)
{
  return (int) ll_adjacency_degree (adjacency, *(const guint *) b)
         - (int) ll_adjacency_degree (adjacency, *(const guint *) a);
}

static void
rank_nodes (LlMap *map)
{
  g_autoptr (LlAdjacency) adjacency = ll_adjacency_new (map->network, NULL);

  map->by_degree = g_renew (guint, map->by_degree, adjacency->n_nodes + 1);
  for (guint i = 0; i < adjacency->n_nodes; i++)
    map->by_degree[i] = i;
  g_qsort_with_data (map->by_degree, (int) adjacency->n_nodes, sizeof (guint), compare_degrees, adjacency);
}

static void
take_network (LlMap *map)
{
  if (map->placement == NULL)
    map->placement = ll_placement_new (map->network);
  else
    ll_placement_update (map->placement, map->network);
  g_free (map->nodes);
  g_free (map->links);
  map->nodes = g_new0 (LlMapNode, map->network->nodes->len + 1);
  map->links = g_new0 (LlMapLink, map->network->links->len + 1);
  g_clear_pointer (&map->route, g_array_unref);
  map->n_unlocated = 0;
  for (guint i = 0; i < map->network->nodes->len && map->placement->geographic; i++)
    map->n_unlocated += isnan (ll_network_node (map->network, i)->latitude) != 0;
  find_paired_links (map);
  ll_map_set_scores (map, map->scores);
  rank_nodes (map);
}

/* One pass over the rows costs far less than indexing a block of half a million routes. */
static void
index_usage_rows (LlMap *map)
{
  const LlMetric *metric = ll_model_metric_in_role (map->study->model, LL_METRIC_UTILIZATION);

  g_hash_table_remove_all (map->usage_rows);
  for (guint i = 0; metric != NULL && map->block != NULL && i < map->block->rows->len; i++)
    {
      const LlRow *row = ll_block_row (map->block, i);

      if (ll_item_type (row->item) == LL_ITEM_LINK && g_str_equal (row->metric, metric->name))
        g_hash_table_insert (map->usage_rows, (gpointer) row->item, (gpointer) row);
    }
}

static LlUsage
find_usage (const LlMap *map, const LlItems *items, guint source, guint target)
{
  g_autofree char *name =
      items != NULL ? ll_items_name (items, (LlItem){ LL_ITEM_LINK, source, target }) : NULL;
  const LlRow *row = name != NULL ? g_hash_table_lookup (map->usage_rows, name) : NULL;

  return row != NULL ? (LlUsage){ row->value, row->low, row->high } : (LlUsage){ NAN, NAN, NAN };
}

static void
look_up_usage (LlMap *map)
{
  g_autoptr (LlItems) items = g_hash_table_size (map->usage_rows) > 0 ? ll_items_new (map->network) : NULL;

  map->peak_usage = NAN;
  for (guint i = 0; i < map->network->links->len; i++)
    {
      const LlLink *link = ll_network_link (map->network, i);
      LlUsage *usage = map->links[i].usage;

      usage[0] = find_usage (map, items, link->source, link->target);
      usage[1] =
          link->directed ? (LlUsage){ NAN, NAN, NAN } : find_usage (map, items, link->target, link->source);
      map->peak_usage = fmax (map->peak_usage, fmax (usage[0].value, usage[1].value));
    }
}

static void
find_converters (LlMap *map)
{
  const LlPicture *picture = ll_picture_for (map->study->model);
  gboolean placed = picture != NULL && picture->list_converters != NULL && map->block != NULL && !map->stale;
  g_autoptr (GArray) nodes = placed ? picture->list_converters (map->block) : NULL;

  for (guint i = 0; i < map->network->nodes->len; i++)
    map->nodes[i].converter = ll_network_node (map->network, i)->converter;
  for (guint i = 0; placed && i < nodes->len; i++)
    if (g_array_index (nodes, guint, i) < map->network->nodes->len)
      map->nodes[g_array_index (nodes, guint, i)].converter = TRUE;
}

gboolean
ll_map_update (LlMap *map, const LlStudy *study, const LlResults *results)
{
  const LlEntry *entry =
      results != NULL && results->model == study->model ? ll_answer_entry_in_detail (results) : NULL;
  g_autoptr (LlStudy) old_study = map->study;
  g_autoptr (LlBlock) old_block = map->block;
  gboolean was_stale = map->stale;
  gboolean new_network =
      old_study == NULL
      || (map->network != study->network && !ll_network_equal (map->network, study->network));

  map->study = ll_study_ref (study);
  map->network = study->network;
  map->block = entry != NULL ? ll_block_ref (entry->block) : NULL;
  map->stale = entry != NULL && entry->stale;
  if (new_network)
    take_network (map);
  if (map->block != old_block)
    index_usage_rows (map);
  if (map->block != old_block || new_network)
    look_up_usage (map);
  if (map->block != old_block || map->study != old_study || map->stale != was_stale)
    {
      ll_map_list_lanes (map);
      find_converters (map);
    }
  return new_network;
}

LlMap *
ll_map_new (const LlStudy *study, const LlResults *results)
{
  LlMap *map = g_new0 (LlMap, 1);

  map->show_land = TRUE;
  map->usage_rows = g_hash_table_new (g_str_hash, g_str_equal);
  map->texts = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, g_object_unref);
  map->lanes = ll_lanes_new ();
  map->lane_slots = g_array_new (FALSE, FALSE, sizeof (guint));
  ll_map_update (map, study, results);
  return map;
}

void
ll_map_free (LlMap *map)
{
  g_clear_pointer (&map->block, ll_block_unref);
  g_clear_pointer (&map->route, g_array_unref);
  g_clear_pointer (&map->land, ll_land_free);
  g_clear_pointer (&map->scores, ll_link_scores_unref);
  g_hash_table_unref (map->usage_rows);
  g_hash_table_unref (map->texts);
  g_array_unref (map->lanes);
  g_array_unref (map->lane_slots);
  ll_placement_free (map->placement);
  ll_study_unref (map->study);
  g_free (map->by_degree);
  g_free (map->nodes);
  g_free (map->links);
  g_free (map);
}

void
ll_map_select (LlMap *map, const GArray *nodes, const GArray *links)
{
  for (guint i = 0; i < map->network->nodes->len; i++)
    map->nodes[i].selected = FALSE;
  for (guint i = 0; i < map->network->links->len; i++)
    map->links[i].selected = FALSE;
  for (guint i = 0; nodes != NULL && i < nodes->len; i++)
    if (g_array_index (nodes, guint, i) < map->network->nodes->len)
      map->nodes[g_array_index (nodes, guint, i)].selected = TRUE;
  for (guint i = 0; links != NULL && i < links->len; i++)
    if (g_array_index (links, guint, i) < map->network->links->len)
      map->links[g_array_index (links, guint, i)].selected = TRUE;
}

void
ll_map_fit (LlMap *map, LlViewport *viewport)
{
  LlBox bounds = ll_placement_bounds (map->placement);
  double margin_x = MIN (viewport->width / 10, 56), margin_y = MIN (viewport->height / 15, 28);

  /* Room for a line of legend is kept, so that nothing moves when the first result comes. */
  double legend = MAX (ll_map_legend_height (map, viewport->width), 2 * LL_MAP_TEXT_SIZE + 2);
  double height = MAX (viewport->height - legend, viewport->height / 2);
  double scale = (map->placement->geographic ? 4 : 1.5) * LL_LINK_UNITS / map->placement->spacing;

  if (ll_box_is_empty (bounds))
    {
      ll_viewport_pin (viewport, 1, (LlPoint){ 0, 0 }, (LlPoint){ 0, 0 });
      return;
    }
  if (bounds.right > bounds.left)
    scale = MIN (scale, MAX (viewport->width - 2 * margin_x, 1) / (bounds.right - bounds.left));
  if (bounds.bottom > bounds.top)
    scale = MIN (scale, MAX (height - 2 * margin_y, 1) / (bounds.bottom - bounds.top));
  ll_viewport_pin (viewport, scale, ll_box_centre (bounds), (LlPoint){ viewport->width / 2, height / 2 });
}

PangoLayout *
ll_map_text (LlMap *map, cairo_t *cr, const char *text)
{
  PangoLayout *layout = g_hash_table_lookup (map->texts, text);

  if (layout != NULL)
    return layout;
  if (g_hash_table_size (map->texts) >= MOST_TEXTS)
    g_hash_table_remove_all (map->texts);
  layout = ll_text_layout_new (cr, text, LL_MAP_TEXT_SIZE, FALSE);
  pango_layout_set_single_paragraph_mode (layout, TRUE);
  pango_layout_set_auto_dir (layout, FALSE);
  pango_layout_set_width (layout, LONGEST_LABEL * PANGO_SCALE);
  pango_layout_set_ellipsize (layout, PANGO_ELLIPSIZE_END);
  g_hash_table_insert (map->texts, g_strdup (text), layout);
  return layout;
}

gboolean
ll_map_has_picture (const LlMap *map)
{
  const LlPicture *picture = ll_picture_for (map->study->model);

  return picture != NULL && picture->draw != NULL;
}

gboolean
ll_map_draw_picture (const LlMap *map, cairo_t *cr, double width, double height, const LlTheme *theme)
{
  /* A picture needs this much room, so in less it is drawn smaller. */
  double shrink = MIN (1, MIN (width / 400, height / 220));

  if (!ll_map_has_picture (map))
    return FALSE;
  cairo_save (cr);
  cairo_scale (cr, shrink, shrink);
  ll_picture_for (map->study->model)
      ->draw (cr, width / shrink, height / shrink, theme, map->study, map->stale ? NULL : map->block);
  cairo_restore (cr);
  return TRUE;
}
