#include "ui/figure/pictures/broadcast/ll-broadcast-scene.h"

#define MAX_NODE_RADIUS 14.0
#define MIN_NUMBERED_RADIUS 7.0 /* a smaller node has its number outside */
#define OUTER_LABEL_ROOM 15.0
#define KEY_LINE_HEIGHT 14.0

typedef struct
{
  double x, y, radius;
  double node_radius;
} Ring;

static Ring
fit_ring (LlBroadcastBox box, guint n_nodes)
{
  double outer = fmin (box.width, box.height) / 2.0;
  double share = 0.86 * sin (G_PI / n_nodes); /* of the ring's radius, for a node's */
  Ring ring = { box.x + box.width / 2.0, box.y + box.height / 2.0 };

  if (outer * share / (1.0 + share) < MIN_NUMBERED_RADIUS)
    outer -= OUTER_LABEL_ROOM;
  ring.node_radius = fmin (MAX_NODE_RADIUS, outer * share / (1.0 + share));
  ring.radius = outer - ring.node_radius;
  return ring;
}

/* Clockwise from the top. */
static void
locate (const LlBroadcastScene *scene, const Ring *ring, guint node, double radius, double *x, double *y)
{
  double angle = 2.0 * G_PI * node / scene->n_nodes;

  *x = ring->x + radius * sin (angle);
  *y = ring->y - radius * cos (angle);
}

static void
draw_fibres (const LlBroadcastScene *scene, const Ring *ring)
{
  double widest = fmin (5.0, 0.8 * ring->node_radius);
  double busiest = 0.0;

  for (guint node = 0; scene->outline != NULL && node < scene->n_nodes; node++)
    busiest = fmax (busiest, scene->outline->node_rates[node]);

  for (guint node = 0; node < scene->n_nodes; node++)
    {
      double share = busiest > 0.0 ? scene->outline->node_rates[node] / busiest : 0.0;
      double x, y;

      locate (scene, ring, node, ring->radius, &x, &y);
      ll_set_colour (scene->cr, ll_broadcast_tint (scene, scene->theme->faint_text, 0.4 + 0.25 * share), 1.0);
      cairo_set_line_width (scene->cr, 0.7 + share * fmax (0.0, widest - 0.7));
      cairo_move_to (scene->cr, ring->x, ring->y);
      cairo_line_to (scene->cr, x, y);
      cairo_stroke (scene->cr);
    }
}

static void
draw_disc (cairo_t *cr, double x, double y, double radius, LlColour colour)
{
  cairo_new_path (cr);
  cairo_arc (cr, x, y, radius, 0.0, 2.0 * G_PI);
  ll_set_colour (cr, colour, 1.0);
  cairo_fill (cr);
}

/* Its rim shows the channels, all of which reach every node. */
static void
draw_coupler (const LlBroadcastScene *scene, const Ring *ring)
{
  cairo_t *cr = scene->cr;
  guint n_arcs = scene->outline != NULL ? scene->outline->star.n_channels : 1;
  double radius = fmin (34.0, 0.3 * ring->radius);
  g_autoptr (PangoLayout) label = ll_text_layout_new (cr, _ ("Coupler"), LL_BROADCAST_TEXT_SIZE, FALSE);
  double label_width;

  draw_disc (cr, ring->x, ring->y, radius + 3.5, scene->theme->background);
  draw_disc (cr, ring->x, ring->y, radius, scene->theme->surface);
  cairo_set_line_width (cr, 3.0);
  for (guint arc = 0; arc < n_arcs; arc++)
    {
      ll_set_colour (
          cr, scene->outline != NULL ? ll_broadcast_channel_colour (scene, arc) : scene->theme->grid, 1.0);
      cairo_arc (cr, ring->x, ring->y, radius, 2.0 * G_PI * arc / n_arcs - G_PI_2,
                 2.0 * G_PI * (arc + 1) / n_arcs - G_PI_2);
      cairo_stroke (cr);
    }

  ll_text_layout_size (label, &label_width, NULL);
  ll_set_colour (cr, scene->theme->text, 1.0);
  if (label_width < 2.0 * radius - 6.0)
    ll_text_layout_draw (cr, label, ring->x, ring->y, 0.5, 0.5);
}

static void
draw_node (const LlBroadcastScene *scene, const Ring *ring, guint node)
{
  LlColour colour = scene->outline != NULL
                        ? ll_broadcast_channel_colour (scene, scene->outline->receiver_channels[node])
                        : scene->theme->grid;
  double x, y;

  locate (scene, ring, node, ring->radius, &x, &y);
  draw_disc (scene->cr, x, y, ring->node_radius, colour);
  if (ring->node_radius >= MIN_NUMBERED_RADIUS)
    ll_broadcast_draw_number (scene, node + 1, fmin (11.0, 1.15 * ring->node_radius), colour, x, y);
  else if (ll_broadcast_is_labelled (node, 2.0 * G_PI * ring->radius / scene->n_nodes, 24.0))
    {
      locate (scene, ring, node, ring->radius + ring->node_radius + 0.6 * OUTER_LABEL_ROOM, &x, &y);
      ll_broadcast_draw_number (scene, node + 1, 9.0, scene->theme->background, x, y);
    }
}

static void
draw_key_line (const LlBroadcastScene *scene, LlBroadcastBox box, guint line, const char *text)
{
  g_autoptr (PangoLayout) layout =
      ll_broadcast_line_new (scene, text, LL_BROADCAST_TEXT_SIZE, FALSE, box.width);

  ll_set_colour (scene->cr, scene->theme->faint_text, 1.0);
  ll_text_layout_draw (scene->cr, layout, box.x, box.y + box.height - (1.5 - line) * KEY_LINE_HEIGHT, 0.0,
                       0.5);
}

static char *
describe_star (const LlBroadcastScene *scene)
{
  g_autofree char *nodes =
      g_strdup_printf (g_dngettext (GETTEXT_PACKAGE, "%u node", "%u nodes", scene->n_nodes), scene->n_nodes);
  guint n_channels;

  if (scene->outline == NULL)
    return g_steal_pointer (&nodes);
  n_channels = scene->outline->star.n_channels;
  /* Translators: the text is a number of nodes, such as "16 nodes". */
  return g_strdup_printf (g_dngettext (GETTEXT_PACKAGE, "%s on %u channel", "%s on %u channels", n_channels),
                          nodes, n_channels);
}

void
ll_broadcast_draw_star (const LlBroadcastScene *scene, LlBroadcastBox box)
{
  g_autofree char *description = describe_star (scene);
  Ring ring;

  box = ll_broadcast_draw_heading (scene, box, _ ("Star"), description);
  if (scene->outline != NULL)
    {
      draw_key_line (scene, box, 0, _ ("Colour: channel received"));
      draw_key_line (scene, box, 1, _ ("Line width: load sent"));
    }
  box.height -= 2.0 * KEY_LINE_HEIGHT + 4.0;

  ring = fit_ring (box, scene->n_nodes);
  draw_fibres (scene, &ring);
  draw_coupler (scene, &ring);
  for (guint node = 0; node < scene->n_nodes; node++)
    draw_node (scene, &ring, node);
}
