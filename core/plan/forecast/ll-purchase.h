/* What is bought, and how prices and years are put into words. */
#pragma once

#include "core/plan/links/ll-link-answer.h"

typedef enum
{
  LL_PURCHASE_FIBRE,
  LL_PURCHASE_CONVERTER,
  LL_PURCHASE_TRANSPONDER, /* counted from the circuits, and not chosen */
} LlPurchaseKind;

/* As files spell them, by LlPurchaseKind. */
extern const LlChoice ll_purchase_kinds[];

typedef struct
{
  guint year; /* the first that needs it */
  LlPurchaseKind kind;
  LlEnds ends; /* a fibre's link; a converter has only a source, and transponders have neither */
  guint count;
  double price; /* of each; NAN if the study gives none */

  /* Of a fibre. */
  guint had;  /* the link's fibres before this purchase */
  double use; /* how full the link would be without this year's purchases; NAN if unknown */
} LlPurchase;

/* An empty list of LlPurchase, which frees what is removed from it. */
GArray *ll_purchases_new (void);

static inline const LlPurchase *
ll_purchase_at (const GArray *purchases, guint index)
{
  return &g_array_index (purchases, LlPurchase, index);
}

/* Of those that have a price, in the years @from to @to. */
double ll_purchases_cost (const GArray *purchases, guint from, guint to);

/* Puts those up to @year in service, unless they are. After an error @study is unchanged. */
gboolean ll_purchases_apply (const GArray *purchases, guint year, LlStudy *study, GError **error);

/* The reverse. */
void ll_purchases_take_back (const GArray *purchases, guint year, LlNetwork *network);

/* Of a fibre or a converter. @finder is that of @network. */
gboolean ll_purchase_is_in_service (const LlPurchase *purchase, const LlNetwork *network,
                                    const LlLinkFinder *finder);

/* What the words of an answer take from the study that it was asked of. */
typedef struct
{
  guint first_year; /* the calendar's for year 0, or 0 for none */
  gboolean priced;  /* otherwise each fibre costs 1, and no price is shown */
  char *currency;   /* may be NULL */
} LlTerms;

LlTerms ll_terms_of (const LlStudy *study);
void ll_terms_clear (LlTerms *terms);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (LlTerms, ll_terms_clear)

/* "2029"; or "Today" and "Year 2". */
char *ll_terms_year_text (const LlTerms *terms, guint year);

/* "November 2029", with year 0 as January of the first year; or "2.9 years". */
char *ll_terms_date_text (const LlTerms *terms, double years, LlDecimalMark mark);

/* "183 500 EUR", or a dash for NAN. */
char *ll_terms_price_text (const LlTerms *terms, double price, LlDecimalMark mark);

/* "2 fibres", "1 converter" or "4 transponders". Some models' converters are regenerators. */
char *ll_purchase_count_text (LlPurchaseKind kind, guint count, const LlModel *model);

/* "Fibre", "Converter", "Regenerator" or "Transponder". */
const char *ll_purchase_kind_label (LlPurchaseKind kind, const LlModel *model);

/* "Brill – Corve", "Brill", or "" for transponders. */
char *ll_purchase_name_place (const LlPurchase *purchase, const LlNetwork *network);
