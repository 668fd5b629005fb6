#include "core/base/ll-json-view.h"

#include "core/base/ll-json-syntax.h"
#include "core/base/ll-number.h"

#include <math.h>
#include <string.h>

static const char *
skip_space (const char *at)
{
  while (*at == ' ' || *at == '\n' || *at == '\t' || *at == '\r')
    at++;
  return at;
}

static const char *
skip_string (const char *at)
{
  for (at++; *at != '"' && *at != '\0'; at++)
    at += *at == '\\' && at[1] != '\0';
  return at + (*at == '"');
}

static const char *
skip_value (const char *at)
{
  if (*at == '"')
    return skip_string (at);
  if (*at != '{' && *at != '[')
    return at + strcspn (at, ",]} \t\r\n");

  gsize depth = 0;

  do
    {
      depth += *at == '{' || *at == '[';
      depth -= *at == '}' || *at == ']';
      at = *at == '"' ? skip_string (at) : at + 1;
    }
  while (depth > 0 && *at != '\0');
  return at;
}

LlJsonView
ll_json_view_root (const char *text)
{
  return skip_space (text);
}

gboolean
ll_json_view_check (const char *text, GError **error)
{
  return ll_json_check_syntax (text, strlen (text), &(LlJsonOutline){ .allows_nan = TRUE }, error);
}

static LlJsonStep
step_at (const char *at, gboolean in_object)
{
  LlJsonStep step = { .in_object = in_object };

  at = skip_space (at);
  if (in_object)
    {
      if (*at != '"')
        return step;
      step.name = at;
      at = skip_space (skip_string (at));
      at = skip_space (at + (*at == ':'));
    }
  step.value = *at != '\0' && *at != ']' && *at != '}' ? at : NULL;
  return step;
}

LlJsonStep
ll_json_view_first (LlJsonView container)
{
  return ll_json_view_is_object (container) || ll_json_view_is_list (container)
             ? step_at (container + 1, *container == '{')
             : (LlJsonStep){ NULL };
}

LlJsonStep
ll_json_view_next (LlJsonStep step)
{
  const char *after = step.value != NULL ? skip_space (skip_value (step.value)) : "";

  return *after == ',' ? step_at (after + 1, step.in_object) : (LlJsonStep){ NULL };
}

gboolean
ll_json_view_equals (LlJsonView value, const char *text)
{
  gsize length = strlen (text);

  return value != NULL && *value == '"' && strncmp (value + 1, text, length) == 0 && value[length + 1] == '"';
}

LlJsonView
ll_json_view_member (LlJsonView object, const char *name)
{
  if (ll_json_view_is_object (object))
    LL_JSON_FOR_EACH (member, object)
      if (ll_json_view_equals (member.name, name))
        return *member.value != 'n' ? member.value : NULL;
  return NULL;
}

/* @at is at the u of an escape, and is left at the escape's last digit. */
static gunichar
take_code_unit (const char **at)
{
  gunichar unit = 0;

  for (int i = 0; i < 4 && g_ascii_isxdigit ((*at)[1]); i++)
    unit = unit * 16 + g_ascii_xdigit_value (*++*at);
  return unit;
}

static char *
unescape (LlJsonView value)
{
  static const char letters[] = "bfnrt", meanings[] = "\b\f\n\r\t";
  GString *text = g_string_new (NULL);

  for (const char *at = value + 1; *at != '"' && *at != '\0'; at++)
    if (*at != '\\' || at[1] == '\0')
      g_string_append_c (text, *at);
    else if (*++at != 'u')
      g_string_append_c (text,
                         strchr (letters, *at) != NULL ? meanings[strchr (letters, *at) - letters] : *at);
    else
      {
        gunichar letter = take_code_unit (&at);

        if ((letter & 0xfc00) == 0xd800 && at[1] == '\\' && at[2] == 'u')
          {
            at += 2;
            letter = 0x10000 + ((letter & 0x3ff) << 10) + (take_code_unit (&at) & 0x3ff);
          }
        g_string_append_unichar (text, letter);
      }
  return g_string_free (text, FALSE);
}

char *
ll_json_view_text (LlJsonView value)
{
  if (value != NULL && *value == '"')
    return unescape (value);
  if (!ll_json_view_is_number (value))
    return value != NULL && (*value == 't' || *value == 'f') ? g_strdup (*value == 't' ? "true" : "false")
                                                             : NULL;

  gsize length = skip_value (value) - value;

  /* An integer keeps all its digits, as it may be an id. */
  return strspn (value, "-0123456789") == length ? g_strndup (value, length)
                                                 : g_strdup (ll_number (g_ascii_strtod (value, NULL)).text);
}

double
ll_json_view_number (LlJsonView value)
{
  if (ll_json_view_is_number (value))
    return g_ascii_strtod (value, NULL);

  g_autofree char *text = ll_json_view_text (value);
  double number;

  return text != NULL && ll_number_parse (text, &number) ? number : NAN;
}

guint
ll_json_view_line (const char *text, LlJsonView value)
{
  guint line = 1;

  for (; text < value; text++)
    line += *text == '\n';
  return line;
}
