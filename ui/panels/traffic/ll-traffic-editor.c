#include "ui/panels/traffic/ll-traffic-editor.h"

#include "core/base/ll-file.h"
#include "core/formats/import/ll-traffic-csv.h"
#include "ui/panels/parts/ll-job.h"

struct _LlTrafficEditor
{
  LlDocument *document;
  LlTrafficReportFunc report;
  gpointer data;
  GQueue waiting; /* of Change */
  GCancellable *running;
};

typedef struct _Change Change;

/* Reference counted, since it runs again if the study changes meanwhile. */
struct _Change
{
  gboolean (*make) (Change *change, GCancellable *cancellable);
  const char *action; /* NULL if it only reads the study */
  LlTrafficUnit unit;
  LlNetwork *network;
  GArray *demands;
  guint year;
  LlGivenTraffic *given;
  LlTrafficReading reading;
  LlPattern pattern;
  GFile *file;
  gboolean replace;

  /* Of one attempt. */
  LlStudy *base, *edited;
  LlNotices *notices;
  GError *error;
};

gboolean
ll_networks_have_same_nodes (const LlNetwork *a, const LlNetwork *b)
{
  if (a->nodes->len != b->nodes->len)
    return FALSE;
  for (guint i = 0; a != b && i < a->nodes->len; i++)
    if (!g_str_equal (ll_network_node (a, i)->id, ll_network_node (b, i)->id))
      return FALSE;
  return TRUE;
}

static void
clear_attempt (Change *change)
{
  g_clear_pointer (&change->base, ll_study_unref);
  g_clear_pointer (&change->edited, ll_study_unref);
  g_clear_pointer (&change->notices, g_ptr_array_unref);
  g_clear_error (&change->error);
}

static void
clear_change (gpointer data)
{
  Change *change = data;

  clear_attempt (change);
  g_clear_pointer (&change->network, ll_network_unref);
  g_clear_pointer (&change->demands, g_array_unref);
  g_clear_pointer (&change->given, ll_given_traffic_unref);
  g_clear_object (&change->file);
}

static void
release_change (gpointer change)
{
  g_rc_box_release_full (change, clear_change);
}

static void
work (gpointer data, GCancellable *cancellable)
{
  Change *change = data;

  if (change->network != NULL && !ll_networks_have_same_nodes (change->network, change->base->network))
    {
      ll_bad_input (&change->error, _ ("The nodes changed meanwhile, so the traffic was left as it was."));
      return;
    }
  change->edited = change->action != NULL ? ll_study_copy (change->base) : NULL;
  if (!change->make (change, cancellable))
    g_clear_pointer (&change->edited, ll_study_unref);
}

static void start_next (LlTrafficEditor *self);

static void
on_done (gpointer owner, gpointer data)
{
  LlTrafficEditor *self = owner;
  Change *change = data;

  if (change->edited != NULL && change->base != ll_document_get_study (self->document))
    {
      g_queue_push_head (&self->waiting, g_rc_box_acquire (change));
      start_next (self);
      return;
    }
  if (change->edited != NULL)
    ll_document_commit (self->document, g_steal_pointer (&change->edited), change->action);
  if (change->error == NULL)
    ll_document_tell_notices (self->document, change->notices);
  start_next (self);
  self->report (self->data, change->error);
}

static void
start_next (LlTrafficEditor *self)
{
  static const LlJobKind kind = { work, on_done, release_change };

  if (self->running != NULL || g_queue_is_empty (&self->waiting))
    return;

  Change *change = g_queue_pop_head (&self->waiting);
  clear_attempt (change);
  change->base = ll_study_ref (ll_document_get_study (self->document));
  change->notices = ll_notices_new ();
  ll_job_start (&self->running, &kind, change, self);
}

static void
submit (LlTrafficEditor *self, Change change)
{
  g_queue_push_tail (&self->waiting, g_rc_box_dup (sizeof change, &change));
  start_next (self);
  self->report (self->data, NULL);
}

static gboolean
make_set (Change *change, GCancellable *cancellable)
{
  return ll_given_traffic_apply (change->given, change->edited, &change->reading, change->replace,
                                 change->notices, &change->error);
}

void
ll_traffic_editor_set (LlTrafficEditor *self, const LlNetwork *network, LlGivenTraffic *given,
                       const LlTrafficReading *reading)
{
  submit (self, (Change){ make_set, _ ("Change Traffic"), .network = ll_network_ref (network),
                          .given = ll_given_traffic_ref (given), .reading = *reading });
}

static gboolean
make_later (Change *change, GCancellable *cancellable)
{
  return change->year == 0
             ? ll_traffic_set_rates (change->edited, change->demands, change->unit, &change->error)
             : ll_traffic_set_year (change->edited, change->demands, change->unit, change->year,
                                    &change->error);
}

void
ll_traffic_editor_set_later (LlTrafficEditor *self, const LlNetwork *network, GArray *values,
                             LlTrafficUnit unit, guint year)
{
  submit (self,
          (Change){ make_later, _ ("Change Growth"), unit, ll_network_ref (network), values, .year = year });
}

static gboolean
make_move (Change *change, GCancellable *cancellable)
{
  return ll_traffic_move (change->edited, ll_demand_at (change->demands, 0),
                          ll_demand_at (change->demands, 1), change->unit, &change->error);
}

void
ll_traffic_editor_move (LlTrafficEditor *self, const LlNetwork *network, GArray *from_and_to,
                        LlTrafficUnit unit)
{
  submit (self, (Change){ make_move, _ ("Change Traffic"), unit, ll_network_ref (network), from_and_to });
}

static void
describe_traffic (const LlStudy *study, LlNotices *notices)
{
  const LlKey *load_key = ll_traffic_load_key (study);
  guint n_circuits = (guint) ll_demands_total_weight (study->circuits);

  if (load_key != NULL && ll_study_has_calls (study))
    ll_notices_add (notices, NULL, _ ("The load is now %g Erlangs."), ll_study_get_number (study, load_key));
  if (n_circuits > 0)
    ll_notices_add (
        notices, NULL,
        g_dngettext (GETTEXT_PACKAGE, "There is now %u circuit.", "There are now %u circuits.", n_circuits),
        n_circuits);
}

static gboolean
make_other_kind (Change *change, GCancellable *cancellable)
{
  if (!ll_traffic_change_kind (change->edited, change->demands, change->unit, &change->error))
    return FALSE;
  describe_traffic (change->edited, change->notices);
  return TRUE;
}

void
ll_traffic_editor_change_kind (LlTrafficEditor *self, const LlNetwork *network, GArray *demands,
                               LlTrafficUnit unit)
{
  submit (self, (Change){ make_other_kind,
                          unit == LL_TRAFFIC_CIRCUITS ? _ ("Change to Calls") : _ ("Change to Circuits"),
                          unit, ll_network_ref (network), demands });
}

static gboolean
make_removal (Change *change, GCancellable *cancellable)
{
  if (change->replace)
    return ll_traffic_replace (change->edited, change->demands, change->unit, &change->error);
  return ll_traffic_remove (change->edited, change->demands, change->unit, &change->error);
}

void
ll_traffic_editor_remove (LlTrafficEditor *self, const LlNetwork *network, GArray *demands,
                          LlTrafficUnit unit)
{
  submit (self, (Change){ make_removal, _ ("Remove Demands"), unit, ll_network_ref (network), demands });
}

void
ll_traffic_editor_remove_all (LlTrafficEditor *self, LlTrafficUnit unit)
{
  submit (self, (Change){ make_removal, _ ("Remove Demands"), unit, .demands = ll_demands_new (),
                          .replace = TRUE });
}

static gboolean
make_pattern (Change *change, GCancellable *cancellable)
{
  return ll_traffic_apply_pattern (change->edited, &change->pattern, change->notices, &change->error);
}

void
ll_traffic_editor_apply_pattern (LlTrafficEditor *self, const LlNetwork *network, const LlPattern *pattern)
{
  submit (self, (Change){ make_pattern, _ ("Apply Traffic Pattern"), .network = ll_network_ref (network),
                          .pattern = *pattern });
}

static gboolean
make_mirror (Change *change, GCancellable *cancellable)
{
  guint n_added = 0;

  if (!ll_traffic_mirror (change->edited, change->unit, &n_added, &change->error))
    return FALSE;
  if (n_added == 0)
    ll_notices_add (change->notices, NULL, _ ("Every demand has its reverse already."));
  else
    ll_notices_add (
        change->notices, NULL,
        g_dngettext (GETTEXT_PACKAGE, "Added %u reverse demand.", "Added %u reverse demands.", n_added),
        n_added);
  return n_added > 0;
}

void
ll_traffic_editor_mirror (LlTrafficEditor *self, LlTrafficUnit unit)
{
  submit (self, (Change){ make_mirror, _ ("Mirror Demands"), unit });
}

static gboolean
make_intake (Change *change, GCancellable *cancellable)
{
  if (!make_set (change, cancellable))
    return FALSE;
  describe_traffic (change->edited, change->notices);
  return TRUE;
}

void
ll_traffic_editor_take (LlTrafficEditor *self, const LlNetwork *network, LlGivenTraffic *given,
                        const LlTrafficReading *reading, gboolean replace, const char *action)
{
  submit (self, (Change){ make_intake, action, .network = ll_network_ref (network),
                          .given = ll_given_traffic_ref (given), .reading = *reading, .replace = replace });
}

static gboolean
make_export (Change *change, GCancellable *cancellable)
{
  gboolean of_circuits = change->unit == LL_TRAFFIC_CIRCUITS;
  g_autoptr (GArray) demands = of_circuits ? g_array_ref (change->base->circuits)
                                           : ll_traffic_get_demands (change->base, &change->error);

  if (demands == NULL)
    return FALSE;

  double factor = ll_study_erlangs_per_weight (change->base, ll_traffic_total_weight (demands));
  gboolean in_erlangs = change->unit == LL_TRAFFIC_ERLANGS && !isnan (factor);
  g_autofree char *text = ll_traffic_csv_write (change->base->network, demands, in_erlangs ? factor : 1,
                                                of_circuits  ? NULL
                                                : in_erlangs ? "erlangs"
                                                             : "weight");
  g_autofree char *name = ll_file_display_name (change->file);

  ll_notices_add (change->notices, NULL,
                  of_circuits  ? _ ("Exported the circuits to “%s”.")
                  : in_erlangs ? _ ("Exported the traffic to “%s”, in Erlangs.")
                               : _ ("Exported the traffic to “%s”, as weights."),
                  name);
  return ll_file_write (change->file, text, strlen (text), &change->error);
}

void
ll_traffic_editor_export (LlTrafficEditor *self, GFile *file, LlTrafficUnit unit)
{
  submit (self, (Change){ make_export, NULL, unit, .file = g_object_ref (file) });
}

gboolean
ll_traffic_editor_is_busy (const LlTrafficEditor *self)
{
  return self->running != NULL;
}

void
ll_traffic_editor_cancel (LlTrafficEditor *self)
{
  ll_job_cancel (&self->running);
  g_queue_clear_full (&self->waiting, release_change);
}

LlTrafficEditor *
ll_traffic_editor_new (LlDocument *document, LlTrafficReportFunc report, gpointer data)
{
  LlTrafficEditor *self = g_new (LlTrafficEditor, 1);

  *self = (LlTrafficEditor){ g_object_ref (document), report, data, G_QUEUE_INIT };
  return self;
}

void
ll_traffic_editor_free (LlTrafficEditor *self)
{
  ll_traffic_editor_cancel (self);
  g_object_unref (self->document);
  g_free (self);
}
