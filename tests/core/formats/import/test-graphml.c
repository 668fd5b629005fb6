#include "tests/core/formats/import/ll-import-test.h"

#define GRAPH(keys, direction, body)                                                                         \
  "<graphml>" keys "<graph edgedefault='" direction "'>" body "</graph></graphml>"
#define KEY(id, owner, name) "<key id='" id "' for='" owner "' attr.name='" name "'/>"
#define DATA(key, value) "<data key='" key "'>" value "</data>"
#define NODE(id, body) "<node id='" id "'>" body "</node>"
#define EDGE(source, target, body) "<edge source='" source "' target='" target "'>" body "</edge>"
#define ABC NODE ("a", "") NODE ("b", "") NODE ("c", "")
#define AB EDGE ("a", "b", "")
#define BA EDGE ("b", "a", "")
#define BC EDGE ("b", "c", "")
#define AT(latitude, longitude) DATA ("lat", latitude) DATA ("lon", longitude)
#define XY(x, y) DATA ("x", x) DATA ("y", y)

static void
test_merging (void)
{
  static const LlImportCase cases[] = {
    { GRAPH ("", "undirected", ABC AB BC BA), "a b c | a-b*2 b-c", "1 link with several fibres" },
    { GRAPH ("", "undirected", ABC AB EDGE ("c", "c", "")), "a b c | a-b", "1 edge from a node to itself" },
    { GRAPH ("", "directed", ABC AB BC BA), "a b c | a-b b>c", "1 two-way link" },
    { GRAPH ("", "directed", ABC AB AB BC BA), "a b c | a>b*2 b>c b>a", "more fibres one way" },
    { GRAPH ("", "undirected", ABC AB "<edge source='b' target='a' directed='true'/>"), "a b c | a>b b>a*2",
      "more fibres one way" },
    { GRAPH ("", "undirected", ABC AB BA BC EDGE ("c", "b", "")), "a b c | a-b*2 b-c*2", "from both ends" },
    { GRAPH ("", "undirected", BC ABC), "a b c | b-c", NULL },
    { GRAPH ("", "undirected",
             ABC EDGE ("a", "b", DATA ("km", "9") DATA ("fibres", "3")) EDGE ("b", "a", DATA ("km", "7"))),
      "a b c | a-b*4:7", "has the shortest" },
  };

  ll_import_check_all (cases);
}

static void
test_labels (void)
{
  static const LlImportCase cases[] = {
    { GRAPH (KEY ("k", "node", "name") KEY ("l", "graph", "crs") "<key id='l' for='node' attr.name='Label'>"
                                                                 "<default>Hut</default></key>",
             "undirected",
             NODE ("a", DATA ("k", "Name") DATA ("l", " R&amp;D\n  lab "))
                 NODE ("b", DATA ("k", "<![CDATA[<b>]]>")) NODE ("c", DATA ("l", " "))),
      "a=R&D lab b=<b> c=Hut |", NULL },
    { GRAPH ("", "undirected", NODE ("x&amp;y&#38;#38;", DATA ("label", "Que\u0301bec"))),
      "x&y&#38;=Québec |", NULL },
    { "<g:graphml xmlns:g='urn:g'><g:graph><g:node id='a'/></g:graph></g:graphml>", "a |", NULL },
    { "\n <?xml version='1.0' encoding='UTF-16'?><graphml><graph><node id='é'/></graph></graphml>", "é |",
      NULL },
  };

  ll_import_check_all (cases);
}

static void
test_programs (void)
{
  static const LlImportCase cases[] = {
    /* yEd, whose geometry is a box. */
    { GRAPH (
          "<key id='d' for='node' yfiles.type='nodegraphics'/>", "directed",
          NODE ("g",
                DATA ("d", "<y:NodeLabel>West</y:NodeLabel>") "<graph>" NODE (
                    "g::a",
                    DATA ("d", "<y:ShapeNode><y:Geometry x='10' y='20' width='30' height='40'/><y:NodeLabel/>"
                               "<y:NodeLabel>Leeds<y:LabelModel/> </y:NodeLabel></y:ShapeNode>")) "</graph>")
              NODE ("b", DATA ("d", "<y:NodeLabel>&lt;html>&lt;b>York&lt;/b>&lt;br>2</y:NodeLabel>"))
                  EDGE ("g::a", "b", "")),
      "g::a=Leeds(25,40) b=York 2 | g::a>b", "1 group" },
    { GRAPH ("", "undirected", NODE ("a", "<graph>" NODE ("b", "") "</graph>" DATA ("label", "Site")) AB),
      "a=Site b | a-b", NULL },
    { GRAPH ("", "undirected",
             NODE ("a", DATA ("d", "<y:Label Text='Hull'/><y:RectD X='0' Y='0' Width='4' Height='2'/>"))),
      "a=Hull(2,1) |", NULL },
    /* Gephi's y points up. */
    { GRAPH (KEY ("r", "node", "r") KEY ("g", "node", "g") KEY ("b", "node", "b")
                 KEY ("size", "node", "size"),
             "undirected", NODE ("a", XY ("1", "2"))),
      "a(1,-2) |", NULL },
    /* igraph's missing numbers. */
    { GRAPH ("", "undirected",
             NODE ("a", AT ("NaN", "NaN")) NODE ("b", "") EDGE ("a", "b", DATA ("length", "NaN"))),
      "a b | a-b", NULL },
    /* OSMnx, in degrees and projected. */
    { GRAPH (KEY ("o", "edge", "osmid"), "undirected",
             DATA ("crs", "epsg:4326") NODE ("a", XY ("-1.5", "53.8")) NODE ("b", XY ("-1.4", "53.9"))
                 EDGE ("a", "b", DATA ("length", "15500"))),
      "a@53.8,-1.5 b@53.9,-1.4 | a-b:15.5", "from metres" },
    { GRAPH ("", "undirected",
             DATA ("crs", "EPSG:32630") DATA ("created_with", "OSMnx 2.0") NODE ("a", XY ("50", "60"))),
      "a(50,-60) |", NULL },
    { "<graphml><graph>" ABC "<hyperedge><endpoint node='a'/></hyperedge></graph><graph>" ABC
      "</graph></graphml>",
      "a b c |", "Only the first was read. 1 hyperedge" },
  };

  ll_import_check_all (cases);
}

static void
test_geometry (void)
{
  /* A degree along the equator is 111 km. */
#define EQUATOR(length)                                                                                      \
  GRAPH ("", "undirected", NODE ("a", AT ("0", "1")) NODE ("b", AT ("0", "2")) EDGE ("a", "b", length))
  static const LlImportCase cases[] = {
    { EQUATOR (DATA ("weight", "130")), "a@0,1 b@0,2 | a-b", NULL },
    { EQUATOR (DATA ("length", "130")), "a@0,1 b@0,2 | a-b:130", "taken as km" },
    { EQUATOR (DATA ("distance", "130000")), "a@0,1 b@0,2 | a-b:130", "they are metres" },
    { EQUATOR (DATA ("Length (miles)", "100")), "a@0,1 b@0,2 | a-b:160.934", NULL },
    { EQUATOR (DATA ("length", "130,5 km")), "a@0,1 b@0,2 | a-b:130.5", NULL },
    { GRAPH ("", "undirected", NODE ("a", XY ("10.5", "20.5"))), "a(10.5,20.5) |", NULL },
    { GRAPH ("", "undirected", NODE ("a", AT ("95", "1")) NODE ("b", AT ("5", "350"))), "a b@5,-10 |",
      "out of range" },
    { GRAPH ("", "undirected",
             NODE ("a", AT ("300", "1")) NODE ("b", AT ("5", "700")) NODE ("c", AT ("5", "6"))),
      "a(1,-300) b(700,-5) c(6,-5) |", "too large for degrees" },
    { GRAPH ("", "undirected", NODE ("a", DATA ("lat", "5"))), "a |", "only one of" },
  };

  ll_import_check_all (cases);
}

static void
test_faults (void)
{
  static const LlImportCase cases[] = {
    { "<?xml version='1.0'\n?>\n<graphml><graph>" ABC "\n" EDGE ("a", "z", "") "</graph></graphml>", NULL,
      "Line 4: A link or demand ends at “z”" },
    { GRAPH ("", "undirected", ABC NODE ("a", "")), NULL, "Two nodes have the id “a”" },
    { GRAPH ("", "undirected", "<node/>"), NULL, "no id" },
    { GRAPH ("", "undirected", ABC "<edge source='a'/>"), NULL, "both a source and a target" },
    { GRAPH ("", "sideways", ABC), NULL, "“sideways”" },
    { GRAPH ("", "undirected", ABC EDGE ("a", "b", DATA ("length_km", "-4"))), NULL, "“-4”" },
    { GRAPH ("", "undirected", ABC EDGE ("a", "b", DATA ("length_km", "1,234"))), NULL, "“1,234”" },
    { GRAPH ("", "undirected", ABC EDGE ("a", "b", DATA ("fibres", "1.5"))), NULL, "whole number" },
    { GRAPH ("", "undirected", NODE ("a", AT ("north", "1"))), NULL, "from -90 to 90" },
    { "<graphml><graph>" ABC, NULL, "cut short" },
    { "<graphml><graph><node id='a", NULL, "cut short" },
    { "<graphml><graph><node id='a'></graph></graphml>", NULL, "not well formed" },
    { "<graphml/>", NULL, "no <graph>" },
    { "<gexf/>", NULL, "<gexf>" },
  };

  ll_import_check_all (cases);
}

static void
test_directions (void)
{
  static const char text[] = GRAPH ("", "directed", ABC NODE ("d", "") AB BC);
  g_autoptr (LlOpened) drawn = ll_import_try (text, -1, NULL, NULL);
  g_autoptr (LlOpened) two_way = ll_import_try (text, -1, &(LlOpenOptions){ .two_way = TRUE }, NULL);
  g_autofree char *description = ll_import_describe (two_way->study->network, NULL);

  /* b to a, c to a and c to b. Direction is not what cuts d off. */
  g_assert_cmpuint (drawn->pairs_cut_off, ==, 3);
  g_assert_cmpuint (two_way->pairs_cut_off, ==, 0);
  g_assert_cmpstr (description, ==, "a b c d | a-b b-c");
  g_assert_false (drawn->is_study);
  g_assert_cmpstr (drawn->format, ==, "GraphML");
}

static void
test_title (void)
{
  g_autoptr (LlOpened) unnamed = ll_import_try (GRAPH ("", "directed", ABC), -1, NULL, NULL);
  g_autoptr (LlOpened) named = ll_import_try (
      GRAPH ("", "directed", DATA ("name", "Ring") NODE ("a", "<graph>" DATA ("label", "Inner") "</graph>")),
      -1, NULL, NULL);

  g_assert_cmpstr (unnamed->study->title, ==, "sample");
  g_assert_cmpstr (named->study->title, ==, "Ring");
}

int
main (int argc, char **argv)
{
  ll_test_init (&argc, &argv);
  g_test_add_func ("/graphml/merging", test_merging);
  g_test_add_func ("/graphml/labels", test_labels);
  g_test_add_func ("/graphml/programs", test_programs);
  g_test_add_func ("/graphml/geometry", test_geometry);
  g_test_add_func ("/graphml/faults", test_faults);
  g_test_add_func ("/graphml/directions", test_directions);
  g_test_add_func ("/graphml/title", test_title);
  return g_test_run ();
}
