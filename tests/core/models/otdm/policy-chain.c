#include "tests/core/models/otdm/policy-chain.h"

#include "core/numeric/ll-sparse-chain.h"

#define MAX_WAVELENGTHS 4
#define MAX_KINDS 100

/* A path, with a wavelength for each hop. */
typedef struct
{
  char path[POLICY_NODES + 1];
  guint wavelengths[POLICY_NODES - 1];
} Kind;

typedef struct
{
  guint8 calls[MAX_KINDS];
} State;

typedef struct
{
  guint slots[POLICY_NODES][POLICY_NODES][MAX_WAVELENGTHS];
} Slots;

typedef struct
{
  const PolicyCase *spec;
  Slots capacity;
  Kind kinds[MAX_KINDS];
  guint n_kinds;
  GPtrArray *states;   /* of GBytes */
  GHashTable *numbers; /* of the states, from 1 */
  LlSparseChain *moves;
} Chain;

#define ALONG(table, path, hop) (table)->slots[(path)[hop] - 'A'][(path)[(hop) + 1] - 'A']
#define AGAINST(table, path, hop) (table)->slots[(path)[(hop) + 1] - 'A'][(path)[hop] - 'A']

static void
find_capacity (const PolicyCase *spec, Slots *capacity)
{
  for (const PolicyLink *link = spec->links; link->ends != NULL; link++)
    for (guint w = 0; w < (link->wavelengths > 0 ? link->wavelengths : spec->wavelengths); w++)
      {
        ALONG (capacity, link->ends, 0)[w] = MAX (link->fibres, 1) * MAX (spec->timeslots, 1);
        if (!link->directed)
          AGAINST (capacity, link->ends, 0)[w] = ALONG (capacity, link->ends, 0)[w];
      }
}

static Slots
find_busy (const Chain *chain, const State *state)
{
  Slots busy = { 0 };

  for (guint k = 0; k < chain->n_kinds; k++)
    for (guint hop = 0; chain->kinds[k].path[hop + 1] != '\0'; hop++)
      {
        ALONG (&busy, chain->kinds[k].path, hop)[chain->kinds[k].wavelengths[hop]] += state->calls[k];
        if (chain->spec->two_way)
          AGAINST (&busy, chain->kinds[k].path, hop)[chain->kinds[k].wavelengths[hop]] += state->calls[k];
      }
  return busy;
}

static guint
count_idle (const Chain *chain, const Slots *busy, const char *path, guint hop, guint w)
{
  guint along = ALONG (&chain->capacity, path, hop)[w] - ALONG (busy, path, hop)[w];
  guint against = AGAINST (&chain->capacity, path, hop)[w] - AGAINST (busy, path, hop)[w];

  return chain->spec->two_way ? MIN (along, against) : along;
}

static guint
end_of_stretch (const Chain *chain, const char *path, guint first)
{
  const char *converters = chain->spec->converters != NULL ? chain->spec->converters : "";
  guint end = first + 1;

  while (path[end + 1] != '\0' && strchr (converters, path[end]) == NULL)
    end++;
  return end;
}

/* The ways to choose slots of wavelength @w on the stretch from hop @first. */
static guint
count_ways (const Chain *chain, const Slots *busy, const char *path, guint first, guint w)
{
  guint ways = 1;

  for (guint hop = first; hop < end_of_stretch (chain, path, first); hop++)
    ways *= count_idle (chain, busy, path, hop, w);
  return ways;
}

/* Puts calls on @path until one is refused. */
static guint
count_room (const Chain *chain, Slots busy, const char *path)
{
  for (guint room = 0;; room++)
    for (guint first = 0; path[first + 1] != '\0'; first = end_of_stretch (chain, path, first))
      {
        guint w = 0;

        while (count_ways (chain, &busy, path, first, w) == 0)
          if (++w == chain->spec->wavelengths)
            return room;
        for (guint hop = first; hop < end_of_stretch (chain, path, first); hop++)
          {
            ALONG (&busy, path, hop)[w]++;
            AGAINST (&busy, path, hop)[w] += chain->spec->two_way;
          }
      }
}

/* The idle slots of @path's fullest link. */
static guint
count_fewest_idle (const Chain *chain, const Slots *busy, const char *path)
{
  guint fewest = G_MAXUINT;

  for (guint hop = 0; path[hop + 1] != '\0'; hop++)
    {
      guint idle = 0;

      for (guint w = 0; w < chain->spec->wavelengths; w++)
        idle += count_idle (chain, busy, path, hop, w);
      fewest = MIN (fewest, idle);
    }
  return fewest;
}

/* NULL if the call is lost. */
static char *
choose_path (const Chain *chain, const Slots *busy, const PolicyDemand *demand)
{
  g_auto (GStrv) paths = g_strsplit (demand->paths, " ", -1);
  const char *best = NULL;
  guint most_room = 0;

  for (guint i = 0; paths[i] != NULL && i < MAX (chain->spec->paths, 1); i++)
    {
      guint room = count_room (chain, *busy, paths[i]);

      if (i > 0 && count_fewest_idle (chain, busy, paths[i]) <= chain->spec->reserve)
        continue;
      if (room > most_room && (best == NULL || chain->spec->least_loaded))
        {
          best = paths[i];
          most_room = room;
        }
    }
  return g_strdup (best);
}

static guint
count_use (const Slots *busy, guint w)
{
  guint use = 0;

  for (guint from = 0; from < POLICY_NODES; from++)
    for (guint to = 0; to < POLICY_NODES; to++)
      use += busy->slots[from][to][w];
  return use;
}

/* That the stretch from hop @first gets wavelength @wanted. */
static double
find_chance (const Chain *chain, const Slots *busy, const char *path, guint first, guint wanted)
{
  gboolean most_used = g_strcmp0 (chain->spec->assignment, "most-used") == 0;
  guint all_ways = 0, best = LL_NONE;

  for (guint w = 0; w < chain->spec->wavelengths; w++)
    {
      guint ways = count_ways (chain, busy, path, first, w);

      all_ways += ways;
      if (ways > 0 && (best == LL_NONE || (most_used && count_use (busy, w) > count_use (busy, best))))
        best = w;
    }
  if (chain->spec->assignment != NULL)
    return wanted == best;
  return (double) count_ways (chain, busy, path, first, wanted) / all_ways;
}

static guint
number_state (Chain *chain, const State *state)
{
  g_autoptr (GBytes) bytes = g_bytes_new (state, sizeof *state);

  if (!g_hash_table_contains (chain->numbers, bytes))
    {
      g_ptr_array_add (chain->states, g_bytes_ref (bytes));
      g_hash_table_insert (chain->numbers, bytes, GUINT_TO_POINTER (chain->states->len));
    }
  return GPOINTER_TO_UINT (g_hash_table_lookup (chain->numbers, bytes)) - 1;
}

static guint
number_kind (Chain *chain, const Kind *kind)
{
  for (guint k = 0; k < chain->n_kinds; k++)
    if (g_str_equal (chain->kinds[k].path, kind->path)
        && memcmp (chain->kinds[k].wavelengths, kind->wavelengths, sizeof kind->wavelengths) == 0)
      return k;
  g_assert_cmpuint (chain->n_kinds, <, MAX_KINDS);
  chain->kinds[chain->n_kinds] = *kind;
  return chain->n_kinds++;
}

static const State *
state_at (const Chain *chain, guint number)
{
  return g_bytes_get_data (chain->states->pdata[number], NULL);
}

static void
add_move (Chain *chain, guint from, guint kind, int change, double rate)
{
  State next = *state_at (chain, from);

  next.calls[kind] += change;
  ll_sparse_chain_add (chain->moves, from, number_state (chain, &next), rate);
}

/* For each way to finish @kind, whose hops before @first have their wavelengths. */
static void
add_arrivals (Chain *chain, guint from, const Slots *busy, Kind kind, guint first, double rate)
{
  if (kind.path[first + 1] == '\0')
    {
      add_move (chain, from, number_kind (chain, &kind), 1, rate);
      return;
    }
  for (guint w = 0; w < chain->spec->wavelengths; w++)
    {
      guint end = end_of_stretch (chain, kind.path, first);
      double chance = find_chance (chain, busy, kind.path, first, w);

      for (guint hop = first; hop < end; hop++)
        kind.wavelengths[hop] = w;
      if (chance > 0)
        add_arrivals (chain, from, busy, kind, end, rate * chance);
    }
}

static void
add_moves (Chain *chain, guint from)
{
  const State *state = state_at (chain, from);
  Slots busy = find_busy (chain, state);

  for (guint k = 0; k < chain->n_kinds; k++)
    if (state->calls[k] > 0)
      add_move (chain, from, k, -1, state->calls[k]);
  for (const PolicyDemand *demand = chain->spec->demands; demand->paths != NULL; demand++)
    {
      g_autofree char *path = choose_path (chain, &busy, demand);
      Kind kind = { 0 };

      if (path == NULL)
        continue;
      g_strlcpy (kind.path, path, sizeof kind.path);
      add_arrivals (chain, from, &busy, kind, 0, demand->load);
    }
}

static char
target_of (const PolicyDemand *demand)
{
  return demand->paths[strcspn (demand->paths, " ") - 1];
}

/* Of @like's pair, or of all if it is NULL. @lost is by demand. */
static double
mean_blocking (const PolicyCase *spec, const double *lost, const PolicyDemand *like)
{
  double part = 0, whole = 0;

  for (const PolicyDemand *demand = spec->demands; demand->paths != NULL; demand++)
    if (like == NULL || (demand->paths[0] == like->paths[0] && target_of (demand) == target_of (like)))
      {
        part += demand->load * lost[demand - spec->demands];
        whole += demand->load;
      }
  return part / whole;
}

static void
add_arc_row (const Chain *chain, double carried[POLICY_NODES][POLICY_NODES], guint from, guint to,
             LlBlock *block)
{
  g_autofree char *item = g_strdup_printf ("link:%c>%c", 'A' + from, 'A' + to);
  guint slots = 0;

  for (guint w = 0; w < MAX_WAVELENGTHS; w++)
    slots += chain->capacity.slots[from][to][w];
  if (slots > 0)
    ll_block_add_row (block, &(LlRow){ item, "utilization", carried[from][to] / slots });
}

static LlBlock *
make_rows (const Chain *chain, const double *law)
{
  const PolicyCase *spec = chain->spec;
  LlBlock *block = ll_block_new (NULL);
  double lost[POLICY_MAX_DEMANDS] = { 0 }, carried[POLICY_NODES][POLICY_NODES] = { 0 };

  for (guint s = 0; s < chain->states->len; s++)
    {
      Slots busy = find_busy (chain, state_at (chain, s));

      for (guint d = 0; spec->demands[d].paths != NULL; d++)
        {
          g_autofree char *path = choose_path (chain, &busy, &spec->demands[d]);

          lost[d] += path == NULL ? law[s] : 0;
        }
      for (guint from = 0; from < POLICY_NODES; from++)
        for (guint to = 0; to < POLICY_NODES; to++)
          for (guint w = 0; w < MAX_WAVELENGTHS; w++)
            carried[from][to] += law[s] * busy.slots[from][to][w];
    }

  ll_block_add_row (block, &(LlRow){ "all", "blocking", mean_blocking (spec, lost, NULL) });
  for (const PolicyDemand *demand = spec->demands; demand->paths != NULL; demand++)
    {
      g_autofree char *item = g_strdup_printf ("route:%c>%c", demand->paths[0], target_of (demand));

      ll_block_add_row (block, &(LlRow){ item, "blocking", mean_blocking (spec, lost, demand) });
    }
  for (guint from = 0; from < POLICY_NODES; from++)
    for (guint to = 0; to < POLICY_NODES; to++)
      add_arc_row (chain, carried, from, to, block);
  return block;
}

LlBlock *
policy_case_solve (const PolicyCase *spec)
{
  g_autoptr (GPtrArray) states = g_ptr_array_new_with_free_func ((GDestroyNotify) g_bytes_unref);
  g_autoptr (GHashTable) numbers = g_hash_table_new (g_bytes_hash, g_bytes_equal);
  g_autoptr (LlSparseChain) moves = ll_sparse_chain_new ();
  Chain chain = { spec, .states = states, .numbers = numbers, .moves = moves };

  g_assert_cmpuint (spec->wavelengths, <=, MAX_WAVELENGTHS);
  find_capacity (spec, &chain.capacity);
  number_state (&chain, &(State){ 0 });
  for (guint s = 0; s < states->len; s++)
    add_moves (&chain, s);
  g_test_message ("%u states", states->len);

  g_autofree double *law = ll_sparse_chain_solve (moves, states->len, NULL, NULL);

  g_assert_nonnull (law);
  return make_rows (&chain, law);
}

static void
add_demand (LlStudy *study, const PolicyDemand *demand)
{
  LlDemand *added =
      ll_demands_add (study->demands, demand->paths[0] - 'A', target_of (demand) - 'A', demand->load);

  if (!demand->pinned)
    return;
  added->route = g_array_new (FALSE, FALSE, sizeof (guint));
  for (const char *letter = demand->paths; *letter != '\0'; letter++)
    {
      guint node = *letter - 'A';

      g_array_append_val (added->route, node);
    }
}

LlStudy *
policy_case_to_study (const PolicyCase *spec)
{
  LlStudy *study = ll_test_study (
      "'model': 'otdm', 'otdm': {'wavelengths': %u, 'timeslots': %u, 'paths': %u, 'assignment': '%s', "
      "'routing': '%s', 'route_choice': '%s', 'calls': '%s', 'reserve': %u}",
      spec->wavelengths, MAX (spec->timeslots, 1), MAX (spec->paths, 1),
      spec->assignment != NULL ? spec->assignment : "random", spec->by_length ? "length" : "hops",
      spec->least_loaded ? "least-loaded" : "in-order", spec->two_way ? "two-way" : "one-way", spec->reserve);

  for (char id[] = "A"; id[0] < 'A' + POLICY_NODES; id[0]++)
    ll_network_add_node (study->network, id)->converter =
        spec->converters != NULL && strchr (spec->converters, id[0]) != NULL;
  for (const PolicyLink *link = spec->links; link->ends != NULL; link++)
    {
      LlLink *added = ll_network_add_link (study->network, link->ends[0] - 'A', link->ends[1] - 'A');

      added->fibres = MAX (link->fibres, 1);
      added->wavelengths = link->wavelengths;
      added->length_km = link->length > 0 ? link->length : 1;
      added->directed = link->directed;
      added->out_of_service = link->cut;
    }
  study->demands = ll_demands_new ();
  for (const PolicyDemand *demand = spec->demands; demand->paths != NULL; demand++)
    add_demand (study, demand);
  g_assert_true (ll_study_set_number (study, ll_keys_find (study->model->keys, "load"),
                                      ll_demands_total_weight (study->demands), NULL));
  return study;
}
