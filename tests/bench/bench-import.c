/* Opens generated files of each format at two sizes, each in a process of its own so that peaks do not mix.
 */
#include "core/base/ll-init.h"
#include "core/base/ll-number.h"
#include "core/open/ll-open.h"
#include "tests/bench/ll-bench.h"
#include "tests/core/formats/import/tables/ll-zip.h"

#include <glib/gstdio.h>
#include <stdio.h>

#define SMALL_NODES 10000
#define LINKS_PER_NODE 4
#define LINE_SEGMENTS 10
#define ROW_NODES 400

typedef struct
{
  const char *name;
  const char *head, *middle, *tail;

  /* Patterns: @ is a node's number, $ is the other end's, % is a number with decimals,
   * & is the node's position, and ^ or ~ is a winding line to the other end, as JSON or as KML. ` is a comma
   * after the first node. */
  const char *node, *link;

  GBytes *(*pack) (const char *text); /* or NULL */
} Format;

static GBytes *
pack_xlsx (const char *rows)
{
  return ll_zip_xlsx (rows, "<si><t>source</t></si><si><t>target</t></si><si><t>km</t></si>");
}

static GBytes *
pack_zip (const char *text)
{
  return ll_zip ((const char *[]){ "links.csv", text, NULL });
}

static const Format formats[] = {
  { "GraphML",
    "<graphml xmlns='http://graphml.graphdrawing.org/xmlns'>\n<key id='d0' for='node' attr.name='label'/>\n"
    "<key id='d1' for='node' attr.name='Latitude'/>\n<key id='d2' for='node' attr.name='Longitude'/>\n"
    "<key id='d3' for='edge' attr.name='length_km'/>\n<key id='d4' for='edge' attr.name='Note'/>\n"
    "<graph edgedefault='undirected'>\n",
    "", "</graph>\n</graphml>\n",
    "  <node id='n@'>\n    <data key='d0'>Site @</data>\n    <data key='d1'>%</data>\n"
    "    <data key='d2'>%</data>\n  </node>\n",
    "  <edge source='n@' target='n$'>\n    <data key='d3'>%</data>\n"
    "    <data key='d4'>Leased dark fibre in a shared duct along the railway, from the meet-me room of site "
    "@ to "
    "that of site $</data>\n  </edge>\n" },
  { "GML", "graph [\n", "", "]\n", "  node [\n    id @\n    label \"Site @\"\n    lat %\n    lon %\n  ]\n",
    "  edge [\n    source @\n    target $\n    length_km %\n  ]\n" },
  { "SNDlib XML", "<network><networkStructure><nodes coordinatesType='geographical'>\n", "</nodes><links>\n",
    "</links></networkStructure></network>\n",
    "<node id='n@'><coordinates><x>%</x><y>%</y></coordinates></node>\n",
    "<link id='l@_$'><source>n@</source><target>n$</target><setupCost>%</setupCost></link>\n" },
  { "SNDlib native", "?SNDlib native format\nNODES (\n", ")\nLINKS (\n", ")\n", "  n@ ( % % )\n",
    "  l@_$ ( n@ n$ ) 0.00 0.00 0.00 % ( 40.00 % )\n" },
  { "Net2Plan", "<network version='6'>\n", "<layer id='0'>\n", "</layer></network>\n",
    "<node id='@' name='Site @' xCoord='%' yCoord='%'/>\n",
    "<link originNodeId='@' destinationNodeId='$' lengthInKm='@'/>"
    "<link originNodeId='$' destinationNodeId='@' lengthInKm='@'/>\n" },
  { "GNPy", "{\"elements\": [\n", "{\"uid\": \"t\", \"type\": \"Transceiver\"}], \"connections\": [\n",
    "{\"from_node\": \"t\", \"to_node\": \"0\"}]}\n", "{\"uid\": \"@\", \"type\": \"Roadm\"},\n",
    "{\"from_node\": \"@\", \"to_node\": \"$\"}, {\"from_node\": \"$\", \"to_node\": \"@\"},\n" },
  { "Node-link", "{\"directed\": false, \"nodes\": [\n", "], \"links\": [\n", "[0, 2]]}\n",
    "`{\"id\": @, \"name\": \"Site @\", \"pos\": [&]}\n", "{\"source\": @, \"target\": $, \"dist\": %},\n" },
  { "GeoJSON", "{\"type\": \"FeatureCollection\", \"features\": [\n", "", "{}]}\n",
    "{\"properties\": {\"name\": \"Site @\"}, \"geometry\": {\"type\": \"Point\", \"coordinates\": [&]}},\n",
    "{\"properties\": {\"name\": \"@ to $\"}, \"geometry\": {\"type\": \"LineString\", \"coordinates\": "
    "[^]}},\n" },
  { "KML", "<kml><Document>\n", "", "</Document></kml>\n",
    "<Placemark><name>Site @</name><Point><coordinates>&</coordinates></Point></Placemark>\n",
    "<Placemark><name>@ to $</name><LineString><coordinates>~</coordinates></LineString></Placemark>\n" },
  { "Graphviz", "graph {\n", "", "}\n", "  n@ [label=\"Site @\"];\n", "  n@ -- n$ [length_km=%];\n" },
  { "Repetita", "NODES\nlabel x y\n", "EDGES\nlabel src dest weight bw delay\n", "", "Site_@ % %\n",
    "e@_$ @ $ 1 400000 %\ne$_@ $ @ 1 400000 %\n" },
  { "CSV link list", "source,target,length_km\n", "", "", "", "Site @,Site $,%\n" },
  { "Bare numbers", "", "", "", "", "@ $ %\n$\t@\t%\n" },
  { "Dictionaries", "", "", "", "", "n@ n$ {'weight': 1, 'length': %}\n" },
  { "Nodes, links", "name,lat,lon\n", "\nfrom,to\n", "", "Site @,%,%\n", "Site @,Site $\n" },
  { "Zipped CSV", "source,target,length_km\n", "", "", "", "Site @,Site $,%\n", pack_zip },
  { "Excel", "<row><c t='s'><v>0</v></c><c t='s'><v>1</v></c><c t='s'><v>2</v></c></row>", "", "", "",
    "<row><c t='inlineStr'><is><t>Site @</t></is></c><c t='inlineStr'><is><t>Site "
    "$</t></is></c><c><v>%</v></c></row>",
    pack_xlsx },
  { "OpenDocument",
    "<table-row><table-cell><p>from</p></table-cell><table-cell><p>to</p></table-cell><table-cell><p>km</p></"
    "table-cell></table-row>",
    "", "", "",
    "<table-row><table-cell><p>Site @</p></table-cell><table-cell><p>Site $</p></table-cell><table-cell "
    "value-type='float' value='%'><p>%</p></table-cell></table-row>",
    ll_zip_ods },
  { "CSV, one-way", "source,target,directed\n", "", "", "", "Site @,Site $,true\n" },
};

/* The nodes stand in rows, a tenth of a degree apart, and a line bows out between its ends. */
static void
write_position (FILE *file, guint node, guint other, double share)
{
  guint rows[] = { node / ROW_NODES, other / ROW_NODES };
  double column = (1 - share) * (node % ROW_NODES) + share * (other % ROW_NODES);
  double row = (1 - share) * rows[0] + share * rows[1] + share * (1 - share);

  fprintf (file, "%.6f,%.6f", column / 10, row / 10);
}

static void
write_line (FILE *file, guint node, guint other, gboolean as_json)
{
  for (guint vertex = 0; vertex <= LINE_SEGMENTS; vertex++)
    {
      fputs (!as_json ? " " : vertex == 0 ? "[" : ", [", file);
      write_position (file, node, other, (double) vertex / LINE_SEGMENTS);
      fputs (as_json ? "]" : "", file);
    }
}

static void
write_pattern (FILE *file, const char *pattern, guint node, guint other, GRand *random)
{
  for (; *pattern != '\0'; pattern++)
    if (*pattern == '@' || *pattern == '$')
      fprintf (file, "%u", *pattern == '@' ? node : other);
    else if (*pattern == '`')
      fputs (node > 0 ? "," : "", file);
    else if (*pattern == '&')
      write_position (file, node, node, 0);
    else if (*pattern == '^' || *pattern == '~')
      write_line (file, node, other, *pattern == '^');
    else if (*pattern == '%')
      fprintf (file, "%d.%05d", g_rand_int_range (random, 1, 80), g_rand_int_range (random, 0, 100000));
    else
      fputc (*pattern, file);
}

/* Returns the size in MB. */
static double
generate (const char *path, const Format *format, guint n_nodes)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (1);
  FILE *file = g_fopen (path, "w");

  g_assert_nonnull (file);
  fputs (format->head, file);
  for (guint node = 0; node < n_nodes; node++)
    write_pattern (file, format->node, node, 0, random);
  fputs (format->middle, file);
  for (guint node = 0; node < n_nodes; node++)
    for (guint step = 1; step <= LINKS_PER_NODE; step++)
      write_pattern (file, format->link, node, (node + step * step) % n_nodes, random);
  fputs (format->tail, file);

  double megabytes = ftell (file) / 1e6;

  fclose (file);
  return megabytes;
}

/* Distances along a ring. */
static void
generate_matrix (const char *path, guint n_nodes)
{
  FILE *file = g_fopen (path, "w");

  g_assert_nonnull (file);
  for (guint row = 0; row < n_nodes; row++)
    for (guint column = 0; column < n_nodes; column++)
      fprintf (file, "%u%c",
               (row + 1) % n_nodes == column || (column + 1) % n_nodes == row ? 80 + row + column : 0,
               column + 1 < n_nodes ? ',' : '\n');
  fclose (file);
}

static int
pack (const char *path, const Format *format)
{
  g_autofree char *text = NULL;

  g_assert_true (g_file_get_contents (path, &text, NULL, NULL));

  g_autoptr (GBytes) packed = format->pack (text);

  return !g_file_set_contents (path, g_bytes_get_data (packed, NULL), g_bytes_get_size (packed), NULL);
}

/* With a @format_index, the child packs the file; a child inherits its parent's peak. */
static gboolean
run_child (const char *program, const char *path, const char *format_index)
{
  fflush (stdout);

  g_autoptr (GSubprocess) child =
      g_subprocess_new (G_SUBPROCESS_FLAGS_NONE, NULL, program, path, format_index, NULL);

  return child != NULL && g_subprocess_wait_check (child, NULL, NULL);
}

static int
measure (const char *path)
{
  g_autoptr (GFile) file = g_file_new_for_path (path);
  g_autoptr (GError) error = NULL;
  double start = ll_bench_cpu_seconds ();
  g_autoptr (LlOpened) opened = ll_open_file (file, NULL, NULL, &error);

  g_assert_no_error (error);
  printf ("%6.2f s of CPU, peak %4.0f MB\n", ll_bench_cpu_seconds () - start, ll_bench_peak_megabytes ());
  return 0;
}

int
main (int argc, char **argv)
{
  ll_init ();
  if (argc > 2)
    return pack (argv[1], &formats[g_ascii_strtoull (argv[2], NULL, 10)]);
  if (argc > 1)
    return measure (argv[1]);

  g_autofree char *folder = g_dir_make_tmp ("lightload-XXXXXX", NULL);
  g_autofree char *path = g_build_filename (folder, "network", NULL);
  gboolean passed = TRUE;

  for (guint index = 0; index < G_N_ELEMENTS (formats); index++)
    for (guint n_nodes = SMALL_NODES; n_nodes <= 10 * SMALL_NODES; n_nodes *= 10)
      {
        printf ("Open %-13s %6u nodes, %6u links, %5.1f MB: ", formats[index].name, n_nodes,
                n_nodes * LINKS_PER_NODE, generate (path, &formats[index], n_nodes));
        passed &= (formats[index].pack == NULL || run_child (argv[0], path, ll_number (index).text))
                  && run_child (argv[0], path, NULL);
      }
  for (guint n_nodes = 300; n_nodes < 1000; n_nodes += 650)
    {
      generate_matrix (path, n_nodes);
      printf ("Open %-13s %6u nodes, %6u cells:           ", "Matrix", n_nodes, n_nodes * n_nodes);
      passed &= run_child (argv[0], path, NULL);
    }
  g_remove (path);
  g_rmdir (folder);
  return !passed;
}
