/* A design and its traffic, flat, as the methods read them. An attempt is one path of one stream, and a visit
 * is one lightpath of an attempt. */
#pragma once

#include "core/models/grooming/ll-grooming-design.h"

#define LL_GROOMING_MAX_CLASSES 32

/* Case 1 of the paper. */
#define LL_GROOMING_DEFAULT_CLASSES                                                                          \
  "[{\"demand\": 2, \"load\": 16, \"holding_time\": 0.002}, "                                                \
  "{\"demand\": 4, \"load\": 15, \"holding_time\": 0.002}, "                                                 \
  "{\"demand\": 6, \"load\": 14, \"holding_time\": 0.002}, "                                                 \
  "{\"demand\": 8, \"load\": 13, \"holding_time\": 0.002}]"

typedef struct
{
  guint demand;        /* units */
  double load;         /* Erlangs from a stream of weight 1, after load_scale */
  double holding_time; /* seconds */
} LlCallClass;

typedef struct
{
  LlDesign *design;
  guint n_classes, n_lightpaths, n_streams, n_attempts, n_visits;
  LlCallClass classes[LL_GROOMING_MAX_CLASSES];
  guint *units;         /* of each lightpath */
  double *weights;      /* of each stream */
  guint *largest_call;  /* that each stream could carry, in units; 0 with no paths */
  guint *first_attempt; /* stream s has first_attempt[s] up to first_attempt[s + 1] */
  guint *first_visit;   /* attempt a has first_visit[a] up to first_visit[a + 1] */
  guint *visited;       /* each visit's lightpath */
} LlGrooming;

gpointer ll_grooming_prepare (LlContext *context, GError **error);
void ll_grooming_free (gpointer data);

/* Calls a second. */
static inline double
ll_grooming_call_rate (const LlGrooming *problem, guint stream, guint call_class)
{
  return problem->weights[stream] * problem->classes[call_class].load
         / problem->classes[call_class].holding_time;
}

/* Whether the stream would take a call of the class in an empty network. */
static inline gboolean
ll_grooming_can_carry (const LlGrooming *problem, guint stream, guint call_class)
{
  return problem->classes[call_class].demand <= problem->largest_call[stream];
}
