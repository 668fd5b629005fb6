/* Links in series carry much the same calls and are about as full. A fibre on one of them alone saves little,
 * since the others then lose what it lets in. */
#pragma once

#include "core/plan/links/ll-link-trials.h"

/* The series among the fuller links of the detailed @block, the fullest first. Each is a GArray of guint: the
 * positions of two or more links, the fullest first. No link is in two. */
GPtrArray *ll_list_series (const LlBaseline *baseline, const LlBlock *block);
