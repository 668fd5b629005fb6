/* The controls in which a dimensioning question is put. */
#pragma once

#include "core/plan/dimension/ll-dimension.h"
#include "ui/plan/ll-asker.h"

#define LL_TYPE_DIMENSION_FORM (ll_dimension_form_get_type ())
G_DECLARE_FINAL_TYPE (LlDimensionForm, ll_dimension_form, LL, DIMENSION_FORM, GtkBox)

/* With the controls of @asker, which it borrows. */
GtkWidget *ll_dimension_form_new (LlAsker *asker);

/* With @request NULL, the model's first key and no bounds. */
void ll_dimension_form_show (LlDimensionForm *self, const LlModel *model, const LlPlanRequest *request);

/* Adds the key, the scope and the bounds. Fails, and marks the field, if a number is not allowed. */
gboolean ll_dimension_form_read (LlDimensionForm *self, LlPlanRequest *request, GError **error);
