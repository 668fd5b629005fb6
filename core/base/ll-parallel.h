#pragma once

#include <glib.h>

/* @worker is below the number of threads, and picks scratch space. */
typedef void (*LlParallelFunc) (guint index, guint worker, gpointer data);

/* Calls @func for each index below @count on up to @n_threads threads, the caller's among them, and waits.
 * A result must not depend on which worker took which index. */
void ll_parallel_for (guint n_threads, guint count, LlParallelFunc func, gpointer data);
