#include "ui/panels/inspector/ll-equipment-rows.h"

#include "core/base/ll-limits.h"
#include "core/study/ll-edit.h"
#include "core/study/ll-prices.h"

static const LlKey wavelengths_key = { .name = "wavelengths",
                                       .label = N_ ("Wavelengths"),
                                       .minimum = 1,
                                       .maximum = LL_MAX_LINK_WAVELENGTHS,
                                       .whole = TRUE };

static gboolean
apply_wavelengths (gpointer data, LlField *field, const char *text, GError **error)
{
  LlPage *page = data;
  const GArray *links = ll_document_get_selected_links (page->document);
  double wavelengths = 0;

  if (!ll_text_is_blank (text) && !ll_local_parse (&wavelengths_key, text, &wavelengths, error))
    return FALSE;

  LlStudy *edited = ll_study_copy (ll_page_study (page));
  for (guint i = 0; i < links->len; i++)
    ll_network_link (edited->network, g_array_index (links, guint, i))->wavelengths = (guint) wavelengths;
  ll_document_commit (page->document, edited, _ ("Change Wavelengths"));
  return TRUE;
}

static gboolean
apply_price (gpointer data, LlField *field, const char *text, GError **error)
{
  LlPage *page = data;
  const GArray *links = ll_document_get_selected_links (page->document);
  g_autoptr (LlStudy) edited = ll_study_copy (ll_page_study (page));
  g_autofree char *plain = ll_local_number_to_c (text);

  for (guint i = 0; i < links->len; i++)
    if (!ll_study_set_fibre_price (edited, ll_network_link (edited->network, g_array_index (links, guint, i)),
                                   plain, error))
      return FALSE;
  ll_document_commit (page->document, g_steal_pointer (&edited), _ ("Change Fibre Price"));
  return TRUE;
}

static void
on_toggled (GtkCheckButton *check, LlEquipmentRows *rows)
{
  LlDocument *document = rows->page->document;
  gboolean active = gtk_check_button_get_active (check);

  if (rows->refreshing)
    return;

  LlStudy *edited = ll_study_copy (ll_page_study (rows->page));
  const char *action =
      check == rows->converter
          ? ll_edit_set_converters (edited, ll_document_get_selected_nodes (document), active)
          : ll_edit_set_out_of_service (edited, ll_document_get_selected_links (document), active);

  ll_document_commit (document, edited, action);
}

static GtkCheckButton *
add_check (LlEquipmentRows *rows, const char *label, const char *help)
{
  GtkWidget *check = gtk_check_button_new_with_label (label);

  gtk_widget_set_name (check, label);
  ll_set_accessible_label (check, label);
  ll_form_set_help (check, help);
  g_signal_connect (check, "toggled", G_CALLBACK (on_toggled), rows);
  gtk_box_append (rows->page->box, check);
  return GTK_CHECK_BUTTON (check);
}

void
ll_equipment_rows_add (LlEquipmentRows *rows, LlPage *page)
{
  rows->page = page;
  rows->wavelengths = ll_field_add_row (page->box, _ (wavelengths_key.label), apply_wavelengths, page);
  gtk_editable_set_alignment (rows->wavelengths, 0.5F);
  gtk_widget_set_size_request (GTK_WIDGET (rows->wavelengths), 104, -1);
  ll_form_set_help (rows->wavelengths,
                    _ ("For a link with fewer wavelengths than the rest: it has only the lowest "
                       "this many. Leave it empty for all of them."));
  rows->price = ll_field_add_row (page->box, _ (ll_fibre_price_key.label), apply_price, page);
  gtk_editable_set_alignment (rows->price, 0.5F);
  gtk_widget_set_size_request (GTK_WIDGET (rows->price), 104, -1);
  ll_form_set_help (rows->price, _ (ll_fibre_price_key.help));
  rows->out_of_service =
      add_check (rows, _ ("Out of service"),
                 _ ("The link is cut. Its traffic goes round it, or is blocked if there is no path."));
  rows->converter =
      add_check (rows, _ ("Converter"), _ ("A call may change to any other wavelength at this node."));
}

static void
show_check (GtkCheckButton *check, guint n_set, guint n_selected, gboolean heeded)
{
  gtk_check_button_set_active (check, n_set > 0 && n_set == n_selected);
  gtk_check_button_set_inconsistent (check, n_set > 0 && n_set < n_selected);
  gtk_widget_set_visible (GTK_WIDGET (check), n_set > 0 || (heeded && n_selected > 0));
}

static void
show_wavelengths (LlField *field, const LlStudy *study, const GArray *links)
{
  double common = 0;

  for (guint i = 0; i < links->len; i++)
    {
      guint wavelengths = ll_network_link (study->network, g_array_index (links, guint, i))->wavelengths;

      common = i == 0 || wavelengths == common ? (double) wavelengths : NAN;
    }
  ll_field_show_number (field, common > 0 ? common : NAN);
  ll_field_set_placeholder (field, isnan (common) ? _ ("Mixed") : _ ("All"));
  gtk_widget_set_visible (gtk_widget_get_parent (GTK_WIDGET (field)),
                          common != 0 || (study->model->heeds_link_wavelengths && links->len > 0));
}

/* The study's price stands in for one that is not given. */
static void
show_price (LlField *field, const LlStudy *study, const GArray *links)
{
  const LlLink *first =
      links->len > 0 ? ll_network_link (study->network, g_array_index (links, guint, 0)) : NULL;
  double own = first != NULL ? first->fibre_price : NAN,
         price = first != NULL ? ll_study_fibre_price (study, first) : NAN;
  gboolean mixed = FALSE;

  for (guint i = 1; i < links->len; i++)
    {
      const LlLink *link = ll_network_link (study->network, g_array_index (links, guint, i));

      mixed |= !ll_same_number (own, link->fibre_price)
               || !ll_same_number (price, ll_study_fibre_price (study, link));
    }
  ll_field_show_number (field, mixed ? NAN : own);
  ll_field_set_placeholder (field, mixed           ? _ ("Mixed")
                                   : isnan (price) ? _ ("None")
                                                   : ll_local_number_rounded (price, 7).text);
  gtk_widget_set_visible (gtk_widget_get_parent (GTK_WIDGET (field)),
                          mixed || !isnan (own) || (study->model->takes_upgrades && links->len > 0));
}

void
ll_equipment_rows_refresh (LlEquipmentRows *rows)
{
  const LlStudy *study = ll_page_study (rows->page);
  const GArray *nodes = ll_document_get_selected_nodes (rows->page->document);
  const GArray *links = ll_document_get_selected_links (rows->page->document);

  rows->refreshing = TRUE;
  show_check (rows->converter, ll_network_count_converters (study->network, nodes), nodes->len,
              study->model->heeds_converters);
  show_check (rows->out_of_service, ll_network_count_out_of_service (study->network, links), links->len,
              study->model->reroutes);
  rows->refreshing = FALSE;
  show_wavelengths (rows->wavelengths, study, links);
  show_price (rows->price, study, links);
}
