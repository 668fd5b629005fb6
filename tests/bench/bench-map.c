/* The map's placement and frame times, on generated networks or on the file that LL_BENCH_NETWORK names. */
#include "tests/bench/ll-bench.h"

#include "core/base/ll-init.h"
#include "core/layout/ll-arrange.h"
#include "core/layout/ll-generate.h"
#include "core/open/ll-open.h"
#include "ui/figure/map/ll-map.h"

#define WIDTH 760
#define HEIGHT 380
#define N_FRAMES 20

static double
lap (double *start)
{
  double before = *start;

  *start = ll_bench_cpu_seconds ();
  return *start - before;
}

static void
report (const char *name, const char *what, double seconds)
{
  g_autofree char *title = g_strdup_printf ("map, %s: %s", name, what);

  ll_bench_report_time (title, seconds, 0);
}

static void
add_row (LlBlock *block, const char *kind, const char *metric, const LlNode *from, const LlNode *to,
         double value)
{
  g_autofree char *item = g_strconcat (kind, from->id, ">", to->id, NULL);

  ll_block_add_row (block, &(LlRow){ item, metric, value, NAN, NAN });
}

/* Rows like a solver's, with made-up values that differ by direction, which is the slowest to draw. */
static LlResults *
make_results (const LlStudy *study)
{
  const LlNetwork *network = study->network;
  g_autoptr (GPtrArray) sweeps = g_ptr_array_new ();
  g_autoptr (LlBlock) block = ll_block_new (&study->model->methods[0]);
  LlResults *results = ll_results_new (study->model, sweeps);
  guint n_routed = MIN (network->nodes->len, 754);

  for (guint source = 0; source < n_routed; source++)
    for (guint target = 0; target < n_routed; target++)
      if (source != target)
        add_row (block, "route:", "blocking", ll_network_node (network, source),
                 ll_network_node (network, target), 0.01);
  for (guint i = 0; i < network->links->len; i++)
    {
      const LlNode *source = ll_network_node (network, ll_network_link (network, i)->source);
      const LlNode *target = ll_network_node (network, ll_network_link (network, i)->target);

      add_row (block, "link:", "utilization", source, target, i % 97 / 97.0);
      add_row (block, "link:", "utilization", target, source, i % 89 / 89.0);
    }
  ll_entries_add (results->current, 0, block, FALSE);
  return results;
}

static void
draw_frame (LlMap *map, cairo_t *cr, const LlViewport *viewport, LlMapLayers layers)
{
  const LlTheme *theme = ll_theme_get (FALSE, FALSE);

  ll_set_colour (cr, theme->background, 1);
  cairo_paint (cr);
  ll_map_draw (map, cr, viewport, theme, layers);
  ll_map_draw_legend (map, cr, viewport, theme);
}

static double
time_frames (LlMap *map, cairo_t *cr, LlViewport viewport, LlMapLayers layers)
{
  double start = ll_bench_cpu_seconds ();

  for (guint frame = 0; frame < N_FRAMES; frame++)
    {
      viewport.origin.x += 3 / viewport.scale;
      draw_frame (map, cr, &viewport, layers);
    }
  return lap (&start) / N_FRAMES;
}

static void
measure_frames (const char *name, LlMap *map)
{
  cairo_surface_t *surface = cairo_image_surface_create (CAIRO_FORMAT_RGB24, WIDTH, HEIGHT);
  cairo_t *cr = cairo_create (surface);
  LlViewport viewport = { WIDTH, HEIGHT };
  double start = ll_bench_cpu_seconds ();
  guint middle = map->placement->n_nodes / 2;

  ll_map_fit (map, &viewport);
  draw_frame (map, cr, &viewport, LL_MAP_WHOLE);
  report (name, "first frame", lap (&start));
  report (name, "drawing, all in view", time_frames (map, cr, viewport, LL_MAP_WHOLE));
  map->nodes[middle].moving = TRUE;
  report (name, "frame of a drag, all in view", time_frames (map, cr, viewport, LL_MAP_MOVING));
  ll_viewport_pin (&viewport, 50 / map->placement->spacing, map->placement->points[middle],
                   (LlPoint){ WIDTH / 2.0, HEIGHT / 2.0 });
  report (name, "drawing, close up", time_frames (map, cr, viewport, LL_MAP_WHOLE));
  cairo_destroy (cr);
  cairo_surface_destroy (surface);
}

static void
measure_layout (const char *name, const LlNetwork *network)
{
  g_autoptr (LlNetwork) bare = ll_network_copy (network);
  g_autoptr (LlPlacement) placement = NULL;
  double start;

  for (guint i = 0; i < bare->nodes->len; i++)
    {
      LlNode *node = ll_network_node (bare, i);

      node->latitude = node->longitude = node->x = node->y = NAN;
    }
  start = ll_bench_cpu_seconds ();
  placement = ll_placement_new (bare);
  report (name, "placement with no coordinates", lap (&start));
  ll_arrange (bare, NULL, LL_ARRANGE_THOROUGHLY, placement->points, NULL);
  report (name, "Arrange, off the main thread", lap (&start));
}

static void
measure (const LlStudy *study)
{
  g_autofree char *name = g_strdup_printf ("%u nodes", study->network->nodes->len);
  g_autoptr (LlResults) results = make_results (study);
  double start = ll_bench_cpu_seconds ();
  g_autoptr (LlMap) map = ll_map_new (study, NULL);
  g_autofree char *rows =
      g_strdup_printf ("colours from %u rows", ll_entry_at (results->current, 0)->block->rows->len);

  report (name, "placement", lap (&start));
  ll_map_update (map, study, results);
  report (name, rows, lap (&start));
  measure_frames (name, map);
  measure_layout (name, study->network);
}

static void
measure_mesh (guint n_nodes)
{
  g_autoptr (LlStudy) study = ll_study_new ();

  ll_network_unref (study->network);
  study->network = ll_generate (&(LlRecipe){ LL_SHAPE_MESH, n_nodes, .degree = 2.6, .seed = 1 }, NULL);
  measure (study);
}

static int
measure_file (const char *path)
{
  g_autoptr (GFile) file = g_file_new_for_commandline_arg (path);
  g_autoptr (GError) error = NULL;
  double start = ll_bench_cpu_seconds ();
  g_autoptr (LlOpened) opened = ll_open_file (file, NULL, NULL, &error);

  if (opened == NULL || opened->study->network->nodes->len == 0)
    {
      g_printerr ("%s\n", opened == NULL ? error->message : "The network has no nodes.");
      return 1;
    }
  report ("file", "reading", lap (&start));
  measure (opened->study);
  return 0;
}

int
main (void)
{
  ll_init ();
  if (g_getenv ("LL_BENCH_NETWORK") != NULL)
    return measure_file (g_getenv ("LL_BENCH_NETWORK"));
  measure_mesh (754);
  measure_mesh (10000);
  return 0;
}
