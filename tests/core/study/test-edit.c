#include "core/formats/ll-study-file.h"
#include "core/study/ll-edit.h"
#include "core/study/ll-history.h"
#include "core/study/ll-routing.h"
#include "tests/support/ll-test.h"

#define SQUARE                                                                                               \
  "'model': 'grooming', 'note': [1, {'a': null}], 'network': {'nodes': [{'id': 'A', 'site': 7}, {'id': "     \
  "'B'},"                                                                                                    \
  "{'id': 'C'}, {'id': 'D'}], 'links': [{'source': 'A', 'target': 'B'}, {'source': 'B', 'target': 'C'},"     \
  "{'source': 'C', 'target': 'D', 'owner': 'us'}, {'source': 'D', 'target': 'A'}]},"                         \
  "'demands': [{'source': 'A', 'target': 'C', 'route': ['A', 'B', 'C']}, {'source': 'B', 'target': 'D'},"    \
  "{'source': 'D', 'target': 'C', 'route': ['D', 'C'], 'tag': 'gold'}],"                                     \
  "'grooming': {'lightpaths': [{'id': 'upper', 'route': ['A', 'B', 'C']}, {'id': 'lower', 'route': ['A', "   \
  "'D', 'C']}],"                                                                                             \
  "'streams': [{'id': 'both', 'paths': [['upper'], ['lower']]}, {'id': 'one', 'paths': [['upper']]}]}"

static GArray *
positions (guint first, guint count)
{
  GArray *list = g_array_new (FALSE, FALSE, sizeof (guint));

  for (guint i = first; i < first + count; i++)
    g_array_append_val (list, i);
  return list;
}

static void
test_delete_takes_its_users (void)
{
  g_autoptr (LlStudy) study = ll_test_study (SQUARE);
  g_autoptr (LlStudy) expected =
      ll_test_study ("'model': 'grooming', 'note': [1, {'a': null}], 'network': {'nodes': [{'id': 'A', "
                     "'site': 7}, {'id': 'C'},"
                     "{'id': 'D'}], 'links': [{'source': 'C', 'target': 'D', 'owner': 'us'}, {'source': 'D', "
                     "'target': 'A'}]},"
                     "'demands': [{'source': 'A', 'target': 'C'}, {'source': 'D', 'target': 'C', 'route': "
                     "['D', 'C'], 'tag': 'gold'}],"
                     "'grooming': {'lightpaths': [{'id': 'lower', 'route': ['A', 'D', 'C']}],"
                     "'streams': [{'id': 'both', 'paths': [['lower']]}]}");
  g_autoptr (LlNotices) notices = ll_notices_new ();
  g_autoptr (GArray) node_b = positions (1, 1);

  ll_edit_delete (study, node_b, NULL, notices);
  g_assert_true (ll_study_equal (study, expected));
  g_assert_true (ll_test_has_notice (notices, "1 demand was removed"));
  g_assert_true (ll_test_has_notice (notices, "1 route was unpinned"));
  g_assert_true (ll_test_has_notice (notices, "Lightpaths: 1 removed"));
}

static double
erlangs_of (const LlStudy *study, guint demand)
{
  return ll_study_get_number (study, ll_keys_find (study->model->keys, "load"))
         * g_array_index (study->demands, LlDemand, demand).weight / ll_demands_total_weight (study->demands);
}

/* 2, 4 and 18 Erlangs, through a file, a deletion and a paste. */
static void
test_erlangs_stay (void)
{
  g_autoptr (LlStudy) typed = ll_test_study (
      "'model': 'otdm', 'otdm': {'load': 24}, 'dir': {'load': 12}, 'network': {'nodes': [{'id': 'A'}, {'id': "
      "'B'},"
      "{'id': 'C'}], 'links': [{'source': 'A', 'target': 'B'}, {'source': 'B', 'target': 'C'}]}, 'demands': ["
      "{'source': 'A', 'target': 'B'}, {'source': 'B', 'target': 'A', 'weight': 2},"
      "{'source': 'B', 'target': 'C', 'weight': 9}]");
  g_autofree char *text = ll_study_to_text (typed, NULL);
  g_autoptr (LlStudy) study = ll_study_from_text (text, NULL, NULL);
  g_autoptr (LlStudy) empty = ll_study_new ();
  g_autoptr (GArray) node_c = positions (2, 1);
  g_autoptr (GArray) b_and_c = positions (1, 2);
  g_autoptr (LlStudy) part = ll_edit_extract (study, b_and_c);
  g_autoptr (LlNotices) notices = ll_notices_new ();

  ll_edit_delete (study, node_c, NULL, notices);
  ll_assert_close (erlangs_of (study, 1), 4.0, 1e-12);
  g_assert_true (ll_test_has_notice (notices, "The load is now 6 Erlangs"));
  ll_edit_insert (study, part, NULL);
  ll_assert_close (erlangs_of (study, 0), 2.0, 1e-12);
  ll_assert_close (erlangs_of (study, 2), 18.0, 1e-12);
  study->model = ll_model_find ("dir", NULL);
  ll_assert_close (erlangs_of (study, 0), 1.0, 1e-12);

  /* Here a weight stands for another number of Erlangs than in the part. */
  ll_edit_insert (study, part, NULL);
  ll_assert_close (erlangs_of (study, 0), 1.0, 1e-12);
  ll_assert_close (erlangs_of (study, 3), 18.0, 1e-12);
  ll_edit_insert (empty, part, NULL);
  ll_assert_close (erlangs_of (empty, 0), 18.0, 1e-12);
}

static void
test_split (void)
{
  g_autoptr (LlStudy) study = ll_test_study (SQUARE);
  const LlNetwork *network = study->network;
  g_autoptr (GArray) nothing = positions (0, 0);
  g_autoptr (LlNotices) notices = ll_notices_new ();

  ll_network_link (network, 2)->length_km = 120;
  ll_network_link (network, 2)->fibres = 3;
  ll_edit_split_link (study, 2, ll_edit_add_node (study), 0.25);
  g_assert_cmpfloat (ll_network_link (network, ll_network_find_link (network, 2, 4))->length_km, ==, 30);
  g_assert_cmpfloat (ll_network_link (network, ll_network_find_link (network, 4, 3))->length_km, ==, 90);
  g_assert_cmpuint (ll_network_link (network, 4)->fibres, ==, 3);
  g_assert_cmpuint (ll_network_find_link (network, 2, 3), ==, LL_NONE);
  g_assert_cmpuint (g_array_index (study->demands, LlDemand, 2).route->len, ==, 3);

  /* A pair of one-way links is split together. */
  ll_edit_set_direction (study, 0, TRUE, 0, NULL);
  ll_edit_add_link (study, 1, 0, TRUE, NULL);
  ll_edit_split_link (study, 0, ll_edit_add_node (study), 0.5);
  g_assert_cmpuint (ll_network_find_link (network, 1, 5), !=, LL_NONE);
  g_assert_cmpuint (ll_network_find_link (network, 5, 0), !=, LL_NONE);

  /* A deletion drops every path that no longer follows links. */
  ll_edit_delete (study, nothing, NULL, notices);
  g_assert_cmpuint (notices->len, ==, 0);
}

static void
test_directions (void)
{
  g_autoptr (LlStudy) study = ll_test_study (SQUARE);

  ll_edit_set_direction (study, 2, TRUE, 2, NULL);
  g_assert_null (g_array_index (study->demands, LlDemand, 2).route);
  g_assert_false (ll_edit_add_link (study, 2, 3, FALSE, NULL));
  g_assert_true (ll_edit_add_link (study, 3, 2, FALSE, NULL));
  g_assert_true (ll_network_link (study->network, 4)->directed);

  ll_network_link (study->network, 4)->fibres = 3;
  ll_edit_make_two_way (study);
  g_assert_cmpuint (study->network->links->len, ==, 4);
  g_assert_cmpuint (ll_network_link (study->network, 2)->fibres, ==, 3);
  g_assert_cmpuint (ll_edit_mirror_demands (study), ==, 3);
  g_assert_cmpuint (g_array_index (g_array_index (study->demands, LlDemand, 3).route, guint, 0), ==, 2);
}

static void
edit_nodes (LlStudy *study, GRand *random, guint node, guint other)
{
  static const char *const labels[] = { "<b>&", "=1+1", "%s", "שלום", "😀", "a\"b\\c\n\x01", "" };
  g_autoptr (GArray) some = positions (MIN (node, other), MAX (node, other) - MIN (node, other) + 1);
  g_autoptr (GArray) one = positions (node, 1);
  g_autoptr (GArray) route = ll_study_find_route (study, node, other, NULL);
  g_autoptr (LlStudy) part = ll_edit_extract (study, some);
  LlNode *edited = ll_network_node (study->network, node);

  switch (g_rand_int_range (random, 0, 10))
    {
    case 0:
      ll_edit_delete (study, one, NULL, NULL);
      break;
    case 1:
      if (study->network->nodes->len < 12)
        ll_edit_insert (study, part, NULL);
      break;
    case 2:
      edited->x = g_rand_double_range (random, -1e3, 1e3);
      edited->y = g_rand_double (random);
      break;
    case 3:
      edited->latitude = g_rand_double_range (random, -90, 90);
      edited->longitude = g_rand_double_range (random, -180, 180);
      break;
    case 4:
      g_free (edited->label);
      edited->label = g_strdup (labels[g_rand_int_range (random, 0, G_N_ELEMENTS (labels))]);
      break;
    case 5:
      g_assert_true (route == NULL || ll_edit_pin_route (study, route, NULL));
      break;
    case 6:
      if (node != other)
        ll_demand_set_growth (
            ll_demands_add (study->circuits, node, other, 2),
            ll_growth_new (g_rand_double (random), &(double){ 3 }, g_rand_boolean (random)));
      break;
    default:
      ll_edit_add_link (study, node, other, g_rand_boolean (random), NULL);
    }
}

static void
edit_link (LlStudy *study, GRand *random, guint link)
{
  g_autoptr (GArray) one = positions (link, 1);
  LlLink *edited = ll_network_link (study->network, link);

  switch (g_rand_int_range (random, 0, 4))
    {
    case 0:
      ll_edit_delete (study, NULL, one, NULL);
      break;
    case 1:
      edited->fibres = g_rand_int_range (random, 1, 9);
      edited->fibre_price = g_rand_double (random) * 1e5;
      edited->length_km = g_rand_double (random) * 1000;
      break;
    default:
      ll_edit_set_direction (study, link, g_rand_boolean (random),
                             g_rand_boolean (random) ? edited->source : edited->target, NULL);
    }
}

static void
edit_parameter (LlStudy *study, GRand *random)
{
  study->model = ll_model_nth (g_rand_int_range (random, 0, ll_model_count ()));

  const LlKey *key = &study->model->keys[g_rand_int_range (random, 0, ll_keys_count (study->model->keys))];

  if (ll_key_can_sweep (key))
    ll_study_set_number (
        study, key, g_rand_boolean (random) ? g_rand_double (random) : g_rand_int_range (random, 0, 9), NULL);
  study->simulation.seed = g_rand_int (random);
}

static void
edit_at_random (LlStudy *study, GRand *random)
{
  gint32 n_nodes = study->network->nodes->len, n_links = study->network->links->len;
  int kind = g_rand_int_range (random, 0, 20);

  if (kind < 2 || n_nodes == 0)
    ll_edit_add_node (study);
  else if (kind < 6 && n_links > 0)
    edit_link (study, random, g_rand_int_range (random, 0, n_links));
  else if (kind == 6)
    ll_edit_make_two_way (study);
  else if (kind == 7)
    ll_edit_mirror_demands (study);
  else if (kind < 11)
    edit_parameter (study, random);
  else
    edit_nodes (study, random, g_rand_int_range (random, 0, n_nodes), g_rand_int_range (random, 0, n_nodes));
}

/* Loading checks all that a study must keep to, so this also shows that every edit leaves it valid. */
static char *
save_and_check (const LlStudy *study)
{
  char *text = ll_study_to_text (study, NULL);
  g_autoptr (GError) error = NULL;
  g_autoptr (LlStudy) loaded = ll_study_from_text (text, NULL, &error);

  g_assert_no_error (error);
  g_assert_true (ll_study_equal (loaded, study));
  return text;
}

static void
assert_shows (const LlHistory *history, const char *expected)
{
  g_autofree char *text = ll_study_to_text (ll_history_get_study (history), NULL);

  g_assert_cmpstr (text, ==, expected);
}

static void
test_any_edits_undo_and_save (void)
{
  for (guint seed = 0; seed < 60; seed++)
    {
      g_autoptr (GRand) random = g_rand_new_with_seed (seed);
      g_autoptr (LlHistory) history =
          ll_history_new (seed % 3 > 0 ? ll_test_study (SQUARE) : ll_study_new ());
      g_autoptr (GPtrArray) texts = g_ptr_array_new_with_free_func (g_free);

      g_ptr_array_add (texts, save_and_check (ll_history_get_study (history)));
      while (texts->len <= 50)
        {
          LlStudy *edited = ll_study_copy (ll_history_get_study (history));

          edit_at_random (edited, random);
          g_ptr_array_add (texts, save_and_check (edited));
          ll_history_push (history, edited, "Edit");
        }
      for (guint step = texts->len - 1; step-- > 0;)
        {
          ll_history_undo (history);
          assert_shows (history, texts->pdata[step]);
        }
      g_assert_null (ll_history_get_undo_action (history));
      for (guint step = 1; step < texts->len; step++)
        {
          ll_history_redo (history);
          assert_shows (history, texts->pdata[step]);
        }
    }
}

static LlStudy *
titled (const char *title)
{
  return ll_test_study ("'model': 'otdm', 'title': '%s'", title);
}

static void
test_abandoned_gesture_keeps_redo (void)
{
  g_autoptr (LlHistory) history = ll_history_new (titled ("a"));

  ll_history_push (history, titled ("b"), "First");
  ll_history_undo (history);
  ll_history_push (history, titled ("c"), "Drag");
  g_assert_null (ll_history_get_redo_action (history));
  g_assert_true (ll_history_amend (history, titled ("d")));
  g_assert_cmpstr (ll_history_get_undo_action (history), ==, "Drag");
  g_assert_false (ll_history_amend (history, titled ("a")));
  g_assert_null (ll_history_get_undo_action (history));
  g_assert_cmpstr (ll_history_get_redo_action (history), ==, "First");
}

int
main (int argc, char **argv)
{
  ll_test_init (&argc, &argv);
  g_test_add_func ("/edit/delete", test_delete_takes_its_users);
  g_test_add_func ("/edit/directions", test_directions);
  g_test_add_func ("/edit/erlangs-stay", test_erlangs_stay);
  g_test_add_func ("/edit/split", test_split);
  g_test_add_func ("/edit/any-edits-undo-and-save", test_any_edits_undo_and_save);
  g_test_add_func ("/edit/abandoned-gesture", test_abandoned_gesture_keeps_redo);
  return g_test_run ();
}
