/* Demands as a spreadsheet holds them: a square matrix, or rows of source, target and weight. */
#pragma once

#include "core/base/ll-notices.h"
#include "core/formats/import/ll-columns.h"
#include "core/study/ll-study.h"

/* A new list of LlDemand. Nodes go by id or by label. @unit may be NULL. An error starts with @name. */
GArray *ll_traffic_csv_read (GBytes *bytes, const char *name, const LlNetwork *network, LlAmountUnit *unit,
                             LlNotices *notices, GError **error);

/* Rows of source, target and weight x @scale, under a header whose third cell is @unit. */
char *ll_traffic_csv_write (const LlNetwork *network, const GArray *demands, double scale, const char *unit);
