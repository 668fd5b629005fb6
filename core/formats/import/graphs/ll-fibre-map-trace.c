/* Finds where the lines meet pins and each other. */
#include "core/base/ll-limits.h"
#include "core/base/ll-union-find.h"
#include "core/formats/import/graphs/ll-map-tracer.h"

/* How far apart two things may be and still meet: a share of the line's length, within limits in km. So a map
 * of a city is read more closely than one of a continent. */
typedef struct
{
  double share, least_km, most_km;
} Slack;

static const Slack touching = { 0.01, 0.005, 0.1 }; /* two ends, or a line and a pin that it passes */
static const Slack ending = { 0.2, 0.05, 5 };       /* an end and its pin */
static const Slack straying = { 0.05, 0.025, 2 };   /* a line, and a pin or an end that has nothing else */

#define SAME_PIN_KM 0.01

/* A search tries a few dozen points, unless thousands lie on one spot. */
#define STEPS_PER_VERTEX 400
#define FREE_STEPS 20000000

static double
slack_km (Slack slack, double line_km)
{
  return CLAMP (slack.share * line_km, slack.least_km, slack.most_km);
}

static gboolean
is_root (const Tracer *tracer, guint point)
{
  return tracer->parents[point] == point && !isnan (tracer->points[point].at.latitude);
}

static void
join (Tracer *tracer, guint point, guint root)
{
  tracer->parents[point] = root;
  tracer->points[root].degree += tracer->points[point].degree;
  tracer->points[root].line_km = MIN (tracer->points[root].line_km, tracer->points[point].line_km);
}

static void
note_gap (Tracer *tracer, guint point, double km)
{
  tracer->gaps += km > touching.most_km;
  if (km > tracer->widest_gap_km)
    tracer->widest_gap_km = km, tracer->widest_gap_point = point;
}

/* It finds nothing once the job is to stop. */
static const GArray *
search (Tracer *tracer, LlPointTree *tree, LlLonLat from, LlLonLat to, double km)
{
  static const GArray nothing = { NULL };

  return tracer->steps > tracer->most_steps || tracer->cuts->len > LL_MAX_LINKS
                 || g_cancellable_is_cancelled (tracer->builder->cancellable)
             ? &nothing
             : ll_point_tree_search (tree, from, to, km, &tracer->steps);
}

static LlPointTree *
index_roots (const Tracer *tracer, guint first, guint limit)
{
  LlPointTree *tree = ll_point_tree_new ();

  for (guint point = first; point < limit; point++)
    if (is_root (tracer, point))
      ll_point_tree_add (tree, point, tracer->points[point].at);
  return tree;
}

static double
touching_km (const Tracer *tracer, guint point)
{
  return point < tracer->n_pins ? SAME_PIN_KM
                                : slack_km (touching, tracer->lines[(point - tracer->n_pins) / 2].drawn_km);
}

/* Each point takes in the later ones that touch it. A pin that a line names stays itself. */
static void
join_touching (Tracer *tracer, guint first, guint limit)
{
  g_autoptr (LlPointTree) tree = index_roots (tracer, first, limit);

  for (guint point = first; point < limit; point++)
    {
      LlLonLat at = tracer->points[point].at;
      const GArray *found =
          is_root (tracer, point) ? search (tracer, tree, at, at, touching_km (tracer, point)) : NULL;

      for (guint i = 0; found != NULL && i < found->len; i++)
        {
          LlNearPoint near = g_array_index (found, LlNearPoint, i);
          gboolean is_pin = near.id < tracer->n_pins;

          if (near.id <= point || !is_root (tracer, near.id) || near.km > touching_km (tracer, near.id)
              || (is_pin && tracer->points[near.id].degree > 0))
            continue;
          if (is_pin)
            ll_excerpt_list_add (tracer->merged, name_of (tracer, near.id));
          join (tracer, near.id, point);
        }
    }
}

static LlNearPoint
find_nearest (Tracer *tracer, LlPointTree *tree, LlLonLat at, double km)
{
  const GArray *found = search (tracer, tree, at, at, km);
  LlNearPoint best = { LL_NONE, INFINITY };

  for (guint i = 0; i < found->len; i++)
    if (g_array_index (found, LlNearPoint, i).km < best.km)
      best = g_array_index (found, LlNearPoint, i);
  return best;
}

static void
join_ends_to_pins (Tracer *tracer)
{
  g_autoptr (LlPointTree) pins = index_roots (tracer, 0, tracer->n_pins);

  for (guint point = tracer->n_pins; point < tracer->n_points; point++)
    {
      const Point *end = &tracer->points[point];

      if (!is_root (tracer, point))
        continue;

      /* The narrow search is the quick one, and nearly always does. */
      LlNearPoint pin = find_nearest (tracer, pins, end->at, ending.least_km);

      if (pin.id == LL_NONE)
        pin = find_nearest (tracer, pins, end->at, slack_km (ending, end->line_km));
      if (pin.id == LL_NONE)
        continue;
      note_gap (tracer, pin.id, pin.km);
      join (tracer, point, pin.id);
    }
}

typedef void (*Meet) (Tracer *tracer, Cut cut);

/* Calls @meet for each segment of each line, with each point of @tree that is near it. */
static void
walk_lines (Tracer *tracer, LlPointTree *tree, Slack slack, Meet meet)
{
  for (guint line = 0; line < tracer->n_lines; line++)
    {
      const LlLonLat *vertex = tracer->vertices + tracer->lines[line].first_vertex;
      double along_km = 0, km = slack_km (slack, tracer->lines[line].drawn_km);

      for (guint left = tracer->lines[line].n_vertices; left > 1; left--, vertex++)
        {
          double segment_km = ll_lon_lat_distance_km (vertex[0], vertex[1]);
          gboolean crosses_date_line = fabs (vertex[1].longitude - vertex[0].longitude) > 180;
          const GArray *found = search (tracer, tree, vertex[0], vertex[!crosses_date_line], km);

          for (guint i = 0; i < found->len; i++)
            {
              LlNearPoint near = g_array_index (found, LlNearPoint, i);

              meet (tracer, (Cut){ line, near.id, along_km + near.share * segment_km, near.km });
            }
          along_km += segment_km;
        }
    }
}

/* Several segments in a row may touch one point, and the nearest counts. */
static void
meet_in_passing (Tracer *tracer, Cut cut)
{
  Point *point = &tracer->points[cut.point];
  Cut *last = point->last_cut != LL_NONE ? &g_array_index (tracer->cuts, Cut, point->last_cut) : NULL;
  double line_km = tracer->lines[cut.line].drawn_km, km = slack_km (touching, line_km);

  if (cut.along_km <= km || cut.along_km >= line_km - km)
    return;
  if (last != NULL && last->line == cut.line && cut.along_km - last->along_km < 10 * km)
    {
      *last = cut.gap_km < last->gap_km ? cut : *last;
      return;
    }
  point->last_cut = tracer->cuts->len;
  point->degree += 2;
  g_array_append_val (tracer->cuts, cut);
}

static void
cut_lines_at_sites (Tracer *tracer)
{
  g_autoptr (LlPointTree) sites = ll_point_tree_new ();

  /* Between pins, two ends that meet are only a break in the drawing, and another cable may share that road.
   */
  for (guint point = 0; point < tracer->n_points; point++)
    if (is_root (tracer, point)
        && (point < tracer->n_pins || tracer->points[point].degree >= 2u + tracer->has_pins))
      ll_point_tree_add (sites, point, tracer->points[point].at);
  walk_lines (tracer, sites, touching, meet_in_passing);
}

static void
meet_stray (Tracer *tracer, Cut cut)
{
  gboolean is_end = cut.point >= tracer->n_pins;

  if (cut.gap_km < tracer->nearest[cut.point].gap_km
      && !(is_end
           && ((cut.point - tracer->n_pins) / 2 == cut.line
               || cut.gap_km > slack_km (straying, tracer->points[cut.point].line_km))))
    tracer->nearest[cut.point] = cut;
}

/* A pin that no line reaches, or an end that meets nothing, joins the nearest line if that is near. */
static void
attach_strays (Tracer *tracer)
{
  g_autoptr (LlPointTree) strays = ll_point_tree_new ();
  g_autofree Cut *nearest = tracer->nearest = g_new (Cut, tracer->n_points);

  for (guint point = 0; point < tracer->n_points; point++)
    {
      nearest[point] = (Cut){ .gap_km = INFINITY };
      if (is_root (tracer, point) && tracer->points[point].degree == (point >= tracer->n_pins))
        ll_point_tree_add (strays, point, tracer->points[point].at);
    }
  walk_lines (tracer, strays, straying, meet_stray);
  for (guint point = 0; point < tracer->n_points; point++)
    {
      Cut cut = nearest[point];

      if (isinf (cut.gap_km))
        continue;

      double to_last_km = tracer->lines[cut.line].drawn_km - cut.along_km;
      guint end = ll_find_root (tracer->parents, end_of (tracer, cut.line, to_last_km < cut.along_km));

      if (point < tracer->n_pins || MIN (cut.along_km, to_last_km) > cut.gap_km + touching.least_km)
        g_array_append_val (tracer->cuts, cut);
      else if (end != point)
        join (tracer, point, end);
      else
        continue;
      note_gap (tracer, point, cut.gap_km);
    }
}

static void
place_points (Tracer *tracer)
{
  for (guint index = 0; index < tracer->n_points; index++)
    {
      Point *point = &tracer->points[index];

      tracer->parents[index] = index;
      if (index < tracer->n_pins)
        {
          const LlRawNode *pin = ll_builder_node (tracer->builder, index);

          *point =
              (Point){ { pin->node.longitude, pin->node.latitude }, index, pin->used, INFINITY, LL_NONE };
          continue;
        }

      const LlMapLine *line = &tracer->lines[(index - tracer->n_pins) / 2];
      LlLonLat at =
          tracer->vertices[line->first_vertex + (index - tracer->n_pins) % 2 * (line->n_vertices - 1)];

      /* GeoJSON breaks a line at the date line. */
      at.longitude = at.longitude == 180 ? -180 : at.longitude;
      *point = (Point){ at, LL_NONE, 1, line->drawn_km, LL_NONE };
    }
}

static void
drop_merged_pins (const Tracer *tracer)
{
  GArray *order = tracer->builder->order;

  g_array_set_size (order, 0);
  for (guint pin = 0; pin < tracer->n_pins; pin++)
    if (tracer->parents[pin] == pin)
      g_array_append_val (order, pin);
}

gboolean
ll_map_trace (LlBuilder *builder, const GArray *lines, const GArray *vertices, GError **error)
{
  guint n_pins = builder->nodes->len, n_points = n_pins + 2 * lines->len;
  g_autofree Point *points = g_new0 (Point, n_points);
  g_autofree guint *parents = g_new0 (guint, n_points);
  g_autoptr (GArray) cuts = g_array_new (FALSE, FALSE, sizeof (Cut));
  g_autoptr (GString) merged = g_string_new (NULL);
  g_autoptr (GString) passed = g_string_new (NULL);
  Tracer tracer = { builder,
                    (const LlMapLine *) lines->data,
                    (const LlLonLat *) vertices->data,
                    lines->len,
                    n_pins,
                    n_points,
                    n_pins > 0,
                    points,
                    parents,
                    cuts,
                    .most_steps = FREE_STEPS + STEPS_PER_VERTEX * ((guint64) vertices->len + n_points),
                    .merged = merged,
                    .passed = passed };

  place_points (&tracer);
  join_touching (&tracer, 0, n_pins);
  drop_merged_pins (&tracer);
  join_touching (&tracer, n_pins, n_points);
  join_ends_to_pins (&tracer);
  cut_lines_at_sites (&tracer);
  attach_strays (&tracer);
  if (g_cancellable_set_error_if_cancelled (builder->cancellable, error))
    return FALSE;
  if (tracer.steps > tracer.most_steps || cuts->len > LL_MAX_LINKS)
    return ll_fail (
        error, LL_ERROR_TOO_LARGE,
        _ ("Too many lines and pins lie on top of each other to tell what they join. Keep only the "
           "layers with the sites and the routes."));
  return ll_map_tracer_finish (&tracer, error);
}
