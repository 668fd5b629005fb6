/* What a row of results is about. Its name is text, as scripts read it; this is the one place that makes and
 * reads the names that have a meaning to every model. */
#pragma once

#include "core/study/ll-network.h"

typedef enum
{
  LL_ITEM_ALL,
  LL_ITEM_ROUTE, /* route:A>B, the traffic of an ordered pair */
  LL_ITEM_LINK,  /* link:A>B, one direction of a link */
  LL_ITEM_OWN,   /* one of the model's own, such as class:2 */
} LlItemType;

typedef struct
{
  LlItemType type;
  guint source, target; /* of a route or a link: positions in nodes */
} LlItem;

LlItemType ll_item_type (const char *name);

/* Makes and reads the names of one network's items. It borrows @network. */
typedef struct _LlItems LlItems;

LlItems *ll_items_new (const LlNetwork *network);
void ll_items_free (LlItems *items);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (LlItems, ll_items_free)

/* Of a route or a link. Where ids with a > in them would give two items one name, both ids are put in quotes.
 */
char *ll_items_name (const LlItems *items, LlItem item);

/* A route or a link whose nodes are gone is LL_ITEM_OWN. */
LlItem ll_items_parse (const LlItems *items, const char *name);
