#include "core/formats/import/graphs/ll-network-write.h"
#include "core/formats/import/ll-graphml-write.h"
#include "core/formats/import/ll-traffic-csv.h"
#include "tests/core/formats/import/ll-import-test.h"

#include <glib/gstdio.h>

static const char *const awkward[] = { "=1+1",  "'=1+1", "'s-Gravenhage", "<b>&amp;", "%s",     "a,b",
                                       "a;b",   "\"q\"", " pad ",         "pad",      "PAD",    "two\nlines",
                                       "tab\t", "# x",   "```",           "Total",    "source", "-",
                                       "1",     "0",     "1,5",           "e\u0301",  "é",      "שלום",
                                       "🙂",  "]]>" };

static void
add_random_nodes (LlNetwork *network, GRand *random)
{
  guint count = g_rand_int_range (random, 2, 9), first = g_rand_int_range (random, 0, 100);

  for (guint index = 0; index < count; index++)
    {
      LlNode *node = ll_network_add_node (network, awkward[(first + index) % G_N_ELEMENTS (awkward)]);

      node->converter = g_rand_boolean (random);
      if (g_rand_boolean (random))
        node->label = g_strdup (awkward[g_rand_int_range (random, 0, G_N_ELEMENTS (awkward))]);
      if (g_rand_boolean (random))
        {
          node->latitude = g_rand_double_range (random, -90, 90);
          node->longitude = g_rand_double_range (random, -180, 180);
        }
      if (g_rand_boolean (random))
        {
          node->x = g_rand_double_range (random, -1e4, 1e4);
          node->y = g_rand_double_range (random, -1, 1);
        }
    }
}

static LlStudy *
random_study (GRand *random)
{
  LlStudy *study = ll_study_new ();
  LlNetwork *network = study->network;
  gboolean mixed = g_rand_boolean (random);

  add_random_nodes (network, random);
  study->demands = ll_demands_new ();
  ll_demands_add (study->demands, 0, 1, 1.125);
  for (guint attempt = 0; attempt < 20; attempt++)
    {
      guint from = g_rand_int_range (random, 0, network->nodes->len);
      guint to = g_rand_int_range (random, 0, network->nodes->len);

      if (from == to || ll_network_find_link (network, from, to) != LL_NONE)
        continue;

      gboolean has_opposite = ll_network_find_link (network, to, from) != LL_NONE;
      LlLink *link = ll_network_add_link (network, from, to);
      LlDemand *demand = ll_demands_add (study->demands, from, to, g_rand_int_range (random, 0, 9) / 7.0);

      link->directed = has_opposite || (mixed && g_rand_boolean (random));
      link->fibres = g_rand_int_range (random, 1, 3);
      link->wavelengths = g_rand_int_range (random, 0, 3);
      link->out_of_service = g_rand_boolean (random);
      link->fibre_price = link->fibres > 1 ? link->wavelengths * 2.5 : NAN;
      link->length_km = g_rand_boolean (random) ? g_rand_int_range (random, 0, 9) / 3.0 : NAN;
      if (g_rand_int_range (random, 0, 8) == 0)
        demand->route =
            g_array_append_vals (g_array_new (FALSE, FALSE, sizeof (guint)), (guint[]){ from, to }, 2);
    }
  return study;
}

static void
test_network (gconstpointer ending)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (1);

  for (guint round = 0; round < 300; round++)
    {
      g_autoptr (LlStudy) study = random_study (random);
      g_autofree char *text = ll_network_format_for_ending (ending)->write (study);
      g_autoptr (GError) error = NULL;
      g_autoptr (LlOpened) opened = ll_import_try (text, -1, NULL, &error);

      g_assert_no_error (error);
      g_assert_true (ll_network_equal (study->network, opened->study->network));
      g_assert_cmpuint (opened->notices->len, ==, opened->study->demands != NULL);
    }
}

static void
test_traffic (void)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (2);

  for (guint round = 0; round < 1000; round++)
    {
      g_autoptr (LlStudy) study = random_study (random);
      g_autofree char *text = ll_traffic_csv_write (study->network, study->demands, 1, "Part de la charge");
      g_autoptr (GError) error = NULL;
      g_autoptr (LlGivenTraffic) read = ll_traffic_csv_read (text, study->network, NULL, &error);

      g_assert_null (strstr (text, "\n="));
      g_assert_no_error (error);
      g_assert_true (ll_demands_equal (study->demands, read->demands));
    }
}

static void
test_control_characters (void)
{
  g_autoptr (LlStudy) study = ll_study_new ();

  ll_network_add_node (study->network, "a\x01")->label = g_strdup ("\x1b\xff\xef\xbf\xbf");

  g_autofree char *text = ll_graphml_write (study);
  g_autoptr (LlOpened) opened = ll_import_try (text, -1, NULL, NULL);
  g_autofree char *description = ll_import_describe (opened->study->network, NULL);

  g_assert_cmpstr (description, ==, "a␁=␛\ufffd\ufffd |");
}

/* A quarter of a great circle is 10008 km. The second graph has B>C one way, so the others count twice. */
static const char script[] =
    "import sys, igraph, networkx\n"
    "for path, directed in zip(sys.argv[1:], (False, True)):\n"
    "    g = networkx.read_graphml(path)\n"
    "    assert g.is_directed() == directed and g.graph['name'] == 'R&D'\n"
    "    assert g.nodes['A'] == {'label': '<b>&\"\\u00e9', 'latitude': 0, 'longitude': 90}, g.nodes['A']\n"
    "    assert g.nodes['C'] == {'label': '=1+1', 'x': 1.5, 'y': -2}\n"
    "    assert round(g['B']['A']['length_km']) == 10008 and g['B']['A']['fibres'] == 1\n"
    "    assert g['B']['C']['length_km'] == 12.5 and g['B']['C']['fibres'] == 3\n"
    "    assert g.has_edge('C', 'B') != directed\n"
    "    g = igraph.Graph.Read_GraphML(path)\n"
    "    assert g.is_directed() == directed and g.vs['id'] == ['A', 'B', 'C']\n"
    "    assert g.vs[0]['label'] == '<b>&\"\\u00e9' and g.vs[0]['longitude'] == 90 and g.vs[2]['y'] == -2\n"
    "    assert g.es['fibres'] == [1] * (1 + directed) + [3] and g.es[-1]['length_km'] == 12.5\n";

static char *
write_sample (const char *folder, const char *directed)
{
  g_autoptr (LlStudy) study = ll_test_study (
      "'model': 'otdm', 'title': 'R&D', 'network': {'nodes': ["
      "{'id': 'A', 'label': '<b>&\\'é', 'latitude': 0, 'longitude': 90}, {'id': 'B', 'latitude': 0, "
      "'longitude': 0},"
      "{'id': 'C', 'label': '=1+1', 'x': 1.5, 'y': -2}], 'links': [{'source': 'A', 'target': 'B'},"
      "{'source': 'B', 'target': 'C', 'length_km': 12.5, 'fibres': 3, 'directed': %s}]}",
      directed);
  g_autofree char *text = ll_graphml_write (study);
  char *path = g_build_filename (folder, directed, NULL);

  g_assert_true (g_file_set_contents (path, text, -1, NULL));
  return path;
}

static gboolean
run_python (const char *code, const char *first, const char *second)
{
  g_autoptr (GSubprocess) python =
      g_subprocess_new (G_SUBPROCESS_FLAGS_NONE, NULL, "/usr/bin/python3", "-c", code, first, second, NULL);

  return python != NULL && g_subprocess_wait_check (python, NULL, NULL);
}

static void
test_peers (void)
{
  if (!run_python ("import importlib.util as u; assert u.find_spec('igraph') and u.find_spec('networkx')",
                   NULL, NULL))
    {
      g_test_skip ("This needs python3-networkx and python3-igraph");
      return;
    }

  g_autofree char *folder = g_dir_make_tmp ("lightload-XXXXXX", NULL);
  g_autofree char *two_way = write_sample (folder, "false");
  g_autofree char *mixed = write_sample (folder, "true");
  gboolean agreed = run_python (script, two_way, mixed);

  g_remove (two_way);
  g_remove (mixed);
  g_rmdir (folder);
  g_assert_true (agreed);
}

int
main (int argc, char **argv)
{
  ll_test_init (&argc, &argv);
  g_test_add_data_func ("/round-trip/graphml", ".graphml", test_network);
  g_test_add_data_func ("/round-trip/geojson", ".geojson", test_network);
  g_test_add_data_func ("/round-trip/node-link", ".json", test_network);
  g_test_add_func ("/round-trip/traffic", test_traffic);
  g_test_add_func ("/round-trip/control-characters", test_control_characters);
  g_test_add_func ("/round-trip/peers", test_peers);
  return g_test_run ();
}
