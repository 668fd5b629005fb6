/* Decides what a file's coordinates and lengths mean. Degrees give lengths and delays, so numbers count as
 * degrees only on evidence. */
#include "core/formats/import/ll-builder.h"

/* A stated length over the great circle. Fibre wanders, and sites are often placed at their city's centre. */
#define MIN_DETOUR 0.8
#define MAX_DETOUR 3.0
#define MIN_DETOUR_IN_METRES 300.0

static LlNode *
node_at (const LlBuilder *builder, guint index)
{
  return &ll_builder_node (builder, index)->node;
}

static gboolean
in_range (double latitude, double longitude)
{
  return fabs (latitude) <= 90 && longitude >= -180 && longitude <= 360;
}

static void
drop_half_positions (LlBuilder *builder)
{
  guint halves = 0;

  for (guint index = 0; index < builder->nodes->len; index++)
    {
      LlNode *node = node_at (builder, index);

      if (!isnan (node->latitude) != !isnan (node->longitude))
        {
          node->latitude = node->longitude = NAN;
          halves++;
        }
      if (isnan (node->x) || isnan (node->y))
        node->x = node->y = NAN;
    }
  if (halves > 0)
    ll_notices_add (
        builder->notices, NULL,
        g_dngettext (GETTEXT_PACKAGE, "%u node has only one of latitude and longitude, which was left out.",
                     "%u nodes have only one of latitude and longitude, which was left out.", halves),
        halves);
}

/* A file that has been through a drawing program may hold two sets of positions, on different scales. The one
 * that places more nodes is taken. In a tie that is the drawing, which is the later, unless it is one heap.
 */
static void
choose_positions (LlBuilder *builder)
{
  guint stated = 0, drawn = 0;
  const LlRawNode *first = NULL;
  gboolean spread = FALSE;

  for (guint index = 0; index < builder->nodes->len; index++)
    {
      const LlRawNode *raw = ll_builder_node (builder, index);

      if (raw->has_children && !raw->used)
        continue;
      stated += !isnan (raw->node.x);
      if (isnan (raw->drawn_x) || isnan (raw->drawn_y))
        continue;
      first = drawn++ == 0 ? raw : first;
      spread |= raw->drawn_x != first->drawn_x || raw->drawn_y != first->drawn_y;
    }

  /* Degrees give lengths, which a drawing cannot. */
  gboolean takes_drawn =
      drawn > 0 && (stated == 0 || (builder->xy_kind == LL_XY_DRAWING && spread && drawn >= stated));

  if (stated > 0 && drawn > 0)
    ll_notices_add (
        builder->notices, NULL,
        takes_drawn ? _ ("The nodes were placed as in the file's drawing, and not by their “x” and “y”.")
                    : _ ("The nodes were placed by their “x” and “y”, and not as in the file's drawing."));
  if (!takes_drawn)
    return;
  builder->xy_kind = LL_XY_DRAWING;
  builder->y_upwards = builder->drawn_y_upwards;
  for (guint index = 0; index < builder->nodes->len; index++)
    {
      LlRawNode *raw = ll_builder_node (builder, index);

      raw->node.x = isnan (raw->drawn_y) ? NAN : raw->drawn_x;
      raw->node.y = isnan (raw->drawn_x) ? NAN : raw->drawn_y;
    }
}

static LlNode
on_globe (const LlNode *node, gboolean from_xy)
{
  return from_xy ? (LlNode){ .latitude = node->y, .longitude = node->x } : *node;
}

static int
compare_numbers (gconstpointer a, gconstpointer b)
{
  return (*(const double *) a > *(const double *) b) - (*(const double *) a < *(const double *) b);
}

/* The median, over a sample of the edges, of the length over the great circle. NAN if no edge has both. */
static double
typical_detour (const LlBuilder *builder, gboolean from_xy, gboolean bare)
{
  g_autoptr (GArray) detours = g_array_new (FALSE, FALSE, sizeof (double));

  for (guint index = 0; index < builder->edges->len && detours->len < 10000; index++)
    {
      const LlRawEdge *edge = &g_array_index (builder->edges, LlRawEdge, index);
      LlNode source = on_globe (node_at (builder, edge->source), from_xy);
      LlNode target = on_globe (node_at (builder, edge->target), from_xy);
      double length = bare ? edge->bare_length : edge->length_km;

      if (isnan (length) || isnan (source.latitude) || isnan (target.latitude))
        continue;

      double detour = length / ll_great_circle_km (&source, &target);

      if (isfinite (detour))
        g_array_append_val (detours, detour);
    }
  g_array_sort (detours, compare_numbers);
  return detours->len > 0 ? g_array_index (detours, double, detours->len / 2) : NAN;
}

static gboolean
xy_are_degrees (const LlBuilder *builder)
{
  gboolean any = FALSE, all_whole = TRUE, all_in_range = TRUE;

  if (builder->xy_kind == LL_XY_DRAWING || builder->xy_kind == LL_XY_DEGREES)
    return builder->xy_kind == LL_XY_DEGREES;
  for (guint index = 0; index < builder->nodes->len; index++)
    {
      const LlNode *node = node_at (builder, index);

      if (isnan (node->x))
        continue;
      any = TRUE;
      all_whole &= node->x == floor (node->x) && node->y == floor (node->y);
      all_in_range &= fabs (node->y) <= 90 && fabs (node->x) <= 180;
    }
  if (!any)
    return FALSE;

  double detour = all_in_range ? typical_detour (builder, TRUE, FALSE) : NAN;

  if (all_in_range && isnan (detour) && builder->xy_kind == LL_XY_POSSIBLY_DEGREES)
    detour = typical_detour (builder, TRUE, TRUE);
  if (detour >= MIN_DETOUR && detour <= MAX_DETOUR)
    {
      if (builder->xy_kind == LL_XY_POSSIBLY_DEGREES)
        ll_notices_add (
            builder->notices, NULL,
            _ ("The coordinates fit the links' lengths, so they were taken as longitude and latitude."));
      return TRUE;
    }
  if (builder->xy_kind == LL_XY_LIKELY_DEGREES && all_in_range && !all_whole && !(detour < MIN_DETOUR))
    {
      ll_notices_add (builder->notices, NULL, _ ("The coordinates were taken as longitude and latitude."));
      return TRUE;
    }
  ll_notices_add (
      builder->notices, NULL,
      _ ("Nothing shows the coordinates to be degrees, so they only place the nodes in the drawing."));
  return FALSE;
}

static void
settle_xy (LlBuilder *builder)
{
  gboolean degrees = xy_are_degrees (builder);

  for (guint index = 0; index < builder->nodes->len; index++)
    {
      LlNode *node = node_at (builder, index);

      if (degrees && !isnan (node->x))
        {
          node->latitude = node->y;
          node->longitude = node->x;
          node->x = node->y = NAN;
        }
      else if (builder->y_upwards && node->y != 0)
        node->y = -node->y;
    }
}

/* A few strays are slips. When most are out of range, the numbers are not degrees at all. */
static void
settle_degrees (LlBuilder *builder)
{
  guint placed = 0, strays = 0;
  const char *first_stray = NULL;

  for (guint index = 0; index < builder->nodes->len; index++)
    {
      const LlNode *node = node_at (builder, index);

      placed += !isnan (node->latitude);
      if (!isnan (node->latitude) && !in_range (node->latitude, node->longitude) && strays++ == 0)
        first_stray = ll_node_name (node);
    }

  gboolean drawing = strays > 1 && strays * 3 > placed;

  for (guint index = 0; index < builder->nodes->len; index++)
    {
      LlNode *node = node_at (builder, index);

      if (drawing && isnan (node->x))
        {
          node->x = node->longitude;
          node->y = 0 - node->latitude;
        }
      if (drawing || !in_range (node->latitude, node->longitude))
        node->latitude = node->longitude = NAN;
      else if (node->longitude > 180)
        node->longitude -= 360;
    }
  if (drawing)
    ll_notices_add (
        builder->notices, NULL,
        _ ("The latitudes and longitudes are too large for degrees, so they only place the nodes in "
           "the drawing."));
  else if (strays > 0)
    ll_notices_add (
        builder->notices, NULL,
        g_dngettext (GETTEXT_PACKAGE,
                     "%u node, “%s”, has a latitude or longitude out of range, which was left out.",
                     "%u nodes, first “%s”, have a latitude or longitude out of range, which was "
                     "left out.",
                     strays),
        strays, ll_excerpt (first_stray).text);
}

static gboolean
is_great_circle (const LlBuilder *builder, const LlRawEdge *edge)
{
  const LlNode *source = node_at (builder, edge->source), *target = node_at (builder, edge->target);

  return !isnan (source->latitude) && !isnan (target->latitude)
         && fabs (edge->length_km - ll_great_circle_km (source, target)) <= 1e-6 * edge->length_km;
}

static void
settle_lengths (LlBuilder *builder)
{
  gboolean metres =
      builder->bare_lengths_in_metres || typical_detour (builder, FALSE, TRUE) > MIN_DETOUR_IN_METRES;
  gboolean any_bare = FALSE;

  for (guint index = 0; index < builder->edges->len; index++)
    {
      LlRawEdge *edge = &g_array_index (builder->edges, LlRawEdge, index);

      if (isnan (edge->length_km) && !isnan (edge->bare_length))
        {
          edge->length_km = metres ? edge->bare_length / 1000 : edge->bare_length;
          any_bare = TRUE;
        }
      else if (edge->length_is_computed && is_great_circle (builder, edge))
        edge->length_km = NAN;
    }
  if (any_bare && builder->bare_lengths_in_metres)
    ll_notices_add (builder->notices, NULL, _ ("The lengths were converted from metres to km."));
  else if (any_bare && metres)
    ll_notices_add (builder->notices, NULL,
                    _ ("The lengths have no unit. By the nodes' coordinates they are metres, so they were "
                       "converted to km."));
  else if (any_bare)
    ll_notices_add (builder->notices, NULL, _ ("The lengths have no unit, and were taken as km."));
}

void
ll_builder_settle_geometry (LlBuilder *builder)
{
  drop_half_positions (builder);
  choose_positions (builder);
  settle_xy (builder);
  settle_degrees (builder);
  settle_lengths (builder);
}
