/* Shared by the traffic view, its sheet and its forms. */
#pragma once

#include "core/traffic/ll-traffic-list.h"
#include "ui/panels/parts/ll-sheet.h"
#include "ui/panels/traffic/ll-traffic-editor.h"

G_DECLARE_FINAL_TYPE (LlTrafficView, ll_traffic_view, LL, TRAFFIC_VIEW, AdwBin)

/* The sheet's columns, in their order. There is one for each later year that is shown. */
typedef enum
{
  LL_TRAFFIC_SOURCE,
  LL_TRAFFIC_TARGET,
  LL_TRAFFIC_AMOUNT,
  LL_TRAFFIC_LATER_YEAR,
  LL_TRAFFIC_GROWTH,
  LL_TRAFFIC_BLOCKING,
  LL_TRAFFIC_SHARE,
} LlTrafficCell;

struct _LlTrafficView
{
  AdwBin parent_instance;

  LlDocument *document;
  LlTrafficEditor *editor;

  LlAmountUnit chosen_unit;            /* for calls; see ll_traffic_view_get_reading */
  guint n_wanted_years;                /* columns that were asked for, though no row may state them */
  guint n_years;                       /* those that are shown */
  gboolean wants_growth, shows_growth; /* likewise */
  LlTrafficCell sorted_by;
  gboolean descending;

  LlTrafficList *list; /* what the sheet shows, which can lag behind the document; or NULL */
  char *no_list;       /* why there is none */
  GCancellable *listing;
  gboolean list_again; /* something changed since the last listing began */
  gboolean selecting;  /* the document's selection is being set from here */

  /* The last row, which adds a demand. */
  guint new_ends[2];     /* as far as they are typed, and else LL_NONE */
  gboolean on_new_row;   /* the cursor stays on it as the list changes */
  gboolean new_row_used; /* the cursor's next move is back to its start */

  gboolean conversion_is_made; /* the study has had the change that the note tells of */

  GCancellable *reading; /* what was pasted or imported */

  GtkWidget *choices, *kinds, *tools, *filter, *unit_chooser, *pattern, *spinner, *scrolled, *own;
  GtkToggleButton *calls, *circuits;
  GtkBox *notes, *foot;
  GMenuModel *menu;
  LlSheet *sheet;
  GtkLabel *empty, *error_note, *conversion, *summary;
};

/* What a bare number in the list is: a share, whatever was chosen, for a model with no total load. */
LlTrafficReading ll_traffic_view_get_reading (LlTrafficView *self);

/* The same, for an edit. */
LlTrafficUnit ll_traffic_view_get_unit (LlTrafficView *self);

void ll_traffic_view_list_again (LlTrafficView *self);

/* An LlTrafficReportFunc for the view. */
void ll_traffic_view_report (gpointer data, const GError *error);

/* Whether the list's blocking is that of the study as it is now. */
gboolean ll_traffic_view_is_current (LlTrafficView *self);

/* ll-traffic-intake.c. Reads the traffic in @file, or else in @text, and asks what it is, and whether it
 * replaces the list. */
void ll_traffic_view_take_in (LlTrafficView *self, GFile *file, const char *text);

/* Asks the same of a column that was pasted under a heading. */
void ll_traffic_view_take_column (LlTrafficView *self, LlGivenTraffic *given);

/* ll-traffic-summary.c. The first is NULL with no rows, and the second with some. */
char *ll_traffic_view_summarise (LlTrafficView *self);
char *ll_traffic_view_explain_emptiness (LlTrafficView *self);

/* ll-traffic-sheet.c */
extern const LlSheetSource ll_traffic_sheet_source;
void ll_traffic_sheet_show_list (LlTrafficView *self);
void ll_traffic_sheet_show_selection (LlTrafficView *self);
void ll_traffic_sheet_go_to_new_row (LlTrafficView *self);
LlTrafficCell ll_traffic_sheet_cell (LlTrafficView *self, guint column);

/* The selected rows' pairs, as a new list of LlDemand. */
GArray *ll_traffic_sheet_list_selected (LlTrafficView *self);

/* ll-traffic-typing.c, for the sheet's source. */
gboolean ll_traffic_sheet_set_text (gpointer owner, guint row, guint column, const char *text,
                                    GError **error);
gboolean ll_traffic_sheet_paste (gpointer owner, guint row, guint column, const char *pasted, GError **error);

/* ll-traffic-pattern-form.c */
GtkWidget *ll_traffic_view_add_pattern_button (LlTrafficView *self, GtkBox *box);
