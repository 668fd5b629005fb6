#include "core/plan/forecast/ll-shopping.h"

#include "core/base/ll-number.h"
#include "core/plan/forecast/ll-kit-search.h"

#define SEARCH_STREAM 1
#define MOST_WIDENINGS 30
#define WIDENING 0.004 /* of the channels, times the square of the round */
#define LIKELIEST 6    /* of many designs, those that a kit is tried on before its confirmation */
#define EASE_STEP 1.02 /* of the channels: the benefit of the doubt for cheaper kits */
#define MOST_EASE 1.065
#define CONVERTERS_EASE 1.4 /* at most, since they only make up for continuity */
#define DOUBT 3             /* times the target, that the guess for such a kit may be */
#define MISSES 2            /* at each ease */
#define MOST_SWAPS 12       /* of a fibre for converters that are tried in vain */
#define USUAL_TRIALS 15

struct _LlShopping
{
  LlExaminer examiner;
  LlKitSearch search;
  GPtrArray *approved; /* of LlKit, each cheaper than the one before */
  double ease;         /* at which the first was found */

  const LlWork *work;
  const char *doing;
  guint n_trials;
  GError *error; /* that ends the search */
};

typedef struct
{
  LlSketch *sketch;
  double guess;
} Case;

void
ll_shopping_free (LlShopping *shopping)
{
  g_ptr_array_unref (shopping->search.sketches);
  g_ptr_array_unref (shopping->search.refuted);
  g_ptr_array_unref (shopping->approved);
  g_clear_error (&shopping->error);
  g_free (shopping);
}

LlShopping *
ll_shopping_new (const LlExaminer *examiner, const GPtrArray *designs, const double *prices,
                 const LlKit *most, GError **error)
{
  g_autoptr (LlShopping) shopping = g_new0 (LlShopping, 1);

  shopping->examiner = ll_examiner_afresh (examiner, SEARCH_STREAM);
  shopping->search = (LlKitSearch){ g_ptr_array_new_with_free_func ((GDestroyNotify) ll_sketch_free),
                                    1,
                                    examiner->target,
                                    prices,
                                    most,
                                    g_ptr_array_new_with_free_func (g_free),
                                    .cancellable = examiner->work.cancellable };
  ll_random_init (&shopping->search.random, examiner->settings.seed, 0);
  shopping->approved = g_ptr_array_new_with_free_func (g_free);
  shopping->ease = 1;
  if (most != NULL)
    g_ptr_array_add (shopping->approved, ll_kit_copy (most));
  for (guint i = 0; i < designs->len; i++)
    {
      LlSketch *sketch = ll_sketch_new (designs->pdata[i], examiner->target, &examiner->work, error);

      if (sketch == NULL)
        return NULL;
      g_ptr_array_add (shopping->search.sketches, sketch);
      if (!ll_sketch_check_paths (sketch, error))
        return NULL;
    }
  return g_steal_pointer (&shopping);
}

const LlKit *
ll_shopping_get_best (const LlShopping *shopping)
{
  return shopping->approved->len > 0 ? shopping->approved->pdata[shopping->approved->len - 1] : NULL;
}

static int
compare_cases (gconstpointer left, gconstpointer right)
{
  const Case *a = left, *b = right;

  return (a->guess < b->guess) - (a->guess > b->guess);
}

/* Of Case, the likeliest to miss the target first. */
static GArray *
list_cases (const LlShopping *shopping, const LlKit *kit, double ease)
{
  const GPtrArray *sketches = shopping->search.sketches;
  GArray *cases = g_array_new (FALSE, FALSE, sizeof (Case));

  for (guint i = 0; i < sketches->len; i++)
    g_array_append_val (cases,
                        ((Case){ sketches->pdata[i], ll_sketch_guess (sketches->pdata[i], kit, ease) }));
  g_array_sort (cases, compare_cases);
  return cases;
}

static Case
find_worst (const LlShopping *shopping, const LlKit *kit, double ease)
{
  g_autoptr (GArray) cases = list_cases (shopping, kit, ease);

  return g_array_index (cases, Case, 0);
}

/* It is the top of the interval that must meet the target, so that is what a sketch should guess near it. */
static void
learn (LlShopping *shopping, LlSketch *sketch, const LlKit *kit, const LlFaring *faring)
{
  LlInterval seen = faring->blocking;
  double blocking = faring->verdict == LL_VERDICT_MISSED && seen.value > shopping->examiner.target
                        ? seen.value
                        : fmax (seen.value, seen.high);

  if (!(seen.value > 0) && !(ll_sketch_guess (sketch, kit, 1) > blocking))
    return;
  ll_sketch_fit (sketch, kit, blocking);
  for (guint i = 0; i < shopping->search.sketches->len; i++)
    ll_sketch_follow (shopping->search.sketches->pdata[i], sketch);
}

static gboolean
meets (LlShopping *shopping, LlSketch *sketch, const LlKit *kit)
{
  const LlExaminer *examiner = &shopping->examiner;
  g_autoptr (LlStudy) design = ll_kit_install (kit, ll_sketch_get_design (sketch));
  LlFaring faring;

  if (shopping->error != NULL
      || !ll_examine (examiner, design, LL_LOOK_HOPE, &faring, NULL, &shopping->error))
    return FALSE;

  if (faring.verdict == LL_VERDICT_TOO_CLOSE && faring.blocking.value == 0)
    return ll_bad_input (
        &shopping->error,
        _ ("The target is too small to be shown with %s arrivals. Allow the simulation more."),
        ll_number ((double) examiner->settings.max_arrivals).text);
  learn (shopping, sketch, kit, &faring);
  return faring.verdict == LL_VERDICT_MET;
}

/* A kit that will do, which must be cheaper than the best, becomes that. */
static gboolean
try_kit (LlShopping *shopping, const LlKit *kit)
{
  if (shopping->error != NULL || ll_kit_search_has_refuted (&shopping->search, kit))
    return FALSE;

  g_autoptr (GArray) cases = list_cases (shopping, kit, 1);
  gboolean met = TRUE;

  ll_work_report (shopping->work, 1 - exp (-(double) shopping->n_trials++ / USUAL_TRIALS), "%s",
                  shopping->doing);
  for (guint i = 0; met && i < MIN (cases->len, LIKELIEST); i++)
    met = meets (shopping, g_array_index (cases, Case, i).sketch, kit);
  g_ptr_array_add (met ? shopping->approved : shopping->search.refuted, ll_kit_copy (kit));

  /* A kit that the model refuses is one more that will not do, once there is one that does. */
  if (shopping->error != NULL && shopping->error->domain == LL_ERROR && shopping->approved->len > 0)
    g_clear_error (&shopping->error);
  return met;
}

static gboolean
goes_on (LlShopping *shopping)
{
  return shopping->error == NULL
         && !g_cancellable_set_error_if_cancelled (shopping->search.cancellable, &shopping->error);
}

static double
least_cost (const LlShopping *shopping)
{
  return ll_kit_cost (ll_shopping_get_best (shopping), shopping->search.prices);
}

/* The sketches know too little of circuits to give up on those. */
static gboolean
is_hopeless (const LlShopping *shopping, const LlKit *kit, double ease)
{
  double guess = find_worst (shopping, kit, ease).guess;

  return guess > DOUBT * shopping->search.target && guess <= 1;
}

/* Trusts the sketches less and less, until a kit will do. */
static void
find_any (LlShopping *shopping)
{
  g_autoptr (LlKit) kit = ll_kit_new (ll_sketch_get_design (shopping->search.sketches->pdata[0])->network);

  for (guint round = 0; kit != NULL && round < MOST_WIDENINGS && goes_on (shopping); round++)
    {
      shopping->ease = 1 / (1 + WIDENING * round * round);
      ll_kit_replace (&kit, ll_kit_search_run (&shopping->search, kit, shopping->ease));
      if (kit != NULL && try_kit (shopping, kit))
        return;
    }
  if (goes_on (shopping))
    ll_bad_input (&shopping->error, "%s",
                  kit == NULL ? _ ("It would take more fibres than a link can have.")
                              : _ ("Even many more fibres do not bring the blocking down to it."));
}

/* Trusts them more and more, and then gives them the benefit of the doubt. */
static void
find_cheaper (LlShopping *shopping)
{
  double ease = shopping->ease;

  for (guint misses = 0; ease < MOST_EASE && goes_on (shopping);)
    {
      g_autoptr (LlKit) kit = ll_kit_search_run (&shopping->search, ll_shopping_get_best (shopping), ease);

      if (kit == NULL || ll_kit_cost (kit, shopping->search.prices) >= least_cost (shopping))
        misses = MISSES;
      else if (is_hopeless (shopping, kit, 1))
        return;
      else if (!try_kit (shopping, kit))
        misses++;
      if (misses == MISSES)
        {
          ease = fmax (ease * EASE_STEP, sqrt (ease));
          misses = 0;
        }
    }
}

/* The items of the best, the dearest first, in a new array of guint. */
static GArray *
list_items (const LlShopping *shopping)
{
  const LlKit *kit = ll_shopping_get_best (shopping);
  const double *prices = shopping->search.prices;
  GArray *items = g_array_new (FALSE, FALSE, sizeof (guint));

  for (guint item = 0; item < kit->n_items; item++)
    {
      guint place = items->len;

      while (place > 0 && prices[g_array_index (items, guint, place - 1)] < prices[item])
        place--;
      if (kit->counts[item] > 0)
        g_array_insert_val (items, place, item);
    }
  return items;
}

/* The best with one less of @item; NULL if it has none, or there is no hope for that. */
static LlKit *
drop_from_best (const LlShopping *shopping, guint item, double ease)
{
  g_autoptr (LlKit) kit = ll_kit_copy (ll_shopping_get_best (shopping));

  if (kit->counts[item]-- == 0 || (item < kit->n_links && is_hopeless (shopping, kit, ease)))
    return NULL;
  return g_steal_pointer (&kit);
}

static void
drop_the_needless (LlShopping *shopping)
{
  g_autoptr (GArray) items = list_items (shopping);

  for (guint i = 0; i < items->len && goes_on (shopping);)
    {
      g_autoptr (LlKit) kit = drop_from_best (shopping, g_array_index (items, guint, i), EASE_STEP);

      if (kit == NULL || !try_kit (shopping, kit))
        i++;
    }
}

/* Tries @fibres with as many of the likeliest converters as keep it cheaper than the best. */
static gboolean
try_with_converters (LlShopping *shopping, const LlKit *fibres)
{
  g_autoptr (LlKit) kit = ll_kit_copy (fibres);
  LlSketch *sketch = find_worst (shopping, kit, 1).sketch;
  g_autoptr (GArray) ranked = ll_sketch_rank_converters (sketch);
  const LlKit *most = shopping->search.most;

  memset (kit->counts + kit->n_links, 0, (kit->n_items - kit->n_links) * sizeof (guint));
  for (guint i = 0; i < ranked->len; i++)
    {
      guint item = kit->n_links + g_array_index (ranked, guint, i);

      kit->counts[item] = most == NULL || most->counts[item] > 0;
      if (ll_kit_cost (kit, shopping->search.prices) >= least_cost (shopping))
        kit->counts[item] = 0;
    }
  return !ll_kit_covers (fibres, kit) && try_kit (shopping, kit);
}

static void
swap_for_converters (LlShopping *shopping)
{
  g_autoptr (GArray) items = list_items (shopping);
  g_autoptr (LlKit) none = ll_kit_new (ll_sketch_get_design (shopping->search.sketches->pdata[0])->network);

  if (try_with_converters (shopping, none))
    drop_the_needless (shopping);
  for (guint i = 0, misses = 0; i < items->len && misses < MOST_SWAPS && goes_on (shopping); i++)
    {
      guint item = g_array_index (items, guint, i);
      g_autoptr (LlKit) kit = item < none->n_links ? drop_from_best (shopping, item, CONVERTERS_EASE) : NULL;

      if (kit != NULL && try_with_converters (shopping, kit))
        drop_the_needless (shopping);
      else
        misses += kit != NULL;
    }
}

static gboolean
finish (LlShopping *shopping, GError **error)
{
  if (goes_on (shopping))
    return TRUE;
  g_propagate_error (error, g_steal_pointer (&shopping->error));
  return FALSE;
}

gboolean
ll_shopping_search (LlShopping *shopping, const LlWork *work, const char *doing, GError **error)
{
  shopping->work = work;
  shopping->doing = doing;
  ll_work_report (work, 0, "%s", doing);
  if (shopping->approved->len == 0)
    find_any (shopping);
  if (goes_on (shopping))
    {
      const LlKit *first = ll_shopping_get_best (shopping);
      gboolean sells_converters = !isnan (shopping->search.prices[first->n_links]);

      find_cheaper (shopping);
      drop_the_needless (shopping);
      if (sells_converters && ll_kit_count (ll_shopping_get_best (shopping)) > 0)
        swap_for_converters (shopping);
    }
  return finish (shopping, error);
}

gboolean
ll_shopping_refute (LlShopping *shopping, GError **error)
{
  LlKit *kit = g_ptr_array_steal_index (shopping->approved, shopping->approved->len - 1);
  g_autoptr (GArray) cases = list_cases (shopping, kit, 1);

  g_ptr_array_add (shopping->search.refuted, kit);

  /* The fault may lie with a design that its sketch made light of. */
  for (guint i = LIKELIEST; i < cases->len; i++)
    meets (shopping, g_array_index (cases, Case, i).sketch, kit);
  return finish (shopping, error);
}
