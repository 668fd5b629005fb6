#include "core/shards/ll-merge.h"

#define BYTES_PER_ROW 200 /* in a block, and again as text */

/* One method at one place. */
typedef struct
{
  LlBlock *block, *items; /* as in LlPiece */
  LlSample *sample;       /* while replications are still to come */
  guint n_replications;   /* in it so far */
  const char *source;     /* the part that began it */
} Cell;

struct _LlMerge
{
  LlShardPart *model; /* the part with the lowest number so far, without its pieces */
  LlStudy *study;     /* the grid's */
  LlGrid *grid;
  GPtrArray *names; /* by shard; NULL while it is missing */
  Cell *cells;
  double bytes;
};

LlMerge *
ll_merge_new (void)
{
  return g_new0 (LlMerge, 1);
}

void
ll_merge_free (LlMerge *merge)
{
  for (guint i = 0; merge->grid != NULL && i < merge->grid->methods->len * merge->grid->n_places; i++)
    {
      g_clear_pointer (&merge->cells[i].block, ll_block_unref);
      g_clear_pointer (&merge->cells[i].items, ll_block_unref);
      g_clear_pointer (&merge->cells[i].sample, ll_sample_free);
    }
  g_free (merge->cells);
  g_clear_pointer (&merge->names, g_ptr_array_unref);
  g_clear_pointer (&merge->grid, ll_grid_free);
  g_clear_pointer (&merge->study, ll_study_unref);
  g_clear_pointer (&merge->model, ll_shard_part_free);
  g_free (merge);
}

static Cell *
cell_at (const LlMerge *merge, guint method, guint place)
{
  return &merge->cells[method * merge->grid->n_places + place];
}

static gboolean
begin (LlMerge *merge, const LlShardPart *part, const char *name, GError **error)
{
  merge->study = ll_study_ref (part->study);
  merge->grid = ll_shard_grid_new (merge->study, error);
  if (merge->grid == NULL)
    {
      g_prefix_error (error, "%s: ", name);
      return FALSE;
    }
  merge->cells = g_new0 (Cell, (gsize) merge->grid->methods->len * merge->grid->n_places);
  merge->names = g_ptr_array_new_with_free_func (g_free);
  g_ptr_array_set_size (merge->names, (int) part->shard.count);
  return TRUE;
}

static gboolean
check_belongs (const LlMerge *merge, const LlShardPart *part, const char *name, GError **error)
{
  if (!ll_shard_parts_match (merge->model, part, error))
    {
      g_prefix_error (error, _ ("%s and %s are not parts of one run. "),
                      (char *) merge->names->pdata[merge->model->shard.index], name);
      return FALSE;
    }

  const char *twin = merge->names->pdata[part->shard.index];

  return twin == NULL
         || ll_bad_input (error, _ ("Shard %u/%u is repeated: it is in %s and in %s. Give each part once."),
                          part->shard.index, part->shard.count, twin, name);
}

static gboolean
has_its_tasks (const LlMerge *merge, const LlShardPart *part)
{
  g_autoptr (GArray) tasks = ll_shard_list_tasks (&part->shard, merge->grid, NULL);

  if (tasks->len != part->pieces->len)
    return FALSE;
  for (guint i = 0; i < tasks->len; i++)
    {
      const LlPiece *piece = &g_array_index (part->pieces, LlPiece, i);

      if (memcmp (&piece->task, &g_array_index (tasks, LlTask, i), sizeof (LlTask)) != 0
          || (part->shard.detail && !piece->block->detailed))
        return FALSE;
    }
  return TRUE;
}

static gboolean
count_the_same (const LlSample *a, const LlSample *b)
{
  if (a->kinds->len != b->kinds->len || memcmp (a->kinds->data, b->kinds->data, a->kinds->len) != 0)
    return FALSE;
  for (guint i = 0; i < a->kinds->len; i++)
    if (!g_str_equal (ll_block_row (a->outputs, i)->item, ll_block_row (b->outputs, i)->item)
        || !g_str_equal (ll_block_row (a->outputs, i)->metric, ll_block_row (b->outputs, i)->metric))
      return FALSE;
  return TRUE;
}

static gboolean
take_memory (LlMerge *merge, double bytes, GError **error)
{
  merge->bytes += bytes;
  return ll_check_memory (merge->bytes, error);
}

static double
bytes_of_sample (const LlSample *sample)
{
  return (double) sample->kinds->len * LL_REPLICATIONS * sizeof (LlTally);
}

static gboolean
complete_cell (LlMerge *merge, Cell *cell, GError **error)
{
  ll_sample_fill_block (cell->sample, cell->block, NULL);
  merge->bytes -= bytes_of_sample (cell->sample);
  g_clear_pointer (&cell->sample, ll_sample_free);
  return ll_block_check (cell->block, error);
}

static gboolean
add_replications (LlMerge *merge, Cell *cell, LlPiece *piece, const char *name, GError **error)
{
  const LlSample *some = piece->sample;
  gsize n_outputs = some->kinds->len;

  if (cell->sample == NULL)
    {
      if (!take_memory (merge, bytes_of_sample (some) + (double) n_outputs * BYTES_PER_ROW, error))
        return FALSE;
      cell->sample = g_new (LlSample, 1);
      *cell->sample =
          (LlSample){ ll_block_ref (some->outputs), g_byte_array_ref (some->kinds), .count = LL_REPLICATIONS,
                      .tallies = g_new (LlTally, LL_REPLICATIONS * n_outputs) };
      cell->source = name;
    }
  if (!count_the_same (cell->sample, some))
    return ll_bad_input (error, _ ("Its replications count other items than those in %s."), cell->source);
  memcpy (cell->sample->tallies + some->first * n_outputs, some->tallies,
          some->count * n_outputs * sizeof (LlTally));

  /* Nodes may differ in their language, so one fixed part speaks for all. */
  if (some->first == 0)
    {
      cell->block = g_steal_pointer (&piece->block);
      cell->sample->loss_burst = some->loss_burst;
    }
  cell->n_replications += some->count;
  return cell->n_replications < LL_REPLICATIONS || complete_cell (merge, cell, error);
}

static gboolean
add_pieces (LlMerge *merge, LlShardPart *part, const char *name, GError **error)
{
  if (!has_its_tasks (merge, part))
    return ll_bad_input (error, _ ("This part does not hold the work of shard %u/%u. Run that shard again."),
                         part->shard.index, part->shard.count);
  for (guint i = 0; i < part->pieces->len; i++)
    {
      LlPiece *piece = &g_array_index (part->pieces, LlPiece, i);
      Cell *cell = cell_at (merge, piece->task.method, piece->task.place);

      if (piece->sample != NULL
              ? !add_replications (merge, cell, piece, name, error)
              : !take_memory (merge, (double) piece->block->rows->len * BYTES_PER_ROW, error))
        return FALSE;
      if (piece->sample != NULL)
        continue;
      cell->block = g_steal_pointer (&piece->block);
      cell->items = g_steal_pointer (&piece->items);
    }
  return TRUE;
}

gboolean
ll_merge_add (LlMerge *merge, LlShardPart *part, const char *name, GError **error)
{
  g_autoptr (LlShardPart) owned = part;

  if (merge->model == NULL ? !begin (merge, part, name, error) : !check_belongs (merge, part, name, error))
    return FALSE;
  merge->names->pdata[part->shard.index] = g_strdup (name);
  if (!add_pieces (merge, part, merge->names->pdata[part->shard.index], error))
    {
      g_prefix_error (error, "%s: ", name);
      return FALSE;
    }
  g_array_set_size (part->pieces, 0);
  if (merge->model == NULL || part->shard.index < merge->model->shard.index)
    {
      owned = merge->model;
      merge->model = part;
    }
  return TRUE;
}

/* The missing shards as sbatch --array takes them, such as 1,4-6. */
static guint
list_missing (const GPtrArray *names, GString *list)
{
  guint count = 0;

  for (guint index = 0; index < names->len; index++)
    {
      if (names->pdata[index] != NULL)
        continue;
      count++;
      if (index == 0 || names->pdata[index - 1] != NULL)
        g_string_append_printf (list, "%s%u", list->len > 0 ? "," : "", index);
      else if (index + 1 == names->len || names->pdata[index + 1] != NULL)
        g_string_append_printf (list, "-%u", index);
    }
  return count;
}

gboolean
ll_merge_finish (LlMerge *merge, GError **error)
{
  g_autoptr (GString) list = g_string_new (NULL);
  guint n_missing = list_missing (merge->names, list);

  for (guint m = 0; m < merge->grid->methods->len; m++)
    {
      const LlMethod *method = merge->grid->methods->pdata[m];
      guint revision = g_array_index (merge->model->revisions, guint, m);

      if (revision != method->revision)
        return ll_bad_input (error,
                             _ ("%s was made by Lightload %s with revision %u of the method %s, and this one "
                                "has revision %u. Merge the parts with the program that made them."),
                             (char *) merge->names->pdata[merge->model->shard.index], merge->model->program,
                             revision, method->name, method->revision);
    }
  return n_missing == 0
         || ll_bad_input (
             error,
             g_dngettext (GETTEXT_PACKAGE, "%u of the %u parts is missing. The shard to run is:\n--array=%s",
                          "%u of the %u parts are missing. The shards to run are:\n--array=%s", n_missing),
             n_missing, merge->names->len, list->str);
}

const LlStudy *
ll_merge_get_study (const LlMerge *merge)
{
  return merge->model->study;
}

const LlShard *
ll_merge_get_shard (const LlMerge *merge)
{
  return &merge->model->shard;
}

static void
offer_cell (const LlMerge *merge, LlGrid *grid, guint method, guint place, gboolean detail)
{
  const Cell *cell = cell_at (merge, method, place);

  if (cell->block == NULL)
    return;

  g_autoptr (LlBlock) block =
      ll_block_copy (detail && cell->items != NULL ? cell->items : cell->block, detail);

  block->fingerprint = g_strdup (ll_grid_cell (merge->grid, method, place)->fingerprint);
  block->restored = block->kept = TRUE;
  if (block->method->kind == LL_METHOD_SIMULATION)
    ll_simulation_add_notices (block, &merge->study->simulation, block->notices);
  ll_grid_add (grid, block);
}

LlResults *
ll_merge_get_results (const LlMerge *merge, gboolean detail, gboolean with_current)
{
  g_autoptr (LlGrid) grid = ll_grid_new (merge->study, merge->grid->methods, with_current, NULL, NULL);

  for (guint method = 0; method < grid->methods->len; method++)
    for (guint place = 0; place < grid->n_places; place++)
      offer_cell (merge, grid, method, place,
                  detail || (with_current && ll_shard_is_own_place (merge->grid, method, place)));
  return ll_grid_to_results (grid);
}
