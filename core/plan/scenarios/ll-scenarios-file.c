/* The member "scenarios" of a study file. */
#include "core/formats/ll-saved-results.h"
#include "core/formats/ll-study-file.h"
#include "core/formats/ll-study-version.h"
#include "core/plan/scenarios/ll-scenarios.h"

#define MEMBER "scenarios"
#define SAME_NETWORK "network_and_demands_of"

static const LlScenario *
find_in (const GPtrArray *list, const char *name)
{
  for (guint i = 0; i < list->len; i++)
    if (g_str_equal (((const LlScenario *) list->pdata[i])->name, name))
      return list->pdata[i];
  return NULL;
}

static gboolean
blame_member (const LlMembers *members, const char *name, GError **error)
{
  g_prefix_error (error, "%s: ", name);
  return ll_members_blame (members, error);
}

static gboolean
borrow_network (const GPtrArray *earlier, LlMembers *members, LlStudy *design, GError **error)
{
  g_autofree char *name = NULL;

  if (!ll_members_take_text (members, SAME_NETWORK, &name, error))
    return FALSE;
  if (name == NULL)
    return TRUE;

  const LlScenario *lender = find_in (earlier, name);

  if (lender == NULL)
    return ll_members_reject (members, SAME_NETWORK, _ ("the name of an earlier scenario"), error);
  if (design->network->nodes->len > 0 || design->demands != NULL)
    return ll_members_reject (members, SAME_NETWORK, _ ("left out, since the design has its own"), error);
  ll_network_unref (design->network);
  design->network = ll_network_ref (lender->design->network);
  design->demands = lender->design->demands != NULL ? g_array_ref (lender->design->demands) : NULL;
  g_array_unref (design->circuits);
  design->circuits = g_array_ref (lender->design->circuits);
  return TRUE;
}

static LlStudy *
read_design (const GPtrArray *earlier, LlMembers *members, GError **error)
{
  JsonNode *node = ll_members_take (members, "design");

  if (node == NULL || !JSON_NODE_HOLDS_OBJECT (node)
      || json_object_has_member (json_node_get_object (node), MEMBER))
    {
      ll_members_reject (members, "design", _ ("a study that has no scenarios of its own"), error);
      return NULL;
    }

  g_autoptr (LlStudy) design = ll_study_from_json (node, NULL, error);

  if (design == NULL)
    blame_member (members, "design", error);
  return design != NULL && borrow_network (earlier, members, design, error) ? g_steal_pointer (&design)
                                                                            : NULL;
}

static LlResults *
read_results (const LlStudy *design, LlMembers *members, GError **error)
{
  JsonNode *node = ll_members_take (members, "results");

  /* A scenario that a script wrote may have none yet. */
  if (node == NULL)
    {
      g_autoptr (GPtrArray) sweeps = ll_sweeps_parse (
          design->model, (const char *const *) ll_study_section (design, NULL)->sweeps, error);

      return sweeps != NULL ? ll_results_new (design->model, sweeps) : NULL;
    }

  LlResults *results = ll_kept_results_read (design, node, error);

  if (results == NULL)
    blame_member (members, "results", error);
  return results;
}

static gboolean
read_scenario (GPtrArray *list, LlMembers *members, GError **error)
{
  g_autofree char *name = NULL;
  gboolean shown = TRUE;

  if (!ll_members_take_text (members, "name", &name, error)
      || !ll_members_take_flag (members, "shown", &shown, error))
    return FALSE;
  if (name == NULL || find_in (list, name) != NULL)
    return ll_members_reject (members, "name", _ ("text that no other scenario has as its name"), error);
  if (!ll_scenario_check_name (name, error))
    return ll_members_blame (members, error);

  g_autoptr (LlStudy) design = read_design (list, members, error);
  g_autoptr (LlResults) results = design != NULL ? read_results (design, members, error) : NULL;

  if (results == NULL)
    return FALSE;

  g_autofree char *extra = ll_members_rest (members);

  g_ptr_array_add (list, ll_scenario_new_like (&(LlScenario){ name, shown, design, results, extra }));
  return TRUE;
}

static gpointer
read_scenarios (const LlStudy *study, const LlModel *model, JsonNode *node, const char *place, GError **error)
{
  g_autoptr (GPtrArray) list = g_ptr_array_new_with_free_func ((GDestroyNotify) ll_scenario_unref);
  JsonArray *array = JSON_NODE_HOLDS_ARRAY (node) ? json_node_get_array (node) : NULL;

  if (array == NULL || json_array_get_length (array) > LL_MAX_SCENARIOS)
    {
      ll_bad_input (error, _ ("%s must be a list of at most %d scenarios"), place, LL_MAX_SCENARIOS);
      return NULL;
    }
  for (guint i = 0; i < json_array_get_length (array); i++)
    {
      LlMembers members;

      if (!ll_members_open (&members, json_array_get_element (array, i), place, i, error)
          || !read_scenario (list, &members, error))
        return NULL;
    }

  LlScenarios *scenarios = ll_part_new (&ll_scenarios_kind, NULL, sizeof (LlScenarios));

  scenarios->list = g_steal_pointer (&list);
  return scenarios;
}

static void
write_scenario (LlJsonWriter *writer, const LlScenario *scenario, const LlScenario *lender)
{
  g_autoptr (LlNetwork) no_network = ll_network_new ();
  g_autoptr (GArray) no_circuits = ll_demands_new ();
  LlStudy design = *scenario->design;

  if (lender != NULL)
    {
      design.network = no_network;
      design.demands = NULL;
      design.circuits = no_circuits;
    }
  ll_json_open (writer, NULL, '{', TRUE);
  ll_json_write_text (writer, "name", scenario->name);
  ll_json_write_raw (writer, "shown", scenario->shown ? NULL : "false");
  ll_json_write_raw (writer, NULL, scenario->extra);
  ll_json_write_text (writer, SAME_NETWORK, lender != NULL ? lender->name : NULL);
  ll_study_write (writer, "design", &design, NULL);
  ll_kept_results_write (writer, "results", scenario->results);
  ll_json_close (writer);
}

static void
write_scenarios (LlJsonWriter *writer, const char *name, gconstpointer part)
{
  const GPtrArray *list = ((const LlScenarios *) part)->list;

  ll_json_open (writer, name, '[', TRUE);
  for (guint i = 0; i < list->len; i++)
    write_scenario (writer, list->pdata[i], ll_scenarios_find_same_network (list, i));
  ll_json_close (writer);
}

static void
scenarios_clear (gpointer part)
{
  g_ptr_array_unref (((LlScenarios *) part)->list);
}

static gboolean
scenarios_equal (gconstpointer a, gconstpointer b)
{
  const GPtrArray *first = ((const LlScenarios *) a)->list, *second = ((const LlScenarios *) b)->list;

  for (guint i = 0; i < MIN (first->len, second->len); i++)
    if (!ll_scenario_equal (first->pdata[i], second->pdata[i]))
      return FALSE;
  return first->len == second->len;
}

static gboolean
scenarios_need_version_3 (gconstpointer part)
{
  const GPtrArray *list = ((const LlScenarios *) part)->list;

  for (guint i = 0; i < list->len; i++)
    {
      const LlScenario *scenario = list->pdata[i];

      if (ll_study_version_needed (scenario->design, scenario->results) >= 3)
        return TRUE;
    }
  return FALSE;
}

const LlPartKind ll_scenarios_kind = {
  MEMBER,
  .read = read_scenarios,
  .write = write_scenarios,
  .clear = scenarios_clear,
  .needs_version_3 = scenarios_need_version_3,
  .equal = scenarios_equal,
};
