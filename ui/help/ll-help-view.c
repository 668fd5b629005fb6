#include "ui/help/ll-help-view.h"

/* A table's column asks for the width of its longest text, up to this many characters. */
#define LEAST_COLUMN_CHARS 16
#define MOST_COLUMN_CHARS 60

static gboolean
on_link (GtkWidget *label, const char *address)
{
  return g_uri_peek_scheme (address) == NULL && gtk_widget_activate_action (label, "help.go", "s", address);
}

static GtkWidget *
text_new (const LlHelpPage *page, const char *text, const char *style)
{
  g_autofree char *markup = ll_markdown_to_markup (text, ll_help_page_resolve, page);
  GtkWidget *label = g_object_new (GTK_TYPE_LABEL, "use-markup", TRUE, "label", markup, "xalign", 0.0,
                                   "yalign", 0.0, "wrap", TRUE, "wrap-mode", PANGO_WRAP_WORD_CHAR, NULL);

  if (style != NULL)
    gtk_widget_add_css_class (label, style);
  g_signal_connect (label, "activate-link", G_CALLBACK (on_link), NULL);
  return label;
}

static GtkWidget *
item_new (const LlHelpPage *page, const LlPassage *item)
{
  GtkBox *box = g_object_new (GTK_TYPE_BOX, "spacing", 6, "margin-start", 24 * (int) item->level, NULL);
  GtkWidget *text = text_new (page, item->text->str, NULL);

  gtk_widget_set_hexpand (text, TRUE);
  gtk_box_append (box, g_object_new (GTK_TYPE_LABEL, "label", item->bullet, "width-chars", 2, "xalign", 1.0,
                                     "yalign", 0.0, NULL));
  gtk_box_append (box, text);
  return GTK_WIDGET (box);
}

static GtkWidget *
code_new (const char *code)
{
  return g_object_new (GTK_TYPE_LABEL, "label", code, "xalign", 0.0, "selectable", TRUE, "wrap", TRUE,
                       "wrap-mode", PANGO_WRAP_WORD_CHAR, "css-classes",
                       (const char *[]){ "monospace", "help-code", NULL }, NULL);
}

static GtkWidget *
table_new (const LlHelpPage *page, const char *text)
{
  GtkGrid *grid = GTK_GRID (gtk_grid_new ());
  g_auto (GStrv) rows = g_strsplit (text, "\n", -1);

  gtk_widget_add_css_class (GTK_WIDGET (grid), "help-table");
  for (int row = 0; rows[row] != NULL; row++)
    {
      g_auto (GStrv) cells = ll_markdown_split_row (rows[row]);

      for (int column = 0; cells[column] != NULL; column++)
        {
          GtkLabel *cell = GTK_LABEL (text_new (page, cells[column], row == 0 ? "heading" : NULL));
          int length = (int) g_utf8_strlen (gtk_label_get_text (cell), -1);

          gtk_label_set_wrap_mode (cell,
                                   length > LEAST_COLUMN_CHARS ? PANGO_WRAP_WORD_CHAR : PANGO_WRAP_WORD);
          gtk_label_set_width_chars (cell, length > LEAST_COLUMN_CHARS ? LEAST_COLUMN_CHARS / 2 : -1);
          gtk_label_set_max_width_chars (cell, MOST_COLUMN_CHARS);
          gtk_widget_set_hexpand (GTK_WIDGET (cell), cells[column + 1] == NULL);
          gtk_grid_attach (grid, GTK_WIDGET (cell), column, row, 1, 1);
        }
    }
  return GTK_WIDGET (grid);
}

static GtkWidget *
picture_new (const LlHelpPage *page, const LlPassage *passage)
{
  g_autoptr (GBytes) bytes = ll_help_page_load_picture (page, passage);
  g_autoptr (GdkTexture) texture = bytes != NULL ? gdk_texture_new_from_bytes (bytes, NULL) : NULL;

  return g_object_new (GTK_TYPE_PICTURE, "paintable", texture, "alternative-text", passage->text->str,
                       "content-fit", GTK_CONTENT_FIT_SCALE_DOWN, "margin-top", 6, "margin-bottom", 6, NULL);
}

static GtkWidget *
passage_new (const LlHelpPage *page, const LlPassage *passage)
{
  const char *text = passage->text->str;

  switch (passage->kind)
    {
    case LL_PASSAGE_HEADING:
      return text_new (page, text,
                       passage->level == 1   ? "title-1"
                       : passage->level == 2 ? "title-3"
                                             : "heading");
    case LL_PASSAGE_ITEM:
      return item_new (page, passage);
    case LL_PASSAGE_CODE:
      return code_new (text);
    case LL_PASSAGE_TABLE:
      return table_new (page, text);
    case LL_PASSAGE_PICTURE:
      return picture_new (page, passage);
    default:
      return text_new (page, text, NULL);
    }
}

GtkWidget *
ll_help_view_new (const LlHelpPage *page)
{
  GtkWidget *box = gtk_box_new (GTK_ORIENTATION_VERTICAL, 10);

  gtk_widget_add_css_class (box, "help-page");
  for (guint i = 0; i < page->passages->len; i++)
    gtk_box_append (GTK_BOX (box), passage_new (page, g_ptr_array_index (page->passages, i)));
  return box;
}
