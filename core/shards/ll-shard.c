#include "core/shards/ll-shard.h"

#include "core/base/ll-error.h"

gboolean
ll_shard_parse (const char *text, LlShard *shard, GError **error)
{
  g_autofree char *shown = g_utf8_make_valid (text, -1);
  g_auto (GStrv) sides = g_strsplit (text, "/", 2);
  guint64 index, count;

  if (g_strv_length (sides) != 2 || !g_ascii_string_to_unsigned (sides[0], 10, 0, G_MAXUINT64, &index, NULL)
      || !g_ascii_string_to_unsigned (sides[1], 10, 1, LL_MAX_SHARDS, &count, NULL))
    return ll_bad_input (
        error, _ ("a shard is I/N, such as 0/8, with N from 1 to %d and I from 0 to N-1, not \"%s\""),
        LL_MAX_SHARDS, shown);
  if (index >= count)
    return ll_bad_input (error, _ ("there is no shard %s: they count from 0, so the last is %u/%u"), shown,
                         (guint) count - 1, (guint) count);
  shard->index = (guint) index;
  shard->count = (guint) count;
  return TRUE;
}

LlGrid *
ll_shard_grid_new (const LlStudy *study, GError **error)
{
  g_autoptr (GPtrArray) methods = ll_study_list_methods (study);

  return ll_grid_new (study, methods, TRUE, NULL, error);
}

gboolean
ll_shard_is_own_place (const LlGrid *grid, guint method, guint place)
{
  return g_str_equal (ll_grid_cell (grid, method, place)->fingerprint,
                      ll_grid_cell (grid, method, grid->n_points)->fingerprint);
}

typedef struct
{
  const LlShard *shard;
  GArray *tasks;
  guint n_dealt; /* tasks, to all shards */
} Dealer;

/* The shard's place in the queue. Each deal starts where the last one ended, so that leftovers spread. */
static guint
turn_of (const Dealer *dealer)
{
  guint n_shards = dealer->shard->count;

  return (dealer->shard->index + n_shards - dealer->n_dealt % n_shards) % n_shards;
}

/* Back and forth, since the cost of a point tends to rise or fall along a sweep. */
static void
deal_whole (Dealer *dealer, guint method, const guint *places, guint n_places)
{
  guint n_shards = dealer->shard->count, turn = turn_of (dealer);

  for (guint start = 0; start < n_places; start += n_shards)
    {
      gboolean backwards = start / n_shards % 2 == 1 && start + n_shards <= n_places;
      guint position = start + (backwards ? n_shards - 1 - turn : turn);

      if (position < n_places)
        g_array_append_val (dealer->tasks, ((LlTask){ method, places[position], 0, LL_REPLICATIONS }));
    }
  dealer->n_dealt += n_places;
}

/* An unbroken stretch each, so that a shard prepares few points and can keep its threads busy. */
static void
deal_replications (Dealer *dealer, guint method, const guint *places, guint n_places)
{
  guint n_units = n_places * LL_REPLICATIONS, turn = turn_of (dealer);
  guint each = n_units / dealer->shard->count, n_longer = n_units % dealer->shard->count;
  guint unit = turn * each + MIN (turn, n_longer), end = unit + each + (turn < n_longer);

  while (unit < end)
    {
      guint first = unit % LL_REPLICATIONS, count = MIN (end - unit, LL_REPLICATIONS - first);

      g_array_append_val (dealer->tasks, ((LlTask){ method, places[unit / LL_REPLICATIONS], first, count }));
      unit += count;
    }
  dealer->n_dealt += n_units;
}

static void
deal_method (Dealer *dealer, const LlGrid *grid, guint index, GHashTable *seen)
{
  const LlMethod *method = grid->methods->pdata[index];
  g_autofree guint *places = g_new (guint, grid->n_places);
  guint n_places = 0;

  for (guint place = 0; place < (dealer->shard->own_values ? grid->n_places : grid->n_points); place++)
    if (g_hash_table_add (seen, ll_grid_cell (grid, index, place)->fingerprint))
      places[n_places++] = place;

  /* Under a precision, the replications of a point must stop together. */
  gboolean can_split = method->kind == LL_METHOD_SIMULATION && grid->study->simulation.arrivals > 0;
  guint n_split = can_split ? n_places % dealer->shard->count : 0;

  deal_whole (dealer, index, places, n_places - n_split);
  deal_replications (dealer, index, places + n_places - n_split, n_split);
}

static int
compare_tasks (gconstpointer first, gconstpointer second)
{
  const LlTask *a = first, *b = second;

  return a->place != b->place ? (int) a->place - (int) b->place : (int) a->method - (int) b->method;
}

GArray *
ll_shard_list_tasks (const LlShard *shard, const LlGrid *grid, guint *n_busy)
{
  g_autoptr (GHashTable) seen = g_hash_table_new (g_str_hash, g_str_equal);
  Dealer dealer = { shard, g_array_new (FALSE, FALSE, sizeof (LlTask)) };

  for (guint method = 0; method < grid->methods->len; method++)
    deal_method (&dealer, grid, method, seen);
  g_array_sort (dealer.tasks, compare_tasks);
  if (n_busy != NULL)
    *n_busy = MIN (dealer.n_dealt, shard->count);
  return dealer.tasks;
}
