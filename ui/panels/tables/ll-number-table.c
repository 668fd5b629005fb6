/* A vector or a matrix. */
#include "ui/panels/parts/ll-local-number.h"
#include "ui/panels/tables/ll-table-part.h"

#define SHOWN_DIGITS 5

static JsonNode *
shown_table (const LlTablePart *part)
{
  return ll_table_part_in (part, part->session->value);
}

static JsonNode *
cell_of (const LlKey *key, JsonNode *table, guint row, guint column)
{
  JsonNode *element = ll_table_element (table, row);

  return key->kind == LL_KEY_MATRIX ? ll_table_element (element, column) : element;
}

static char *
get_text (gpointer owner, guint row, guint column, gboolean exact, gboolean *faint)
{
  LlTablePart *part = owner;
  double value = NAN;

  ll_json_get_number (cell_of (part->key, shown_table (part), row, column), &value);
  *faint = part->session->is_default;
  if (exact || part->key->whole || part->key->kind == LL_KEY_VECTOR)
    return g_strdup (ll_local_number (value).text);
  return g_strdup (ll_local_number_rounded (value, SHOWN_DIGITS).text);
}

/* An edit whose table has @size, with every row whole. */
static LlTableEdit *
begin_at_size (LlTablePart *part, LlTableSize size, GError **error)
{
  LlTableEdit *edit = ll_table_edit_begin (part->session, error);

  if (edit != NULL)
    ll_table_part_replace (part, edit,
                           ll_table_resize (part->key, ll_table_part_in (part, edit->value), size));
  return edit;
}

static gboolean
write_cell (LlTablePart *part, LlTableEdit *edit, guint row, guint column, const char *text, GError **error)
{
  double value = 0;

  if (!ll_local_parse (part->key, text, &value, error))
    {
      if (part->key->kind == LL_KEY_MATRIX)
        g_prefix_error (error, _ ("Row %u, column %u: "), row + 1, column + 1);
      else
        g_prefix_error (error, _ ("Row %u: "), row + 1);
      return FALSE;
    }
  json_node_set_double (cell_of (part->key, ll_table_part_in (part, edit->value), row, column), value);
  return TRUE;
}

static gboolean
fill (LlTablePart *part, LlSheetArea area, const char *text, GError **error)
{
  g_autoptr (LlTableEdit) edit = begin_at_size (part, ll_table_size (part->key, shown_table (part)), error);

  if (edit == NULL)
    return FALSE;
  for (guint row = area.row; row < area.row + area.n_rows; row++)
    for (guint column = area.column; column < area.column + area.n_columns; column++)
      if (!write_cell (part, edit, row, column, text, error))
        return FALSE;
  return ll_table_edit_commit (part->session, edit, error);
}

static gboolean
set_text (gpointer owner, guint row, guint column, const char *text, GError **error)
{
  return fill (owner, (LlSheetArea){ row, column, 1, 1 }, text, error);
}

/* A vector may be pasted as a row. */
static void
stand_up (GPtrArray *rows)
{
  g_auto (GStrv) cells = g_ptr_array_steal_index (rows, 0);

  for (char **cell = cells; *cell != NULL; cell++)
    g_ptr_array_add (rows, g_strdupv ((char *[]){ *cell, NULL }));
}

static gboolean
paste_block (LlTablePart *part, guint top, guint left, const GPtrArray *rows, GError **error)
{
  const LlKey *key = part->key;
  LlTableSize size = ll_table_size (key, shown_table (part));
  LlTableSize wanted = ll_table_wanted_size (part->session->study, key, shown_table (part));
  LlTableSize block = { rows->len, 0 };

  for (guint row = 0; row < rows->len; row++)
    block.columns = MAX (block.columns, g_strv_length (rows->pdata[row]));

  /* A whole table goes in whole, wherever the cursor is. */
  if (block.rows == wanted.rows && block.columns == wanted.columns)
    {
      size = wanted;
      top = left = 0;
    }
  if (key->rows_key == NULL)
    size.rows = MAX (size.rows, top + block.rows);
  if (key->columns_key == NULL && key->kind == LL_KEY_MATRIX)
    size.columns = MAX (size.columns, left + block.columns);
  if (top + block.rows > size.rows || left + block.columns > size.columns)
    return ll_bad_input (error,
                         _ ("The %u × %u pasted cells do not fit a table of %u × %u from row %u, column %u."),
                         block.rows, block.columns, size.rows, size.columns, top + 1, left + 1);

  g_autoptr (LlTableEdit) edit = begin_at_size (part, size, error);
  if (edit == NULL)
    return FALSE;
  for (guint row = 0; row < rows->len; row++)
    for (guint column = 0, count = g_strv_length (rows->pdata[row]); column < block.columns; column++)
      if (!write_cell (part, edit, top + row, left + column,
                       column < count ? ((char **) rows->pdata[row])[column] : "", error))
        return FALSE;
  return ll_table_edit_commit (part->session, edit, error);
}

static gboolean
paste (gpointer owner, guint row, guint column, const char *text, GError **error)
{
  LlTablePart *part = owner;
  g_autoptr (GPtrArray) rows = ll_sheet_split_text (text, TRUE);
  LlSheetArea selection = ll_sheet_get_selection (part->sheet);
  char **first = rows->pdata[0];

  if (rows->len == 1 && first[1] == NULL && selection.n_rows > 0)
    return fill (part, selection, first[0], error);
  if (rows->len == 1 && part->key->kind == LL_KEY_VECTOR)
    stand_up (rows);
  return paste_block (part, row, column, rows, error);
}

static void
resize (LlTablePart *part)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (LlTableEdit) edit = begin_at_size (
      part, ll_table_wanted_size (part->session->study, part->key, shown_table (part)), &error);

  if (edit != NULL)
    ll_table_edit_commit (part->session, edit, &error);
  ll_note_set (part->error_note, error != NULL ? error->message : NULL);
}

static void
show_resize_button (LlTablePart *part)
{
  LlTableSize wanted = ll_table_wanted_size (part->session->study, part->key, shown_table (part));
  g_autofree char *label = part->key->kind == LL_KEY_MATRIX
                               ? g_strdup_printf (_ ("Resize to %u × %u"), wanted.rows, wanted.columns)
                               : g_strdup_printf (_ ("Resize to %u"), wanted.rows);

  gtk_button_set_label (GTK_BUTTON (part->resize_button), label);
  gtk_widget_set_visible (part->resize_button,
                          !part->session->is_default
                              && !ll_table_has_size (part->key, shown_table (part), wanted));
}

static void
refresh (LlTablePart *part)
{
  const LlKey *key = part->key;
  LlTableSize size = ll_table_size (key, shown_table (part));
  GArray *columns = ll_sheet_columns_new ();

  for (guint column = 0; column < size.columns; column++)
    {
      gboolean alone = key->kind == LL_KEY_VECTOR;

      ll_sheet_columns_add (columns,
                            (LlSheetColumn){
                                .title = alone ? ll_key_title (key) : g_strdup_printf ("%u", column + 1),
                                .kind = LL_CELL_TYPED,
                                .numeric = TRUE,
                                .width = alone        ? 240
                                         : key->whole ? 64
                                                      : 104,
                            });
    }
  ll_sheet_set_shape (part->sheet, columns, size.rows, TRUE);
  show_resize_button (part);
}

static void
add_axes (LlTablePart *part)
{
  const LlKey *keys = part->session->study->model->keys;
  const LlKey *rows = part->key->rows_key != NULL ? ll_keys_find (keys, part->key->rows_key) : NULL;
  const LlKey *columns = part->key->columns_key != NULL ? ll_keys_find (keys, part->key->columns_key) : NULL;

  if (rows == NULL)
    return;

  g_autofree char *text =
      columns != NULL ? g_strdup_printf (_ ("Rows: %s. Columns: %s."), _ (rows->label), _ (columns->label))
                      : g_strdup_printf (_ ("Rows: %s."), _ (rows->label));
  ll_form_add_label (part->buttons, text, "dim-label");
}

LlTablePart *
ll_number_table_add (GtkBox *box, LlTableSession *session, const LlKey *key)
{
  static const LlSheetSource source = { .get_text = get_text, .set_text = set_text, .paste = paste };
  LlTablePart *part = ll_table_part_add (box, session, key, &source);

  part->refresh = refresh;
  add_axes (part);
  part->resize_button = ll_form_add_button (part->buttons, _ ("Resize"), G_CALLBACK (resize), part);
  gtk_widget_add_css_class (part->resize_button, "suggested-action");
  ll_form_set_help (part->resize_button,
                    _ ("Cut the table to size, or extend it by repeating its last row and column."));
  return part;
}
