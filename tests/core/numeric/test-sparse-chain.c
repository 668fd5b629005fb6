#include "core/numeric/ll-random.h"
#include "core/numeric/ll-sparse-chain.h"
#include "tests/support/ll-test.h"

/* Solves @chain and holds every probability to the logarithms of its weights. */
static void
assert_law (LlSparseChain *chain, const double *log_weights, guint n_states)
{
  g_autoptr (GError) error = NULL;
  g_autofree double *law = ll_sparse_chain_solve (chain, n_states, NULL, &error);
  double largest = -INFINITY, total = 0;

  g_assert_no_error (error);
  for (guint state = 0; state < n_states; state++)
    largest = MAX (largest, log_weights[state]);
  for (guint state = 0; state < n_states; state++)
    total += exp (log_weights[state] - largest);
  for (guint state = 0; state < n_states; state++)
    ll_assert_close (law[state], exp (log_weights[state] - largest) / total, 1e-9);
}

static void
test_by_hand (void)
{
  g_autoptr (LlSparseChain) chain = ll_sparse_chain_new ();

  assert_law (chain, (double[]){ 0 }, 1);

  /* A one-way ring stays in each state for 1 / rate. */
  ll_sparse_chain_add (chain, 0, 1, 1);
  ll_sparse_chain_add (chain, 1, 2, 1.5);
  ll_sparse_chain_add (chain, 1, 2, 0.5);
  ll_sparse_chain_add (chain, 2, 0, 1e200);
  ll_sparse_chain_add (chain, 2, 2, 7);
  ll_sparse_chain_add (chain, 2, 1, 0);
  assert_law (chain, (double[]){ 0, -log (2), -log (1e200) }, 3);
}

/* The empty state of this loss system has probability e^-20000. */
static void
test_long_line (void)
{
  const guint n_states = 20500;
  g_autoptr (LlSparseChain) chain = ll_sparse_chain_new ();
  g_autofree double *log_weights = g_new0 (double, n_states);

  for (guint busy = n_states - 1; busy > 0; busy--)
    {
      ll_sparse_chain_add (chain, busy - 1, busy, 20000);
      ll_sparse_chain_add (chain, busy, busy - 1, busy);
      log_weights[busy - 1] = log_weights[busy] + log (busy / 20000.0);
    }
  assert_law (chain, log_weights, n_states);
}

/* Independent digits, each counting round a ring or along a line, so that the law is a product. */
typedef struct
{
  const char *name;
  guint n_digits, base;
  double slowing; /* each digit's speed over that of the one before */
  double tilt;    /* the logarithm of the weight falls by this for each step of a digit */
  double barrier; /* and by up to this between two wells */
  double swirl;   /* a one-way flow round each three neighbouring values, over the two-way flow */
  gboolean large;
} Product;

static double
digit_log_weight (const Product *product, guint value)
{
  double wave = sin (G_PI * value / (product->base - 1));

  return -product->tilt * value - product->barrier * wave * wave;
}

/* Adds a flow from one value to another that is @strength times the least weight of @low .. @high. */
static void
add_flow (LlSparseChain *chain, const Product *product, guint state, guint stride, int step, guint low,
          guint high, double strength)
{
  double own = digit_log_weight (product, state / stride % product->base), least = own;

  for (guint value = low; value <= high; value++)
    least = MIN (least, digit_log_weight (product, value));
  ll_sparse_chain_add (chain, state, state + step * stride, strength * exp (least - own));
}

static void
add_digit_moves (LlSparseChain *chain, const Product *product, guint state, guint stride, double speed)
{
  guint value = state / stride % product->base;
  double swirl = speed * product->swirl;

  if (value > 0)
    add_flow (chain, product, state, stride, -1, value - 1, value, speed);
  if (value + 1 < product->base)
    add_flow (chain, product, state, stride, 1, value, value + 1, speed);
  if (value + 2 < product->base)
    add_flow (chain, product, state, stride, 1, value, value + 2, swirl);
  if (value > 0 && value + 1 < product->base)
    add_flow (chain, product, state, stride, 1, value - 1, value + 1, swirl);
  if (value > 1)
    add_flow (chain, product, state, stride, -2, value - 2, value, swirl);
}

static void
test_product (gconstpointer data)
{
  const Product *product = data;
  guint n_states = (guint) pow (product->base, product->n_digits);
  g_autoptr (LlSparseChain) chain = ll_sparse_chain_new ();
  g_autofree double *log_weights = g_new0 (double, n_states);

  for (guint state = 0; state < n_states; state++)
    for (guint digit = 0, stride = 1; digit < product->n_digits; digit++, stride *= product->base)
      {
        add_digit_moves (chain, product, state, stride, pow (product->slowing, digit));
        log_weights[state] += digit_log_weight (product, state / stride % product->base);
      }
  assert_law (chain, log_weights, n_states);
}

/* Gordon and Newell's ring of three queues: no move has a reverse. */
static void
test_ring_of_queues (void)
{
  const guint side = g_test_slow () ? 775 : 150, n_states = side * (side + 1) / 2;
  const double rates[] = { 1, 1.02, 30 };
  g_autoptr (LlSparseChain) chain = ll_sparse_chain_new ();
  g_autofree double *log_weights = g_new0 (double, n_states);

  /* `away` customers are not at the first queue, and `third` of them are at the third. */
  for (guint away = 0, state = 0; away < side; away++)
    for (guint third = 0; third <= away; third++, state++)
      {
        if (away + 1 < side)
          ll_sparse_chain_add (chain, state, state + away + 1, rates[0]);
        if (third < away)
          ll_sparse_chain_add (chain, state, state + 1, rates[1]);
        if (third > 0)
          ll_sparse_chain_add (chain, state, state - away - 1, rates[2]);
        log_weights[state] = -((away - third) * log (rates[1]) + third * log (rates[2]));
      }
  assert_law (chain, log_weights, n_states);
}

/* Any sum of flows round loops is balanced, so rate = flow / weight gives a chain with those weights. */
static void
test_random_loops (void)
{
  const guint n_states = 3000;
  LlRandom random;

  ll_random_init (&random, 1, 0);
  for (guint trial = 0; trial < (g_test_slow () ? 200U : 8U); trial++)
    {
      g_autoptr (LlSparseChain) chain = ll_sparse_chain_new ();
      g_autofree double *log_weights = g_new (double, n_states);
      double spread = 10.0 * (trial % 8);

      for (guint state = 0; state < n_states; state++)
        log_weights[state] = -100 * ll_random_uniform (&random);
      for (guint state = 1; state < n_states; state++)
        {
          guint loop[] = { state, ll_random_below (&random, state), ll_random_below (&random, n_states) };
          double log_flow = -spread * ll_random_uniform (&random);

          for (guint i = 0; i < 3; i++)
            ll_sparse_chain_add (chain, loop[i], loop[(i + 1) % 3], exp (log_flow - log_weights[loop[i]]));
        }
      assert_law (chain, log_weights, n_states);
    }
}

static void
assert_fails (LlSparseChain *chain, guint n_states, GCancellable *cancellable, GQuark domain, int code)
{
  g_autoptr (GError) error = NULL;

  g_assert_null (ll_sparse_chain_solve (chain, n_states, cancellable, &error));
  g_assert_error (error, domain, code);
}

static void
test_failures (void)
{
  g_autoptr (LlSparseChain) chain = ll_sparse_chain_new ();
  g_autoptr (GCancellable) cancellable = g_cancellable_new ();

  ll_sparse_chain_add (chain, 0, 1, 1);
  assert_fails (chain, 2, NULL, LL_ERROR, LL_ERROR_BAD_INPUT);
  ll_sparse_chain_add (chain, 1, 0, 1);
  assert_fails (chain, 3, NULL, LL_ERROR, LL_ERROR_BAD_INPUT);
  g_cancellable_cancel (cancellable);
  assert_fails (chain, 2, cancellable, G_IO_ERROR, G_IO_ERROR_CANCELLED);
  ll_sparse_chain_add (chain, 1, 0, INFINITY);
  assert_fails (chain, 2, NULL, LL_ERROR, LL_ERROR_BAD_INPUT);
}

static const Product products[] = {
  { "plane", 2, 100, 1, 0, 0, 1 },
  { "stiff", 3, 20, 1e-9, 0.3, 0, 2 },
  { "many-speeds", 8, 3, 1e-3, 1, 0, 5 },
  { "beyond-a-double", 2, 100, 0.1, 12, 0, 3 },
  { "deep-wells", 2, 100, 1, 0.02, 60, 1 },
  { "wells-beyond-a-double", 2, 100, 1e-6, 0.02, 900, 1 },
  { "large-plane", 2, 560, 1, 0.001, 0, 1, TRUE },
  { "large-tilted", 2, 560, 0.3, 2, 30, 1, TRUE },
  { "large-stiff", 3, 68, 1e-7, 0.5, 20, 2, TRUE },
  { "large-many-digits", 8, 5, 0.2, 3, 0, 2, TRUE },
};

int
main (int argc, char **argv)
{
  ll_test_init (&argc, &argv);
  g_test_add_func ("/sparse-chain/by-hand", test_by_hand);
  g_test_add_func ("/sparse-chain/long-line", test_long_line);
  g_test_add_func ("/sparse-chain/ring-of-queues", test_ring_of_queues);
  g_test_add_func ("/sparse-chain/random-loops", test_random_loops);
  g_test_add_func ("/sparse-chain/failures", test_failures);
  for (guint i = 0; i < G_N_ELEMENTS (products); i++)
    if (!products[i].large || g_test_slow ())
      {
        g_autofree char *path = g_strconcat ("/sparse-chain/product/", products[i].name, NULL);

        g_test_add_data_func (path, &products[i], test_product);
      }
  return g_test_run ();
}
