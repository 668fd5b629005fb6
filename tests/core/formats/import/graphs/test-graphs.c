#include "core/formats/import/ll-readers.h"
#include "tests/core/formats/import/ll-import-test.h"

#define AB "'nodes': [{'id': 'a'}, {'id': 'b'}], "
#define ABC "'nodes': [{'id': 'a'}, {'id': 'b'}, {'id': 'c'}], "
#define LINK(from, to, more) "{'source': '" from "', 'target': '" to "'" more "}"

static void
test_node_link (void)
{
  static const LlImportCase cases[] = {
    { "{'directed': false, 'graph': {}, " AB "'links': [" LINK ("a", "b", ", 'length_km': 7") "]}",
      "a b | a-b:7", NULL },
    { "{'directed': true, " AB "'edges': [" LINK ("b", "a", ", 'km': 2e1") "]}", "a b | b>a:20", NULL },
    { "{" AB "'edges': [" LINK ("a", "b", ", 'weight': 9, 'owner': {}") "]}", "a b | a-b",
      "links: “weight”, “owner”." },
    { "{'nodes': [{'id': 1, 'name': '\\u00c4\\t\\ud83d\\ude00', 'lat': NaN}, {'id': 2.0}], 'links': [[1.0, "
      "2]]}",
      "1=Ä 😀 2 | 1-2", NULL },
    { "{'nodes': [{'id': [0, 1]}, {'id': [1, 1]}], 'links': [{'source': [0, 1], 'target': [1, 1]}]}",
      "0,1 1,1 | 0,1-1,1", NULL },

    /* D3 and early NetworkX go by position. */
    { "{" ABC "'links': [{'source': 2, 'target': 0}]}", "a b c | c-a", NULL },
    { "{'nodes': [{'name': 'p'}, {'name': 'q'}], 'links': [" LINK ("q", "p", "") "]}", "0=p 1=q | 1-0",
      NULL },
    { "{'nodes': [{'id': 1}, {'id': 2}], 'links': [{'source': 0, 'target': 1}]}", NULL, "ends at “0”" },
    { "{'elements': {'nodes': [{'data': {'id': 'a'}, 'position': {'x': 1, 'y': 2}}, {'data': {'id': 'b'}}], "
      "'edges': [{'data': " LINK ("a", "b", "") "}]}}",
      "a(1,2) b | a-b", NULL },
    { "{'model': 'x', " AB "'links': []}", "a b |", NULL },

    /* Twice listed is twice the fibres only in a multigraph. */
    { "{'directed': false, 'multigraph': true, " AB "'links': [['a', 'b'], ['b', 'a']]}", "a b | a-b*2",
      "Parallel" },
    { "{'multigraph': false, " AB "'links': [['a', 'b'], ['b', 'a']]}", "a b | a-b", "1 repeat" },
    { "{" ABC "'links': [['a', 'b'], ['b', 'a'], ['b', 'c'], ['c', 'b']]}", "a b c | a-b b-c", "Opposite" },
    { "{" AB "'links': [{'src': 'a', 'dst': 'b', 'slots': 9, 'length': 5, 'fibers': [{}, {}]}]}",
      "a b | a>b*2:5", "“slots”" },

    /* A degree of the equator is 111 km. A layout's numbers must not become lengths. */
    { "{'nodes': [{'id': 'a', 'pos': [1, 0]}, {'id': 'b', 'pos': [2, 0]}], 'links': [" LINK (
          "a", "b", ", 'dist': 120") "]}",
      "a@0,1 b@0,2 | a-b:120", "longitude and latitude" },
    { "{'nodes': [{'id': 'a', 'pos': [0.1, 0.5]}, {'id': 'b', 'pos': [0.7, 0.2]}], 'links': [['a', 'b']]}",
      "a(0.1,-0.5) b(0.7,-0.2) | a-b", "only place" },

    { "{'graph': {'demands': {'a': {'b': 3}, 'b': {'a': 4, 'b': null}}}, " AB "'links': []}",
      "a b | | a>b=3 b>a=4", "add up to 7" },
    { "{" AB "'links': [], 'demands': [" LINK ("a", "b", ", 'erlangs': 6") "]}", "a b | | a>b=6",
      "now the load" },
    { "{" AB "'links': [], 'demands': [" LINK ("a", "b", "") "]}", NULL, "an amount" },
    { "{" AB "'links': [\n\n" LINK ("a", "b", ", 'km': -1") "]}", NULL, "Line 3: The length is “-1”" },
    { "{" AB "'links': [{'source': 'a'}]}", NULL, "both a source and a target" },
    { "{" AB "'links': [", NULL, "cut short" },
    { "{'trees': []}", NULL, "neither a study nor a network" },
  };

  ll_import_check_all (cases);
}

#define REPETITA_NODES "NODES 2\nlabel x y\nAyr 1.5 2.5\nBrill 0.0 0.0\n\n"
#define REPETITA_HEADINGS "label src dest weight bw delay\n"

static void
test_repetita (void)
{
  static const LlImportCase cases[] = {
    { REPETITA_NODES "EDGES 2\n" REPETITA_HEADINGS "e 0 1 1 9 7\nf\t1  0\u00a01 9 7\n",
      "0=Ayr@2.5,1.5 1=Brill | 0-1", "“weight”, “bw”, “delay”" },
    { "# DEFO\nNODES\nlabel x y\nA 0 0\nB 0 0\nEDGES\n" REPETITA_HEADINGS "e 1 0 1 1 1\n", "0=A 1=B | 1>0",
      "Not read" },
    { "DEMANDS 1\nlabel src dest bw\nd 2 0 40\n", "0 1 2 | | 2>0=40", "only demands" },
    { REPETITA_NODES "EDGES 2\n" REPETITA_HEADINGS "e 0 1 1 9 7\n", NULL,
      "EDGES announces 2 rows, but has 1" },
    { REPETITA_NODES "EDGES 1\n" REPETITA_HEADINGS "e 0 2 1 9 7\n", NULL, "Line 8: The node is “2”" },
    { "NODES 1\nlabel x y\nEast Fell 1 2\n", NULL, "Line 3: The row has 4 words" },
  };

  ll_import_check_all (cases);
}

static void
test_dot (void)
{
  static const LlImportCase cases[] = {
    { "graph { a -- b -- c [km=4]; 'd e' }", "a b c d e | a-b:4 b-c:4", NULL },
    { "/* x */ digraph G {\ngraph [size=1] a:p -> {b; c; b}\nb -> a // back\n}", "a b c | a-b a>c",
      "Opposite" },
    { "digraph { edge [dir=both]; a -> b; { edge [dir=back]; c -> d } e -> f }", "a b c d e f | a-b d>c e-f",
      NULL },
    { "graph { a [label='Ayr\\nNorth', pos='200,300!'] b [label=<<b>B</b>&amp;>] }",
      "a=Ayr North(200,-300) b=B& |", "only place" },
    { "strict graph { 1--2; 2--1 [len=3] }", "1 2 | 1-2", "1 repeat" },
    { "graph {\na -- b [km 4] }", NULL, "Line 2: Graphviz allows no “4”" },
    { "graph { a -- b", NULL, "cut short" },
    { "graph { a -- 'b }", NULL, "never closed" },
  };

  ll_import_check_all (cases);
}

#define ANYCAST "<node id='9' xCoord='0' yCoord='0'><tag value='TAGNODE_INDICATIONVIRTUALORIGINNODE'/></node>"
#define SNDLIB(nodes, links) "NODES (\n" nodes ")\nLINKS (\n" links ")\n"

static void
test_other_layouts (void)
{
  static const LlImportCase cases[] = {
    { "<sim><traffic><node id='x'/></traffic><physical-topology><nodes><node id='0'/><node id='1'/></nodes>"
      "<links><link source='0' destination='1' weight='5'/></links></physical-topology><link/></sim>",
      "0 1 | 0>1", "“weight”" },
    { "graph [\nnode [\n id East Fell 2\n]\nnode [\n id b x 1 y 2\n]\nedge [\n source b target b\n]\n"
      "edge [\n source East Fell 2\n target b\n]\n]",
      "East Fell 2 b(1,2) | East Fell 2-b", "to itself" },
    { "<network>" ANYCAST "<node id='1'/><node id='2'/><layer><link originNodeId='9' destinationNodeId='1'/>"
      "<link originNodeId='1' destinationNodeId='2'/><demand ingressNodeId='9' egressNodeId='2' "
      "offeredTraffic='1'/>"
      "</layer></network>",
      "1 2 | 1>2", "anycast" },
    { SNDLIB ("a ( 100 200 ) () ()\nb () ()\nc\n", "k ( a b )\nl ( b a )\nm ( b c )\nn ( c b )\n"),
      "a(100,200) b c | a-b b-c", "Opposite" },
  };

  ll_import_check_all (cases);
}

/* Each file has a link with a weight of 40 and no length. */
static void
test_wanted_length (void)
{
  static const char *const files[] = {
    "{\"nodes\": [1, 2], \"links\": [{\"source\": 1, \"target\": 2, \"Weight\": 40}]}",
    "graph { a -- b [weight=40] }",
    "graph [ node [ id 1 weight -1 ] node [ id 2 ] edge [ source 1 target 2 weight 40 ] ]",
    ("<graphml><key id='d' for='edge' attr.name='weight'/><graph><node id='a'/><node id='b'/>"
     "<edge source='a' target='b'><data key='d'>40</data></edge></graph></graphml>"),
    "NODES\nlabel x y\na 0 0\nb 0 0\nEDGES\ne 0 1 40 1 1\n",
  };

  for (guint index = 0; index < G_N_ELEMENTS (files); index++)
    {
      g_autoptr (LlBuilder) plain = ll_builder_new (NULL, NULL);
      g_autoptr (LlBuilder) told = ll_builder_new (NULL, NULL);

      told->wanted_length = "weight";
      g_assert_true (ll_read_graph_text (files[index], plain, NULL)
                     && ll_read_graph_text (files[index], told, NULL));
      g_assert_true (isnan (g_array_index (plain->edges, LlRawEdge, 0).length_km));
      g_assert_cmpstr (ll_keyword (plain->length_offer).text, ==, "weight");
      g_assert_cmpfloat (g_array_index (told->edges, LlRawEdge, 0).length_km, ==, 40);
      g_assert_true (told->has_wanted_length && told->length_offer == NULL);
    }
}

int
main (int argc, char **argv)
{
  ll_test_init (&argc, &argv);
  g_test_add_func ("/import/node-link", test_node_link);
  g_test_add_func ("/import/repetita", test_repetita);
  g_test_add_func ("/import/dot", test_dot);
  g_test_add_func ("/import/other-layouts", test_other_layouts);
  g_test_add_func ("/import/wanted-length", test_wanted_length);
  return g_test_run ();
}
