#include "ui/figure/map/ll-label-space.h"

#define CELL 3.0 /* pixels */

enum
{
  FREE,
  CROSSED,
  TAKEN,
};

struct _LlLabelSpace
{
  LlBox screen;
  LlPoint shift; /* keeps the cells with the drawing, so that labels hold still while it is panned */
  int columns, rows;
  guint8 *cells;
};

LlLabelSpace *
ll_label_space_new (const LlViewport *viewport, double height)
{
  LlLabelSpace *space = g_new (LlLabelSpace, 1);

  space->screen = (LlBox){ 0, 0, viewport->width, MAX (height, 0) };
  space->shift = (LlPoint){ CELL + fmod (viewport->origin.x * viewport->scale, CELL),
                            CELL + fmod (viewport->origin.y * viewport->scale, CELL) };
  space->columns = (int) (space->screen.right / CELL) + 4;
  space->rows = (int) (space->screen.bottom / CELL) + 4;
  space->cells = g_new0 (guint8, (gsize) space->columns * space->rows);
  return space;
}

void
ll_label_space_free (LlLabelSpace *space)
{
  g_free (space->cells);
  g_free (space);
}

static int
column_at (const LlLabelSpace *space, double x)
{
  return (int) CLAMP ((x + space->shift.x) / CELL, 0, space->columns - 1);
}

static int
row_at (const LlLabelSpace *space, double y)
{
  return (int) CLAMP ((y + space->shift.y) / CELL, 0, space->rows - 1);
}

void
ll_label_space_take_box (LlLabelSpace *space, LlBox box)
{
  for (int row = row_at (space, box.top); row <= row_at (space, box.bottom); row++)
    for (int column = column_at (space, box.left); column <= column_at (space, box.right); column++)
      space->cells[row * space->columns + column] = TAKEN;
}

void
ll_label_space_add_line (LlLabelSpace *space, LlPoint from, LlPoint to)
{
  guint n_steps;

  if (!ll_clip_segment (space->screen, &from, &to))
    return;
  n_steps = (guint) (ll_point_distance (from, to) / CELL * 1.5) + 1;
  for (guint step = 0; step <= n_steps; step++)
    {
      LlPoint at = ll_point_between (from, to, (double) step / n_steps);
      guint8 *cell = &space->cells[row_at (space, at.y) * space->columns + column_at (space, at.x)];

      *cell = MAX (*cell, CROSSED);
    }
}

double
ll_label_space_cost (const LlLabelSpace *space, LlBox box)
{
  guint n_cells = 0, n_crossed = 0;

  if (!ll_box_contains (space->screen, (LlPoint){ box.left, box.top })
      || !ll_box_contains (space->screen, (LlPoint){ box.right, box.bottom }))
    return INFINITY;
  for (int row = row_at (space, box.top); row <= row_at (space, box.bottom); row++)
    for (int column = column_at (space, box.left); column <= column_at (space, box.right); column++)
      {
        guint8 cell = space->cells[row * space->columns + column];

        if (cell == TAKEN)
          return INFINITY;
        n_cells++;
        n_crossed += cell == CROSSED;
      }
  return (double) n_crossed / MAX (n_cells, 1);
}

double
ll_label_space_find (const LlLabelSpace *space, LlPoint at, double distance, LlPoint size, LlBox *box)
{
  /* In order of preference: below, above, to either side, and the corners. */
  static const LlPoint sides[] = { { 0, 1 },  { 0, -1 }, { 1, 0 },   { -1, 0 },
                                   { 1, -1 }, { 1, 1 },  { -1, -1 }, { -1, 1 } };
  double least = INFINITY, clearance = distance + CELL;

  for (guint i = 0; i < G_N_ELEMENTS (sides) && least > 0; i++)
    {
      /* At a corner the label is clear of the node sideways, and so may be nearly level with it. */
      double rise = sides[i].x != 0 ? 0 : clearance;
      LlPoint centre = { at.x + sides[i].x * (clearance + size.x / 2),
                         at.y + sides[i].y * (rise + size.y / 2) };
      LlBox tried = { centre.x - size.x / 2, centre.y - size.y / 2, centre.x + size.x / 2,
                      centre.y + size.y / 2 };
      double cost = ll_label_space_cost (space, tried);

      if (cost < least)
        {
          least = cost;
          *box = tried;
        }
    }
  return least;
}
