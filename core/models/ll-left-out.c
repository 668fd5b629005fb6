#include "core/models/ll-left-out.h"

#include "core/base/ll-error.h"

/* By a notice's key, which is saved with it, so a restored block has its label in the reader's language. */
static const struct
{
  const char *key, *label;
  LlNoticeKind kind;
} labels[] = {
  /* Translators: this and the next three stand beside a number, and say what its method assumed. */
  { "paths", N_ ("first route only"), LL_NOTICE_UNMODELLED },
  { "wavelengths", N_ ("all wavelengths on every link"), LL_NOTICE_UNMODELLED },
  { NULL, N_ ("simplified design"), LL_NOTICE_UNMODELLED },
  { "assignment", N_ ("random assignment"), LL_NOTICE_WARNING },
};

/* One past the last label for a notice that has none. */
static guint
find_label (const LlNotice *notice)
{
  guint general = G_N_ELEMENTS (labels);

  for (guint i = 0; i < G_N_ELEMENTS (labels); i++)
    if (labels[i].kind == notice->kind && labels[i].key == NULL)
      general = i;
    else if (labels[i].kind == notice->kind && g_strcmp0 (labels[i].key, notice->key) == 0)
      return i;
  return general;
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
