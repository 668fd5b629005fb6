#pragma once

#include "core/base/ll-number.h"
#include "core/models/obs/ll-obs.h"
#include "tests/support/ll-test.h"

/* Bursts end at a rate other than 1, so that a method that forgot it would fail. */
static inline LlStudy *
obs_study (LlObsSwitch node)
{
  return ll_test_study (
      "'model': 'obs', 'obs': {'wavelengths': %u, 'range': %u, 'converters': %u, 'fibres': %u, "
      "'idle_rate': %s, 'burst_rate': 4}",
      node.wavelengths, node.range, node.converters, node.fibres, ll_number (4 * node.intensity).text);
}

static inline LlBlock *
obs_solve (LlObsSwitch node, const char *method, guint64 arrivals)
{
  g_autoptr (LlStudy) study = obs_study (node);

  return ll_test_solve (study, method, arrivals);
}

/* @wavelength counts from 1, and 0 is `all`. */
static inline const LlRow *
obs_row (const LlBlock *block, guint wavelength)
{
  g_autofree char *item = wavelength > 0 ? g_strdup_printf ("wavelength:%u", wavelength) : g_strdup ("all");

  return ll_test_row (block, item, "blocking");
}

static inline double
obs_blocking (LlObsSwitch node, const char *method)
{
  g_autoptr (LlBlock) block = obs_solve (node, method, 0);

  return obs_row (block, 0)->value;
}

static inline double
binomial (guint n, guint k)
{
  double result = 1;

  for (guint i = 0; i < k; i++)
    result *= ((double) n - i) / (i + 1);
  return result;
}

/* Engset's call congestion, from its definition. */
static inline double
engset_by_sum (guint servers, guint sources, double intensity)
{
  double total = 0;

  for (guint busy = 0; busy <= servers; busy++)
    total += binomial (sources - 1, busy) * pow (intensity, busy);
  return binomial (sources - 1, servers) * pow (intensity, servers) / total;
}
