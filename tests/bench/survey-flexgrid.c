/* None of these settings had a part in fitting the refined analysis. */
#include "tests/bench/ll-mesh-settings.h"
#include "tests/bench/ll-survey.h"

static const struct
{
  const char *preset;
  guint guard_slots, least_slots, most_slots;
} grids[] = { { "coherent", 0, 160, 384 }, { "deeprmsa", 1, 60, 200 }, { "flex-net-sim", 0, 320, 384 } };

static LlStudy *
draw_setting (GRand *random, guint index)
{
  LlStudy *study = ll_mesh_draw_network ("flexgrid", random, index);
  guint grid = g_rand_int_range (random, 0, G_N_ELEMENTS (grids));
  guint slots = g_rand_int_range (random, (int) grids[grid].least_slots, (int) grids[grid].most_slots + 1);
  guint paths = index % 2 == 0 ? 1 : g_rand_int_range (random, 2, 5);
  guint regenerators = index % 7 == 3 ? 2 : 0;

  for (guint link = 0; link < study->network->links->len; link++)
    ll_network_link (study->network, link)->length_km = g_rand_int_range (random, 50, 400);
  ll_study_set_text (study, "preset", grids[grid].preset, NULL);
  ll_study_set_text (study, "routing", "length", NULL);
  ll_mesh_set (study, "guard_slots", grids[grid].guard_slots);
  ll_mesh_set (study, "slots", slots);
  ll_mesh_set (study, "paths", paths);
  ll_mesh_set (study, "regenerators", regenerators);
  ll_mesh_set (study, "load", slots * study->network->links->len / 40.0);
  ll_mesh_extend_title (study, ", %s, %u slots, %u paths%s", grids[grid].preset, slots, paths,
                        regenerators > 0 ? ", regenerators" : "");
  return study;
}

int
main (int argc, char **argv)
{
  return ll_survey_main (&(LlSurvey){ draw_setting, 30, { 0.2, 0.9 } }, argc, argv);
}
