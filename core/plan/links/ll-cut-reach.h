/* What a cut takes with it. */
#pragma once

#include "core/study/ll-network.h"

/* The names of the sites that lose every link to the rest when @link is cut, as "A, B, C and 4 more", with at
 * most @most named. They are the smaller side. NULL if the network stays in one piece. */
char *ll_cut_name_isolated (const LlNetwork *network, guint link, guint most);

/* Appends a sentence on the link's fibres if it has several, and one on those sites if there are any. */
void ll_cut_describe_reach (const LlNetwork *network, guint link, guint most, GString *text);
