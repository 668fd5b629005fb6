/* The accuracy survey: a model's analyses against long simulations, on a seeded grid of settings.
 *
 * The survey sets each study's load, by short simulations, so that the blocking spreads evenly on a log scale
 * from 1e-4 to 0.3. No analysis has a say in the grid. Simulations are kept in the build folder, by their
 * fingerprints. A survey program takes --seed N for another grid, --count N, --verbose, and --csv FILE for
 * the points. */
#pragma once

#include "tests/support/ll-test.h"

typedef struct
{
  /* A new study for the setting at @index, with a load that is a fair first guess. Its title describes it. */
  LlStudy *(*make_setting) (GRand *random, guint index);
  guint count;
  LlAccuracy target; /* for the model's first method */
} LlSurvey;

/* The whole of a survey program's main. It covers the first method, `published`, and any with a stated
 * accuracy. */
int ll_survey_main (const LlSurvey *survey, int argc, char **argv);
