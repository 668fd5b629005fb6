/* What was bought or changed by applying answers. It lasts through later edits, as far as the design still
 * has it, so that a report can set the design beside the same one without it. */
#pragma once

#include "core/plan/forecast/ll-purchase.h"

#define LL_MAX_CHANGES 10000 /* the oldest make room */

typedef enum
{
  LL_CHANGE_FIBRES,
  LL_CHANGE_CONVERTER,
  LL_CHANGE_SETTING,
} LlChangeKind;

typedef struct
{
  guint step; /* which Apply made it, from 1 */
  LlChangeKind kind;
  LlEnds ends;          /* a link's; a converter has only a source */
  const LlKey *key;     /* a setting's */
  double before, after; /* fibres, converters, or the key's value with NAN for none */

  /* Why, as far as the answer said. Each may be NAN. */
  double year;      /* of a forecast: the first that needs it */
  double use;       /* how full the link would then be without it */
  double saves;     /* Erlangs, with one more fibre on each of */
  double in_series; /* this many links */
} LlChange;

typedef struct
{
  LlPart part;
  GArray *changes; /* of LlChange, in the order in which they were made */
  char *extra;
} LlApplied;
G_DEFINE_AUTOPTR_CLEANUP_FUNC (LlApplied, ll_part_unref)

extern const LlPartKind ll_applied_kind;

/* With no changes. */
LlApplied *ll_applied_new (const LlModel *model);

static inline const LlChange *
ll_change_at (const LlApplied *applied, guint index)
{
  return &g_array_index (applied->changes, LlChange, index);
}

/* Adds to the record of @edited how it differs from @earlier, after @answer was applied. A change of the
 * traffic is no purchase, and is left out. */
void ll_applied_note (LlStudy *edited, const LlStudy *earlier, gconstpointer answer);

/* The changes that @study still has, or NULL if there are none. @without, unless NULL, then gets the study
 * with them taken back. */
LlApplied *ll_applied_find_standing (const LlStudy *study, LlStudy **without);

/* The study that @answer is current for: @study, or that with its last steps taken back. NULL if neither. */
LlStudy *ll_applied_rewind_for (const LlStudy *study, gconstpointer answer);
