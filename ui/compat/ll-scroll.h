/* What scrolling does to a view that zooms and pans. */
#pragma once

#include <gtk/gtk.h>

typedef struct
{
  gboolean zooms;
  double factor;       /* if it zooms */
  double across, down; /* otherwise: the pixels that the content moves */
} LlScroll;

/* From a "scroll" signal. A wheel zooms and two fingers pan. With Ctrl both zoom, and with Shift both pan. */
LlScroll ll_scroll_read (GtkEventControllerScroll *scroll, double across, double down);
