#include "core/base/ll-csv.h"

#include <string.h>

void
ll_csv_append_text (GString *out, const char *text)
{
  /* An apostrophe of the user's own gets a second, so that a reader can always drop the first. */
  gboolean guarded = text[0] != '\0' && strchr ("=+-@\t\r'", text[0]) != NULL;
  gboolean quoted = strpbrk (text, "\",;\t\r\n") != NULL || text[0] == ' ' || g_str_has_suffix (text, " ");

  if (quoted)
    g_string_append_c (out, '"');
  if (guarded)
    g_string_append_c (out, '\'');
  for (const char *c = text; *c != '\0'; c++)
    {
      if (*c == '"')
        g_string_append_c (out, '"');
      g_string_append_c (out, *c);
    }
  if (quoted)
    g_string_append_c (out, '"');
}
