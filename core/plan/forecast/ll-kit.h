/* A set of equipment to add to a network, as the searches handle it. */
#pragma once

#include "core/plan/forecast/ll-purchase.h"

typedef struct
{
  guint n_links, n_items;
  guint counts[]; /* by item: the fibres of each link, and then the converter of each node */
} LlKit;
G_DEFINE_AUTOPTR_CLEANUP_FUNC (LlKit, g_free)

LlKit *ll_kit_new (const LlNetwork *network);
LlKit *ll_kit_copy (const LlKit *kit);

/* Takes @kit in place of what @place holds. */
void ll_kit_replace (LlKit **place, LlKit *kit);

guint ll_kit_count (const LlKit *kit);

/* Whether it has all that @other has. */
gboolean ll_kit_covers (const LlKit *kit, const LlKit *other);

/* @prices are by item. Each piece adds a trifle, so that not even a free one is bought without need. */
double ll_kit_cost (const LlKit *kit, const double *prices);

/* By item: NAN for a converter that is not for sale. It fails if some links have a price and others none. */
double *ll_kit_list_prices (const LlStudy *study, GError **error);

/* A copy of @study with the kit in service. */
LlStudy *ll_kit_install (const LlKit *kit, const LlStudy *study);

/* Appends what it has beyond @earlier, which may be NULL. @network has neither in service. */
void ll_kit_list_purchases (const LlKit *kit, const LlKit *earlier, guint year, const LlNetwork *network,
                            const double *prices, GArray *purchases);
