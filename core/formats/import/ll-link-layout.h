/* Tells how a table of links is laid out, and what its columns hold. */
#pragma once

#include "core/formats/import/ll-attributes.h"
#include "core/formats/import/ll-columns.h"
#include "core/formats/import/ll-table.h"

typedef struct
{
  gboolean is_adjacency; /* each row is a node and then its neighbours, and the columns below do not count */

  guint source, target, length, fibres, direction; /* columns; the last three may be LL_NONE */
  guint header_width;                              /* LL_NONE without a header */
  LlAttribute length_kind;
  LlDirectionColumn direction_kind;
} LlLinkLayout;

/* Leaves the table before its first row of data. */
gboolean ll_link_find_layout (LlTable *table, LlLinkLayout *layout, LlNotices *notices, GError **error);
