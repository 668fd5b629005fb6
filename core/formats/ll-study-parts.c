#include "core/formats/ll-study-parts.h"

gboolean
ll_study_read_parts (LlStudy *study, guint version, const LlModel *model, LlMembers *members, GError **error)
{
  for (const LlPartKind *const *kind = ll_part_kinds; *kind != NULL; kind++)
    {
      JsonNode *node = !(*kind)->per_model == (model == NULL) && version >= ll_part_kind_version (*kind)
                           ? ll_members_take (members, (*kind)->name)
                           : NULL;

      if (node == NULL)
        continue;

      g_autofree char *place =
          model != NULL ? g_strjoin (".", members->place, (*kind)->name, NULL) : g_strdup ((*kind)->name);
      gpointer part = (*kind)->read (study, model, node, place, error);

      if (part == NULL)
        return FALSE;
      ll_study_set_part (study, part);
      ll_part_unref (part);
    }
  return TRUE;
}

void
ll_study_write_parts (LlJsonWriter *writer, const LlStudy *study, const LlModel *model)
{
  for (const LlPartKind *const *kind = ll_part_kinds; *kind != NULL; kind++)
    {
      const LlPart *part = ll_study_find_part (study, *kind, model);

      if (part != NULL)
        (*kind)->write (writer, (*kind)->name, part);
    }
}
