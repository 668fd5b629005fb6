/* What the commands `failures` and `bottlenecks` share. */
#pragma once

#include "app/cli/ll-cli-input.h"
#include "app/cli/ll-cli-output.h"
#include "core/plan/links/ll-link-rows.h"
#include "core/plan/links/ll-link-words.h"

/* An answer's links in its order, for the plot. */
typedef struct
{
  const LlEnds *ends;
  LlInterval value;
} LlCliRanked;

typedef struct
{
  const char *x_title, *y_title;
  gboolean of_losses; /* the values are probabilities */

  gboolean (*check_model) (const LlModel *model, GError **error);
  LlLinkAnswer *(*find) (const LlStudy *study, const LlLinkRequest *request, const LlWork *work, GError **error);
  char *(*summarize) (const LlLinkAnswer *answer, const LlNetwork *network);
  LlNotices *(*list_errors) (const LlLinkAnswer *answer, const LlNetwork *network);
  LlLinkScores *(*score) (const LlLinkAnswer *answer, const LlNetwork *network);
  void (*rank) (const LlLinkAnswer *answer, GArray *ranked);
} LlCliLinksKind;

typedef struct
{
  LlCliInput input;
  LlCliOutput output;
  char *save_path;

  /* For the command to set. */
  LlLinkRequest request;
  gboolean apply; /* the saved study gets the proposed upgrades */
} LlCliLinks;

void ll_cli_links_clear (LlCliLinks *links);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (LlCliLinks, ll_cli_links_clear)

/* Those of `run`, and --save. */
void ll_cli_links_add_options (LlCliLinks *links, GOptionContext *options);

/* All that follows the parsing of the options. If some link was not solved, it fails after writing the rest. */
gboolean ll_cli_links_run (LlCliLinks *links, const LlCliLinksKind *kind, const char *name, GError **error);

/* Saves a chart of the first links of the first answer, with a series for each answer. */
gboolean ll_cli_links_plot (const LlCliLinksKind *kind, const LlStudy *study, const LlLinkRows *rows, GFile *file,
                            GError **error);
