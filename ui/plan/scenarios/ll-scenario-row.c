#include "ui/plan/scenarios/ll-scenario-row.h"

#include "core/plan/scenarios/ll-scenarios.h"
#include "ui/panels/parts/ll-field.h"
#include "ui/plan/ll-plan-template.h"

#define BAR_INSET 3 /* px, by which the target's mark stands out above and below */

struct _LlScenarioRow
{
  GtkBox parent;

  LlDocument *document;
  LlScenarioKeeper *keeper;
  LlScenario *scenario; /* NULL while hidden */
  GSimpleActionGroup *actions;

  double bar_length, target_at; /* from 0 to 1 */

  LlField *name;
  GtkWidget *menu_button;
  GtkLabel *state;

  /* From the template. */
  GtkCheckButton *check;
  GtkBox *line, *notes;
  GtkWidget *mark, *bar, *cut;
  GtkLabel *title, *changes, *figure, *verdict, *basis, *item_figure, *item_remark, *cut_figure, *cut_remark;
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

static void
draw_bar (GtkDrawingArea *area, cairo_t *cr, int width, int height, gpointer data)
{
  const LlScenarioRow *self = data;
  const LlTheme *theme = ll_current_theme ();

  ll_set_colour (cr, theme->text, 0.1);
  cairo_rectangle (cr, 0, BAR_INSET, width, height - 2 * BAR_INSET);
  cairo_fill (cr);
  ll_set_colour (cr, theme->text, 0.45); /* a colour would be taken for one of the chart's */
  cairo_rectangle (cr, 0, BAR_INSET, MAX (self->bar_length * width, 1), height - 2 * BAR_INSET);
  cairo_fill (cr);
  ll_set_colour (cr, theme->text, 1);
  cairo_rectangle (cr, round (self->target_at * width), 0, 2, height);
  cairo_fill (cr);
}

static void
show_summary (LlScenarioRow *self, const LlDesignSummary *summary)
{
  static const LlDesignSummary none = { .bar = NAN };

  if (summary == NULL)
    summary = &none;
  self->bar_length = summary->bar;
  self->target_at = summary->target_bar;
  gtk_widget_set_visible (self->bar, !isnan (summary->bar));
  gtk_widget_queue_draw (self->bar);
  gtk_widget_set_visible (self->mark, summary->is_current && self->keeper != NULL);
  ll_note_set (self->changes, summary->changes);
  ll_note_set (self->figure, summary->figure);
  ll_note_set (self->basis, summary->basis);
  ll_note_set (self->verdict, summary->judgement);
  ll_form_set_style (self->verdict, "success", summary->verdict == LL_VERDICT_MET);
  ll_form_set_style (self->verdict, "error", summary->verdict == LL_VERDICT_MISSED);
  ll_form_set_style (self->verdict, "warning", summary->verdict == LL_VERDICT_TOO_CLOSE);
  ll_note_set (self->item_figure, summary->item.figure);
  ll_note_set (self->item_remark, summary->item.remark);
  ll_note_set (self->cut_figure, summary->cut.figure);
  ll_note_set (self->cut_remark, summary->cut.remark);
}

void
ll_scenario_row_show_summary (LlScenarioRow *self, const GArray *summaries, gboolean with_cut)
{
  const char *name = self->scenario != NULL ? self->scenario->name : NULL;
  const LlDesignSummary *own = NULL;

  for (guint i = 0; i < summaries->len; i++)
    if (g_strcmp0 (g_array_index (summaries, LlDesignSummary, i).name, name) == 0)
      own = &g_array_index (summaries, LlDesignSummary, i);
  show_summary (self, own);
  gtk_widget_set_visible (self->cut, with_cut);
  if (self->keeper == NULL)
    gtk_widget_set_visible (GTK_WIDGET (self), own != NULL);
}

void
ll_scenario_row_show (LlScenarioRow *self, const LlScenario *scenario, gboolean is_first)
{
  g_autoptr (LlScenario) old = self->scenario;

  self->scenario = scenario != NULL ? ll_scenario_ref (scenario) : NULL;

  /* What is being typed was meant for another scenario. */
  if (old != NULL && (scenario == NULL || scenario->design != old->design))
    ll_fields_revert (self);
  if (scenario == NULL || old == NULL || !g_str_equal (scenario->name, old->name))
    show_summary (self, NULL);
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
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (class);

  G_OBJECT_CLASS (class)->dispose = ll_scenario_row_dispose;
  ll_plan_set_template (widget_class, "scenarios/ll-scenario-row.ui");
  gtk_widget_class_bind_template_child (widget_class, LlScenarioRow, check);
  gtk_widget_class_bind_template_child (widget_class, LlScenarioRow, line);
  gtk_widget_class_bind_template_child (widget_class, LlScenarioRow, notes);
  gtk_widget_class_bind_template_child (widget_class, LlScenarioRow, mark);
  gtk_widget_class_bind_template_child (widget_class, LlScenarioRow, bar);
  gtk_widget_class_bind_template_child (widget_class, LlScenarioRow, cut);
  gtk_widget_class_bind_template_child (widget_class, LlScenarioRow, title);
  gtk_widget_class_bind_template_child (widget_class, LlScenarioRow, changes);
  gtk_widget_class_bind_template_child (widget_class, LlScenarioRow, figure);
  gtk_widget_class_bind_template_child (widget_class, LlScenarioRow, verdict);
  gtk_widget_class_bind_template_child (widget_class, LlScenarioRow, basis);
  gtk_widget_class_bind_template_child (widget_class, LlScenarioRow, item_figure);
  gtk_widget_class_bind_template_child (widget_class, LlScenarioRow, item_remark);
  gtk_widget_class_bind_template_child (widget_class, LlScenarioRow, cut_figure);
  gtk_widget_class_bind_template_child (widget_class, LlScenarioRow, cut_remark);
}

static void
ll_scenario_row_init (LlScenarioRow *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  gtk_drawing_area_set_draw_func (GTK_DRAWING_AREA (self->bar), draw_bar, self, NULL);
  ll_redraw_with_theme (self->bar);
  show_summary (self, NULL);
}

static void
add_controls (LlScenarioRow *self)
{
  g_signal_connect_swapped (self->check, "toggled", G_CALLBACK (on_toggled), self);
  self->name = ll_field_new (_ ("Scenario’s name"), apply_name, self);
  g_object_set (self->name, "hexpand", TRUE, "width-chars", 6, "max-width-chars", 6, NULL);
  gtk_widget_add_css_class (GTK_WIDGET (self->name), "flat");
  gtk_box_append (self->line, GTK_WIDGET (self->name));
  self->menu_button = ll_form_add_popover_button (self->line, "view-more-symbolic", _ ("Scenario’s Actions"),
                                                  menu_new (self));
  gtk_widget_add_css_class (self->menu_button, "flat");
  ll_field_set_error_note (self->name, ll_form_add_note (self->notes, "error"));
  self->state = ll_form_add_note (self->notes, "warning");
}

GtkWidget *
ll_scenario_row_new (LlDocument *document, LlScenarioKeeper *keeper)
{
  LlScenarioRow *self = g_object_new (LL_TYPE_SCENARIO_ROW, NULL);

  self->document = g_object_ref (document);
  if (keeper != NULL)
    {
      self->keeper = g_object_ref (keeper);
      add_controls (self);
    }
  else
    {
      gtk_widget_set_visible (GTK_WIDGET (self->check), FALSE);
      ll_note_set (self->title, _ ("Current design"));
    }
  return GTK_WIDGET (self);
}
