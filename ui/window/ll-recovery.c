#include "ui/window/ll-recovery.h"

#include "core/base/ll-file.h"
#include "core/formats/ll-study-file.h"

#include <fcntl.h>
#include <glib/gstdio.h>
#include <sys/file.h>
#include <unistd.h>

/* Each copy is a folder with these two files. The lock is on the folder. */
#define STUDY_NAME "study" LL_STUDY_ENDING
#define NOTES_NAME "notes.ini"
#define NOTES_GROUP "Study"

struct _LlRecovery
{
  GFile *folder, *file;
  int lock; /* or -1 while there is no folder */
  GThreadPool *writer;
  GAsyncQueue *failures;

  char *name;
  GDateTime *time;
  GFile *origin;
};

/* With no study, it discards. */
typedef struct
{
  LlStudy *study;
  LlResults *results;
  char *notes;
} Order;

static char *
root_path (void)
{
  return g_build_filename (g_get_user_data_dir (), "lightload", "recovery", NULL);
}

static gboolean
take_lock (LlRecovery *recovery)
{
  recovery->lock = g_open (g_file_peek_path (recovery->folder), O_RDONLY | O_DIRECTORY | O_CLOEXEC, 0);
  if (recovery->lock >= 0 && flock (recovery->lock, LOCK_EX | LOCK_NB) != 0)
    {
      close (recovery->lock);
      recovery->lock = -1;
    }
  return recovery->lock >= 0;
}

static void
remove_folder (LlRecovery *recovery)
{
  if (recovery->lock < 0)
    return;

  const char *folder = g_file_peek_path (recovery->folder);
  g_autoptr (GDir) dir = g_dir_open (folder, 0, NULL);

  for (const char *name; dir != NULL && (name = g_dir_read_name (dir)) != NULL;)
    unlinkat (recovery->lock, name, 0);
  g_rmdir (folder);
  close (recovery->lock);
  recovery->lock = -1;
}

static void
write_folder (LlRecovery *recovery, const Order *order)
{
  g_autoptr (GFile) notes = g_file_get_child (recovery->folder, NOTES_NAME);
  g_autofree char *text = ll_study_to_text (order->study, order->results);
  g_autoptr (GError) error = NULL;

  /* If the folder cannot be made, the writes say why. */
  if (recovery->lock < 0 && g_mkdir_with_parents (g_file_peek_path (recovery->folder), 0700) == 0)
    take_lock (recovery);
  if (!ll_file_write (notes, order->notes, strlen (order->notes), &error)
      || !ll_file_write (recovery->file, text, strlen (text), &error))
    g_async_queue_push (recovery->failures, g_strdup (error->message));
}

static void
carry_out (gpointer data, gpointer user_data)
{
  Order *order = data;
  LlRecovery *recovery = user_data;

  if (order->study == NULL)
    remove_folder (recovery);
  else
    write_folder (recovery, order);
  g_clear_pointer (&order->study, ll_study_unref);
  g_clear_pointer (&order->results, ll_results_unref);
  g_free (order->notes);
  g_free (order);
}

static LlRecovery *
recovery_new (const char *id)
{
  g_autofree char *root = root_path ();
  LlRecovery *recovery = g_new0 (LlRecovery, 1);

  recovery->folder = g_file_new_build_filename (root, id, NULL);
  recovery->file = g_file_get_child (recovery->folder, STUDY_NAME);
  recovery->lock = -1;
  recovery->writer = g_thread_pool_new (carry_out, recovery, 1, FALSE, NULL);
  recovery->failures = g_async_queue_new_full (g_free);
  return recovery;
}

LlRecovery *
ll_recovery_new (void)
{
  g_autofree char *id = g_uuid_string_random ();

  return recovery_new (id);
}

void
ll_recovery_free (LlRecovery *recovery)
{
  g_thread_pool_free (recovery->writer, FALSE, TRUE);
  if (recovery->lock >= 0)
    close (recovery->lock);
  g_object_unref (recovery->folder);
  g_object_unref (recovery->file);
  g_async_queue_unref (recovery->failures);
  g_free (recovery->name);
  g_clear_pointer (&recovery->time, g_date_time_unref);
  g_clear_object (&recovery->origin);
  g_free (recovery);
}

static gboolean
read_notes (LlRecovery *recovery)
{
  g_autofree char *path = g_build_filename (g_file_peek_path (recovery->folder), NOTES_NAME, NULL);
  g_autoptr (GKeyFile) notes = g_key_file_new ();
  GStatBuf status;

  if (g_stat (g_file_peek_path (recovery->file), &status) != 0)
    return FALSE;
  g_key_file_load_from_file (notes, path, G_KEY_FILE_NONE, NULL);

  g_autofree char *origin = g_key_file_get_string (notes, NOTES_GROUP, "Origin", NULL);

  recovery->name = g_key_file_get_string (notes, NOTES_GROUP, "Name", NULL);
  recovery->origin = origin != NULL ? g_file_new_for_uri (origin) : NULL;
  recovery->time = g_date_time_new_from_unix_local (status.st_mtime);
  return recovery->time != NULL;
}

static int
newest_first (gconstpointer a, gconstpointer b)
{
  return g_date_time_compare ((*(LlRecovery *const *) b)->time, (*(LlRecovery *const *) a)->time);
}

GPtrArray *
ll_recovery_find_abandoned (void)
{
  GPtrArray *found = g_ptr_array_new_with_free_func ((GDestroyNotify) ll_recovery_free);
  g_autofree char *root = root_path ();
  g_autoptr (GDir) dir = g_dir_open (root, 0, NULL);

  for (const char *id; dir != NULL && (id = g_dir_read_name (dir)) != NULL;)
    {
      g_autoptr (LlRecovery) recovery = recovery_new (id);

      if (read_notes (recovery) && take_lock (recovery))
        g_ptr_array_add (found, g_steal_pointer (&recovery));
    }
  g_ptr_array_sort (found, newest_first);
  return found;
}

void
ll_recovery_store (LlRecovery *recovery, const LlStudy *study, const LlResults *results, const char *name,
                   GFile *origin)
{
  g_autoptr (GKeyFile) notes = g_key_file_new ();
  g_autofree char *uri = origin != NULL ? g_file_get_uri (origin) : NULL;

  g_key_file_set_string (notes, NOTES_GROUP, "Name", name);
  if (uri != NULL)
    g_key_file_set_string (notes, NOTES_GROUP, "Origin", uri);

  Order order = { ll_study_ref (study), results != NULL ? ll_results_ref (results) : NULL,
                  g_key_file_to_data (notes, NULL, NULL) };

  g_thread_pool_push (recovery->writer, g_memdup2 (&order, sizeof order), NULL);
}

void
ll_recovery_discard (LlRecovery *recovery)
{
  g_thread_pool_push (recovery->writer, g_new0 (Order, 1), NULL);
}

char *
ll_recovery_take_failure (LlRecovery *recovery)
{
  return g_async_queue_try_pop (recovery->failures);
}

GFile *
ll_recovery_get_file (const LlRecovery *recovery)
{
  return recovery->file;
}

const char *
ll_recovery_get_name (const LlRecovery *recovery)
{
  return recovery->name != NULL ? recovery->name : _ ("Untitled");
}

GDateTime *
ll_recovery_get_time (const LlRecovery *recovery)
{
  return recovery->time;
}

GFile *
ll_recovery_get_origin (const LlRecovery *recovery)
{
  return recovery->origin;
}
