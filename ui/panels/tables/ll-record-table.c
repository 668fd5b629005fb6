/* A list of records, with a column for each field. */
#include "core/study/ll-record-words.h"
#include "ui/panels/parts/ll-local-number.h"
#include "ui/panels/tables/ll-path-picker.h"
#include "ui/panels/tables/ll-table-cell.h"
#include "ui/panels/tables/ll-table-part.h"

#define LETTER_WIDTH 7 /* px, of a title */

static guint
count_records (const LlTablePart *part)
{
  return ll_table_length (ll_table_part_in (part, part->session->value));
}

static JsonNode *
shown_value (const LlTablePart *part, guint row, const LlKey *field)
{
  return ll_table_member (ll_table_element (ll_table_part_in (part, part->session->value), row), field->name);
}

static char *
get_text (gpointer owner, guint row, guint column, gboolean exact, gboolean *faint)
{
  LlTablePart *part = owner;
  const LlTableSession *session = part->session;
  const LlKey *field = &part->key->fields[column];
  JsonNode *value = shown_value (part, row, field);
  gboolean no_paths = field->kind == LL_KEY_ID_PATHS && ll_table_length (value) == 0;

  *faint = session->is_default || value == NULL || no_paths;
  if (!exact && no_paths)
    return g_strdup (_ ("No paths yet"));
  if (!exact && value == NULL)
    return field->unset != NULL ? g_strdup (_ (field->unset))
                                : ll_local_value_text (field, ll_key_to_number (field, NULL));
  if (!exact && field->kind == LL_KEY_NUMBER && !field->whole)
    return g_strdup (ll_local_number_rounded (ll_key_to_number (field, value), 9).text);
  if (!exact && (field->kind == LL_KEY_ID || field->kind == LL_KEY_ID_PATHS))
    return ll_field_describe (field, value, session->study->network, session->node_index);
  return ll_table_cell_format (field, value, session->study->network, session->node_index);
}

/* An edit, with the part's list of records even if an object lacked it. */
static LlTableEdit *
begin (LlTablePart *part, JsonNode **records, GError **error)
{
  LlTableEdit *edit = ll_table_edit_begin (part->session, error);

  if (edit == NULL)
    return NULL;
  if (ll_table_part_in (part, edit->value) == NULL)
    ll_table_part_replace (part, edit, ll_table_list_new ());
  *records = ll_table_part_in (part, edit->value);
  return edit;
}

static gboolean
write_cell (LlTablePart *part, LlTableEdit *edit, guint row, const LlKey *field, const char *text,
            GError **error)
{
  JsonNode *record = ll_table_element (ll_table_part_in (part, edit->value), row);

  if (!ll_table_cell_parse (field, json_node_get_object (record), text, edit->study->network, error))
    {
      g_prefix_error (error, _ ("Row %u: "), row + 1);
      return FALSE;
    }
  return TRUE;
}

static const char *
id_at (const LlKey *field, JsonNode *records, guint row)
{
  return ll_json_get_string (ll_table_member (ll_table_element (records, row), field->name));
}

/* A row whose id changed was renamed, unless its old id is still in the table, as when pasted rows come in
 * another order. */
static gboolean
commit_cells (LlTablePart *part, LlTableEdit *edit, GError **error)
{
  const LlKey *field = ll_table_find_field (part->key, LL_KEY_ID);
  JsonNode *before = ll_table_part_in (part, part->session->value);
  JsonNode *after = ll_table_part_in (part, edit->value);

  for (guint row = 0; field != NULL && row < ll_table_length (before); row++)
    if (id_at (field, before, row) != NULL)
      g_hash_table_insert (edit->new_ids, g_strdup (id_at (field, before, row)),
                           g_strdup (id_at (field, after, row)));
  for (guint row = 0; field != NULL && row < ll_table_length (after); row++)
    if (id_at (field, after, row) != NULL)
      g_hash_table_remove (edit->new_ids, id_at (field, after, row));
  return ll_table_edit_commit (part->session, edit, error);
}

static gboolean
set_text (gpointer owner, guint row, guint column, const char *text, GError **error)
{
  LlTablePart *part = owner;
  JsonNode *records = NULL;
  g_autoptr (LlTableEdit) edit = begin (part, &records, error);

  return edit != NULL && write_cell (part, edit, row, &part->key->fields[column], text, error)
         && commit_cells (part, edit, error);
}

static gboolean
is_header (const LlKey *fields, char **cells)
{
  for (guint i = 0; cells[i] != NULL; i++)
    {
      g_autofree char *title = fields[i].name != NULL ? ll_key_title (&fields[i]) : NULL;

      if (title == NULL
          || (g_ascii_strcasecmp (cells[i], fields[i].name) != 0 && g_ascii_strcasecmp (cells[i], title) != 0
              && g_ascii_strcasecmp (cells[i], _ (fields[i].label)) != 0))
        return FALSE;
    }
  return TRUE;
}

static gboolean
has_only_numbers (const LlKey *key)
{
  for (const LlKey *field = key->fields; field->name != NULL; field++)
    if (field->kind != LL_KEY_NUMBER && field->kind != LL_KEY_NAME)
      return FALSE;
  return TRUE;
}

/* Rows past the end become new records. */
static gboolean
paste (gpointer owner, guint top, guint left, const char *text, GError **error)
{
  LlTablePart *part = owner;
  const LlKey *fields = part->key->fields + left;
  g_autoptr (GPtrArray) rows = ll_sheet_split_text (text, has_only_numbers (part->key));
  JsonNode *records = NULL;
  g_autoptr (LlTableEdit) edit = begin (part, &records, error);

  if (edit == NULL)
    return FALSE;
  if (rows->len > 1 && is_header (fields, rows->pdata[0]))
    g_ptr_array_remove_index (rows, 0);
  if (top + rows->len > ll_table_length (records))
    ll_table_add_records (part->key, records, top + rows->len - ll_table_length (records));
  for (guint row = 0; row < rows->len; row++)
    {
      char **cells = rows->pdata[row];

      if (g_strv_length (cells) > ll_keys_count (fields))
        return ll_bad_input (
            error, _ ("The pasted cells do not fit: they have %u columns, with room for %u from “%s” on."),
            g_strv_length (cells), ll_keys_count (fields), _ (fields->label));
      for (guint column = 0; cells[column] != NULL; column++)
        if (!write_cell (part, edit, top + row, &fields[column], cells[column], error))
          return FALSE;
    }
  return commit_cells (part, edit, error);
}

static gboolean
apply_picked (gpointer data, JsonNode *value, GError **error)
{
  LlTablePart *part = data;
  JsonNode *records = NULL;
  guint row = 0, column = 0;

  if (!ll_sheet_get_cursor (part->sheet, &row, &column))
    return ll_bad_input (error, _ ("That row is no longer in the table."));

  g_autoptr (LlTableEdit) edit = begin (part, &records, error);
  if (edit == NULL)
    return FALSE;
  json_object_set_member (json_node_get_object (ll_table_element (records, row)),
                          part->key->fields[column].name, json_node_copy (value));
  return ll_table_edit_commit (part->session, edit, error);
}

static void
open_picker (LlTablePart *part, const LlKey *field, JsonNode *value, LlPathPickedFunc picked)
{
  const LlStudy *study = part->session->study;
  const LlKey *other = field->refers_to != NULL ? ll_keys_find (study->model->keys, field->refers_to) : NULL;
  g_autoptr (JsonNode) records = other != NULL ? ll_table_session_get_referred (part->session, other) : NULL;
  LlPathDraft *draft = other != NULL ? ll_path_draft_new_of_records (study, other, records, value)
                                     : ll_path_draft_new_of_nodes (study, value);

  ll_path_picker_open (GTK_WIDGET (part->sheet), _ (field->label), draft, picked, part);
}

static void
pick (gpointer owner, guint row, guint column)
{
  LlTablePart *part = owner;
  const LlKey *field = &part->key->fields[column];

  open_picker (part, field, shown_value (part, row, field), apply_picked);
}

static gboolean
add_record (LlTablePart *part, JsonNode *path, GError **error)
{
  JsonNode *records = NULL;
  g_autoptr (LlTableEdit) edit = begin (part, &records, error);

  if (edit == NULL)
    return FALSE;
  ll_table_add_records (part->key, records, 1);
  if (path != NULL)
    json_object_set_member (json_node_get_object (ll_table_element (records, ll_table_length (records) - 1)),
                            ll_table_find_field (part->key, LL_KEY_NODE_PATH)->name, json_node_copy (path));
  return ll_table_edit_commit (part->session, edit, error);
}

static void
go_to_last (LlTablePart *part)
{
  ll_sheet_set_cursor (part->sheet, count_records (part) - 1, 0);
  gtk_widget_grab_focus (GTK_WIDGET (part->sheet));
}

/* The model knows best how to name a new path and what else it needs. */
static gboolean
add_with_path (gpointer data, JsonNode *path, GError **error)
{
  LlTablePart *part = data;
  g_autoptr (GArray) nodes = g_array_new (FALSE, FALSE, sizeof (guint));
  gboolean by_model = part->key == part->session->key && part->key->add_path != NULL;

  for (guint i = 0; i < ll_table_length (path); i++)
    {
      guint node =
          ll_node_index_lookup (part->session->node_index, json_node_get_string (ll_table_element (path, i)));

      by_model &= node != LL_NONE;
      g_array_append_val (nodes, node);
    }
  if (!(by_model ? ll_table_session_add_path (part->session, nodes, error) : add_record (part, path, error)))
    return FALSE;
  go_to_last (part);
  return TRUE;
}

static void
add (LlTablePart *part)
{
  const LlKey *path_field = ll_table_find_field (part->key, LL_KEY_NODE_PATH);
  g_autoptr (GError) error = NULL;

  ll_sheet_cancel_editing (part->sheet);
  if (path_field != NULL)
    open_picker (part, path_field, NULL, add_with_path);
  else if (add_record (part, NULL, &error))
    go_to_last (part);
  ll_note_set (part->error_note, error != NULL ? error->message : NULL);
}

static gboolean
remove_rows (LlTablePart *part, LlSheetArea area, GError **error)
{
  const LlKey *field = ll_table_find_field (part->key, LL_KEY_ID);
  JsonNode *records = NULL;
  g_autoptr (LlTableEdit) edit = begin (part, &records, error);

  if (edit == NULL)
    return FALSE;
  for (guint row = area.row + area.n_rows; row-- > area.row;)
    {
      if (field != NULL && id_at (field, records, row) != NULL)
        g_hash_table_insert (edit->new_ids, g_strdup (id_at (field, records, row)), NULL);
      json_array_remove_element (json_node_get_array (records), row);
    }
  return ll_table_edit_commit (part->session, edit, error);
}

static void
show_buttons (gpointer owner)
{
  LlTablePart *part = owner;
  guint most = part->key->max_records;

  gtk_widget_set_sensitive (part->add_button, most == 0 || count_records (part) < most);
  gtk_widget_set_sensitive (part->remove_button, ll_sheet_get_selection (part->sheet).n_rows > 0);
}

static void
remove_selected (gpointer owner)
{
  LlTablePart *part = owner;
  LlSheetArea area = ll_sheet_get_selection (part->sheet);
  g_autoptr (GError) error = NULL;

  ll_sheet_cancel_editing (part->sheet);
  if (area.n_rows > 0 && remove_rows (part, area, &error))
    ll_sheet_set_cursor (part->sheet, MIN (area.row, count_records (part) - 1), area.column);
  ll_note_set (part->error_note, error != NULL ? error->message : NULL);
}

static LlSheetColumn
describe_column (const LlKey *field)
{
  gboolean is_path = field->kind == LL_KEY_NODE_PATH || field->kind == LL_KEY_ID_PATHS;
  char *title = ll_key_title (field);
  int least = is_path                        ? 220
              : field->kind == LL_KEY_NUMBER ? (field->whole ? 70 : 136)
              : field->kind == LL_KEY_ID     ? 230
                                             : 140;

  return (LlSheetColumn){
    .title = title,
    .help = field->help != NULL ? _ (field->help) : NULL,
    .kind = is_path ? LL_CELL_PICKED : LL_CELL_TYPED,
    .numeric = field->kind == LL_KEY_NUMBER,
    .width = MAX (least, LETTER_WIDTH * ((int) g_utf8_strlen (title, -1) + 4)),
    .expands = is_path,
  };
}

static void
refresh (LlTablePart *part)
{
  GArray *columns = ll_sheet_columns_new ();

  for (const LlKey *field = part->key->fields; field->name != NULL; field++)
    ll_sheet_columns_add (columns, describe_column (field));
  ll_sheet_set_shape (part->sheet, columns, count_records (part), TRUE);
  show_buttons (part);
}

LlTablePart *
ll_record_table_add (GtkBox *box, LlTableSession *session, const LlKey *key)
{
  static const LlSheetSource source = { .get_text = get_text,
                                        .set_text = set_text,
                                        .paste = paste,
                                        .pick = pick,
                                        .remove_selected = remove_selected,
                                        .moved = show_buttons };
  LlTablePart *part = ll_table_part_add (box, session, key, &source);
  /* Translators: %s is what one row of a table is, such as "Lightpath". */
  g_autofree char *label =
      g_strdup_printf (_ ("Add %s"), key->record_label != NULL ? _ (key->record_label) : _ ("Row"));

  part->refresh = refresh;
  part->add_button = ll_form_add_button (part->buttons, label, G_CALLBACK (add), part);
  part->remove_button = ll_form_add_button (part->buttons, _ ("Remove"), G_CALLBACK (remove_selected), part);
  ll_form_set_help (part->remove_button, _ ("Remove the selected rows."));
  ll_form_add_label (part->buttons, _ ("Double-click a cell, or press Enter, to edit it."), "dim-label");
  return part;
}
