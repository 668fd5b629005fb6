#include "core/formats/ll-study-file.h"
#include "core/open/ll-open.h"
#include "tests/support/ll-test.h"

/* With members that its author made up, and that version 2 gave a meaning. */
static const char own_members[] =
    "{\"format\": \"lightload-study\", \"version\": 1, \"model\": \"otdm\", \"scenarios\": \"see the wiki\","
    "\"otdm\": {\"wavelengths\": 2, \"load\": 2}, \"setups\": {\"otdm\": {\"figure\": 7}},"
    "\"network\": {\"nodes\": [{\"id\": \"A\", \"converter\": \"model X\"}, {\"id\": \"B\"}],"
    "\"links\": [{\"source\": \"A\", \"target\": \"B\", \"wavelengths\": 1, \"version_1_wavelengths\": 5,"
    "\"out_of_service\": true}]}}";

static void
test_version_1_keeps_its_meaning (void)
{
  g_autoptr (GBytes) bytes = g_bytes_new_static (own_members, strlen (own_members));
  g_autoptr (LlOpened) opened = ll_open_bytes (bytes, "old.lightload", NULL, NULL, NULL);
  g_autoptr (LlBlock) block = ll_test_solve (opened->study, "published", 0);
  g_autofree char *saved = ll_study_to_text (opened->study, NULL);

  /* Erlang B of 1 Erlang on 2 wavelengths. */
  ll_assert_close (ll_test_value (block, "all", "blocking"), 0.2, 1e-9);
  g_assert_true (ll_test_has_notice (opened->notices, "network.links[0] has \"wavelengths\""));
  ll_assert_contains (saved, "\"version\": 1,");
  ll_assert_contains (saved, "\"converter\": \"model X\"");
  ll_assert_contains (saved, "\"scenarios\": \"see the wiki\"");
}

static void
test_own_members_are_set_aside (void)
{
  g_autoptr (LlStudy) study = ll_study_from_text (own_members, NULL, NULL);
  g_autoptr (GError) error = NULL;

  ll_network_node (study->network, 1)->converter = TRUE;

  g_autofree char *saved = ll_study_to_text (study, NULL);
  g_autoptr (LlStudy) again = ll_study_from_text (saved, NULL, &error);

  g_assert_no_error (error);
  ll_assert_contains (saved, "\"version\": 2,");
  ll_assert_contains (saved, "\"version_1_converter\": \"model X\"");
  ll_assert_contains (saved, "\"version_1_wavelengths\": 5");
  ll_assert_contains (saved, "\"version_1_version_1_wavelengths\": 1");
  g_assert_false (ll_network_node (again->network, 0)->converter);
  g_assert_true (ll_network_node (again->network, 1)->converter);
  g_assert_false (ll_network_link (again->network, 0)->out_of_service);
  g_assert_cmpuint (ll_network_link (again->network, 0)->wavelengths, ==, 0);
}

static void
test_version_3 (void)
{
  g_autoptr (LlStudy) study = ll_study_from_text (
      "{\"format\": \"lightload-study\", \"version\": 2, \"model\": \"otdm\", \"target\": \"the board\"}",
      NULL, NULL);
  g_autofree char *unchanged = ll_study_to_text (study, NULL);

  ll_assert_contains (unchanged, "\"target\": \"the board\"");
  g_assert_true (ll_study_set_text (study, "reserve", "2", NULL));

  g_autofree char *reserving = ll_study_to_text (study, NULL);

  ll_assert_contains (reserving, "\"version\": 3,");
  ll_assert_contains (reserving, "\"version_2_target\": \"the board\"");
  study->target = 0.02;

  g_autofree char *saved = ll_study_to_text (study, NULL);
  g_autoptr (LlStudy) again = ll_study_from_text (saved, NULL, NULL);

  g_assert_cmpfloat (ll_study_get_target (again), ==, 0.02);
}

static void
test_equipment_is_checked (void)
{
  g_autoptr (GString) text = g_string_new (own_members);
  g_autoptr (GError) error = NULL;

  g_string_replace (text, "\"version\": 1", "\"version\": 2", 1);
  g_assert_null (ll_study_from_text (text->str, NULL, &error));
  ll_assert_contains (error->message,
                      "network.nodes[0]: converter is \"model X\", but must be true or false");
}

int
main (int argc, char **argv)
{
  ll_test_init (&argc, &argv);
  g_test_add_func ("/study-version/version-1-keeps-its-meaning", test_version_1_keeps_its_meaning);
  g_test_add_func ("/study-version/own-members-are-set-aside", test_own_members_are_set_aside);
  g_test_add_func ("/study-version/version-3", test_version_3);
  g_test_add_func ("/study-version/equipment-is-checked", test_equipment_is_checked);
  return g_test_run ();
}
