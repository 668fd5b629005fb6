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

/* The only column for the role, or LL_NONE. */
static guint
find_only_column (const LlTable *table, LlTrafficColumn role)
{
  guint found = LL_NONE, count = 0;

  for (guint column = 0; column < table->width; column++)
    if (ll_traffic_column_named (ll_table_cell (table, column)) == role && count++ == 0)
      found = column;
  return count == 1 ? found : LL_NONE;
}

static gboolean
is_spare (const LlTable *table, const LlTrafficLayout *layout, guint column)
{
  return column != layout->source && column != layout->target && column != layout->route
         && *ll_table_cell (table, column) != '\0';
}

/* How surely a heading is that of the traffic. A rate without a unit could be anything's. */
static guint
rank_heading (const char *name)
{
  LlTrafficColumn role = ll_traffic_column_named (name);

  if (strcmp (ll_keyword (name).text, "weight") == 0)
    return 4;
  if (role == LL_COLUMN_RATE)
    return ll_amount_unit_is_known (ll_amount_unit_named (name)) ? 3 : 2;
  return role == LL_COLUMN_TRAFFIC ? 3 : 1;
}

static void
report_columns (const LlTable *table, const LlTrafficLayout *layout, LlNotices *notices)
{
  g_autoptr (GString) unread = g_string_new (NULL);
  LlWord weight = ll_excerpt (ll_table_cell (table, layout->weight));

  for (guint column = 0; column < table->width; column++)
    if (is_spare (table, layout, column) && column != layout->weight && column != layout->count)
      ll_excerpt_list_add (unread, ll_table_cell (table, column));
  if (layout->count != LL_NONE)
    ll_notices_add (notices, NULL, _ ("The traffic is the column “%s” times the column “%s”."),
                    ll_excerpt (ll_table_cell (table, layout->count)).text, weight.text);
  else if (unread->len > 0)
    ll_notices_add (notices, NULL, _ ("The traffic was read from the column “%s”."), weight.text);
  if (unread->len > 0)
    ll_notices_add (notices, NULL, _ ("Columns not read: %s."), unread->str);
}

/* The traffic is in the column called "weight", else the only one with a name for traffic, else the only
 * other one. If that is a rate, a count multiplies it. */
static gboolean
recognise_columns (LlTable *table, LlTrafficLayout *layout, LlNotices *notices, GError **error)
{
  g_autoptr (GString) names = g_string_new (NULL);
  guint best_rank = 0, equals = 0;

  ll_table_keep_header (table);
  if (strcmp (ll_table_cell (table, table->width - 1), LL_ROUTE_COLUMN) == 0)
    layout->route = table->width - 1;
  for (guint column = 0; column < table->width; column++)
    {
      if (!is_spare (table, layout, column))
        continue;

      guint rank = rank_heading (ll_table_cell (table, column));

      ll_excerpt_list_add (names, ll_table_cell (table, column));
      equals = rank > best_rank ? 1 : equals + (rank == best_rank);
      if (rank > best_rank)
        {
          best_rank = rank;
          layout->weight = column;
        }
    }
  if (equals > 1)
    return ll_bad_input (error,
                         _ ("The traffic could be in any of the columns %s. Call the right one “weight”."),
                         names->str)
           || ll_fail_at_line (error, table->row.line);
  layout->unit = ll_amount_unit_named (ll_table_cell (table, layout->weight));
  if (ll_traffic_column_named (ll_table_cell (table, layout->weight)) == LL_COLUMN_RATE)
    layout->count = find_only_column (table, LL_COLUMN_COUNT);
  report_columns (table, layout, notices);
  /* A header may leave the third column without a name. */
  if (equals == 0 && layout->route == LL_NONE)
    layout->weight = table->width;
  if (layout->route == LL_NONE)
    layout->header_width = MAX (table->starts->len, layout->weight + 1);
  return TRUE;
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
          known += ll_table_is_number (table, column) || ll_node_finder_knows (finder, cell);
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
          shape.empty_diagonal &= !(ll_typed_number (ll_table_cell (table, shape.rows)).value > 0);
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
  return !ll_table_is_number (table, column) && !ll_is_blank (ll_table_cell (table, column));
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
  layout->is_matrix = TRUE;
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
  *layout =
      (LlTrafficLayout){ .weight = LL_NONE, .count = LL_NONE, .route = LL_NONE, .header_width = LL_NONE };
  if (ll_table_find_header (table, &layout->source, &layout->target)
      && !(layout->source + layout->target > 1
           && ll_node_finder_knows (finder, ll_table_cell (table, layout->source))
           && ll_node_finder_knows (finder, ll_table_cell (table, layout->target))))
    {
      layout->body = table->next;
      return recognise_columns (table, layout, notices, error);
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
  if (!is_list (table, finder, &shape, n_nodes))
    {
      describe_matrix (table, finder, &shape, n_nodes, layout);
      return TRUE;
    }

  gboolean headed = is_word (table, 2) && !ll_node_finder_knows (finder, ll_table_cell (table, 0))
                    && !ll_node_finder_knows (finder, ll_table_cell (table, 1));

  layout->source = 0;
  layout->target = 1;
  layout->weight = 2;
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
