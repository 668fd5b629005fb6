/* A still picture of a network, laid out and drawn on another thread. */
#pragma once

#include "core/study/ll-study.h"

#include <gtk/gtk.h>

#define LL_TYPE_IMPORT_MAP (ll_import_map_get_type ())
G_DECLARE_FINAL_TYPE (LlImportMap, ll_import_map, LL, IMPORT_MAP, GtkDrawingArea)

/* @study may be NULL. */
void ll_import_map_show (LlImportMap *self, const LlStudy *study);
