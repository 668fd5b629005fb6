/* GLib's locks and reference counts are atomics inside a library that ThreadSanitizer has not instrumented,
 * so it sees none of the order that they give. These stand in front of GLib's functions, for us and for GIO,
 * and tell it of that order and no more. */
#include <dlfcn.h>
#include <gio/gio.h>

void __tsan_acquire (const void *address);
void __tsan_release (const void *address);

static void *
find_next (void **cache, const char *name)
{
  void *function = __atomic_load_n (cache, __ATOMIC_RELAXED);

  if (function == NULL)
    {
      function = dlsym (RTLD_NEXT, name);
      __atomic_store_n (cache, function, __ATOMIC_RELAXED);
    }
  return function;
}

#define GLIB(name)                                                                                           \
  ({                                                                                                         \
    static void *cache;                                                                                      \
    (__typeof__ (&(name))) find_next (&cache, #name);                                                        \
  })

void
g_mutex_lock (GMutex *mutex)
{
  GLIB (g_mutex_lock) (mutex);
  __tsan_acquire (mutex);
}

/* Pango takes its one shaping buffer this way. */
gboolean
g_mutex_trylock (GMutex *mutex)
{
  gboolean locked = GLIB (g_mutex_trylock) (mutex);

  if (locked)
    __tsan_acquire (mutex);
  return locked;
}

void
g_mutex_unlock (GMutex *mutex)
{
  __tsan_release (mutex);
  GLIB (g_mutex_unlock) (mutex);
}

/* The macro of this name reads the location with an atomic load, which is instrumented. */
#undef g_once_init_enter
#undef g_once_init_leave

gboolean
g_once_init_enter (volatile void *location)
{
  gboolean first = GLIB (g_once_init_enter) (location);

  __tsan_acquire ((const void *) location);
  return first;
}

void
g_once_init_leave (volatile void *location, gsize result)
{
  __tsan_release ((const void *) location);
  GLIB (g_once_init_leave) (location, result);
}

/* Only the last owner is ordered after the others. */
static _Thread_local GDestroyNotify clear_box;

static void
acquire_and_clear (gpointer box)
{
  __tsan_acquire (box);
  if (clear_box != NULL)
    clear_box (box);
}

void
g_atomic_rc_box_release_full (gpointer box, GDestroyNotify clear)
{
  __tsan_release (box);
  clear_box = clear;
  GLIB (g_atomic_rc_box_release_full) (box, acquire_and_clear);
}

/* These give no sign of which owner is the last, so each counts as if it were. */
#define ORDER_OWNERS(name, Pointer)                                                                          \
  void name (Pointer shared)                                                                                 \
  {                                                                                                          \
    __tsan_acquire (shared);                                                                                 \
    __tsan_release (shared);                                                                                 \
    GLIB (name) (shared);                                                                                    \
  }

ORDER_OWNERS (g_array_unref, GArray *)
ORDER_OWNERS (g_ptr_array_unref, GPtrArray *)
ORDER_OWNERS (g_object_unref, gpointer)

/* A task goes to its worker through a queue, and comes back through a main context. */
static void
run_task (GTask *task, gpointer source, gpointer data, GCancellable *cancellable)
{
  __tsan_acquire (task);

  GTaskThreadFunc work = (GTaskThreadFunc) g_object_get_data (G_OBJECT (task), "ordered-work");

  work (task, source, data, cancellable);
  __tsan_release (task);
}

void
g_task_run_in_thread (GTask *task, GTaskThreadFunc work)
{
  g_object_set_data (G_OBJECT (task), "ordered-work", (gpointer) work);
  __tsan_release (task);
  GLIB (g_task_run_in_thread) (task, run_task);
}

gpointer
g_task_propagate_pointer (GTask *task, GError **error)
{
  __tsan_acquire (task);
  return GLIB (g_task_propagate_pointer) (task, error);
}

gboolean
g_task_propagate_boolean (GTask *task, GError **error)
{
  __tsan_acquire (task);
  return GLIB (g_task_propagate_boolean) (task, error);
}

/* An item goes to a pool's thread through a queue, and freeing the pool waits for the last. */
typedef struct
{
  GFunc work;
  gpointer data;
} PoolWork;

static void
run_item (gpointer item, gpointer data)
{
  const PoolWork *pool = data;

  __tsan_acquire (item);

  /* Each of our pools has one thread at a time, so its items are in order. */
  __tsan_acquire (pool);
  pool->work (item, pool->data);
  __tsan_release (pool);
}

GThreadPool *
g_thread_pool_new (GFunc work, gpointer data, int max_threads, gboolean exclusive, GError **error)
{
  if (max_threads != 1)
    return GLIB (g_thread_pool_new) (work, data, max_threads, exclusive, error);
  return GLIB (g_thread_pool_new) (run_item, g_memdup2 (&(PoolWork){ work, data }, sizeof (PoolWork)), 1,
                                   exclusive, error);
}

gboolean
g_thread_pool_push (GThreadPool *pool, gpointer item, GError **error)
{
  __tsan_release (item);
  return GLIB (g_thread_pool_push) (pool, item, error);
}

void
g_thread_pool_free (GThreadPool *pool, gboolean immediate, gboolean wait)
{
  PoolWork *ordered = pool->func == run_item && wait ? pool->user_data : NULL;

  GLIB (g_thread_pool_free) (pool, immediate, wait);
  if (ordered != NULL)
    __tsan_acquire (ordered);
  g_free (ordered);
}
