#include "app/cli/ll-cli-links.h"

#include "core/plan/links/ll-link-words.h"

#define MOST_LINKS 15
#define MOST_POINTS 12

/* Returns each link's place along the axis, or LL_NONE. */
static guint *
place_links (LlChart *chart, const LlLinkAnswer *answer, const LlNetwork *network, const LlLinkFinder *finder)
{
  guint *places = g_new (guint, network->links->len);

  chart->x.categories = g_ptr_array_new_with_free_func (g_free);
  chart->x.node_names = g_ptr_array_new_with_free_func (g_free);
  for (guint node = 0; node < network->nodes->len; node++)
    g_ptr_array_add (chart->x.node_names, g_strdup (ll_node_name (ll_network_node (network, node))));
  for (guint link = 0; link < network->links->len; link++)
    places[link] = LL_NONE;
  for (guint i = 0; i < MIN (answer->links->len, MOST_LINKS); i++)
    {
      const LlEnds *ends = &ll_link_answer_at (answer, i)->ends;
      char *name = ll_link_finder_name (finder, ends);

      places[ll_link_finder_find (finder, ends)] = chart->x.categories->len;
      g_ptr_array_add (chart->x.categories, name);
    }
  if (answer->links->len > MOST_LINKS)
    chart->note = g_strdup_printf (_ ("The first %d of %u links"), MOST_LINKS, answer->links->len);
  return places;
}

static guint
find_method (LlChart *chart, const LlPlanAnswer *answer)
{
  g_autofree char *label = ll_plan_answer_name_method (answer);

  for (guint m = 0; m < chart->methods->len; m++)
    if (g_str_equal (ll_chart_method (chart, m)->label, label))
      return m;
  return ll_chart_add_method (chart, label, ll_method_has_interval (answer->method));
}

static void
add_series (LlChart *chart, const LlPlanEntry *entry, const LlLinkFinder *finder, const guint *places)
{
  const LlLinkAnswer *answer = entry->answer;
  GArray *points = ll_chart_add_series (chart, entry->point, find_method (chart, entry->answer));

  for (guint i = 0; i < answer->links->len; i++)
    {
      const LlRankedLink *link = ll_link_answer_at (answer, i);
      guint place = places[ll_link_finder_find (finder, &link->ends)];
      LlInterval value = ll_method_has_interval (answer->base.method)
                             ? link->value
                             : ll_interval_exactly (link->value.value);

      if (place != LL_NONE)
        g_array_append_val (points, ((LlChartPoint){ place, value.value, value.low, value.high }));
    }
}

gboolean
ll_cli_links_plot (const LlCliAsking *asking, GError **error)
{
  const LlRanking *ranking = asking->command->question->ranking;
  const LlStudy *study = asking->opened->study;
  g_autoptr (LlChart) chart = ll_chart_new ();
  g_autoptr (LlLinkFinder) finder = ll_link_finder_new (study->network);
  const LlLinkAnswer *first = ll_cli_asking_entry (asking, 0)->answer;
  g_autofree guint *places = place_links (chart, first, study->network, finder);
  guint n_points = ll_sweeps_count_points (asking->sweeps);

  chart->x.title = g_strdup (_ (ranking->link_title));
  chart->y.title = g_strdup (_ (ranking->value_title));
  chart->y.logarithmic = ranking->of_losses && !ll_study_section (study, NULL)->linear;
  chart->of_losses = ranking->of_losses;
  chart->separate = TRUE;
  for (guint point = 0; point < MIN (n_points, MOST_POINTS); point++)
    {
      g_autofree char *name = ll_sweeps_describe_point (asking->sweeps, point);

      ll_chart_add_group (chart, name, name);
    }
  if (n_points > MOST_POINTS)
    ll_cli_notice (_ ("The plot shows only the first %d points of the sweep."), MOST_POINTS);
  for (guint i = 0; i < asking->entries->len; i++)
    if (ll_cli_asking_entry (asking, i)->point < MOST_POINTS)
      add_series (chart, ll_cli_asking_entry (asking, i), finder, places);
  if (ranking->of_losses && asking->entries->len == 1 && first->blocking.value > 0)
    ll_chart_add_marker (chart, NAN, first->blocking.value, _ ("With no cut"));
  ll_chart_finish (chart);
  if (chart->summary.n_values == 0)
    return ll_bad_input (error, _ ("The plot would be empty, since no link was solved."));
  return ll_cli_figure_save (chart, study->title, study, asking->output.plot, error);
}
