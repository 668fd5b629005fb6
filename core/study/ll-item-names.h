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

/* The translated label, with its unit or its K. */
char *ll_metric_title (const LlModel *model, const char *metric);
