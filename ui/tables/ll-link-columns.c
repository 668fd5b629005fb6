/* The table of links. */
#include "core/base/ll-limits.h"
#include "core/formats/import/ll-words.h"
#include "core/study/ll-prices.h"
#include "ui/panels/parts/ll-local-number.h"
#include "ui/tables/ll-table-kind.h"

enum
{
  SOURCE,
  TARGET,
  LENGTH,
  FIBRES,
  WAVELENGTHS,
  ONE_WAY,
  OUT_OF_SERVICE,
  PRICE,
  N_COLUMNS
};

static const LlItemColumn columns[N_COLUMNS] = {
  { LL_ITEM_CELL_NAME, { .label = N_ ("From") }, " from source aend nodea sitea origin start quelle " },
  { LL_ITEM_CELL_NAME,
    { .label = N_ ("To") },
    " to target zend bend nodeb nodez siteb sitez destination end ziel " },
  { LL_ITEM_CELL_NUMBER,
    { .label = N_ ("Length"),
      .unit = N_ ("km"),
      .help = N_ ("Leave it empty for the great circle between nodes that have a latitude and longitude."),
      .maximum = LL_MAX_LENGTH_KM,
      .default_value = NAN,
      .unset = N_ ("Unknown") },
    " length lengthkm lengthinkm km distance distancekm distanceinkm " },
  { LL_ITEM_CELL_NUMBER,
    { .label = N_ ("Fibres"),
      .help = N_ ("Fibres in each direction that a link carries."),
      .minimum = 1,
      .maximum = LL_MAX_FIBRES,
      .whole = TRUE,
      .default_value = 1 },
    " fibres fibers fibrepairs fiberpairs " },
  { LL_ITEM_CELL_NUMBER,
    { .label = N_ ("Wavelengths"),
      .help = N_ ("For a link with fewer wavelengths than the rest: it has only the lowest "
                  "this many. Leave it empty for all of them."),
      .minimum = 1,
      .maximum = LL_MAX_LINK_WAVELENGTHS,
      .whole = TRUE,
      .unset = N_ ("All") },
    " wavelengths " },
  { LL_ITEM_CELL_FLAG, { .label = N_ ("One-way") }, " oneway directed " },
  { LL_ITEM_CELL_FLAG,
    { .label = N_ ("Out of service"),
      .help = N_ ("The link is cut. Its traffic goes round it, or is blocked if there is no path.") },
    " outofservice " },
  { LL_ITEM_CELL_PRICE,
    { .label = N_ ("Fibre price"),
      .help = N_ ("One more fibre on this link, in place of the study’s price."),
      .default_value = NAN },
    " fibreprice fiberprice price preis " },
};

static gboolean
shows (const LlStudy *study, guint column)
{
  gboolean shown = column == WAVELENGTHS      ? study->model->heeds_link_wavelengths
                   : column == OUT_OF_SERVICE ? study->model->reroutes
                                              : column != PRICE || study->model->takes_upgrades;

  for (guint i = 0; i < study->network->links->len && !shown; i++)
    {
      const LlLink *link = ll_network_link (study->network, i);

      shown = column == WAVELENGTHS ? link->wavelengths > 0
              : column == PRICE     ? !isnan (link->fibre_price)
                                    : link->out_of_service;
    }
  return shown;
}

static void
list_values (const LlLink *link, double values[N_COLUMNS])
{
  const double row[N_COLUMNS] = { link->source,
                                  link->target,
                                  link->length_km,
                                  link->fibres,
                                  link->wavelengths,
                                  link->directed != FALSE,
                                  link->out_of_service != FALSE,
                                  link->fibre_price };

  memcpy (values, row, sizeof row);
}

static void
read_column (const LlNetwork *network, guint column, LlItemValue *values)
{
  for (guint i = 0; i < network->links->len; i++)
    {
      const LlLink *link = ll_network_link (network, i);
      double row[N_COLUMNS];

      list_values (link, row);
      values[i] = (LlItemValue){ row[column] };
      if (column == LENGTH && isnan (link->length_km))
        values[i] = (LlItemValue){ ll_network_link_length (network, link), TRUE };
      if (column == WAVELENGTHS && link->wavelengths == 0)
        values[i].number = NAN;
    }
}

static guint
find_missing (const LlNetwork *network, guint item, const char *const *cells)
{
  for (guint column = SOURCE; column <= TARGET; column++)
    {
      g_autofree char *name = cells[column] != NULL ? ll_name_clean (cells[column]) : NULL;

      if (name != NULL ? name[0] == '\0' : item == LL_NONE)
        return column;
    }
  return LL_NONE;
}

static gboolean
find (LlItemEdit *edit, const char *const *cells, guint *item, GError **error)
{
  guint source = LL_NONE, target = LL_NONE;

  if (!ll_site_names_find (edit->names, cells[SOURCE], &source, error)
      || !ll_site_names_find (edit->names, cells[TARGET], &target, error))
    return FALSE;
  *item = ll_network_find_link (edit->study->network, source, target);
  return TRUE;
}

/* A new link brings its nodes with it, but a slip in an old one's name makes none. */
static gboolean
find_end (LlItemEdit *edit, const char *cell, gboolean may_add, guint *node, GError **error)
{
  g_autofree char *name = cell != NULL ? ll_name_clean (cell) : NULL;

  if (name != NULL && !ll_site_names_find (edit->names, name, node, error))
    return FALSE;
  if (*node != LL_NONE)
    return TRUE;
  return may_add ? ll_site_names_add (edit->names, edit->study->network, name, node, error)
                 : ll_bad_input (error, _ ("No node is called “%s”."), ll_excerpt (name).text);
}

static gboolean
write_ends (LlItemEdit *edit, guint *item, const char *const *cells, gboolean directed, GError **error)
{
  LlNetwork *network = edit->study->network;
  gboolean is_new = *item == LL_NONE;
  LlLink old = is_new ? (LlLink){ LL_NONE, LL_NONE } : *ll_network_link (network, *item);
  guint source = old.source, target = old.target;

  if (!find_end (edit, cells[SOURCE], is_new, &source, error)
      || !find_end (edit, cells[TARGET], is_new, &target, error))
    return FALSE;
  if (is_new && network->links->len == LL_MAX_LINKS)
    return ll_bad_input (error, _ ("A network can have at most %u nodes and %u links."), LL_MAX_NODES,
                         LL_MAX_LINKS);
  if (is_new)
    {
      *item = network->links->len;
      return ll_edit_add_link (edit->study, source, target, directed, error);
    }

  /* A two-way link is the same from either end. */
  gboolean turned = !old.directed && source == old.target && target == old.source;

  if (!turned && (source != old.source || target != old.target)
      && !ll_edit_move_link (edit->study, *item, source, target, edit->notices, error))
    return FALSE;
  if (!directed == !old.directed)
    return TRUE;
  if (!directed && ll_network_find_link (network, target, source) != LL_NONE)
    return ll_bad_input (error, _ ("A one-way link leads back from %s to %s. Remove that first."),
                         ll_site_names_list (edit->names)[target], ll_site_names_list (edit->names)[source]);
  ll_edit_set_direction (edit->study, *item, directed, source, edit->notices);
  return TRUE;
}

static gboolean
write_row (LlItemEdit *edit, guint *item, const char *const *cells, GError **error)
{
  double values[N_COLUMNS] = { [LENGTH] = NAN, [FIBRES] = 1 };

  if (*item != LL_NONE)
    list_values (ll_network_link (edit->study->network, *item), values);
  for (guint column = LENGTH; column < PRICE; column++)
    if (!ll_item_cell_parse (&columns[column], cells[column], &values[column], error))
      return FALSE;
  if (!write_ends (edit, item, cells, values[ONE_WAY] != 0, error))
    return FALSE;

  LlLink *link = ll_network_link (edit->study->network, *item);

  link->length_km = values[LENGTH];
  link->fibres = (guint) values[FIBRES];
  link->wavelengths = (guint) values[WAVELENGTHS];
  link->out_of_service = values[OUT_OF_SERVICE] != 0;

  g_autofree char *price = cells[PRICE] != NULL ? ll_local_number_to_c (cells[PRICE]) : NULL;

  return price == NULL || ll_study_set_fibre_price (edit->study, link, price, error);
}

const LlTableKind ll_link_items = {
  .columns = columns,
  .n_columns = N_COLUMNS,
  .n_main_columns = WAVELENGTHS,
  .of_links = TRUE,
  .title = N_ ("Links"),
  .filter_label = N_ ("Filter links"),
  .add_label = N_ ("Add a link"),
  .remove_label = N_ ("Remove the selected links"),
  .more_label = N_ ("More commands for links"),
  .new_row = N_ ("New link…"),
  .action = N_ ("Edit Links"),
  .shows = shows,
  .read = read_column,
  .find_missing = find_missing,
  .find = find,
  .write = write_row,
};
