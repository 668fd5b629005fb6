#include "app/cli/ll-cli-traffic.h"

#include "app/cli/ll-cli.h"

static gboolean
choose_reading (const char *kind, const char *unit, LlTrafficReading *reading, GError **error)
{
  /* In the order of LlTrafficKind and of LlAmountUnit. */
  static const char *const kinds[] = { "calls", "circuits", NULL };
  static const char *const units[] = { "shares", "erlangs", "wavelengths", "kbps",
                                       "mbps",   "gbps",    "tbps",        NULL };
  int chosen_kind = ll_cli_choose ("--traffic-as", kind, kinds, error);
  int chosen_unit = chosen_kind >= 0 ? ll_cli_choose ("--traffic-unit", unit, units, error) : -1;

  reading->kind = LL_KIND_CALLS + chosen_kind;
  if (unit != NULL)
    reading->unit = LL_AMOUNT_WEIGHT + chosen_unit;
  return chosen_unit >= 0;
}

static void
replace_list (GArray **list, GArray *with)
{
  if (with->len == 0)
    return;
  g_clear_pointer (list, g_array_unref);
  *list = g_array_ref (with);
}

gboolean
ll_cli_traffic_take (LlStudy *study, const LlGivenTraffic *given, const char *kind, const char *unit,
                     double *erlangs_per_weight, GError **error)
{
  LlTrafficReading reading = { given->unit };
  g_autoptr (LlNotices) notices = ll_notices_new ();
  g_auto (LlConvertedTraffic) converted = { NULL };

  if (!choose_reading (kind, unit, &reading, error))
    return FALSE;

  g_autofree char *how = ll_given_traffic_explain (given, study, &reading, error);

  if (how == NULL || !ll_given_traffic_convert (given, study, &reading, &converted, notices, error))
    {
      g_prefix_error (error, "--traffic: ");
      return FALSE;
    }
  if (how[0] != '\0')
    ll_cli_notice ("%s", how);
  if (how[0] != '\0' && given->lacks_kind && kind == NULL && study->model->places_circuits)
    ll_cli_notice (_ ("%s For circuits, give --traffic-as circuits."), ll_traffic_explain_kinds ());
  ll_cli_notices (notices);
  if (converted.calls->len == 0 && ll_study_has_calls (study))
    ll_cli_notice (_ ("The study’s calls stay, beside these circuits."));
  if (converted.circuits->len == 0 && study->circuits->len > 0)
    ll_cli_notice (_ ("The study’s circuits stay, beside these calls."));
  replace_list (&study->demands, converted.calls);
  replace_list (&study->circuits, converted.circuits);
  *erlangs_per_weight = converted.calls->len > 0 ? converted.erlangs_per_weight : 0;
  return TRUE;
}
