/* The cheapest kit found with which each of several designs meets the target. Sketches propose, and only the
 * examiner approves. */
#pragma once

#include "core/plan/forecast/ll-examiner.h"
#include "core/plan/forecast/ll-kit.h"

typedef struct _LlShopping LlShopping;

/* @designs are one network under several traffics and cuts. It borrows @prices, which are by item, and @most:
 * a kit that is known to do, of which only parts are tried; or NULL. */
LlShopping *ll_shopping_new (const LlExaminer *examiner, const GPtrArray *designs, const double *prices,
                             const LlKit *most, GError **error);
void ll_shopping_free (LlShopping *shopping);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (LlShopping, ll_shopping_free)

/* An error in the domain LL_ERROR says why no kit will do. @doing is for the progress of @work. */
gboolean ll_shopping_search (LlShopping *shopping, const LlWork *work, const char *doing, GError **error);

/* So far, even after Stop; NULL if there is none. */
const LlKit *ll_shopping_get_best (const LlShopping *shopping);

/* The best has failed a harder test, so the next search must do without it. It must not be @most. */
gboolean ll_shopping_refute (LlShopping *shopping, GError **error);
