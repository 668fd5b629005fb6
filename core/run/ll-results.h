/* The one result table, which feeds charts, tables, heat maps, CSV and JSON. Immutable once shared. */
#pragma once

#include "core/method/ll-block.h"
#include "core/study/ll-sweep.h"

typedef struct
{
  guint point; /* of the sweeps: ll_sweeps_settings_at gives `at` */
  LlBlock *block;
  gboolean stale; /* the study has changed since; never show it as current */
} LlEntry;

typedef struct
{
  const LlModel *model;
  GPtrArray *sweeps; /* of LlSweep; may be empty */

  /* Both hold LlEntry, by method and then by point. What is not yet solved is missing. */
  GArray *entries; /* the table */
  GArray
      *current; /* at the study's own values, unswept and in detail: for the map. Empty if not asked for. */

  GPtrArray *shelf; /* of LlResults: what the study does not ask for now (ll-shelf.h); NULL if nothing */
} LlResults;

/* Keeps a reference to @sweeps. */
LlResults *ll_results_new (const LlModel *model, GPtrArray *sweeps);
LlResults *ll_results_ref (const LlResults *results);
void ll_results_unref (LlResults *results);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (LlResults, ll_results_unref)

/* Appends to a table's entries or current, with a new reference to @block. */
void ll_entries_add (GArray *entries, guint point, const LlBlock *block, gboolean stale);

static inline const LlEntry *
ll_entry_at (const GArray *entries, guint index)
{
  return &g_array_index (entries, LlEntry, index);
}

/* The entries of @results that are at the study's own values; may be empty. */
const GArray *ll_results_at_own_values (const LlResults *results);

/* The methods that @results hold at every point, in a new array: those that @study names. Where it names none
 * that is `auto`, or the best analysis if a command solved by that. @results may be NULL. */
GPtrArray *ll_results_list_methods (const LlResults *results, const LlStudy *study);

/* Whether some entry is of a method of that kind. */
gboolean ll_results_have_kind (const LlResults *results, LlMethodKind kind);

/* Every notice once. Those that hold at only some points of a sweep say where. */
LlNotices *ll_results_list_notices (const LlResults *results);

/* Such as "load=40, wavelengths=8"; empty with no sweeps. */
char *ll_results_describe_point (const LlResults *results, guint point);
