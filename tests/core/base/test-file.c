#include "core/base/ll-file.h"
#include "tests/support/ll-test.h"

#include <glib/gstdio.h>
#include <sys/resource.h>

typedef struct
{
  char *folder;
  GFile *file;
} Fixture;

static void
set_up (Fixture *fixture, gconstpointer data)
{
  fixture->folder = g_dir_make_tmp (NULL, NULL);
  fixture->file = g_file_new_build_filename (fixture->folder, "study", NULL);
  g_assert_true (g_file_set_contents (g_file_peek_path (fixture->file), "old", -1, NULL));
}

/* The folder can go only if no temporary file is left in it. */
static void
tear_down (Fixture *fixture, gconstpointer data)
{
  g_assert_true (g_file_delete (fixture->file, NULL, NULL));
  g_assert_cmpint (g_rmdir (fixture->folder), ==, 0);
  g_object_unref (fixture->file);
  g_free (fixture->folder);
}

static void
assert_holds (GFile *file, const char *text)
{
  g_autoptr (GBytes) bytes = ll_file_read (file, NULL, NULL);

  g_assert_cmpstr (g_bytes_get_data (bytes, NULL), ==, text);
}

static void
test_keeps_link_and_mode (Fixture *fixture, gconstpointer data)
{
  g_autoptr (GFile) link = g_file_new_build_filename (fixture->folder, "link", NULL);
  GStatBuf status;

  g_chmod (g_file_peek_path (fixture->file), 0640);
  g_assert_true (g_file_make_symbolic_link (link, "study", NULL, NULL));
  g_assert_true (ll_file_write (link, "new", 3, NULL));
  assert_holds (fixture->file, "new");
  g_stat (g_file_peek_path (fixture->file), &status);
  g_assert_cmpint (status.st_mode & 0777, ==, 0640);
  g_assert_true (g_file_test (g_file_peek_path (link), G_FILE_TEST_IS_SYMLINK));
  g_file_delete (link, NULL, NULL);
}

/* A limit on file size fails a write half way, as a full disk does. */
static void
test_failed_write_keeps_old (Fixture *fixture, gconstpointer data)
{
  g_autofree char *text = g_strnfill (10000, 'x');
  g_autoptr (GError) error = NULL;
  struct rlimit before;

  getrlimit (RLIMIT_FSIZE, &before);
  setrlimit (RLIMIT_FSIZE, &(struct rlimit){ 100, before.rlim_max });

  gboolean written = ll_file_write (fixture->file, text, strlen (text), &error);

  setrlimit (RLIMIT_FSIZE, &before);
  g_assert_false (written);
  ll_assert_contains (error->message, "study: File too large");
  assert_holds (fixture->file, "old");
}

static void
test_names_the_cause (Fixture *fixture, gconstpointer data)
{
  const char *cases[][2] = { { "missing/x", "No such file" },
                             { "study/x", "Not a directory" },
                             { ".", "Is a directory" } };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (GFile) file = g_file_new_build_filename (fixture->folder, cases[i][0], NULL);
      g_autoptr (GError) error = NULL;

      g_assert_false (ll_file_write (file, "", 0, &error));
      ll_assert_contains (error->message, cases[i][1]);
    }
}

int
main (int argc, char **argv)
{
  ll_test_init (&argc, &argv);
  g_test_add ("/file/keeps-link-and-mode", Fixture, NULL, set_up, test_keeps_link_and_mode, tear_down);
  g_test_add ("/file/failed-write", Fixture, NULL, set_up, test_failed_write_keeps_old, tear_down);
  g_test_add ("/file/names-the-cause", Fixture, NULL, set_up, test_names_the_cause, tear_down);
  return g_test_run ();
}
