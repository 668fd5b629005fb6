#include "core/run/ll-fingerprint.h"

#include "core/base/ll-number.h"

static void
add_text (GChecksum *sum, const char *text)
{
  g_checksum_update (sum, (const guchar *) text, strlen (text) + 1);
}

static void
add_count (GChecksum *sum, guint32 count)
{
  count = GUINT32_TO_LE (count);
  g_checksum_update (sum, (const guchar *) &count, sizeof count);
}

static void
add_number (GChecksum *sum, double number)
{
  guint64 bits = G_MAXUINT64;

  number += 0.0; /* -0 is saved as 0 */
  if (!isnan (number))
    memcpy (&bits, &number, sizeof bits);
  bits = GUINT64_TO_LE (bits);
  g_checksum_update (sum, (const guchar *) &bits, sizeof bits);
}

static void
add_network (GChecksum *sum, const LlNetwork *network)
{
  add_count (sum, network->nodes->len);
  for (guint i = 0; i < network->nodes->len; i++)
    add_text (sum, ll_network_node (network, i)->id);
  add_count (sum, network->links->len);
  for (guint i = 0; i < network->links->len; i++)
    {
      const LlLink *link = ll_network_link (network, i);

      add_count (sum, link->source);
      add_count (sum, link->target);
      add_count (sum, link->directed != FALSE);
      add_count (sum, link->fibres);
      /* To the millimetre, since sines differ in their last bit between computers. */
      add_number (sum, round (ll_network_link_length (network, link) * 1e6));
    }
}

/* It adds nothing for a network with none of these, whose saved results so stay valid. */
static void
add_equipment (GChecksum *sum, const LlNetwork *network)
{
  for (guint i = 0; i < network->nodes->len; i++)
    if (ll_network_node (network, i)->converter)
      {
        add_text (sum, "converter");
        add_count (sum, i);
      }
  for (guint i = 0; i < network->links->len; i++)
    {
      const LlLink *link = ll_network_link (network, i);

      if (link->wavelengths == 0 && !link->out_of_service)
        continue;
      add_text (sum, link->out_of_service ? "cut" : "wavelengths");
      add_count (sum, i);
      add_count (sum, link->wavelengths);
    }
}

static void
add_demands (GChecksum *sum, const GArray *demands)
{
  add_count (sum, demands != NULL ? demands->len : LL_NONE);
  for (guint i = 0; demands != NULL && i < demands->len; i++)
    {
      const LlDemand *demand = &g_array_index (demands, LlDemand, i);

      add_count (sum, demand->source);
      add_count (sum, demand->target);
      add_number (sum, demand->weight);
      for (guint n = 0; demand->route != NULL && n < demand->route->len; n++)
        add_count (sum, g_array_index (demand->route, guint, n));
      add_count (sum, LL_NONE);
    }
}

/* It too adds nothing where there are none. */
static void
add_circuits (GChecksum *sum, const GArray *circuits)
{
  if (circuits->len == 0)
    return;
  add_text (sum, "circuits");
  add_demands (sum, circuits);
  for (guint i = 0; i < circuits->len; i++)
    add_number (sum, ll_demand_at (circuits, i)->gbps);
}

char *
ll_fingerprint_of_layout (const LlStudy *study)
{
  g_autoptr (GChecksum) sum = g_checksum_new (G_CHECKSUM_MD5);

  add_text (sum, study->model->name);
  if (study->model->uses_network)
    {
      add_network (sum, study->network);
      add_demands (sum, study->demands);
      add_equipment (sum, study->network);
      add_circuits (sum, study->circuits);
    }
  return g_strdup (g_checksum_get_string (sum));
}

static double
number_at (const LlStudy *study, const GArray *settings, const LlKey *key)
{
  for (guint s = 0; settings != NULL && s < settings->len; s++)
    if (g_array_index (settings, LlSetting, s).key == key)
      return g_array_index (settings, LlSetting, s).value;
  return ll_study_get_number (study, key);
}

char *
ll_fingerprint_of_block (const LlStudy *study, const char *layout, const GArray *settings,
                         const LlMethod *method)
{
  g_autoptr (GChecksum) sum = g_checksum_new (G_CHECKSUM_MD5);
  g_autoptr (GArray) resolved = settings != NULL ? ll_settings_resolve (settings, study, NULL) : NULL;

  add_text (sum, layout);
  add_text (sum, method->name);
  add_count (sum, method->revision);

  /* A point that the design does not allow has its own error, and must not pass for any other point. */
  for (guint s = 0; resolved == NULL && settings != NULL && s < settings->len; s++)
    add_number (sum, g_array_index (settings, LlSetting, s).value);

  /* Keys at their defaults are left out, so that a later version may add keys. */
  for (const LlKey *key = study->model->keys; key->name != NULL; key++)
    {
      double number = number_at (study, resolved, key);
      const char *table = isnan (number) ? ll_study_get (study, key) : NULL;

      if (isnan (number) ? table == NULL : number == ll_key_to_number (key, NULL))
        continue;
      add_text (sum, key->name);
      add_text (sum, table != NULL ? table : ll_number (number).text);
    }
  if (ll_method_has_interval (method))
    {
      add_number (sum, (double) study->simulation.seed);
      add_number (sum, (double) study->simulation.arrivals);
      if (study->simulation.arrivals == 0)
        {
          add_number (sum, study->simulation.precision);
          add_number (sum, (double) study->simulation.max_arrivals);
        }
      if (study->simulation.clear_of > 0 || study->simulation.paired)
        {
          add_number (sum, study->simulation.clear_of);
          add_count (sum, 2 * study->simulation.clear_by_worst + study->simulation.paired);
        }
    }
  return g_strdup (g_checksum_get_string (sum));
}

static gboolean
same_layout (const LlStudy *a, const LlStudy *b)
{
  if (a->network == b->network && a->demands == b->demands && a->circuits == b->circuits)
    return TRUE;

  g_autofree char *first = ll_fingerprint_of_layout (a), *second = ll_fingerprint_of_layout (b);

  return g_str_equal (first, second);
}

gboolean
ll_studies_solve_alike (const LlStudy *a, const LlStudy *b)
{
  const LlSection *first = ll_study_section (a, NULL), *second = ll_study_section (b, NULL);

  if (a->model != b->model)
    return FALSE;
  for (guint k = 0; a->model->keys[k].name != NULL; k++)
    if (g_strcmp0 (first->values[k], second->values[k]) != 0)
      return FALSE;
  return g_strv_equal ((const char *const *) first->sweeps, (const char *const *) second->sweeps)
         && g_strv_equal ((const char *const *) first->methods, (const char *const *) second->methods)
         && ll_simulation_settings_equal (&a->simulation, &b->simulation) && same_layout (a, b);
}

gboolean
ll_studies_show_alike (const LlStudy *a, const LlStudy *b)
{
  if (a->model != b->model || fmax (a->target, 0) != fmax (b->target, 0)
      || a->network->nodes->len != b->network->nodes->len)
    return FALSE;
  for (guint i = 0; i < a->network->nodes->len; i++)
    if (!g_str_equal (ll_node_name (ll_network_node (a->network, i)),
                      ll_node_name (ll_network_node (b->network, i))))
      return FALSE;
  return ll_studies_solve_alike (a, b);
}
