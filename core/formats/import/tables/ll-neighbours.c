/* An adjacency list: each row is a node and then its neighbours, and may end in a remark. */
#include "core/base/ll-limits.h"
#include "core/formats/import/tables/ll-table-reading.h"
#include "core/study/ll-pair-table.h"

#include <string.h>

/* How a cell is written. A remark is known by a trait that no row's first cell has. */
enum
{
  HAS_SPACE = 1 << 0,
  STARTS_SMALL = 1 << 1,
  IS_WORD = 1 << 2,
};

typedef struct
{
  LlTableReading *reading;
  GHashTable *names; /* folded, from the first two columns: TRUE for those that head a row */
  guint traits;      /* of the heads */
  guint widest;
  guint remark_column; /* one of remarks that look like names, or LL_NONE */
  gboolean repeats_a_head;
} Names;

static void
clear_names (Names *names)
{
  g_hash_table_unref (names->names);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Names, clear_names)

/* "A:" may head a row. */
static char *
copy_name (const LlTable *table, guint column)
{
  const char *cell = ll_table_cell (table, column);

  return g_strndup (cell, strlen (cell) - (column == 0 && g_str_has_suffix (cell, ":")));
}

static char *
fold_name (const LlTable *table, guint column)
{
  g_autofree char *name = copy_name (table, column);

  return ll_name_fold (name);
}

static guint
traits_of (const char *cell)
{
  return (strchr (cell, ' ') != NULL ? HAS_SPACE : 0)
         | (g_unichar_islower (g_utf8_get_char (cell)) ? STARTS_SMALL : 0)
         | (ll_is_number (cell) ? 0 : IS_WORD);
}

static gboolean
is_known (const Names *names, guint column)
{
  g_autofree char *name = fold_name (names->reading->table, column);

  return g_hash_table_contains (names->names, name);
}

/* Where the row's nodes end, and its remark starts. */
static guint
count_nodes (const Names *names)
{
  const LlTable *table = names->reading->table;
  guint end = table->width;

  if (names->reading->wanted->n_roles > 0)
    return end;
  while (end > 2
         && (end - 1 == names->remark_column || *ll_table_cell (table, end - 1) == '\0'
             || ((traits_of (ll_table_cell (table, end - 1)) & ~names->traits) != 0
                 && !is_known (names, end - 1))))
    end--;
  return end;
}

/* FALSE for a table that is plainly no such list. */
static gboolean
gather_names (Names *names)
{
  LlTable *table = names->reading->table;

  ll_table_seek (table, names->reading->body);
  for (guint row = 0; ll_table_next (table); row++)
    {
      g_autofree char *head = copy_name (table, 0);
      char *folded = ll_name_fold (head);

      names->repeats_a_head |= g_hash_table_lookup (names->names, folded) != NULL;
      g_hash_table_insert (names->names, folded, GINT_TO_POINTER (TRUE));
      if (*ll_table_cell (table, 1) != '\0' && !is_known (names, 1))
        g_hash_table_insert (names->names, fold_name (table, 1), NULL);
      names->traits |= traits_of (head);
      names->widest = MAX (names->widest, table->width);
      if (names->reading->wanted->shape == LL_SHAPE_UNSTATED
          && (*head == '\0' || (names->repeats_a_head && ll_is_number (head))
              || (row == LL_SAMPLE_ROWS && names->widest < 3)
              || g_hash_table_size (names->names) > LL_MAX_NODES))
        return FALSE;
    }
  return TRUE;
}

/* The last column holds remarks if it has no node that we know, and either stands apart or is the only one
 * with strangers. */
static void
find_remark_column (Names *names)
{
  LlTable *table = names->reading->table;
  guint last = names->widest - 1, filled = 0, strangers = 0;
  gboolean stands_apart = FALSE;

  if (names->widest < 3)
    return;
  ll_table_seek (table, names->reading->body);
  while (ll_table_next (table))
    {
      if (table->width > last && is_known (names, last))
        return;
      filled += table->width > last;
      stands_apart |= table->width > last && *ll_table_cell (table, last - 1) == '\0';
      for (guint column = 2; column < MIN (table->width, last); column++)
        strangers += *ll_table_cell (table, column) != '\0' && !is_known (names, column);
    }
  if (stands_apart || (filled > 1 && strangers == 0))
    names->remark_column = last;
}

static gboolean
learn_names (LlTableReading *reading, Names *names)
{
  *names = (Names){ reading, g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL),
                    .remark_column = LL_NONE };
  if (!gather_names (names))
    return FALSE;
  find_remark_column (names);
  return TRUE;
}

/* What speaks for such a list. */
typedef struct
{
  guint further, known; /* cells after the second, and those of them that are in the first two columns too */
  guint widest;
  gboolean has_numbers, has_words, is_ragged, repeats_in_a_row, has_remarks;
} Evidence;

static Evidence
weigh_rows (const Names *names)
{
  LlTable *table = names->reading->table;
  Evidence found = { 0 };

  ll_table_seek (table, names->reading->body);
  while (ll_table_next (table))
    {
      guint width = count_nodes (names);
      g_autofree char *head = fold_name (table, 0);
      g_autofree char *second = fold_name (table, 1);

      found.is_ragged |= found.widest > 0 && width != found.widest;
      found.widest = MAX (found.widest, width);
      found.has_remarks |= width < table->width;
      for (guint column = 0; column < width; column++)
        {
          g_autofree char *name = fold_name (table, column);

          if (*name == '\0')
            continue;
          *(ll_is_number (name) ? &found.has_numbers : &found.has_words) = TRUE;
          if (column < 2)
            continue;
          found.further++;
          found.known += g_hash_table_contains (names->names, name);
          found.repeats_in_a_row |= strcmp (name, head) == 0 || strcmp (name, second) == 0;
        }
    }
  return found;
}

static gboolean
is_convincing (const Names *names, const Evidence *found)
{
  if (found->further == 0 || found->repeats_in_a_row || (found->has_numbers && found->has_words))
    return FALSE;
  /* Numbers could be lengths, and words with spaces between could be prose. */
  if (found->has_numbers || names->reading->table->separator == ' ')
    return found->is_ragged && !names->repeats_a_head && found->known == found->further;
  return names->repeats_a_head ? 2 * found->known > found->further : found->known > 0;
}

/* "Site,Neighbours" above the list. */
static gboolean
take_header (LlTableReading *reading)
{
  LlTable *table = reading->table;

  ll_table_seek (table, reading->body);
  if (table->headings != NULL || reading->wanted->first_line > 0 || !ll_table_next (table)
      || table->width != 2 || ll_table_is_number (table, 0) || ll_table_recurs_below (table, 0, 1))
    return FALSE;
  ll_table_keep_header (table);
  reading->body = table->next;
  return TRUE;
}

gboolean
ll_neighbours_find (LlTableReading *reading)
{
  LlTable *table = reading->table;
  LlTableChoices *used = &reading->report->used;
  gboolean is_wanted = reading->wanted->shape == LL_SHAPE_NEIGHBOURS;
  LlEndColumns ends;

  /* A third heading says that the third column holds something else. */
  if (!is_wanted && table->headings != NULL
      && (table->headings->len > 2 || ll_find_end_columns (table->headings, &ends)))
    return FALSE;

  LlTablePlace top = reading->body;
  gboolean took_header = take_header (reading);
  g_auto (Names) names;
  gboolean is_possible = learn_names (reading, &names);
  Evidence found = is_possible ? weigh_rows (&names) : (Evidence){ 0 };

  if (!is_wanted && !is_convincing (&names, &found))
    {
      if (took_header)
        g_clear_pointer (&table->headings, g_ptr_array_unref);
      reading->body = top;
      return FALSE;
    }
  used->shape = LL_SHAPE_NEIGHBOURS;
  used->n_roles = MIN (MAX (names.widest, reading->wanted->n_roles), LL_MAX_ROLES);
  for (guint column = 0; column < used->n_roles; column++)
    used->roles[column] = reading->wanted->n_roles > 0
                              ? reading->wanted->roles[MIN (column, reading->wanted->n_roles - 1)]
                          : column == 0           ? LL_ROLE_SOURCE
                          : column < found.widest ? LL_ROLE_TARGET
                                                  : LL_ROLE_UNUSED;
  if (found.has_remarks || found.known < found.further)
    ll_reading_doubt (reading, LL_DOUBT_COLUMNS);
  if (table->headings != NULL)
    ll_notices_add (reading->builder->notices, NULL, _ ("The row of “%s” and “%s” was taken as a header."),
                    ll_excerpt (ll_table_heading (table, 0)).text,
                    ll_excerpt (ll_table_heading (table, 1)).text);
  ll_notices_add (reading->builder->notices, NULL,
                  _ ("Each row was read as a node, followed by the nodes that it is linked to."));
  return TRUE;
}

/* Two nodes that list each other have one link. */
static gboolean
add_neighbour (LlTableReading *reading, GHashTable *pairs, const char *source, const char *name,
               GError **error)
{
  LlRawEdge edge = ll_raw_edge_blank (LL_EDGE_AS_GRAPH);
  const char *target = ll_reading_node (reading, name, error);

  if (target == NULL)
    return FALSE;

  guint from = ll_builder_mention_node (reading->builder, source, NULL);
  guint to = ll_builder_mention_node (reading->builder, target, NULL);

  if (reading->report->used.listing == LL_LISTING_EITHER && ll_pair_table_lookup (pairs, to, from) != LL_NONE)
    return TRUE;
  ll_pair_table_insert (pairs, from, to, 0);
  return ll_builder_add_edge (reading->builder, source, target, &edge, error);
}

static gboolean
read_row (const Names *names, guint head, GHashTable *pairs, gboolean *noted_remark, GError **error)
{
  LlTableReading *reading = names->reading;
  const LlTableChoices *used = &reading->report->used;
  g_autofree char *name = copy_name (reading->table, head);
  const char *source = ll_reading_node (reading, name, error);
  guint width = count_nodes (names);

  for (guint column = 0; source != NULL && column < reading->table->width; column++)
    {
      const char *cell = ll_table_cell (reading->table, column);

      if (*cell == '\0' || column == head)
        continue;
      if (column < width && used->roles[MIN (column, used->n_roles - 1)] == LL_ROLE_TARGET)
        {
          if (!add_neighbour (reading, pairs, source, cell, error))
            return FALSE;
        }
      else if (!*noted_remark)
        {
          *noted_remark = TRUE;
          ll_notices_add (reading->builder->notices, NULL,
                          _ ("Cells such as “%s” in line %u were taken as remarks, and not as nodes."),
                          ll_excerpt (cell).text, reading->table->row.line);
        }
    }
  return source != NULL;
}

gboolean
ll_neighbours_read (LlTableReading *reading, GError **error)
{
  LlTableChoices *used = &reading->report->used;
  const guint8 *head = memchr (used->roles, LL_ROLE_SOURCE, used->n_roles);
  g_autoptr (GHashTable) pairs = ll_pair_table_new ();
  gboolean noted_remark = FALSE;

  if (head == NULL)
    return ll_bad_input (error, _ ("A list of links needs both a “source” and a “target” column."));

  g_auto (Names) names;

  learn_names (reading, &names);
  used->listing = used->listing != LL_LISTING_UNSTATED ? used->listing : LL_LISTING_EITHER;
  reading->builder->directed = used->listing == LL_LISTING_DIRECTION;
  ll_table_seek (reading->table, reading->body);
  while (ll_table_next (reading->table))
    if (!read_row (&names, head - used->roles, pairs, &noted_remark, error))
      return ll_fail_at_line (error, reading->table->row.line);
  return TRUE;
}
