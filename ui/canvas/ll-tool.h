/* A tool is what the main button and the Enter key do on the canvas. Each has its own gesture controller. */
#pragma once

#include "core/layout/ll-geometry.h"
#include "ui/canvas/ll-canvas.h"

#define LL_N_TOOLS 6

typedef struct _LlTool LlTool;

/* Any function may be NULL. */
typedef struct
{
  const char *name;   /* the target of the action canvas.tool */
  const char *cursor; /* a CSS cursor name */
  gsize size;         /* of a struct that starts with an LlTool */
  gboolean selects;   /* the arrow keys select, as well as moving the cursor */

  void (*press) (LlTool *tool);
  void (*drag) (LlTool *tool);
  void (*release) (LlTool *tool);

  /* Enter, or with @space the space bar, on the canvas's cursor. */
  void (*confirm) (LlTool *tool, gboolean space);
  void (*step_back) (LlTool *tool); /* Backspace */

  /* Drops what is under way, and says whether anything was. */
  gboolean (*cancel) (LlTool *tool);

  void (*draw) (LlTool *tool, cairo_t *cr);
  char *(*hint) (LlTool *tool);
} LlToolType;

struct _LlTool
{
  const LlToolType *type;
  LlCanvas *canvas;
  GtkGesture *gesture;

  LlPoint start, point; /* of the press, and of the pointer now */
  gboolean shift;       /* Shift or Ctrl is held */
  gboolean pressed;
  gboolean dragged; /* farther than a hand shakes */
  gboolean second;  /* this press is the second of a double click */
  guint32 click_time;
};

extern const LlToolType ll_select_tool, ll_pan_tool, ll_node_tool, ll_link_tool, ll_route_tool,
    ll_record_tool;

/* It starts switched off. */
LlTool *ll_tool_new (const LlToolType *type, LlCanvas *canvas);
void ll_tool_free (LlTool *tool);
void ll_tool_set_active (LlTool *tool, gboolean active);

/* Also ignores the rest of a drag. */
gboolean ll_tool_cancel (LlTool *tool);
