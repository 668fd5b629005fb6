/* Makes changes to the traffic on another thread, one after the other, and commits each to the document. */
#pragma once

#include "core/traffic/ll-given-traffic.h"
#include "core/traffic/ll-traffic-pattern.h"
#include "ui/state/ll-document.h"

typedef struct _LlTrafficEditor LlTrafficEditor;

/* Hears when a change starts or ends, with the error if it failed. */
typedef void (*LlTrafficReportFunc) (gpointer data, const GError *error);

LlTrafficEditor *ll_traffic_editor_new (LlDocument *document, LlTrafficReportFunc report, gpointer data);
void ll_traffic_editor_free (LlTrafficEditor *self);

gboolean ll_traffic_editor_is_busy (const LlTrafficEditor *self);

/* Drops the changes that are not yet made. */
void ll_traffic_editor_cancel (LlTrafficEditor *self);

/* The lists, of LlDemand, are taken. Their nodes are those of @network; if the study's have changed by the
 * time that the change is made, it fails. */
void ll_traffic_editor_set (LlTrafficEditor *self, const LlNetwork *network, LlGivenTraffic *given,
                            const LlTrafficReading *reading);
void ll_traffic_editor_move (LlTrafficEditor *self, const LlNetwork *network, GArray *from_and_to,
                             LlTrafficUnit unit);
void ll_traffic_editor_change_kind (LlTrafficEditor *self, const LlNetwork *network, GArray *demands,
                                    LlTrafficUnit unit);
void ll_traffic_editor_remove (LlTrafficEditor *self, const LlNetwork *network, GArray *demands,
                               LlTrafficUnit unit);
void ll_traffic_editor_apply_pattern (LlTrafficEditor *self, const LlNetwork *network,
                                      const LlPattern *pattern);

void ll_traffic_editor_remove_all (LlTrafficEditor *self, LlTrafficUnit unit);
void ll_traffic_editor_mirror (LlTrafficEditor *self, LlTrafficUnit unit);

/* @values are a @year's amounts, or with 0 each pair's growth. */
void ll_traffic_editor_set_later (LlTrafficEditor *self, const LlNetwork *network, GArray *values,
                                  LlTrafficUnit unit, guint year);

/* As ll_traffic_editor_set, and tells what came of it. With @replace, the pairs that @given does not name go.
 */
void ll_traffic_editor_take (LlTrafficEditor *self, const LlNetwork *network, LlGivenTraffic *given,
                             const LlTrafficReading *reading, gboolean replace, const char *action);
void ll_traffic_editor_export (LlTrafficEditor *self, GFile *file, LlTrafficUnit unit);

/* Whether a position means the same node in both. */
gboolean ll_networks_have_same_nodes (const LlNetwork *a, const LlNetwork *b);
