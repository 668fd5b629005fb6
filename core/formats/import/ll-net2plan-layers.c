/* Net2Plan's default layer is only the one that was last on screen, so the physical one is found by other
 * signs. */
#include "core/formats/import/ll-net2plan-layers.h"

#include "core/formats/import/ll-xml.h"

#include <string.h>

#define MAX_LAYERS 1000

typedef struct
{
  char *id, *name;                            /* the name is the id if there is none */
  gboolean is_default, has_links, is_carried; /* the last: its links are another layer's demands */
  int optical; /* by its name and unit: 1 if so, -1 if not, 0 if they do not say */
} Layer;

typedef struct
{
  LlBuilder *builder;
  GArray *layers;            /* of Layer */
  GHashTable *layer_of_link; /* by id: the position plus one */
} Survey;

static Layer *
layer_at (const Survey *survey, guint index)
{
  return &g_array_index (survey->layers, Layer, index);
}

static int
judge_words (const char *name, const char *capacity_unit)
{
  if (g_regex_match_simple ("\\b(ip|mpls|ethernet|otn|odu|sdh|sonet|packet|client|logical|virtual)(?![a-z])",
                            name, G_REGEX_CASELESS, 0))
    return -1;
  return g_regex_match_simple ("wdm|opti|ópti|fib(re|er|ra)|physi|photon|\\b(ots|oms)\\b", name,
                               G_REGEX_CASELESS, 0)
         || (capacity_unit != NULL
             && g_regex_match_simple ("slot|wavelength|lambda", capacity_unit, G_REGEX_CASELESS, 0));
}

static gboolean
add_layer (Survey *survey, LlXml *xml, GError **error)
{
  const char *marked = ll_xml_attribute (xml, "isDefaultLayer");
  Layer layer = { 0 };

  if (survey->layers->len == MAX_LAYERS)
    return ll_fail (error, LL_ERROR_TOO_LARGE, _ ("There are more layers than the limit of %d."), MAX_LAYERS);
  layer.id = g_strdup_printf ("%u", survey->layers->len);
  ll_builder_set_text (survey->builder, &layer.id, ll_xml_attribute (xml, "id"));
  layer.name = g_strdup (layer.id);
  ll_builder_set_text (survey->builder, &layer.name, ll_xml_attribute (xml, "name"));
  layer.optical = judge_words (layer.name, ll_xml_attribute (xml, "linkCapacityUnitsName"));
  if (marked != NULL)
    ll_parse_yes_no (marked, &layer.is_default);
  g_array_append_val (survey->layers, layer);
  return TRUE;
}

/* @link_ids has spaces between them. */
static void
mark_carried (Survey *survey, const char *link_ids)
{
  g_autofree char *first = link_ids != NULL ? g_strndup (link_ids, strcspn (link_ids, " ")) : NULL;
  guint found = first != NULL ? GPOINTER_TO_UINT (g_hash_table_lookup (survey->layer_of_link, first)) : 0;

  if (found > 0)
    layer_at (survey, found - 1)->is_carried = TRUE;
}

static gboolean
on_start (LlXml *xml, const char *name, gpointer data, GError **error)
{
  Survey *survey = data;

  if (ll_xml_depth (xml) == 1)
    return TRUE;
  if (strcmp (name, "layer") == 0)
    return add_layer (survey, xml, error);
  if (strcmp (name, "link") == 0 && strcmp (ll_xml_parent (xml), "layer") == 0 && survey->layers->len > 0)
    {
      const char *id = ll_xml_attribute (xml, "id");

      layer_at (survey, survey->layers->len - 1)->has_links = TRUE;
      if (id != NULL)
        g_hash_table_insert (survey->layer_of_link, g_strdup (id), GUINT_TO_POINTER (survey->layers->len));
    }
  else if (g_str_has_prefix (name, "layerCoupling"))
    {
      mark_carried (survey, ll_xml_attribute (xml, "upperLayerLinkId"));
      mark_carried (survey, ll_xml_attribute (xml, "upperLayerLinkIds"));
    }
  ll_xml_skip (xml);
  return TRUE;
}

/* Each sign outweighs all that follow it. */
static int
physical_rank (const Layer *layer)
{
  return 6 * layer->has_links + 3 * !layer->is_carried + layer->optical;
}

/* @certain is cleared if the signs leave a tie, which the default layer wins. */
static guint
find_physical (const Survey *survey, gboolean *certain)
{
  guint best = 0;

  for (guint index = 1; index < survey->layers->len; index++)
    {
      int lead = physical_rank (layer_at (survey, index)) - physical_rank (layer_at (survey, best));

      if (lead >= 0)
        *certain = lead > 0;
      if (lead > 0 || (lead == 0 && layer_at (survey, index)->is_default))
        best = index;
    }
  return best;
}

/* By name, in any letter case, unless layers share it; else by id. */
static guint
find_named (const Survey *survey, const char *name)
{
  g_autofree char *valid = g_utf8_make_valid (name, -1);
  g_autofree char *wanted = ll_name_fold (valid);
  guint by_name = LL_NONE, by_id = LL_NONE, namesakes = 0;

  for (guint index = 0; index < survey->layers->len; index++)
    {
      g_autofree char *folded = ll_name_fold (layer_at (survey, index)->name);

      if (strcmp (folded, wanted) == 0 && namesakes++ == 0)
        by_name = index;
      if (strcmp (layer_at (survey, index)->id, valid) == 0)
        by_id = index;
    }
  return namesakes == 1 ? by_name : by_id;
}

/* The name or the id by which each layer but @except is found. */
static GStrv
list_layers (const Survey *survey, guint except, GString *quoted)
{
  g_autoptr (GStrvBuilder) names = g_strv_builder_new ();

  for (guint index = 0; index < survey->layers->len; index++)
    if (index != except)
      {
        const Layer *layer = layer_at (survey, index);
        const char *name = find_named (survey, layer->name) == index ? layer->name : layer->id;

        g_strv_builder_add (names, name);
        ll_excerpt_list_add (quoted, name);
      }
  return g_strv_builder_end (names);
}

static void
clear_layer (gpointer data)
{
  g_free (((Layer *) data)->id);
  g_free (((Layer *) data)->name);
}

gboolean
ll_net2plan_choose_layer (const char *text, LlBuilder *builder, guint *chosen, GError **error)
{
  static const LlXmlHandler handler = { on_start };
  g_autoptr (GArray) layers = g_array_new (FALSE, FALSE, sizeof (Layer));
  g_autoptr (GHashTable) layer_of_link = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
  g_autoptr (GString) others = g_string_new (NULL);
  Survey survey = { builder, layers, layer_of_link };
  const char *wanted = builder->wanted_layer;
  gboolean certain = TRUE;

  g_array_set_clear_func (layers, clear_layer);
  if (!ll_xml_parse (text, &handler, &survey, builder, error))
    return FALSE;
  *chosen = wanted != NULL ? find_named (&survey, wanted) : find_physical (&survey, &certain);
  builder->has_wanted_layer = wanted != NULL && *chosen != LL_NONE;
  if (layers->len <= 1)
    {
      *chosen = 0;
      return TRUE;
    }
  builder->other_layers = list_layers (&survey, *chosen, others);
  if (*chosen == LL_NONE)
    {
      g_autofree char *valid = g_utf8_make_valid (wanted, -1);

      return ll_bad_input (error, _ ("The layer is “%s”, but must be one of %s."), ll_excerpt (valid).text,
                           others->str);
    }
  builder->layer = g_strdup (layer_at (&survey, *chosen)->name);
  if (wanted == NULL)
    ll_notices_add (builder->notices, LL_ABOUT_DEMANDS,
                    certain ? _ ("The physical layer, “%s”, was read, and not %s.")
                            : _ ("Nothing shows which layer is the physical one. “%s” was read, and not %s."),
                    ll_excerpt (builder->layer).text, others->str);
  return TRUE;
}
