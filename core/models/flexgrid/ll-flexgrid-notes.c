#include "core/base/ll-number.h"
#include "core/models/flexgrid/ll-flexgrid.h"

#define ITU_SLOT_GHZ 12.5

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

/* The demands that always lose some class for one reason, and the first such case. */
typedef struct
{
  guint count, last_pair;
  guint pair, rate_class, width;
} Shortfall;

static void
add_shortfall (Shortfall *shortfall, guint pair, const LlCallKind *kind, guint width)
{
  if (shortfall->count == 0)
    *shortfall = (Shortfall){ 1, pair, pair, kind->first_class, width };
  shortfall->count += pair != shortfall->last_pair;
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
            add_shortfall (width == G_MAXUINT ? too_far : too_wide, candidates->pairs[s], kind, width);
        }
    }
}

/* "the class in row 3 (800 Gb/s), from Ash to Brill" */
static char *
describe_first (const LlSpectrumSystem *system, const Shortfall *shortfall)
{
  const LlMesh *mesh = system->calls.mesh;
  const LlPair *pair = &mesh->routing->pairs[shortfall->pair];

  return g_strdup_printf (_ ("the class in row %u (%s Gb/s), from %s to %s"), shortfall->rate_class + 1,
                          ll_number (system->widths->classes[shortfall->rate_class].gbps).text,
                          ll_node_name (ll_network_node (mesh->network, pair->source)),
                          ll_node_name (ll_network_node (mesh->network, pair->target)));
}

static void
note_shortfalls (const LlSpectrumSystem *system, LlNotices *notices)
{
  Shortfall too_far = { 0 }, too_wide = { 0 };

  find_shortfalls (system, &too_far, &too_wide);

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
  note_shortfalls (system, context->notices);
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
