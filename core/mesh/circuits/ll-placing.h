/* Where a study's permanent circuits go: a route for each, and a wavelength on each of its links. A placing
 * depends on neither the clock, the threads nor the seed. It is immutable, and threads may share it. */
#pragma once

#include "core/method/ll-context.h"

typedef enum
{
  LL_PLACE_SHORTEST, /* on shortest routes, unless longer ones are needed for all to fit; calls see this one
                      */
  LL_PLACE_SHORTEST_WITH_BOUND, /* the same placing, with `lower_bound` */
  LL_PLACE_FEWEST,              /* on any routes, with the fewest wavelengths that a search finds */
} LlPlacingAim;

typedef enum
{
  LL_STOP_NONE,
  LL_STOP_NO_PATH,    /* its ends are not joined; `stops` has the links whose cut parts them, if any */
  LL_STOP_FULL,       /* each way between its ends crosses one of `stops`, and those are full or cut */
  LL_STOP_CONTINUITY, /* no wavelength is free all along a route; `stops` has the fullest link of its own */
  LL_STOP_REACH,      /* on a flexible grid: no format carries its rate so far; it has no `stops` */
} LlStopKind;

typedef struct
{
  guint arc;                 /* of the placing's graph */
  guint16 wavelength, fibre; /* from 0 */
  guint16 width;             /* 1; or the slots of a block, of which `wavelength` is the lowest */
} LlPlacedHop;

/* One circuit: a row of the study's circuits gives as many as its count. */
typedef struct
{
  guint row;
  guint source, target;
  guint n_hops; /* 0 if it does not fit */
  const LlPlacedHop *hops;
  gboolean detoured; /* its route is longer than its shortest */

  LlStopKind stop;
  guint n_stops;
  const guint *stops; /* arcs */
} LlPlacedCircuit;

/* In wavelengths, summed over fibres. */
typedef struct
{
  guint used, capacity;
} LlLinkUse;

static inline double
ll_link_use_share (LlLinkUse use)
{
  return use.used > 0 ? (double) use.used / use.capacity : 0;
}

typedef struct
{
  const LlStudy *study;
  LlGraph *graph;     /* an arc knows its nodes and its link */
  gboolean two_way;   /* each circuit also holds the way back */
  gboolean of_blocks; /* see ll_model_gives_blocks */

  LlPlacingAim aim;
  guint n_circuits, n_unplaced, n_detoured;
  LlPlacedCircuit *circuits; /* in the order of their rows */
  gsize n_hops;
  LlPlacedHop *hops; /* of all of them */
  guint available;   /* wavelengths on a fibre */
  guint wavelengths; /* one more than the highest in use */
  LlLinkUse *arcs;   /* by arc */

  /* Both are for the circuits that have a path, may be above `available`, and are 0 unless the aim asks. */
  guint lower_bound; /* no placing needs fewer wavelengths */
  guint enough;      /* with LL_PLACE_FEWEST: all fit on this many, unless no such number was found */

  LlNotices *notices;

  /* Private. */
  GPtrArray *all_stops;
} LlPlacing;

/* Whether its grid is flexible. Every count of wavelengths here is then one of slots. */
static inline gboolean
ll_model_gives_blocks (const LlModel *model)
{
  return ll_keys_find (model->keys, "formats") != NULL;
}

/* Says why not, if @model places no circuits. One that does has keys in the roles of wavelengths and
 * converters, and `line_rate` or those of ll_widths_read. */
gboolean ll_model_check_circuits (const LlModel *model, GError **error);

/* At the context's point. A study without circuits gives a placing of none. Circuits that do not fit are no
 * error. It takes microseconds for each circuit if all fit on their shortest routes, and is otherwise bounded
 * by a count of steps, to a few seconds for 10,000. */
LlPlacing *ll_placing_new_at (LlContext *context, LlPlacingAim aim, GError **error);

/* At the study's own values. */
LlPlacing *ll_placing_new (const LlStudy *study, LlPlacingAim aim, GCancellable *cancellable, GError **error);
LlPlacing *ll_placing_ref (const LlPlacing *placing);
void ll_placing_unref (LlPlacing *placing);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (LlPlacing, ll_placing_unref)

/* Of the fuller direction of the network's @link. */
LlLinkUse ll_placing_get_link_use (const LlPlacing *placing, guint link);

/* The link with the greatest share in use, or LL_NONE if none carries a circuit. */
guint ll_placing_find_fullest_link (const LlPlacing *placing);

static inline const char *
ll_placing_name_node (const LlPlacing *placing, guint node)
{
  return ll_node_name (ll_network_node (placing->study->network, node));
}

/* The wording, in ll-placing-words.c. */

/* "284 of 284 circuits fit" */
char *ll_describe_circuits_fit (guint n_placed, guint n_circuits);
char *ll_placing_describe_fit (const LlPlacing *placing);

/* Sentences that follow it: the wavelengths in use and needed, the fullest link, and the longer routes. */
char *ll_placing_summarize (const LlPlacing *placing);

/* "38 of 40 used" */
char *ll_link_use_describe (LlLinkUse use);

/* "Ash → Corve", or with a dash for two-way circuits. */
char *ll_placing_name_ends (const LlPlacing *placing, guint source, guint target);

/* A sentence on the circuit at @index: its number, wavelength and route, or what stops it. */
char *ll_placing_describe_circuit (const LlPlacing *placing, guint index);

/* "Ash – Brill – Corve", by the sites' names. */
char *ll_placing_describe_route (const LlPlacing *placing, const LlPlacedCircuit *circuit);

/* The title over such numbers: "Wavelength" or "Slots". */
const char *ll_placing_name_channel (const LlPlacing *placing);

/* Whether it changes its wavelength on the way. */
gboolean ll_placed_circuit_converts (const LlPlacedCircuit *circuit);

/* "7", or "7, 7, 2" for each hop where a converter changes it; they count from 1. A block is "7–10". */
char *ll_placed_circuit_describe_wavelengths (const LlPlacedCircuit *circuit);

/* The same of its fibres. */
char *ll_placed_circuit_describe_fibres (const LlPlacedCircuit *circuit);

/* Why it does not fit: "Brill–Corve, Ash–Lynn are full". */
char *ll_placing_describe_stop (const LlPlacing *placing, const LlPlacedCircuit *circuit);
