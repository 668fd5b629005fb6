/* Amounts of traffic as engineers write them: 8, 8 Erl, 4 wavelengths, 800G, 1.2 Tb/s or 2 x 400G. */
#pragma once

#include <glib.h>

typedef enum
{
  LL_AMOUNT_UNSTATED,
  LL_AMOUNT_WEIGHT, /* shares of a load */
  LL_AMOUNT_ERLANGS,
  LL_AMOUNT_WAVELENGTHS,
  LL_AMOUNT_KBPS,
  LL_AMOUNT_MBPS,
  LL_AMOUNT_GBPS,
  LL_AMOUNT_TBPS,
  LL_AMOUNT_OTHER, /* it seems to name a unit, and none of these */
} LlAmountUnit;

static inline gboolean
ll_amount_unit_is_known (LlAmountUnit unit)
{
  return unit != LL_AMOUNT_UNSTATED && unit != LL_AMOUNT_OTHER;
}

/* The Gb/s in one of a unit of bit rate; 0 for any other. */
double ll_amount_unit_gbps (LlAmountUnit unit);

/* Translated, for a known unit. */
const char *ll_amount_unit_label (LlAmountUnit unit);

typedef struct
{
  double value; /* of all together; NAN for none */
  double each;  /* in "2 x 400G", the 400; else 0 */
  LlAmountUnit unit;
} LlAmount;

/* Reads one number in the caller's notation, and gives NAN for text that is none. */
typedef gboolean (*LlNumberReader) (gpointer data, const char *text, double *value, GError **error);

/* Any bit rate comes out in Gb/s. Text that is no amount gives NAN; the errors are those of @read. */
gboolean ll_amount_parse (const char *text, LlNumberReader read, gpointer data, LlAmount *amount,
                          GError **error);
