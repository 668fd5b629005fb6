/* What a table's headings, and the words in its cells, mean. */
#pragma once

#include "core/formats/import/ll-words.h"
#include "core/traffic/ll-amount.h"

/* Of a heading, such as "Traffic (Erl)", or of a unit by itself. */
LlAmountUnit ll_amount_unit_named (const char *text);

typedef enum
{
  LL_COLUMN_OTHER,
  LL_COLUMN_TRAFFIC, /* a row's whole amount */
  LL_COLUMN_COUNT,   /* of like circuits */
  LL_COLUMN_RATE,    /* of each of them */
} LlTrafficColumn;

LlTrafficColumn ll_traffic_column_named (const char *heading);

/* How surely a column says whether links are one-way. */
typedef enum
{
  LL_DIRECTION_COLUMN_NONE,
  LL_DIRECTION_COLUMN_TYPE,      /* Gephi's, or else about something else */
  LL_DIRECTION_COLUMN_DIRECTION, /* it is, but in any words */
  LL_DIRECTION_COLUMN_FLAG,      /* yes is one-way */
} LlDirectionColumn;

LlDirectionColumn ll_direction_column_named (const char *heading);

/* FALSE if @text is no word for one-way or two-way that we know. */
gboolean ll_parse_direction (const char *text, gboolean *one_way);
