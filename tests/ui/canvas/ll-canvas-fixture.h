/* A network view in a window, driven by real input. */
#pragma once

#include "core/layout/ll-geometry.h"
#include "tests/support/ll-widget-test.h"
#include "ui/canvas/ll-canvas.h"

typedef struct
{
  LlDocument *document;
  GtkWindow *window;
  GtkWidget *view, *canvas;
  GString *messages;
} Fixture;

/* Each test starts with an empty study, and ends by checking that the view and the document are freed. */
void add_canvas_test (const char *path, void (*test) (Fixture *fixture, gconstpointer data));

/* Takes @study. */
void open_study (Fixture *fixture, LlStudy *study);

/* A B C above D E F, 100 units apart, linked round the outside from A-B on. */
void open_ladder (Fixture *fixture);

/* Paris, Berlin and Rome in a ring, and a node with no coordinates on Rome. */
void open_europe (Fixture *fixture);

void solve_now (Fixture *fixture);

const LlNetwork *network_of (Fixture *fixture);
LlNode *node_of (Fixture *fixture, guint node);
LlLink *link_of (Fixture *fixture, guint link);
LlPoint where_is (Fixture *fixture, guint node);
LlPoint middle_of (Fixture *fixture, guint node, guint other);

void point_at (Fixture *fixture, LlPoint at);
void click_at (Fixture *fixture, LlPoint at);

/* Leaves @button held. */
void pull (Fixture *fixture, int button, LlPoint from, LlPoint to);
void drag (Fixture *fixture, LlPoint from, LlPoint to);

/* Such as "0 2 | 1": the nodes, then the links. */
void assert_selection (Fixture *fixture, const char *expected);

/* Undoes them all. */
guint count_undo_steps (Fixture *fixture);

/* Waits until a popover is open, or until none is. */
void wait_for_popover (Fixture *fixture, gboolean open);
