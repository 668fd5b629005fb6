/* Results as a table with the methods side by side, filtered and sorted. It holds no text but its titles:
 * cells are written when they are asked for. Immutable, and safe on any thread. */
#pragma once

#include "core/run/ll-results.h"

typedef enum
{
  LL_COLUMN_SWEEP,
  LL_COLUMN_ITEM,
  LL_COLUMN_METRIC,
  LL_COLUMN_VALUE,
  LL_COLUMN_INTERVAL,
  LL_COLUMN_RATIO,   /* of an analysis to the simulation */
  LL_COLUMN_VERDICT, /* whether it lies in the interval */
} LlColumnKind;

typedef struct
{
  LlColumnKind kind;
  guint index; /* of the sweep, or of the method */
  char *id;    /* the same in the next table, while the column means the same */
  char *title;
} LlColumn;

typedef enum
{
  LL_ROWS_SWEEP,      /* each point of the sweeps */
  LL_ROWS_ITEMS,      /* every item at the study's own values */
  LL_ROWS_COMPARISON, /* those, with each analysis held against the simulation */
  LL_ROWS_WORST,      /* the blocking of routes, or of the model's own items, the worst first */
  LL_ROWS_LINKS,      /* the utilisation of links, the busiest first */
} LlRowScope;

typedef struct
{
  LlRowScope scope;
  char *filter;  /* may be NULL */
  char *sort_by; /* a column's id; NULL keeps the results' order */
  gboolean descending;
  gboolean per_cent; /* for blocking and utilisation */
} LlRowQuery;

void ll_row_query_clear (LlRowQuery *query);

typedef struct _LlResultRows LlResultRows;

/* @results may be NULL. Returns NULL if cancelled. */
LlResultRows *ll_result_rows_new (const LlStudy *study, const LlResults *results, const LlRowQuery *query,
                                  GCancellable *cancellable);
LlResultRows *ll_result_rows_ref (const LlResultRows *rows);
void ll_result_rows_unref (LlResultRows *rows);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (LlResultRows, ll_result_rows_unref)

guint ll_result_rows_count (const LlResultRows *rows);
guint ll_result_rows_count_unfiltered (const LlResultRows *rows);
guint ll_result_rows_count_columns (const LlResultRows *rows);
const LlColumn *ll_result_rows_column (const LlResultRows *rows, guint index);

/* NULL if there is none. */
const LlColumn *ll_result_rows_find_column (const LlResultRows *rows, const char *id);

/* Whether the results have rows of that scope. A comparison needs an analysis. */
gboolean ll_result_rows_offer (const LlResultRows *rows, LlRowScope scope);

/* Whether the worst items are routes. */
gboolean ll_result_rows_have_routes (const LlResultRows *rows);

/* A line that sums a comparison up, filter or none; NULL for other rows. */
const char *ll_result_rows_summary (const LlResultRows *rows);

const char *ll_result_rows_item (const LlResultRows *rows, guint position);

/* With the user's decimal mark. */
char *ll_result_rows_text (const LlResultRows *rows, guint position, const LlColumn *column);

/* The entry that a cell's number comes from, or NULL. */
const LlEntry *ll_result_rows_entry (const LlResultRows *rows, guint position, const LlColumn *column);

/* For a spreadsheet: a header and the rows at @positions, a GArray of guint, with tabs and all digits. */
char *ll_result_rows_to_text (const LlResultRows *rows, const GArray *positions);
