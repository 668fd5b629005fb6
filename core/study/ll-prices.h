/* What equipment costs. All of a study's prices are in its one currency. */
#pragma once

#include "core/study/ll-study.h"

/* The numbers of `prices` as keys, for their names and limits. */
enum
{
  LL_PRICE_FIBRE,
  LL_PRICE_FIBRE_PER_KM,
  LL_PRICE_CONVERTER,
  LL_PRICE_TRANSPONDER,
};
extern const LlKey ll_price_keys[];
extern const LlKey ll_fibre_price_key; /* a link's own */

/* The member for one of those keys, to read, or to set while @study is not shared. */
double *ll_study_price_member (const LlStudy *study, guint key);

/* Whether it states any price, a link's own included. */
gboolean ll_study_has_prices (const LlStudy *study);

/* One more fibre on @link: its own price, else by its length. NAN where the prices do not say. */
double ll_study_fibre_price (const LlStudy *study, const LlLink *link);

/* That price for each link, in a new array; 1 for each in a study with no prices. An error names a link
 * that lacks the length or the price that the others have. */
double *ll_study_list_fibre_prices (const LlStudy *study, GError **error);

/* Letter case aside, and with € for EUR. */
gboolean ll_same_currency (const char *a, const char *b);

/* Reads a price for @key as people write it: 20000, 20k, 1.2M, €20000 or 20000 EUR. A currency must be
 * @currency, if that is not NULL. @named, unless NULL, gets the currency that @text names, or NULL. */
gboolean ll_price_parse (const LlKey *key, const char *text, const char *currency, double *price,
                         char **named, GError **error);

/* Gives @link the price in @text, or none for empty text. The first currency that is named becomes the
 * study's. */
gboolean ll_study_set_fibre_price (LlStudy *study, LlLink *link, const char *text, GError **error);
