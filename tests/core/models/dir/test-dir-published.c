#include "tests/core/mesh/mesh-support.h"

static void
test_one_link_is_erlang_b (void)
{
  const guint sizes[] = { 1, 16, 1024 };

  for (guint i = 0; i < G_N_ELEMENTS (sizes); i++)
    {
      g_autoptr (LlStudy) study = mesh_line ("dir", 2, "'wavelengths': %u, 'load': %u", sizes[i], sizes[i]);
      g_autoptr (LlBlock) block = NULL;

      /* Each direction has half the load, and a call holds the link for 0.1 s and a round trip of 0.02 s. */
      ll_network_link (study->network, 0)->fibres = 3;
      block = ll_test_solve (study, "published", 0);
      ll_assert_close (ll_test_value (block, "all", "blocking"), mesh_erlang_b (0.6 * sizes[i], sizes[i]),
                       1e-6);
      g_assert_cmpfloat (ll_test_value (block, "all", "backward_blocking"), ==, 0.0);
      g_assert_true (ll_test_has_notice (block->notices, "no length"));
      g_assert_true (ll_test_has_notice (block->notices, "several fibres"));
      g_assert_cmpuint (block->notices->len, ==, 2);
    }
}

/* The equations as they stand, route by route, for all rightward pairs of a line. Link j leaves node j. Rates
 * are by the second. */
enum
{
  LINKS = 5,
  ROUTES = LINKS * (LINKS + 1) / 2,
  WAVELENGTHS = 4,
};

#define HOLDING_TIME 0.05
#define CALL_RATE 6.0
static const double lengths_km[LINKS] = { 300, 1200, 0, 700, 2000 };

typedef struct
{
  guint source, target;
  double rates[LINKS][WAVELENGTHS + 1], taking[LINKS];
  double forward;
} Route;

typedef struct
{
  Route routes[ROUTES];
  double laws[LINKS][WAVELENGTHS + 1];
} Reference;

static double
round_trip (guint first_link, guint end_link)
{
  double seconds = 0.0;

  for (guint link = first_link; link < end_link; link++)
    seconds += 2 * 5e-6 * lengths_km[link];
  return seconds;
}

static double
chance_of_none (const Reference *reference, guint given, guint first_link, guint end_link)
{
  double law[WAVELENGTHS + 1] = { 0 };

  law[given] = 1.0;
  for (guint link = first_link; link < end_link; link++)
    mesh_thin (WAVELENGTHS, law, reference->laws[link]);
  return law[0];
}

/* On a line, the only rivals are the routes that end with the link. */
static void
update_route (Reference *reference, Route *route)
{
  guint last = route->target - 1;

  route->forward = chance_of_none (reference, WAVELENGTHS, route->source, route->target);
  route->taking[last] = CALL_RATE * (1 - route->forward);
  for (guint idle = 1; idle <= WAVELENGTHS; idle++)
    route->rates[last][idle] = CALL_RATE * (1 - chance_of_none (reference, idle, route->source, last));
  for (guint link = last; link-- > route->source;)
    {
      route->taking[link] = 0.0;
      for (guint idle = 1; idle <= WAVELENGTHS; idle++)
        {
          double rivals = 0.0;

          for (const Route *other = reference->routes; other < reference->routes + ROUTES; other++)
            rivals += other->target == link + 1 ? other->rates[link][idle] : 0.0;
          route->rates[link][idle] =
              route->taking[link + 1] * exp (-rivals * round_trip (link + 1, route->target) / idle);
          route->taking[link] += reference->laws[link][idle] * route->rates[link][idle];
        }
    }
}

static void
update_link (Reference *reference, guint link)
{
  double loads[WAVELENGTHS + 1] = { 0 }, held = 0.0, taking = 0.0, law[WAVELENGTHS + 1];

  for (const Route *route = reference->routes; route < reference->routes + ROUTES; route++)
    if (route->source <= link && link < route->target)
      {
        held += route->taking[link] * round_trip (route->source, link + 1)
                + route->taking[route->source] * HOLDING_TIME;
        taking += route->taking[link];
        for (guint idle = 1; idle <= WAVELENGTHS; idle++)
          loads[idle] += route->rates[link][idle];
      }
  for (guint idle = 1; idle <= WAVELENGTHS; idle++)
    loads[idle] *= held / taking;
  mesh_birth_death (WAVELENGTHS, loads, law);
  for (guint idle = 0; idle <= WAVELENGTHS; idle++)
    reference->laws[link][idle] = (reference->laws[link][idle] + law[idle]) / 2;
}

static void
test_plain_equations (void)
{
  g_autoptr (LlStudy) study = mesh_line ("dir", LINKS + 1, "'wavelengths': %d", WAVELENGTHS);
  g_autoptr (LlBlock) block = NULL;
  Reference reference = { 0 };
  guint n_routes = 0;

  for (guint link = 0; link < LINKS; link++)
    {
      ll_network_link (study->network, link)->length_km = lengths_km[link];
      reference.laws[link][WAVELENGTHS] = 1.0;
      for (guint target = link + 1; target <= LINKS; target++)
        {
          mesh_add_demand (study, link, target, 1.0);
          reference.routes[n_routes++] = (Route){ link, target };
        }
    }
  for (guint round = 0; round < 80; round++)
    {
      for (guint r = 0; r < n_routes; r++)
        update_route (&reference, &reference.routes[r]);
      for (guint link = 0; link < LINKS; link++)
        update_link (&reference, link);
    }

  mesh_set (study, "holding_time", HOLDING_TIME);
  mesh_set (study, "load", n_routes * CALL_RATE * HOLDING_TIME);
  block = ll_test_solve (study, "published", 0);
  for (const Route *route = reference.routes; route < reference.routes + n_routes; route++)
    {
      double blocking = mesh_route_value (block, route->source, route->target, "blocking");
      double forward = mesh_route_value (block, route->source, route->target, "forward_blocking");

      ll_assert_close (blocking, 1 - route->taking[route->source] / CALL_RATE, 1e-6);
      ll_assert_close (forward, route->forward, 1e-6);
      ll_assert_close (forward + mesh_route_value (block, route->source, route->target, "backward_blocking"),
                       blocking, 1e-12);
    }
  g_assert_true (ll_test_has_notice (block->notices, "overstates"));
}

/* With no delay, the paper's backward blocking is just the chance that the first link is full. Here that is
 * far below what a subtraction from 1 could show. */
static void
test_tiny_backward_blocking (void)
{
  g_autoptr (LlStudy) study = mesh_line ("dir", 3, "'wavelengths': 64, 'load': 8, 'link_delay': 0");
  g_autoptr (LlBlock) block = NULL;

  mesh_add_demand (study, 0, 2, 1.0);
  block = ll_test_solve (study, "published", 0);
  ll_assert_close (ll_test_value (block, "all", "backward_blocking"), mesh_erlang_b (8, 64), 1e-6);
}

static void
test_demand_with_no_path (void)
{
  g_autoptr (LlStudy) study = mesh_line ("dir", 2, "'load': 4");

  ll_network_link (study->network, 0)->directed = TRUE;
  mesh_add_demand (study, 1, 0, 1.0);
  for (const LlMethod *method = study->model->methods; method->name != NULL; method++)
    {
      g_autoptr (LlBlock) block = ll_test_solve (study, method->name, 1000);

      g_assert_cmpfloat (ll_test_value (block, "all", "forward_blocking"), ==, 1.0);
      g_assert_cmpfloat (mesh_route_value (block, 1, 0, "forward_blocking"), ==, 1.0);
      g_assert_cmpfloat (mesh_route_value (block, 1, 0, "backward_blocking"), ==, 0.0);
    }
}

static void
test_threads (void)
{
  g_autoptr (LlStudy) study = mesh_line ("dir", 20, "'wavelengths': 100, 'load': 200, 'link_delay': 0.001");

  mesh_assert_same_on_threads (study, "published");
}

static void
test_whole_range (void)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (3);

  for (guint trial = 0; trial < (g_test_thorough () ? 5000 : 200); trial++)
    {
      g_autoptr (LlStudy) study = mesh_random_study ("dir", random);
      g_autoptr (LlBlock) block = NULL;
      g_autoptr (GError) error = NULL;

      mesh_set (study, "wavelengths", round (mesh_draw (random, 1, trial % 10 == 0 ? 1024 : 40)));
      mesh_set (study, "load", mesh_draw (random, trial % 4 == 0 ? 5e-324 : 0.1, 1e9));
      mesh_set (study, "holding_time", mesh_draw (random, trial % 7 == 0 ? 5e-324 : 1e-4, 1e9));
      if (trial % 3 == 0)
        mesh_set (study, "link_delay", trial % 9 == 0 ? 0.0 : mesh_draw (random, 1e-9, 1e6));
      block = ll_test_try (study, "published", 0, &error);
      if (block == NULL && strstr (error->message, "is too short") != NULL)
        continue;
      g_assert_no_error (error);
      g_assert_nonnull (block);
      mesh_assert_probabilities (block);
    }
}

int
main (int argc, char **argv)
{
  ll_test_init (&argc, &argv);
  g_test_add_func ("/dir/published/one-link-is-erlang-b", test_one_link_is_erlang_b);
  g_test_add_func ("/dir/published/plain-equations", test_plain_equations);
  g_test_add_func ("/dir/published/tiny-backward-blocking", test_tiny_backward_blocking);
  g_test_add_func ("/dir/published/demand-with-no-path", test_demand_with_no_path);
  g_test_add_func ("/dir/published/threads", test_threads);
  g_test_add_func ("/dir/published/whole-range", test_whole_range);
  return g_test_run ();
}
