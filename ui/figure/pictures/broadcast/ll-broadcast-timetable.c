/* One frame of the schedule: a row for each channel, with the sending node in each block, and below those a
 * row for each of the busiest lasers, which is where the tuning shows. */
#include "ui/figure/pictures/broadcast/ll-broadcast-scene.h"

#define MAX_LASERS 8
#define LASER_PITCH 20.0
#define MAX_CHANNEL_PITCH 48.0
#define SECTION_GAP 8.0
#define AXIS_HEIGHT 32.0
#define KEY_HEIGHT 16.0
#define NUMBER_COLUMN 20.0
#define TITLE_COLUMN 14.0
#define PALE 0.44 /* the strength of the other nodes' blocks */

typedef struct
{
  double top, pitch;
  guint count;
} Rows;

typedef struct
{
  const LlBroadcastScene *scene;
  const LlBroadcastOutline *outline;
  double left, width; /* of the frame */
  double slot_width;  /* of a service slot */
  Rows channels, lasers;
  guint followed;                /* the busiest node, whose blocks stand out */
  guint laser_nodes[MAX_LASERS]; /* in order of number */
} Timetable;

static gboolean
is_busier (const LlBroadcastOutline *outline, guint node, guint other)
{
  return outline->node_rates[node] > outline->node_rates[other]
         || (outline->node_rates[node] == outline->node_rates[other] && node < other);
}

static void
choose_lasers (Timetable *table)
{
  const LlBroadcastOutline *outline = table->outline;
  guint n_chosen = 0;

  for (guint node = 0; node < outline->star.n_nodes; node++)
    {
      guint rank = 0;

      for (guint other = 0; other < outline->star.n_nodes; other++)
        rank += is_busier (outline, other, node);
      if (rank == 0)
        table->followed = node;
      if (rank < table->lasers.count)
        table->laser_nodes[n_chosen++] = node;
    }
}

/* The channels have first call on the height; two lasers are always shown, and more if there is room. */
static Timetable
arrange (const LlBroadcastScene *scene, LlBroadcastBox box)
{
  const LlBroadcastStar *star = &scene->outline->star;
  double height = box.height - AXIS_HEIGHT - KEY_HEIGHT - SECTION_GAP;
  double laser_room =
      height - CLAMP (0.6 * height / star->n_channels, LASER_PITCH, MAX_CHANNEL_PITCH) * star->n_channels;
  guint most_lasers = MIN (MAX_LASERS, star->n_nodes);
  Timetable table = { .scene = scene, .outline = scene->outline };

  table.left = box.x + TITLE_COLUMN + NUMBER_COLUMN;
  table.width = box.x + box.width - table.left;
  table.slot_width = table.width / scene->outline->n_service_slots;

  table.lasers.count = (guint) fmin (most_lasers, fmax (2.0, laser_room / LASER_PITCH));
  table.lasers.pitch = fmin (LASER_PITCH, fmax (14.0, laser_room / table.lasers.count));
  height -= table.lasers.count * table.lasers.pitch;
  table.channels.count = star->n_channels;
  table.channels.pitch = fmin (MAX_CHANNEL_PITCH, height / star->n_channels);
  table.channels.top = box.y + (height - star->n_channels * table.channels.pitch) / 2.0;
  table.lasers.top = table.channels.top + star->n_channels * table.channels.pitch + SECTION_GAP;
  choose_lasers (&table);
  return table;
}

static LlBroadcastBox
row_box (const Timetable *table, const Rows *rows, guint row)
{
  double gap = rows->pitch > 6.0 ? fmin (3.0, 0.12 * rows->pitch) : 0.0;

  return (LlBroadcastBox){ table->left, rows->top + row * rows->pitch, table->width, rows->pitch - gap };
}

/* The one or two boxes of a stretch of time, which may run over the frame's end. */
static guint
cut_stretch (const Timetable *table, LlBroadcastBox row, guint start, guint length, LlBroadcastBox *pieces)
{
  guint n_slots = table->outline->n_service_slots;
  guint before_end = MIN (length, n_slots - start % n_slots);

  pieces[0] = pieces[1] = row;
  pieces[0].x += start % n_slots * table->slot_width;
  pieces[0].width = before_end * table->slot_width;
  pieces[1].width = (MIN (length, n_slots) - before_end) * table->slot_width;
  return length > before_end ? 2 : 1;
}

static void
fill_box (cairo_t *cr, LlBroadcastBox box, LlColour colour)
{
  ll_set_colour (cr, colour, 1.0);
  cairo_rectangle (cr, box.x, box.y, box.width, box.height);
  cairo_fill (cr);
}

/* Strokes on one grid for the whole picture, so that neighbouring boxes join up. */
static void
hatch_box (const LlBroadcastScene *scene, LlBroadcastBox box)
{
  cairo_t *cr = scene->cr;
  const double spacing = 4.0;
  int first = (int) floor ((box.x - box.height) / spacing), last = (int) ceil ((box.x + box.width) / spacing);

  if (box.width < spacing)
    {
      fill_box (cr, box, ll_broadcast_tint (scene, scene->theme->faint_text, 0.45));
      return;
    }
  cairo_save (cr);
  cairo_rectangle (cr, box.x, box.y, box.width, box.height);
  cairo_clip (cr);
  for (int line = first; line <= last; line++)
    {
      cairo_move_to (cr, line * spacing, box.y + box.height);
      cairo_rel_line_to (cr, box.height, -box.height);
    }
  ll_set_colour (cr, scene->theme->faint_text, 0.8);
  cairo_set_line_width (cr, 0.9);
  cairo_stroke (cr);
  cairo_restore (cr);
}

static void
draw_block (const Timetable *table, LlBroadcastBox row, const LlBroadcastBlock *block, double strength,
            guint number)
{
  const LlBroadcastScene *scene = table->scene;
  LlColour colour = ll_broadcast_tint (scene, ll_broadcast_channel_colour (scene, block->channel), strength);
  LlBroadcastBox pieces[2];
  guint n_pieces = cut_stretch (table, row, block->start, block->length, pieces);

  for (guint i = 0; i < n_pieces; i++)
    {
      LlBroadcastBox box = pieces[i];
      double size = fmin (fmin (LL_BROADCAST_TEXT_SIZE, box.height - 2.0),
                          (box.width - 1.5) / (number > 9 ? 1.25 : 1.0));

      /* A hairline parts wide blocks, and a block too thin to see is widened. */
      box.width = box.width > 4.0 ? box.width - 1.0 : fmax (box.width, strength == 1.0 ? 1.2 : 0.3);
      fill_box (scene->cr, box, colour);
      if (size >= 7.5)
        ll_broadcast_draw_number (scene, number, size, colour, box.x + box.width / 2.0,
                                  box.y + box.height / 2.0);
    }
}

static void
draw_tracks (const Timetable *table, const Rows *rows, const guint *numbers, const char *title)
{
  const LlBroadcastScene *scene = table->scene;
  g_autoptr (PangoLayout) layout = ll_text_layout_new (scene->cr, title, LL_BROADCAST_TEXT_SIZE, FALSE);

  for (guint row = 0; row < rows->count; row++)
    {
      LlBroadcastBox box = row_box (table, rows, row);
      char label[16];

      fill_box (scene->cr, box, scene->theme->surface);
      g_snprintf (label, sizeof label, "%u", (numbers != NULL ? numbers[row] : row) + 1);
      ll_set_colour (scene->cr, scene->theme->text, 1.0);
      if (ll_broadcast_is_labelled (row, rows->pitch, 11.0))
        ll_draw_text (scene->cr, label, LL_BROADCAST_TEXT_SIZE, box.x - 5.0, box.y + box.height / 2.0, 1.0,
                      0.5);
    }

  cairo_save (scene->cr);
  cairo_translate (scene->cr, table->left - NUMBER_COLUMN - TITLE_COLUMN / 2.0,
                   rows->top + rows->count * rows->pitch / 2.0);
  cairo_rotate (scene->cr, -G_PI_2);
  ll_set_colour (scene->cr, scene->theme->faint_text, 1.0);
  ll_text_layout_draw (scene->cr, layout, 0.0, 0.0, 0.5, 0.5);
  cairo_restore (scene->cr);
}

static int
compare_starts (gconstpointer a, gconstpointer b)
{
  return (int) ((const LlBroadcastBlock *) a)->start - (int) ((const LlBroadcastBlock *) b)->start;
}

static GArray *
list_blocks_of (const LlBroadcastOutline *outline, guint node)
{
  GArray *blocks = g_array_new (FALSE, FALSE, sizeof (LlBroadcastBlock));

  for (guint i = 0; i < outline->blocks->len; i++)
    if (g_array_index (outline->blocks, LlBroadcastBlock, i).node == node)
      g_array_append_val (blocks, g_array_index (outline->blocks, LlBroadcastBlock, i));
  g_array_sort (blocks, compare_starts);
  return blocks;
}

static void
draw_channels (const Timetable *table)
{
  const GArray *blocks = table->outline->blocks;
  g_autoptr (GArray) followed = list_blocks_of (table->outline, table->followed);

  draw_tracks (table, &table->channels, NULL, _ ("Channel"));
  for (guint i = 0; i < blocks->len; i++)
    {
      const LlBroadcastBlock *block = &g_array_index (blocks, LlBroadcastBlock, i);

      /* Alternate strengths tell apart the blocks that are too thin for a hairline. */
      if (block->node != table->followed)
        draw_block (table, row_box (table, &table->channels, block->channel), block,
                    block->node % 2 == 0 ? PALE : 0.75 * PALE, block->node + 1);
    }
  for (guint i = 0; i < followed->len; i++)
    {
      const LlBroadcastBlock *block = &g_array_index (followed, LlBroadcastBlock, i);

      draw_block (table, row_box (table, &table->channels, block->channel), block, 1.0, block->node + 1);
    }
}

/* A laser starts to tune as soon as its block ends, if the next is on another channel. */
static void
draw_laser (const Timetable *table, guint row)
{
  g_autoptr (GArray) blocks = list_blocks_of (table->outline, table->laser_nodes[row]);
  LlBroadcastBox box = row_box (table, &table->lasers, row);
  guint tuning = table->outline->star.tuning;

  for (guint i = 0; i < blocks->len && tuning > 0; i++)
    {
      const LlBroadcastBlock *block = &g_array_index (blocks, LlBroadcastBlock, i);
      LlBroadcastBox pieces[2];
      guint n_pieces = cut_stretch (table, box, block->start + block->length, tuning, pieces);

      if (g_array_index (blocks, LlBroadcastBlock, (i + 1) % blocks->len).channel != block->channel)
        for (guint piece = 0; piece < n_pieces; piece++)
          hatch_box (table->scene, pieces[piece]);
    }
  for (guint i = 0; i < blocks->len; i++)
    {
      const LlBroadcastBlock *block = &g_array_index (blocks, LlBroadcastBlock, i);

      draw_block (table, box, block, block->node == table->followed ? 1.0 : PALE, block->channel + 1);
    }
}

static guint
count_arrival_slots (const LlBroadcastOutline *outline)
{
  return MAX (1, outline->n_service_slots * outline->star.n_channels / outline->star.n_nodes);
}

/* 1, 2 or 5 times a power of ten. */
static guint
choose_tick_step (double slot_width, double needed)
{
  guint decade = 1;

  while (5 * decade * slot_width < needed)
    decade *= 10;
  if (decade * slot_width >= needed)
    return decade;
  return 2 * decade * slot_width >= needed ? 2 * decade : 5 * decade;
}

static void
draw_axis (const Timetable *table, double top)
{
  const LlBroadcastScene *scene = table->scene;
  guint frame = count_arrival_slots (table->outline);
  guint step = choose_tick_step (table->width / frame, frame < 1000 ? 28.0 : 48.0);

  ll_set_colour (scene->cr, scene->theme->faint_text, 1.0);
  cairo_set_line_width (scene->cr, 1.0);
  for (guint slot = 0; slot <= frame; slot += step)
    {
      double x = table->left + table->width * slot / frame;
      char label[16];

      cairo_move_to (scene->cr, x, top);
      cairo_rel_line_to (scene->cr, 0.0, 4.0);
      cairo_stroke (scene->cr);
      g_snprintf (label, sizeof label, "%u", slot);
      ll_draw_text (scene->cr, label, LL_BROADCAST_TEXT_SIZE, x, top + 11.0, 0.5, 0.5);
    }
  ll_draw_text (scene->cr, _ ("Time (packet times)"), LL_BROADCAST_TEXT_SIZE,
                table->left + table->width / 2.0, top + 24.0, 0.5, 0.5);
}

/* Takes its room from the left of @room, or is left out. */
static void
draw_key_entry (const LlBroadcastScene *scene, LlBroadcastBox *room, LlColour fill, gboolean hatched,
                const char *text)
{
  g_autoptr (PangoLayout) layout = ll_text_layout_new (scene->cr, text, LL_BROADCAST_TEXT_SIZE, FALSE);
  double middle = room->y + room->height / 2.0;
  LlBroadcastBox swatch = { room->x, middle - 5.0, 14.0, 10.0 };
  double text_width;

  ll_text_layout_size (layout, &text_width, NULL);
  if (swatch.width + 4.0 + text_width > room->width)
    return;

  fill_box (scene->cr, swatch, fill);
  if (hatched)
    hatch_box (scene, swatch);
  ll_set_colour (scene->cr, scene->theme->faint_text, 1.0);
  ll_text_layout_draw (scene->cr, layout, swatch.x + swatch.width + 4.0, middle, 0.0, 0.5);
  room->x += swatch.width + text_width + 16.0;
  room->width -= swatch.width + text_width + 16.0;
}

static void
draw_key (const Timetable *table, LlBroadcastBox room)
{
  const LlBroadcastScene *scene = table->scene;
  g_autofree char *followed = g_strdup_printf (_ ("Node %u sends"), table->followed + 1);
  LlColour strong = ll_broadcast_channel_colour (scene, 0);
  LlColour pale = ll_broadcast_tint (scene, strong, PALE);

  if (table->outline->star.tuning > 0 && table->outline->star.n_channels > 1)
    draw_key_entry (scene, &room, scene->theme->surface, TRUE, _ ("Tuning"));
  draw_key_entry (scene, &room, strong, FALSE, followed);
  draw_key_entry (scene, &room, pale, FALSE, _ ("Another node sends"));
  draw_key_entry (scene, &room, scene->theme->surface, FALSE, _ ("Idle"));
}

static char *
describe_frame (const LlBroadcastOutline *outline)
{
  guint frame = count_arrival_slots (outline);
  double owned = 0.0;

  for (guint i = 0; i < outline->blocks->len; i++)
    owned += g_array_index (outline->blocks, LlBroadcastBlock, i).length;
  return g_strdup_printf (g_dngettext (GETTEXT_PACKAGE, "Frame of %u packet time, %.0f%% allotted",
                                       "Frame of %u packet times, %.0f%% allotted", frame),
                          frame, 100.0 * owned / outline->n_service_slots / outline->star.n_channels);
}

/* Says that some lasers are left out, where there is room to. */
static const char *
choose_laser_title (const Timetable *table)
{
  const char *title = _ ("Busiest lasers");
  g_autoptr (PangoLayout) layout =
      ll_text_layout_new (table->scene->cr, title, LL_BROADCAST_TEXT_SIZE, FALSE);
  double length;

  ll_text_layout_size (layout, &length, NULL);
  if (table->lasers.count < table->outline->star.n_nodes
      && length < table->lasers.count * table->lasers.pitch + 2.0 * SECTION_GAP)
    return title;
  return _ ("Laser");
}

void
ll_broadcast_draw_timetable (const LlBroadcastScene *scene, LlBroadcastBox box)
{
  g_autofree char *description = describe_frame (scene->outline);
  Timetable table;
  double bottom;

  box = ll_broadcast_draw_heading (scene, box, _ ("Schedule"), description);
  table = arrange (scene, box);

  draw_channels (&table);
  draw_tracks (&table, &table.lasers, table.laser_nodes, choose_laser_title (&table));
  for (guint row = 0; row < table.lasers.count; row++)
    draw_laser (&table, row);

  bottom = table.lasers.top + table.lasers.count * table.lasers.pitch;
  draw_axis (&table, bottom);
  draw_key (&table, (LlBroadcastBox){ table.left, bottom + AXIS_HEIGHT, table.width, KEY_HEIGHT });
}
