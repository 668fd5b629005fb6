#include "core/formats/ll-study-version.h"

#include "core/base/ll-limits.h"
#include "core/formats/ll-saved-results.h"
#include "core/formats/ll-study-outlook.h"
#include "core/formats/ll-study-parts.h"

#define MOST_BYTES_PER_DEMAND 70 /* beside its two ids */

gboolean
ll_study_needs_demand_rows (const LlStudy *study)
{
  gsize bytes = 0;

  for (guint i = 0; study->demands != NULL && i < study->demands->len; i++)
    {
      const LlDemand *demand = &g_array_index (study->demands, LlDemand, i);

      bytes += MOST_BYTES_PER_DEMAND + strlen (ll_network_node (study->network, demand->source)->id)
               + strlen (ll_network_node (study->network, demand->target)->id);
    }
  return bytes > LL_MAX_FILE_BYTES / 2;
}

gboolean
ll_study_implies_no_calls (const LlStudy *study)
{
  return study->circuits->len > 0 && study->model->load_is_total
         && ll_study_get (study, ll_keys_find (study->model->keys, study->model->load_key)) == NULL;
}

/* @value is as ll_json_to_text writes it, so a field's name with its colon is found nowhere else. */
static gboolean
value_needs_version_3 (const LlKey *key, const char *value)
{
  for (const LlKey *field = key->fields; field != NULL && field->name != NULL; field++)
    {
      g_autofree char *member = field->since_version >= 3 ? g_strdup_printf ("\"%s\":", field->name) : NULL;

      if (member != NULL && strstr (value, member) != NULL)
        return TRUE;
    }
  return key->since_version >= 3;
}

static gboolean
section_needs_version_3 (const LlSection *section)
{
  const LlKey *keys = section->model->keys;
  g_autoptr (GPtrArray) sweeps =
      ll_sweeps_parse (section->model, (const char *const *) section->sweeps, NULL);
  g_autoptr (GArray) swept = sweeps != NULL ? ll_sweeps_settings_at (sweeps, 0) : NULL;

  for (guint k = 0; keys[k].name != NULL; k++)
    if (section->values[k] != NULL
        && (section->model->since_version >= 3 || value_needs_version_3 (&keys[k], section->values[k])))
      return TRUE;
  for (guint s = 0; swept != NULL && s < swept->len; s++)
    if (g_array_index (swept, LlSetting, s).key->since_version >= 3
        || ll_model_derived_of (section->model, g_array_index (swept, LlSetting, s).key) != NULL)
      return TRUE;
  return g_strv_contains ((const char *const *) section->methods,
                          ll_model_method_of_kind (section->model, LL_METHOD_AUTO)->name);
}

static gboolean
needs_version_3 (const LlStudy *study, const LlResults *results)
{
  for (guint m = 0; m < ll_model_count (); m++)
    if (section_needs_version_3 (&study->sections[m]))
      return TRUE;
  for (guint i = 0; i < study->parts->len; i++)
    {
      const LlPart *part = study->parts->pdata[i];

      if (part->kind->since_version >= 3
          || (part->kind->needs_version_3 != NULL && part->kind->needs_version_3 (part)))
        return TRUE;
    }
  return study->model->since_version >= 3 || !isnan (study->target) || study->circuits->len > 0
         || ll_demands_have_growth (study->demands) || ll_study_has_outlook (study)
         || ll_study_needs_demand_rows (study) || ll_saved_results_have_others (study, results)
         || (results != NULL && ll_results_have_kind (results, LL_METHOD_AUTO));
}

guint
ll_study_version_needed (const LlStudy *study, const LlResults *results)
{
  const LlNetwork *network = study->network;

  if (needs_version_3 (study, results))
    return 3;
  for (guint i = 0; i < network->nodes->len; i++)
    if (ll_network_node (network, i)->converter)
      return 2;
  for (guint i = 0; i < network->links->len; i++)
    if (ll_network_link (network, i)->wavelengths > 0 || ll_network_link (network, i)->out_of_service)
      return 2;
  return study->parts->len > 0 ? 2 : 1;
}

/* Beside the parts. */
static const struct
{
  guint version;
  LlStudyPlace place;
  const char *name;
} new_members[] = {
  { 2, LL_PLACE_NODE, "converter" },      { 2, LL_PLACE_LINK, "wavelengths" },
  { 2, LL_PLACE_LINK, "out_of_service" }, { 3, LL_PLACE_TOP, "circuits" },
  { 3, LL_PLACE_TOP, "forecast" },        { 3, LL_PLACE_TOP, "prices" },
  { 3, LL_PLACE_TOP, "target" },          { 3, LL_PLACE_TOP, LL_OTHER_RESULTS },
  { 3, LL_PLACE_LINK, "fibre_price" },    { 3, LL_PLACE_DEMAND, "growth" },
  { 3, LL_PLACE_DEMAND, "by_year" },
};

/* The names that @version, 2 or 3, adds at @place, one for each @index, and then NULL. */
static const char *
new_name (guint version, LlStudyPlace place, guint index)
{
  for (guint i = 0; i < G_N_ELEMENTS (new_members); i++)
    if (new_members[i].version == version && new_members[i].place == place && index-- == 0)
      return new_members[i].name;
  for (const LlPartKind *const *kind = ll_part_kinds; *kind != NULL; kind++)
    if (ll_part_kind_version (*kind) == version
        && place == ((*kind)->per_model ? LL_PLACE_SETUP : LL_PLACE_TOP) && index-- == 0)
      return (*kind)->name;
  for (guint m = 0; place == LL_PLACE_TOP && m < ll_model_count (); m++)
    if (ll_model_nth (m)->since_version == version && index-- == 0)
      return ll_model_nth (m)->name;
  return NULL;
}

static JsonNode *
parse_extra (const char *extra)
{
  g_autofree char *text = g_strconcat ("{", extra, "}", NULL);

  return ll_json_parse (text, -1, NULL);
}

/* The first of the new names that @extra has, or NULL. */
static const char *
find_clash (const char *extra, guint version, LlStudyPlace place)
{
  const char *name;

  for (guint i = 0; extra != NULL && (name = new_name (version, place, i)) != NULL; i++)
    {
      g_autoptr (JsonNode) members = strstr (extra, name) != NULL ? parse_extra (extra) : NULL;

      if (members != NULL && json_object_has_member (json_node_get_object (members), name))
        return name;
    }
  return NULL;
}

static char *
set_aside (const char *extra, const char *name, guint old_version)
{
  g_autofree char *prefix = g_strdup_printf ("version_%u_", old_version);
  g_autoptr (JsonNode) node = parse_extra (extra);
  g_autoptr (GString) free_name = g_string_new (name);
  LlMembers members;

  ll_members_open (&members, node, NULL, LL_NONE, NULL);
  while (json_object_has_member (members.object, free_name->str))
    g_string_prepend (free_name, prefix);
  json_object_set_member (members.object, free_name->str, json_object_dup_member (members.object, name));
  json_object_remove_member (members.object, name);
  return ll_members_rest (&members);
}

char *
ll_extra_for_version (const char *extra, LlStudyPlace place, guint version)
{
  char *kept = g_strdup (extra);
  const char *name;

  for (guint since = 2; since <= version; since++)
    while ((name = find_clash (kept, since, place)) != NULL)
      {
        g_autofree char *before = kept;

        kept = set_aside (before, name, since - 1);
      }
  return kept;
}

static gboolean
notice_clash (const char *extra, LlStudyPlace place, const char *list, guint index, LlNotices *notices)
{
  for (guint version = 2; version <= 3; version++)
    {
      const char *name = find_clash (extra, version, place);

      if (name == NULL)
        continue;

      g_autofree char *holder = list != NULL ? g_strdup_printf ("%s[%u]", list, index) : NULL;

      ll_notices_add (
          notices, NULL,
          _ ("%s has \"%s\", which is kept but has no effect before version %u of the format. To use "
             "it, set \"version\" to %u."),
          holder != NULL ? holder : _ ("The file"), name, version, version);
      return TRUE;
    }
  return FALSE;
}

void
ll_study_notice_version (const LlStudy *study, LlNotices *notices)
{
  const LlNetwork *network = study->network;

  notice_clash (study->extra, LL_PLACE_TOP, NULL, 0, notices);
  for (guint i = 0; i < network->nodes->len; i++)
    if (notice_clash (ll_network_node (network, i)->extra, LL_PLACE_NODE, "network.nodes", i, notices))
      break;
  for (guint i = 0; i < network->links->len; i++)
    if (notice_clash (ll_network_link (network, i)->extra, LL_PLACE_LINK, "network.links", i, notices))
      break;
  for (guint i = 0; study->demands != NULL && i < study->demands->len; i++)
    if (notice_clash (ll_demand_at (study->demands, i)->extra, LL_PLACE_DEMAND, "demands", i, notices))
      break;
}
