/* Every path that a call may try, laid out for the simulation of policies. */
#pragma once

#include "core/models/otdm/ll-otdm.h"

/* Where the paths are padded, each repeats its last link up to a multiple of this many hops. */
#define LL_OTDM_HOP_GROUP 4

typedef struct
{
  guint first_hop, n_hops;
} LlOtdmPath;

/* Calls with the same paths to try: those of a route, or its pinned or its free ones. */
typedef struct
{
  guint first_path, n_paths; /* best first; none if there is no path */
} LlOtdmStream;

typedef struct
{
  guint n_streams, n_paths, n_links;
  LlOtdmStream *streams;
  guint *pairs;   /* by stream */
  double *shares; /* of the load, by stream */
  LlOtdmPath *paths;

  /* By hop. A stretch runs from a source or a converter to the next converter or the target. */
  guint *hops;          /* links */
  guint8 *ends_stretch; /* NULL if the mesh has no converters */

  LlMeshLink *links;  /* those on some path; without shares */
  guint *link_of_arc; /* LL_NONE for an arc that no call can hold */

  guint max_hops;
  gboolean has_alternates;
  gboolean slotted; /* some wavelength has more than one slot */
  gboolean padded;  /* there are neither slots nor converters, so taking a link twice does no harm */
} LlOtdmPaths;

LlOtdmPaths *ll_otdm_paths_new (const LlOtdm *otdm, LlContext *context, GError **error);
void ll_otdm_paths_free (LlOtdmPaths *paths);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (LlOtdmPaths, ll_otdm_paths_free)
