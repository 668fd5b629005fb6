#include "core/formats/ll-saved-results.h"
#include "core/formats/ll-study-file.h"
#include "core/formats/ll-study-outlook.h"
#include "core/formats/ll-study-parts.h"
#include "core/formats/ll-study-version.h"

static void
write_extra (LlJsonWriter *writer, const char *extra, LlStudyPlace place, guint version)
{
  g_autofree char *kept = ll_extra_for_version (extra, place, version);

  ll_json_write_raw (writer, NULL, kept);
}

static void
write_node (LlJsonWriter *writer, const LlNode *node, guint version)
{
  ll_json_open (writer, NULL, '{', FALSE);
  ll_json_write_text (writer, "id", node->id);
  ll_json_write_text (writer, "label", node->label);
  ll_json_write_number (writer, "latitude", node->latitude);
  ll_json_write_number (writer, "longitude", node->longitude);
  ll_json_write_number (writer, "x", node->x);
  ll_json_write_number (writer, "y", node->y);
  ll_json_write_raw (writer, "converter", node->converter ? "true" : NULL);
  write_extra (writer, node->extra, LL_PLACE_NODE, version);
  ll_json_close (writer);
}

static void
open_with_ends (LlJsonWriter *writer, const LlNetwork *network, guint source, guint target)
{
  ll_json_open (writer, NULL, '{', FALSE);
  ll_json_write_text (writer, "source", ll_network_node (network, source)->id);
  ll_json_write_text (writer, "target", ll_network_node (network, target)->id);
}

static void
write_link (LlJsonWriter *writer, const LlNetwork *network, const LlLink *link, guint version)
{
  open_with_ends (writer, network, link->source, link->target);
  ll_json_write_raw (writer, "directed", link->directed ? "true" : NULL);
  ll_json_write_number (writer, "fibres", link->fibres != 1 ? (double) link->fibres : NAN);
  ll_json_write_number (writer, "length_km", link->length_km);
  ll_json_write_number (writer, "wavelengths", link->wavelengths > 0 ? (double) link->wavelengths : NAN);
  ll_json_write_raw (writer, "out_of_service", link->out_of_service ? "true" : NULL);
  ll_json_write_number (writer, "fibre_price", link->fibre_price);
  write_extra (writer, link->extra, LL_PLACE_LINK, version);
  ll_json_close (writer);
}

static void
write_network (LlJsonWriter *writer, const LlNetwork *network, guint version)
{
  if (network->nodes->len == 0 && network->extra == NULL)
    return;
  ll_json_open (writer, "network", '{', TRUE);
  ll_json_open (writer, "nodes", '[', TRUE);
  for (guint i = 0; i < network->nodes->len; i++)
    write_node (writer, ll_network_node (network, i), version);
  ll_json_close (writer);
  ll_json_open (writer, "links", '[', TRUE);
  for (guint i = 0; i < network->links->len; i++)
    write_link (writer, network, ll_network_link (network, i), version);
  ll_json_close (writer);
  ll_json_write_raw (writer, NULL, network->extra);
  ll_json_close (writer);
}

static void
write_demand (LlJsonWriter *writer, const LlNetwork *network, const LlDemand *demand, const char *amount,
              guint version)
{
  open_with_ends (writer, network, demand->source, demand->target);
  ll_json_write_number (writer, amount, demand->weight);
  ll_json_write_number (writer, "gbps", demand->gbps > 0 ? demand->gbps : NAN);
  ll_demand_write_growth (writer, demand);
  if (demand->route != NULL)
    {
      ll_json_open (writer, "route", '[', FALSE);
      for (guint n = 0; n < demand->route->len; n++)
        ll_json_write_text (writer, NULL,
                            ll_network_node (network, g_array_index (demand->route, guint, n))->id);
      ll_json_close (writer);
    }
  write_extra (writer, demand->extra, LL_PLACE_DEMAND, version);
  ll_json_close (writer);
}

/* How many demands from @first on share a source, and have nothing but a target and a weight. */
static guint
measure_row (const LlDemand *first, guint most)
{
  guint count = 0;

  while (count < most && first[count].source == first->source && first[count].route == NULL
         && first[count].extra == NULL && first[count].growth == NULL)
    count++;
  return count;
}

static void
write_demand_row (LlJsonWriter *writer, const LlNetwork *network, const LlDemand *first, guint count)
{
  ll_json_open (writer, NULL, '{', FALSE);
  ll_json_write_text (writer, "source", ll_network_node (network, first->source)->id);
  ll_json_open (writer, "targets", '[', FALSE);
  for (guint i = 0; i < count; i++)
    ll_json_write_number (writer, NULL, first[i].target);
  ll_json_close (writer);
  ll_json_open (writer, "weights", '[', FALSE);
  for (guint i = 0; i < count; i++)
    ll_json_write_number (writer, NULL, first[i].weight);
  ll_json_close (writer);
  ll_json_close (writer);
}

static void
write_demands (LlJsonWriter *writer, const LlStudy *study, guint version)
{
  if (study->demands == NULL)
    {
      ll_json_write_text (writer, "demands", ll_study_implies_no_calls (study) ? LL_ALL_PAIRS : NULL);
      return;
    }

  gboolean in_rows = ll_study_needs_demand_rows (study);

  ll_json_open (writer, "demands", '[', TRUE);
  for (guint i = 0, count; i < study->demands->len; i += count)
    {
      const LlDemand *demand = &g_array_index (study->demands, LlDemand, i);

      count = in_rows ? MAX (measure_row (demand, study->demands->len - i), 1) : 1;
      if (count > 1)
        write_demand_row (writer, study->network, demand, count);
      else
        write_demand (writer, study->network, demand, "weight", version);
    }
  ll_json_close (writer);
}

static void
write_circuits (LlJsonWriter *writer, const LlStudy *study, guint version)
{
  LlJsonMark mark = ll_json_mark (writer);

  ll_json_open (writer, "circuits", '[', TRUE);
  for (guint i = 0; i < study->circuits->len; i++)
    write_demand (writer, study->network, ll_demand_at (study->circuits, i), "count", version);
  ll_json_close_or_drop (writer, mark);
}

static void
write_parameters (LlJsonWriter *writer, const LlSection *section)
{
  LlJsonMark mark = ll_json_mark (writer);

  ll_json_open (writer, section->model->name, '{', TRUE);
  for (guint k = 0; section->model->keys[k].name != NULL; k++)
    ll_json_write_raw (writer, section->model->keys[k].name, section->values[k]);
  ll_json_close_or_drop (writer, mark);
}

static void
write_setup (LlJsonWriter *writer, const LlStudy *study, const LlSection *section, guint version)
{
  LlJsonMark mark = ll_json_mark (writer);

  ll_json_open (writer, section->model->name, '{', study->parts->len > 0);
  ll_json_write_texts (writer, "sweeps", section->sweeps);
  ll_json_write_texts (writer, "methods", section->methods);
  ll_json_write_text (writer, "chart", section->chart);
  ll_json_write_text (writer, "chart_item", section->chart_item);
  ll_json_write_raw (writer, "linear", section->linear ? "true" : NULL);
  ll_study_write_parts (writer, study, section->model);
  write_extra (writer, section->extra, LL_PLACE_SETUP, version);
  ll_json_close_or_drop (writer, mark);
}

static void
write_setups (LlJsonWriter *writer, const LlStudy *study, guint version)
{
  LlJsonMark mark = ll_json_mark (writer);

  ll_json_open (writer, "setups", '{', TRUE);
  for (guint m = 0; m < ll_model_count (); m++)
    write_setup (writer, study, &study->sections[m], version);
  ll_json_write_raw (writer, NULL, study->setups_extra);
  ll_json_close_or_drop (writer, mark);
}

static void
write_simulation (LlJsonWriter *writer, const LlStudy *study)
{
  LlJsonMark mark = ll_json_mark (writer);

  ll_json_open (writer, "simulation", '{', FALSE);
  for (guint k = 0; ll_simulation_keys[k].name != NULL; k++)
    {
      double value = ll_simulation_settings_get (&study->simulation, k);

      if (value != ll_simulation_keys[k].default_value)
        ll_json_write_number (writer, ll_simulation_keys[k].name, value);
    }
  ll_json_write_raw (writer, NULL, study->simulation_extra);
  ll_json_close_or_drop (writer, mark);
}

void
ll_study_write (LlJsonWriter *writer, const char *name, const LlStudy *study, const LlResults *results)
{
  guint version = ll_study_version_needed (study, results);

  ll_json_open (writer, name, '{', TRUE);
  ll_json_write_text (writer, "format", LL_STUDY_FORMAT);
  ll_json_write_number (writer, "version", version);
  ll_json_write_text (writer, "title", study->title);
  ll_json_write_text (writer, "description", study->description);
  write_network (writer, study->network, version);
  write_demands (writer, study, version);
  write_circuits (writer, study, version);
  ll_json_write_text (writer, "model", study->model->name);
  for (guint m = 0; m < ll_model_count (); m++)
    write_parameters (writer, &study->sections[m]);
  write_setups (writer, study, version);
  write_simulation (writer, study);
  ll_json_write_number (writer, ll_target_key.name, study->target);
  ll_study_write_outlook (writer, study);
  write_extra (writer, study->extra, LL_PLACE_TOP, version);
  ll_study_write_parts (writer, study, NULL);
  if (results != NULL)
    ll_saved_results_write (writer, study, results);
  ll_json_close (writer);
}

char *
ll_study_to_text (const LlStudy *study, const LlResults *results)
{
  LlJsonWriter writer = { g_string_new (NULL) };

  ll_study_write (&writer, NULL, study, results);
  return g_string_free (writer.out, FALSE);
}
