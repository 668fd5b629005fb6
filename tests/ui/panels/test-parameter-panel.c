#include "tests/ui/panels/ll-panel-test.h"
#include "ui/panels/ll-parameter-panel.h"
#include "ui/panels/parameters/ll-sweep-text.h"

/* Under the header bar of a window 800 px high. */
#define HEIGHT 753

#define PAIR "'network': {'nodes': [{'id': 'A'}, {'id': 'B'}], 'links': [{'source': 'A', 'target': 'B'}]}"

static LlPanelTest *
open_panel (LlStudy *study)
{
  return ll_panel_test_open (ll_parameter_panel_new, study, 290, HEIGHT);
}

static LlPanelTest *
open_model (const char *model)
{
  return open_panel (ll_test_study ("'model': '%s', " PAIR, model));
}

static GtkAdjustment *
scrolling (LlPanelTest *test)
{
  return gtk_scrolled_window_get_vadjustment (
      ll_widget_test_find (test->panel, GTK_TYPE_SCROLLED_WINDOW, NULL));
}

static void
assert_sweeps (LlPanelTest *test, const char *expected)
{
  g_autofree char *joined = g_strjoinv (" ", ll_study_section (ll_panel_test_study (test), NULL)->sweeps);

  g_assert_cmpstr (joined, ==, expected);
}

static void
test_fits (void)
{
  g_autoptr (LlPanelTest) test = open_panel (ll_test_example ("nsfnet-timeslots"));

  ll_widget_test_screenshot ("parameters-example");
  g_assert_cmpfloat (gtk_adjustment_get_upper (scrolling (test)), <=, HEIGHT);
}

static GtkToggleButton *
fold_of (LlPanelTest *test, const char *group)
{
  return ll_panel_test_find (test->panel, GTK_TYPE_TOGGLE_BUTTON, group);
}

static void
unfold (LlPanelTest *test, const char *group)
{
  g_assert_false (gtk_toggle_button_get_active (fold_of (test, group)));
  ll_panel_test_press (test->panel, group);
  ll_panel_test_wait_for_layout (test->panel);
}

static void
test_folded_group (void)
{
  g_autoptr (LlPanelTest) test = open_model ("otdm");
  const char *idle = "No effect while “Paths” is 1.";

  unfold (test, "Policies");
  g_assert_true (ll_widget_test_shows (test->panel, idle));
  g_assert_false (
      gtk_widget_is_sensitive (ll_panel_test_find (test->panel, GTK_TYPE_WIDGET, "Route choice")));
  ll_panel_test_enter (test->panel, "Paths", "3");
  g_assert_false (ll_widget_test_shows (test->panel, idle));
  g_assert_true (gtk_widget_is_sensitive (ll_panel_test_find (test->panel, GTK_TYPE_WIDGET, "Route choice")));

  ll_panel_test_press (test->panel, "Policies");
  ll_panel_test_set (test, "calls", "two-way");
  g_assert_false (gtk_toggle_button_get_active (fold_of (test, "Policies")));
  g_assert_true (ll_widget_test_shows (fold_of (test, "Policies"), "Paths: 3 · In order · Two-way"));
}

static void
test_following (void)
{
  g_autoptr (LlPanelTest) test = open_panel (ll_test_example ("star-transmit-loss"));

  ll_panel_test_enter (test->panel, "Nodes", "17");
  g_assert_true (g_str_has_suffix (ll_panel_test_get (test, "node_weights"), "0.015, 0.014, 0.014]"));
  ll_panel_test_enter (test->panel, "Load", "25");
  g_assert_cmpstr (ll_panel_test_get (test, "load"), ==, "2.5");

  ll_panel_test_choose (test->panel, "Model", "Burst switch");
  g_assert_null (ll_study_section (ll_panel_test_study (test), NULL)->sweeps[0]);
  ll_panel_test_enter (test->panel, "Load per wavelength", "2");
  g_assert_cmpstr (ll_panel_test_get (test, "idle_rate"), ==, "1");
  ll_panel_test_enter (test->panel, "Load per wavelength", "4");
  g_assert_true (ll_widget_test_shows (test->panel, "cannot be 4"));
  ll_panel_test_choose (test->panel, "Sweep (x axis)", "Load per wavelength");
  g_assert_cmpstr (ll_study_section (ll_panel_test_study (test), NULL)->sweeps[0], ==, "load=1:3:0.2");
  g_assert_true (ll_widget_test_shows (test->panel, "the curve varies it"));
}

static void
test_every_model (void)
{
  g_autoptr (LlPanelTest) test = open_model ("otdm");

  for (guint i = 0; i < ll_model_count (); i++)
    {
      const LlModel *model = ll_model_nth (i);
      g_autofree char *picture = g_strconcat ("parameters-", model->name, NULL);
      int width = 0;

      ll_panel_test_choose (test->panel, "Model", model->label);
      g_assert_true (ll_panel_test_study (test)->model == model);
      g_assert_true (ll_widget_test_shows (test->panel, model->summary));
      for (const LlKeyGroup *group = model->groups; group->label != NULL; group++)
        if (group->folded)
          unfold (test, group->label);
      for (const LlKey *key = model->keys; key->name != NULL; key++)
        ll_panel_test_find (test->panel, GTK_TYPE_WIDGET, key->label);
      gtk_widget_measure (test->panel, GTK_ORIENTATION_HORIZONTAL, -1, NULL, &width, NULL, NULL);
      g_assert_cmpint (width, ==, 290);
      ll_widget_test_screenshot (picture);
    }
}

static void
test_showing_changes_nothing (void)
{
  g_autoptr (LlPanelTest) test = open_panel (
      ll_test_study ("'model': 'dir', 'dir': {'link_delay': 1e-6, 'holding_time': 0.123456789}, "
                     "'simulation': {'precision': 0.07}, "
                     "'setups': {'dir': {'methods': ['simulation'], 'sweeps': ['load=0.1:0.3:0.1']}}"));

  unfold (test, "Signalling");
  unfold (test, "Methods");
  g_assert_cmpstr (ll_panel_test_text (test->panel, "Holding time"), ==, "0.123456789");
  g_assert_cmpfloat (g_ascii_strtod (ll_panel_test_text (test->panel, "Link delay"), NULL), ==, 1e-6);
  g_assert_cmpstr (ll_panel_test_text (test->panel, "Precision (%)"), ==, "7");

  GtkWidget *field = ll_panel_test_find (test->panel, LL_TYPE_FIELD, "Holding time");
  ll_panel_test_focus (field);
  ll_widget_test_point_at (field, 50, 10);
  ll_widget_test_input ("click 4 click 5 click 5 key Return Tab Return key --repeat 20 --delay 1 Tab");
  g_assert_null (ll_document_get_undo_action (test->document));
}

static void
test_typing (void)
{
  g_autoptr (LlPanelTest) test = open_model ("dir");

  ll_panel_test_enter (test->panel, "Wavelengths", "32");
  g_assert_cmpstr (ll_panel_test_get (test, "wavelengths"), ==, "32");
  g_assert_cmpstr (ll_document_get_undo_action (test->document), ==, "Change Wavelengths");

  ll_panel_test_enter (test->panel, "Wavelengths", "2.5");
  g_assert_true (
      ll_widget_test_shows (test->panel, "Wavelengths must be a whole number from 1 to 1024, not “2.5”."));
  g_assert_cmpstr (ll_panel_test_get (test, "wavelengths"), ==, "32");
  ll_widget_test_screenshot ("parameters-refused");
  ll_widget_test_input ("key Escape");
  g_assert_false (ll_widget_test_shows (test->panel, "must be"));
  g_assert_cmpstr (ll_panel_test_text (test->panel, "Wavelengths"), ==, "32");

  ll_widget_test_input ("key Up Up Up Down");
  g_assert_cmpstr (ll_panel_test_get (test, "wavelengths"), ==, "34");
  ll_widget_test_point_at (ll_panel_test_find (test->panel, LL_TYPE_FIELD, "Wavelengths"), 88, 12);
  ll_widget_test_input ("click 1");
  g_assert_cmpstr (ll_panel_test_get (test, "wavelengths"), ==, "33");

  /* As a screen reader sets it. */
  gtk_adjustment_set_value (
      gtk_spin_button_get_adjustment (ll_panel_test_find (test->panel, GTK_TYPE_SPIN_BUTTON, "Wavelengths")),
      8);
  g_assert_cmpstr (ll_panel_test_get (test, "wavelengths"), ==, "8");
  g_assert_cmpstr (ll_panel_test_text (test->panel, "Wavelengths"), ==, "8");

  unfold (test, "Signalling");
  ll_panel_test_enter (test->panel, "Link delay", "0.002");
  ll_panel_test_enter (test->panel, "Link delay", "");
  g_assert_null (ll_panel_test_get (test, "link_delay"));
  ll_document_undo (test->document);
  g_assert_cmpstr (ll_panel_test_text (test->panel, "Link delay"), ==, "0.002");

  ll_panel_test_choose (
      test->panel, "Assignment",
      ll_keys_find (ll_panel_test_study (test)->model->keys, "assignment")->choices[1].label);
  g_assert_cmpstr (ll_panel_test_get (test, "assignment"), ==, "\"first-fit\"");
}

static void
test_half_typed_text (void)
{
  g_autoptr (LlPanelTest) test = open_model ("otdm");

  ll_panel_test_focus (ll_panel_test_find (test->panel, LL_TYPE_FIELD, "Load"));
  ll_widget_test_input ("type 12");
  ll_panel_test_set (test, "wavelengths", "8");
  ll_panel_test_solve (test);
  ll_widget_test_input ("type 5");
  g_assert_null (ll_panel_test_get (test, "load"));
  g_assert_true (ll_fields_apply_focused (test->window));
  g_assert_cmpstr (ll_panel_test_get (test, "load"), ==, "125");

  ll_widget_test_input ("type '0\t'");
  g_assert_cmpstr (ll_panel_test_get (test, "load"), ==, "1250");

  /* It was meant for the study that has gone. */
  ll_panel_test_focus (ll_panel_test_find (test->panel, LL_TYPE_FIELD, "Load"));
  ll_widget_test_input ("type 77");
  ll_document_replace (test->document, ll_test_study ("'model': 'otdm'"), NULL);
  ll_widget_test_input ("key Tab");
  g_assert_null (ll_document_get_undo_action (test->document));
}

static void
test_sweeps (void)
{
  g_autoptr (LlPanelTest) test = open_model ("otdm");

  ll_panel_test_choose (test->panel, "Sweep (x axis)", "Load");
  assert_sweeps (test, "load=50:150:10");
  g_assert_true (ll_widget_test_shows (test->panel, "the curve varies it"));

  /* The start passes the end, and holds once the end has moved too. */
  ll_panel_test_enter (test->panel, "Sweep from", "200");
  assert_sweeps (test, "load=50:150:10");
  ll_panel_test_enter (test->panel, "Sweep to", "220");
  assert_sweeps (test, "load=200:220:10");
  ll_panel_test_toggle (test->panel, "List the values one by one");
  assert_sweeps (test, "load=200,210,220");
  ll_panel_test_enter (test->panel, "Sweep values", "10 20; 30,");
  ll_panel_test_toggle (test->panel, "List the values one by one");
  assert_sweeps (test, "load=10:30:10");

  ll_panel_test_choose (test->panel, "Series", "Wavelengths");
  assert_sweeps (test, "load=10:30:10 wavelengths=8,16,32");
  ll_panel_test_toggle (ll_panel_test_find (test->panel, GTK_TYPE_MENU_BUTTON, "Series options"),
                        "Timeslots");
  assert_sweeps (test, "load=10:30:10 wavelengths,timeslots=8/1,16/1,32/1");
  ll_panel_test_enter (test->panel, "Series values", "2/16, 4");
  g_assert_true (ll_widget_test_shows (test->panel, "a value for each paired parameter"));
  ll_panel_test_enter (test->panel, "Series values", "2/16, 4 / 8");
  assert_sweeps (test, "load=10:30:10 wavelengths,timeslots=2/16,4/8");

  ll_panel_test_choose (test->panel, "Sweep (x axis)", "Wavelengths");
  assert_sweeps (test, "wavelengths,timeslots=2/16,4/8 load=10:30:10");
  ll_panel_test_choose (test->panel, "Sweep (x axis)", "None");
  assert_sweeps (test, "load=10:30:10");
  ll_panel_test_enter (test->panel, "Sweep step", "0");
  assert_sweeps (test, "load=10:30:10");
}

static void
assert_is_a_sweep (const LlModel *model, char *text)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (LlSweep) sweep = ll_sweep_parse (model, text, &error);

  g_assert_no_error (error);
  g_assert_cmpuint (sweep->n_steps, >=, 2);
  g_assert_cmpuint (sweep->n_steps, <=, 20);
  g_free (text);
}

static void
test_suggestions_are_valid (void)
{
  for (guint i = 0; i < ll_model_count (); i++)
    for (const LlKey *key = ll_model_nth (i)->keys; key->name != NULL; key++)
      {
        const double values[] = { NAN, key->minimum, key->maximum, 1e-6, 0.3, 1, 2, 7, 123 };

        for (guint v = 0; v < G_N_ELEMENTS (values) && ll_key_can_sweep (key); v++)
          {
            g_autoptr (LlStudy) study = ll_test_study ("'model': '%s'", ll_model_nth (i)->name);

            ll_study_set_number (study, key, values[v], NULL);
            assert_is_a_sweep (study->model, ll_sweep_text_suggest_axis (study, key));
            assert_is_a_sweep (study->model, ll_sweep_text_suggest_series (study, key));
          }
      }
}

static void
test_steps (void)
{
  const LlKey rate = { .above_minimum = TRUE, .maximum = 1, .step = 0.1 };

  g_assert_cmpfloat (ll_local_step (&rate, 0.2, 1), ==, 0.3);
  g_assert_cmpfloat (ll_local_step (&rate, 0.1, -1), ==, 0.09);
  g_assert_cmpfloat (ll_local_step (&rate, 1e-6, 1), ==, 2e-6);
  g_assert_cmpfloat (ll_local_step (&rate, 0.95, 1), ==, 1);
}

static void
test_methods (void)
{
  g_autoptr (LlPanelTest) test =
      open_panel (ll_test_study ("'model': 'otdm', 'setups': {'otdm': {'methods': ['published']}}"));

  unfold (test, "Methods");
  ll_panel_test_toggle (test->panel, "As published");
  g_assert_true (ll_widget_test_shows (test->panel, "At least one"));
  g_assert_true (
      gtk_check_button_get_active (ll_panel_test_find (test->panel, GTK_TYPE_CHECK_BUTTON, "As published")));
  g_assert_null (ll_document_get_undo_action (test->document));

  ll_panel_test_toggle (test->panel, "Simulation");
  ll_panel_test_toggle (test->panel, "As published");
  g_assert_cmpstrv (ll_study_section (ll_panel_test_study (test), NULL)->methods,
                    ((const char *[]){ "simulation", NULL }));
  ll_panel_test_enter (test->panel, "Precision (%)", "7");
  ll_panel_test_enter (test->panel, "Most arrivals", "2e6");
  ll_panel_test_enter (test->panel, "Seed", "9007199254740991");
  ll_panel_test_choose (test->panel, "Simulate to", "A count");
  ll_panel_test_enter (test->panel, "Arrivals", "5000");

  LlSimulationSettings settings = ll_panel_test_study (test)->simulation;
  g_assert_cmpfloat (settings.precision, ==, 0.07);
  g_assert_cmpuint (settings.max_arrivals, ==, 2000000);
  g_assert_cmpuint (settings.seed, ==, 9007199254740991);
  g_assert_cmpuint (settings.arrivals, ==, 5000);
}

/* The box around a key's control and its notes. */
static GtkWidget *
row_of (LlPanelTest *test, const char *label)
{
  return gtk_widget_get_parent (
      gtk_widget_get_parent (ll_panel_test_find (test->panel, GTK_TYPE_WIDGET, label)));
}

static void
test_remarks (void)
{
  g_autoptr (LlPanelTest) test = open_panel (ll_test_study (
      "'model': 'otdm', 'otdm': {'assignment': 'first-fit'}, 'setups': {'otdm': {'methods': ['published']}}, "
      "'network': {'nodes': [{'id': 'A'}, {'id': 'B'}, {'id': 'C'}], "
      "'links': [{'source': 'A', 'target': 'B'}, {'source': 'B', 'target': 'C'}]}"));

  unfold (test, "Methods");
  ll_panel_test_solve (test);
  g_assert_false (ll_widget_test_shows (test->panel, "assumes random"));
  g_assert_true (ll_widget_test_shows (row_of (test, "As published"), "overstates blocking"));

  ll_document_replace (test->document,
                       ll_test_study ("'model': 'broadcast', 'broadcast': {'node_weights': [1, 2]}"), NULL);
  g_assert_false (gtk_toggle_button_get_active (fold_of (test, "Traffic pattern")));
  ll_panel_test_solve (test);
  ll_widget_test_screenshot ("parameters-remarks");
  g_assert_true (ll_widget_test_shows (row_of (test, "Load ratio of nodes"), "Replaced by “Node weights”"));
  g_assert_true (ll_widget_test_shows (row_of (test, "Node weights"), "16"));
  ll_panel_test_set (test, "node_weights", "");
  ll_panel_test_solve (test);
  g_assert_false (ll_widget_test_shows (test->panel, "Replaced by"));
  g_assert_false (ll_widget_test_shows (row_of (test, "Node weights"), "16"));
}

int
main (int argc, char **argv)
{
  ll_widget_test_init (&argc, &argv);
  g_test_add_func ("/parameters/fits", test_fits);
  g_test_add_func ("/parameters/every-model", test_every_model);
  g_test_add_func ("/parameters/folded-group", test_folded_group);
  g_test_add_func ("/parameters/showing-changes-nothing", test_showing_changes_nothing);
  g_test_add_func ("/parameters/following", test_following);
  g_test_add_func ("/parameters/typing", test_typing);
  g_test_add_func ("/parameters/half-typed-text", test_half_typed_text);
  g_test_add_func ("/parameters/sweeps", test_sweeps);
  g_test_add_func ("/parameters/suggestions-are-valid", test_suggestions_are_valid);
  g_test_add_func ("/parameters/steps", test_steps);
  g_test_add_func ("/parameters/methods", test_methods);
  g_test_add_func ("/parameters/remarks", test_remarks);
  return g_test_run ();
}
