#include "core/plan/links/ll-cut-reach.h"

#include "core/plan/links/ll-failures.h"
#include "core/study/ll-routing.h"

static guint
find_root (guint *parents, guint node)
{
  while (parents[node] != node)
    node = parents[node] = parents[parents[node]];
  return node;
}

/* For each node, one that stands for its piece of the network without @cut. Directions play no part. */
static guint *
find_pieces (const LlNetwork *network, guint cut)
{
  guint *parents = g_new0 (guint, network->nodes->len);

  for (guint node = 0; node < network->nodes->len; node++)
    parents[node] = node;
  for (guint i = 0; i < network->links->len; i++)
    {
      const LlLink *link = ll_network_link (network, i);
      guint source = find_root (parents, link->source), target = find_root (parents, link->target);

      if (i != cut && !link->out_of_service)
        parents[source] = target;
    }
  for (guint node = 0; node < network->nodes->len; node++)
    parents[node] = find_root (parents, node);
  return parents;
}

char *
ll_cut_name_isolated (const LlNetwork *network, guint link, guint most)
{
  const LlLink *cut = ll_network_link (network, link);
  g_autofree guint *pieces = find_pieces (network, link);
  guint n_near = 0, n_far = 0, n_named = 0;

  if (cut->out_of_service || pieces[cut->source] == pieces[cut->target])
    return NULL;
  for (guint node = 0; node < network->nodes->len; node++)
    {
      n_near += pieces[node] == pieces[cut->source];
      n_far += pieces[node] == pieces[cut->target];
    }

  guint isolated = pieces[n_near < n_far ? cut->source : cut->target], count = MIN (n_near, n_far);
  g_autoptr (GString) names = g_string_new (NULL);

  for (guint node = 0; node < network->nodes->len && n_named < most; node++)
    if (pieces[node] == isolated)
      g_string_append_printf (names, "%s%s", n_named++ > 0 ? ", " : "",
                              ll_node_name (ll_network_node (network, node)));
  if (n_named == count)
    return g_strdup (names->str);
  return g_strdup_printf (
      g_dngettext (GETTEXT_PACKAGE, "%s and %u more site", "%s and %u more sites", count - n_named),
      names->str, count - n_named);
}

void
ll_cut_describe_reach (const LlNetwork *network, guint link, guint most, GString *text)
{
  guint fibres = ll_network_link (network, link)->fibres;
  g_autofree char *isolated = ll_cut_name_isolated (network, link, most);

  if (fibres > 1)
    ll_append_sentence (text, _ ("Its %u fibres are cut together."), fibres);
  if (isolated != NULL)
    ll_append_sentence (text, _ ("It isolates %s."), isolated);
}

LlStudy *
ll_study_new_with_cut (const LlStudy *study, guint link)
{
  LlStudy *cut = ll_study_copy (study);

  ll_network_link (cut->network, link)->out_of_service = TRUE;
  return cut;
}

/* @reached and @still are room for an arc to each node. */
static gboolean
strands_any (const GArray *demands, const LlGraph *whole, const LlGraph *cut, guint *reached, guint *still)
{
  guint source = LL_NONE;

  for (guint i = 0; i < demands->len; i++)
    {
      const LlDemand *demand = ll_demand_at (demands, i);

      if (demand->weight == 0 && (demand->growth == NULL || demand->growth->n_later == 0))
        continue;
      if (demand->source != source)
        {
          source = demand->source;
          ll_graph_find_paths (whole, source, reached);
          ll_graph_find_paths (cut, source, still);
        }
      if (reached[demand->target] != LL_NONE && still[demand->target] == LL_NONE)
        return TRUE;
    }
  return FALSE;
}

static gboolean
can_survive (const LlStudy *study, const LlGraph *whole, guint link)
{
  g_autoptr (LlStudy) broken = ll_study_new_with_cut (study, link);
  g_autoptr (LlGraph) cut = ll_routing_graph_new (broken->network, ll_routing_rule_of (broken, NULL), NULL);
  g_autoptr (GArray) across = ll_demands_new ();
  g_autofree guint *reached = g_new (guint, whole->n_nodes), *still = g_new (guint, whole->n_nodes);
  const LlLink *ends = ll_network_link (study->network, link);

  /* While its own ends stay joined, so does every pair. */
  ll_demands_add (across, ends->source, ends->target, 1);
  ll_demands_add (across, ends->target, ends->source, 1);
  return !strands_any (across, whole, cut, reached, still)
         || (study->demands != NULL && !strands_any (study->demands, whole, cut, reached, still)
             && !strands_any (study->circuits, whole, cut, reached, still));
}

GArray *
ll_list_cuts_to_survive (const LlStudy *study, gboolean survive, LlNotices *notices, GError **error)
{
  if (survive && !ll_question_check_model (&ll_failures_question, study->model, error))
    return NULL;

  g_autoptr (LlGraph) whole =
      survive ? ll_routing_graph_new (study->network, ll_routing_rule_of (study, NULL), NULL) : NULL;
  GArray *links = g_array_new (FALSE, FALSE, sizeof (guint));
  guint n_fatal = 0;

  /* A rule that the network cannot follow is for the solver to refuse. */
  for (guint link = 0; whole != NULL && link < study->network->links->len; link++)
    {
      if (ll_network_link (study->network, link)->out_of_service)
        continue;
      if (can_survive (study, whole, link))
        g_array_append_val (links, link);
      else
        n_fatal++;
    }
  if (n_fatal > 0)
    ll_notices_add (
        notices, NULL,
        g_dngettext (
            GETTEXT_PACKAGE,
            "The cut of %u link is left out: it leaves traffic with no path, which only a new link can mend.",
            "The cuts of %u links are left out: each leaves traffic with no path, which only a new link can "
            "mend.",
            n_fatal),
        n_fatal);
  return links;
}
