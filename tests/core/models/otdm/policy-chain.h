/* A small network under any policies, solved exactly. It shares nothing with the routing or the simulators:
 * a case spells out its paths, and the state is the set of calls in progress. Nodes are the letters from A.
 */
#pragma once

#include "tests/support/ll-test.h"

#define POLICY_NODES 5
#define POLICY_MAX_LINKS 7
#define POLICY_MAX_DEMANDS 5

typedef struct
{
  const char *ends;          /* "AB" */
  guint fibres, wavelengths; /* 0: one fibre, and all the wavelengths */
  double length;             /* 0: 1 km */
  gboolean directed, cut;
} PolicyLink;

typedef struct
{
  double load;
  const char *paths; /* best first, such as "AC ABC" */
  gboolean pinned;
} PolicyDemand;

typedef struct
{
  guint wavelengths, timeslots, paths; /* 0 is 1 */
  const char *assignment;              /* NULL: random */
  const char *converters;              /* the nodes, or NULL */
  guint reserve;
  gboolean by_length, least_loaded, two_way;

  /* Each list ends with an empty entry. */
  PolicyLink links[POLICY_MAX_LINKS + 1];
  PolicyDemand demands[POLICY_MAX_DEMANDS + 1];
} PolicyCase;

LlStudy *policy_case_to_study (const PolicyCase *spec);

/* The rows that a method should give, in no particular order. */
LlBlock *policy_case_solve (const PolicyCase *spec);
