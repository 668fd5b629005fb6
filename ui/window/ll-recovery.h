/* A copy of one window's unsaved work, which outlives a crash.
 * The window holds a lock on it, so a copy that nobody has locked belongs to a process that is gone. */
#pragma once

#include "core/open/ll-open.h"

typedef struct _LlRecovery LlRecovery;

LlRecovery *ll_recovery_new (void);

/* An array of the LlRecovery that others left behind, now locked by the caller, the newest first. */
GPtrArray *ll_recovery_find_abandoned (void);

/* Waits for what is being written and gives up the lock. A copy that was not discarded stays on offer. */
void ll_recovery_free (LlRecovery *recovery);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (LlRecovery, ll_recovery_free)

/* Both work on a thread, and of those that wait their turn only the last is stored. @origin is the study's
 * own file, and @version what ll_file_query_version last gave for it. These and @results may be NULL. */
void ll_recovery_store (LlRecovery *recovery, const LlStudy *study, const LlResults *results,
                        const char *name, GFile *origin, const char *version);
void ll_recovery_discard (LlRecovery *recovery);

/* Why the last copy could not be stored, once; or NULL. */
char *ll_recovery_take_failure (LlRecovery *recovery);

/* Reads the abandoned copy whose @file this is, on any thread. The result's file and version are those of the
 * origin as the work knew it, and are NULL if it had none. */
LlOpened *ll_recovery_open (GFile *file, GCancellable *cancellable, GError **error);

/* Of an abandoned copy. */
GFile *ll_recovery_get_file (const LlRecovery *recovery);
const char *ll_recovery_get_name (const LlRecovery *recovery);
GDateTime *ll_recovery_get_time (const LlRecovery *recovery);
