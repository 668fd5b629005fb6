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
    { "graph [ node [ id 01 ] node [ id 2 gid 3 ] node [ id +3 ] edge [ source 1 target 002 ] ]",
      "01 2 | 01-2", "1 group" },
    { "graph [ node [ id 01 ] node [ id 001 ] edge [ source 1 target 01 ] ]", NULL, "ends at “1”" },
    { "graph [ node [ id 1 x 7 y 7 graphics [ x 1 y 2 ] ] node [ id 2 graphics [ x 3 y 4 ] ] ]",
      "1(1,2) 2(3,4) |", "as in the file's drawing" },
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
  "</networkStructure><demands><demand><source>B</source><target>A</target><routingUnit>2</"                 \
  "routingUnit><demandValue>2</demandValue></"                                                               \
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
    { NATIVE ("1 2", "3 4", "DEMANDS (\n D ( A B ) 4 2.5 3\n)"), "A(1,2) B(3,4) | A-B | A>B=10",
      "10 Gbit/s" },
    { NATIVE ("1 2", "3 4", "DEMANDS (\n D ( A B ) 0 2 3\n)"), NULL, "Line 14: The routing unit is “0”" },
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

#define LAYER(attributes, link_id, km)                                                                       \
  "<layer " attributes "><link id='" link_id "' originNodeId='5' destinationNodeId='6' lengthInKm='" km      \
  "'/></layer>"
#define LAYERS(rest) "<network><node id='5'/><node id='6'/>" rest "</network>"
#define WDM_AND_IP                                                                                           \
  LAYERS (LAYER ("id='1' name='WDM'", "8", "10") LAYER ("id='2' name='IP' isDefaultLayer='true'", "9", "20"))

static void
test_physical_layer (void)
{
  static const LlImportCase cases[] = {
    { WDM_AND_IP, "5 6 | 5>6:10", "physical layer, “WDM”, was read, and not “IP”" },
    { LAYERS (LAYER ("name='Optical' isDefaultLayer='true'", "8", "10") LAYER (
          "name='Ducts'", "9", "20") "<layerCouplingDemand lowerLayerDemandId='7' upperLayerLinkId='8'/>"),
      "5 6 | 5>6:20", "physical layer, “Ducts”" },
    { LAYERS ("<layer name='WDM'/>" LAYER ("name='IP'", "9", "20")), "5 6 | 5>6:20", "and not “WDM”" },
    { LAYERS (LAYER ("name='One'", "8", "10") LAYER ("name='Two' isDefaultLayer='true'", "9", "20")),
      "5 6 | 5>6:20", "Nothing shows which layer" },
  };

  ll_import_check_all (cases);
}

static void
test_named_layer (void)
{
  g_autoptr (GError) error = NULL;

  for (const char *const *name = (const char *[]){ "ip", "2", NULL }; *name != NULL; name++)
    {
      g_autoptr (LlOpened) opened = ll_import_try (WDM_AND_IP, -1, &(LlOpenOptions){ .layer = *name }, NULL);

      g_assert_cmpfloat (ll_network_link (opened->study->network, 0)->length_km, ==, 20);
      g_assert_cmpstrv (opened->other_layers, ((const char *[]){ "WDM", NULL }));
    }
  g_assert_null (ll_import_try (WDM_AND_IP, -1, &(LlOpenOptions){ .layer = "OTN" }, &error));
  g_assert_nonnull (strstr (error->message, "“OTN”, but must be one of “WDM”, “IP”"));
}

#define FIBRE_OF(from, to, up) "<link originNodeId='" from "' destinationNodeId='" to "' isUp='" up "'/>"

static void
test_down (void)
{
  g_autoptr (LlOpened) opened = ll_import_try (
      "<network><node id='a' isUp='false'/><node id='b'/><node id='c'/><node id='d'/><layer>" FIBRE_OF (
          "a", "b", "true") FIBRE_OF ("b", "c", "false") FIBRE_OF ("c", "d", "false")
          FIBRE_OF ("c", "d", "true") "</layer></network>",
      -1, NULL, NULL);
  const LlNetwork *network = opened->study->network;

  g_assert_true (ll_network_link (network, 0)->out_of_service);
  g_assert_true (ll_network_link (network, 1)->out_of_service);
  /* One of its two fibres still works. */
  g_assert_false (ll_network_link (network, 2)->out_of_service);
  g_assert_cmpuint (ll_network_link (network, 2)->fibres, ==, 1);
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
      "A |", "1 line that does not end at a node was dropped: “f”" },
    { GNPY (ROADM ("A", "0", "0") "{'uid': 'far', 'type': 'Transceiver'}, " TWO_SPANS ("9", "9000"),
            JOIN ("A", "f") JOIN ("f", "far") JOIN ("far", "g") JOIN ("g", "A")),
      "A far | A-far:9", "two-way" },
    { GNPY (ROADM ("A", "0", "0") "{'uid': 'far', 'type': 'Transceiver'}, ", ""), "A |",
      "were dropped: “far”" },
    { "{'gnpy-api:api': {'gnpy-eqpt-config:equipment': {}, 'gnpy-network-topology:topology': " GNPY (
          ROADM ("A", "0", "0") ROADM ("B", "0", "0") FIBRE ("f", "5", "gnpy-network-topology:km"),
          JOIN ("A", "f") JOIN ("f", "B")) "}}",
      "A B | A>B:5", NULL },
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
  g_test_add_func ("/formats/physical-layer", test_physical_layer);
  g_test_add_func ("/formats/named-layer", test_named_layer);
  g_test_add_func ("/formats/down", test_down);
  return g_test_run ();
}
