#include "core/study/ll-part.h"

#include "core/study/ll-study.h"

gpointer
ll_part_new (const LlPartKind *kind, const LlModel *model, gsize size)
{
  LlPart *part = g_atomic_rc_box_alloc0 (size);

  *part = (LlPart){ kind, kind->per_model ? model : NULL };
  return part;
}

gpointer
ll_part_ref (gconstpointer part)
{
  return g_atomic_rc_box_acquire ((gpointer) part);
}

void
ll_part_unref (gpointer part)
{
  g_atomic_rc_box_release_full (part, ((LlPart *) part)->kind->clear);
}

static char *
to_text (const LlPart *part)
{
  LlJsonWriter writer = { g_string_new (NULL) };

  ll_json_open (&writer, NULL, '{', FALSE);
  part->kind->write (&writer, part->kind->name, part);
  return g_string_free (writer.out, FALSE);
}

gboolean
ll_part_equal (gconstpointer a, gconstpointer b)
{
  const LlPart *first = a, *second = b;

  if (first == second || first == NULL || second == NULL || first->kind != second->kind
      || first->model != second->model)
    return first == second;
  if (first->kind->equal != NULL)
    return first->kind->equal (a, b);

  g_autofree char *first_text = to_text (first), *second_text = to_text (second);

  return g_str_equal (first_text, second_text);
}

const LlPart *
ll_study_find_part (const LlStudy *study, const LlPartKind *kind, const LlModel *model)
{
  for (guint i = 0; i < study->parts->len; i++)
    {
      const LlPart *part = study->parts->pdata[i];

      if (part->kind == kind && part->model == model)
        return part;
    }
  return NULL;
}

gconstpointer
ll_study_get_part (const LlStudy *study, const LlPartKind *kind)
{
  return ll_study_find_part (study, kind, kind->per_model ? study->model : NULL);
}

void
ll_study_set_part (LlStudy *study, gconstpointer part)
{
  LlPart *kept = ll_part_ref (part);

  g_ptr_array_remove (study->parts, (gpointer) ll_study_find_part (study, kept->kind, kept->model));
  g_ptr_array_add (study->parts, kept);
}

void
ll_study_remove_part (LlStudy *study, const LlPartKind *kind)
{
  g_ptr_array_remove (study->parts, (gpointer) ll_study_get_part (study, kind));
}
