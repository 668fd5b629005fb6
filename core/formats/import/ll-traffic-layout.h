/* Tells how a table of traffic is laid out. */
#pragma once

#include "core/base/ll-limits.h"
#include "core/formats/import/ll-columns.h"
#include "core/formats/import/ll-node-finder.h"
#include "core/formats/import/ll-table.h"
#include "core/traffic/ll-given-traffic.h"

/* Heads the column where a demand's pinned path starts, a node to a cell. */
#define LL_ROUTE_COLUMN "pinned_route"

typedef enum
{
  LL_TRAFFIC_LIST,
  LL_TRAFFIC_MATRIX,
  LL_TRAFFIC_FLAT_MATRIX, /* a whole matrix to a line, as in a series of measurements */
} LlTrafficShape;

typedef struct
{
  guint column, year;
} LlYearColumn;

typedef struct
{
  LlTrafficShape shape;
  LlTablePlace body; /* the first row of data */
  LlAmountUnit unit; /* as the header has it */

  /* A list's columns. All but the ends may be LL_NONE. With a rate in `each`, the amounts are counts. */
  guint source, target, each, kind, growth, route;
  LlYearColumn amounts[LL_MAX_YEARS + 2]; /* in order from year 0, which is always there */
  guint n_amounts;
  guint first_year;   /* what the header calls year 0, or 0 */
  guint header_width; /* LL_NONE if rows may be of any width */

  /* A matrix. An axis without names has the nodes in the network's order. */
  gboolean has_header, has_row_names;
  LlTablePlace header;
  guint first_name;  /* the header's column that names the first column of numbers */
  guint name_column; /* of the rows' names: the first, or else the last */
  guint rows, columns;
} LlTrafficLayout;

gboolean ll_traffic_find_layout (LlTable *table, const LlNodeFinder *finder, guint n_nodes,
                                 LlTrafficLayout *layout, LlNotices *notices, GError **error);

/* The table is at the header of a list, whose ends are in @layout. */
gboolean ll_traffic_recognise_columns (LlTable *table, LlTrafficLayout *layout, LlNotices *notices,
                                       GError **error);

LlTrafficKind ll_traffic_kind_named (const char *text);

/* A cell's amount, with no care for the decimal mark. */
LlAmount ll_table_peek_amount (const LlTable *table, guint column);
