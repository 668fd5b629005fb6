/* A model's problem at one place of a grid, prepared once for all the methods that are solved there. */
#pragma once

#include "core/method/ll-context.h"
#include "core/run/ll-grid.h"

typedef struct
{
  LlContext *context;
  gpointer problem; /* after ll_prepared_enter has succeeded */

  /* Private. */
  guint place;
  GError *error;
  LlNotices *notices;
} LlPrepared;

/* @n_threads 0 means all cores. */
LlPrepared *ll_prepared_new (const LlStudy *study, guint n_threads, GCancellable *cancellable);
void ll_prepared_free (LlPrepared *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (LlPrepared, ll_prepared_free)

/* Call it before each method: it starts the context's notices afresh with those of the preparation. */
gboolean ll_prepared_enter (LlPrepared *self, const LlGrid *grid, guint place, GError **error);
