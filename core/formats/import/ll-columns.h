/* What a table's headings, and the words in its cells, mean. */
#pragma once

#include "core/formats/import/ll-words.h"

/* What a file says that its amounts of traffic are in. */
typedef enum
{
  LL_AMOUNT_UNSTATED,
  LL_AMOUNT_WEIGHT, /* shares of a load */
  LL_AMOUNT_ERLANGS,
  LL_AMOUNT_KBPS,
  LL_AMOUNT_MBPS,
  LL_AMOUNT_GBPS,
  LL_AMOUNT_TBPS,
  LL_AMOUNT_OTHER, /* it seems to name a unit, and none of these */
} LlAmountUnit;

/* Of a heading, such as "Traffic (Erl)", or of a unit by itself. */
LlAmountUnit ll_amount_unit_named (const char *text);

static inline gboolean
ll_amount_unit_is_known (LlAmountUnit unit)
{
  return unit != LL_AMOUNT_UNSTATED && unit != LL_AMOUNT_OTHER;
}

/* The Gb/s in one of a unit of bit rate; 0 for any other. */
double ll_amount_unit_gbps (LlAmountUnit unit);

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
