#include "ui/figure/circuits/ll-circuit-figures.h"

/* The chart shows the top of the band once the circuits reach this share of it. */
#define SHARE_NEAR_THE_TOP 0.5

/* With more links in use than the first, only the fullest say so on the map; the others do under the pointer.
 */
#define MOST_MARKS 24
#define MARKS_IN_A_CROWD 6

#define NUMBER_LENGTH 8 /* of a circuit's position as text, with its end */

typedef enum
{
  ON_SHORTEST,
  DETOURED,
  CHOSEN,
  N_KINDS,
} Kind;

static const char *const kind_labels[] = { N_ ("Circuit"), N_ ("On a longer route"), N_ ("Chosen circuit") };

typedef struct
{
  LlPlacing *placing;
  char (*items)[NUMBER_LENGTH]; /* by circuit */
} Source;

static void
source_free (gpointer data)
{
  Source *source = data;

  ll_placing_unref (source->placing);
  g_free (source->items);
  g_free (source);
}

static char *
describe_circuit (gconstpointer data, const char *item)
{
  return ll_placing_describe_circuit (((const Source *) data)->placing, g_ascii_strtoull (item, NULL, 10));
}

static void
add_columns (LlChart *chart, const LlPlacing *placing, guint index, guint n_fibres)
{
  const LlArc *arc = &placing->graph->arcs[index];
  g_autofree char *name = ll_placing_name_ends (placing, arc->from, arc->to);

  for (guint fibre = 0; fibre < n_fibres; fibre++)
    g_ptr_array_add (chart->x.categories,
                     n_fibres > 1 ? g_strdup_printf ("%s (%u)", name, fibre + 1) : g_strdup (name));
}

static guint
find_way_back (const LlPlacing *placing, guint arc)
{
  return ll_graph_find_arc (placing->graph, placing->graph->arcs[arc].to, placing->graph->arcs[arc].from);
}

static int
compare_uses (gconstpointer left, gconstpointer right, gpointer placing)
{
  guint a = ((LlPlacing *) placing)->arcs[*(const guint *) left].used;
  guint b = ((LlPlacing *) placing)->arcs[*(const guint *) right].used;

  return (a < b) - (a > b);
}

/* In the order of the links, and then the ways back, so that a circuit along a ring or a line is one bar. In
 * a large network, whose links cannot all be named, the fullest come first. */
static GArray *
order_arcs (const LlPlacing *placing)
{
  const LlNetwork *network = placing->study->network;
  GArray *arcs = g_array_new (FALSE, FALSE, sizeof (guint));

  for (gboolean back = FALSE; back <= TRUE; back++)
    for (guint i = 0; i < network->links->len; i++)
      {
        const LlLink *link = ll_network_link (network, i);
        guint arc = ll_graph_find_arc (placing->graph, link->source, link->target);

        if (back && !link->directed)
          arc = find_way_back (placing, arc);
        if (placing->arcs[arc].used > 0)
          g_array_append_val (arcs, arc);
      }
  if (network->links->len > MOST_MARKS)
    g_array_sort_with_data (arcs, compare_uses, (gpointer) placing);
  return arcs;
}

/* A column for each fibre in use. Returns the first of each arc. */
static guint *
list_columns (LlChart *chart, const LlPlacing *placing)
{
  g_autoptr (GArray) arcs = order_arcs (placing);
  g_autofree guint *n_fibres = g_new0 (guint, placing->graph->n_arcs);
  guint *columns = g_new0 (guint, placing->graph->n_arcs);

  for (const LlPlacedHop *hop = placing->hops; hop < placing->hops + placing->n_hops; hop++)
    n_fibres[hop->arc] = MAX (n_fibres[hop->arc], hop->fibre + 1U);
  for (guint i = 0; i < arcs->len; i++)
    {
      guint arc = g_array_index (arcs, guint, i);
      guint twin = placing->two_way ? find_way_back (placing, arc) : arc;

      if (n_fibres[arc] + n_fibres[twin] == 0)
        continue;
      columns[arc] = columns[twin] = chart->x.categories->len;
      add_columns (chart, placing, arc, MAX (n_fibres[arc], n_fibres[twin]));
      n_fibres[arc] = n_fibres[twin] = 0;
    }
  return columns;
}

static int
compare_wavelengths (gconstpointer left, gconstpointer right)
{
  const LlChartPoint *a = left, *b = right;

  return (a->value > b->value) - (a->value < b->value);
}

static void
add_cells (LlChart *chart, const Source *source, const guint *columns, Kind kind, guint chosen)
{
  const LlPlacing *placing = source->placing;
  GArray *points = NULL;

  for (guint i = 0; i < placing->n_circuits; i++)
    {
      const LlPlacedCircuit *circuit = &placing->circuits[i];

      if (circuit->n_hops == 0 || kind != (i == chosen ? CHOSEN : circuit->detoured ? DETOURED : ON_SHORTEST))
        continue;
      if (points == NULL)
        points = ll_chart_add_series (chart, 0, ll_chart_add_method (chart, _ (kind_labels[kind]), FALSE));
      g_snprintf (source->items[i], NUMBER_LENGTH, "%u", i);
      for (const LlPlacedHop *hop = circuit->hops; hop < circuit->hops + circuit->n_hops; hop++)
        for (guint slot = hop->wavelength; slot < hop->wavelength + hop->width; slot++)
          g_array_append_val (points, ((LlChartPoint){ columns[hop->arc] + hop->fibre, slot + 1, NAN, NAN,
                                                       source->items[i] }));
    }
  if (points != NULL)
    g_array_sort (points, compare_wavelengths);
}

LlChart *
ll_placing_chart (const LlPlacing *placing, guint chosen)
{
  LlChart *chart = ll_chart_new ();
  Source *source = g_new (Source, 1);

  *source = (Source){ ll_placing_ref (placing), g_malloc_n (placing->n_circuits, NUMBER_LENGTH) };
  chart->source = source;
  chart->free_source = source_free;
  chart->describe_item = describe_circuit;
  chart->id = g_strdup ("circuits");
  chart->subject = ll_placing_describe_fit (placing);
  chart->of_cells = TRUE;
  chart->y.title = g_strdup (ll_placing_name_channel (placing));
  chart->x.categories = g_ptr_array_new_with_free_func (g_free);
  chart->x.node_names = g_ptr_array_new_with_free_func (g_free);
  for (guint node = 0; node < placing->graph->n_nodes; node++)
    g_ptr_array_add (chart->x.node_names, g_strdup (ll_placing_name_node (placing, node)));
  ll_chart_add_group (chart, "", "");

  g_autofree guint *columns = list_columns (chart, placing);

  for (Kind kind = 0; kind < N_KINDS; kind++)
    add_cells (chart, source, columns, kind, chosen);
  if (placing->wavelengths >= SHARE_NEAR_THE_TOP * placing->available)
    {
      g_autofree char *top = g_strdup_printf (
          placing->of_blocks
              ? g_dngettext (GETTEXT_PACKAGE, "%u slot", "%u slots", placing->available)
              : g_dngettext (GETTEXT_PACKAGE, "%u wavelength", "%u wavelengths", placing->available),
          placing->available);

      ll_chart_add_marker (chart, NAN, placing->available + 0.5, top);
    }
  ll_chart_finish (chart);
  return chart;
}

static int
compare_fullness (gconstpointer left, gconstpointer right)
{
  const LlLinkScore *a = *(LlLinkScore *const *) left, *b = *(LlLinkScore *const *) right;

  return a->value != b->value ? (a->value < b->value) - (a->value > b->value) : b->flagged - a->flagged;
}

static void
mark_fullest (LlLinkScores *scores)
{
  g_autoptr (GPtrArray) used = g_ptr_array_new ();

  for (guint link = 0; link < scores->network->links->len; link++)
    if (scores->links[link].value > 0)
      g_ptr_array_add (used, &scores->links[link]);
  g_ptr_array_sort (used, compare_fullness);
  for (guint i = 0; i < (used->len <= MOST_MARKS ? used->len : MARKS_IN_A_CROWD); i++)
    ((LlLinkScore *) used->pdata[i])->mark = g_strdup (((LlLinkScore *) used->pdata[i])->text);
}

LlLinkScores *
ll_placing_score (const LlPlacing *placing)
{
  const LlNetwork *network = placing->study->network;
  LlLinkScores *scores = ll_link_scores_new (
      network, placing->of_blocks ? _ ("Slots that circuits hold") : _ ("Wavelengths that circuits hold"),
      placing->n_unplaced > 0 ? _ ("Stops a circuit") : NULL);

  scores->of_shares = TRUE;
  for (guint link = 0; link < network->links->len; link++)
    {
      LlLinkUse use = ll_placing_get_link_use (placing, link);

      if (use.capacity == 0)
        continue;
      scores->links[link].value = ll_link_use_share (use);
      scores->links[link].text = ll_link_use_describe (use);
    }
  for (guint i = 0; i < placing->n_circuits; i++)
    for (guint stop = 0; stop < placing->circuits[i].n_stops; stop++)
      scores->links[placing->graph->arcs[placing->circuits[i].stops[stop]].link].flagged = TRUE;
  mark_fullest (scores);
  return scores;
}
