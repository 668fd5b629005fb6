#include "core/plan/scenarios/ll-scenarios.h"

#include "core/base/ll-limits.h"
#include "core/run/ll-fingerprint.h"

/* Generous guesses at the size in the file. */
#define BYTES_PER_NODE 160
#define BYTES_PER_LINK 120
#define BYTES_PER_DEMAND 90
#define BYTES_PER_ROW 100

/* Leaves room for the study's own results. */
#define MOST_BYTES (0.6 * LL_MAX_FILE_BYTES)

guint
ll_scenarios_count (const LlStudy *study)
{
  const LlScenarios *scenarios = ll_study_get_part (study, &ll_scenarios_kind);

  return scenarios != NULL ? scenarios->list->len : 0;
}

const LlScenario *
ll_scenarios_nth (const LlStudy *study, guint index)
{
  return ((const LlScenarios *) ll_study_get_part (study, &ll_scenarios_kind))->list->pdata[index];
}

GPtrArray *
ll_scenarios_list_shown (const LlStudy *study)
{
  GPtrArray *shown = g_ptr_array_new ();

  for (guint i = 0; i < ll_scenarios_count (study); i++)
    if (ll_scenarios_nth (study, i)->shown)
      g_ptr_array_add (shown, (gpointer) ll_scenarios_nth (study, i));
  return shown;
}

const LlScenario *
ll_scenarios_find (const LlStudy *study, const char *name, GError **error)
{
  g_autoptr (GString) names = g_string_new (NULL);

  for (guint i = 0; i < ll_scenarios_count (study); i++)
    {
      if (g_str_equal (ll_scenarios_nth (study, i)->name, name))
        return ll_scenarios_nth (study, i);
      g_string_append_printf (names, "%s“%s”", i > 0 ? ", " : "", ll_scenarios_nth (study, i)->name);
    }

  g_autofree char *valid = g_utf8_make_valid (name, -1);

  if (names->len == 0)
    ll_bad_input (error, _ ("There is no scenario “%s”: the study has none."), valid);
  else
    ll_bad_input (error, _ ("There is no scenario “%s”. The study has %s."), valid, names->str);
  return NULL;
}

char *
ll_scenarios_free_name (const LlStudy *study, const char *wanted)
{
  glong room = LL_MAX_SCENARIO_NAME - (glong) strlen (" (99)");
  g_autofree char *stem = g_strstrip (g_utf8_substring (wanted, 0, MIN (g_utf8_strlen (wanted, -1), room)));
  char *name = g_strdup (stem);

  for (guint number = 2; ll_scenarios_find (study, name, NULL) != NULL; number++)
    {
      g_free (name);
      name = g_strdup_printf ("%s (%u)", stem, number);
    }
  return name;
}

const LlScenario *
ll_scenarios_find_same_network (const GPtrArray *list, guint index)
{
  const LlStudy *design = ((const LlScenario *) list->pdata[index])->design;

  for (guint i = 0; i < index && design->network->nodes->len > 0; i++)
    {
      const LlScenario *earlier = list->pdata[i];

      if (earlier->design->network == design->network && earlier->design->demands == design->demands
          && ll_demands_equal (earlier->design->circuits, design->circuits))
        return earlier;
    }
  return NULL;
}

static double
bytes_of_network (const LlStudy *study)
{
  return (double) study->network->nodes->len * BYTES_PER_NODE
         + (double) study->network->links->len * BYTES_PER_LINK
         + (double) ((study->demands != NULL ? study->demands->len : 0) + study->circuits->len)
               * BYTES_PER_DEMAND;
}

static double
bytes_of_entries (const GArray *entries)
{
  double n_rows = 0;

  for (guint i = 0; i < entries->len; i++)
    n_rows += ll_entry_at (entries, i)->block->rows->len;
  return n_rows * BYTES_PER_ROW;
}

static gboolean
check_size (const LlStudy *study, const GPtrArray *list, GError **error)
{
  double bytes = bytes_of_network (study);

  if (list->len > LL_MAX_SCENARIOS)
    return ll_fail (error, LL_ERROR_TOO_LARGE, _ ("A study holds at most %d scenarios. Delete one first."),
                    LL_MAX_SCENARIOS);
  for (guint i = 0; i < list->len; i++)
    {
      const LlScenario *scenario = list->pdata[i];

      bytes += bytes_of_entries (scenario->results->entries) + bytes_of_entries (scenario->results->current)
               + (ll_scenarios_find_same_network (list, i) == NULL ? bytes_of_network (scenario->design) : 0);
    }
  return bytes <= MOST_BYTES
         || ll_fail (error, LL_ERROR_TOO_LARGE,
                     _ ("With this scenario the study’s file would take about %.0f MB, and the limit is %.0f "
                        "MB."),
                     bytes / 1e6, MOST_BYTES / 1e6);
}

/* The study's scenarios, with @with or nothing in place of @old. With @old NULL, @with comes last. */
static GPtrArray *
list_with (const LlStudy *study, const LlScenario *old, const LlScenario *with)
{
  GPtrArray *list = g_ptr_array_new_with_free_func ((GDestroyNotify) ll_scenario_unref);

  for (guint i = 0; i <= ll_scenarios_count (study); i++)
    {
      const LlScenario *scenario = i < ll_scenarios_count (study) ? ll_scenarios_nth (study, i) : NULL;

      if (scenario == old)
        scenario = with;
      if (scenario != NULL)
        g_ptr_array_add (list, ll_scenario_ref (scenario));
    }
  return list;
}

static void
set_list (LlStudy *study, GPtrArray *list)
{
  if (list->len == 0)
    {
      ll_study_remove_part (study, &ll_scenarios_kind);
      return;
    }

  LlScenarios *scenarios = ll_part_new (&ll_scenarios_kind, NULL, sizeof (LlScenarios));

  scenarios->list = g_ptr_array_ref (list);
  ll_study_set_part (study, scenarios);
  ll_part_unref (scenarios);
}

static gboolean
check_name_is_free (const LlStudy *study, const char *name, const LlScenario *replaced, GError **error)
{
  const LlScenario *namesake = ll_scenarios_find (study, name, NULL);

  return namesake == NULL || namesake == replaced
         || ll_bad_input (error, _ ("There is a scenario “%s” already."), name);
}

/* Scenarios that differ only in their parameters hold the network once, in memory and in the file. */
static LlScenario *
share_network (const LlStudy *study, const LlScenario *scenario)
{
  g_autoptr (LlStudy) design = ll_scenario_restore (scenario, scenario->design);
  LlScenario like = *scenario;

  for (guint i = ll_scenarios_count (study); i-- > 0;)
    ll_study_share_with (design, ll_scenarios_nth (study, i)->design);
  like.design = design;
  return ll_scenario_new_like (&like);
}

gboolean
ll_scenarios_put (LlStudy *study, const LlScenario *scenario, const char *replaced, GError **error)
{
  const LlScenario *old = replaced != NULL ? ll_scenarios_find (study, replaced, error) : NULL;

  if ((replaced != NULL && old == NULL) || !check_name_is_free (study, scenario->name, old, error))
    return FALSE;

  g_autoptr (LlScenario) shared = old != NULL && old->design == scenario->design
                                      ? ll_scenario_ref (scenario)
                                      : share_network (study, scenario);
  g_autoptr (GPtrArray) list = list_with (study, old, shared);

  if (!check_size (study, list, error))
    return FALSE;
  set_list (study, list);
  return TRUE;
}

/* @like NULL removes @old. */
static void
change (LlStudy *study, const LlScenario *old, const LlScenario *like)
{
  g_autoptr (LlScenario) changed = like != NULL ? ll_scenario_new_like (like) : NULL;
  g_autoptr (GPtrArray) list = list_with (study, old, changed);

  set_list (study, list);
}

gboolean
ll_scenarios_remove (LlStudy *study, const char *name, GError **error)
{
  const LlScenario *old = ll_scenarios_find (study, name, error);

  if (old != NULL)
    change (study, old, NULL);
  return old != NULL;
}

gboolean
ll_scenarios_rename (LlStudy *study, const char *name, const char *new_name, GError **error)
{
  const LlScenario *old = ll_scenarios_find (study, name, error);

  if (old == NULL || !ll_scenario_check_name (new_name, error)
      || !check_name_is_free (study, new_name, old, error))
    return FALSE;
  change (study, old, &(LlScenario){ (char *) new_name, old->shown, old->design, old->results, old->extra });
  return TRUE;
}

gboolean
ll_scenarios_show (LlStudy *study, const char *name, gboolean shown, GError **error)
{
  const LlScenario *old = ll_scenarios_find (study, name, error);

  if (old != NULL)
    change (study, old, &(LlScenario){ old->name, shown, old->design, old->results, old->extra });
  return old != NULL;
}

gboolean
ll_scenarios_take_results (LlStudy *study, const LlScenario *solved, GError **error)
{
  const LlScenario *old = ll_scenarios_find (study, solved->name, NULL);

  for (guint i = 0; i < ll_scenarios_count (study); i++)
    if (ll_scenarios_nth (study, i)->design == solved->design)
      old = ll_scenarios_nth (study, i);
  if (old == NULL || !ll_studies_solve_alike (old->design, solved->design))
    return ll_bad_input (error, _ ("The scenario “%s” was deleted or replaced while it was being solved."),
                         solved->name);

  g_autoptr (LlScenario) changed =
      ll_scenario_new_like (&(LlScenario){ old->name, old->shown, old->design, solved->results, old->extra });

  return ll_scenarios_put (study, changed, old->name, error);
}

gboolean
ll_scenarios_move_first (LlStudy *study, const char *name, GError **error)
{
  const LlScenario *moved = ll_scenarios_find (study, name, error);

  if (moved == NULL)
    return FALSE;

  g_autoptr (GPtrArray) list = list_with (study, moved, NULL);

  g_ptr_array_insert (list, 0, ll_scenario_ref (moved));
  set_list (study, list);
  return TRUE;
}
