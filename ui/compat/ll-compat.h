/* What GTK 4.8 offers only in a form that later versions deprecate, and small helpers that every view needs.
 */
#pragma once

#include "ui/figure/ll-theme.h"

#include <adwaita.h>

/* Not called if the user cancels, or if the widget that asked has left its window by then. */
typedef void (*LlFileChosenFunc) (GtkWidget *asker, GFile *file, gpointer data);
typedef void (*LlAnswerFunc) (GtkWidget *asker, const char *response, gpointer data);

/* @patterns, such as "*.csv;*.txt", are offered first under @filter_name; NULL offers all files only. */
void ll_choose_file_to_open (GtkWidget *asker, const char *title, const char *filter_name,
                             const char *patterns, LlFileChosenFunc chosen, gpointer data);

/* A name that is typed without the ending of @suggested_name gets it, where that is safe. */
void ll_choose_file_to_save (GtkWidget *asker, const char *title, const char *suggested_name,
                             LlFileChosenFunc chosen, gpointer data);

typedef struct
{
  const char *response, *label;
  AdwResponseAppearance appearance;
} LlResponse;

/* @answers ends with a NULL response. Escape gives the first, and Enter the last. Both texts are plain. */
void ll_ask (GtkWidget *asker, const char *heading, const char *body, const LlResponse *answers,
             LlAnswerFunc answered, gpointer data);
void ll_show_error (GtkWidget *asker, const char *heading, const char *body);

/* Shows plain @text in place of the message before it. The toast is borrowed until the next. */
AdwToast *ll_show_message (AdwToastOverlay *toasts, const char *text);

/* As markup, or NULL before the first. */
const char *ll_last_message (AdwToastOverlay *toasts);

/* A line of a table of keys. The table ends with an empty one. */
typedef struct
{
  const char *keys;   /* accelerators between spaces; NULL makes @title the heading of a group */
  const char *action; /* NULL where a widget reads the keys itself */
  const char *title;  /* untranslated; NULL for a spare key that the shortcuts window leaves out */
} LlShortcut;

/* Draws key caps. */
GtkWidget *ll_keys_label_new (const char *accelerators);

/* A heading and its lines of plain text. */
typedef struct
{
  const char *heading;
  const char *const *lines;
} LlCredit;

/* @credits ends with a NULL heading. */
void ll_show_about (GtkWindow *parent, const char *summary, const LlCredit *credits);

/* The name that a screen reader, or a test, knows @widget by. */
void ll_set_accessible_label (gpointer widget, const char *label);

/* With @label as its tooltip and its accessible name. @action may be NULL. */
GtkWidget *ll_icon_button_new (const char *icon, const char *label, const char *action);

/* Adds a style sheet of @resource to the display, once. Naming the resource is also what makes the linker
 * take it from a static library. */
void ll_load_style (GResource *resource, const char *path);

/* The figures' theme for the desktop's style. The second redraws @widget when that changes. */
const LlTheme *ll_current_theme (void);
void ll_redraw_with_theme (GtkWidget *widget);
