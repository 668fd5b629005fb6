/* The sheet's keys, pointer, cell editor and clipboard. */
#include "ui/panels/parts/ll-job.h"
#include "ui/panels/parts/ll-local-number.h"
#include "ui/panels/parts/ll-sheet-private.h"

/* More would hold up the window. */
#define MAX_COPIED_CELLS 500000

static char *
exact_text (LlSheet *self, guint row, guint column)
{
  gboolean faint = FALSE;

  return self->source->get_text (self->owner, row, column, TRUE, &faint);
}

void
ll_sheet_cancel_editing (LlSheet *self)
{
  if (self->edited_from == NULL)
    return;
  g_clear_pointer (&self->edited_from, g_free);
  if (gtk_widget_get_focus_child (GTK_WIDGET (self)) != NULL)
    gtk_widget_grab_focus (GTK_WIDGET (self));
  gtk_widget_set_visible (self->editor, FALSE);
  gtk_widget_remove_css_class (self->editor, "error");
  ll_note_set (self->error_note, NULL);
}

/* Leaves the editor open. */
static gboolean
apply_editor (LlSheet *self)
{
  g_autofree char *text = g_strdup (gtk_editable_get_text (GTK_EDITABLE (self->editor)));
  g_autoptr (GError) error = NULL;

  if (self->edited_from == NULL || g_str_equal (text, self->edited_from))
    return TRUE;
  if (!self->source->set_text (self->owner, self->cursor.row, self->cursor.column, text, &error))
    {
      gtk_widget_add_css_class (self->editor, "error");
      ll_note_set (self->error_note, error->message);
      return FALSE;
    }
  if (self->edited_from != NULL)
    {
      g_free (self->edited_from);
      self->edited_from = g_steal_pointer (&text);
    }
  return TRUE;
}

static gboolean
finish_editing (LlSheet *self)
{
  if (!apply_editor (self))
    return FALSE;
  ll_sheet_cancel_editing (self);
  return TRUE;
}

/* @typed replaces the cell's text; NULL selects it. */
static void
begin_editing (LlSheet *self, const char *typed)
{
  if (self->cursor.row == LL_NONE || self->edited_from != NULL)
    return;

  const LlSheetColumn *column = ll_sheet_column (self, self->cursor.column);
  if (column->kind == LL_CELL_PICKED)
    self->source->pick (self->owner, self->cursor.row, self->cursor.column);
  if (column->kind != LL_CELL_TYPED)
    return;

  GtkEditable *editable = GTK_EDITABLE (self->editor);
  self->edited_from = exact_text (self, self->cursor.row, self->cursor.column);
  self->reveal_cursor = TRUE;
  ll_note_set (self->error_note, NULL);
  ll_set_accessible_label (self->editor, column->title);
  gtk_editable_set_text (editable, typed != NULL ? typed : self->edited_from);
  gtk_editable_set_alignment (editable, column->numeric);
  gtk_widget_set_visible (self->editor, TRUE);
  gtk_widget_grab_focus (self->editor);

  /* Selected backwards, so that a long number shows its start. */
  gtk_editable_select_region (editable, -1, typed != NULL ? -1 : 0);
}

void
ll_sheet_edit (LlSheet *self)
{
  begin_editing (self, NULL);
}

static void
move_to (LlSheet *self, gint64 row, gint64 column, gboolean extend)
{
  LlCell anchor = self->anchor;

  self->n_tabbed = 0;
  if (self->n_rows == 0 || self->columns->len == 0)
    return;
  ll_sheet_set_cursor (self, (guint) CLAMP (row, 0, (gint64) self->n_rows - 1),
                       (guint) CLAMP (column, 0, (gint64) self->n_fitting - 1));
  if (extend && anchor.row != LL_NONE)
    self->anchor = anchor;
  if (self->source->moved != NULL)
    self->source->moved (self->owner);
}

static void
move_by (LlSheet *self, gint64 rows, gint64 columns, gboolean extend)
{
  move_to (self, self->cursor.row == LL_NONE ? 0 : self->cursor.row + rows, self->cursor.column + columns,
           extend);
}

static gboolean
looks_like_formula (const char *text)
{
  char *end = NULL;

  if (text[0] != '+' && text[0] != '-')
    return text[0] == '=' || text[0] == '@';
  g_strtod (text, &end);
  return end == text || end[strspn (end, " %")] != '\0';
}

void
ll_sheet_copy (LlSheet *self)
{
  LlSheetArea area = ll_sheet_get_selection (self);

  if (!self->numbered || area.n_rows == 0)
    area = (LlSheetArea){ area.row, 0, area.n_rows > 0 ? area.n_rows : self->n_rows, self->columns->len };
  while (area.n_columns > 0 && ll_sheet_column (self, area.column + area.n_columns - 1)->derived)
    area.n_columns--;
  if ((guint64) area.n_rows * area.n_columns > MAX_COPIED_CELLS)
    {
      ll_note_set (self->error_note, _ ("That is too much to copy. Select fewer rows."));
      return;
    }

  g_autoptr (GString) copied = g_string_new (NULL);
  for (guint row = 0; row < area.n_rows; row++)
    for (guint column = 0; column < area.n_columns; column++)
      {
        g_autofree char *text = exact_text (self, area.row + row, area.column + column);

        /* What cannot be pasted back is bound for a spreadsheet. */
        if (self->source->paste == NULL && looks_like_formula (text))
          g_string_append_c (copied, '\'');
        g_string_append (copied, g_strdelimit (text, "\t\r\n", ' '));
        g_string_append_c (copied, column + 1 < area.n_columns ? '\t' : '\n');
      }
  gdk_clipboard_set_text (gtk_widget_get_clipboard (GTK_WIDGET (self)), copied->str);
}

static void
on_clipboard_read (GObject *clipboard, GAsyncResult *result, gpointer data)
{
  g_autoptr (LlSheet) self = data;
  g_autoptr (GError) error = NULL;
  g_autofree char *text = gdk_clipboard_read_text_finish (GDK_CLIPBOARD (clipboard), result, &error);

  if (g_error_matches (error, G_IO_ERROR, G_IO_ERROR_CANCELLED) || !gtk_widget_get_mapped (GTK_WIDGET (self)))
    return;
  g_clear_error (&error);
  ll_sheet_cancel_editing (self);
  ll_note_set (self->error_note, NULL);

  LlSheetArea area = ll_sheet_get_selection (self);
  if (text == NULL || ll_text_is_blank (text))
    ll_note_set (self->error_note,
                 _ ("There is no text to paste. Copy some cells from a spreadsheet first."));
  else if (!self->source->paste (self->owner, area.row, area.column, text, &error))
    ll_note_set (self->error_note, error->message);
}

void
ll_sheet_paste (LlSheet *self)
{
  if (self->source->paste == NULL)
    return;
  ll_job_cancel (&self->pasting);
  self->pasting = g_cancellable_new ();
  gdk_clipboard_read_text_async (gtk_widget_get_clipboard (GTK_WIDGET (self)), self->pasting,
                                 on_clipboard_read, g_object_ref (self));
}

GPtrArray *
ll_sheet_split_text (const char *text, gboolean numbers_only)
{
  const char *separator = strchr (text, '\t') != NULL || !numbers_only               ? "\t"
                          : strchr (text, ';') != NULL                               ? ";"
                          : strchr (text, ',') != NULL && !ll_local_mark_is_comma () ? ","
                                                                                     : " ";
  g_autoptr (GRegex) spaces = g_regex_new (" +", 0, 0, NULL);
  g_autoptr (GString) plain = g_string_new (text);
  GPtrArray *rows = g_ptr_array_new_with_free_func ((GDestroyNotify) g_strfreev);
  guint n_filled = 0;

  if (strchr (text, '\n') == NULL)
    g_strdelimit (plain->str, "\r", '\n');
  for (char *line = plain->str, *next = NULL; line != NULL; line = next)
    {
      next = strchr (line, '\n');
      if (next != NULL)
        *next++ = '\0';

      gboolean blank = ll_text_is_blank (line);
      if (blank && rows->len == 0)
        continue;

      GStrv cells = blank               ? g_strdupv ((char *[]){ (char[]){ "" }, NULL })
                    : *separator == ' ' ? g_regex_split (spaces, g_strstrip (line), 0)
                                        : g_strsplit (line, separator, -1);
      for (char **cell = cells; *cell != NULL; cell++)
        g_strstrip (*cell);
      g_ptr_array_add (rows, cells);
      n_filled = blank ? n_filled : rows->len;
    }
  g_ptr_array_set_size (rows, (int) n_filled);
  return rows;
}

static gboolean
handle_editor_key (LlSheet *self, guint keyval)
{
  int rows = keyval == GDK_KEY_Up ? -1 : keyval == GDK_KEY_Down;
  int columns = keyval == GDK_KEY_ISO_Left_Tab ? -1 : keyval == GDK_KEY_Tab;

  if (keyval == GDK_KEY_Escape)
    ll_sheet_cancel_editing (self);
  else if (rows == 0 && columns == 0)
    return GDK_EVENT_PROPAGATE;
  else if (finish_editing (self))
    {
      guint first = self->cursor.column - MIN (self->n_tabbed, self->cursor.column);

      move_by (self, rows, columns, FALSE);
      self->n_tabbed = columns != 0 && self->cursor.column > first ? self->cursor.column - first : 0;
    }
  return GDK_EVENT_STOP;
}

static gboolean
handle_movement (LlSheet *self, guint keyval, GdkModifierType state)
{
  gboolean extend = (state & GDK_SHIFT_MASK) != 0;
  gint64 far = G_MAXINT;
  gint64 step = state & GDK_CONTROL_MASK ? far : 1;
  gint64 page = MAX (gtk_widget_get_height (GTK_WIDGET (self)) / self->row_height - 2, 1);
  gint64 end_rows = state & GDK_CONTROL_MASK ? far : 0;
  const struct
  {
    guint keyval;
    gint64 rows, columns;
  } moves[] = {
    { GDK_KEY_Up, -step, 0 },          { GDK_KEY_Down, step, 0 },      { GDK_KEY_Left, 0, -step },
    { GDK_KEY_Right, 0, step },        { GDK_KEY_Page_Up, -page, 0 },  { GDK_KEY_Page_Down, page, 0 },
    { GDK_KEY_Home, -end_rows, -far }, { GDK_KEY_End, end_rows, far },
  };

  for (guint i = 0; i < G_N_ELEMENTS (moves); i++)
    if (moves[i].keyval == keyval)
      {
        move_by (self, moves[i].rows, moves[i].columns, extend);
        return TRUE;
      }
  return FALSE;
}

static void
select_all (LlSheet *self)
{
  move_to (self, 0, 0, FALSE);
  if (self->cursor.row != LL_NONE)
    self->anchor = (LlCell){ self->n_rows - 1, self->columns->len - 1 };
}

static gboolean
handle_control_key (LlSheet *self, guint keyval)
{
  if (keyval == GDK_KEY_a)
    select_all (self);
  else if (keyval == GDK_KEY_c)
    ll_sheet_copy (self);
  else if (keyval == GDK_KEY_v)
    ll_sheet_paste (self);
  else
    return GDK_EVENT_PROPAGATE;
  return GDK_EVENT_STOP;
}

static gboolean
on_key_pressed (LlSheet *self, guint keyval, guint keycode, GdkModifierType state)
{
  gunichar character = gdk_keyval_to_unicode (keyval);
  char typed[8] = "";

  if (self->edited_from != NULL)
    return handle_editor_key (self, keyval);
  if (state & GDK_ALT_MASK)
    return GDK_EVENT_PROPAGATE;
  if (handle_movement (self, keyval, state))
    return GDK_EVENT_STOP;
  if (state & GDK_CONTROL_MASK)
    return handle_control_key (self, gdk_keyval_to_lower (keyval));

  g_unichar_to_utf8 (character, typed);
  if (keyval == GDK_KEY_Delete && self->source->remove_selected != NULL)
    self->source->remove_selected (self->owner);
  else if (keyval == GDK_KEY_space && self->source->sort != NULL)
    self->source->sort (self->owner, self->cursor.column);
  else if (keyval == GDK_KEY_Return || keyval == GDK_KEY_KP_Enter || keyval == GDK_KEY_F2)
    begin_editing (self, NULL);
  else if (g_unichar_isgraph (character))
    begin_editing (self, typed);
  else
    return GDK_EVENT_PROPAGATE;
  return GDK_EVENT_STOP;
}

static void
on_editor_activated (LlSheet *self)
{
  if (finish_editing (self))
    move_by (self, 1, -(gint64) self->n_tabbed, FALSE);
}

static gboolean
close_unfocused_editor (GtkWidget *widget, GdkFrameClock *clock, gpointer data)
{
  if (gtk_widget_get_focus_child (widget) == NULL)
    finish_editing (LL_SHEET (widget));
  return G_SOURCE_REMOVE;
}

/* The focus is on its way elsewhere, so the editor can be hidden only afterwards. */
static void
on_editor_left (LlSheet *self)
{
  if (self->edited_from != NULL && gtk_widget_get_mapped (GTK_WIDGET (self)) && apply_editor (self))
    gtk_widget_add_tick_callback (GTK_WIDGET (self), close_unfocused_editor, NULL, NULL);
}

static gboolean
is_on_editor (LlSheet *self, LlCell cell)
{
  return self->edited_from != NULL && cell.row == self->cursor.row && cell.column == self->cursor.column;
}

static void
on_pressed (LlSheet *self, int n_presses, double x, double y, GtkEventController *gesture)
{
  LlCell cell = ll_sheet_cell_at (self, x, y);
  gboolean extend = (gtk_event_controller_get_current_event_state (gesture) & GDK_SHIFT_MASK) != 0;

  if (is_on_editor (self, cell) || !finish_editing (self))
    return;
  gtk_widget_grab_focus (GTK_WIDGET (self));
  if (cell.row == LL_NONE && cell.column < self->columns->len && self->source->sort != NULL)
    self->source->sort (self->owner, cell.column);
  if (cell.row >= self->n_rows)
    return;
  move_to (self, cell.row, cell.column == LL_NONE ? 0 : cell.column, extend);
  if (cell.column == LL_NONE)
    self->anchor.column = self->columns->len - 1;
}

static void
on_released (LlSheet *self, int n_presses, double x, double y)
{
  LlCell cell = ll_sheet_cell_at (self, x, y);

  if (n_presses == 2 && cell.row == self->cursor.row && cell.column == self->cursor.column)
    begin_editing (self, NULL);
}

static void
on_dragged (LlSheet *self, double offset_x, double offset_y, GtkGestureDrag *gesture)
{
  double x = 0, y = 0;

  gtk_gesture_drag_get_start_point (gesture, &x, &y);
  if (self->edited_from != NULL || ll_sheet_cell_at (self, x, y).row >= self->n_rows)
    return;

  LlCell cell = ll_sheet_cell_at (self, x + offset_x, MAX (y + offset_y, self->row_height));
  cell.column = cell.column == LL_NONE ? 0 : cell.column;
  if (cell.row != self->cursor.row || cell.column != self->cursor.column)
    move_to (self, cell.row, cell.column, TRUE);
}

/* A title's help, or all of a cell that may be cut short or rounded. */
static gboolean
on_query_tooltip (LlSheet *self, int x, int y, gboolean keyboard, GtkTooltip *tooltip)
{
  LlCell cell = ll_sheet_cell_at (self, x, y);

  if (cell.column >= self->columns->len || cell.row == self->n_rows || self->edited_from != NULL)
    return FALSE;

  g_autofree char *text = cell.row == LL_NONE ? g_strdup (ll_sheet_column (self, cell.column)->help)
                                              : exact_text (self, cell.row, cell.column);
  gtk_tooltip_set_text (tooltip, text);
  return text != NULL && g_utf8_strlen (text, -1) > 8;
}

void
ll_sheet_add_input (LlSheet *self)
{
  GtkWidget *widget = GTK_WIDGET (self);
  GtkEventController *keys = gtk_event_controller_key_new ();
  GtkEventController *focus = gtk_event_controller_focus_new ();
  GtkGesture *click = gtk_gesture_click_new ();
  GtkGesture *drag = gtk_gesture_drag_new ();

  self->editor = g_object_new (GTK_TYPE_ENTRY, "visible", FALSE, "width-chars", 1, "max-width-chars", 1,
                               "enable-undo", FALSE, "truncate-multiline", TRUE, NULL);
  gtk_widget_set_parent (self->editor, widget);
  g_signal_connect_swapped (self->editor, "activate", G_CALLBACK (on_editor_activated), self);
  g_signal_connect_swapped (focus, "leave", G_CALLBACK (on_editor_left), self);
  gtk_widget_add_controller (self->editor, focus);

  g_signal_connect_swapped (keys, "key-pressed", G_CALLBACK (on_key_pressed), self);
  g_signal_connect_swapped (click, "pressed", G_CALLBACK (on_pressed), self);
  g_signal_connect_swapped (click, "released", G_CALLBACK (on_released), self);
  g_signal_connect_swapped (drag, "drag-update", G_CALLBACK (on_dragged), self);
  g_signal_connect (self, "query-tooltip", G_CALLBACK (on_query_tooltip), NULL);
  gtk_widget_add_controller (widget, keys);
  gtk_widget_add_controller (widget, GTK_EVENT_CONTROLLER (click));
  gtk_widget_add_controller (widget, GTK_EVENT_CONTROLLER (drag));
  gtk_widget_set_has_tooltip (widget, TRUE);
}
