#include "core/plan/ll-caveats.h"

#include "core/answer/ll-left-out.h"

/* Of the notice that doubts the method's number, though the design is the study's own. */
#define UNDERSTATES_KEY "transit"

static gboolean
same_text (gconstpointer a, gconstpointer b)
{
  return g_str_equal (((const LlNotice *) a)->text, ((const LlNotice *) b)->text);
}

const LlNotice *
ll_find_left_to_simulation (const LlNotices *notices, const LlContext *context)
{
  for (guint i = 0; i < notices->len; i++)
    {
      const LlNotice *notice = notices->pdata[i];

      if (notice->kind == LL_NOTICE_UNMODELLED
          && !g_ptr_array_find_with_equal_func (context->notices, notice, same_text, NULL))
        return notice;
    }
  return NULL;
}

char *
ll_add_caveats (const char *answer, const LlNotices *notices)
{
  g_autoptr (GPtrArray) others = g_ptr_array_new ();

  for (guint i = 0; i < notices->len; i++)
    if (g_strcmp0 (((const LlNotice *) notices->pdata[i])->key, UNDERSTATES_KEY) != 0)
      g_ptr_array_add (others, notices->pdata[i]);

  g_autofree char *left_out = ll_label_left_out (others);
  g_autofree char *text = left_out != NULL
                              ? g_strdup_printf (_ ("%s This is for a simpler design: %s."), answer, left_out)
                              : g_strdup (answer);

  if (others->len == notices->len)
    return g_steal_pointer (&text);
  return g_strdup_printf (_ ("%s The analysis may put blocking far too low here."), text);
}
