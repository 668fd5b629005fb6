#include "tests/ui/canvas/ll-canvas-fixture.h"

#include "ui/canvas/ll-network-view.h"

static void
set_up (Fixture *fixture, gconstpointer data)
{
  fixture->document = ll_document_new ();
  fixture->messages = g_string_new (NULL);
  fixture->view = ll_network_view_new (fixture->document);
  fixture->window = ll_widget_test_show (fixture->view, 760, 380);
  fixture->canvas = ll_widget_test_find (fixture->view, LL_TYPE_CANVAS, NULL);
  g_signal_connect_swapped (fixture->document, "message", G_CALLBACK (g_string_append), fixture->messages);
  point_at (fixture, (LlPoint){ 5, 200 });
  gtk_widget_grab_focus (fixture->view);
}

static void
tear_down (Fixture *fixture, gconstpointer data)
{
  g_object_add_weak_pointer (G_OBJECT (fixture->document), (gpointer *) &fixture->document);
  g_object_unref (fixture->document);
  gtk_window_destroy (fixture->window);
  ll_wait_until (fixture->document == NULL);
  g_string_free (fixture->messages, TRUE);
}

void
add_canvas_test (const char *path, void (*test) (Fixture *fixture, gconstpointer data))
{
  g_test_add (path, Fixture, NULL, set_up, test, tear_down);
}

void
open_study (Fixture *fixture, LlStudy *study)
{
  ll_document_replace (fixture->document, study, NULL);
  ll_widget_test_wait (100);
}

void
open_ladder (Fixture *fixture)
{
  open_study (
      fixture,
      ll_test_study (
          "'model': 'otdm', 'network': {'nodes': [{'id': 'A', 'x': 0, 'y': 0}, {'id': 'B', 'x': 100, 'y': 0},"
          "{'id': 'C', 'x': 200, 'y': 0}, {'id': 'D', 'x': 0, 'y': 100}, {'id': 'E', 'x': 100, 'y': 100},"
          "{'id': 'F', 'label': 'Zürich_1', 'x': 200, 'y': 100}], 'links': [{'source': 'A', 'target': 'B'},"
          "{'source': 'B', 'target': 'C'}, {'source': 'C', 'target': 'F'}, {'source': 'F', 'target': 'E'},"
          "{'source': 'E', 'target': 'D'}, {'source': 'D', 'target': 'A'}]}"));
}

void
open_europe (Fixture *fixture)
{
  open_study (
      fixture,
      ll_test_study (
          "'model': 'otdm', 'network': {'nodes': [{'id': 'Paris', 'latitude': 48.86, 'longitude': 2.35},"
          "{'id': 'Berlin', 'latitude': 52.52, 'longitude': 13.4},"
          "{'id': 'Rome', 'latitude': 41.9, 'longitude': 12.5}, {'id': 'Depot'}],"
          "'links': [{'source': 'Paris', 'target': 'Berlin'}, {'source': 'Berlin', 'target': 'Rome'},"
          "{'source': 'Rome', 'target': 'Paris', 'length_km': 1400}, {'source': 'Rome', 'target': "
          "'Depot'}]}"));
}

void
solve_now (Fixture *fixture)
{
  LlRunOptions options = { .n_threads = 1, .with_current = TRUE, .quick_only = TRUE };
  g_autoptr (GError) error = NULL;
  g_autoptr (LlResults) results = ll_run (ll_document_get_study (fixture->document), &options, NULL, &error);

  g_assert_no_error (error);
  ll_document_set_results (fixture->document, results);
  ll_widget_test_wait (50);
}

const LlNetwork *
network_of (Fixture *fixture)
{
  return ll_document_get_study (fixture->document)->network;
}

LlNode *
node_of (Fixture *fixture, guint node)
{
  g_assert_cmpuint (node, <, network_of (fixture)->nodes->len);
  return ll_network_node (network_of (fixture), node);
}

LlLink *
link_of (Fixture *fixture, guint link)
{
  g_assert_cmpuint (link, <, network_of (fixture)->links->len);
  return ll_network_link (network_of (fixture), link);
}

LlPoint
where_is (Fixture *fixture, guint node)
{
  LlPoint at;

  ll_canvas_locate_node (LL_CANVAS (fixture->canvas), node, &at.x, &at.y);
  return at;
}

LlPoint
middle_of (Fixture *fixture, guint node, guint other)
{
  return ll_point_between (where_is (fixture, node), where_is (fixture, other), 0.5);
}

void
point_at (Fixture *fixture, LlPoint at)
{
  ll_widget_test_point_at (fixture->canvas, at.x, at.y);
}

void
click_at (Fixture *fixture, LlPoint at)
{
  point_at (fixture, at);
  ll_widget_test_input ("click 1");
}

void
pull (Fixture *fixture, int button, LlPoint from, LlPoint to)
{
  point_at (fixture, from);
  ll_widget_test_input ("mousedown %d", button);
  point_at (fixture, ll_point_between (from, to, 0.5));
  point_at (fixture, to);
}

void
drag (Fixture *fixture, LlPoint from, LlPoint to)
{
  pull (fixture, 1, from, to);
  ll_widget_test_input ("mouseup 1");
}

void
assert_selection (Fixture *fixture, const char *expected)
{
  const GArray *nodes = ll_document_get_selected_nodes (fixture->document);
  const GArray *links = ll_document_get_selected_links (fixture->document);
  g_autoptr (GString) text = g_string_new (NULL);

  for (guint i = 0; i < nodes->len; i++)
    g_string_append_printf (text, "%u ", g_array_index (nodes, guint, i));
  g_string_append_c (text, '|');
  for (guint i = 0; i < links->len; i++)
    g_string_append_printf (text, " %u", g_array_index (links, guint, i));
  g_assert_cmpstr (text->str, ==, expected);
}

guint
count_undo_steps (Fixture *fixture)
{
  guint count = 0;

  for (; ll_document_get_undo_action (fixture->document) != NULL; count++)
    ll_document_undo (fixture->document);
  return count;
}

static gboolean
has_open_popover (GtkWidget *widget)
{
  for (GtkWidget *child = gtk_widget_get_first_child (widget); child != NULL;
       child = gtk_widget_get_next_sibling (child))
    if (has_open_popover (child))
      return TRUE;
  return GTK_IS_POPOVER (widget) && gtk_widget_get_mapped (widget);
}

void
wait_for_popover (Fixture *fixture, gboolean open)
{
  ll_wait_until (has_open_popover (fixture->view) == open);
  ll_widget_test_wait (150);
}
