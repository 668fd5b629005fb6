/* Finds the nodes that a table names, by id or by label. */
#pragma once

#include "core/base/ll-notices.h"
#include "core/study/ll-network.h"

typedef struct _LlNodeFinder LlNodeFinder;

/* Borrows @network. */
LlNodeFinder *ll_node_finder_new (const LlNetwork *network);
void ll_node_finder_free (LlNodeFinder *finder);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (LlNodeFinder, ll_node_finder_free)

gboolean ll_node_finder_knows (const LlNodeFinder *finder, const char *name);

/* One node's label can be another's id. Shown all of a table's names first, the finder learns which it uses.
 */
void ll_node_finder_learn (LlNodeFinder *finder, const char *name);

/* LL_NONE, with an error, for a name that no node has or that several share. */
guint ll_node_finder_find (LlNodeFinder *finder, const char *name, LlNotices *notices, GError **error);

/* Whether every node's name, its label or else its id, finds that node and no other. */
gboolean ll_node_finder_names_suffice (const LlNodeFinder *finder);
