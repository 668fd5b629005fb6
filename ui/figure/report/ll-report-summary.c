/* The first section: the verdict, and what it rests on. */
#include "ui/figure/report/ll-report-private.h"

#include "core/answer/ll-answer-notes.h"
#include "core/study/ll-key-words.h"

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

  ll_pages_add_text (report->pages, LL_TEXT_BODY, _ ("The highest blocking found is that of “%s”: %s."), name,
                     value);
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

  ll_pages_add_text (report->pages, LL_TEXT_VERDICT, "%s", verdict);
  if (interval != NULL)
    ll_pages_add_text (report->pages, LL_TEXT_BODY,
                       _ ("%s: %s of all traffic (95%% interval: %s). Method: %s."), subject, figure,
                       interval, ll_answer_means (answer));
  else
    ll_pages_add_text (report->pages, LL_TEXT_BODY, _ ("%s: %s of all traffic. Method: %s."), subject, figure,
                       ll_answer_means (answer));
  if (reason != NULL)
    ll_pages_add_text (report->pages, LL_TEXT_BODY, "%s", reason);
}

void
ll_report_add_summary (LlReport *report)
{
  LlAnswer answer = ll_answer_of_results (report->results, ll_study_get_target (report->study));
  g_autoptr (LlNotices) notices = ll_answer_list_notices (report->results);

  ll_report_begin_section (report, _ ("Summary"));
  if (answer.block != NULL)
    {
      ll_report_use_method (report, answer.block->method);
      add_verdict (report, &answer);
      add_worst_item (report);
    }
  ll_report_add_answers_in_short (report);
  add_failures (report);
  ll_report_add_notices (report, notices);
}
