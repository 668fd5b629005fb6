#include "core/layout/ll-generate.h"
#include "tests/ui/panels/ll-panel-test.h"
#include "ui/canvas/ll-canvas.h"
#include "ui/canvas/ll-cause-button.h"
#include "ui/tables/ll-network-tables.h"

#define LINE                                                                                                 \
  "'model': 'otdm', 'otdm': {'load': 12}, 'network': {'nodes': [{'id': 'a', 'label': 'Oslo'},"               \
  "{'id': 'b', 'label': 'Bergen'}, {'id': 'c', 'label': 'Alta'}], 'links': ["                                \
  "{'source': 'a', 'target': 'b', 'length_km': 460}, {'source': 'b', 'target': 'c'}]},"                      \
  "'demands': [{'source': 'a', 'target': 'b'}, {'source': 'b', 'target': 'c', 'weight': 3}]"

static LlSheet *
show (LlPanelTest *test, const char *page, const char *name)
{
  LlSheet *sheet = ll_panel_test_find (test->panel, LL_TYPE_SHEET, name);

  gtk_widget_activate_action (ll_panel_test_find (test->panel, GTK_TYPE_BOX, "network-tables"), "tables.show",
                              "s", page);
  ll_panel_test_wait_for_layout (sheet);
  ll_panel_test_focus (sheet);
  return sheet;
}

static const LlNetwork *
network_of (LlPanelTest *test)
{
  return ll_panel_test_study (test)->network;
}

/* Such as "Oslo-Bergen 460 x1", with > for one way. */
static char *
describe_links (LlPanelTest *test)
{
  const LlNetwork *network = network_of (test);
  GString *text = g_string_new (NULL);

  for (guint i = 0; i < network->links->len; i++)
    {
      const LlLink *link = ll_network_link (network, i);

      g_string_append_printf (
          text, "%s%s%c%s %g x%u", i > 0 ? ", " : "", ll_node_name (ll_network_node (network, link->source)),
          link->directed ? '>' : '-', ll_node_name (ll_network_node (network, link->target)), link->length_km,
          link->fibres);
    }
  return g_string_free (text, FALSE);
}

static void
assert_links (LlPanelTest *test, const char *expected)
{
  g_autofree char *text = describe_links (test);

  g_assert_cmpstr (text, ==, expected);
}

static void
paste_refused (LlPanelTest *test, LlSheet *sheet, const char *text, const char *complaint)
{
  const LlStudy *before = ll_panel_test_study (test);

  ll_panel_test_paste (sheet, text);
  ll_wait_until (ll_widget_test_shows (test->panel, complaint));
  g_assert_true (ll_panel_test_study (test) == before);
}

static void
paste (LlPanelTest *test, LlSheet *sheet, const char *text)
{
  g_autoptr (LlStudy) before = ll_study_ref (ll_panel_test_study (test));

  ll_panel_test_paste (sheet, text);
  ll_wait_until (ll_panel_test_study (test) != before);
}

static void
test_type_links (void)
{
  g_autoptr (LlPanelTest) test = ll_panel_test_open (ll_network_tables_new, ll_test_study (LINE), 760, 360);
  LlSheet *sheet = show (test, "links", "Links");

  g_assert_true (ll_widget_test_shows (test->panel, "1 has no length"));
  ll_widget_test_input ("key Down Down Right type 'Narvik\r'");
  g_assert_true (ll_widget_test_shows (test->panel, "No node is called “Narvik”"));
  ll_widget_test_input ("key Escape Right type 'far\r'");
  g_assert_true (ll_widget_test_shows (test->panel, "not “far”"));
  ll_widget_test_input ("key ctrl+a type '1200\t3\r'");
  assert_links (test, "Oslo-Bergen 460 x1, Bergen-Alta 1200 x3");

  gtk_widget_activate_action (GTK_WIDGET (sheet), "table.add", NULL);
  ll_widget_test_input ("type 'alta\t'");
  g_assert_true (ll_widget_test_shows (test->panel, "“To” is needed too"));
  ll_widget_test_input ("type 'Vardo\t300\t'");
  ll_widget_test_input ("key Right Right Return");
  assert_links (test, "Oslo-Bergen 460 x1, Bergen-Alta 1200 x3, Alta>Vardo 300 x1");
  ll_widget_test_screenshot ("tables-links");

  ll_widget_test_input ("key ctrl+Home Right type 'Alta\r'");
  assert_links (test, "Oslo-Alta 460 x1, Bergen-Alta 1200 x3, Alta>Vardo 300 x1");
  ll_widget_test_input ("key Home type 'Oslo\r'");
  g_assert_true (ll_widget_test_shows (test->panel, "already linked"));
}

static void
test_paste_links (void)
{
  g_autoptr (LlPanelTest) test = ll_panel_test_open (ll_network_tables_new, ll_test_study (LINE), 760, 360);
  LlSheet *sheet = show (test, "links", "Links");

  paste_refused (test, sheet, "Oslo\tAlta\t5\nAlta\tHamar\t-2\n", "not “-2”");
  paste_refused (test, sheet, "Oslo\tAlta\t5\nAlta\tOslo\t6\n", "repeats line 1");
  paste_refused (test, sheet, "Oslo\tOslo\n", "two different nodes");
  paste (test, sheet, "Fibres\tLength (miles)\tTo\tFrom\n2\t9\tOslo\tBergen\n4\t9\tHamar\tOslo\n");
  assert_links (test, "Oslo-Bergen 460 x2, Bergen-Alta nan x1, Oslo-Hamar nan x4");

  /* Without names, the cells go from the cursor down. */
  ll_widget_test_input ("key ctrl+Home Down Right Right");
  paste_refused (test, sheet, "1\n2\n3\n", "The table ends here");
  paste (test, sheet, "70\r\n80\r\n");
  assert_links (test, "Oslo-Bergen 460 x2, Bergen-Alta 70 x1, Oslo-Hamar 80 x4");

  /* What is copied here can be pasted back. */
  ll_widget_test_input ("key ctrl+a ctrl+c Delete");
  assert_links (test, "");
  ll_widget_test_input ("key ctrl+v");
  ll_wait_until (network_of (test)->links->len == 3);
  assert_links (test, "Oslo-Bergen 460 x2, Bergen-Alta 70 x1, Oslo-Hamar 80 x4");
  ll_document_undo (test->document);
  assert_links (test, "");
}

static void
test_nodes (void)
{
  g_autoptr (LlPanelTest) test = ll_panel_test_open (ll_network_tables_new, ll_test_study (LINE), 760, 360);
  LlSheet *sheet = show (test, "nodes", "Nodes");

  ll_widget_test_input ("key Down Right type '59.9\t'");
  g_assert_true (ll_widget_test_shows (test->panel, "“Longitude” is needed too"));
  ll_widget_test_input ("type '10.75\r'");
  g_assert_cmpfloat (ll_network_node (network_of (test), 0)->latitude, ==, 59.9);
  paste_refused (test, sheet, "Hamar\t160.8\t11.1\n", "from -90 to 90");
  paste (test, sheet, "Site\tLon\tLat\nBERGEN\t5.3\t60.4\nHamar\t11.1\t60.8\n");
  g_assert_cmpuint (network_of (test)->nodes->len, ==, 4);
  g_assert_cmpstr (ll_network_node (network_of (test), 1)->label, ==, "Bergen");
  g_assert_cmpfloat (ll_network_node (network_of (test), 1)->longitude, ==, 5.3);

  /* Alta sorts first, and takes 9 of the 12 Erlangs with it. */
  ll_widget_test_input ("key Home space ctrl+Home");
  gtk_widget_activate_action (GTK_WIDGET (sheet), "table.remove", NULL);
  assert_links (test, "Oslo-Bergen 460 x1");
  g_assert_cmpstr (ll_panel_test_get (test, "load"), ==, "3");
}

static GtkWidget *
map_and_tables_new (LlDocument *document)
{
  GtkBox *box =
      g_object_new (GTK_TYPE_BOX, "orientation", GTK_ORIENTATION_VERTICAL, "homogeneous", TRUE, NULL);

  gtk_box_append (box, ll_cause_button_new (document));
  gtk_box_append (box, ll_canvas_new (document));
  gtk_box_append (box, ll_network_tables_new (document));
  return GTK_WIDGET (box);
}

static void
assert_in_view (LlCanvas *canvas, guint node)
{
  double x = 0, y = 0;

  ll_canvas_locate_node (canvas, node, &x, &y);
  g_assert_true (gtk_widget_contains (GTK_WIDGET (canvas), x, y));
}

static void
test_large (void)
{
  static const char long_name[] = "Llanfairpwllgwyngyll Exchange North";
  LlStudy *study = ll_test_study ("'model': 'otdm'");
  guint longest = 0;

  ll_network_unref (study->network);
  study->network =
      ll_generate (&(LlRecipe){ LL_SHAPE_MESH, 150, .degree = 2.6, .seed = 1, .length_km = 80 }, NULL);
  ll_network_node (study->network, 140)->label = g_strdup (long_name);
  for (guint i = 0; i < study->network->links->len; i++)
    if (ll_network_link (study->network, i)->length_km > ll_network_link (study->network, longest)->length_km)
      longest = i;

  g_autoptr (LlPanelTest) test = ll_panel_test_open (map_and_tables_new, study, 900, 640);
  LlCanvas *canvas = ll_panel_test_find (test->panel, LL_TYPE_CANVAS, NULL);
  LlSheet *sheet = show (test, "links", "Links");

  for (guint i = 0; i < 8; i++)
    gtk_widget_activate_action (GTK_WIDGET (canvas), "canvas.zoom-in", NULL);
  ll_widget_test_input ("key Down Right Right space space ctrl+Up");
  g_assert_cmpuint (g_array_index (ll_document_get_selected_links (test->document), guint, 0), ==, longest);
  assert_in_view (canvas, ll_network_link (network_of (test), longest)->source);
  assert_in_view (canvas, ll_network_link (network_of (test), longest)->target);

  sheet = show (test, "nodes", "Nodes");
  gtk_editable_set_text (ll_panel_test_find (test->panel, GTK_TYPE_SEARCH_ENTRY, "Filter nodes"), "exchange");
  g_assert_true (ll_panel_test_has_cell (sheet, long_name));
  ll_widget_test_input ("key ctrl+Home");
  assert_in_view (canvas, 140);
  ll_widget_test_screenshot ("tables-large");

  ll_document_select_demand (test->document, 3, 149);
  assert_in_view (canvas, 3);
  assert_in_view (canvas, 149);
}

static void
test_error_leads_to_its_cause (void)
{
  g_autoptr (LlPanelTest) test = ll_panel_test_open (map_and_tables_new, ll_test_study (LINE), 760, 700);
  LlCanvas *canvas = ll_panel_test_find (test->panel, LL_TYPE_CANVAS, NULL);
  GtkWidget *button = ll_widget_test_find (test->panel, GTK_TYPE_BUTTON, "show-cause");

  g_assert_false (gtk_widget_get_visible (button));
  ll_panel_test_set (test, "routing", "length");
  ll_panel_test_solve (test);
  for (guint i = 0; i < 8; i++)
    gtk_widget_activate_action (GTK_WIDGET (canvas), "canvas.zoom-in", NULL);
  ll_panel_test_focus (button);
  ll_panel_test_press (test->panel, "show-cause");
  ll_panel_test_wait_for_layout (canvas);
  assert_in_view (canvas, 1);
  assert_in_view (canvas, 2);

  ll_panel_test_focus (ll_panel_test_find (test->panel, LL_TYPE_SHEET, "Links"));
  ll_widget_test_input ("key Right Right type '90\r'");
  assert_links (test, "Oslo-Bergen 460 x1, Bergen-Alta 90 x1");
  g_assert_false (gtk_widget_get_visible (button));
}

int
main (int argc, char **argv)
{
  ll_widget_test_init (&argc, &argv);
  g_test_add_func ("/network-tables/type-links", test_type_links);
  g_test_add_func ("/network-tables/paste-links", test_paste_links);
  g_test_add_func ("/network-tables/nodes", test_nodes);
  g_test_add_func ("/network-tables/large", test_large);
  g_test_add_func ("/network-tables/error-leads-to-its-cause", test_error_leads_to_its_cause);
  return g_test_run ();
}
