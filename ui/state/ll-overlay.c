#include "ui/state/ll-overlay.h"

typedef struct
{
  GtkWidget *page;
  LlLinkScores *scores;
  GArray *route;
} Offer;

struct _LlOverlay
{
  GObject parent;

  GArray *offers; /* of Offer, the latest first */
  Offer shown;    /* with references of its own, and no page */
};

G_DEFINE_FINAL_TYPE (LlOverlay, ll_overlay, G_TYPE_OBJECT)

enum
{
  PROP_SCORES = 1,
  PROP_ROUTE,
};

static void
offer_clear (gpointer data)
{
  Offer *offer = data;

  g_clear_pointer (&offer->scores, ll_link_scores_unref);
  g_clear_pointer (&offer->route, g_array_unref);
}

static Offer *
offer_at (LlOverlay *self, guint position)
{
  return &g_array_index (self->offers, Offer, position);
}

static void
choose (LlOverlay *self)
{
  Offer before = self->shown, *shown = &self->shown;

  *shown = (Offer){ 0 };
  for (guint i = 0; i < self->offers->len; i++)
    {
      const Offer *offer = offer_at (self, i);

      if (!gtk_widget_get_mapped (offer->page))
        continue;
      if (shown->scores == NULL && offer->scores != NULL)
        shown->scores = ll_link_scores_ref (offer->scores);
      if (shown->route == NULL && offer->route != NULL)
        shown->route = g_array_ref (offer->route);
    }
  if (shown->scores != before.scores)
    g_object_notify (G_OBJECT (self), "scores");
  if (shown->route != before.route)
    g_object_notify (G_OBJECT (self), "route");
  offer_clear (&before);
}

/* The caller takes what the offer holds. Its page is NULL if @page had made none. */
static Offer
take_offer (LlOverlay *self, GtkWidget *page)
{
  Offer offer = { 0 };

  for (guint i = 0; i < self->offers->len && offer.page == NULL; i++)
    if (offer_at (self, i)->page == page)
      {
        offer = *offer_at (self, i);
        *offer_at (self, i) = (Offer){ 0 };
        g_array_remove_index (self->offers, i);
      }
  return offer;
}

/* It has been unmapped by now, so nothing of it shows. */
static void
on_page_destroyed (LlOverlay *self, GtkWidget *page)
{
  Offer offer = take_offer (self, page);

  offer_clear (&offer);
}

static Offer *
renew_offer (LlOverlay *self, GtkWidget *page)
{
  Offer offer = take_offer (self, page);

  if (offer.page == NULL)
    {
      offer.page = page;
      g_signal_connect_object (page, "map", G_CALLBACK (choose), self, G_CONNECT_SWAPPED);
      g_signal_connect_object (page, "unmap", G_CALLBACK (choose), self, G_CONNECT_SWAPPED);
      g_signal_connect_object (page, "destroy", G_CALLBACK (on_page_destroyed), self, G_CONNECT_SWAPPED);
    }
  g_array_prepend_val (self->offers, offer);
  return offer_at (self, 0);
}

void
ll_overlay_offer_scores (LlOverlay *self, GtkWidget *page, const LlLinkScores *scores)
{
  Offer *offer = renew_offer (self, page);
  g_autoptr (LlLinkScores) before = offer->scores;

  offer->scores = scores != NULL ? ll_link_scores_ref (scores) : NULL;
  choose (self);
}

void
ll_overlay_offer_route (LlOverlay *self, GtkWidget *page, const GArray *nodes)
{
  Offer *offer = renew_offer (self, page);
  g_autoptr (GArray) before = offer->route;

  offer->route = nodes != NULL ? g_array_copy ((GArray *) nodes) : NULL;
  choose (self);
}

const LlLinkScores *
ll_overlay_get_scores (LlOverlay *self)
{
  return self->shown.scores;
}

const GArray *
ll_overlay_get_route (LlOverlay *self)
{
  return self->shown.route;
}

void
ll_overlay_drop_routes (LlOverlay *self)
{
  for (guint i = 0; i < self->offers->len; i++)
    g_clear_pointer (&offer_at (self, i)->route, g_array_unref);
  choose (self);
}

void
ll_overlay_drop_all (LlOverlay *self)
{
  for (guint i = 0; i < self->offers->len; i++)
    offer_clear (offer_at (self, i));
  choose (self);
}

static void
ll_overlay_get_property (GObject *object, guint id, GValue *value, GParamSpec *property)
{
  const Offer *shown = &LL_OVERLAY (object)->shown;

  g_value_set_pointer (value, id == PROP_SCORES ? (gpointer) shown->scores : shown->route);
}

static void
ll_overlay_finalize (GObject *object)
{
  LlOverlay *self = LL_OVERLAY (object);

  g_array_unref (self->offers);
  offer_clear (&self->shown);
  G_OBJECT_CLASS (ll_overlay_parent_class)->finalize (object);
}

static void
ll_overlay_class_init (LlOverlayClass *class)
{
  GObjectClass *object_class = G_OBJECT_CLASS (class);
  const GParamFlags flags = G_PARAM_READABLE | G_PARAM_STATIC_STRINGS;

  object_class->get_property = ll_overlay_get_property;
  object_class->finalize = ll_overlay_finalize;
  g_object_class_install_property (object_class, PROP_SCORES,
                                   g_param_spec_pointer ("scores", NULL, NULL, flags));
  g_object_class_install_property (object_class, PROP_ROUTE,
                                   g_param_spec_pointer ("route", NULL, NULL, flags));
}

static void
ll_overlay_init (LlOverlay *self)
{
  self->offers = g_array_new (FALSE, FALSE, sizeof (Offer));
  g_array_set_clear_func (self->offers, offer_clear);
}
