/* The widget that shows and edits the document's network, or shows the model's own picture.
 * Its signal `state-changed` follows a change of the study, the tool or the hint. */
#pragma once

#include "ui/compat/ll-compat.h"
#include "ui/state/ll-document.h"

#include <gtk/gtk.h>

#define LL_TYPE_CANVAS (ll_canvas_get_type ())
G_DECLARE_FINAL_TYPE (LlCanvas, ll_canvas, LL, CANVAS, GtkWidget)

GtkWidget *ll_canvas_new (LlDocument *document);

/* Every command, to be inserted as "canvas". */
GActionGroup *ll_canvas_get_actions (LlCanvas *self);

/* Its keys, whose actions are those above. */
extern const LlShortcut ll_canvas_shortcuts[];

/* The menu of the commands that the toolbar has no room for. */
GMenuModel *ll_canvas_new_main_menu (void);

/* What the user can do now, or NULL. */
const char *ll_canvas_get_hint (LlCanvas *self);

void ll_canvas_set_show_land (LlCanvas *self, gboolean show_land);
void ll_canvas_fit (LlCanvas *self);

/* Selects @node and brings it to the middle, close enough to tell it from its neighbours. */
void ll_canvas_go_to_node (LlCanvas *self, guint node);

/* Where @node is shown, in the widget's coordinates. */
void ll_canvas_locate_node (LlCanvas *self, guint node, double *x, double *y);

/* The key whose records are paths to be clicked, such as lightpaths, or NULL. */
const LlKey *ll_canvas_find_path_key (const LlModel *model);
