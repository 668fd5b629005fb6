/* The forecast and the remedies in a study file. */
#include "core/base/ll-limits.h"
#include "core/formats/ll-saved-results.h"
#include "core/plan/forecast/ll-forecast-private.h"
#include "core/plan/ll-question-file.h"
#include "core/study/ll-growth.h"

#define MOST_REMEDIES 100

static const LlChoice verdicts[] = { [LL_VERDICT_NONE] = { "unknown" },
                                     [LL_VERDICT_MET] = { "met" },
                                     [LL_VERDICT_MISSED] = { "missed" },
                                     [LL_VERDICT_TOO_CLOSE] = { "too-close" },
                                     { NULL } };
static const LlChoice plan_verdicts[] = { { "none" }, { "met" }, { "impossible" }, { "stopped" }, { NULL } };
static const LlChoice remedy_kinds[] = { { "none" },       { "free" },   { "capacity" },
                                         { "converters" }, { "fibres" }, { NULL } };

static const LlKey verdict_key = { "verdict", .kind = LL_KEY_CHOICE, .choices = verdicts };
static const LlKey plan_key = { "plan", .kind = LL_KEY_CHOICE, .choices = plan_verdicts };
static const LlKey purchase_key = { "kind", .kind = LL_KEY_CHOICE, .choices = ll_purchase_kinds };
static const LlKey remedy_key = { "kind", .kind = LL_KEY_CHOICE, .choices = remedy_kinds };
static const LlKey target_key = { "target", .above_minimum = TRUE, .maximum = 1 };
static const LlKey load_key = { "load", .maximum = G_MAXDOUBLE };
static const LlKey circuits_key = { "circuits", .maximum = LL_MAX_CIRCUITS, .whole = TRUE };
static const LlKey unplaced_key = { "unplaced", .maximum = LL_MAX_CIRCUITS, .whole = TRUE };
static const LlKey year_key = { "year", .maximum = LL_MAX_YEARS, .whole = TRUE };
static const LlKey count_key = { "count", .minimum = 1, .maximum = 2 * LL_MAX_CIRCUITS, .whole = TRUE };
static const LlKey had_key = { "had", .maximum = LL_MAX_FIBRES, .whole = TRUE };
static const LlKey price_key = { "price", .maximum = 1e30 };
static const LlKey use_key = { "use", .maximum = 1 };
static const LlKey runs_out_key = { "runs_out", .maximum = LL_MAX_YEARS };
static const LlKey carries_key = { "carries", .maximum = G_MAXDOUBLE };

/* Writes nothing for 0. */
static void
write_count (LlJsonWriter *writer, const LlKey *key, guint count)
{
  ll_json_write_number (writer, key->name, count > 0 ? (double) count : NAN);
}

/* A count or a choice, which is 0 if it is missing. */
static gboolean
take_count (LlMembers *members, const LlKey *key, guint *count, GError **error)
{
  double number = 0;
  gboolean taken = ll_members_take_number (members, key, &number, error);

  *count = (guint) number;
  return taken;
}

static void
write_flag (LlJsonWriter *writer, const char *name, gboolean flag)
{
  ll_json_write_raw (writer, name, flag ? "true" : NULL);
}

static void
write_faring (LlJsonWriter *writer, const char *name, const LlFaring *faring)
{
  if (faring->verdict == LL_VERDICT_NONE)
    return;
  ll_json_open (writer, name, '{', FALSE);
  ll_interval_write (writer, "blocking", faring->blocking);
  ll_means_write (writer, faring->by);
  write_count (writer, &unplaced_key, faring->unplaced);
  ll_json_write_text (writer, verdict_key.name, verdicts[faring->verdict].name);
  ll_json_close (writer);
}

static gboolean
read_faring (LlMembers *members, gpointer into, gconstpointer data, GError **error)
{
  LlFaring *faring = into;

  return (!json_object_has_member (members->object, "blocking")
          || ll_members_require_interval (members, "blocking", 0, 1, &faring->blocking, error))
         && ll_members_take_means (members, &faring->by, error)
         && take_count (members, &unplaced_key, &faring->unplaced, error)
         && take_count (members, &verdict_key, &faring->verdict, error);
}

static void
write_years (LlJsonWriter *writer, const char *name, const GArray *years)
{
  ll_json_open (writer, name, '[', TRUE);
  for (guint y = 0; y < years->len; y++)
    {
      const LlYear *year = ll_year_at (years, y);

      ll_json_open (writer, NULL, '{', FALSE);
      ll_json_write_number (writer, load_key.name, year->load);
      write_count (writer, &circuits_key, year->circuits);
      write_faring (writer, "intact", &year->intact);
      write_faring (writer, "without", &year->without);
      write_faring (writer, "cut", &year->cut);
      ll_ends_write (writer, &year->worst_cut);
      ll_json_open (writer, use_key.name, '[', FALSE);
      for (guint link = 0; link < year->use->len; link++)
        ll_json_write_number (writer, NULL, g_array_index (year->use, double, link));
      ll_json_close (writer);
      ll_json_close (writer);
    }
  ll_json_close (writer);
}

static gboolean
read_use (LlMembers *members, GArray *use, GError **error)
{
  JsonArray *list = NULL;

  if (!ll_members_take_list (members, use_key.name, &list, error))
    return FALSE;
  for (guint i = 0; list != NULL && i < json_array_get_length (list); i++)
    {
      double share;

      if (!ll_json_get_number (json_array_get_element (list, i), &share) || share < 0 || share > 1)
        return ll_members_reject (members, use_key.name, _ ("a list of numbers from 0 to 1"), error);
      g_array_append_val (use, share);
    }
  return TRUE;
}

static gboolean
read_year (LlMembers *members, gpointer into, gconstpointer data, GError **error)
{
  LlYear *year = into;

  ll_year_init (year);
  year->load = NAN;
  return ll_members_take_number (members, &load_key, &year->load, error)
         && take_count (members, &circuits_key, &year->circuits, error)
         && ll_members_read_object (members, "intact", read_faring, &year->intact, NULL, error)
         && ll_members_read_object (members, "without", read_faring, &year->without, NULL, error)
         && ll_members_read_object (members, "cut", read_faring, &year->cut, NULL, error)
         && (year->cut.verdict == LL_VERDICT_NONE || ll_ends_read (members, &year->worst_cut, error))
         && read_use (members, year->use, error);
}

void
ll_purchases_write (LlJsonWriter *writer, const GArray *purchases, gboolean spread)
{
  ll_json_open (writer, "purchases", '[', spread);
  for (guint i = 0; i < purchases->len; i++)
    {
      const LlPurchase *purchase = ll_purchase_at (purchases, i);

      ll_json_open (writer, NULL, '{', FALSE);
      ll_json_write_number (writer, year_key.name, purchase->year);
      ll_json_write_text (writer, purchase_key.name, ll_purchase_kinds[purchase->kind].name);
      ll_ends_write (writer, &purchase->ends);
      write_count (writer, &count_key, purchase->count);
      ll_json_write_number (writer, price_key.name, purchase->price);
      write_count (writer, &had_key, purchase->had);
      ll_json_write_number (writer, use_key.name, purchase->use);
      ll_json_close (writer);
    }
  ll_json_close (writer);
}

/* @n_years points to how many years the answer has. */
static gboolean
read_purchase (LlMembers *members, gpointer into, gconstpointer n_years, GError **error)
{
  LlPurchase *purchase = into;
  LlKey years = year_key, counts = count_key;
  double year, count;

  purchase->price = purchase->use = NAN;
  years.maximum = *(const guint *) n_years - 1.0;
  if (!ll_members_require_number (members, &years, &year, error)
      || !take_count (members, &purchase_key, &purchase->kind, error)
      || !take_count (members, &had_key, &purchase->had, error))
    return FALSE;
  if (purchase->kind == LL_PURCHASE_FIBRE)
    counts.maximum = LL_MAX_FIBRES - purchase->had;
  if (!ll_members_require_number (members, &counts, &count, error))
    return FALSE;
  purchase->year = (guint) year;
  purchase->count = (guint) count;
  return ll_members_take_number (members, &price_key, &purchase->price, error)
         && ll_members_take_number (members, &use_key, &purchase->use, error)
         && (purchase->kind != LL_PURCHASE_FIBRE || ll_ends_read (members, &purchase->ends, error))
         && (purchase->kind != LL_PURCHASE_CONVERTER
             || ll_members_require_text (members, "source", &purchase->ends.source, error));
}

static gboolean
read_purchases (LlMembers *members, guint n_years, GArray *purchases, GError **error)
{
  return ll_members_read_list (members, "purchases", LL_MAX_LINKS, read_purchase, purchases, &n_years, error);
}

static void
write_head (LlJsonWriter *writer, const LlPlanAnswer *answer, const LlTerms *terms)
{
  ll_plan_answer_write_method (writer, answer);
  ll_json_write_text (writer, "fingerprint", answer->fingerprint);
  ll_json_write_number (writer, target_key.name, answer->request.target);
  write_count (writer, &ll_forecast_keys[LL_FORECAST_FIRST_YEAR], terms->first_year);
  write_flag (writer, "priced", terms->priced);
  ll_json_write_text (writer, "currency", terms->currency);
  ll_saved_notices_write (writer, answer->notices);
}

static gboolean
read_head (LlMembers *members, LlPlanAnswer *answer, LlTerms *terms, GError **error)
{
  return ll_members_require_number (members, &target_key, &answer->request.target, error)
         && take_count (members, &ll_forecast_keys[LL_FORECAST_FIRST_YEAR], &terms->first_year, error)
         && ll_members_take_flag (members, "priced", &terms->priced, error)
         && ll_members_take_text (members, "currency", &terms->currency, error);
}

void
ll_forecast_write (gconstpointer answer, LlJsonWriter *writer)
{
  const LlForecast *forecast = answer;

  write_head (writer, answer, &forecast->terms);
  write_flag (writer, "survive", forecast->base.request.survive);
  ll_json_write_number (writer, runs_out_key.name, isinf (forecast->runs_out) ? NAN : forecast->runs_out);
  write_flag (writer, "by_circuits", forecast->by_circuits);
  write_years (writer, "before", forecast->before);
  if (forecast->verdict == LL_PLAN_NONE)
    return;
  ll_json_write_text (writer, plan_key.name, plan_verdicts[forecast->verdict].name);
  ll_json_write_text (writer, "obstacle", forecast->obstacle);
  ll_purchases_write (writer, forecast->purchases, TRUE);
  write_years (writer, "after", forecast->after);
}

gboolean
ll_forecast_read (gpointer answer, LlMembers *members, GError **error)
{
  LlForecast *forecast = answer;

  if (!read_head (members, answer, &forecast->terms, error)
      || !ll_members_take_flag (members, "survive", &forecast->base.request.survive, error)
      || !ll_members_take_number (members, &runs_out_key, &forecast->runs_out, error)
      || !ll_members_take_flag (members, "by_circuits", &forecast->by_circuits, error)
      || !take_count (members, &plan_key, &forecast->verdict, error)
      || !ll_members_read_list (members, "before", LL_MAX_YEARS + 1, read_year, forecast->before, NULL, error)
      || !ll_members_read_list (members, "after", LL_MAX_YEARS + 1, read_year, forecast->after, NULL, error))
    return FALSE;
  forecast->base.request.buy = forecast->verdict != LL_PLAN_NONE;
  if (forecast->before->len < 2
      || (forecast->after->len != 0 && forecast->after->len != forecast->before->len))
    return ll_members_reject (members, forecast->before->len < 2 ? "before" : "after",
                              _ ("a list with each year of the forecast"), error);
  return read_purchases (members, forecast->after->len, forecast->purchases, error)
         && (forecast->verdict != LL_PLAN_IMPOSSIBLE
             || ll_members_require_text (members, "obstacle", &forecast->obstacle, error));
}

static void
write_remedy (LlJsonWriter *writer, const LlRemedy *remedy)
{
  ll_json_open (writer, NULL, '{', FALSE);
  ll_json_write_text (writer, remedy_key.name, remedy_kinds[remedy->kind].name);
  ll_json_open (writer, "set", '{', FALSE);
  for (guint i = 0; i < remedy->settings->len; i++)
    {
      const LlSetting *setting = &g_array_index (remedy->settings, LlSetting, i);

      if (setting->key->kind == LL_KEY_CHOICE)
        ll_json_write_text (writer, setting->key->name, setting->key->choices[(guint) setting->value].name);
      else
        ll_json_write_number (writer, setting->key->name, setting->value);
    }
  ll_json_close (writer);
  ll_purchases_write (writer, remedy->purchases, FALSE);
  ll_json_write_number (writer, price_key.name, remedy->price);
  write_faring (writer, "today", &remedy->today);
  ll_json_write_number (writer, carries_key.name, remedy->carries);
  if (isinf (remedy->lasts))
    ll_json_write_raw (writer, runs_out_key.name, "null");
  else
    ll_json_write_number (writer, runs_out_key.name, remedy->lasts);
  ll_json_close (writer);
}

void
ll_remedies_write_list (LlJsonWriter *writer, const LlRemedies *remedies)
{
  ll_json_open (writer, "remedies", '[', TRUE);
  for (guint i = 0; i < remedies->remedies->len; i++)
    write_remedy (writer, ll_remedies_at (remedies, i));
  ll_json_close (writer);
}

void
ll_remedies_write (gconstpointer answer, LlJsonWriter *writer)
{
  write_head (writer, answer, &((const LlRemedies *) answer)->terms);
  ll_remedies_write_list (writer, answer);
}

/* In the file's order, which is that of their names in the window. */
static gboolean
read_settings (LlMembers *members, gpointer settings, gconstpointer model, GError **error)
{
  g_autoptr (GList) names = json_object_get_members (members->object);

  for (const GList *name = names; name != NULL; name = name->next)
    {
      LlSetting setting = { ll_keys_find (((const LlModel *) model)->keys, name->data) };

      if (setting.key == NULL || !ll_key_can_sweep (setting.key))
        return ll_members_reject (members, name->data, _ ("a setting of this model"), error);
      if (!ll_members_require_number (members, setting.key, &setting.value, error))
        return FALSE;
      g_array_append_val (settings, setting);
    }
  return TRUE;
}

static gboolean
read_remedy (LlMembers *members, gpointer into, gconstpointer model, GError **error)
{
  LlRemedy *remedy = into;

  ll_remedy_init (remedy, LL_REMEDY_FIBRES);
  remedy->model = model;
  if (json_object_has_member (members->object, runs_out_key.name))
    remedy->lasts = INFINITY;
  return take_count (members, &remedy_key, &remedy->kind, error)
         && ll_members_read_object (members, "set", read_settings, remedy->settings, model, error)
         && read_purchases (members, 1, remedy->purchases, error)
         && ll_members_take_number (members, &price_key, &remedy->price, error)
         && ll_members_read_object (members, "today", read_faring, &remedy->today, NULL, error)
         && ll_members_take_number (members, &carries_key, &remedy->carries, error)
         && ll_members_take_number (members, &runs_out_key, &remedy->lasts, error);
}

gboolean
ll_remedies_read (gpointer answer, LlMembers *members, GError **error)
{
  LlRemedies *remedies = answer;

  return read_head (members, answer, &remedies->terms, error)
         && ll_members_read_list (members, "remedies", MOST_REMEDIES, read_remedy, remedies->remedies,
                                  remedies->base.part.model, error)
         && (remedies->remedies->len > 0
             || ll_members_reject (members, "remedies",
                                   _ ("a list that starts with the network as it stands"), error));
}
