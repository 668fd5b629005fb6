#include "core/mesh/ll-link-laws.h"

#include "core/base/ll-parallel.h"
#include "core/mesh/ll-link-law.h"
#include "core/mesh/ll-slot-spread.h"
#include "core/numeric/ll-vector.h"

struct _LlLinkLaws
{
  const LlMesh *mesh;
  const guint *slots;
  GCancellable *cancellable;
  GHashTable *spreads; /* of LlSlotSpread, by slots for each wavelength */
  guint n_threads;
  gsize scratch_size;
  double *scratch; /* for each thread, a number for each count of idle slots */

  const double *log_rates; /* the caller's, during an update */
  double *laws, *utilization;
  gsize stride;
};

static void
update_link (guint link, guint worker, gpointer data)
{
  LlLinkLaws *self = data;
  const LlMesh *mesh = self->mesh;
  const LlSlotSpread *spread = g_hash_table_lookup (self->spreads, GUINT_TO_POINTER (self->slots[link]));
  const double *log_rates = self->log_rates + (gsize) link * mesh->wavelengths;
  double *by_usable = self->laws + link * self->stride;
  double *by_idle = self->scratch + worker * self->scratch_size;
  double log_offered = log (mesh->load) + log (mesh->links[link].share);
  g_auto (LlFlushing) flushing = ll_flushing_begin ();

  if (g_cancellable_is_cancelled (self->cancellable))
    return;

  by_usable[0] = 0.0;
  for (guint usable = 1; usable <= mesh->wavelengths; usable++)
    by_usable[usable] = exp (log_rates[usable - 1]);
  ll_slot_spread_average (spread, by_usable, by_idle);
  self->utilization[link] =
      ll_link_law (mesh->wavelengths * self->slots[link], log_offered, by_idle, by_idle);
  ll_slot_spread_convert_law (spread, by_idle, by_usable);
}

void
ll_link_laws_update (LlLinkLaws *self, const double *log_rates, double *laws, gsize stride,
                     double *utilization)
{
  self->log_rates = log_rates;
  self->laws = laws;
  self->stride = stride;
  self->utilization = utilization;
  ll_parallel_for (self->n_threads, self->mesh->n_links, update_link, self);
}

LlLinkLaws *
ll_link_laws_new (const LlMesh *mesh, const guint *slots, const LlContext *context, GError **error)
{
  g_autoptr (LlLinkLaws) self = g_new0 (LlLinkLaws, 1);
  double work = 0.0, bytes = 0.0;

  self->mesh = mesh;
  self->slots = slots;
  self->cancellable = context->cancellable;
  self->spreads = g_hash_table_new_full (NULL, NULL, NULL, (GDestroyNotify) ll_slot_spread_free);
  for (guint link = 0; link < mesh->n_links; link++)
    {
      if (g_cancellable_set_error_if_cancelled (context->cancellable, error))
        return NULL;
      if (!g_hash_table_contains (self->spreads, GUINT_TO_POINTER (slots[link])))
        {
          LlSlotSpread *spread = ll_slot_spread_new (mesh->wavelengths, slots[link]);

          g_hash_table_insert (self->spreads, GUINT_TO_POINTER (slots[link]), spread);
          bytes += ll_slot_spread_count_bytes (spread);
          if (!ll_check_memory (bytes, error))
            return NULL;
        }
      self->scratch_size = MAX (self->scratch_size, mesh->wavelengths * slots[link] + 1);
      /* A slot's logarithm and exponential cost about as much as 100 multiplications. */
      work += (2.0 * mesh->wavelengths + 100.0) * mesh->wavelengths * slots[link];
    }
  self->n_threads = ll_mesh_count_threads (context, work);
  self->scratch = g_new (double, self->n_threads * self->scratch_size);
  return g_steal_pointer (&self);
}

void
ll_link_laws_free (LlLinkLaws *self)
{
  if (self == NULL)
    return;
  g_hash_table_unref (self->spreads);
  g_free (self->scratch);
  g_free (self);
}
