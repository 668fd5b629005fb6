/* From a map's pins and lines to a network. A reader gives it one feature after another. */
#pragma once

#include "core/formats/import/ll-builder.h"

typedef struct _LlFibreMap LlFibreMap;

LlFibreMap *ll_fibre_map_new (LlBuilder *builder);
void ll_fibre_map_free (LlFibreMap *map);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (LlFibreMap, ll_fibre_map_free)

/* The ids of the features that follow are those of this network, of several in the file. It may be NULL. */
void ll_fibre_map_set_scope (LlFibreMap *map, const char *scope);

/* These add to the feature, in any order. @text is NULL for a value that is neither text nor a number. */
void ll_fibre_map_add_attribute (LlFibreMap *map, const char *name, const char *text);
gboolean ll_fibre_map_add_vertex (LlFibreMap *map, double longitude, double latitude, GError **error);

/* What the vertices since the last of these calls are. */
void ll_fibre_map_close_pins (LlFibreMap *map);
void ll_fibre_map_close_line (LlFibreMap *map);

typedef enum
{
  LL_FEATURE_AS_DRAWN,
  LL_FEATURE_SITE, /* even with no pin; it may be given again under its id */
} LlFeatureKind;

gboolean ll_fibre_map_close_feature (LlFibreMap *map, LlFeatureKind kind, GError **error);

/* Fills in the builder's edges. */
gboolean ll_fibre_map_finish (LlFibreMap *map, GError **error);
