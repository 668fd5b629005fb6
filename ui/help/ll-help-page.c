#include "ui/help/ll-help-page.h"

#include "ui/help/help-pages.h"
#include "ui/help/help-resources.h"

#define RESOURCES "/io/github/lightload/Lightload/help/"

static const char *const paths[] = { LL_HELP_PAGES, NULL };

static void
page_free (gpointer data)
{
  LlHelpPage *page = data;

  g_free (page->title);
  g_ptr_array_unref (page->passages);
  g_free (page);
}

static const LlPassage *
passage_at (const LlHelpPage *page, guint position)
{
  return g_ptr_array_index (page->passages, position);
}

/* In the language of the manual. */
static const char *
name_part (guint first_page)
{
  switch (first_page)
    {
    case 0:
      return "Guide";
    case LL_FIRST_REFERENCE_PAGE:
      return "Reference";
    case LL_FIRST_METHODS_PAGE:
      return "Methods";
    default:
      return NULL;
    }
}

GPtrArray *
ll_help_pages_load (void)
{
  GPtrArray *pages = g_ptr_array_new_with_free_func (page_free);

  for (const char *const *path = paths; *path != NULL; path++)
    {
      g_autofree char *name = g_strconcat (RESOURCES, *path, NULL);
      g_autoptr (GBytes) text = g_resource_lookup_data (ll_help_resources_get_resource (), name, 0, NULL);
      LlHelpPage *page = g_new (LlHelpPage, 1);

      page->path = *path;
      page->part = name_part (pages->len);
      page->passages = ll_markdown_parse (g_bytes_get_data (text, NULL));
      page->title = ll_markdown_to_plain (passage_at (page, 0)->text->str);
      g_ptr_array_add (pages, page);
    }
  return pages;
}

static guint
find_heading (const LlHelpPage *page, const char *anchor)
{
  for (guint i = 0; i < page->passages->len; i++)
    if (passage_at (page, i)->kind == LL_PASSAGE_HEADING)
      {
        g_autofree char *own = ll_markdown_anchor (passage_at (page, i)->text->str);

        if (g_str_equal (own, anchor))
          return i;
      }
  return G_MAXUINT;
}

const LlHelpPage *
ll_help_pages_find (const GPtrArray *pages, const char *address, guint *passage)
{
  g_auto (GStrv) parts = g_strsplit (address, "#", 2);

  for (guint i = 0; i < pages->len; i++)
    {
      const LlHelpPage *page = g_ptr_array_index (pages, i);

      if (g_strcmp0 (page->path, parts[0]) == 0)
        {
          *passage = parts[1] != NULL ? find_heading (page, parts[1]) : 0;
          return page;
        }
    }
  return NULL;
}

char *
ll_help_page_resolve (const char *target, gconstpointer page)
{
  if (g_str_has_prefix (target, "https://"))
    return g_strdup (target);

  g_autofree char *base = g_strconcat ("help:/docs/", ((const LlHelpPage *) page)->path, NULL);
  g_autofree char *uri = g_uri_resolve_relative (base, target, G_URI_FLAGS_NONE, NULL);

  if (uri == NULL || !g_str_has_prefix (uri, "help:/docs/"))
    return NULL;

  const char *address = uri + strlen ("help:/docs/");
  g_autofree char *path = g_strndup (address, strcspn (address, "#"));

  return g_strv_contains (paths, path) ? g_strdup (address) : NULL;
}

gboolean
ll_help_page_section_has (const LlHelpPage *page, guint passage, char **words)
{
  g_autoptr (GString) text = g_string_new (passage_at (page, passage)->text->str);

  for (guint i = passage + 1; i < page->passages->len && passage_at (page, i)->kind != LL_PASSAGE_HEADING;
       i++)
    g_string_append_printf (text, " %s", passage_at (page, i)->text->str);

  g_autofree char *folded = g_utf8_casefold (text->str, -1);

  for (char **word = words; *word != NULL; word++)
    if (strstr (folded, *word) == NULL)
      return FALSE;
  return TRUE;
}

GBytes *
ll_help_page_load_picture (const LlHelpPage *page, const LlPassage *picture)
{
  g_autofree char *path = g_strconcat (RESOURCES, page->path, NULL), *folder = g_path_get_dirname (path);
  g_autofree char *name = g_canonicalize_filename (picture->file, folder);

  return g_resource_lookup_data (ll_help_resources_get_resource (), name, 0, NULL);
}
