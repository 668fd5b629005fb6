/* The table of nodes. */
#include "core/formats/import/ll-words.h"
#include "ui/panels/parts/ll-local-number.h"
#include "ui/tables/ll-table-kind.h"

enum
{
  NAME,
  LATITUDE,
  LONGITUDE,
  CONVERTER,
  LINKS,
  N_COLUMNS
};

static const LlItemColumn columns[N_COLUMNS] = {
  { LL_ITEM_CELL_NAME, { .label = N_ ("Name") }, " name label node site city id knoten standort " },
  { LL_ITEM_CELL_NUMBER,
    { .label = N_ ("Latitude"),
      .unit = "°",
      .help = N_ ("Degrees north; south is negative."),
      .minimum = -90,
      .maximum = 90,
      .default_value = NAN },
    " latitude lat " },
  { LL_ITEM_CELL_NUMBER,
    { .label = N_ ("Longitude"),
      .unit = "°",
      .help = N_ ("Degrees east; west is negative."),
      .minimum = -180,
      .maximum = 180,
      .default_value = NAN },
    " longitude lon long lng " },
  { LL_ITEM_CELL_FLAG,
    { .label = N_ ("Converter"), .help = N_ ("A call may change to any other wavelength at this node.") },
    " converter " },
  { LL_ITEM_CELL_COUNT, { .label = N_ ("Links") }, " links degree " },
};

static gboolean
shows (const LlStudy *study, guint column)
{
  gboolean shown = column != CONVERTER || study->model->heeds_converters;

  for (guint i = 0; i < study->network->nodes->len && !shown; i++)
    shown = ll_network_node (study->network, i)->converter;
  return shown;
}

static void
read_column (const LlNetwork *network, guint column, LlItemValue *values)
{
  for (guint i = 0; i < network->nodes->len; i++)
    {
      const LlNode *node = ll_network_node (network, i);
      const double row[N_COLUMNS] = { i, node->latitude, node->longitude, node->converter != FALSE };

      values[i] = (LlItemValue){ row[column] };
    }
  for (guint i = 0; column == LINKS && i < network->links->len; i++)
    {
      values[ll_network_link (network, i)->source].number++;
      values[ll_network_link (network, i)->target].number++;
    }
}

static gboolean
is_given (const char *cell)
{
  return cell != NULL && !ll_text_is_blank (cell);
}

/* A node has both its latitude and its longitude, or neither. */
static guint
find_missing (const LlNetwork *network, guint item, const char *const *cells)
{
  gboolean located = item != LL_NONE && !isnan (ll_network_node (network, item)->latitude);

  if (item == LL_NONE && !is_given (cells[NAME]))
    return NAME;
  for (guint column = LATITUDE; column <= LONGITUDE; column++)
    if (is_given (cells[LATITUDE + LONGITUDE - column])
        && (cells[column] != NULL ? !is_given (cells[column]) : !located))
      return column;
  return LL_NONE;
}

static gboolean
find (LlItemEdit *edit, const char *const *cells, guint *item, GError **error)
{
  return ll_site_names_find (edit->names, cells[NAME], item, error);
}

/* An empty name gives the node its id again. */
static gboolean
write_name (LlItemEdit *edit, guint *item, const char *cell, GError **error)
{
  g_autofree char *name = ll_name_clean (cell);
  guint named = LL_NONE;

  if (!ll_site_names_find (edit->names, name, &named, error))
    return FALSE;
  if (*item == LL_NONE && named == LL_NONE && name[0] != '\0')
    return ll_site_names_add (edit->names, edit->study->network, name, item, error);
  if (*item == LL_NONE || (named != LL_NONE && named != *item))
    return ll_bad_input (error, _ ("There is a node called “%s” already."), ll_excerpt (name).text);

  LlNode *node = ll_network_node (edit->study->network, *item);

  if (!g_str_equal (name, ll_site_names_list (edit->names)[*item]))
    {
      g_free (node->label);
      node->label = name[0] != '\0' ? g_steal_pointer (&name) : NULL;
    }
  return TRUE;
}

static gboolean
write_row (LlItemEdit *edit, guint *item, const char *const *cells, GError **error)
{
  if (cells[NAME] != NULL && !write_name (edit, item, cells[NAME], error))
    return FALSE;

  LlNode *node = ll_network_node (edit->study->network, *item);
  double converter = node->converter;

  if (!ll_item_cell_parse (&columns[LATITUDE], cells[LATITUDE], &node->latitude, error)
      || !ll_item_cell_parse (&columns[LONGITUDE], cells[LONGITUDE], &node->longitude, error)
      || !ll_item_cell_parse (&columns[CONVERTER], cells[CONVERTER], &converter, error))
    return FALSE;
  if (isnan (node->latitude) || isnan (node->longitude))
    node->latitude = node->longitude = NAN;
  node->converter = converter != 0;
  return TRUE;
}

const LlTableKind ll_node_items = {
  .columns = columns,
  .n_columns = N_COLUMNS,
  .n_main_columns = CONVERTER,
  .title = N_ ("Nodes"),
  .filter_label = N_ ("Filter nodes"),
  .add_label = N_ ("Add a node"),
  .remove_label = N_ ("Remove the selected nodes"),
  .more_label = N_ ("More commands for nodes"),
  .new_row = N_ ("New node…"),
  .action = N_ ("Edit Nodes"),
  .shows = shows,
  .read = read_column,
  .find_missing = find_missing,
  .find = find,
  .write = write_row,
};
