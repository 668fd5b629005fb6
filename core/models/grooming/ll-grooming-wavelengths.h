/* Which wavelengths a design's lightpaths take on each link. A link has each once for each of its fibres. */
#pragma once

#include "core/models/grooming/ll-grooming-design.h"

typedef struct _LlWavelengthUse LlWavelengthUse;

/* Starts with the lightpaths that @design has now. It borrows @design. */
LlWavelengthUse *ll_wavelength_use_new (const LlDesign *design);
void ll_wavelength_use_free (LlWavelengthUse *use);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (LlWavelengthUse, ll_wavelength_use_free)

void ll_wavelength_use_take (LlWavelengthUse *use, const LlLightpath *lightpath);

/* The lowest wavelength from @lowest that is free all along @nodes. */
guint ll_wavelength_use_find_free (const LlWavelengthUse *use, const GArray *nodes, guint lowest);

/* Adds a notice if a wavelength is used on a link more often than it has fibres. */
void ll_wavelength_use_report_clashes (const LlWavelengthUse *use, LlNotices *notices);
