/* The manual, the shortcuts window and About. */
#include "tests/support/ll-widget-test.h"
#include "tests/ui/window/ll-window-fixture.h"
#include "ui/canvas/ll-canvas.h"
#include "ui/help/ll-help-page.h"

#include "config.h"

static const char *const developers_pages[] = { "architecture.md", "translating.md", NULL };

static void
assert_markup (const char *text, const char *expected)
{
  g_autofree char *markup =
      ll_markdown_to_markup (text, ll_help_page_resolve, &(LlHelpPage){ "models/dir.md" });

  g_assert_cmpstr (markup, ==, expected);
}

static void
test_spans (void)
{
  assert_markup ("**a `<b>`** & *c*", "<b>a <tt>&lt;b&gt;</tt></b> &amp; <i>c</i>");
  assert_markup ("2 * 3 * 4, `a*` and `b*`, \\*", "2 * 3 * 4, <tt>a*</tt> and <tt>b*</tt>, *");
  assert_markup ("[`otdm`](otdm.md)", "<a href=\"models/otdm.md\"><tt>otdm</tt></a>");
  assert_markup ("[a](#keys) [b](../window.md#keys)",
                 "<a href=\"models/dir.md#keys\">a</a> <a href=\"window.md#keys\">b</a>");
  assert_markup ("![a](a.png)", "");
  assert_markup ("[a](../../README.md) [b](../architecture.md)", "a b");
}

static void
test_passages (void)
{
  g_autoptr (GPtrArray) passages = ll_markdown_parse (
      "# T\none\ntwo\n\n1. a\n   b\n- c\n\n| x | y\\|z |\n|---|:-:|\n| 1 | |\n```sh\n# no\n\n  yes\n```\n");
  const LlPassageKind kinds[] = { LL_PASSAGE_HEADING, LL_PASSAGE_PARAGRAPH, LL_PASSAGE_ITEM,
                                  LL_PASSAGE_ITEM,    LL_PASSAGE_TABLE,     LL_PASSAGE_CODE };
  const char *const texts[] = { "T", "one two", "a b", "c", "| x | y\\|z |\n| 1 | |", "# no\n\n  yes" };
  g_auto (GStrv) cells = ll_markdown_split_row ("| x | y\\|z | |");

  g_assert_cmpuint (passages->len, ==, G_N_ELEMENTS (kinds));
  for (guint i = 0; i < passages->len; i++)
    {
      g_assert_cmpint (((LlPassage *) passages->pdata[i])->kind, ==, kinds[i]);
      g_assert_cmpstr (((LlPassage *) passages->pdata[i])->text->str, ==, texts[i]);
    }
  g_assert_cmpstrv (cells, ((const char *[]){ "x", "y|z", "", NULL }));
}

typedef struct
{
  const GPtrArray *pages;
  const LlHelpPage *page;
} Place;

static char *
check_link (const char *target, gconstpointer data)
{
  const Place *place = data;
  g_autofree char *address = ll_help_page_resolve (target, place->page);
  guint passage = 0;

  if (address != NULL && ll_help_pages_find (place->pages, address, &passage) != NULL && passage == G_MAXUINT)
    g_test_fail_printf ("%s links to %s, which has no such heading", place->page->path, target);
  return NULL;
}

static void
check_folder_is_listed (const GPtrArray *pages, const char *folder)
{
  g_autofree char *path = g_test_build_filename (G_TEST_DIST, "../docs", folder, NULL);
  g_autoptr (GDir) dir = g_dir_open (path, 0, NULL);
  guint passage;

  for (const char *name; (name = g_dir_read_name (dir)) != NULL;)
    {
      g_autofree char *address = g_strconcat (folder, name, NULL);

      if (g_str_has_suffix (name, ".md") && !g_strv_contains (developers_pages, address)
          && ll_help_pages_find (pages, address, &passage) == NULL)
        g_test_fail_printf ("docs/%s is neither in ui/help/meson.build nor a developers' page", address);
    }
}

static void
test_manual_is_whole (void)
{
  g_autoptr (GPtrArray) pages = ll_help_pages_load ();

  check_folder_is_listed (pages, "");
  check_folder_is_listed (pages, "models/");
  for (guint i = 0; i < pages->len; i++)
    {
      Place place = { pages, pages->pdata[i] };

      for (guint j = 0; j < place.page->passages->len; j++)
        {
          const LlPassage *passage = place.page->passages->pdata[j];
          g_autoptr (GBytes) picture =
              passage->file != NULL ? ll_help_page_load_picture (place.page, passage) : NULL;

          g_free (ll_markdown_to_markup (passage->text->str, check_link, &place));
          if (passage->file != NULL && picture == NULL)
            g_test_fail_printf ("%s shows %s, which is not in ui/help/meson.build", place.page->path,
                                passage->file);
        }
    }
}

static GtkWindow *
open_by_key (LlWindowFixture *fixture, const char *key)
{
  ll_widget_test_point_at (GTK_WIDGET (fixture->window), 1150, 750);
  ll_widget_test_input ("key %s", key);
  ll_wait_until (ll_window_fixture_find_dialog (fixture) != NULL);

  GtkWindow *dialog = ll_window_fixture_find_dialog (fixture);

  ll_wait_until (gtk_widget_get_width (GTK_WIDGET (dialog)) > 0);
  ll_widget_test_point_at (GTK_WIDGET (dialog), 150, 10);
  return dialog;
}

static gboolean
is_in_view (GtkWindow *window, const char *markup)
{
  GtkWidget *label = (GtkWidget *) ll_widget_test_find_label (window, markup);
  graphene_rect_t bounds;

  return label != NULL && gtk_widget_get_height (label) > 0
         && gtk_widget_compute_bounds (label, GTK_WIDGET (window), &bounds) && bounds.origin.y > 0
         && bounds.origin.y < (float) gtk_widget_get_height (GTK_WIDGET (window));
}

static void
test_help_window (LlWindowFixture *fixture, gconstpointer data)
{
  GtkWindow *help = open_by_key (fixture, "F1");
  g_autoptr (GPtrArray) pages = ll_help_pages_load ();
  gboolean handled = FALSE;

  g_signal_emit_by_name (ll_widget_test_find_label (help, "href=\"editor.md\""), "activate-link", "editor.md",
                         &handled);
  g_assert_true (handled && ll_widget_test_shows (help, "Read the map"));
  ll_widget_test_input ("key alt+Left");
  ll_wait_until (is_in_view (help, "Draw the network"));

  /* The words are far down their page. */
  ll_widget_test_input ("key ctrl+f type 'PAGE down ring'");
  ll_widget_test_input ("key Return");
  ll_wait_until (is_in_view (help, "A dashed ring marks the cursor"));
  ll_widget_test_screenshot ("help-search");
  ll_widget_test_input ("key Escape");

  for (guint i = 0; i < pages->len; i++)
    {
      const LlHelpPage *page = pages->pdata[i];
      g_autofree char *name = g_path_get_basename (page->path);
      int width;

      gtk_widget_activate_action (GTK_WIDGET (help), "help.go", "s", page->path);
      gtk_widget_measure (GTK_WIDGET (help), GTK_ORIENTATION_HORIZONTAL, -1, &width, NULL, NULL, NULL);
      g_assert_cmpint (width, <=, 1024);
      ll_widget_test_screenshot (name);
    }
  ll_widget_test_input ("key Escape");
  ll_wait_until (ll_window_fixture_find_dialog (fixture) == NULL);

  ll_window_fixture_open_example (fixture, "burst-exact");
  g_assert_true (ll_widget_test_shows (open_by_key (fixture, "shift+F1"), "size the converter pool"));
}

static void
test_shortcuts_window (LlWindowFixture *fixture, gconstpointer data)
{
  GtkWindow *shortcuts = open_by_key (fixture, "ctrl+question");
  GActionGroup *actions = ll_canvas_get_actions (ll_widget_test_find (fixture->window, LL_TYPE_CANVAS, NULL));

  g_assert_true (ll_widget_test_shows (shortcuts, "Export the whole report"));
  for (const LlShortcut *line = ll_canvas_shortcuts; line->keys != NULL || line->title != NULL; line++)
    {
      g_autofree char *action =
          line->action != NULL ? g_strndup (line->action, strcspn (line->action, ":")) : NULL;

      g_assert_true (line->title == NULL || ll_widget_test_find_label (shortcuts, line->title) != NULL);
      g_assert_true (action == NULL || g_action_group_has_action (actions, action));
    }
}

static void
test_about (LlWindowFixture *fixture, gconstpointer data)
{
  const char *const credits[] = {
    "General Public License", "Natural Earth", "language model", "Bochmann", "Alparslan", "Washington",
    "Puttasubbappa",          "McKinnon"
  };

  ll_window_fixture_activate (fixture, "win.about");

  GtkWindow *about = ll_window_fixture_find_dialog (fixture);

  for (guint i = 0; i < G_N_ELEMENTS (credits); i++)
    g_assert_nonnull (ll_widget_test_find_label (about, credits[i]));
  g_assert_true (
      gtk_icon_theme_has_icon (gtk_icon_theme_get_for_display (gdk_display_get_default ()), LL_APP_ID));
  gtk_widget_activate (gtk_widget_get_ancestor (GTK_WIDGET (ll_widget_test_find_label (about, "_Legal")),
                                                ADW_TYPE_ACTION_ROW));
  ll_wait_until (ll_widget_test_shows (about, "Natural Earth"));
  ll_widget_test_screenshot ("about");
}

int
main (int argc, char **argv)
{
  ll_widget_test_init (&argc, &argv);
  g_test_add_func ("/help/spans", test_spans);
  g_test_add_func ("/help/passages", test_passages);
  ll_window_test_add ("/help/window", test_help_window);
  ll_window_test_add ("/help/shortcuts", test_shortcuts_window);
  ll_window_test_add ("/help/about", test_about);
  g_test_add_func ("/help/manual-is-whole", test_manual_is_whole);
  return ll_window_test_run ();
}
