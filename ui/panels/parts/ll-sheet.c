/* The sheet's layout, scrolling and drawing. */
#include "ui/panels/parts/ll-job.h"
#include "ui/panels/parts/ll-sheet-private.h"

#include <math.h>

#define USUAL_ROW_HEIGHT 28 /* px */
#define DIGIT_WIDTH 9       /* px, at that height */
#define TITLE_PADDING 20    /* px, with the border */
#define WIDEST_TITLE 220    /* px */
#define WIDEST_CELL 420     /* px */
#define MOST_MEASURED 300   /* texts */
#define LEAST_FITTED 44     /* px */
#define MOST_FITTED_COLUMNS 12
#define SHORT_TITLE_BYTES 4
#define USUAL_ROWS_IN_VIEW 16
#define USUAL_COLUMNS_IN_VIEW 8

enum
{
  PROP_HADJUSTMENT = 1,
  PROP_VADJUSTMENT,
  PROP_HSCROLL_POLICY,
  PROP_VSCROLL_POLICY,
};

static void scrollable_init (GtkScrollableInterface *iface);

G_DEFINE_FINAL_TYPE_WITH_CODE (LlSheet, ll_sheet, GTK_TYPE_WIDGET,
                               G_IMPLEMENT_INTERFACE (GTK_TYPE_SCROLLABLE, scrollable_init))

static int
scrolled (LlSheet *self, GtkOrientation orientation)
{
  return (int) gtk_adjustment_get_value (self->adjustments[orientation]);
}

static int
edge (LlSheet *self, guint column)
{
  return g_array_index (self->edges, int, MIN (column, self->edges->len - 1));
}

static GdkRectangle
cell_bounds (LlSheet *self, LlCell cell)
{
  return (GdkRectangle){
    .x = self->margin_width + edge (self, cell.column) - scrolled (self, GTK_ORIENTATION_HORIZONTAL),
    .y = (int) (cell.row + 1) * self->row_height - scrolled (self, GTK_ORIENTATION_VERTICAL),
    .width = edge (self, cell.column + 1) - edge (self, cell.column),
    .height = self->row_height,
  };
}

LlCell
ll_sheet_cell_at (LlSheet *self, double x, double y)
{
  LlCell cell = { LL_NONE, LL_NONE };
  double inside = x - self->margin_width + scrolled (self, GTK_ORIENTATION_HORIZONTAL);

  if (y >= self->row_height)
    cell.row =
        MIN ((guint) ((y + scrolled (self, GTK_ORIENTATION_VERTICAL)) / self->row_height) - 1, self->n_rows);
  if (x >= self->margin_width)
    for (cell.column = 0; cell.column < self->columns->len && inside >= edge (self, cell.column + 1);)
      cell.column++;
  return cell;
}

/* A title is not cut short, in any font or language, unless it is very long. */
static int
column_width (const LlSheetColumn *column, PangoLayout *title_layout, double scale)
{
  int least = (int) (column->width * scale), text_width = 0;

  /* A table of numbers may have thousands of columns, whose short titles need no measuring. */
  if (column->title == NULL || strlen (column->title) <= SHORT_TITLE_BYTES)
    return least;
  pango_layout_set_text (title_layout, column->title, -1);
  pango_layout_get_pixel_size (title_layout, &text_width, NULL);
  return MAX (least, MIN (text_width + TITLE_PADDING, (int) (WIDEST_TITLE * scale)));
}

int
ll_sheet_width_for (LlSheet *self, const char *const *texts)
{
  g_autoptr (PangoLayout) layout = gtk_widget_create_pango_layout (GTK_WIDGET (self), NULL);
  gsize longest = 0;
  int widest = 0;

  for (guint i = 0, n_measured = 0; texts[i] != NULL; i++)
    {
      gsize length = strlen (texts[i]);
      int width = 0;

      /* Of very many texts, only one that is longer than all before it is worth measuring. */
      if (length <= longest && (2 * length < longest || n_measured++ > MOST_MEASURED))
        continue;
      longest = MAX (longest, length);
      pango_layout_set_text (layout, texts[i], -1);
      pango_layout_get_pixel_size (layout, &width, NULL);
      widest = MAX (widest, width);
    }
  return MIN (widest + TITLE_PADDING, WIDEST_CELL);
}

/* As the style sheet has them. */
static PangoLayout *
title_layout_new (LlSheet *self)
{
  PangoLayout *layout = gtk_widget_create_pango_layout (GTK_WIDGET (self), NULL);
  g_autoptr (PangoAttrList) style = pango_attr_list_new ();

  pango_attr_list_insert (style, pango_attr_weight_new (PANGO_WEIGHT_BOLD));
  pango_attr_list_insert (style, pango_attr_scale_new (PANGO_SCALE_SMALL));
  pango_layout_set_attributes (layout, style);
  return layout;
}

/* The columns' widths for the rows in view alone. FALSE, and @widths stay, if even those need more than
 * @room. */
static gboolean
fit_rows_in_view (LlSheet *self, PangoLayout *title_layout, int room, int *widths)
{
  g_autoptr (PangoLayout) layout = gtk_widget_create_pango_layout (GTK_WIDGET (self), NULL);
  guint first = scrolled (self, GTK_ORIENTATION_VERTICAL) / self->row_height;
  guint end = MIN (self->n_rows, first + 1 + gtk_widget_get_height (GTK_WIDGET (self)) / self->row_height);
  int fitted[MOST_FITTED_COLUMNS];

  if (self->n_fitting > MOST_FITTED_COLUMNS)
    return FALSE;
  for (guint column = 0; column < self->n_fitting && room >= 0; room -= fitted[column++])
    {
      fitted[column] = column_width (
          &(LlSheetColumn){ ll_sheet_column (self, column)->title, .width = LEAST_FITTED }, title_layout, 1);
      for (guint row = first; row < end; row++)
        {
          gboolean faint;
          g_autofree char *text = self->source->get_text (self->owner, row, column, FALSE, &faint);
          int width = 0;

          pango_layout_set_text (layout, text != NULL ? text : "", -1);
          pango_layout_get_pixel_size (layout, &width, NULL);
          fitted[column] = MAX (fitted[column], MIN (width + TITLE_PADDING, widths[column]));
        }
    }
  if (room >= 0)
    memcpy (widths, fitted, self->n_fitting * sizeof (int));
  return room >= 0;
}

/* Sizes follow the font, so that large text is not cut. */
static void
find_sizes (LlSheet *self, int width)
{
  g_autoptr (PangoLayout) layout = gtk_widget_create_pango_layout (GTK_WIDGET (self), "0");
  g_autoptr (PangoLayout) title_layout = title_layout_new (self);
  g_autofree int *widths = g_new0 (int, self->columns->len + 1);
  int text_height = 0, n_expanding = 0, x = 0;

  pango_layout_get_pixel_size (layout, NULL, &text_height);
  self->row_height = MAX (USUAL_ROW_HEIGHT, text_height + 8);
  self->baseline = (self->row_height - text_height) / 2 + PANGO_PIXELS (pango_layout_get_baseline (layout));

  double scale = (double) self->row_height / USUAL_ROW_HEIGHT;
  int digits = (int) log10 (MAX (self->n_rows, 10)) + 1;
  self->margin_width = self->numbered ? (int) ((digits + 2) * DIGIT_WIDTH * scale) : 0;

  int room = width - self->margin_width, spare = room;

  for (self->n_fitting = 0; self->n_fitting < self->columns->len; self->n_fitting++)
    {
      const LlSheetColumn *about = ll_sheet_column (self, self->n_fitting);

      widths[self->n_fitting] = column_width (about, title_layout, scale);
      if (about->optional && widths[self->n_fitting] > spare)
        break;
      spare -= widths[self->n_fitting];
      n_expanding += about->expands;
    }

  /* A long name or interval far down the table should not make every row scroll sideways. */
  if (spare < 0 && fit_rows_in_view (self, title_layout, room, widths))
    {
      spare = room;
      for (guint column = 0; column < self->n_fitting; column++)
        spare -= widths[column];
    }
  g_array_set_size (self->edges, 1);
  for (guint column = 0; column < self->n_fitting; column++)
    {
      x += widths[column]
           + (ll_sheet_column (self, column)->expands ? MAX (spare, 0) / MAX (n_expanding, 1) : 0);
      g_array_append_val (self->edges, x);
    }
}

/* Sets the extent, and moves as little as shows @start to @end if the cursor is to be revealed. */
static void
configure (LlSheet *self, GtkOrientation orientation, double total, double page, double start, double end)
{
  GtkAdjustment *adjustment = self->adjustments[orientation];
  double value = gtk_adjustment_get_value (adjustment);

  page = MAX (page, 1);
  if (self->reveal_cursor)
    value = MIN (MAX (value, end - page), start);
  gtk_adjustment_configure (adjustment, value, 0, MAX (total, page), self->row_height, page * 0.9, page);
}

static void
place (LlSheet *self, GtkWidget *child, GdkRectangle bounds)
{
  int width = 0, height = 0;

  if (child == NULL)
    return;
  gtk_widget_measure (child, GTK_ORIENTATION_HORIZONTAL, -1, &width, NULL, NULL, NULL);
  gtk_widget_measure (child, GTK_ORIENTATION_VERTICAL, -1, &height, NULL, NULL, NULL);
  bounds.width = MAX (bounds.width, width);
  bounds.height = MAX (bounds.height, height);

  /* Without a baseline, an inscription puts shortened text at its top. */
  gtk_widget_size_allocate (child, &bounds, self->baseline);
}

/* Widgets cannot be added during an allocation, so one that finds too few asks for more and is done again. */
static GtkWidget *
take_from_pool (LlPool *pool, const char *text, float xalign)
{
  if (pool->n_wanted++ >= pool->widgets->len)
    return NULL;

  GtkWidget *child = pool->widgets->pdata[pool->n_wanted - 1];
  gtk_inscription_set_text (GTK_INSCRIPTION (child), text);
  gtk_inscription_set_xalign (GTK_INSCRIPTION (child), xalign);
  gtk_widget_set_child_visible (child, TRUE);
  return child;
}

static void
grow_pool (LlSheet *self, LlPool *pool, guint count)
{
  while (pool->widgets->len < count)
    {
      GtkWidget *child = g_object_new (
          GTK_TYPE_INSCRIPTION, "valign", GTK_ALIGN_BASELINE, "min-chars", 0, "can-target", FALSE,
          "text-overflow", GTK_INSCRIPTION_OVERFLOW_ELLIPSIZE_END, "wrap-mode", PANGO_WRAP_CHAR, NULL);

      ll_form_set_style (child, "header", pool != &self->cells);
      gtk_widget_insert_before (child, GTK_WIDGET (self), self->editor);
      g_ptr_array_add (pool->widgets, child);
    }
}

static void
grow_pools (gpointer data)
{
  LlSheet *self = data;

  self->growing = 0;
  grow_pool (self, &self->cells, self->cells.n_wanted);
  grow_pool (self, &self->titles, self->titles.n_wanted);
  grow_pool (self, &self->numbers, self->numbers.n_wanted);
  gtk_widget_queue_allocate (GTK_WIDGET (self));
}

static void
settle_pool (LlSheet *self, LlPool *pool)
{
  for (guint i = pool->n_wanted; i < pool->widgets->len; i++)
    {
      gtk_inscription_set_text (pool->widgets->pdata[i], NULL);
      gtk_widget_set_child_visible (pool->widgets->pdata[i], FALSE);
    }
  if (pool->n_wanted > pool->widgets->len && self->growing == 0)
    {
      self->growing = g_idle_add_once (grow_pools, self);
      g_source_set_priority (g_main_context_find_source_by_id (NULL, self->growing), G_PRIORITY_HIGH_IDLE);
    }
}

static void
place_cell (LlSheet *self, LlCell cell, const LlSheetArea *selection)
{
  gboolean faint = FALSE;
  g_autofree char *text = self->source->get_text (self->owner, cell.row, cell.column, FALSE, &faint);
  GtkWidget *child = take_from_pool (&self->cells, text, ll_sheet_column (self, cell.column)->numeric);

  if (child == NULL)
    return;
  gtk_inscription_set_text_overflow (GTK_INSCRIPTION (child), ll_sheet_column (self, cell.column)->keeps_ends
                                                                  ? GTK_INSCRIPTION_OVERFLOW_ELLIPSIZE_MIDDLE
                                                                  : GTK_INSCRIPTION_OVERFLOW_ELLIPSIZE_END);

  /* Where rows have no numbers they are things in a list, and are selected whole. */
  gboolean selected = cell.row - selection->row < selection->n_rows
                      && (!self->numbered || cell.column - selection->column < selection->n_columns);
  ll_form_set_style (child, "dim", faint);
  ll_form_set_style (child, "selected", selected);
  ll_form_set_style (child, "cursor", cell.row == self->cursor.row && cell.column == self->cursor.column);
  place (self, child, cell_bounds (self, cell));
}

static void
place_cells (LlSheet *self, LlCell first, LlCell end)
{
  LlSheetArea selection = ll_sheet_get_selection (self);

  self->cells.n_wanted = 0;
  for (guint row = first.row; row < end.row; row++)
    for (guint column = first.column; column < end.column; column++)
      place_cell (self, (LlCell){ row, column }, &selection);
  settle_pool (self, &self->cells);
}

static void
place_headers (LlSheet *self, LlCell first, LlCell end)
{
  self->titles.n_wanted = self->numbers.n_wanted = 0;
  for (guint column = first.column; column < end.column; column++)
    {
      const LlSheetColumn *about = ll_sheet_column (self, column);
      GdkRectangle bounds = cell_bounds (self, (LlCell){ 0, column });

      bounds.y = 0;
      place (self, take_from_pool (&self->titles, about->title, about->numeric), bounds);
    }
  settle_pool (self, &self->titles);
  for (guint row = first.row; row < end.row && self->numbered; row++)
    {
      g_autofree char *number = g_strdup_printf ("%u", row + 1);
      GdkRectangle bounds = cell_bounds (self, (LlCell){ row, 0 });

      bounds.x = 0;
      bounds.width = self->margin_width;
      place (self, take_from_pool (&self->numbers, number, 1), bounds);
    }
  settle_pool (self, &self->numbers);
}

static void
ll_sheet_size_allocate (GtkWidget *widget, int width, int height, int baseline)
{
  LlSheet *self = LL_SHEET (widget);

  find_sizes (self, width);

  double row_height = self->row_height;
  self->allocating = TRUE;

  /* A message or a scroll bar that appears under the sheet must not cover the cursor's cell. */
  double page = gtk_adjustment_get_page_size (self->adjustments[GTK_ORIENTATION_VERTICAL]);
  double below_top = self->cursor.row * row_height - scrolled (self, GTK_ORIENTATION_VERTICAL);

  self->reveal_cursor |=
      height - row_height < page
      && (gtk_widget_is_focus (widget) || self->edited_from != NULL || (below_top >= 0 && below_top < page));
  self->reveal_cursor &= self->cursor.row != LL_NONE;
  configure (self, GTK_ORIENTATION_HORIZONTAL, edge (self, self->columns->len), width - self->margin_width,
             edge (self, self->cursor.column), edge (self, self->cursor.column + 1));
  configure (self, GTK_ORIENTATION_VERTICAL, self->n_rows * row_height, height - row_height,
             self->cursor.row * row_height, (self->cursor.row + 1.0) * row_height);
  self->allocating = self->reveal_cursor = FALSE;

  LlCell first = ll_sheet_cell_at (self, self->margin_width, row_height);
  LlCell last = ll_sheet_cell_at (self, MAX (width, self->margin_width), MAX (height, row_height));
  LlCell end = { MIN (last.row + 1, self->n_rows), MIN (last.column + 1, self->n_fitting) };
  place_cells (self, first, end);
  place_headers (self, first, end);
  if (self->edited_from != NULL)
    place (self, self->editor, cell_bounds (self, self->cursor));
}

static void
ll_sheet_measure (GtkWidget *widget, GtkOrientation orientation, int for_size, int *minimum, int *natural,
                  int *minimum_baseline, int *natural_baseline)
{
  *minimum = *natural = 3 * USUAL_ROW_HEIGHT;
}

static void
snapshot_children (GtkWidget *widget, GtkSnapshot *snapshot, gpointer *children, guint count, int left,
                   int top)
{
  gtk_snapshot_push_clip (snapshot,
                          &GRAPHENE_RECT_INIT (left, top, MAX (gtk_widget_get_width (widget) - left, 0),
                                               MAX (gtk_widget_get_height (widget) - top, 0)));
  for (guint i = 0; i < count; i++)
    gtk_widget_snapshot_child (widget, children[i], snapshot);
  gtk_snapshot_pop (snapshot);
}

static void
ll_sheet_snapshot (GtkWidget *widget, GtkSnapshot *snapshot)
{
  LlSheet *self = LL_SHEET (widget);
  gpointer editor = self->editor;

  snapshot_children (widget, snapshot, self->cells.widgets->pdata, self->cells.widgets->len,
                     self->margin_width, self->row_height);
  snapshot_children (widget, snapshot, self->titles.widgets->pdata, self->titles.widgets->len,
                     self->margin_width, 0);
  snapshot_children (widget, snapshot, self->numbers.widgets->pdata, self->numbers.widgets->len, 0,
                     self->row_height);
  snapshot_children (widget, snapshot, &editor, 1, self->margin_width, self->row_height);
}

/* A screen reader hears the cell under the cursor as the sheet's description. */
static void
describe_cursor (LlSheet *self)
{
  g_autofree char *description = NULL;

  if (self->cursor.row != LL_NONE)
    {
      gboolean faint = FALSE;
      g_autofree char *text =
          self->source->get_text (self->owner, self->cursor.row, self->cursor.column, FALSE, &faint);

      description = g_strdup_printf (_ ("Row %u of %u, %s: %s"), self->cursor.row + 1, self->n_rows,
                                     ll_sheet_column (self, self->cursor.column)->title, text);
    }
  gtk_accessible_update_property (GTK_ACCESSIBLE (self), GTK_ACCESSIBLE_PROPERTY_DESCRIPTION,
                                  description != NULL ? description : "", -1);
}

void
ll_sheet_refresh (LlSheet *self)
{
  describe_cursor (self);

  /* A scroll bar may move, come or go, so the scrolled window is laid out too. If the bar asked for that in
   * the middle of our allocation, GTK would lose the request, and our next one with it. */
  gtk_widget_queue_resize (GTK_WIDGET (self));
}

static void
clear_column (gpointer column)
{
  g_free (((LlSheetColumn *) column)->title);
}

GArray *
ll_sheet_columns_new (void)
{
  GArray *columns = g_array_new (FALSE, FALSE, sizeof (LlSheetColumn));

  g_array_set_clear_func (columns, clear_column);
  return columns;
}

void
ll_sheet_columns_add (GArray *columns, LlSheetColumn column)
{
  g_array_append_val (columns, column);
}

static LlCell
keep_inside (LlSheet *self, LlCell cell)
{
  if (cell.row == LL_NONE || self->n_rows == 0 || self->columns->len == 0)
    return (LlCell){ LL_NONE, cell.column };
  return (LlCell){ MIN (cell.row, self->n_rows - 1), MIN (cell.column, self->columns->len - 1) };
}

void
ll_sheet_set_shape (LlSheet *self, GArray *columns, guint n_rows, gboolean numbered)
{
  g_array_unref (self->columns);
  self->columns = columns;
  self->n_rows = n_rows;
  self->numbered = numbered;
  self->n_fitting = columns->len;
  if (self->cursor.row >= n_rows || self->cursor.column >= columns->len)
    ll_sheet_cancel_editing (self);
  self->cursor = keep_inside (self, self->cursor);
  self->anchor = keep_inside (self, self->anchor);

  /* Enough for most views, so that the first frame is whole. */
  guint n_rows_seen = MIN (n_rows, USUAL_ROWS_IN_VIEW),
        n_columns_seen = MIN (columns->len, USUAL_COLUMNS_IN_VIEW);
  grow_pool (self, &self->cells, n_rows_seen * n_columns_seen);
  grow_pool (self, &self->titles, n_columns_seen);
  grow_pool (self, &self->numbers, numbered ? n_rows_seen : 0);
  ll_sheet_refresh (self);
}

LlSheetArea
ll_sheet_get_selection (LlSheet *self)
{
  LlCell first = { MIN (self->cursor.row, self->anchor.row), MIN (self->cursor.column, self->anchor.column) };

  if (self->cursor.row == LL_NONE)
    return (LlSheetArea){ 0 };
  return (LlSheetArea){ first.row, first.column, MAX (self->cursor.row, self->anchor.row) - first.row + 1,
                        MAX (self->cursor.column, self->anchor.column) - first.column + 1 };
}

gboolean
ll_sheet_get_cursor (LlSheet *self, guint *row, guint *column)
{
  *row = self->cursor.row;
  *column = self->cursor.column;
  return *row != LL_NONE;
}

void
ll_sheet_set_cursor (LlSheet *self, guint row, guint column)
{
  if (row >= self->n_rows)
    ll_sheet_cancel_editing (self);
  self->cursor = self->anchor = keep_inside (self, (LlCell){ row < self->n_rows ? row : LL_NONE, column });
  self->reveal_cursor = TRUE;
  ll_sheet_refresh (self);
}

static void
on_scrolled (LlSheet *self)
{
  if (!self->allocating)
    gtk_widget_queue_allocate (GTK_WIDGET (self));
}

static void
drop_adjustment (LlSheet *self, GtkOrientation orientation)
{
  if (self->adjustments[orientation] != NULL)
    g_signal_handlers_disconnect_by_data (self->adjustments[orientation], self);
  g_clear_object (&self->adjustments[orientation]);
}

static void
ll_sheet_set_property (GObject *object, guint id, const GValue *value, GParamSpec *property)
{
  LlSheet *self = LL_SHEET (object);

  if (id != PROP_HADJUSTMENT && id != PROP_VADJUSTMENT)
    return;

  GtkOrientation orientation = id == PROP_HADJUSTMENT ? GTK_ORIENTATION_HORIZONTAL : GTK_ORIENTATION_VERTICAL;
  GtkAdjustment *given = g_value_get_object (value);
  GtkAdjustment *adjustment =
      g_object_ref_sink (given != NULL ? given : gtk_adjustment_new (0, 0, 0, 0, 0, 0));
  drop_adjustment (self, orientation);
  self->adjustments[orientation] = adjustment;
  g_signal_connect_swapped (adjustment, "value-changed", G_CALLBACK (on_scrolled), self);
}

static void
ll_sheet_get_property (GObject *object, guint id, GValue *value, GParamSpec *property)
{
  if (id == PROP_HADJUSTMENT || id == PROP_VADJUSTMENT)
    g_value_set_object (value, LL_SHEET (object)->adjustments[id - PROP_HADJUSTMENT]);
  else
    g_value_set_enum (value, GTK_SCROLL_MINIMUM);
}

/* Keeps the scroll bars off the titles. */
static gboolean
get_border (GtkScrollable *scrollable, GtkBorder *border)
{
  *border = (GtkBorder){ .top = (gint16) LL_SHEET (scrollable)->row_height };
  return TRUE;
}

static void
scrollable_init (GtkScrollableInterface *iface)
{
  iface->get_border = get_border;
}

static void
ll_sheet_dispose (GObject *object)
{
  LlSheet *self = LL_SHEET (object);

  ll_job_cancel (&self->pasting);
  g_clear_handle_id (&self->growing, g_source_remove);
  g_clear_pointer (&self->edited_from, g_free);
  g_clear_pointer (&self->cells.widgets, g_ptr_array_unref);
  g_clear_pointer (&self->titles.widgets, g_ptr_array_unref);
  g_clear_pointer (&self->numbers.widgets, g_ptr_array_unref);
  g_clear_pointer (&self->editor, gtk_widget_unparent);
  g_clear_object (&self->error_note);
  G_OBJECT_CLASS (ll_sheet_parent_class)->dispose (object);
}

static void
ll_sheet_finalize (GObject *object)
{
  LlSheet *self = LL_SHEET (object);

  drop_adjustment (self, GTK_ORIENTATION_HORIZONTAL);
  drop_adjustment (self, GTK_ORIENTATION_VERTICAL);
  g_array_unref (self->columns);
  g_array_unref (self->edges);
  G_OBJECT_CLASS (ll_sheet_parent_class)->finalize (object);
}

static void
ll_sheet_class_init (LlSheetClass *class)
{
  GObjectClass *object_class = G_OBJECT_CLASS (class);
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (class);

  object_class->set_property = ll_sheet_set_property;
  object_class->get_property = ll_sheet_get_property;
  object_class->dispose = ll_sheet_dispose;
  object_class->finalize = ll_sheet_finalize;
  widget_class->measure = ll_sheet_measure;
  widget_class->size_allocate = ll_sheet_size_allocate;
  widget_class->snapshot = ll_sheet_snapshot;
  g_object_class_override_property (object_class, PROP_HADJUSTMENT, "hadjustment");
  g_object_class_override_property (object_class, PROP_VADJUSTMENT, "vadjustment");
  g_object_class_override_property (object_class, PROP_HSCROLL_POLICY, "hscroll-policy");
  g_object_class_override_property (object_class, PROP_VSCROLL_POLICY, "vscroll-policy");
  gtk_widget_class_set_css_name (widget_class, "sheet");
  gtk_widget_class_set_accessible_role (widget_class, GTK_ACCESSIBLE_ROLE_GRID);
}

static void
ll_sheet_init (LlSheet *self)
{
  self->columns = ll_sheet_columns_new ();
  self->edges = g_array_new (FALSE, TRUE, sizeof (int));
  g_array_set_size (self->edges, 1);
  self->cells.widgets = g_ptr_array_new_with_free_func ((GDestroyNotify) gtk_widget_unparent);
  self->titles.widgets = g_ptr_array_new_with_free_func ((GDestroyNotify) gtk_widget_unparent);
  self->numbers.widgets = g_ptr_array_new_with_free_func ((GDestroyNotify) gtk_widget_unparent);
  self->cursor = self->anchor = (LlCell){ LL_NONE, 0 };
  self->row_height = USUAL_ROW_HEIGHT;
  ll_sheet_add_input (self);
}

LlSheet *
ll_sheet_new (const char *label, const LlSheetSource *source, gpointer owner, GtkLabel *error_note)
{
  LlSheet *self =
      g_object_new (LL_TYPE_SHEET, "name", label, "focusable", TRUE, "hexpand", TRUE, "vexpand", TRUE, NULL);

  self->source = source;
  self->owner = owner;
  self->error_note = g_object_ref (error_note);
  ll_set_accessible_label (self, label);
  return self;
}
