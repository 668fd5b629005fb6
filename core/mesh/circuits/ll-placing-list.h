/* A placing as a list, for whoever installs the circuits. Circuits, wavelengths and fibres count from 1. */
#pragma once

#include "core/base/ll-text-table.h"
#include "core/mesh/circuits/ll-placing.h"

/* Both name the sites as the map does. With @by_link there is a row for each link of each circuit, and
 * otherwise one for each circuit. The CSV's columns are the same in every study and language; the table
 * leaves out those that would say nothing. */
char *ll_placing_to_csv (const LlPlacing *placing, gboolean by_link);
LlTextTable *ll_placing_tabulate (const LlPlacing *placing, gboolean by_link);

/* By the nodes' ids. */
char *ll_placing_to_json (const LlPlacing *placing);
