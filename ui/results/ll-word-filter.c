#include "ui/results/ll-word-filter.h"

#include <string.h>

GStrv
ll_word_filter_new (const char *search)
{
  g_autofree char *folded = g_utf8_casefold (search != NULL ? search : "", -1);

  return *g_strstrip (folded) != '\0' ? g_strsplit (folded, " ", -1) : NULL;
}

gboolean
ll_word_filter_matches (GStrv words, const char *text)
{
  g_autofree char *folded = g_utf8_casefold (text, -1);

  for (char **word = words; word != NULL && *word != NULL; word++)
    if (strstr (folded, *word) == NULL)
      return FALSE;
  return TRUE;
}
