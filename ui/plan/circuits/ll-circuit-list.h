/* The circuits of a placing in a table, those that do not fit first. Signal `chosen`: the user moved to
 * another row. */
#pragma once

#include "core/mesh/circuits/ll-placing.h"

#include <adwaita.h>

#define LL_TYPE_CIRCUIT_LIST (ll_circuit_list_get_type ())
G_DECLARE_FINAL_TYPE (LlCircuitList, ll_circuit_list, LL, CIRCUIT_LIST, AdwBin)

/* Keeps a reference to @placing, which may be NULL. The chosen circuit stays if there is still one of its
 * number. */
void ll_circuit_list_set_placing (LlCircuitList *self, const LlPlacing *placing);

/* Its position in the placing, or LL_NONE. */
guint ll_circuit_list_get_chosen (LlCircuitList *self);
