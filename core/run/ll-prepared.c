#include "core/run/ll-prepared.h"

#include "core/base/ll-machine.h"

LlPrepared *
ll_prepared_new (const LlStudy *study, guint n_threads, GCancellable *cancellable)
{
  LlPrepared *self = g_new (LlPrepared, 1);

  *self = (LlPrepared){ ll_context_new (study, cancellable), .place = LL_NONE, .notices = ll_notices_new () };
  self->context->n_threads = n_threads > 0 ? n_threads : ll_machine_count_cpus ();
  return self;
}

static void
leave_place (LlPrepared *self)
{
  if (self->problem != NULL)
    self->context->study->model->free_problem (g_steal_pointer (&self->problem));
  g_clear_error (&self->error);
  g_ptr_array_set_size (self->notices, 0);
}

void
ll_prepared_free (LlPrepared *self)
{
  leave_place (self);
  ll_context_free (self->context);
  g_ptr_array_unref (self->notices);
  g_free (self);
}

static void
notice_replaced_sweeps (LlContext *context, const GArray *settings)
{
  for (const LlKey *key = context->study->model->keys; key->name != NULL; key++)
    {
      if (key->replaces == NULL || ll_context_get_json (context, key->name) == NULL)
        continue;

      g_auto (GStrv) replaced = g_strsplit_set (key->replaces, ", ", -1);

      for (guint s = 0; s < settings->len; s++)
        {
          const char *swept = g_array_index (settings, LlSetting, s).key->name;

          if (g_strv_contains ((const char *const *) replaced, swept))
            ll_notices_add (context->notices, swept, _ ("Sweeping %s has no effect, since %s replaces it."),
                            swept, key->name);
        }
    }
}

static void
prepare (LlPrepared *self, const GArray *settings)
{
  LlContext *context = self->context;
  g_autoptr (GArray) resolved = ll_settings_resolve (settings, context->study, &self->error);

  if (resolved == NULL)
    return;
  ll_context_move_to (context, resolved);
  notice_replaced_sweeps (context, resolved);
  self->problem = context->study->model->prepare (context, &self->error);
  ll_notices_add_all (self->notices, context->notices);
}

gboolean
ll_prepared_enter (LlPrepared *self, const LlGrid *grid, guint place, GError **error)
{
  LlContext *context = self->context;

  if (self->place != place)
    {
      g_autoptr (GArray) settings = ll_grid_settings_at (grid, place);

      leave_place (self);
      self->place = place;
      prepare (self, settings);
    }
  g_ptr_array_set_size (context->notices, 0);
  ll_notices_add_all (context->notices, self->notices);
  if (self->problem == NULL)
    g_propagate_error (error, g_error_copy (self->error));
  return self->problem != NULL;
}
