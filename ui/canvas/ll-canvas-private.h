/* What the canvas's parts and its tools share. Points are on the screen unless their name says otherwise. */
#pragma once

#include "core/study/ll-edit.h"
#include "ui/canvas/ll-canvas.h"
#include "ui/canvas/ll-tool.h"
#include "ui/compat/ll-compat.h"
#include "ui/figure/map/ll-map.h"

#define LL_NO_HIT ((LlHit){ LL_HIT_NOTHING, LL_NONE })

/* The map as it was last drawn. */
typedef struct
{
  cairo_surface_t *surface;
  LlViewport viewport;
  const LlTheme *theme;
  int scale_factor;
  gboolean valid;      /* only the viewport can have changed since */
  gboolean slow;       /* too slow to draw again within a frame */
  guint redraw_source; /* while the image stands in for another view */
} LlFrame;

struct _LlCanvas
{
  GtkWidget parent;

  LlDocument *document;
  LlMap *map;
  GSimpleActionGroup *actions;
  LlTool *tools[LL_N_TOOLS];
  LlTool *tool;
  char *hint;

  LlViewport viewport;
  gboolean keep_fitted; /* the user has not panned, zoomed or drawn since the last fit */
  gboolean fit_pending; /* until the button is let go */
  gboolean revealing;   /* the selection, until the next frame, since the inspector may yet take some room */
  double fitted_legend; /* the legend's height at that fit */
  gboolean snap;
  gboolean moving; /* nodes are being dragged */
  LlFrame frame;

  LlPoint pointer; /* NAN while it is elsewhere */
  LlHit hover;
  LlHit cursor;         /* where the keyboard is */
  guint pivot;          /* the node whose links the keyboard steps through, or LL_NONE */
  gboolean by_keyboard; /* the last input was a key, so the cursor shows */
  gboolean told_of_lengths;

  GtkWidget *popover; /* the last menu or prompt */
  LlPoint menu_point; /* where the menu was opened; NAN once the pointer is back */
  GCancellable *arranging;
};

static inline GArray *
ll_positions_new (void)
{
  return g_array_new (FALSE, FALSE, sizeof (guint));
}

static inline LlPoint
ll_canvas_node_point (LlCanvas *self, guint node)
{
  return ll_map_node_on_screen (self->map, &self->viewport, node);
}

static inline gboolean
ll_canvas_is_editable (LlCanvas *self)
{
  return self->map->study->model->uses_network && !ll_map_has_picture (self->map);
}

/* ll-canvas.c */
void ll_canvas_set_tool (LlCanvas *self, const char *name);
void ll_canvas_refresh (LlCanvas *self); /* after a change to what a tool draws or hints */
void ll_canvas_set_cursor (LlCanvas *self, LlHit hit);
void ll_canvas_show_popover (LlCanvas *self, GtkWidget *popover, LlPoint at);
gboolean ll_canvas_cancel (LlCanvas *self); /* FALSE if nothing was under way */

/* ll-canvas-view.c */
void ll_canvas_add_navigation (LlCanvas *self);
void ll_canvas_resize_view (LlCanvas *self, double width, double height);
void ll_canvas_follow_network (LlCanvas *self);
void ll_canvas_pan (LlCanvas *self, LlPoint by);
void ll_canvas_zoom (LlCanvas *self, double factor, LlPoint about);
void ll_canvas_reveal (LlCanvas *self, LlPoint point);
void ll_canvas_reveal_selection (LlCanvas *self);
LlPoint ll_canvas_centre (LlCanvas *self);
LlPoint ll_canvas_hit_point (LlCanvas *self, LlHit hit);
double ll_canvas_grid_step (LlCanvas *self);                    /* in drawing units */
LlPoint ll_canvas_snap (LlCanvas *self, LlPoint drawing_point); /* if snapping is on */

/* ll-canvas-paint.c */
void ll_canvas_paint (LlCanvas *self, cairo_t *cr);
void ll_canvas_invalidate (LlCanvas *self); /* after a change to what the map draws */
void ll_canvas_recolour (LlCanvas *self);   /* the same, but it waits for a pan or a zoom to end */
void ll_canvas_ring_node (LlCanvas *self, cairo_t *cr, guint node);
void ll_canvas_draw_line (LlCanvas *self, cairo_t *cr, LlPoint from, LlPoint to, gboolean dashed);
void ll_frame_clear (LlFrame *frame);

/* ll-canvas-select.c */
gboolean ll_canvas_is_selected (LlCanvas *self, LlHit hit);
void ll_canvas_select_only (LlCanvas *self, LlHit hit);
void ll_canvas_set_selected (LlCanvas *self, LlHit hit, gboolean selected);
void ll_canvas_select_box (LlCanvas *self, LlBox box, gboolean add);
void ll_canvas_select_all (LlCanvas *self);

/* ll-canvas-edit.c. An edit starts from a copy of the study in which every node has its place stored. */
LlStudy *ll_canvas_begin_edit (LlCanvas *self);
void ll_canvas_commit (LlCanvas *self, LlStudy *edited, const char *action);
gboolean ll_canvas_check_room (LlCanvas *self, guint more_nodes, guint more_links);
void ll_canvas_add_node (LlCanvas *self, LlPoint at, guint linked_from, gboolean directed);
void ll_canvas_add_node_nearby (LlCanvas *self);
void ll_canvas_add_link (LlCanvas *self, guint source, guint target, gboolean directed);
void ll_canvas_move_selection (LlCanvas *self, LlPoint drawing_offset, gboolean repeating);
guint ll_canvas_count_stretched_links (LlCanvas *self); /* whose length changes if the selection moves */
void ll_canvas_delete_selection (LlCanvas *self);
void ll_canvas_set_direction (LlCanvas *self, gboolean directed, gboolean reversed);
void ll_canvas_set_fibres (LlCanvas *self, guint times_present, int plus);

/* ll-canvas-prompt.c */
void ll_canvas_prompt_name (LlCanvas *self, guint node);
void ll_canvas_prompt_fibres (LlCanvas *self);
gboolean ll_canvas_takes_length (LlCanvas *self); /* links are selected, or one was just drawn */
void ll_canvas_prompt_length (LlCanvas *self, const char *typed); /* which begins it, unless it is NULL */

/* ll-canvas-clipboard.c */
void ll_canvas_copy (LlCanvas *self);
void ll_canvas_paste (LlCanvas *self);
void ll_canvas_duplicate (LlCanvas *self);

/* ll-canvas-arrange.c */
void ll_canvas_arrange (LlCanvas *self);
gboolean ll_canvas_stop_arranging (LlCanvas *self);

/* ll-canvas-actions.c */
void ll_canvas_add_actions (LlCanvas *self);
void ll_canvas_update_actions (LlCanvas *self);

/* ll-canvas-keys.c */
void ll_canvas_add_keys (LlCanvas *self);
const char *ll_canvas_find_shortcut (const char *action); /* NULL if there is none */

/* ll-canvas-menu.c */
void ll_canvas_show_menu (LlCanvas *self, LlHit hit, LlPoint at);
