/* Charts against a swept key. */
#include "ui/figure/chart/ll-chart-builder.h"
#include "ui/figure/chart/ll-sweep-words.h"

#include <gsl/gsl_sort.h>

static gboolean
is_plain_number (const LlSweep *sweep)
{
  return sweep->n_keys == 1 && sweep->keys[0]->kind != LL_KEY_CHOICE;
}

static gboolean
makes_better_x (const LlSweep *sweep, const LlSweep *than)
{
  if (sweep->n_steps == 1 || than->n_steps == 1)
    return sweep->n_steps > than->n_steps;
  if (!is_plain_number (sweep) || is_plain_number (than))
    return FALSE;

  /* Many pairs, such as sizes in proportion, at a few loads are meant as the x axis. */
  return than->n_keys == 1 || sweep->n_steps >= than->n_steps;
}

guint
ll_chart_choose_x_sweep (const GPtrArray *sweeps)
{
  guint best = 0;

  for (guint i = 1; i < sweeps->len; i++)
    if (makes_better_x (g_ptr_array_index (sweeps, i), g_ptr_array_index (sweeps, best)))
      best = i;
  return best;
}

/* TRUE for 2, 4, 8 and for 1, 2, 5, 10, and for any list over two decades that a log axis spreads more
 * evenly. Even steps that span a factor of 4 differ in their ratios by more than this allows. */
static gboolean
is_geometric (const LlSweep *sweep)
{
  g_autofree double *values = g_memdup2 (sweep->values, sweep->n_steps * sizeof *values);
  double least_ratio = INFINITY, most_ratio = 0, most_step = 0, first, last;

  gsl_sort (values, 1, sweep->n_steps);
  first = values[0];
  last = values[sweep->n_steps - 1];
  if (sweep->n_steps < 3 || first <= 0 || last < 4 * first)
    return FALSE;

  for (guint i = 1; i < sweep->n_steps; i++)
    {
      least_ratio = fmin (least_ratio, log (values[i] / values[i - 1]));
      most_ratio = fmax (most_ratio, log (values[i] / values[i - 1]));
      most_step = fmax (most_step, values[i] - values[i - 1]);
    }
  return most_ratio < 1.6 * least_ratio
         || (last >= 100 * first && most_ratio / log (last / first) < most_step / (last - first));
}

static void
set_x_axis (LlChart *chart, const LlSweep *sweep)
{
  GString *id = g_string_new (NULL);

  for (guint i = 0; i < sweep->n_keys; i++)
    g_string_append_printf (id, "%s%s", i > 0 ? "," : "", sweep->keys[i]->name);
  chart->x.id = g_string_free (id, FALSE);
  chart->x.title = ll_sweep_title (sweep);
  if (is_plain_number (sweep))
    {
      chart->x.whole = sweep->keys[0]->whole;
      chart->x.logarithmic = is_geometric (sweep);
      return;
    }

  chart->x.categories = g_ptr_array_new_with_free_func (g_free);
  for (guint step = 0; step < sweep->n_steps; step++)
    g_ptr_array_add (chart->x.categories, ll_sweep_step_label (sweep, step, LL_MARK_POINT));
  for (guint i = 0; i < sweep->n_keys; i++)
    chart->separate |= sweep->keys[i]->kind == LL_KEY_CHOICE;
}

/* A series starts as a gap at every step, so that its line never passes over a point that has no value. */
static void
fill_with_gaps (GArray *points, const LlSweep *sweep)
{
  for (guint step = 0; step < sweep->n_steps; step++)
    {
      LlChartPoint gap = { is_plain_number (sweep) ? sweep->values[step] : step, NAN, NAN, NAN };

      g_array_append_val (points, gap);
    }
}

static void
add_at_step (LlChartBuilder *builder, GArray *points, const LlEntry *entry, const LlRow *row)
{
  const GPtrArray *sweeps = builder->results->sweeps;
  LlChartPoint *point;

  if (points->len == 0)
    fill_with_gaps (points, g_ptr_array_index (sweeps, builder->x_sweep));
  point = &g_array_index (points, LlChartPoint, ll_sweeps_step_at (sweeps, entry->point, builder->x_sweep));
  *point = ll_chart_point_for_row (entry, row, point->x);
}

static void
add_at_method (LlChartBuilder *builder, GArray *points, const LlEntry *entry, const LlRow *row)
{
  GPtrArray *names = builder->chart->x.categories;
  const char *label = _ (entry->block->method->label);
  LlChartPoint point;

  /* Entries come method by method. */
  if (names->len < builder->chart->methods->len)
    g_ptr_array_add (names, g_strdup (label));
  point = ll_chart_point_for_row (entry, row, names->len - 1);
  g_array_append_val (points, point);
}

void
ll_chart_builder_add_sweep (LlChartBuilder *builder)
{
  const GPtrArray *sweeps = builder->results->sweeps;
  LlChart *chart = builder->chart;

  if (sweeps->len > 0)
    {
      builder->x_sweep = ll_chart_choose_x_sweep (sweeps);
      set_x_axis (chart, g_ptr_array_index (sweeps, builder->x_sweep));
    }
  else
    {
      chart->x.id = g_strdup ("method");
      chart->x.title = g_strdup (_ ("Method"));
      chart->x.categories = g_ptr_array_new_with_free_func (g_free);
      chart->separate = TRUE;
    }

  for (guint i = 0; i < builder->entries->len; i++)
    {
      const LlEntry *entry = ll_entry_at (builder->entries, i);

      for (guint j = 0; j < entry->block->rows->len && ll_chart_builder_takes_entry (builder, entry); j++)
        {
          const LlRow *row = ll_block_row (entry->block, j);
          guint metric = ll_chart_builder_match (builder, row);
          GArray *points =
              metric != LL_NONE ? ll_chart_builder_series (builder, entry, row->item, metric) : NULL;

          if (points != NULL)
            (sweeps->len > 0 ? add_at_step : add_at_method) (builder, points, entry, row);
        }
    }
}
