#include "core/base/ll-number.h"
#include "tests/bench/ll-mesh-settings.h"
#include "tests/bench/ll-survey.h"

/* Backward blocking falls only in step with the load, so long delays hide forward blocking altogether. The
 * delays, from a millionth to a tenth of the holding time, let each of them lead in some settings. */
static LlStudy *
make_setting (GRand *random, guint index)
{
  LlStudy *study = ll_mesh_draw_setting ("dir", random, index);
  LlNumberText delay = ll_number_rounded (pow (10, g_rand_double_range (random, -6, -1)), 2);
  double seconds = g_ascii_strtod (delay.text, NULL);

  ll_mesh_set (study, "holding_time", 1);
  if (index % 4 == 1)
    {
      /* At 5 microseconds a km, these lengths give about that delay. */
      for (guint link = 0; link < study->network->links->len; link++)
        ll_network_link (study->network, link)->length_km = g_rand_int_range (random, 100, 1900);
      ll_mesh_set (study, "holding_time", 0.005 / seconds);
    }
  else
    ll_mesh_set (study, "link_delay", seconds);
  ll_mesh_extend_title (study, ", %s %s", index % 4 == 1 ? "uneven delays near" : "delay", delay.text);
  return study;
}

int
main (int argc, char **argv)
{
  return ll_survey_main (&(LlSurvey){ make_setting, 50, { 0.08, 0.2 } }, argc, argv);
}
