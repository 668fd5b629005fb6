/* What the map shows over the network, and for whom. A page makes an offer, which holds until it makes
 * another or goes, and shows while the page is on the screen. Of several, the latest shows.
 *
 * Properties, to bind to:
 *   scores   that colour the links in place of their utilisation
 *   route    a path to highlight
 */
#pragma once

#include "core/plan/ll-link-scores.h"

#include <gtk/gtk.h>

#define LL_TYPE_OVERLAY (ll_overlay_get_type ())
G_DECLARE_FINAL_TYPE (LlOverlay, ll_overlay, LL, OVERLAY, GObject)

/* NULL withdraws the offer. @nodes are positions, of guint, and are copied. */
void ll_overlay_offer_scores (LlOverlay *self, GtkWidget *page, const LlLinkScores *scores);
void ll_overlay_offer_route (LlOverlay *self, GtkWidget *page, const GArray *nodes);

/* NULL if there is none to show. */
const LlLinkScores *ll_overlay_get_scores (LlOverlay *self);
const GArray *ll_overlay_get_route (LlOverlay *self);

/* For the document, when positions have lost their meaning. */
void ll_overlay_drop_routes (LlOverlay *self);
void ll_overlay_drop_all (LlOverlay *self);
