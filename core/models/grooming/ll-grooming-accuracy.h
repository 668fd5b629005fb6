#pragma once

#include "core/models/grooming/ll-grooming-problem.h"

/* Adds the notices that say how far to trust the published method, whose blocking of `all` is @overall. */
void ll_grooming_note_accuracy (const LlGrooming *problem, double overall, LlContext *context);

/* The same for the refined method. @mutual is whether some lightpaths take each other's overflow. */
void ll_grooming_note_refined_accuracy (const LlGrooming *problem, double overall, gboolean mutual,
                                        LlContext *context);
