/* What the steps of reading a table of links share. */
#pragma once

#include "core/formats/import/ll-columns.h"
#include "core/formats/import/ll-table.h"
#include "core/formats/import/tables/ll-table-network.h"

#define LL_SAMPLE_ROWS 200

/* A simulator's "infinity" is at least this. */
#define LL_MIN_SENTINEL 999

typedef struct
{
  guint size;
  gboolean has_header, has_row_names;
} LlMatrixLayout;

typedef struct
{
  LlTable *table;
  LlBuilder *builder;
  const LlTableChoices *wanted;
  LlTableReport *report;

  /* From finding the table. */
  LlTablePlace body;
  GPtrArray *sample;  /* of LlTableRow, from the body on */
  guint header_width; /* LL_NONE without a header */
  guint stated_links; /* by a line of counts, or 0 */
  LlMatrixLayout matrix;

  /* From recognising the columns. */
  guint columns[LL_ROLE_DIRECTION + 1]; /* by role, or LL_NONE */
  LlDirectionColumn direction_kind;
  gboolean ends_are_whole; /* numbers, so that 1.0 is node 1 */

  GHashTable *ids; /* the builder's, by folded name */
  gboolean merged_names;
} LlTableReading;

/* Unless the user has made the choice that settles it. */
void ll_reading_doubt (LlTableReading *reading, LlDoubt doubt);

/* Declares the node if it is new. Names that differ only in letter case are one node, spelt as it first was.
 */
const char *ll_reading_node (LlTableReading *reading, const char *name, GError **error);

/* Sets the length or the fibres of @edge from a cell, which may be empty. */
gboolean ll_reading_set_length (LlTableReading *reading, const char *cell, LlLengthUnit unit, LlRawEdge *edge,
                                GError **error);
gboolean ll_reading_set_fibres (LlTableReading *reading, const char *cell, LlRawEdge *edge, GError **error);

/* Copies up to @count rows from @place on. */
GPtrArray *ll_rows_take (LlTable *table, LlTablePlace place, guint count);

/* What the sample has in a column. */
typedef struct
{
  guint filled, distinct, lengths, units;
  gboolean counts_up; /* by one from row to row */
  gboolean is_all_ones;
} LlColumnContent;

/* A cell is "" in a column that its row does not have. */
const char *ll_sample_cell (const LlTableReading *reading, guint row, guint column);
guint ll_sample_width (const LlTableReading *reading);
LlColumnContent ll_sample_survey (const LlTableReading *reading, guint column);

gboolean ll_is_number (const char *text);

/* FALSE unless @text is only digits, and few enough. */
gboolean ll_parse_count (const char *text, guint *count);

/* ll-table-body.c. The first changes to blanks where they, and not the separator, part the rows evenly. The
 * second passes over titles, counts and the header, which it keeps. */
gboolean ll_body_settle_separator (LlTableReading *reading);
gboolean ll_body_find (LlTableReading *reading);

/* A count may be of links or of directions, and so may the rows. */
gboolean ll_lists_that_many (guint rows, guint links);

/* For each shape, a find leaves the body and the roles set, and a read fills in the builder. */
gboolean ll_matrix_find (LlTableReading *reading);
gboolean ll_matrix_read (LlTableReading *reading, GError **error);
gboolean ll_neighbours_find (LlTableReading *reading);
gboolean ll_neighbours_read (LlTableReading *reading, GError **error);
gboolean ll_links_find (LlTableReading *reading, GError **error);
gboolean ll_links_read (LlTableReading *reading, GError **error);

gboolean ll_cell_is_no_link (const char *cell);

/* ll-link-ends.c: steps of ll_links_find. */
void ll_links_head_row_names (LlTableReading *reading);
gboolean ll_links_find_ends (LlTableReading *reading, GError **error);

/* ll-not-links.c: tables that are something else. The last returns FALSE. */
gboolean ll_table_is_traffic_matrix (LlTable *table);
gboolean ll_check_not_flawed_matrix (const GPtrArray *rows, GError **error);
gboolean ll_refuse_traffic (GError **error, const char *what);

/* ll-link-tidy.c: what follows the last row. */
void ll_settle_listing (LlTableReading *reading);
void ll_note_like_names (const LlBuilder *builder);
void ll_order_numbered_nodes (LlBuilder *builder);

/* Joins the two links at each node that @is_inline marks, and drops the node. Gives how many were dropped. */
guint ll_splice_nodes (LlBuilder *builder, const guint8 *is_inline);

/* ll-node-table.c. @by_order is for links whose nodes have no names, and so follow the table's rows. */
gboolean ll_row_heads_nodes (const LlTable *table);
gboolean ll_is_node_table (const LlSheet *sheet);
gboolean ll_node_table_apply (const LlSheet *sheet, gboolean keeps_unlinked, gboolean by_order,
                              LlBuilder *builder, GError **error);
