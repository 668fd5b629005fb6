#pragma once

#include <gtk/gtk.h>

void ll_about_present (GtkWindow *parent);
