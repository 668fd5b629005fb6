/* Over the keys' whole ranges, every value is a probability or the run is a refusal. */
#include "core/base/ll-number.h"
#include "tests/core/models/grooming/ll-grooming-test.h"

/* Even in its logarithm, and often at either end. */
static double
draw (GRand *rand, double least, double most)
{
  int corner = g_rand_int_range (rand, 0, 8);

  if (corner < 2)
    return corner == 0 ? least : most;
  return exp (g_rand_double_range (rand, log (least), log (most)));
}

typedef struct
{
  const char *method;
  guint n_studies, most_units, most_classes;
  double most_load;   /* Erlangs; 0 keeps the loads about the capacity */
  double time_spread; /* the longest holding time over the shortest, which a simulation pays for */
} Survey;

static void
set_random_classes (LlStudy *study, GRand *rand, const Survey *survey, double units)
{
  g_autoptr (GString) json = g_string_new ("[");
  guint n_classes = (guint) draw (rand, 1, survey->most_classes);
  double shortest = draw (rand, 1e-12, 1e12 / survey->time_spread);
  gboolean extreme = survey->most_load > 0;

  for (guint i = 0; i < n_classes; i++)
    {
      double demand = floor (draw (rand, 1, extreme && i % 3 == 2 ? 1e9 : units));
      double load = extreme ? draw (rand, i % 2 ? 1e-100 : 1e-3, survey->most_load)
                            : draw (rand, 0.1, 10) * units / demand / n_classes;
      double time = fmin (fmax (shortest * draw (rand, 1, survey->time_spread), 1e-12), 1e12);

      g_string_append_printf (json, "%s{\"demand\": %u, \"load\": %s, \"holding_time\": %s}",
                              i > 0 ? ", " : "", (guint) demand, ll_number (load).text,
                              ll_number (time).text);
    }
  g_assert_true (ll_study_set_text (study, "classes", g_string_append_c (json, ']')->str, NULL));
}

static void
assert_sound (const LlBlock *block)
{
  for (guint i = 0; i < block->rows->len; i++)
    {
      double value = ll_block_row (block, i)->value;

      g_assert_true (value >= 0 && value <= 1);
      if (value == 0 && !ll_method_has_interval (block->method))
        g_assert_true (ll_test_has_notice (block->notices, "resolves"));
    }
}

static void
test_survey (gconstpointer data)
{
  const char *examples[] = { "grooming-exact", "paper-case1", "grooming-ring", "grooming-mesh" };
  const Survey *survey = data;
  gboolean must_settle = !g_str_equal (survey->method, "exact");
  guint n_examples = g_str_equal (survey->method, "exact") ? 1 : G_N_ELEMENTS (examples);
  g_autoptr (GRand) rand = g_rand_new_with_seed (4);
  guint n_solved = 0;

  for (guint i = 0; i < survey->n_studies * (g_test_thorough () ? 10 : 1); i++)
    {
      g_autoptr (LlStudy) example = ll_test_example (examples[i % n_examples]);
      g_autoptr (LlStudy) study = ll_study_copy (example);
      g_autoptr (GError) error = NULL;
      double units = floor (draw (rand, 1, survey->most_units));

      g_assert_true (ll_study_set_text (study, "units", ll_number (units).text, NULL));
      g_assert_true (ll_study_set_text (study, "load_scale", "1", NULL));
      set_random_classes (study, rand, survey, units);

      g_autoptr (LlBlock) block = ll_test_try (study, survey->method, 20000, &error);

      if (block != NULL)
        {
          assert_sound (block);
          n_solved++;
          continue;
        }
      g_test_message ("%s, %g units, %s: %s", examples[i % n_examples], units,
                      ll_study_get (study, ll_keys_find (study->model->keys, "classes")), error->message);
      g_assert_true (error->domain == LL_ERROR);
      g_assert_false (must_settle && error->code == LL_ERROR_NO_CONVERGENCE);
    }
  g_assert_cmpuint (n_solved, >, 0);
}

int
main (int argc, char **argv)
{
  static const Survey surveys[] = {
    { "refined", 200, 512, 8, 0, 100 },
    { "refined", 200, 512, 32, 1e9, 1e24 },
    { "refined", 20, 65536, 2, 1e9, 1e24 },
    { "published", 200, 512, 8, 0, 100 },
    { "published", 200, 512, 32, 1e9, 1e24 },
    { "published", 20, 65536, 2, 1e9, 1e24 },
    { "exact", 30, 4, 2, 0, 100 },
    { "exact", 100, 3, 3, 1e9, 1e24 },
    { "simulation", 20, 64, 32, 0, 100 },
    { "simulation", 20, 65536, 4, 100, 10 },
  };

  ll_test_init (&argc, &argv);
  for (guint i = 0; i < G_N_ELEMENTS (surveys); i++)
    {
      g_autofree char *path =
          g_strdup_printf ("/grooming/range/%s/%u-units-%s", surveys[i].method, surveys[i].most_units,
                           surveys[i].most_load > 0 ? "extreme" : "usual");

      g_test_add_data_func (path, &surveys[i], test_survey);
    }
  return g_test_run ();
}
