/* How much room a path has. The call loop is compiled several times with these, each with a constant form. */
#pragma once

#include "core/mesh/calls/ll-call-loop.h"
#include "core/mesh/ll-wavelength-set.h"

/* A set of two words is read and written whole, since a wide load after a narrow store stalls. */
typedef guint64 LlTwoWords __attribute__ ((vector_size (16), aligned (8)));
#define LL_IS_TWO(words) (__builtin_constant_p (words) && (words) == 2)

typedef struct
{
  guint words;
  guint group;       /* hops at a time: LL_HOP_GROUP, or 1 to leave the padding alone */
  gboolean is_short; /* each stream has one path, of one group, so its place in the table follows from its
                        number */
  gboolean slotted, converting, first_fit, most_used, least_loaded, bit_instructions;
  guint reserve;
  guint wavelengths;
  const guint *table;
  const guint8 *ends_stretch;
} LlCallForm;

/* The form that serves any plan. */
LL_SPECIALISED LlCallForm
ll_call_form_of (const LlCallPlan *plan)
{
  return (LlCallForm){
    .words = plan->words,
    .group = 1,
    .slotted = plan->candidates->slotted,
    .converting = plan->candidates->ends_stretch != NULL,
    .first_fit = plan->system->mesh->first_fit,
    .most_used = plan->system->mesh->most_used,
    .least_loaded = plan->system->least_loaded,
    .reserve = plan->system->reserve,
    .wavelengths = plan->system->mesh->wavelengths,
    .table = plan->candidates->table,
    .ends_stretch = plan->candidates->ends_stretch,
  };
}

/* A stretch runs from a source or a converter to the next converter or the target. This is where the one that
 * starts at hop @first ends. */
LL_SPECIALISED guint
ll_call_end_of_stretch (LlCallForm form, const LlCandidate *path, guint first)
{
  if (!form.converting)
    return path->n_hops;
  while (!form.ends_stretch[path->links + first - form.table])
    first++;
  return first + 1;
}

/* The wavelengths that are usable on all of @links. */
LL_SPECIALISED void
ll_call_find_common (const LlCallState *state, LlCallForm form, const guint *links, guint n_hops,
                     guint64 *common)
{
  const guint *end = links + n_hops;
  LlTwoWords both = { G_MAXUINT64, G_MAXUINT64 };

  for (guint word = 0; word < form.words; word++)
    common[word] = G_MAXUINT64;
  do
    for (guint hop = 0; hop < form.group; hop++)
      if (LL_IS_TWO (form.words))
        both &= ((const LlTwoWords *) state->usable)[links[hop]];
      else
        for (guint word = 0; word < form.words; word++)
          common[word] &= state->usable[(gsize) links[hop] * form.words + word];
  while (!form.is_short && (links += form.group) < end);
  for (guint word = 0; LL_IS_TWO (form.words) && word < 2; word++)
    common[word] = both[word];
}

/* The fewest wavelengths that a stretch of @path has usable all along. Without converters, @common is left
 * with them. A stretch's set only shrinks, so it can be counted at every hop, and no branch depends on where
 * the converters are. */
LL_SPECIALISED guint
ll_call_count_usable (const LlCallState *state, LlCallForm form, const LlCandidate *path, guint64 *common)
{
  guint64 restart = G_MAXUINT64;
  guint fewest = G_MAXUINT;

  if (!form.converting)
    {
      ll_call_find_common (state, form, path->links, path->n_hops, common);
      return ll_set_count (common, form.words);
    }
  for (guint word = 0; word < form.words; word++)
    common[word] = 0;
  for (const guint *link = path->links; link < path->links + path->n_hops; link++)
    {
      for (guint word = 0; word < form.words; word++)
        common[word] = (common[word] | restart) & state->usable[(gsize) *link * form.words + word];

      guint count = ll_set_count (common, form.words);

      fewest = MIN (fewest, count);
      restart = -(guint64) form.ends_stretch[link - form.table];
    }
  return fewest;
}

/* How many more calls a stretch over @links could carry, where wavelengths have several slots. */
guint ll_call_count_through_slots (const LlCallState *state, const guint *links, guint n_hops);

/* The idle slots of @link. */
LL_SPECIALISED guint
ll_call_count_idle (const LlCallState *state, LlCallForm form, guint link)
{
  return form.slotted ? ll_call_count_through_slots (state, &link, 1)
                      : ll_set_count (state->usable + (gsize) link * form.words, form.words);
}

/* How many more calls @path could carry. */
LL_SPECIALISED guint
ll_call_count_room (const LlCallState *state, LlCallForm form, const LlCandidate *path)
{
  guint64 common[LL_SET_MAX_WORDS];
  guint room = G_MAXUINT;

  if (!form.slotted)
    return ll_call_count_usable (state, form, path, common);
  for (guint first = 0, end; first < path->n_hops; first = end)
    {
      end = ll_call_end_of_stretch (form, path, first);

      guint slots = ll_call_count_through_slots (state, path->links + first, end - first);

      room = MIN (room, slots);
    }
  return room;
}

/* How many calls may take @path as an alternate before one of its links is down to the reserve. */
LL_SPECIALISED guint
ll_call_count_unreserved (const LlCallState *state, LlCallForm form, const LlCandidate *path)
{
  guint fewest = G_MAXUINT;

  for (guint hop = 0; form.reserve > 0 && hop < path->n_hops; hop++)
    {
      guint idle = ll_call_count_idle (state, form, path->links[hop]);

      fewest = MIN (fewest, idle);
    }
  return fewest - MIN (fewest, form.reserve);
}
