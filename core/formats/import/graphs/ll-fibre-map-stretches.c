/* From the places where a map's lines meet to the stretches between them, which are the edges. */
#include "core/base/ll-limits.h"
#include "core/base/ll-number.h"
#include "core/base/ll-union-find.h"
#include "core/formats/import/graphs/ll-map-tracer.h"
#include "core/study/ll-prices.h"

typedef struct
{
  guint ends[2]; /* points; equal for a stretch that is dropped */
  LlRawEdge edge;
} Stretch;

guint
ll_map_declare_site (LlBuilder *builder, const char *wanted_id, GError **error)
{
  g_autofree char *id = builder->verbatim ? g_strdup (wanted_id) : ll_name_clean (wanted_id);

  while (*id == '\0' || g_hash_table_contains (builder->by_id, id))
    {
      g_autofree char *taken = id;

      id = g_strdup_printf (*taken != '\0' ? "%s (%u)" : "%s%u", taken, builder->nodes->len + 1);
    }
  return ll_builder_declare_node (builder, id, error);
}

static int
compare_cuts (gconstpointer a, gconstpointer b)
{
  const Cut *first = a, *second = b;

  return first->line != second->line
             ? (first->line > second->line) - (first->line < second->line)
             : (first->along_km > second->along_km) - (first->along_km < second->along_km);
}

static void
add_stretch (Tracer *tracer, GArray *stretches, Cut from, Cut to)
{
  const LlMapLine *line = &tracer->lines[from.line];
  Stretch stretch = {
    { ll_find_root (tracer->parents, from.point), ll_find_root (tracer->parents, to.point) }, line->edge
  };

  if (stretch.ends[0] == stretch.ends[1])
    return;
  if (line->drawn_km > 0)
    ll_raw_edge_take_share (&stretch.edge, CLAMP ((to.along_km - from.along_km) / line->drawn_km, 0, 1));
  for (guint end = 0; end < 2; end++)
    {
      Point *point = &tracer->points[stretch.ends[end]];

      if (point->degree < 2)
        point->meeting[point->degree] = stretches->len;
      point->degree++;
    }
  g_array_append_val (stretches, stretch);
}

/* The points' degrees become those of the stretches. */
static GArray *
list_stretches (Tracer *tracer)
{
  GArray *stretches = g_array_new (FALSE, FALSE, sizeof (Stretch));
  g_autoptr (GHashTable) named = g_hash_table_new (NULL, NULL);
  const Cut *cuts = (const Cut *) tracer->cuts->data;

  g_array_sort (tracer->cuts, compare_cuts);
  for (guint point = 0; point < tracer->n_points; point++)
    tracer->points[point].degree = 0;
  for (guint line = 0, next = 0; line < tracer->n_lines; line++)
    {
      Cut from = { line, end_of (tracer, line, 0) };
      Cut last = { line, end_of (tracer, line, 1), tracer->lines[line].drawn_km };
      guint own[] = { ll_find_root (tracer->parents, from.point),
                      ll_find_root (tracer->parents, last.point) };

      for (; next < tracer->cuts->len && cuts[next].line == line; from = cuts[next++])
        {
          guint point = cuts[next].point;

          add_stretch (tracer, stretches, from, cuts[next]);
          if (point < tracer->n_pins && point != own[0] && point != own[1]
              && g_hash_table_add (named, GUINT_TO_POINTER (point)))
            ll_excerpt_list_add (tracer->passed, name_of (tracer, point));
        }
      add_stretch (tracer, stretches, from, last);
    }
  return stretches;
}

static gboolean
can_splice (const LlRawEdge *a, const LlRawEdge *b)
{
  return a->direction != LL_EDGE_DIRECTED && b->direction != LL_EDGE_DIRECTED && a->fibres == b->fibres
         && a->wavelengths == b->wavelengths && a->out_of_service == b->out_of_service;
}

/* Two stretches that meet away from any pin are one link. */
static void
splice_stretches (Tracer *tracer, Stretch *stretches)
{
  for (guint index = tracer->n_pins; index < tracer->n_points; index++)
    {
      const Point *point = &tracer->points[index];

      if (point->degree != 2 || point->meeting[0] == point->meeting[1])
        continue;

      Stretch *kept = &stretches[point->meeting[0]], *gone = &stretches[point->meeting[1]];
      guint far = gone->ends[gone->ends[0] == index];

      if (!can_splice (&kept->edge, &gone->edge))
        continue;
      kept->ends[kept->ends[1] == index] = far;
      kept->edge.length_km += gone->edge.length_km;
      kept->edge.fibre_price += gone->edge.fibre_price;
      gone->ends[0] = gone->ends[1];
      for (guint i = 0; i < 2; i++)
        if (tracer->points[far].meeting[i] == point->meeting[1])
          tracer->points[far].meeting[i] = point->meeting[0];
    }
}

static gboolean
add_edges (Tracer *tracer, GArray *stretches, GError **error)
{
  LlBuilder *builder = tracer->builder;
  guint counts[2] = { 0 };

  for (guint index = 0; index < stretches->len; index++)
    {
      Stretch *stretch = &g_array_index (stretches, Stretch, index);
      const char *ids[2];

      if (stretch->ends[0] == stretch->ends[1])
        continue;
      for (guint end = 0; end < 2; end++)
        {
          Point *point = &tracer->points[stretch->ends[end]];

          /* These are ids, so they are the same in every language. */
          if (point->node == LL_NONE)
            {
              gboolean is_loose = tracer->has_pins && point->degree == 1;
              const char *kind = is_loose ? "End" : tracer->has_pins ? "Junction" : "Site";
              g_autofree char *id = g_strdup_printf ("%s %u", kind, ++counts[is_loose]);

              if ((point->node = ll_map_declare_site (builder, id, error)) == LL_NONE)
                return FALSE;
              ll_builder_node (builder, point->node)->node.longitude = point->at.longitude;
              ll_builder_node (builder, point->node)->node.latitude = point->at.latitude;
            }
          ids[end] = ll_builder_node (builder, point->node)->node.id;
        }
      stretch->edge.length_km = MIN (round (stretch->edge.length_km * 1000) / 1000, LL_MAX_LENGTH_KM);
      if (stretch->edge.fibre_price > ll_fibre_price_key.maximum)
        stretch->edge.fibre_price = ll_fibre_price_key.maximum;
      if (!ll_builder_add_edge (builder, ids[0], ids[1], &stretch->edge, error))
        return FALSE;
    }
  return TRUE;
}

static void
report (Tracer *tracer)
{
  LlBuilder *builder = tracer->builder;
  guint n_added = builder->nodes->len - tracer->n_pins;
  guint widest = ll_find_root (tracer->parents, tracer->widest_gap_point);
  g_autoptr (GString) added = g_string_new (NULL);

  for (guint index = tracer->n_pins; index < builder->nodes->len; index++)
    ll_excerpt_list_add (added, ll_builder_node (builder, index)->node.id);
  if (n_added > 0)
    ll_notices_add (builder->notices, NULL,
                    g_dngettext (GETTEXT_PACKAGE,
                                 "%u node was added where lines meet or end with no pin: %s.",
                                 "%u nodes were added where lines meet or end with no pin: %s.", n_added),
                    n_added, added->str);
  if (tracer->passed->len > 0)
    ll_notices_add (builder->notices, NULL, _ ("Lines that pass these sites were taken to stop there: %s."),
                    tracer->passed->str);
  if (tracer->merged->len > 0)
    ll_notices_add (builder->notices, NULL, _ ("These pins stand on others, and were merged into them: %s."),
                    tracer->merged->str);
  if (tracer->gaps == 0)
    return;

  LlLonLat at = tracer->points[widest].at;
  g_autofree char *place = g_strdup_printf ("%s, %s", ll_number_rounded (at.latitude, 6).text,
                                            ll_number_rounded (at.longitude, 6).text);

  ll_notices_add (
      builder->notices, NULL,
      g_dngettext (GETTEXT_PACKAGE, "%u gap in the drawing was closed: %s km, at “%s”.",
                   "%u gaps in the drawing were closed. The widest is %s km, at “%s”.", tracer->gaps),
      tracer->gaps, ll_number_rounded (tracer->widest_gap_km, 2).text,
      tracer->points[widest].node != LL_NONE ? ll_excerpt (name_of (tracer, widest)).text : place);
}

gboolean
ll_map_tracer_finish (Tracer *tracer, GError **error)
{
  g_autoptr (GArray) stretches = list_stretches (tracer);

  if (tracer->has_pins)
    splice_stretches (tracer, (Stretch *) stretches->data);
  if (!add_edges (tracer, stretches, error))
    return FALSE;
  report (tracer);
  return TRUE;
}
