/* The remedies side by side: the free changes first, and then more wavelengths, converters and fibres. It
 * needs neither a forecast nor prices. Of the request only `target` counts. */
#pragma once

#include "core/plan/forecast/ll-forecast.h"
#include "core/study/ll-sweep.h"

typedef enum
{
  LL_REMEDY_NONE, /* the network as it stands */
  LL_REMEDY_FREE,
  LL_REMEDY_CAPACITY, /* more of the model's first dimension, such as wavelengths */
  LL_REMEDY_CONVERTERS,
  LL_REMEDY_FIBRES,
} LlRemedyKind;

typedef struct
{
  LlRemedyKind kind;
  GArray *settings;  /* of LlSetting: the keys that it changes */
  GArray *purchases; /* of LlPurchase, all in year 0 */
  double price;      /* 0 if it is free, and NAN if the study gives none */

  LlFaring today;

  /* When it runs out, in years, which may be after the forecast's last. It is 0 if it misses today, INFINITY
   * if no end was found, and NAN if the study's traffic does not grow. */
  double lasts;

  /* The traffic at which it runs out, as a multiple of today's; NAN if none was found. */
  double carries;

  const LlModel *model; /* whose words name it */
} LlRemedy;

typedef struct
{
  LlPlanAnswer base; /* request.target is always set. After Stop it has the remedies found so far. */
  LlTerms terms;
  GArray *remedies; /* of LlRemedy: LL_REMEDY_NONE first, and then only those that gain something */
} LlRemedies;
G_DEFINE_AUTOPTR_CLEANUP_FUNC (LlRemedies, ll_part_unref)

/* Every model can be asked. It has no `apply`: see ll_remedy_apply. */
extern const LlQuestion ll_remedies_question;

static inline const LlRemedy *
ll_remedies_at (const LlRemedies *remedies, guint index)
{
  return &g_array_index (remedies->remedies, LlRemedy, index);
}

/* After an error @study is unchanged. */
gboolean ll_remedy_apply (const LlRemedy *remedy, LlStudy *study, GError **error);

/* "As it stands", "Assignment: First fit, Paths: 2", "Wavelengths: 64" or "4 more fibres". */
char *ll_remedy_name (const LlRemedy *remedy);

/* Where its purchases go: "Brill – Corve, Corve – Dunmere (2)"; NULL if it has none. */
char *ll_remedy_name_places (const LlRemedy *remedy, const LlNetwork *network);

enum
{
  LL_REMEDY_COLUMN_NAME,
  LL_REMEDY_COLUMN_PRICE,   /* "Free", "183 500 EUR" or "Unknown" */
  LL_REMEDY_COLUMN_TODAY,   /* the blocking, and the circuits that do not fit */
  LL_REMEDY_COLUMN_CARRIES, /* "+38%" of today's traffic */
  LL_REMEDY_COLUMN_LASTS,   /* only if the traffic grows */
};

/* The headings, and then a row for each remedy. */
LlTextTable *ll_remedies_tabulate (const LlRemedies *remedies, LlDecimalMark mark);
