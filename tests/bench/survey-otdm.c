#include "tests/bench/ll-mesh-settings.h"
#include "tests/bench/ll-survey.h"

static LlStudy *
make_setting (GRand *random, guint index)
{
  LlStudy *study = ll_mesh_draw_setting ("otdm", random, index);

  if (index % 8 == 3)
    {
      int timeslots = g_rand_int_range (random, 2, 5);

      ll_mesh_set (study, "timeslots", timeslots);
      ll_mesh_extend_title (study, " of %d slots", timeslots);
    }
  else if (index % 8 == 7)
    {
      for (guint link = 0; link < study->network->links->len; link++)
        ll_network_link (study->network, link)->fibres = g_rand_int_range (random, 0, 5) < 2 ? 2 : 1;
      ll_mesh_extend_title (study, ", mixed fibres");
    }
  return study;
}

int
main (int argc, char **argv)
{
  return ll_survey_main (&(LlSurvey){ make_setting, 60, { 0.08, 0.2 } }, argc, argv);
}
