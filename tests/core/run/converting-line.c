#include "tests/core/run/converting-line.h"

static double
poisson_weight (double load, guint calls)
{
  return exp (calls * log (load) - lgamma (calls + 1.0) - load);
}

static void
sum_states (ConvertingLine *line)
{
  double total = 0, blocked[3] = { 0 }, lost = 0;

  for (guint through = 0; through <= MIN (line->wavelengths[0], line->wavelengths[1]); through++)
    for (guint first = 0; first + through <= line->wavelengths[0]; first++)
      for (guint second = 0; second + through <= line->wavelengths[1]; second++)
        {
          double weight = poisson_weight (line->loads[0], first) * poisson_weight (line->loads[1], second)
                          * poisson_weight (line->loads[2], through);
          gboolean full[] = { first + through == line->wavelengths[0],
                              second + through == line->wavelengths[1] };

          total += weight;
          blocked[0] += full[0] * weight;
          blocked[1] += full[1] * weight;
          blocked[2] += (full[0] || full[1]) * weight;
        }
  for (guint route = 0; route < 3; route++)
    lost += line->loads[route] * (line->blocking[route] = blocked[route] / total);
  line->overall = lost / (line->loads[0] + line->loads[1] + line->loads[2]);
}

LlStudy *
converting_line_solve (ConvertingLine *line)
{
  LlStudy *study =
      mesh_line ("otdm", 3, "'wavelengths': %u", MAX (line->wavelengths[0], line->wavelengths[1]));

  sum_states (line);
  ll_network_node (study->network, 1)->converter = TRUE;
  for (guint link = 0; link < 2; link++)
    {
      ll_network_link (study->network, link)->wavelengths = line->wavelengths[link];
      mesh_add_demand (study, link, link + 1, line->loads[link]);
    }
  mesh_add_demand (study, 0, 2, line->loads[2]);
  mesh_set (study, "load", line->loads[0] + line->loads[1] + line->loads[2]);
  return study;
}
