/* What the failures and the bottlenecks have in common: each solves the study again for every link. */
#pragma once

#include "core/plan/ll-question.h"

/* A link, or a route, by the ids of its nodes. */
typedef struct
{
  char *source, *target;
} LlEnds;

LlEnds ll_ends_new (const LlNetwork *network, guint source, guint target);
LlEnds ll_ends_of_link (const LlNetwork *network, guint link);
void ll_ends_clear (LlEnds *ends);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (LlEnds, ll_ends_clear)

/* The members `source` and `target`. */
void ll_ends_write (LlJsonWriter *writer, const LlEnds *ends);
gboolean ll_ends_read (LlMembers *members, LlEnds *ends, GError **error);

/* The start of what a question found for one link. In each LlInterval here, an analysis has NAN for low and
 * high. */
typedef struct
{
  LlEnds ends;
  LlInterval value; /* that it is ranked by */
  LlMeans by;
  guint n_unplaced; /* circuits that do not fit with it cut, which rank before any value */
  char *error;      /* why it could not be solved, or NULL; it then has no numbers */
} LlRankedLink;

void ll_ranked_link_clear (gpointer link);

typedef struct
{
  LlPlanAnswer base;
  double load;         /* Erlangs */
  LlInterval blocking; /* of the network as it stands */
  double no_path;      /* the part of that which has no path */
  GArray *links;   /* the highest value first; those with an error, which may be higher still, before all */
  guint n_untried; /* the links that are missing, after Stop */
} LlLinkAnswer;
G_DEFINE_AUTOPTR_CLEANUP_FUNC (LlLinkAnswer, ll_part_unref)

static inline LlRankedLink *
ll_link_answer_at (const LlLinkAnswer *answer, guint rank)
{
  return (gpointer) (answer->links->data + (gsize) rank * g_array_get_element_size (answer->links));
}

/* Puts the links in order, and drops and counts those with neither a value nor an error. */
void ll_link_answer_sort (LlLinkAnswer *answer);

guint ll_link_answer_count_unsolved (const LlLinkAnswer *answer);

/* The models that a question suits, as a list for an error. */
char *ll_name_models (gboolean (*suits) (const LlModel *model));

/* Finds an answer's links in a network that may have changed since. */
typedef struct _LlLinkFinder LlLinkFinder;

LlLinkFinder *ll_link_finder_new (const LlNetwork *network);
void ll_link_finder_free (LlLinkFinder *finder);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (LlLinkFinder, ll_link_finder_free)

/* The link's position, or LL_NONE if it is gone. */
guint ll_link_finder_find (const LlLinkFinder *finder, const LlEnds *ends);

/* By the nodes' labels: "Seattle – Ithaca", with an arrow for a one-way link, and always for a route. */
char *ll_link_finder_name (const LlLinkFinder *finder, const LlEnds *ends);
char *ll_link_finder_name_route (const LlLinkFinder *finder, const LlEnds *ends);
