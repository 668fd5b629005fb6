#pragma once

#include "core/study/ll-network.h"

#include <gtk/gtk.h>

/* Takes @network. */
typedef void (*LlGeneratedFunc) (GtkWidget *asker, LlNetwork *network);

/* Asks for a shape and a size, with a preview. With @replaces it says that the present network will go. */
void ll_generator_dialog_show (GtkWidget *asker, gboolean replaces, LlGeneratedFunc generated);
