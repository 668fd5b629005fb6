/* The demands of any file that has some, for another file's network. Safe on any thread. */
#pragma once

#include "core/base/ll-notices.h"
#include "core/formats/import/ll-columns.h"
#include "core/study/ll-study.h"

typedef struct
{
  GArray *demands; /* of LlDemand, between the network's nodes */
  LlAmountUnit unit;
  gboolean has_named_layer;
} LlOpenedTraffic;

/* @bytes is a table of traffic, a study, or a network with demands. @layer is as in LlOpenOptions. An error
 * starts with @name. */
LlOpenedTraffic *ll_open_traffic (GBytes *bytes, const char *name, const LlNetwork *network,
                                  const char *layer, LlNotices *notices, GCancellable *cancellable,
                                  GError **error);
void ll_opened_traffic_free (LlOpenedTraffic *traffic);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (LlOpenedTraffic, ll_opened_traffic_free)
