#include "ui/plan/circuits/ll-circuit-list.h"

#include "ui/panels/parts/ll-sheet.h"

enum
{
  NUMBER,
  ENDS,
  WAVELENGTH,
  ROUTE,
};

/* In px. */
#define NUMBER_WIDTH 48
#define ENDS_WIDTH 130
#define WAVELENGTH_WIDTH 96
#define ROUTE_WIDTH 230

struct _LlCircuitList
{
  AdwBin parent_instance;

  LlSheet *sheet;
  LlPlacing *placing;
  guint *circuits; /* by row */
};

G_DEFINE_FINAL_TYPE (LlCircuitList, ll_circuit_list, ADW_TYPE_BIN)

static guint chosen_signal;

static char *
get_text (gpointer owner, guint row, guint column, gboolean exact, gboolean *faint)
{
  const LlCircuitList *self = owner;
  const LlPlacing *placing = self->placing;
  const LlPlacedCircuit *circuit = &placing->circuits[self->circuits[row]];

  if (column == NUMBER)
    return g_strdup_printf ("%u", self->circuits[row] + 1);
  if (column == ENDS)
    return ll_placing_name_ends (placing, circuit->source, circuit->target);
  if (circuit->n_hops == 0)
    return column == WAVELENGTH ? g_strdup (_ ("Does not fit")) : ll_placing_describe_stop (placing, circuit);
  return column == WAVELENGTH ? ll_placed_circuit_describe_wavelengths (circuit)
                              : ll_placing_describe_route (placing, circuit);
}

static void
on_moved (gpointer owner)
{
  g_signal_emit (owner, chosen_signal, 0);
}

guint
ll_circuit_list_get_chosen (LlCircuitList *self)
{
  guint row, column;

  return self->placing != NULL && ll_sheet_get_cursor (self->sheet, &row, &column) ? self->circuits[row]
                                                                                   : LL_NONE;
}

static GArray *
columns_new (const LlPlacing *placing)
{
  GArray *columns = ll_sheet_columns_new ();

  ll_sheet_columns_add (columns,
                        (LlSheetColumn){ g_strdup (_ ("No.")), .numeric = TRUE, .width = NUMBER_WIDTH });
  ll_sheet_columns_add (columns, (LlSheetColumn){ g_strdup (_ ("Circuit")), .width = ENDS_WIDTH,
                                                  .expands = TRUE, .keeps_ends = TRUE });
  ll_sheet_columns_add (columns, (LlSheetColumn){ g_strdup (ll_placing_name_channel (placing)),
                                                  .numeric = TRUE, .width = WAVELENGTH_WIDTH });
  ll_sheet_columns_add (
      columns,
      (LlSheetColumn){ g_strdup (placing->n_unplaced > 0 ? _ ("Route, or what stops it") : _ ("Route")),
                       .width = ROUTE_WIDTH, .expands = TRUE, .optional = TRUE });
  return columns;
}

void
ll_circuit_list_set_placing (LlCircuitList *self, const LlPlacing *placing)
{
  guint chosen = ll_circuit_list_get_chosen (self), chosen_row = G_MAXUINT;

  /* The sheet must not ask for cells between the two placings. */
  ll_sheet_set_shape (self->sheet, ll_sheet_columns_new (), 0, FALSE);
  g_clear_pointer (&self->placing, ll_placing_unref);
  if (placing == NULL)
    return;
  self->placing = ll_placing_ref (placing);
  self->circuits = g_renew (guint, self->circuits, placing->n_circuits);
  for (guint i = 0, unplaced_row = 0, placed_row = placing->n_unplaced; i < placing->n_circuits; i++)
    {
      guint row = placing->circuits[i].n_hops == 0 ? unplaced_row++ : placed_row++;

      self->circuits[row] = i;
      chosen_row = i == chosen ? row : chosen_row;
    }
  ll_sheet_set_shape (self->sheet, columns_new (placing), placing->n_circuits, FALSE);
  ll_sheet_set_cursor (self->sheet, chosen_row, ENDS);
}

static void
ll_circuit_list_finalize (GObject *object)
{
  LlCircuitList *self = LL_CIRCUIT_LIST (object);

  g_clear_pointer (&self->placing, ll_placing_unref);
  g_free (self->circuits);
  G_OBJECT_CLASS (ll_circuit_list_parent_class)->finalize (object);
}

static void
ll_circuit_list_class_init (LlCircuitListClass *class)
{
  G_OBJECT_CLASS (class)->finalize = ll_circuit_list_finalize;
  chosen_signal =
      g_signal_new ("chosen", LL_TYPE_CIRCUIT_LIST, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 0);
}

static void
ll_circuit_list_init (LlCircuitList *self)
{
  static const LlSheetSource source = { .get_text = get_text, .moved = on_moved };
  GtkBox *box = ll_form_box_new (GTK_ORIENTATION_VERTICAL);

  self->sheet = ll_sheet_new (_ ("Placed circuits"), &source, self, ll_form_add_note (box, "error"));
  gtk_box_prepend (box,
                   g_object_new (GTK_TYPE_SCROLLED_WINDOW, "child", self->sheet, "has-frame", TRUE, "vexpand",
                                 TRUE, "min-content-height", 60, "overlay-scrolling", FALSE, NULL));
  adw_bin_set_child (ADW_BIN (self), GTK_WIDGET (box));
}
