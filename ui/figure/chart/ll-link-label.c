#include "ui/figure/chart/ll-link-label.h"

#include "ui/figure/chart/ll-chart-marks.h"

#define LEAST_KEPT 2  /* characters of an end */
#define MOST_KEPT 100 /* more than any label has room for */
#define HEAD_START 2  /* the characters that the first word gets before a later one gets any */
#define UNIMPORTANT 1000

/* A node's name, and how much each of its characters matters: the lowest ranks are kept longest. */
typedef struct
{
  gunichar *text;
  glong length;
  int *ranks;
} End;

static void
end_clear (End *end)
{
  g_free (end->text);
  g_free (end->ranks);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (End, end_clear)

/* The first character that tells @end from @other, or its last if @other only goes on longer. */
static glong
find_difference (const End *end, const char *other)
{
  glong place = 0;

  for (; place < end->length - 1 && end->text[place] == g_utf8_get_char (other); place++)
    other = g_utf8_next_char (other);
  while (place < end->length - 1 && g_unichar_isspace (end->text[place]))
    place++;
  return place;
}

/* The character at @place comes first, and then its word, from the start. */
static void
favour (End *end, glong place)
{
  glong start = place;

  while (start > 0 && g_unichar_isalnum (end->text[start - 1]))
    start--;
  for (glong i = start; i < end->length && (i <= place || g_unichar_isalnum (end->text[i])); i++)
    end->ranks[i] = MIN (end->ranks[i], (int) (i - start) + (start > 0 ? HEAD_START : 0) + 1);
  end->ranks[place] = 0;
}

static void
end_init (End *end, const char *name, const GPtrArray *node_names)
{
  end->text = g_utf8_to_ucs4_fast (name, -1, &end->length);
  end->ranks = g_new (int, end->length);
  for (glong i = 0; i < end->length; i++)
    end->ranks[i] = UNIMPORTANT + (int) i;
  favour (end, 0);
  for (guint i = 0; i < node_names->len; i++)
    if (!g_str_equal (name, node_names->pdata[i]))
      favour (end, find_difference (end, node_names->pdata[i]));
}

static gboolean
is_kept (const End *end, glong place, glong n_kept)
{
  glong n_before = 0;

  for (glong i = 0; i < end->length && n_before < n_kept; i++)
    n_before += end->ranks[i] < end->ranks[place] || (end->ranks[i] == end->ranks[place] && i < place);
  return n_before < n_kept;
}

static void
append_abbreviated (GString *label, const End *end, glong n_kept)
{
  glong next = 0;

  for (glong i = 0; i <= end->length; i++)
    {
      if (i < end->length && !is_kept (end, i, n_kept))
        continue;

      if (i > next + 1 && label->len > 0 && label->str[label->len - 1] == ' ')
        g_string_truncate (label, label->len - 1);

      /* A single character is no wider than the ellipsis that would stand for it. */
      if (i > next)
        g_string_append_unichar (label, i == next + 1 ? end->text[next] : 0x2026);
      if (i < end->length)
        g_string_append_unichar (label, end->text[i]);
      next = i + 1;
    }
}

static gboolean
is_node (const GPtrArray *node_names, const char *name)
{
  return name[0] != '\0'
         && g_ptr_array_find_with_equal_func ((GPtrArray *) node_names, name, g_str_equal, NULL);
}

/* Returns what joins the ends, or NULL. A node's own name may hold a dash. */
static const char *
split (const char *name, const GPtrArray *node_names, End *source, End *target)
{
  static const char *const joints[] = { " – ", " → " };

  for (guint j = 0; j < G_N_ELEMENTS (joints); j++)
    for (const char *at = strstr (name, joints[j]); at != NULL; at = strstr (at + 1, joints[j]))
      {
        g_autofree char *first = g_strndup (name, at - name);
        const char *second = at + strlen (joints[j]);

        if (!is_node (node_names, first) || !is_node (node_names, second))
          continue;
        end_init (source, first, node_names);
        end_init (target, second, node_names);
        return joints[j];
      }
  return NULL;
}

PangoLayout *
ll_link_label_new (const char *name, const GPtrArray *node_names, double width, gboolean *abbreviated)
{
  PangoLayout *text = ll_chart_text_new (name, width, FALSE);
  g_auto (End) source = { 0 };
  g_auto (End) target = { 0 };
  const char *joint = pango_layout_is_ellipsized (text) ? split (name, node_names, &source, &target) : NULL;

  *abbreviated = joint != NULL;
  for (glong n_kept = MIN (MAX (source.length, target.length), MOST_KEPT);
       joint != NULL && n_kept >= LEAST_KEPT && pango_layout_is_ellipsized (text); n_kept--)
    {
      g_autoptr (GString) label = g_string_new (NULL);

      append_abbreviated (label, &source, n_kept);
      g_string_append (label, joint);
      append_abbreviated (label, &target, n_kept);
      pango_layout_set_text (text, label->str, -1);
    }
  return text;
}
