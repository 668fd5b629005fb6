/* Checks a placing from the study alone, by brute force, with nothing of the placer's. */
#pragma once

#include "core/mesh/circuits/ll-placing.h"

/* Places @study, whose converters are all marked at nodes, and fails the test unless:
 * - each circuit that fits has a loop-free route of working links, its pin if that is whole, and changes its
 *   wavelength only at converters;
 * - no two share a wavelength on a fibre, and the counts are right;
 * - none that does not fit has a free route, and its stops are what they are said to be;
 * - none takes a longer route while a shorter one is free. */
LlPlacing *ll_test_place (const LlStudy *study, LlPlacingAim aim);

/* The fewest wavelengths for all circuits that have a path, by trying everything; more than @most if there is
 * no such number up to that. */
guint ll_test_count_fewest (const LlStudy *study, guint most);
