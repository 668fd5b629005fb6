/* The functions of ll_dimension_question, which ll-question.h describes. */
#pragma once

#include "core/plan/dimension/ll-dimension.h"

gboolean ll_dimension_find (gpointer data, const LlStudy *study, const LlWork *work, GError **error);
gboolean ll_dimension_read (gpointer data, LlMembers *members, GError **error);
void ll_dimension_write (gconstpointer data, LlJsonWriter *writer);
void ll_dimension_summarize (gconstpointer data, const LlStudy *study, LlDecimalMark mark, GString *text);
