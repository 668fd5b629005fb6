/* Changes that keep a study consistent. Each works on a study that is not yet shared.
 * Lists of nodes and links are GArrays of guint positions. */
#pragma once

#include "core/base/ll-notices.h"
#include "core/study/ll-study.h"

/* Appends a node with a fresh id and no position, and returns where it is. */
guint ll_edit_add_node (LlStudy *study);

/* Refuses a self-loop, and a link that exists. Opposite to a directed link, the new one is directed too. */
gboolean ll_edit_add_link (LlStudy *study, guint source, guint target, gboolean directed, GError **error);

/* Gives @link other ends, with the checks of ll_edit_add_link. Paths over it go as in ll_edit_delete. */
gboolean ll_edit_move_link (LlStudy *study, guint link, guint source, guint target, LlNotices *notices,
                            GError **error);

/* Leads @link, and a one-way link back, through @node, which has no links yet and lies at @share of the way
 * from the link's source. Both halves keep the equipment, their lengths and prices add up to the link's, and
 * every path over it follows. The second half is appended. */
void ll_edit_split_link (LlStudy *study, guint link, guint node, double share);

/* Removes nodes and links (either list may be NULL) with what uses them: a node's links, demands and circuits
 * go, a pinned route over a lost link is unpinned, and the models' records of paths over it go with the paths
 * that name them. The listed demands that are left keep their Erlangs, so the load falls.
 * @notices hears of each kind. */
void ll_edit_delete (LlStudy *study, const GArray *nodes, const GArray *links, LlNotices *notices);

/* Makes @link two-way, or one-way from @source, which is one of its ends. A two-way link absorbs its
 * opposite, which moves the links behind that one up. Paths over a lost direction go as in ll_edit_delete. */
void ll_edit_set_direction (LlStudy *study, guint link, gboolean directed, guint source, LlNotices *notices);

/* For two links that become one. 0 stands for all wavelengths. */
static inline guint
ll_fewer_wavelengths (guint a, guint b)
{
  return a == 0 || b == 0 ? a + b : MIN (a, b);
}

/* Of the given positions. */
guint ll_network_count_converters (const LlNetwork *network, const GArray *nodes);
guint ll_network_count_out_of_service (const LlNetwork *network, const GArray *links);

/* Both return the step's name, for Undo. */
const char *ll_edit_set_converters (LlStudy *study, const GArray *nodes, gboolean converter);
const char *ll_edit_set_out_of_service (LlStudy *study, const GArray *links, gboolean out_of_service);

/* Makes every link two-way. Opposite directed links become one, with the larger number of fibres and the
 * higher price. */
void ll_edit_make_two_way (LlStudy *study);

/* Adds the reverse of each listed demand or circuit whose reverse is not listed. Returns how many. The second
 * does so for one of the two lists. */
guint ll_edit_mirror_demands (LlStudy *study);
guint ll_edit_mirror_list (const LlStudy *study, GArray *demands);

/* The listed weights added up to @old_weight: scales each model's total load so that a weight stands for as
 * many Erlangs as before. A load cannot be 0, so with no traffic, before or now, it stays. */
void ll_edit_keep_erlangs (LlStudy *study, double old_weight, LlNotices *notices);

/* Writes out the implied demands, if the study lists none, so that they can be edited. */
gboolean ll_edit_list_demands (LlStudy *study, GError **error);

/* Pins the demands and circuits between the ends of @route to it, listing one if there is none. */
gboolean ll_edit_pin_route (LlStudy *study, const GArray *route, GError **error);
void ll_edit_unpin_route (LlStudy *study, guint source, guint target);

/* A new study of @nodes with the links, circuits and listed demands among them, and those demands' load: what
 * Copy takes. */
LlStudy *ll_edit_extract (const LlStudy *study, const GArray *nodes);

/* Appends the nodes, links and circuits of @part, with fresh ids where they clash, and its demands if both
 * studies list them or @study is empty. All demands keep their Erlangs. Prices in another currency are left
 * out, which @notices hears of. Returns the position of the first new node. */
guint ll_edit_insert (LlStudy *study, const LlStudy *part, LlNotices *notices);

/* Swaps in another network, which it takes. Demands become uniform, and the circuits and the models' paths
 * go. */
void ll_edit_replace_network (LlStudy *study, LlNetwork *network, LlNotices *notices);
