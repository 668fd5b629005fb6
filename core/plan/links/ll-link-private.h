/* The parts of the two questions that are in their other files. ll-question.h describes them. */
#pragma once

#include "core/plan/links/ll-link-words.h"

gboolean ll_failures_read (gpointer answer, LlMembers *members, GError **error);
void ll_failures_write (gconstpointer answer, LlJsonWriter *writer);
void ll_failures_summarize (gconstpointer answer, const LlStudy *study, LlDecimalMark mark, GString *text);
extern const LlRanking ll_failures_ranking;

gboolean ll_bottlenecks_read (gpointer answer, LlMembers *members, GError **error);
void ll_bottlenecks_write (gconstpointer answer, LlJsonWriter *writer);
void ll_bottlenecks_summarize (gconstpointer answer, const LlStudy *study, LlDecimalMark mark, GString *text);
extern const LlRanking ll_bottlenecks_ranking;
