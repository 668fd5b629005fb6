/* Paths under construction, and the hops that may come next. A hop is a node for a node path, and a record of
 * another key for id paths. */
#pragma once

#include "core/study/ll-study.h"

typedef struct
{
  gboolean several; /* id paths, tried in order; otherwise one node path */
  GPtrArray *paths; /* each a GPtrArray of ids; never empty */
  guint current;

  /* Private. */
  GPtrArray *hops;
  GHashTable *hops_by_id;
  LlStudy *study;
} LlPathDraft;

typedef struct
{
  char *id;
  char *name;        /* in a path */
  char *description; /* in the list to pick from */
  char *start, *end; /* the node ids at a record's ends; NULL if it has none */
  guint node;        /* or LL_NONE for a record */
} LlHop;

/* Both start from @value, which may be NULL. @records are those of @key. */
LlPathDraft *ll_path_draft_new_of_nodes (const LlStudy *study, JsonNode *value);
LlPathDraft *ll_path_draft_new_of_records (const LlStudy *study, const LlKey *key, JsonNode *records,
                                           JsonNode *value);
void ll_path_draft_free (LlPathDraft *self);

/* Borrowed LlHop that can extend the current path and whose description has @search in it. */
GPtrArray *ll_path_draft_list_next (const LlPathDraft *self, const char *search);

/* A new path becomes the current one, and the other two work on that. */
void ll_path_draft_add_path (LlPathDraft *self);
void ll_path_draft_remove_path (LlPathDraft *self);
void ll_path_draft_move_path (LlPathDraft *self, int direction);

char *ll_path_draft_describe (const LlPathDraft *self, guint index);

/* The field's value, without empty paths. */
JsonNode *ll_path_draft_to_value (const LlPathDraft *self);
