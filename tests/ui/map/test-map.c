#include "tests/support/ll-test.h"

#include "core/layout/ll-projection.h"
#include "ui/figure/map/ll-label-space.h"
#include "ui/figure/map/ll-map-export.h"
#include "ui/figure/map/ll-map-private.h"

#include <glib/gstdio.h>

#define WIDTH 600
#define HEIGHT 300

/* A two-way link, one of three fibres, and a one-way link each way. */
static LlStudy *
square_study (void)
{
  return ll_test_study (
      "'model': 'otdm', 'network': {'nodes': [{'id': 'A', 'label': '<b>&%%s', 'x': 0, 'y': 0},"
      "{'id': 'B', 'x': 200, 'y': 0}, {'id': 'C', 'x': 200, 'y': 100}, {'id': 'D', 'x': 0, 'y': 100}],"
      "'links': [{'source': 'A', 'target': 'B'}, {'source': 'B', 'target': 'C', 'fibres': 3},"
      "{'source': 'C', 'target': 'D', 'directed': true}, {'source': 'D', 'target': 'C', 'directed': true}]}");
}

static LlResults *
square_results (const LlStudy *study, gboolean stale)
{
  g_autoptr (GPtrArray) sweeps = g_ptr_array_new ();
  g_autoptr (LlBlock) block = ll_block_new (&study->model->methods[0]);
  LlResults *results = ll_results_new (study->model, sweeps);

  ll_block_add_row (block, &(LlRow){ "link:A>B", "blocking", 0.5, NAN, NAN });
  ll_block_add_row (block, &(LlRow){ "link:A>B", "utilization", 0.9, 0.88, 0.92 });
  ll_block_add_row (block, &(LlRow){ "link:B>A", "utilization", 0.1, NAN, NAN });
  ll_block_add_row (block, &(LlRow){ "link:D>C", "utilization", 0.4, NAN, NAN });
  ll_entries_add (results->current, 0, block, stale);
  return results;
}

static const LlTheme *
light (void)
{
  return ll_theme_get (FALSE, FALSE);
}

static cairo_surface_t *
render (LlMap *map, const LlViewport *viewport)
{
  cairo_surface_t *surface = cairo_image_surface_create (CAIRO_FORMAT_RGB24, WIDTH, HEIGHT);
  cairo_t *cr = cairo_create (surface);

  ll_set_colour (cr, light ()->background, 1);
  cairo_paint (cr);
  ll_map_draw (map, cr, viewport, light (), LL_MAP_WHOLE);
  g_assert_cmpint (cairo_status (cr), ==, CAIRO_STATUS_SUCCESS);
  cairo_destroy (cr);
  cairo_surface_flush (surface);
  return surface;
}

static LlColour
colour_at (LlMap *map, const LlViewport *viewport, LlPoint drawing_point)
{
  cairo_surface_t *surface = render (map, viewport);
  LlPoint at = ll_viewport_to_screen (viewport, drawing_point);
  guint32 pixel = ((guint32 *) cairo_image_surface_get_data (surface))[(int) at.y * WIDTH + (int) at.x];

  cairo_surface_destroy (surface);
  return (LlColour){ (pixel >> 16 & 255) / 255.0, (pixel >> 8 & 255) / 255.0, (pixel & 255) / 255.0 };
}

static gboolean
look_alike (LlColour a, LlColour b)
{
  return fabs (a.red - b.red) + fabs (a.green - b.green) + fabs (a.blue - b.blue) < 0.03;
}

static const LlViewport square_view = { WIDTH, HEIGHT, 2, { -50.25, -20.25 } };

static void
test_each_direction_has_its_colour (void)
{
  g_autoptr (LlStudy) study = square_study ();
  g_autoptr (LlResults) results = square_results (study, FALSE);
  g_autoptr (LlMap) map = ll_map_new (study, results);
  g_autofree char *legend = ll_map_describe_colours (map);
  g_autofree char *tooltip = ll_map_describe (map, (LlHit){ LL_HIT_LINK, 0 });

  g_assert_true (
      look_alike (colour_at (map, &square_view, (LlPoint){ 60, 0 }), ll_theme_heat_colour (light (), 0.9)));
  g_assert_true (
      look_alike (colour_at (map, &square_view, (LlPoint){ 140, 0 }), ll_theme_heat_colour (light (), 0.1)));
  g_assert_true (isnan (map->links[2].usage[0].value));
  g_assert_cmpfloat (map->links[3].usage[0].value, ==, 0.4);
  ll_assert_contains (legend, study->model->methods[0].label);
  ll_assert_contains (tooltip, "<b>&%s → B: 90% (95% interval 88% to 92%)");
  ll_assert_contains (tooltip, "B → <b>&%s: 10%");
}

static void
test_stale_is_grey (void)
{
  g_autoptr (LlStudy) study = square_study ();
  g_autoptr (LlResults) results = square_results (study, TRUE);
  g_autoptr (LlMap) map = ll_map_new (study, results);
  g_autofree char *legend = ll_map_describe_colours (map);
  g_autofree char *tooltip = ll_map_describe (map, (LlHit){ LL_HIT_LINK, 0 });
  LlColour colour = colour_at (map, &square_view, (LlPoint){ 60, 0 });

  g_assert_cmpfloat (fabs (colour.red - colour.green) + fabs (colour.red - colour.blue), <, 0.05);
  g_assert_cmpfloat (colour.red, <, 0.8);
  ll_assert_contains (legend, "out of date");
  ll_assert_contains (tooltip, "out of date");
}

static void
test_percentages (void)
{
  const struct
  {
    double share;
    const char *text;
  } cases[] = { { 0, "0%" },        { 1e-9, "under 0.01%" },     { 0.0123, "1.2%" },
                { 0.997, "99.7%" }, { 0.999999, "over 99.99%" }, { 1, "100%" } };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autofree char *text = ll_map_percent (cases[i].share);

      g_assert_cmpstr (text, ==, cases[i].text);
    }
}

static LlHit
pick (LlMap *map, double x, double y)
{
  return ll_map_pick (map, &square_view, ll_viewport_to_screen (&square_view, (LlPoint){ x, y }), TRUE);
}

static void
test_links_show_their_kind (void)
{
  g_autoptr (LlStudy) study = square_study ();
  g_autoptr (LlMap) map = ll_map_new (study, NULL);

  /* Two strands with a gap, and one-way links that keep to the right. */
  g_assert_true (look_alike (colour_at (map, &square_view, (LlPoint){ 200, 25 }), light ()->background));
  g_assert_false (look_alike (colour_at (map, &square_view, (LlPoint){ 201, 25 }), light ()->background));
  g_assert_false (look_alike (colour_at (map, &square_view, (LlPoint){ 199, 25 }), light ()->background));
  g_assert_cmpuint (pick (map, 100, 98).index, ==, 2);
  g_assert_cmpuint (pick (map, 100, 102).index, ==, 3);
  g_assert_cmpint (pick (map, 198, 1).kind, ==, LL_HIT_NODE);
  g_assert_cmpint (pick (map, 100, 50).kind, ==, LL_HIT_NOTHING);
}

static void
test_lanes (void)
{
  g_autoptr (LlStudy) study = square_study ();
  g_autoptr (LlMap) map = NULL;
  g_autofree char *tooltip = NULL;
  LlPoint ends[2];
  LlMapSizes sizes;

  study->model = ll_model_find ("grooming", NULL);
  g_assert_true (ll_study_set_text (
      study, "lightpaths", "[{\"id\": \"p\", \"route\": [\"A\", \"B\", \"C\"], \"wavelength\": 1}]", NULL));
  map = ll_map_new (study, NULL);
  g_assert_cmpuint (map->lanes->len, ==, 1);
  g_assert_cmpfloat (ll_map_legend_height (map, WIDTH), >, 0);

  /* It runs to the right, so it lies below the link. */
  sizes = ll_map_sizes (map, &square_view);
  ll_map_lane_ends (map, &square_view, &sizes, &g_array_index (map->lanes, LlLane, 0), 0, 0, ends);
  ends[0] = ll_viewport_to_drawing (&square_view, ends[0]);
  g_assert_cmpfloat (ends[0].y, >, 0);
  g_assert_true (look_alike (colour_at (map, &square_view, (LlPoint){ 100, ends[0].y }),
                             ll_theme_series_colour (light (), 0)));
  g_assert_cmpint (pick (map, 100, ends[0].y).kind, ==, LL_HIT_LANE);
  tooltip = ll_map_describe (map, pick (map, 100, ends[0].y));
  ll_assert_contains (tooltip, "<b>&%s");
}

static void
test_deep_zoom (void)
{
  g_autoptr (LlStudy) study = square_study ();
  g_autoptr (LlMap) map = ll_map_new (study, NULL);
  LlViewport viewport = { WIDTH, HEIGHT };

  ll_viewport_pin (&viewport, 1e7, (LlPoint){ 70, 0 }, (LlPoint){ 300, 150.5 });
  g_assert_false (look_alike (colour_at (map, &viewport, (LlPoint){ 70, 0 }), light ()->background));
}

static gboolean
is_land (LlMap *map, double latitude, double longitude)
{
  LlViewport viewport = { WIDTH, HEIGHT };
  LlPoint place = ll_project (latitude, longitude);

  ll_viewport_pin (&viewport, 0.5, place, (LlPoint){ 300, 150 });
  return look_alike (colour_at (map, &viewport, place), light ()->surface);
}

static void
test_land (void)
{
  g_autoptr (LlStudy) study =
      ll_test_study ("'model': 'otdm', 'network': {'nodes': [{'id': 'A', 'latitude': -50, 'longitude': 0}]}");
  g_autoptr (LlMap) map = ll_map_new (study, NULL);

  g_assert_true (is_land (map, 48.86, 2.35));      /* Paris */
  g_assert_true (is_land (map, 39.7, -105 + 360)); /* Denver, on the next copy of the world */
  g_assert_true (is_land (map, 67, -178));         /* Chukotka, past the date line */
  g_assert_true (is_land (map, -85, 10));          /* Antarctica */
  g_assert_false (is_land (map, 67, -10));         /* the Norwegian Sea, at Chukotka's latitude */
  g_assert_false (is_land (map, 42, 50.5));        /* the Caspian Sea */
  map->show_land = FALSE;
  g_assert_false (is_land (map, 48.86, 2.35));
}

static void
test_labels_never_overlap (void)
{
  g_autoptr (LlLabelSpace) space = ll_label_space_new (&square_view, HEIGHT);
  g_autoptr (GRand) random = g_rand_new_with_seed (1);
  LlBox boxes[400];
  guint count = 0;

  for (guint i = 0; i < G_N_ELEMENTS (boxes); i++)
    {
      LlPoint at = { g_rand_double_range (random, 0, WIDTH), g_rand_double_range (random, 0, HEIGHT) };
      LlBox box;

      if (isinf (ll_label_space_find (space, at, 4, (LlPoint){ 50, 11 }, &box)))
        continue;
      g_assert_true (box.left >= 0 && box.top >= 0 && box.right <= WIDTH && box.bottom <= HEIGHT);
      for (guint j = 0; j < count; j++)
        g_assert_true (box.left > boxes[j].right || box.right < boxes[j].left || box.top > boxes[j].bottom
                       || box.bottom < boxes[j].top);
      ll_label_space_take_box (space, box);
      boxes[count++] = box;
    }
  g_assert_cmpuint (count, >, 80);
}

static void
test_export (void)
{
  const char *const formats[][2] = { { "map.pdf", "%PDF" },
                                     { "map.svg", "<?xml" },
                                     { "map.png", "\x89PNG" } };
  g_autoptr (LlStudy) study = square_study ();
  g_autoptr (LlStudy) empty = ll_study_new ();
  g_autoptr (LlResults) results = square_results (study, FALSE);
  g_autofree char *folder = g_dir_make_tmp (NULL, NULL);

  for (guint i = 0; i < G_N_ELEMENTS (formats); i++)
    {
      g_autoptr (GFile) file = g_file_new_build_filename (folder, formats[i][0], NULL);
      g_autoptr (GError) error = NULL;
      g_autofree char *contents = NULL;

      g_assert_true (ll_map_export (study, results, TRUE, file, NULL));
      g_assert_false (ll_map_export (empty, NULL, TRUE, file, &error));
      ll_assert_contains (error->message, "no nodes");
      g_assert_true (g_file_load_contents (file, NULL, &contents, NULL, NULL, NULL));
      g_assert_true (g_str_has_prefix (contents, formats[i][1]));
      g_assert_true (g_file_delete (file, NULL, NULL));
    }
  g_assert_cmpint (g_rmdir (folder), ==, 0);
}

static void
test_scores (void)
{
  g_autoptr (LlStudy) study = square_study ();
  g_autoptr (LlResults) results = square_results (study, TRUE);
  g_autoptr (LlMap) map = ll_map_new (study, results);
  g_autoptr (LlLinkScores) scores = ll_link_scores_new (study->network, "Erlangs saved", NULL);
  g_autoptr (LlStudy) smaller = ll_study_copy (study);

  scores->links[0] = (LlLinkScore){ 2, FALSE, g_strdup ("Saves 2"), { 2 } };
  scores->links[1] = (LlLinkScore){ 8, .rank = { 1 } };
  scores->links[2] = (LlLinkScore){ 0, .rank = { 3 } };
  ll_map_set_scores (map, scores);

  g_autofree char *tooltip = ll_map_describe (map, (LlHit){ LL_HIT_LINK, 0 });

  g_assert_true (
      look_alike (colour_at (map, &square_view, (LlPoint){ 60, 0 }), ll_theme_heat_colour (light (), 0.25)));
  g_assert_true (map->links[1].rank == 1 && map->links[0].rank == 2 && map->links[2].rank == 0);
  g_assert_true (g_str_has_suffix (tooltip, "Saves 2"));

  g_array_remove_index (smaller->network->links, 0);
  ll_map_update (map, smaller, NULL);
  g_assert_null (map->scores);
}

/* Ranks add ink to the map, and rub none out. */
static void
test_ranks_hide_nothing (void)
{
  g_autoptr (LlStudy) study = square_study ();
  g_autoptr (LlMap) map = ll_map_new (study, NULL);
  g_autoptr (LlLinkScores) scores = ll_link_scores_new (study->network, "Erlangs saved", NULL);
  guint n_added = 0, n_hidden = 0;

  ll_map_set_scores (map, scores);

  cairo_surface_t *plain = render (map, &square_view);

  map->links[0].rank = 1;
  map->links[2].rank = 2;
  map->links[3].rank = 3;

  cairo_surface_t *ranked = render (map, &square_view);
  const guint32 *before = (guint32 *) cairo_image_surface_get_data (plain),
                *after = (guint32 *) cairo_image_surface_get_data (ranked);

  for (guint i = 0; i < WIDTH * HEIGHT; i++)
    {
      n_added += before[i] == before[0] && after[i] != before[0];
      n_hidden +=
          (after[i] & 255) > (before[i] & 255) + 8 && (after[i] >> 16 & 255) > (before[i] >> 16 & 255) + 8;
    }
  g_assert_cmpuint (n_added, >, 100);
  g_assert_cmpuint (n_hidden, ==, 0);
  cairo_surface_destroy (plain);
  cairo_surface_destroy (ranked);
}

/* Only the middle of a line has traffic passing through. */
static void
test_placed_converters (void)
{
  g_autoptr (LlStudy) study = ll_test_study (
      "'model': 'otdm', 'otdm': {'converters': 1}, 'network': {'nodes': [{'id': 'A', 'converter': true}, "
      "{'id': 'B'},"
      "{'id': 'C'}], 'links': [{'source': 'A', 'target': 'C'}, {'source': 'C', 'target': 'B'}]}");
  g_autoptr (LlResults) results = ll_run (study, &(LlRunOptions){ .with_current = TRUE }, NULL, NULL);
  g_autoptr (LlMap) map = ll_map_new (study, results);

  g_assert_true (map->nodes[0].converter && !map->nodes[1].converter && map->nodes[2].converter);
  ll_map_update (map, study, NULL);
  g_assert_true (map->nodes[0].converter && !map->nodes[2].converter);
}

int
main (int argc, char **argv)
{
  ll_test_init (&argc, &argv);
  g_test_add_func ("/map/each-direction-has-its-colour", test_each_direction_has_its_colour);
  g_test_add_func ("/map/stale-is-grey", test_stale_is_grey);
  g_test_add_func ("/map/percentages", test_percentages);
  g_test_add_func ("/map/links-show-their-kind", test_links_show_their_kind);
  g_test_add_func ("/map/scores", test_scores);
  g_test_add_func ("/map/placed-converters", test_placed_converters);
  g_test_add_func ("/map/lanes", test_lanes);
  g_test_add_func ("/map/deep-zoom", test_deep_zoom);
  g_test_add_func ("/map/land", test_land);
  g_test_add_func ("/map/labels-never-overlap", test_labels_never_overlap);
  g_test_add_func ("/map/export", test_export);
  g_test_add_func ("/map/ranks-hide-nothing", test_ranks_hide_nothing);
  return g_test_run ();
}
