/* The failures and the bottlenecks behind one interface, for what treats them alike. */
#pragma once

#include "core/plan/links/ll-link-table.h"

/* One link of an answer. */
typedef struct
{
  const LlEnds *ends;
  LlInterval value; /* that it is ranked by; NAN if it was not solved */
} LlRankedLink;

typedef struct
{
  const LlPartKind *kind;
  const char *link_title, *value_title; /* untranslated */
  gboolean of_losses;                   /* the values are probabilities */

  gboolean (*check_model) (const LlModel *model, GError **error);
  LlLinkAnswer *(*find) (const LlStudy *study, const LlLinkRequest *request, const LlWork *work,
                         GError **error);

  /* A new array of LlRankedLink, in the answer's order, which borrows from it. */
  GArray *(*list) (const LlLinkAnswer *answer);

  /* As in ll-link-words.h and ll-link-table.h. A summary starts with that of the proposal. */
  char *(*summarize) (const LlLinkAnswer *answer, const LlNetwork *network, const char *mark);
  LlNotices *(*list_errors) (const LlLinkAnswer *answer, const LlNetwork *network);
  LlLinkScores *(*score) (const LlLinkAnswer *answer, const LlNetwork *network, const char *mark);
  LlTextTable *(*tabulate) (const LlLinkAnswer *answer, const LlNetwork *network, const char *mark);
} LlLinkQuestion;

extern const LlLinkQuestion ll_failures_question, ll_bottlenecks_question;
