#include "tests/ui/panels/ll-panel-test.h"
#include "ui/panels/ll-inspector.h"

/* A triangle with a tail. One Erlang goes from a to b, over one wavelength. */
static LlPanelTest *
open_inspector (void)
{
  return ll_panel_test_open (
      ll_inspector_new,
      ll_test_study (
          "'model': 'otdm', 'otdm': {'wavelengths': 1, 'load': 4}, 'network': {'nodes': ["
          "{'id': 'a', 'label': 'Quito <&>', 'latitude': 0, 'longitude': 0}, {'id': 'b', 'latitude': 0, "
          "'longitude': 90}, {'id': 'c'}, {'id': 'd'}], "
          "'links': [{'source': 'a', 'target': 'b'}, {'source': 'b', 'target': 'c', 'length_km': 20, "
          "'fibres': 2}, "
          "{'source': 'a', 'target': 'c', 'length_km': 5}, {'source': 'c', 'target': 'd', 'length_km': "
          "7.5}]}, "
          "'demands': [{'source': 'a', 'target': 'b'}, {'source': 'd', 'target': 'a', 'weight': 3}]"),
      230, 750);
}

static void
select_one (LlPanelTest *test, guint node, guint link)
{
  g_autoptr (GArray) list = g_array_new (FALSE, FALSE, sizeof (guint));

  g_array_append_vals (list, node != LL_NONE ? &node : &link, 1);
  ll_document_select (test->document, node != LL_NONE ? list : NULL, node != LL_NONE ? NULL : list);
}

static const LlNode *
node_at (LlPanelTest *test, guint node)
{
  return ll_network_node (ll_panel_test_study (test)->network, node);
}

static const LlLink *
link_at (LlPanelTest *test, guint link)
{
  return ll_network_link (ll_panel_test_study (test)->network, link);
}

static void
look (LlPanelTest *test, const char *picture)
{
  int width = 0;

  gtk_widget_measure (test->panel, GTK_ORIENTATION_HORIZONTAL, -1, NULL, &width, NULL, NULL);
  g_assert_cmpint (width, ==, 230);
  ll_widget_test_screenshot (picture);
}

static void
pick_first (LlPanelTest *test)
{
  ll_panel_test_wait_for_layout (test->panel);
  ll_widget_test_point_at (ll_panel_test_find (test->panel, GTK_TYPE_LIST_VIEW, NULL), 30, 8);
  ll_widget_test_input ("click 1");
}

static void
test_study (void)
{
  g_autoptr (LlPanelTest) test = open_inspector ();

  ll_panel_test_enter (test->panel, "Title", " Backbone ");
  ll_widget_test_input ("type '\tTwo words'");
  g_assert_cmpstr (ll_panel_test_study (test)->title, ==, "Backbone");
  g_assert_cmpstr (ll_panel_test_study (test)->description, ==, "Two words");
  look (test, "inspector-study");
  while (ll_document_get_undo_action (test->document) != NULL)
    ll_document_undo (test->document);
  g_assert_cmpstr (ll_panel_test_text (test->panel, "Title"), ==, "");
  g_assert_cmpint (gtk_text_buffer_get_char_count (
                       gtk_text_view_get_buffer (ll_panel_test_find (test->panel, GTK_TYPE_TEXT_VIEW, NULL))),
                   ==, 0);

  ll_document_replace (test->document, ll_test_example ("nsfnet"), NULL);
  ll_wait_until (ll_widget_test_shows (test->panel, "182"));
}

static void
test_node (void)
{
  g_autoptr (LlPanelTest) test = open_inspector ();

  select_one (test, 2, LL_NONE);
  g_assert_true (ll_widget_test_shows (test->panel, "3 links"));
  ll_panel_test_enter (test->panel, "Label", "Lima");
  g_assert_cmpstr (node_at (test, 2)->label, ==, "Lima");
  ll_panel_test_enter (test->panel, "Latitude (°)", "-12.04637");
  g_assert_true (ll_widget_test_shows (test->panel, "Longitude is needed too"));
  g_assert_true (isnan (node_at (test, 2)->latitude));
  ll_panel_test_enter (test->panel, "Longitude (°)", "-77");
  g_assert_cmpfloat (node_at (test, 2)->latitude, ==, -12.04637);
  g_assert_cmpfloat (node_at (test, 2)->longitude, ==, -77);
  g_assert_false (ll_widget_test_shows (test->panel, "needed too"));
  look (test, "inspector-node");
  ll_panel_test_enter (test->panel, "Latitude (°)", "91");
  g_assert_cmpfloat (node_at (test, 2)->latitude, ==, -12.04637);
  ll_panel_test_enter (test->panel, "Latitude (°)", "");
  g_assert_true (isnan (node_at (test, 2)->longitude));

  /* Text typed for one node does not land on the next. */
  ll_panel_test_focus (ll_panel_test_find (test->panel, LL_TYPE_FIELD, "Label"));
  ll_widget_test_input ("type Cus");
  select_one (test, 3, LL_NONE);
  ll_widget_test_input ("key Return");
  g_assert_null (node_at (test, 3)->label);

  pick_first (test);
  g_assert_cmpuint (ll_document_get_selected_links (test->document)->len, ==, 1);
  g_assert_cmpuint (g_array_index (ll_document_get_selected_links (test->document), guint, 0), ==, 3);
}

static void
test_link (void)
{
  g_autoptr (LlPanelTest) test = open_inspector ();
  guint source = 0, target = 0;

  select_one (test, LL_NONE, 0);
  ll_panel_test_solve (test);

  /* One server offered one Erlang is busy half the time. */
  g_assert_true (ll_widget_test_shows (test->panel, "50%"));
  ll_wait_until (ll_widget_test_shows (test->panel, "1 route uses it"));
  look (test, "inspector-link");

  /* A quarter of the equator. */
  ll_panel_test_enter (test->panel, "Length (km)", "12000");
  g_assert_cmpfloat (link_at (test, 0)->length_km, ==, 12000);
  g_assert_true (ll_widget_test_shows (test->panel, "The great circle is 10008 km"));
  ll_panel_test_enter (test->panel, "Length (km)", "-1");
  g_assert_cmpfloat (link_at (test, 0)->length_km, ==, 12000);
  ll_panel_test_enter (test->panel, "Length (km)", "");
  g_assert_true (isnan (link_at (test, 0)->length_km));
  ll_panel_test_enter (test->panel, "Fibres", "3");
  g_assert_cmpuint (link_at (test, 0)->fibres, ==, 3);
  g_assert_true (ll_widget_test_shows (test->panel, "out of date"));

  ll_panel_test_choose (test->panel, "Direction", "b → Quito <&>");
  g_assert_true (link_at (test, 0)->directed);
  g_assert_cmpuint (link_at (test, 0)->source, ==, 1);
  ll_wait_until (ll_widget_test_shows (test->panel, "0 routes use it"));
  ll_document_undo (test->document);
  ll_wait_until (ll_widget_test_shows (test->panel, "1 route uses it"));
  pick_first (test);
  g_assert_true (ll_document_get_selected_demand (test->document, &source, &target));
  g_assert_cmpuint (source, ==, 0);
  g_assert_cmpuint (target, ==, 1);
}

static void
test_several (void)
{
  g_autoptr (LlPanelTest) test = open_inspector ();
  g_autoptr (GArray) links = g_array_new (FALSE, FALSE, sizeof (guint));

  g_array_append_vals (links, (guint[]){ 0, 1 }, 2);
  ll_document_select (test->document, NULL, links);
  g_assert_cmpstr (ll_panel_test_text (test->panel, "Fibres"), ==, "");
  look (test, "inspector-several");
  ll_panel_test_enter (test->panel, "Fibres", "4");
  g_assert_cmpuint (link_at (test, 0)->fibres, ==, 4);
  g_assert_cmpuint (link_at (test, 1)->fibres, ==, 4);
  g_assert_cmpuint (link_at (test, 2)->fibres, ==, 1);
}

static const GArray *
pinned_route (LlPanelTest *test)
{
  return g_array_index (ll_panel_test_study (test)->demands, LlDemand, 1).route;
}

static void
test_demand (void)
{
  g_autoptr (LlPanelTest) test = open_inspector ();

  ll_document_select_demand (test->document, 3, 0);
  ll_panel_test_solve (test);
  g_assert_true (ll_widget_test_shows (test->panel, "d → c → Quito <&>"));
  g_assert_true (ll_widget_test_shows (test->panel, "12.5"));
  g_assert_true (ll_widget_test_shows (test->panel, "Blocking"));
  look (test, "inspector-demand");
  ll_panel_test_press (test->panel, "Pin");
  g_assert_cmpuint (pinned_route (test)->len, ==, 3);
  g_assert_true (ll_widget_test_shows (test->panel, "Unpin"));
  ll_panel_test_press (test->panel, "Pin");
  g_assert_null (pinned_route (test));

  ll_panel_test_press (test->panel, "Reroute…");
  ll_wait_until (ll_panel_test_find_window ("LlPathPicker") != NULL);

  GtkWindow *picker = ll_panel_test_find_window ("LlPathPicker");
  ll_panel_test_enter (picker, "Search", "c");
  ll_panel_test_enter (picker, "Search", "b");
  ll_panel_test_press (picker, "Apply");
  g_assert_true (ll_widget_test_shows (picker, "must lead from d to Quito"));
  ll_panel_test_enter (picker, "Search", "quito");
  ll_panel_test_press (picker, "Apply");
  g_assert_cmpuint (pinned_route (test)->len, ==, 4);
}

static void
test_equipment (void)
{
  g_autoptr (LlPanelTest) test = open_inspector ();

  select_one (test, 2, LL_NONE);
  ll_panel_test_toggle (test->panel, "Converter");
  g_assert_true (node_at (test, 2)->converter);

  select_one (test, LL_NONE, 1);
  ll_panel_test_toggle (test->panel, "Out of service");
  ll_panel_test_enter (test->panel, "Wavelengths", "8");
  g_assert_true (link_at (test, 1)->out_of_service && link_at (test, 1)->wavelengths == 8);
  look (test, "inspector-equipment");
  ll_panel_test_enter (test->panel, "Wavelengths", "0");
  g_assert_true (ll_widget_test_shows (test->panel, "from 1 to 1024"));
  ll_panel_test_enter (test->panel, "Wavelengths", " ");
  g_assert_cmpuint (link_at (test, 1)->wavelengths, ==, 0);
}

int
main (int argc, char **argv)
{
  ll_widget_test_init (&argc, &argv);
  g_test_add_func ("/inspector/study", test_study);
  g_test_add_func ("/inspector/node", test_node);
  g_test_add_func ("/inspector/link", test_link);
  g_test_add_func ("/inspector/several", test_several);
  g_test_add_func ("/inspector/equipment", test_equipment);
  g_test_add_func ("/inspector/demand", test_demand);
  return g_test_run ();
}
