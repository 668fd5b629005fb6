#include "core/formats/import/ll-traffic-layout.h"

#include <math.h>
#include <string.h>

typedef struct
{
  LlTablePlace top, second;
  guint rows, columns; /* from the top row down, without a row of totals */
  gboolean empty_diagonal;
  gboolean second_diagonal_blank;
  gboolean pairs_of_nodes; /* the first two columns name nodes, in all the first rows */
} Shape;

static gboolean
is_amount (const LlTable *table, guint column)
{
  return !isnan (ll_table_peek_amount (table, column).value);
}

/* Goes to the first row that is not a title or a detail of the export. */
static gboolean
find_top (LlTable *table, const LlNodeFinder *finder)
{
  guint widest = 0;

  ll_table_seek (table, table->top);
  for (guint row = 0; row < LL_TABLE_HEAD_ROWS && ll_table_next (table); row++)
    widest = MAX (widest, table->width);
  ll_table_seek (table, table->top);
  while (ll_table_next (table))
    {
      guint known = 0, filled = 0;

      for (guint column = 0; column < table->width; column++)
        {
          const char *cell = ll_table_cell (table, column);

          filled += *cell != '\0';
          known += is_amount (table, column) || ll_node_finder_knows (finder, cell);
        }
      if ((table->width == widest && filled + 1 >= widest && widest > 1)
          || (known == filled && table->width > 1) || (known * 2 > filled && known > 1)
          || (known == 1 && ll_table_is_number (table, 0) && table->width == 1))
        return TRUE;
    }
  return FALSE;
}

static Shape
measure (LlTable *table, const LlNodeFinder *finder)
{
  Shape shape = { .top = table->row, .second = table->next, .empty_diagonal = TRUE, .pairs_of_nodes = TRUE };

  do
    {
      const char *first = ll_table_cell (table, 0);

      if (shape.rows > 0 && ll_table_names_a_total (first) && !ll_node_finder_knows (finder, first))
        continue;
      if (shape.rows < LL_TABLE_HEAD_ROWS)
        {
          shape.empty_diagonal &= !(ll_table_peek_amount (table, shape.rows).value > 0);
          shape.pairs_of_nodes &=
              ll_node_finder_knows (finder, first) && ll_node_finder_knows (finder, ll_table_cell (table, 1));
        }
      if (shape.rows == 1)
        shape.second_diagonal_blank = ll_is_blank (ll_table_cell (table, 1));
      shape.columns = MAX (shape.columns, table->width);
      shape.rows++;
    }
  while (ll_table_next (table));
  return shape;
}

static gboolean
is_word (const LlTable *table, guint column)
{
  return !is_amount (table, column) && !ll_is_blank (ll_table_cell (table, column));
}

static guint
count_words (const LlTable *table)
{
  guint words = 0;

  for (guint column = 0; column < table->width; column++)
    words += is_word (table, column);
  return words;
}

/* Whether the cells after the first name different nodes, as far as their neighbours show. */
static gboolean
lists_nodes (const LlTable *table, const LlNodeFinder *finder)
{
  for (guint column = 1; column < table->width; column++)
    if (!ll_node_finder_knows (finder, ll_table_cell (table, column))
            ? !ll_table_names_a_total (ll_table_cell (table, column))
            : strcmp (ll_table_cell (table, column), ll_table_cell (table, column + 1)) == 0)
      return FALSE;
  return table->width > 1;
}

/* The table is at its top row, here and below. */
static gboolean
is_list (const LlTable *table, const LlNodeFinder *finder, const Shape *shape, guint n_nodes)
{
  gboolean starts_with_node = ll_node_finder_knows (finder, ll_table_cell (table, 0));

  if (shape->columns == 2)
    return n_nodes > 2 && shape->pairs_of_nodes;
  if (shape->columns != 3 || *ll_table_cell (table, 0) == '\0')
    return FALSE;
  if (n_nodes == 3 && shape->rows == 3 && !shape->pairs_of_nodes && count_words (table) <= 1
      && !starts_with_node)
    return FALSE;
  if (is_word (table, 2))
    return !ll_node_finder_knows (finder, ll_table_cell (table, 2))
           && (starts_with_node || !ll_node_finder_knows (finder, ll_table_cell (table, 1)));
  if (is_word (table, 1))
    return TRUE;
  if (n_nodes == 3 && !is_word (table, 0) && (shape->rows == 3 || shape->rows == 4))
    return shape->pairs_of_nodes && !(shape->rows == 3 && shape->empty_diagonal);
  return shape->pairs_of_nodes || (n_nodes > 2 && !(shape->rows == 3 && shape->empty_diagonal));
}

static gboolean
has_header (const LlTable *table, const LlNodeFinder *finder, const Shape *shape, guint n_nodes)
{
  guint words = count_words (table) - is_word (table, 0);

  /* One bad cell does not make a header. */
  if (words > 1 && words * 2 >= table->width)
    return TRUE;
  /* A blank corner is a header's, unless the whole diagonal is blank. */
  if (ll_is_blank (ll_table_cell (table, 0)))
    return shape->columns != n_nodes || shape->rows > n_nodes
           || (!shape->second_diagonal_blank && lists_nodes (table, finder));
  return lists_nodes (table, finder)
         && (words > 0 || shape->rows == n_nodes + 1
             || (is_word (table, 0) && !ll_node_finder_knows (finder, ll_table_cell (table, 0))));
}

static void
describe_matrix (LlTable *table, const LlNodeFinder *finder, const Shape *shape, guint n_nodes,
                 LlTrafficLayout *layout)
{
  layout->shape = LL_TRAFFIC_MATRIX;
  layout->has_header = has_header (table, finder, shape, n_nodes);
  layout->header = shape->top;
  layout->body = layout->has_header ? shape->second : shape->top;
  if (layout->has_header)
    {
      gboolean has_corner = !ll_node_finder_knows (finder, ll_table_cell (table, 0))
                            || (table->width == n_nodes + 1 && ll_table_is_number (table, 0));

      layout->first_name = has_corner;
      if (has_corner)
        layout->unit = ll_amount_unit_named (ll_table_cell (table, 0));
      layout->has_row_names = has_corner || shape->columns > table->width;
      guint after_names = table->width;

      ll_table_next (table);
      if (!has_corner && ll_table_is_number (table, 0) && is_word (table, after_names))
        layout->name_column = after_names;
      /* Nothing but words, with no name beside them, is a row of units. */
      if (*ll_table_cell (table, 0) == '\0' && layout->has_row_names && ll_table_is_units_row (table, 0, 0))
        {
          layout->body = table->next;
          layout->unit = ll_amount_unit_named (ll_table_cell (table, 1));
        }
    }
  else
    layout->has_row_names = is_word (table, 0) || (shape->columns == n_nodes + 1 && shape->rows == n_nodes);
  layout->rows = shape->rows - layout->has_header;
  layout->columns = shape->columns - layout->has_row_names;
}

gboolean
ll_traffic_find_layout (LlTable *table, const LlNodeFinder *finder, guint n_nodes, LlTrafficLayout *layout,
                        LlNotices *notices, GError **error)
{
  *layout = (LlTrafficLayout){
    .each = LL_NONE, .kind = LL_NONE, .growth = LL_NONE, .route = LL_NONE, .header_width = LL_NONE
  };
  if (ll_table_find_header (table, &layout->source, &layout->target)
      && !(layout->source + layout->target > 1
           && ll_node_finder_knows (finder, ll_table_cell (table, layout->source))
           && ll_node_finder_knows (finder, ll_table_cell (table, layout->target))))
    {
      layout->body = table->next;
      return ll_traffic_recognise_columns (table, layout, notices, error);
    }
  if (!find_top (table, finder))
    return ll_table_finish (table, error)
           && ll_bad_input (error,
                            _ ("There is no traffic here. It must be a square matrix, or rows of source, "
                               "target and weight."));

  Shape shape = measure (table, finder);

  if (!ll_table_finish (table, error))
    return FALSE;
  ll_table_seek (table, shape.top);
  ll_table_next (table);
  if (n_nodes > 2 && shape.columns == (guint64) n_nodes * n_nodes && table->width == shape.columns
      && count_words (table) == 0)
    {
      *layout = (LlTrafficLayout){ LL_TRAFFIC_FLAT_MATRIX, shape.top, .rows = shape.rows };
      return TRUE;
    }
  if (!is_list (table, finder, &shape, n_nodes))
    {
      describe_matrix (table, finder, &shape, n_nodes, layout);
      return TRUE;
    }

  gboolean headed = is_word (table, 2) && !ll_node_finder_knows (finder, ll_table_cell (table, 0))
                    && !ll_node_finder_knows (finder, ll_table_cell (table, 1));

  layout->source = 0;
  layout->target = 1;
  layout->amounts[layout->n_amounts++] = (LlYearColumn){ 2, 0 };
  layout->body = headed ? shape.second : shape.top;
  if (headed)
    {
      layout->unit = ll_amount_unit_named (ll_table_cell (table, 2));
      ll_table_keep_header (table);
    }
  if (!is_word (table, 0) && !is_word (table, 1))
    ll_notices_add (notices, NULL, _ ("The rows were read as source, target and weight."));
  return TRUE;
}
