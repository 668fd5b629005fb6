/* What the commands `failures` and `bottlenecks` share. */
#pragma once

#include "app/cli/ll-cli-input.h"
#include "app/cli/ll-cli-output.h"
#include "core/plan/links/ll-link-question.h"
#include "core/plan/links/ll-link-rows.h"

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

/* All that follows the parsing of the options. If some link was not solved, it fails after writing the rest.
 */
gboolean ll_cli_links_run (LlCliLinks *links, const LlLinkQuestion *question, const char *name,
                           GError **error);

/* Saves a chart of the first links of the first answer, with a series for each answer. */
gboolean ll_cli_links_plot (const LlLinkQuestion *question, const LlStudy *study, const LlLinkRows *rows,
                            GFile *file, GError **error);
