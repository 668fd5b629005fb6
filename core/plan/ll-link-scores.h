/* A number for each link, to colour and rank the map by in place of utilisation. Immutable once shared. */
#pragma once

#include "core/study/ll-network.h"

typedef struct
{
  guint place;  /* from 1; 0 for none */
  guint n_ties; /* the other links that share it */
} LlLinkRank;

typedef struct
{
  double value;     /* >= 0, and larger stands out more; NAN for none */
  gboolean flagged; /* drawn so that it differs without colour too */
  char *text;       /* lines for its tooltip, or NULL */
  LlLinkRank rank;
  char *mark; /* a few words that always stand beside the link, or NULL */
} LlLinkScore;

typedef struct
{
  LlNetwork *network; /* that the scores are by position in */
  char *title;        /* for the legend, with the unit and the method */
  char *flag_label;   /* what a flag means, or NULL */
  LlLinkScore *links;
  char **node_marks;  /* by position: what follows the node's name, or NULL */
  gboolean of_shares; /* the scale runs from 0 to 100%, whatever the highest value */
} LlLinkScores;

/* Every value is NAN, with no rank. The scores own their texts. */
LlLinkScores *ll_link_scores_new (const LlNetwork *network, const char *title, const char *flag_label);
LlLinkScores *ll_link_scores_ref (const LlLinkScores *scores);
void ll_link_scores_unref (LlLinkScores *scores);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (LlLinkScores, ll_link_scores_unref)

/* Whether @network has the same links in the same order. */
gboolean ll_link_scores_fit (const LlLinkScores *scores, const LlNetwork *network);
