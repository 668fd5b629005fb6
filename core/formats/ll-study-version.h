/* Every version keeps unknown members, so its files may use for their own ends the names to which a later one
 * gives a meaning. They stay unknown there. */
#pragma once

#include "core/run/ll-results.h"

typedef enum
{
  LL_PLACE_TOP,
  LL_PLACE_SETUP,
  LL_PLACE_NODE,
  LL_PLACE_LINK,
  LL_PLACE_DEMAND,
} LlStudyPlace;

/* Whether the demands, written one by one, would leave little room in a file of the largest size. Version 3
 * then writes those of one source as a row. */
gboolean ll_study_needs_demand_rows (const LlStudy *study);

/* A file with circuits, no `demands` and no load has no calls. Where such a study has calls between all pairs
 * after all, its `demands` is this text. */
#define LL_ALL_PAIRS "all"
gboolean ll_study_implies_no_calls (const LlStudy *study);

/* The lowest version that can hold @study and @results, which may be NULL. */
guint ll_study_version_needed (const LlStudy *study, const LlResults *results);

/* The unknown members @extra, which may be NULL, as a file of @version can hold them at @place: a name that
 * has a meaning there gets a prefix with the last version in which it had none, such as "version_1_". */
char *ll_extra_for_version (const char *extra, LlStudyPlace place, guint version);

/* Tells of a member that has no effect only because its file is of an earlier version. */
void ll_study_notice_version (const LlStudy *study, LlNotices *notices);
