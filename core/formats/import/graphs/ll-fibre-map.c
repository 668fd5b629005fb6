#include "core/formats/import/graphs/ll-fibre-map.h"

#include "core/base/ll-limits.h"
#include "core/base/ll-number.h"
#include "core/formats/import/graphs/ll-attribute-reader.h"
#include "core/formats/import/graphs/ll-fibre-map-trace.h"

#include <string.h>

/* Stated lengths over drawn ones, by which a missing unit is told. Feet, at 3,281, are not metres. */
#define LEAST_DETOUR 0.7
#define MOST_DETOUR 5.0
#define MOST_DETOUR_IN_METRES 2500.0

#define MAX_SHARED_NAME_BYTES 1000

/* A feature that is a cable, in any number of lines. */
typedef struct
{
  LlRawEdge edge;
  const char *scope, *ends[2]; /* as the feature names them, or NULL */
  guint first_line, n_lines;
  double drawn_km;
  gboolean is_not_live;
} Route;

struct _LlFibreMap
{
  LlBuilder *builder;
  LlAttributeReader *attributes;
  GStringChunk *texts;
  const char *scope;
  GArray *vertices, *lines, *routes;
  GHashTable *by_id, *by_name; /* sites, as their index plus one; 0 for a name that several share */
  guint n_others;

  /* Of the feature being read. */
  GPtrArray *names, *values;
  GArray *pins;
  guint first_vertex, first_line;
};

LlFibreMap *
ll_fibre_map_new (LlBuilder *builder)
{
  LlFibreMap map = { builder,
                     ll_attribute_reader_new (builder, TRUE),
                     g_string_chunk_new (4096),
                     "",
                     g_array_new (FALSE, FALSE, sizeof (LlLonLat)),
                     g_array_new (FALSE, FALSE, sizeof (LlMapLine)),
                     g_array_new (FALSE, FALSE, sizeof (Route)),
                     g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL),
                     g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL),
                     .names = g_ptr_array_new_with_free_func (g_free),
                     .values = g_ptr_array_new_with_free_func (g_free),
                     .pins = g_array_new (FALSE, FALSE, sizeof (LlLonLat)) };

  return g_memdup2 (&map, sizeof map);
}

void
ll_fibre_map_free (LlFibreMap *map)
{
  ll_attribute_reader_free (map->attributes);
  g_string_chunk_free (map->texts);
  g_array_unref (map->vertices);
  g_array_unref (map->lines);
  g_array_unref (map->routes);
  g_hash_table_unref (map->by_id);
  g_hash_table_unref (map->by_name);
  g_ptr_array_unref (map->names);
  g_ptr_array_unref (map->values);
  g_array_unref (map->pins);
  g_free (map);
}

void
ll_fibre_map_set_scope (LlFibreMap *map, const char *scope)
{
  map->scope = g_string_chunk_insert_const (map->texts, scope != NULL ? scope : "");
}

void
ll_fibre_map_add_attribute (LlFibreMap *map, const char *name, const char *text)
{
  g_ptr_array_add (map->names, g_strdup (name));
  g_ptr_array_add (map->values, g_strdup (text));
}

gboolean
ll_fibre_map_add_vertex (LlFibreMap *map, double longitude, double latitude, GError **error)
{
  LlLonLat vertex = { longitude > 180    ? longitude - 360
                      : longitude < -180 ? longitude + 360
                                         : longitude,
                      latitude };

  if (isnan (longitude) || isnan (latitude))
    return ll_bad_input (error, _ ("A position must be two numbers: the longitude, and then the latitude."));
  if (fabs (longitude) > 360 || fabs (latitude) > 90)
    return ll_bad_input (
        error, _ ("The position %s, %s is no longitude and latitude. Save the map in WGS 84 (EPSG:4326)."),
        ll_number (longitude).text, ll_number (latitude).text);
  g_array_append_val (map->vertices, vertex);
  return TRUE;
}

void
ll_fibre_map_close_pins (LlFibreMap *map)
{
  for (guint index = map->first_vertex; index < map->vertices->len; index++)
    g_array_append_val (map->pins, g_array_index (map->vertices, LlLonLat, index));
  g_array_set_size (map->vertices, map->first_vertex);
}

void
ll_fibre_map_close_line (LlFibreMap *map)
{
  const LlLonLat *vertices = (const LlLonLat *) map->vertices->data;
  LlMapLine line = { map->first_vertex, map->vertices->len - map->first_vertex };

  for (guint index = map->first_vertex + 1; index < map->vertices->len; index++)
    line.drawn_km += ll_lon_lat_distance_km (vertices[index - 1], vertices[index]);
  if (line.n_vertices >= 2)
    g_array_append_val (map->lines, line);
  map->first_vertex = map->vertices->len;
}

/* The feature's first, or NULL. */
static const char *
find_id (const LlFibreMap *map)
{
  for (guint index = 0; index < map->names->len; index++)
    if (map->values->pdata[index] != NULL && *(char *) map->values->pdata[index] != '\0'
        && ll_keyword_in (ll_keyword (map->names->pdata[index]).text, " id nodeid siteid "))
      return map->values->pdata[index];
  return NULL;
}

/* LL_NONE if there is none. */
static guint
find_site_by_id (const LlFibreMap *map, const char *scope, const char *id)
{
  g_autofree char *key = g_strconcat (scope, "\n", id, NULL);

  return GPOINTER_TO_UINT (g_hash_table_lookup (map->by_id, key)) - 1;
}

static void
remember_site (LlFibreMap *map, guint site, const char *id, const char *name)
{
  if (id != NULL && find_site_by_id (map, map->scope, id) == LL_NONE)
    g_hash_table_insert (map->by_id, g_strconcat (map->scope, "\n", id, NULL), GUINT_TO_POINTER (site + 1));
  if (name != NULL)
    {
      char *folded = ll_name_fold (name);

      g_hash_table_insert (map->by_name, folded,
                           GUINT_TO_POINTER (g_hash_table_contains (map->by_name, folded) ? 0 : site + 1));
    }
}

static void
place_site (LlFibreMap *map, guint site, LlLonLat at)
{
  LlNode *node = &ll_builder_node (map->builder, site)->node;

  node->longitude = at.longitude;
  node->latitude = at.latitude;
  if (!map->builder->verbatim)
    node->x = node->y = NAN;
}

static gboolean
add_sites (LlFibreMap *map, LlFeatureKind kind, GError **error)
{
  const char *id = find_id (map);
  LlRawNode read = ll_raw_node_blank ();
  gboolean done = TRUE;

  if (kind == LL_FEATURE_SITE && id != NULL && find_site_by_id (map, map->scope, id) != LL_NONE)
    return TRUE;
  for (guint index = 0; done && index < map->names->len; index++)
    done = ll_attribute_reader_set_on_node (map->attributes, &read, map->names->pdata[index],
                                            map->values->pdata[index], error);

  g_autofree char *name = g_steal_pointer (&read.node.label);
  const char *wanted_id = id != NULL ? id : name != NULL ? name : "";

  /* Every pin gets a copy. */
  if (done && map->pins->len > 1
      && strlen (wanted_id) + (name != NULL ? strlen (name) : 0) > MAX_SHARED_NAME_BYTES)
    return ll_fail (error, LL_ERROR_TOO_LARGE,
                    _ ("The name of several pins is longer than the limit of %d bytes."),
                    MAX_SHARED_NAME_BYTES);

  for (guint pin = 0; done && pin < MAX (map->pins->len, 1); pin++)
    {
      guint site = ll_map_declare_site (map->builder, wanted_id, error);

      if (site == LL_NONE)
        return FALSE;

      LlNode *node = &ll_builder_node (map->builder, site)->node;

      read.node.id = node->id;
      *node = read.node;
      node->label = id != NULL || g_strcmp0 (name, node->id) != 0 ? g_strdup (name) : NULL;
      place_site (map, site,
                  pin < map->pins->len ? g_array_index (map->pins, LlLonLat, pin) : (LlLonLat){ NAN, NAN });
      remember_site (map, site, id, name);
    }
  return done;
}

static gboolean
add_route (LlFibreMap *map, GError **error)
{
  Route route = { ll_raw_edge_blank (LL_EDGE_UNDIRECTED), map->scope, .first_line = map->first_line,
                  .n_lines = map->lines->len - map->first_line };

  for (guint index = 0; index < map->names->len; index++)
    {
      const char *name = map->names->pdata[index], *text = map->values->pdata[index];
      int end = text != NULL && *text != '\0' ? ll_link_end_named (name) : -1;

      if (end >= 0)
        route.ends[end] = g_string_chunk_insert_const (map->texts, text);
      else if (text != NULL && g_ascii_strcasecmp (name, "status") == 0)
        route.is_not_live = ll_keyword_in (ll_keyword (text).text,
                                           " planned proposed underconstruction decommissioned inactive ");
      else if (!ll_attribute_reader_set_on_edge (map->attributes, &route.edge, name, text, error))
        return FALSE;
    }
  for (guint index = route.first_line; index < map->lines->len; index++)
    route.drawn_km += g_array_index (map->lines, LlMapLine, index).drawn_km;
  if (map->lines->len > LL_MAX_LINKS || map->routes->len == LL_MAX_LINKS)
    return ll_fail (error, LL_ERROR_TOO_LARGE, _ ("There are more links than the limit of %d."),
                    LL_MAX_LINKS);
  g_array_append_val (map->routes, route);
  return TRUE;
}

static gboolean
names_both_ends (const LlFibreMap *map)
{
  gboolean named[2] = { FALSE };

  for (guint index = 0; index < map->names->len; index++)
    {
      int end = ll_link_end_named (map->names->pdata[index]);

      if (end >= 0 && map->values->pdata[index] != NULL)
        named[end] |= *(char *) map->values->pdata[index] != '\0';
    }
  return named[0] && named[1];
}

gboolean
ll_fibre_map_close_feature (LlFibreMap *map, LlFeatureKind kind, GError **error)
{
  gboolean is_site = kind == LL_FEATURE_SITE, done = TRUE;

  if (!is_site && (map->lines->len > map->first_line || (map->pins->len == 0 && names_both_ends (map))))
    done = add_route (map, error);
  else if (is_site || map->pins->len > 0 || map->builder->verbatim)
    done = add_sites (map, kind, error);
  else
    map->n_others++;
  g_ptr_array_set_size (map->names, 0);
  g_ptr_array_set_size (map->values, 0);
  g_array_set_size (map->pins, 0);
  map->first_line = map->lines->len;
  return done && !g_cancellable_set_error_if_cancelled (map->builder->cancellable, error);
}

/* What turns the lengths that have no unit into km; NAN if nothing does, or if no line tells. */
static double
find_bare_unit (const LlFibreMap *map)
{
  double stated = 0, drawn_km = 0;

  for (guint index = 0; index < map->routes->len; index++)
    {
      const Route *route = &g_array_index (map->routes, Route, index);

      if (isnan (route->edge.length_km) && route->edge.bare_length > 0 && route->drawn_km > 0)
        stated += route->edge.bare_length, drawn_km += route->drawn_km;
    }
  if (drawn_km == 0)
    return NAN;

  double detour = stated / drawn_km;

  if (detour >= LEAST_DETOUR && detour <= MOST_DETOUR)
    return 1;
  if (detour >= 1000 * LEAST_DETOUR && detour <= MOST_DETOUR_IN_METRES)
    {
      ll_notices_add (map->builder->notices, NULL, _ ("The lengths were converted from metres to km."));
      return 0.001;
    }
  ll_notices_add (
      map->builder->notices, NULL,
      _ ("The stated lengths have no unit, and fit the drawn lines neither as km nor as metres, so "
         "they were not used."));
  return NAN;
}

static void
settle_routes (LlFibreMap *map)
{
  Route *routes = (Route *) map->routes->data;
  double bare_unit = find_bare_unit (map);
  guint measured = 0, not_live = 0;

  for (guint index = 0; index < map->routes->len; index++)
    {
      LlRawEdge *edge = &routes[index].edge;

      not_live += routes[index].is_not_live;
      if (routes[index].n_lines == 0 || (map->builder->verbatim && !isnan (edge->length_km)))
        continue;
      if (isnan (edge->length_km))
        edge->length_km = edge->bare_length * bare_unit;
      edge->bare_length = NAN;
      /* A field that nobody filled in holds 0. */
      if (!(edge->length_km > 0))
        edge->length_km = MIN (round (routes[index].drawn_km * 1000) / 1000, LL_MAX_LENGTH_KM), measured++;
    }
  if (measured > 0)
    ll_notices_add (map->builder->notices, NULL,
                    g_dngettext (GETTEXT_PACKAGE, "The length of %u line was measured along the map.",
                                 "The lengths of %u lines were measured along the map.", measured),
                    measured);

  /* A map of nothing but plans is the network to be studied. */
  if (not_live == 0 || not_live == map->routes->len)
    return;
  for (guint index = 0; index < map->routes->len; index++)
    routes[index].edge.out_of_service |= routes[index].is_not_live;
  ll_notices_add (
      map->builder->notices, NULL,
      g_dngettext (GETTEXT_PACKAGE, "%u line is only planned or no longer in use, so it is out of service.",
                   "%u lines are only planned or no longer in use, so they are out of service.", not_live),
      not_live);
}

static guint
find_end (const LlFibreMap *map, const Route *route, guint end)
{
  guint site = find_site_by_id (map, route->scope, route->ends[end]);
  g_autofree char *folded = site == LL_NONE ? ll_name_fold (route->ends[end]) : NULL;

  return site != LL_NONE ? site : GPOINTER_TO_UINT (g_hash_table_lookup (map->by_name, folded)) - 1;
}

/* On a map with no pins, the lines' names for their ends are the sites. */
static gboolean
add_named_ends (LlFibreMap *map, const Route *route, GError **error)
{
  for (guint end = 0; end < 2; end++)
    {
      if (find_end (map, route, end) != LL_NONE)
        continue;

      guint site = ll_map_declare_site (map->builder, route->ends[end], error);

      if (site == LL_NONE)
        return FALSE;
      remember_site (map, site, NULL, route->ends[end]);
      if (route->n_lines == 0)
        continue;

      const LlMapLine *line =
          &g_array_index (map->lines, LlMapLine, route->first_line + end * (route->n_lines - 1));

      place_site (map, site,
                  g_array_index (map->vertices, LlLonLat, line->first_vertex + end * (line->n_vertices - 1)));
    }
  return TRUE;
}

/* A route that names its sites joins them. The lines of any other go to @untraced. */
static gboolean
join_route (LlFibreMap *map, Route *route, gboolean has_sites, GArray *untraced, GError **error)
{
  LlBuilder *builder = map->builder;

  if (route->ends[0] != NULL && route->ends[1] != NULL)
    {
      if (!has_sites && !add_named_ends (map, route, error))
        return FALSE;

      guint source = find_end (map, route, 0), target = find_end (map, route, 1);

      if (source != LL_NONE && target != LL_NONE)
        return ll_builder_add_edge (builder, ll_builder_node (builder, source)->node.id,
                                    ll_builder_node (builder, target)->node.id, &route->edge, error);
      if (route->n_lines == 0)
        return ll_bad_input (error, _ ("A link or demand ends at “%s”, but the file has no such node."),
                             ll_excerpt (route->ends[source != LL_NONE]).text);
    }
  for (guint index = 0; index < route->n_lines; index++)
    {
      LlMapLine line = g_array_index (map->lines, LlMapLine, route->first_line + index);

      line.edge = route->edge;
      ll_raw_edge_take_share (&line.edge, route->drawn_km > 0 ? line.drawn_km / route->drawn_km : 0);
      g_array_append_val (untraced, line);
    }
  return TRUE;
}

static void
report (const LlFibreMap *map)
{
  LlBuilder *builder = map->builder;
  g_autoptr (GString) names = g_string_new (NULL);
  guint count = 0;

  for (guint place = 0; place < builder->order->len && !builder->verbatim; place++)
    {
      const LlRawNode *site = ll_builder_node (builder, g_array_index (builder->order, guint, place));

      if (!site->used)
        ll_excerpt_list_add (names, ll_node_name (&site->node)), count++;
    }
  if (count > 0)
    ll_notices_add (
        builder->notices, NULL,
        g_dngettext (GETTEXT_PACKAGE, "No line reaches %u site: %s.", "No line reaches %u sites: %s.", count),
        count, names->str);
  if (map->n_others > 0)
    ll_notices_add (builder->notices, NULL,
                    g_dngettext (GETTEXT_PACKAGE, "%u feature is neither a pin nor a line, and was left out.",
                                 "%u features are neither pins nor lines, and were left out.", map->n_others),
                    map->n_others);
  ll_attribute_reader_report (map->attributes);
}

gboolean
ll_fibre_map_finish (LlFibreMap *map, GError **error)
{
  g_autoptr (GArray) untraced = g_array_new (FALSE, FALSE, sizeof (LlMapLine));
  gboolean has_sites = map->builder->nodes->len > 0;

  if (map->routes->len == 0 && !map->builder->verbatim)
    return ll_bad_input (
        error, has_sites ? _ ("The map has sites but no lines. Open the file with the fibre routes.")
                         : _ ("The map has neither pins nor lines."));
  map->builder->line = 0;
  map->builder->mirrored_is_directed = TRUE;
  settle_routes (map);
  for (guint index = 0; index < map->routes->len; index++)
    if (!join_route (map, &g_array_index (map->routes, Route, index), has_sites, untraced, error))
      return FALSE;
  if (untraced->len > 0 && !ll_map_trace (map->builder, untraced, map->vertices, error))
    return FALSE;
  report (map);
  return TRUE;
}
