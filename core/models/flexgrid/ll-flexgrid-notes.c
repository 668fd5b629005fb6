#include "core/base/ll-number.h"
#include "core/models/flexgrid/ll-flexgrid.h"

#define ITU_SLOT_GHZ 12.5
#define MOST_SHOWN 12 /* routes out of reach, on the map */

/* The blocks that must fit on a link for the refined analysis to be within what it was fitted to. */
#define FEWEST_SURVEYED_BLOCKS 4

static void
note_lengths (const LlNetwork *network, double factor, LlNotices *notices)
{
  guint n_missing = 0, n_great_circles = 0;

  for (guint index = 0; index < network->links->len; index++)
    {
      const LlLink *link = ll_network_link (network, index);

      if (isnan (link->length_km))
        *(isnan (ll_network_link_length (network, link)) ? &n_missing : &n_great_circles) += 1;
    }
  if (n_missing > 0)
    ll_notices_add (notices, NULL,
                    g_dngettext (GETTEXT_PACKAGE, "%u link has no length, and counts as 0 km for reach.",
                                 "%u links have no length, and count as 0 km for reach.", n_missing),
                    n_missing);
  if (n_great_circles > 0 && factor == 1)
    ll_notices_add (
        notices, "length_factor",
        g_dngettext (
            GETTEXT_PACKAGE,
            "%u link’s length is a great-circle distance. Real fibre is longer, which can force wider "
            "formats: enter its length, or set a length factor.",
            "%u links’ lengths are great-circle distances. Real fibre is longer, which can force wider "
            "formats: enter their lengths, or set a length factor.",
            n_great_circles),
        n_great_circles);
  else if (n_great_circles > 0)
    ll_notices_add_kind (
        notices, LL_NOTICE_INFO, "length_factor",
        g_dngettext (
            GETTEXT_PACKAGE, "%u link’s length is its great-circle distance times the length factor.",
            "%u links’ lengths are their great-circle distances times the length factor.", n_great_circles),
        n_great_circles);
}

static gboolean
has_limited_reach (const LlWidths *widths)
{
  return isfinite (widths->formats[widths->by_reach[widths->n_formats - 1]].reach_km);
}

/* The slots that @kind needs on the best of @stream's paths; G_MAXUINT if none is in reach. */
static guint
find_least_width (const LlSpectrumSystem *system, LlCallStream stream, const LlCallKind *kind)
{
  const LlCandidate *path = ll_candidate_at (system->candidates->table, stream.first);
  guint least = G_MAXUINT;

  for (guint rank = 0; rank < stream.n_paths; rank++, path = ll_candidate_next (path))
    {
      guint width = ll_spectrum_widest (system, path, kind);

      least = width > 0 ? MIN (least, width) : least;
    }
  return least;
}

/* The demands that always lose some class for one reason, and the first of them. */
typedef struct
{
  guint count, last_pair;
  guint pairs[MOST_SHOWN], classes[MOST_SHOWN];
} Shortfall;

static void
add_shortfall (Shortfall *shortfall, guint pair, const LlCallKind *kind)
{
  if (shortfall->count > 0 && pair == shortfall->last_pair)
    return;
  if (shortfall->count < MOST_SHOWN)
    {
      shortfall->pairs[shortfall->count] = pair;
      shortfall->classes[shortfall->count] = kind->first_class;
    }
  shortfall->count++;
  shortfall->last_pair = pair;
}

static void
find_shortfalls (const LlSpectrumSystem *system, Shortfall *too_far, Shortfall *too_wide)
{
  const LlCandidates *candidates = system->candidates;
  const LlWidths *widths = system->widths;

  for (guint s = 0; s < candidates->n_streams; s++)
    {
      /* The routing has spoken of demands with no path. */
      if (ll_candidate_at (candidates->table, candidates->streams[s].first)->links[0] >= candidates->n_links)
        continue;
      for (const LlCallKind *kind = widths->kinds; kind < widths->kinds + widths->n_kinds; kind++)
        {
          guint width = find_least_width (system, candidates->streams[s], kind);

          if (width > system->calls.mesh->wavelengths)
            add_shortfall (width == G_MAXUINT ? too_far : too_wide, candidates->pairs[s], kind);
        }
    }
}

/* "the class in row 3 (800 Gb/s), from Ash to Brill" */
static char *
describe_first (const LlSpectrumSystem *system, const Shortfall *shortfall)
{
  const LlMesh *mesh = system->calls.mesh;
  const LlPair *pair = &mesh->routing->pairs[shortfall->pairs[0]];

  return g_strdup_printf (_ ("the class in row %u (%s Gb/s), from %s to %s"), shortfall->classes[0] + 1,
                          ll_number (system->widths->classes[shortfall->classes[0]].gbps).text,
                          ll_node_name (ll_network_node (mesh->network, pair->source)),
                          ll_node_name (ll_network_node (mesh->network, pair->target)));
}

/* Each with its pair's first route. The regenerators that were attached before stay. */
static void
attach_routes (const LlRouting *routing, const Shortfall *too_far, LlContext *context)
{
  const char *placed = ll_context_get_attachment (context);
  const LlRoute *route = routing->routes;
  GString *json = g_string_new (NULL);

  g_string_printf (json, "{\"converters\": %s, \"count\": %u, \"out_of_reach\": [",
                   placed != NULL ? placed : "[]", too_far->count);
  for (guint i = 0; i < MIN (too_far->count, MOST_SHOWN); i++)
    {
      while (route->pair != too_far->pairs[i])
        route++;
      g_string_append_printf (json, "%s{\"class\": %u, \"route\": [%u", i > 0 ? ", " : "",
                              too_far->classes[i], routing->pairs[route->pair].source);
      for (guint hop = 0; hop < route->n_hops; hop++)
        g_string_append_printf (json, ", %u", routing->graph->arcs[routing->hops[route->first_hop + hop]].to);
      g_string_append (json, "]}");
    }
  ll_context_attach (context, g_string_free (g_string_append (json, "]}"), FALSE));
}

static void
note_shortfalls (const LlSpectrumSystem *system, LlContext *context)
{
  LlNotices *notices = context->notices;
  Shortfall too_far = { 0 }, too_wide = { 0 };

  find_shortfalls (system, &too_far, &too_wide);
  if (too_far.count > 0)
    attach_routes (system->calls.mesh->routing, &too_far, context);

  g_autofree char *first_far = too_far.count > 0 ? describe_first (system, &too_far) : NULL;
  g_autofree char *first_wide = too_wide.count > 0 ? describe_first (system, &too_wide) : NULL;

  if (first_far != NULL)
    ll_notices_add (
        notices, "regenerators",
        g_dngettext (GETTEXT_PACKAGE, "%u demand always loses calls that are out of reach: %s. %s",
                     "%u demands always lose calls that are out of reach, such as %s. %s", too_far.count),
        too_far.count, first_far,
        system->calls.mesh->routing->rule.by_length
            ? _ ("Add regenerators.")
            : _ ("Route by length, allow more paths, or add regenerators."));
  if (first_wide != NULL)
    ll_notices_add (
        notices, "slots",
        g_dngettext (GETTEXT_PACKAGE, "%u demand always loses calls whose block is wider than the band: %s.",
                     "%u demands always lose calls whose block is wider than the band, such as %s.",
                     too_wide.count),
        too_wide.count, first_wide);
}

void
ll_flexgrid_note_design (const LlSpectrumSystem *system, LlContext *context)
{
  if (has_limited_reach (system->widths))
    note_lengths (context->study->network, ll_context_get_number (context, "length_factor"),
                  context->notices);
  if (fmod (system->widths->slot_ghz, ITU_SLOT_GHZ) != 0)
    ll_notices_add_kind (
        context->notices, LL_NOTICE_INFO, "slot_width",
        _ ("The slot width is no multiple of 12.5 GHz, so blocks may not lie on the ITU grid."));
  note_shortfalls (system, context);
}

static gboolean
has_narrow_band (const LlSpectrumSystem *system)
{
  const LlCandidates *candidates = system->candidates;
  const LlWidths *widths = system->widths;
  guint slots = system->calls.mesh->wavelengths;

  for (guint s = 0; s < candidates->n_streams; s++)
    for (const LlCallKind *kind = widths->kinds; kind < widths->kinds + widths->n_kinds; kind++)
      {
        guint width = find_least_width (system, candidates->streams[s], kind);

        if (width <= slots && slots < FEWEST_SURVEYED_BLOCKS * width)
          return TRUE;
      }
  return FALSE;
}

void
ll_flexgrid_note_refined (gconstpointer problem, LlNotices *notices)
{
  const LlSpectrumSystem *system = problem;

  if (ll_flexgrid_has_no_calls (system))
    return;
  if (system->calls.mesh->placing != NULL)
    ll_notices_add_kind (notices, LL_NOTICE_UNMODELLED, NULL,
                         _ ("The analysis counts the slots that circuits hold, but not the gaps that they "
                            "leave, so it understates blocking. Use simulation."));
  if (system->fit == LL_FIT_RANDOM)
    ll_notices_add_kind (notices, LL_NOTICE_UNMODELLED, "assignment",
                         _ ("The analysis assumes that blocks are packed, as by first fit. Random assignment "
                            "carries about a fifth less at the same blocking."));
  if (system->calls.least_loaded && system->candidates->has_alternates)
    ll_notices_add_kind (notices, LL_NOTICE_UNMODELLED, "route_choice",
                         _ ("The analysis tries paths in order. Only the simulation takes the least loaded, "
                            "which usually blocks less."));
  if (has_narrow_band (system))
    ll_notices_add_kind (
        notices, LL_NOTICE_UNMODELLED, "slots",
        _ ("Fewer than four of the widest blocks fit in the band. The analysis was not fitted "
           "to so narrow a band, and may be far off."));
}

void
ll_flexgrid_note_kaufman_roberts (gconstpointer problem, LlNotices *notices)
{
  const LlSpectrumSystem *system = problem;

  if (ll_flexgrid_has_no_calls (system))
    return;
  ll_notices_add_kind (
      notices, LL_NOTICE_UNMODELLED, NULL,
      _ ("Kaufman–Roberts is for a network with perfect defragmentation and conversion. It is "
         "neither a forecast nor a bound."));
  if (system->candidates->has_alternates)
    ll_notices_add_kind (notices, LL_NOTICE_UNMODELLED, "paths",
                         _ ("Kaufman–Roberts uses only the first path that is in reach."));
}
