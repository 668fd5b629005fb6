#include "core/plan/links/ll-link-rows.h"

#include "core/plan/links/ll-bottlenecks.h"
#include "core/plan/links/ll-failures.h"

/* Where an answer's rows go. */
typedef struct
{
  const LlLinkAnswer *answer;
  LlRowPlace place;
  LlRowFunc func;
  gpointer data;
  gboolean detail, with_series;
  const LlLinkRows *rows;
  const LlItems *items;
  GHashTable *nodes; /* by id */
} Sink;

static void
emit (const Sink *sink, const char *item, const char *metric, LlInterval interval)
{
  sink->func (&sink->place, &(LlRow){ item, metric, interval.value, interval.low, interval.high },
              sink->data);
}

/* A simulation's rows all have bounds, even those that are known. */
static LlInterval
known (const Sink *sink, double value)
{
  return ll_method_has_interval (sink->place.method) ? (LlInterval){ value, value, value }
                                                     : ll_interval_exactly (value);
}

static char *
name_cut (const LlEnds *ends)
{
  return g_strconcat (ends->source, "-", ends->target, NULL);
}

static const char *
label_of (const Sink *sink, const char *id)
{
  guint node = ll_node_index_lookup (sink->nodes, id);

  return node != LL_NONE ? ll_node_name (ll_network_node (sink->rows->network, node)) : id;
}

static char *
name_item (const Sink *sink, LlItemType type, const LlEnds *ends)
{
  LlItem item = { type, ll_node_index_lookup (sink->nodes, ends->source),
                  ll_node_index_lookup (sink->nodes, ends->target) };

  if (item.source != LL_NONE && item.target != LL_NONE)
    return ll_items_name (sink->items, item);
  return g_strconcat (type == LL_ITEM_LINK ? "link:" : "route:", ends->source, ">", ends->target, NULL);
}

static void
emit_cut (Sink sink, const LlCut *cut)
{
  g_autofree char *name = name_cut (&cut->link.ends);
  g_autofree char *by_labels = g_strconcat (label_of (&sink, cut->link.ends.source), " – ",
                                            label_of (&sink, cut->link.ends.target), NULL);
  const char *plain[] = { name, cut->link.ends.source, cut->link.ends.target };
  const char *named[] = { name, by_labels, cut->link.ends.source, cut->link.ends.target };

  sink.place.labels = sink.rows->with_names ? named : plain;
  sink.place.by = cut->link.by;
  emit (&sink, "all", "blocking", cut->link.value);
  emit (&sink, "all", "no_path", known (&sink, cut->no_path));
  emit (&sink, "all", "no_wavelength", cut->no_wavelength);
  if (!isnan (cut->backward.value))
    emit (&sink, "all", "backward_blocking", cut->backward);
  if (ll_failures_count_losing_circuits (sink.answer) > 0)
    emit (&sink, "all", LL_METRIC_UNPLACED, known (&sink, cut->link.n_unplaced));
  emit (&sink, "all", "lost_erlangs", ll_interval_scaled (cut->link.value, sink.answer->load));
  for (guint i = 0; sink.detail && cut->detail != NULL && i < cut->detail->rows->len; i++)
    sink.func (&sink.place, ll_block_row (cut->detail, i), sink.data);
}

static void
emit_failures (const Sink *sink)
{
  for (guint i = ll_link_answer_count_unsolved (sink->answer); i < sink->answer->links->len; i++)
    emit_cut (*sink, ll_failures_cut (sink->answer, i));
}

/* Of the rows of `auto`, even a count has bounds. */
static LlInterval
counted (const Sink *sink, double value)
{
  return sink->place.by != LL_BY_METHOD ? known (sink, value) : ll_interval_exactly (value);
}

static void
emit_proposal (Sink sink, const LlProposal *proposal)
{
  sink.place.by = proposal->by;
  for (guint i = 0; i < proposal->upgrades->len; i++)
    {
      g_autofree char *item = name_item (&sink, LL_ITEM_LINK, &ll_proposal_upgrade (proposal, i)->ends);

      emit (&sink, item, "add_fibres", counted (&sink, ll_proposal_upgrade (proposal, i)->fibres));
    }
  emit (&sink, "all", "upgraded_blocking", proposal->blocking);
  if (proposal->worst_route.source != NULL)
    {
      g_autofree char *item = name_item (&sink, LL_ITEM_ROUTE, &proposal->worst_route);

      emit (&sink, item, "upgraded_blocking", proposal->worst_blocking);
    }
  emit (&sink, "all", "target_met", counted (&sink, proposal->verdict == LL_UPGRADE_MET));
}

static void
emit_saving (Sink sink, const LlSaving *saving)
{
  g_autofree char *item = name_item (&sink, LL_ITEM_LINK, &saving->link.ends);

  /* A row's bounds are a 95% interval, which a formula does not have. */
  gboolean simulated = ll_method_has_interval (sink.place.method) && saving->link.by != LL_BY_EXACT;

  sink.place.by = saving->link.by;
  emit (&sink, item, "saved_erlangs", simulated ? saving->alone : known (&sink, saving->alone.value));
  if (saving->n_together > 1 && (sink.with_series || sink.detail))
    {
      emit (&sink, item, "links_in_series", counted (&sink, saving->n_together));
      emit (&sink, item, "saved_together", ll_interval_scaled (saving->link.value, saving->n_together));
    }
  if (sink.detail)
    emit (&sink, item, "blocking_with_fibre", saving->blocking);
}

static void
emit_bottlenecks (const Sink *sink)
{
  const LlBottlenecks *bottlenecks = (const LlBottlenecks *) sink->answer;

  for (guint i = ll_link_answer_count_unsolved (sink->answer); i < sink->answer->links->len; i++)
    emit_saving (*sink, ll_bottlenecks_saving (bottlenecks, i));
  if (ll_bottlenecks_propose (bottlenecks))
    emit_proposal (*sink, &bottlenecks->proposal);
}

static void
emit_intact (const Sink *sink)
{
  emit (sink, "all", "blocking", sink->answer->blocking);
  emit (sink, "all", "no_path", known (sink, sink->answer->no_path));
  emit (sink, "all", "lost_erlangs", ll_interval_scaled (sink->answer->blocking, sink->answer->load));
}

static void
visit (const LlLinkRows *rows, void (*emit_answer) (const Sink *), LlRowFunc func, gpointer data)
{
  g_autoptr (LlItems) items = ll_items_new (rows->network);
  g_autoptr (GHashTable) nodes = ll_network_index_nodes (rows->network);

  for (const LlPlanEntry *entry = rows->entries; entry < rows->entries + rows->n_entries; entry++)
    {
      g_autoptr (GArray) settings = ll_sweeps_settings_at (rows->sweeps, entry->point);
      const LlPlanAnswer *answer = entry->answer;

      /* Scripts that read the other methods count on one row for each link. */
      emit_answer (&(Sink){ entry->answer,
                            { answer->method, settings, .by = answer->by },
                            func,
                            data,
                            rows->detail,
                            rows->for_people || answer->method->kind == LL_METHOD_AUTO,
                            rows,
                            items,
                            nodes });
    }
}

static gboolean
are_failures (const LlLinkRows *rows)
{
  return ll_question_of (rows->entries[0].answer) == &ll_failures_question;
}

static void
for_each_row (gconstpointer rows, LlRowFunc func, gpointer data)
{
  visit (rows, are_failures (rows) ? emit_failures : emit_bottlenecks, func, data);
}

static void
for_each_intact_row (gconstpointer rows, LlRowFunc func, gpointer data)
{
  visit (rows, emit_intact, func, data);
}

/* As those of the links from "A-B" to "C" and from "A" to "B-C" do. */
static gboolean
names_clash (const LlFailures *failures)
{
  g_autoptr (GHashTable) names = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);

  for (guint i = 0; i < failures->links->len; i++)
    if (!g_hash_table_add (names, name_cut (&ll_link_answer_at (failures, i)->ends)))
      return TRUE;
  return FALSE;
}

static LlRowSource
source_of (const LlLinkRows *rows)
{
  static const char *const plain[] = { "cut", "cut_source", "cut_target" };
  static const char *const named[] = { "cut", "cut_name", "cut_source", "cut_target" };
  LlRowSource source = { for_each_row, rows, rows->sweeps, rows->with_names ? named : plain,
                         .named_by = rows->with_names ? rows->network : NULL };

  if (are_failures (rows))
    source.n_labels = (names_clash (rows->entries[0].answer) ? 3 : 1) + (rows->with_names ? 1 : 0);
  for (guint e = 0; e < rows->n_entries; e++)
    {
      const LlMethod *method = ((const LlPlanAnswer *) rows->entries[e].answer)->method;

      source.simulated |= ll_method_has_interval (method);
      source.with_means |= method->kind == LL_METHOD_AUTO;
    }
  return source;
}

static void
open_note (LlJsonWriter *writer, const LlLinkRows *rows, const LlPlanEntry *entry)
{
  g_autoptr (GArray) settings = ll_sweeps_settings_at (rows->sweeps, entry->point);

  ll_json_open (writer, NULL, '{', FALSE);
  ll_row_place_write_json (writer, &(LlRowSource){ 0 },
                           &(LlRowPlace){ ((const LlPlanAnswer *) entry->answer)->method, settings });
}

static void
write_unsolved (LlJsonWriter *writer, const LlLinkRows *rows)
{
  LlJsonMark mark = ll_json_mark (writer);

  ll_json_open (writer, "unsolved", '[', TRUE);
  for (const LlPlanEntry *entry = rows->entries; entry < rows->entries + rows->n_entries; entry++)
    for (guint i = 0; i < ll_link_answer_count_unsolved (entry->answer); i++)
      {
        const LlRankedLink *link = ll_link_answer_at (entry->answer, i);

        open_note (writer, rows, entry);
        ll_json_write_text (writer, "source", link->ends.source);
        ll_json_write_text (writer, "target", link->ends.target);
        ll_json_write_text (writer, "error", link->error);
        ll_json_close (writer);
      }
  ll_json_close_or_drop (writer, mark);
}

static void
write_verdicts (LlJsonWriter *writer, const LlLinkRows *rows)
{
  LlJsonMark mark = ll_json_mark (writer);

  ll_json_open (writer, "verdicts", '[', TRUE);
  for (const LlPlanEntry *entry = rows->entries; entry < rows->entries + rows->n_entries; entry++)
    {
      const LlProposal *proposal = &((const LlBottlenecks *) entry->answer)->proposal;

      if (!ll_bottlenecks_propose (entry->answer))
        continue;
      open_note (writer, rows, entry);
      ll_json_write_text (writer, "verdict", ll_upgrade_verdicts[proposal->verdict].name);
      ll_json_close (writer);
    }
  ll_json_close_or_drop (writer, mark);
}

char *
ll_link_rows_to_json (const LlLinkRows *rows)
{
  LlJsonWriter writer = { g_string_new (NULL) };
  LlRowSource source = source_of (rows);

  ll_json_open (&writer, NULL, '{', TRUE);
  ll_rows_write_json (&writer, "rows", &source);
  ll_rows_write_json (&writer, "baseline",
                      &(LlRowSource){ for_each_intact_row, rows, rows->sweeps, .named_by = source.named_by });
  write_unsolved (&writer, rows);
  if (((const LlPlanAnswer *) rows->entries[rows->n_entries - 1].answer)->stopped)
    ll_json_write_raw (&writer, "stopped", "true");
  if (!are_failures (rows))
    write_verdicts (&writer, rows);
  ll_json_close (&writer);
  return g_string_free (writer.out, FALSE);
}

char *
ll_link_rows_to_csv (const LlLinkRows *rows)
{
  LlRowSource source = source_of (rows);

  return ll_rows_to_csv (&source);
}

char *
ll_link_rows_to_table (const LlLinkRows *rows)
{
  LlRowSource source = source_of (rows);

  return ll_rows_to_table (&source);
}
