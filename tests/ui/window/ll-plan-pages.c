#include "tests/ui/window/ll-plan-pages.h"

#include "core/study/ll-part.h"
#include "tests/support/ll-widget-test.h"
#include "ui/plan/scenarios/ll-scenarios-view.h"

const LlPlanPage ll_plan_pages[LL_N_PLAN_PAGES] = {
  { "dimension", "Find" },
  { "bottlenecks", "Find Bottlenecks" },
  { "failures", "Cut Each Link" },
  { "scenarios", "Keep" },
};

const LlPlanPage ll_growth_pages[LL_N_GROWTH_PAGES] = {
  { "forecast", "Forecast" },
  { "fix", "Find Remedies" },
  { "circuits" },
};

GtkWidget *
ll_plan_pages_show (LlWindowFixture *fixture, const char *name)
{
  return ll_window_fixture_show (fixture, g_str_equal (name, "scenarios") ? "compare" : name);
}

gboolean
ll_plan_pages_start (LlWindowFixture *fixture, const LlPlanPage *page)
{
  GtkWidget *button =
      ll_widget_test_find (ll_plan_pages_show (fixture, page->name), GTK_TYPE_BUTTON, _ (page->button));

  if (!gtk_widget_get_mapped (button) || !gtk_widget_is_sensitive (button))
    return FALSE;
  g_signal_emit_by_name (button, "clicked");
  return TRUE;
}

void
ll_plan_pages_settle (LlWindowFixture *fixture)
{
  LlScenariosView *scenarios = ll_widget_test_find (fixture->window, LL_TYPE_SCENARIOS_VIEW, NULL);

  ll_wait_until (!ll_worker_is_busy (ll_window_fixture_worker (fixture))
                 && !ll_scenarios_view_is_busy (scenarios));
  ll_window_fixture_settle (fixture);
  ll_wait_until (!ll_scenarios_view_is_busy (scenarios));
}

void
ll_plan_pages_answer_all (LlWindowFixture *fixture)
{
  for (const LlPlanPage *page = ll_plan_pages; page < ll_plan_pages + LL_N_PLAN_PAGES; page++)
    if (ll_plan_pages_start (fixture, page))
      {
        ll_plan_pages_settle (fixture);
        if (ll_plan_pages_find_answer (fixture, page, ll_document_get_study (fixture->document)->model)
            == NULL)
          g_error ("The %s page found no answer", page->name);
      }
}

gconstpointer
ll_plan_pages_find_answer (LlWindowFixture *fixture, const LlPlanPage *page, const LlModel *model)
{
  const GPtrArray *parts = ll_document_get_study (fixture->document)->parts;

  for (guint i = 0; i < parts->len; i++)
    {
      const LlPart *part = parts->pdata[i];

      if (g_str_equal (part->kind->name, page->name) && (part->model == NULL || part->model == model))
        return part;
    }
  return NULL;
}
