#include "tests/support/ll-test.h"

#include "core/base/ll-init.h"
#include "core/formats/ll-examples.h"
#include "core/formats/ll-study-file.h"

#include <glib/gstdio.h>

static void
remove_tree (const char *path)
{
  g_autoptr (GDir) folder = g_file_test (path, G_FILE_TEST_IS_SYMLINK) ? NULL : g_dir_open (path, 0, NULL);
  const char *name;

  while (folder != NULL && (name = g_dir_read_name (folder)) != NULL)
    {
      g_autofree char *child = g_build_filename (path, name, NULL);

      remove_tree (child);
    }
  g_assert_cmpint (g_remove (path), ==, 0);
}

static void
remove_folder (gpointer data)
{
  char **folder = data;

  remove_tree (*folder);
  g_clear_pointer (folder, g_free);
}

const char *
ll_test_folder (void)
{
  static char *folder;

  if (folder == NULL)
    {
      folder = g_dir_make_tmp ("lightload-XXXXXX", NULL);
      g_test_queue_destroy (remove_folder, &folder);
    }
  return folder;
}

void
ll_test_init (int *argc, char ***argv)
{
  g_setenv ("LC_ALL", "C.UTF-8", TRUE);
  g_unsetenv ("LANGUAGE");
  ll_init ();
  g_test_init (argc, argv, NULL);
}

LlStudy *
ll_test_study (const char *members, ...)
{
  va_list arguments;

  va_start (arguments, members);
  g_autofree char *inside = g_strdup_vprintf (members, arguments);
  va_end (arguments);

  g_autofree char *text = g_strdup_printf ("{'format': 'lightload-study', 'version': 2, %s}", inside);
  g_autoptr (GError) error = NULL;
  LlStudy *study = ll_study_from_text (g_strdelimit (text, "'", '"'), NULL, &error);

  g_assert_no_error (error);
  return study;
}

LlStudy *
ll_test_example (const char *name)
{
  g_autoptr (GError) error = NULL;
  LlStudy *study = ll_example_load (name, &error);

  g_assert_no_error (error);
  return study;
}

LlStudy *
ll_test_single_run (const LlStudy *study, const char *method, guint64 arrivals)
{
  LlStudy *copy = ll_study_copy (study);
  LlSection *section = ll_study_section (copy, NULL);

  g_assert_nonnull (ll_model_find_method (study->model, method, NULL));
  g_strfreev (section->sweeps);
  section->sweeps = g_new0 (char *, 1);
  g_strfreev (section->methods);
  section->methods = g_strsplit (method, ",", -1);
  copy->simulation.arrivals = arrivals;
  return copy;
}

LlBlock *
ll_test_try (const LlStudy *study, const char *method, guint64 arrivals, GError **error)
{
  g_autoptr (LlStudy) single = ll_test_single_run (study, method, arrivals);
  g_autoptr (LlResults) results = ll_run (single, &(LlRunOptions){ .detail = LL_DETAIL_ALL }, NULL, error);

  return results != NULL ? ll_block_ref (ll_entry_at (results->entries, 0)->block) : NULL;
}

LlBlock *
ll_test_solve (const LlStudy *study, const char *method, guint64 arrivals)
{
  g_autoptr (GError) error = NULL;
  LlBlock *block = ll_test_try (study, method, arrivals, &error);

  g_assert_no_error (error);
  return block;
}

const LlRow *
ll_test_row (const LlBlock *block, const char *item, const char *metric)
{
  const LlRow *row = ll_block_find (block, item, metric);

  if (row == NULL)
    g_error ("%s gave no %s for %s", block->method->name, metric, item);
  return row;
}

double
ll_test_value (const LlBlock *block, const char *item, const char *metric)
{
  return ll_test_row (block, item, metric)->value;
}

double
ll_test_coverage (const LlStudy *study, const char *item, guint64 arrivals, double truth)
{
  const guint n_seeds = 200;
  g_autoptr (LlStudy) seeded = ll_study_copy (study);
  double n_covered = 0;

  for (guint seed = 1; seed <= n_seeds; seed++)
    {
      seeded->simulation.seed = seed;

      g_autoptr (LlBlock) block = ll_test_solve (seeded, "simulation", arrivals);
      const LlRow *row = ll_test_row (block, item, "blocking");

      n_covered += row->low <= truth && truth <= row->high;
    }
  g_test_message ("%s, %" G_GUINT64_FORMAT " arrivals: %g of %u intervals cover %g", item, arrivals,
                  n_covered, n_seeds, truth);
  return n_covered / n_seeds;
}

gboolean
ll_test_has_notice (const LlNotices *notices, const char *part)
{
  for (guint i = 0; i < notices->len; i++)
    if (strstr (((const LlNotice *) notices->pdata[i])->text, part) != NULL)
      return TRUE;
  return FALSE;
}
