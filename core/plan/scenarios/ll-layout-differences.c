/* Differences in the network and its traffic. Nodes go by their ids, and links and demands by their ends. */
#include "core/base/ll-direction.h"
#include "core/plan/scenarios/ll-differences-private.h"
#include "core/study/ll-pair-table.h"

#define MOST_NAMED 3

/* A list that names its first few entries, and counts the rest. */
typedef struct
{
  GString *text;
  guint count;
} List;

/* A design beside the first one that has a network. */
typedef struct
{
  const LlDiffer *differ;
  const LlStudy *base, *design;
  guint *base_node; /* for each of the design's nodes, or LL_NONE */
  guint *base_link; /* likewise */
} Pairing;

typedef struct
{
  const char *key, *label;
  gboolean is_equipment; /* only some models heed it */

  /* Such as "21 links". */
  char *(*summarise) (const LlDiffer *differ, const LlStudy *design);

  /* Appends the changes, behind semicolons. */
  void (*list_changes) (const Pairing *pairing, GString *text);
} Aspect;

static void
list_add (List *list, char *entry)
{
  if (list->count++ == 0)
    list->text = g_string_new (entry);
  else if (list->count <= MOST_NAMED)
    g_string_append_printf (list->text, ", %s", entry);
  g_free (entry);
}

/* Appends the list to @text, behind @heading unless that is NULL, and frees it. */
static void
list_end (List *list, const char *heading, GString *text)
{
  if (list->count == 0)
    return;
  g_string_append (text, text->len > 0 ? "; " : "");
  if (heading != NULL)
    g_string_append_printf (text, "%s ", heading);
  g_string_append (text, list->text->str);
  if (list->count > MOST_NAMED)
    g_string_append_printf (
        g_string_append_c (text, ' '),
        g_dngettext (GETTEXT_PACKAGE, "and %u more", "and %u more", list->count - MOST_NAMED),
        list->count - MOST_NAMED);
  g_string_free (list->text, TRUE);
}

static char *
name_node (const LlStudy *design, guint node)
{
  return g_strdup (ll_node_name (ll_network_node (design->network, node)));
}

static char *
name_ends (const LlStudy *design, guint source, guint target, gboolean directed)
{
  return ll_keep_left_to_right (g_strconcat (ll_node_name (ll_network_node (design->network, source)),
                                             directed ? " → " : " – ",
                                             ll_node_name (ll_network_node (design->network, target)), NULL));
}

static char *
name_link (const LlStudy *design, guint index)
{
  const LlLink *link = ll_network_link (design->network, index);

  return name_ends (design, link->source, link->target, link->directed);
}

static void
pair_nodes (Pairing *pairing)
{
  g_autoptr (GHashTable) index = ll_network_index_nodes (pairing->base->network);
  const LlNetwork *network = pairing->design->network;

  pairing->base_node = g_new (guint, network->nodes->len + 1);
  for (guint i = 0; i < network->nodes->len; i++)
    pairing->base_node[i] = ll_node_index_lookup (index, ll_network_node (network, i)->id);
}

/* The position that @table gives the base's nodes for the design's @source and @target. */
static guint
look_up (const Pairing *pairing, GHashTable *table, guint source, guint target)
{
  source = pairing->base_node[source];
  target = pairing->base_node[target];
  return source != LL_NONE && target != LL_NONE ? ll_pair_table_lookup (table, source, target) : LL_NONE;
}

static void
pair_links (Pairing *pairing)
{
  g_autoptr (GHashTable) table = ll_pair_table_new ();
  const LlNetwork *base = pairing->base->network, *network = pairing->design->network;

  for (guint i = 0; i < base->links->len; i++)
    {
      const LlLink *link = ll_network_link (base, i);

      ll_pair_table_insert (table, link->source, link->target, i);
      if (!link->directed)
        ll_pair_table_insert (table, link->target, link->source, i);
    }
  pairing->base_link = g_new (guint, network->links->len + 1);
  for (guint i = 0; i < network->links->len; i++)
    {
      const LlLink *link = ll_network_link (network, i);
      guint found = look_up (pairing, table, link->source, link->target);

      pairing->base_link[i] =
          found != LL_NONE && !ll_network_link (base, found)->directed == !link->directed ? found : LL_NONE;
    }
}

static void
list_added_and_removed (const Pairing *pairing, const guint *in_base, guint count, guint base_count,
                        char *(*name) (const LlStudy *, guint), GString *text)
{
  g_autofree gboolean *stays = g_new0 (gboolean, base_count + 1);
  List added = { 0 }, removed = { 0 };

  for (guint i = 0; i < count; i++)
    if (in_base[i] == LL_NONE)
      list_add (&added, name (pairing->design, i));
    else
      stays[in_base[i]] = TRUE;
  for (guint i = 0; i < base_count; i++)
    if (!stays[i])
      list_add (&removed, name (pairing->base, i));

  /* Translators: a list of nodes, links or demands follows each of these two. */
  list_end (&added, _ ("with"), text);
  list_end (&removed, _ ("without"), text);
}

static char *
summarise_nodes (const LlDiffer *differ, const LlStudy *design)
{
  return g_strdup_printf ("%u", design->network->nodes->len);
}

static void
list_nodes (const Pairing *pairing, GString *text)
{
  list_added_and_removed (pairing, pairing->base_node, pairing->design->network->nodes->len,
                          pairing->base->network->nodes->len, name_node, text);
}

static char *
summarise_links (const LlDiffer *differ, const LlStudy *design)
{
  return g_strdup_printf ("%u", design->network->links->len);
}

static void
list_links (const Pairing *pairing, GString *text)
{
  list_added_and_removed (pairing, pairing->base_link, pairing->design->network->links->len,
                          pairing->base->network->links->len, name_link, text);
}

/* A number of a link, or NAN for none. */
typedef double (*LinkNumber) (const LlNetwork *network, const LlLink *link);

static double
fibres_of (const LlNetwork *network, const LlLink *link)
{
  return link->fibres;
}

static double
length_of (const LlNetwork *network, const LlLink *link)
{
  return round (ll_network_link_length (network, link) * 1e6) / 1e6;
}

static double
wavelengths_of (const LlNetwork *network, const LlLink *link)
{
  return link->wavelengths > 0 ? (double) link->wavelengths : NAN;
}

static char *
sum_up (const LlDiffer *differ, const LlStudy *design, LinkNumber number_of)
{
  double total = 0;

  for (guint i = 0; i < design->network->links->len; i++)
    total += fmax (number_of (design->network, ll_network_link (design->network, i)), 0);
  return g_strdup_printf (_ ("%s in all"), ll_differ_number (differ, round (total * 10) / 10, 12).text);
}

/* A link that is new is listed unless it has @usual. @none stands for NAN. */
static void
list_link_numbers (const Pairing *pairing, LinkNumber number_of, const double *usual, const char *none,
                   GString *text)
{
  const LlNetwork *base = pairing->base->network, *network = pairing->design->network;
  List list = { 0 };

  for (guint i = 0; i < network->links->len; i++)
    {
      gboolean is_new = pairing->base_link[i] == LL_NONE;
      double now = number_of (network, ll_network_link (network, i));
      double before = !is_new         ? number_of (base, ll_network_link (base, pairing->base_link[i]))
                      : usual != NULL ? *usual
                                      : now;

      if (now == before || (isnan (now) && isnan (before)))
        continue;

      g_autofree char *name = name_link (pairing->design, i);
      LlNumberText now_text = ll_differ_number (pairing->differ, now, 7);
      LlNumberText before_text = ll_differ_number (pairing->differ, before, 7);

      if (is_new)
        list_add (&list, g_strdup_printf ("%s: %s", name, now_text.text));
      else
        /* Translators: a link, its value, and its value in the first design. */
        list_add (&list, g_strdup_printf (_ ("%s: %s (was %s)"), name, isnan (now) ? none : now_text.text,
                                          isnan (before) ? none : before_text.text));
    }
  list_end (&list, NULL, text);
}

static char *
summarise_fibres (const LlDiffer *differ, const LlStudy *design)
{
  return sum_up (differ, design, fibres_of);
}

static void
list_fibres (const Pairing *pairing, GString *text)
{
  list_link_numbers (pairing, fibres_of, &(double){ 1 }, "", text);
}

static char *
summarise_lengths (const LlDiffer *differ, const LlStudy *design)
{
  return sum_up (differ, design, length_of);
}

static void
list_lengths (const Pairing *pairing, GString *text)
{
  list_link_numbers (pairing, length_of, NULL, _ ("unknown"), text);
}

static char *
summarise_wavelengths (const LlDiffer *differ, const LlStudy *design)
{
  guint count = 0;

  for (guint i = 0; i < design->network->links->len; i++)
    count += ll_network_link (design->network, i)->wavelengths > 0;
  return g_strdup_printf ("%u", count);
}

static void
list_wavelengths (const Pairing *pairing, GString *text)
{
  list_link_numbers (pairing, wavelengths_of, &(double){ NAN }, _ ("all"), text);
}

static gboolean
is_converter (const LlStudy *design, guint node)
{
  return node != LL_NONE && ll_network_node (design->network, node)->converter;
}

static gboolean
is_cut (const LlStudy *design, guint link)
{
  return link != LL_NONE && ll_network_link (design->network, link)->out_of_service;
}

static char *
count_flags (const LlStudy *design, guint count, gboolean (*has_flag) (const LlStudy *, guint))
{
  guint n_flagged = 0;

  for (guint i = 0; i < count; i++)
    n_flagged += has_flag (design, i);
  return g_strdup_printf ("%u", n_flagged);
}

static void
list_flags (const Pairing *pairing, const guint *in_base, guint count,
            gboolean (*has_flag) (const LlStudy *, guint), char *(*name) (const LlStudy *, guint),
            const char *const headings[2], GString *text)
{
  List gained = { 0 }, lost = { 0 };

  for (guint i = 0; i < count; i++)
    if (has_flag (pairing->design, i) != has_flag (pairing->base, in_base[i]))
      list_add (has_flag (pairing->design, i) ? &gained : &lost, name (pairing->design, i));
  list_end (&gained, headings[0], text);
  list_end (&lost, headings[1], text);
}

static char *
summarise_converters (const LlDiffer *differ, const LlStudy *design)
{
  return count_flags (design, design->network->nodes->len, is_converter);
}

static void
list_converters (const Pairing *pairing, GString *text)
{
  list_flags (pairing, pairing->base_node, pairing->design->network->nodes->len, is_converter, name_node,
              (const char *[]){ _ ("added at"), _ ("removed at") }, text);
}

static char *
summarise_cuts (const LlDiffer *differ, const LlStudy *design)
{
  return count_flags (design, design->network->links->len, is_cut);
}

static void
list_cuts (const Pairing *pairing, GString *text)
{
  list_flags (pairing, pairing->base_link, pairing->design->network->links->len, is_cut, name_link,
              (const char *[]){ _ ("cut:"), _ ("back in service:") }, text);
}

static char *
name_row (const LlStudy *design, const LlDemand *row)
{
  return name_ends (design, row->source, row->target, TRUE);
}

static char *
name_demand (const LlStudy *design, guint index)
{
  return name_row (design, ll_demand_at (design->demands, index));
}

static char *
name_circuit (const LlStudy *design, guint index)
{
  return name_row (design, ll_demand_at (design->circuits, index));
}

static char *
summarise_traffic (const LlDiffer *differ, const LlStudy *design)
{
  if (design->demands == NULL)
    return g_strdup (_ ("All pairs alike"));
  return g_strdup_printf (g_dngettext (GETTEXT_PACKAGE, "%u demand of weight %s",
                                       "%u demands of total weight %s", design->demands->len),
                          design->demands->len,
                          ll_differ_number (differ, ll_demands_total_weight (design->demands), 6).text);
}

static gboolean
same_route (const Pairing *pairing, const GArray *route, const GArray *base_route)
{
  if (route == NULL || base_route == NULL || route->len != base_route->len)
    return route == base_route;
  for (guint i = 0; i < route->len; i++)
    if (pairing->base_node[g_array_index (route, guint, i)] != g_array_index (base_route, guint, i))
      return FALSE;
  return TRUE;
}

/* A pair may have several demands, which are matched in their order. */
static guint *
pair_demands (const Pairing *pairing, const GArray *demands, const GArray *base)
{
  g_autoptr (GHashTable) first = ll_pair_table_new ();
  g_autofree guint *next = g_new (guint, base->len + 1);
  g_autofree gboolean *taken = g_new0 (gboolean, base->len + 1);
  guint *in_base = g_new (guint, demands->len + 1);

  for (guint i = base->len; i-- > 0;)
    {
      const LlDemand *demand = ll_demand_at (base, i);

      next[i] = ll_pair_table_lookup (first, demand->source, demand->target);
      ll_pair_table_insert (first, demand->source, demand->target, i);
    }
  for (guint i = 0; i < demands->len; i++)
    {
      const LlDemand *demand = ll_demand_at (demands, i);
      guint found = look_up (pairing, first, demand->source, demand->target);

      while (found != LL_NONE && taken[found])
        found = next[found];
      if (found != LL_NONE)
        taken[found] = TRUE;
      in_base[i] = found;
    }
  return in_base;
}

static char *
describe_weight (const Pairing *pairing, const LlDemand *now, const LlDemand *before)
{
  g_autofree char *name = name_row (pairing->design, now);

  return g_strdup_printf (_ ("%s: %s (was %s)"), name,
                          ll_differ_number (pairing->differ, now->weight, 7).text,
                          ll_differ_number (pairing->differ, before->weight, 7).text);
}

static void
list_demands (const Pairing *pairing, const GArray *demands, const GArray *base,
              char *(*name) (const LlStudy *, guint), GString *text)
{
  g_autofree guint *in_base = pair_demands (pairing, demands, base);
  List weights = { 0 }, routes = { 0 }, growths = { 0 }, rates = { 0 };

  list_added_and_removed (pairing, in_base, demands->len, base->len, name, text);
  for (guint i = 0; i < demands->len; i++)
    {
      if (in_base[i] == LL_NONE)
        continue;

      const LlDemand *now = ll_demand_at (demands, i), *before = ll_demand_at (base, in_base[i]);

      if (now->weight != before->weight)
        list_add (&weights, weights.count < MOST_NAMED ? describe_weight (pairing, now, before) : NULL);
      if (!same_route (pairing, now->route, before->route))
        list_add (&routes, name (pairing->design, i));
      if (!ll_growth_equal (now->growth, before->growth))
        list_add (&growths, name (pairing->design, i));
      if (now->gbps != before->gbps)
        list_add (&rates, name (pairing->design, i));
    }
  list_end (&weights, NULL, text);
  list_end (&routes, _ ("another route for"), text);
  list_end (&growths, _ ("other growth for"), text);
  list_end (&rates, _ ("another bit rate for"), text);
}

static void
list_traffic (const Pairing *pairing, GString *text)
{
  const GArray *base = pairing->base->demands, *demands = pairing->design->demands;

  if (base != NULL && demands != NULL)
    list_demands (pairing, demands, base, name_demand, text);
  /* The summaries say it all, and this marks the row as one that differs. */
  else if (base != demands)
    g_string_append_c (text, ' ');
}

static char *
summarise_circuits (const LlDiffer *differ, const LlStudy *design)
{
  return g_strdup_printf ("%.0f", ll_demands_total_weight (design->circuits));
}

static void
list_circuits (const Pairing *pairing, GString *text)
{
  list_demands (pairing, pairing->design->circuits, pairing->base->circuits, name_circuit, text);
}

static double
price_of (const LlNetwork *network, const LlLink *link)
{
  return link->fibre_price;
}

static char *
summarise_prices (const LlDiffer *differ, const LlStudy *design)
{
  guint count = 0;

  for (guint i = 0; i < design->network->links->len; i++)
    count += !isnan (ll_network_link (design->network, i)->fibre_price);
  return g_strdup_printf ("%u", count);
}

static void
list_prices (const Pairing *pairing, GString *text)
{
  list_link_numbers (pairing, price_of, &(double){ NAN }, _ ("the study’s"), text);
}

static const Aspect aspects[] = {
  { "nodes", N_ ("Nodes"), FALSE, summarise_nodes, list_nodes },
  { "links", N_ ("Links"), FALSE, summarise_links, list_links },
  { "link_fibres", N_ ("Fibres"), FALSE, summarise_fibres, list_fibres },
  { "link_lengths", N_ ("Link lengths (km)"), FALSE, summarise_lengths, list_lengths },
  { "converter_nodes", N_ ("Nodes with converters"), TRUE, summarise_converters, list_converters },
  { "link_wavelengths", N_ ("Links with their own wavelengths"), TRUE, summarise_wavelengths,
    list_wavelengths },
  { "out_of_service", N_ ("Links out of service"), FALSE, summarise_cuts, list_cuts },
  { "traffic", N_ ("Traffic"), FALSE, summarise_traffic, list_traffic },
  { "circuits", N_ ("Circuits"), FALSE, summarise_circuits, list_circuits },
  { "link_prices", N_ ("Links with their own price"), FALSE, summarise_prices, list_prices },
};

static void
suggest (LlDiffer *differ, const Aspect *aspect, const char *summary, const char *changes)
{
  gsize before = differ->suggestion->len;

  if (changes[0] != '\0')
    ll_differ_suggest (differ, "%s %s", _ (aspect->label), changes);
  if (differ->suggestion->len == before)
    ll_differ_suggest (differ, "%s: %s", _ (aspect->label), summary);
}

static void
add_aspect (LlDiffer *differ, const Aspect *aspect, const Pairing *pairings)
{
  g_auto (GStrv) cells = g_new0 (char *, differ->n_designs + 1);
  gboolean differs = FALSE, heeded = !aspect->is_equipment;

  for (guint i = 0; i < differ->n_designs; i++)
    heeded |=
        differ->designs[i]->model->heeds_converters || differ->designs[i]->model->heeds_link_wavelengths;
  for (guint i = 0; heeded && i < differ->n_designs; i++)
    {
      const LlStudy *design = differ->designs[i];
      g_autoptr (GString) changes = g_string_new (NULL);
      g_autofree char *summary =
          design->model->uses_network ? aspect->summarise (differ, design) : g_strdup (LL_NOT_APPLICABLE);

      if (pairings[i].design != NULL)
        aspect->list_changes (&pairings[i], changes);

      gboolean changed = changes->len > 0;
      const char *words = g_strstrip (changes->str);

      differs |= changed;
      cells[i] = words[0] != '\0' ? g_strdup_printf ("%s; %s", summary, words) : g_strdup (summary);
      if (changed && i == differ->n_designs - 1)
        suggest (differ, aspect, summary, words);
    }
  if (differs)
    ll_differ_add (differ, aspect->key, g_strdup (_ (aspect->label)), g_steal_pointer (&cells));
}

void
ll_differ_add_layout (LlDiffer *differ)
{
  g_autofree Pairing *pairings = g_new0 (Pairing, differ->n_designs);
  const LlStudy *base = NULL;

  for (guint i = 0; i < differ->n_designs; i++)
    {
      const LlStudy *design = differ->designs[i];

      if (!design->model->uses_network)
        continue;
      base = base != NULL ? base : design;
      if (design->network == base->network && design->demands == base->demands
          && design->circuits == base->circuits)
        continue;
      pairings[i] = (Pairing){ differ, base, design };
      pair_nodes (&pairings[i]);
      pair_links (&pairings[i]);
    }
  for (guint i = 0; i < G_N_ELEMENTS (aspects); i++)
    add_aspect (differ, &aspects[i], pairings);
  for (guint i = 0; i < differ->n_designs; i++)
    {
      g_free (pairings[i].base_node);
      g_free (pairings[i].base_link);
    }
}
