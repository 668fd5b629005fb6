#include "core/study/ll-key-words.h"

#include "core/base/ll-names.h"

static const LlKey *
find_key_or_field (const LlModel *model, const char *name)
{
  const LlKey *found = ll_keys_find (model->keys, name);

  for (const LlKey *key = model->keys; found == NULL && key->name != NULL; key++)
    if (key->fields != NULL && strpbrk (name, "0123456789") != NULL)
      found = ll_keys_find (key->fields, name);
  return found;
}

/* Names such as "load" are ordinary words too. They count only where they lead a message, as no word in lower
 * case does. */
static gboolean
stands_for_key (const char *name, const char *before, const char *after)
{
  return strpbrk (name, "_0123456789") != NULL || before[0] == '\0'
         || (g_str_has_suffix (before, ": ") && after[0] == ':');
}

static gboolean
spell_word (const GMatchInfo *match, GString *out, gpointer model)
{
  g_autofree char *whole = g_match_info_fetch (match, 0), *name = g_match_info_fetch (match, 1);
  const LlKey *key = name != NULL && name[0] != '\0' ? find_key_or_field (model, name) : NULL;
  const char *value = key != NULL ? strchr (whole, '=') : NULL;
  int end = 0;

  g_match_info_fetch_pos (match, 0, NULL, &end);
  if (value != NULL)
    {
      const LlChoice *choice =
          key->choices != NULL ? ll_names_find (key->choices, sizeof (LlChoice), value + 1) : NULL;

      g_string_append_printf (out, "%s %s", _ (key->label), choice != NULL ? _ (choice->label) : value + 1);
    }
  else if (key != NULL && strchr (whole, '[') != NULL)
    g_string_append_printf (out, _ ("Row %.0f of “%s”"), g_ascii_strtod (strchr (whole, '[') + 1, NULL) + 1,
                            _ (key->label));
  else if (key != NULL && stands_for_key (name, out->str, g_match_info_get_string (match) + end))
    g_string_append_printf (out, g_match_info_get_string (match)[end] == ':' ? "%s" : _ ("“%s”"),
                            _ (key->label));
  else
    g_string_append (out, whole);
  return FALSE;
}

char *
ll_model_spell_keys (const LlModel *model, const char *message)
{
  g_autoptr (GRegex) word =
      g_regex_new ("“[^”]*”|„[^“]*“|\\b([a-z][a-z0-9_]*)\\b(?:=[\\w.+-]+|\\[\\d+\\])?", 0, 0, NULL);
  char *spelled = g_regex_replace_eval (word, message, -1, 0, 0, spell_word, (gpointer) model, NULL);

  return spelled != NULL ? spelled : g_strdup (message);
}

void
ll_model_spell_notices (const LlModel *model, LlNotices *notices)
{
  for (guint i = 0; i < notices->len; i++)
    {
      LlNotice *notice = notices->pdata[i];
      g_autofree char *plain = notice->text;

      notice->text = ll_model_spell_keys (model, plain);
    }
}
