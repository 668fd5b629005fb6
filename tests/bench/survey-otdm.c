#include "tests/bench/ll-mesh-settings.h"
#include "tests/bench/ll-survey.h"

int
main (int argc, char **argv)
{
  return ll_survey_main (&(LlSurvey){ ll_mesh_draw_otdm_setting, 60, { 0.08, 0.2 } }, argc, argv);
}
