/* The promises of ll_file_write, with a fault injected into each system call that it makes in turn. */
#include "core/base/ll-file.h"
#include "tests/support/ll-test.h"

#include <errno.h>
#include <fcntl.h>
#include <glib/gstdio.h>
#include <grp.h>
#include <sys/wait.h>
#include <sys/xattr.h>
#include <unistd.h>

#define OLD "the old contents"
#define OWNER 4001
#define COLLEAGUE 4002
#define GROUP 4003

typedef enum
{
  FAIL_ONCE,
  FAIL_FROM_THEN_ON,
  BE_KILLED,
  FILL_DISK, /* from the start, no write may go past the old contents */
  REFUSE_RENAME,
} Fault;

static Fault fault;
static int calls_to_fault; /* 0 for none */
static gboolean has_struck;

static gboolean
strikes (void)
{
  if (calls_to_fault == 0 || fault > BE_KILLED || (calls_to_fault > 1 && --calls_to_fault > 0))
    return FALSE;
  if (fault == BE_KILLED)
    raise (SIGKILL);
  calls_to_fault = fault == FAIL_FROM_THEN_ON;
  has_struck = TRUE;
  errno = EIO;
  return TRUE;
}

/* These four take the place of the C library's. A write takes a few bytes, so that faults come part-way. */
ssize_t
pwrite (int fd, const void *buf, size_t nbytes, off_t offset)
{
  if (fault == FILL_DISK && offset >= (off_t) strlen (OLD))
    return errno = ENOSPC, -1;
  return strikes () || lseek (fd, offset, SEEK_SET) < 0 ? -1 : write (fd, buf, MIN (nbytes, 4));
}

int
fsync (int fd)
{
  return strikes () ? -1 : 0;
}

int
ftruncate (int fd, off_t length)
{
  g_autofree char *path = g_strdup_printf ("/proc/self/fd/%d", fd);

  return strikes () ? -1 : truncate (path, length);
}

int
rename (const char *old, const char *new)
{
  if (fault == REFUSE_RENAME)
    return errno = EBUSY, -1;
  return strikes () ? -1 : renameat (AT_FDCWD, old, AT_FDCWD, new);
}

/* The tests work in their folder. */
static gboolean
write_text (const char *name, const char *text, GError **error)
{
  g_autoptr (GFile) file = g_file_new_for_path (name);

  return ll_file_write (file, text, strlen (text), error);
}

static gboolean
holds (const char *name, const char *text)
{
  g_autofree char *found = NULL;

  g_file_get_contents (name, &found, NULL, NULL);
  return g_strcmp0 (found, text) == 0;
}

typedef enum
{
  NO_FILE,
  ONE_NAME,
  TWO_NAMES,
} Start;

static void
start_with (Start start)
{
  g_autoptr (GDir) dir = g_dir_open (ll_test_folder (), 0, NULL);

  fault = FAIL_ONCE;
  calls_to_fault = has_struck = 0;
  g_assert_cmpint (g_chdir (ll_test_folder ()), ==, 0);
  for (const char *name; (name = g_dir_read_name (dir)) != NULL;)
    g_unlink (name);
  g_assert_true (start == NO_FILE || g_file_set_contents ("study", OLD, -1, NULL));
  g_assert_true (start != TWO_NAMES || link ("study", "twin") == 0);
}

/* Of the names with @prefix that hold @text, or anything for NULL. */
static guint
count_files (const char *prefix, const char *text)
{
  g_autoptr (GDir) dir = g_dir_open (".", 0, NULL);
  guint count = 0;

  for (const char *name; (name = g_dir_read_name (dir)) != NULL;)
    count += g_str_has_prefix (name, prefix) && (text == NULL || holds (name, text));
  return count;
}

/* The status of a child process that writes "study" as @user, or as ourselves for 0. */
static int
write_in_child (const char *text, uid_t user)
{
  pid_t child = fork ();
  int status;

  if (child == 0)
    _exit ((user != 0 && (setgroups (1, &(gid_t){ GROUP }) != 0 || setgid (user) != 0 || setuid (user) != 0))
           || !write_text ("study", text, NULL));
  g_assert_cmpint (waitpid (child, &status, 0), ==, child);
  return status;
}

/* Returns whether the fault came before the write was over. */
static gboolean
try_fault (Start start, const char *text, Fault kind, int call)
{
  g_autoptr (GError) error = NULL;

  start_with (start);
  fault = kind;
  calls_to_fault = call;

  int status = kind == BE_KILLED ? write_in_child (text, 0) : 0;
  gboolean written = kind == BE_KILLED ? status == 0 : write_text ("study", text, &error);
  gboolean is_old = holds ("study", start == NO_FILE ? NULL : OLD);

  calls_to_fault = 0;
  if (written)
    g_assert_true (holds ("study", text) && count_files ("", NULL) == MAX (start, 1));
  else if (kind == BE_KILLED)
    g_assert_true (is_old || holds ("study", text)
                   || (start == TWO_NAMES && count_files ("study.saving-", text) == 1));
  else if (kind == FAIL_FROM_THEN_ON && strstr (error->message, "study.saving-") != NULL)
    g_assert_true (start == TWO_NAMES && count_files ("study.saving-", text) == 1);
  else
    {
      ll_assert_contains (error->message, "study: Input/output error");
      g_assert_true (is_old && count_files ("", NULL) == start);
    }
  return has_struck || WIFSIGNALED (status);
}

static void
test_fault_at_every_call (gconstpointer kind)
{
  const char *const texts[] = { "shorter", "new contents, longer than the old" };

  for (Start start = NO_FILE; start <= TWO_NAMES; start++)
    for (guint i = 0; i < G_N_ELEMENTS (texts); i++)
      {
        int call = 1;

        while (try_fault (start, texts[i], GPOINTER_TO_INT (kind), call))
          call++;

        /* At least two writes, a flush, a rename and another flush. */
        g_assert_cmpint (call, >, 5);
      }
}

static void
test_full_disk (void)
{
  for (Start start = ONE_NAME; start <= TWO_NAMES; start++)
    {
      g_autoptr (GError) error = NULL;

      start_with (start);
      fault = FILL_DISK;
      g_assert_false (write_text ("study", "new contents, longer than the old", &error));
      g_assert_error (error, G_IO_ERROR, G_IO_ERROR_NO_SPACE);
      g_assert_true (holds ("study", OLD) && count_files ("", NULL) == start);
    }
}

static void
test_mount_point (void)
{
  start_with (ONE_NAME);
  fault = REFUSE_RENAME;
  g_assert_true (write_text ("study", "new", NULL));
  g_assert_true (holds ("study", "new") && count_files ("", NULL) == 1);
}

static void
test_links_stay (void)
{
  start_with (TWO_NAMES);
  g_assert_true (write_text ("study", "new", NULL) && holds ("twin", "new"));

  g_assert_true (symlink ("second", "first") == 0 && symlink ("missing", "second") == 0);
  g_assert_true (write_text ("first", "through", NULL) && holds ("missing", "through"));
  g_assert_true (g_file_test ("first", G_FILE_TEST_IS_SYMLINK)
                 && g_file_test ("second", G_FILE_TEST_IS_SYMLINK));

  g_assert_cmpint (symlink ("loop", "loop"), ==, 0);
  g_assert_false (write_text ("loop", "round", NULL));
}

static void
test_owner_stays (void)
{
  const uid_t writers[] = { 0, COLLEAGUE, OWNER };
  GStatBuf status;

  start_with (ONE_NAME);
  if (chown ("study", OWNER, GROUP) != 0)
    {
      g_test_skip ("only root can act as other users");
      return;
    }
  g_chmod (".", 0777);
  g_chmod ("study", 0660);
  for (guint i = 0; i < G_N_ELEMENTS (writers); i++)
    {
      g_autofree char *text = g_strdup_printf ("by %u", writers[i]);

      g_assert_cmpint (write_in_child (text, writers[i]), ==, 0);
      g_assert_true (holds ("study", text) && count_files ("", NULL) == 1 && g_stat ("study", &status) == 0);
      g_assert_true (status.st_uid == OWNER && status.st_gid == GROUP && (status.st_mode & 0777) == 0660);
    }
}

static void
test_access_list_stays (void)
{
  /* Linux's form: version 2; then tag, rights and id of the owner, user 4002, the group, the mask and others.
   */
  static const char list[] = "\2\0\0\0\1\0\6\0\377\377\377\377\2\0\6\0\242\17\0\0\4\0\0\0\377\377\377\377"
                             "\20\0\6\0\377\377\377\377\40\0\0\0\377\377\377\377";
  char found[sizeof list];

  start_with (ONE_NAME);
  if (setxattr ("study", "system.posix_acl_access", list, sizeof list - 1, 0) != 0)
    {
      g_test_skip ("this file system has no access lists");
      return;
    }
  g_assert_true (write_text ("study", "new", NULL));

  gssize size = getxattr ("study", "system.posix_acl_access", found, sizeof found);

  g_assert_cmpmem (found, size, list, sizeof list - 1);
}

static void
test_read_only_folder (void)
{
  start_with (ONE_NAME);
  g_chmod ("study", 0666);
  g_chmod (".", 0555);

  int status = write_in_child ("new", getuid () == 0 ? COLLEAGUE : 0);

  g_chmod (".", 0700);
  g_assert_true (status == 0 && holds ("study", "new"));
}

static void
test_pipe_stays (void)
{
  char text[8] = "";

  start_with (NO_FILE);
  g_assert_cmpint (mkfifo ("pipe", 0600), ==, 0);

  int reader = open ("pipe", O_RDONLY | O_NONBLOCK);

  g_assert_true (write_text ("pipe", "new", NULL));
  g_assert_true (read (reader, text, sizeof text - 1) == 3 && g_str_equal (text, "new"));
  close (reader);
}

static void
test_endings (void)
{
  g_autofree char *in_portal = g_build_filename (g_get_user_runtime_dir (), "doc/1a2b/plan", NULL);
  const char *const cases[][3] = {
    { "plan", ".lightload", "plan.lightload" },
    { "plan v1.2", ".lightload", "plan v1.2.lightload" },
    { "St.Gallen", ".csv", "St.Gallen.csv" },
    { "PLAN.Lightload", ".lightload", "PLAN.Lightload" },
    { "chart.svg", ".pdf", "chart.svg" },
    { "study", ".lightload", "study" }, /* the user has agreed to replace it */
    { "taken", ".csv", "taken" },       /* but not taken.csv */
    { "/run/flatpak/doc/1a2b/plan", ".lightload", "plan" },
    { in_portal, ".lightload", "plan" },
  };

  start_with (ONE_NAME);
  g_assert_true (write_text ("taken.csv", OLD, NULL));
  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (GFile) typed = g_file_new_for_path (cases[i][0]);
      g_autoptr (GFile) file = ll_file_with_ending (typed, cases[i][1]);
      g_autofree char *name = g_file_get_basename (file);

      g_assert_cmpstr (name, ==, cases[i][2]);
    }
}

int
main (int argc, char **argv)
{
  ll_test_init (&argc, &argv);
  g_test_add_data_func ("/write/fails-once", GINT_TO_POINTER (FAIL_ONCE), test_fault_at_every_call);
  g_test_add_data_func ("/write/disk-dies", GINT_TO_POINTER (FAIL_FROM_THEN_ON), test_fault_at_every_call);
  g_test_add_data_func ("/write/is-killed", GINT_TO_POINTER (BE_KILLED), test_fault_at_every_call);
  g_test_add_func ("/write/full-disk", test_full_disk);
  g_test_add_func ("/write/mount-point", test_mount_point);
  g_test_add_func ("/write/links-stay", test_links_stay);
  g_test_add_func ("/write/owner-stays", test_owner_stays);
  g_test_add_func ("/write/access-list-stays", test_access_list_stays);
  g_test_add_func ("/write/read-only-folder", test_read_only_folder);
  g_test_add_func ("/write/pipe-stays", test_pipe_stays);
  g_test_add_func ("/write/endings", test_endings);
  return g_test_run ();
}
