#include "core/base/ll-names.h"

#include "core/base/ll-error.h"

#define LONGEST_NAME 40

static const char *
name_at (gconstpointer list, gsize stride, guint index)
{
  return *(const char *const *) ((const char *) list + index * stride);
}

/* Levenshtein's, without regard to case. */
static guint
edit_distance (const char *typed, const char *name)
{
  guint row[LONGEST_NAME + 1];
  guint length = MIN (strlen (name), LONGEST_NAME);

  for (guint j = 0; j <= length; j++)
    row[j] = j;
  for (const char *c = typed; *c != '\0'; c++)
    for (guint j = 1, diagonal = row[0]++; j <= length; j++)
      {
        guint replaced = diagonal + (g_ascii_tolower (*c) != name[j - 1]);

        diagonal = row[j];
        row[j] = MIN (replaced, MIN (row[j], row[j - 1]) + 1);
      }
  return row[length];
}

gconstpointer
ll_names_find (gconstpointer list, gsize stride, const char *name)
{
  for (guint i = 0; name_at (list, stride, i) != NULL; i++)
    if (g_str_equal (name_at (list, stride, i), name))
      return (const char *) list + i * stride;
  return NULL;
}

char *
ll_names_join (gconstpointer list, gsize stride)
{
  GString *names = g_string_new (NULL);

  for (guint i = 0; name_at (list, stride, i) != NULL; i++)
    g_string_append_printf (names, "%s%s", i > 0 ? ", " : "", name_at (list, stride, i));
  return g_string_free (names, FALSE);
}

gconstpointer
ll_names_require (gconstpointer list, gsize stride, const char *name, const char *complaint, GError **error)
{
  gconstpointer found = ll_names_find (list, stride, name);

  if (found != NULL)
    return found;

  g_autofree char *names = ll_names_join (list, stride);
  const char *nearest = NULL;
  guint least = 3;

  for (guint i = 0; name_at (list, stride, i) != NULL; i++)
    {
      guint distance = edit_distance (name, name_at (list, stride, i));

      if (distance < least)
        least = distance, nearest = name_at (list, stride, i);
    }
  if (nearest != NULL)
    ll_bad_input (error, _ ("%s \"%s\"; did you mean \"%s\"? Allowed: %s"), complaint, name, nearest, names);
  else
    ll_bad_input (error, _ ("%s \"%s\". Allowed: %s"), complaint, name, names);
  return NULL;
}
