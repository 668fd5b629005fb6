/* Tables in engineers' units, from their text to the study. The conversions are worked by hand. */
#include "core/formats/import/ll-traffic-csv.h"
#include "core/formats/ll-study-file.h"
#include "tests/support/ll-test.h"

#define LINE                                                                                                 \
  "'model': 'otdm', 'network': {'nodes': [{'id': 'A'}, {'id': 'B'}, {'id': 'C'}], 'links': [{'source': "     \
  "'A', 'target': 'B'}, {'source': 'B', 'target': 'C'}]}"

typedef struct
{
  const char *text;
  const char *expected; /* as `describe` gives it, or part of the error */
} Case;

static int
compare_ends (gconstpointer first, gconstpointer second)
{
  const LlDemand *a = first, *b = second;

  return (int) (a->source * 3 + a->target) - (int) (b->source * 3 + b->target);
}

static void
describe_list (GString *text, const GArray *list, double scale)
{
  g_autoptr (GArray) demands = ll_demands_copy (list);

  g_array_sort (demands, compare_ends);
  for (guint i = 0; i < demands->len; i++)
    {
      const LlDemand *demand = ll_demand_at (demands, i);

      g_string_append_printf (text, "%c%c=%g", 'A' + demand->source, 'A' + demand->target,
                              demand->weight * scale);
      for (guint y = 0; demand->growth != NULL && y < demand->growth->n_later; y++)
        g_string_append_printf (text, ",%g", demand->growth->later[y] * scale);
      if (demand->gbps > 0)
        g_string_append_printf (text, "x%g", demand->gbps);
      if (!isnan (ll_demand_own_rate (demand)))
        g_string_append_printf (text, "+%g", ll_demand_own_rate (demand));
      g_string_append (text, demand->route != NULL ? "! " : " ");
    }
}

/* Such as "AB=8,10+0.3 | BC=2x100! ": Erlangs by year and growth; then circuits, their rate and a pin. */
static char *
describe (const LlStudy *study)
{
  GString *text = g_string_new (NULL);

  if (study->demands != NULL)
    describe_list (text, study->demands,
                   ll_study_erlangs_per_weight (study, ll_demands_total_weight (study->demands)));
  g_string_append (text, "| ");
  describe_list (text, study->circuits, 1);
  return g_strstrip (g_string_free (text, FALSE));
}

static void
assert_traffic (const LlStudy *study, const char *expected)
{
  g_autofree char *found = describe (study);
  g_autofree char *saved = ll_study_to_text (study, NULL);
  g_autoptr (LlStudy) again = ll_study_from_text (saved, NULL, NULL);

  g_assert_cmpstr (found, ==, expected);
  g_assert_true (again != NULL && ll_study_equal (study, again));
}

static gboolean
take (LlStudy *study, const char *text, LlTrafficKind kind, gboolean replace, GError **error)
{
  g_autoptr (LlGivenTraffic) given = ll_traffic_csv_read (text, study->network, NULL, error);

  return given != NULL
         && ll_given_traffic_apply (given, study, &(LlTrafficReading){ given->unit, kind }, replace, NULL,
                                    error);
}

static void
check (const char *keys, LlTrafficKind kind, const Case *cases)
{
  for (; cases->text != NULL; cases++)
    {
      g_autoptr (LlStudy) study = ll_test_study (LINE ", 'otdm': {%s}", keys);
      g_autoptr (GError) error = NULL;

      if (take (study, cases->text, kind, TRUE, &error))
        assert_traffic (study, cases->expected);
      else
        ll_assert_contains (error->message, cases->expected);
    }
}

static void
test_calls (void)
{
  check ("", LL_KIND_CALLS,
         (Case[]){ { "A,B,800G\nB,C,1.2T\nA,C,2 x 400G", "AB=8 AC=8 BC=12 |" },
                   { "A;B;1,5 Tb/s\nB;C;3 λ\nA;C;2 Erl\nC;A;4×100GbE", "AB=15 AC=2 BC=3 CA=4 |" },
                   { "from,to,count,rate_gbps\nA,B,2,400\nA,C,4,100", "AB=8 AC=4 |" },
                   { "from,to,qty,service\nA,B,3,100GE\nA,C,5,10GE", "AB=3 AC=0.5 |" },
                   { "from,to,Mbit/s\nA,B,50000\nB,C,200G", "AB=0.5 BC=2 |" },
                   { "from,to,Wavelengths,note\nA,B,3,new", "AB=3 |" },
                   { ",A,B,C\nA,-,100G,0\nB,1T,-,\nC,,50G,-", "AB=1 BA=10 CB=0.5 |" },
                   { "0,100G,0\n200G,0,0\n0,0,0", "AB=1 BA=2 |" },
                   { "0 3 0 1 0 0 0 0 0\n0 9 9 9 0 9 9 9 0", "AB=75 BA=25 |" },
                   { "A,B,800G\nB,C,4", "Some amounts have a unit, and others have none" },
                   { "A,B,800GB", "“800GB”" },
                   { "A,B,2k", "“2k”" },
                   { "A,B,-2x-100G", "“-2x-100G”" },
                   { NULL } });
  check ("'line_rate': 400, 'timeslots': 4", LL_KIND_CALLS,
         (Case[]){ { "A,B,800G\nB,C,1 wavelength\nA,C,3 Erl", "AB=8 AC=3 BC=4 |" }, { NULL } });
}

static void
test_circuits (void)
{
  check (
      "", LL_KIND_CIRCUITS,
      (Case[]){ { "A,B,3\nB,C,150G", "| AB=3 BC=2" },
                { "from,to,count,rate_gbps\nA,B,2,400\nA,C,4,10", "| AB=8x100 AC=4x10" },
                { "from,to,Tb/s\nA,B,1.1\nB,C,0.3", "| AB=11 BC=3" },
                { "from,to,Gb/s,kind\nA,B,250,calls\nA,B,250,Circuit\nB,C,100,", "AB=2.5 | AB=3 BC=1" },
                { "from,to,erlangs,type\nA,B,2,gold", "| AB=2" },
                { "from,to,erlangs,kind\nA,B,2,calls\nB,C,2,gold", "Line 3: The kind of traffic is “gold”" },
                { "from,to,weight\nA,B,2", "cannot be given as shares" },
                { "A,B,2e6", "a study can have 1000000 at most" },
                { NULL } });
  check ("'line_rate': 400, 'load': 5", LL_KIND_CIRCUITS,
         (Case[]){ { "A,B,2x400G", "| AB=2x400" }, { NULL } });
}

static void
test_years (void)
{
  check ("", LL_KIND_CALLS,
         (Case[]){
             { "from,to,2027 (Erl),2028,2029\nA,B,8,10,13\nA,C,,,7\nB,C,4,,", "AB=8,10,13 AC=0,0,7 BC=4 |" },
             { "from,to,FY2029,FY2027\nA,B,900G,100G", "AB=1,3,9 |" },
             { "from,to,Erlangs,Year 1,Growth\nA,B,8,10,25%\nB,C,1,,0.5\nA,C,1,,",
               "AB=8,10+0.25 AC=1 BC=1+0.5 |" },
             { "from,to,Gb/s,CAGR (%)\nA,B,100,30", "AB=1+0.3 |" },
             { "from,to,rate_gbps,2027,2028\nA,B,400,1,2", "AB=4,8 |" },
             { "from,to,Erlangs,Price 2027,Price 2028\nA,B,8,100,200", "AB=8 |" },
             { "from,to,Erlangs,growth\nA,B,8,1.3", "Line 2: The growth is “1.3”" },
             { "from,to,2027,2028\nA,B,8 Erl,900G", "in one unit" },
             { "from,to,2027,2127\nA,B,1,2", "at most 50 after the first" },
             { NULL } });
  check ("", LL_KIND_CIRCUITS,
         (Case[]){ { "from,to,2027 Gb/s,2028 Gb/s\nA,B,100,101", "| AB=1,2" }, { NULL } });
}

static void
test_first_year (void)
{
  static const char table[] = "from,to,2027 Erl,2028,2029\nA,B,8,10,13";
  g_autoptr (LlStudy) study = ll_test_study (LINE);
  g_autoptr (GError) error = NULL;

  g_assert_true (take (study, table, LL_KIND_CALLS, TRUE, NULL));
  g_assert_cmpfloat (study->forecast.first_year, ==, 2027);
  study->forecast.first_year = 2028;
  g_assert_true (take (study, table, LL_KIND_CALLS, TRUE, NULL));
  assert_traffic (study, "AB=10,13 |");
  study->forecast.first_year = 2026;
  g_assert_false (take (study, table, LL_KIND_CALLS, TRUE, &error));
  ll_assert_contains (error->message, "starts in 2027, but the study in 2026");
}

static void
test_explanation (void)
{
  g_autoptr (LlStudy) study = ll_test_study (LINE);
  g_autoptr (LlGivenTraffic) given =
      ll_traffic_csv_read ("A,B,250G\nB,C,2 waves", study->network, NULL, NULL);
  g_autofree char *calls = ll_given_traffic_explain (given, study, &(LlTrafficReading){ 0 }, NULL);
  g_autofree char *circuits = ll_given_traffic_explain (
      given, study, &(LlTrafficReading){ .kind = LL_KIND_CIRCUITS, .line_rate = 200 }, NULL);

  g_assert_cmpstr (calls, ==,
                   "2 wavelengths + 250 Gb/s make 4.5 Erlangs of calls. A wavelength carries 100 Gb/s.");
  ll_assert_contains (circuits, "make 4 circuits. A wavelength carries 200 Gb/s. Each circuit takes a whole");
}

static void
test_edits (void)
{
  g_autoptr (LlStudy) study = ll_test_study (LINE);
  g_autoptr (GArray) pair = ll_demands_new ();

  LlDemand *value = ll_demands_add (pair, 0, 1, 1);

  g_assert_true (
      take (study, "from,to,erlangs,year 1,pinned_route\nA,B,1.5,2.5,A,B\nB,C,3", LL_KIND_CALLS, TRUE, NULL));

  /* A new load scales every year, and later edits keep those Erlangs. */
  ll_study_set_text (study, "load", "9", NULL);
  g_assert_true (ll_traffic_set_rates (study, pair, LL_TRAFFIC_ERLANGS, NULL));
  value->weight = 12.5;
  g_assert_true (ll_traffic_set_year (study, pair, LL_TRAFFIC_ERLANGS, 3, NULL));
  g_assert_true (take (study, "A,B,350G", LL_KIND_CALLS, FALSE, NULL));
  assert_traffic (study, "AB=3.5,5,10,12.5+1! BC=6 |");

  g_assert_true (ll_traffic_change_kind (study, pair, LL_TRAFFIC_ERLANGS, NULL));
  assert_traffic (study, "BC=6 | AB=4,5,10,13+1!");
  g_assert_true (take (study, "A,B,2x10G", LL_KIND_CIRCUITS, FALSE, NULL));
  value->weight = NAN;
  g_assert_true (ll_traffic_set_year (study, pair, LL_TRAFFIC_CIRCUITS, 2, NULL));
  assert_traffic (study, "BC=6 | AB=2,5x10+1!");

  g_autofree char *exported = ll_traffic_csv_write (study->network, study->circuits, 1, NULL);
  g_autoptr (LlStudy) other = ll_test_study (LINE);

  g_assert_true (take (other, exported, LL_KIND_CALLS, TRUE, NULL));
  assert_traffic (other, "| AB=2,5x10+1!");

  /* A pair's circuits stay whole. */
  g_assert_true (take (other, "A,B,2x10G\nA,B,3x100G", LL_KIND_CIRCUITS, TRUE, NULL));
  g_assert_true (take (other, "A,B,4", LL_KIND_CIRCUITS, FALSE, NULL));
  assert_traffic (other, "| AB=1x10! AB=3x100!");

  g_assert_true (ll_traffic_change_kind (study, pair, LL_TRAFFIC_CIRCUITS, NULL));
  assert_traffic (study, "AB=2,5+1! BC=6 |");
}

int
main (int argc, char **argv)
{
  ll_test_init (&argc, &argv);
  g_test_add_func ("/given-traffic/calls", test_calls);
  g_test_add_func ("/given-traffic/circuits", test_circuits);
  g_test_add_func ("/given-traffic/years", test_years);
  g_test_add_func ("/given-traffic/first-year", test_first_year);
  g_test_add_func ("/given-traffic/explanation", test_explanation);
  g_test_add_func ("/given-traffic/edits", test_edits);
  return g_test_run ();
}
