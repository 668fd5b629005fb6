#include "core/models/grooming/ll-grooming-load.h"

#include "core/models/grooming/ll-grooming-design-json.h"
#include "core/models/grooming/ll-grooming-problem.h"
#include "core/study/ll-graph.h"

/* The side panel asks after every edit, on the main thread. */
#define MOST_STREAM_BYTES 500000

/* Over the records in @text: the sum of one field, times another unless that is NULL. */
static double
sum_records (const char *text, const char *field, const char *factor)
{
  g_autoptr (JsonNode) value = ll_json_parse (text, -1, NULL);
  JsonArray *records = json_node_get_array (value);
  double sum = 0;

  for (guint i = 0; i < json_array_get_length (records); i++)
    {
      JsonObject *record = json_array_get_object_element (records, i);

      sum += ll_record_get_number (record, field, 1)
             * (factor != NULL ? ll_record_get_number (record, factor, 1) : 1);
    }
  return sum;
}

static double
sum_weights (const LlStudy *study)
{
  const char *streams = ll_study_get (study, ll_keys_find (study->model->keys, "streams"));

  if (streams != NULL)
    return strlen (streams) <= MOST_STREAM_BYTES ? sum_records (streams, "weight", NULL) : NAN;
  if (study->demands != NULL)
    return ll_demands_total_weight (study->demands);

  g_autoptr (LlGraph) graph = ll_graph_new (study->network);

  return (double) ll_graph_count_connected_pairs (graph);
}

static double
get_load (const LlStudy *study)
{
  const char *classes = ll_study_get (study, ll_keys_find (study->model->keys, "classes"));
  double units = ll_study_number (study, "load_scale") * sum_weights (study)
                 * sum_records (classes != NULL ? classes : LL_GROOMING_DEFAULT_CLASSES, "load", "demand");

  return units > 0 ? units / ll_study_number (study, "units") : NAN;
}

const LlDerived ll_grooming_derived[] = {
  { { "load", N_ ("Load"), N_ ("wavelengths"),
      N_ ("How many lightpaths the whole network's calls would fill if none were lost. Changing it changes "
          "the load factor."),
      .above_minimum = TRUE, .maximum = INFINITY },
    get_load,
    "load_scale",
    .is_load_axis = TRUE,
    .is_total_load = TRUE },
  { { NULL } },
};
