#include "core/study/ll-study.h"

#include "core/study/ll-part.h"

/* A load that comes from a sum is rounded. Weights whose sum is this near it are Erlangs already. */
#define LOAD_ROUNDING 1e-11

const LlKey ll_target_key = {
  .name = "target",
  .label = N_ ("Target"),
  .help = N_ ("The most blocking that the design may have."),
  .minimum = 1e-300,
  .maximum = 1,
  .default_value = 1e-3,
};

static void
section_copy (LlSection *copy, const LlSection *section)
{
  guint n_keys = ll_keys_count (section->model->keys);

  *copy = *section;
  copy->values = g_new0 (char *, n_keys);
  for (guint k = 0; section->values != NULL && k < n_keys; k++)
    copy->values[k] = g_strdup (section->values[k]);
  copy->sweeps = g_strdupv (section->sweeps);
  copy->methods = g_strdupv (section->methods);
  copy->chart = g_strdup (section->chart);
  copy->chart_item = g_strdup (section->chart_item);
  copy->extra = g_strdup (section->extra);
}

static void
section_clear (LlSection *section)
{
  for (guint k = 0; section->model->keys[k].name != NULL; k++)
    g_free (section->values[k]);
  g_free (section->values);
  g_strfreev (section->sweeps);
  g_strfreev (section->methods);
  g_free (section->chart);
  g_free (section->chart_item);
  g_free (section->extra);
}

static gboolean
section_equal (const LlSection *a, const LlSection *b)
{
  for (guint k = 0; a->model->keys[k].name != NULL; k++)
    if (g_strcmp0 (a->values[k], b->values[k]) != 0)
      return FALSE;
  return g_strv_equal ((const char *const *) a->sweeps, (const char *const *) b->sweeps)
         && g_strv_equal ((const char *const *) a->methods, (const char *const *) b->methods)
         && g_strcmp0 (a->chart, b->chart) == 0 && g_strcmp0 (a->chart_item, b->chart_item) == 0
         && !a->linear == !b->linear && g_strcmp0 (a->extra, b->extra) == 0;
}

LlStudy *
ll_study_new (void)
{
  LlStudy *study = g_atomic_rc_box_new0 (LlStudy);
  char *none[] = { NULL };

  study->model = ll_model_nth (0);
  study->network = ll_network_new ();
  study->sections = g_new (LlSection, ll_model_count ());
  for (guint m = 0; m < ll_model_count (); m++)
    section_copy (&study->sections[m], &(LlSection){ ll_model_nth (m), .sweeps = none, .methods = none });
  study->parts = g_ptr_array_new_with_free_func (ll_part_unref);
  study->simulation = (LlSimulationSettings){ 1, 0, LL_DEFAULT_PRECISION, LL_DEFAULT_MAX_ARRIVALS };
  study->circuits = ll_demands_new ();
  study->forecast = LL_NO_FORECAST;
  study->prices = LL_NO_PRICES;
  study->target = NAN;
  return study;
}

LlStudy *
ll_study_copy (const LlStudy *study)
{
  LlStudy *copy = g_atomic_rc_box_new (LlStudy);

  *copy = *study;
  copy->title = g_strdup (study->title);
  copy->description = g_strdup (study->description);
  copy->network = ll_network_copy (study->network);
  copy->demands = ll_demands_copy (study->demands);
  copy->circuits = ll_demands_copy (study->circuits);
  copy->forecast.extra = g_strdup (study->forecast.extra);
  copy->prices.currency = g_strdup (study->prices.currency);
  copy->prices.extra = g_strdup (study->prices.extra);
  copy->sections = g_new (LlSection, ll_model_count ());
  for (guint m = 0; m < ll_model_count (); m++)
    section_copy (&copy->sections[m], &study->sections[m]);
  copy->parts = g_ptr_array_new_with_free_func (ll_part_unref);
  for (guint i = 0; i < study->parts->len; i++)
    g_ptr_array_add (copy->parts, ll_part_ref (study->parts->pdata[i]));
  copy->simulation_extra = g_strdup (study->simulation_extra);
  copy->setups_extra = g_strdup (study->setups_extra);
  copy->extra = g_strdup (study->extra);
  return copy;
}

static void
study_clear (gpointer data)
{
  LlStudy *study = data;

  g_free (study->title);
  g_free (study->description);
  ll_network_unref (study->network);
  g_clear_pointer (&study->demands, g_array_unref);
  g_array_unref (study->circuits);
  g_free (study->forecast.extra);
  g_free (study->prices.currency);
  g_free (study->prices.extra);
  for (guint m = 0; m < ll_model_count (); m++)
    section_clear (&study->sections[m]);
  g_free (study->sections);
  g_ptr_array_unref (study->parts);
  g_free (study->simulation_extra);
  g_free (study->setups_extra);
  g_free (study->extra);
}

LlStudy *
ll_study_ref (const LlStudy *study)
{
  return g_atomic_rc_box_acquire ((LlStudy *) study);
}

void
ll_study_unref (LlStudy *study)
{
  g_atomic_rc_box_release_full (study, study_clear);
}

static gboolean
parts_equal (const LlStudy *a, const LlStudy *b)
{
  for (guint i = 0; i < a->parts->len; i++)
    {
      const LlPart *part = a->parts->pdata[i];

      if (!ll_part_equal (part, ll_study_find_part (b, part->kind, part->model)))
        return FALSE;
    }
  return a->parts->len == b->parts->len;
}

static gboolean
forecasts_equal (const LlForecastSettings *a, const LlForecastSettings *b)
{
  return ll_same_number (a->first_year, b->first_year) && ll_same_number (a->years, b->years)
         && ll_same_number (a->growth, b->growth) && g_strcmp0 (a->extra, b->extra) == 0;
}

static gboolean
prices_equal (const LlPrices *a, const LlPrices *b)
{
  return g_strcmp0 (a->currency, b->currency) == 0 && ll_same_number (a->fibre, b->fibre)
         && ll_same_number (a->fibre_per_km, b->fibre_per_km) && ll_same_number (a->converter, b->converter)
         && ll_same_number (a->transponder, b->transponder) && g_strcmp0 (a->extra, b->extra) == 0;
}

gboolean
ll_study_equal (const LlStudy *a, const LlStudy *b)
{
  for (guint m = 0; m < ll_model_count (); m++)
    if (!section_equal (&a->sections[m], &b->sections[m]))
      return FALSE;
  return a->model == b->model && ll_same_number (a->target, b->target)
         && forecasts_equal (&a->forecast, &b->forecast) && prices_equal (&a->prices, &b->prices)
         && g_strcmp0 (a->title, b->title) == 0 && g_strcmp0 (a->description, b->description) == 0
         && ll_simulation_settings_equal (&a->simulation, &b->simulation)
         && g_strcmp0 (a->simulation_extra, b->simulation_extra) == 0 && g_strcmp0 (a->extra, b->extra) == 0
         && g_strcmp0 (a->setups_extra, b->setups_extra) == 0 && ll_network_equal (a->network, b->network)
         && ll_demands_equal (a->demands, b->demands) && ll_demands_equal (a->circuits, b->circuits)
         && parts_equal (a, b);
}

static void
share_demands (GArray **own, GArray *other)
{
  if (*own != other && ll_demands_equal (*own, other))
    {
      g_array_unref (*own);
      *own = g_array_ref (other);
    }
}

void
ll_study_share_with (LlStudy *study, const LlStudy *other)
{
  if (study->network != other->network && ll_network_equal (study->network, other->network))
    {
      ll_network_unref (study->network);
      study->network = ll_network_ref (other->network);
    }
  share_demands (&study->demands, other->demands);
  share_demands (&study->circuits, other->circuits);
}

LlSection *
ll_study_section (const LlStudy *study, const LlModel *model)
{
  return &study->sections[ll_model_index (model != NULL ? model : study->model)];
}

static char **
value_slot (const LlStudy *study, const LlKey *key)
{
  for (guint k = 0; study->model->keys[k].name != NULL; k++)
    if (&study->model->keys[k] == key)
      return &ll_study_section (study, NULL)->values[k];
  g_error ("%s is not a key of the study's model", key->name);
}

gboolean
ll_study_set (LlStudy *study, const LlKey *key, JsonNode *value, GError **error)
{
  char **slot = value_slot (study, key);

  if (value != NULL && !ll_key_check (key, value, error))
    return FALSE;
  g_free (*slot);
  *slot = value != NULL ? ll_json_to_text (value) : NULL;
  return TRUE;
}

gboolean
ll_study_set_number (LlStudy *study, const LlKey *key, double number, GError **error)
{
  g_autoptr (JsonNode) value = json_node_alloc ();

  if (!ll_key_check_number (key, number, error))
    return FALSE;
  if (key->kind == LL_KEY_CHOICE)
    json_node_init_string (value, key->choices[(guint) number].name);
  else
    json_node_init_double (value, number);
  return ll_study_set (study, key, value, error);
}

gboolean
ll_study_set_text (LlStudy *study, const char *name, const char *text, GError **error)
{
  const LlKey *key = ll_keys_require (study->model->keys, name, error);
  g_autofree char *trimmed = g_strstrip (g_strdup (text));
  double number;

  if (key == NULL)
    return FALSE;
  if (trimmed[0] == '\0')
    return ll_study_set (study, key, NULL, error);
  if ((key->is_scale || ll_key_can_sweep (key)) && trimmed[0] != '[')
    return ll_key_parse_number (key, trimmed, &number, error)
           && ll_study_set_number (study, key, number, error);

  g_autoptr (JsonNode) value = ll_json_parse (trimmed, -1, error);

  if (value == NULL)
    g_prefix_error (error, _ ("%s takes JSON: "), name);
  return value != NULL && ll_study_set (study, key, value, error);
}

const char *
ll_study_get (const LlStudy *study, const LlKey *key)
{
  return *value_slot (study, key);
}

const LlKey *
ll_study_find_replacement (const LlStudy *study, const LlKey *key)
{
  for (const LlKey *table = study->model->keys; table->name != NULL; table++)
    if (table->replaces != NULL && ll_study_get (study, table) != NULL)
      {
        g_auto (GStrv) names = g_strsplit_set (table->replaces, ", ", -1);

        if (g_strv_contains ((const char *const *) names, key->name))
          return table;
      }
  return NULL;
}

const LlKey *
ll_study_find_own_traffic (const LlStudy *study)
{
  for (const LlKey *key = study->model->keys; key->name != NULL; key++)
    if (key->replaces_demands && ll_study_get (study, key) != NULL)
      return key;
  return NULL;
}

double
ll_study_erlangs_per_weight (const LlStudy *study, double total_weight)
{
  if (!study->model->load_is_total)
    return NAN;

  double factor = total_weight > 0 ? ll_study_number (study, study->model->load_key) / total_weight : 1;

  return fabs (factor - 1) < LOAD_ROUNDING ? 1 : factor;
}

gboolean
ll_study_has_calls (const LlStudy *study)
{
  return !study->model->uses_network || study->demands == NULL || ll_demands_total_weight (study->demands) > 0
         || ll_study_find_own_traffic (study) != NULL;
}

double
ll_study_number (const LlStudy *study, const char *name)
{
  return ll_study_get_number (study, ll_keys_find (study->model->keys, name));
}

double
ll_study_get_number (const LlStudy *study, const LlKey *key)
{
  const LlDerived *derived = ll_model_derived_of (study->model, key);

  if (derived != NULL)
    return derived->get (study);

  const char *text = ll_study_get (study, key);

  if (text != NULL && (text[0] == '[' || text[0] == '{'))
    return NAN;

  g_autoptr (JsonNode) value = text != NULL ? ll_json_parse (text, -1, NULL) : NULL;

  return ll_key_to_number (key, value);
}

GPtrArray *
ll_study_list_methods (const LlStudy *study)
{
  GPtrArray *methods = g_ptr_array_new ();

  for (char **name = ll_study_section (study, NULL)->methods; *name != NULL; name++)
    {
      const LlMethod *method = ll_model_find_method (study->model, *name, NULL);

      if (method != NULL && !g_ptr_array_find (methods, method, NULL))
        g_ptr_array_add (methods, (gpointer) method);
    }
  if (methods->len == 0)
    g_ptr_array_add (methods, (gpointer) ll_model_default_method (study->model));
  return methods;
}

void
ll_study_choose_method (LlStudy *study, const LlMethod *method)
{
  LlSection *section = ll_study_section (study, NULL);

  g_strfreev (section->methods);
  section->methods = g_strdupv ((char *[]){ (char *) method->name, NULL });
}
