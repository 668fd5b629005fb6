/* A study's parts in its file. */
#pragma once

#include "core/study/ll-members.h"
#include "core/study/ll-part.h"

/* The first version of the study format that has the kind. */
static inline guint
ll_part_kind_version (const LlPartKind *kind)
{
  return MAX (kind->since_version, 2);
}

/* Both handle the parts of @model, or with NULL those at the top of the file. */
gboolean ll_study_read_parts (LlStudy *study, guint version, const LlModel *model, LlMembers *members,
                              GError **error);
void ll_study_write_parts (LlJsonWriter *writer, const LlStudy *study, const LlModel *model);
