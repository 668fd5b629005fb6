/* For inner loops: vector code that is chosen at run time, and freedom from slow subnormal numbers. */
#pragma once

#include <glib.h>

#ifdef __x86_64__
#include <pmmintrin.h>
#endif

/* Builds a function, with what is inlined into it, for several processors. The loader picks one, which
 * happens too early for ThreadSanitizer. */
#if defined(__x86_64__) && defined(__GLIBC__) && !defined(__SANITIZE_THREAD__) && !defined(__clang__)
#define LL_VECTORISED __attribute__ ((target_clones ("avx512f", "fma", "default"), flatten))
#else
#define LL_VECTORISED
#endif

/* An aligned vector for such functions. One wider than the processor's would go through memory at every
 * step, which is many times slower. */
#define LL_LANES 4
typedef double LlLanes __attribute__ ((vector_size (LL_LANES * sizeof (double)), may_alias));

static inline double
ll_lanes_sum (const LlLanes *lanes)
{
  return ((*lanes)[0] + (*lanes)[2]) + ((*lanes)[1] + (*lanes)[3]);
}

static inline void
ll_add_scaled (double *restrict sum, double factor, const double *restrict values, gsize count)
{
  for (gsize i = 0; i < count; i++)
    sum[i] += factor * values[i];
}

/* While a g_auto (LlFlushing) is in scope, this thread takes numbers below 2e-308 as 0. */
typedef struct
{
  guint state;
} LlFlushing;

static inline LlFlushing
ll_flushing_begin (void)
{
  LlFlushing before = { 0 };

#ifdef __x86_64__
  before.state = _mm_getcsr ();
  _mm_setcsr (before.state | _MM_FLUSH_ZERO_ON | _MM_DENORMALS_ZERO_ON);
#endif
  return before;
}

/* It keeps the exception flags raised meanwhile, so that an underflow can still be seen. */
static inline void
ll_flushing_end (const LlFlushing *before)
{
#ifdef __x86_64__
  _mm_setcsr (before->state | (_mm_getcsr () & _MM_EXCEPT_MASK));
#endif
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (LlFlushing, ll_flushing_end)
