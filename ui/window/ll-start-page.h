/* What a window shows before it has a study: ways to begin, recent files and the examples. It uses the
 * actions win.new, win.open, win.open-uri and win.open-example. */
#pragma once

#include <adwaita.h>

#define LL_TYPE_START_PAGE (ll_start_page_get_type ())
G_DECLARE_FINAL_TYPE (LlStartPage, ll_start_page, LL, START_PAGE, AdwBin)
