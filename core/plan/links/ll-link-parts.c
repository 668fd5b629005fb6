/* The failures and the bottlenecks in a study file. */
#include "core/base/ll-limits.h"
#include "core/formats/ll-saved-results.h"
#include "core/plan/links/ll-bottlenecks.h"
#include "core/plan/links/ll-failures.h"

#define MOST_ERLANGS 1e12

static const char *const saving_kinds[] = { "clear", "unclear", "idle", "unsolved", NULL };
static const char *const verdicts[] = { "met", "unsure", "no-path", "not-found", NULL };

static const LlKey load_key = { "load", .maximum = MOST_ERLANGS };
static const LlKey no_path_key = { "no_path", .maximum = 1 };
static const LlKey fibres_key = { "fibres", .minimum = 1, .maximum = LL_MAX_FIBRES, .whole = TRUE };

/* A number, or a list of the value and its bounds. */
static void
write_interval (LlJsonWriter *writer, const char *name, LlInterval interval)
{
  if (isnan (interval.low))
    {
      ll_json_write_number (writer, name, interval.value);
      return;
    }
  ll_json_open (writer, name, '[', FALSE);
  ll_json_write_number (writer, NULL, interval.value);
  ll_json_write_number (writer, NULL, interval.low);
  ll_json_write_number (writer, NULL, interval.high);
  ll_json_close (writer);
}

static gboolean
read_numbers (JsonNode *node, LlInterval *interval)
{
  JsonArray *list = node != NULL && JSON_NODE_HOLDS_ARRAY (node) ? json_node_get_array (node) : NULL;

  *interval = ll_interval_exactly (NAN);
  if (list == NULL)
    return ll_json_get_number (node, &interval->value);
  return json_array_get_length (list) == 3
         && ll_json_get_number (json_array_get_element (list, 0), &interval->value)
         && ll_json_get_number (json_array_get_element (list, 1), &interval->low)
         && ll_json_get_number (json_array_get_element (list, 2), &interval->high)
         && interval->low <= interval->high;
}

static gboolean
take_interval (LlMembers *members, const char *name, double least, double most, LlInterval *interval,
               GError **error)
{
  if (read_numbers (ll_members_take (members, name), interval)
      && fmin (interval->value, interval->low) >= least && fmax (interval->value, interval->high) <= most)
    return TRUE;
  return ll_members_reject (members, name,
                            _ ("a number within its range, or a list of that and its two bounds"), error);
}

static gboolean
take_share (LlMembers *members, const char *name, LlInterval *share, GError **error)
{
  return take_interval (members, name, 0, 1, share, error);
}

static gboolean
require_number (LlMembers *members, const LlKey *key, double *number, GError **error)
{
  g_autofree char *range = NULL;

  *number = NAN;
  if (!ll_members_take_number (members, key, number, error))
    return FALSE;
  if (!isnan (*number))
    return TRUE;
  range = ll_key_describe_range (key);
  return ll_members_reject (members, key->name, range, error);
}

static gboolean
require_text (LlMembers *members, const char *name, char **text, GError **error)
{
  return ll_members_take_text (members, name, text, error)
         && (*text != NULL || ll_members_reject (members, name, _ ("text in quotes"), error));
}

static gboolean
require_word (LlMembers *members, const char *name, const char *const *words, guint *position, GError **error)
{
  const char *word = ll_json_get_string (ll_members_take (members, name));

  for (*position = 0; words[*position] != NULL; (*position)++)
    if (g_strcmp0 (word, words[*position]) == 0)
      return TRUE;

  g_autofree char *all = g_strjoinv (", ", (char **) words);
  g_autofree char *wanted = g_strdup_printf (_ ("one of %s"), all);

  return ll_members_reject (members, name, wanted, error);
}

static void
write_ends (LlJsonWriter *writer, const LlEnds *ends)
{
  ll_json_write_text (writer, "source", ends->source);
  ll_json_write_text (writer, "target", ends->target);
}

static gboolean
read_ends (LlMembers *members, LlEnds *ends, GError **error)
{
  return require_text (members, "source", &ends->source, error)
         && require_text (members, "target", &ends->target, error);
}

typedef gboolean (*ReadFunc) (LlMembers *members, gpointer element, GError **error);

/* Appends to @elements, which clears them at first and frees them at last. */
static gboolean
read_list (LlMembers *owner, const char *name, GArray *elements, ReadFunc read, GError **error)
{
  g_autofree char *place = g_strjoin (".", owner->place, name, NULL);
  JsonArray *list = NULL;

  if (!ll_members_take_list (owner, name, &list, error))
    return FALSE;
  if (list == NULL || json_array_get_length (list) > LL_MAX_LINKS)
    return ll_members_reject (owner, name, _ ("a list of links"), error);
  for (guint i = 0; i < json_array_get_length (list); i++)
    {
      LlMembers members;

      g_array_set_size (elements, i + 1);
      if (!ll_members_open (&members, json_array_get_element (list, i), place, i, error)
          || !read (&members, elements->data + (gsize) i * g_array_get_element_size (elements), error))
        return FALSE;
    }
  return TRUE;
}

static void
open_answer (LlJsonWriter *writer, const char *name, const LlLinkAnswer *answer)
{
  ll_json_open (writer, name, '{', TRUE);
  ll_json_write_text (writer, "method", answer->method->name);
  ll_json_write_text (writer, "fingerprint", answer->fingerprint);
  ll_json_write_number (writer, "load", answer->load);
  write_interval (writer, "blocking", answer->blocking);
  ll_json_write_number (writer, "no_path", answer->no_path);
  ll_saved_notices_write (writer, answer->notices);
}

static void
close_answer (LlJsonWriter *writer, const LlLinkAnswer *answer)
{
  ll_json_write_raw (writer, NULL, answer->extra);
  ll_json_close (writer);
}

static gboolean
read_answer (LlMembers *members, LlLinkAnswer *answer, gboolean (*check_model) (const LlModel *, GError **),
             GError **error)
{
  const char *method = ll_json_get_string (ll_members_take (members, "method"));

  if (!check_model (answer->part.model, error))
    return ll_members_blame (members, error);
  answer->method = method != NULL ? ll_model_find_method (answer->part.model, method, NULL) : NULL;
  if (answer->method == NULL)
    return ll_members_reject (members, "method", _ ("one of the model's methods"), error);
  return require_text (members, "fingerprint", &answer->fingerprint, error)
         && require_number (members, &load_key, &answer->load, error)
         && take_share (members, "blocking", &answer->blocking, error)
         && require_number (members, &no_path_key, &answer->no_path, error)
         && ll_saved_notices_read (members, answer->notices, error);
}

static void
write_failures (LlJsonWriter *writer, const char *name, gconstpointer part)
{
  const LlFailures *failures = part;

  open_answer (writer, name, &failures->base);
  ll_json_open (writer, "cuts", '[', TRUE);
  for (guint i = 0; i < failures->cuts->len; i++)
    {
      const LlCut *cut = ll_failures_cut (failures, i);

      ll_json_open (writer, NULL, '{', FALSE);
      write_ends (writer, &cut->ends);
      ll_json_write_text (writer, "error", cut->error);
      write_interval (writer, "blocking", cut->blocking);
      ll_json_write_number (writer, "no_path", cut->no_path);
      write_interval (writer, "no_wavelength", cut->no_wavelength);
      write_interval (writer, "backward_blocking", cut->backward);
      ll_json_close (writer);
    }
  ll_json_close (writer);
  close_answer (writer, &failures->base);
}

static gboolean
read_cut (LlMembers *members, gpointer element, GError **error)
{
  LlCut *cut = element;

  cut->no_path = NAN;
  cut->blocking = cut->no_wavelength = cut->backward = ll_interval_exactly (NAN);
  if (!read_ends (members, &cut->ends, error) || !ll_members_take_text (members, "error", &cut->error, error))
    return FALSE;
  return cut->error != NULL
         || (take_share (members, "blocking", &cut->blocking, error)
             && require_number (members, &no_path_key, &cut->no_path, error)
             && take_share (members, "no_wavelength", &cut->no_wavelength, error)
             && (!json_object_has_member (members->object, "backward_blocking")
                 || take_share (members, "backward_blocking", &cut->backward, error)));
}

static gpointer
read_failures (const LlStudy *study, const LlModel *model, JsonNode *node, const char *place, GError **error)
{
  g_autoptr (LlFailures) failures = ll_failures_new (model);
  LlMembers members;

  if (!ll_members_open (&members, node, place, G_MAXUINT, error)
      || !read_answer (&members, &failures->base, ll_failures_check_model, error)
      || !read_list (&members, "cuts", failures->cuts, read_cut, error))
    return NULL;
  failures->base.extra = ll_members_rest (&members);
  ll_failures_sort (failures);
  return g_steal_pointer (&failures);
}

const LlPartKind ll_failures_kind = { "failures", TRUE, read_failures, write_failures, ll_failures_clear };

static void
write_proposal (LlJsonWriter *writer, const LlProposal *proposal)
{
  ll_json_open (writer, "proposal", '{', TRUE);
  ll_json_write_number (writer, "target", proposal->target);
  ll_json_write_text (writer, "verdict", ll_upgrade_verdict_name (proposal->verdict));
  write_interval (writer, "blocking", proposal->blocking);
  if (proposal->worst)
    {
      ll_json_open (writer, "worst_route", '{', FALSE);
      write_ends (writer, &proposal->worst_route);
      write_interval (writer, "blocking", proposal->worst_blocking);
      ll_json_close (writer);
    }
  ll_json_open (writer, "upgrades", '[', TRUE);
  for (guint i = 0; i < proposal->upgrades->len; i++)
    {
      ll_json_open (writer, NULL, '{', FALSE);
      write_ends (writer, &ll_proposal_upgrade (proposal, i)->ends);
      ll_json_write_number (writer, "fibres", ll_proposal_upgrade (proposal, i)->fibres);
      ll_json_close (writer);
    }
  ll_json_close (writer);
  ll_json_close (writer);
}

static gboolean
read_upgrade (LlMembers *members, gpointer element, GError **error)
{
  LlUpgrade *upgrade = element;
  double fibres;

  if (!read_ends (members, &upgrade->ends, error) || !require_number (members, &fibres_key, &fibres, error))
    return FALSE;
  upgrade->fibres = (guint) fibres;
  return TRUE;
}

static gboolean
read_worst_route (LlMembers *owner, LlProposal *proposal, GError **error)
{
  g_autofree char *place = g_strconcat (owner->place, ".worst_route", NULL);
  JsonNode *node = ll_members_take (owner, "worst_route");
  LlMembers members;

  proposal->worst = node != NULL;
  return node == NULL
         || (ll_members_open (&members, node, place, G_MAXUINT, error)
             && read_ends (&members, &proposal->worst_route, error)
             && take_share (&members, "blocking", &proposal->worst_blocking, error));
}

static gboolean
read_proposal (LlMembers *owner, LlProposal *proposal, GError **error)
{
  g_autofree char *place = g_strconcat (owner->place, ".proposal", NULL);
  JsonNode *node = ll_members_take (owner, "proposal");
  LlMembers members;
  guint verdict;

  if (node == NULL)
    return TRUE;
  if (!ll_members_open (&members, node, place, G_MAXUINT, error)
      || !require_number (&members, &ll_upgrade_target_key, &proposal->target, error)
      || !require_word (&members, "verdict", verdicts, &verdict, error)
      || !take_share (&members, "blocking", &proposal->blocking, error)
      || !read_worst_route (&members, proposal, error)
      || !read_list (&members, "upgrades", proposal->upgrades, read_upgrade, error))
    return FALSE;
  proposal->verdict = verdict;
  return proposal->upgrades->len <= LL_MAX_ADDED_FIBRES
         || ll_members_reject (&members, "upgrades", _ ("a shorter list"), error);
}

const char *
ll_upgrade_verdict_name (LlUpgradeVerdict verdict)
{
  return verdicts[verdict];
}

static void
write_bottlenecks (LlJsonWriter *writer, const char *name, gconstpointer part)
{
  const LlBottlenecks *bottlenecks = part;

  open_answer (writer, name, &bottlenecks->base);
  ll_json_open (writer, "savings", '[', TRUE);
  for (guint i = 0; i < bottlenecks->savings->len; i++)
    {
      const LlSaving *saving = ll_bottlenecks_saving (bottlenecks, i);

      ll_json_open (writer, NULL, '{', FALSE);
      write_ends (writer, &saving->ends);
      ll_json_write_text (writer, "kind", saving_kinds[saving->kind]);
      ll_json_write_text (writer, "error", saving->error);
      write_interval (writer, "erlangs", saving->erlangs);
      write_interval (writer, "blocking", saving->blocking);
      ll_json_close (writer);
    }
  ll_json_close (writer);
  if (bottlenecks->proposal.target > 0)
    write_proposal (writer, &bottlenecks->proposal);
  close_answer (writer, &bottlenecks->base);
}

static gboolean
read_saving (LlMembers *members, gpointer element, GError **error)
{
  LlSaving *saving = element;
  guint kind;

  saving->erlangs = saving->blocking = ll_interval_exactly (NAN);
  if (!read_ends (members, &saving->ends, error)
      || !require_word (members, "kind", saving_kinds, &kind, error))
    return FALSE;
  saving->kind = kind;
  if (kind == LL_SAVING_UNSOLVED)
    return require_text (members, "error", &saving->error, error);
  return take_interval (members, "erlangs", -MOST_ERLANGS, MOST_ERLANGS, &saving->erlangs, error)
         && take_share (members, "blocking", &saving->blocking, error);
}

static gpointer
read_bottlenecks (const LlStudy *study, const LlModel *model, JsonNode *node, const char *place,
                  GError **error)
{
  g_autoptr (LlBottlenecks) bottlenecks = ll_bottlenecks_new (model);
  LlMembers members;

  if (!ll_members_open (&members, node, place, G_MAXUINT, error)
      || !read_answer (&members, &bottlenecks->base, ll_bottlenecks_check_model, error)
      || !read_list (&members, "savings", bottlenecks->savings, read_saving, error)
      || !read_proposal (&members, &bottlenecks->proposal, error))
    return NULL;
  bottlenecks->base.extra = ll_members_rest (&members);
  ll_bottlenecks_sort (bottlenecks);
  return g_steal_pointer (&bottlenecks);
}

const LlPartKind ll_bottlenecks_kind = { "bottlenecks", TRUE, read_bottlenecks, write_bottlenecks,
                                         ll_bottlenecks_clear };
