/* A study's network for other programs. Lightload reads each format back as the same network. */
#pragma once

#include "core/study/ll-study.h"

#include <gio/gio.h>

typedef struct
{
  const char *ending;
  char *(*write) (const LlStudy *study);

  /* What the file lacks of the study, or NULL. An import has no settings of its own to lose. */
  const char *(*describe_gaps) (const LlStudy *study, gboolean has_settings);
} LlNetworkFormat;

/* By an ending such as ".geojson", or by that of a file. NULL for any other. */
const LlNetworkFormat *ll_network_format_for_ending (const char *ending);
const LlNetworkFormat *ll_network_format_for_file (GFile *file);
