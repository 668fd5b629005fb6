#include "ui/import/ll-import-rows.h"

#include "core/base/ll-number.h"
#include "ui/compat/ll-compat.h"

#define MOST_COLUMNS 40
#define MOST_ROWS 25

/* The grid's first column has the lines' numbers. */
enum
{
  CHOOSER_ROW,
  HEADING_ROW,
  FIRST_ROW,
};

struct _LlImportRows
{
  GtkGrid parent_instance;

  guint n_choosers;
};

G_DEFINE_FINAL_TYPE (LlImportRows, ll_import_rows, GTK_TYPE_GRID)

#define LENGTHS                                                                                              \
  { N_ ("Length in km"), LL_ROLE_LENGTH, LL_UNIT_KM },                                                       \
      { N_ ("Length in m"), LL_ROLE_LENGTH, LL_UNIT_METRES },                                                \
      { N_ ("Length in miles"), LL_ROLE_LENGTH, LL_UNIT_MILES },                                             \
  {                                                                                                          \
    N_ ("Length in feet"), LL_ROLE_LENGTH, LL_UNIT_FEET                                                      \
  }

static const LlMeaning of_links[] = {
  { N_ ("Not used"), LL_ROLE_UNUSED },     { N_ ("From"), LL_ROLE_SOURCE },
  { N_ ("To"), LL_ROLE_TARGET },           LENGTHS,
  { N_ ("Unit of length"), LL_ROLE_UNIT }, { N_ ("Fibres"), LL_ROLE_FIBRES },
  { N_ ("One-way"), LL_ROLE_DIRECTION },   { NULL },
};
static const LlMeaning of_neighbours[] = {
  { N_ ("Not used"), LL_ROLE_UNUSED },
  { N_ ("Node"), LL_ROLE_SOURCE },
  { N_ ("Neighbour"), LL_ROLE_TARGET },
  { NULL },
};
static const LlMeaning of_cells[] = {
  { N_ ("Link or no link"), LL_ROLE_UNUSED },
  LENGTHS,
  { N_ ("Fibres"), LL_ROLE_FIBRES },
  { NULL },
};

void
ll_meanings_show (GtkDropDown *chooser, const LlTableChoices *choices, guint column)
{
  const LlMeaning *meanings = choices->shape == LL_SHAPE_MATRIX       ? of_cells
                              : choices->shape == LL_SHAPE_NEIGHBOURS ? of_neighbours
                                                                      : of_links;
  LlColumnRole role = column < choices->n_roles ? choices->roles[column] : LL_ROLE_UNUSED;
  g_autoptr (GtkStringList) labels = gtk_string_list_new (NULL);
  guint selected = 0;

  for (guint index = 0; meanings[index].label != NULL; index++)
    {
      gtk_string_list_append (labels, _ (meanings[index].label));
      if (meanings[index].role == role && (selected == 0 || meanings[index].unit == choices->unit))
        selected = index;
    }
  if (g_object_get_data (G_OBJECT (chooser), "meanings") != meanings)
    {
      g_object_set_data (G_OBJECT (chooser), "meanings", (gpointer) meanings);
      gtk_drop_down_set_model (chooser, G_LIST_MODEL (labels));
    }
  gtk_drop_down_set_selected (chooser, selected);
}

const LlMeaning *
ll_meanings_get_chosen (GtkDropDown *chooser)
{
  const LlMeaning *meanings = g_object_get_data (G_OBJECT (chooser), "meanings");
  guint selected = gtk_drop_down_get_selected (chooser);

  return &meanings[selected != GTK_INVALID_LIST_POSITION ? selected : 0];
}

static void
on_chosen (LlImportRows *self, GParamSpec *property, GtkDropDown *chooser)
{
  int column;

  gtk_grid_query_child (GTK_GRID (self), GTK_WIDGET (chooser), &column, NULL, NULL, NULL);
  g_signal_emit_by_name (self, "meaning-chosen", column - 1, ll_meanings_get_chosen (chooser));
}

/* Choosers stay from one reading to the next, and so does the keyboard's focus. */
static void
set_chooser_count (LlImportRows *self, guint count)
{
  for (; self->n_choosers > count; self->n_choosers--)
    gtk_grid_remove (GTK_GRID (self), gtk_grid_get_child_at (GTK_GRID (self), self->n_choosers, CHOOSER_ROW));
  while (self->n_choosers < count)
    {
      GtkWidget *chooser = gtk_drop_down_new (NULL, NULL);
      g_autofree char *label = g_strdup_printf (_ ("Meaning of column %u"), ++self->n_choosers);
      g_autofree char *name = g_strdup_printf ("column-%u", self->n_choosers);

      ll_set_accessible_label (chooser, label);
      gtk_widget_set_name (chooser, name);
      gtk_widget_set_margin_bottom (chooser, 4);
      gtk_grid_attach (GTK_GRID (self), chooser, self->n_choosers, CHOOSER_ROW, 1, 1);
      g_signal_connect_swapped (chooser, "notify::selected", G_CALLBACK (on_chosen), self);
    }
}

static void
add_label (LlImportRows *self, const char *text, int column, int row, gboolean is_dim)
{
  GtkWidget *label = g_object_new (GTK_TYPE_LABEL, "label", ll_excerpt (text).text, "xalign",
                                   column == 0 ? 1.0 : 0.0, "margin-start", column == 0 ? 0 : 10, NULL);

  gtk_widget_add_css_class (label, "numeric");
  if (is_dim)
    gtk_widget_add_css_class (label, "dim-label");
  if (row == HEADING_ROW)
    gtk_widget_add_css_class (label, "heading");
  gtk_grid_attach (GTK_GRID (self), label, column, row, 1, 1);
}

static void
add_cells (LlImportRows *self, const GPtrArray *cells, const LlTableChoices *used, int row)
{
  for (guint column = 0; column < MIN (cells->len, MOST_COLUMNS); column++)
    add_label (self, cells->pdata[column], column + 1, row,
               used->shape != LL_SHAPE_MATRIX
                   && (column >= used->n_roles || used->roles[column] == LL_ROLE_UNUSED));
}

void
ll_import_rows_show (LlImportRows *self, const LlTableReport *report)
{
  guint width = report->headings != NULL ? report->headings->len : 0;

  for (GtkWidget *child = gtk_widget_get_first_child (GTK_WIDGET (self)), *next; child != NULL; child = next)
    {
      next = gtk_widget_get_next_sibling (child);
      if (GTK_IS_LABEL (child))
        gtk_grid_remove (GTK_GRID (self), child);
    }
  if (report->headings != NULL)
    add_cells (self, report->headings, &report->used, HEADING_ROW);
  for (guint index = 0; index < MIN (report->rows->len, MOST_ROWS); index++)
    {
      const LlTableRow *row = report->rows->pdata[index];

      add_label (self, ll_number (row->line).text, 0, FIRST_ROW + index, TRUE);
      add_cells (self, row->cells, &report->used, FIRST_ROW + index);
      width = MAX (width, row->cells->len);
    }
  if (report->rows->len > MOST_ROWS)
    add_label (self, "⋮", 0, FIRST_ROW + MOST_ROWS, TRUE);
  set_chooser_count (self, report->used.shape != LL_SHAPE_MATRIX ? MIN (width, MOST_COLUMNS) : 0);
  for (guint column = 0; column < self->n_choosers; column++)
    ll_meanings_show (GTK_DROP_DOWN (gtk_grid_get_child_at (GTK_GRID (self), column + 1, CHOOSER_ROW)),
                      &report->used, column);
}

static void
ll_import_rows_class_init (LlImportRowsClass *class)
{
  g_signal_new ("meaning-chosen", LL_TYPE_IMPORT_ROWS, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 2,
                G_TYPE_UINT, G_TYPE_POINTER);
}

static void
ll_import_rows_init (LlImportRows *self)
{
}
