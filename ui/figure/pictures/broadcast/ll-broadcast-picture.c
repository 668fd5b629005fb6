#include "ui/figure/pictures/broadcast/ll-broadcast-scene.h"
#include "ui/figure/pictures/ll-picture.h"

#define MARGIN 12.0
#define GUTTER 20.0

static void
draw_placeholder (const LlBroadcastScene *scene, LlBroadcastBox box)
{
  g_autoptr (PangoLayout) layout = ll_text_layout_new (
      scene->cr, _ ("The schedule appears when the study is solved."), LL_BROADCAST_TITLE_SIZE, FALSE);

  pango_layout_set_width (layout, pango_units_from_double (box.width));
  ll_set_colour (scene->cr, scene->theme->faint_text, 1.0);
  ll_text_layout_draw (scene->cr, layout, box.x + box.width / 2.0, box.y + box.height / 2.0, 0.5, 0.5);
}

static void
draw (cairo_t *cr, double width, double height, const LlTheme *theme, const LlStudy *study,
      const LlBlock *block)
{
  g_autoptr (LlBroadcastOutline) outline =
      ll_broadcast_outline_read (block != NULL ? block->attachment : NULL);
  LlBroadcastScene scene = { cr, theme, 0, outline };
  LlBroadcastBox star = { MARGIN, MARGIN, fmin (0.32 * width, height - 80.0), height - 2.0 * MARGIN };
  LlBroadcastBox rest = star;

  rest.x = star.x + star.width + GUTTER;
  rest.width = width - 1.5 * MARGIN - rest.x;
  scene.n_nodes = outline != NULL
                      ? outline->star.n_nodes
                      : (guint) ll_study_get_number (study, ll_keys_find (study->model->keys, "nodes"));

  /* A pane being dragged shut can be far below the promised size. */
  if (star.width < 60.0 || star.height < 150.0)
    return;

  cairo_save (cr);
  ll_broadcast_draw_star (&scene, star);
  if (outline != NULL)
    ll_broadcast_draw_timetable (&scene, rest);
  else
    draw_placeholder (&scene, rest);
  cairo_restore (cr);
}

const LlPicture ll_broadcast_picture = { .draw = draw };
