/* The law of each link's usable wavelengths, from the rate at which calls take the link. */
#pragma once

#include "core/mesh/ll-mesh.h"

typedef struct _LlLinkLaws LlLinkLaws;

/* @slots gives each link's slots in a wavelength, and is borrowed. */
LlLinkLaws *ll_link_laws_new (const LlMesh *mesh, const guint *slots, const LlContext *context,
                              GError **error);
void ll_link_laws_free (LlLinkLaws *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (LlLinkLaws, ll_link_laws_free)

/* @log_rates has, for each link and each number of usable wavelengths from 1, the logarithm of the share of
 * the offered load that takes the link. Link n's law, from 0, starts at @laws + n x @stride. It returns early
 * when cancelled. */
void ll_link_laws_update (LlLinkLaws *self, const double *log_rates, double *laws, gsize stride,
                          double *utilization);
