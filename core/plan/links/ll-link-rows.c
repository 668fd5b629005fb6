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
  return ll_method_has_interval (sink->answer->method) ? (LlInterval){ value, value, value }
                                                       : ll_interval_exactly (value);
}

static char *
name_cut (const LlEnds *ends)
{
  return g_strconcat (ends->source, "-", ends->target, NULL);
}

static char *
name_item (const char *kind, const LlEnds *ends)
{
  return g_strconcat (kind, ":", ends->source, ">", ends->target, NULL);
}

static void
emit_cut (Sink sink, const LlCut *cut, gboolean detail)
{
  g_autofree char *name = name_cut (&cut->ends);
  const char *labels[] = { name, cut->ends.source, cut->ends.target };

  sink.place.labels = labels;
  emit (&sink, "all", "blocking", cut->blocking);
  emit (&sink, "all", "no_path", known (&sink, cut->no_path));
  emit (&sink, "all", "no_wavelength", cut->no_wavelength);
  if (!isnan (cut->backward.value))
    emit (&sink, "all", "backward_blocking", cut->backward);
  emit (&sink, "all", "lost_erlangs", ll_interval_scaled (cut->blocking, sink.answer->load));
  for (guint i = 0; detail && cut->detail != NULL && i < cut->detail->rows->len; i++)
    sink.func (&sink.place, ll_block_row (cut->detail, i), sink.data);
}

static void
emit_failures (const Sink *sink, gboolean detail)
{
  const LlFailures *failures = (const LlFailures *) sink->answer;

  for (guint i = 0; i < failures->cuts->len; i++)
    if (ll_failures_cut (failures, i)->error == NULL)
      emit_cut (*sink, ll_failures_cut (failures, i), detail);
}

static void
emit_proposal (const Sink *sink, const LlProposal *proposal)
{
  for (guint i = 0; i < proposal->upgrades->len; i++)
    {
      g_autofree char *item = name_item ("link", &ll_proposal_upgrade (proposal, i)->ends);

      emit (sink, item, "add_fibres", ll_interval_exactly (ll_proposal_upgrade (proposal, i)->fibres));
    }
  emit (sink, "all", "upgraded_blocking", proposal->blocking);
  if (proposal->worst)
    {
      g_autofree char *item = name_item ("route", &proposal->worst_route);

      emit (sink, item, "upgraded_blocking", proposal->worst_blocking);
    }
  emit (sink, "all", "target_met", ll_interval_exactly (proposal->verdict == LL_UPGRADE_MET));
}

static void
emit_bottlenecks (const Sink *sink, gboolean detail)
{
  const LlBottlenecks *bottlenecks = (const LlBottlenecks *) sink->answer;

  for (guint i = 0; i < bottlenecks->savings->len; i++)
    {
      const LlSaving *saving = ll_bottlenecks_saving (bottlenecks, i);
      g_autofree char *item = name_item ("link", &saving->ends);

      if (saving->kind == LL_SAVING_UNSOLVED)
        continue;

      /* A row's bounds are a 95% interval, which an analysis does not have. */
      emit (sink, item, "saved_erlangs",
            ll_method_has_interval (sink->answer->method) ? saving->erlangs
                                                          : ll_interval_exactly (saving->erlangs.value));
      if (detail)
        emit (sink, item, "blocking_with_fibre", saving->blocking);
    }
  if (bottlenecks->proposal.target > 0)
    emit_proposal (sink, &bottlenecks->proposal);
}

static void
emit_intact (const Sink *sink, gboolean detail)
{
  emit (sink, "all", "blocking", sink->answer->blocking);
  emit (sink, "all", "no_path", known (sink, sink->answer->no_path));
  emit (sink, "all", "lost_erlangs", ll_interval_scaled (sink->answer->blocking, sink->answer->load));
}

static void
visit (const LlLinkRows *rows, void (*emit_answer) (const Sink *, gboolean), LlRowFunc func, gpointer data)
{
  for (const LlLinkEntry *entry = rows->entries; entry < rows->entries + rows->n_entries; entry++)
    {
      g_autoptr (GArray) settings = ll_sweeps_settings_at (rows->sweeps, entry->point);

      emit_answer (&(Sink){ entry->answer, { entry->answer->method, settings }, func, data }, rows->detail);
    }
}

static gboolean
are_failures (const LlLinkRows *rows)
{
  return rows->entries[0].answer->part.kind == &ll_failures_kind;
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

  for (guint i = 0; i < failures->cuts->len; i++)
    if (!g_hash_table_add (names, name_cut (&ll_failures_cut (failures, i)->ends)))
      return TRUE;
  return FALSE;
}

static LlRowSource
source_of (const LlLinkRows *rows)
{
  static const char *const label_names[] = { "cut", "cut_source", "cut_target" };
  LlRowSource source = { for_each_row, rows, rows->sweeps, label_names };

  if (are_failures (rows))
    source.n_labels = names_clash ((const LlFailures *) rows->entries[0].answer) ? 3 : 1;
  for (guint e = 0; e < rows->n_entries; e++)
    source.simulated |= ll_method_has_interval (rows->entries[e].answer->method);
  return source;
}

static void
open_note (LlJsonWriter *writer, const LlLinkRows *rows, const LlLinkEntry *entry)
{
  g_autoptr (GArray) settings = ll_sweeps_settings_at (rows->sweeps, entry->point);

  ll_json_open (writer, NULL, '{', FALSE);
  ll_row_place_write_json (writer, &(LlRowSource){ 0 }, &(LlRowPlace){ entry->answer->method, settings });
}

static void
write_error (LlJsonWriter *writer, const LlLinkRows *rows, const LlLinkEntry *entry, const LlEnds *ends,
             const char *error)
{
  if (error == NULL)
    return;
  open_note (writer, rows, entry);
  ll_json_write_text (writer, "source", ends->source);
  ll_json_write_text (writer, "target", ends->target);
  ll_json_write_text (writer, "error", error);
  ll_json_close (writer);
}

static void
write_unsolved (LlJsonWriter *writer, const LlLinkRows *rows)
{
  LlJsonMark mark = ll_json_mark (writer);

  ll_json_open (writer, "unsolved", '[', TRUE);
  for (const LlLinkEntry *entry = rows->entries; entry < rows->entries + rows->n_entries; entry++)
    {
      const LlFailures *failures = (const LlFailures *) entry->answer;
      const LlBottlenecks *bottlenecks = (const LlBottlenecks *) entry->answer;

      for (guint i = 0; are_failures (rows) && i < failures->cuts->len; i++)
        write_error (writer, rows, entry, &ll_failures_cut (failures, i)->ends,
                     ll_failures_cut (failures, i)->error);
      for (guint i = 0; !are_failures (rows) && i < bottlenecks->savings->len; i++)
        write_error (writer, rows, entry, &ll_bottlenecks_saving (bottlenecks, i)->ends,
                     ll_bottlenecks_saving (bottlenecks, i)->error);
    }
  ll_json_close_or_drop (writer, mark);
}

static void
write_verdicts (LlJsonWriter *writer, const LlLinkRows *rows)
{
  LlJsonMark mark = ll_json_mark (writer);

  ll_json_open (writer, "verdicts", '[', TRUE);
  for (const LlLinkEntry *entry = rows->entries; entry < rows->entries + rows->n_entries; entry++)
    {
      const LlProposal *proposal = &((const LlBottlenecks *) entry->answer)->proposal;

      if (proposal->target == 0)
        continue;
      open_note (writer, rows, entry);
      ll_json_write_text (writer, "verdict", ll_upgrade_verdict_name (proposal->verdict));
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
  ll_rows_write_json (&writer, "baseline", &(LlRowSource){ for_each_intact_row, rows, rows->sweeps });
  write_unsolved (&writer, rows);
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
