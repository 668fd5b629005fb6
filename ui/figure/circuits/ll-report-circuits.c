/* The report's section on the permanent circuits. */
#include "ui/figure/circuits/ll-circuit-figures.h"
#include "ui/figure/report/ll-report-private.h"

#define MOST_ROWS 200 /* unless every item is wanted */

/* Those that fit, or those that do not. */
static void
add_list (LlReport *report, const LlPlacing *placing, gboolean fitting)
{
  guint n_rows = fitting ? placing->n_circuits - placing->n_unplaced : placing->n_unplaced, n_listed = 0;
  guint most = ll_report_choices_of (report->study)->every_item ? LL_REPORT_MOST_ROWS : MOST_ROWS;

  if (n_rows == 0)
    return;
  ll_pages_add_text (report->pages, LL_TEXT_CAPTION, "%s",
                     !fitting             ? _ ("Circuits that do not fit")
                     : placing->of_blocks ? _ ("Route and slots of each circuit")
                                          : _ ("Route and wavelength of each circuit"));

  LlPageTable *table = ll_pages_add_table (report->pages);

  ll_page_table_add_column (table, _ ("No."), TRUE);
  ll_page_table_add_column (table, fitting ? _ ("Route") : _ ("Circuit"), FALSE);
  ll_page_table_add_column (table, fitting ? ll_placing_name_channel (placing) : _ ("Why it does not fit"),
                            fitting);
  for (guint i = 0; i < placing->n_circuits && n_listed < most; i++)
    {
      const LlPlacedCircuit *circuit = &placing->circuits[i];

      if ((circuit->n_hops > 0) != fitting)
        continue;
      ll_page_table_take (table, g_strdup_printf ("%u", i + 1));
      ll_page_table_take (table, fitting ? ll_placing_describe_route (placing, circuit)
                                         : ll_placing_name_ends (placing, circuit->source, circuit->target));
      ll_page_table_take (table, fitting ? ll_placed_circuit_describe_wavelengths (circuit)
                                         : ll_placing_describe_stop (placing, circuit));
      n_listed++;
    }
  ll_report_note_rows (report, n_listed, n_rows);
}

/* In the report, hatching means that traffic has no path, and nothing else. */
static void
add_map (LlReport *report, const LlPlacing *placing)
{
  g_autoptr (LlLinkScores) scores = ll_placing_score (placing);

  g_clear_pointer (&scores->flag_label, g_free);
  for (guint link = 0; link < scores->network->links->len; link++)
    scores->links[link].flagged = FALSE;
  ll_report_add_map (report, report->study, scores, NULL);
}

void
ll_report_add_circuits (LlReport *report, GCancellable *cancellable)
{
  if (!report->study->model->places_circuits || ll_demands_total_weight (report->study->circuits) == 0)
    return;

  g_autoptr (GError) error = NULL;
  g_autoptr (LlPlacing) placing =
      ll_placing_new (report->study, LL_PLACE_SHORTEST_WITH_BOUND, cancellable, &error);

  ll_report_begin_section (report, _ ("Permanent circuits"));
  if (placing == NULL)
    {
      ll_pages_add_text (report->pages, LL_TEXT_WARNING, "%s", error->message);
      return;
    }

  g_autofree char *fit = ll_placing_describe_fit (placing), *summary = ll_placing_summarize (placing);
  g_autoptr (LlChart) chart = ll_placing_chart (placing, LL_NONE);

  ll_pages_add_text (report->pages, LL_TEXT_LEAD, "%s. %s", fit, summary);
  ll_pages_add_text (
      report->pages, LL_TEXT_BODY, "%s",
      placing->of_blocks
          ? _ ("A circuit keeps a block of slots for its bit rate for good. It takes its shortest route in "
               "reach unless a longer one is needed for all to fit. Calls get what is left.")
          : _ ("A circuit keeps one wavelength along its whole route for good. It takes its shortest route "
               "unless a longer one is needed for all to fit. Calls get what is left."));
  ll_report_add_notices (report, placing->notices);
  add_list (report, placing, FALSE);
  add_map (report, placing);
  ll_report_add_chart (report, chart,
                       placing->of_blocks ? _ ("Which slots are held on each link")
                                          : _ ("Which wavelengths are held on each link"));
  add_list (report, placing, TRUE);
}
