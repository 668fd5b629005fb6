#include "tests/bench/ll-mesh-settings.h"

enum
{
  RING,
  LINE,
  NSFNET,
  EON,
  SPARSE_MESH,
  N_SHAPES,
};

LlStudy *
ll_mesh_example_study (const char *model, const char *example)
{
  g_autoptr (LlStudy) source = ll_test_example (example);
  LlStudy *study = ll_test_study ("'model': '%s'", model);

  ll_network_unref (study->network);
  study->network = ll_network_copy (source->network);
  return study;
}

void
ll_mesh_set (LlStudy *study, const char *key, double value)
{
  g_autoptr (GError) error = NULL;

  ll_study_set_number (study, ll_keys_find (study->model->keys, key), value, &error);
  g_assert_no_error (error);
}

void
ll_mesh_extend_title (LlStudy *study, const char *format, ...)
{
  g_autofree char *start = study->title, *end = NULL;
  va_list arguments;

  va_start (arguments, format);
  end = g_strdup_vprintf (format, arguments);
  va_end (arguments);
  study->title = g_strconcat (start != NULL ? start : "", end, NULL);
}

static void
add_node (LlNetwork *network)
{
  g_autofree char *id = g_strdup_printf ("%u", network->nodes->len);

  ll_network_add_node (network, id);
}

static LlStudy *
make_line (const char *model, guint n_nodes, gboolean closed)
{
  LlStudy *study = ll_test_study ("'model': '%s'", model);

  for (guint node = 0; node < n_nodes; node++)
    {
      add_node (study->network);
      if (node > 0)
        ll_network_add_link (study->network, node - 1, node);
    }
  if (closed)
    ll_network_add_link (study->network, n_nodes - 1, 0);
  ll_mesh_extend_title (study, "%s of %u", closed ? "Ring" : "Line", n_nodes);
  return study;
}

/* A tree in which each node joins one of the last few, and a link more for every three nodes. */
static LlStudy *
make_sparse_mesh (const char *model, GRand *random)
{
  LlStudy *study = ll_test_study ("'model': '%s'", model);
  int n_nodes = g_rand_int_range (random, 10, 31);

  for (int node = 0; node < n_nodes; node++)
    {
      add_node (study->network);
      if (node > 0)
        ll_network_add_link (study->network, g_rand_int_range (random, MAX (node - 4, 0), node), node);
    }
  for (int added = 0; added < n_nodes / 3;)
    {
      guint source = g_rand_int_range (random, 0, n_nodes), target = g_rand_int_range (random, 0, n_nodes);

      if (source == target || ll_network_find_link (study->network, source, target) != LL_NONE)
        continue;
      ll_network_add_link (study->network, source, target);
      added++;
    }
  ll_mesh_extend_title (study, "Sparse mesh of %d", n_nodes);
  return study;
}

/* The first @n_spokes nodes after the first join it, and each other joins any of those before it. */
static LlStudy *
make_tree (const char *model, GRand *random, int n_spokes)
{
  LlStudy *study = ll_test_study ("'model': '%s'", model);
  int n_nodes = n_spokes + g_rand_int_range (random, n_spokes > 1 ? 1 : 4, 14);

  add_node (study->network);
  for (int node = 1; node < n_nodes; node++)
    {
      add_node (study->network);
      ll_network_add_link (study->network, node <= n_spokes ? 0 : g_rand_int_range (random, 1, node), node);
    }
  ll_mesh_extend_title (study, "Tree of %d", n_nodes);
  if (n_spokes > 1)
    ll_mesh_extend_title (study, ", hub of %d", n_spokes);
  return study;
}

static LlStudy *
make_network (const char *model, GRand *random, guint shape)
{
  LlStudy *study;

  if (shape == RING)
    return make_line (model, g_rand_int_range (random, 5, 17), TRUE);
  if (shape == LINE)
    return make_line (model, g_rand_int_range (random, 3, 11), FALSE);
  if (shape == SPARSE_MESH)
    return make_sparse_mesh (model, random);

  study = ll_mesh_example_study (model, shape == NSFNET ? "nsfnet" : "eon-timeslots");
  ll_mesh_extend_title (study, "%s", shape == NSFNET ? "NSFNET" : "EON");
  return study;
}

/* Weights from 1 to 20, even on a log scale. */
static void
draw_demands (LlStudy *study, GRand *random)
{
  guint n_nodes = study->network->nodes->len;

  study->demands = ll_demands_new ();
  for (guint source = 0; source < n_nodes; source++)
    for (guint target = 0; target < n_nodes; target++)
      if (source != target)
        ll_demands_add (study->demands, source, target, round (pow (20, g_rand_double (random))));
  ll_mesh_extend_title (study, ", uneven traffic");
}

static guint
draw_wavelengths (GRand *random)
{
  static const guint counts[] = { 8, 10, 12, 20, 24, 32, 40, 48, 64, 80, 96 };

  return counts[g_rand_int_range (random, 0, G_N_ELEMENTS (counts))];
}

LlStudy *
ll_mesh_draw_network (const char *model, GRand *random, guint index)
{
  LlStudy *study = make_network (model, random, index % N_SHAPES);

  if (index % 3 == 2)
    draw_demands (study, random);
  return study;
}

static LlStudy *
finish_setting (LlStudy *study, guint wavelengths)
{
  ll_mesh_set (study, "wavelengths", wavelengths);
  ll_mesh_set (study, "load", wavelengths * study->network->links->len / 4.0);
  ll_mesh_extend_title (study, ", %u wavelengths", wavelengths);
  return study;
}

LlStudy *
ll_mesh_draw_setting (const char *model, GRand *random, guint index)
{
  guint wavelengths = draw_wavelengths (random);

  return finish_setting (ll_mesh_draw_network (model, random, index), wavelengths);
}

LlStudy *
ll_mesh_draw_tree_setting (const char *model, GRand *random, guint index)
{
  guint wavelengths = draw_wavelengths (random);
  int n_spokes = index % 2 == 0 ? 1 : g_rand_int_range (random, 3, 7);
  LlStudy *study = make_tree (model, random, n_spokes);

  if (index % 3 == 2)
    draw_demands (study, random);
  return finish_setting (study, wavelengths);
}

LlStudy *
ll_mesh_draw_otdm_setting (GRand *random, guint index)
{
  LlStudy *study = ll_mesh_draw_setting ("otdm", random, index);

  if (index % 8 == 3)
    {
      int timeslots = g_rand_int_range (random, 2, 5);

      ll_mesh_set (study, "timeslots", timeslots);
      ll_mesh_extend_title (study, " of %d slots", timeslots);
    }
  else if (index % 8 == 7)
    {
      for (guint link = 0; link < study->network->links->len; link++)
        ll_network_link (study->network, link)->fibres = g_rand_int_range (random, 0, 5) < 2 ? 2 : 1;
      ll_mesh_extend_title (study, ", mixed fibres");
    }
  return study;
}
