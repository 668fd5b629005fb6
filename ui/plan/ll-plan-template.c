#include "ui/plan/ll-plan-template.h"

#include "ui/compat/ll-compat.h"
#include "ui/plan/plan-resources.h"

#define FOLDER "/io/github/lightload/Lightload/plan/"

void
ll_plan_set_template (GtkWidgetClass *widget_class, const char *name)
{
  g_autofree char *path = g_strconcat (FOLDER, name, NULL);

  ll_load_style (ll_plan_get_resource (), FOLDER "plan.css");
  gtk_widget_class_set_template_from_resource (widget_class, path);
}
