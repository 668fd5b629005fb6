/* Both analyses are reduced-load approximations over the links of ll-flexgrid-link.h. Kaufman-Roberts lets a
 * call use any idle slots. The refined one makes it need a *margin* of idle slots that are of no use to it,
 * and tries alternates. docs/models/flexgrid.md has the equations. The unknowns are all by link or by turn,
 * so that a call's *visit* to a link takes no memory. */
#include "core/mesh/circuits/ll-placing-rows.h"
#include "core/mesh/spectrum/ll-spectrum-rows.h"
#include "core/models/flexgrid/ll-flexgrid-link.h"
#include "core/models/flexgrid/ll-flexgrid.h"
#include "core/numeric/ll-fixed-point.h"
#include "core/numeric/ll-vector.h"
#include "core/study/ll-pair-table.h"

/* The nine fitted constants. The margin that fragments cost on the link itself: */
#define OWN_SCALE 0.16
#define OWN_MIX_POWER 0.6
#define OWN_WIDTH_POWER 0.2

/* The margin that the stretch's other links cost, which also goes with the root of the width: */
#define OTHERS_SCALE 0.7
#define OTHERS_MIX 1.4
#define OTHERS_POWER 0.8

#define RAMP_SPREAD 0.75   /* acceptance falls over the margin, give or take this share of it */
#define OVERFLOW_POWER 0.7 /* an alternate is fuller than usual when it is needed */

#define MOST_BLOCKING (1 - 1e-13) /* of a visit, since its offered load is the carried one over the rest */

/* For the estimate. */
#define USUAL_ROUNDS 25
#define SECONDS_FOR_A_VISIT 20e-9
#define SECONDS_FOR_A_PLACE 3e-9

/* The parts of the unknowns. Traffic is what is carried, over the slots of a fibre. */
typedef struct
{
  double *tails; /* by link, then place */
  double *busy;  /* slots, by link */
  double *calls; /* by link, then width */
  double *turns; /* slots, by turn: of the calls that hold both its links in one stretch */
} Loads;

/* The margin of one width on one link is own + others x (the other links' crowding)^OTHERS_POWER. */
typedef struct
{
  double own, others;
} Margin;

typedef struct
{
  guint link, width, column;
  LlRamp ramp;
  double blocking;
} Visit;

typedef struct
{
  const LlSpectrumSystem *system;
  const LlCandidates *candidates;
  GCancellable *cancellable;
  gboolean is_refined;
  guint slots; /* of a fibre */

  guint n_widths, widths[LL_SPECTRUM_MAX_SLOTS]; /* those that occur and fit in the band, rising */
  guint16 column_of_width[LL_TOO_WIDE + 1];
  gsize *first_place; /* by link, and one more */
  guint n_turns;
  guint *turn_after; /* beside each hop in the candidates' table; LL_NONE where a stretch ends */

  /* Within a round. */
  Loads now, next;
  double *excess, *hinges;
  Margin *margins;  /* by link, then width */
  double *crowding; /* by the rank of a stream's path, then hop; with its power */
  double *refused;  /* by link: the product of what the call's earlier paths through it refuse */
  Visit *visits;    /* by hop */

  /* The last round's results. */
  double *lost; /* the share, by stream and then kind */
  double *busy; /* slots, by link */
} Analysis;

static void
analysis_free (Analysis *self)
{
  g_free (self->first_place);
  g_free (self->turn_after);
  g_free (self->excess);
  g_free (self->hinges);
  g_free (self->margins);
  g_free (self->crowding);
  g_free (self->refused);
  g_free (self->visits);
  g_free (self->lost);
  g_free (self->busy);
  g_free (self);
}
G_DEFINE_AUTOPTR_CLEANUP_FUNC (Analysis, analysis_free)

/* What the circuits leave. */
static guint
capacity_of (const Analysis *self, guint link)
{
  const LlMeshLink *own = &self->candidates->links[link];

  return self->slots * own->fibres - ll_spectrum_count_fixed (self->system, own->arc);
}

static gsize
count_unknowns (const Analysis *self)
{
  gsize n_links = self->candidates->n_links;

  return self->first_place[n_links] + n_links * (1 + self->n_widths) + self->n_turns;
}

static Loads
split_unknowns (const Analysis *self, double *unknowns)
{
  gsize n_links = self->candidates->n_links;
  double *busy = unknowns + self->first_place[n_links];

  return (Loads){ unknowns, busy, busy + n_links, busy + n_links * (1 + self->n_widths) };
}

static void
find_margins (Analysis *self, guint link)
{
  const double *calls = self->now.calls + (gsize) link * self->n_widths;
  double capacity = MAX (capacity_of (self, link), 1), all = 0;

  for (guint column = 0; column < self->n_widths; column++)
    all += calls[column];
  for (guint column = 0; column < self->n_widths; column++)
    {
      double mix = all > 0 ? 1 - calls[column] / all : 0, width = self->widths[column] / capacity;

      self->margins[(gsize) link * self->n_widths + column] =
          (Margin){ capacity * OWN_SCALE * pow (mix, OWN_MIX_POWER) * pow (width, OWN_WIDTH_POWER),
                    capacity * OTHERS_SCALE * (1 + OTHERS_MIX * mix) * sqrt (width) };
    }
}

/* How much @link spoils a block for its neighbour over @turn, by calls that the neighbour does not have. */
static double
crowding_by (const Analysis *self, guint link, guint turn)
{
  double busy = self->now.busy[link], fibres = fmax (capacity_of (self, link), 1) / self->slots;

  return fmax (busy - self->now.turns[turn], 0) * busy / (fibres * fibres);
}

static void
find_crowding (const Analysis *self, const LlCandidate *path, double *crowding)
{
  const guint *turn_after = self->turn_after + (path->links - self->candidates->table);
  double after = 0;

  crowding[0] = 0;
  for (guint hop = 1; hop < path->n_hops; hop++)
    crowding[hop] = turn_after[hop - 1] == LL_NONE
                        ? 0
                        : crowding[hop - 1] + crowding_by (self, path->links[hop - 1], turn_after[hop - 1]);
  for (guint hop = path->n_hops; hop-- > 0;)
    {
      after =
          turn_after[hop] == LL_NONE ? 0 : after + crowding_by (self, path->links[hop + 1], turn_after[hop]);
      crowding[hop] = pow (crowding[hop] + after, OTHERS_POWER);
    }
}

/* Fills the visits, unless the path is out of reach or needs more than a link has. */
static gboolean
visit_path (const Analysis *self, const LlCandidate *path, const LlCallKind *kind, const double *crowding)
{
  for (guint hop = 0; hop < path->n_hops; hop++)
    {
      guint link = path->links[hop], width = ll_spectrum_width (self->system, path, hop, kind);

      if (width == 0 || width > self->slots)
        return FALSE;

      double room = (double) capacity_of (self, link) - width;

      if (room < 0)
        return FALSE;

      guint column = self->column_of_width[width];
      Margin parts = self->margins[(gsize) link * self->n_widths + column];
      double margin = parts.own + parts.others * crowding[hop];
      LlRamp ramp = { MAX (room - (1 + RAMP_SPREAD) * margin, 0),
                      MAX (room - (1 - RAMP_SPREAD) * margin, 0) + 1 };
      double blocking = ll_link_refuses (self->excess + self->first_place[link], ramp);

      self->visits[hop] = (Visit){ link, width, column, ramp, CLAMP (blocking, 0, MOST_BLOCKING) };
    }
  return TRUE;
}

static void
carry (const Analysis *self, const LlCandidate *path, double erlangs)
{
  const guint *turn_after = self->turn_after + (path->links - self->candidates->table);
  double scaled = erlangs / self->slots;

  for (guint hop = 0; hop < path->n_hops; hop++)
    {
      const Visit *visit = &self->visits[hop];

      ll_link_offer (self->hinges + self->first_place[visit->link] * self->n_widths + visit->column,
                     self->n_widths, visit->ramp, erlangs / (1 - visit->blocking));
      self->next.busy[visit->link] += scaled * visit->width;
      self->next.calls[(gsize) visit->link * self->n_widths + visit->column] += scaled;
      if (turn_after[hop] != LL_NONE)
        self->next.turns[turn_after[hop]] += scaled * visit->width;
    }
}

/* Offers @erlangs to the path that was just visited, and returns the share that it refuses. A link that an
 * earlier path has too is the more likely to be full, as that path refused. */
static double
offer (const Analysis *self, const LlCandidate *path, gboolean is_first, double erlangs)
{
  double refuses = 0, accepts = 1;

  for (const Visit *visit = self->visits; visit < self->visits + path->n_hops; visit++)
    {
      double before = self->refused[visit->link],
             blocking = visit->blocking < before ? visit->blocking / before : 1;

      refuses += accepts * blocking;
      accepts *= 1 - blocking;
    }
  for (guint hop = 0; hop < path->n_hops; hop++)
    self->refused[path->links[hop]] *= refuses;
  if (!is_first)
    {
      refuses = pow (MIN (refuses, 1), OVERFLOW_POWER);
      accepts = 1 - refuses;
    }
  carry (self, path, erlangs * accepts);
  return refuses;
}

/* Returns the share that is lost. */
static double
route_kind (const Analysis *self, LlCallStream stream, const LlCallKind *kind, double erlangs)
{
  const LlCandidate *first = ll_candidate_at (self->candidates->table, stream.first), *path = first;
  guint n_tried = 0, most_tried = self->is_refined ? stream.n_paths : 1;
  double left = 1;

  for (gsize rank = 0; rank < stream.n_paths && n_tried < most_tried; rank++, path = ll_candidate_next (path))
    if (visit_path (self, path, kind, self->crowding + rank * self->candidates->max_hops))
      left *= offer (self, path, n_tried++ == 0, left * erlangs);
  for (; first < path; first = ll_candidate_next (first))
    for (guint hop = 0; hop < first->n_hops; hop++)
      self->refused[first->links[hop]] = 1;
  return left;
}

/* Adds each kind's losses to @watched. */
static void
route_stream (const Analysis *self, gsize index, double *watched)
{
  const LlWidths *widths = self->system->widths;
  LlCallStream stream = self->candidates->streams[index];
  const LlCandidate *path = ll_candidate_at (self->candidates->table, stream.first);
  double share = self->candidates->shares[index], *lost = self->lost + index * widths->n_kinds;

  for (gsize rank = 0; self->is_refined && rank < stream.n_paths; rank++, path = ll_candidate_next (path))
    find_crowding (self, path, self->crowding + rank * self->candidates->max_hops);
  for (guint kind = 0; kind < widths->n_kinds; kind++)
    {
      lost[kind] = route_kind (self, stream, &widths->kinds[kind],
                               self->system->calls.mesh->load * share * widths->kinds[kind].share);
      watched[kind] += share * lost[kind];
    }
}

/* It watches each kind's blocking, and then each link's busy slots. */
static void
take_step (const double *unknowns, double *next, double *watched, gpointer data)
{
  Analysis *self = data;
  guint n_links = self->candidates->n_links, n_kinds = self->system->widths->n_kinds;

  self->now = split_unknowns (self, (double *) unknowns);
  self->next = split_unknowns (self, memset (next, 0, count_unknowns (self) * sizeof (double)));
  memset (watched, 0, n_kinds * sizeof (double));
  for (guint link = 0; link < n_links; link++)
    {
      ll_link_sum_tails (self->now.tails + self->first_place[link], capacity_of (self, link),
                         self->excess + self->first_place[link]);
      if (self->is_refined)
        find_margins (self, link);
    }
  for (guint stream = 0;
       stream < self->candidates->n_streams && !g_cancellable_is_cancelled (self->cancellable); stream++)
    route_stream (self, stream, watched);
  for (guint link = 0; link < n_links && !g_cancellable_is_cancelled (self->cancellable); link++)
    ll_link_solve (self->hinges + self->first_place[link] * self->n_widths, self->widths, self->n_widths,
                   capacity_of (self, link), self->next.tails + self->first_place[link]);
  for (guint link = 0; link < n_links; link++)
    {
      watched[n_kinds + link] = self->next.busy[link] * self->slots;
      self->busy[link] =
          watched[n_kinds + link] + ll_spectrum_count_fixed (self->system, self->candidates->links[link].arc);
    }
}

static void
list_widths (Analysis *self)
{
  const LlWidths *widths = self->system->widths;
  gboolean has_tier[LL_MAX_FORMATS + 1] = { 0 };

  for (gsize place = 0; place < self->candidates->table_length; place++)
    has_tier[self->system->tiers[place]] = TRUE;
  for (guint tier = 1; tier <= widths->n_formats; tier++)
    for (guint kind = 0; has_tier[tier] && kind < widths->n_kinds; kind++)
      self->column_of_width[widths->kinds[kind].widths[tier]] = TRUE;
  for (guint width = 1; width <= self->slots; width++)
    if (self->column_of_width[width])
      {
        self->column_of_width[width] = self->n_widths;
        self->widths[self->n_widths++] = width;
      }
}

/* Two-way calls cross a turn either way. */
static guint
find_turn (Analysis *self, GHashTable *known, guint link, guint other)
{
  guint turn = ll_pair_table_lookup (known, MIN (link, other), MAX (link, other));

  if (turn == LL_NONE)
    ll_pair_table_insert (known, MIN (link, other), MAX (link, other), turn = self->n_turns++);
  return turn;
}

static void
list_turns (Analysis *self)
{
  const LlCandidates *candidates = self->candidates;
  const LlCandidate *path = ll_candidate_at (candidates->table, ll_candidate_length (1));
  g_autoptr (GHashTable) known = ll_pair_table_new ();

  self->turn_after =
      memset (g_new (guint, candidates->table_length), 0xff, candidates->table_length * sizeof (guint));
  for (guint index = 1; self->is_refined && index < candidates->n_paths;
       index++, path = ll_candidate_next (path))
    for (guint first = 0, end; first < path->n_hops; first = end)
      {
        end = ll_spectrum_end_of_stretch (self->system, path, first);
        for (const guint *link = path->links + first; link + 1 < path->links + end; link++)
          self->turn_after[link - candidates->table] = find_turn (self, known, link[0], link[1]);
      }
}

/* With no more than its sizes. */
static Analysis *
analysis_new (const LlSpectrumSystem *system)
{
  Analysis *self = g_new0 (Analysis, 1);

  self->system = system;
  self->candidates = system->candidates;
  self->slots = system->calls.mesh->wavelengths;
  self->first_place = g_new0 (gsize, self->candidates->n_links + 1);
  for (guint link = 0; link < self->candidates->n_links; link++)
    self->first_place[link + 1] = self->first_place[link] + ll_link_count_places (capacity_of (self, link));
  list_widths (self);
  return self;
}

static gboolean
check_size (const Analysis *self, GError **error)
{
  const LlCandidates *candidates = self->candidates;
  double doubles = (double) self->first_place[candidates->n_links] * (1 + self->n_widths)
                   + (double) candidates->n_streams * self->system->widths->n_kinds
                   + (double) candidates->table_length / 2;

  return ll_check_memory (doubles * sizeof (double)
                              + ll_fixed_point_count_bytes (&(LlFixedPoint){ count_unknowns (self) }),
                          error);
}

static void
make_room (Analysis *self)
{
  const LlCandidates *candidates = self->candidates;
  gsize n_places = self->first_place[candidates->n_links];

  self->excess = g_new (double, n_places + 1);
  self->hinges = g_new0 (double, n_places * self->n_widths + 1);
  self->margins = g_new0 (Margin, (gsize) candidates->n_links * self->n_widths);
  self->crowding = g_new0 (double, (gsize) LL_CALLS_MAX_PATHS * candidates->max_hops);
  self->visits = g_new0 (Visit, candidates->max_hops);
  self->lost = g_new (double, (gsize) candidates->n_streams * self->system->widths->n_kinds);
  self->busy = g_new (double, candidates->n_links + 1);
  self->refused = g_new (double, candidates->n_links + LL_MADE_UP_LINKS);
  for (guint link = 0; link < candidates->n_links + LL_MADE_UP_LINKS; link++)
    self->refused[link] = 1;
}

static void
add_rows (const Analysis *self, LlContext *context)
{
  const LlSpectrumSystem *system = self->system;
  const LlWidths *widths = system->widths;
  g_autofree LlTally *tallies = g_new0 (LlTally, ll_spectrum_count_tallies (system, context->detail));

  for (guint kind = 0; kind < widths->n_kinds; kind++)
    {
      LlTally of_kind = { 0 };

      for (gsize stream = 0; stream < self->candidates->n_streams; stream++)
        {
          double share = self->candidates->shares[stream], lost = self->lost[stream * widths->n_kinds + kind];

          ll_tally_add (&of_kind, (LlTally){ lost, 1 }, share);
          if (context->detail)
            ll_spectrum_tally_route (
                system, stream, kind,
                (LlTally){ lost * share * widths->kinds[kind].share, share * widths->kinds[kind].share },
                tallies);
        }
      of_kind =
          (LlTally){ of_kind.part / of_kind.whole * widths->kinds[kind].share, widths->kinds[kind].share };
      ll_spectrum_tally_kind (system, context->detail, kind, of_kind, tallies);
      tallies[LL_TALLY_CARRIED].part +=
          system->calls.mesh->load * MAX (of_kind.whole - of_kind.part, 0) * widths->kinds[kind].gbps;
    }
  tallies[LL_TALLY_CARRIED].whole = 1000;
  ll_spectrum_tally_links (system, context->detail, self->busy, 1, tallies);
  ll_spectrum_add_rows (system, context, tallies);
}

gboolean
ll_flexgrid_has_no_calls (gconstpointer problem)
{
  return ((const LlSpectrumSystem *) problem)->candidates->n_streams == 0;
}

static gboolean
solve (const LlSpectrumSystem *system, gboolean is_refined, LlContext *context, GError **error)
{
  if (ll_flexgrid_has_no_calls (system))
    {
      ll_placing_add_rows (system->calls.mesh->placing, context);
      return TRUE;
    }

  g_autoptr (Analysis) self = analysis_new (system);
  g_auto (LlFlushing) flushing = ll_flushing_begin ();

  self->is_refined = is_refined;
  self->cancellable = context->cancellable;
  if (!check_size (self, error))
    return FALSE;
  list_turns (self);
  make_room (self);

  g_autofree double *unknowns = g_new0 (double, count_unknowns (self) + 1);
  LlFixedPoint fixed_point = {
    .n_unknowns = count_unknowns (self),
    .unknowns = unknowns,
    .upper = INFINITY,
    .step = take_step,
    .data = self,
    .n_watched = system->widths->n_kinds + self->candidates->n_links,
    .relative = is_refined ? 1e-5 : 1e-8,
    .absolute = LL_MESH_LEAST_RESULT,
    .damping = 0.7,
  };

  if (!ll_fixed_point_solve (&fixed_point, context->cancellable, error))
    return FALSE;
  add_rows (self, context);
  return TRUE;
}

gboolean
ll_flexgrid_solve_refined (gconstpointer problem, LlContext *context, GError **error)
{
  return solve (problem, TRUE, context, error);
}

gboolean
ll_flexgrid_solve_kaufman_roberts (gconstpointer problem, LlContext *context, GError **error)
{
  return solve (problem, FALSE, context, error);
}

double
ll_flexgrid_estimate_seconds (gconstpointer problem, guint n_threads)
{
  g_autoptr (Analysis) self = analysis_new (problem);
  double visits = (double) self->candidates->table_length * self->system->widths->n_kinds;
  double places = (double) self->first_place[self->candidates->n_links] * (self->n_widths + 10);

  return check_size (self, NULL)
             ? USUAL_ROUNDS * (SECONDS_FOR_A_VISIT * visits + SECONDS_FOR_A_PLACE * places)
             : INFINITY;
}
