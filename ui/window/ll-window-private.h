/* Shared by the window's files, each of which has one concern. */
#pragma once

#include "core/open/ll-open.h"
#include "ui/compat/ll-compat.h"
#include "ui/panels/parts/ll-field.h"
#include "ui/results/ll-answer-bar.h"
#include "ui/views/ll-views.h"
#include "ui/window/ll-recovery.h"
#include "ui/window/ll-window.h"

typedef void (*LlWindowFunc) (LlWindow *self);

struct _LlWindow
{
  AdwApplicationWindow parent;

  LlDocument *document; /* NULL once the window has closed */
  LlJobs *jobs;
  LlSolver *solver; /* these two are borrowed from it */
  LlWorker *worker;
  LlAnswerBar *answer_bar;
  LlViews *views;
  GSettings *settings;

  /* Where the study is from. */
  GFile *file;        /* that Save writes, or NULL */
  char *file_version; /* that it had when last read or written, or NULL */
  char *source_name;  /* of the file that it was read from, without the ending, or NULL */

  /* What needs no saving. */
  LlStudy *saved_study; /* NULL for recovered work */
  double saved_run_seconds;

  GCancellable *opening;
  LlOpened *opened; /* read, and waiting for the user to let go of the open study */
  GFile *opened_file;
  guint n_writes;
  gboolean asking, saving, saved_since_read;
  LlWindowFunc after_saving; /* what the question about unsaved work is holding up */

  LlRecovery *recovery;
  guint recovery_source;
  gint64 recovery_due;
  gconstpointer recovery_study; /* the snapshot last seen; only compared */
  gboolean recovery_has_failed;
  GPtrArray *abandoned; /* of LlRecovery: still to be offered */
  LlRecovery *recovering;

  /* From the template. */
  AdwWindowTitle *title;
  AdwToastOverlay *toasts;
  GtkStack *pages;
  AdwViewSwitcher *switcher;
  GtkMenuButton *details;
  GtkWidget *app_title, *sidebar_button, *undo_button, *redo_button, *study_tools, *history_tools;
  GtkWidget *sidebar, *inspector_side;
  AdwBin *answer_slot, *parameters_slot, *views_slot;
  GtkOverlay *inspector_slot;
  GtkRevealer *banner;
  GMenu *recent_menu;
};

/* ll-window.c */
void ll_window_refresh (LlWindow *self);
void ll_window_enable_action (LlWindow *self, const char *name, gboolean enabled);
const char *ll_window_get_study_name (LlWindow *self);
gboolean ll_window_shows_study (LlWindow *self);
void ll_window_leave_start_page (LlWindow *self);

/* ll-window-open.c */
void ll_window_init_opening (LlWindow *self);
void ll_window_stop_opening (LlWindow *self);

/* Shows @opened in place of the open study. @file may be NULL. */
void ll_window_adopt (LlWindow *self, LlOpened *opened, GFile *file);

/* Reads a recovery copy. The callback's data is a new reference to the window, and the task's data is the
 * file. The second gives NULL for a read that was overtaken, or whose error it has shown. */
void ll_window_read_copy_async (LlWindow *self, GFile *file, GAsyncReadyCallback callback);
LlOpened *ll_window_read_finish (LlWindow *self, GAsyncResult *result);

/* ll-window-save.c */
void ll_window_init_saving (LlWindow *self);
void ll_window_mark_saved (LlWindow *self, const LlStudy *study, double run_seconds);

/* Calls @next at once, or after the user has saved or discarded the unsaved work and given up a long job. */
void ll_window_let_go (LlWindow *self, LlWindowFunc next);

/* ll-window-write.c */
typedef struct
{
  LlStudy *study;
  LlResults *results; /* or NULL */
  double run_seconds;
  GFile *file;
  char *version; /* of the file: what the window knows, or NULL; once it is written, the new one */
} LlWrite;

typedef gboolean (*LlWriteFunc) (const LlWrite *write, GError **error);
typedef void (*LlWrittenFunc) (LlWindow *self, const LlWrite *write, const GError *error);

/* Hands the document as it is now to @write on a thread. @written is not called if the window has closed. */
void ll_window_write (LlWindow *self, GFile *file, LlWriteFunc write, LlWrittenFunc written);

/* Allocates. */
char *ll_window_suggest_name (LlWindow *self, const char *suffix);

/* ll-window-export.c */
void ll_window_init_exporting (LlWindow *self);

/* ll-window-report.c */
void ll_window_init_report (LlWindow *self);

/* ll-window-recovery.c */
void ll_window_init_recovery (LlWindow *self);
void ll_window_schedule_recovery (LlWindow *self);
void ll_window_end_recovery (LlWindow *self);
