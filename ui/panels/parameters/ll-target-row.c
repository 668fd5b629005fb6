#include "ui/panels/parameters/ll-target-row.h"

#include "core/answer/ll-answer.h"
#include "ui/panels/parts/ll-field.h"

static gboolean
apply_target (gpointer document, LlField *field, const char *text, GError **error)
{
  double target = NAN;

  if (!ll_text_is_blank (text) && !ll_local_parse (&ll_target_key, text, &target, NULL))
    return ll_bad_input (error, "%s",
                         _ ("The target must be above 0 and at most 100%, such as 0.1% or 1e-6."));

  LlStudy *edited = ll_study_copy (ll_document_get_study (document));

  edited->target = target;
  ll_document_commit (document, edited, _ ("Change Target"));
  return TRUE;
}

static void
show_target (LlDocument *document, LlField *field)
{
  ll_field_show (field,
                 ll_target_text (ll_study_get_target (ll_document_get_study (document)), LL_MARK_USERS).text);
}

void
ll_target_row_add (GtkBox *box, LlDocument *document)
{
  LlField *field = ll_field_add_row (box, _ ("Blocking target"), apply_target, document);

  gtk_editable_set_alignment (field, 0.5F);
  ll_form_set_help (field, _ (ll_target_key.help));
  g_signal_connect_object (document, "changed", G_CALLBACK (show_target), field, 0);
  show_target (document, field);
}
