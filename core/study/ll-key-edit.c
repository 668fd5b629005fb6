#include "core/study/ll-key-edit.h"

#include "core/base/ll-number.h"
#include "core/study/ll-sweep.h"
#include "core/study/ll-table-value.h"

#define DIGITS 12 /* hides binary rounding */

/* A number past the count starts again from 1, as when receivers are dealt round the channels. */
static void
wrap_numbers (JsonNode *list, double count)
{
  for (guint i = 0; i < ll_table_length (list); i++)
    json_node_set_double (ll_table_element (list, i),
                          1 + fmod (json_node_get_double (ll_table_element (list, i)) - 1, count));
}

static gboolean
is_gone (const LlStudy *study, const LlKey *fields, JsonNode *record)
{
  for (const LlKey *field = fields; field->name != NULL; field++)
    if (field->maximum_key != NULL
        && ll_key_to_number (field, ll_table_member (record, field->name))
               > ll_study_number (study, field->maximum_key))
      return TRUE;
  return FALSE;
}

static void
remove_gone (const LlStudy *study, const LlKey *key, JsonNode *value)
{
  const LlKey *inner = ll_table_find_field (key, LL_KEY_RECORDS);
  JsonNode *records = inner != NULL ? ll_table_member (value, inner->name) : value;

  for (guint i = ll_table_length (records); i-- > 0;)
    if (is_gone (study, (inner != NULL ? inner : key)->fields, ll_table_element (records, i)))
      json_array_remove_element (json_node_get_array (records), i);
}

gboolean
ll_study_fit_table (LlStudy *study, const LlKey *table)
{
  g_autoptr (JsonNode) value = ll_table_get (study, table);

  if (value == NULL || JSON_NODE_HOLDS_VALUE (value))
    return FALSE;

  g_autofree char *before = ll_json_to_text (value);
  g_autoptr (JsonNode) fitted =
      table->fields != NULL ? json_node_ref (value)
                            : ll_table_resize (table, value, ll_table_wanted_size (study, table, value));

  if (table->fields != NULL)
    remove_gone (study, table, fitted);
  else if (table->maximum_key != NULL)
    wrap_numbers (fitted, ll_study_number (study, table->maximum_key));
  return ll_study_set (study, table, fitted, NULL) && !g_str_equal (before, ll_study_get (study, table));
}

static gboolean
names_count (const LlKey *key, const LlKey *count)
{
  return g_strcmp0 (key->rows_key, count->name) == 0 || g_strcmp0 (key->columns_key, count->name) == 0
         || g_strcmp0 (key->maximum_key, count->name) == 0;
}

gboolean
ll_table_depends_on (const LlKey *table, const LlKey *count)
{
  const LlKey *inner = ll_table_find_field (table, LL_KEY_RECORDS);

  for (const LlKey *field = (inner != NULL ? inner : table)->fields; field != NULL && field->name != NULL;
       field++)
    if (names_count (field, count))
      return TRUE;
  return names_count (table, count);
}

gboolean
ll_study_set_derived (LlStudy *study, const LlDerived *derived, double value, GError **error)
{
  const char *label = _ (derived->key.label);

  if (derived->sets == NULL)
    return ll_bad_input (error, _ ("%s follows from the other parameters, and cannot be set."), label);

  const LlKey *key = ll_keys_find (study->model->keys, derived->sets);
  double number = derived->to_key != NULL ? derived->to_key (study, value)
                                          : value * ll_study_get_number (study, key) / derived->get (study);

  if (!isfinite (number))
    return ll_bad_input (error, _ ("%s cannot be %s in this design."), label, ll_number (value).text);
  ll_number_parse (ll_number_rounded (number, DIGITS).text, &number);
  if (ll_study_set_number (study, key, number, NULL))
    return TRUE;

  g_autofree char *title = ll_key_title (key), *range = ll_key_describe_range (key);

  return ll_bad_input (error, _ ("That would make “%s” %s, but it must be %s."), title,
                       ll_number_rounded (number, 4).text, range);
}

gboolean
ll_study_change_number (LlStudy *study, const LlKey *key, double value, GError **error)
{
  g_autoptr (LlStudy) before = key->is_scale && study->model->derived != NULL ? ll_study_copy (study) : NULL;

  if (isnan (value) ? !ll_study_set (study, key, NULL, error)
                    : !ll_study_set_number (study, key, value, error))
    return FALSE;
  for (const LlKey *table = study->model->keys; table->name != NULL; table++)
    if (ll_table_depends_on (table, key))
      ll_study_fit_table (study, table);
  for (const LlDerived *derived = study->model->derived; before != NULL && derived->key.name != NULL;
       derived++)
    if (derived->is_physical && !ll_study_set_derived (study, derived, derived->get (before), error))
      return FALSE;
  return TRUE;
}

static gboolean
is_untouched (const LlSection *section)
{
  for (guint k = 0; section->model->keys[k].name != NULL; k++)
    if (section->values[k] != NULL)
      return FALSE;
  return section->sweeps[0] == NULL && section->methods[0] == NULL;
}

static const LlKey *
find_shared (const LlModel *model, const LlKey *key)
{
  const LlKey *same = key->shared ? ll_keys_find (model->keys, key->name) : NULL;

  return same != NULL && same->shared ? same : NULL;
}

/* A value that the new model does not allow is left out. */
static void
take_keys (LlStudy *study, const LlStudy *source)
{
  for (const LlKey *key = study->model->keys; key->name != NULL; key++)
    {
      const LlKey *theirs = find_shared (source->model, key);
      g_autoptr (JsonNode) value = theirs != NULL ? ll_table_get (source, theirs) : NULL;

      if (theirs != NULL)
        ll_study_set (study, key, value, NULL);
    }
}

static const LlDerived *
find_total_load (const LlModel *model)
{
  for (const LlDerived *derived = model->derived; derived != NULL && derived->key.name != NULL; derived++)
    if (derived->is_total_load)
      return derived;
  return NULL;
}

/* Between a model that has the total as a key and one in which it is derived. */
static void
take_load (LlStudy *study, const LlStudy *source)
{
  const LlDerived *ours = find_total_load (study->model), *theirs = find_total_load (source->model);

  if (ours != NULL && source->model->load_is_total)
    ll_study_set_derived (study, ours, ll_study_number (source, source->model->load_key), NULL);
  else if (theirs != NULL && study->model->load_is_total && isfinite (theirs->get (source)))
    ll_study_set_text (study, study->model->load_key, ll_number_rounded (theirs->get (source), 6).text, NULL);
}

static void
take_sweeps (LlStudy *study, const LlStudy *source)
{
  g_autoptr (GStrvBuilder) kept = g_strv_builder_new ();
  LlSection *section = ll_study_section (study, NULL);

  for (char **text = ll_study_section (source, NULL)->sweeps; *text != NULL; text++)
    {
      g_autoptr (LlSweep) sweep = ll_sweep_parse (study->model, *text, NULL);
      gboolean shared = sweep != NULL;

      for (guint k = 0; shared && k < sweep->n_keys; k++)
        shared = find_shared (source->model, sweep->keys[k]) != NULL;
      if (!shared)
        break;
      g_strv_builder_add (kept, *text);
    }
  g_strfreev (section->sweeps);
  section->sweeps = g_strv_builder_end (kept);
}

void
ll_study_choose_model (LlStudy *study, const LlModel *model)
{
  const LlModel *last = study->model;

  study->model = model;
  if (model == last || !is_untouched (ll_study_section (study, NULL)))
    return;

  g_autoptr (LlStudy) source = ll_study_copy (study);

  /* The last model comes last, and so has the last word. */
  for (guint m = 0; m <= ll_model_count (); m++)
    {
      source->model = m < ll_model_count () ? ll_model_nth (m) : last;
      if (source->model != last && is_untouched (ll_study_section (source, NULL)))
        continue;
      take_keys (study, source);
      take_load (study, source);
    }
  take_sweeps (study, source);
}
