/* Where a call fits in a state, and why it does not. The loop and the gauges are compiled for several forms.
 */
#pragma once

#include "core/mesh/spectrum/ll-spectrum-loop.h"

/* What may be known when compiling, and copies of the plan's pointers that can stay in registers. */
typedef struct
{
  guint words;
  gboolean is_plain;
  const LlSpectrumSystem *system;
  const guint *table, *first_fibre;
  const guint8 *tiers;
  guint64 *idle;
} LlSpectrumForm;

static inline LlSpectrumForm
ll_spectrum_form_of (const LlSpectrumState *state)
{
  const LlSpectrumPlan *plan = state->plan;

  return (
      LlSpectrumForm){ plan->words,       plan->is_plain,      plan->system, plan->system->candidates->table,
                       plan->first_fibre, plan->system->tiers, state->idle };
}

LL_SPECIALISED guint64 *
ll_form_fibre (LlSpectrumForm form, gsize fibre)
{
  return form.idle + fibre * form.words;
}

LL_SPECIALISED guint
ll_form_first_fibre (LlSpectrumForm form, guint link)
{
  return form.is_plain ? link : form.first_fibre[link];
}

LL_SPECIALISED guint
ll_form_width (LlSpectrumForm form, const LlCandidate *path, guint hop, const LlCallKind *kind)
{
  return kind->widths[form.tiers[path->links + hop - form.table]];
}

LL_SPECIALISED guint
ll_form_end_of_stretch (LlSpectrumForm form, const LlCandidate *path, guint first)
{
  return form.is_plain ? path->n_hops : ll_spectrum_end_of_stretch (form.system, path, first);
}

LL_SPECIALISED void
ll_form_keep_common (LlSpectrumForm form, guint64 *restrict set, const guint64 *restrict other)
{
  for (guint word = 0; word < form.words; word++)
    set[word] &= other[word];
}

/* Where some fibre of @link has @width slots idle. */
LL_SPECIALISED void
ll_form_find_link_starts (LlSpectrumForm form, guint link, guint width, guint64 *starts)
{
  memset (starts, 0, form.words * sizeof (guint64));
  for (guint fibre = ll_form_first_fibre (form, link); fibre < ll_form_first_fibre (form, link + 1); fibre++)
    {
      guint64 own[LL_SPECTRUM_MAX_WORDS];

      memcpy (own, ll_form_fibre (form, fibre), form.words * sizeof (guint64));
      ll_spectrum_keep_starts (own, form.words, width);
      for (guint word = 0; word < form.words; word++)
        starts[word] |= own[word];
    }
}

/* The usable starts of @width, which is 1 or more, on the stretch of @n_hops @links. The links of one fibre
 * are joined first, and then searched as one. */
LL_SPECIALISED void
ll_form_find_starts (LlSpectrumForm form, const guint *links, guint n_hops, guint width, guint64 *starts)
{
  guint64 of_link[LL_SPECTRUM_MAX_WORDS];
  gboolean has_bundles = FALSE;

  memset (starts, 0xff, form.words * sizeof (guint64));
  for (const guint *group = links; form.is_plain && group < links + n_hops; group += LL_HOP_GROUP)
    for (guint hop = 0; hop < LL_HOP_GROUP; hop++)
      ll_form_keep_common (form, starts, ll_form_fibre (form, group[hop]));
  for (guint hop = 0; !form.is_plain && hop < n_hops; hop++)
    if (form.first_fibre[links[hop]] + 1 == form.first_fibre[links[hop] + 1])
      ll_form_keep_common (form, starts, ll_form_fibre (form, form.first_fibre[links[hop]]));
    else
      has_bundles = TRUE;
  ll_spectrum_keep_starts (starts, form.words, width);
  for (guint hop = 0; has_bundles && hop < n_hops; hop++)
    if (form.first_fibre[links[hop]] + 1 < form.first_fibre[links[hop] + 1])
      {
        ll_form_find_link_starts (form, links[hop], width, of_link);
        ll_form_keep_common (form, starts, of_link);
      }
}

/* On @path's tightest stretch: the usable starts, or with @in_blocks how many calls fit side by side. */
LL_SPECIALISED guint
ll_form_count_room (LlSpectrumForm form, const LlCandidate *path, const LlCallKind *kind, gboolean in_blocks)
{
  guint64 starts[LL_SPECTRUM_MAX_WORDS];
  guint least = G_MAXUINT;

  for (guint first = 0, end; first < path->n_hops && least > 0; first = end)
    {
      guint width = ll_form_width (form, path, first, kind);

      if (width == 0)
        return 0;
      end = ll_form_end_of_stretch (form, path, first);
      ll_form_find_starts (form, path->links + first, end - first, width, starts);

      guint room =
          in_blocks ? ll_spectrum_count_room (starts, form.words, width) : ll_set_count (starts, form.words);

      least = MIN (least, room);
    }
  return least;
}

/* The first test that @link fails by itself; that of continuity if it fails none. */
LL_SPECIALISED LlLoss
ll_form_test_link (LlSpectrumForm form, guint link, guint width)
{
  guint64 starts[LL_SPECTRUM_MAX_WORDS];

  if (width == 0)
    return LL_LOSS_REACH;
  ll_form_find_link_starts (form, link, width, starts);
  if (!ll_spectrum_is_empty (starts, form.words))
    return LL_LOSS_CONTINUITY;
  for (guint fibre = ll_form_first_fibre (form, link); fibre < ll_form_first_fibre (form, link + 1); fibre++)
    if (ll_set_count (ll_form_fibre (form, fibre), form.words) >= width)
      return LL_LOSS_FRAGMENTATION;
  return LL_LOSS_CAPACITY;
}

/* For a call that fits on none of its paths. */
LL_SPECIALISED LlLoss
ll_form_find_cause (LlSpectrumForm form, LlCallStream stream, const LlCallKind *kind)
{
  const LlCandidate *path = ll_candidate_at (form.table, stream.first);
  LlLoss latest = LL_LOSS_REACH;

  for (guint rank = 0; rank < stream.n_paths && latest < LL_LOSS_CONTINUITY;
       rank++, path = ll_candidate_next (path))
    {
      LlLoss own = LL_LOSS_CONTINUITY;

      for (guint hop = 0; hop < path->n_hops && own > latest; hop++)
        {
          LlLoss of_link = ll_form_test_link (form, path->links[hop], ll_form_width (form, path, hop, kind));

          own = MIN (own, of_link);
        }
      latest = MAX (latest, own);
    }
  return latest;
}
