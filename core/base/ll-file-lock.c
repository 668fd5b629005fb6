/* The lock is flock on .NAME.lock beside the file, which its holder deletes. The file itself would not do:
 * a write replaces it, and on SMB its lock would bar even its holder from reading it. A lock that a killed
 * process leaves behind is free, and goes with its next use. */
#include "core/base/ll-error.h"
#include "core/base/ll-file.h"
#include "core/base/ll-interrupt.h"

#include <errno.h>
#include <fcntl.h>
#include <glib/gstdio.h>
#include <sys/file.h>
#include <unistd.h>

#define MOST_WAIT (2 * G_TIME_SPAN_MINUTE)
#define PAUSE (10 * G_TIME_SPAN_MILLISECOND)

struct _LlFileLock
{
  int descriptor; /* or -1 */
  char *path;     /* to delete, or NULL */
};

/* NFS locks only what is open for writing, but another user's lock may be open to us only for reading. */
static int
open_to_lock (const char *path, int flags)
{
  int descriptor = g_open (path, O_RDWR | O_NOFOLLOW | O_CLOEXEC | flags, 0666);

  return descriptor >= 0 ? descriptor : g_open (path, O_RDONLY | O_NOFOLLOW | O_CLOEXEC, 0);
}

static gboolean
still_has_name (int descriptor, const char *path)
{
  struct stat held, named;

  return fstat (descriptor, &held) == 0 && stat (path, &named) == 0 && held.st_ino == named.st_ino;
}

/* NULL while another holds it. A file with several names, or in a read-only folder, is overwritten in place,
 * and so can bear the lock itself. */
static LlFileLock *
try_lock (const char *path)
{
  g_autofree char *folder = g_path_get_dirname (path), *name = g_path_get_basename (path);
  g_autofree char *beside = g_strdup_printf ("%s/.%s.lock", folder, name);
  GStatBuf status;
  int descriptor = g_stat (path, &status) == 0 && status.st_nlink > 1 ? -1 : open_to_lock (beside, O_CREAT);

  if (descriptor < 0)
    {
      g_clear_pointer (&beside, g_free);
      descriptor = open_to_lock (path, 0);
    }

  gboolean is_held_by_another =
      descriptor >= 0
      && (flock (descriptor, LOCK_EX | LOCK_NB) == 0 ? beside != NULL && !still_has_name (descriptor, beside)
                                                     : errno == EWOULDBLOCK);

  if (!is_held_by_another)
    return g_memdup2 (&(LlFileLock){ descriptor, g_steal_pointer (&beside) }, sizeof (LlFileLock));
  close (descriptor);
  return NULL;
}

LlFileLock *
ll_file_lock (GFile *file, GError **error)
{
  g_autofree char *path =
      g_file_peek_path (file) != NULL && !ll_file_is_stream (file) ? ll_file_resolve (file) : NULL;

  for (gint64 end = g_get_monotonic_time () + MOST_WAIT; g_get_monotonic_time () < end; g_usleep (PAUSE))
    {
      ll_interrupt_hold ();

      LlFileLock *lock = path != NULL ? try_lock (path) : g_memdup2 (&(LlFileLock){ -1 }, sizeof *lock);

      if (lock != NULL)
        return lock;
      ll_interrupt_release ();
    }

  g_autofree char *name = ll_file_display_name (file);

  g_set_error (error, G_IO_ERROR, G_IO_ERROR_BUSY,
               _ ("Another Lightload has been writing %s for two minutes, so it is left as it is."), name);
  return NULL;
}

void
ll_file_unlock (LlFileLock *lock)
{
  if (lock->path != NULL)
    g_unlink (lock->path);
  if (lock->descriptor >= 0)
    close (lock->descriptor);
  g_free (lock->path);
  g_free (lock);
  ll_interrupt_release ();
}
