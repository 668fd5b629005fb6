/* The controls in which a dimensioning question is put. */
#pragma once

#include "core/plan/dimension/ll-dimension.h"
#include "ui/plan/ll-asker.h"

typedef struct _LlDimensionForm LlDimensionForm;

/* Puts them in the bar of @asker, which then owns the form. */
LlDimensionForm *ll_dimension_form_add (LlAsker *asker);

/* With @request NULL, the model's first key and no bounds. */
void ll_dimension_form_show (LlDimensionForm *self, const LlModel *model, const LlPlanRequest *request);

/* Adds the key, the scope and the bounds. Fails, and marks the field, if a number is not allowed. */
gboolean ll_dimension_form_read (LlDimensionForm *self, LlPlanRequest *request, GError **error);
