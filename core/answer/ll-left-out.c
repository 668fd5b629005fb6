#include "core/answer/ll-left-out.h"

#include "core/base/ll-error.h"

/* By a notice's key, which is saved with it, so a restored block has its label in the reader's language. */
static const struct
{
  const char *key, *label;
  gboolean even_a_warning;
} labels[] = {
  /* Translators: this and the next five stand beside a number, and say what its method assumed or risks. */
  { "paths", N_ ("first route only") },           { "wavelengths", N_ ("all wavelengths on every link") },
  { "converters", N_ ("no converters") },         { "assignment", N_ ("random assignment"), TRUE },
  { "transit", N_ ("may be far too low"), TRUE }, { NULL, N_ ("simplified design") },
};

/* One past the last label for a notice that has none. */
static guint
find_label (const LlNotice *notice)
{
  guint i = 0;

  while (labels[i].key != NULL && g_strcmp0 (labels[i].key, notice->key) != 0)
    i++;
  if (notice->kind == LL_NOTICE_UNMODELLED || (notice->kind == LL_NOTICE_WARNING && labels[i].even_a_warning))
    return i;
  return G_N_ELEMENTS (labels);
}

char *
ll_label_left_out (const LlNotices *notices)
{
  gboolean applies[G_N_ELEMENTS (labels) + 1] = { FALSE };
  GString *text = g_string_new (NULL);

  for (guint i = 0; i < notices->len; i++)
    applies[find_label (notices->pdata[i])] = TRUE;
  for (guint i = 0; i < G_N_ELEMENTS (labels); i++)
    if (applies[i])
      g_string_append_printf (text, "%s%s", text->len > 0 ? ", " : "", _ (labels[i].label));
  return g_string_free (text, text->len == 0);
}
