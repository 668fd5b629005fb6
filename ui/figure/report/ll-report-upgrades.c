/* The changes that were applied, or that the bottlenecks propose, with the state before and after. */
#include "ui/figure/report/ll-report-private.h"

#include "core/plan/links/ll-bottlenecks.h"
#include "core/study/ll-prices.h"
#include "ui/figure/forecast/ll-forecast-figures.h"
#include "ui/figure/map/ll-map.h"

#define MOST_NAMED 6 /* on the first page */

/* Whether the forecast tells of all the changes, with its own before and after. */
static gboolean
is_told_by_forecast (const LlReport *report)
{
  const LlApplied *applied = report->applied;

  return report->forecast != NULL && ll_forecast_find_applied_year (report->forecast, report->study) >= 0
         && ll_change_at (applied, 0)->step == ll_change_at (applied, applied->changes->len - 1)->step;
}

gboolean
ll_report_has_changes (const LlReport *report)
{
  return report->applied != NULL && !is_told_by_forecast (report);
}

/* Both are solved afresh, so they hold whatever else has been edited since. What cannot be solved is left
 * out. */
void
ll_report_solve_before (LlReport *report, const LlWork *work)
{
  if (!ll_report_has_changes (report))
    return;

  LlWork first = ll_work_step (work, 0, 0.2), second = ll_work_step (work, 0.2, 1);
  LlPlanRequest request = { .target = ll_study_get_target (report->study), .min = NAN, .max = NAN };

  report->block_before =
      ll_work_solve (&first, _ ("Solving the design as it was"), report->before,
                     ll_model_method_of_kind (report->study->model, LL_METHOD_AUTO), FALSE, NULL);
  if (report->forecast == NULL)
    return;
  request.survive = report->forecast->base.request.survive;
  report->forecast_before = ll_question_ask (&ll_forecast_question, report->before, &request, &second, NULL);
}

static char *
describe_setting (const LlKey *key, double value)
{
  if (isnan (value))
    return g_strdup (key->unset != NULL ? _ (key->unset) : _ ("None"));
  return g_strdup (key->kind == LL_KEY_CHOICE ? _ (key->choices[(guint) value].label)
                                              : ll_number (value).text);
}

static char *
name_place (const LlChange *change, const LlNetwork *network)
{
  LlPurchase purchase = { .kind =
                              change->kind == LL_CHANGE_FIBRES ? LL_PURCHASE_FIBRE : LL_PURCHASE_CONVERTER,
                          .ends = change->ends };

  return change->kind == LL_CHANGE_SETTING ? ll_key_title (change->key)
                                           : ll_purchase_name_place (&purchase, network);
}

/* "2 fibres", or "40 → 48". */
static char *
describe_change (const LlChange *change, const LlModel *model)
{
  if (change->kind != LL_CHANGE_SETTING)
    return ll_purchase_count_text (change->kind == LL_CHANGE_FIBRES ? LL_PURCHASE_FIBRE
                                                                    : LL_PURCHASE_CONVERTER,
                                   (guint) (change->after - change->before), model);

  g_autofree char *before = describe_setting (change->key, change->before);
  g_autofree char *after = describe_setting (change->key, change->after);

  return g_strdup_printf ("%s → %s", before, after);
}

/* At the study's prices; NAN where they do not say. */
static double
price_change (const LlChange *change, const LlStudy *study, const LlLinkFinder *finder)
{
  if (change->kind != LL_CHANGE_FIBRES)
    return change->kind == LL_CHANGE_CONVERTER ? study->prices.converter : NAN;
  return (change->after - change->before)
         * ll_study_fibre_price (
             study, ll_network_link (study->network, ll_link_finder_find (finder, &change->ends)));
}

static char *
explain_change (const LlChange *change, const LlTerms *terms)
{
  if (!isnan (change->year))
    {
      g_autofree char *when = ll_terms_year_text (terms, (guint) change->year);

      return isnan (change->use) ? g_strdup_printf (_ ("Needed by the forecast (%s)"), when)
                                 : g_strdup_printf (_ ("Needed by the forecast (%s, %s full)"), when,
                                                    ll_share_text (change->use, 2, LL_MARK_POINT).text);
    }
  if (isnan (change->saves))
    return g_strdup (_ ("Chosen to meet the target"));
  if (change->in_series > 1)
    return g_strdup_printf (_ ("A fibre on each of %u links in series saves %s Erlangs"),
                            (guint) change->in_series, ll_number_rounded (change->saves, 2).text);
  return g_strdup_printf (_ ("One more fibre saves %s Erlangs"), ll_number_rounded (change->saves, 2).text);
}

/* "Brill – Corve (1 fibre); Paths (1 → 2)". */
static char *
list_changes (const LlReport *report)
{
  GString *list = g_string_new (NULL);
  guint count = report->applied->changes->len;

  for (guint i = 0; i < MIN (count, MOST_NAMED); i++)
    {
      g_autofree char *place = name_place (ll_change_at (report->applied, i), report->study->network);
      g_autofree char *change = describe_change (ll_change_at (report->applied, i), report->study->model);

      g_string_append_printf (list, "%s%s (%s)", i > 0 ? "; " : "", place, change);
    }
  g_string_append (list, count > MOST_NAMED ? "; …" : "");
  return g_string_free (list, FALSE);
}

static void
say_price (const LlReport *report, GString *text)
{
  const LlStudy *study = report->study;
  g_auto (GStrv) free_keys =
      g_strsplit (study->model->free_keys != NULL ? study->model->free_keys : "", ",", -1);
  g_autoptr (LlLinkFinder) finder = ll_link_finder_new (study->network);
  g_auto (LlTerms) terms = ll_terms_of (study);
  guint n_priced = 0, n_unknown = 0;
  double total = 0;

  for (guint i = 0; i < report->applied->changes->len; i++)
    {
      const LlChange *change = ll_change_at (report->applied, i);
      double price = terms.priced ? price_change (change, study, finder) : NAN;

      if (!isnan (price))
        {
          total += price;
          n_priced++;
        }
      else if (change->kind != LL_CHANGE_SETTING
               || !g_strv_contains ((const char *const *) free_keys, change->key->name))
        n_unknown++;
    }

  g_autofree char *cost = ll_terms_price_text (&terms, total, LL_MARK_POINT);

  if (n_priced > 0)
    ll_append_sentence (
        text, n_unknown > 0 ? _ ("That costs %s, plus what has no price yet.") : _ ("That costs %s."), cost);
  else
    ll_append_sentence (
        text, "%s", n_unknown > 0 ? _ ("No price has been given for that.") : _ ("That needs no purchase."));
}

gboolean
ll_report_needs_changes (const LlReport *report)
{
  double target = ll_study_get_target (report->study);

  return ll_answer_of_block (report->block_before, target).verdict == LL_VERDICT_MISSED
         && ll_answer_of_results (report->results, target).verdict == LL_VERDICT_MET;
}

void
ll_report_add_decision (LlReport *report)
{
  if (!ll_report_needs_changes (report))
    return;

  double target = ll_study_get_target (report->study);
  LlAnswer before = ll_answer_of_block (report->block_before, target);
  LlAnswer after = ll_answer_of_results (report->results, target);
  g_autofree char *list = list_changes (report);
  g_autofree char *was = ll_answer_figure (&before, LL_MARK_POINT),
                  *is = ll_answer_figure (&after, LL_MARK_POINT);
  g_autoptr (GString) text = g_string_new (NULL);

  if (before.has_unplaced)
    {
      ll_pages_add_text (report->pages, LL_TEXT_VERDICT, "%s", _ ("Not all circuits fit in today’s network"));
      ll_append_sentence (text, _ ("They all fit with these changes: %s."), list);
    }
  else
    {
      ll_pages_add_text (report->pages, LL_TEXT_VERDICT, _ ("Today’s network misses the target of %s"),
                         ll_target_text (target, LL_MARK_POINT).text);
      ll_append_sentence (
          text, _ ("It blocks %s of all traffic. It meets the target, at %s, with these changes: %s."), was,
          is, list);
    }
  say_price (report, text);
  ll_pages_add_text (report->pages, LL_TEXT_LEAD, "%s", text->str);
}

/* A link may have gained fibres in several steps, so the two designs are compared. */
LlLinkScores *
ll_report_mark_changes (const LlReport *report)
{
  if (!ll_report_has_changes (report))
    return NULL;

  const LlNetwork *now = report->study->network, *before = report->before->network;
  g_autoptr (LlMap) map = ll_map_new (report->study, report->results);
  g_autofree char *colours = ll_map_describe_colours (map);
  g_autoptr (LlLinkScores) scores = ll_link_scores_new (now, colours != NULL ? colours : "", NULL);
  gboolean marked = FALSE;

  scores->of_shares = colours != NULL;
  for (guint i = 0; i < now->links->len; i++)
    {
      guint added = ll_network_link (now, i)->fibres - ll_network_link (before, i)->fibres;
      g_autofree char *fibres = ll_purchase_count_text (LL_PURCHASE_FIBRE, added, report->study->model);

      scores->links[i].value = fmax (map->links[i].usage[0].value, map->links[i].usage[1].value);
      scores->links[i].mark = added > 0 ? g_strconcat ("+", fibres, NULL) : NULL;
      marked |= added > 0;
    }
  for (guint i = 0; i < now->nodes->len; i++)
    if (ll_network_node (now, i)->converter && !ll_network_node (before, i)->converter)
      {
        scores->node_marks[i] =
            g_strdup_printf ("(+%s)", ll_purchase_kind_label (LL_PURCHASE_CONVERTER, report->study->model));
        marked = TRUE;
      }
  return marked ? g_steal_pointer (&scores) : NULL;
}

void
ll_report_add_upgrades_in_short (LlReport *report)
{
  if (!ll_report_has_changes (report) || ll_report_needs_changes (report))
    return;

  g_autofree char *list = list_changes (report);
  g_autoptr (GString) text = g_string_new (NULL);
  LlAnswer before = ll_answer_of_block (report->block_before, ll_study_get_target (report->study));

  ll_append_sentence (text, _ ("This design includes these changes: %s."), list);
  say_price (report, text);
  if (report->forecast_before != NULL)
    {
      g_autofree char *headline = ll_forecast_headline (report->forecast_before, LL_MARK_POINT);

      ll_append_sentence (text, _ ("Without any of them: %s."), headline);
    }
  else if (before.block != NULL && before.n_circuits == 0)
    {
      g_autofree char *blocking = ll_report_describe_share (&before);

      ll_append_sentence (text, _ ("Without them, blocking is %s."), blocking);
    }
  ll_pages_add_text (report->pages, LL_TEXT_BODY, "%s", text->str);
}

typedef struct
{
  const LlStudy *study;
  LlInterval blocking;        /* NAN if it is not known */
  const LlForecast *forecast; /* may be NULL */
} State;

static LlInterval
interval_of (const LlBlock *block)
{
  LlAnswer answer = ll_answer_of_block (block, 1);

  return answer.block != NULL && answer.n_circuits == 0
             ? (LlInterval){ answer.value, answer.low, answer.high }
             : ll_interval_exactly (NAN);
}

static guint
count_fibres (const LlNetwork *network)
{
  guint count = 0;

  for (guint i = 0; i < network->links->len; i++)
    count += ll_network_link (network, i)->fibres;
  return count;
}

static char *
describe_blocking (const LlReport *report, LlInterval blocking)
{
  if (isnan (blocking.value))
    return g_strdup ("—");
  if (report->forecast != NULL && fmax (blocking.value, blocking.high) < LL_REPORT_NEGLIGIBLE)
    blocking = (LlInterval){ 0, 0, LL_REPORT_NEGLIGIBLE };
  return ll_blocking_text (blocking, LL_MARK_POINT);
}

static void
add_states (LlReport *report, const State states[2])
{
  LlPageTable *table = ll_pages_add_table (report->pages);

  ll_page_table_add_column (table, "", FALSE);
  ll_page_table_add_column (table, _ ("Before"), TRUE);
  ll_page_table_add_column (table, _ ("After"), TRUE);
  if (report->study->model->uses_network)
    {
      ll_page_table_add (table, _ ("Fibres"));
      for (guint i = 0; i < 2; i++)
        ll_page_table_add (table, ll_number (count_fibres (states[i].study->network)).text);
    }
  ll_page_table_add (table, report->forecast != NULL ? _ ("Blocking today") : _ ("Blocking"));
  for (guint i = 0; i < 2; i++)
    ll_page_table_take (table, describe_blocking (report, states[i].blocking));
  if (states[0].forecast == NULL || states[1].forecast == NULL)
    return;
  ll_page_table_add (table, _ ("Forecast"));
  for (guint i = 0; i < 2; i++)
    ll_page_table_take (table,
                        ll_forecast_headline_of_study (states[i].forecast, states[i].study, LL_MARK_POINT));
}

static void
add_changes (LlReport *report, const LlApplied *applied)
{
  const LlStudy *study = report->study;
  g_autoptr (LlLinkFinder) finder = ll_link_finder_new (study->network);
  g_auto (LlTerms) terms = ll_terms_of (study);
  LlPageTable *table = ll_pages_add_table (report->pages);
  gboolean has_savings = FALSE;
  double total = NAN;

  ll_page_table_add_column (table, "", FALSE);
  ll_page_table_add_column (table, _ ("Change"), FALSE);
  if (terms.priced)
    ll_page_table_add_column (table, _ ("Price"), TRUE);
  ll_page_table_add_column (table, _ ("Why"), FALSE);
  for (guint i = 0; i < applied->changes->len; i++)
    {
      const LlChange *change = ll_change_at (applied, i);
      double price = price_change (change, study, finder);

      ll_page_table_take (table, name_place (change, study->network));
      ll_page_table_take (table, describe_change (change, study->model));
      if (terms.priced)
        ll_page_table_take (table, ll_terms_price_text (&terms, price, LL_MARK_POINT));
      ll_page_table_take (table, explain_change (change, &terms));
      total = isnan (price) ? total : fmax (total, 0) + price;
      has_savings |= !isnan (change->saves);
    }
  if (terms.priced && !isnan (total))
    {
      ll_page_table_add (table, _ ("Total"));
      ll_page_table_stress_row (table);
      ll_page_table_add (table, NULL);
      ll_page_table_take (table, ll_terms_price_text (&terms, total, LL_MARK_POINT));
      ll_page_table_add (table, NULL);
    }
  if (has_savings)
    ll_pages_add_text (report->pages, LL_TEXT_NOTE, "%s",
                       _ ("Each saving was measured when the fibre was chosen, and before any upgrade, so "
                          "the savings do not add up."));
}

/* The design as it stands has one figure throughout the report. */
static LlInterval
blocking_now (const LlReport *report)
{
  const LlEntry *entry = ll_answer_entry (report->results);

  return interval_of (entry != NULL ? entry->block : NULL);
}

static void
add_proposal (LlReport *report)
{
  const LlBottlenecks *bottlenecks = ll_study_get_current_answer (report->study, &ll_bottlenecks_question);
  g_autoptr (LlStudy) after = ll_study_copy (report->study);

  if (bottlenecks == NULL || bottlenecks->proposal.upgrades->len == 0
      || !ll_bottlenecks_question.apply (bottlenecks, after, NULL, NULL))
    return;

  g_autoptr (LlStudy) before = ll_study_copy (report->study);

  ll_study_remove_part (before, &ll_applied_kind);
  ll_applied_note (after, before, bottlenecks);
  ll_report_begin_section (report, _ ("What to buy, and why"));
  add_states (report,
              (State[]){ { before, blocking_now (report) }, { after, bottlenecks->proposal.blocking } });
  add_changes (report, ll_study_get_part (after, &ll_applied_kind));
}

void
ll_report_add_upgrades (LlReport *report)
{
  if (ll_report_has_changes (report))
    {
      ll_report_begin_section (report, report->forecast != NULL
                                               && ll_forecast_is_applied (report->forecast, report->study)
                                           ? _ ("Before and after")
                                           : _ ("What to change, and why"));
      add_states (report,
                  (State[]){ { report->before, interval_of (report->block_before), report->forecast_before },
                             { report->study, blocking_now (report), report->forecast } });
      add_changes (report, report->applied);
    }
  add_proposal (report);
}
