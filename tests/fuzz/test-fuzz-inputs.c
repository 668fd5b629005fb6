/* Replays the fuzzers' seeds, and the inputs that once broke a reader. A file named bad-* must be refused,
 * and any other accepted. */
#include "tests/fuzz/ll-fuzz.h"
#include "tests/support/ll-test.h"

static void
replay_file (const LlFuzzTarget *target, const char *folder, const char *name)
{
  g_autoptr (GFile) file = g_file_new_build_filename (folder, name, NULL);
  g_autoptr (GBytes) loaded = g_file_load_bytes (file, NULL, NULL, NULL);

  g_assert_nonnull (loaded);
  g_test_message ("%s", name);

  /* A copy with no NUL after it, so that a sanitizer sees a read past the end. */
  g_autoptr (GBytes) input = g_bytes_new (g_bytes_get_data (loaded, NULL), g_bytes_get_size (loaded));
  gboolean accepted = target->read (input);

  if (accepted == g_str_has_prefix (name, "bad-"))
    g_test_fail_printf ("%s was %s", name, accepted ? "accepted" : "refused");
}

static void
replay (gconstpointer data)
{
  const LlFuzzTarget *target = data;
  g_autofree char *path = g_test_build_filename (G_TEST_DIST, "fuzz", "inputs", target->name, NULL);
  g_autoptr (GDir) folder = g_dir_open (path, 0, NULL);
  guint count = 0;

  g_assert_nonnull (folder);
  for (const char *name; (name = g_dir_read_name (folder)) != NULL; count++)
    replay_file (target, path, name);
  g_assert_cmpuint (count, >, 0);
}

int
main (int argc, char **argv)
{
  ll_test_init (&argc, &argv);
  for (const LlFuzzTarget *target = ll_fuzz_targets; target->name != NULL; target++)
    {
      g_autofree char *path = g_strconcat ("/fuzz-inputs/", target->name, NULL);

      g_test_add_data_func (path, target, replay);
    }
  return g_test_run ();
}
