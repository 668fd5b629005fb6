/* Builds a node path, or a list of id paths, by picking each hop from those that can come next. */
#pragma once

#include "ui/panels/tables/ll-path-draft.h"

#include <gtk/gtk.h>

/* On failure the picker stays open with the error. */
typedef gboolean (*LlPathPickedFunc) (gpointer data, JsonNode *value, GError **error);

/* A modal window that takes @draft. It closes when @asker is unmapped. */
void ll_path_picker_open (GtkWidget *asker, const char *title, LlPathDraft *draft, LlPathPickedFunc picked,
                          gpointer data);
