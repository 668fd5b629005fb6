/* Work on another thread whose result a widget may no longer want. */
#pragma once

#include <gio/gio.h>

typedef struct
{
  void (*work) (gpointer job, GCancellable *cancellable); /* on a worker; it touches only @job */
  void (*done) (gpointer owner, gpointer job);            /* on the main thread, unless cancelled */
  GDestroyNotify free;                                    /* on the main thread, always */
} LlJobKind;

/* Takes @job. @slot, in @owner, is not NULL while a job runs; the one that it held is cancelled. */
void ll_job_start (GCancellable **slot, const LlJobKind *kind, gpointer job, gpointer owner);

/* An owner does this before it goes. */
void ll_job_cancel (GCancellable **slot);
