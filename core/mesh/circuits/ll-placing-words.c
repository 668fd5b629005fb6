#include "core/mesh/circuits/ll-placing.h"

#include "core/mesh/spectrum/ll-spectrum.h"

#define MOST_NAMED_LINKS 4

char *
ll_describe_circuits_fit (guint n_placed, guint n_circuits)
{
  return g_strdup_printf (
      g_dngettext (GETTEXT_PACKAGE, "%u of %u circuit fits", "%u of %u circuits fit", n_circuits), n_placed,
      n_circuits);
}

char *
ll_placing_describe_fit (const LlPlacing *placing)
{
  return ll_describe_circuits_fit (placing->n_circuits - placing->n_unplaced, placing->n_circuits);
}

char *
ll_link_use_describe (LlLinkUse use)
{
  /* Translators: wavelengths of a link. */
  return g_strdup_printf (_ ("%u of %u used"), use.used, use.capacity);
}

char *
ll_placing_name_ends (const LlPlacing *placing, guint source, guint target)
{
  return g_strdup_printf ("%s %s %s", ll_placing_name_node (placing, source), placing->two_way ? "–" : "→",
                          ll_placing_name_node (placing, target));
}

char *
ll_placing_describe_route (const LlPlacing *placing, const LlPlacedCircuit *circuit)
{
  GString *text = g_string_new (circuit->n_hops > 0 ? ll_placing_name_node (placing, circuit->source) : "");

  for (guint hop = 0; hop < circuit->n_hops; hop++)
    g_string_append_printf (text, " – %s",
                            ll_placing_name_node (placing, placing->graph->arcs[circuit->hops[hop].arc].to));
  return g_string_free (text, FALSE);
}

static guint
number_at (const LlPlacedCircuit *circuit, guint hop, gboolean of_fibre)
{
  return 1U + (of_fibre ? circuit->hops[hop].fibre : circuit->hops[hop].wavelength);
}

static gboolean
changes (const LlPlacedCircuit *circuit, gboolean of_fibre)
{
  for (guint hop = 1; hop < circuit->n_hops; hop++)
    if (number_at (circuit, hop, of_fibre) != number_at (circuit, 0, of_fibre)
        || (!of_fibre && circuit->hops[hop].width != circuit->hops[0].width))
      return TRUE;
  return FALSE;
}

static char *
list_numbers (const LlPlacedCircuit *circuit, gboolean of_fibre)
{
  GString *text = g_string_new (NULL);
  guint n_shown = changes (circuit, of_fibre) ? circuit->n_hops : MIN (circuit->n_hops, 1);

  for (guint hop = 0; hop < n_shown; hop++)
    {
      const LlPlacedHop *own = &circuit->hops[hop];

      g_string_append_printf (text, "%s%u", hop > 0 ? ", " : "", number_at (circuit, hop, of_fibre));
      if (!of_fibre && own->width > 1)
        g_string_append_printf (text, "–%d", own->wavelength + own->width);
    }
  return g_string_free (text, FALSE);
}

const char *
ll_placing_name_channel (const LlPlacing *placing)
{
  return placing->of_blocks ? _ ("Slots") : _ ("Wavelength");
}

gboolean
ll_placed_circuit_converts (const LlPlacedCircuit *circuit)
{
  return changes (circuit, FALSE);
}

char *
ll_placed_circuit_describe_wavelengths (const LlPlacedCircuit *circuit)
{
  return list_numbers (circuit, FALSE);
}

char *
ll_placed_circuit_describe_fibres (const LlPlacedCircuit *circuit)
{
  return list_numbers (circuit, TRUE);
}

static void
append_link (GString *text, const LlPlacing *placing, guint index)
{
  const LlArc *arc = &placing->graph->arcs[index];

  g_string_append_printf (text, "%s%s–%s", text->len > 0 ? ", " : "",
                          ll_placing_name_node (placing, arc->from), ll_placing_name_node (placing, arc->to));
}

typedef enum
{
  FULL,
  CUT,
  ONE_WAY, /* which a two-way circuit cannot use */
} Fault;

static Fault
find_fault (const LlPlacing *placing, guint index)
{
  const LlArc *arc = &placing->graph->arcs[index];

  if (!arc->closed)
    return FULL;
  return ll_network_link (placing->study->network, arc->link)->out_of_service ? CUT : ONE_WAY;
}

/* Adds a clause about those of the circuit's stops that have @fault. */
static void
add_clause (GPtrArray *clauses, const LlPlacing *placing, const LlPlacedCircuit *circuit, Fault fault)
{
  g_autoptr (GString) links = g_string_new (NULL);
  guint count = 0;

  for (guint i = 0; i < circuit->n_stops; i++)
    if (find_fault (placing, circuit->stops[i]) == fault && count++ < MOST_NAMED_LINKS)
      append_link (links, placing, circuit->stops[i]);
  if (count == 0)
    return;
  if (count > MOST_NAMED_LINKS)
    g_string_append (links, ", …");
  g_ptr_array_add (
      clauses,
      /* Translators: each %s is a link, or a list of links. */
      g_strdup_printf (
          fault == FULL  ? g_dngettext (GETTEXT_PACKAGE, "%s is full", "%s are full", count)
          : fault == CUT ? g_dngettext (GETTEXT_PACKAGE, "%s is cut", "%s are cut", count)
                         : g_dngettext (GETTEXT_PACKAGE, "%s has no way back", "%s have no way back", count),
          links->str));
}

char *
ll_placing_describe_stop (const LlPlacing *placing, const LlPlacedCircuit *circuit)
{
  if (circuit->stop == LL_STOP_REACH)
    return g_strdup (_ ("no format carries its rate so far"));
  if (circuit->n_stops == 0)
    return g_strdup (circuit->stop == LL_STOP_NONE ? "" : _ ("no links lead there"));
  if (circuit->stop == LL_STOP_CONTINUITY)
    {
      g_autoptr (GString) link = g_string_new (NULL);
      g_autofree char *use = ll_link_use_describe (placing->arcs[circuit->stops[0]]);

      append_link (link, placing, circuit->stops[0]);
      /* Translators: the first %s is a link, and the second is like "38 of 40 used". */
      return g_strdup_printf (placing->of_blocks ? _ ("no block of slots is free all the way, and %s has %s")
                                                 : _ ("no wavelength is free all the way, and %s has %s"),
                              link->str, use);
    }

  g_autoptr (GPtrArray) clauses = g_ptr_array_new_null_terminated (0, g_free, TRUE);

  for (Fault fault = FULL; fault <= ONE_WAY; fault++)
    add_clause (clauses, placing, circuit, fault);
  return g_strjoinv ("; ", (char **) clauses->pdata);
}

char *
ll_placing_describe_circuit (const LlPlacing *placing, guint index)
{
  const LlPlacedCircuit *circuit = &placing->circuits[index];

  if (circuit->n_hops == 0)
    {
      g_autofree char *why = ll_placing_describe_stop (placing, circuit);

      return g_strdup_printf (_ ("Circuit %u does not fit: %s."), index + 1, why);
    }

  g_autofree char *route = ll_placing_describe_route (placing, circuit);
  g_autofree char *wavelengths = ll_placed_circuit_describe_wavelengths (circuit);

  return g_strdup_printf (placing->of_blocks ? _ ("Circuit %u, on slots %s: %s")
                                             : _ ("Circuit %u, on wavelength %s: %s"),
                          index + 1, wavelengths, route);
}

static char *
describe_need (const LlPlacing *placing)
{
  guint bound = placing->lower_bound, enough = placing->enough;

  if (bound > (placing->of_blocks ? LL_SPECTRUM_MAX_SLOTS : LL_MESH_MAX_WAVELENGTHS))
    return g_strdup (placing->of_blocks ? _ ("More slots alone will not make them fit.")
                                        : _ ("More wavelengths alone will not make them fit."));
  if (enough > placing->available)
    return enough == bound
               ? g_strdup_printf (
                   placing->of_blocks ? _ ("They need %u slots.") : _ ("They need %u wavelengths."), enough)
               : g_strdup_printf (placing->of_blocks
                                      ? _ ("%u slots are enough, and at least %u are needed.")
                                      : _ ("%u wavelengths are enough, and at least %u are needed."),
                                  enough, bound);
  if (bound > placing->available)
    return g_strdup_printf (placing->of_blocks ? _ ("They need at least %u slots.")
                                               : _ ("They need at least %u wavelengths."),
                            bound);
  for (guint i = 0; bound > 0 && i < placing->n_circuits; i++)
    if (placing->circuits[i].n_hops == 0 && placing->circuits[i].stop != LL_STOP_NO_PATH
        && placing->circuits[i].stop != LL_STOP_REACH)
      return g_strdup (_ ("No placing of all was found, though one may exist."));
  if (placing->n_unplaced > 0)
    return NULL;

  g_autofree char *used = g_strdup_printf (placing->of_blocks ? _ ("Slots in use: %u of %u.")
                                                              : _ ("Wavelengths in use: %u of %u."),
                                           placing->wavelengths, placing->available);
  g_autofree char *least =
      bound == placing->wavelengths ? g_strdup (_ ("No placing needs fewer."))
      : placing->aim == LL_PLACE_FEWEST
          ? g_strdup_printf (_ ("That is the fewest found; no placing needs fewer than %u."), bound)
          : NULL;

  return g_strjoin (" ", used, least, NULL);
}

char *
ll_placing_summarize (const LlPlacing *placing)
{
  g_autofree char *need = describe_need (placing);
  GString *text = g_string_new (need);
  guint fullest = ll_placing_find_fullest_link (placing);

  if (fullest != LL_NONE)
    {
      const LlLink *link = ll_network_link (placing->study->network, fullest);
      g_autofree char *use = ll_link_use_describe (ll_placing_get_link_use (placing, fullest));

      /* Translators: the link's two ends, and a text like "38 of 40 used". */
      g_string_append_printf (g_string_append_c (text, ' '), _ ("Fullest link: %s–%s, %s."),
                              ll_placing_name_node (placing, link->source),
                              ll_placing_name_node (placing, link->target), use);
    }
  if (placing->n_detoured > 0)
    g_string_append_printf (g_string_append_c (text, ' '),
                            g_dngettext (GETTEXT_PACKAGE, "%u circuit takes a longer route.",
                                         "%u circuits take longer routes.", placing->n_detoured),
                            placing->n_detoured);
  return g_strchug (g_string_free (text, FALSE));
}
