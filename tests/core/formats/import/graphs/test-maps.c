/* The maps lie along the equator and the meridians, where a degree is 111.195 km. */
#include "core/formats/import/graphs/ll-point-tree.h"
#include "tests/core/formats/import/ll-import-test.h"

#define MAP(features) "{'type': 'FeatureCollection', 'features': [" features "{'geometry': null}]}"
#define FEATURE(type, coordinates, properties)                                                               \
  "{'properties': {" properties "}, 'geometry': {'type': '" type "', 'coordinates': [" coordinates "]}}, "
#define PIN(name, at) FEATURE ("Point", at, "'name': '" name "'")
#define LINE(coordinates, properties) FEATURE ("LineString", coordinates, properties)
#define A_AND_B PIN ("A", "0, 0") PIN ("B", "1, 0")
#define A_TO_B "[0, 0], [1, 0]"

static void
test_lengths (void)
{
  static const LlImportCase cases[] = {
    { MAP (PIN ("A", "0, 1") PIN ("B", "1, 1") LINE ("[0, 1], [0, 0, 50], [1, 0], [1, 1]", "")),
      "A@1,0 B@1,1 | A-B:333.585", "measured along the map" },
    { MAP (A_AND_B LINE (A_TO_B, "'length_km': 130")), "A@0,0 B@0,1 | A-B:130", "left out" },
    { MAP (A_AND_B LINE (A_TO_B, "'length': 130000")), "A@0,0 B@0,1 | A-B:130", "from metres" },
    { MAP (A_AND_B LINE (A_TO_B, "'length': 1")), "A@0,0 B@0,1 | A-B:111.195",
      "neither as km nor as metres" },
    { MAP (A_AND_B LINE ("['0', 0], ['1', 0]", "'km': 0")), "A@0,0 B@0,1 | A-B:111.195", "measured" },
    { MAP (A_AND_B LINE (A_TO_B, "'fibres': 96")), "A@0,0 B@0,1 | A-B:111.195", "strands" },
    { MAP (A_AND_B LINE (A_TO_B, "'fibre_pairs': 2, 'owner': 'x'")), "A@0,0 B@0,1 | A-B*2:111.195",
      "“owner”" },
    { MAP (PIN ("A", "179, 0") PIN ("B", "-179, 0")
               FEATURE ("MultiLineString", "[[179, 0], [180, 0]], [[-180, 0], [-179, 0]]", "")),
      "A@0,179 B@0,-179 | A-B:222.39", "measured" },
  };

  ll_import_check_all (cases);
}

static void
test_tracing (void)
{
  static const LlImportCase cases[] = {
    /* An end near its pin, and one too far from it. */
    { MAP (A_AND_B LINE ("[0, 0], [0.98, 0]", "")), "A@0,0 B@0,1 | A-B:108.971", "closed: 2.2 km, at “B”" },
    { MAP (A_AND_B LINE ("[0, 0], [0.9, 0]", "")), "A@0,0 B@0,1 End 1@0,0.9 | A-End 1:100.075",
      "No line reaches 1 site: “B”" },

    /* A line through a site shares out its stated length. */
    { MAP (A_AND_B PIN ("M", "0.25, 0.0005") LINE (A_TO_B, "'km': 200")),
      "A@0,0 B@0,1 M@0.0005,0.25 | A-M:50 M-B:150", "stop there: “M”" },
    { MAP (A_AND_B PIN ("M", "0.5, 0")
               LINE ("[0, 0], [0.4999, 0], [0.5, 0], [0.5001, 0], [1, 0]", "'km': 200")),
      "A@0,0 B@0,1 M@0,0.5 | A-M:100 M-B:100", "“M”" },

    /* A site 1 km off the line is on it only if it has no line of its own. */
    { MAP (A_AND_B PIN ("M", "0.5, 0.01") LINE (A_TO_B, "'km': 200")),
      "A@0,0 B@0,1 M@0.01,0.5 | A-M:100 M-B:100", "1.1 km, at “M”" },
    { MAP (A_AND_B PIN ("M", "0.5, 0.01") PIN ("N", "0.5, 1") LINE (A_TO_B, "'km': 200")
               LINE ("[0.5, 0.01], [0.5, 1]", "'km': 150")),
      "A@0,0 B@0,1 M@0.01,0.5 N@1,0.5 | A-B:200 M-N:150", "left out" },

    /* Pieces are spliced, also across a gap; a branch makes a junction; lines that only cross do not meet. */
    { MAP (A_AND_B LINE ("[0.3, 0], [0, 0]", "'km': 40") LINE ("[0.6, 0], [1, 0]", "'km': 50")
               LINE ("[0.3, 0], [0.597, 0]", "'km': 35")),
      "A@0,0 B@0,1 | A-B:125", "closed: 0.33 km" },
    { MAP (A_AND_B PIN ("C", "0.5, 1") LINE (A_TO_B, "'km': 200") LINE ("[0.5, 1], [0.5, 0]", "'km': 150")),
      "A@0,0 B@0,1 C@1,0.5 Junction 1@0,0.5 | A-Junction 1:100 Junction 1-B:100 C-Junction 1:150",
      "1 node was added" },
    { MAP (A_AND_B PIN ("C", "0.5, 1") PIN ("D", "0.5, -1") LINE (A_TO_B, "'km': 200")
               LINE ("[0.5, 1], [0.5, -1]", "'km': 250")),
      "A@0,0 B@0,1 C@1,0.5 D@-1,0.5 | A-B:200 C-D:250", "left out" },

    { MAP (A_AND_B PIN ("Again", "1, 0.00001") PIN ("A", "5, 5") LINE (A_TO_B, "'km': 200")),
      "A@0,0 B@0,1 A (4)=A@5,5 | A-B:200", "merged into them: “Again”" },
    { MAP (LINE (A_TO_B, "") LINE ("[1, 0], [1, 1]", "")),
      "Site 1@0,0 Site 2@0,1 Site 3@1,1 | Site 1-Site 2:111.195 Site 2-Site 3:111.195",
      "3 nodes were added" },

    /* Names win over the drawing. */
    { MAP (A_AND_B PIN ("C", "2, 0") LINE ("[0, 0], [2, 0]", "'from': 'a', 'to': 'C'")),
      "A@0,0 B@0,1 C@0,2 | A-C:222.39", "“B”" },
    { MAP (LINE (A_TO_B, "'A end': 'P', 'Z end': 'Q'")), "P@0,0 Q@0,1 | P-Q:111.195", "measured" },

    { MAP (A_AND_B), NULL, "sites but no lines" },
    { MAP (A_AND_B "\n" LINE ("[500000, 5e6], [1, 0]", "")), NULL,
      "Line 2: The position 500000, 5000000 is no longitude" },
    { MAP (LINE ("[0], [1, 0]", "")), NULL, "two numbers" },
  };

  ll_import_check_all (cases);
}

#define NODE(id, name, at)                                                                                   \
  "{'id': '" id "', 'name': '" name "', 'location': {'type': 'Point', 'coordinates': [" at "]}}"
#define AYR NODE ("1", "Ayr", "0, 0")
#define BRILL NODE ("2", "Brill", "1, 0")
#define NETWORK(span) "{'nodes': [" AYR ", " BRILL "], 'spans': [{'start': '1', 'end': '2', " span "}]}"

static void
test_ofds (void)
{
  static const LlImportCase cases[] = {
    { NETWORK ("'route': {'type': 'LineString', 'coordinates': [" A_TO_B "]}"),
      "1=Ayr@0,0 2=Brill@0,1 | 1-2:111.195", "measured" },
    { "{'networks': [" NETWORK ("'fibreLength': 140000, 'fibreCount': 24") "]}",
      "1=Ayr@0,0 2=Brill@0,1 | 1-2:140", "strands" },
    { "{'networks': [" NETWORK ("'directed': true") ", " NETWORK ("'id': 's'") "]}",
      "1=Ayr@0,0 2=Brill@0,1 1 (3)=Ayr@0,0 2 (4)=Brill@0,1 | 1>2 1 (3)-2 (4)", "several networks" },
    { MAP (LINE (A_TO_B, "'start': " AYR ", 'end': " BRILL ", 'fibreLength': 150")
               LINE (A_TO_B, "'start': " BRILL ", 'end': " AYR ", 'status': 'planned'")),
      "1=Ayr@0,0 2=Brill@0,1 | 1-2:150", "1 line is only planned" },
    { "{'nodes': [" AYR "], 'spans': [{'start': '1', 'end': '7'}]}", NULL, "ends at “7”" },
  };

  ll_import_check_all (cases);
}

#define KML(body)                                                                                            \
  "<kml xmlns='http://www.opengis.net/kml/2.2'><Document><Folder>" body "</Folder></Document></kml>"
#define KML_PIN(name, at)                                                                                    \
  "<Placemark><name>" name "</name><Point><coordinates>" at "</coordinates></Point></Placemark>"
#define KML_PINS KML_PIN ("<![CDATA[A&]]>", "0,0,9") KML_PIN ("B", "\n 1, 0 ")
#define KML_LINE(coordinates) "<LineString><coordinates>" coordinates "</coordinates></LineString>"

static void
test_kml (void)
{
  static const LlImportCase cases[] = {
    { KML (KML_PINS "<Placemark><MultiGeometry>" KML_LINE ("0,0,0\n0.5,0,0 ")
               KML_LINE ("1, 0 0.5, 0") "</MultiGeometry></Placemark>"),
      "A&@0,0 B@0,1 | A&-B:111.195", "measured" },
    { KML ("<Placemark><ExtendedData><Data name='Length "
           "(km)'><value>150</value></Data></ExtendedData>" KML_LINE ("0,0 1,0") "</Placemark>" KML_PINS),
      "A&@0,0 B@0,1 | A&-B:150", NULL },
    { KML ("<Placemark>" KML_LINE ("0,0 east") "</Placemark>"), NULL, "two numbers" },
    { KML ("<NetworkLink><Link><href>other.kml</href></Link></NetworkLink>"), NULL, "links to other files" },
  };

  ll_import_check_all (cases);
}

/* Against a search of every point, by Pythagoras: so near the equator the map is flat. */
static void
test_point_tree (void)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (1);
  g_autoptr (LlPointTree) tree = ll_point_tree_new ();
  LlLonLat points[2000];
  guint64 steps = 0;

  for (guint id = 0; id < G_N_ELEMENTS (points); id++)
    {
      points[id] =
          (LlLonLat){ g_rand_int_range (random, 0, 100) / 1e3, g_rand_int_range (random, 0, 100) / 1e3 };
      ll_point_tree_add (tree, id, points[id]);
    }
  for (guint round = 0; round < 200; round++)
    {
      LlLonLat from = points[round], to = { from.longitude + (round % 3) / 1e2, from.latitude };
      guint count = 0;

      for (guint id = 0; id < G_N_ELEMENTS (points); id++)
        count += hypot (points[id].longitude - CLAMP (points[id].longitude, from.longitude, to.longitude),
                        points[id].latitude - from.latitude)
                 < 0.3 / 111.195;
      g_assert_cmpuint (
          ll_point_tree_search (tree, round % 2 ? from : to, round % 2 ? to : from, 0.3, &steps)->len, ==,
          count);
    }
  g_assert_cmpuint (steps, <, 200 * G_N_ELEMENTS (points) / 20);
}

int
main (int argc, char **argv)
{
  ll_test_init (&argc, &argv);
  g_test_add_func ("/maps/lengths", test_lengths);
  g_test_add_func ("/maps/tracing", test_tracing);
  g_test_add_func ("/maps/ofds", test_ofds);
  g_test_add_func ("/maps/kml", test_kml);
  g_test_add_func ("/maps/point-tree", test_point_tree);
  return g_test_run ();
}
