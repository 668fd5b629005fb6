/* A quick guess at how a design fares with more fibres, for a search to choose what is worth simulating. No
 * number of it is ever shown. Circuits are counted onto links, and calls follow Erlang's fixed point, both as
 * if every node converted. What continuity and the model's own rules cost is one factor on the channels,
 * which is fitted to simulation. */
#pragma once

#include "core/plan/forecast/ll-kit.h"

typedef struct _LlSketch LlSketch;

/* It takes pains only over a blocking that is near @target. */
LlSketch *ll_sketch_new (const LlStudy *design, double target, const LlWork *work, GError **error);
void ll_sketch_free (LlSketch *sketch);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (LlSketch, ll_sketch_free)

const LlStudy *ll_sketch_get_design (const LlSketch *sketch);

/* About how many steps one guess takes. */
double ll_sketch_count_steps (const LlSketch *sketch);

/* Fails if traffic that has no path keeps the design from the target, whatever is bought. */
gboolean ll_sketch_check_paths (const LlSketch *sketch, GError **error);

/* The blocking with @kit and @ease times the channels; or 1 more than the circuits that do not fit. */
double ll_sketch_guess (LlSketch *sketch, const LlKit *kit, double ease);

/* These three are about the last guess. The first gives each link's part in what is lost. */
void ll_sketch_blame (const LlSketch *sketch, double *blame);

/* The whole fibres by which the calls offered to @link exceed it. */
guint ll_sketch_count_lacking (const LlSketch *sketch, guint link);

/* A new array of guint: the nodes where one more converter may help, the likeliest first. */
GArray *ll_sketch_rank_converters (const LlSketch *sketch);

/* Makes the guess for @kit agree with @blocking. Until a sketch is fitted itself, it follows those that it is
 * told of. */
void ll_sketch_fit (LlSketch *sketch, const LlKit *kit, double blocking);
void ll_sketch_follow (LlSketch *sketch, const LlSketch *fitted);
