/* What was assumed: the network, the parameters and the traffic; and the list of links. */
#include "ui/figure/report/ll-report-private.h"

#include "core/base/ll-direction.h"
#include "core/study/ll-graph.h"
#include "core/study/ll-record-words.h"
#include "ui/figure/chart/ll-sweep-words.h"
#include "ui/figure/map/ll-map.h"

#define LONGEST_VALUE 500 /* characters */
#define MOST_NAMES 30

static void
add_fact (LlPageTable *table, const char *label, char *value)
{
  ll_page_table_add (table, label);
  ll_page_table_take (table, value);
}

/* Takes @name. */
static void
append_name (GString *list, guint *count, char *name)
{
  if (*count <= MOST_NAMES)
    g_string_append_printf (list, "%s%s", *count > 0 ? ", " : "", *count < MOST_NAMES ? name : "…");
  ++*count;
  g_free (name);
}

static char *
describe_traffic (const LlStudy *study)
{
  guint n_pinned = 0;

  if (ll_study_find_own_traffic (study) != NULL)
    return g_strdup (_ ("Listed below"));
  if (study->demands == NULL)
    return g_strdup (_ ("Equal between all ordered pairs of nodes that have a path"));
  for (guint i = 0; i < study->demands->len; i++)
    n_pinned += g_array_index (study->demands, LlDemand, i).route != NULL;
  return g_strdup_printf (_ ("Listed demands: %u. With a pinned route: %u."), study->demands->len, n_pinned);
}

static void
add_network_facts (LlReport *report)
{
  const LlNetwork *network = report->study->network;
  g_autoptr (LlMap) map = ll_map_new (report->study, report->results);
  g_autoptr (GString) converters = g_string_new (NULL), cuts = g_string_new (NULL);
  LlPageTable *table = ll_pages_add_table (report->pages);
  guint n_converters = 0, n_cuts = 0;
  double fibres = 0;

  for (guint i = 0; i < network->nodes->len; i++)
    if (map->nodes[i].converter)
      append_name (converters, &n_converters, g_strdup (ll_node_name (ll_network_node (network, i))));
  for (guint i = 0; i < network->links->len; i++)
    {
      fibres += ll_network_link (network, i)->fibres;
      if (ll_network_link (network, i)->out_of_service)
        append_name (cuts, &n_cuts, ll_map_link_name (map, i));
    }
  ll_page_table_add_column (table, NULL, FALSE);
  ll_page_table_add_column (table, NULL, FALSE);
  add_fact (table, _ ("Nodes / links / fibres"),
            g_strdup_printf ("%u / %u / %.0f", network->nodes->len, network->links->len, fibres));
  add_fact (table, _ ("Traffic"), describe_traffic (report->study));
  if (n_converters > 0)
    add_fact (table, _ ("Converters"), g_strdup (converters->str));
  if (n_cuts > 0)
    add_fact (table, _ ("Out of service"), g_strdup (cuts->str));
}

static char *
shorten (const char *text)
{
  if (g_utf8_strlen (text, -1) <= LONGEST_VALUE)
    return g_strdup (text);

  g_autofree char *start = g_utf8_substring (text, 0, LONGEST_VALUE);

  return g_strdup_printf (_ ("%s… (the rest is in the study)"), start);
}

static char *
describe_value (const LlStudy *study, const LlKey *key)
{
  double number = ll_study_get_number (study, key);

  if (key->kind == LL_KEY_CHOICE)
    return g_strdup (_ (key->choices[(guint) number].label));
  if (!isnan (number))
    return g_strdup (ll_number (number).text);
  if (ll_study_get (study, key) == NULL)
    return g_strdup (key->unset != NULL ? _ (key->unset) : _ ("None"));
  return key->kind == LL_KEY_RECORDS ? g_strdup (_ ("Listed below")) : shorten (ll_study_get (study, key));
}

static char *
describe_field (const LlKey *field, JsonNode *value, const LlNetwork *network, GHashTable *nodes)
{
  g_autofree char *text = value != NULL ? ll_field_describe (field, value, network, nodes) : NULL;

  return text != NULL ? shorten (text) : NULL;
}

static void
add_records (LlReport *report, const LlKey *key)
{
  g_autoptr (JsonNode) value = ll_json_parse (ll_study_get (report->study, key), -1, NULL);
  g_autoptr (GHashTable) nodes = ll_network_index_nodes (report->study->network);
  JsonArray *records = json_node_get_array (value);
  guint count = MIN (json_array_get_length (records), LL_REPORT_MOST_ROWS);

  ll_pages_add_text (report->pages, LL_TEXT_CAPTION, "%s", _ (key->label));

  LlPageTable *table = ll_pages_add_table (report->pages);

  for (const LlKey *field = key->fields; field->name != NULL; field++)
    {
      g_autofree char *title = ll_key_title (field);

      ll_page_table_add_column (table, title, FALSE);
    }
  for (guint i = 0; i < count; i++)
    for (const LlKey *field = key->fields; field->name != NULL; field++)
      ll_page_table_take (
          table, describe_field (
                     field, json_object_get_member (json_array_get_object_element (records, i), field->name),
                     report->study->network, nodes));
  ll_report_note_rows (report, count, json_array_get_length (records));
}

static char *
describe_steps (const LlSweep *sweep)
{
  GString *text = g_string_new (NULL);
  guint count = 0;

  for (guint step = 0; step < sweep->n_steps; step++)
    append_name (text, &count, ll_sweep_step_label (sweep, step, LL_MARK_POINT));
  return g_string_free (text, FALSE);
}

static void
add_parameters (LlReport *report)
{
  const LlStudy *study = report->study;
  LlPageTable *table = ll_pages_add_table (report->pages);

  ll_page_table_add_column (table, _ ("Parameter"), FALSE);
  ll_page_table_add_column (table, _ ("Value"), FALSE);
  for (const LlKey *key = study->model->keys; key->name != NULL; key++)
    if (ll_study_find_replacement (study, key) == NULL)
      {
        ll_page_table_take (table, ll_key_title (key));
        ll_page_table_take (table, describe_value (study, key));
      }
  for (const LlDerived *derived = study->model->derived; derived != NULL && derived->key.name != NULL;
       derived++)
    if (isfinite (derived->get (study)))
      {
        ll_page_table_take (table, ll_key_title (&derived->key));
        ll_page_table_add (table, ll_number_rounded (derived->get (study), 6).text);
      }
  for (guint i = 0; i < report->results->sweeps->len; i++)
    {
      g_autofree char *title = ll_sweep_title (report->results->sweeps->pdata[i]);

      ll_page_table_take (table, g_strdup_printf (_ ("Sweep of %s"), title));
      ll_page_table_take (table, describe_steps (report->results->sweeps->pdata[i]));
    }
  for (const LlKey *key = study->model->keys; key->name != NULL; key++)
    if (key->kind == LL_KEY_RECORDS && ll_study_get (study, key) != NULL
        && ll_study_find_replacement (study, key) == NULL)
      add_records (report, key);
}

static gboolean
has_links (const LlStudy *study)
{
  return study->model->uses_network && study->network->links->len > 0;
}

static int
compare_demands (gconstpointer left, gconstpointer right)
{
  const LlDemand *a = *(const LlDemand *const *) left, *b = *(const LlDemand *const *) right;

  return (a->weight < b->weight) - (a->weight > b->weight);
}

/* In Erlangs too, where the load is split over the demands. */
static void
add_traffic (LlReport *report)
{
  const LlStudy *study = report->study;
  double load = ll_study_get_number (study, ll_keys_find (study->model->keys, study->model->load_key));
  double total = study->demands != NULL ? ll_demands_total_weight (study->demands) : 0;
  g_autoptr (GPtrArray) demands = g_ptr_array_new ();

  if (study->demands == NULL || !(total > 0))
    return;
  for (guint i = 0; i < study->demands->len; i++)
    g_ptr_array_add (demands, &g_array_index (study->demands, LlDemand, i));
  g_ptr_array_sort (demands, compare_demands);
  ll_pages_add_text (report->pages, LL_TEXT_CAPTION, "%s", _ ("The traffic, largest first"));

  LlPageTable *table = ll_pages_add_table (report->pages);
  guint count = ll_report_limit_rows (report, demands->len);

  ll_page_table_add_column (table, _ ("From"), FALSE);
  ll_page_table_add_column (table, _ ("To"), FALSE);
  if (study->model->load_is_total)
    ll_page_table_add_column (table, _ ("Erlangs"), TRUE);
  ll_page_table_add_column (table, _ ("Share"), TRUE);
  for (guint i = 0; i < count; i++)
    {
      const LlDemand *demand = demands->pdata[i];

      ll_page_table_add (table, ll_node_name (ll_network_node (study->network, demand->source)));
      ll_page_table_add (table, ll_node_name (ll_network_node (study->network, demand->target)));
      if (study->model->load_is_total)
        ll_page_table_add (table, ll_number_rounded (load * (demand->weight / total), 4).text);
      ll_page_table_add (table, ll_share_text (demand->weight / total, 3, LL_MARK_POINT).text);
    }
  ll_report_note_rows (report, count, demands->len);
}

void
ll_report_add_design (LlReport *report)
{
  const LlStudy *study = report->study;

  ll_report_begin_section (report, _ ("What was assumed"));
  if (study->description != NULL)
    ll_pages_add_text (report->pages, LL_TEXT_BODY, "%s", study->description);
  ll_pages_add_text (report->pages, LL_TEXT_BODY, "%s: %s", _ (study->model->label),
                     _ (study->model->summary));
  if (has_links (study))
    add_network_facts (report);
  add_parameters (report);
  if (has_links (study) && ll_study_find_own_traffic (study) == NULL)
    add_traffic (report);
}

static char *
describe_usage (LlUsage usage)
{
  LlNumberText percent;

  return isnan (usage.value)
             ? NULL
             : g_strdup (g_ascii_formatd (percent.text, sizeof percent.text, "%.1f", 100 * usage.value));
}

static char *
describe_length (double km)
{
  return isnan (km) ? NULL : g_strdup (ll_number_rounded (km, km < 100 ? 3 : (int) log10 (km) + 1).text);
}

static char *
describe_equipment (const LlLink *link)
{
  if (link->out_of_service)
    return g_strdup (_ ("Out of service"));
  if (link->wavelengths == 0)
    return NULL;
  return g_strdup_printf (
      g_dngettext (GETTEXT_PACKAGE, "At most %u wavelength", "At most %u wavelengths", link->wavelengths),
      link->wavelengths);
}

void
ll_report_add_links (LlReport *report)
{
  if (!has_links (report->study))
    return;

  const LlNetwork *network = report->study->network;
  g_autoptr (LlMap) map = ll_map_new (report->study, report->results);
  g_autofree char *colours = ll_map_describe_colours (map);
  guint count = MIN (network->links->len, LL_REPORT_MOST_ROWS);
  gboolean has_remarks = FALSE, has_lengths = FALSE;

  for (guint i = 0; i < count; i++)
    {
      const LlLink *link = ll_network_link (network, i);

      has_remarks |= link->out_of_service || link->wavelengths > 0;
      has_lengths |= !isnan (ll_network_link_length (network, link));
    }
  ll_report_begin_appendix (report, _ ("Links"));
  if (colours != NULL)
    ll_pages_add_text (report->pages, LL_TEXT_CAPTION, _ ("%s, from the first node and back"), colours);

  LlPageTable *table = ll_pages_add_table (report->pages);

  ll_page_table_add_column (table, _ ("Link"), FALSE);
  if (has_lengths)
    ll_page_table_add_column (table, _ ("Length (km)"), TRUE);
  ll_page_table_add_column (table, _ ("Fibres"), TRUE);
  for (guint way = 0; way < 2 && colours != NULL; way++)
    ll_page_table_add_column (table, way == 0 ? _ ("Out (%)") : _ ("Back (%)"), TRUE);
  if (has_remarks)
    ll_page_table_add_column (table, _ ("Remark"), FALSE);
  for (guint i = 0; i < count; i++)
    {
      const LlLink *link = ll_network_link (network, i);

      ll_page_table_take (table, ll_map_link_name (map, i));
      if (has_lengths)
        ll_page_table_take (table, describe_length (ll_network_link_length (network, link)));
      ll_page_table_add (table, ll_number (link->fibres).text);
      for (guint way = 0; way < 2 && colours != NULL; way++)
        ll_page_table_take (table, describe_usage (map->links[i].usage[way]));
      if (has_remarks)
        ll_page_table_take (table, describe_equipment (link));
    }
  ll_report_note_rows (report, count, network->links->len);
}
