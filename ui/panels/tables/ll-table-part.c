#include "ui/panels/tables/ll-table-part.h"

JsonNode *
ll_table_part_in (const LlTablePart *part, JsonNode *whole)
{
  return part->key == part->session->key ? whole : ll_table_member (whole, part->key->name);
}

void
ll_table_part_replace (const LlTablePart *part, LlTableEdit *edit, JsonNode *value)
{
  if (part->key != part->session->key)
    {
      json_object_set_member (json_node_get_object (edit->value), part->key->name, value);
      return;
    }
  json_node_unref (edit->value);
  edit->value = value;
}

LlTablePart *
ll_table_part_add (GtkBox *box, LlTableSession *session, const LlKey *key, const LlSheetSource *source)
{
  LlTablePart *part = g_new0 (LlTablePart, 1);
  GtkBox *root = ll_form_box_new (GTK_ORIENTATION_VERTICAL);
  GtkBox *bar = ll_form_box_new (GTK_ORIENTATION_HORIZONTAL);
  GtkWidget *scrolled = g_object_new (GTK_TYPE_SCROLLED_WINDOW, "has-frame", TRUE, "vexpand", TRUE,
                                      "min-content-height", 120, "overlay-scrolling", FALSE, NULL);

  part->session = session;
  part->key = key;
  part->buttons = ll_form_box_new (GTK_ORIENTATION_HORIZONTAL);
  gtk_widget_set_hexpand (GTK_WIDGET (part->buttons), TRUE);
  gtk_box_append (bar, GTK_WIDGET (part->buttons));
  gtk_box_append (root, GTK_WIDGET (bar));
  gtk_box_append (root, scrolled);
  part->error_note = ll_form_add_note (root, "error");
  part->sheet = ll_sheet_new (_ (key->label), source, part, part->error_note);
  gtk_scrolled_window_set_child (GTK_SCROLLED_WINDOW (scrolled), GTK_WIDGET (part->sheet));
  ll_form_set_help (ll_form_add_button (bar, _ ("Copy"), G_CALLBACK (ll_sheet_copy), part->sheet),
                    _ ("Copy the selected cells, or all if none is selected."));
  ll_form_set_help (ll_form_add_button (bar, _ ("Paste"), G_CALLBACK (ll_sheet_paste), part->sheet),
                    _ ("Paste cells from a spreadsheet, starting at the selected cell."));
  g_object_set_data_full (G_OBJECT (root), "ll-table-part", part, g_free);
  gtk_box_append (box, GTK_WIDGET (root));
  return part;
}
