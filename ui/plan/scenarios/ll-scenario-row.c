#include "ui/plan/scenarios/ll-scenario-row.h"

#include "core/plan/scenarios/ll-scenarios.h"
#include "ui/panels/parts/ll-field.h"

struct _LlScenarioRow
{
  GtkBox parent;

  LlDocument *document;
  LlScenarioKeeper *keeper;
  LlScenario *scenario; /* NULL while hidden */
  GSimpleActionGroup *actions;

  GtkCheckButton *check;
  LlField *name;
  GtkWidget *menu_button;
  GtkLabel *state;
};

G_DEFINE_FINAL_TYPE (LlScenarioRow, ll_scenario_row, GTK_TYPE_BOX)

/* Takes @study, and commits it if it was @changed. */
static gboolean
commit_if (LlScenarioRow *self, gboolean changed, LlStudy *study, const char *action)
{
  if (changed)
    ll_document_commit (self->document, study, action);
  else
    ll_study_unref (study);
  return changed;
}

static LlStudy *
copy_study (LlScenarioRow *self)
{
  return ll_study_copy (ll_document_get_study (self->document));
}

static void
on_toggled (LlScenarioRow *self)
{
  gboolean shown = gtk_check_button_get_active (self->check);

  if (self->scenario == NULL || !shown == !self->scenario->shown)
    return;

  LlStudy *study = copy_study (self);

  commit_if (self, ll_scenarios_show (study, self->scenario->name, shown, NULL), study,
             shown ? _ ("Show Scenario") : _ ("Hide Scenario"));
}

static gboolean
apply_name (gpointer data, LlField *field, const char *text, GError **error)
{
  LlScenarioRow *self = data;

  if (self->scenario == NULL)
    return TRUE;

  g_autofree char *name = g_strstrip (g_strdup (text));
  LlStudy *study = copy_study (self);

  return commit_if (self, ll_scenarios_rename (study, self->scenario->name, name, error), study,
                    _ ("Rename Scenario"));
}

static void
on_action (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  LlScenarioRow *self = data;

  if (self->scenario == NULL)
    return;

  const char *wanted = g_action_get_name (G_ACTION (action));
  g_autofree char *name = g_strdup (self->scenario->name);

  if (g_str_equal (wanted, "restore"))
    ll_scenario_keeper_restore (self->keeper, name);
  else if (g_str_equal (wanted, "solve"))
    ll_scenario_keeper_solve (self->keeper, name);
  else
    {
      LlStudy *study = copy_study (self);

      if (g_str_equal (wanted, "first"))
        commit_if (self,
                   ll_scenarios_move_first (study, name, NULL) && ll_scenarios_show (study, name, TRUE, NULL),
                   study, _ ("Move Scenario"));
      else
        commit_if (self, ll_scenarios_remove (study, name, NULL), study, _ ("Delete Scenario"));
    }
}

static void
set_label (gpointer widget, char *label)
{
  ll_set_accessible_label (widget, label);
  g_free (label);
}

void
ll_scenario_row_show (LlScenarioRow *self, const LlScenario *scenario, gboolean is_first)
{
  g_autoptr (LlScenario) old = self->scenario;

  self->scenario = scenario != NULL ? ll_scenario_ref (scenario) : NULL;

  /* What is being typed was meant for another scenario. */
  if (old != NULL && (scenario == NULL || scenario->design != old->design))
    ll_fields_revert (self);
  ll_form_set_sensitive (GTK_WIDGET (self), scenario != NULL);
  gtk_widget_set_visible (GTK_WIDGET (self), scenario != NULL);
  g_simple_action_set_enabled (
      G_SIMPLE_ACTION (g_action_map_lookup_action (G_ACTION_MAP (self->actions), "first")), !is_first);
  if (scenario == NULL || scenario == old)
    return;

  g_autofree char *state = ll_scenario_describe_state (scenario);

  gtk_check_button_set_active (self->check, scenario->shown);
  ll_field_show (self->name, scenario->name);
  gtk_widget_set_tooltip_text (GTK_WIDGET (self->name), scenario->name);
  ll_note_set (self->state, state);
  set_label (self->check, g_strdup_printf (_ ("Show “%s”"), scenario->name));
  set_label (self->menu_button, g_strdup_printf (_ ("Actions for “%s”"), scenario->name));
  set_label (gtk_widget_get_first_child (self->menu_button),
             g_strdup_printf (_ ("Actions for “%s”"), scenario->name));
}

static GtkWidget *
menu_new (LlScenarioRow *self)
{
  static const GActionEntry entries[] = {
    { "restore", on_action }, { "solve", on_action }, { "first", on_action }, { "delete", on_action }
  };
  g_autoptr (GMenu) menu = g_menu_new ();

  g_menu_append (menu, _ ("_Restore This Design"), "scenario.restore");
  g_menu_append (menu, _ ("_Solve Again"), "scenario.solve");
  g_menu_append (menu, _ ("_Compare the Others to This"), "scenario.first");
  g_menu_append (menu, _ ("_Delete"), "scenario.delete");
  self->actions = g_simple_action_group_new ();
  g_action_map_add_action_entries (G_ACTION_MAP (self->actions), entries, G_N_ELEMENTS (entries), self);
  gtk_widget_insert_action_group (GTK_WIDGET (self), "scenario", G_ACTION_GROUP (self->actions));
  return gtk_popover_menu_new_from_model (G_MENU_MODEL (menu));
}

static void
ll_scenario_row_dispose (GObject *object)
{
  LlScenarioRow *self = LL_SCENARIO_ROW (object);

  g_clear_pointer (&self->scenario, ll_scenario_unref);
  g_clear_object (&self->actions);
  g_clear_object (&self->keeper);
  g_clear_object (&self->document);
  G_OBJECT_CLASS (ll_scenario_row_parent_class)->dispose (object);
}

static void
ll_scenario_row_class_init (LlScenarioRowClass *class)
{
  G_OBJECT_CLASS (class)->dispose = ll_scenario_row_dispose;
}

static void
ll_scenario_row_init (LlScenarioRow *self)
{
  GtkBox *line = ll_form_box_new (GTK_ORIENTATION_HORIZONTAL);

  gtk_orientable_set_orientation (GTK_ORIENTABLE (self), GTK_ORIENTATION_VERTICAL);
  gtk_box_append (GTK_BOX (self), GTK_WIDGET (line));
  self->check = g_object_new (GTK_TYPE_CHECK_BUTTON, "tooltip-text", _ ("Show in Charts and Tables"), NULL);
  g_signal_connect_swapped (self->check, "toggled", G_CALLBACK (on_toggled), self);
  gtk_box_append (line, GTK_WIDGET (self->check));

  self->name = ll_field_new (_ ("Scenario’s name"), apply_name, self);
  g_object_set (self->name, "hexpand", TRUE, "width-chars", 6, "max-width-chars", 6, NULL);
  gtk_widget_add_css_class (GTK_WIDGET (self->name), "flat");
  gtk_box_append (line, GTK_WIDGET (self->name));
  self->menu_button =
      ll_form_add_popover_button (line, "view-more-symbolic", _ ("Scenario’s Actions"), menu_new (self));
  gtk_widget_add_css_class (self->menu_button, "flat");

  ll_field_set_error_note (self->name, ll_form_add_note (GTK_BOX (self), "error"));
  self->state = ll_form_add_note (GTK_BOX (self), "warning");
}

GtkWidget *
ll_scenario_row_new (LlDocument *document, LlScenarioKeeper *keeper)
{
  LlScenarioRow *self = g_object_new (LL_TYPE_SCENARIO_ROW, NULL);

  self->document = g_object_ref (document);
  self->keeper = g_object_ref (keeper);
  return GTK_WIDGET (self);
}
