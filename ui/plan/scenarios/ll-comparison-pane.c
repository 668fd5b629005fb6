#include "ui/plan/scenarios/ll-comparison-pane.h"

#include "ui/figure/chart/ll-chart-results.h"
#include "ui/figure/scenarios/ll-comparison-tables.h"
#include "ui/panels/parts/ll-sheet.h"
#include "ui/results/ll-chart-area.h"
#include "ui/results/ll-notice-strip.h"

#include <langinfo.h>

#define WIDE 960 /* px, from which the chart stands beside a table */
#define LEAST_CELL_CHARS 12
#define MOST_CELL_CHARS 44
#define CHAR_WIDTH 8    /* px, in the sheet */
#define CELL_PADDING 22 /* px */
#define LEAST_COLUMN_CHARS 5
#define MEASURED_ROWS 500

typedef enum
{
  PAGE_DIFFERENCES,
  PAGE_BLOCKING,
  PAGE_CHART,
  N_PAGES,
} Page;

struct _LlComparisonPane
{
  GtkWidget parent;

  LlDocument *document;
  LlComparisonDisplay *display; /* NULL at first */
  Page page;
  gboolean is_wide;
  guint arranging;

  GtkWidget *content, *buttons[N_PAGES], *pages[N_PAGES], *copy_button, *strip;
  AdwBin *differences;
  GtkLabel *caption;
  LlSheet *sheet;
};

G_DEFINE_FINAL_TYPE (LlComparisonPane, ll_comparison_pane, GTK_TYPE_WIDGET)

LlComparisonDisplay *
ll_comparison_display_new (const LlStudy *study, const LlResults *results)
{
  g_autoptr (LlComparison) comparison =
      ll_comparison_new (study, results, &(LlComparisonOptions){ .decimal_mark = nl_langinfo (RADIXCHAR) });
  LlComparisonDisplay display = {
    ll_comparison_differences_table (comparison),
    ll_comparison_blocking_table (comparison, LL_MARK_USERS),
    ll_comparison_describe_no_difference (comparison),
    ll_comparison_blocking_caption (comparison),
    g_ptr_array_ref (comparison->notices),
    ll_chart_from_results (study, results, TRUE),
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
  g_free (display);
}

static Page
page_in_front (LlComparisonPane *self)
{
  return self->is_wide && self->page == PAGE_CHART ? PAGE_DIFFERENCES : self->page;
}

static void
arrange (LlComparisonPane *self)
{
  Page front = page_in_front (self);

  for (Page page = 0; page < N_PAGES; page++)
    gtk_widget_set_visible (self->pages[page], page == front || (page == PAGE_CHART && self->is_wide));
  gtk_widget_set_visible (self->buttons[PAGE_CHART], !self->is_wide);
  gtk_widget_set_visible (self->copy_button, front != PAGE_CHART);
  gtk_toggle_button_set_active (GTK_TOGGLE_BUTTON (self->buttons[front]), TRUE);

  /* The notices are about the numbers. */
  ll_notice_strip_set_notices (
      LL_NOTICE_STRIP (self->strip), NULL,
      self->display != NULL && (front != PAGE_DIFFERENCES || self->is_wide) ? self->display->notices : NULL);
}

static void
on_page_toggled (GtkWidget *button, LlComparisonPane *self)
{
  for (Page page = 0; page < N_PAGES; page++)
    if (button == self->buttons[page] && gtk_toggle_button_get_active (GTK_TOGGLE_BUTTON (button))
        && page != page_in_front (self))
      {
        self->page = page;
        arrange (self);
      }
}

static void
copy_table (LlComparisonPane *self)
{
  if (self->display == NULL)
    return;

  g_autofree char *text = ll_text_table_to_csv (
      page_in_front (self) == PAGE_BLOCKING ? self->display->blocking : self->display->differences, '\t');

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
  LlChartArea *area = LL_CHART_AREA (self->pages[PAGE_CHART]);
  const LlChart *chart = self->display->chart;

  if (chart->summary.n_values > 0)
    ll_chart_area_set_chart (area, chart);
  else
    ll_chart_area_set_message (area, _ ("Nothing to Chart"),
                               chart->note != NULL ? chart->note
                                                   : _ ("Choose the chart on the Results page."));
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
  arrange (self);
  g_clear_pointer (&old, ll_comparison_display_free);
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

static GtkWidget *
blocking_page_new (LlComparisonPane *self)
{
  static const LlSheetSource source = { get_cell, refuse_edit };
  GtkBox *page = ll_form_box_new (GTK_ORIENTATION_VERTICAL);
  GtkLabel *error_note = ll_form_add_note (page, "error");

  self->sheet = ll_sheet_new (_ ("Blocking of each design"), &source, self, error_note);

  /* Scroll bars that stay tell of the designs that are out of sight. */
  gtk_box_append (page, g_object_new (GTK_TYPE_SCROLLED_WINDOW, "child", self->sheet, "has-frame", TRUE,
                                      "overlay-scrolling", FALSE, NULL));
  self->caption = ll_form_add_label (page, "", "caption");
  g_object_set (self->caption, "lines", 4, "ellipsize", PANGO_ELLIPSIZE_END, NULL);
  return GTK_WIDGET (page);
}

static GtkWidget *
differences_page_new (LlComparisonPane *self)
{
  GtkWidget *page = g_object_new (GTK_TYPE_SCROLLED_WINDOW, "focusable", TRUE, "hexpand", TRUE, "vexpand",
                                  TRUE, "overlay-scrolling", FALSE, NULL);

  self->differences = ADW_BIN (adw_bin_new ());
  gtk_widget_add_css_class (GTK_WIDGET (self->differences), "ll-snug");
  gtk_scrolled_window_set_child (GTK_SCROLLED_WINDOW (page), GTK_WIDGET (self->differences));
  ll_set_accessible_label (page, _ ("What differs"));
  return page;
}

static GtkWidget *
bar_new (LlComparisonPane *self)
{
  const char *const labels[N_PAGES] = { _ ("Differences"), _ ("Blocking"), _ ("Chart") };
  GtkBox *bar = ll_form_box_new (GTK_ORIENTATION_HORIZONTAL);
  GtkWidget *linked = g_object_new (GTK_TYPE_BOX, "hexpand", TRUE, NULL);

  gtk_widget_add_css_class (linked, "linked");
  for (Page page = 0; page < N_PAGES; page++)
    {
      self->buttons[page] = g_object_new (GTK_TYPE_TOGGLE_BUTTON, "label", labels[page], "name", labels[page],
                                          "group", page > 0 ? self->buttons[0] : NULL, NULL);
      g_signal_connect (self->buttons[page], "toggled", G_CALLBACK (on_page_toggled), self);
      gtk_box_append (GTK_BOX (linked), self->buttons[page]);
    }
  gtk_box_append (bar, linked);
  self->copy_button = ll_form_add_button (bar, _ ("Copy Table"), G_CALLBACK (copy_table), self);
  return GTK_WIDGET (bar);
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
ll_comparison_pane_class_init (LlComparisonPaneClass *class)
{
  G_OBJECT_CLASS (class)->dispose = ll_comparison_pane_dispose;
  GTK_WIDGET_CLASS (class)->get_request_mode = ll_comparison_pane_get_request_mode;
  GTK_WIDGET_CLASS (class)->measure = ll_comparison_pane_measure;
  GTK_WIDGET_CLASS (class)->size_allocate = ll_comparison_pane_size_allocate;
}

static void
ll_comparison_pane_init (LlComparisonPane *self)
{
  GtkBox *content = ll_form_box_new (GTK_ORIENTATION_VERTICAL);
  GtkBox *pages = g_object_new (GTK_TYPE_BOX, "spacing", 12, "homogeneous", TRUE, "vexpand", TRUE, NULL);

  self->content = GTK_WIDGET (content);
  self->pages[PAGE_DIFFERENCES] = differences_page_new (self);
  self->pages[PAGE_BLOCKING] = blocking_page_new (self);
  self->pages[PAGE_CHART] = ll_chart_area_new ();
  ll_set_accessible_label (self->pages[PAGE_CHART], _ ("Scenarios chart"));
  for (Page page = 0; page < N_PAGES; page++)
    gtk_box_append (pages, self->pages[page]);
  self->strip = ll_notice_strip_new ();

  gtk_box_append (content, bar_new (self));
  gtk_box_append (content, GTK_WIDGET (pages));
  gtk_box_append (content, self->strip);
  gtk_widget_add_css_class (self->content, "ll-snug");
  gtk_widget_set_parent (self->content, GTK_WIDGET (self));
  gtk_widget_set_hexpand (GTK_WIDGET (self), TRUE);
  arrange (self);
}

GtkWidget *
ll_comparison_pane_new (LlDocument *document)
{
  LlComparisonPane *self = g_object_new (LL_TYPE_COMPARISON_PANE, NULL);

  self->document = g_object_ref (document);
  return GTK_WIDGET (self);
}
