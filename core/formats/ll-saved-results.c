#include "core/formats/ll-saved-results.h"

#include "core/base/ll-json-file.h"
#include "core/base/ll-limits.h"
#include "core/run/ll-grid.h"
#include "core/run/ll-shelf.h"
#include "core/study/ll-members.h"

#define MAX_QUICK_ROWS 2000

/* Blocks keep `all` alone where their items would take the file past this. */
#define MOST_DETAILED_BYTES (0.9 * LL_MAX_FILE_BYTES)
#define MOST_BYTES_PER_ROW 100 /* beside its two names */

/* The factor by which a method's own number may pass a bound. */
#define ROUNDING 1.001

static const LlKey point_key = { "point", .maximum = LL_MAX_SWEEP_POINTS, .whole = TRUE };
static const LlKey arrivals_key = { "arrivals", .maximum = LL_MAX_ARRIVALS, .whole = TRUE };

static const char *const notice_kinds[] = {
  [LL_NOTICE_INFO] = "info",
  [LL_NOTICE_UNMODELLED] = "unmodelled",
  [LL_NOTICE_TWO_STATES] = "two-states",
  [LL_NOTICE_UNPLACED] = "unplaced",
};

const char *
ll_saved_notice_kind (LlNoticeKind kind)
{
  return notice_kinds[kind];
}

static LlNoticeKind
notice_kind_named (const char *name)
{
  for (guint kind = 0; kind < G_N_ELEMENTS (notice_kinds); kind++)
    if (g_strcmp0 (name, notice_kinds[kind]) == 0)
      return kind;
  return LL_NOTICE_WARNING;
}

void
ll_saved_notices_write (LlJsonWriter *writer, const LlNotices *notices)
{
  LlJsonMark mark = ll_json_mark (writer);

  ll_json_open (writer, "notices", '[', TRUE);
  for (guint i = 0; i < notices->len; i++)
    {
      const LlNotice *notice = notices->pdata[i];

      ll_json_open (writer, NULL, '{', FALSE);
      ll_json_write_text (writer, "key", notice->key);
      ll_json_write_text (writer, "text", notice->text);
      ll_json_write_text (writer, "kind", notice_kinds[notice->kind]);
      ll_json_close (writer);
    }
  ll_json_close_or_drop (writer, mark);
}

static void
write_rows (LlJsonWriter *writer, const LlBlock *block, gboolean detailed)
{
  ll_json_open (writer, "rows", '[', TRUE);
  for (guint i = 0; i < block->rows->len; i++)
    {
      const LlRow *row = ll_block_row (block, i);

      if (!detailed && ll_item_type (row->item) != LL_ITEM_ALL)
        continue;
      ll_json_open (writer, NULL, '[', FALSE);
      ll_json_write_text (writer, NULL, row->item);
      ll_json_write_text (writer, NULL, row->metric);
      ll_json_write_number (writer, NULL, row->value);
      ll_json_write_number (writer, NULL, row->low);
      ll_json_write_number (writer, NULL, row->high);
      ll_json_close (writer);
    }
  ll_json_close (writer);
}

static void
write_entry (LlJsonWriter *writer, const LlEntry *entry, gboolean all_rows)
{
  const LlBlock *block = entry->block;

  ll_json_open (writer, NULL, '{', TRUE);
  ll_json_write_text (writer, "method", block->method->name);
  ll_json_write_text (writer, "by", ll_means[block->by].name);
  ll_json_write_number (writer, "point", entry->point);
  ll_json_write_text (writer, "fingerprint", block->fingerprint);
  ll_json_write_number (writer, "arrivals", block->arrivals > 0 ? (double) block->arrivals : NAN);
  ll_json_write_raw (writer, "detailed", all_rows && block->detailed ? "true" : NULL);
  ll_json_write_raw (writer, "partial", block->partial ? "true" : NULL);
  ll_json_write_raw (writer, "kept", block->kept ? "true" : NULL);
  ll_saved_notices_write (writer, block->notices);
  write_rows (writer, block, all_rows);
  ll_json_close (writer);
}

static gboolean
is_worth_saving (const LlBlock *block)
{
  return ll_block_is_costly (block) || (block->error == NULL && block->rows->len <= MAX_QUICK_ROWS);
}

static gboolean
has_room_for_items (const LlJsonWriter *writer, const LlBlock *block, guint rows_left)
{
  double bytes = (double) writer->out->len;

  for (guint i = 0; i < block->rows->len; i++)
    bytes += (double) (strlen (ll_block_row (block, i)->item) + strlen (ll_block_row (block, i)->metric))
             + MOST_BYTES_PER_ROW;
  return block->rows->len <= rows_left && bytes <= MOST_DETAILED_BYTES;
}

static void
write_entries (LlJsonWriter *writer, const char *name, const GArray *entries, guint *rows_left)
{
  ll_json_open (writer, name, '[', TRUE);
  for (guint i = 0; i < entries->len; i++)
    {
      const LlBlock *block = ll_entry_at (entries, i)->block;

      if (!is_worth_saving (block))
        continue;

      gboolean detailed = block->detailed && has_room_for_items (writer, block, *rows_left);

      *rows_left -= detailed ? block->rows->len : 0;
      write_entry (writer, ll_entry_at (entries, i), detailed);
    }
  ll_json_close (writer);
}

static void
open_table (LlJsonWriter *writer, const char *name, const LlResults *results)
{
  ll_json_open (writer, name, '{', TRUE);
  ll_json_write_text (writer, "model", results->model->name);
  ll_json_open (writer, "sweeps", '[', FALSE);
  for (guint s = 0; s < results->sweeps->len; s++)
    ll_json_write_text (writer, NULL, ((const LlSweep *) results->sweeps->pdata[s])->text);
  ll_json_close (writer);
}

static void
write_table (LlJsonWriter *writer, const char *name, const LlResults *results, guint *rows_left)
{
  open_table (writer, name, results);
  write_entries (writer, "current", results->current, rows_left);
  write_entries (writer, "entries", results->entries, rows_left);
  ll_json_close (writer);
}

/* An analysis that came from a file stays too, unless the user has chosen other methods in its place. */
static gboolean
is_worth_shelving (const LlStudy *study, const LlResults *table)
{
  gboolean was_given_up = table->model == study->model && ll_study_section (study, NULL)->methods[0] != NULL;
  const GArray *lists[] = { table->entries, table->current };

  for (guint list = 0; list < G_N_ELEMENTS (lists); list++)
    for (guint i = 0; i < lists[list]->len; i++)
      {
        const LlBlock *block = ll_entry_at (lists[list], i)->block;

        if (ll_block_is_costly (block) || (block->restored && !was_given_up && is_worth_saving (block)))
          return TRUE;
      }
  return FALSE;
}

gboolean
ll_saved_results_have_others (const LlStudy *study, const LlResults *results)
{
  for (guint t = 1; ll_results_nth_table (results, t) != NULL; t++)
    if (is_worth_shelving (study, ll_results_nth_table (results, t)))
      return TRUE;
  return FALSE;
}

void
ll_saved_results_write (LlJsonWriter *writer, const LlStudy *study, const LlResults *results)
{
  guint rows_left = LL_SAVED_DETAIL_ROWS;

  write_table (writer, "saved_results", results, &rows_left);

  LlJsonMark mark = ll_json_mark (writer);

  ll_json_open (writer, LL_OTHER_RESULTS, '[', TRUE);
  for (guint t = 1; ll_results_nth_table (results, t) != NULL; t++)
    if (is_worth_shelving (study, ll_results_nth_table (results, t)))
      write_table (writer, NULL, ll_results_nth_table (results, t), &rows_left);
  ll_json_close_or_drop (writer, mark);
}

static gboolean
is_in_table (const LlResults *results, const LlBlock *block)
{
  for (guint i = 0; i < results->entries->len; i++)
    if (ll_entry_at (results->entries, i)->block == block)
      return TRUE;
  return FALSE;
}

void
ll_kept_results_write (LlJsonWriter *writer, const char *name, const LlResults *results)
{
  open_table (writer, name, results);
  ll_json_open (writer, "current", '[', TRUE);
  for (guint i = 0; i < results->current->len; i++)
    if (!is_in_table (results, ll_entry_at (results->current, i)->block))
      write_entry (writer, ll_entry_at (results->current, i), TRUE);
  ll_json_close (writer);
  ll_json_open (writer, "entries", '[', TRUE);
  for (guint i = 0; i < results->entries->len; i++)
    write_entry (writer, ll_entry_at (results->entries, i), TRUE);
  ll_json_close (writer);
  ll_json_close (writer);
}

/* The fingerprint covers the study and not the rows, so this is all that keeps a damaged number from view. */
static gboolean
is_possible (const LlModel *model, const LlRow *row)
{
  const LlMetric *metric = ll_model_find_metric (model, row->metric);
  double most = metric != NULL && metric->unit == NULL ? ROUNDING : INFINITY;

  return !(row->value > most || row->high > most || row->low > ROUNDING * row->value
           || ROUNDING * row->high < row->value);
}

static gboolean
read_row (const LlModel *model, LlBlock *block, JsonNode *node, gboolean all_rows)
{
  JsonArray *cells = JSON_NODE_HOLDS_ARRAY (node) ? json_node_get_array (node) : NULL;
  guint n_cells = ll_method_has_interval (block->method) ? 5 : 3;
  double numbers[] = { NAN, NAN, NAN };

  if (cells == NULL || json_array_get_length (cells) != n_cells)
    return FALSE;
  for (guint i = 2; i < n_cells; i++)
    if (!ll_json_get_number (json_array_get_element (cells, i), &numbers[i - 2]) || numbers[i - 2] < 0)
      return FALSE;

  LlRow row = { ll_json_get_string (json_array_get_element (cells, 0)),
                ll_json_get_string (json_array_get_element (cells, 1)), numbers[0], numbers[1], numbers[2] };

  if (row.item == NULL || row.metric == NULL || !is_possible (model, &row))
    return FALSE;
  if (all_rows || block->detailed || ll_item_type (row.item) == LL_ITEM_ALL)
    ll_block_add_row (block, &row);
  return TRUE;
}

gboolean
ll_saved_notices_read (LlMembers *owner, LlNotices *notices, GError **error)
{
  JsonArray *list = NULL;

  if (!ll_members_take_list (owner, "notices", &list, error))
    return FALSE;
  for (guint i = 0; list != NULL && i < json_array_get_length (list); i++)
    {
      LlMembers members;
      g_autofree char *key = NULL, *text = NULL, *kind = NULL;

      if (!ll_members_open (&members, json_array_get_element (list, i), "notices", i, error)
          || !ll_members_take_text (&members, "key", &key, error)
          || !ll_members_take_text (&members, "text", &text, error)
          || !ll_members_take_text (&members, "kind", &kind, error))
        return FALSE;
      if (text != NULL)
        ll_notices_add_kind (notices, notice_kind_named (kind), key, "%s", text);
    }
  return TRUE;
}

gboolean
ll_saved_means_read (LlMembers *owner, LlBlock *block, GError **error)
{
  return block->method->kind != LL_METHOD_AUTO
         || ll_means_parse (ll_json_get_string (ll_members_take (owner, "by")), &block->by)
         || ll_members_reject (owner, "by", _ ("exact, simulation, splitting or analysis"), error);
}

static gboolean
read_entry (const LlResults *results, GArray *entries, LlMembers *members, gboolean all_rows, GError **error)
{
  const char *name = ll_json_get_string (ll_members_take (members, "method"));
  g_autoptr (LlBlock) block =
      ll_block_new (name != NULL ? ll_model_find_method (results->model, name, NULL) : NULL);
  JsonArray *rows = NULL;
  double point = 0, arrivals = 0;

  if (block->method == NULL)
    return ll_members_reject (members, "method", _ ("one of the model's methods"), error);
  if (!ll_saved_means_read (members, block, error)
      || !ll_members_take_number (members, &point_key, &point, error)
      || !ll_members_take_number (members, &arrivals_key, &arrivals, error)
      || !ll_members_take_text (members, "fingerprint", &block->fingerprint, error)
      || !ll_members_take_flag (members, "detailed", &block->detailed, error)
      || !ll_members_take_flag (members, "partial", &block->partial, error)
      || !ll_members_take_flag (members, "kept", &block->kept, error)
      || !ll_members_take_list (members, "rows", &rows, error)
      || !ll_saved_notices_read (members, block->notices, error))
    return FALSE;
  if (block->fingerprint == NULL)
    return ll_members_reject (members, "fingerprint", _ ("text in quotes"), error);
  if (point >= ll_sweeps_count_points (results->sweeps))
    return ll_members_reject (members, "point", _ ("a point of the sweeps"), error);

  g_auto (LlJsonCursor) cursor = { rows };

  for (JsonNode *row; (row = ll_json_cursor_next (&cursor)) != NULL;)
    if (!read_row (results->model, block, row, all_rows))
      return ll_members_reject (members, "rows",
                                _ ("a list of item, metric and numbers that the metric can have"), error);
  block->arrivals = (guint64) arrivals;
  block->restored = TRUE;
  ll_entries_add (entries, (guint) point, block, TRUE);
  return TRUE;
}

static gboolean
read_entries (const LlResults *results, GArray *entries, LlMembers *saved, const char *name,
              gboolean all_rows, GError **error)
{
  JsonArray *list = NULL;

  if (!ll_members_take_list (saved, name, &list, error))
    return FALSE;
  for (guint i = 0; list != NULL && i < json_array_get_length (list); i++)
    {
      LlMembers members;

      if (!ll_members_open (&members, json_array_get_element (list, i), name, i, error)
          || !read_entry (results, entries, &members, all_rows, error))
        return FALSE;
    }
  return TRUE;
}

static LlResults *
read_table (JsonNode *node, gboolean all_rows, GError **error)
{
  LlMembers members;
  g_autofree char *name = g_strdup ("");
  g_auto (GStrv) texts = g_new0 (char *, 1);

  if (!ll_members_open (&members, node, NULL, LL_NONE, error)
      || !ll_members_take_text (&members, "model", &name, error)
      || !ll_members_take_texts (&members, "sweeps", &texts, error))
    return NULL;

  const LlModel *model = ll_model_find (name, error);
  g_autoptr (GPtrArray) sweeps =
      model != NULL ? ll_sweeps_parse (model, (const char *const *) texts, error) : NULL;

  if (sweeps == NULL)
    return NULL;

  g_autoptr (LlResults) results = ll_results_new (model, sweeps);

  if (!read_entries (results, results->current, &members, "current", all_rows, error)
      || !read_entries (results, results->entries, &members, "entries", all_rows, error))
    return NULL;
  return g_steal_pointer (&results);
}

static gboolean
read_into (GPtrArray *tables, const char *member, JsonNode *node, GError **error)
{
  LlResults *table = read_table (node, FALSE, error);

  if (table != NULL)
    g_ptr_array_add (tables, table);
  else
    g_prefix_error (error, _ ("%s is damaged, and the study opens without it if you remove it: "), member);
  return table != NULL;
}

gboolean
ll_saved_results_read (const LlStudy *study, LlMembers *top, guint version, LlResults **results,
                       GError **error)
{
  g_autoptr (GPtrArray) tables = g_ptr_array_new_with_free_func ((GDestroyNotify) ll_results_unref);
  JsonNode *saved = ll_members_take (top, "saved_results");
  JsonArray *others = NULL;

  if (version >= 3 && !ll_members_take_list (top, LL_OTHER_RESULTS, &others, error))
    return FALSE;
  if (results == NULL)
    return TRUE;
  if (saved != NULL && !read_into (tables, "saved_results", saved, error))
    return FALSE;
  for (guint i = 0; others != NULL && i < json_array_get_length (others); i++)
    if (!read_into (tables, LL_OTHER_RESULTS, json_array_get_element (others, i), error))
      return FALSE;
  if (tables->len == 0)
    return TRUE;

  g_autoptr (LlResults) first = g_ptr_array_steal_index (tables, 0);

  first->shelf = g_steal_pointer (&tables);
  *results = ll_results_match (first, study, error);
  return *results != NULL;
}

LlResults *
ll_kept_results_read (const LlStudy *study, JsonNode *node, GError **error)
{
  g_autoptr (LlResults) kept = read_table (node, TRUE, error);

  return kept != NULL ? ll_results_match (kept, study, error) : NULL;
}
