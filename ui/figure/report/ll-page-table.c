#include "ui/figure/report/ll-pages-private.h"

#define TEXT_SIZE 8.5
#define SIDE_PADDING 5.0
#define ROW_PADDING 2.2
#define TALLEST_CELL 300.0 /* so that a row always fits on a page */
#define ROWS_KEPT_WHOLE 10
#define LEAST_ROWS_ON_A_PAGE 3

typedef struct
{
  gboolean numeric;
  double width;
} Column;

struct _LlPageTable
{
  LlPages *pages;
  GArray *columns;
  GPtrArray *cells; /* the headings are row 0 */
  gboolean has_headings;
  GHashTable *stressed; /* the rows that are bold */
  PangoLayout *plain, *bold;
  double *heights; /* by row, once it is measured */
};

/* A name or a path that is broken over lines must not gain a hyphen. */
static PangoLayout *
cell_layout_new (gboolean bold)
{
  PangoLayout *layout = ll_text_layout_new (NULL, "", TEXT_SIZE, bold);
  PangoAttrList *attributes = pango_attr_list_new ();

  pango_attr_list_insert (attributes, pango_attr_insert_hyphens_new (FALSE));
  pango_layout_set_attributes (layout, attributes);
  pango_attr_list_unref (attributes);
  pango_layout_set_auto_dir (layout, FALSE);
  pango_layout_set_wrap (layout, PANGO_WRAP_WORD_CHAR);
  pango_layout_set_height (layout, pango_units_from_double (TALLEST_CELL));
  pango_layout_set_ellipsize (layout, PANGO_ELLIPSIZE_END);
  return layout;
}

LlPageTable *
ll_page_table_new (LlPages *pages)
{
  LlPageTable *table = g_new0 (LlPageTable, 1);

  table->pages = pages;
  table->columns = g_array_new (FALSE, FALSE, sizeof (Column));
  table->cells = g_ptr_array_new_with_free_func (g_free);
  table->stressed = g_hash_table_new (NULL, NULL);
  table->plain = cell_layout_new (FALSE);
  table->bold = cell_layout_new (TRUE);
  return table;
}

void
ll_page_table_free (LlPageTable *table)
{
  g_array_unref (table->columns);
  g_ptr_array_unref (table->cells);
  g_hash_table_unref (table->stressed);
  g_object_unref (table->plain);
  g_object_unref (table->bold);
  g_free (table->heights);
  g_free (table);
}

void
ll_page_table_take (LlPageTable *table, char *text)
{
  g_ptr_array_add (table->cells, text != NULL ? ll_pages_take_shortened (table->pages, text) : g_strdup (""));
}

void
ll_page_table_add (LlPageTable *table, const char *text)
{
  ll_page_table_take (table, g_strdup (text));
}

void
ll_page_table_add_column (LlPageTable *table, const char *heading, gboolean numeric)
{
  g_array_append_val (table->columns, ((Column){ numeric }));
  table->has_headings |= heading != NULL;
  ll_page_table_add (table, heading);
}

void
ll_page_table_stress_row (LlPageTable *table)
{
  g_hash_table_add (table->stressed, GUINT_TO_POINTER ((table->cells->len - 1) / table->columns->len));
}

static guint
count_rows (const LlPageTable *table)
{
  return table->cells->len / MAX (table->columns->len, 1);
}

static Column *
column_at (const LlPageTable *table, guint index)
{
  return &g_array_index (table->columns, Column, index);
}

/* The cell in the table's own layout, wrapped to its column once that has a width. */
static PangoLayout *
lay_out (const LlPageTable *table, guint row, guint index, gboolean wrapped)
{
  const Column *column = column_at (table, index);
  PangoLayout *layout = row == 0 || g_hash_table_contains (table->stressed, GUINT_TO_POINTER (row))
                            ? table->bold
                            : table->plain;

  pango_layout_set_text (layout, table->cells->pdata[row * table->columns->len + index], -1);
  pango_layout_set_alignment (layout, column->numeric ? PANGO_ALIGN_RIGHT : PANGO_ALIGN_LEFT);
  pango_layout_set_width (layout, wrapped ? pango_units_from_double (column->width - 2 * SIDE_PADDING) : -1);
  return layout;
}

static double
total_width (const LlPageTable *table, double widest)
{
  double total = 0;

  for (guint c = 0; c < table->columns->len; c++)
    total += MIN (column_at (table, c)->width, widest);
  return total;
}

/* The widest columns give way until all fit, and what room is left is shared. */
static void
fit_columns (LlPageTable *table, const LlFlow *flow)
{
  double widest = flow->width;

  for (guint row = 0; row < count_rows (table) && !g_cancellable_is_cancelled (flow->work->cancellable);
       row++)
    for (guint c = 0; c < table->columns->len; c++)
      {
        double width;

        ll_text_layout_size (lay_out (table, row, c, FALSE), &width, NULL);
        column_at (table, c)->width = MAX (column_at (table, c)->width, width + 2 * SIDE_PADDING + 0.5);
      }
  while (total_width (table, widest) > flow->width)
    widest -= 1;

  double spare = (flow->width - total_width (table, widest)) / table->columns->len;

  for (guint c = 0; c < table->columns->len; c++)
    column_at (table, c)->width = MIN (column_at (table, c)->width, widest) + spare;
}

static void
measure_rows (LlPageTable *table, const LlFlow *flow)
{
  table->heights = g_new0 (double, count_rows (table) + 1);
  fit_columns (table, flow);
  for (guint row = !table->has_headings;
       row < count_rows (table) && !g_cancellable_is_cancelled (flow->work->cancellable); row++)
    for (guint c = 0; c < table->columns->len; c++)
      {
        double height;

        ll_text_layout_size (lay_out (table, row, c, TRUE), NULL, &height);
        table->heights[row] = MAX (table->heights[row], height + 2 * ROW_PADDING);
      }
}

static double
height_of (const LlPageTable *table, guint first, guint count)
{
  double height = 0;

  for (guint row = first; row < MIN (first + count, count_rows (table)); row++)
    height += table->heights[row];
  return height;
}

double
ll_page_table_measure (LlPageTable *table, const LlFlow *flow)
{
  if (table->heights == NULL)
    measure_rows (table, flow);

  double whole = height_of (table, 0, count_rows (table));

  if (count_rows (table) <= 1 + ROWS_KEPT_WHOLE && whole < TALLEST_CELL)
    return whole;
  return MAX (height_of (table, 0, 2), MIN (height_of (table, 0, 1 + LEAST_ROWS_ON_A_PAGE), TALLEST_CELL));
}

static void
draw_row (const LlPageTable *table, const LlFlow *flow, guint row)
{
  double x = flow->left, bottom = flow->y + table->heights[row];

  ll_set_colour (flow->cr, flow->theme->text, 1);
  for (guint c = 0; c < table->columns->len; c++)
    {
      const Column *column = column_at (table, c);

      ll_text_layout_draw (flow->cr, lay_out (table, row, c, TRUE),
                           column->numeric ? x + column->width - SIDE_PADDING : x + SIDE_PADDING,
                           row == 0 ? bottom - ROW_PADDING : flow->y + ROW_PADDING, column->numeric,
                           row == 0);
      x += column->width;
    }
  ll_set_colour (flow->cr, row == 0 ? flow->theme->text : flow->theme->grid, 1);
  cairo_set_line_width (flow->cr, row == 0 ? 0.7 : 0.4);
  cairo_move_to (flow->cr, flow->left, bottom);
  cairo_line_to (flow->cr, x, bottom);
  cairo_stroke (flow->cr);
}

static void
flow_row (const LlPageTable *table, LlFlow *flow, guint row)
{
  if (flow->cr != NULL && table->heights[row] > 0)
    draw_row (table, flow, row);
  flow->y += table->heights[row];
}

void
ll_page_table_flow (LlPageTable *table, LlFlow *flow)
{
  guint n_rows = count_rows (table);

  flow_row (table, flow, 0);
  for (guint row = 1; row < n_rows && !g_cancellable_is_cancelled (flow->work->cancellable); row++)
    {
      /* The last row does not stand alone on a page. */
      if (ll_flow_make_room (flow, height_of (table, row, row > 1 && row + 2 == n_rows ? 2 : 1)))
        flow_row (table, flow, 0);
      flow_row (table, flow, row);
    }
}
