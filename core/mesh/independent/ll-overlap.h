/* How uniformly random sets of wavelengths overlap.
 *
 * A *law* gives the chance, or the load, of each size of a set, from 0 to all the wavelengths. It is an array
 * of `stride` numbers from ll_overlap_new_laws, with zeros after the last size. Every sum here has positive
 * terms only, so small results keep their digits. */
#pragma once

#include <glib.h>

typedef struct
{
  guint wavelengths;
  gsize stride;

  /* Private. */
  double *sizes;       /* 0, 1, 2... */
  double *miss, *meet; /* row i, column k: the chance that sets of those sizes share none, or some */
} LlOverlap;

LlOverlap *ll_overlap_new (guint wavelengths);
void ll_overlap_free (LlOverlap *overlap);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (LlOverlap, ll_overlap_free)

/* @count laws in a row, all zero. Free them with g_aligned_free. */
double *ll_overlap_new_laws (const LlOverlap *overlap, gsize count);

/* Adds to @common the law of what two independent sets share. O(wavelengths^2). */
void ll_overlap_add_common (const LlOverlap *overlap, const double *first, const double *second,
                            double *common);

/* Write, for each size of a second set, the chance that a set with @law shares none of it, or some of it.
 * O(wavelengths^2). */
void ll_overlap_miss (const LlOverlap *overlap, const double *law, double *chances);
void ll_overlap_meet (const LlOverlap *overlap, const double *law, double *chances);

/* The mean of @values under @law. */
double ll_overlap_mean (const LlOverlap *overlap, const double *law, const double *values);

/* Adds @weight x @law to @sum. */
void ll_overlap_add (const LlOverlap *overlap, double weight, const double *law, double *sum);
