/* Shared by the traffic view, its sheet and its popovers. */
#pragma once

#include "core/traffic/ll-traffic-list.h"
#include "ui/panels/parts/ll-sheet.h"
#include "ui/panels/traffic/ll-traffic-editor.h"

G_DECLARE_FINAL_TYPE (LlTrafficView, ll_traffic_view, LL, TRAFFIC_VIEW, AdwBin)

struct _LlTrafficView
{
  AdwBin parent_instance;

  LlDocument *document;
  LlTrafficEditor *editor;

  LlTrafficUnit chosen_unit; /* see ll_traffic_view_get_unit */
  LlTrafficOrder order;
  guint sorted_column;
  gboolean descending;

  LlTrafficList *list; /* what the sheet shows, which can lag behind the document; or NULL */
  char *no_list;       /* why there is none */
  GCancellable *listing;
  gboolean list_again; /* something changed since the last listing began */
  gboolean selecting;  /* the document's selection is being set from here */

  GCancellable *reading; /* what was pasted or imported */
  double line_rate;      /* in Gbit/s: the last that such traffic was converted with */

  GtkWidget *tools, *filter, *unit_chooser, *spinner, *scrolled;
  LlSheet *sheet;
  GtkLabel *empty, *error_note, *summary;
};

/* Weights, whatever was chosen, for a model with no total load. */
LlTrafficUnit ll_traffic_view_get_unit (LlTrafficView *self);

void ll_traffic_view_list_again (LlTrafficView *self);

/* An LlTrafficReportFunc for the view. */
void ll_traffic_view_report (gpointer data, const GError *error);

/* Reads the demands in @file, or else in @text, and asks what unit they are in, and whether they replace the
 * list. */
void ll_traffic_view_take_in (LlTrafficView *self, GFile *file, const char *text);

/* Takes @amounts, of LlDemand, which were pasted under @heading, and asks what unit they are in. */
void ll_traffic_view_take_column (LlTrafficView *self, GArray *amounts, const char *heading);

/* Whether the list's blocking is that of the study as it is now. */
gboolean ll_traffic_view_is_current (LlTrafficView *self);

extern const LlSheetSource ll_traffic_sheet_source;
void ll_traffic_sheet_show_list (LlTrafficView *self);
void ll_traffic_sheet_show_selection (LlTrafficView *self);

void ll_traffic_view_add_pattern_button (LlTrafficView *self, GtkBox *box);
void ll_traffic_view_add_demand_button (LlTrafficView *self, GtkBox *box);
