/* Streams that share no lightpath, even through others, do not affect each other: the two directions of a
 * line, for one. Each group of those that do is a subsystem with a Markov chain of its own. */
#pragma once

#include "core/models/grooming/ll-grooming-problem.h"

/* One coordinate of a state: the calls of one class on one distinct path that is wide enough for them. */
typedef struct
{
  guint attempt; /* the first with that path */
  guint call_class;
} LlCallPool;

typedef struct
{
  GArray *streams; /* of guint */
  GArray *pools;   /* of LlCallPool */
} LlSubsystem;

typedef struct
{
  GArray *list;   /* of LlSubsystem; a stream with no paths is in none */
  guint *pool_of; /* n_classes for each attempt: its place among its subsystem's pools, or LL_NONE */
} LlSubsystems;

LlSubsystems *ll_subsystems_new (const LlGrooming *problem);
void ll_subsystems_free (LlSubsystems *subsystems);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (LlSubsystems, ll_subsystems_free)

/* The fewest of @free_units, which is by lightpath, along @attempt. */
guint ll_attempt_free_units (const LlGrooming *problem, guint attempt, const guint *free_units);

/* Takes the units of @calls in @pool from @free_units; a negative number gives them back. */
void ll_call_pool_occupy (const LlGrooming *problem, const LlCallPool *pool, int calls, guint *free_units);
