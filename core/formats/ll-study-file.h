/* NAME.lightload: see docs/study-file.md. */
#pragma once

#include "core/base/ll-json-writer.h"
#include "core/run/ll-results.h"

#define LL_STUDY_FORMAT "lightload-study"
#define LL_STUDY_VERSION 3 /* the newest; a study is written in the lowest that holds it */
#define LL_STUDY_ENDING ".lightload"

/* An error gives the place, the value and what is allowed. @results, unless NULL, gets the saved results or
 * NULL. */
LlStudy *ll_study_from_json (JsonNode *root, LlResults **results, GError **error);
LlStudy *ll_study_from_text (const char *text, LlResults **results, GError **error);

/* Parses any JSON file, and leaves the lists that are long in a study packed: see ll-json-file.h. */
JsonNode *ll_study_parse (const char *text, GError **error);

/* Refuses a list of more than @limit. */
gboolean ll_study_check_count (const char *member, guint count, guint limit, GError **error);

/* Refuses more demands or circuits than a study may have. */
gboolean ll_study_check_traffic (const LlStudy *study, GError **error);

/* @results may be NULL. */
char *ll_study_to_text (const LlStudy *study, const LlResults *results);

/* The same, as the member @name of a larger file. */
void ll_study_write (LlJsonWriter *writer, const char *name, const LlStudy *study, const LlResults *results);
