/* What the files of the random walk share. */
#pragma once

#include "tests/ui/window/ll-window-fixture.h"

typedef struct
{
  LlWindowFixture *fixture;
  GRand *random;
  guint n_edits, n_runs, n_windows, n_saves, n_jobs, n_edits_in_jobs;
  gboolean job_is_running;
  char *planned; /* the text of a study with every kind of answer */
  guint n_on_forecast, n_on_circuits, n_in_preview;
} User;

static inline guint
roll (User *user, guint count)
{
  return (guint) g_rand_int_range (user->random, 0, (int) count);
}

#define PICK(user, list) ((list)[roll (user, G_N_ELEMENTS (list))])
#define NOTE(...) (g_test_verbose () ? g_test_message (__VA_ARGS__) : (void) 0)

/* Clicks, types into or chooses from any one control that is on screen in @part. */
void use_control_in (User *user, GtkWidget *part);
