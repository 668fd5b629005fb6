#include "ui/plan/scenarios/ll-comparison-pane.h"

#include "core/figure/ll-chart-choice.h"
#include "ui/figure/chart/ll-chart-results.h"
#include "ui/figure/scenarios/ll-comparison-tables.h"
#include "ui/figure/scenarios/ll-design-summary.h"
#include "ui/panels/parts/ll-sheet.h"
#include "ui/plan/ll-plan-template.h"
#include "ui/results/ll-chart-area.h"
#include "ui/results/ll-chart-pane.h"
#include "ui/results/ll-notice-strip.h"

#include <langinfo.h>

#define WIDE 1400 /* px, from which the chart stands beside a table */
#define LEAST_CELL_CHARS 12
#define MOST_CELL_CHARS 44
#define CHAR_WIDTH 8    /* px, in the sheet */
#define CELL_PADDING 22 /* px */
#define LEAST_COLUMN_CHARS 5
#define MEASURED_ROWS 500

typedef enum
{
  PAGE_DESIGNS,
  PAGE_DIFFERENCES,
  PAGE_BLOCKING,
  N_PAGES,
} Page;

struct _LlComparisonPane
{
  GtkWidget parent;

  LlDocument *document;
  LlChartArea *chart;
  LlComparisonDisplay *display; /* NULL at first */
  Page page;
  gboolean is_wide;
  guint arranging;

  GtkWidget *buttons[N_PAGES], *pages[N_PAGES], *strip;
  LlSheet *sheet;

  /* From the template. */
  GtkWidget *content, *body, *copy_button, *designs_page, *differences_page, *blocking_page;
  GtkWidget *designs_button, *differences_button, *blocking_button;
  AdwBin *differences, *tools;
  GtkScrolledWindow *sheet_window;
  GtkLabel *caption;
};

enum
{
  PROP_DESIGNS = 1,
  PROP_TOOLS,
};

G_DEFINE_FINAL_TYPE (LlComparisonPane, ll_comparison_pane, GTK_TYPE_WIDGET)

/* The study's own chart, unless that has every pair: thousands of them for each design tell nothing. */
static LlChart *
chart_new (const LlStudy *study, const LlResults *results)
{
  const LlChartPreset *preset = study->model->charts;

  while (preset->name != NULL && (preset->kind != LL_CHART_SWEEP || !g_str_equal (preset->items, "all")))
    preset++;
  if (preset->name == NULL || ll_chart_preset_for (study)->kind != LL_CHART_SORTED_ITEMS)
    return ll_chart_from_results (study, results, TRUE);

  g_autoptr (LlStudy) view = ll_scenario_restore (&(LlScenario){ .design = (LlStudy *) study }, study);
  LlSection *section = ll_study_section (view, NULL);

  g_free (section->chart);
  section->chart = g_strdup (preset->name);
  g_clear_pointer (&section->chart_item, g_free);
  return ll_chart_from_results (view, results, TRUE);
}

LlComparisonDisplay *
ll_comparison_display_new (const LlStudy *study, const LlResults *results, const LlStudy *charted,
                           const LlResults *charted_results)
{
  g_autoptr (LlComparison) comparison =
      ll_comparison_new (study, results, &(LlComparisonOptions){ .decimal_mark = nl_langinfo (RADIXCHAR) });
  LlComparisonDisplay display = {
    ll_comparison_differences_table (comparison),
    ll_comparison_per_cent_table (comparison, LL_MARK_USERS),
    ll_comparison_describe_no_difference (comparison),
    ll_comparison_blocking_caption (comparison),
    g_ptr_array_ref (comparison->notices),
    chart_new (charted, charted_results),
    ll_design_summaries_new (comparison, study, LL_MARK_USERS),
    study->model,
  };

  return g_memdup2 (&display, sizeof display);
}

void
ll_comparison_display_free (LlComparisonDisplay *display)
{
  ll_text_table_free (display->differences);
  ll_text_table_free (display->blocking);
  g_free (display->caption);
  g_ptr_array_unref (display->notices);
  ll_chart_unref (display->chart);
  g_array_unref (display->summaries);
  g_free (display);
}

static void
arrange (LlComparisonPane *self)
{
  for (Page page = 0; page < N_PAGES; page++)
    gtk_widget_set_visible (self->pages[page], page == self->page);
  gtk_orientable_set_orientation (GTK_ORIENTABLE (self->body),
                                  self->is_wide ? GTK_ORIENTATION_HORIZONTAL : GTK_ORIENTATION_VERTICAL);
  gtk_toggle_button_set_active (GTK_TOGGLE_BUTTON (self->buttons[self->page]), TRUE);
}

static void
on_page_toggled (GtkWidget *button, LlComparisonPane *self)
{
  for (Page page = 0; page < N_PAGES; page++)
    if (button == self->buttons[page] && gtk_toggle_button_get_active (GTK_TOGGLE_BUTTON (button))
        && page != self->page)
      {
        self->page = page;
        arrange (self);
      }
}

static void
copy_table (LlComparisonPane *self)
{
  const LlComparisonDisplay *display = self->display;

  if (display == NULL)
    return;

  g_autoptr (LlTextTable) designs = ll_design_summaries_tabulate (display->summaries, display->model);
  const LlTextTable *tables[N_PAGES] = { designs, display->differences, display->blocking };
  g_autofree char *text = ll_text_table_to_csv (tables[self->page], '\t');

  gdk_clipboard_set_text (gtk_widget_get_clipboard (GTK_WIDGET (self)), text);
  ll_document_tell (self->document, _ ("The table was copied."));
}

/* Short text keeps to one line, and long text wraps. */
static GtkWidget *
cell_new (const char *text, const char *style)
{
  int length = (int) g_utf8_strlen (text, -1);
  GtkWidget *label = g_object_new (GTK_TYPE_LABEL, "label", text, "xalign", 0.0, "yalign", 0.0, NULL);

  if (length > LEAST_CELL_CHARS)
    g_object_set (label, "wrap", TRUE, "wrap-mode", PANGO_WRAP_WORD_CHAR, "width-chars",
                  CLAMP (length / 7, LEAST_CELL_CHARS, MOST_CELL_CHARS), "max-width-chars", MOST_CELL_CHARS,
                  NULL);
  if (style != NULL)
    gtk_widget_add_css_class (label, style);
  return label;
}

/* A value that is the first design's too is faint, so that the changes stand out. */
static GtkWidget *
differences_grid_new (const LlTextTable *table)
{
  GtkGrid *grid =
      g_object_new (GTK_TYPE_GRID, "column-spacing", 18, "row-spacing", 4, "valign", GTK_ALIGN_START, NULL);

  for (guint row = 0; row < ll_text_table_count_rows (table); row++)
    {
      for (guint column = 0; column < table->n_columns; column++)
        {
          const char *text = ll_text_table_cell (table, row, column);
          gboolean as_first = column > 1 && g_str_equal (text, ll_text_table_cell (table, row, 1));

          gtk_grid_attach (grid,
                           cell_new (text, row == 0   ? "heading"
                                           : as_first ? "dim-label"
                                                      : NULL),
                           (int) column, 2 * (int) row, 1, 1);
        }
      gtk_grid_attach (grid, g_object_new (GTK_TYPE_SEPARATOR, "hexpand", TRUE, NULL), 0, 2 * (int) row + 1,
                       (int) table->n_columns, 1);
    }
  return GTK_WIDGET (grid);
}

static gboolean
same_cells (const LlTextTable *a, const LlTextTable *b)
{
  if (a->n_columns != b->n_columns || a->cells->len != b->cells->len)
    return FALSE;
  for (guint i = 0; i < a->cells->len; i++)
    if (!g_str_equal (a->cells->pdata[i], b->cells->pdata[i]))
      return FALSE;
  return TRUE;
}

static void
show_differences (LlComparisonPane *self)
{
  const LlComparisonDisplay *display = self->display;

  if (ll_text_table_count_rows (display->differences) > 1)
    adw_bin_set_child (self->differences, differences_grid_new (display->differences));
  else
    adw_bin_set_child (self->differences,
                       g_object_new (GTK_TYPE_LABEL, "label", display->no_difference, "wrap", TRUE, "justify",
                                     GTK_JUSTIFY_CENTER, "css-classes", (const char *[]){ "dim-label", NULL },
                                     NULL));
}

static void
show_blocking (LlComparisonPane *self)
{
  const LlTextTable *table = self->display->blocking;
  guint n_rows = ll_text_table_count_rows (table);
  GArray *columns = ll_sheet_columns_new ();

  for (guint column = 0; column < table->n_columns; column++)
    {
      glong longest = LEAST_COLUMN_CHARS;

      for (guint row = 1; row < n_rows; row += 1 + n_rows / MEASURED_ROWS)
        longest = MAX (longest, g_utf8_strlen (ll_text_table_cell (table, row, column), -1));
      ll_sheet_columns_add (columns, (LlSheetColumn){ g_strdup (ll_text_table_cell (table, 0, column)),
                                                      .width = (int) longest * CHAR_WIDTH + CELL_PADDING,
                                                      .expands = TRUE });
    }
  ll_sheet_set_shape (self->sheet, columns, n_rows - 1, FALSE);
  gtk_label_set_text (self->caption, self->display->caption);
  gtk_widget_set_tooltip_text (GTK_WIDGET (self->caption), self->display->caption);
}

static void
show_chart (LlComparisonPane *self)
{
  LlChartArea *area = self->chart;
  const LlChart *chart = self->display->chart;

  if (chart->summary.n_values > 0)
    ll_chart_area_set_chart (area, chart);
  else
    ll_chart_area_set_message (area, _ ("Nothing to Chart"),
                               chart->note != NULL ? chart->note
                                                   : _ ("Choose the chart in the Blocking view."));
}

void
ll_comparison_pane_show (LlComparisonPane *self, LlComparisonDisplay *display)
{
  LlComparisonDisplay *old = self->display;

  self->display = display;
  if (old == NULL || !same_cells (old->differences, display->differences))
    show_differences (self);
  show_blocking (self);
  show_chart (self);
  ll_notice_strip_set_notices (LL_NOTICE_STRIP (self->strip), NULL, display->notices);
  gtk_widget_set_opacity (self->body, 1);
  g_clear_pointer (&old, ll_comparison_display_free);
}

void
ll_comparison_pane_blank (LlComparisonPane *self)
{
  gtk_widget_set_opacity (self->body, 0);
}

static char *
get_cell (gpointer owner, guint row, guint column, gboolean exact, gboolean *faint)
{
  const LlTextTable *table = LL_COMPARISON_PANE (owner)->display->blocking;

  return g_strdup (ll_text_table_cell (table, row + 1, column));
}

static gboolean
refuse_edit (gpointer owner, guint row, guint column, const char *text, GError **error)
{
  return ll_bad_input (error, _ ("Results cannot be edited."));
}

static void
rearrange (gpointer data)
{
  LlComparisonPane *self = data;

  self->arranging = 0;
  self->is_wide = gtk_widget_get_width (GTK_WIDGET (self)) >= WIDE;
  arrange (self);
}

static void
ll_comparison_pane_measure (GtkWidget *widget, GtkOrientation orientation, int for_size, int *minimum,
                            int *natural, int *minimum_baseline, int *natural_baseline)
{
  gtk_widget_measure (LL_COMPARISON_PANE (widget)->content, orientation, for_size, minimum, natural, NULL,
                      NULL);
}

static GtkSizeRequestMode
ll_comparison_pane_get_request_mode (GtkWidget *widget)
{
  return GTK_SIZE_REQUEST_HEIGHT_FOR_WIDTH;
}

/* Widgets cannot be shown or hidden during an allocation. */
static void
ll_comparison_pane_size_allocate (GtkWidget *widget, int width, int height, int baseline)
{
  LlComparisonPane *self = LL_COMPARISON_PANE (widget);

  gtk_widget_allocate (self->content, width, height, -1, NULL);
  if (self->is_wide != (width >= WIDE) && self->arranging == 0)
    self->arranging = g_idle_add_once (rearrange, self);
}

static void
ll_comparison_pane_dispose (GObject *object)
{
  LlComparisonPane *self = LL_COMPARISON_PANE (object);

  g_clear_handle_id (&self->arranging, g_source_remove);
  g_clear_pointer (&self->content, gtk_widget_unparent);
  g_clear_pointer (&self->display, ll_comparison_display_free);
  g_clear_object (&self->document);
  G_OBJECT_CLASS (ll_comparison_pane_parent_class)->dispose (object);
}

static void
ll_comparison_pane_set_property (GObject *object, guint id, const GValue *value, GParamSpec *property)
{
  LlComparisonPane *self = LL_COMPARISON_PANE (object);

  adw_bin_set_child (id == PROP_TOOLS ? self->tools : ADW_BIN (self->designs_page),
                     g_value_get_object (value));
}

static void
ll_comparison_pane_class_init (LlComparisonPaneClass *class)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (class);

  G_OBJECT_CLASS (class)->set_property = ll_comparison_pane_set_property;
  g_object_class_install_property (
      G_OBJECT_CLASS (class), PROP_DESIGNS,
      g_param_spec_object ("designs", NULL, NULL, GTK_TYPE_WIDGET, G_PARAM_WRITABLE));
  g_object_class_install_property (
      G_OBJECT_CLASS (class), PROP_TOOLS,
      g_param_spec_object ("tools", NULL, NULL, GTK_TYPE_WIDGET, G_PARAM_WRITABLE));
  ll_plan_set_template (widget_class, "scenarios/ll-comparison-pane.ui");
  gtk_widget_class_bind_template_child (widget_class, LlComparisonPane, content);
  gtk_widget_class_bind_template_child (widget_class, LlComparisonPane, body);
  gtk_widget_class_bind_template_child (widget_class, LlComparisonPane, copy_button);
  gtk_widget_class_bind_template_child (widget_class, LlComparisonPane, designs_page);
  gtk_widget_class_bind_template_child (widget_class, LlComparisonPane, differences_page);
  gtk_widget_class_bind_template_child (widget_class, LlComparisonPane, blocking_page);
  gtk_widget_class_bind_template_child (widget_class, LlComparisonPane, designs_button);
  gtk_widget_class_bind_template_child (widget_class, LlComparisonPane, differences_button);
  gtk_widget_class_bind_template_child (widget_class, LlComparisonPane, blocking_button);
  gtk_widget_class_bind_template_child (widget_class, LlComparisonPane, differences);
  gtk_widget_class_bind_template_child (widget_class, LlComparisonPane, tools);
  gtk_widget_class_bind_template_child (widget_class, LlComparisonPane, sheet_window);
  gtk_widget_class_bind_template_child (widget_class, LlComparisonPane, caption);
  G_OBJECT_CLASS (class)->dispose = ll_comparison_pane_dispose;
  widget_class->get_request_mode = ll_comparison_pane_get_request_mode;
  widget_class->measure = ll_comparison_pane_measure;
  widget_class->size_allocate = ll_comparison_pane_size_allocate;
}

static void
ll_comparison_pane_init (LlComparisonPane *self)
{
  static const LlSheetSource source = { get_cell, refuse_edit };

  gtk_widget_init_template (GTK_WIDGET (self));
  self->chart = LL_CHART_AREA (ll_chart_area_new ());

  GtkWidget *buttons[] = { self->designs_button, self->differences_button, self->blocking_button };
  GtkWidget *pages[] = { self->designs_page, self->differences_page, self->blocking_page };

  for (Page page = 0; page < N_PAGES; page++)
    {
      self->buttons[page] = buttons[page];
      self->pages[page] = pages[page];
      gtk_widget_set_name (buttons[page], gtk_button_get_label (GTK_BUTTON (buttons[page])));
      g_signal_connect (buttons[page], "toggled", G_CALLBACK (on_page_toggled), self);
    }
  ll_set_accessible_label (self->chart, _ ("Scenarios chart"));
  gtk_box_append (GTK_BOX (self->body), ll_chart_pane_new (NULL, self->chart));
  self->sheet = ll_sheet_new (_ ("Blocking of each design"), &source, self,
                              ll_form_add_note (GTK_BOX (self->blocking_page), "error"));
  gtk_scrolled_window_set_child (self->sheet_window, GTK_WIDGET (self->sheet));
  self->strip = ll_notice_strip_new ();
  gtk_box_append (GTK_BOX (self->content), self->strip);
  g_signal_connect_swapped (self->copy_button, "clicked", G_CALLBACK (copy_table), self);
  arrange (self);
}

void
ll_comparison_pane_set_document (LlComparisonPane *self, LlDocument *document)
{
  g_set_object (&self->document, document);
}
