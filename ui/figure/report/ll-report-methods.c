/* How far each method can be trusted, and how to get the same numbers again. */
#include "ui/figure/report/ll-report-private.h"

#include "config.h"
#include "core/answer/ll-accuracy.h"
#include "core/answer/ll-answer-notes.h"
#include "core/run/ll-fingerprint.h"
#include "core/run/ll-replications.h"

#define FINGERPRINT_DIGITS 12

static LlNumberText
percent (double error)
{
  return ll_number (ll_accuracy_percent (error));
}

static char *
describe_surveyed_item (const LlReport *report)
{
  const char *item = report->study->model->surveyed_item;

  return ll_item_names_describe (report->names, item != NULL ? item : "all");
}

/* A method of that name solves the whole chain, in every model that has one. */
static const char *
describe_unsurveyed (const LlMethod *method)
{
  return method->kind == LL_METHOD_EXACT ? _ ("Exact for the model") : _ ("Not in the survey");
}

static char *
describe_accuracy (const LlMethod *method)
{
  if (method->kind == LL_METHOD_AUTO)
    return g_strdup (
        _ ("A value is exact, or has a 95% confidence interval. One marked ≈ is an estimate, of which only "
           "the upper bound is confirmed."));
  if (ll_method_has_interval (method))
    return g_strdup_printf (
        _ ("Each value has a 95%% confidence interval from %d independent replications. Where "
           "no loss was seen, only an upper bound is given."),
        LL_REPLICATIONS);
  if (method->accuracy.ninetieth == 0)
    return g_strdup (describe_unsurveyed (method));
  return g_strdup_printf (
      _ ("In the survey, within %s%% of simulation in half of the cases, and within %s%% in nine of ten."),
      percent (method->accuracy.median).text, percent (method->accuracy.ninetieth).text);
}

/* What the analyses say of themselves is about their own values, and no warning about the answer. */
static void
add_notes (LlReport *report, const LlMethod *method)
{
  g_autoptr (LlNotices) notes = ll_answer_list_notes_on (report->results, method);

  for (guint i = 0; i < notes->len; i++)
    ll_pages_add_text (report->pages, LL_TEXT_NOTE, "%s: %s", _ (method->label),
                       ((const LlNotice *) notes->pdata[i])->text);
}

static void
add_method_table (LlReport *report)
{
  const LlModel *model = report->study->model;
  LlPageTable *table = ll_pages_add_table (report->pages);
  g_autofree char *item = describe_surveyed_item (report);
  gboolean surveyed = FALSE;

  ll_page_table_add_column (table, _ ("Method"), FALSE);
  ll_page_table_add_column (table, _ ("What it does"), FALSE);
  ll_page_table_add_column (table, _ ("Accuracy"), FALSE);
  for (guint i = 0; i < report->methods->len; i++)
    {
      const LlMethod *method = report->methods->pdata[i];

      ll_page_table_take (table, g_strdup_printf ("%s\n(%s)", _ (method->label), method->name));
      ll_page_table_add (table, method->help != NULL ? _ (method->help) : NULL);
      ll_page_table_take (table, describe_accuracy (method));
      surveyed |= method->accuracy.ninetieth > 0;
    }
  for (guint i = 0; i < report->methods->len; i++)
    add_notes (report, report->methods->pdata[i]);
  if (surveyed)
    ll_pages_add_text (report->pages, LL_TEXT_NOTE,
                       _ ("The survey compares the blocking of “%s” with simulation, over varied settings at "
                          "blocking from %s "
                          "to %s. It does not speak for other items or outside that range."),
                       item, ll_number (LL_ACCURACY_LEAST_BLOCKING).text,
                       ll_number (LL_ACCURACY_MOST_BLOCKING).text);
  ll_pages_add_text (report->pages, LL_TEXT_NOTE,
                     _ ("The model is that of %s. Real traffic and equipment follow it only in part."),
                     model->paper);
}

static char *
describe_length (const LlSimulationSettings *settings)
{
  if (settings->arrivals > 0)
    return g_strdup_printf (_ ("%s arrivals"), ll_number ((double) settings->arrivals).text);
  return g_strdup_printf (
      _ ("Until the interval is within %s%% of the value, or for at most %s million arrivals"),
      ll_number_rounded (100 * settings->precision, 6).text,
      ll_number ((double) settings->max_arrivals / 1e6).text);
}

/* Those of one value, as the command line spells them. */
static char *
list_keys (const LlStudy *study)
{
  GString *text = g_string_new (NULL);

  g_string_printf (text, "model=%s", study->model->name);
  for (const LlKey *key = study->model->keys; key->name != NULL; key++)
    {
      LlSetting setting = { key, ll_study_get_number (study, key) };

      if (isnan (setting.value) || ll_study_find_replacement (study, key) != NULL)
        continue;

      g_autofree char *value = ll_setting_to_text (&setting);

      g_string_append_printf (text, ", %s=%s", key->name, value);
    }
  return g_string_free (text, FALSE);
}

static void
add_reproduction (LlReport *report)
{
  const LlStudy *study = report->study;
  g_autofree char *layout = ll_fingerprint_of_layout (study);
  LlPageTable *table = ll_pages_add_table (report->pages);

  ll_page_table_add_column (table, NULL, FALSE);
  ll_page_table_add_column (table, NULL, FALSE);
  ll_page_table_add (table, _ ("Version"));
  ll_page_table_add (table, "Lightload " LL_VERSION);
  ll_page_table_add (table, _ ("Seed"));
  ll_page_table_take (table, g_strdup_printf ("%" G_GUINT64_FORMAT, study->simulation.seed));
  ll_page_table_add (table, _ ("Length of a simulation"));
  ll_page_table_take (table, describe_length (&study->simulation));
  if (study->model->uses_network)
    {
      ll_page_table_add (table, _ ("Checksum of network and traffic"));
      ll_page_table_take (table, g_strndup (layout, FINGERPRINT_DIGITS));
    }
  ll_page_table_add (table, _ ("Keys"));
  ll_page_table_take (table, list_keys (study));
  ll_page_table_add (table, _ ("Command"));
  ll_page_table_add (table, report->options->command != NULL
                                ? report->options->command
                                : "lightload-cli report STUDY.lightload --output REPORT.pdf");
  ll_pages_add_text (report->pages, LL_TEXT_NOTE, "%s",
                     _ ("The same study, seed and version give the same numbers on any number of threads. "
                        "Keep the study with this report."));
}

void
ll_report_add_methods (LlReport *report)
{
  g_autoptr (LlNotices) notices = ll_answer_list_notices (report->results);

  ll_report_begin_appendix (report, _ ("Methods and accuracy"));
  add_method_table (report);
  ll_report_add_notices (report, notices);
  ll_report_begin_appendix (report, _ ("Reproducing these numbers"));
  add_reproduction (report);
}
