#include "ui/figure/scenarios/ll-design-summary.h"

#include "core/plan/links/ll-failures.h"
#include "core/study/ll-item-names.h"

#define MOST_CHANGES 3
#define BAR_ROOM 1.05 /* so that the target's mark is never at the very end */

static void
summary_clear (gpointer data)
{
  LlDesignSummary *summary = data;
  char *texts[] = { summary->name,       summary->title,     summary->changes,     summary->figure,
                    summary->basis,      summary->judgement, summary->item.figure, summary->item.remark,
                    summary->cut.figure, summary->cut.remark };

  for (guint i = 0; i < G_N_ELEMENTS (texts); i++)
    g_free (texts[i]);
}

static char *
describe_changes (const LlComparison *comparison, guint design)
{
  guint count = 0;

  if (design == 0)
    return g_strdup (comparison->designs->len > 1 ? _ ("The others are compared to this") : "");

  GString *text = g_string_new (NULL);

  for (guint i = 0; i < comparison->differences->len; i++)
    {
      const LlDifference *difference = comparison->differences->pdata[i];

      if (!g_str_equal (difference->cells[design], difference->cells[0]) && count++ < MOST_CHANGES)
        g_string_append_printf (text, "%s%s: %s", count > 1 ? "\n" : "", difference->label,
                                difference->cells[design]);
    }
  if (count == 0)
    g_string_append (text, _ ("No change"));
  if (count > MOST_CHANGES)
    g_string_append_printf (
        g_string_append_c (text, '\n'),
        g_dngettext (GETTEXT_PACKAGE, "%u more change", "%u more changes", count - MOST_CHANGES),
        count - MOST_CHANGES);
  return g_string_free (text, FALSE);
}

const char *
ll_worst_item_heading (const LlModel *model)
{
  return model->reroutes ? _ ("Worst route") : C_ ("heading", "Worst item");
}

/* A preview names none: it may be of a simpler design, whose worst route is another. */
static LlWorst
find_worst_item (const LlComparedDesign *design, LlDecimalMark mark)
{
  const LlModel *model = design->design->model;
  const LlEntry *entry = ll_answer_entry_in_detail (design->results);
  const LlRow *worst = NULL;

  if (entry == NULL || entry->stale || !entry->block->detailed
      || ll_block_get_means (entry->block) == LL_BY_METHOD)
    return (LlWorst){ NULL, g_strdup (_ ("Not known")) };
  for (guint i = 0; i < entry->block->rows->len; i++)
    {
      const LlRow *row = ll_block_row (entry->block, i);
      LlItemType type = ll_item_type (row->item);

      if ((model->reroutes ? type == LL_ITEM_ROUTE : type != LL_ITEM_ALL) && ll_row_is_blocking (row, model)
          && row->value > (worst != NULL ? worst->value : 0))
        worst = row;
    }
  if (worst == NULL)
    return (LlWorst){ NULL, g_strdup (_ ("Not known")) };

  g_autoptr (LlItemNames) names = ll_item_names_new (design->design);
  LlAnswer answer = ll_answer_of_row (entry->block, worst, 1);
  g_autofree char *name = ll_item_names_describe (names, worst->item);
  g_autofree char *interval = ll_answer_interval (&answer, mark);

  return (LlWorst){ ll_answer_figure (&answer, mark),
                    ll_qualify_text (g_strjoin ("\n", name, interval, NULL), FALSE, answer.partial) };
}

/* Those that @holder has, if every link was tried, in @design as it is, by a method that gives a verdict. */
static const LlFailures *
get_whole_failures (const LlStudy *holder, const LlStudy *design)
{
  const LlFailures *failures = ll_study_get_part (holder, &ll_failures_question.kind);

  if (failures == NULL || failures->links->len == 0 || failures->base.stopped || failures->n_untried > 0
      || (!ll_method_has_interval (failures->base.method) && failures->base.method->kind != LL_METHOD_EXACT))
    return NULL;
  return ll_plan_answer_is_current (failures, design) ? failures : NULL;
}

/* The study may still hold those of a design that it had, and a scenario those of the design that it has. */
static const LlFailures *
find_failures (const LlStudy *design, const LlStudy *study)
{
  const LlFailures *failures = get_whole_failures (design, design);

  if (design != study)
    return failures != NULL ? failures : get_whole_failures (study, design);
  for (guint i = 0; failures == NULL && i < ll_scenarios_count (study); i++)
    failures = get_whole_failures (ll_scenarios_nth (study, i)->design, design);
  return failures;
}

gboolean
ll_design_lacks_cuts (const LlStudy *design, const LlStudy *study)
{
  return design->model->reroutes && design->network->links->len > 0 && find_failures (design, study) == NULL;
}

static LlWorst
find_worst_cut (const LlStudy *design, const LlStudy *study, LlDecimalMark mark)
{
  const LlFailures *failures = find_failures (design, study);

  if (failures == NULL)
    return (LlWorst){ NULL, g_strdup (design->model->reroutes ? _ ("Not tried") : "") };
  if (ll_link_answer_count_unsolved (failures) > 0)
    return (LlWorst){ NULL, g_strdup (_ ("Not solved")) };

  g_autoptr (LlLinkFinder) finder = ll_link_finder_new (design->network);
  const LlRankedLink *worst = ll_link_answer_at (failures, 0);
  LlInterval value = worst->value;

  return (LlWorst){ ll_blocking_text (value.value > 0 ? ll_interval_exactly (value.value) : value, mark),
                    value.value > 0 ? ll_link_finder_name (finder, &worst->ends) : g_strdup ("") };
}

static LlDesignSummary
summarize (const LlComparison *comparison, guint index, const LlStudy *study, LlDecimalMark mark)
{
  const LlComparedDesign *design = ll_compared_design (comparison->designs, index);
  LlAnswer answer = ll_answer_of_results (design->results, ll_study_get_target (study));
  gboolean known = answer.block != NULL && !answer.stale;
  char *basis = known ? ll_answer_interval (&answer, mark) : NULL;

  if (basis == NULL)
    basis = g_strdup (known ? ll_answer_means (&answer) : "");
  return (LlDesignSummary){
    .name = g_strdup (design->name),
    .title = ll_compared_design_title (design),
    .is_current = design->is_current,
    .changes = describe_changes (comparison, index),
    .figure = known ? ll_answer_figure (&answer, mark) : NULL,
    .basis = ll_qualify_text (basis, FALSE, known && answer.partial),
    .judgement = ll_answer_verdict (&answer, mark),
    .verdict = answer.verdict,
    .bar = answer.verdict != LL_VERDICT_NONE ? answer.value : NAN,
    .item = find_worst_item (design, mark),
    .cut = find_worst_cut (design->design, study, mark),
    .lacks_cut = ll_design_lacks_cuts (design->design, study),
  };
}

GArray *
ll_design_summaries_new (const LlComparison *comparison, const LlStudy *study, LlDecimalMark mark)
{
  GArray *summaries = g_array_new (FALSE, FALSE, sizeof (LlDesignSummary));
  double target = ll_study_get_target (study), most = target;

  g_array_set_clear_func (summaries, summary_clear);
  for (guint i = 0; i < comparison->designs->len; i++)
    {
      LlDesignSummary summary = summarize (comparison, i, study, mark);

      most = fmax (most, summary.bar);
      g_array_append_val (summaries, summary);
    }
  for (guint i = 0; i < summaries->len; i++)
    {
      g_array_index (summaries, LlDesignSummary, i).bar /= BAR_ROOM * most;
      g_array_index (summaries, LlDesignSummary, i).target_bar = target / (BAR_ROOM * most);
    }
  return summaries;
}

static void
add_line (LlTextTable *table, const char *const *cells)
{
  for (guint i = 0; i < table->n_columns; i++)
    {
      GString *cell = g_string_new (cells[i]);

      g_string_replace (cell, "\n", "; ", 0);
      ll_text_table_add (table, g_string_free (cell, FALSE));
    }
}

LlTextTable *
ll_design_summaries_tabulate (const GArray *summaries, const LlModel *model)
{
  const char *headings[] = { _ ("Design"), _ ("What changed"), _ ("Blocking"),
                             "",           _ ("Target"),       ll_worst_item_heading (model),
                             "",           _ ("Worst cut"),    "" };
  LlTextTable *table = ll_text_table_new (G_N_ELEMENTS (headings));

  add_line (table, headings);
  for (guint i = 0; i < summaries->len; i++)
    {
      const LlDesignSummary *design = &g_array_index (summaries, LlDesignSummary, i);

      add_line (table, (const char *[]){ design->title, design->changes, design->figure, design->basis,
                                         design->judgement, design->item.figure, design->item.remark,
                                         design->cut.figure, design->cut.remark });
    }
  return table;
}
