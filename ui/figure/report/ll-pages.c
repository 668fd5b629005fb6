#include "ui/figure/report/ll-pages-private.h"

#include "ui/figure/ll-figure-file.h"

#include <cairo-pdf.h>

#define MARGIN 56.0
#define FOOTER_SIZE 8.0
#define FIGURE_SCALE 0.74 /* figures set their text 11 to 11.5 units high */
#define GAP 7.0           /* after a table or a figure */
#define WARNING_INDENT 9.0
#define LEAST_FIGURE_SHARE 0.5 /* of its height, on the first page */

/* The characters that are kept of a long name. */
#define NAME_START 45
#define NAME_END 15

static const struct
{
  double size, before, after;
  gboolean bold, stays_with_next;
} styles[] = {
  [LL_TEXT_TITLE] = { 20, 0, 4, TRUE },
  [LL_TEXT_HEADING] = { 13, 14, 5, TRUE, TRUE },
  [LL_TEXT_CAPTION] = { 9, 5, 4, TRUE, TRUE },
  [LL_TEXT_VERDICT] = { 16, 8, 5, TRUE, TRUE },
  [LL_TEXT_LEAD] = { 11, 0, 5 },
  [LL_TEXT_BODY] = { 9.5, 0, 5 },
  [LL_TEXT_NOTE] = { 8.5, 0, 5 },
  [LL_TEXT_WARNING] = { 9, 1, 6 },
};

/* One of a text, a table and a figure. */
typedef struct
{
  PangoLayout *text;
  LlTextStyle style;

  LlPageTable *table;

  LlFigureFunc draw;
  gpointer data;
  GDestroyNotify free_data;
  double height;
} Element;

struct _LlPages
{
  double width, height;
  char *title, *author, *footer;
  GArray *elements;
  const LlTheme *theme;
  GPtrArray *long_names;
  gboolean names_are_sorted;
  guint n_on_first; /* the elements before the break that ends the first page, or 0 */
};

static void
element_clear (gpointer data)
{
  Element *element = data;

  g_clear_object (&element->text);
  g_clear_pointer (&element->table, ll_page_table_free);
  if (element->free_data != NULL)
    element->free_data (element->data);
}

LlPages *
ll_pages_new (LlPaper paper, const char *title, const char *author, const char *footer, const LlTheme *theme)
{
  LlPages *pages = g_new (LlPages, 1);

  *pages = (LlPages){ paper == LL_PAPER_A4 ? 595.276 : 612,
                      paper == LL_PAPER_A4 ? 841.89 : 792,
                      g_strdup (title),
                      g_strdup (author),
                      g_strdup (footer),
                      g_array_new (FALSE, FALSE, sizeof (Element)),
                      theme,
                      g_ptr_array_new () };
  g_array_set_clear_func (pages->elements, element_clear);
  return pages;
}

void
ll_pages_free (LlPages *pages)
{
  g_array_unref (pages->elements);
  g_ptr_array_unref (pages->long_names);
  g_free (pages->title);
  g_free (pages->author);
  g_free (pages->footer);
  g_free (pages);
}

void
ll_pages_shorten (LlPages *pages, const char *name)
{
  if (name == NULL || g_utf8_strlen (name, -1) <= NAME_START + 1 + NAME_END)
    return;
  g_ptr_array_add (pages->long_names, (gpointer) name);
  pages->names_are_sorted = FALSE;
}

static int
compare_longest_first (gconstpointer a, gconstpointer b)
{
  gsize first = strlen (*(const char *const *) a), second = strlen (*(const char *const *) b);

  return (first < second) - (first > second);
}

char *
ll_pages_take_shortened (LlPages *pages, char *text)
{
  if (pages->long_names->len == 0 || strlen (text) <= NAME_START + NAME_END)
    return text;
  /* One name may hold another. */
  if (!pages->names_are_sorted)
    g_ptr_array_sort (pages->long_names, compare_longest_first);
  pages->names_are_sorted = TRUE;

  GString *result = g_string_new (text);

  g_free (text);
  for (guint i = 0; i < pages->long_names->len; i++)
    {
      const char *name = pages->long_names->pdata[i];

      if (strstr (result->str, name) == NULL)
        continue;

      g_autofree char *start = g_utf8_substring (name, 0, NAME_START);
      g_autofree char *shortened =
          g_strconcat (start, "…", g_utf8_offset_to_pointer (name + strlen (name), -NAME_END), NULL);

      g_string_replace (result, name, shortened, 0);
    }
  return g_string_free (result, FALSE);
}

double
ll_pages_width (const LlPages *pages)
{
  return pages->width - 2 * MARGIN;
}

static double
indent_of (LlTextStyle style)
{
  return style == LL_TEXT_WARNING ? WARNING_INDENT : 0;
}

void
ll_pages_add_text (LlPages *pages, LlTextStyle style, const char *format, ...)
{
  va_list arguments;
  va_start (arguments, format);
  g_autofree char *text = ll_pages_take_shortened (pages, g_strdup_vprintf (format, arguments));
  va_end (arguments);

  Element element = { ll_text_layout_new (NULL, text, styles[style].size, styles[style].bold), style };

  pango_layout_set_width (element.text, pango_units_from_double (ll_pages_width (pages) - indent_of (style)));
  pango_layout_set_wrap (element.text, PANGO_WRAP_WORD_CHAR);
  g_array_append_val (pages->elements, element);
}

void
ll_pages_add_figure (LlPages *pages, double height, LlFigureFunc draw, gpointer data,
                     GDestroyNotify free_data)
{
  Element element = { .draw = draw, .data = data, .free_data = free_data, .height = height };

  g_array_append_val (pages->elements, element);
}

void
ll_pages_end_first (LlPages *pages)
{
  const LlFlow flow = { pages, &(LlWork){ 0 }, .width = ll_pages_width (pages) };
  double room = pages->height - 2 * MARGIN - 1, wanted = 0; /* a point is spared for rounding */

  for (guint i = 0; i < pages->elements->len; i++)
    {
      const Element *element = &g_array_index (pages->elements, Element, i);
      double height = 0;

      if (element->text != NULL)
        ll_text_layout_size (element->text, NULL, &height);
      else if (element->table != NULL)
        height = ll_page_table_measure (element->table, &flow);
      room -= height
              + (element->text != NULL ? styles[element->style].before + styles[element->style].after : GAP);
      wanted += element->height;
    }
  for (guint i = 0; i < pages->elements->len && wanted > 0; i++)
    g_array_index (pages->elements, Element, i).height *= CLAMP (room / wanted, LEAST_FIGURE_SHARE, 1);
  pages->n_on_first = pages->elements->len;
}

LlPageTable *
ll_pages_add_table (LlPages *pages)
{
  Element element = { .table = ll_page_table_new (pages) };

  g_array_append_val (pages->elements, element);
  return element.table;
}

static void
draw_footer (const LlFlow *flow)
{
  g_autofree char *number = g_strdup_printf (_ ("Page %u of %u"), flow->page, flow->n_pages);
  g_autoptr (PangoLayout) footer = ll_text_layout_new (flow->cr, flow->pages->footer, FOOTER_SIZE, FALSE);
  double y = flow->bottom + MARGIN / 2;

  pango_layout_set_auto_dir (footer, FALSE);
  pango_layout_set_single_paragraph_mode (footer, TRUE);
  pango_layout_set_width (footer, pango_units_from_double (0.8 * flow->width));
  pango_layout_set_ellipsize (footer, PANGO_ELLIPSIZE_MIDDLE);
  ll_set_colour (flow->cr, flow->theme->faint_text, 1);
  ll_text_layout_draw (flow->cr, footer, flow->left, y, 0, 0.5);
  ll_draw_text (flow->cr, number, FOOTER_SIZE, flow->left + flow->width, y, 1, 0.5);
}

static void
end_page (LlFlow *flow)
{
  if (flow->cr == NULL)
    return;
  draw_footer (flow);
  cairo_show_page (flow->cr);
  ll_work_report (flow->work, (double) flow->page / flow->n_pages, _ ("Drawing page %u of %u"), flow->page,
                  flow->n_pages);
}

gboolean
ll_flow_make_room (LlFlow *flow, double height)
{
  if (flow->y + height <= flow->bottom || flow->y == flow->top)
    return FALSE;
  end_page (flow);
  flow->page++;
  flow->y = flow->top;
  return TRUE;
}

/* How much must fit on the page for the element at @index to start there. */
static double
measure_start (const LlFlow *flow, guint index)
{
  const Element *element = &g_array_index (flow->pages->elements, Element, index);
  double height = 0;

  if (element->text == NULL)
    return element->table != NULL ? ll_page_table_measure (element->table, flow) : element->height;
  ll_text_layout_size (element->text, NULL, &height);
  if (!styles[element->style].stays_with_next || index + 1 == flow->pages->elements->len)
    return styles[element->style].before + MIN (height, 6 * styles[element->style].size);
  return styles[element->style].before + height + styles[element->style].after
         + measure_start (flow, index + 1);
}

static void
draw_line (const LlFlow *flow, LlTextStyle style, PangoLayoutIter *lines, const PangoRectangle *box)
{
  if (style == LL_TEXT_WARNING)
    {
      ll_set_colour (flow->cr, ll_theme_series_colour (flow->theme, 1), 1);
      cairo_rectangle (flow->cr, flow->left, flow->y, 2.5, pango_units_to_double (box->height) + 0.2);
      cairo_fill (flow->cr);
    }
  ll_set_colour (flow->cr, style == LL_TEXT_NOTE ? flow->theme->faint_text : flow->theme->text, 1);
  cairo_move_to (flow->cr, flow->left + indent_of (style) + pango_units_to_double (box->x),
                 flow->y + pango_units_to_double (pango_layout_iter_get_baseline (lines) - box->y));
  pango_cairo_show_layout_line (flow->cr, pango_layout_iter_get_line_readonly (lines));
  cairo_new_path (flow->cr);
}

static void
add_to_outline (const LlFlow *flow, const char *heading)
{
  g_autofree char *place = g_strdup_printf ("page=%u pos=[0 %d]", flow->page, (int) flow->y);

  cairo_pdf_surface_add_outline (cairo_get_target (flow->cr), CAIRO_PDF_OUTLINE_ROOT, heading, place, 0);
}

static void
flow_text (LlFlow *flow, const Element *element)
{
  PangoLayoutIter *lines = pango_layout_get_iter (element->text);
  PangoRectangle box;

  if (flow->y > flow->top)
    flow->y += styles[element->style].before;
  if (flow->n_pages > 0 && element->style == LL_TEXT_HEADING)
    add_to_outline (flow, pango_layout_get_text (element->text));
  do
    {
      pango_layout_iter_get_line_extents (lines, NULL, &box);
      ll_flow_make_room (flow, pango_units_to_double (box.height));
      if (flow->cr != NULL)
        draw_line (flow, element->style, lines, &box);
      flow->y += pango_units_to_double (box.height);
    }
  while (pango_layout_iter_next_line (lines) && !g_cancellable_is_cancelled (flow->work->cancellable));
  pango_layout_iter_free (lines);
  flow->y += styles[element->style].after;
}

static void
flow_figure (LlFlow *flow, const Element *element)
{
  if (flow->cr != NULL)
    {
      cairo_save (flow->cr);
      cairo_translate (flow->cr, flow->left, flow->y);
      cairo_rectangle (flow->cr, 0, 0, flow->width, element->height);
      cairo_clip (flow->cr);
      cairo_scale (flow->cr, FIGURE_SCALE, FIGURE_SCALE);
      element->draw (flow->cr, flow->width / FIGURE_SCALE, element->height / FIGURE_SCALE, flow->theme,
                     element->data);
      cairo_restore (flow->cr);
      cairo_new_path (flow->cr);
    }
  flow->y += element->height;
}

static void
flow_element (LlFlow *flow, const Element *element)
{
  if (element->text != NULL)
    flow_text (flow, element);
  else if (element->table != NULL)
    ll_page_table_flow (element->table, flow);
  else
    flow_figure (flow, element);
  flow->y += element->text == NULL ? GAP : 0;
}

/* Returns the number of pages. */
static guint
flow_all (const LlPages *pages, const LlWork *work, cairo_t *cr, guint n_pages)
{
  LlFlow flow = {
    pages,  work, pages->theme, cr, MARGIN, ll_pages_width (pages), MARGIN, pages->height - MARGIN,
    MARGIN, 1,    n_pages
  };

  for (guint i = 0; i < pages->elements->len && !g_cancellable_is_cancelled (work->cancellable); i++)
    {
      const Element *element = &g_array_index (pages->elements, Element, i);

      ll_flow_make_room (&flow, i == pages->n_on_first ? INFINITY : measure_start (&flow, i));
      flow_element (&flow, element);
    }
  end_page (&flow);
  return flow.page;
}

static void
draw_first (cairo_t *cr, double width, double height, const LlTheme *theme, gconstpointer data)
{
  const LlPages *pages = data;
  LlFlow flow = { pages,  &(LlWork){ 0 }, theme,  cr, MARGIN, ll_pages_width (pages),
                  MARGIN, INFINITY,       MARGIN, 1 };

  for (guint i = 0; i < pages->n_on_first && flow.y < height; i++)
    flow_element (&flow, &g_array_index (pages->elements, Element, i));
}

LlDrawing
ll_pages_get_first (const LlPages *pages)
{
  return (
      LlDrawing){ pages->width, pages->height, LL_USUAL_PIXELS_PER_INCH, pages->theme == ll_theme_get_grey (),
                  draw_first,   pages };
}

GBytes *
ll_pages_to_pdf (LlPages *pages, const LlWork *work, GError **error)
{
  g_autoptr (GByteArray) out = g_byte_array_new ();
  cairo_surface_t *surface = ll_pdf_surface_new (out, pages->width, pages->height);
  cairo_t *cr = cairo_create (surface);

  cairo_pdf_surface_set_metadata (surface, CAIRO_PDF_METADATA_TITLE, pages->title);
  if (pages->author != NULL)
    cairo_pdf_surface_set_metadata (surface, CAIRO_PDF_METADATA_AUTHOR, pages->author);
  flow_all (pages, work, cr, flow_all (pages, work, NULL, 0));

  cairo_status_t status = cairo_status (cr);

  cairo_destroy (cr);
  cairo_surface_finish (surface);
  if (status == CAIRO_STATUS_SUCCESS)
    status = cairo_surface_status (surface);
  cairo_surface_destroy (surface);
  if (g_cancellable_set_error_if_cancelled (work->cancellable, error))
    return NULL;
  if (status == CAIRO_STATUS_SUCCESS)
    return g_byte_array_free_to_bytes (g_steal_pointer (&out));
  g_set_error (error, G_IO_ERROR, G_IO_ERROR_FAILED, _ ("Cannot draw the pages: %s"),
               cairo_status_to_string (status));
  return NULL;
}
