/* Takes the members of a JSON object one by one, with errors that give the place, and keeps what is left.
 * A member that is null counts as missing. Every getter leaves its output alone for a missing member. */
#pragma once

#include "core/study/ll-key.h"

#define LL_MEMBERS_MAX_TAKEN 32

typedef struct
{
  JsonObject *object;
  const char *place; /* such as "network.links"; NULL at the top */
  guint index;       /* in that list, or G_MAXUINT */
  const char *taken[LL_MEMBERS_MAX_TAKEN];
  guint n_taken;
} LlMembers;

/* Fails unless @node is an object. */
gboolean ll_members_open (LlMembers *members, JsonNode *node, const char *place, guint index, GError **error);

JsonNode *ll_members_take (LlMembers *members, const char *name);
gboolean ll_members_take_text (LlMembers *members, const char *name, char **text, GError **error);
gboolean ll_members_take_texts (LlMembers *members, const char *name, GStrv *texts, GError **error);
gboolean ll_members_take_flag (LlMembers *members, const char *name, gboolean *flag, GError **error);
gboolean ll_members_take_list (LlMembers *members, const char *name, JsonArray **list, GError **error);
gboolean ll_members_take_number (LlMembers *members, const LlKey *key, double *number, GError **error);

/* Says that member @name, which may be missing, is not @wanted. Returns FALSE. */
gboolean ll_members_reject (const LlMembers *members, const char *name, const char *wanted, GError **error);

/* Puts the object's place before an error that is already set. Returns FALSE. */
gboolean ll_members_blame (const LlMembers *members, GError **error);

/* The members not taken, as JSON text without the braces, or NULL. */
char *ll_members_rest (const LlMembers *members);
