#include "app/cli/ll-cli-table.h"

#include "app/cli/ll-cli-files.h"
#include "app/cli/ll-cli.h"

/* In the order of their enumerations, after the value that leaves each unstated. */
static const char *const shapes[] = { "links", "neighbours", "matrix", NULL };
static const char *const listings[] = { "fibre-pair", "link", "direction", NULL };
static const char *const units[] = { "km", "m", "mi", "ft", NULL };

static const char *const roles[] = {
  "skip", "source", "target", "length", "unit", "fibres", "directed", NULL
};

void
ll_cli_table_clear (LlCliTable *table)
{
  char *texts[] = { table->sheet,      table->positions, table->length_column, table->shape,
                    table->first_line, table->columns,   table->unit,          table->listing };

  for (guint index = 0; index < G_N_ELEMENTS (texts); index++)
    g_free (texts[index]);
}

void
ll_cli_table_add_options (LlCliTable *table, GOptionContext *options)
{
  const GOptionEntry entries[] = {
    { "sheet", 0, 0, G_OPTION_ARG_FILENAME, &table->sheet,
      N_ ("The sheet of a workbook, or the file of an archive"), "NAME" },
    { "positions", 0, 0, G_OPTION_ARG_FILENAME, &table->positions,
      N_ ("A table of the nodes, with their names and coordinates"), "FILE" },
    { "length-column", 0, 0, G_OPTION_ARG_FILENAME, &table->length_column,
      N_ ("The column or attribute that holds km, such as weight"), "NAME" },
    { "length-unit", 0, 0, G_OPTION_ARG_FILENAME, &table->unit, N_ ("The unit of a table's lengths"),
      "km|m|mi|ft" },
    { "columns", 0, 0, G_OPTION_ARG_FILENAME, &table->columns,
      N_ ("What a table's columns hold, such as skip,source,target,length"), "LIST" },
    { "table", 0, 0, G_OPTION_ARG_FILENAME, &table->shape, N_ ("What a table is"),
      "links|neighbours|matrix" },
    { "first-line", 0, 0, G_OPTION_ARG_FILENAME, &table->first_line,
      N_ ("The line where a table's data start"), "N" },
    { "each-row", 0, 0, G_OPTION_ARG_FILENAME, &table->listing, N_ ("What a table's row is"),
      "link|fibre-pair|direction" },
    G_OPTION_ENTRY_NULL,
  };

  g_option_context_add_main_entries (options, entries, GETTEXT_PACKAGE);
}

/* Sets @position to that of @word among @words, counted from 1; or to 0 if @word is NULL. */
static gboolean
find_word (const char *option, const char *word, const char *const *words, guint *position, GError **error)
{
  *position = 0;
  for (guint index = 0; word != NULL && words[index] != NULL; index++)
    if (g_ascii_strcasecmp (word, words[index]) == 0)
      *position = index + 1;
  if (word == NULL || *position > 0)
    return TRUE;

  g_autofree char *allowed = g_strjoinv (", ", (char **) words);
  g_autofree char *shown = g_utf8_make_valid (word, -1);

  return ll_cli_bad_usage (error, _ ("%s takes %s, not \"%s\""), option, allowed, shown);
}

static gboolean
parse_columns (const char *text, LlTableChoices *choices, GError **error)
{
  g_auto (GStrv) words = g_strsplit (*text != '\0' ? text : " ", ",", LL_MAX_ROLES);

  for (guint position; words[choices->n_roles] != NULL; choices->roles[choices->n_roles++] = position - 1)
    if (!find_word ("--columns", g_strstrip (words[choices->n_roles]), roles, &position, error))
      return FALSE;
  return TRUE;
}

static gboolean
parse_choices (const LlCliTable *table, LlTableChoices *choices, GError **error)
{
  guint shape, unit, listing;
  guint64 line = 0;

  if (!find_word ("--table", table->shape, shapes, &shape, error)
      || !find_word ("--length-unit", table->unit, units, &unit, error)
      || !find_word ("--each-row", table->listing, listings, &listing, error))
    return FALSE;
  if (table->first_line != NULL
      && !g_ascii_string_to_unsigned (table->first_line, 10, 1, G_MAXINT, &line, NULL))
    return ll_cli_bad_usage (error, _ ("--first-line takes the number of a line, from 1"));
  *choices = (LlTableChoices){ .shape = shape, .first_line = line, .unit = unit, .listing = listing };
  return table->columns == NULL || parse_columns (table->columns, choices, error);
}

static const char *
advice_on (LlDoubt doubt)
{
  switch (doubt)
    {
    case LL_DOUBT_SHEET:
      return _ ("To choose the sheet, give its name to --sheet.");
    case LL_DOUBT_SHAPE:
      return _ ("If it is a network, add --table matrix.");
    case LL_DOUBT_FIRST_LINE:
      return _ ("If the links start in another line, give that to --first-line.");
    case LL_DOUBT_COLUMNS:
      return _ ("To say what each column holds, use --columns, as in --columns skip,source,target,length.");
    case LL_DOUBT_CELLS:
      return _ ("To say what the cells hold, give length, fibres or skip to --columns. A traffic matrix goes "
                "to --traffic.");
    case LL_DOUBT_LENGTH:
      return _ ("To say which column holds the lengths, give its heading or number to --length-column; for "
                "none, use --columns.");
    case LL_DOUBT_UNIT:
      return _ ("To state the lengths' unit, give km, m, mi or ft to --length-unit.");
    case LL_DOUBT_NODES:
      return _ ("To do without the table of nodes, add --positions none.");
    case LL_DOUBT_LISTING:
    default:
      return _ ("To say what a link listed from both ends is, use --each-row link (one link), fibre-pair "
                "(two fibres) or direction (the others are one-way).");
    }
}

LlOpened *
ll_cli_table_open (const LlCliTable *table, GFile *file, LlOpenOptions options, GError **error)
{
  gboolean without_nodes = g_strcmp0 (table->positions, "none") == 0;
  g_autoptr (GFile) positions =
      table->positions != NULL && !without_nodes ? g_file_new_for_path (table->positions) : NULL;
  g_auto (LlTableReport) report = { NULL };
  g_autoptr (GError) failure = NULL;

  options.sheet = table->sheet;
  options.length_column = table->length_column;
  options.positions = positions;
  options.report = &report;
  if (!parse_choices (table, &options.table, error)
      || (positions != NULL && !ll_cli_files_add_input (positions, FALSE, error)))
    return NULL;
  options.table.without_nodes = without_nodes;

  LlOpened *opened = ll_open_file (file, &options, NULL, &failure);
  g_autoptr (GString) message = g_string_new (opened == NULL ? failure->message : NULL);

  if (opened != NULL)
    ll_cli_notices (opened->notices);
  for (LlDoubt doubt = LL_DOUBT_SHEET; doubt <= LL_DOUBT_LISTING; doubt <<= 1)
    if ((report.doubts & doubt) != 0 && opened != NULL)
      ll_cli_notice ("%s", advice_on (doubt));
    else if ((report.doubts & doubt) != 0 && doubt != LL_DOUBT_UNIT)
      g_string_append_printf (message, " %s", advice_on (doubt));
  if (opened == NULL)
    g_set_error_literal (error, failure->domain, failure->code, message->str);
  else if (opened->length_offer != NULL)
    ll_cli_notice (_ ("The links have no lengths. If “%s” holds km, give that name to --length-column."),
                   ll_excerpt (opened->length_offer).text);
  return opened;
}
