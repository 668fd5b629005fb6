/* Traffic as it was typed, pasted or imported, and how it becomes a study's calls and circuits. */
#pragma once

#include "core/base/ll-notices.h"
#include "core/traffic/ll-amount.h"
#include "core/traffic/ll-traffic.h"

typedef enum
{
  LL_KIND_UNSTATED,
  LL_KIND_CALLS,
  LL_KIND_CIRCUITS,
} LlTrafficKind;

typedef struct
{
  /* Of LlDemand, with every year in the row's unit. Where that is a bit rate, so is `gbps`. */
  GArray *demands;
  LlAmountUnit unit;        /* as the heading has it */
  guint first_year;         /* that heads the column of year 0, or 0 */
  gboolean has_named_layer; /* its file has the layer that was asked for */

  /* Whether some row with traffic leaves these to the table. */
  gboolean lacks_unit, lacks_kind;
  gboolean has_bit_rates; /* some row says so itself */
  GArray *marks;          /* private: what each row says of itself */
} LlGivenTraffic;

LlGivenTraffic *ll_given_traffic_new (void);
LlGivenTraffic *ll_given_traffic_ref (LlGivenTraffic *given);
void ll_given_traffic_unref (LlGivenTraffic *given);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (LlGivenTraffic, ll_given_traffic_unref)

/* Appends a copy of @row. @unit and @kind may be unstated. */
LlDemand *ll_given_traffic_add (LlGivenTraffic *given, const LlDemand *row, LlAmountUnit unit,
                                LlTrafficKind kind);

/* What the rows are that do not say. */
typedef struct
{
  LlAmountUnit unit;  /* if it is not known: shares for calls, and a count for circuits */
  LlTrafficKind kind; /* if it is unstated: calls */
  double line_rate;   /* in Gb/s; 0 for the study's */
} LlTrafficReading;

typedef struct
{
  GArray *calls, *circuits;  /* of LlDemand; either may be empty */
  double erlangs_per_weight; /* of the calls, which keep their numbers if all have one unit; NAN for shares */
} LlConvertedTraffic;

void ll_converted_traffic_clear (LlConvertedTraffic *converted);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (LlConvertedTraffic, ll_converted_traffic_clear)

/* A circuit takes whole wavelengths. @study, which is not yet shared, gets the first year and the line rate,
 * and loses the default calls that nobody asked for if only circuits are given. */
gboolean ll_given_traffic_convert (const LlGivenTraffic *given, LlStudy *study,
                                   const LlTrafficReading *reading, LlConvertedTraffic *converted,
                                   LlNotices *notices, GError **error);

/* Converts it, and gives the study each kind that there is, as ll_traffic_set or ll_traffic_replace does. */
gboolean ll_given_traffic_apply (const LlGivenTraffic *given, LlStudy *study, const LlTrafficReading *reading,
                                 gboolean replace, LlNotices *notices, GError **error);

/* How it would be converted, as in "800 Gb/s make 8 Erlangs of calls. A wavelength carries 100 Gb/s."; empty
 * where nothing is. NULL, with the error, if it cannot be. */
char *ll_given_traffic_explain (const LlGivenTraffic *given, const LlStudy *study,
                                const LlTrafficReading *reading, GError **error);

/* One amount with a known unit, in Erlangs of calls or in circuits. Shares stay as they are. */
double ll_amount_convert (LlAmount amount, const LlStudy *study, LlTrafficKind kind);

/* Why calls and circuits differ. */
const char *ll_traffic_explain_kinds (void);
