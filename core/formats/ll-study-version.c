#include "core/formats/ll-study-version.h"

#include "core/formats/ll-study-parts.h"

#define SET_ASIDE_PREFIX "version_1_"

guint
ll_study_version_needed (const LlStudy *study)
{
  const LlNetwork *network = study->network;

  for (guint i = 0; i < network->nodes->len; i++)
    if (ll_network_node (network, i)->converter)
      return 2;
  for (guint i = 0; i < network->links->len; i++)
    if (ll_network_link (network, i)->wavelengths > 0 || ll_network_link (network, i)->out_of_service)
      return 2;
  return study->parts->len > 0 ? 2 : 1;
}

/* The names that version 2 adds at @place, one for each @index, and then NULL. */
static const char *
new_name (LlStudyPlace place, guint index)
{
  if (place == LL_PLACE_NODE)
    return (const char *[]){ "converter", NULL }[index];
  if (place == LL_PLACE_LINK)
    return (const char *[]){ "wavelengths", "out_of_service", NULL }[index];
  for (const LlPartKind *const *kind = ll_part_kinds; *kind != NULL; kind++)
    if (!(*kind)->per_model == (place == LL_PLACE_TOP) && index-- == 0)
      return (*kind)->name;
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
find_clash (const char *extra, LlStudyPlace place)
{
  const char *name;

  for (guint i = 0; extra != NULL && (name = new_name (place, i)) != NULL; i++)
    {
      g_autoptr (JsonNode) members = strstr (extra, name) != NULL ? parse_extra (extra) : NULL;

      if (members != NULL && json_object_has_member (json_node_get_object (members), name))
        return name;
    }
  return NULL;
}

static char *
set_aside (const char *extra, const char *name)
{
  g_autoptr (JsonNode) node = parse_extra (extra);
  g_autoptr (GString) free_name = g_string_new (name);
  LlMembers members;

  ll_members_open (&members, node, NULL, LL_NONE, NULL);
  while (json_object_has_member (members.object, free_name->str))
    g_string_prepend (free_name, SET_ASIDE_PREFIX);
  json_object_set_member (members.object, free_name->str, json_object_dup_member (members.object, name));
  json_object_remove_member (members.object, name);
  return ll_members_rest (&members);
}

char *
ll_extra_for_version (const char *extra, LlStudyPlace place, guint version)
{
  char *kept = g_strdup (extra);
  const char *name;

  while (version >= 2 && (name = find_clash (kept, place)) != NULL)
    {
      g_autofree char *before = kept;

      kept = set_aside (before, name);
    }
  return kept;
}

static gboolean
notice_clash (const char *extra, LlStudyPlace place, const char *list, guint index, LlNotices *notices)
{
  const char *name = find_clash (extra, place);

  if (name != NULL)
    ll_notices_add (notices, NULL,
                    _ ("%s[%u] has \"%s\", which is kept but has no effect in a study of version 1. To use "
                       "it, set \"version\" to 2."),
                    list, index, name);
  return name != NULL;
}

void
ll_study_notice_version (const LlStudy *study, LlNotices *notices)
{
  const LlNetwork *network = study->network;

  for (guint i = 0; i < network->nodes->len; i++)
    if (notice_clash (ll_network_node (network, i)->extra, LL_PLACE_NODE, "network.nodes", i, notices))
      break;
  for (guint i = 0; i < network->links->len; i++)
    if (notice_clash (ll_network_link (network, i)->extra, LL_PLACE_LINK, "network.links", i, notices))
      break;
}
