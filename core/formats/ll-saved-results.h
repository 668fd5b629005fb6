/* The result table inside a study file. */
#pragma once

#include "core/base/ll-json-writer.h"
#include "core/run/ll-results.h"
#include "core/study/ll-members.h"

/* Past this many rows, blocks keep `all` alone, so that the file stays well within what we open. */
#define LL_SAVED_DETAIL_ROWS 1500000

/* The member of version 3 that holds the shelf. */
#define LL_OTHER_RESULTS "other_results"

/* Writes the members "saved_results" and, if need be, LL_OTHER_RESULTS. It leaves out errors, and the blocks
 * of quick methods that are large or shelved, which are solved faster than they are read. */
void ll_saved_results_write (LlJsonWriter *writer, const LlStudy *study, const LlResults *results);
gboolean ll_saved_results_have_others (const LlStudy *study, const LlResults *results);

/* The member "notices" of the object at hand. */
void ll_saved_notices_write (LlJsonWriter *writer, const LlNotices *notices);
gboolean ll_saved_notices_read (LlMembers *owner, LlNotices *notices, GError **error);

/* Its member "by", which the blocks of `auto` have. */
gboolean ll_saved_means_read (LlMembers *owner, LlBlock *block, GError **error);

/* Takes both members from the @top of a file of @version. @results, unless NULL, gets them, or stays as it is
 * if there are none. Blocks that do not match @study, as after an edit by hand, come back stale. */
gboolean ll_saved_results_read (const LlStudy *study, LlMembers *top, guint version, LlResults **results,
                                GError **error);

/* The same for a table that has no errors and was cut to size already, such as a scenario's: every row of
 * every block is written. */
void ll_kept_results_write (LlJsonWriter *writer, const char *name, const LlResults *results);
LlResults *ll_kept_results_read (const LlStudy *study, JsonNode *node, GError **error);

/* As files spell it; NULL for a warning, which needs no name. */
const char *ll_saved_notice_kind (LlNoticeKind kind);
