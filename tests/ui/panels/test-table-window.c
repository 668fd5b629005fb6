#include "core/study/ll-table-value.h"
#include "tests/ui/panels/ll-panel-test.h"
#include "ui/panels/ll-parameter-panel.h"

#define LINE                                                                                                 \
  "'network': {'nodes': [{'id': 'a', 'label': 'Oslo'}, {'id': 'b', 'label': 'Bergen'}, {'id': 'c'}], "       \
  "'links': [{'source': 'a', 'target': 'b'}, {'source': 'b', 'target': 'c'}]}"

#define DESIGN                                                                                               \
  "'model': 'grooming', " LINE ", 'grooming': {'lightpaths': [{'id': 'ab', 'route': ['a', 'b']}, "           \
  "{'id': 'bc', 'route': ['b', 'c']}, {'id': 'ac', 'route': ['a', 'b', 'c'], 'wavelength': 2}], "            \
  "'streams': [{'id': 's', 'paths': [['ac'], ['ab', 'bc']]}]}"

static LlPanelTest *
open_panel (LlStudy *study)
{
  return ll_panel_test_open (ll_parameter_panel_new, study, 290, 750);
}

static GtkWindow *
wait_for_window (const char *type_name)
{
  ll_wait_until (ll_panel_test_find_window (type_name) != NULL);
  return ll_panel_test_find_window (type_name);
}

static GtkWindow *
open_table (LlPanelTest *test, const char *name)
{
  const LlKey *key = ll_keys_find (ll_panel_test_study (test)->model->keys, name);
  g_autofree char *button = g_strdup_printf (key->allows_number ? "Edit “%s” as a table" : "%s", key->label);

  for (const LlKeyGroup *group = ll_panel_test_study (test)->model->groups; group->label != NULL; group++)
    if (group->folded)
      gtk_toggle_button_set_active (ll_panel_test_find (test->panel, GTK_TYPE_TOGGLE_BUTTON, group->label),
                                    TRUE);
  ll_panel_test_press (test->panel, button);

  GtkWindow *window = wait_for_window ("LlTableWindow");
  ll_wait_until (!ll_widget_test_shows (window, "Working out"));
  return window;
}

static LlSheet *
sheet_of (GtkWindow *window)
{
  return ll_panel_test_find (window, LL_TYPE_SHEET, NULL);
}

static void
go_to_cell (GtkWindow *window, guint row, guint column)
{
  ll_panel_test_focus (sheet_of (window));
  ll_sheet_set_cursor (sheet_of (window), row, column);
}

/* @expected has ' for ", and no spaces. */
static void
assert_key (LlPanelTest *test, const char *key, const char *expected)
{
  g_autoptr (GString) text = g_string_new (ll_panel_test_get (test, key));

  g_string_replace (text, " ", "", 0);
  g_assert_cmpstr (g_strdelimit (text->str, "\"", '\''), ==, expected);
}

static double
overall_blocking (LlPanelTest *test)
{
  const LlStudy *study = ll_panel_test_study (test);
  g_autoptr (LlBlock) block = ll_test_solve (study, study->model->methods->name, 0);

  return ll_test_value (block, "all", "blocking");
}

/* The default is what was in force, so taking it cannot move the result. */
static void
check_default (LlPanelTest *test, const LlKey *key)
{
  double before = overall_blocking (test);
  GtkWindow *window = open_table (test, key->name);
  g_autofree char *picture = g_strconcat ("table-", key->name, NULL);

  g_assert_null (ll_panel_test_get (test, key->name));
  ll_panel_test_press (window, "Start from the Default");
  ll_wait_until (ll_panel_test_get (test, key->name) != NULL);
  ll_widget_test_screenshot (picture);
  ll_assert_close (overall_blocking (test), before, 1e-6);
  ll_panel_test_press (window, "Reset");
  g_assert_null (ll_panel_test_get (test, key->name));
  ll_document_undo (test->document);
  ll_document_undo (test->document);
  g_assert_null (ll_document_get_undo_action (test->document));
  gtk_window_close (window);
}

static void
test_every_default (void)
{
  for (guint i = 0; i < ll_model_count (); i++)
    {
      g_autoptr (LlPanelTest) test =
          open_panel (ll_test_study ("'model': '%s', " LINE, ll_model_nth (i)->name));

      for (const LlKey *key = ll_model_nth (i)->keys; key->name != NULL; key++)
        if (key->kind != LL_KEY_NUMBER && key->kind != LL_KEY_CHOICE)
          check_default (test, key);
    }
}

static void
test_matrix (void)
{
  g_autoptr (LlPanelTest) test = open_panel (ll_test_study (
      "'model': 'broadcast', 'broadcast': {'nodes': 3, 'channels': 2, 'load': 0.3, 'tx_buffer': 5}"));
  GtkWindow *window = open_table (test, "tx_buffer");

  go_to_cell (window, 0, 1);
  ll_widget_test_input ("type '7\r8\r'");
  assert_key (test, "tx_buffer", "[[5,7],[5,8],[5,5]]");
  ll_widget_test_input ("type 'x\r'");
  g_assert_true (ll_widget_test_shows (window, "Row 3, column 2: "));
  ll_widget_test_screenshot ("table-refused");
  ll_widget_test_input ("key Escape");
  ll_panel_test_paste (sheet_of (window), "1\t2\r\n3\t4\r\n5\t6\r\n");
  assert_key (test, "tx_buffer", "[[1,2],[3,4],[5,6]]");
  ll_panel_test_paste (sheet_of (window), "9 9\n9 9");
  g_assert_true (ll_widget_test_shows (window, "do not fit"));
  ll_panel_test_paste (sheet_of (window), "9;9\n9;0\n9;9");
  g_assert_true (ll_widget_test_shows (window, "Row 2, column 2: "));
  assert_key (test, "tx_buffer", "[[1,2],[3,4],[5,6]]");

  ll_widget_test_input ("key shift+Up");
  ll_panel_test_paste (sheet_of (window), "9\n");
  assert_key (test, "tx_buffer", "[[1,2],[3,9],[5,9]]");
  ll_widget_test_input ("key ctrl+z");

  ll_panel_test_set (test, "nodes", "4");
  ll_wait_until (ll_widget_test_shows (window, "“Transmit buffers” lists"));
  ll_widget_test_screenshot ("table-resize");
  ll_panel_test_press (window, "Resize");
  assert_key (test, "tx_buffer", "[[1,2],[3,4],[5,6],[5,6]]");
  ll_wait_until (!ll_widget_test_shows (window, "“Transmit buffers” lists"));

  ll_panel_test_choose (test->panel, "Model", ll_model_nth (0)->label);
  g_assert_null (ll_panel_test_find_window ("LlTableWindow"));
}

static void
test_vector (void)
{
  g_autoptr (LlPanelTest) test =
      open_panel (ll_test_study ("'model': 'broadcast', 'broadcast': {'nodes': 3, 'channels': 2}"));
  GtkWindow *window = open_table (test, "node_weights");

  ll_panel_test_paste (sheet_of (window), "0.123456789012, 2, 3");
  assert_key (test, "node_weights", "[0.123456789012,2,3]");

  /* Closing keeps what was being typed. */
  go_to_cell (window, 2, 0);
  ll_widget_test_input ("type 4");
  gtk_window_close (window);
  assert_key (test, "node_weights", "[0.123456789012,2,4]");
}

static void
test_object (void)
{
  g_autoptr (LlPanelTest) test = open_panel (ll_test_study (
      "'model': 'broadcast', 'broadcast': {'nodes': 2, 'channels': 1, 'load': 0.3, "
      "'schedule': {'frame': 2, 'blocks': [{'node': 1, 'channel': 1, 'start': 0, 'length': 1}]}}"));
  GtkWindow *window = open_table (test, "schedule");

  ll_panel_test_press (window, "Add Block");
  ll_wait_until (ll_widget_test_shows (window, "overlap on their"));
  ll_panel_test_focus (sheet_of (window));
  ll_widget_test_input ("type '2\t'");
  ll_widget_test_input ("key Right 1 Return");
  ll_wait_until (!ll_widget_test_shows (window, "overlap on their"));
  ll_panel_test_enter (window, "Frame (packet times)", "3");
  assert_key (test, "schedule",
              "{'frame':3,'blocks':[{'node':1,'channel':1,'start':0,'length':1},{'node':2,'channel':1,'start'"
              ":1,'length':1}]}");
}

static void
test_records (void)
{
  g_autoptr (LlPanelTest) test =
      open_panel (ll_test_study ("'model': 'grooming', 'grooming': {'classes': [{'demand': 1, 'load': 2}]}"));
  GtkWindow *window = open_table (test, "classes");

  ll_panel_test_paste (sheet_of (window), "demand\tload\tholding_time\n2\t3\t0.5\n4\t5\t\n");
  assert_key (test, "classes", "[{'demand':2,'load':3,'holding_time':0.5},{'demand':4,'load':5}]");
  ll_panel_test_paste (sheet_of (window), "1\t1\t1\t1\t1");
  g_assert_true (ll_widget_test_shows (window, "do not fit"));
  ll_widget_test_input ("key ctrl+a Delete");
  g_assert_true (ll_widget_test_shows (window, "at least 1"));
  go_to_cell (window, 0, 0);
  ll_widget_test_input ("key Delete");
  assert_key (test, "classes", "[{'demand':4,'load':5}]");
}

static void
test_references (void)
{
  g_autoptr (LlPanelTest) test = open_panel (ll_test_study (DESIGN));
  GtkWindow *window = open_table (test, "lightpaths");

  g_assert_true (ll_panel_test_has_cell (sheet_of (window), "Oslo → Bergen → c"));
  go_to_cell (window, 0, 0);
  ll_widget_test_input ("type 'first\r'");
  assert_key (test, "streams", "[{'id':'s','paths':[['ac'],['first','bc']]}]");
  ll_widget_test_input ("type 'ac\r'");
  g_assert_true (ll_widget_test_shows (window, "Row 3 repeats the id"));
  ll_widget_test_input ("key Escape");

  /* The same rows in another order are not renamed. */
  go_to_cell (window, 0, 0);
  ll_panel_test_paste (sheet_of (window), "bc\tBergen > c\nfirst\ta > b\n");
  assert_key (test, "streams", "[{'id':'s','paths':[['ac'],['first','bc']]}]");
  ll_widget_test_input ("key Delete");
  assert_key (test, "streams", "[{'id':'s','paths':[['ac']]}]");
  ll_panel_test_press (window, "Reset");
  g_assert_null (ll_panel_test_get (test, "streams"));
}

static void
test_picking (void)
{
  g_autoptr (LlPanelTest) test = open_panel (ll_test_study (DESIGN));
  GtkWindow *window = open_table (test, "lightpaths");

  ll_panel_test_press (window, "Add Lightpath");

  GtkWindow *picker = wait_for_window ("LlPathPicker");
  ll_panel_test_enter (picker, "Search", "c");
  g_assert_true (ll_widget_test_shows (picker, "Bergen"));
  g_assert_false (ll_widget_test_shows (picker, "Oslo"));
  ll_widget_test_input ("key Return");
  ll_panel_test_press (picker, "Apply");

  g_autoptr (JsonNode) lightpaths = ll_json_parse (ll_panel_test_get (test, "lightpaths"), -1, NULL);
  JsonNode *route = ll_table_member (ll_table_element (lightpaths, 3), "route");
  g_assert_cmpuint (ll_table_length (route), ==, 2);
  g_assert_cmpstr (json_node_get_string (ll_table_element (route, 1)), ==, "b");
  gtk_window_close (window);

  window = open_table (test, "streams");
  ll_panel_test_press (window, "Add Stream");
  go_to_cell (window, 1, 2);
  ll_widget_test_input ("key Return");
  picker = wait_for_window ("LlPathPicker");
  ll_panel_test_enter (picker, "Search", "ab");
  ll_panel_test_enter (picker, "Search", "bc");
  ll_panel_test_press (picker, "Add Path");
  ll_widget_test_screenshot ("table-picker");
  g_assert_false (ll_widget_test_shows (picker, "bc  ("));
  ll_panel_test_enter (picker, "Search", "ac");
  ll_panel_test_press (picker, "Try this path earlier");
  ll_panel_test_press (picker, "Apply");
  assert_key (test, "streams",
              "[{'id':'s','paths':[['ac'],['ab','bc']]},{'id':'new-2','paths':[['ac'],['ab','bc']]}]");
}

static guint
count_children (gpointer widget)
{
  g_autoptr (GListModel) children = gtk_widget_observe_children (widget);

  return g_list_model_get_n_items (children);
}

static void
check_large_table (LlPanelTest *test, const char *key)
{
  GtkWindow *window = open_table (test, key);

  ll_panel_test_press (window, "Start from the Default");
  go_to_cell (window, 0, 0);
  ll_widget_test_input ("key ctrl+End type '0.75\r'");
  ll_wait_until (ll_panel_test_has_cell (sheet_of (window), "0.75"));
  g_assert_cmpuint (count_children (sheet_of (window)), <, 400);
  ll_widget_test_screenshot ("table-large");
  gtk_window_close (window);
}

static void
test_large (void)
{
  g_autoptr (LlPanelTest) test =
      open_panel (ll_test_study ("'model': 'broadcast', 'broadcast': {'nodes': 64, 'channels': 64}"));

  check_large_table (test, "routing");
  g_assert_true (g_str_has_suffix (ll_panel_test_get (test, "routing"), "0.75]]"));
  check_large_table (test, "sources");
  g_assert_true (g_str_has_suffix (ll_panel_test_get (test, "sources"), "0.75}]"));
}

int
main (int argc, char **argv)
{
  ll_widget_test_init (&argc, &argv);
  g_test_add_func ("/tables/every-default", test_every_default);
  g_test_add_func ("/tables/matrix", test_matrix);
  g_test_add_func ("/tables/vector", test_vector);
  g_test_add_func ("/tables/object", test_object);
  g_test_add_func ("/tables/records", test_records);
  g_test_add_func ("/tables/references", test_references);
  g_test_add_func ("/tables/picking", test_picking);
  g_test_add_func ("/tables/large", test_large);
  return g_test_run ();
}
