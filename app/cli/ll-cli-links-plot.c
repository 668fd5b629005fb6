#include "app/cli/ll-cli-links.h"

#define MOST_LINKS 15
#define MOST_POINTS 12

/* Returns each link's place along the axis, or LL_NONE. */
static guint *
place_links (LlChart *chart, const GArray *ranked, const LlNetwork *network, const LlLinkFinder *finder)
{
  guint *places = g_new (guint, network->links->len);

  chart->x.categories = g_ptr_array_new_with_free_func (g_free);
  chart->x.node_names = g_ptr_array_new_with_free_func (g_free);
  for (guint node = 0; node < network->nodes->len; node++)
    g_ptr_array_add (chart->x.node_names, g_strdup (ll_node_name (ll_network_node (network, node))));
  for (guint link = 0; link < network->links->len; link++)
    places[link] = LL_NONE;
  for (guint i = 0; i < MIN (ranked->len, MOST_LINKS); i++)
    {
      const LlEnds *ends = g_array_index (ranked, LlRankedLink, i).ends;
      char *name = ll_link_finder_name (finder, ends);

      places[ll_link_finder_find (finder, ends)] = chart->x.categories->len;
      g_ptr_array_add (chart->x.categories, name);
    }
  if (ranked->len > MOST_LINKS)
    chart->note = g_strdup_printf (_ ("The first %d of %u links"), MOST_LINKS, ranked->len);
  return places;
}

static guint
find_method (LlChart *chart, const LlLinkAnswer *answer)
{
  g_autofree char *label = ll_link_answer_name_method (answer);

  for (guint m = 0; m < chart->methods->len; m++)
    if (g_str_equal (ll_chart_method (chart, m)->label, label))
      return m;
  return ll_chart_add_method (chart, label, ll_method_has_interval (answer->method));
}

static void
add_series (LlChart *chart, const LlLinkQuestion *question, const LlLinkEntry *entry,
            const LlLinkFinder *finder, const guint *places)
{
  g_autoptr (GArray) ranked = question->list (entry->answer);
  GArray *points = ll_chart_add_series (chart, entry->point, find_method (chart, entry->answer));

  for (guint i = 0; i < ranked->len; i++)
    {
      const LlRankedLink *link = &g_array_index (ranked, LlRankedLink, i);
      guint place = places[ll_link_finder_find (finder, link->ends)];
      LlInterval value = ll_method_has_interval (entry->answer->method)
                             ? link->value
                             : ll_interval_exactly (link->value.value);

      if (place != LL_NONE)
        g_array_append_val (points, ((LlChartPoint){ place, value.value, value.low, value.high }));
    }
}

gboolean
ll_cli_links_plot (const LlLinkQuestion *question, const LlStudy *study, const LlLinkRows *rows, GFile *file,
                   GError **error)
{
  g_autoptr (LlChart) chart = ll_chart_new ();
  g_autoptr (LlLinkFinder) finder = ll_link_finder_new (study->network);
  g_autoptr (GArray) first = question->list (rows->entries[0].answer);
  g_autofree guint *places = place_links (chart, first, study->network, finder);
  guint n_points = ll_sweeps_count_points (rows->sweeps);

  chart->x.title = g_strdup (_ (question->link_title));
  chart->y.title = g_strdup (_ (question->value_title));
  chart->y.logarithmic = question->of_losses && !ll_study_section (study, NULL)->linear;
  chart->of_losses = question->of_losses;
  chart->separate = TRUE;
  for (guint point = 0; point < MIN (n_points, MOST_POINTS); point++)
    {
      g_autofree char *name = ll_sweeps_describe_point (rows->sweeps, point);

      ll_chart_add_group (chart, name, name);
    }
  if (n_points > MOST_POINTS)
    ll_cli_notice (_ ("The plot shows only the first %d points of the sweep."), MOST_POINTS);
  for (const LlLinkEntry *entry = rows->entries; entry < rows->entries + rows->n_entries; entry++)
    if (entry->point < MOST_POINTS)
      add_series (chart, question, entry, finder, places);
  if (question->of_losses && rows->n_entries == 1 && rows->entries[0].answer->blocking.value > 0)
    ll_chart_add_marker (chart, NAN, rows->entries[0].answer->blocking.value, _ ("With no cut"));
  ll_chart_finish (chart);
  if (chart->summary.n_values == 0)
    return ll_bad_input (error, _ ("The plot would be empty, since no link was solved."));
  return ll_cli_figure_save (chart, study->title, study, file, error);
}
