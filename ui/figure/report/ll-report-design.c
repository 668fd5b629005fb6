/* What was assumed: the network, and the parameters; and the list of links. */
#include "ui/figure/report/ll-report-private.h"

#include "core/base/ll-direction.h"
#include "core/study/ll-graph.h"
#include "core/study/ll-record-words.h"
#include "ui/figure/chart/ll-sweep-words.h"
#include "ui/figure/map/ll-map.h"

#define LONGEST_VALUE 500 /* characters */
#define MOST_NAMES 30
#define FEW_LINKS 40          /* a page of them */
#define LEAST_DIFFERENCE 5e-4 /* between a link's two ways, that shows in the table */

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
  if (!ll_study_has_calls (study))
    return g_strdup (_ ("No calls"));
  if (study->demands == NULL)
    return g_strdup (_ ("Equal between all ordered pairs of nodes that have a path"));
  for (guint i = 0; i < study->demands->len; i++)
    n_pinned += g_array_index (study->demands, LlDemand, i).route != NULL;
  if (n_pinned == 0)
    return g_strdup (_ ("Listed below"));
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
    add_fact (table, report->study->model->regenerates ? _ ("Regenerators") : _ ("Converters"),
              g_strdup (converters->str));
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
  ll_page_table_add (table, _ ("Blocking target"));
  ll_page_table_add (table, ll_target_text (ll_study_get_target (study), LL_MARK_POINT).text);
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
  ll_report_add_outlook (report);
  if (has_links (study) && ll_study_find_own_traffic (study) == NULL)
    ll_report_add_traffic (report);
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
  return isnan (km) ? g_strdup ("–")
                    : g_strdup (ll_number_rounded (km, km < 100 ? 3 : (int) log10 (km) + 1).text);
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

static gboolean
differs_by_way (const LlMap *map)
{
  for (guint i = 0; i < map->network->links->len; i++)
    if (fabs (map->links[i].usage[0].value - map->links[i].usage[1].value) > LEAST_DIFFERENCE)
      return TRUE;
  return FALSE;
}

static int
compare_fullest_first (gconstpointer left, gconstpointer right, gpointer data)
{
  const LlMap *map = data;
  const LlUsage *one = map->links[*(const guint *) left].usage,
                *other = map->links[*(const guint *) right].usage;
  double a = fmax (fmax (one[0].value, one[1].value), 0), b = fmax (fmax (other[0].value, other[1].value), 0);

  return (a < b) - (a > b);
}

/* Their positions, of guint. */
static GArray *
rank_links (LlMap *map)
{
  GArray *order = g_array_new (FALSE, FALSE, sizeof (guint));

  for (guint i = 0; i < map->network->links->len; i++)
    g_array_append_val (order, i);
  g_array_sort_with_data (order, compare_fullest_first, map);
  return order;
}

void
ll_report_add_links (LlReport *report)
{
  if (!has_links (report->study))
    return;

  const LlNetwork *network = report->study->network;
  g_autoptr (LlMap) map = ll_map_new (report->study, report->results);
  g_autofree char *colours = ll_map_describe_colours (map);
  guint count = MIN (network->links->len,
                     ll_report_choices_of (report->study)->every_item ? LL_REPORT_MOST_ROWS : FEW_LINKS);
  gboolean has_remarks = FALSE, has_lengths = FALSE;
  guint n_ways = colours == NULL ? 0 : differs_by_way (map) ? 2 : 1;
  g_autoptr (GArray) order = rank_links (map);

  for (guint i = 0; i < network->links->len; i++)
    {
      const LlLink *link = ll_network_link (network, i);

      has_remarks |= link->out_of_service || link->wavelengths > 0;
      has_lengths |= !isnan (ll_network_link_length (network, link));
    }
  ll_report_begin_appendix (report, _ ("Links"));
  if (colours != NULL)
    ll_pages_add_text (report->pages, LL_TEXT_CAPTION,
                       n_ways == 2 ? _ ("%s, from the first node and back, the fullest first")
                                   : _ ("%s, the fullest first"),
                       colours);

  LlPageTable *table = ll_pages_add_table (report->pages);

  ll_page_table_add_column (table, _ ("Link"), FALSE);
  if (has_lengths)
    ll_page_table_add_column (table, _ ("Length (km)"), TRUE);
  ll_page_table_add_column (table, _ ("Fibres"), TRUE);
  for (guint way = 0; way < n_ways; way++)
    ll_page_table_add_column (table,
                              n_ways == 1 ? _ ("In use (%)")
                              : way == 0  ? _ ("Out (%)")
                                          : _ ("Back (%)"),
                              TRUE);
  if (has_remarks)
    ll_page_table_add_column (table, _ ("Remark"), FALSE);
  for (guint rank = 0; rank < count; rank++)
    {
      guint i = g_array_index (order, guint, rank);
      const LlLink *link = ll_network_link (network, i);

      ll_page_table_take (table, ll_map_link_name (map, i));
      if (has_lengths)
        ll_page_table_take (table, describe_length (ll_network_link_length (network, link)));
      ll_page_table_add (table, ll_number (link->fibres).text);
      for (guint way = 0; way < n_ways; way++)
        ll_page_table_take (table, describe_usage (map->links[i].usage[way]));
      if (has_remarks)
        ll_page_table_take (table, describe_equipment (link));
    }
  ll_report_note_rows (report, count, network->links->len);
}
