/* The lightpaths as lanes on the map, coloured by wavelength. */
#include "core/models/grooming/ll-grooming-design-json.h"
#include "core/study/ll-record-words.h"
#include "ui/figure/pictures/ll-picture.h"

static guint
read_wavelength (JsonObject *record)
{
  return (guint) ll_record_get_number (record, "wavelength", 1);
}

static guint
colour_of (guint wavelength)
{
  return (wavelength - 1) % LL_N_SERIES_COLOURS;
}

/* Colours repeat, so the legend of one names the lowest two wavelengths that have it. */
typedef struct
{
  guint lowest, second; /* 0 for none */
  gboolean more;
} ColourUse;

static void
note_wavelength (ColourUse *use, guint wavelength)
{
  if (wavelength == use->lowest || wavelength == use->second)
    return;
  use->more = use->second != 0;
  if (use->lowest == 0 || wavelength < use->lowest)
    {
      use->second = use->lowest;
      use->lowest = wavelength;
    }
  else if (use->second == 0 || wavelength < use->second)
    use->second = wavelength;
}

static char *
describe_colour (const ColourUse *use)
{
  if (use->more)
    return g_strdup_printf (_ ("Wavelengths %u, %u, …"), use->lowest, use->second);
  if (use->second != 0)
    return g_strdup_printf (_ ("Wavelengths %u and %u"), use->lowest, use->second);
  return g_strdup_printf (_ ("Wavelength %u"), use->lowest);
}

static char *
describe_lightpath (const LlStudy *study, GHashTable *node_index, JsonObject *record, const GArray *nodes)
{
  guint units = (guint) ll_record_get_number (record, "units", ll_study_number (study, "units"));
  const char *id = json_object_get_string_member (record, "id");
  g_autofree char *name = ll_id_describe (study->network, node_index, id);

  /* An id that Lightload made says no more than the rest. */
  g_autofree char *title =
      g_str_equal (name, id) ? g_strdup_printf (_ ("Lightpath %s"), id) : g_strdup (_ ("Lightpath"));

  return g_strdup_printf (
      g_dngettext (GETTEXT_PACKAGE, "%s: %s to %s on wavelength %u, %u unit",
                   "%s: %s to %s on wavelength %u, %u units", units),
      title, ll_node_name (ll_network_node (study->network, g_array_index (nodes, guint, 0))),
      ll_node_name (ll_network_node (study->network, g_array_index (nodes, guint, nodes->len - 1))),
      read_wavelength (record), units);
}

static JsonNode *
find_lightpaths (const LlStudy *study, const LlBlock *block)
{
  const char *text = ll_study_get (study, ll_keys_find (study->model->keys, "lightpaths"));

  if (text == NULL && block != NULL)
    text = block->attachment;
  return text != NULL ? ll_json_parse (text, -1, NULL) : NULL;
}

static void
list_lanes (const LlStudy *study, const LlBlock *block, GArray *lanes)
{
  g_autoptr (JsonNode) lightpaths = find_lightpaths (study, block);
  JsonArray *records = lightpaths != NULL ? json_node_get_array (lightpaths) : NULL;

  if (records == NULL || json_array_get_length (records) > LL_GROOMING_MAX_LANES)
    return;

  g_autoptr (LlDesign) design = ll_design_new (study->network, LL_DESIGN_LISTED);
  g_autoptr (GHashTable) node_index = ll_network_index_nodes (study->network);
  ColourUse colours[LL_N_SERIES_COLOURS] = { 0 };

  for (guint i = 0; i < json_array_get_length (records); i++)
    {
      guint wavelength = read_wavelength (json_array_get_object_element (records, i));

      note_wavelength (&colours[colour_of (wavelength)], wavelength);
    }

  for (guint i = 0; i < json_array_get_length (records); i++)
    {
      JsonObject *record = json_array_get_object_element (records, i);
      LlLane lane = {
        .nodes = ll_design_read_route (design, node_index, record, NULL),
        .colour = colour_of (read_wavelength (record)),
      };

      /* The run reports a broken route; the other lanes help to mend it. */
      if (lane.nodes == NULL)
        continue;
      lane.label = describe_lightpath (study, node_index, record, lane.nodes);
      lane.legend = describe_colour (&colours[lane.colour]);
      g_array_append_val (lanes, lane);
    }
}

const LlPicture ll_grooming_picture = { .list_lanes = list_lanes };
