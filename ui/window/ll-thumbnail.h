/* A small map of a network, without words, drawn on another thread. */
#pragma once

#include "core/study/ll-study.h"

#include <gtk/gtk.h>

/* @study has two or more nodes. */
GtkWidget *ll_thumbnail_new (const LlStudy *study);
