/* What a model sees of a run: the parameters at one point, and where its rows and notices go. */
#pragma once

#include "core/method/ll-block.h"
#include "core/study/ll-alternates.h"

typedef struct _LlContextState LlContextState;

struct _LlContext
{
  const LlStudy *study;
  GCancellable *cancellable; /* may be NULL. Look at it at least every 50 ms of work. */
  guint n_threads;
  gboolean detail;        /* rows beyond `all` are wanted */
  gboolean as_it_is;      /* a method that would leave out part of the design fails instead */
  LlNotices *notices;     /* those from `prepare` go with every method's result */
  LlBlock *block;         /* the rows being made; NULL during `prepare` */
  LlPathWatch path_watch; /* for ll_context_get_alternates, which takes a minute on the largest networks */
  LlContextState *state;
};

/* Whether it has circuits for its model to place, and no calls. */
static inline gboolean
ll_study_has_only_circuits (const LlStudy *study)
{
  return study->model->places_circuits && !ll_study_has_calls (study)
         && ll_demands_total_weight (study->circuits) > 0;
}

/* At the study's own values, on one thread. */
LlContext *ll_context_new (const LlStudy *study, GCancellable *cancellable);
void ll_context_free (LlContext *context);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (LlContext, ll_context_free)

/* Moves to the study's values with @settings, an array of LlSetting or NULL, laid over them. The notices
 * start afresh, with those of equipment and cut links that the model leaves out. */
void ll_context_move_to (LlContext *context, const GArray *settings);

/* The value or the default, by the key's name. A choice is its position; an unset number is NAN. */
double ll_context_get_number (LlContext *context, const char *key);
guint ll_context_get_count (LlContext *context, const char *key);

/* Whether the point's settings give the key its value. */
gboolean ll_context_is_swept (LlContext *context, const char *key);

/* A table that has passed ll_key_check, or NULL if it is unset. It lasts until the context moves. */
JsonNode *ll_context_get_json (LlContext *context, const char *key);

/* A vector or matrix, row by row in a new array, after checking its size against the keys that give it. One
 * number fills it. While the key is unset, it succeeds with *values NULL. */
gboolean ll_context_get_table (LlContext *context, const char *key, double **values, GError **error);

LlRoutingRule ll_context_get_rule (LlContext *context);

/* By this point's keys. It is found once for a whole sweep, and lasts as long as the context. It adds the
 * routing's notices. */
const LlRouting *ll_context_get_routing (LlContext *context, GError **error);

/* The same with every link in service, and without notices. */
const LlRouting *ll_context_get_intact_routing (LlContext *context, GError **error);

/* That routing's next best paths, to @depth or more, which is at least 1. They are kept over a sweep, but
 * last only until the next call. */
const LlAlternates *ll_context_get_alternates (LlContext *context, guint depth, GError **error);

/* One thing that takes work to find, and may serve later points too. @name says all that it depends on.
 * Keeping takes @data, and frees what was kept before. Recalling lends it, or gives NULL. */
void ll_context_keep (LlContext *context, const char *name, gpointer data, GDestroyNotify free_data);
gpointer ll_context_recall (LlContext *context, const char *name);

/* Adds an analysis's row; @item is a printf format. */
void ll_context_add_row (LlContext *context, const char *metric, double value, const char *item, ...)
    G_GNUC_PRINTF (4, 5);

/* From `prepare`: JSON text that the model's picture needs and that takes work to find. It takes @json, and
 * every block at this point carries it. */
void ll_context_attach (LlContext *context, char *json);
const char *ll_context_get_attachment (LlContext *context);
