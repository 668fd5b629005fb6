/* What a cut takes with it. */
#pragma once

#include "core/study/ll-study.h"

/* The names of the sites that lose every link to the rest when @link is cut, as "A, B, C and 4 more", with at
 * most @most named. They are the smaller side. NULL if the network stays in one piece. */
char *ll_cut_name_isolated (const LlNetwork *network, guint link, guint most);

/* Appends a sentence on the link's fibres if it has several, and one on those sites if there are any. */
void ll_cut_describe_reach (const LlNetwork *network, guint link, guint most, GString *text);

/* A copy with @link out of service. */
LlStudy *ll_study_new_with_cut (const LlStudy *study, guint link);

/* A new array of guint: the links in service whose cut takes the path from no call or circuit, in any year.
 * @notices hears of the others. It is empty unless @survive, and fails for a model that does not reroute. */
GArray *ll_list_cuts_to_survive (const LlStudy *study, gboolean survive, LlNotices *notices, GError **error);
