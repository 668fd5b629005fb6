/* Each policy, and several together, against the exact chain. A case counts only if its simulation can be
 * told from the chain of every policy that it does without. */
#include "tests/core/models/otdm/policy-chain.h"

#define ARRIVALS 3000000

/* In widths of the interval. */
#define CLEAR_GAP 3

typedef struct
{
  const char *name;
  PolicyCase spec;
} Case;

static const Case cases[] = {
  { "alternates",
    { 2, .paths = 3, .links = { { "AB" }, { "BC" }, { "AC" }, { "AD" }, { "DC" } },
      .demands = { { 2.5, "AC ABC ADC" }, { 0.7, "AB ACB ADCB" } } } },
  { "by-length",
    { 2, .paths = 2, .by_length = TRUE,
      .links = { { "AB" }, { "BC" }, { "AC", .length = 9 }, { "AD", .length = 2 }, { "DC" } },
      .demands = { { 2, "ABC ADC" }, { 0.7, "BC BADC" } } } },
  { "least-loaded",
    { 3, .paths = 2, .least_loaded = TRUE, .links = { { "AB" }, { "BC" }, { "AC" } },
      .demands = { { 2, "AC ABC" }, { 1, "AB ACB" } } } },
  { "least-loaded-slots",
    { 2, 2, 2, .least_loaded = TRUE, .links = { { "AB" }, { "BC", .fibres = 2 }, { "AC" } },
      .demands = { { 3, "AC ABC" }, { 3, "BC", TRUE } } } },
  { "most-used",
    { 2, .assignment = "most-used", .links = { { "AB" }, { "BC" }, { "CD" } },
      .demands = { { 0.5, "AB" }, { 0.5, "BC" }, { 0.5, "CD" }, { 0.5, "ABCD" } } } },
  { "two-way",
    { 3, .two_way = TRUE, .links = { { "AB" }, { "BC" } },
      .demands = { { 0.8, "ABC" }, { 0.6, "BA" }, { 0.9, "CB" } } } },
  { "two-way-unequal-directions",
    { 2, .two_way = TRUE,
      .links = { { "AB", 2, .directed = TRUE }, { "BA", 3, 1, .directed = TRUE }, { "BC" } },
      .demands = { { 0.8, "ABC" }, { 0.6, "BA" }, { 0.9, "CB" } } } },
  { "two-way-alternates",
    { 2, .paths = 2, .two_way = TRUE,
      .links = { { "AB" },
                 { "BC" },
                 { "CD" },
                 { "DA", 2, .directed = TRUE },
                 { "AD", .directed = TRUE },
                 { "AC", .directed = TRUE } },
      .demands = { { 1.5, "ABC ADC" }, { 0.6, "BA BCDA" } } } },
  { "fewer-wavelengths",
    { 3, .links = { { "AB", .wavelengths = 1 }, { "BC" } },
      .demands = { { 0.5, "ABC" }, { 0.3, "AB" }, { 1.2, "BC" } } } },
  { "fewer-wavelengths-slots",
    { 3, 2, .assignment = "first-fit", .links = { { "AB", .wavelengths = 2 }, { "BC" } },
      .demands = { { 1.5, "ABC" }, { 1, "AB" }, { 2, "BC" } } } },
  { "converter",
    { 2, .converters = "B", .links = { { "AB" }, { "BC" }, { "CD" } },
      .demands = { { 0.5, "AB" }, { 0.5, "BC" }, { 0.5, "CD" }, { 0.5, "ABCD" } } } },
  { "converter-slots",
    { 2, 2, .converters = "C", .links = { { "AB" }, { "BC" }, { "CD", .wavelengths = 1 } },
      .demands = { { 1.5, "AB" }, { 1.5, "BC" }, { 0.8, "ABCD" } } } },
  { "converter-most-used",
    { 2, .assignment = "most-used", .converters = "B", .links = { { "AB" }, { "BC" }, { "CD" }, { "DE" } },
      .demands = { { 0.5, "AB" }, { 0.5, "BC" }, { 0.5, "CD" }, { 0.5, "DE" }, { 0.5, "ABCDE" } } } },
  { "converter-least-loaded",
    { 2, .paths = 2, .converters = "B", .least_loaded = TRUE, .links = { { "AB" }, { "BC" }, { "AC" } },
      .demands = { { 1.5, "AC ABC" }, { 0.7, "AB ACB" }, { 0.7, "BC BAC" } } } },
  { "reserve",
    { 3, .paths = 2, .reserve = 1, .links = { { "AB" }, { "BC" }, { "AC" } },
      .demands = { { 3, "AC ABC" }, { 1.5, "AB ACB" } } } },
  { "reserve-least-loaded-slots",
    { 2, 2, 2, .reserve = 2, .least_loaded = TRUE, .links = { { "AB" }, { "BC" }, { "AC" } },
      .demands = { { 3, "AC ABC" }, { 2, "BC", TRUE } } } },
  { "pins",
    { 2, .paths = 2, .links = { { "AB" }, { "BC" }, { "AC" } },
      .demands = { { 1, "AC ABC" }, { 1.5, "AC", TRUE }, { 0.5, "ABC", TRUE } } } },
  { "everything",
    { 2, .paths = 2, .assignment = "most-used", .converters = "B", .by_length = TRUE, .least_loaded = TRUE,
      .two_way = TRUE,
      .links = { { "AB", 2, 1 },
                 { "BC" },
                 { "CD" },
                 { "AE", .length = 2 },
                 { "ED", .length = 2 },
                 { "AD", .cut = TRUE } },
      .demands = { { 1, "ABCD AED" },
                   { 0.5, "CB CDEAB" },
                   { 0.5, "DC", TRUE },
                   { 1, "BCDE", TRUE },
                   { 0.5, "DE", TRUE } } } },
};

static void
assert_told_from (const LlBlock *simulated, const PolicyCase *other, const char *change)
{
  g_autoptr (LlBlock) exact = policy_case_solve (other);
  double widest = 0;

  for (guint i = 0; i < exact->rows->len; i++)
    {
      const LlRow *expected = ll_block_row (exact, i);
      const LlRow *row = ll_test_row (simulated, expected->item, expected->metric);

      if (row->high > row->low)
        widest = MAX (widest, fabs (row->value - expected->value) / (row->high - row->low));
    }
  g_test_message ("%s: a gap of %.1f intervals", change, widest);
  g_assert_cmpfloat (widest, >, CLEAR_GAP);
}

#define ASSERT_MATTERS(simulated, spec, field, plain)                                                        \
  G_STMT_START                                                                                               \
  {                                                                                                          \
    PolicyCase other = *(spec);                                                                              \
    other.field = (plain);                                                                                   \
    assert_told_from ((simulated), &other, #field);                                                          \
  }                                                                                                          \
  G_STMT_END

static void
assert_policies_matter (const LlBlock *simulated, const PolicyCase *spec)
{
  if (spec->paths > 1)
    ASSERT_MATTERS (simulated, spec, paths, spec->paths - 1);
  if (spec->least_loaded)
    ASSERT_MATTERS (simulated, spec, least_loaded, FALSE);
  if (spec->reserve > 0)
    ASSERT_MATTERS (simulated, spec, reserve, spec->reserve - 1);
  if (spec->two_way)
    ASSERT_MATTERS (simulated, spec, two_way, FALSE);
  if (spec->converters != NULL)
    ASSERT_MATTERS (simulated, spec, converters, NULL);
  if (spec->assignment != NULL)
    ASSERT_MATTERS (simulated, spec, assignment, NULL);
  if (g_strcmp0 (spec->assignment, "most-used") == 0)
    ASSERT_MATTERS (simulated, spec, assignment, "first-fit");
  for (guint i = 0; spec->links[i].ends != NULL; i++)
    if (spec->links[i].wavelengths > 0)
      ASSERT_MATTERS (simulated, spec, links[i].wavelengths, 0);
}

static void
test_case (gconstpointer data)
{
  const PolicyCase *spec = data;
  g_autoptr (LlStudy) study = policy_case_to_study (spec);
  g_autoptr (LlBlock) simulated = ll_test_solve (study, "simulation", ARRIVALS);
  g_autoptr (LlBlock) exact = policy_case_solve (spec);

  for (guint i = 0; i < exact->rows->len; i++)
    {
      const LlRow *expected = ll_block_row (exact, i);

      ll_assert_agrees (ll_test_row (simulated, expected->item, expected->metric), expected->value);
    }
  assert_policies_matter (simulated, spec);
}

static void
scale_loads (PolicyCase *spec, double factor)
{
  for (PolicyDemand *demand = spec->demands; demand->paths != NULL; demand++)
    demand->load *= factor;
}

static double
solve_overall (const PolicyCase *spec)
{
  g_autoptr (LlBlock) exact = policy_case_solve (spec);

  return ll_test_value (exact, "all", "blocking");
}

/* The same design under so little traffic that `auto` splits. Its lost calls last, as in planning. */
static void
test_splitting (gconstpointer data)
{
  PolicyCase spec = *(const PolicyCase *) data;

  while (solve_overall (&spec) > 1e-4)
    scale_loads (&spec, 0.15);

  g_autoptr (LlStudy) study = policy_case_to_study (&spec);
  g_autoptr (LlBlock) exact = policy_case_solve (&spec);

  study->simulation.precision = 0.1;
  study->simulation.paired = TRUE;

  g_autoptr (LlBlock) split = ll_test_solve (study, "auto", 0);

  g_assert_cmpint (split->by, ==, LL_BY_SPLITTING);
  for (guint i = 0; i < exact->rows->len; i++)
    {
      const LlRow *expected = ll_block_row (exact, i),
                  *row = ll_test_row (split, expected->item, expected->metric);

      g_assert_cmpfloat_with_epsilon (row->value, expected->value, row->high - row->low + G_MINDOUBLE);
    }
}

static void
test_coverage (void)
{
  g_autoptr (LlStudy) study = policy_case_to_study (&cases[0].spec);
  g_autoptr (LlBlock) exact = policy_case_solve (&cases[0].spec);

  g_assert_cmpfloat (ll_test_coverage (study, "all", 20000, ll_test_value (exact, "all", "blocking")), >=,
                     0.9);
}

int
main (int argc, char **argv)
{
  ll_test_init (&argc, &argv);
  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autofree char *path = g_strconcat ("/otdm/policy-chains/", cases[i].name, NULL);
      g_autofree char *rare_path = g_strconcat ("/otdm/policy-chains/splitting/", cases[i].name, NULL);

      g_test_add_data_func (path, &cases[i].spec, test_case);
      g_test_add_data_func (rare_path, &cases[i].spec, test_splitting);
    }
  g_test_add_func ("/otdm/policy-chains/coverage", test_coverage);
  return g_test_run ();
}
