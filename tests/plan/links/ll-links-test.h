#pragma once

#include "core/plan/links/ll-bottlenecks.h"
#include "core/plan/links/ll-failures.h"
#include "core/plan/links/ll-link-words.h"
#include "tests/core/mesh/mesh-support.h"
#include "tests/support/ll-test.h"

/* A study of @links such as "AB BC", between nodes named by one letter from A on, with the further @members
 * of ll_test_study. */
LlStudy *ll_links_test_study (const char *links, const char *members);

/* These fail the test on an error. @method NULL chooses as the command line does. */
LlFailures *ll_links_test_cut (const LlStudy *study, const char *method);
LlBottlenecks *ll_links_test_widen (const LlStudy *study, const char *method, double target, gboolean worst);

/* Whether @ends are the two letters of @name. */
gboolean ll_links_test_is (const LlEnds *ends, const char *name);
