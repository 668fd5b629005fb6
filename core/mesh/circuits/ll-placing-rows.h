/* Circuits in a run. */
#pragma once

#include "core/mesh/circuits/ll-placing.h"

/* The placing that calls see at the context's point, with its notices added there. It is found once for all
 * points that differ only in the calls. */
LlPlacing *ll_context_place_circuits (LlContext *context, GError **error);

/* The exact rows of a study that has no calls. Its blocking is the share of the circuits that do not fit. */
void ll_placing_add_rows (const LlPlacing *placing, LlContext *context);
