/* Tells how a table of traffic is laid out. */
#pragma once

#include "core/formats/import/ll-columns.h"
#include "core/formats/import/ll-node-finder.h"
#include "core/formats/import/ll-table.h"

/* Heads the column where a demand's pinned path starts, a node to a cell. */
#define LL_ROUTE_COLUMN "pinned_route"

typedef struct
{
  gboolean is_matrix;
  LlTablePlace body; /* the first row of data */
  LlAmountUnit unit; /* as the header has it */

  /* A list's columns. The last three may be LL_NONE. A row's traffic is its weight times its count. */
  guint source, target, weight, count, route;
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
