/* What each column of a list of traffic holds, by its heading. */
#include "core/formats/import/ll-traffic-layout.h"

#define FIRST_CALENDAR_YEAR 1900

LlTrafficKind
ll_traffic_kind_named (const char *text)
{
  LlWord word = ll_keyword (text);

  if (ll_keyword_in (word.text, " call calls dynamic switched verbindung verbindungen dynamisch "))
    return LL_KIND_CALLS;
  return ll_keyword_in (word.text,
                        " circuit circuits permanent static festverbindung festverbindungen statisch ")
             ? LL_KIND_CIRCUITS
             : LL_KIND_UNSTATED;
}

static gboolean
is_spare (const LlTable *table, const LlTrafficLayout *layout, guint column)
{
  for (guint y = 0; y < layout->n_amounts; y++)
    if (layout->amounts[y].column == column)
      return FALSE;
  return column != layout->source && column != layout->target && column != layout->route
         && column != layout->each && column != layout->kind && column != layout->growth
         && *ll_table_heading (table, column) != '\0';
}

static gboolean
heading_matches (const LlTable *table, guint column, const char *pattern)
{
  return g_regex_match_simple (pattern, ll_keyword (ll_table_heading (table, column)).text, 0, 0);
}

/* The only column for the role, or LL_NONE. */
static guint
find_only_column (const LlTable *table, LlTrafficColumn role)
{
  guint found = LL_NONE, count = 0;

  for (guint column = 0; column < table->headings->len; column++)
    if (ll_traffic_column_named (ll_table_heading (table, column)) == role && count++ == 0)
      found = column;
  return count == 1 ? found : LL_NONE;
}

/* 2027 for "FY 2027" or "2027 (Gb/s)", 1 for "Year 1", and LL_NONE for "Price 2027". */
static guint
year_of_heading (const char *heading)
{
  g_autoptr (GRegex) form = g_regex_new (
      "^(\\D*?)(?|(?:fy|year|jahr)?((?:19|2[01])\\d\\d)|(?:year|jahr|^y)(\\d\\d?))(\\D*)$", 0, 0, NULL);
  g_autoptr (GMatchInfo) match = NULL;
  LlWord word = ll_keyword (heading);

  if (!g_regex_match (form, word.text, 0, &match))
    return LL_NONE;

  g_auto (GStrv) parts = g_match_info_fetch_all (match);
  g_autofree char *rest = g_strconcat (parts[1], parts[3], NULL);

  return rest[0] == '\0' || ll_traffic_column_named (rest) != LL_COLUMN_OTHER
             ? (guint) g_ascii_strtoull (parts[2], NULL, 10)
             : LL_NONE;
}

/* The table is at its first row of data, which tells a kind of traffic from some other type. */
static void
find_kind_and_growth (const LlTable *table, LlTrafficLayout *layout)
{
  for (guint column = 0; column < table->headings->len; column++)
    {
      if (!is_spare (table, layout, column))
        continue;
      if (layout->growth == LL_NONE
          && heading_matches (table, column, "growth|cagr|wachstum|zuwachs|croissance"))
        layout->growth = column;
      else if (layout->kind == LL_NONE && heading_matches (table, column, "(kind|type?|art|class)$")
               && ll_traffic_kind_named (ll_table_cell (table, column)) != LL_KIND_UNSTATED)
        layout->kind = column;
    }
}

/* How surely a column is that of the traffic. */
typedef enum
{
  UNNAMED,
  ANY_NAME,
  RATE, /* without a unit, it could be anything's */
  TRAFFIC,
  WEIGHT,
} Rank;

typedef struct
{
  guint column, n_equal;
  Rank rank;
} Choice;

static gboolean
read_plain_number (gpointer data, const char *text, double *value, GError **error)
{
  *value = ll_typed_number (text).value;
  return TRUE;
}

LlAmount
ll_table_peek_amount (const LlTable *table, guint column)
{
  LlAmount amount;

  ll_amount_parse (ll_table_cell (table, column), read_plain_number, NULL, &amount, NULL);
  return amount;
}

/* A cell such as 100GE is a rate under any heading. */
static gboolean
holds_rates (const LlTable *table, guint column)
{
  LlTrafficColumn role = ll_traffic_column_named (ll_table_heading (table, column));

  return role == LL_COLUMN_RATE
         || (role == LL_COLUMN_OTHER && ll_table_peek_amount (table, column).unit == LL_AMOUNT_GBPS);
}

static Rank
rank_column (const LlTable *table, guint column)
{
  const char *name = ll_table_heading (table, column);
  LlAmountUnit unit = ll_amount_unit_named (name);

  if (strcmp (ll_keyword (name).text, "weight") == 0)
    return WEIGHT;
  if (holds_rates (table, column))
    return ll_amount_unit_is_known (unit) ? TRAFFIC : RATE;
  if (unit == LL_AMOUNT_WAVELENGTHS)
    return find_only_column (table, LL_COLUMN_RATE) == LL_NONE ? RATE : ANY_NAME;
  return ll_traffic_column_named (name) == LL_COLUMN_TRAFFIC ? TRAFFIC : ANY_NAME;
}

static Choice
choose_column (const LlTable *table, const LlTrafficLayout *layout)
{
  Choice best = { LL_NONE };

  for (guint column = 0; column < table->headings->len; column++)
    {
      Rank rank = is_spare (table, layout, column) ? rank_column (table, column) : UNNAMED;

      if (rank > best.rank)
        best = (Choice){ column, 1, rank };
      else
        best.n_equal += rank == best.rank && rank != UNNAMED;
    }
  return best;
}

static int
compare_years (const void *first, const void *second)
{
  const LlYearColumn *a = first, *b = second;

  return (a->year > b->year) - (a->year < b->year);
}

static void
list_years (const LlTable *table, LlTrafficLayout *layout)
{
  for (guint column = 0; column < table->headings->len && layout->n_amounts < G_N_ELEMENTS (layout->amounts);
       column++)
    {
      guint year =
          is_spare (table, layout, column) ? year_of_heading (ll_table_heading (table, column)) : LL_NONE;

      if (year != LL_NONE)
        layout->amounts[layout->n_amounts++] = (LlYearColumn){ column, year };
    }
  qsort (layout->amounts, layout->n_amounts, sizeof (LlYearColumn), compare_years);
}

/* Counts the years from the first, and takes their unit from whichever heading has one. */
static gboolean
settle_years (const LlTable *table, LlTrafficLayout *layout, GError **error)
{
  guint first = layout->amounts[0].year;

  layout->first_year = first >= FIRST_CALENDAR_YEAR ? first : 0;
  for (guint y = 0; y < layout->n_amounts; y++)
    {
      const char *heading = ll_table_heading (table, layout->amounts[y].column);
      LlAmountUnit unit = ll_amount_unit_named (heading);

      layout->amounts[y].year -= first;
      if (layout->amounts[y].year > LL_MAX_YEARS
          || (y > 0 && layout->amounts[y].year == layout->amounts[y - 1].year))
        return ll_bad_input (error,
                             _ ("The column “%s” must be of a year of its own, at most %d after the first."),
                             ll_excerpt (heading).text, LL_MAX_YEARS);
      if (unit != LL_AMOUNT_UNSTATED && layout->unit != LL_AMOUNT_UNSTATED && unit != layout->unit)
        return ll_bad_input (error, _ ("The column “%s” has another unit than the years before it."),
                             ll_excerpt (heading).text);
      layout->unit = MAX (layout->unit, unit);
    }
  return TRUE;
}

/* Beside a column for the traffic, only those such as "Year 1" say how they follow it. Beside one for a rate,
 * the years hold counts. Where there are no years to read, it leaves no amounts. */
static void
find_years (const LlTable *table, LlTrafficLayout *layout)
{
  list_years (table, layout);

  Choice other = choose_column (table, layout);
  guint first = layout->amounts[0].year;

  if (layout->n_amounts == 0 || other.rank <= ANY_NAME)
    return;
  if (other.n_equal == 1 && holds_rates (table, other.column)
      && find_only_column (table, LL_COLUMN_COUNT) == LL_NONE
      && (other.rank == RATE || heading_matches (table, other.column, "rate|speed|each")))
    layout->each = other.column;
  else if (other.n_equal == 1 && first > 0 && first < FIRST_CALENDAR_YEAR
           && layout->n_amounts < G_N_ELEMENTS (layout->amounts))
    {
      layout->amounts[layout->n_amounts++] = (LlYearColumn){ other.column, 0 };
      qsort (layout->amounts, layout->n_amounts, sizeof (LlYearColumn), compare_years);
    }
  else
    layout->n_amounts = 0;
}

static GString *
list_spare_columns (const LlTable *table, const LlTrafficLayout *layout)
{
  GString *names = g_string_new (NULL);

  for (guint column = 0; column < table->headings->len; column++)
    if (is_spare (table, layout, column))
      ll_excerpt_list_add (names, ll_table_heading (table, column));
  return names;
}

/* The traffic is in the column called "weight", else the only one with a name for traffic, else the only
 * other one. If that is a rate, a count multiplies it. */
static gboolean
find_one_amount (const LlTable *table, LlTrafficLayout *layout, GError **error)
{
  Choice best = choose_column (table, layout);
  guint count = find_only_column (table, LL_COLUMN_COUNT);

  if (best.n_equal > 1)
    {
      g_autoptr (GString) names = list_spare_columns (table, layout);

      return ll_bad_input (error,
                           _ ("The traffic could be in any of the columns %s. Call the right one “weight”."),
                           names->str);
    }
  if (best.column != LL_NONE && count != LL_NONE && count != best.column && holds_rates (table, best.column))
    layout->each = best.column;
  /* A header may leave the third column without a name. */
  if (best.column == LL_NONE && layout->route == LL_NONE)
    best.column = table->headings->len;
  layout->amounts[layout->n_amounts++] = (LlYearColumn){ layout->each != LL_NONE ? count : best.column, 0 };
  layout->unit = ll_amount_unit_named (ll_table_heading (table, best.column));
  return TRUE;
}

static void
report_columns (const LlTable *table, const LlTrafficLayout *layout, LlNotices *notices)
{
  g_autoptr (GString) unread = list_spare_columns (table, layout);
  const LlYearColumn *last = &layout->amounts[layout->n_amounts - 1];
  LlWord today = ll_excerpt (ll_table_heading (table, layout->amounts[0].column));

  if (layout->each != LL_NONE)
    ll_notices_add (notices, NULL, _ ("The traffic is the column “%s” times the column “%s”."), today.text,
                    ll_excerpt (ll_table_heading (table, layout->each)).text);
  else if (unread->len > 0 && layout->n_amounts == 1)
    ll_notices_add (notices, NULL, _ ("The traffic was read from the column “%s”."), today.text);
  if (layout->n_amounts > 1)
    ll_notices_add (notices, NULL,
                    _ ("The column “%s” is today’s traffic, and the forecast follows it to “%s”."),
                    today.text, ll_excerpt (ll_table_heading (table, last->column)).text);
  if (unread->len > 0)
    ll_notices_add (notices, NULL, _ ("Columns not read: %s."), unread->str);
}

gboolean
ll_traffic_recognise_columns (LlTable *table, LlTrafficLayout *layout, LlNotices *notices, GError **error)
{
  guint header_line = table->row.line, n_cells = table->starts->len;

  ll_table_keep_header (table);
  if (strcmp (ll_table_cell (table, table->width - 1), LL_ROUTE_COLUMN) == 0)
    layout->route = table->width - 1;
  while (ll_table_next (table) && ll_table_is_units_row (table, layout->source, layout->target))
    ;
  find_kind_and_growth (table, layout);
  find_years (table, layout);
  if (!(layout->n_amounts > 0 ? settle_years (table, layout, error) : find_one_amount (table, layout, error)))
    return ll_fail_at_line (error, header_line);
  if (layout->each != LL_NONE)
    layout->unit = ll_amount_unit_named (ll_table_heading (table, layout->each));
  if (layout->route == LL_NONE)
    layout->header_width = MAX (n_cells, layout->amounts[0].column + 1);
  report_columns (table, layout, notices);
  return TRUE;
}
