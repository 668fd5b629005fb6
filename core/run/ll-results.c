#include "core/run/ll-results.h"

static void
entry_clear (gpointer data)
{
  ll_block_unref (((LlEntry *) data)->block);
}

static GArray *
entries_new (void)
{
  GArray *entries = g_array_new (FALSE, FALSE, sizeof (LlEntry));

  g_array_set_clear_func (entries, entry_clear);
  return entries;
}

void
ll_entries_add (GArray *entries, guint point, const LlBlock *block, gboolean stale)
{
  g_array_append_val (entries, ((LlEntry){ point, ll_block_ref (block), stale }));
}

LlResults *
ll_results_new (const LlModel *model, GPtrArray *sweeps)
{
  LlResults *results = g_atomic_rc_box_new (LlResults);

  *results = (LlResults){ model, g_ptr_array_ref (sweeps), entries_new (), entries_new () };
  return results;
}

const GArray *
ll_results_at_own_values (const LlResults *results)
{
  return results->current->len == 0 && results->sweeps->len == 0 ? results->entries : results->current;
}

static void
results_clear (gpointer data)
{
  LlResults *results = data;

  g_ptr_array_unref (results->sweeps);
  g_array_unref (results->entries);
  g_array_unref (results->current);
  g_clear_pointer (&results->shelf, g_ptr_array_unref);
}

LlResults *
ll_results_ref (const LlResults *results)
{
  return g_atomic_rc_box_acquire ((LlResults *) results);
}

void
ll_results_unref (LlResults *results)
{
  g_atomic_rc_box_release_full (results, results_clear);
}

gboolean
ll_results_have_kind (const LlResults *results, LlMethodKind kind)
{
  const GArray *lists[] = { results->entries, results->current };

  for (guint list = 0; list < G_N_ELEMENTS (lists); list++)
    for (guint i = 0; i < lists[list]->len; i++)
      if (ll_entry_at (lists[list], i)->block->method->kind == kind)
        return TRUE;
  return FALSE;
}

static gboolean
has_method (const LlResults *results, const LlMethod *method)
{
  for (guint i = 0; results != NULL && i < results->entries->len; i++)
    if (ll_entry_at (results->entries, i)->block->method == method)
      return TRUE;
  return FALSE;
}

GPtrArray *
ll_results_list_methods (const LlResults *results, const LlStudy *study)
{
  const LlMethod *automatic = ll_model_method_of_kind (study->model, LL_METHOD_AUTO);
  GPtrArray *methods = ll_study_list_methods (study);

  if (ll_study_section (study, NULL)->methods[0] != NULL)
    return methods;
  if (!has_method (results, methods->pdata[0]))
    g_ptr_array_set_size (methods, 0);
  if (methods->len == 0 || (methods->pdata[0] != automatic && has_method (results, automatic)))
    g_ptr_array_add (methods, (gpointer) automatic);
  return methods;
}

char *
ll_results_describe_point (const LlResults *results, guint point)
{
  return ll_sweeps_describe_point (results->sweeps, point);
}

/* Where one notice holds. */
typedef struct
{
  const LlNotice *notice;
  const LlMethod *method; /* the first that gave it */
  guint n_points, first_point;
} Sighting;

static void
sight_notices (const GArray *entries, gboolean count_points, GPtrArray *sightings, GHashTable *by_text)
{
  for (guint i = 0; i < entries->len; i++)
    {
      const LlEntry *entry = ll_entry_at (entries, i);

      for (guint n = 0; !entry->stale && n < entry->block->notices->len; n++)
        {
          const LlNotice *notice = entry->block->notices->pdata[n];
          Sighting *sighting = g_hash_table_lookup (by_text, notice->text);

          if (sighting == NULL)
            {
              sighting =
                  g_memdup2 (&(Sighting){ notice, entry->block->method, 0, entry->point }, sizeof (Sighting));
              g_hash_table_insert (by_text, notice->text, sighting);
              g_ptr_array_add (sightings, sighting);
            }
          sighting->n_points += count_points && sighting->method == entry->block->method;
        }
    }
}

static guint
count_solved_points (const LlResults *results, const LlMethod *method)
{
  guint count = 0;

  for (guint i = 0; i < results->entries->len; i++)
    count += ll_entry_at (results->entries, i)->block->method == method
             && !ll_entry_at (results->entries, i)->stale;
  return count;
}

LlNotices *
ll_results_list_notices (const LlResults *results)
{
  g_autoptr (GPtrArray) sightings = g_ptr_array_new_with_free_func (g_free);
  g_autoptr (GHashTable) by_text = g_hash_table_new (g_str_hash, g_str_equal);
  LlNotices *notices = ll_notices_new ();

  sight_notices (results->entries, TRUE, sightings, by_text);
  sight_notices (results->current, FALSE, sightings, by_text);
  for (guint i = 0; i < sightings->len; i++)
    {
      const Sighting *sighting = sightings->pdata[i];
      const LlNotice *notice = sighting->notice;
      g_autofree char *place = ll_results_describe_point (results, sighting->first_point);

      if (sighting->n_points == 0 || sighting->n_points == count_solved_points (results, sighting->method))
        ll_notices_add_kind (notices, notice->kind, notice->key, "%s", notice->text);
      else if (sighting->n_points == 1)
        ll_notices_add_kind (notices, notice->kind, notice->key, _ ("At %s: %s"), place, notice->text);
      else
        ll_notices_add_kind (notices, notice->kind, notice->key,
                             _ ("At %u points of the sweep, starting with %s: %s"), sighting->n_points, place,
                             notice->text);
    }
  return notices;
}
