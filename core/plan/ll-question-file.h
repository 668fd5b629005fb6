/* An answer in the study file, as setups.MODEL.NAME: the members that all have, around the question's own. */
#pragma once

#include "core/plan/ll-question.h"

/* For a question's LlPartKind, with ll_plan_answer_clear. */
gpointer ll_plan_answer_read (const LlQuestion *question, const LlModel *model, JsonNode *node,
                              const char *place, GError **error);
void ll_plan_answer_write (LlJsonWriter *writer, const char *name, gconstpointer answer);
gboolean ll_plan_answer_needs_version_3 (gconstpointer answer);

/* `method`, `by` and `stopped`. A question's `write` places these, its notices and its fingerprint, since a
 * released study is written back byte for byte. */
void ll_plan_answer_write_method (LlJsonWriter *writer, const LlPlanAnswer *answer);

/* The member `by`, which only numbers of `auto` have. */
void ll_means_write (LlJsonWriter *writer, LlMeans by);
gboolean ll_members_take_means (LlMembers *members, LlMeans *by, GError **error);

/* Unlike those of ll-members.h, these fail if the member is missing. @number is a choice's position. */
gboolean ll_members_require_number (LlMembers *members, const LlKey *key, double *number, GError **error);
gboolean ll_members_require_text (LlMembers *members, const char *name, char **text, GError **error);

/* A number, or a list of the value and its bounds. */
void ll_interval_write (LlJsonWriter *writer, const char *name, LlInterval interval);
gboolean ll_members_require_interval (LlMembers *members, const char *name, double least, double most,
                                      LlInterval *interval, GError **error);

typedef gboolean (*LlReadFunc) (LlMembers *members, gpointer into, gconstpointer data, GError **error);

/* Reads the object @name with @read, unless it is missing. */
gboolean ll_members_read_object (LlMembers *owner, const char *name, LlReadFunc read, gpointer into,
                                 gconstpointer data, GError **error);

/* Likewise a list of at most @most objects, into the empty @elements, which must zero what it adds. */
gboolean ll_members_read_list (LlMembers *owner, const char *name, guint most, LlReadFunc read,
                               GArray *elements, gconstpointer data, GError **error);
