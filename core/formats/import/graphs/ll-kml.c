/* KML, as Google Earth and GIS programs save it. Each placemark is a feature of the map. */
#include "core/formats/import/graphs/ll-fibre-map.h"
#include "core/formats/import/graphs/ll-graph-readers.h"
#include "core/formats/import/ll-xml.h"

#include <string.h>

#define SPACE " \t\r\n"

typedef struct
{
  LlBuilder *builder;
  LlFibreMap *map;
  gboolean in_placemark, has_network_link;
  char *data_name;
} Reader;

static gboolean
on_start (LlXml *xml, const char *name, gpointer data, GError **error)
{
  Reader *reader = data;

  reader->has_network_link |= strcmp (name, "NetworkLink") == 0;
  if (ll_keyword_in (
          name, " Style StyleMap Schema Polygon LinearRing Model NetworkLink GroundOverlay ScreenOverlay "
                "PhotoOverlay Tour author ")
      || (reader->in_placemark && strcmp (name, "Placemark") == 0))
    ll_xml_skip (xml);
  else if (strcmp (name, "Placemark") == 0)
    reader->in_placemark = TRUE;
  else if (ll_keyword_in (name, " name coordinates coord value SimpleData "))
    ll_xml_keep_text (xml);
  if (strcmp (name, "Data") == 0 || strcmp (name, "SimpleData") == 0)
    {
      g_free (reader->data_name);
      reader->data_name = g_strdup (ll_xml_attribute (xml, "name"));
    }
  return TRUE;
}

/* NAN, without moving on, if no number comes next. */
static double
take_number (const char **text)
{
  const char *start = *text + strspn (*text, SPACE);
  char *end;
  double number = g_ascii_strtod (start, &end);

  if (end == start || !isfinite (number))
    return NAN;
  *text = end + strspn (end, SPACE);
  return number;
}

/* Longitude, latitude and perhaps a height, with commas between them; a track has spaces instead. */
static gboolean
read_vertices (Reader *reader, const char *text, gboolean of_track, GError **error)
{
  for (text += strspn (text, SPACE); *text != '\0';)
    {
      double numbers[3] = { take_number (&text), NAN };

      for (guint i = 1; i < 3 && (of_track || *text == ','); i++)
        {
          text += *text == ',';
          numbers[i] = take_number (&text);
        }
      if (!ll_fibre_map_add_vertex (reader->map, numbers[0], numbers[1], error))
        return FALSE;
      text += strspn (text, "," SPACE);
    }
  return TRUE;
}

static gboolean
take_text (Reader *reader, LlXml *xml, const char *name, const char *text, GError **error)
{
  const char *parent = ll_xml_parent (xml);

  if (ll_keyword_in (parent, " Point LineString Track ") && g_str_has_prefix (name, "coord"))
    return read_vertices (reader, text, strcmp (name, "coord") == 0, error);

  g_autofree char *clean = ll_name_clean (text);

  if (strcmp (name, "name") == 0 && strcmp (parent, "Placemark") == 0)
    ll_fibre_map_add_attribute (reader->map, "name", clean);
  else if ((strcmp (name, "SimpleData") == 0 || strcmp (parent, "Data") == 0) && reader->data_name != NULL)
    ll_fibre_map_add_attribute (reader->map, reader->data_name, clean);
  return TRUE;
}

static gboolean
on_end (LlXml *xml, const char *name, const char *text, gpointer data, GError **error)
{
  Reader *reader = data;

  /* Google Earth names a document after its file, and that name serves anyway. */
  if (!reader->in_placemark && text != NULL && ll_xml_depth (xml) == 3 && strcmp (name, "name") == 0
      && strstr (text, ".km") == NULL)
    ll_builder_set_text (reader->builder, &reader->builder->title, text);
  if (!reader->in_placemark)
    return TRUE;
  if (text != NULL)
    return take_text (reader, xml, name, text, error);
  if (strcmp (name, "Point") == 0)
    ll_fibre_map_close_pins (reader->map);
  else if (strcmp (name, "LineString") == 0 || strcmp (name, "Track") == 0)
    ll_fibre_map_close_line (reader->map);
  reader->in_placemark = strcmp (name, "Placemark") != 0;
  return reader->in_placemark || ll_fibre_map_close_feature (reader->map, LL_FEATURE_AS_DRAWN, error);
}

gboolean
ll_read_kml (const char *text, LlBuilder *builder, GError **error)
{
  static const LlXmlHandler handler = { on_start, on_end };
  g_autoptr (LlFibreMap) map = ll_fibre_map_new (builder);
  Reader reader = { builder, map };
  gboolean done = ll_xml_parse (text, &handler, &reader, builder, error);
  const char *linked =
      _ ("The map links to other files, which were not opened. Save their contents in this one.");

  g_free (reader.data_name);
  if (!done)
    return FALSE;
  if (reader.has_network_link && strstr (text, "Placemark") == NULL)
    return ll_bad_input (error, "%s", linked);
  if (reader.has_network_link)
    ll_notices_add (builder->notices, NULL, "%s", linked);
  return ll_fibre_map_finish (map, error);
}
