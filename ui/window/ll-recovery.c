#include "ui/window/ll-recovery.h"

#include "core/base/ll-file.h"
#include "core/formats/ll-study-file.h"
#include "core/formats/ll-study-save.h"
#include "core/plan/scenarios/ll-scenarios.h"
#include "core/run/ll-grid.h"
#include "core/run/ll-shelf.h"

#include <fcntl.h>
#include <glib/gstdio.h>
#include <sys/file.h>
#include <unistd.h>

/* Each copy is a folder with these three files. The lock is on the folder. Results and scenarios are large
 * and seldom change, so they stand apart, in a study with no network. */
#define STUDY_NAME "study" LL_STUDY_ENDING
#define RESULTS_NAME "results" LL_STUDY_ENDING
#define NOTES_NAME "notes.ini"
#define NOTES_GROUP "Study"

/* With no study, it only discards. */
typedef struct
{
  gboolean discards_first;
  LlStudy *study;
  LlResults *results;
  char *notes;
} Order;

typedef struct
{
  GThreadPool *thread;
  Order *waiting; /* exchanged atomically; or NULL */
} Writer;

struct _LlRecovery
{
  GFile *folder, *file;
  int lock; /* or -1 while there is no folder */
  GAsyncQueue *failures;

  /* An order goes to the first thread and then to the second, so that no edit waits for the results. */
  Writer design_writer, results_writer;

  /* What the file of results holds. The mutex is held while it is written. */
  GMutex results_mutex;
  GHashTable *copied_blocks; /* NULL before it is written */
  gpointer copied_scenarios;

  char *name;
  GDateTime *time;
};

static void
order_free (Order *order)
{
  g_clear_pointer (&order->study, ll_study_unref);
  g_clear_pointer (&order->results, ll_results_unref);
  g_free (order->notes);
  g_free (order);
}
G_DEFINE_AUTOPTR_CLEANUP_FUNC (Order, order_free)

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
forget_results (LlRecovery *recovery)
{
  g_clear_pointer (&recovery->copied_blocks, g_hash_table_unref);
  g_clear_pointer (&recovery->copied_scenarios, ll_part_unref);
}

static void
remove_folder (LlRecovery *recovery)
{
  forget_results (recovery);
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
add_costly_blocks (GHashTable *blocks, const GArray *entries)
{
  for (guint i = 0; i < entries->len; i++)
    if (ll_block_is_costly (ll_entry_at (entries, i)->block))
      g_hash_table_add (blocks, ll_block_ref (ll_entry_at (entries, i)->block));
}

static gboolean
is_missing_from (gpointer block, gpointer value, gpointer blocks)
{
  return !g_hash_table_contains (blocks, block);
}

/* Blocks and parts never change, so their addresses tell whether there is anything new. */
static gboolean
write_results (LlRecovery *recovery, const Order *order, GError **error)
{
  g_autoptr (GHashTable) blocks = g_hash_table_new_full (NULL, NULL, (GDestroyNotify) ll_block_unref, NULL);
  gconstpointer scenarios = ll_study_get_part (order->study, &ll_scenarios_kind);
  const LlResults *table;

  for (guint t = 0; (table = ll_results_nth_table (order->results, t)) != NULL; t++)
    {
      add_costly_blocks (blocks, table->entries);
      add_costly_blocks (blocks, table->current);
    }
  if (recovery->copied_blocks != NULL && scenarios == recovery->copied_scenarios
      && g_hash_table_find (blocks, is_missing_from, recovery->copied_blocks) == NULL)
    return TRUE;

  g_autoptr (GFile) file = g_file_get_child (recovery->folder, RESULTS_NAME);
  g_autoptr (LlNetwork) no_network = ll_network_new ();
  g_autoptr (GArray) no_circuits = ll_demands_new ();
  g_autoptr (GPtrArray) parts = g_ptr_array_new ();
  LlStudy carrier = *order->study;

  carrier.network = no_network;
  carrier.demands = NULL;
  carrier.circuits = no_circuits;
  carrier.parts = parts;
  if (scenarios != NULL)
    g_ptr_array_add (parts, (gpointer) scenarios);
  if (!ll_study_save (&carrier, order->results, file, error))
    return FALSE;
  forget_results (recovery);
  recovery->copied_blocks = g_steal_pointer (&blocks);
  recovery->copied_scenarios = scenarios != NULL ? ll_part_ref (scenarios) : NULL;
  return TRUE;
}

/* The notes follow the study, so that they never vouch for an older one. */
static gboolean
write_design (LlRecovery *recovery, const Order *order, GError **error)
{
  g_autoptr (GFile) notes = g_file_get_child (recovery->folder, NOTES_NAME);
  g_autoptr (GPtrArray) parts = g_ptr_array_new ();
  LlStudy design = *order->study;

  g_ptr_array_extend (parts, design.parts, NULL, NULL);
  g_ptr_array_remove (parts, (gpointer) ll_study_get_part (order->study, &ll_scenarios_kind));
  design.parts = parts;

  /* If the folder cannot be made, the writes say why. */
  if (recovery->lock < 0 && g_mkdir_with_parents (g_file_peek_path (recovery->folder), 0700) == 0)
    take_lock (recovery);
  return ll_study_save (&design, NULL, recovery->file, error)
         && ll_file_write (notes, order->notes, strlen (order->notes), error);
}

/* Takes @order, in place of one that still waits. */
static void
place_order (Writer *writer, Order *order)
{
  g_autoptr (Order) overtaken = g_atomic_pointer_exchange (&writer->waiting, NULL);

  order->discards_first |= overtaken != NULL && overtaken->discards_first;
  g_atomic_pointer_set (&writer->waiting, order);
  g_thread_pool_push (writer->thread, writer, NULL);
}

static void
carry_out_results (gpointer writer, gpointer data)
{
  LlRecovery *recovery = data;
  g_autoptr (GMutexLocker) locker = g_mutex_locker_new (&recovery->results_mutex);
  g_autoptr (Order) order = g_atomic_pointer_exchange (&recovery->results_writer.waiting, NULL);
  g_autoptr (GError) error = NULL;

  if (order != NULL && !write_results (recovery, order, &error))
    g_async_queue_push (recovery->failures, g_strdup (error->message));
}

static void
discard (LlRecovery *recovery)
{
  g_autoptr (Order) needless = g_atomic_pointer_exchange (&recovery->results_writer.waiting, NULL);
  g_autoptr (GMutexLocker) locker = g_mutex_locker_new (&recovery->results_mutex);

  remove_folder (recovery);
}

static void
carry_out_design (gpointer writer, gpointer data)
{
  LlRecovery *recovery = data;
  g_autoptr (Order) order = g_atomic_pointer_exchange (&recovery->design_writer.waiting, NULL);
  g_autoptr (GError) error = NULL;

  if (order != NULL && order->discards_first)
    discard (recovery);
  if (order == NULL || order->study == NULL)
    return;
  if (write_design (recovery, order, &error))
    place_order (&recovery->results_writer, g_steal_pointer (&order));
  else
    g_async_queue_push (recovery->failures, g_strdup (error->message));
}

static LlRecovery *
recovery_new (const char *id)
{
  g_autofree char *root = root_path ();
  LlRecovery *recovery = g_new0 (LlRecovery, 1);

  recovery->folder = g_file_new_build_filename (root, id, NULL);
  recovery->file = g_file_get_child (recovery->folder, STUDY_NAME);
  recovery->lock = -1;
  recovery->design_writer.thread = g_thread_pool_new (carry_out_design, recovery, 1, FALSE, NULL);
  recovery->results_writer.thread = g_thread_pool_new (carry_out_results, recovery, 1, FALSE, NULL);
  g_mutex_init (&recovery->results_mutex);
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
  g_thread_pool_free (recovery->design_writer.thread, FALSE, TRUE);
  g_thread_pool_free (recovery->results_writer.thread, FALSE, TRUE);
  g_mutex_clear (&recovery->results_mutex);
  if (recovery->lock >= 0)
    close (recovery->lock);
  g_object_unref (recovery->folder);
  g_object_unref (recovery->file);
  g_async_queue_unref (recovery->failures);
  g_free (recovery->name);
  g_clear_pointer (&recovery->time, g_date_time_unref);
  forget_results (recovery);
  g_free (recovery);
}

/* Empty if they are missing. */
static GKeyFile *
load_notes (GFile *folder)
{
  g_autofree char *path = g_build_filename (g_file_peek_path (folder), NOTES_NAME, NULL);
  GKeyFile *notes = g_key_file_new ();

  g_key_file_load_from_file (notes, path, G_KEY_FILE_NONE, NULL);
  return notes;
}

static gboolean
read_notes (LlRecovery *recovery)
{
  g_autoptr (GKeyFile) notes = load_notes (recovery->folder);
  GStatBuf status;

  if (g_stat (g_file_peek_path (recovery->file), &status) != 0)
    return FALSE;
  recovery->name = g_key_file_get_string (notes, NOTES_GROUP, "Name", NULL);
  recovery->time = g_date_time_new_from_unix_local (status.st_mtime);
  return recovery->time != NULL;
}

/* A copy that was cut short before its results were written takes those of its origin. */
static gboolean
add_results (LlOpened *opened, GFile *folder, GCancellable *cancellable, GError **error)
{
  g_autoptr (GFile) copy = g_file_get_child (folder, RESULTS_NAME);
  gboolean is_copied = g_file_query_exists (copy, NULL);
  GFile *file = is_copied ? copy : opened->results == NULL ? opened->file : NULL;
  g_autoptr (LlOpened) carrier =
      file != NULL ? ll_open_file (file, NULL, cancellable, is_copied ? error : NULL) : NULL;

  if (carrier == NULL)
    return !is_copied;
  if (ll_study_get_part (carrier->study, &ll_scenarios_kind) != NULL)
    ll_study_set_part (opened->study, ll_study_get_part (carrier->study, &ll_scenarios_kind));
  if (carrier->results != NULL)
    {
      g_clear_pointer (&opened->results, ll_results_unref);
      opened->results = ll_results_match (carrier->results, opened->study, NULL);
    }
  return TRUE;
}

LlOpened *
ll_recovery_open (GFile *file, GCancellable *cancellable, GError **error)
{
  g_autoptr (GFile) folder = g_file_get_parent (file);
  g_autoptr (GKeyFile) notes = load_notes (folder);
  g_autofree char *origin = g_key_file_get_string (notes, NOTES_GROUP, "Origin", NULL);
  g_autofree char *version = g_key_file_get_string (notes, NOTES_GROUP, "Version", NULL);
  g_autoptr (LlOpened) opened = ll_open_file (file, NULL, cancellable, error);

  if (opened == NULL)
    return NULL;
  g_clear_object (&opened->file);
  g_clear_pointer (&opened->version, g_free);
  if (origin != NULL)
    {
      /* No file has the empty version, so Save asks. */
      opened->file = g_file_new_for_uri (origin);
      opened->version = g_strdup (version != NULL ? version : "");
    }
  return add_results (opened, folder, cancellable, error) ? g_steal_pointer (&opened) : NULL;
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
                   GFile *origin, const char *version)
{
  g_autoptr (GKeyFile) notes = g_key_file_new ();
  g_autofree char *uri = origin != NULL ? g_file_get_uri (origin) : NULL;

  g_key_file_set_string (notes, NOTES_GROUP, "Name", name);
  if (uri != NULL)
    g_key_file_set_string (notes, NOTES_GROUP, "Origin", uri);
  if (version != NULL)
    g_key_file_set_string (notes, NOTES_GROUP, "Version", version);

  Order order = { FALSE, ll_study_ref (study), results != NULL ? ll_results_ref (results) : NULL,
                  g_key_file_to_data (notes, NULL, NULL) };

  place_order (&recovery->design_writer, g_memdup2 (&order, sizeof order));
}

void
ll_recovery_discard (LlRecovery *recovery)
{
  place_order (&recovery->design_writer, g_memdup2 (&(Order){ .discards_first = TRUE }, sizeof (Order)));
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
