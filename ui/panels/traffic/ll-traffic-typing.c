/* What typing and pasting in the list of demands do. */
#include "core/base/ll-limits.h"
#include "core/formats/import/ll-columns.h"
#include "ui/panels/parts/ll-local-number.h"
#include "ui/panels/traffic/ll-traffic-view-private.h"
#include "ui/tables/ll-site-names.h"

static const LlKey per_cent_key = { .name = "growth",
                                    .label = N_ ("Growth"),
                                    .unit = "%",
                                    .minimum = -100,
                                    .above_minimum = TRUE,
                                    .maximum = 100 * LL_MAX_GROWTH };

static gboolean
read_number (gpointer data, const char *text, double *value, GError **error)
{
  g_autofree char *plain = ll_local_number_to_c (text);

  if (!ll_number_parse (plain, value))
    *value = NAN;
  return TRUE;
}

static gboolean
parse_amount (LlTrafficView *self, const char *text, LlAmount *amount, GError **error)
{
  gboolean takes_units = self->list->of_circuits || ll_traffic_load_key (self->list->study) != NULL;

  ll_amount_parse (text, read_number, NULL, amount, NULL);
  if (amount->value >= 0 && amount->value <= LL_MAX_WEIGHT
      && (takes_units || amount->unit == LL_AMOUNT_UNSTATED))
    return TRUE;
  return ll_bad_input (error,
                       takes_units ? _ ("The traffic must be an amount such as 4, 800G or 2x400G, not “%s”.")
                                   : _ ("A weight must be a number, 0 or more, not “%s”."),
                       ll_excerpt (text).text);
}

/* A growth, or a later year's amount in the unit of an edit. Either is NAN for an empty cell. */
static gboolean
parse_later (LlTrafficView *self, LlTrafficCell cell, const char *text, double *value, GError **error)
{
  LlTrafficReading reading = ll_traffic_view_get_reading (self);
  LlAmount amount;

  *value = NAN;
  if (ll_text_is_blank (text))
    return TRUE;
  if (cell == LL_TRAFFIC_GROWTH)
    return ll_local_parse (&per_cent_key, text, value, error)
           && ll_number_parse (ll_number_rounded (*value / 100, 15).text, value);
  if (!parse_amount (self, text, &amount, error))
    return FALSE;
  if (amount.unit == LL_AMOUNT_UNSTATED)
    amount.unit = reading.unit;
  *value = ll_amount_convert (amount, self->list->study, reading.kind);
  if (reading.unit == LL_AMOUNT_WEIGHT && amount.unit != LL_AMOUNT_WEIGHT)
    *value /= ll_study_erlangs_per_weight (self->list->study, self->list->total_weight);
  return TRUE;
}

static gboolean
add_amount (LlTrafficView *self, LlGivenTraffic *given, guint source, guint target, const char *text,
            GError **error)
{
  LlAmount amount;

  if (!parse_amount (self, text, &amount, error))
    return FALSE;
  ll_given_traffic_add (given, &(LlDemand){ source, target, .weight = amount.value, .gbps = amount.each },
                        amount.unit, LL_KIND_UNSTATED);
  return TRUE;
}

static gboolean
submit (LlTrafficView *self, LlGivenTraffic *given, GError **error)
{
  LlTrafficReading reading = ll_traffic_view_get_reading (self);
  g_autofree char *how = ll_given_traffic_explain (given, self->list->study, &reading, error);

  if (how == NULL)
    return FALSE;
  ll_traffic_editor_set (self->editor, self->list->study->network, given, &reading);
  self->conversion_is_made = FALSE;
  ll_note_set (self->conversion, how[0] != '\0' ? how : NULL);
  return TRUE;
}

/* Sets a column in @n_rows rows from @top; the last of @texts serves for the rest. A @heading, unless it is
 * NULL, may name another unit than the list's. */
static gboolean
set_rows (LlTrafficView *self, guint column, guint top, guint n_rows, const char *heading, char **texts,
          GError **error)
{
  LlTrafficCell cell = ll_traffic_sheet_cell (self, column);
  gboolean is_later = cell == LL_TRAFFIC_GROWTH || cell == LL_TRAFFIC_LATER_YEAR;
  g_autoptr (LlGivenTraffic) given = ll_given_traffic_new ();
  g_autoptr (GArray) later = ll_demands_new ();

  for (guint row = top; row < top + n_rows; row++, texts += texts[1] != NULL)
    {
      const LlTrafficPair *pair = ll_traffic_list_get_pair (self->list, row);

      if (is_later ? !parse_later (self, cell, *texts,
                                   &ll_demands_add (later, pair->source, pair->target, 0)->weight, error)
                   : !add_amount (self, given, pair->source, pair->target, *texts, error))
        return FALSE;
    }
  if (is_later)
    ll_traffic_editor_set_later (self->editor, self->list->study->network, g_steal_pointer (&later),
                                 ll_traffic_view_get_unit (self),
                                 cell == LL_TRAFFIC_GROWTH ? 0 : column - LL_TRAFFIC_AMOUNT);
  else if (heading == NULL)
    return submit (self, given, error);
  else
    {
      given->unit = ll_amount_unit_named (heading);
      ll_traffic_view_take_column (self, given);
    }
  return TRUE;
}

/* The start of a name will do, if only one has it. */
static gboolean
find_node (const LlNetwork *network, const char *text, guint *node, GError **error)
{
  g_autoptr (LlSiteNames) names = ll_site_names_new (network);
  g_autofree char *name = ll_name_clean (text), *start = ll_name_fold (text);
  g_autoptr (GString) matches = g_string_new (NULL);
  guint n_matches = 0;

  if (!ll_site_names_find (names, name, node, error))
    return FALSE;
  if (*node != LL_NONE)
    return TRUE;
  for (guint i = 0; start[0] != '\0' && i < network->nodes->len; i++)
    {
      g_autofree char *folded = ll_name_fold (ll_site_names_list (names)[i]);

      if (!g_str_has_prefix (folded, start))
        continue;
      ll_excerpt_list_add (matches, ll_site_names_list (names)[i]);
      *node = i;
      n_matches++;
    }
  if (n_matches > 1)
    return ll_bad_input (error, _ ("That could be any of %s."), matches->str);
  return n_matches == 1 || ll_bad_input (error, _ ("No node is called “%s”."), ll_excerpt (name).text);
}

/* @ends has the one that is not typed. */
static gboolean
type_end (LlTrafficView *self, guint *ends, guint column, const char *text, GError **error)
{
  guint node = LL_NONE;

  if (!find_node (self->list->study->network, text, &node, error))
    return FALSE;
  if (node == ends[1 - column])
    return ll_bad_input (error, _ ("Choose two different nodes."));
  ends[column] = node;
  return TRUE;
}

static gboolean
type_in_new_row (LlTrafficView *self, guint column, const char *text, GError **error)
{
  guint *ends = self->new_ends;
  g_autoptr (LlGivenTraffic) given = ll_given_traffic_new ();

  if (column <= LL_TRAFFIC_TARGET && ll_text_is_blank (text))
    ends[column] = LL_NONE;
  else if (column <= LL_TRAFFIC_TARGET)
    return type_end (self, ends, column, text, error);
  else if (ends[0] == LL_NONE || ends[1] == LL_NONE || column != LL_TRAFFIC_AMOUNT)
    return ll_bad_input (error, _ ("Give both nodes first, and then today’s traffic."));
  else if (ll_traffic_find_pair (self->list->pairs, ends[0], ends[1]) != LL_NONE)
    return ll_bad_input (error, _ ("That pair has a row already. Change its traffic there."));
  else if (!add_amount (self, given, ends[0], ends[1], text, error) || !submit (self, given, error))
    return FALSE;
  else
    {
      ends[0] = ends[1] = LL_NONE;
      self->new_row_used = TRUE;
    }
  return TRUE;
}

static gboolean
move_row (LlTrafficView *self, guint row, guint column, const char *text, GError **error)
{
  const LlTrafficPair *pair = ll_traffic_list_get_pair (self->list, row);
  guint ends[] = { pair->source, pair->target };

  if (!type_end (self, ends, column, text, error))
    return FALSE;

  GArray *from_and_to = ll_demands_new ();

  ll_demands_add (from_and_to, pair->source, pair->target, 0);
  ll_demands_add (from_and_to, ends[0], ends[1], 0);
  ll_traffic_editor_move (self->editor, self->list->study->network, from_and_to,
                          ll_traffic_view_get_unit (self));
  return TRUE;
}

gboolean
ll_traffic_sheet_set_text (gpointer owner, guint row, guint column, const char *text, GError **error)
{
  LlTrafficView *self = owner;

  if (row == ll_traffic_list_count_rows (self->list))
    return type_in_new_row (self, column, text, error);
  if (column <= LL_TRAFFIC_TARGET)
    return move_row (self, row, column, text, error);
  return set_rows (self, column, row, 1, NULL, (char *[]){ (char *) text, NULL }, error);
}

static gboolean
is_value (const char *text)
{
  g_autofree char *number = g_strndup (text, strcspn (text, "%"));
  LlAmount amount;

  return ll_amount_parse (number, read_number, NULL, &amount, NULL) && !isnan (amount.value);
}

gboolean
ll_traffic_sheet_paste (gpointer owner, guint row, guint column, const char *pasted, GError **error)
{
  LlTrafficView *self = owner;
  g_autofree char *text = g_strstrip (g_strdup (pasted));
  LlSheetArea selection = ll_sheet_get_selection (self->sheet);
  g_auto (GStrv) lines = g_strsplit (text, strchr (text, '\n') != NULL ? "\n" : "\r", -1);
  const char *heading = lines[0] == NULL || is_value (lines[0]) ? NULL : lines[0];
  char **values = lines + (heading != NULL);

  /* A table names its pairs, and a column of numbers does not. */
  if (*values == NULL || !is_value (*values) || strpbrk (text, "\t;") != NULL)
    {
      ll_traffic_view_take_in (self, NULL, pasted);
      return TRUE;
    }
  if (selection.n_rows == 0)
    return ll_bad_input (error, _ ("Select the row where the pasted numbers should start."));
  if (heading != NULL && column > LL_TRAFFIC_AMOUNT
      && ll_traffic_sheet_cell (self, column) == LL_TRAFFIC_LATER_YEAR
      && ll_amount_unit_named (heading) != LL_AMOUNT_UNSTATED)
    return ll_bad_input (error, _ ("Paste a year’s numbers without their heading, in the table’s unit."));

  guint count = values[1] == NULL ? selection.n_rows : g_strv_length (values);
  if (row + count > ll_traffic_list_count_rows (self->list))
    return ll_bad_input (error, _ ("The %u pasted numbers run past the end of the list."), count);
  return set_rows (self, column, row, count, heading, values, error);
}
