/* Networks and plain reference formulas for the tests of the mesh models. */
#pragma once

#include "tests/support/ll-test.h"

/* Nodes "0", "1"... in a line or a ring, with no lengths and the default demands. @section is the inside of
 * the model's section, as ll_test_study takes it. */
LlStudy *mesh_line (const char *model, guint n_nodes, const char *section, ...) G_GNUC_PRINTF (3, 4);
void mesh_close_ring (LlStudy *study);
void mesh_add_demand (LlStudy *study, guint source, guint target, double weight);

/* A small network with one-way links, lengths, islands and weights of every size, drawn from @random. */
LlStudy *mesh_random_study (const char *model, GRand *random);
void mesh_set (LlStudy *study, const char *key, double value);

/* One of the ends of the range a fifth of the time each, else uniform in the logarithm. */
double mesh_draw (GRand *random, double least, double most);

void mesh_assert_probabilities (const LlBlock *block);
double mesh_route_value (const LlBlock *block, guint source, guint target, const char *metric);
double mesh_link_value (const LlBlock *block, guint source, guint target);

/* A method's detailed rows are the same to the last bit on 1 and on 3 threads. */
void mesh_assert_same_on_threads (const LlStudy *study, const char *method);

/* The simulated blocking of `all` depends on neither detail nor threads. It changes the study's set-up. */
void mesh_assert_one_random_path (LlStudy *study);

/* Over 200 seeds, the interval of `all` from @arrivals covers @blocking at least 90% of the time. */
void mesh_assert_coverage (LlStudy *study, guint64 arrivals, double blocking);

double mesh_erlang_b (double load, guint servers);

/* The law of idle channels from the set-up rate at each number idle, with departures at rate 1 each. */
void mesh_birth_death (guint channels, const double *rates, double *law);

/* Replaces @law by that of the wavelengths shared with a set of law @other, by hypergeometric sums. */
void mesh_thin (guint wavelengths, double *law, const double *other);

/* Three nodes in a line, with a route on each link and one over both, solved exactly. */
typedef struct
{
  guint wavelengths, slots[2]; /* slots for each wavelength, by link */
  gboolean first_fit;
  double loads[3]; /* 0>1, 1>2, 0>2 */

  double blocking[3], utilization[2]; /* out */
} Tandem;

/* Solves the tandem, and gives a line of three nodes its traffic, wavelengths and assignment. */
void tandem_set_up (Tandem *tandem, LlStudy *study);

/* The same, and holds the line's simulation to the exact values. */
void tandem_assert_simulation (Tandem *tandem, LlStudy *study);
