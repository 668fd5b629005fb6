/* Two-way calls on trees, where most of them pass through a few nodes and `otdm`'s analysis is weakest. */
#include "tests/bench/ll-mesh-settings.h"
#include "tests/bench/ll-survey.h"

static LlStudy *
make_setting (GRand *random, guint index)
{
  LlStudy *study = ll_mesh_draw_tree_setting ("otdm", random, index);

  g_assert_true (ll_study_set_text (study, "calls", "two-way", NULL));
  return study;
}

int
main (int argc, char **argv)
{
  return ll_survey_main (&(LlSurvey){ make_setting, 100, { 0.08, 0.2 } }, argc, argv);
}
