/* Nodes by name, as a table shows them and as the user types them. Nodes that share a name are told apart by
 * their ids, as in "Depot (7)". Letter case does not count. */
#pragma once

#include "core/study/ll-network.h"

typedef struct _LlSiteNames LlSiteNames;

LlSiteNames *ll_site_names_new (const LlNetwork *network);
void ll_site_names_free (LlSiteNames *names);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (LlSiteNames, ll_site_names_free)

/* One for each node, and then NULL. */
const char *const *ll_site_names_list (const LlSiteNames *names);

/* @node becomes LL_NONE if none has that name or id. A name that several share is an error. */
gboolean ll_site_names_find (const LlSiteNames *names, const char *name, guint *node, GError **error);

/* Appends a node to @network, which the names are of. @name must find none. */
gboolean ll_site_names_add (LlSiteNames *names, LlNetwork *network, const char *name, guint *node,
                            GError **error);
