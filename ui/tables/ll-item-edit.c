/* What the edits of nodes and of links share. */
#include "core/formats/import/ll-words.h"
#include "core/study/ll-prices.h"
#include "ui/panels/parts/ll-local-number.h"
#include "ui/tables/ll-table-kind.h"

LlItemEdit *
ll_item_edit_new (const LlStudy *study)
{
  LlStudy *copy = ll_study_copy (study);

  return g_memdup2 (&(LlItemEdit){ copy, ll_site_names_new (copy->network), ll_notices_new () },
                    sizeof (LlItemEdit));
}

void
ll_item_edit_free (LlItemEdit *edit)
{
  ll_site_names_free (edit->names);
  g_clear_pointer (&edit->study, ll_study_unref);
  g_ptr_array_unref (edit->notices);
  g_free (edit);
}

gboolean
ll_item_edit_write (LlItemEdit *edit, const LlTableKind *kind, guint *item, const char *const *cells,
                    GError **error)
{
  guint missing = kind->find_missing (edit->study->network, *item, cells);

  if (missing != LL_NONE)
    return ll_bad_input (error, _ ("“%s” is needed too."), _ (kind->columns[missing].key.label));
  return kind->write (edit, item, cells, error);
}

static gboolean
parse_flag (const LlItemColumn *column, const char *cell, double *value, GError **error)
{
  gboolean yes = g_str_equal (ll_keyword (cell).text, ll_keyword (_ ("Yes")).text);

  if (!yes && !g_str_equal (ll_keyword (cell).text, ll_keyword (_ ("No")).text)
      && !ll_parse_yes_no (cell, &yes))
    return ll_bad_input (error, _ ("“%s” must be yes or no, not “%s”."), _ (column->key.label),
                         ll_excerpt (cell).text);
  *value = yes;
  return TRUE;
}

gboolean
ll_item_cell_parse (const LlItemColumn *column, const char *cell, double *value, GError **error)
{
  if (cell == NULL)
    return TRUE;
  if (ll_text_is_blank (cell))
    {
      *value = column->key.default_value;
      return TRUE;
    }
  if (column->cell == LL_ITEM_CELL_PRICE)
    {
      g_autofree char *plain = ll_local_number_to_c (cell);

      return ll_price_parse (&ll_fibre_price_key, plain, NULL, value, NULL, error);
    }
  return column->cell == LL_ITEM_CELL_FLAG ? parse_flag (column, cell, value, error)
                                           : ll_local_parse (&column->key, cell, value, error);
}
