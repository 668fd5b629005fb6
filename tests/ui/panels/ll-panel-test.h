/* One panel on a document, in a window, driven by real input. */
#pragma once

#include "tests/support/ll-widget-test.h"
#include "ui/panels/parts/ll-field.h"
#include "ui/panels/parts/ll-sheet.h"
#include "ui/state/ll-document.h"

typedef struct
{
  LlDocument *document;
  GtkWidget *panel;
  GtkWindow *window;
} LlPanelTest;

/* Takes @study. Closing checks that the panel and the document are freed. */
LlPanelTest *ll_panel_test_open (GtkWidget *(*make) (LlDocument *), LlStudy *study, int width, int height);
void ll_panel_test_close (LlPanelTest *test);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (LlPanelTest, ll_panel_test_close)

const LlStudy *ll_panel_test_study (LlPanelTest *test);

/* A key's JSON text, or NULL; and a change to one from outside the panel. */
const char *ll_panel_test_get (LlPanelTest *test, const char *key);
void ll_panel_test_set (LlPanelTest *test, const char *key, const char *text);

/* Gives the document the results of the quick methods. */
void ll_panel_test_solve (LlPanelTest *test);

/* The widget of that name that is on screen under @root, or anywhere in a popover. It must exist. */
gpointer ll_panel_test_find (gpointer root, GType type, const char *name);

/* The open window of that type, or NULL. */
GtkWindow *ll_panel_test_find_window (const char *type_name);

/* With no window manager, keys go to the window under the pointer. */
void ll_panel_test_focus (gpointer widget);

/* Replaces a field's text by typing, and presses Enter. */
void ll_panel_test_enter (gpointer root, const char *name, const char *text);
const char *ll_panel_test_text (gpointer root, const char *name);

void ll_panel_test_press (gpointer root, const char *name);
void ll_panel_test_choose (gpointer root, const char *name, const char *option);
void ll_panel_test_toggle (gpointer root, const char *name);
void ll_panel_test_paste (LlSheet *sheet, const char *text);

/* Until @widget has been laid out, however busy the machine is. */
void ll_panel_test_wait_for_layout (gpointer widget);

/* Whether a cell in view has just @text. */
gboolean ll_panel_test_has_cell (LlSheet *sheet, const char *text);
