/* A main window of the real application, with a scratch folder. */
#pragma once

#include "ui/window/ll-window.h"

typedef struct
{
  LlWindow *window;
  LlDocument *document;
  char *folder;
} LlWindowFixture;

/* After each test the window, unless the test took it, is destroyed, and must be finalized. */
void ll_window_test_add (const char *path, void (*test) (LlWindowFixture *, gconstpointer));

/* g_test_run, inside the application. */
int ll_window_test_run (void);

/* In place of one that the test has closed. */
void ll_window_fixture_open_window (LlWindowFixture *fixture);

/* Waits until no file is being read or written, and all is solved and shown. */
void ll_window_fixture_settle (LlWindowFixture *fixture);

void ll_window_fixture_activate (LlWindowFixture *fixture, const char *action);

/* Goes to a view or one of its pages, as "win.view" does, and gives the view or the page. */
GtkWidget *ll_window_fixture_show (LlWindowFixture *fixture, const char *name);

/* The widget of that name, such as "map", "inspector", "parameters", "answer" or "blocking-page". */
gpointer ll_window_fixture_part (LlWindowFixture *fixture, const char *name);

LlSolver *ll_window_fixture_solver (LlWindowFixture *fixture);
LlWorker *ll_window_fixture_worker (LlWindowFixture *fixture);

void ll_window_fixture_open_example (LlWindowFixture *fixture, const char *name);

/* Waits for a dialog whose body contains @text, and gives it @response. */
void ll_window_fixture_answer (const char *text, const char *response);

/* The last window that was shown over the fixture's, or NULL. */
GtkWindow *ll_window_fixture_find_dialog (LlWindowFixture *fixture);
