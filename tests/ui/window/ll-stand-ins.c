#include "tests/ui/window/ll-stand-ins.h"

#include "tests/support/ll-widget-test.h"
#include "ui/compat/ll-compat.h"

/* The linker's --wrap leads the product's calls here. */
__typeof__ (ll_choose_file_to_open) open_last __asm__("__wrap_ll_choose_file_to_open");
__typeof__ (ll_choose_file_to_save) save_as_suggested __asm__("__wrap_ll_choose_file_to_save");
__typeof__ (gtk_print_operation_run) print_to_file __asm__("__wrap_gtk_print_operation_run");
__typeof__ (gtk_print_operation_run) run_operation __asm__("__real_gtk_print_operation_run");

typedef struct
{
  GtkWidget *asker; /* weak */
  GFile *file;
  LlFileChosenFunc chosen;
  gpointer data;
} Choice;

static const char *scratch_folder;
static char *last_name;
static guint n_open;

void
ll_stand_ins_use_folder (const char *folder)
{
  scratch_folder = folder;
  g_clear_pointer (&last_name, g_free);
}

void
ll_stand_ins_wait (void)
{
  ll_wait_until (n_open == 0);
}

static void
answer (gpointer data)
{
  g_autofree Choice *choice = data;
  GtkRoot *root = choice->asker != NULL ? gtk_widget_get_root (choice->asker) : NULL;

  if (root != NULL && gtk_widget_get_realized (GTK_WIDGET (root)))
    choice->chosen (choice->asker, choice->file, choice->data);
  g_clear_weak_pointer (&choice->asker);
  g_object_unref (choice->file);
  n_open--;
}

static void
choose_last (GtkWidget *asker, LlFileChosenFunc chosen, gpointer data)
{
  Choice *choice = g_new (Choice, 1);

  g_assert_nonnull (scratch_folder);
  *choice = (Choice){ NULL, g_file_new_build_filename (scratch_folder, last_name, NULL), chosen, data };
  g_set_weak_pointer (&choice->asker, asker);
  n_open++;
  g_timeout_add_once (0, answer, choice);
}

void
open_last (GtkWidget *asker, const char *title, const char *filter_name, const char *patterns,
           LlFileChosenFunc chosen, gpointer data)
{
  if (last_name != NULL)
    choose_last (asker, chosen, data);
}

void
save_as_suggested (GtkWidget *asker, const char *title, const char *suggested_name, LlFileChosenFunc chosen,
                   gpointer data)
{
  g_assert_null (strchr (suggested_name, '/'));
  g_free (last_name);
  last_name = g_strdup (suggested_name);
  choose_last (asker, chosen, data);
}

GtkPrintOperationResult
print_to_file (GtkPrintOperation *operation, GtkPrintOperationAction action, GtkWindow *parent,
               GError **error)
{
  g_assert_nonnull (scratch_folder);

  g_autofree char *path = g_build_filename (scratch_folder, "printed.pdf", NULL);

  gtk_print_operation_set_export_filename (operation, path);
  gtk_print_operation_set_allow_async (operation, FALSE);
  return run_operation (operation, GTK_PRINT_OPERATION_ACTION_EXPORT, NULL, error);
}
