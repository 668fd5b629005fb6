/* The open study as the window's parts see it: its history, its results and what is selected.
 *
 * Signals, none with arguments but the last:
 *   changed            the study is another snapshot: after an edit, an undo or a replacement
 *   replaced           another study was opened; it comes just before `changed`
 *   results-changed
 *   selection-changed
 *   message (text)     something to tell the user in passing
 */
#pragma once

#include "core/run/ll-results.h"
#include "ui/state/ll-overlay.h"

#define LL_TYPE_DOCUMENT (ll_document_get_type ())
G_DECLARE_FINAL_TYPE (LlDocument, ll_document, LL, DOCUMENT, GObject)

/* With an empty study. */
LlDocument *ll_document_new (void);

/* Borrowed until the next change; ll_study_ref keeps it. */
const LlStudy *ll_document_get_study (LlDocument *self);

/* Starts a new history with @study, which it takes, and with @results or NULL. */
void ll_document_replace (LlDocument *self, LlStudy *study, const LlResults *results);

/* To edit: change an ll_study_copy of the study, and commit it. This takes @edited, and ignores one that
 * changes nothing. @action names the step for Undo, as in "Move Nodes". */
void ll_document_commit (LlDocument *self, LlStudy *edited, const char *action);

/* As ll_document_commit, but quick repeats with the same @source, such as a held spin button, are one step.
 */
void ll_document_commit_repeating (LlDocument *self, LlStudy *edited, const char *action,
                                   gconstpointer source);

/* All commits between these are one step, or none if the gesture is cancelled. */
void ll_document_begin_gesture (LlDocument *self);
void ll_document_end_gesture (LlDocument *self);
void ll_document_cancel_gesture (LlDocument *self);

/* The step's name, or NULL if there is none. */
const char *ll_document_get_undo_action (LlDocument *self);
const char *ll_document_get_redo_action (LlDocument *self);
void ll_document_undo (LlDocument *self);
void ll_document_redo (LlDocument *self);

/* NULL while there are none for the study's model. An edit marks those that it outdates as stale before
 * `changed` is emitted. */
const LlResults *ll_document_get_results (LlDocument *self);
void ll_document_set_results (LlDocument *self, const LlResults *results);

/* The same, but there even when only its shelf has results. The document keeps the shelf through every
 * change.
 */
const LlResults *ll_document_get_results_to_save (LlDocument *self);

/* Its offers lapse when another study is opened, and its routes when the network is edited. */
LlOverlay *ll_document_get_overlay (LlDocument *self);

/* Positions, as sorted arrays of guint. They follow their nodes and links through edits and undo. */
const GArray *ll_document_get_selected_nodes (LlDocument *self);
const GArray *ll_document_get_selected_links (LlDocument *self);

/* Copies the lists; either may be NULL. It deselects the demand. */
void ll_document_select (LlDocument *self, const GArray *nodes, const GArray *links);

/* A demand goes by its ends, since it need not be listed. Selecting one deselects nodes and links. */
gboolean ll_document_get_selected_demand (LlDocument *self, guint *source, guint *target);
void ll_document_select_demand (LlDocument *self, guint source, guint target);

/* Plain text. The second joins the notices in one message, if there are any. */
void ll_document_tell (LlDocument *self, const char *text);
void ll_document_tell_notices (LlDocument *self, const LlNotices *notices);
