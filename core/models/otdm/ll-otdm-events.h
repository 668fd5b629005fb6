/* What the two simulators share. With exponential times no clock is needed: the next event is an arrival or
 * the end of a live call, in proportion to their rates. Poisson arrivals see time averages, so the count of
 * arrivals serves as the time over which utilisation is taken. */
#pragma once

#include "core/mesh/ll-wavelength-set.h"
#include "core/models/otdm/ll-otdm.h"

/* Rates are whole numbers, with this for the rate at which one call ends. */
#define LL_OTDM_CALL_RATE ((guint64) 1 << 32)

/* An empty network fills as 1 - exp (-time), so this leaves a few millionths. */
#define LL_OTDM_WARM_UP_HOLDING_TIMES 12

#define LL_OTDM_MAX_BATCH 2048

/* Hops times wavelengths: some milliseconds. */
#define LL_OTDM_WORK_IN_A_BATCH 2e7

/* A product of the idle slots of this many links cannot overflow. */
#define LL_OTDM_HOPS_BETWEEN_RESCALING 64

/* The first is for one path, no converters, and random or first-fit assignment. The second is for anything.
 */
extern const LlSimulator ll_otdm_fixed_simulator, ll_otdm_policy_simulator;

static inline guint64
ll_otdm_arrival_rate (const LlMesh *mesh)
{
  return (guint64) ceil (mesh->load * (double) LL_OTDM_CALL_RATE);
}

/* Arrivals between looks at the cancellable and at the room for calls, if each may look at @n_hops. */
static inline guint
ll_otdm_count_batch (const LlMesh *mesh, double n_hops)
{
  return (guint) CLAMP (LL_OTDM_WORK_IN_A_BATCH / mesh->wavelengths / (n_hops + 1), 1, LL_OTDM_MAX_BATCH);
}

/* Writes each arc's utilisation. @busy is by link: its busy slots, summed over @clock arrivals. */
static inline void
ll_otdm_tally_arcs (const LlOtdm *otdm, const guint *link_of_arc, const double *busy, guint64 clock,
                    LlTally *tallies)
{
  const LlGraph *graph = otdm->mesh->routing->graph;

  for (guint arc = 0; arc < graph->n_arcs; arc++)
    {
      guint slots =
          ll_mesh_count_arc_wavelengths (otdm->mesh, arc) * otdm->timeslots * graph->arcs[arc].fibres;

      if (link_of_arc[arc] != LL_NONE)
        tallies[ll_mesh_arc_tally (otdm->mesh, 1, arc)] =
            (LlTally){ .part = busy[link_of_arc[arc]] / slots, .whole = (double) clock };
    }
}

/* The high half of one random word picks the event: the call that ends, or @n_calls or more for an arrival.
 * The low half picks an arrival's route. */
LL_SPECIALISED gsize
ll_otdm_draw_event (guint64 bits, gsize n_calls, guint64 arrival_rate)
{
  return (gsize) (((unsigned __int128) bits * (n_calls * LL_OTDM_CALL_RATE + arrival_rate)) >> 64)
         / LL_OTDM_CALL_RATE;
}

LL_SPECIALISED guint
ll_otdm_draw_route (guint64 bits, const LlAliasTable *table)
{
  return ll_alias_table_draw (table, bits << 32 | bits >> 32);
}

/* A wavelength of @common, in proportion to the product of its idle slots on @links. @idle_slots is by link,
 * then wavelength. */
static inline guint
ll_otdm_pick_by_idle_slots (const guint16 *idle_slots, guint wavelengths, const guint *links, guint n_hops,
                            const guint64 *common, guint64 random_bits)
{
  guint picked = 0;
  double weights[LL_MESH_MAX_WAVELENGTHS], total = 0.0, target;

  for (guint w = 0; w < wavelengths; w++)
    weights[w] = ll_set_has (common, w);
  for (guint hop = 0; hop < n_hops; hop++)
    {
      const guint16 *idle = idle_slots + (gsize) links[hop] * wavelengths;
      double largest = 1.0;

      for (guint w = 0; w < wavelengths; w++)
        weights[w] *= idle[w];
      if ((hop + 1) % LL_OTDM_HOPS_BETWEEN_RESCALING != 0)
        continue;
      for (guint w = 0; w < wavelengths; w++)
        largest = MAX (largest, weights[w]);
      for (guint w = 0; w < wavelengths; w++)
        weights[w] /= largest;
    }

  for (guint w = 0; w < wavelengths; w++)
    weights[w] = total += weights[w];
  target = (double) (gint64) (random_bits >> 12) * 0x1p-52 * total;
  for (guint w = 0; w + 1 < wavelengths; w++)
    picked += weights[w] <= target;
  return picked;
}
