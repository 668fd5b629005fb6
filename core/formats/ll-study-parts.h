/* A study's parts in its file. */
#pragma once

#include "core/study/ll-members.h"
#include "core/study/ll-part.h"

/* Both handle the parts of @model, or with NULL those at the top of the file. */
gboolean ll_study_read_parts (LlStudy *study, const LlModel *model, LlMembers *members, GError **error);
void ll_study_write_parts (LlJsonWriter *writer, const LlStudy *study, const LlModel *model);
