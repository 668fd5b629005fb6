#include "tests/bench/ll-bench.h"

#define ARRIVALS 20000000

static LlStudy *
nsfnet (guint wavelengths, guint timeslots, guint load, const char *assignment)
{
  g_autoptr (LlStudy) example = ll_test_example ("nsfnet");
  LlStudy *study = ll_test_study ("'model': 'otdm', 'otdm': {'wavelengths': %u, 'timeslots': %u, 'load': %u,"
                                  "'assignment': '%s'}",
                                  wavelengths, timeslots, load, assignment);

  ll_network_unref (study->network);
  study->network = ll_network_ref (example->network);
  return study;
}

/* Sparse like a carrier's fibre map: a grid with two of every three north-south links missing. */
static LlStudy *
sparse_grid (guint side, guint wavelengths, guint load)
{
  LlStudy *study =
      ll_test_study ("'model': 'otdm', 'otdm': {'wavelengths': %u, 'load': %u}", wavelengths, load);

  for (guint node = 0; node < side * side; node++)
    {
      g_autofree char *id = g_strdup_printf ("%u", node);

      ll_network_add_node (study->network, id);
      if (node % side > 0)
        ll_network_add_link (study->network, node - 1, node);
      if (node >= side && (node / side + node % side) % 3 == 0)
        ll_network_add_link (study->network, node - side, node);
    }
  return study;
}

static void
time_published (const char *network, LlStudy *taken_study, guint repeats)
{
  g_autoptr (LlStudy) study = taken_study;
  g_autofree char *what = g_strdup_printf ("otdm published, %s", network);

  ll_bench_report_time (what, ll_bench_solve_seconds (study, "published", repeats), NAN);
}

static void
time_simulation (guint wavelengths, guint load, double target_ratio)
{
  g_autoptr (LlStudy) first_fit = nsfnet (wavelengths, 1, load, "first-fit");
  g_autoptr (LlStudy) random = nsfnet (wavelengths, 1, load, "random");
  g_autofree char *first_fit_name =
      g_strdup_printf ("otdm simulation, %u wavelengths, first-fit", wavelengths);
  g_autofree char *random_name = g_strdup_printf ("otdm simulation, %u wavelengths, random", wavelengths);
  double baseline = ll_bench_baseline_rate (wavelengths, load);

  ll_bench_report_rate (first_fit_name, ll_bench_simulation_rate (first_fit, ARRIVALS), baseline,
                        target_ratio);
  ll_bench_report_rate (random_name, ll_bench_simulation_rate (random, ARRIVALS), baseline,
                        target_ratio / 1.5);
}

int
main (int argc, char **argv)
{
  g_autoptr (LlStudy) slotted = NULL;

  ll_test_init (&argc, &argv);
  slotted = nsfnet (4, 8, 280, "random");
  ll_bench_report_growth ("otdm simulation", slotted, ARRIVALS / 20);
  time_simulation (16, 112, 5);
  time_simulation (80, 840, 8);
  ll_bench_report_rate ("otdm simulation, 4 wavelengths of 8 slots, random",
                        ll_bench_simulation_rate (slotted, ARRIVALS / 4), NAN, NAN);

  ll_bench_report_time ("otdm published, NSFNET, 4 wavelengths of 8 slots",
                        ll_bench_solve_seconds (slotted, "published", 5), 0.05);
  time_published ("NSFNET, 128 wavelengths", nsfnet (128, 1, 1400, "random"), 5);
  time_published ("NSFNET, 1024 wavelengths", nsfnet (1024, 1, 13000, "random"), 1);
  time_published ("38,220 routes, 96 wavelengths", sparse_grid (14, 96, 600), 3);
  time_published ("390,000 routes, 96 wavelengths", sparse_grid (25, 96, 600), 1);
  return 0;
}
