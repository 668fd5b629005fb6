/* Groomed networks of 2 to 7 nodes, 16 to 256 units and 1 to 4 classes: lines, rings with the default design,
 * and three kinds of mutual overflow. */
#include "core/base/ll-number.h"
#include "tests/bench/ll-survey.h"

/* Each string is the inside of a JSON list, with a comma before every element. */
typedef struct
{
  GRand *random;
  guint n_nodes;
  GString *links, *lightpaths, *streams;
} Draft;

static guint
draw (const Draft *draft, guint least, guint most)
{
  return g_rand_int_range (draft->random, (int) least, (int) most + 1);
}

static void
add_link (Draft *draft, guint source, guint target)
{
  g_string_append_printf (draft->links, ",{'source': '%u', 'target': '%u'}", source, target);
}

static void
add_hop (Draft *draft, guint wavelength, guint source, guint target)
{
  g_string_append_printf (draft->lightpaths, ",{'id': 'w%u:%u-%u', 'wavelength': %u, 'route': ['%u', '%u']}",
                          wavelength, source, target, wavelength, source, target);
}

static void
add_stream (Draft *draft, const GString *paths)
{
  g_string_append_printf (draft->streams, ",{'id': '%u', 'weight': %s, 'paths': [%s]}",
                          (guint) draft->streams->len, ll_number (draw (draft, 7, 13) / 10.0).text,
                          paths->str + 1);
}

/* As in the paper: each wavelength cuts the lightpaths of the one before, and each lightpath has a stream
 * that overflows to the later wavelengths. Without @local_streams, the last wavelength takes only overflow.
 */
static void
draft_cut_line (Draft *draft, gboolean local_streams)
{
  guint n_wavelengths = draw (draft, 2, 3), last = (draft->n_nodes = draw (draft, 3, 6)) - 1;
  guint cut_from[7] = { 0 }; /* by node: the first wavelength whose lightpaths end there */

  for (guint node = 0; node < last; node++)
    {
      add_link (draft, node, node + 1);
      cut_from[node] = node == 0 ? 0 : draw (draft, 2, n_wavelengths);
    }
  for (guint wavelength = 1; wavelength <= n_wavelengths; wavelength++)
    for (guint source = 0, target = 1; target <= last; target++)
      {
        if (cut_from[target] > wavelength)
          continue;

        g_autoptr (GString) paths = g_string_new (NULL);

        g_string_append_printf (draft->lightpaths, ",{'id': 'w%u:%u', 'wavelength': %u, 'route': ['%u'",
                                wavelength, source, wavelength, source);
        for (guint node = source + 1; node <= target; node++)
          g_string_append_printf (draft->lightpaths, ", '%u'", node);
        g_string_append (draft->lightpaths, "]}");
        for (guint later = wavelength; later <= n_wavelengths; later++)
          {
            for (guint node = source; node < target; node++)
              if (cut_from[node] <= later)
                g_string_append_printf (paths, ",%s'w%u:%u'", node == source ? "[" : "", later, node);
            g_string_append_c (paths, ']');
          }
        if (local_streams || wavelength < n_wavelengths)
          add_stream (draft, paths);
        source = target;
      }
}

static void
draft_line (Draft *draft)
{
  draft_cut_line (draft, TRUE);
}

static void
draft_line_with_reserve (Draft *draft)
{
  draft_cut_line (draft, FALSE);
}

static void
draft_default_ring (Draft *draft)
{
  draft->n_nodes = draw (draft, 4, 7);
  for (guint node = 0; node < draft->n_nodes; node++)
    add_link (draft, node, (node + 1) % draft->n_nodes);
}

/* Each link's stream overflows the long way round. */
static void
draft_two_way_ring (Draft *draft)
{
  guint count = draft->n_nodes = draw (draft, 3, 5);

  for (guint node = 0; node < count; node++)
    {
      add_link (draft, node, (node + 1) % count);
      for (guint turn = 1; turn < count; turn += count - 2)
        {
          g_autoptr (GString) paths = g_string_new (NULL);
          guint target = (node + turn) % count;

          add_hop (draft, 1, node, target);
          g_string_append_printf (paths, ",['w1:%u-%u']", node, target);
          for (guint at = node; at != target; at = (at + count - turn) % count)
            g_string_append_printf (paths, ",%s'w1:%u-%u'", at == node ? "[" : "", at,
                                    (at + count - turn) % count);
          g_string_append_c (paths, ']');
          add_stream (draft, paths);
        }
    }
}

/* Each link's stream overflows to one or two paths of two hops. */
static void
draft_full_mesh (Draft *draft)
{
  guint count = draft->n_nodes = draw (draft, 4, 5), n_alternates = draw (draft, 1, 2);

  for (guint source = 0; source < count; source++)
    for (guint target = 0; target < count; target++)
      {
        if (source == target)
          continue;

        g_autoptr (GString) paths = g_string_new (NULL);

        if (source < target)
          add_link (draft, source, target);
        add_hop (draft, 1, source, target);
        g_string_append_printf (paths, ",['w1:%u-%u']", source, target);
        for (guint via = draw (draft, 0, count - 1), n_added = 0; n_added < n_alternates;
             via = (via + 1) % count)
          if (via != source && via != target)
            {
              g_string_append_printf (paths, ",['w1:%u-%u', 'w1:%u-%u']", source, via, via, target);
              n_added++;
            }
        add_stream (draft, paths);
      }
}

/* Each lightpath's stream overflows to the next one or two. */
static void
draft_parallel (Draft *draft)
{
  guint count = draw (draft, 2, 5), n_paths = draw (draft, 2, MIN (count, 3));

  draft->n_nodes = 2;
  add_link (draft, 0, 1);
  for (guint first = 0; first < count; first++)
    {
      g_autoptr (GString) paths = g_string_new (NULL);

      add_hop (draft, first + 1, 0, 1);
      for (guint path = 0; path < n_paths; path++)
        g_string_append_printf (paths, ",['w%u:0-1']", (first + path) % count + 1);
      add_stream (draft, paths);
    }
}

/* Together they offer a lightpath about 60% of its units. */
static void
append_classes (GString *section, const Draft *draft, guint units, guint n_classes)
{
  guint demand = 0;

  for (guint i = 0; i < n_classes; i++)
    {
      demand += draw (draft, 1, 1 + units / 64);

      double load = 0.06 * draw (draft, 5, 15) * units / n_classes / demand;

      g_string_append_printf (section, "%s{'demand': %u, 'load': %s, 'holding_time': %u}",
                              i == 0 ? ", 'classes': [" : ", ", demand, ll_number_rounded (load, 3).text,
                              draw (draft, 1, 2));
    }
  g_string_append_c (section, ']');
}

static LlStudy *
make_setting (GRand *random, guint index)
{
  static const struct
  {
    const char *name;
    void (*draft) (Draft *draft);
  } kinds[] = {
    { "line", draft_line },
    { "ring with the default design", draft_default_ring },
    { "full mesh", draft_full_mesh },
    { "line with a reserve wavelength", draft_line_with_reserve },
    { "two-way ring", draft_two_way_ring },
    { "parallel lightpaths", draft_parallel },
  };
  static const guint capacities[] = { 16, 24, 48, 64, 96, 128, 192, 256 };
  g_autoptr (GString) links = g_string_new (NULL), lightpaths = g_string_new (NULL);
  g_autoptr (GString) streams = g_string_new (NULL), nodes = g_string_new (NULL);
  g_autoptr (GString) section = g_string_new (NULL);
  Draft draft = { random, 0, links, lightpaths, streams };
  guint kind = index % G_N_ELEMENTS (kinds);
  guint units = capacities[draw (&draft, 0, G_N_ELEMENTS (capacities) - 1)];
  guint n_classes = draw (&draft, 1, 4);

  kinds[kind].draft (&draft);
  for (guint node = 0; node < draft.n_nodes; node++)
    g_string_append_printf (nodes, ",{'id': '%u'}", node);
  append_classes (section, &draft, units, n_classes);
  if (streams->len > 0)
    g_string_append_printf (section, ", 'lightpaths': [%s], 'streams': [%s]", lightpaths->str + 1,
                            streams->str + 1);
  return ll_test_study ("'title': '%s, %u nodes, %u units, %u %s', 'model': 'grooming', "
                        "'network': {'nodes': [%s], 'links': [%s]}, 'grooming': {'units': %u%s}",
                        kinds[kind].name, draft.n_nodes, units, n_classes,
                        n_classes == 1 ? "class" : "classes", nodes->str + 1, links->str + 1, units,
                        section->str);
}

int
main (int argc, char **argv)
{
  return ll_survey_main (&(LlSurvey){ make_setting, 48, { 0.10, 0.35 } }, argc, argv);
}
