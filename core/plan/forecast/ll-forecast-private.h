/* The parts of the two questions that are in their other files. ll-question.h describes them. */
#pragma once

#include "core/plan/forecast/ll-remedies.h"

gboolean ll_forecast_read (gpointer answer, LlMembers *members, GError **error);
void ll_forecast_write (gconstpointer answer, LlJsonWriter *writer);
void ll_forecast_summarize (gconstpointer answer, const LlStudy *study, LlDecimalMark mark, GString *text);

gboolean ll_remedies_read (gpointer answer, LlMembers *members, GError **error);
void ll_remedies_write (gconstpointer answer, LlJsonWriter *writer);
void ll_remedies_summarize (gconstpointer answer, const LlStudy *study, LlDecimalMark mark, GString *text);

/* The members `purchases` and `remedies`, which the command gives as the file has them. */
void ll_purchases_write (LlJsonWriter *writer, const GArray *purchases, gboolean spread);
void ll_remedies_write_list (LlJsonWriter *writer, const LlRemedies *remedies);

/* The study at each year of its forecast. It fails if none has traffic. */
GPtrArray *ll_study_list_years (const LlStudy *study, GError **error);

/* As an answer gives the time at which it runs out: 0 only if it has done so. */
static inline double
ll_years_rounded (double time)
{
  return time > 0 ? fmax (round (100 * time) / 100, 0.01) : 0;
}

/* These have no numbers yet. */
void ll_year_init (LlYear *year);
LlYear *ll_years_add (GArray *years);
void ll_remedy_init (LlRemedy *remedy, LlRemedyKind kind);

/* Of a run of @method, of how the traffic grows, and if asked of the prices. */
char *ll_fingerprint_of_outlook (const LlStudy *study, const LlMethod *method, gboolean with_prices);

/* "0.18% (0.17% to 0.19%)", "3 circuits do not fit", both, or "All circuits fit". */
char *ll_faring_text (const LlFaring *faring, LlDecimalMark mark);

/* "2 fibres and 1 converter", of the years @from to @to. It leaves out transponders. */
char *ll_purchases_count_text (const GArray *purchases, guint from, guint to, const LlModel *model);

/* "Brill – Corve, Corve – Dunmere (2)", likewise, and "and 4 more" after the first @most. */
char *ll_purchases_name_places (const GArray *purchases, guint from, guint to, guint most,
                                const LlNetwork *network);
