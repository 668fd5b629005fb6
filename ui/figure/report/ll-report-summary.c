/* The first page, which stands alone: the verdict, what to do, the map and one curve. */
#include "ui/figure/report/ll-report-private.h"

#include "core/mesh/circuits/ll-placing.h"
#include "core/plan/ll-question.h"
#include "core/study/ll-key-words.h"
#include "ui/figure/forecast/ll-forecast-figures.h"

#define MOST_FAILURES 5

static void
add_failures (LlReport *report)
{
  const GArray *entries = report->results->entries;
  guint count = 0;

  for (guint i = 0; i < entries->len; i++)
    {
      const LlBlock *block = ll_entry_at (entries, i)->block;

      if (block->error == NULL || count++ >= MOST_FAILURES)
        continue;

      g_autofree char *point = ll_results_describe_point (report->results, ll_entry_at (entries, i)->point);
      g_autofree char *text = point[0] != '\0'
                                  ? g_strdup_printf (_ ("%s gave no result at %s: %s"),
                                                     _ (block->method->label), point, block->error->message)
                                  : g_strdup_printf (_ ("%s gave no result: %s"), _ (block->method->label),
                                                     block->error->message);
      g_autofree char *in_words = ll_model_spell_keys (report->study->model, text);

      ll_pages_add_text (report->pages, LL_TEXT_WARNING, "%s", in_words);
      ll_notices_add (report->left_out, NULL, "%s", text);
    }
  if (count > MOST_FAILURES)
    ll_pages_add_text (report->pages, LL_TEXT_WARNING, _ ("Results that are missing in all: %u."), count);
}

static void
add_worst_item (LlReport *report)
{
  const LlEntry *entry = ll_answer_entry_in_detail (report->results);
  g_autoptr (GPtrArray) rows = ll_report_rank_items (report);
  const LlRow *row = rows->len > 0 ? rows->pdata[0] : NULL;
  LlAnswer worst =
      ll_answer_of_row (entry != NULL ? entry->block : NULL, row, ll_study_get_target (report->study));

  if (rows->len < 2 || !(worst.value > 0) || worst.by == LL_BY_METHOD)
    return;

  g_autofree char *name = ll_item_names_describe (report->names, row->item);
  g_autofree char *value = ll_report_describe_share (&worst);

  ll_pages_add_text (report->pages, LL_TEXT_BODY, _ ("Hit hardest: %s, with %s blocked."), name, value);
}

static void
add_verdict (LlReport *report, const LlAnswer *answer)
{
  const LlModel *model = report->study->model;
  g_autofree char *metric = ll_metric_title (model, model->metrics[0].name);
  g_autofree char *subject = ll_report_at_own_values (report, metric);
  g_autofree char *verdict = ll_answer_verdict (answer, LL_MARK_POINT);
  g_autofree char *figure = ll_answer_figure (answer, LL_MARK_POINT);
  g_autofree char *interval = ll_answer_interval (answer, LL_MARK_POINT);
  g_autofree char *reason = ll_answer_reason (answer, LL_MARK_POINT);
  gboolean leads = report->forecast == NULL && !ll_report_needs_changes (report);
  LlTextStyle style = leads ? LL_TEXT_LEAD : LL_TEXT_BODY;

  if (ll_report_has_changes (report))
    ll_pages_add_text (
        report->pages, leads ? LL_TEXT_VERDICT : LL_TEXT_CAPTION,
        report->forecast != NULL ? _ ("Today, with the changes: %s") : _ ("With the changes: %s"), verdict);
  else if (leads)
    ll_pages_add_text (report->pages, LL_TEXT_VERDICT, "%s", verdict);
  else
    ll_pages_add_text (report->pages, LL_TEXT_CAPTION,
                       ll_forecast_find_applied_year (report->forecast, report->study) >= 0
                           ? _ ("Today, with the purchases: %s")
                           : _ ("Today: %s"),
                       verdict);
  if (answer->n_circuits > 0)
    ll_pages_add_text (report->pages, style,
                       ll_model_gives_blocks (model) ? _ ("Circuits that have a route and slots: %s.")
                                                     : _ ("Circuits that have a route and a wavelength: %s."),
                       figure);
  else if (report->forecast != NULL && answer->high < LL_REPORT_NEGLIGIBLE)
    ll_pages_add_text (report->pages, style, "%s", _ ("Less than a millionth of the traffic is blocked."));
  else if (interval != NULL)
    ll_pages_add_text (report->pages, style, _ ("%s: %s of all traffic (95%% interval: %s). Method: %s."),
                       subject, figure, interval, ll_answer_means (answer));
  else
    ll_pages_add_text (report->pages, style, _ ("%s: %s of all traffic. Method: %s."), subject, figure,
                       ll_answer_means (answer));
  if (reason != NULL && g_hash_table_add (report->said, g_strdup (reason)))
    ll_pages_add_text (report->pages, LL_TEXT_BODY, "%s", reason);
}

static void
explain_terms (LlReport *report, const LlAnswer *answer)
{
  const LlModel *model = report->study->model;
  g_autoptr (GString) text = g_string_new (NULL);

  if (answer->n_circuits == 0)
    ll_append_sentence (
        text, "%s %s",
        _ ("Blocking is the share of the traffic that is turned away because no capacity is free for it."),
        _ ("One Erlang is the traffic that would keep one connection busy all the time."));
  if (model->load_is_total && answer->n_circuits == 0)
    ll_append_sentence (
        text, _ ("This network is offered %s Erlangs."),
        ll_number_rounded (ll_study_get_number (report->study, ll_keys_find (model->keys, model->load_key)),
                           6)
            .text);
  if (report->study->circuits->len > 0 && model->places_circuits)
    ll_append_sentence (text, "%s",
                        ll_model_gives_blocks (model)
                            ? _ ("A circuit is a connection that stays, and keeps its slots.")
                            : _ ("A circuit is a connection that stays, and keeps its wavelength."));
  if (answer->block != NULL && answer->low < answer->high
      && (report->forecast == NULL || answer->high >= LL_REPORT_NEGLIGIBLE))
    ll_append_sentence (text, "%s",
                        _ ("The interval is how far chance in the simulation may have moved the figure."));
  ll_pages_add_text (report->pages, LL_TEXT_NOTE, "%s", text->str);
}

/* What casts doubt on the verdict. All other notices are in the appendix. */
static void
add_doubts (LlReport *report, const LlBlock *block)
{
  g_autoptr (LlNotices) doubts = ll_notices_new ();

  for (guint i = 0; i < block->notices->len; i++)
    {
      const LlNotice *notice = block->notices->pdata[i];

      if (notice->kind != LL_NOTICE_INFO)
        ll_notices_add_kind (doubts, notice->kind, NULL, "%s", notice->text);
    }
  ll_model_spell_notices (report->study->model, doubts);
  ll_report_add_notices (report, doubts);
}

static void
add_today (LlReport *report, const LlAnswer *answer)
{
  if (answer->block != NULL)
    {
      ll_report_use_method (report, answer->block->method);
      add_verdict (report, answer);
      if (report->forecast == NULL)
        add_worst_item (report);
      add_doubts (report, answer->block);
    }
  add_failures (report);
  explain_terms (report, answer);
}

static void
add_forecast_figures (LlReport *report)
{
  const LlForecast *forecast = report->forecast;
  guint year = ll_forecast_choose_year (forecast);
  const char *where = year + 1 < forecast->before->len ? _ ("Where to buy first") : _ ("Where to buy");
  g_autoptr (LlChart) chart = ll_forecast_chart_new (forecast, ll_forecast_choose_chart (forecast), TRUE);
  g_autoptr (LlLinkScores) scores =
      ll_forecast_score_links (forecast, report->study->network, year, TRUE, LL_MARK_POINT);

  ll_report_add_map (report, report->study, scores,
                     ll_forecast_changes_network (forecast) ? where : _ ("The design"));
  ll_report_add_chart (report, chart, chart->subject);
}

void
ll_report_add_summary (LlReport *report, const LlNotices *problems)
{
  LlAnswer answer = ll_answer_of_results (report->results, ll_study_get_target (report->study));

  ll_report_add_decision (report);
  ll_report_add_forecast_in_short (report);
  if (report->forecast == NULL)
    add_today (report, &answer);
  ll_report_add_answers_in_short (report);
  for (guint i = 0; problems != NULL && i < problems->len; i++)
    {
      const char *text = ((const LlNotice *) problems->pdata[i])->text;

      ll_pages_add_text (report->pages, LL_TEXT_WARNING, "%s", text);
      ll_notices_add (report->left_out, NULL, "%s", text);
    }
  if (report->forecast != NULL)
    {
      add_today (report, &answer);
      add_forecast_figures (report);
    }
  else
    {
      g_autoptr (LlLinkScores) marks = ll_report_mark_changes (report);

      ll_report_add_map (report, report->study, marks,
                         marks != NULL ? _ ("The design, with what to add") : _ ("The design"));
      if (report->curve != NULL)
        ll_report_add_chart (report, report->curve, _ ("How the blocking changes"));
    }
  ll_pages_end_first (report->pages);
}
