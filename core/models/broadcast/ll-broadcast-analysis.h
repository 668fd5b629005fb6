/* What the analyses share: the transmit side, and the rows. They differ only in how they solve a receiver. */
#pragma once

#include "core/models/broadcast/ll-broadcast-transmit.h"

/* Arithmetic operations, which is about a minute's worth. */
#define LL_BROADCAST_MAX_COST 2e11

typedef struct
{
  const LlBroadcastProblem *problem;
  GCancellable *cancellable;
  LlBroadcastTransmit **transmit;   /* by queue; like queues share one */
  guint *shifts;                    /* by queue: the arrival slot at which its turned frame opens */
  LlBroadcastQueueResult *received; /* by receiver */

  /* Private. */
  GPtrArray *chains;
} LlBroadcastAnalysis;

typedef struct
{
  /* Roughly the operations that a receiver takes at least. It may refuse instead. */
  gboolean (*estimate) (const LlBroadcastProblem *problem, guint receiver, double *cost, GError **error);

  /* For a receiver with traffic, on any thread: adds to @result the packets lost in a frame, and the law of
   * the length after each of its slots. It may return early, with any result, when cancelled. */
  gboolean (*solve) (const LlBroadcastAnalysis *analysis, guint receiver, LlBroadcastQueueResult *result,
                     GError **error);
} LlBroadcastReceiverMethod;

/* The paper's: the packets that reach a receiver in different slots are independent. */
extern const LlBroadcastReceiverMethod ll_broadcast_independent_slots;

/* The first step of the refined method: a receiver jointly with each of its feeders in turn. */
extern const LlBroadcastReceiverMethod ll_broadcast_paired_receivers;

/* On a current processor. 0 if the method refuses a receiver. */
double ll_broadcast_estimate_seconds (const LlBroadcastProblem *problem,
                                      const LlBroadcastReceiverMethod *method, guint n_threads);

LlBroadcastAnalysis *ll_broadcast_analyse (const LlBroadcastProblem *problem,
                                           const LlBroadcastReceiverMethod *method, guint n_threads,
                                           GCancellable *cancellable, GError **error);
void ll_broadcast_analysis_free (LlBroadcastAnalysis *analysis);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (LlBroadcastAnalysis, ll_broadcast_analysis_free)

/* Packets per arrival slot, on both sides. */
double ll_broadcast_analysis_count_lost (const LlBroadcastAnalysis *analysis);

/* Adds the rows. FALSE if cancelled. */
gboolean ll_broadcast_analysis_report (const LlBroadcastAnalysis *analysis, LlContext *context,
                                       GError **error);

/* Analyses @problem and adds the rows. */
gboolean ll_broadcast_solve_with (const LlBroadcastProblem *problem, const LlBroadcastReceiverMethod *method,
                                  LlContext *context, GError **error);
