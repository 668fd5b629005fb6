#include "core/formats/import/ll-readers.h"

#include "core/formats/import/ll-xml.h"

#include <string.h>

static gboolean
read_xml (const char *text, LlBuilder *builder, GError **error)
{
  g_autofree char *root = ll_xml_root_name (text, error);

  if (root == NULL)
    return FALSE;
  if (strcmp (root, "graphml") == 0)
    {
      builder->format = "GraphML";
      return ll_read_graphml (text, builder, error);
    }
  if (strcmp (root, "network") == 0 && strstr (text, "networkStructure") != NULL)
    {
      builder->format = "SNDlib XML";
      return ll_read_sndlib_xml (text, builder, error);
    }
  if (strcmp (root, "network") == 0 && (strstr (text, "xCoord") != NULL || strstr (text, "<layer") != NULL))
    {
      builder->format = "Net2Plan";
      return ll_read_net2plan (text, builder, error);
    }

  g_autofree char *what =
      g_strdup_printf (_ ("This is XML of another kind, which starts with <%s>."), ll_excerpt (root).text);

  return ll_refuse_format (error, what);
}

static gboolean
is_xml (const char *text)
{
  return text[strspn (text, " \t\n")] == '<';
}

gboolean
ll_is_json_text (const char *text)
{
  const char *start = text + strspn (text, " \t\n");

  return *start == '{' || (*start == '[' && strchr ("[{\"] \n", start[1]) != NULL)
         || strncmp (start, "//", 2) == 0 || strncmp (start, "/*", 2) == 0;
}

gboolean
ll_is_graph_text (const char *text)
{
  return is_xml (text) || (!ll_is_json_text (text) && (ll_is_sndlib_native (text) || ll_is_gml (text)));
}

gboolean
ll_read_graph_text (const char *text, LlBuilder *builder, GError **error)
{
  if (is_xml (text))
    return read_xml (text, builder, error);
  if (ll_is_sndlib_native (text))
    {
      builder->format = "SNDlib";
      return ll_read_sndlib_native (text, builder, error);
    }
  builder->format = "GML";
  return ll_read_gml (text, builder, error);
}

gboolean
ll_read_json_network (JsonNode *root, LlBuilder *builder, GError **error)
{
  if (!ll_is_gnpy (root))
    return ll_refuse_format (error,
                             _ ("This is JSON with neither a study's “format” nor GNPy's “elements”."));
  builder->format = "GNPy";
  return ll_read_gnpy (root, builder, error);
}

gboolean
ll_refuse_format (GError **error, const char *what)
{
  return ll_bad_input (
      error,
      _ ("%s Lightload opens its own studies, GraphML, GML, SNDlib, Net2Plan and GNPy networks, "
         "and CSV lists of links."),
      what);
}

void
ll_note_capacities_unread (LlBuilder *builder)
{
  if (builder->edges->len > 0)
    ll_notices_add (
        builder->notices, NULL,
        _ ("The links' capacities were not read: the model's parameters set the capacity of a fibre."));
}
