#include "core/plan/scenarios/ll-differences-private.h"
#include "core/plan/scenarios/ll-scenarios.h"
#include "core/run/ll-results.h"

#define EXACT_DIGITS 15
#define MOST_LISTED_STEPS 8
#define LONGEST_TABLE_TEXT 40 /* bytes */
#define LONGEST_SUGGESTION 48 /* characters */

/* A design's cell in one row. Cells are compared by @identity, since a summary can hide a difference. */
typedef struct
{
  char *text, *identity; /* both NULL where the row does not apply */
} Cell;

static void
difference_free (gpointer data)
{
  LlDifference *difference = data;

  g_free (difference->key);
  g_free (difference->label);
  g_strfreev (difference->cells);
  g_free (difference);
}

void
ll_differ_add (LlDiffer *differ, const char *key, char *label, GStrv cells)
{
  LlDifference difference = { g_strdup (key), label, cells };

  /* A node's name may hold line breaks. */
  for (char **cell = cells; *cell != NULL; cell++)
    for (char *at = *cell; *at != '\0'; at++)
      if (g_ascii_iscntrl (*at))
        *at = ' ';
  g_ptr_array_add (differ->differences, g_memdup2 (&difference, sizeof difference));
}

void
ll_differ_suggest (LlDiffer *differ, const char *format, ...)
{
  GString *suggestion = differ->suggestion;
  va_list arguments;

  va_start (arguments, format);
  g_autofree char *words = g_strdup_vprintf (format, arguments);
  va_end (arguments);

  if (ll_scenario_check_name (words, NULL)
      && g_utf8_strlen (suggestion->str, -1) + g_utf8_strlen (words, -1) <= LONGEST_SUGGESTION)
    g_string_append_printf (suggestion, "%s%s", suggestion->len > 0 ? ", " : "", words);
}

LlNumberText
ll_differ_number (const LlDiffer *differ, double value, int digits)
{
  LlNumberText number = ll_number_rounded (value, digits), marked;
  const char *point = strchr (number.text, '.');

  if (point == NULL)
    return number;
  g_snprintf (marked.text, sizeof marked.text, "%.*s%s%s", (int) (point - number.text), number.text,
              differ->decimal_mark, point + 1);
  return marked;
}

static Cell
cell_of (char *text)
{
  return (Cell){ text, g_strdup (text) };
}

/* Two tables may have one summary. Numbers then tell them apart. */
static char *
show_cell (const Cell *cells, guint n_cells, guint index)
{
  g_autoptr (GPtrArray) variants = g_ptr_array_new ();
  guint own = 0;

  if (cells[index].text == NULL)
    return g_strdup (LL_NOT_APPLICABLE);
  for (guint i = 0; i < n_cells; i++)
    if (g_strcmp0 (cells[i].text, cells[index].text) == 0
        && !g_ptr_array_find_with_equal_func (variants, cells[i].identity, g_str_equal, NULL))
      g_ptr_array_add (variants, cells[i].identity);
  g_ptr_array_find_with_equal_func (variants, cells[index].identity, g_str_equal, &own);
  return variants->len > 1 ? g_strdup_printf (_ ("%s (variant %u)"), cells[index].text, own + 1)
                           : g_strdup (cells[index].text);
}

/* Adds the row if its cells differ, and frees them and @label. With @lack_counts, it is a difference that the
 * row applies to only some. @short_label, unless NULL, starts the words for a suggested name. */
static void
add_row (LlDiffer *differ, const char *key, char *label, const char *short_label, Cell *cells,
         gboolean lack_counts)
{
  const Cell *last = &cells[differ->n_designs - 1];
  const char *seen = NULL;
  gboolean differs = FALSE, lacking = FALSE;

  for (guint i = 0; i < differ->n_designs; i++)
    {
      lacking |= cells[i].identity == NULL;
      differs |= seen != NULL && cells[i].identity != NULL && !g_str_equal (seen, cells[i].identity);
      seen = cells[i].identity != NULL ? cells[i].identity : seen;
    }
  if (differs || (lack_counts && lacking && seen != NULL))
    {
      GStrv texts = g_new0 (char *, differ->n_designs + 1);

      for (guint i = 0; i < differ->n_designs; i++)
        texts[i] = show_cell (cells, differ->n_designs, i);
      ll_differ_add (differ, key, g_steal_pointer (&label), texts);
    }
  if (short_label != NULL && last->text != NULL && cells[0].text != NULL
      && g_strcmp0 (last->identity, cells[0].identity) != 0)
    ll_differ_suggest (differ, "%s%s%s", short_label, short_label[0] != '\0' ? " " : "", last->text);
  for (guint i = 0; i < differ->n_designs; i++)
    {
      g_free (cells[i].text);
      g_free (cells[i].identity);
    }
  g_free (cells);
  g_free (label);
}

static void
append_value (const LlDiffer *differ, GString *text, const LlKey *key, double value)
{
  if (key->kind == LL_KEY_CHOICE)
    g_string_append (text, _ (key->choices[(guint) value].label));
  else
    g_string_append (text, ll_differ_number (differ, value, EXACT_DIGITS).text);
}

static gboolean
has_even_steps (const LlSweep *sweep)
{
  double step = sweep->values[1] - sweep->values[0];

  for (guint i = 2; i < sweep->n_steps; i++)
    if (fabs (sweep->values[i] - sweep->values[i - 1] - step) > 1e-9 * fabs (step))
      return FALSE;
  return TRUE;
}

static Cell
describe_sweep (const LlDiffer *differ, const LlSweep *sweep, guint position)
{
  const LlKey *key = sweep->keys[position];
  const char *separator = g_str_equal (differ->decimal_mark, ",") ? "; " : ", ";
  double first = sweep->values[position],
         last = sweep->values[(sweep->n_steps - 1) * sweep->n_keys + position];
  GString *steps = g_string_new (NULL);
  char *text;

  for (guint i = 0; i < sweep->n_steps; i++)
    append_value (differ, g_string_append (steps, i > 0 ? separator : ""), key,
                  sweep->values[i * sweep->n_keys + position]);
  if (key->kind != LL_KEY_CHOICE && sweep->n_keys == 1 && sweep->n_steps > 3 && has_even_steps (sweep))
    text = g_strdup_printf (_ ("%s to %s in steps of %s"), ll_differ_number (differ, first, 12).text,
                            ll_differ_number (differ, last, 12).text,
                            ll_differ_number (differ, fabs (sweep->values[1] - first), 9).text);
  else if (key->kind != LL_KEY_CHOICE && sweep->n_steps > MOST_LISTED_STEPS)
    text =
        g_strdup_printf (_ ("%u values from %s to %s"), sweep->n_steps,
                         ll_differ_number (differ, first, 12).text, ll_differ_number (differ, last, 12).text);
  else
    text = g_strdup (steps->str);

  /* Keys that move together make other points than the same lists swept apart. */
  for (guint k = 0; k < sweep->n_keys && sweep->n_steps > 1; k++)
    if (k != position)
      {
        g_autofree char *before = text;

        text = g_strdup_printf (_ ("%s, in step with %s"), before, _ (sweep->keys[k]->label));
        g_string_append (steps, sweep->keys[k]->name);
      }
  return (Cell){ text, g_string_free (steps, FALSE) };
}

static char *
describe_table (const LlDiffer *differ, const LlKey *key, const char *json)
{
  g_autoptr (JsonNode) node = ll_json_parse (json, -1, NULL);
  JsonArray *list = node != NULL && JSON_NODE_HOLDS_ARRAY (node) ? json_node_get_array (node) : NULL;
  guint count = list != NULL ? json_array_get_length (list) : 0;

  if (key->kind == LL_KEY_VECTOR && count > 0 && strlen (json) <= LONGEST_TABLE_TEXT)
    {
      GString *text = g_string_new_len (json + 1, (gssize) strlen (json) - 2);

      if (g_str_equal (differ->decimal_mark, ","))
        g_string_replace (text, ",", ";", 0);
      g_string_replace (text, ".", differ->decimal_mark, 0);
      return g_string_free (text, FALSE);
    }
  if (list == NULL)
    return g_strdup (_ ("Custom"));
  return g_strdup_printf (g_dngettext (GETTEXT_PACKAGE, "Table of %u row", "Table of %u rows", count), count);
}

static Cell
describe_key (const LlDiffer *differ, const LlStudy *design, const GPtrArray *sweeps, const LlKey *key)
{
  if (ll_study_find_replacement (design, key) != NULL)
    return (Cell){ 0 };
  for (guint s = 0; sweeps != NULL && s < sweeps->len; s++)
    for (guint k = 0; k < ((const LlSweep *) sweeps->pdata[s])->n_keys; k++)
      if (((const LlSweep *) sweeps->pdata[s])->keys[k] == key)
        return describe_sweep (differ, sweeps->pdata[s], k);

  double number = ll_study_get_number (design, key);
  const char *json = ll_study_get (design, key);

  if (isnan (number) && json != NULL)
    return (Cell){ describe_table (differ, key, json), g_strdup (json) };
  if (isnan (number))
    return cell_of (g_strdup (key->unset != NULL ? _ (key->unset) : _ ("Default")));

  GString *text = g_string_new (NULL);

  append_value (differ, text, key, number);
  return cell_of (g_string_free (text, FALSE));
}

gboolean
ll_keys_are_alike (const LlKey *a, const LlKey *b)
{
  return g_str_equal (a->name, b->name) && a->kind == b->kind && g_strcmp0 (a->unit, b->unit) == 0
         && g_strcmp0 (a->label, b->label) == 0;
}

const LlKey *
ll_model_find_like_key (const LlModel *model, const LlKey *key)
{
  const LlKey *like = ll_model_find_settable (model, key->name);

  return like != NULL && ll_keys_are_alike (like, key) ? like : NULL;
}

static void
free_sweeps (gpointer sweeps)
{
  g_clear_pointer (&sweeps, g_ptr_array_unref);
}

static void
add_keys (LlDiffer *differ)
{
  g_autoptr (GPtrArray) sweeps = g_ptr_array_new_with_free_func (free_sweeps);
  g_autoptr (GHashTable) done = g_hash_table_new (NULL, NULL);

  for (guint i = 0; i < differ->n_designs; i++)
    g_ptr_array_add (
        sweeps,
        ll_sweeps_parse (differ->designs[i]->model,
                         (const char *const *) ll_study_section (differ->designs[i], NULL)->sweeps, NULL));
  for (guint first = 0; first < differ->n_designs; first++)
    for (const LlKey *key = differ->designs[first]->model->keys; key->name != NULL; key++)
      {
        if (g_hash_table_contains (done, key))
          continue;

        Cell *cells = g_new0 (Cell, differ->n_designs);

        for (guint i = first; i < differ->n_designs; i++)
          {
            const LlKey *like = ll_model_find_like_key (differ->designs[i]->model, key);

            if (like == NULL)
              continue;
            g_hash_table_add (done, (gpointer) like);
            cells[i] = describe_key (differ, differ->designs[i], sweeps->pdata[i], like);
          }
        add_row (differ, key->name, ll_key_title (key), _ (key->label), cells, TRUE);
      }
}

static Cell
describe_model (const LlDiffer *differ, const LlStudy *design)
{
  return cell_of (g_strdup (_ (design->model->label)));
}

/* Beside a design that names `auto`, one that names no method has that too. */
static GPtrArray *
list_methods (const LlDiffer *differ, const LlStudy *design)
{
  const char *automatic = ll_model_method_of_kind (design->model, LL_METHOD_AUTO)->name;

  for (guint d = 0; d < differ->n_designs; d++)
    if (g_strv_contains ((const char *const *) ll_study_section (differ->designs[d], NULL)->methods,
                         automatic))
      return ll_results_list_methods (NULL, design);
  return ll_study_list_methods (design);
}

static Cell
describe_methods (const LlDiffer *differ, const LlStudy *design)
{
  g_autoptr (GPtrArray) methods = list_methods (differ, design);
  GString *text = g_string_new (NULL);

  for (const LlMethod *method = design->model->methods; method->name != NULL; method++)
    if (g_ptr_array_find (methods, method, NULL))
      g_string_append_printf (text, "%s%s", text->len > 0 ? ", " : "", _ (method->label));
  return cell_of (g_string_free (text, FALSE));
}

static gboolean
simulates (const LlDiffer *differ, const LlStudy *design)
{
  g_autoptr (GPtrArray) methods = list_methods (differ, design);

  for (guint i = 0; i < methods->len; i++)
    if (ll_method_has_interval (methods->pdata[i]))
      return TRUE;
  return FALSE;
}

static Cell
describe_seed (const LlDiffer *differ, const LlStudy *design)
{
  return cell_of (simulates (differ, design) ? g_strdup_printf ("%.0f", (double) design->simulation.seed)
                                             : NULL);
}

static Cell
describe_length (const LlDiffer *differ, const LlStudy *design)
{
  const LlSimulationSettings *settings = &design->simulation;

  if (!simulates (differ, design))
    return (Cell){ 0 };
  if (settings->arrivals > 0)
    return cell_of (g_strdup_printf (_ ("%.0f arrivals"), (double) settings->arrivals));
  return cell_of (g_strdup_printf (_ ("To ±%s%%, at most %.0f arrivals"),
                                   ll_differ_number (differ, 100 * settings->precision, 12).text,
                                   (double) settings->max_arrivals));
}

static void
add_described (LlDiffer *differ, const char *key, const char *label, const char *short_label,
               Cell (*describe) (const LlDiffer *, const LlStudy *))
{
  Cell *cells = g_new0 (Cell, differ->n_designs);

  for (guint i = 0; i < differ->n_designs; i++)
    cells[i] = describe (differ, differ->designs[i]);
  add_row (differ, key, g_strdup (label), short_label, cells, FALSE);
}

static GPtrArray *
compare (const LlStudy *const *designs, guint n_designs, const char *decimal_mark, GString *suggestion)
{
  LlDiffer differ = { designs, n_designs, decimal_mark, g_ptr_array_new_with_free_func (difference_free),
                      suggestion };

  if (n_designs < 2)
    return differ.differences;
  add_described (&differ, "model", _ ("Model"), "", describe_model);
  add_keys (&differ);
  ll_differ_add_layout (&differ);
  add_described (&differ, "methods", _ ("Methods"), suggestion->len == 0 ? "" : NULL, describe_methods);
  add_described (&differ, "simulation_length", _ ("Simulation length"), NULL, describe_length);
  add_described (&differ, "seed", _ ("Seed"), _ ("Seed"), describe_seed);
  return differ.differences;
}

GPtrArray *
ll_differences_new (const LlStudy *const *designs, guint n_designs, const char *decimal_mark)
{
  g_autoptr (GString) suggestion = g_string_new (NULL);

  return compare (designs, n_designs, decimal_mark, suggestion);
}

char *
ll_differences_name_variant (const LlStudy *study, const LlStudy *original, const char *decimal_mark)
{
  gboolean is_first = ll_scenarios_count (study) == 0;
  g_autoptr (GString) suggestion = g_string_new (NULL);
  const LlStudy *designs[] = { is_first ? original : ll_scenarios_nth (study, 0)->design, study };

  if (designs[0] != study)
    g_ptr_array_unref (compare (designs, G_N_ELEMENTS (designs), decimal_mark, suggestion));
  if (suggestion->len == 0 && is_first)
    return g_strdup (_ ("Baseline"));
  if (suggestion->len == 0)
    g_string_printf (suggestion, _ ("Scenario %u"), ll_scenarios_count (study) + 1);
  return ll_scenarios_free_name (study, suggestion->str);
}

char *
ll_differences_suggest_name (const LlStudy *study, const char *decimal_mark)
{
  return ll_differences_name_variant (study, study, decimal_mark);
}
