#include "core/base/ll-direction.h"

/* The blocks that Unicode sets aside for such scripts. */
static gboolean
is_right_to_left (gunichar letter)
{
  return (letter >= 0x590 && letter <= 0x8ff) || (letter >= 0xfb1d && letter <= 0xfdff)
         || (letter >= 0xfe70 && letter <= 0xfefc) || (letter >= 0x10800 && letter <= 0x10fff)
         || (letter >= 0x1e800 && letter <= 0x1efff);
}

char *
ll_keep_left_to_right (char *text)
{
  g_autofree char *plain = text;
  GString *marked = g_string_sized_new (strlen (plain));
  gboolean in_name = FALSE;

  for (const char *at = plain; *at != '\0'; at = g_utf8_next_char (at))
    {
      gunichar letter = g_utf8_get_char (at);

      if (in_name ? g_utf8_strchr ("→–+:\n", -1, letter) != NULL : is_right_to_left (letter))
        {
          g_string_append (marked, LL_LEFT_TO_RIGHT_MARK);
          in_name = !in_name;
        }
      g_string_append_unichar (marked, letter);
    }
  return g_string_free (marked, FALSE);
}
