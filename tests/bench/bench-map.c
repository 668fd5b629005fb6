/* The map's placement and frame times, on generated networks or on the file that LL_BENCH_NETWORK names. */
#include "tests/bench/ll-bench.h"

#include "core/base/ll-init.h"
#include "core/layout/ll-arrange.h"
#include "core/layout/ll-generate.h"
#include "core/open/ll-open.h"
#include "core/run/ll-run-async.h"
#include "ui/figure/map/ll-map.h"

#define WIDTH 760
#define HEIGHT 380
#define N_FRAMES 20

/* The pan beside a simulation: a canvas that fills a window of 1280 by 800, at 60 frames a second. */
#define LARGE_WIDTH 1000
#define LARGE_HEIGHT 660
#define N_BUSY_FRAMES 240
#define FRAME_SECONDS 0.016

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
  report (name, "frame of a pan, all in view", time_frames (map, cr, viewport, LL_MAP_WHOLE));
  map->nodes[middle].moving = TRUE;
  report (name, "frame of a drag, all in view", time_frames (map, cr, viewport, LL_MAP_MOVING));
  ll_viewport_pin (&viewport, 50 / map->placement->spacing, map->placement->points[middle],
                   (LlPoint){ WIDTH / 2.0, HEIGHT / 2.0 });
  report (name, "frame of a pan, close up", time_frames (map, cr, viewport, LL_MAP_WHOLE));
  cairo_destroy (cr);
  cairo_surface_destroy (surface);
}

typedef struct
{
  LlMap *map;
  gboolean finished;
} Simulation;

static void
on_progress (const LlProgress *progress, gpointer data)
{
  LlMap *map = ((Simulation *) data)->map;

  if (progress->results != NULL)
    ll_map_update (map, map->study, progress->results);
}

static void
on_finished (GObject *source, GAsyncResult *result, gpointer simulation)
{
  g_autoptr (LlResults) results = ll_run_finish (result, NULL);

  ((Simulation *) simulation)->finished = TRUE;
}

static int
compare_times (gconstpointer first, gconstpointer second)
{
  return (*(const double *) first > *(const double *) second)
         - (*(const double *) first < *(const double *) second);
}

static double
thread_seconds (void)
{
  struct timespec time;

  clock_gettime (CLOCK_THREAD_CPUTIME_ID, &time);
  return (double) time.tv_sec + 1e-9 * (double) time.tv_nsec;
}

/* By the clock, since what counts is how long the user waits. The simulation has every core, and its results
 * recolour the map as they come. Every frame is drawn afresh. */
static void
measure_busy_pan (const LlStudy *design)
{
  g_autofree char *name = g_strdup_printf ("map, %u nodes, simulating", design->network->nodes->len);
  g_autoptr (LlStudy) study = ll_test_single_run (design, "simulation", (guint64) 1e12);
  g_autoptr (LlResults) results = make_results (study);
  g_autoptr (LlMap) map = ll_map_new (study, results);
  g_autoptr (GCancellable) stop = g_cancellable_new ();
  cairo_surface_t *surface = cairo_image_surface_create (CAIRO_FORMAT_RGB24, LARGE_WIDTH, LARGE_HEIGHT);
  cairo_t *cr = cairo_create (surface);
  LlViewport viewport = { LARGE_WIDTH, LARGE_HEIGHT };
  Simulation simulation = { map };
  double times[N_BUSY_FRAMES];

  ll_map_fit (map, &viewport);
  draw_frame (map, cr, &viewport, LL_MAP_WHOLE);
  ll_run_async (NULL, study,
                &(LlRunOptions){ .with_current = TRUE,
                                 .keep_going = TRUE,
                                 .with_preview = TRUE,
                                 .progress = on_progress,
                                 .progress_data = &simulation },
                stop, on_finished, &simulation);

  double work = thread_seconds ();

  for (guint frame = 0; frame < N_BUSY_FRAMES; frame++)
    {
      gint64 start = g_get_monotonic_time ();

      g_main_context_iteration (NULL, FALSE);
      viewport.origin.x += (frame / 30 % 2 == 0 ? 3 : -3) / viewport.scale;
      draw_frame (map, cr, &viewport, LL_MAP_WHOLE);
      times[frame] = (double) (g_get_monotonic_time () - start) / G_USEC_PER_SEC;
      g_usleep ((gulong) (MAX (FRAME_SECONDS - times[frame], 0) * G_USEC_PER_SEC));
    }
  work = thread_seconds () - work;
  if (simulation.finished)
    g_print ("%s: the simulation ended early, so these times are not of a busy computer\n", name);
  g_cancellable_cancel (stop);
  while (!simulation.finished)
    g_main_context_iteration (NULL, TRUE);
  qsort (times, N_BUSY_FRAMES, sizeof (double), compare_times);

  g_autofree char *median = g_strconcat (name, ": median frame of a pan", NULL);
  g_autofree char *slow = g_strconcat (name, ": 95% of its frames", NULL);
  g_autofree char *own = g_strconcat (name, ": a frame's own CPU time", NULL);

  ll_bench_report_time (own, work / N_BUSY_FRAMES, FRAME_SECONDS);
  ll_bench_report_time (median, times[N_BUSY_FRAMES / 2], FRAME_SECONDS);
  ll_bench_report_time (slow, times[N_BUSY_FRAMES * 95 / 100], FRAME_SECONDS);
  cairo_destroy (cr);
  cairo_surface_destroy (surface);
}

/* 145 sites across India, so that there is a coast to draw. */
static void
measure_national_network (void)
{
  g_autoptr (LlStudy) study = ll_test_study ("'model': 'otdm', 'otdm': {'wavelengths': 96, 'load': 450}");

  ll_network_unref (study->network);
  study->network = ll_generate (&(LlRecipe){ LL_SHAPE_MESH, 145, .degree = 2.6, .seed = 1 }, NULL);

  g_autoptr (LlPlacement) placement = ll_placement_new (study->network);
  LlBox bounds = ll_placement_bounds (placement);

  for (guint i = 0; i < placement->n_nodes; i++)
    {
      LlNode *node = ll_network_node (study->network, i);

      node->label = g_strdup_printf ("Exchange %u", i + 1);
      node->longitude = 70 + 18 * (node->x - bounds.left) / (bounds.right - bounds.left);
      node->latitude = 31 - 22 * (node->y - bounds.top) / (bounds.bottom - bounds.top);
      node->x = node->y = NAN;
    }
  measure_busy_pan (study);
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
  measure_busy_pan (opened->study);
  return 0;
}

int
main (void)
{
  ll_init ();
  if (g_getenv ("LL_BENCH_NETWORK") != NULL)
    return measure_file (g_getenv ("LL_BENCH_NETWORK"));
  measure_national_network ();
  measure_mesh (754);
  measure_mesh (10000);
  return 0;
}
