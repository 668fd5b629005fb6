/* Zooming and panning a chart by wheel, drag, fingers and keys. */
#pragma once

#include "ui/results/ll-chart-area.h"

#define LL_CHART_ZOOM_STEP 1.5

void ll_chart_add_gestures (LlChartArea *area);
