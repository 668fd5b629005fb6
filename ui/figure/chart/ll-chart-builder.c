#include "ui/figure/chart/ll-chart-builder.h"

#include "core/answer/ll-left-out.h"
#include "ui/figure/chart/ll-chart-results.h"
#include "ui/figure/chart/ll-sweep-words.h"

#define MOST_GROUPS 200

typedef struct
{
  guint combination; /* of the steps of the sweeps other than x */
  guint metric;
  char *item;

  guint index;
  guint point;       /* one that has this combination */
  GPtrArray *series; /* for each method: the chart's array of points, or NULL */
} Group;

/* What a chart's points borrow their items from. */
typedef struct
{
  LlStudy *study;
  LlResults *results;
  LlItemNames *names;
} Source;

static void
source_free (gpointer data)
{
  Source *source = data;

  ll_item_names_free (source->names);
  ll_results_unref (source->results);
  ll_study_unref (source->study);
  g_free (source);
}

static char *
source_describe (gconstpointer source, const char *item)
{
  return ll_item_names_describe (((const Source *) source)->names, item);
}

static void
group_free (gpointer data)
{
  Group *group = data;

  g_free (group->item);
  g_ptr_array_unref (group->series);
  g_free (group);
}

static guint
group_hash (gconstpointer data)
{
  const Group *group = data;

  return (group->item != NULL ? g_str_hash (group->item) : 0) + group->combination * 31 + group->metric;
}

static gboolean
group_equal (gconstpointer a, gconstpointer b)
{
  const Group *first = a, *second = b;

  return first->combination == second->combination && first->metric == second->metric
         && g_strcmp0 (first->item, second->item) == 0;
}

/* stream:* means the streams, and not each stream:ID:class:R too. This lists such words as ":class:". */
static GPtrArray *
list_finer_kinds (const LlModel *model, const char *pattern)
{
  GPtrArray *words = g_ptr_array_new_with_free_func (g_free);

  for (const LlItemKind *kind = model->item_kinds; kind != NULL && kind->name != NULL; kind++)
    if (strstr (pattern, kind->name) == NULL)
      g_ptr_array_add (words, g_strdup_printf (":%s:", kind->name));
  return words;
}

void
ll_chart_builder_init (LlChartBuilder *builder, const LlStudy *study, const LlResults *results,
                       gboolean with_stale)
{
  Source *source = g_new (Source, 1);
  const LlChartPreset *preset = ll_chart_preset_for (study);

  *source = (Source){ ll_study_ref (study), ll_results_ref (results), ll_item_names_new (study) };
  *builder = (LlChartBuilder){
    .chart = ll_chart_new (),
    .study = study,
    .results = results,
    .preset = preset,
    .names = source->names,
    .items = ll_chart_items_for (study),
    .metrics = g_strsplit (ll_chart_metrics_for (study), ",", -1),
    .with_stale = with_stale,
    .entries = ll_chart_entries_for (preset, results),
    .x_sweep = LL_NONE,
    .groups = g_ptr_array_new_with_free_func (group_free),
    .groups_by_key = g_hash_table_new (group_hash, group_equal),
    .chosen = ll_results_list_methods (results, study),
    .methods = g_ptr_array_new (),
    .notices = g_ptr_array_new_with_free_func ((GDestroyNotify) g_ptr_array_unref),
  };
  builder->finer_kinds =
      list_finer_kinds (study->model, preset->series_split != NULL ? preset->items : builder->items);
  if (strchr (builder->items, '*') != NULL)
    builder->pattern = g_pattern_spec_new (builder->items);
  builder->chart->source = source;
  builder->chart->free_source = source_free;
  builder->chart->describe_item = source_describe;
}

gboolean
ll_chart_builder_takes_entry (const LlChartBuilder *builder, const LlEntry *entry)
{
  return (builder->with_stale || !entry->stale)
         && g_ptr_array_find (builder->chosen, entry->block->method, NULL);
}

static gboolean
takes_item (const LlChartBuilder *builder, const char *item)
{
  if (builder->pattern == NULL)
    return g_str_equal (item, builder->items);
  if (!g_pattern_spec_match_string (builder->pattern, item))
    return FALSE;
  for (guint i = 0; i < builder->finer_kinds->len; i++)
    if (strstr (item, g_ptr_array_index (builder->finer_kinds, i)) != NULL)
      return FALSE;
  return TRUE;
}

guint
ll_chart_builder_match (const LlChartBuilder *builder, const LlRow *row)
{
  guint metric = ll_chart_find_metric (builder->preset, (const char *const *) builder->metrics, row->metric);

  return metric != LL_NONE && takes_item (builder, row->item) ? metric : LL_NONE;
}

static gboolean
sweep_makes_groups (const LlChartBuilder *builder, guint sweep)
{
  return builder->entries == builder->results->entries && sweep != builder->x_sweep;
}

static guint
combination_at (const LlChartBuilder *builder, guint point)
{
  const GPtrArray *sweeps = builder->results->sweeps;
  guint combination = 0;

  for (guint i = 0; i < sweeps->len; i++)
    if (sweep_makes_groups (builder, i))
      combination = combination * ((LlSweep *) g_ptr_array_index (sweeps, i))->n_steps
                    + ll_sweeps_step_at (sweeps, point, i);
  return combination;
}

static Group *
find_group (LlChartBuilder *builder, guint point, const char *item, guint metric)
{
  Group key = { combination_at (builder, point), metric, (char *) item, builder->groups->len, point };
  Group *group = g_hash_table_lookup (builder->groups_by_key, &key);

  if (group != NULL)
    return group;
  if (builder->groups->len == MOST_GROUPS)
    {
      builder->overflowed = TRUE;
      return NULL;
    }
  group = g_memdup2 (&key, sizeof key);
  group->item = g_strdup (item);
  group->series = g_ptr_array_new ();
  g_ptr_array_add (builder->groups, group);
  g_hash_table_add (builder->groups_by_key, group);
  return group;
}

/* A long sweep may have other notices at every point, and they would only slow this down. */
static void
gather_left_out (LlNotices *gathered, const LlBlock *block)
{
  g_autofree char *own = ll_label_left_out (block->notices);
  g_autofree char *known = own != NULL ? ll_label_left_out (gathered) : NULL;

  if (own != NULL && (known == NULL || strstr (known, own) == NULL))
    ll_notices_add_all (gathered, block->notices);
}

GArray *
ll_chart_builder_series (LlChartBuilder *builder, const LlEntry *entry, const char *item, guint metric)
{
  const LlMethod *method = entry->block->method;
  Group *group = find_group (builder, entry->point, item, metric);
  guint index;

  if (group == NULL)
    return NULL;
  if (!g_ptr_array_find (builder->methods, method, &index))
    {
      index = ll_chart_add_method (builder->chart, _ (method->label), ll_method_has_interval (method));
      g_array_index (builder->chart->methods, LlChartMethod, index).joined =
          method->kind == LL_METHOD_AUTO && builder->x_sweep != LL_NONE;
      g_ptr_array_add (builder->methods, (gpointer) method);
      g_ptr_array_add (builder->notices, ll_notices_new ());
    }
  if (entry->block != builder->last_block)
    gather_left_out (builder->notices->pdata[index], entry->block);
  builder->last_block = entry->block;
  if (group->series->len <= index)
    g_ptr_array_set_size (group->series, (int) index + 1);
  if (group->series->pdata[index] == NULL)
    group->series->pdata[index] = ll_chart_add_series (builder->chart, group->index, index);
  return group->series->pdata[index];
}

LlChartPoint
ll_chart_point_for_row (const LlEntry *entry, const LlRow *row, double x)
{
  return (LlChartPoint){ x,
                         row->value,
                         row->low,
                         row->high,
                         NULL,
                         entry->stale,
                         entry->block->partial,
                         entry->block->by == LL_BY_ANALYSIS && row->low == 0 && row->value > 0 };
}

static void
append_part (GString *text, const char *separator, char *part)
{
  g_string_append_printf (text, "%s%s", text->len > 0 ? separator : "", part);
  g_free (part);
}

static void
name_group (LlChartBuilder *builder, const Group *group, gboolean items_differ)
{
  const GPtrArray *sweeps = builder->results->sweeps;
  g_autoptr (GString) name = g_string_new (NULL);
  g_autoptr (GString) steps = g_string_new (NULL);
  g_autoptr (GString) titles = g_string_new (NULL);
  gboolean by_steps_alone;

  if (items_differ)
    append_part (name, ", ", ll_item_names_describe (builder->names, group->item));
  if (builder->metrics[1] != NULL)
    append_part (name, ", ", ll_metric_title (builder->study->model, builder->metrics[group->metric]));
  by_steps_alone = name->len == 0;

  for (guint i = 0; i < sweeps->len; i++)
    {
      const LlSweep *sweep = g_ptr_array_index (sweeps, i);
      guint step = ll_sweeps_step_at (sweeps, group->point, i);

      if (!sweep_makes_groups (builder, i))
        continue;
      append_part (steps, "; ", ll_sweep_step_label (sweep, step, LL_MARK_POINT));
      append_part (titles, "; ", ll_sweep_title (sweep));
      for (guint j = 0; j < sweep->n_keys; j++)
        ll_setting_append_words (
            name, &(LlSetting){ sweep->keys[j], sweep->values[step * sweep->n_keys + j] }, LL_MARK_POINT);
    }

  ll_chart_add_group (builder->chart, by_steps_alone ? steps->str : name->str, name->str);
  if (by_steps_alone && titles->len > 0 && builder->chart->groups_title == NULL)
    builder->chart->groups_title = g_strdup (titles->str);
}

static void
name_groups (LlChartBuilder *builder)
{
  const Group *first = g_ptr_array_index (builder->groups, 0);
  gboolean items_differ = FALSE;

  for (guint i = 1; i < builder->groups->len; i++)
    items_differ |= g_strcmp0 (((Group *) g_ptr_array_index (builder->groups, i))->item, first->item) != 0;
  for (guint i = 0; i < builder->groups->len; i++)
    name_group (builder, g_ptr_array_index (builder->groups, i), items_differ);
  if (!items_differ && first->item != NULL)
    builder->chart->subject = ll_item_names_describe (builder->names, first->item);
}

/* Says what the legend cannot: where on the sweeps the values lie, and what is left out. */
static char *
write_note (const LlChartBuilder *builder)
{
  const GPtrArray *sweeps = builder->results->sweeps;
  g_autoptr (GString) note =
      g_string_new (builder->groups->len == 1 ? ll_chart_group (builder->chart, 0)->name : NULL);
  gboolean any_stale = FALSE;

  for (guint i = 0; i < builder->entries->len; i++)
    any_stale |= builder->with_stale && ll_entry_at (builder->entries, i)->stale;

  /* Stale values were found at other settings than the study has now. */
  if (builder->entries == builder->results->current && !any_stale)
    ll_sweeps_append_own_values (note, sweeps, builder->study, LL_MARK_POINT);
  if (builder->overflowed)
    append_part (note, ". ",
                 g_strdup_printf (_ ("Only the first %d series of each method are drawn"), MOST_GROUPS));
  return note->len > 0 ? g_strdup (note->str) : NULL;
}

/* Parts of the blocking share its title. */
static void
name_value_axis (LlChartBuilder *builder)
{
  const LlModel *model = builder->study->model;
  GString *title = g_string_new (NULL);
  gboolean of_losses = TRUE;

  for (char **metric = builder->metrics; *metric != NULL; metric++)
    {
      of_losses &= strstr (*metric, model->metrics[0].name) != NULL;
      append_part (title, ", ", ll_metric_title (model, *metric));
    }
  if (builder->metrics[1] != NULL
      && (of_losses || g_strv_contains ((const char *const *) builder->metrics, model->metrics[0].name)))
    {
      append_part (g_string_truncate (title, 0), "", ll_metric_title (model, model->metrics[0].name));
      of_losses = TRUE;
    }
  builder->chart->of_losses = builder->chart->y.percent = of_losses;
  builder->chart->y.id = g_strjoinv (",", builder->metrics);
  builder->chart->y.title = g_string_free (title, FALSE);
  builder->chart->y.logarithmic = !ll_study_section (builder->study, NULL)->linear;
}

LlChart *
ll_chart_builder_end (LlChartBuilder *builder)
{
  if (builder->groups->len > 0)
    {
      name_groups (builder);
      builder->chart->note = write_note (builder);
    }
  name_value_axis (builder);
  for (guint i = 0; i < builder->notices->len; i++)
    g_array_index (builder->chart->methods, LlChartMethod, i).left_out =
        ll_label_left_out (builder->notices->pdata[i]);

  g_strfreev (builder->metrics);
  g_clear_pointer (&builder->pattern, g_pattern_spec_free);
  g_ptr_array_unref (builder->finer_kinds);
  g_hash_table_unref (builder->groups_by_key);
  g_ptr_array_unref (builder->groups);
  g_ptr_array_unref (builder->chosen);
  g_ptr_array_unref (builder->methods);
  g_ptr_array_unref (builder->notices);
  return builder->chart;
}
