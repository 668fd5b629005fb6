/* What one feature keeps in a study, such as its scenarios or an answer that was found. A part is immutable
 * once it is in a study, so snapshots and threads share it. Its struct starts with an LlPart. */
#pragma once

#include "core/base/ll-json-writer.h"
#include "core/study/ll-model.h"

typedef struct
{
  const char *name;   /* of its member in the study file */
  gboolean per_model; /* it stands in setups.MODEL, and not at the top */

  /* @model is NULL unless per_model. @study has its network and demands, but may lack the rest. @place is for
   * errors. */
  gpointer (*read) (const LlStudy *study, const LlModel *model, JsonNode *node, const char *place,
                    GError **error);
  void (*write) (LlJsonWriter *writer, const char *name, gconstpointer part);
  GDestroyNotify clear;

  /* May be NULL. Whether the part holds something that came with version 3 of the study format. */
  gboolean (*needs_version_3) (gconstpointer part);

  /* NULL compares what is written. */
  gboolean (*equal) (gconstpointer a, gconstpointer b);

  guint since_version; /* of the study format, if it is 3 or later */
} LlPartKind;

typedef struct
{
  const LlPartKind *kind;
  const LlModel *model; /* NULL unless the kind is per_model */
} LlPart;

/* Every kind, in the order of the file, with NULL at the end. */
extern const LlPartKind *const ll_part_kinds[];

/* @size bytes, zero but for the LlPart at their start. */
gpointer ll_part_new (const LlPartKind *kind, const LlModel *model, gsize size);
gpointer ll_part_ref (gconstpointer part);
void ll_part_unref (gpointer part);
gboolean ll_part_equal (gconstpointer a, gconstpointer b);

/* Borrowed, or NULL. A per_model kind gives that of the study's model. */
gconstpointer ll_study_get_part (const LlStudy *study, const LlPartKind *kind);

/* Keeps a reference, in place of the part of the same kind and model. */
void ll_study_set_part (LlStudy *study, gconstpointer part);
void ll_study_remove_part (LlStudy *study, const LlPartKind *kind);

/* With @model NULL for a kind that is not per_model. */
const LlPart *ll_study_find_part (const LlStudy *study, const LlPartKind *kind, const LlModel *model);
