#include "core/answer/ll-left-out.h"

#include "core/study/ll-model.h"

/* Notices are saved without their model, and keys of one name are alike in all. */
static const char *
find_label (const char *name)
{
  for (guint m = 0; name != NULL && m < ll_model_count (); m++)
    {
      const LlKey *key = ll_keys_find (ll_model_nth (m)->keys, name);

      if (key != NULL)
        return _ (key->label);
    }
  return NULL;
}

char *
ll_label_left_out (const LlNotices *notices)
{
  g_autoptr (GPtrArray) labels = g_ptr_array_new_null_terminated (0, NULL, TRUE);

  for (guint i = 0; i < notices->len; i++)
    {
      const LlNotice *notice = notices->pdata[i];

      if (notice->kind != LL_NOTICE_UNMODELLED)
        continue;

      const char *label = find_label (notice->key);

      if (label == NULL)
        return g_strdup (_ ("simplified design"));
      if (!g_ptr_array_find (labels, label, NULL))
        g_ptr_array_add (labels, (gpointer) label);
    }
  if (labels->len == 0)
    return NULL;

  g_autofree char *joined = g_strjoinv (", ", (char **) labels->pdata);

  /* Translators: beside a number; %s lists the parameters that its method does not follow, like "Paths". */
  return g_strdup_printf (_ ("%s simplified"), joined);
}
