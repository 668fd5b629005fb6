/* One table key while its window is open: the value to show, the model's opinion of it, and edits to it. The
 * model's default and its checks are worked out on other threads. */
#pragma once

#include "ui/state/ll-document.h"

typedef struct _LlTableSessionPrivate LlTableSessionPrivate;

/* Read-only. */
typedef struct
{
  LlDocument *document;
  const LlKey *key;
  LlStudy *study;         /* that the rest describes */
  GHashTable *node_index; /* of its network */

  JsonNode *value;     /* the study's table, or else the one in force; NULL until that is known */
  gboolean is_default; /* the study has no table; the first edit gives it this one */
  char *no_default;    /* why the model could suggest none, or NULL */

  char *complaint; /* from preparing the model, or NULL */
  char *notices;   /* about this key, or NULL */
  gboolean checking;

  LlTableSessionPrivate *private;
} LlTableSession;

/* @changed is called whenever a member changes, but not from here. */
LlTableSession *ll_table_session_new (LlDocument *document, const LlKey *key, GHookFunc changed,
                                      gpointer data);
void ll_table_session_free (LlTableSession *self);

/* Call it when the document changes. */
void ll_table_session_follow (LlTableSession *self);

/* The records in force for @other, a key that ours refers to. May be NULL. */
JsonNode *ll_table_session_get_referred (LlTableSession *self, const LlKey *other);

/* Gives the study the default table, as soon as that is known. */
void ll_table_session_start_from_default (LlTableSession *self);

/* Unsets the key, and those that refer to it. */
void ll_table_session_reset (LlTableSession *self);

typedef struct
{
  LlStudy *study;      /* has the keys that are tied to ours */
  JsonNode *value;     /* to change or replace */
  GHashTable *new_ids; /* see ll_table_follow_ids; it owns its strings */
} LlTableEdit;

/* Fails while the default is still being worked out. */
LlTableEdit *ll_table_edit_begin (LlTableSession *session, GError **error);
gboolean ll_table_edit_commit (LlTableSession *session, LlTableEdit *edit, GError **error);
void ll_table_edit_free (LlTableEdit *edit);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (LlTableEdit, ll_table_edit_free)

/* Lets the model add the record for @nodes, a GArray of guint. */
gboolean ll_table_session_add_path (LlTableSession *self, const GArray *nodes, GError **error);
