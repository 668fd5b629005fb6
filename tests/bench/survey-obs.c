/* Burst switches of 8 to 128 wavelengths, with ranges of 1 to 8, 2 to 16 input fibres, and converters for a
 * tenth of the wavelengths up to all of them. */
#include "core/base/ll-number.h"
#include "tests/bench/ll-survey.h"

static guint
draw_on_log_scale (GRand *random, guint least, guint most)
{
  return (guint) exp (g_rand_double_range (random, log (least), log (most + 1)));
}

static LlStudy *
make_setting (GRand *random, guint index)
{
  guint wavelengths = draw_on_log_scale (random, 8, 128);
  guint range = draw_on_log_scale (random, 1, MIN (8, wavelengths - 2));
  guint fibres = draw_on_log_scale (random, 2, 16);
  guint converters = (guint) ceil (wavelengths * g_rand_double_range (random, 0.1, 1));

  return ll_test_study ("'title': '%u wavelengths, range %u, %u converters, %u fibres', 'model': 'obs', "
                        "'obs': {'wavelengths': %u, 'range': %u, 'converters': %u, 'fibres': %u, "
                        "'idle_rate': %s}",
                        wavelengths, range, converters, fibres, wavelengths, range, converters, fibres,
                        ll_number (0.3 / fibres).text);
}

int
main (int argc, char **argv)
{
  return ll_survey_main (&(LlSurvey){ make_setting, 60, { 0.03, 0.10 } }, argc, argv);
}
