/* The traffic of any file that has some, for another file's network. Safe on any thread. */
#pragma once

#include "core/traffic/ll-given-traffic.h"

/* Where in its file the traffic is. Either may be NULL, and is ignored for a file that has no such parts. */
typedef struct
{
  const char *layer; /* as in LlOpenOptions */
  const char *sheet; /* of a workbook, or a file of an archive; NULL for the only one with traffic */
} LlTrafficSource;

/* @bytes is a table of traffic, a study, or a network with demands. @source may be NULL. An error starts with
 * @name. */
LlGivenTraffic *ll_open_traffic (GBytes *bytes, const char *name, const LlNetwork *network,
                                 const LlTrafficSource *source, LlNotices *notices, GCancellable *cancellable,
                                 GError **error);
