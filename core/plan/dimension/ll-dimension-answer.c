#include "core/plan/dimension/ll-dimension-private.h"

#include "core/base/ll-number.h"
#include "core/plan/ll-question-file.h"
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

static void
init_answer (gpointer data)
{
  LlDimensionAnswer *answer = data;
  LlConfirmation *confirmation = &answer->confirmation;

  answer->worst_blocking = NAN;
  answer->found = answer->neighbour = LL_NO_TRIAL;
  answer->trials = g_array_new (FALSE, TRUE, sizeof (LlTrial));
  confirmation->found = confirmation->neighbour = confirmation->supported = LL_NO_TRIAL;
  confirmation->trials = g_array_new (FALSE, TRUE, sizeof (LlTrial));
  confirmation->notices = ll_notices_new ();
}

static void
clear_answer (gpointer data)
{
  LlDimensionAnswer *answer = data;

  g_free (answer->worst_item);
  g_array_unref (answer->trials);
  g_array_unref (answer->confirmation.trials);
  g_ptr_array_unref (answer->confirmation.notices);
  g_free (answer->confirmation.fingerprint);
}

const LlKey *
ll_dimension_get_key (const LlDimensionAnswer *answer)
{
  return ll_keys_find (answer->base.part.model->keys, answer->base.request.dimension->name);
}

static LlNumberText
bound_text (double bound)
{
  return isnan (bound) ? (LlNumberText){ "none" } : ll_number (bound + 0.0);
}

/* Of the request and the value found too. */
static char *
fingerprint_of (gconstpointer data, const LlStudy *study, const LlMethod *method)
{
  const LlDimensionAnswer *answer = data;
  const LlPlanRequest *request = &answer->base.request;
  LlSetting setting = { ll_dimension_get_key (answer), answer->found.value };
  g_autoptr (GArray) settings = g_array_append_val (g_array_new (FALSE, FALSE, sizeof setting), setting);
  g_autofree char *layout = ll_fingerprint_of_layout (study);
  g_autofree char *block = ll_fingerprint_of_block (study, layout, settings, method);
  g_autofree char *text =
      g_strdup_printf ("%s %s %s %d %s %s", block, request->dimension->name, ll_number (request->target).text,
                       (request->worst != FALSE) + 2 * (request->survive != FALSE),
                       bound_text (request->min).text, bound_text (request->max).text);

  return g_compute_checksum_for_string (G_CHECKSUM_MD5, text, -1);
}

const LlConfirmation *
ll_dimension_get_confirmation (const LlDimensionAnswer *answer, const LlStudy *study)
{
  const LlConfirmation *confirmation = &answer->confirmation;

  if (confirmation->verdict == LL_CONFIRMATION_NONE || answer->base.part.model != study->model)
    return NULL;

  g_autofree char *now =
      fingerprint_of (answer, study, ll_model_method_of_kind (study->model, LL_METHOD_SIMULATION));

  return g_strcmp0 (now, confirmation->fingerprint) == 0 ? confirmation : NULL;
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

gboolean
ll_dimension_approves (const LlDimensionAnswer *answer, const LlStudy *study)
{
  const LlConfirmation *confirmation = ll_dimension_get_confirmation (answer, study);

  if (confirmation != NULL && confirmation->verdict == LL_CONFIRMATION_CONTRADICTS)
    return !isnan (confirmation->supported.value);
  return answer->met;
}

/* A sweep of the key stays, and @notices hears of it. */
static gboolean
apply (gconstpointer data, LlStudy *study, LlNotices *notices, GError **error)
{
  const LlDimensionAnswer *answer = data;
  const LlKey *key = ll_dimension_get_key (answer);

  if (!ll_study_set_number (study, key, ll_dimension_get_advice (answer, study), error))
    return FALSE;
  for (char **text = ll_study_section (study, NULL)->sweeps; *text != NULL; text++)
    {
      g_autoptr (LlSweep) sweep = ll_sweep_parse (study->model, *text, NULL);

      for (guint k = 0; sweep != NULL && k < sweep->n_keys; k++)
        if (ll_model_stored_key (study->model, sweep->keys[k]) == key)
          ll_notices_add_kind (notices, LL_NOTICE_INFO, key->name,
                               _ ("The answer is applied. The sweep %s still varies this key."), *text);
    }
  return TRUE;
}

static gpointer
read_part (const LlStudy *study, const LlModel *model, JsonNode *node, const char *place, GError **error)
{
  return ll_plan_answer_read (&ll_dimension_question, model, node, place, error);
}

const LlQuestion ll_dimension_question = {
  .kind = { "dimension", TRUE, read_part, ll_plan_answer_write, ll_plan_answer_clear,
            ll_plan_answer_needs_version_3 },
  .size = sizeof (LlDimensionAnswer),
  .init = init_answer,
  .clear = clear_answer,
  .find = ll_dimension_find,
  .fingerprint = fingerprint_of,
  .read = ll_dimension_read,
  .write = ll_dimension_write,
  .summarize = ll_dimension_summarize,
  .apply = apply,
};
