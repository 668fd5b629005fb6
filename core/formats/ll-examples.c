#include "core/formats/ll-examples.h"

#include "core/base/ll-file.h"
#include "core/base/ll-names.h"
#include "core/formats/ll-study-file.h"
#include "data/examples/example-list.h"
#include "data/examples/example-resources.h"

static const char *const names[] = { LL_EXAMPLE_NAMES };

const char *const *
ll_example_names (void)
{
  return names;
}

gboolean
ll_example_is_realistic (const char *name)
{
  static const char *const networks[] = { LL_NETWORK_NAMES };

  return g_strv_contains (networks, name);
}

GFile *
ll_example_file (const char *name, GError **error)
{
  if (ll_names_require (names, sizeof names[0], name, _ ("unknown example"), error) == NULL)
    return NULL;

  /* The resource registers itself, but only this call makes the linker take it from a static library. */
  ll_examples_get_resource ();

  g_autofree char *uri =
      g_strconcat ("resource:///io/github/lightload/Lightload/examples/", name, LL_STUDY_ENDING, NULL);

  return g_file_new_for_uri (uri);
}

gboolean
ll_argument_is_example (const char *argument)
{
  return g_str_has_prefix (argument, LL_EXAMPLE_PREFIX) && !g_file_test (argument, G_FILE_TEST_EXISTS);
}

GFile *
ll_file_for_argument (const char *argument, GError **error)
{
  return ll_argument_is_example (argument) ? ll_example_file (argument + strlen (LL_EXAMPLE_PREFIX), error)
                                           : g_file_new_for_path (argument);
}

static void
translate (char **text)
{
  g_autofree char *english = *text;

  *text = english != NULL ? g_strdup (_ (english)) : NULL;
}

void
ll_example_translate (LlStudy *example)
{
  translate (&example->title);
  translate (&example->description);
}

LlStudy *
ll_example_load (const char *name, GError **error)
{
  g_autoptr (GFile) file = ll_example_file (name, error);
  g_autoptr (GBytes) bytes = file != NULL ? ll_file_read (file, NULL, error) : NULL;
  LlStudy *example = bytes != NULL ? ll_study_from_text (g_bytes_get_data (bytes, NULL), NULL, error) : NULL;

  if (example != NULL)
    ll_example_translate (example);
  return example;
}
