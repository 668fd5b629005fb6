#include "ui/plan/forecast/ll-bill.h"

#include "ui/export/ll-figure-send.h"
#include "ui/panels/parts/ll-form.h"
#include "ui/plan/ll-plan-template.h"

#define MOST_LINES 200         /* a copy or an export has all */
#define PURCHASE "ll-purchase" /* on a row: borrowed from the forecast */

struct _LlBill
{
  GtkBox parent_instance;

  LlDocument *document; /* borrowed from the page */
  LlForecast *forecast; /* may be NULL */
  LlNetwork *network;   /* whose names are shown */

  /* From the template. */
  GtkLabel *total;
  AdwBin *actions_slot;
  GtkListBox *rows;
};

G_DEFINE_FINAL_TYPE (LlBill, ll_bill, GTK_TYPE_BOX)

static guint year_chosen_signal;

/* @middle and @price may be NULL. */
static GtkWidget *
add_row (LlBill *self, const char *name, const char *middle, const char *price)
{
  GtkBox *cells = g_object_new (GTK_TYPE_BOX, "spacing", 12, NULL);
  GtkWidget *row = g_object_new (GTK_TYPE_LIST_BOX_ROW, "child", cells, NULL);
  g_autofree char *spoken = g_strjoin ("; ", name, middle != NULL ? middle : "", price, NULL);

  ll_form_add_label (cells, name, NULL);
  if (middle != NULL)
    gtk_box_append (cells, g_object_new (GTK_TYPE_LABEL, "label", middle, "css-classes",
                                         (const char *[]){ "dim-label", NULL }, NULL));
  if (price != NULL)
    gtk_box_append (cells, g_object_new (GTK_TYPE_LABEL, "label", price, "xalign", 1.0, "width-chars", 11,
                                         "ellipsize", PANGO_ELLIPSIZE_END, "css-classes",
                                         (const char *[]){ "numeric", NULL }, NULL));
  ll_set_accessible_label (row, spoken);
  gtk_list_box_append (self->rows, row);
  return row;
}

static char *
price_text (LlBill *self, double price)
{
  return self->forecast->terms.priced ? ll_terms_price_text (&self->forecast->terms, price, LL_MARK_USERS)
                                      : NULL;
}

static void
add_year (LlBill *self, guint year)
{
  g_autofree char *when = ll_terms_year_text (&self->forecast->terms, year);
  g_autofree char *price = price_text (self, ll_purchases_cost (self->forecast->purchases, year, year));
  GtkWidget *row = add_row (self, when, NULL, price);

  g_object_set (row, "activatable", FALSE, "focusable", FALSE, NULL);
  gtk_widget_add_css_class (row, "heading");
}

static void
add_purchase (LlBill *self, const LlPurchase *purchase)
{
  g_autofree char *place = ll_purchase_name_place (purchase, self->network);
  g_autofree char *what =
      ll_purchase_count_text (purchase->kind, purchase->count, self->forecast->base.part.model);
  g_autofree char *price = price_text (self, purchase->count * purchase->price);
  gboolean has_place = place[0] != '\0';

  g_object_set_data (G_OBJECT (add_row (self, has_place ? place : what, has_place ? what : NULL, price)),
                     PURCHASE, (gpointer) purchase);
}

static void
fill (LlBill *self)
{
  const GArray *purchases = self->forecast->purchases;
  g_autofree char *total = ll_forecast_total_text (self->forecast, LL_MARK_USERS);
  g_autofree char *heading = g_strdup_printf (_ ("To buy: %s"), total);

  gtk_label_set_text (self->total, heading);
  for (guint i = 0; i < MIN (purchases->len, MOST_LINES); i++)
    {
      const LlPurchase *purchase = ll_purchase_at (purchases, i);

      if (i == 0 || purchase->year != ll_purchase_at (purchases, i - 1)->year)
        add_year (self, purchase->year);
      add_purchase (self, purchase);
    }
  if (purchases->len > MOST_LINES)
    g_object_set (add_row (self, _ ("Copy or export the bill to see the rest."), NULL, NULL), "activatable",
                  FALSE, NULL);
}

void
ll_bill_show (LlBill *self, const LlForecast *forecast)
{
  const LlNetwork *network = ll_document_get_study (self->document)->network;

  gtk_widget_set_visible (GTK_WIDGET (self), forecast != NULL && forecast->purchases->len > 0);
  if (forecast == self->forecast && network == self->network)
    return;
  for (GtkWidget *row; (row = gtk_widget_get_first_child (GTK_WIDGET (self->rows))) != NULL;)
    gtk_list_box_remove (self->rows, row);
  g_clear_pointer (&self->forecast, ll_part_unref);
  g_clear_pointer (&self->network, ll_network_unref);
  if (forecast == NULL)
    return;
  self->forecast = ll_part_ref (forecast);
  self->network = ll_network_ref (network);
  fill (self);
}

static void
on_row_activated (LlBill *self, GObject *row)
{
  const LlPurchase *purchase = g_object_get_data (row, PURCHASE);
  g_autoptr (LlLinkFinder) finder = ll_link_finder_new (self->network);
  g_autoptr (GArray) chosen = g_array_new (FALSE, FALSE, sizeof (guint));
  gboolean is_fibre = purchase->kind == LL_PURCHASE_FIBRE;
  guint year = purchase->year, position = LL_NONE;

  if (purchase->ends.source != NULL)
    position = is_fibre ? ll_link_finder_find (finder, &purchase->ends)
                        : ll_network_find_node (self->network, purchase->ends.source);
  if (position != LL_NONE)
    g_array_append_val (chosen, position);
  ll_document_select (self->document, is_fibre ? NULL : chosen, is_fibre ? chosen : NULL);
  g_signal_emit (self, year_chosen_signal, 0, year);
}

static void
copy_bill (LlBill *self)
{
  g_autoptr (LlTextTable) table =
      ll_forecast_tabulate_bill (self->forecast, self->network, LL_MARK_USERS, NULL);
  g_autofree char *text = ll_text_table_to_csv (table, '\t');

  gdk_clipboard_set_text (gtk_widget_get_clipboard (GTK_WIDGET (self)), text);
  ll_document_tell (self->document, _ ("Copied the bill of materials"));
}

static void
export_to_chosen (GtkWidget *bill, GFile *file, gpointer data)
{
  LlDocument *document = LL_BILL (bill)->document;
  LlExport export = { LL_EXPORT_BILL, (LlStudy *) ll_document_get_study (document), .is_documents = TRUE };

  ll_export_send_to_file (GTK_WINDOW (gtk_widget_get_root (bill)), document, &export, file);
}

static void
choose_file (LlBill *self)
{
  ll_choose_file_to_save (GTK_WIDGET (self), _ ("Export the Bill of Materials"), "bill.csv", export_to_chosen,
                          NULL);
}

static void
ll_bill_finalize (GObject *object)
{
  LlBill *self = LL_BILL (object);

  g_clear_pointer (&self->forecast, ll_part_unref);
  g_clear_pointer (&self->network, ll_network_unref);
  G_OBJECT_CLASS (ll_bill_parent_class)->finalize (object);
}

static void
ll_bill_class_init (LlBillClass *class)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (class);

  G_OBJECT_CLASS (class)->finalize = ll_bill_finalize;
  year_chosen_signal = g_signal_new ("year-chosen", LL_TYPE_BILL, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                                     G_TYPE_NONE, 1, G_TYPE_UINT);
  ll_plan_set_template (widget_class, "forecast/ll-bill.ui");
  gtk_widget_class_bind_template_child (widget_class, LlBill, total);
  gtk_widget_class_bind_template_child (widget_class, LlBill, actions_slot);
  gtk_widget_class_bind_template_child (widget_class, LlBill, rows);
  gtk_widget_class_bind_template_callback (widget_class, on_row_activated);
  gtk_widget_class_bind_template_callback (widget_class, copy_bill);
  gtk_widget_class_bind_template_callback (widget_class, choose_file);
}

static void
ll_bill_init (LlBill *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}

LlBill *
ll_bill_new (LlDocument *document, GtkWidget *actions)
{
  LlBill *self = g_object_new (LL_TYPE_BILL, NULL);

  self->document = document;
  adw_bin_set_child (self->actions_slot, actions);
  return self;
}
