/* What the files behind ll-result-rows.h share. */
#pragma once

#include "core/study/ll-item-names.h"
#include "ui/results/ll-result-rows.h"

/* A line of the table. */
typedef struct
{
  const LlRow *row; /* of the first method that has it: for its item and metric */
  guint point;
} Line;

struct _LlResultRows
{
  LlStudy *study;
  LlResults *results;
  LlItemNames *names;
  LlItems *items;

  GPtrArray *methods;
  const LlEntry **entries; /* for each point, then each method; NULL where there is none */
  GArray *lines;           /* of Line */
  GPtrArray *cells;        /* for each line, then each method: an LlRow or NULL */
  GArray *order;           /* of guint: the lines that pass the filter */
  GArray *columns;         /* of LlColumn */
  guint simulation;        /* the place of the method that analyses are held against, or LL_NONE */
  char *summary;
  LlRowScope scope;
  guint offered; /* a bit for each LlRowScope */
  gboolean per_cent, have_routes;
};

static inline const Line *
line_at (const LlResultRows *rows, guint line)
{
  return &g_array_index (rows->lines, Line, line);
}

static inline const LlRow *
cell_at (const LlResultRows *rows, guint line, guint method)
{
  return g_ptr_array_index (rows->cells, line * rows->methods->len + method);
}

static inline const LlEntry *
entry_at (const LlResultRows *rows, guint point, guint method)
{
  return rows->entries[point * rows->methods->len + method];
}

static inline gboolean
holds_numbers (const LlColumn *column)
{
  return column->kind >= LL_COLUMN_VALUE;
}

char *ll_result_line_text (const LlResultRows *rows, guint index, const LlColumn *column);

/* An analysis beside the simulation. Both are NAN unless both methods have an up-to-date value. */
typedef struct
{
  double ratio; /* NAN too if the simulation's value is 0 */
  double side;  /* -1 below the interval, 0 inside it, 1 above it */
} LlComparison;

LlComparison ll_result_line_compare (const LlResultRows *rows, guint line, guint analysis);
char *ll_result_rows_sum_up (const LlResultRows *rows);
