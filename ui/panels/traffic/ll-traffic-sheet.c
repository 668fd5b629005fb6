/* The list of demands: its columns and cells, and what selecting in it does. */
#include "core/study/ll-growth.h"
#include "ui/panels/parts/ll-local-number.h"
#include "ui/panels/traffic/ll-traffic-view-private.h"

/* In px. Names get more where there is room. */
#define LEAST_NAME_WIDTH 72
#define MOST_NAME_WIDTH 84
#define NUMBER_WIDTH 64
#define WIDE_NUMBER_WIDTH 90 /* for 12 × 100G, or < 0.0071% */

LlTrafficCell
ll_traffic_sheet_cell (LlTrafficView *self, guint column)
{
  if (column <= LL_TRAFFIC_AMOUNT)
    return column;
  return column <= LL_TRAFFIC_AMOUNT + self->n_years ? LL_TRAFFIC_LATER_YEAR
                                                     : column - self->n_years + (self->shows_growth ? 1 : 2);
}

static guint
count_rows (LlTrafficView *self)
{
  return self->list != NULL ? ll_traffic_list_count_rows (self->list) : 0;
}

/* Where every pair has traffic, there is none to add. */
static gboolean
has_new_row (LlTrafficView *self)
{
  return self->list != NULL && self->list->study->network->nodes->len > 1
         && (self->list->of_circuits || self->list->study->demands != NULL);
}

static const char *
name_of (LlTrafficView *self, guint node)
{
  return ll_node_name (ll_network_node (self->list->study->network, node));
}

static char *
amount_text (LlTrafficView *self, guint row, guint year, gboolean exact, gboolean *faint)
{
  const LlTrafficList *list = self->list;
  const LlTrafficPair *pair = ll_traffic_list_get_pair (list, row);
  LlAmountUnit unit = ll_traffic_view_get_reading (self).unit;
  double gbps = pair->gbps_differ ? 0 : ll_demand_at (list->demands, pair->first)->gbps;
  gboolean stated = TRUE;
  double amount = year > 0 ? ll_traffic_list_get_year (list, row, year, &stated) : pair->weight;

  *faint = !stated;
  if (exact && !stated)
    return g_strdup ("");
  if (gbps > 0 && year == 0)
    return g_strdup_printf ("%.0f × %sG", amount, ll_local_number (gbps).text);
  if (!list->of_circuits && unit != LL_AMOUNT_WEIGHT)
    amount *= ll_study_erlangs_per_weight (list->study, list->total_weight)
              / ll_amount_convert ((LlAmount){ 1, 0, unit }, list->study, LL_KIND_CALLS);
  return g_strdup (ll_local_number_rounded (amount, exact           ? 15
                                                    : amount < 1    ? 3
                                                    : amount < 1000 ? 4
                                                                    : 7)
                       .text);
}

static char *
growth_text (LlTrafficView *self, guint row, gboolean exact, gboolean *faint)
{
  double rate = ll_traffic_list_get_rate (self->list, row);

  *faint = isnan (rate) || ll_traffic_list_get_pair (self->list, row)->rates_differ;
  if (exact && *faint)
    return g_strdup ("");
  if (ll_traffic_list_get_pair (self->list, row)->rates_differ)
    return g_strdup (_ ("Mixed"));
  if (isnan (rate))
    rate = self->list->study->forecast.growth;
  return isnan (rate)
             ? g_strdup ("–")
             : g_strdup_printf (_ ("%s%%"), ll_local_number_rounded (100 * rate, exact ? 14 : 4).text);
}

static char *
blocking_text (LlTrafficView *self, guint row, gboolean exact, gboolean *faint)
{
  const LlRow *blocking = ll_traffic_list_get_blocking (self->list, row);

  *faint = blocking == NULL || !ll_traffic_view_is_current (self);
  if (blocking == NULL)
    return g_strdup (exact ? "" : "–");

  LlRow shown = { .value = 100 * blocking->value, .high = 100 * blocking->high };
  double size = shown.value > 0 ? shown.value : shown.high;

  /* Beside an exponent there is room for one digit, and a bound is rounded up. */
  if (!exact && size > 0 && size < 1e-3)
    {
      double unit = pow (10, floor (log10 (size)));

      shown = (LlRow){ .value = round (shown.value / unit) * unit, .high = ceil (shown.high / unit) * unit };
    }

  g_autofree char *number = ll_local_result_text (&shown);

  return g_strdup_printf (_ ("%s%%"), number);
}

static char *
get_text (gpointer owner, guint row, guint column, gboolean exact, gboolean *faint)
{
  LlTrafficView *self = owner;

  if (row == count_rows (self))
    {
      guint end = column <= LL_TRAFFIC_TARGET ? self->new_ends[column] : LL_NONE;

      *faint = end == LL_NONE;
      if (end != LL_NONE)
        return g_strdup (name_of (self, end));
      return g_strdup (column == LL_TRAFFIC_SOURCE && !exact ? C_ ("row of a table", "New…") : "");
    }

  const LlTrafficPair *pair = ll_traffic_list_get_pair (self->list, row);

  switch (ll_traffic_sheet_cell (self, column))
    {
    case LL_TRAFFIC_SOURCE:
      return g_strdup (name_of (self, pair->source));
    case LL_TRAFFIC_TARGET:
      return pair->pinned && !exact ? g_strdup_printf (_ ("%s (pinned)"), name_of (self, pair->target))
                                    : g_strdup (name_of (self, pair->target));
    case LL_TRAFFIC_AMOUNT:
    case LL_TRAFFIC_LATER_YEAR:
      return amount_text (self, row, column - LL_TRAFFIC_AMOUNT, exact, faint);
    case LL_TRAFFIC_GROWTH:
      return growth_text (self, row, exact, faint);
    case LL_TRAFFIC_BLOCKING:
      return blocking_text (self, row, exact, faint);
    default:
      return g_strdup_printf (
          _ ("%s%%"),
          ll_local_number_rounded (pair->weight > 0 ? 100 * pair->weight / self->list->total_weight : 0, 3)
              .text);
    }
}

GArray *
ll_traffic_sheet_list_selected (LlTrafficView *self)
{
  LlSheetArea selection = ll_sheet_get_selection (self->sheet);
  GArray *demands = ll_demands_new ();

  for (guint row = selection.row; row < MIN (selection.row + selection.n_rows, count_rows (self)); row++)
    {
      const LlTrafficPair *pair = ll_traffic_list_get_pair (self->list, row);

      ll_demands_add (demands, pair->source, pair->target, 0);
    }
  return demands;
}

static gboolean
has_documents_nodes (LlTrafficView *self)
{
  return self->list != NULL
         && ll_networks_have_same_nodes (self->list->study->network,
                                         ll_document_get_study (self->document)->network);
}

static void
enable_actions (LlTrafficView *self)
{
  LlSheetArea selection = ll_sheet_get_selection (self->sheet);
  gboolean has_rows = count_rows (self) > 0, of_circuits = has_rows && self->list->of_circuits;

  gtk_widget_action_set_enabled (GTK_WIDGET (self), "traffic.remove",
                                 selection.n_rows > 0 && selection.row < count_rows (self));
  gtk_widget_action_set_enabled (GTK_WIDGET (self), "traffic.to-circuits",
                                 has_rows && !of_circuits && self->list->study->model->places_circuits);
  gtk_widget_action_set_enabled (GTK_WIDGET (self), "traffic.to-calls",
                                 of_circuits && ll_traffic_load_key (self->list->study) != NULL);
}

static void
moved (gpointer owner)
{
  LlTrafficView *self = owner;
  guint row = 0, column = 0;

  if (self->new_row_used)
    ll_sheet_set_cursor (self->sheet, count_rows (self), LL_TRAFFIC_SOURCE);
  self->new_row_used = FALSE;

  gboolean has_cursor = ll_sheet_get_cursor (self->sheet, &row, &column);

  self->on_new_row = has_cursor && row == count_rows (self);
  self->selecting = TRUE;
  if (has_cursor && !self->on_new_row && has_documents_nodes (self))
    ll_document_select_demand (self->document, ll_traffic_list_get_pair (self->list, row)->source,
                               ll_traffic_list_get_pair (self->list, row)->target);
  else
    ll_document_select (self->document, NULL, NULL);
  self->selecting = FALSE;
  enable_actions (self);
}

static void
remove_selected (gpointer owner)
{
  LlTrafficView *self = owner;
  guint top = ll_sheet_get_selection (self->sheet).row;
  g_autoptr (GArray) demands = ll_traffic_sheet_list_selected (self);
  guint after = top + demands->len;

  if (demands->len == 0)
    return;
  ll_traffic_editor_remove (self->editor, self->list->study->network, g_steal_pointer (&demands),
                            ll_traffic_view_get_unit (self));

  /* On to a neighbour, so that Delete can be pressed again. */
  ll_sheet_cancel_editing (self->sheet);
  ll_sheet_set_cursor (self->sheet, after < count_rows (self) ? after : top - 1, LL_TRAFFIC_AMOUNT);
  moved (self);
}

static void
sort (gpointer owner, guint column)
{
  LlTrafficView *self = owner;
  LlTrafficCell cell = ll_traffic_sheet_cell (self, column);

  if (cell == LL_TRAFFIC_LATER_YEAR)
    return;
  self->descending = cell == self->sorted_by ? !self->descending : cell >= LL_TRAFFIC_AMOUNT;
  self->sorted_by = cell;
  ll_traffic_view_list_again (self);
}

const LlSheetSource ll_traffic_sheet_source = {
  .get_text = get_text,
  .set_text = ll_traffic_sheet_set_text,
  .paste = ll_traffic_sheet_paste,
  .remove_selected = remove_selected,
  .sort = sort,
  .moved = moved,
};

void
ll_traffic_sheet_show_selection (LlTrafficView *self)
{
  guint source = 0, target = 0, row = 0, column = 0, wanted = LL_NONE;
  gboolean had_cursor = ll_sheet_get_cursor (self->sheet, &row, &column);

  if (has_documents_nodes (self) && ll_document_get_selected_demand (self->document, &source, &target))
    wanted = ll_traffic_list_find_row (self->list, source, target);
  else if (self->on_new_row && has_new_row (self))
    wanted = count_rows (self);
  if (wanted != row)
    ll_sheet_set_cursor (self->sheet, wanted,
                         had_cursor         ? column
                         : self->on_new_row ? LL_TRAFFIC_SOURCE
                                            : LL_TRAFFIC_AMOUNT);
  enable_actions (self);
}

void
ll_traffic_sheet_go_to_new_row (LlTrafficView *self)
{
  ll_sheet_cancel_editing (self->sheet);
  ll_sheet_set_cursor (self->sheet, count_rows (self), LL_TRAFFIC_SOURCE);
  moved (self);

  /* The row may be yet to come. */
  self->on_new_row = TRUE;
  gtk_widget_grab_focus (GTK_WIDGET (self->sheet));
}

static int
width_of_names (LlTrafficView *self)
{
  guint count = self->list != NULL ? self->list->study->network->nodes->len : 0;
  g_autofree const char **names = g_new0 (const char *, count + 1);

  for (guint i = 0; i < count; i++)
    names[i] = name_of (self, i);

  int width = ll_sheet_width_for (self->sheet, names);

  return CLAMP (width, LEAST_NAME_WIDTH, MOST_NAME_WIDTH);
}

static char *
title_of (LlTrafficView *self, guint column)
{
  LlTrafficReading reading = ll_traffic_view_get_reading (self);
  LlTrafficCell cell = ll_traffic_sheet_cell (self, column);
  const char *titles[] = { _ ("From"),
                           _ ("To"),
                           reading.kind == LL_KIND_CIRCUITS   ? _ ("Circuits")
                           : reading.unit == LL_AMOUNT_WEIGHT ? _ ("Weight")
                                                              : ll_amount_unit_label (reading.unit),
                           NULL,
                           _ ("Growth"),
                           _ ("Blocking"),
                           _ ("Share") };

  if (cell != LL_TRAFFIC_LATER_YEAR)
    return g_strconcat (titles[cell], cell != self->sorted_by ? "" : self->descending ? " ▾" : " ▴", NULL);

  double first_year = self->list->study->forecast.first_year;
  guint year = column - LL_TRAFFIC_AMOUNT;

  return isnan (first_year) ? g_strdup_printf (_ ("Year %u"), year)
                            : g_strdup_printf ("%.0f", first_year + year);
}

static const char *
help_of (LlTrafficCell cell)
{
  if (cell == LL_TRAFFIC_AMOUNT)
    return _ (
        "Today’s traffic. Type a number, a bit rate such as 800G or 1.2T, a count and a rate such as 2x400G, "
        "or 4 wavelengths.");
  if (cell == LL_TRAFFIC_LATER_YEAR)
    return _ ("That year’s traffic. Where it is faint, it follows from the growth.");
  if (cell == LL_TRAFFIC_GROWTH)
    return _ ("This row’s growth in a year. Leave it empty for that of the forecast.");
  return _ ("Click, or press Space in this column, to sort.");
}

void
ll_traffic_sheet_show_list (LlTrafficView *self)
{
  gboolean of_circuits = self->list != NULL && self->list->of_circuits;
  LlTrafficCell last = of_circuits ? LL_TRAFFIC_GROWTH : LL_TRAFFIC_SHARE;
  guint n_years = self->list != NULL ? MAX (self->list->n_later_years, self->n_wanted_years) : 0;
  gboolean shows_growth = self->list != NULL && (self->wants_growth || self->list->has_growth);
  int name_width = width_of_names (self);
  GArray *columns = ll_sheet_columns_new ();

  /* What is being typed was meant for another column. */
  if (n_years != self->n_years || shows_growth != self->shows_growth)
    ll_sheet_cancel_editing (self->sheet);
  self->n_years = n_years;
  self->shows_growth = shows_growth;
  gtk_widget_action_set_enabled (GTK_WIDGET (self), "traffic.add-growth", !shows_growth);
  for (guint i = 0; ll_traffic_sheet_cell (self, i) <= last; i++)
    {
      LlTrafficCell cell = ll_traffic_sheet_cell (self, i);
      gboolean is_wide = cell == (of_circuits ? LL_TRAFFIC_AMOUNT : LL_TRAFFIC_BLOCKING);

      ll_sheet_columns_add (columns,
                            (LlSheetColumn){
                                .title = title_of (self, i),
                                .help = help_of (cell),
                                .kind = cell <= LL_TRAFFIC_GROWTH ? LL_CELL_TYPED : LL_CELL_FIXED,
                                .numeric = cell >= LL_TRAFFIC_AMOUNT,
                                .width = cell < LL_TRAFFIC_AMOUNT ? name_width
                                         : is_wide                ? WIDE_NUMBER_WIDTH
                                                                  : NUMBER_WIDTH,
                                .expands = cell<LL_TRAFFIC_AMOUNT, .derived = cell> LL_TRAFFIC_AMOUNT,
                                .optional = cell >= LL_TRAFFIC_BLOCKING,
                            });
    }
  ll_sheet_set_shape (self->sheet, columns, count_rows (self) + has_new_row (self), FALSE);
  ll_traffic_sheet_show_selection (self);
}
