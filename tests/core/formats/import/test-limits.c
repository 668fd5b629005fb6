#include "core/base/ll-limits.h"
#include "core/formats/ll-study-file.h"
#include "core/open/ll-open-traffic.h"
#include "tests/core/formats/import/ll-import-test.h"

#include <glib/gstdio.h>

/* @head, then @count of @opening with their number for the #, then as many of @closing, then @tail. */
static char *
repeat (const char *head, const char *opening, const char *closing, guint count, const char *tail)
{
  g_auto (GStrv) parts = g_strsplit (opening, "#", 2);
  GString *text = g_string_new (head);

  for (guint index = 0; index < count; index++)
    if (parts[1] != NULL)
      g_string_append_printf (text, "%s%u%s", parts[0], index, parts[1]);
    else
      g_string_append (text, opening);
  for (guint index = 0; index < count; index++)
    g_string_append (text, closing);
  return g_string_free (g_string_append (text, tail), FALSE);
}

static void
test_sizes (void)
{
  static const struct
  {
    const char *head, *opening, *closing, *tail;
    guint allowed, refused;
  } cases[] = {
    { "<graphml><graph>", "<node id='#'><graph>", "</graph></node>", "</graph></graphml>", 100, 100000 },
    { "graph [ ", "a [ ", "] ", "]", LL_MAX_DEPTH - 1, LL_MAX_DEPTH },
    { "<graphml><graph>", "<node id='#'/>", "", "</graph></graphml>", LL_MAX_NODES, LL_MAX_NODES + 1 },
    { "source,target\n", "a,b\n", "", "", LL_MAX_FIBRES, LL_MAX_FIBRES + 1 },
    { "<graphml><graph", " a#='>'", "", "/></graphml>", 100, 100000 },
    { "<graphml><graph>", "<a#/>", "", "</graph></graphml>", 1000, 100000 },
    { "<graphml><key id='label'><default>", "x", "", "</default></key><graph/></graphml>", 1000, 1001 },
    { "source,target\na,b", ",", "", "", 1000, 2 * LL_MAX_NODES },
  };

  for (guint index = 0; index < G_N_ELEMENTS (cases); index++)
    for (guint over = 0; over < 2; over++)
      {
        g_autofree char *text =
            repeat (cases[index].head, cases[index].opening, cases[index].closing,
                    over ? cases[index].refused : cases[index].allowed, cases[index].tail);
        g_autoptr (GError) error = NULL;
        g_autoptr (LlOpened) opened = ll_import_try (text, -1, NULL, &error);

        if (over)
          g_assert_error (error, LL_ERROR, LL_ERROR_TOO_LARGE);
        else
          g_assert_no_error (error);
      }
}

/* yEd embeds pictures, and libxml2 refuses a run of over 10 MB unless it is told otherwise. */
static void
test_large_value (void)
{
  g_autofree char *picture = g_strnfill (11000000, 'A');
  g_autofree char *text = g_strconcat ("<graphml><graph><node id='a'/></graph><data key='r'><![CDATA[",
                                       picture, "]]></data></graphml>", NULL);
  g_autoptr (LlOpened) opened = ll_import_try (text, -1, NULL, NULL);

  g_assert_cmpuint (opened->study->network->nodes->len, ==, 1);
}

/* The other file would define the entity, so an error shows that it was not read. */
static void
test_entities (void)
{
#define USES_ENTITY "<graphml><graph><node id='a'><data key='label'>&site;</data></node></graph></graphml>"
  g_autofree char *folder = g_dir_make_tmp ("lightload-XXXXXX", NULL);
  g_autofree char *other = g_build_filename (folder, "other.dtd", NULL);
  g_autofree char *subset = g_strdup_printf ("<!DOCTYPE graphml SYSTEM '%s'>" USES_ENTITY, other);
  g_autofree char *external =
      g_strdup_printf ("<!DOCTYPE graphml [<!ENTITY site SYSTEM '%s'>]>" USES_ENTITY, other);
  g_autofree char *parameter =
      g_strdup_printf ("<!DOCTYPE graphml [<!ENTITY %% p SYSTEM '%s'>%%p;]>" USES_ENTITY, other);
  const LlImportCase cases[] = {
    { subset, NULL, "'site' not defined" },
    { external, NULL, "declares “site”" },
    { parameter, NULL, "declares “p”" },
    { "<!DOCTYPE graphml [<!ENTITY a 'aa'><!ENTITY site '&a;&a;'>]>" USES_ENTITY, NULL, "declares “a”" },
    { "<!DOCTYPE graphml SYSTEM 'absent.dtd'><graphml><graph><node id='a'/></graph></graphml>", "a |", NULL },
  };

  g_assert_true (g_file_set_contents (other, "<!ENTITY site 'Leeds'>", -1, NULL));
  ll_import_check_all (cases);
  g_remove (other);
  g_rmdir (folder);
}

static void
test_cancelled (void)
{
  g_autoptr (GCancellable) cancellable = g_cancellable_new ();
  g_autoptr (GBytes) bytes = g_bytes_new_static ("from,to\na,b", 11);
  g_autoptr (GError) error = NULL;

  g_cancellable_cancel (cancellable);
  g_assert_null (ll_open_bytes (bytes, "a.csv", NULL, cancellable, &error));
  g_assert_error (error, G_IO_ERROR, G_IO_ERROR_CANCELLED);
}

static void
damage (GString *text, GRand *random)
{
  static const char bytes[] = "<>&\"'[](){}#,;\t\n -.0129e\xc3\xff";
  guint at = g_rand_int_range (random, 0, text->len);
  guint length = g_rand_int_range (random, 1, MIN (text->len - at, 40) + 1);
  g_autofree char *piece = g_strndup (text->str + at, length);
  guint kind = g_rand_int_range (random, 0, 4);

  if (kind == 0 && length < text->len)
    g_string_erase (text, at, length);
  else if (kind == 1)
    g_string_insert (text, g_rand_int_range (random, 0, text->len), piece);
  else
    text->str[at] = bytes[g_rand_int_range (random, 0, sizeof bytes - 1)];
}

/* Whatever opens must be a study that the study file's strict reader takes. */
static void
assert_refused_or_sound (const GString *text, const LlNetwork *network)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (LlOpened) opened = ll_import_try (text->str, text->len, NULL, &error);
  g_autoptr (GBytes) bytes = g_bytes_new (text->str, text->len);
  g_autoptr (GError) traffic_error = NULL;
  g_autoptr (LlGivenTraffic) demands =
      ll_open_traffic (bytes, "sample", network, NULL, NULL, NULL, &traffic_error);

  g_assert_true (demands != NULL || g_utf8_validate (traffic_error->message, -1, NULL));
  if (opened == NULL)
    {
      g_assert_true (g_utf8_validate (error->message, -1, NULL));
      return;
    }

  g_autofree char *saved = ll_study_to_text (opened->study, NULL);
  g_autoptr (LlStudy) study = ll_study_from_text (saved, NULL, &error);

  g_assert_no_error (error);
  g_assert_true (ll_study_equal (study, opened->study));
}

static void
test_damaged (void)
{
  static const char *const samples[] = {
    "<graphml><key id='k' for='node' attr.name='lat'><default>1</default></key><graph edgedefault='directed'>"
    "<node id='a'><data key='lon'>2</data><graph><node id='b'><data "
    "key='d'><y:NodeLabel>é</y:NodeLabel></data>"
    "</node></graph></node><edge source='a' target='b'><data key='km'>3</data></edge></graph></graphml>",
    "graph [ node [ id 1 label \"&#233;\" gid 2 graphics [ x 1 y 2 ] ] node [ id 2 ] edge [ source 1 target "
    "2 km 4 ] ]",
    "NODES (\na ( 1.5 2 )\nb ( 3 4 )\n)\nLINKS (\nl ( a b ) 0 ( )\n)\nDEMANDS (\nd ( a b ) 1 2 3\n)\n",
    "<network><networkStructure><nodes><node id='a'><coordinates><x>1</x><y>2</y></coordinates></node><node "
    "id='b'/>"
    "</nodes><links><link><source>a</source><target>b</target></link></links></networkStructure></network>",
    "<network><node id='1' xCoord='1' yCoord='2'/><node id='2'/><layer><link originNodeId='1' "
    "destinationNodeId='2'"
    " lengthInKm='4'/><demand ingressNodeId='1' egressNodeId='2' offeredTraffic='1'/></layer></network>",
    "{\"elements\":[{\"uid\":\"a\",\"type\":\"Roadm\"},{\"uid\":\"f\",\"type\":\"Fiber\",\"params\":{"
    "\"length\":2}}],"
    "\"connections\":[{\"from_node\":\"a\",\"to_node\":\"f\"},{\"from_node\":\"f\",\"to_node\":\"a\"}]}",
    "from;to;km;fibres\na;b;1.000,5;2\n\"b\";c;3 m;1\nTotal;;3;4\n",
    ",a,b,c\na,0,1,2\nb,1,0,3\nc,1,1,0\n",
    "a,b,c,\n0,1,2,a\n1,0,3,b\n1,1,0,c\n",
    "0,1,2\n1,0,3\n1,1,0\n",
    "source,target,weight,pinned_route\na,b,1,a,b\nb,c,2\n",
  };
  g_autoptr (LlOpened) line = ll_import_try ("from,to\na,b\nb,c", -1, NULL, NULL);
  g_autoptr (GRand) random = g_rand_new_with_seed (3);

  for (guint round = 0; round < (g_test_slow () ? 300000 : 8000); round++)
    {
      g_autoptr (GString) text = g_string_new (samples[round % G_N_ELEMENTS (samples)]);

      for (guint count = g_rand_int_range (random, 1, 4); count > 0; count--)
        damage (text, random);
      assert_refused_or_sound (text, line->study->network);
    }
}

int
main (int argc, char **argv)
{
  ll_test_init (&argc, &argv);
  g_test_add_func ("/limits/sizes", test_sizes);
  g_test_add_func ("/limits/large-value", test_large_value);
  g_test_add_func ("/limits/entities", test_entities);
  g_test_add_func ("/limits/cancelled", test_cancelled);
  g_test_add_func ("/limits/damaged", test_damaged);
  return g_test_run ();
}
