#include "ui/plan/forecast/ll-forecast-form.h"

#include "core/plan/forecast/ll-forecast.h"
#include "core/study/ll-growth.h"
#include "core/study/ll-prices.h"

#define N_FORECAST_KEYS (LL_FORECAST_GROWTH + 1)
#define N_PRICES (LL_PRICE_TRANSPONDER + 1)
#define LONGEST_CURRENCY 12 /* characters */

enum
{
  PLAN_NONE,
  PLAN_TARGET,
  PLAN_SURVIVE,
};

struct _LlForecastForm
{
  LlAsker *asker;
  const LlModel *model; /* that the controls are for */
  LlField *forecast[N_FORECAST_KEYS], *prices[N_PRICES], *currency;
  GtkWidget *plan;
};

static const LlStudy *
study_of (LlForecastForm *form)
{
  return ll_document_get_study (form->asker->document);
}

static guint
position_of (LlField *const *fields, LlField *field)
{
  guint index = 0;

  while (fields[index] != field)
    index++;
  return index;
}

/* The field shows per cent, so a bare number is per cent too. */
static gboolean
parse_growth (const char *text, double *growth, GError **error)
{
  const LlKey *key = &ll_forecast_keys[LL_FORECAST_GROWTH];
  g_autofree char *plain = ll_local_number_to_c (text);
  double percent = NAN;

  if (g_str_has_suffix (plain, "%"))
    plain[strlen (plain) - 1] = '\0';
  if (!ll_number_parse (plain, &percent) || !ll_key_check_number (key, percent / 100, NULL))
    return ll_bad_input (error, _ ("Growth must be above −100%% and at most %s%% a year, such as 30%%."),
                         ll_local_number (100 * key->maximum).text);
  *growth = percent / 100;
  return TRUE;
}

static gboolean
set_forecast (gpointer data, LlField *field, const char *text, GError **error)
{
  LlForecastForm *form = data;
  guint key = position_of (form->forecast, field);
  double value = NAN;

  if (!ll_text_is_blank (text)
      && !(key == LL_FORECAST_GROWTH ? parse_growth (text, &value, error)
                                     : ll_local_parse (&ll_forecast_keys[key], text, &value, error)))
    return FALSE;

  LlStudy *edited = ll_study_copy (study_of (form));

  *ll_study_forecast_member (edited, key) = value;
  ll_document_commit (form->asker->document, edited, _ ("Edit Forecast"));
  return TRUE;
}

static gboolean
set_price (gpointer data, LlField *field, const char *text, GError **error)
{
  LlForecastForm *form = data;
  guint key = position_of (form->prices, field);
  g_autoptr (LlStudy) edited = ll_study_copy (study_of (form));
  g_autofree char *plain = ll_local_number_to_c (text);
  char **currency = &edited->prices.currency;
  double price = NAN;

  if (!ll_text_is_blank (text)
      && !ll_price_parse (&ll_price_keys[key], plain, *currency, &price, *currency == NULL ? currency : NULL,
                          error))
    return FALSE;
  *ll_study_price_member (edited, key) = price;
  ll_document_commit (form->asker->document, g_steal_pointer (&edited), _ ("Set Price"));
  return TRUE;
}

static gboolean
set_currency (gpointer data, LlField *field, const char *text, GError **error)
{
  LlForecastForm *form = data;
  LlStudy *edited = ll_study_copy (study_of (form));

  g_free (edited->prices.currency);
  edited->prices.currency = ll_text_is_blank (text) ? NULL : g_strstrip (g_strdup (text));
  ll_document_commit (form->asker->document, edited, _ ("Set Currency"));
  return TRUE;
}

/* In the bar's own row, where Enter asks too. */
static void
add_lead (LlForecastForm *form, guint index, const char *title, int width_chars)
{
  LlField *field = form->forecast[index] = ll_field_new (title, set_forecast, form);

  ll_field_set_error_note (field, form->asker->bar->problem);
  ll_form_set_help (field, _ (ll_forecast_keys[index].help));
  g_object_set (field, "hexpand", FALSE, "width-chars", width_chars, "max-width-chars", width_chars, NULL);
  g_signal_connect_swapped (gtk_editable_get_delegate (field), "activate", G_CALLBACK (ll_asker_ask),
                            form->asker);
  gtk_box_append (form->asker->bar->lead, gtk_label_new (title));
  gtk_box_append (form->asker->bar->lead, GTK_WIDGET (field));
}

static LlField *
add_option (LlForecastForm *form, const char *title, const char *help, const char *unset,
            LlFieldApplyFunc apply)
{
  LlField *field = ll_field_new (title, apply, form);

  ll_form_add_row (form->asker->bar->options, title, GTK_WIDGET (field));
  ll_field_set_error_note (field, form->asker->bar->problem);
  ll_field_set_placeholder (field, unset);
  ll_form_set_help (field, help);
  return field;
}

LlForecastForm *
ll_forecast_form_new (LlAsker *asker)
{
  static const char *const price_titles[] = {
    [LL_PRICE_FIBRE] = N_ ("Price of a fibre"),
    [LL_PRICE_FIBRE_PER_KM] = N_ ("Plus, for each km"),
    [LL_PRICE_CONVERTER] = N_ ("Price of a converter"),
    [LL_PRICE_TRANSPONDER] = N_ ("Price of a transponder"),
  };
  const LlKey *first_year = &ll_forecast_keys[LL_FORECAST_FIRST_YEAR];
  LlForecastForm *form = g_new0 (LlForecastForm, 1);

  g_object_set_data_full (G_OBJECT (asker->bar), "ll-forecast-form", form, g_free);
  form->asker = asker;
  add_lead (form, LL_FORECAST_GROWTH, _ ("Growth"), 5);
  add_lead (form, LL_FORECAST_YEARS, _ ("Years"), 2);
  form->forecast[LL_FORECAST_FIRST_YEAR] =
      add_option (form, _ (first_year->label), _ (first_year->help), _ ("Today"), set_forecast);
  for (guint i = 0; i < N_PRICES; i++)
    form->prices[i] =
        add_option (form, _ (price_titles[i]), _ (ll_price_keys[i].help), _ ("None"), set_price);
  form->currency =
      add_option (form, _ ("Currency"), _ ("That of all the prices, such as EUR"), _ ("None"), set_currency);
  gtk_entry_set_max_length (GTK_ENTRY (form->currency), LONGEST_CURRENCY);
  form->plan = ll_ask_bar_add_choice (asker->bar, _ ("Purchases"),
                                      _ ("What the cheapest purchases must do in every year"), NULL);
  return form;
}

static void
show_row (gpointer control, gboolean visible)
{
  gtk_widget_set_visible (gtk_widget_get_parent (control), visible);
}

static void
retitle_row (gpointer control, const char *title)
{
  gtk_label_set_text (GTK_LABEL (gtk_widget_get_first_child (gtk_widget_get_parent (control))), title);
  ll_set_accessible_label (control, title);
}

static void
follow_model (LlForecastForm *form, const LlModel *model)
{
  const char *plans[] = { [PLAN_NONE] = _ ("Plan none"),
                          [PLAN_TARGET] = _ ("Meet the target"),
                          [PLAN_SURVIVE] = _ ("Survive any cut"),
                          NULL };
  gboolean buys = ll_forecast_can_buy (model, NULL);

  form->model = model;
  if (!ll_forecast_can_survive (model, NULL))
    plans[PLAN_SURVIVE] = NULL;
  ll_chooser_set_options (form->plan, plans);
  ll_chooser_show (form->plan, buys ? PLAN_TARGET : PLAN_NONE);
  retitle_row (form->prices[LL_PRICE_CONVERTER],
               model->regenerates ? _ ("Price of a regenerator") : _ ("Price of a converter"));
  show_row (form->plan, buys);
  show_row (form->currency, buys);
  for (guint i = 0; i < N_PRICES; i++)
    show_row (form->prices[i], buys);
}

void
ll_forecast_form_show_study (LlForecastForm *form)
{
  const LlStudy *study = study_of (form);
  g_autofree char *growth =
      g_strconcat (ll_local_number_rounded (100 * study->forecast.growth, 12).text, "%", NULL);

  if (study->model != form->model)
    follow_model (form, study->model);
  ll_field_show (form->forecast[LL_FORECAST_GROWTH], isnan (study->forecast.growth) ? "" : growth);
  ll_field_show_number (form->forecast[LL_FORECAST_YEARS], ll_study_get_years (study));
  ll_field_show_number (form->forecast[LL_FORECAST_FIRST_YEAR], study->forecast.first_year);
  for (guint i = 0; i < N_PRICES; i++)
    ll_field_show_number (form->prices[i], *ll_study_price_member (study, i));
  ll_field_show (form->currency, study->prices.currency != NULL ? study->prices.currency : "");
}

void
ll_forecast_form_show_request (LlForecastForm *form, const LlPlanRequest *request)
{
  ll_chooser_show (form->plan, !request->buy ? PLAN_NONE : request->survive ? PLAN_SURVIVE : PLAN_TARGET);
}

gboolean
ll_forecast_form_read (LlForecastForm *form, LlPlanRequest *request, GError **error)
{
  guint plan = gtk_drop_down_get_selected (GTK_DROP_DOWN (form->plan));
  GtkWidget *growth = GTK_WIDGET (form->forecast[LL_FORECAST_GROWTH]);

  if (isnan (study_of (form)->forecast.growth) && !ll_study_has_growth (study_of (form)))
    {
      gtk_widget_grab_focus (growth);
      return ll_bad_input (error, "%s", _ ("Type how much the traffic grows in a year, such as 30%."));
    }
  request->buy = plan != PLAN_NONE;
  request->survive = plan == PLAN_SURVIVE;
  return TRUE;
}

void
ll_forecast_form_go_to_prices (LlForecastForm *form)
{
  ll_ask_bar_unfold (form->asker->bar);
  gtk_widget_grab_focus (GTK_WIDGET (form->prices[LL_PRICE_FIBRE]));
}
