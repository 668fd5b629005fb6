#include "ui/views/ll-split.h"

#include "ui/compat/ll-compat.h"

#define USUAL_SHARE 0.55
#define HANDLE 6           /* px, as the style sheet has it */
#define WORTH_STACKING 1.2 /* how much larger the figure must then be */

struct _LlSplit
{
  GtkWidget parent_instance;

  GtkPaned *paned;
  double aspect;
  double shares[2]; /* the figure's, for each GtkOrientation */
  gboolean arranging;
};

G_DEFINE_FINAL_TYPE (LlSplit, ll_split, GTK_TYPE_WIDGET)

static guint turned_signal;

/* 0 for a hidden child. */
static int
least_size (GtkWidget *child, GtkOrientation orientation)
{
  int least = 0;

  gtk_widget_measure (child, GTK_ORIENTATION_HORIZONTAL, -1, &least, NULL, NULL, NULL);
  if (orientation == GTK_ORIENTATION_VERTICAL)
    gtk_widget_measure (child, orientation, MAX (least, gtk_widget_get_width (child)), &least, NULL, NULL,
                        NULL);
  return least;
}

static int
add_least_sizes (LlSplit *self, GtkOrientation orientation)
{
  return least_size (gtk_paned_get_start_child (self->paned), orientation) + HANDLE
         + least_size (gtk_paned_get_end_child (self->paned), orientation);
}

static GtkOrientation
choose_orientation (LlSplit *self, int width, int height)
{
  int room = width - HANDLE - least_size (gtk_paned_get_end_child (self->paned), GTK_ORIENTATION_HORIZONTAL);

  if (width < add_least_sizes (self, GTK_ORIENTATION_HORIZONTAL))
    return GTK_ORIENTATION_VERTICAL;
  if (height < add_least_sizes (self, GTK_ORIENTATION_VERTICAL))
    return GTK_ORIENTATION_HORIZONTAL;

  /* The figure's height, either way. */
  double beside = MIN (MIN (room, USUAL_SHARE * width) / self->aspect, height);
  double above = MIN (width / self->aspect, USUAL_SHARE * height);

  return above > WORTH_STACKING * beside ? GTK_ORIENTATION_VERTICAL : GTK_ORIENTATION_HORIZONTAL;
}

static void
ll_split_size_allocate (GtkWidget *widget, int width, int height, int baseline)
{
  LlSplit *self = LL_SPLIT (widget);
  GtkOrientation orientation = choose_orientation (self, width, height);
  int length = orientation == GTK_ORIENTATION_HORIZONTAL ? width : height, least_width, least_height;

  if (orientation != gtk_orientable_get_orientation (GTK_ORIENTABLE (self->paned)))
    g_signal_emit (self, turned_signal, 0);
  self->arranging = TRUE;
  gtk_orientable_set_orientation (GTK_ORIENTABLE (self->paned), orientation);
  gtk_paned_set_position (self->paned, (int) lround (self->shares[orientation] * length));
  gtk_widget_measure (GTK_WIDGET (self->paned), GTK_ORIENTATION_HORIZONTAL, -1, &least_width, NULL, NULL,
                      NULL);
  width = MAX (width, least_width);
  gtk_widget_measure (GTK_WIDGET (self->paned), GTK_ORIENTATION_VERTICAL, width, &least_height, NULL, NULL,
                      NULL);
  gtk_widget_allocate (GTK_WIDGET (self->paned), width, MAX (height, least_height), -1, NULL);
  self->arranging = FALSE;
}

static GtkSizeRequestMode
ll_split_get_request_mode (GtkWidget *widget)
{
  return GTK_SIZE_REQUEST_HEIGHT_FOR_WIDTH;
}

/* The children go end to end in @orientation if the room across it is too little for that. With no room
 * given, it asks for the least of either way, since GTK 4.22 warns of an answer above that for some room. */
static void
ll_split_measure (GtkWidget *widget, GtkOrientation orientation, int for_size, int *minimum, int *natural,
                  int *minimum_baseline, int *natural_baseline)
{
  LlSplit *self = LL_SPLIT (widget);

  /* Until it has been measured, GTK passes on no more of its children's requests for another size. */
  gtk_widget_measure (GTK_WIDGET (self->paned), GTK_ORIENTATION_HORIZONTAL, -1, NULL, NULL, NULL, NULL);
  if (for_size >= 0 && for_size < add_least_sizes (self, !orientation))
    *minimum = add_least_sizes (self, orientation);
  else
    *minimum = MAX (least_size (gtk_paned_get_start_child (self->paned), orientation),
                    least_size (gtk_paned_get_end_child (self->paned), orientation));

  /* GTK 4.22's box finds its least height by a search that can overshoot, and warns if that passes this. */
  *natural = orientation == GTK_ORIENTATION_VERTICAL ? 2 * *minimum : *minimum;
}

static void
on_divider_moved (LlSplit *self)
{
  GtkOrientation orientation = gtk_orientable_get_orientation (GTK_ORIENTABLE (self->paned));
  int length = gtk_widget_get_size (GTK_WIDGET (self), orientation);

  if (!self->arranging && length > 0)
    self->shares[orientation] = (double) gtk_paned_get_position (self->paned) / length;
}

static void
ll_split_dispose (GObject *object)
{
  LlSplit *self = LL_SPLIT (object);

  if (self->paned != NULL)
    gtk_widget_unparent (GTK_WIDGET (g_steal_pointer (&self->paned)));
  G_OBJECT_CLASS (ll_split_parent_class)->dispose (object);
}

static void
ll_split_class_init (LlSplitClass *class)
{
  G_OBJECT_CLASS (class)->dispose = ll_split_dispose;
  GTK_WIDGET_CLASS (class)->measure = ll_split_measure;
  GTK_WIDGET_CLASS (class)->get_request_mode = ll_split_get_request_mode;
  GTK_WIDGET_CLASS (class)->size_allocate = ll_split_size_allocate;
  turned_signal =
      g_signal_new ("turned", LL_TYPE_SPLIT, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 0);
}

static void
ll_split_init (LlSplit *self)
{
  self->aspect = 1;
  self->shares[GTK_ORIENTATION_HORIZONTAL] = self->shares[GTK_ORIENTATION_VERTICAL] = USUAL_SHARE;
  self->paned = g_object_new (GTK_TYPE_PANED, "wide-handle", TRUE, "resize-start-child", FALSE,
                              "shrink-start-child", FALSE, "shrink-end-child", FALSE, NULL);
  g_signal_connect_swapped (self->paned, "notify::position", G_CALLBACK (on_divider_moved), self);
  gtk_widget_set_parent (GTK_WIDGET (self->paned), GTK_WIDGET (self));
  gtk_widget_set_overflow (GTK_WIDGET (self), GTK_OVERFLOW_HIDDEN);
}

void
ll_split_fill (LlSplit *self, GtkWidget *figure, GtkWidget *companion, const char *label)
{
  gtk_paned_set_start_child (self->paned, figure);
  gtk_paned_set_end_child (self->paned, companion);
  ll_set_accessible_label (self->paned, label);
}

void
ll_split_set_aspect (LlSplit *self, double aspect)
{
  self->aspect = aspect;

  /* Turning asks the ancestors for a new layout, which GTK drops unless they are all being laid out then. */
  gtk_widget_queue_resize (GTK_WIDGET (self));
}
