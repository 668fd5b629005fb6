/* Traffic as a spreadsheet holds it: a square matrix, or rows of source, target and amount. */
#pragma once

#include "core/traffic/ll-given-traffic.h"

/* @text is decoded. Nodes go by id or by label. */
LlGivenTraffic *ll_traffic_csv_read (const char *text, const LlNetwork *network, LlNotices *notices,
                                     GError **error);

/* Rows of source, target and weight x @scale, under a header whose third cell is @unit; then whatever else
 * the rows have. With @unit NULL, they are circuits. */
char *ll_traffic_csv_write (const LlNetwork *network, const GArray *demands, double scale, const char *unit);
