/* Charts against the items, in their order or sorted, and of one item's distribution. */
#include "core/answer/ll-answer.h"
#include "core/base/ll-number.h"
#include "ui/figure/chart/ll-chart-builder.h"

#define MOST_NAMED_ITEMS 30 /* more are numbered along the axis, and named on hover */

/* A place along x: an item, or what follows the preset's series_split in several. */
typedef struct
{
  const char *name;
  double order[2]; /* the values to sort by: the leading method's, then another's for ties */
  guint index;
} Slot;

typedef struct
{
  GArray *list;        /* of Slot */
  GHashTable *by_name; /* to the index, plus 1 */
  guint next;          /* blocks mostly list their items alike, which spares the lookup */
} Slots;

static Slot *
slot_at (const Slots *slots, guint index)
{
  return &g_array_index (slots->list, Slot, index);
}

static Slot *
find_slot (Slots *slots, const char *name)
{
  guint index = slots->next < slots->list->len ? slots->next : 0;

  if (slots->list->len == 0 || !g_str_equal (slot_at (slots, index)->name, name))
    {
      guint known = GPOINTER_TO_UINT (g_hash_table_lookup (slots->by_name, name));

      index = known > 0 ? known - 1 : slots->list->len;
      if (known == 0)
        {
          g_array_append_val (slots->list, ((Slot){ name, { NAN, NAN }, index }));
          g_hash_table_insert (slots->by_name, (gpointer) name, GUINT_TO_POINTER (index + 1));
        }
    }
  slots->next = index + 1;
  return slot_at (slots, index);
}

/* The entry to sort by: the one that counts, among those that are drawn. */
static const LlEntry *
find_leader (const LlChartBuilder *builder)
{
  const LlEntry *leader = NULL;

  for (guint i = 0; i < builder->entries->len; i++)
    {
      const LlEntry *entry = ll_entry_at (builder->entries, i);

      if (entry->block->rows->len > 1 && ll_chart_builder_takes_entry (builder, entry))
        leader = ll_answer_prefer (leader, entry);
    }
  return leader;
}

/* Until the slots have their places, a point's x is its slot's index. */
static void
add_entry (LlChartBuilder *builder, Slots *slots, const LlEntry *entry, gboolean leads)
{
  const char *split = builder->preset->series_split;

  for (guint i = 0; i < entry->block->rows->len; i++)
    {
      const LlRow *row = ll_block_row (entry->block, i);
      guint metric = ll_chart_builder_match (builder, row);
      const char *cut = metric != LL_NONE && split != NULL ? g_strrstr (row->item, split) : NULL;
      g_autofree char *series_item = cut != NULL ? g_strndup (row->item, cut - row->item) : NULL;
      GArray *points;
      LlChartPoint point;
      Slot *slot;

      if (metric == LL_NONE || (split != NULL && cut == NULL))
        continue;
      points = ll_chart_builder_series (builder, entry, series_item, metric);
      if (points == NULL)
        continue;
      slot = find_slot (slots, cut != NULL ? cut + strlen (split) : row->item);
      if (metric == 0 && isnan (slot->order[!leads]))
        slot->order[!leads] = row->value;
      point = ll_chart_point_for_row (entry, row, slot->index);
      point.item = row->item;
      g_array_append_val (points, point);
    }
}

static int
compare_slots (gconstpointer a, gconstpointer b)
{
  const Slot *first = a, *second = b;

  for (guint i = 0; i < G_N_ELEMENTS (first->order); i++)
    {
      /* Those with no value come first. */
      double left = fmax (first->order[i], -1), right = fmax (second->order[i], -1);

      if (left != right)
        return left < right ? -1 : 1;
    }
  return 0;
}

/* Items such as wavelength:3 carry their own x. */
static gboolean
place_by_number (const Slots *slots, double *places)
{
  g_autoptr (GHashTable) taken = g_hash_table_new (g_double_hash, g_double_equal);

  for (guint i = 0; i < slots->list->len; i++)
    {
      const char *name = slot_at (slots, i)->name, *colon = strchr (name, ':');

      if (!ll_number_parse (colon != NULL ? colon + 1 : name, &places[i]) || places[i] != floor (places[i])
          || fabs (places[i]) > G_MAXINT || !g_hash_table_add (taken, &places[i]))
        return FALSE;
    }
  return TRUE;
}

/* "Route A → B" and "Route A → C" lose their first word, which the axis's title says. */
static void
drop_common_word (GPtrArray *names)
{
  const char *first = g_ptr_array_index (names, 0), *space = strchr (first, ' ');
  gsize length = space != NULL ? (gsize) (space - first) + 1 : 0;

  for (guint i = 1; i < names->len; i++)
    if (strncmp (first, g_ptr_array_index (names, i), length) != 0)
      return;
  for (guint i = 0; i < names->len; i++)
    {
      char *name = g_ptr_array_index (names, i);

      memmove (name, name + length, strlen (name + length) + 1);
    }
}

static void
place_in_order (LlChartBuilder *builder, const Slots *slots, double *places)
{
  LlChart *chart = builder->chart;
  gboolean named = slots->list->len <= MOST_NAMED_ITEMS;

  for (guint i = 0; i < slots->list->len; i++)
    places[slot_at (slots, i)->index] = named ? i : i + 1;

  if (!named)
    return;

  chart->x.categories = g_ptr_array_new_with_free_func (g_free);
  for (guint i = 0; i < slots->list->len; i++)
    {
      const char *split = builder->preset->series_split;
      g_autofree char *item = g_strconcat (split != NULL ? split + 1 : "", slot_at (slots, i)->name, NULL);

      g_ptr_array_add (chart->x.categories, ll_item_names_describe (builder->names, item));
    }
  if (slots->list->len > 1)
    drop_common_word (chart->x.categories);
}

static void
place_slots (LlChartBuilder *builder, Slots *slots)
{
  g_autofree double *places = g_new (double, slots->list->len);
  gboolean sorted = builder->preset->kind == LL_CHART_SORTED_ITEMS, numbered;

  if (sorted)
    g_array_sort (slots->list, compare_slots);
  numbered = !sorted && !ll_item_names_has_own (builder->names) && place_by_number (slots, places);
  if (!numbered)
    place_in_order (builder, slots, places);

  /* A line follows a sorting, or one series through its numbered parts. Other items are unrelated. */
  builder->chart->separate = !sorted && !(numbered && builder->preset->series_split != NULL);

  for (guint i = 0; i < builder->chart->series->len; i++)
    {
      GArray *points = ll_chart_series (builder->chart, i)->points;

      for (guint j = 0; j < points->len; j++)
        g_array_index (points, LlChartPoint, j).x = places[(guint) g_array_index (points, LlChartPoint, j).x];
    }
}

static void
set_x_axis (LlChartBuilder *builder)
{
  const char *title = builder->preset->x_title;

  builder->chart->x.id = g_strconcat ("chart:", builder->preset->name, NULL);
  builder->chart->x.title = title != NULL ? g_strdup (_ (title)) : NULL;
  builder->chart->x.whole = TRUE;
}

void
ll_chart_builder_add_items (LlChartBuilder *builder)
{
  g_autoptr (GArray) list = g_array_new (FALSE, FALSE, sizeof (Slot));
  g_autoptr (GHashTable) by_name = g_hash_table_new (g_str_hash, g_str_equal);
  Slots slots = { list, by_name };
  const LlEntry *leader = find_leader (builder);

  set_x_axis (builder);
  for (guint i = 0; i < builder->entries->len; i++)
    {
      const LlEntry *entry = ll_entry_at (builder->entries, i);

      if (ll_chart_builder_takes_entry (builder, entry))
        add_entry (builder, &slots, entry, leader != NULL && entry == leader);
    }
  if (list->len > 0)
    place_slots (builder, &slots);
}

void
ll_chart_builder_add_distribution (LlChartBuilder *builder)
{
  set_x_axis (builder);
  for (guint i = 0; i < builder->entries->len; i++)
    {
      const LlEntry *entry = ll_entry_at (builder->entries, i);

      for (guint j = 0; j < entry->block->rows->len && ll_chart_builder_takes_entry (builder, entry); j++)
        {
          const LlRow *row = ll_block_row (entry->block, j);
          guint metric = ll_chart_builder_match (builder, row);
          GArray *points;
          LlChartPoint point;
          double count;

          if (metric == LL_NONE || !ll_number_parse (strrchr (row->metric, ':') + 1, &count))
            continue;
          points = ll_chart_builder_series (builder, entry, row->item, metric);
          point = ll_chart_point_for_row (entry, row, count);
          if (points != NULL)
            g_array_append_val (points, point);
        }
    }
}
