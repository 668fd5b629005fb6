/* The window that edits one table key. Every change goes to the document at once. */
#pragma once

#include "ui/state/ll-document.h"

#include <gtk/gtk.h>

/* Over @asker's window. The caller destroys it when the study's model changes, or another study is opened. */
GtkWindow *ll_table_window_new (GtkWidget *asker, LlDocument *document, const LlKey *key);
