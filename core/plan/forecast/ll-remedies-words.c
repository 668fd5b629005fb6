#include "core/plan/forecast/ll-forecast-private.h"

#define CLEARLY_MORE 1.1 /* traffic, for which several changes are worth more than one */

char *
ll_remedy_name (const LlRemedy *remedy)
{
  if (remedy->kind == LL_REMEDY_NONE)
    return g_strdup (_ ("As it stands"));
  if (remedy->settings->len == 0)
    {
      g_autofree char *what = ll_purchases_count_text (remedy->purchases, 0, 0, remedy->model);

      return g_strdup_printf (_ ("Add %s"), what);
    }

  GString *name = g_string_new (NULL);

  for (guint i = 0; i < remedy->settings->len; i++)
    {
      const LlSetting *setting = &g_array_index (remedy->settings, LlSetting, i);
      const LlKey *key = setting->key;

      g_string_append_printf (name, "%s%s: %s", i > 0 ? ", " : "", _ (key->label),
                              key->kind == LL_KEY_CHOICE ? _ (key->choices[(guint) setting->value].label)
                                                         : ll_number (setting->value).text);
    }
  return g_string_free (name, FALSE);
}

char *
ll_remedy_name_places (const LlRemedy *remedy, const LlNetwork *network)
{
  return remedy->purchases->len > 0 ? ll_purchases_name_places (remedy->purchases, 0, 0, G_MAXUINT, network)
                                    : NULL;
}

static char *
describe_price (const LlRemedies *remedies, const LlRemedy *remedy, LlDecimalMark mark)
{
  if (remedy->kind <= LL_REMEDY_FREE)
    return g_strdup (remedy->kind == LL_REMEDY_NONE ? "–" : C_ ("price", "Free"));
  return isnan (remedy->price) ? g_strdup (C_ ("price", "Unknown"))
                               : ll_terms_price_text (&remedies->terms, remedy->price, mark);
}

static char *
describe_traffic (double carries)
{
  double more = round (100 * (carries - 1));
  g_autofree char *number = g_strdup_printf ("%s%.0f", carries < 1 ? "−" : "+", fabs (more));

  return isnan (carries) ? g_strdup ("–") : g_strdup_printf (_ ("%s%%"), number);
}

static char *
describe_end (const LlRemedies *remedies, double lasts, LlDecimalMark mark)
{
  if (lasts > 0 && isfinite (lasts))
    return ll_terms_date_text (&remedies->terms, lasts, mark);
  return g_strdup (lasts > 0 ? _ ("No end in sight") : _ ("Misses today"));
}

LlTextTable *
ll_remedies_tabulate (const LlRemedies *remedies, LlDecimalMark mark)
{
  gboolean grows = !isnan (ll_remedies_at (remedies, 0)->lasts);
  const char *headings[] = { _ ("Remedy"), _ ("Price"), _ ("Resulting blocking"), _ ("Room for traffic"),
                             remedies->terms.first_year > 0 ? _ ("Lasts until") : _ ("Lasts") };
  LlTextTable *table = ll_text_table_new (LL_REMEDY_COLUMN_LASTS + grows);

  for (guint i = 0; i < table->n_columns; i++)
    ll_text_table_add (table, g_strdup (headings[i]));
  for (guint i = 0; i < remedies->remedies->len; i++)
    {
      const LlRemedy *remedy = ll_remedies_at (remedies, i);

      ll_text_table_add (table, ll_remedy_name (remedy));
      ll_text_table_add (table, describe_price (remedies, remedy, mark));
      ll_text_table_add (table, ll_faring_text (&remedy->today, mark));
      ll_text_table_add (table, describe_traffic (remedy->carries));
      if (grows)
        ll_text_table_add (table, describe_end (remedies, remedy->lasts, mark));
    }
  return table;
}

/* The free remedy that carries most, of those with @several settings or of those with one; or NULL. */
static const LlRemedy *
find_best_free (const LlRemedies *remedies, gboolean several)
{
  const LlRemedy *best = NULL;

  for (guint i = 1; i < remedies->remedies->len; i++)
    {
      const LlRemedy *remedy = ll_remedies_at (remedies, i);

      if (remedy->kind == LL_REMEDY_FREE && (remedy->settings->len > 1) == several
          && (best == NULL || !(remedy->carries <= best->carries)))
        best = remedy;
    }
  return best;
}

static gboolean
is_clearly_better (const LlRemedy *remedy, const LlRemedy *other)
{
  if ((remedy->today.verdict == LL_VERDICT_MET) != (other->today.verdict == LL_VERDICT_MET))
    return remedy->today.verdict == LL_VERDICT_MET;
  return !isnan (other->carries) && !(remedy->carries < CLEARLY_MORE * other->carries);
}

void
ll_remedies_summarize (gconstpointer answer, const LlStudy *study, LlDecimalMark mark, GString *text)
{
  const LlRemedies *remedies = answer;
  const LlRemedy *present = ll_remedies_at (remedies, 0);
  const LlRemedy *single = find_best_free (remedies, FALSE), *several = find_best_free (remedies, TRUE);
  const LlRemedy *best =
      single == NULL || (several != NULL && is_clearly_better (several, single)) ? several : single;

  if (best != NULL)
    {
      g_autofree char *name = ll_remedy_name (best);

      ll_append_sentence (
          text,
          best->today.verdict != LL_VERDICT_MET ? _ ("No free change meets the target. The best is “%s”.")
          : present->today.verdict != LL_VERDICT_MET ? _ ("A free change meets the target: “%s”.")
                                                     : _ ("The best free change is “%s”."),
          name);
      if (best != single && single != NULL && single->today.verdict == LL_VERDICT_MET)
        {
          g_autofree char *alone = ll_remedy_name (single);

          ll_append_sentence (text, _ ("“%s” alone meets the target too, but runs out clearly sooner."),
                              alone);
        }
    }
  else if (present->today.verdict == LL_VERDICT_MET && isnan (present->carries)
           && remedies->remedies->len == 1)
    ll_append_sentence (text, "%s",
                        _ ("The network meets the target with no end in sight, and needs no remedy."));
  else if (!remedies->base.stopped)
    ll_append_sentence (text, "%s",
                        remedies->remedies->len > 1 ? _ ("No free change gains anything.")
                                                    : _ ("No remedy was found."));
  if (remedies->base.stopped)
    ll_append_sentence (text, "%s", _ ("The search was stopped, so there may be other remedies."));
}
