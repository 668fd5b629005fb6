/* The chain takes every arrangement of the calls on the wavelengths as equally likely, and forgets where a
 * call came from. Each correction is the response of blocking to what that leaves out, worked out with mean
 * values in the *crowding*: the likeliest numbers of calls when the route is blocked. */
#include "core/mesh/chain/ll-route-correction.h"

#include "core/mesh/chain/ll-segments.h"

#define MAX_STEPS 24
#define LAST_STEP 1e-5     /* it leaves an error of about its square */
#define LEAST_CROWDING 0.1 /* of the busiest link, to start from */
#define MOST_ODDS 1e4      /* for each wavelength; lighter loads crowd a route in the same way */
#define MOST_WEIGHT 1e100
#define LONGEST_STEP 0.5  /* in a logarithm, so that no step can fill a link */
#define LEAST_USABLE 1e-6 /* wavelengths */
#define NEGLIGIBLE 1e-12
#define MOST_PRESSURE 1e6 /* beyond it, rounding would show in the correction */

/* Fitted to simulations of two-way calls on trees, hubs and real networks. */
#define RIVAL_PRESSURE_GAIN 2.0

typedef struct
{
  double weight, onward_weight; /* the crowding's factors on the calls that use the hop, and that go on */
  double arriving;              /* the weighted load of the calls on the hop, counting only hops so far */
  double busy, going_on;
  double per_usable, per_pool; /* 1 / the usable wavelengths, and 1 / those that no call takes onwards */
} Hop;

/* The wavelengths usable on some hops, given the numbers of calls. */
typedef struct
{
  double mean, dispersion; /* that is the variance over the mean */
} Usable;

typedef struct
{
  const LlRouteSketch *route;
  Hop *hops;
  Usable usable; /* on the whole route */
} Crowding;

gsize
ll_route_correction_scratch_bytes (guint max_hops)
{
  return max_hops * sizeof (Hop);
}

static double
share (double part, double whole)
{
  return whole > part ? part / whole : 1.0;
}

static void
weigh_calls (Crowding *crowding, double wavelengths)
{
  const LlRouteSketch *route = crowding->route;
  double carried = 0.0, carried_mean = 0.0, onward = 0.0;

  for (guint index = 0; index < route->n_hops; index++)
    {
      const LlHopMeans *means = &route->hops[index];
      Hop *hop = &crowding->hops[index];

      hop->arriving = hop->weight * (means->busy - carried_mean + carried);
      carried = hop->arriving * share (means->going_on, means->busy) * hop->onward_weight;
      carried_mean = means->going_on;
    }
  for (guint index = route->n_hops; index-- > 0;)
    {
      Hop *hop = &crowding->hops[index];
      double going_on = share (route->hops[index].going_on, route->hops[index].busy);
      double further = going_on * hop->onward_weight * onward, all = 1.0 - going_on + further;

      hop->busy = hop->arriving * all;
      hop->going_on = hop->arriving * further;
      hop->per_usable = 1.0 / MAX (wavelengths - hop->busy, LEAST_USABLE);
      hop->per_pool = 1.0 / MAX (wavelengths - hop->going_on, LEAST_USABLE);
      onward = hop->weight * all;
    }
}

/* Takes @usable on to @hop, by a hypergeometric draw from the pool. */
static inline void
extend (const Hop *hop, Usable *usable)
{
  double kept = hop[-1].per_pool / hop->per_usable;

  usable->dispersion = kept * usable->dispersion + (1.0 - usable->mean * hop[-1].per_pool) * (1.0 - kept);
  usable->mean *= kept;
}

static void
find_usable (Crowding *crowding)
{
  crowding->usable = (Usable){ 1.0 / crowding->hops[0].per_usable, 0.0 };
  for (guint index = 1; index < crowding->route->n_hops; index++)
    extend (&crowding->hops[index], &crowding->usable);
  crowding->usable.dispersion = CLAMP (crowding->usable.dispersion, NEGLIGIBLE, 1.0);
}

/* A call's *effect* is how far it lowers the logarithm of the route's usable wavelengths. Returns the
 * variance of the total effect of Poisson numbers of calls. */
static double
find_variance (const Crowding *crowding, double *largest_effect)
{
  const Hop *hop = crowding->hops;
  double effects = hop->busy * hop->per_usable, variance = effects * hop->per_usable;

  *largest_effect = hop->per_usable;
  for (hop++; hop < crowding->hops + crowding->route->n_hops; hop++)
    {
      double carried = hop[-1].going_on, fresh = hop->busy - carried;
      double more = hop->per_usable - hop[-1].per_pool;

      effects *= share (carried, hop[-1].busy);
      variance += (2.0 * effects + carried * more) * more + fresh * hop->per_usable * hop->per_usable;
      effects += carried * more + fresh * hop->per_usable;
      *largest_effect += more;
    }
  return variance;
}

/* Close to exp () for a short step, and cheaper. */
static inline double
growth (double step)
{
  return (2.0 + step) / (2.0 - step);
}

static void
start_crowding (Crowding *crowding)
{
  const LlRouteSketch *route = crowding->route;
  double busiest = LL_MESH_TINY, weight;

  for (guint index = 0; index < route->n_hops; index++)
    busiest = MAX (busiest, route->hops[index].busy);
  weight = CLAMP (LEAST_CROWDING * route->wavelengths / busiest, 1.0, MOST_WEIGHT);
  for (guint index = 0; index < route->n_hops; index++)
    crowding->hops[index] = (Hop){ .weight = weight, .onward_weight = 1.0 / weight };
}

/* Calls that leave no wavelength usable lie as they would if there were some more wavelengths, which on
 * average they left usable. That number is the odds. So this adds them, and tilts the calls by their effects,
 * in Newton steps, until just those are left. */
static void
crowd (Crowding *crowding)
{
  const LlRouteSketch *route = crowding->route;
  double added = CLAMP (route->odds, LEAST_USABLE, MOST_ODDS * route->wavelengths);

  start_crowding (crowding);
  for (guint step = 0; step < MAX_STEPS; step++)
    {
      double largest_effect, variance, length;

      weigh_calls (crowding, route->wavelengths + added);
      find_usable (crowding);
      variance = MAX (find_variance (crowding, &largest_effect), LL_MESH_TINY);
      length = CLAMP (log ((crowding->usable.mean + LL_MESH_TINY) / added), -LONGEST_STEP, LONGEST_STEP)
               / variance;
      length = CLAMP (length, -LONGEST_STEP / largest_effect, LONGEST_STEP / largest_effect);
      for (Hop *hop = crowding->hops; hop < crowding->hops + route->n_hops; hop++)
        {
          hop->weight *= growth (length * hop->per_usable);
          hop->onward_weight *= growth (-length * hop->per_pool);
        }
      if (fabs (length * largest_effect) < LAST_STEP)
        break;
    }
  weigh_calls (crowding, route->wavelengths);
  find_usable (crowding);
}

/* A wavelength of n slots fills as the nth power of the calls. */
static void
weigh_slots (Crowding *crowding)
{
  const LlRouteSketch *route = crowding->route;

  for (guint index = 0; index < route->n_hops; index++)
    {
      Hop *hop = &crowding->hops[index];
      guint slots = route->hops[index].slots,
            most = MAX (slots, route->hops[MIN (index + 1, route->n_hops - 1)].slots);

      if (most == 1)
        continue;
      hop->weight = pow (hop->weight, 1.0 / slots);
      hop->onward_weight = pow (hop->onward_weight, 1.0 / most);
    }
}

/* For calls that share three hops or more: the chain ends them at random, but they have their own lengths.
 * Blocking goes as the weighted load to the power of the number of calls. */
static double
correct_lengths (const Crowding *crowding)
{
  const LlRouteSketch *route = crowding->route;
  double actual = 0.0, chained = 0.0;

  for (guint first = 0; first < route->n_hops; first++)
    {
      double weight = 1.0, reaching = route->hops[first].load;

      if (route->hops[first].slots > 1)
        return 0.0;
      if (first > 0)
        reaching -= route->hops[first - 1].load_going_on;
      for (guint last = first; last < route->n_hops; last++)
        {
          double going_on = share (route->hops[last].load_going_on, route->hops[last].load);

          weight *= crowding->hops[last].weight;
          actual += route->parts[ll_part_index (first, last)] * weight;
          chained += reaching * (1.0 - going_on) * weight;
          reaching *= going_on;
          weight *= crowding->hops[last].onward_weight;
        }
    }
  return actual > 0.0 && chained > 0.0 ? MIN (actual, chained) * log (actual / chained) : 0.0;
}

/* Arrangements would be equally likely if calls came in proportion to the wavelengths usable for them. They
 * come at their own rate however few are left, so the route's usable wavelengths vary more. */
typedef struct
{
  double share;       /* of the rate at which they are taken, what does not fall with their number... */
  double persistence; /* ...or falls less: from 0 to 1, how closely those calls depend on just them */
} Pressure;

/* By the linear noise approximation, as a sum over the parts of the route. */
static Pressure
find_pressure (const Crowding *crowding)
{
  const LlRouteSketch *route = crowding->route;
  double variance = crowding->usable.mean * crowding->usable.dispersion;
  double noise = 0.0, direct = 0.0, by_numbers = 0.0, persistence = 0.0, relaxation, added;

  for (guint first = 0; first < route->n_hops; first++)
    {
      Usable part = { 1.0 / crowding->hops[first].per_usable, 0.0 };
      double weight = 1.0;

      for (guint last = first; last < route->n_hops; last++)
        {
          const Hop *hop = &crowding->hops[last];
          double load = route->parts[ll_part_index (first, last)], hit, lean;

          if (last > first)
            extend (hop, &part);
          weight = MIN (weight * hop->weight, MOST_WEIGHT);
          hit = share (crowding->usable.mean, part.mean); /* that such a call takes one of the route's */
          lean = hit * CLAMP (part.dispersion, 0.0, 1.0); /* the part of that which numbers do not explain */

          /* Calls come and go as usual at one end of the way to the crowding, and as crowded at the other. */
          load *= (1.0 + weight) / 2.0;
          noise += load * (hit * (1.0 - hit) + lean * lean);
          direct += load * lean * lean;
          by_numbers += 2.0 * load * lean * (hit - lean);
          persistence += load * lean * lean * (2.0 * hit - lean);
          weight *= hop->onward_weight;
        }
    }
  if (persistence < LL_MESH_TINY)
    return (Pressure){ 0.0, 1.0 };

  relaxation = noise / variance;
  added = direct / relaxation + by_numbers / (relaxation + 1.0);
  persistence = share (persistence, (direct + by_numbers) * crowding->usable.dispersion);
  return (Pressure){ added / (variance * crowding->usable.dispersion * persistence), persistence };
}

/* The chance of @count usable wavelengths over that of one fewer, in a binomial law. */
static double
binomial_ratio (Usable usable, guint count)
{
  return MAX (usable.mean - (1.0 - usable.dispersion) * (count - 1), 0.0) / (usable.dispersion * count);
}

/* Those that a pressing call has to pick from, in proportion, when the route has @count. */
static double
count_choices (Usable usable, Pressure pressure, guint count)
{
  return usable.mean + pressure.persistence * (count - usable.mean);
}

/* The usable wavelengths are a birth-death process. Under pressure each is taken faster when there are few,
 * and at the same rate on average. */
static double
correct_pressure (const Crowding *crowding)
{
  Usable usable = crowding->usable;
  Pressure pressure = find_pressure (crowding);
  double term = 1.0, total = 1.0, pressed_total = 1.0, taken = 0.0, pressed = 0.0;
  guint most = crowding->route->wavelengths;

  /* Where at most one is usable, its rate is the average and cannot change. That is so when one link has all
   * the route's calls, and the pressure is then huge. */
  if (pressure.share > MOST_PRESSURE && binomial_ratio (usable, 2) == 0.0)
    return 0.0;
  for (guint count = 1; count <= most && term > NEGLIGIBLE * total && total < 1e100; count++)
    {
      total += term *= binomial_ratio (usable, count);
      taken += term * count;
      pressed += term * count / count_choices (usable, pressure, count);
    }
  term = 1.0;
  for (guint count = 1; count <= most && term > NEGLIGIBLE * pressed_total && pressed_total < 1e100; count++)
    {
      double faster = pressure.share * (taken / (pressed * count_choices (usable, pressure, count)) - 1.0);

      /* A rate slows by division, so that it stays above 0. */
      term *= binomial_ratio (usable, count) * (faster > 0.0 ? 1.0 / (1.0 + faster) : 1.0 - faster);
      pressed_total += term;
    }
  return log (total / pressed_total);
}

/* For calls on neighbouring hops that cannot share a wavelength. Each such pair that chance would have put
 * together takes two wavelengths, so fewer are usable, and the chance of none rises as in a binomial law.
 * Such calls also choose among much the same wavelengths as the route's own, and so add to the @pressure. */
static double
correct_rivals (const Crowding *crowding, double pressure)
{
  double fewer = 0.0, apart;

  for (guint index = 0; index + 1 < crowding->route->n_hops; index++)
    {
      const Hop *hop = &crowding->hops[index];
      double first = 1.0 - share (hop->per_pool, hop->per_usable);
      double second = 1.0 - share (hop->per_pool, hop[1].per_usable);

      fewer += crowding->route->hops[index].apart * first * second;
    }
  apart = share (fewer, crowding->usable.dispersion);
  return apart * crowding->usable.mean + RIVAL_PRESSURE_GAIN * log1p (apart * MAX (pressure, 0.0));
}

double
ll_route_correction (const LlRouteSketch *route, gpointer scratch)
{
  Crowding crowding = { route, scratch };
  double pressure;

  crowd (&crowding);
  if (crowding.usable.mean < NEGLIGIBLE)
    return 0.0;
  weigh_slots (&crowding);
  pressure = correct_pressure (&crowding);
  return pressure + correct_lengths (&crowding) + correct_rivals (&crowding, pressure);
}
