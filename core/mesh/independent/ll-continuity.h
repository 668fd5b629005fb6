/* Wavelength continuity over independent links, after Birman: from the law of each link's usable wavelengths
 * to each route's blocking and to the traffic that each link is offered. */
#pragma once

#include "core/mesh/ll-mesh.h"

/* The routes that ll_continuity_get_offered counts at a link. */
typedef enum
{
  LL_CONTINUITY_ALL_ROUTES,
  LL_CONTINUITY_ENDING_ROUTES,
} LlContinuityScope;

typedef struct _LlContinuity LlContinuity;

/* @other_bytes is what the caller will need as well, so that one refusal states the whole. */
LlContinuity *ll_continuity_new (const LlMesh *mesh, LlContinuityScope scope, double other_bytes,
                                 const LlContext *context, GError **error);
void ll_continuity_free (LlContinuity *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (LlContinuity, ll_continuity_free)

/* For the caller to fill: the chance of each number of usable wavelengths on @link, from 0 to all. */
double *ll_continuity_get_law (LlContinuity *self, guint link);

/* From the start of one link's law to that of the next. */
gsize ll_continuity_get_stride (LlContinuity *self);

/* Writes each route's chance of finding no wavelength to @blocked, and of finding one to @open, which may be
 * NULL. The results do not depend on the number of threads. It returns early when cancelled. */
void ll_continuity_update (LlContinuity *self, double *blocked, double *open);

/* The same, without what the links are offered, in about a third of the time. */
void ll_continuity_find_blocking (LlContinuity *self, double *blocked, double *open);

/* After an update, for each number of usable wavelengths on @link: the share of the network's load that comes
 * to the link and finds a wavelength along its whole route. */
const double *ll_continuity_get_offered (LlContinuity *self, guint link);
