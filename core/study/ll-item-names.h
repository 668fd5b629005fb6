/* Items and metrics in the user's words. */
#pragma once

#include "core/study/ll-item.h"
#include "core/study/ll-study.h"

typedef struct _LlItemNames LlItemNames;

LlItemNames *ll_item_names_new (const LlStudy *study);
void ll_item_names_free (LlItemNames *names);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (LlItemNames, ll_item_names_free)

/* "route:0>11" becomes "Route Seattle → Ithaca", and "all" becomes "All traffic". */
char *ll_item_names_describe (const LlItemNames *names, const char *item);

/* Whether the study gives some of its numbered items names, as it may grooming's classes. */
gboolean ll_item_names_has_own (const LlItemNames *names);

/* One of the model's own items with names for its ids and numbers, alike in every language:
 * "stream:1-11:class:2" becomes "stream:Ashby → Corve:class:10GE". */
char *ll_item_names_relabel (const LlItemNames *names, const char *item);

/* The item that @text gives by names, such as "route:Seattle>Ithaca" or "class:10GE"; otherwise @text itself.
 * An id comes before a label. */
char *ll_item_names_find (const LlItemNames *names, const char *text);

/* The translated label, with its unit or its K. */
char *ll_metric_title (const LlModel *model, const char *metric);
