/* What the failures and the bottlenecks have in common: each solves the study again for every link. */
#pragma once

#include "core/numeric/ll-interval.h"
#include "core/run/ll-work.h"
#include "core/study/ll-part.h"

typedef struct
{
  const LlMethod *method; /* NULL: the best analysis, or simulation if that leaves out part of the study */
  gboolean detail;        /* failures: keep the rows of every route and link */
  double target;          /* bottlenecks: the blocking to propose upgrades for, or 0 */
  gboolean worst;         /* every route must meet it, and not just all traffic */

  /* Told after the first solve, if the rest of the ranking will take long. May be NULL. */
  void (*expect) (const LlMethod *method, guint n_solves, double seconds, gboolean upgrades_follow);
} LlLinkRequest;

/* The start of both answers. In each LlInterval of theirs, an analysis has NAN for low and high. */
typedef struct
{
  LlPart part;
  const LlMethod *method;
  char *fingerprint;
  double load;         /* Erlangs */
  LlInterval blocking; /* of the network as it stands */
  double no_path;      /* the part of that which has no path */
  LlNotices *notices;  /* to be shown beside the answer */
  char *extra;
} LlLinkAnswer;

void ll_link_answer_clear (LlLinkAnswer *answer);

/* Whether @study still has all that the answer depends on. The time goes with its links and demands. */
gboolean ll_link_answer_is_current (const LlLinkAnswer *answer, const LlStudy *study);
char *ll_link_answer_fingerprint (const LlStudy *study, const LlMethod *method);

/* The method's label, with what it leaves out of the study: "Best analysis, first route only". */
char *ll_link_answer_name_method (const LlLinkAnswer *answer);

/* A link, or a route, by the ids of its nodes. */
typedef struct
{
  char *source, *target;
} LlEnds;

LlEnds ll_ends_new (const LlNetwork *network, guint source, guint target);
void ll_ends_clear (LlEnds *ends);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (LlEnds, ll_ends_clear)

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

static inline LlInterval
ll_interval_exactly (double value)
{
  return (LlInterval){ value, NAN, NAN };
}

static inline LlInterval
ll_interval_of_row (const LlRow *row)
{
  return (LlInterval){ row->value, row->low, row->high };
}

static inline LlInterval
ll_interval_scaled (LlInterval interval, double factor)
{
  return (LlInterval){ factor * interval.value, factor * interval.low, factor * interval.high };
}
