#include "tests/core/formats/import/ll-import-test.h"

static void
test_gml (void)
{
  static const LlImportCase cases[] = {
    { "Creator 'x' # note\ngraph [ edge [ target b source 'a' dist 5 ] node [ label 'S&atilde;o &#x26; C&D;' "
      "id a ]"
      " node [ id b Latitude 1.5 Longitude -2 extra [ id 9 ] ] directed 1 ]",
      "a=São & C&D; b@1.5,-2 | a>b:5", "taken as km" },
    { "graph[node[id 1 label 'C:\\']node[id 2]edge[source 1 target 2]edge[source 2 target 1]]",
      "1=C:\\ 2 | 1-2*2", "several fibres" },
    { "graph [ Creator Gephi node [ id 1 label 'a \\'b\\'' graphics [ x 1 y 2 ] ] ]", "1=a \"b\"(1,-2) |",
      NULL },
    { "graph [ node [ id 0 isGroup 1 ] node [ id 1 gid 0 LabelGraphics [ text 'Bath' x 9 ] graphics [ x 3 y "
      "4 ] ] ]",
      "1=Bath(3,4) |", "1 group" },
    { "graph [ node [ id 1 ]\nedge [ source 1\ntarget 2 ] ]", NULL, "Line 2: A link or demand ends at “2”" },
    { "graph [ node [ id 1 ]", NULL, "cut short" },
    { "graph [ node [ id 1 label 'a ] ]", NULL, "never closed" },
    { "graph [ node [ id ] ]", NULL, "“id” has no value" },
    { "graph [ node [ id 1 ] ] node [ id 2 ] ]", NULL, "outside the graph" },
  };

  ll_import_check_all (cases);
}

#define NATIVE(first, second, rest)                                                                          \
  "?SNDlib native format; type: network\n# network isles\nMETA (\n unit = GBITPERSEC\n)\nNODES (\n A "       \
  "( " first " )\n B ( " second " ) # east\n)\nLINKS (\n L ( A B ) 0 0 0 1 ( 10 2 )\n)\n" rest
#define NATIVE_DEMANDS "DEMANDS (\n D ( A B ) 1 2.5 UNLIMITED\n)\nADMISSIBLE_PATHS (\n D (\n P ( L )\n )\n)\n"
#define SNDLIB(kind)                                                                                         \
  "<network><networkStructure><nodes coordinatesType='" kind                                                 \
  "'><node id='A'><coordinates><x>1.5</x><y>50</y>"                                                          \
  "</coordinates></node><node id='B'/></nodes><links><link><source>A</source><target> B "                    \
  "</target></link></links>"                                                                                 \
  "</networkStructure><demands><demand><source>B</source><target>A</target><demandValue>4</demandValue></"   \
  "demand>"                                                                                                  \
  "</demands></network>"

static void
test_sndlib (void)
{
  static const LlImportCase cases[] = {
    { NATIVE ("-6.3 53.3", "-0.1 51.5", NATIVE_DEMANDS), "A@53.3,-6.3 B@51.5,-0.1 | A-B | A>B=2.5",
      "2.5 Gbit/s" },
    { NATIVE ("300.5 20", "10 20", ""), "A(300.5,20) B(10,20) | A-B", "Nothing shows" },
    { NATIVE ("30.00 20.00", "10.00 20.00", ""), "A(30,20) B(10,20) | A-B", "Nothing shows" },
    { NATIVE ("1 2", "3 4", "DEMANDS (\n D ( A B ) 1 2"), NULL, "cut short" },
    { NATIVE ("1 2", "3 4", "DEMANDS (\n D ( A B ) 1 -2 3\n)"), NULL, "Line 14: The traffic is “-2”" },
    { NATIVE ("1 2 3", "3 4", ""), NULL, "Line 7" },
    { SNDLIB ("geographical"), "A@50,1.5 B | A-B | B>A=4", "in no stated unit" },
    { SNDLIB ("pixel"), "A(1.5,50) B | A-B | B>A=4", "capacities were not read" },
  };

  ll_import_check_all (cases);
}

#define PLAN_NODES                                                                                           \
  "<node id='5' name='P' xCoord='1' yCoord='0'/><node id='6' name='Q' xCoord='2' yCoord='0.1'/>"
#define PLAN_LINK(from, to, km)                                                                              \
  "<link originNodeId='" from "' destinationNodeId='" to "' lengthInKm='" km "'/>"
#define OLD_PLAN                                                                                             \
  "<network name='Old'><physicalTopology><node name='P' xCoord='1' yCoord='2'/><node name='Q'/>"             \
  "<link originNodeId='1' destinationNodeId='0' linkLengthInKm='0'/></physicalTopology><demandSet>"          \
  "<demandEntry ingressNodeId='1' egressNodeId='0' offeredTrafficInErlangs='7.5'/></demandSet></network>"

static void
test_net2plan (void)
{
  static const LlImportCase cases[] = {
    { "<network>" PLAN_NODES "<layer>" PLAN_LINK ("5", "6", "120")
          PLAN_LINK ("6", "5", "120") "</layer></network>",
      "5=P@0,1 6=Q@0.1,2 | 5-6:120", "fit the links" },
    { "<network>" PLAN_NODES "<layer name='IP'>" PLAN_LINK (
          "5", "6",
          "120") "<demand ingressNodeId='5' egressNodeId='6' offeredTraffic='1'/></layer>"
                 "<layer name='WDM' isDefaultLayer='true' demandTrafficUnitsName='Gbps'>" PLAN_LINK (
                     "6", "5", "1") "<demand ingressNodeId='6' egressNodeId='5' "
                                    "offeredTraffic='40'/></layer></network>",
      "5=P(1,0) 6=Q(2,-0.1) | 6>5:1 | 6>5=40", "40 Gbps" },
    { OLD_PLAN, "0=P(1,-2) 1=Q | 1>0 | 1>0=7.5", "7.5 Erlangs, which is now the load" },
  };

  ll_import_check_all (cases);
}

static double
load_of (const LlStudy *study)
{
  return ll_study_get_number (study, ll_keys_find (study->model->keys, study->model->load_key));
}

static void
test_erlangs (void)
{
  g_autoptr (LlOpened) listed = ll_import_try (OLD_PLAN, -1, NULL, NULL);
  g_autoptr (LlOpened) mirrored =
      ll_import_try (OLD_PLAN, -1, &(LlOpenOptions){ .mirror_demands = TRUE }, NULL);

  g_assert_cmpfloat (load_of (listed->study), ==, 7.5);
  g_assert_true (listed->demands_one_way);
  g_assert_cmpfloat (load_of (mirrored->study), ==, 15);
  g_assert_false (mirrored->demands_one_way);
  g_assert_cmpstr (listed->study->title, ==, "Old");
}

#define ROADM(uid, latitude, longitude)                                                                      \
  "{'uid': '" uid "', 'type': 'Roadm', 'metadata': {'location': {'latitude': " latitude                      \
  ", 'longitude': " longitude "}}}, "
#define FIBRE(uid, length, unit)                                                                             \
  "{'uid': '" uid "', 'type': 'Fiber', 'params': {'length': " length ", 'length_units': '" unit "'}}, "
#define JOIN(from, to) "{'from_node': '" from "', 'to_node': '" to "'}, "
#define GNPY(elements, connections)                                                                          \
  "{'elements': [" elements                                                                                  \
  "{'uid': 'amp', 'type': 'Edfa'}, {'uid': 'trx', 'type': 'Transceiver'}], 'connections': [" connections     \
  "{'from_node': 'trx', 'to_node': 'A'}]}"
#define TWO_SPANS(first, second) FIBRE ("f", first, "km") FIBRE ("g", second, "m")
#define A_TO_B JOIN ("A", "trx") JOIN ("A", "f") JOIN ("f", "amp") JOIN ("amp", "g") JOIN ("g", "B")

static void
test_gnpy (void)
{
  static const LlImportCase cases[] = {
    { GNPY (ROADM ("A", "0", "1") ROADM ("B", "0", "2") TWO_SPANS ("80", "50500"), A_TO_B),
      "A@0,1 B@0,2 | A>B:130.5", NULL },
    { "{'gnpy-network-topology:topology': " GNPY (
          ROADM ("A", "'0.0'", "'1.0'") ROADM ("B", "[null]", "[null]") TWO_SPANS ("'1.0'", "'500'"),
          A_TO_B) "}",
      "A(1,0) B | A>B:1.5", "Nothing shows" },
    { GNPY (ROADM ("A", "0", "0") ROADM ("B", "0", "0") TWO_SPANS ("1", "0"), A_TO_B), "A B | A>B:1", NULL },
    { GNPY (ROADM ("A", "0", "0") TWO_SPANS ("1", "1"), JOIN ("A", "f") JOIN ("f", "g") JOIN ("g", "f")),
      "A |", "1 line" },
    { GNPY ("{'uid': 'A', 'type': 'Transceiver'}, " FIBRE ("f", "3", "km"),
            JOIN ("A", "f") JOIN ("f", "trx")),
      "A trx | A-trx:3", "no ROADM" },
    { GNPY (ROADM ("A", "0", "0") FIBRE ("f", "1", "furlong"), JOIN ("A", "f")), NULL, "“furlong”" },
    { GNPY (ROADM ("A", "0", "0"), JOIN ("A", "Z")), NULL, "“Z”" },
    { GNPY (ROADM ("A", "0", "0") TWO_SPANS ("1", "1"), JOIN ("amp", "f") JOIN ("amp", "g")), NULL,
      "feeds two" },
    { "{'nodes': []}", NULL, "Lightload opens" },
  };

  ll_import_check_all (cases);
}

int
main (int argc, char **argv)
{
  ll_test_init (&argc, &argv);
  g_test_add_func ("/formats/gml", test_gml);
  g_test_add_func ("/formats/sndlib", test_sndlib);
  g_test_add_func ("/formats/net2plan", test_net2plan);
  g_test_add_func ("/formats/erlangs", test_erlangs);
  g_test_add_func ("/formats/gnpy", test_gnpy);
  return g_test_run ();
}
