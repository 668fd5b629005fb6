#include "core/models/grooming/ll-grooming-wavelengths.h"

#define WORD_BITS 64

/* Both are sparse, as a user may number wavelengths freely, and NULL on an arc with no lightpath. */
typedef struct
{
  GHashTable *counts; /* lightpaths, by wavelength */
  GHashTable *full;   /* by wavelength / WORD_BITS, a guint64: the wavelengths that every fibre carries */
} ArcUse;

struct _LlWavelengthUse
{
  const LlDesign *design;
  ArcUse *arcs;
  guint n_clashes, clash_arc, clash_wavelength; /* the first clash is the one to name */
};

LlWavelengthUse *
ll_wavelength_use_new (const LlDesign *design)
{
  LlWavelengthUse *use = g_new0 (LlWavelengthUse, 1);

  use->design = design;
  use->arcs = g_new0 (ArcUse, design->graph->n_arcs);
  for (guint i = 0; i < design->lightpaths->len; i++)
    ll_wavelength_use_take (use, ll_design_lightpath (design, i));
  return use;
}

void
ll_wavelength_use_free (LlWavelengthUse *use)
{
  for (guint arc = 0; arc < use->design->graph->n_arcs; arc++)
    {
      g_clear_pointer (&use->arcs[arc].counts, g_hash_table_unref);
      g_clear_pointer (&use->arcs[arc].full, g_hash_table_unref);
    }
  g_free (use->arcs);
  g_free (use);
}

/* Returns how many lightpaths now have @wavelength on the arc. */
static guint
count_use (ArcUse *arc, guint wavelength)
{
  if (arc->counts == NULL)
    {
      arc->counts = g_hash_table_new (NULL, NULL);
      arc->full = g_hash_table_new_full (NULL, NULL, NULL, g_free);
    }

  guint count = GPOINTER_TO_UINT (g_hash_table_lookup (arc->counts, GUINT_TO_POINTER (wavelength))) + 1;

  g_hash_table_insert (arc->counts, GUINT_TO_POINTER (wavelength), GUINT_TO_POINTER (count));
  return count;
}

static guint64 *
find_word (const ArcUse *arc, guint word)
{
  return arc->full != NULL ? g_hash_table_lookup (arc->full, GUINT_TO_POINTER (word)) : NULL;
}

static void
mark_full (ArcUse *arc, guint wavelength)
{
  guint64 *bits = find_word (arc, wavelength / WORD_BITS);

  if (bits == NULL)
    {
      bits = g_new0 (guint64, 1);
      g_hash_table_insert (arc->full, GUINT_TO_POINTER (wavelength / WORD_BITS), bits);
    }
  *bits |= G_GUINT64_CONSTANT (1) << (wavelength % WORD_BITS);
}

void
ll_wavelength_use_take (LlWavelengthUse *use, const LlLightpath *lightpath)
{
  for (guint hop = 0; hop + 1 < lightpath->nodes->len; hop++)
    {
      guint arc = ll_design_find_arc (use->design, lightpath->nodes, hop);
      guint fibres = use->design->graph->arcs[arc].fibres;
      guint count = count_use (&use->arcs[arc], lightpath->wavelength);

      if (count == fibres)
        mark_full (&use->arcs[arc], lightpath->wavelength);
      if (count == fibres + 1 && use->n_clashes++ == 0)
        {
          use->clash_arc = arc;
          use->clash_wavelength = lightpath->wavelength;
        }
    }
}

guint
ll_wavelength_use_find_free (const LlWavelengthUse *use, const GArray *nodes, guint lowest)
{
  guint n_hops = nodes->len - 1;
  g_autofree guint *arcs = g_new (guint, n_hops);
  guint64 taken = (G_GUINT64_CONSTANT (1) << (lowest % WORD_BITS)) - 1;

  for (guint hop = 0; hop < n_hops; hop++)
    arcs[hop] = ll_design_find_arc (use->design, nodes, hop);

  for (guint word = lowest / WORD_BITS;; word++, taken = 0)
    {
      for (guint hop = 0; hop < n_hops && taken != G_MAXUINT64; hop++)
        {
          const guint64 *bits = find_word (&use->arcs[arcs[hop]], word);

          taken |= bits != NULL ? *bits : 0;
        }
      if (taken != G_MAXUINT64)
        return word * WORD_BITS + __builtin_ctzll (~taken);
    }
}

void
ll_wavelength_use_report_clashes (const LlWavelengthUse *use, LlNotices *notices)
{
  if (use->n_clashes == 0)
    return;

  const LlNetwork *network = use->design->network;
  const LlArc *arc = &use->design->graph->arcs[use->clash_arc];

  ll_notices_add (notices, "lightpaths",
                  g_dngettext (GETTEXT_PACKAGE,
                               "Wavelength %u is used from %s to %s more often than the link has fibres (%u "
                               "clash). The results count every lightpath all the same.",
                               "Wavelength %u is used from %s to %s more often than the link has fibres (%u "
                               "clashes in all). The results count every lightpath all the same.",
                               use->n_clashes),
                  use->clash_wavelength, ll_node_name (ll_network_node (network, arc->from)),
                  ll_node_name (ll_network_node (network, arc->to)), use->n_clashes);
}
