#include "core/plan/dimension/ll-dimension-answer.h"

#include "core/base/ll-number.h"
#include "core/run/ll-fingerprint.h"

const LlKey ll_dimension_target_key = { "target", N_ ("Target"), .minimum = 1e-15, .maximum = 0.999 };

const LlChoice ll_confirmation_verdicts[] = {
  [LL_CONFIRMATION_NONE] = { "none" },
  [LL_CONFIRMATION_HOLDS] = { "confirmed" },
  [LL_CONFIRMATION_CONTRADICTS] = { "contradicted" },
  [LL_CONFIRMATION_TOO_CLOSE] = { "too-close" },
  [LL_CONFIRMATION_TOO_RARE] = { "too-rare" },
  { NULL },
};

LlDimensionAnswer *
ll_dimension_answer_new (const LlModel *model)
{
  LlDimensionAnswer *answer = ll_part_new (&ll_dimension_kind, model, sizeof *answer);
  LlConfirmation *confirmation = &answer->confirmation;

  answer->question.target = answer->question.min = answer->question.max = answer->worst_blocking = NAN;
  answer->found = answer->neighbour = LL_NO_TRIAL;
  answer->trials = g_array_new (FALSE, FALSE, sizeof (LlTrial));
  answer->notices = ll_notices_new ();
  confirmation->found = confirmation->neighbour = confirmation->supported = LL_NO_TRIAL;
  confirmation->trials = g_array_new (FALSE, FALSE, sizeof (LlTrial));
  confirmation->notices = ll_notices_new ();
  return answer;
}

void
ll_dimension_answer_clear (gpointer data)
{
  LlDimensionAnswer *answer = data;

  g_free (answer->worst_item);
  g_array_unref (answer->trials);
  g_ptr_array_unref (answer->notices);
  g_array_unref (answer->confirmation.trials);
  g_ptr_array_unref (answer->confirmation.notices);
  g_free (answer->confirmation.fingerprint);
  g_free (answer->fingerprint);
  g_free (answer->extra);
}

LlDimensionAnswer *
ll_dimension_answer_copy (const LlDimensionAnswer *answer)
{
  LlDimensionAnswer *copy = ll_dimension_answer_new (answer->part.model);

  copy->question = answer->question;
  copy->method = answer->method;
  copy->met = answer->met;
  copy->found = answer->found;
  copy->neighbour = answer->neighbour;
  copy->worst_item = g_strdup (answer->worst_item);
  copy->worst_blocking = answer->worst_blocking;
  g_array_append_vals (copy->trials, answer->trials->data, answer->trials->len);
  ll_notices_add_all (copy->notices, answer->notices);
  copy->fingerprint = g_strdup (answer->fingerprint);
  copy->extra = g_strdup (answer->extra);
  return copy;
}

const LlKey *
ll_dimension_get_key (const LlDimensionAnswer *answer)
{
  return ll_keys_find (answer->part.model->keys, answer->question.dimension->name);
}

const LlMethod *
ll_dimension_simulation (const LlModel *model)
{
  return ll_model_method_of_kind (model, LL_METHOD_SIMULATION);
}

static LlNumberText
bound_text (double bound)
{
  return isnan (bound) ? (LlNumberText){ "none" } : ll_number (bound + 0.0);
}

char *
ll_dimension_fingerprint (const LlDimensionAnswer *answer, const LlStudy *study, const LlMethod *method)
{
  const LlDimensionQuestion *question = &answer->question;
  LlSetting setting = { ll_dimension_get_key (answer), answer->found.value };
  g_autoptr (GArray) settings = g_array_append_val (g_array_new (FALSE, FALSE, sizeof setting), setting);
  g_autofree char *layout = ll_fingerprint_of_layout (study);
  g_autofree char *block = ll_fingerprint_of_block (study, layout, settings, method);
  g_autofree char *text = g_strdup_printf ("%s %s %s %d %s %s", block, question->dimension->name,
                                           ll_number (question->target).text, question->worst != FALSE,
                                           bound_text (question->min).text, bound_text (question->max).text);

  return g_compute_checksum_for_string (G_CHECKSUM_MD5, text, -1);
}

static gboolean
matches (const LlDimensionAnswer *answer, const LlStudy *study, const LlMethod *method, const char *kept)
{
  g_autofree char *now =
      answer->part.model == study->model ? ll_dimension_fingerprint (answer, study, method) : NULL;

  return now != NULL && g_strcmp0 (now, kept) == 0;
}

gboolean
ll_dimension_is_current (const LlDimensionAnswer *answer, const LlStudy *study)
{
  return matches (answer, study, answer->method, answer->fingerprint);
}

const LlConfirmation *
ll_dimension_get_confirmation (const LlDimensionAnswer *answer, const LlStudy *study)
{
  const LlConfirmation *confirmation = &answer->confirmation;

  if (confirmation->verdict == LL_CONFIRMATION_NONE
      || !matches (answer, study, ll_dimension_simulation (study->model), confirmation->fingerprint))
    return NULL;
  return confirmation;
}

double
ll_dimension_get_advice (const LlDimensionAnswer *answer, const LlStudy *study)
{
  const LlConfirmation *confirmation = ll_dimension_get_confirmation (answer, study);

  if (confirmation != NULL && confirmation->verdict == LL_CONFIRMATION_CONTRADICTS
      && !isnan (confirmation->supported.value))
    return confirmation->supported.value;
  return answer->found.value;
}

void
ll_dimension_apply (const LlDimensionAnswer *answer, LlStudy *study, LlNotices *notices)
{
  const LlKey *key = ll_dimension_get_key (answer);

  g_return_if_fail (answer->part.model == study->model);

  ll_study_set_number (study, key, ll_dimension_get_advice (answer, study), NULL);
  for (char **text = ll_study_section (study, NULL)->sweeps; *text != NULL; text++)
    {
      g_autoptr (LlSweep) sweep = ll_sweep_parse (study->model, *text, NULL);

      for (guint k = 0; sweep != NULL && k < sweep->n_keys; k++)
        if (sweep->keys[k] == key)
          ll_notices_add_kind (notices, LL_NOTICE_INFO, key->name,
                               _ ("The answer is applied. The sweep %s still varies this key."), *text);
    }
}
