/* The templates of the planning and comparing pages. */
#pragma once

#include <gtk/gtk.h>

/* @name is a path under ui/plan. It loads the pages' style sheet too. */
void ll_plan_set_template (GtkWidgetClass *widget_class, const char *name);
