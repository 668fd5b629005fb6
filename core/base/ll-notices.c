#include "core/base/ll-notices.h"

static void
notice_free (gpointer data)
{
  LlNotice *notice = data;

  g_free (notice->key);
  g_free (notice->text);
  g_free (notice);
}

static gboolean
notice_has_text (gconstpointer notice, gconstpointer text)
{
  return g_str_equal (((const LlNotice *) notice)->text, text);
}

LlNotices *
ll_notices_new (void)
{
  return g_ptr_array_new_with_free_func (notice_free);
}

G_GNUC_PRINTF (4, 0)
static void
add (LlNotices *notices, LlNoticeKind kind, const char *key, const char *format, va_list arguments)
{
  if (notices == NULL)
    return;

  g_autofree char *text = g_strdup_vprintf (format, arguments);

  if (g_ptr_array_find_with_equal_func (notices, text, notice_has_text, NULL))
    return;

  LlNotice *notice = g_new (LlNotice, 1);
  *notice = (LlNotice){ g_strdup (key), g_steal_pointer (&text), kind };
  g_ptr_array_add (notices, notice);
}

void
ll_notices_add (LlNotices *notices, const char *key, const char *format, ...)
{
  va_list arguments;

  va_start (arguments, format);
  add (notices, LL_NOTICE_WARNING, key, format, arguments);
  va_end (arguments);
}

void
ll_notices_add_kind (LlNotices *notices, LlNoticeKind kind, const char *key, const char *format, ...)
{
  va_list arguments;

  va_start (arguments, format);
  add (notices, kind, key, format, arguments);
  va_end (arguments);
}

const LlNotice *
ll_notices_find_kind (const LlNotices *notices, LlNoticeKind kind)
{
  for (guint i = 0; i < notices->len; i++)
    if (((const LlNotice *) notices->pdata[i])->kind == kind)
      return notices->pdata[i];
  return NULL;
}

void
ll_notices_add_all (LlNotices *notices, const LlNotices *more)
{
  for (guint i = 0; i < more->len; i++)
    {
      const LlNotice *notice = more->pdata[i];

      ll_notices_add_kind (notices, notice->kind, notice->key, "%s", notice->text);
    }
}

char *
ll_notices_join (const LlNotices *notices, const char *separator)
{
  GString *text = g_string_new (NULL);

  for (guint i = 0; i < notices->len; i++)
    g_string_append_printf (text, "%s%s", i > 0 ? separator : "",
                            ((const LlNotice *) notices->pdata[i])->text);
  return g_string_free (text, FALSE);
}
