#include "ui/results/ll-row-positions.h"

struct _LlRowPositions
{
  GObject parent_instance;

  guint count;
  GtkBitset *selected;
};

static GType
get_item_type (GListModel *model)
{
  return G_TYPE_OBJECT;
}

static guint
get_n_items (GListModel *model)
{
  return LL_ROW_POSITIONS (model)->count;
}

static gpointer
get_item (GListModel *model, guint position)
{
  return position < LL_ROW_POSITIONS (model)->count ? g_object_new (G_TYPE_OBJECT, NULL) : NULL;
}

static void
list_model_init (GListModelInterface *interface)
{
  interface->get_item_type = get_item_type;
  interface->get_n_items = get_n_items;
  interface->get_item = get_item;
}

static gboolean
is_selected (GtkSelectionModel *model, guint position)
{
  return gtk_bitset_contains (LL_ROW_POSITIONS (model)->selected, position);
}

static GtkBitset *
get_selection_in_range (GtkSelectionModel *model, guint position, guint n_items)
{
  return gtk_bitset_copy (LL_ROW_POSITIONS (model)->selected);
}

static gboolean
set_selection (GtkSelectionModel *model, GtkBitset *selected, GtkBitset *mask)
{
  LlRowPositions *self = LL_ROW_POSITIONS (model);
  g_autoptr (GtkBitset) changes = gtk_bitset_copy (selected);
  guint first;

  gtk_bitset_difference (changes, self->selected);
  gtk_bitset_intersect (changes, mask);
  gtk_bitset_remove_range_closed (changes, self->count, G_MAXUINT);
  if (gtk_bitset_is_empty (changes))
    return TRUE;

  gtk_bitset_difference (self->selected, changes);
  first = gtk_bitset_get_minimum (changes);
  gtk_selection_model_selection_changed (model, first, gtk_bitset_get_maximum (changes) - first + 1);
  return TRUE;
}

static void
selection_model_init (GtkSelectionModelInterface *interface)
{
  interface->is_selected = is_selected;
  interface->get_selection_in_range = get_selection_in_range;
  interface->set_selection = set_selection;
}

G_DEFINE_FINAL_TYPE_WITH_CODE (LlRowPositions, ll_row_positions, G_TYPE_OBJECT,
                               G_IMPLEMENT_INTERFACE (G_TYPE_LIST_MODEL, list_model_init)
                                   G_IMPLEMENT_INTERFACE (GTK_TYPE_SELECTION_MODEL, selection_model_init))

static void
ll_row_positions_finalize (GObject *object)
{
  gtk_bitset_unref (LL_ROW_POSITIONS (object)->selected);
  G_OBJECT_CLASS (ll_row_positions_parent_class)->finalize (object);
}

static void
ll_row_positions_class_init (LlRowPositionsClass *class)
{
  G_OBJECT_CLASS (class)->finalize = ll_row_positions_finalize;
}

static void
ll_row_positions_init (LlRowPositions *self)
{
  self->selected = gtk_bitset_new_empty ();
}

LlRowPositions *
ll_row_positions_new (void)
{
  return g_object_new (LL_TYPE_ROW_POSITIONS, NULL);
}

void
ll_row_positions_set_count (LlRowPositions *self, guint count)
{
  guint before = self->count, kept = MIN (before, count);

  if (count == before)
    return;
  self->count = count;
  gtk_bitset_remove_range_closed (self->selected, count, G_MAXUINT);
  g_list_model_items_changed (G_LIST_MODEL (self), kept, before - kept, count - kept);
}
