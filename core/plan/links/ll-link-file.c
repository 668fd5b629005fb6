/* The failures and the bottlenecks in a study file. */
#include "core/base/ll-limits.h"
#include "core/formats/ll-saved-results.h"
#include "core/plan/links/ll-bottlenecks.h"
#include "core/plan/links/ll-failures.h"
#include "core/plan/links/ll-link-private.h"
#include "core/plan/ll-question-file.h"

#define MOST_ERLANGS 1e12

static const LlChoice saving_kinds[] = { { "clear" }, { "unclear" }, { "idle" }, { "unsolved" }, { NULL } };
const LlChoice ll_upgrade_verdicts[] = { { "met" },       { "unsure" },  { "no-path" },
                                         { "not-found" }, { "stopped" }, { NULL } };

static const LlKey load_key = { "load", .maximum = MOST_ERLANGS };
static const LlKey no_path_key = { "no_path", .maximum = 1 };
static const LlKey unplaced_key = { LL_METRIC_UNPLACED, .maximum = LL_MAX_CIRCUITS, .whole = TRUE };
static const LlKey untried_key = { "untried", .maximum = LL_MAX_LINKS, .whole = TRUE };
static const LlKey kind_key = { "kind", .kind = LL_KEY_CHOICE, .choices = saving_kinds };
static const LlKey series_key = { "in_series", .minimum = 1, .maximum = LL_MAX_LINKS, .whole = TRUE };
static const LlKey target_key = { "target", .above_minimum = TRUE, .maximum = 1 };
static const LlKey verdict_key = { "verdict", .kind = LL_KEY_CHOICE, .choices = ll_upgrade_verdicts };
static const LlKey fibres_key = { "fibres", .minimum = 1, .maximum = LL_MAX_FIBRES, .whole = TRUE };

static gboolean
take_share (LlMembers *members, const char *name, LlInterval *share, GError **error)
{
  return ll_members_require_interval (members, name, 0, 1, share, error);
}

/* @write_link adds what is known of a link beyond its ends and its error. */
static void
write_links (LlJsonWriter *writer, const LlLinkAnswer *answer, const char *name,
             void (*write_link) (LlJsonWriter *writer, gconstpointer link))
{
  ll_plan_answer_write_method (writer, &answer->base);
  ll_json_write_text (writer, "fingerprint", answer->base.fingerprint);
  ll_json_write_number (writer, "load", answer->load);
  ll_interval_write (writer, "blocking", answer->blocking);
  ll_json_write_number (writer, "no_path", answer->no_path);
  ll_json_write_number (writer, "untried", answer->n_untried > 0 ? (double) answer->n_untried : NAN);
  ll_saved_notices_write (writer, answer->base.notices);
  ll_json_open (writer, name, '[', TRUE);
  for (guint i = 0; i < answer->links->len; i++)
    {
      const LlRankedLink *link = ll_link_answer_at (answer, i);

      ll_json_open (writer, NULL, '{', FALSE);
      ll_ends_write (writer, &link->ends);
      write_link (writer, link);
      ll_json_write_text (writer, "error", link->error);
      ll_means_write (writer, link->by);
      ll_json_close (writer);
    }
  ll_json_close (writer);
}

static gboolean
read_link (LlMembers *members, LlRankedLink *link, GError **error)
{
  link->value = ll_interval_exactly (NAN);
  return ll_ends_read (members, &link->ends, error)
         && ll_members_take_text (members, "error", &link->error, error)
         && ll_members_take_means (members, &link->by, error);
}

static gboolean
read_links (LlMembers *members, LlLinkAnswer *answer, const char *name, LlReadFunc read, GError **error)
{
  double n_untried = 0;

  if (!ll_members_require_number (members, &load_key, &answer->load, error)
      || !take_share (members, "blocking", &answer->blocking, error)
      || !ll_members_require_number (members, &no_path_key, &answer->no_path, error)
      || !ll_members_take_number (members, &untried_key, &n_untried, error)
      || !ll_members_read_list (members, name, LL_MAX_LINKS, read, answer->links, NULL, error))
    return FALSE;
  answer->n_untried = (guint) n_untried;
  ll_link_answer_sort (answer);
  return json_object_has_member (members->object, name)
         || ll_members_reject (members, name, _ ("a list of links"), error);
}

static void
write_cut (LlJsonWriter *writer, gconstpointer link)
{
  const LlCut *cut = link;

  if (cut->link.error != NULL)
    return;
  ll_interval_write (writer, "blocking", cut->link.value);
  ll_json_write_number (writer, "no_path", cut->no_path);
  ll_json_write_number (writer, unplaced_key.name,
                        cut->link.n_unplaced > 0 ? (double) cut->link.n_unplaced : NAN);
  ll_interval_write (writer, "no_wavelength", cut->no_wavelength);
  ll_interval_write (writer, "backward_blocking", cut->backward);
}

static gboolean
read_cut (LlMembers *members, gpointer into, gconstpointer data, GError **error)
{
  LlCut *cut = into;
  double n_unplaced = 0;

  if (!ll_members_take_number (members, &unplaced_key, &n_unplaced, error))
    return FALSE;
  cut->link.n_unplaced = (guint) n_unplaced;
  cut->backward = ll_interval_exactly (NAN);
  return read_link (members, &cut->link, error)
         && (cut->link.error != NULL
             || (take_share (members, "blocking", &cut->link.value, error)
                 && ll_members_require_number (members, &no_path_key, &cut->no_path, error)
                 && take_share (members, "no_wavelength", &cut->no_wavelength, error)
                 && (!json_object_has_member (members->object, "backward_blocking")
                     || take_share (members, "backward_blocking", &cut->backward, error))));
}

void
ll_failures_write (gconstpointer answer, LlJsonWriter *writer)
{
  write_links (writer, answer, "cuts", write_cut);
}

gboolean
ll_failures_read (gpointer answer, LlMembers *members, GError **error)
{
  return read_links (members, answer, "cuts", read_cut, error);
}

static void
write_saving (LlJsonWriter *writer, gconstpointer link)
{
  const LlSaving *saving = link;

  ll_json_write_text (writer, "kind", saving_kinds[saving->kind].name);
  if (saving->link.error != NULL)
    return;
  ll_interval_write (writer, "erlangs", saving->alone);
  ll_interval_write (writer, "blocking", saving->blocking);
  if (saving->n_together == 1)
    return;
  ll_json_write_number (writer, "in_series", saving->n_together);
  ll_interval_write (writer, "per_fibre", saving->link.value);
}

static gboolean
read_saving (LlMembers *members, gpointer into, gconstpointer data, GError **error)
{
  LlSaving *saving = into;
  double kind, n_together = 1;

  if (!read_link (members, &saving->link, error)
      || !ll_members_require_number (members, &kind_key, &kind, error)
      || !ll_members_take_number (members, &series_key, &n_together, error))
    return FALSE;
  saving->kind = (LlSavingKind) kind;
  saving->n_together = (guint) n_together;
  if (saving->link.error != NULL)
    return TRUE;
  if (!ll_members_require_interval (members, "erlangs", -MOST_ERLANGS, MOST_ERLANGS, &saving->alone, error)
      || !take_share (members, "blocking", &saving->blocking, error))
    return FALSE;
  saving->link.value = saving->alone;
  return n_together == 1
         || ll_members_require_interval (members, "per_fibre", 0, MOST_ERLANGS, &saving->link.value, error);
}

void
ll_bottlenecks_write (gconstpointer answer, LlJsonWriter *writer)
{
  const LlProposal *proposal = &((const LlBottlenecks *) answer)->proposal;

  write_links (writer, answer, "savings", write_saving);
  if (!ll_bottlenecks_propose (answer))
    return;
  ll_json_open (writer, "proposal", '{', TRUE);
  ll_json_write_number (writer, "target", ((const LlPlanAnswer *) answer)->request.target);
  ll_json_write_text (writer, "verdict", ll_upgrade_verdicts[proposal->verdict].name);
  ll_interval_write (writer, "blocking", proposal->blocking);
  ll_means_write (writer, proposal->by);
  if (proposal->worst_route.source != NULL)
    {
      ll_json_open (writer, "worst_route", '{', FALSE);
      ll_ends_write (writer, &proposal->worst_route);
      ll_interval_write (writer, "blocking", proposal->worst_blocking);
      ll_json_close (writer);
    }
  ll_json_open (writer, "upgrades", '[', TRUE);
  for (guint i = 0; i < proposal->upgrades->len; i++)
    {
      ll_json_open (writer, NULL, '{', FALSE);
      ll_ends_write (writer, &ll_proposal_upgrade (proposal, i)->ends);
      ll_json_write_number (writer, "fibres", ll_proposal_upgrade (proposal, i)->fibres);
      ll_json_close (writer);
    }
  ll_json_close (writer);
  ll_json_close (writer);
}

static gboolean
read_upgrade (LlMembers *members, gpointer into, gconstpointer data, GError **error)
{
  LlUpgrade *upgrade = into;
  double fibres;

  if (!ll_ends_read (members, &upgrade->ends, error)
      || !ll_members_require_number (members, &fibres_key, &fibres, error))
    return FALSE;
  upgrade->fibres = (guint) fibres;
  return TRUE;
}

static gboolean
read_worst_route (LlMembers *members, gpointer into, gconstpointer data, GError **error)
{
  LlProposal *proposal = into;

  return ll_ends_read (members, &proposal->worst_route, error)
         && take_share (members, "blocking", &proposal->worst_blocking, error);
}

static gboolean
read_proposal (LlMembers *members, gpointer answer, gconstpointer data, GError **error)
{
  LlProposal *proposal = &((LlBottlenecks *) answer)->proposal;
  LlPlanRequest *request = &((LlPlanAnswer *) answer)->request;
  double verdict;

  if (!ll_members_require_number (members, &target_key, &request->target, error)
      || !ll_members_require_number (members, &verdict_key, &verdict, error)
      || !take_share (members, "blocking", &proposal->blocking, error)
      || !ll_members_take_means (members, &proposal->by, error)
      || !ll_members_read_object (members, "worst_route", read_worst_route, proposal, NULL, error)
      || !ll_members_read_list (members, "upgrades", LL_MAX_ADDED_FIBRES, read_upgrade, proposal->upgrades,
                                NULL, error))
    return FALSE;
  proposal->verdict = (LlUpgradeVerdict) verdict;
  request->worst = proposal->worst_route.source != NULL;
  return TRUE;
}

gboolean
ll_bottlenecks_read (gpointer answer, LlMembers *members, GError **error)
{
  return read_links (members, answer, "savings", read_saving, error)
         && ll_members_read_object (members, "proposal", read_proposal, answer, NULL, error);
}
