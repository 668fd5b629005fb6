/* The settings of `otdm`'s survey, under the policies that its analyses model. */
#include "core/study/ll-routing.h"
#include "tests/bench/ll-mesh-settings.h"
#include "tests/bench/ll-survey.h"

enum
{
  CONVERTERS = 1,
  TWO_WAY = 2,
  BY_LENGTH = 4,
  CUT = 8,
};

/* A prime number of them, so that each meets every shape of network. */
static const guint mixes[] = {
  CONVERTERS,
  TWO_WAY,
  BY_LENGTH,
  CONVERTERS | TWO_WAY,
  CUT,
  CONVERTERS | BY_LENGTH | CUT,
  CONVERTERS | TWO_WAY | BY_LENGTH | CUT,
};

static gboolean
has_loop (const LlNetwork *network)
{
  return network->links->len >= network->nodes->len;
}

/* A quarter have one at every node, and a quarter a few marked at random. The rest are placed by traffic. */
static void
add_converters (LlStudy *study, GRand *random)
{
  int n_nodes = (int) study->network->nodes->len, kind = g_rand_int_range (random, 0, 4);
  int count = kind == 0 ? n_nodes : g_rand_int_range (random, 1, n_nodes / 2 + 1);

  for (int marked = 0; kind == 1 && marked < count;)
    {
      LlNode *node = ll_network_node (study->network, g_rand_int_range (random, 0, n_nodes));

      marked += !node->converter;
      node->converter = TRUE;
    }
  if (kind != 1)
    ll_mesh_set (study, "converters", count);
  ll_mesh_extend_title (study, ", converters at %d", count);
}

static void
route_by_length (LlStudy *study, GRand *random)
{
  for (guint i = 0; i < study->network->links->len; i++)
    if (isnan (ll_network_link (study->network, i)->length_km))
      ll_network_link (study->network, i)->length_km = round (100 * pow (10, g_rand_double (random)));
  g_assert_true (ll_study_set_text (study, "routing", "length", NULL));
  ll_mesh_extend_title (study, ", by length");
}

static gboolean
all_have_paths (const LlStudy *study)
{
  g_autoptr (LlRouting) routing = ll_routing_new (study, NULL, NULL, NULL);

  for (guint r = 0; r < routing->n_routes; r++)
    if (routing->routes[r].n_hops == 0)
      return FALSE;
  return TRUE;
}

/* Never a bridge, since demands without a path would be most of the blocking, and known exactly. */
static void
cut_a_link (LlStudy *study, GRand *random)
{
  LlLink *link;

  do
    {
      link = ll_network_link (study->network, g_rand_int_range (random, 0, (int) study->network->links->len));
      link->out_of_service = TRUE;
      link->out_of_service = all_have_paths (study);
    }
  while (!link->out_of_service);
  ll_mesh_extend_title (study, ", a link cut");
}

static LlStudy *
make_setting (GRand *random, guint index)
{
  guint mix = mixes[index % G_N_ELEMENTS (mixes)];
  LlStudy *study = ll_mesh_draw_otdm_setting (random, index);

  /* A line has no other route. 48 settings on comes a sparse mesh, with the same kind of traffic and slots.
   */
  if ((mix & (BY_LENGTH | CUT)) && !has_loop (study->network))
    {
      ll_study_unref (study);
      study = ll_mesh_draw_otdm_setting (random, index + 48);
    }
  if (mix & CONVERTERS)
    add_converters (study, random);
  if (mix & TWO_WAY)
    {
      g_assert_true (ll_study_set_text (study, "calls", "two-way", NULL));
      ll_mesh_extend_title (study, ", two-way");
    }
  if (mix & BY_LENGTH)
    route_by_length (study, random);
  if (mix & CUT)
    cut_a_link (study, random);
  return study;
}

int
main (int argc, char **argv)
{
  return ll_survey_main (&(LlSurvey){ make_setting, 70, { 0.08, 0.2 } }, argc, argv);
}
