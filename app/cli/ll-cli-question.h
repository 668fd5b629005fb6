/* What the planning commands share: their options and checks, an answer for each method and point, Ctrl+C,
 * and where the answers go. */
#pragma once

#include "app/cli/ll-cli-input.h"
#include "app/cli/ll-cli-output.h"
#include "core/plan/ll-question.h"

typedef struct _LlCliAsking LlCliAsking;

typedef struct
{
  const LlQuestion *question;
  LlCliFormat usual_format;
  gboolean by_point; /* the answers go by point and then by method, and not the reverse */

  /* Says on standard error what the numbers do not, and returns the text for the output. */
  char *(*format) (const LlCliAsking *asking);

  gboolean (*save_plot) (const LlCliAsking *asking, GError **error);
  gboolean (*save_map) (const LlCliAsking *asking, GError **error);

  gboolean by_auto; /* with no method named; the commands of version 0.2.0 try an analysis first */
} LlCliQuestion;

struct _LlCliAsking
{
  const LlCliQuestion *command;
  LlCliInput input;
  LlCliOutput output;
  char *save_path;

  /* For the command to set. */
  LlPlanRequest request;
  gboolean apply; /* the saved study takes what the answer proposes */

  /* From ll_cli_asking_open. */
  const char *name;
  GFile *save;
  LlOpened *opened;
  GPtrArray *sweeps;  /* those of the command line */
  GPtrArray *methods; /* likewise; one NULL if it names none */

  GArray *entries; /* of LlPlanEntry, from ll_cli_asking_run */
};

void ll_cli_asking_clear (LlCliAsking *asking);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (LlCliAsking, ll_cli_asking_clear)

/* Those of `run`, and --save. */
void ll_cli_asking_add_options (LlCliAsking *asking, GOptionContext *options);

/* Checks the options, and opens @name, which may be NULL. The request gets the target of the option or the
 * study, if either has one. */
gboolean ll_cli_asking_open (LlCliAsking *asking, const char *name, GError **error);

/* Finds and writes the answers. After Ctrl+C it prints what is done, writes no file, and ends the program. */
gboolean ll_cli_asking_run (LlCliAsking *asking, GError **error);

/* A copy of the study at a point of the sweeps. */
LlStudy *ll_cli_asking_study_at (const LlCliAsking *asking, guint point);

/* One answer, by the @index'th method. */
gpointer ll_cli_asking_ask (const LlCliAsking *asking, const LlStudy *study, guint index, const LlWork *work,
                            GError **error);

static inline gboolean
ll_cli_asking_has_several (const LlCliAsking *asking)
{
  return asking->sweeps->len > 0 || asking->methods->len > 1;
}

static inline const LlPlanEntry *
ll_cli_asking_entry (const LlCliAsking *asking, guint index)
{
  return &g_array_index (asking->entries, LlPlanEntry, index);
}
