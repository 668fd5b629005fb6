#include "core/formats/ll-saved-results.h"
#include "core/formats/ll-study-file.h"

static void
write_node (LlJsonWriter *writer, const LlNode *node)
{
  ll_json_open (writer, NULL, '{', FALSE);
  ll_json_write_text (writer, "id", node->id);
  ll_json_write_text (writer, "label", node->label);
  ll_json_write_number (writer, "latitude", node->latitude);
  ll_json_write_number (writer, "longitude", node->longitude);
  ll_json_write_number (writer, "x", node->x);
  ll_json_write_number (writer, "y", node->y);
  ll_json_write_raw (writer, NULL, node->extra);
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
write_link (LlJsonWriter *writer, const LlNetwork *network, const LlLink *link)
{
  open_with_ends (writer, network, link->source, link->target);
  ll_json_write_raw (writer, "directed", link->directed ? "true" : NULL);
  ll_json_write_number (writer, "fibres", link->fibres != 1 ? (double) link->fibres : NAN);
  ll_json_write_number (writer, "length_km", link->length_km);
  ll_json_write_raw (writer, NULL, link->extra);
  ll_json_close (writer);
}

static void
write_network (LlJsonWriter *writer, const LlNetwork *network)
{
  if (network->nodes->len == 0 && network->extra == NULL)
    return;
  ll_json_open (writer, "network", '{', TRUE);
  ll_json_open (writer, "nodes", '[', TRUE);
  for (guint i = 0; i < network->nodes->len; i++)
    write_node (writer, ll_network_node (network, i));
  ll_json_close (writer);
  ll_json_open (writer, "links", '[', TRUE);
  for (guint i = 0; i < network->links->len; i++)
    write_link (writer, network, ll_network_link (network, i));
  ll_json_close (writer);
  ll_json_write_raw (writer, NULL, network->extra);
  ll_json_close (writer);
}

static void
write_demands (LlJsonWriter *writer, const LlStudy *study)
{
  if (study->demands == NULL)
    return;
  ll_json_open (writer, "demands", '[', TRUE);
  for (guint i = 0; i < study->demands->len; i++)
    {
      const LlDemand *demand = &g_array_index (study->demands, LlDemand, i);

      open_with_ends (writer, study->network, demand->source, demand->target);
      ll_json_write_number (writer, "weight", demand->weight);
      if (demand->route != NULL)
        {
          ll_json_open (writer, "route", '[', FALSE);
          for (guint n = 0; n < demand->route->len; n++)
            ll_json_write_text (
                writer, NULL, ll_network_node (study->network, g_array_index (demand->route, guint, n))->id);
          ll_json_close (writer);
        }
      ll_json_write_raw (writer, NULL, demand->extra);
      ll_json_close (writer);
    }
  ll_json_close (writer);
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
write_setup (LlJsonWriter *writer, const LlSection *section)
{
  LlJsonMark mark = ll_json_mark (writer);

  ll_json_open (writer, section->model->name, '{', FALSE);
  ll_json_write_texts (writer, "sweeps", section->sweeps);
  ll_json_write_texts (writer, "methods", section->methods);
  ll_json_write_text (writer, "chart", section->chart);
  ll_json_write_text (writer, "chart_item", section->chart_item);
  ll_json_write_raw (writer, "linear", section->linear ? "true" : NULL);
  ll_json_write_raw (writer, NULL, section->extra);
  ll_json_close_or_drop (writer, mark);
}

static void
write_setups (LlJsonWriter *writer, const LlStudy *study)
{
  LlJsonMark mark = ll_json_mark (writer);

  ll_json_open (writer, "setups", '{', TRUE);
  for (guint m = 0; m < ll_model_count (); m++)
    write_setup (writer, &study->sections[m]);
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

char *
ll_study_to_text (const LlStudy *study, const LlResults *results)
{
  LlJsonWriter writer = { g_string_new (NULL) };

  ll_json_open (&writer, NULL, '{', TRUE);
  ll_json_write_text (&writer, "format", LL_STUDY_FORMAT);
  ll_json_write_number (&writer, "version", LL_STUDY_VERSION);
  ll_json_write_text (&writer, "title", study->title);
  ll_json_write_text (&writer, "description", study->description);
  write_network (&writer, study->network);
  write_demands (&writer, study);
  ll_json_write_text (&writer, "model", study->model->name);
  for (guint m = 0; m < ll_model_count (); m++)
    write_parameters (&writer, &study->sections[m]);
  write_setups (&writer, study);
  write_simulation (&writer, study);
  ll_json_write_raw (&writer, NULL, study->extra);
  if (results != NULL)
    ll_saved_results_write (&writer, "saved_results", results);
  ll_json_close (&writer);
  return g_string_free (writer.out, FALSE);
}
