/* The paths that models keep among their parameters, such as lightpaths, as their descriptors declare them.
 */
#pragma once

#include "core/base/ll-notices.h"
#include "core/study/ll-study.h"

/* Removes every model's records whose node path no longer follows links, and the paths that name those
 * records. With @all, removes every key that has node paths, and the keys that refer to them. */
void ll_study_prune_model_paths (LlStudy *study, gboolean all, LlNotices *notices);

/* Puts @node into every model's node paths wherever they go between the two ends, either way. */
void ll_study_lead_model_paths_through (LlStudy *study, guint one_end, guint other_end, guint node);
