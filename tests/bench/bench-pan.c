/* The real window, while the pointer drags the map that fills it and a simulation has every core. It needs
 * with-display. The network is generated, or the file that LL_BENCH_NETWORK names. */
#include "tests/bench/ll-bench.h"

#include "core/answer/ll-answer.h"
#include "core/layout/ll-generate.h"
#include "core/layout/ll-placement.h"
#include "core/open/ll-open.h"
#include "tests/support/ll-widget-test.h"
#include "ui/canvas/ll-canvas.h"
#include "ui/window/ll-application.h"
#include "ui/window/ll-window.h"

#define FRAME_SECONDS 0.016
#define N_MOVES 800 /* of the pointer, two to a frame */
#define MOVES_EACH_WAY 100
#define MOVE_PIXELS 3

/* What the main thread did for each frame, in seconds: the drawing, and all else since the frame before. */
typedef struct
{
  GArray *by_clock, *of_cpu;
  double clock, cpu; /* at the last frame */
} Frames;

static double seconds_idle;

static double
read_clock (clockid_t clock)
{
  struct timespec time;

  clock_gettime (clock, &time);
  return (double) time.tv_sec + 1e-9 * (double) time.tv_nsec;
}

static int
poll_and_count (GPollFD *descriptors, guint count, int timeout)
{
  double start = read_clock (CLOCK_MONOTONIC);
  int ready = g_poll (descriptors, count, timeout);

  seconds_idle += read_clock (CLOCK_MONOTONIC) - start;
  return ready;
}

static void
on_painted (Frames *frames)
{
  double clock = read_clock (CLOCK_MONOTONIC) - seconds_idle, cpu = read_clock (CLOCK_THREAD_CPUTIME_ID);

  if (frames->clock > 0)
    {
      g_array_append_vals (frames->by_clock, &(double){ clock - frames->clock }, 1);
      g_array_append_vals (frames->of_cpu, &(double){ cpu - frames->cpu }, 1);
    }
  frames->clock = clock;
  frames->cpu = cpu;
}

static int
compare_times (gconstpointer first, gconstpointer second)
{
  return (*(const double *) first > *(const double *) second)
         - (*(const double *) first < *(const double *) second);
}

static void
report (const LlStudy *study, const char *measure, GArray *times)
{
  const guint percentiles[] = { 50, 95, 99 };

  g_array_sort (times, compare_times);
  for (guint i = 0; i < G_N_ELEMENTS (percentiles); i++)
    {
      g_autofree char *title = g_strdup_printf ("pan, %u nodes, simulating: %u%% of frames, %s",
                                                study->network->nodes->len, percentiles[i], measure);

      ll_bench_report_time (title, g_array_index (times, double, times->len *percentiles[i] / 100),
                            FRAME_SECONDS);
    }
}

static void
drag_to_and_fro (GtkWidget *canvas, Frames *frames)
{
  g_autoptr (GString) moves = g_string_new (NULL);

  for (guint i = 0; i < N_MOVES; i++)
    g_string_append_printf (moves, " mousemove_relative -- %d 0 sleep %g",
                            (i + MOVES_EACH_WAY / 2) / MOVES_EACH_WAY % 2 == 0 ? MOVE_PIXELS : -MOVE_PIXELS,
                            FRAME_SECONDS / 2);
  ll_widget_test_point_at (canvas, gtk_widget_get_width (canvas) / 2.0, gtk_widget_get_height (canvas) / 2.0);
  g_main_context_set_poll_func (NULL, poll_and_count);
  g_signal_connect_swapped (gtk_widget_get_frame_clock (canvas), "after-paint", G_CALLBACK (on_painted),
                            frames);
  ll_widget_test_input ("mousedown 2%s mouseup 2", moves->str);
  g_signal_handlers_disconnect_by_data (gtk_widget_get_frame_clock (canvas), frames);
}

static void
measure (const LlStudy *design)
{
  g_autoptr (LlApplication) application = ll_application_new ();
  g_autoptr (GArray) by_clock = g_array_new (FALSE, FALSE, sizeof (double)), of_cpu = g_array_copy (by_clock);

  g_assert_true (g_application_register (G_APPLICATION (application), NULL, NULL));

  LlWindow *window = ll_window_new (GTK_APPLICATION (application));
  LlDocument *document = ll_window_get_document (window);
  LlSolver *solver = ll_jobs_get_solver (ll_window_get_jobs (window));

  gtk_window_present (GTK_WINDOW (window));
  gtk_widget_activate_action (GTK_WIDGET (window), "win.new", NULL);
  ll_document_replace (document, ll_test_single_run (design, "simulation", (guint64) 1e12), NULL);
  gtk_widget_activate_action (GTK_WIDGET (window), "win.fill-map", NULL);
  gtk_widget_activate_action (GTK_WIDGET (window), "win.run", NULL);
  ll_wait_until (ll_answer_entry (ll_document_get_results (document)) != NULL);
  drag_to_and_fro (ll_widget_test_find (window, LL_TYPE_CANVAS, NULL), &(Frames){ by_clock, of_cpu });
  if (ll_solver_get_state (solver) != LL_SOLVER_RUNNING)
    g_print ("The simulation ended early, so these times are not of a busy computer.\n");
  ll_widget_test_screenshot ("pan");
  report (design, "by the clock", by_clock);
  report (design, "CPU time", of_cpu);
  gtk_window_destroy (GTK_WINDOW (window));
}

/* 145 sites across India, so that there is a coast to draw. */
static LlNetwork *
national_network_new (void)
{
  LlNetwork *network = ll_generate (&(LlRecipe){ LL_SHAPE_MESH, 145, .degree = 2.6, .seed = 1 }, NULL);
  g_autoptr (LlPlacement) placement = ll_placement_new (network);
  LlBox bounds = ll_placement_bounds (placement);

  for (guint i = 0; i < placement->n_nodes; i++)
    {
      LlNode *node = ll_network_node (network, i);

      node->label = g_strdup_printf ("Exchange %u", i + 1);
      node->longitude = 70 + 18 * (node->x - bounds.left) / (bounds.right - bounds.left);
      node->latitude = 31 - 22 * (node->y - bounds.top) / (bounds.bottom - bounds.top);
      node->x = node->y = NAN;
    }
  return network;
}

static LlNetwork *
read_network (const char *path)
{
  g_autoptr (GFile) file = g_file_new_for_commandline_arg (path);
  g_autoptr (GError) error = NULL;
  g_autoptr (LlOpened) opened = ll_open_file (file, NULL, NULL, &error);

  g_assert_no_error (error);
  return ll_network_ref (opened->study->network);
}

int
main (void)
{
  const char *path = g_getenv ("LL_BENCH_NETWORK");

  ll_init ();

  g_autoptr (LlStudy) study = ll_test_study ("'model': 'otdm', 'otdm': {'wavelengths': 96, 'load': 450}");

  ll_network_unref (study->network);
  study->network = path != NULL ? read_network (path) : national_network_new ();
  measure (study);
  return 0;
}
