/* The row of controls in which a dimensioning question is put. Signal `activate`: Enter was pressed in it. */
#pragma once

#include "core/plan/dimension/ll-dimension.h"

#include <gtk/gtk.h>

#define LL_TYPE_DIMENSION_FORM (ll_dimension_form_get_type ())
G_DECLARE_FINAL_TYPE (LlDimensionForm, ll_dimension_form, LL, DIMENSION_FORM, GtkBox)

GtkWidget *ll_dimension_form_new (void);

/* With @question NULL, the model's first key and no bounds; the target stays. */
void ll_dimension_form_show (LlDimensionForm *self, const LlModel *model,
                             const LlDimensionQuestion *question);

/* Fails, and marks the field, if a number is not allowed. */
gboolean ll_dimension_form_read (LlDimensionForm *self, LlDimensionQuestion *question, GError **error);
