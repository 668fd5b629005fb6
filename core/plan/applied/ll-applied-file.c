/* The record in a study file, as setups.MODEL.applied. */
#include "core/base/ll-limits.h"
#include "core/plan/applied/ll-applied.h"
#include "core/plan/ll-question-file.h"

#define MOST 1e9 /* of a number that has no limit of its own */

static const LlChoice kinds[] = { { "fibres" }, { "converter" }, { "setting" }, { NULL } };

static const LlKey step_key = { "step", .minimum = 1, .maximum = MOST, .whole = TRUE };
static const LlKey kind_key = { "kind", .kind = LL_KEY_CHOICE, .choices = kinds };
static const LlKey before_key = { "before", .minimum = 1, .maximum = LL_MAX_FIBRES, .whole = TRUE };
static const LlKey after_key = { "after", .minimum = 1, .maximum = LL_MAX_FIBRES, .whole = TRUE };
static const LlKey year_key = { "year", .maximum = MOST, .whole = TRUE };
static const LlKey use_key = { "use", .maximum = MOST };
static const LlKey saves_key = { "saves", .maximum = G_MAXDOUBLE };
static const LlKey series_key = { "in_series", .minimum = 1, .maximum = LL_MAX_LINKS, .whole = TRUE };

static void
write_value (LlJsonWriter *writer, const char *name, const LlKey *key, double value)
{
  if (key != NULL && key->kind == LL_KEY_CHOICE)
    ll_json_write_text (writer, name, key->choices[(guint) value].name);
  else
    ll_json_write_number (writer, name, value);
}

static void
write_applied (LlJsonWriter *writer, const char *name, gconstpointer part)
{
  const LlApplied *applied = part;

  ll_json_open (writer, name, '{', TRUE);
  ll_json_open (writer, "changes", '[', TRUE);
  for (guint i = 0; i < applied->changes->len; i++)
    {
      const LlChange *change = ll_change_at (applied, i);

      ll_json_open (writer, NULL, '{', FALSE);
      ll_json_write_number (writer, step_key.name, change->step);
      ll_json_write_text (writer, kind_key.name, kinds[change->kind].name);
      ll_json_write_text (writer, "source", change->ends.source);
      ll_json_write_text (writer, "target", change->ends.target);
      ll_json_write_text (writer, "key", change->key != NULL ? change->key->name : NULL);
      if (change->kind != LL_CHANGE_CONVERTER)
        {
          write_value (writer, before_key.name, change->key, change->before);
          write_value (writer, after_key.name, change->key, change->after);
        }
      ll_json_write_number (writer, year_key.name, change->year);
      ll_json_write_number (writer, use_key.name, change->use);
      ll_json_write_number (writer, saves_key.name, change->saves);
      ll_json_write_number (writer, series_key.name, change->in_series);
      ll_json_close (writer);
    }
  ll_json_close (writer);
  ll_json_write_raw (writer, NULL, applied->extra);
  ll_json_close (writer);
}

static gboolean
read_setting (LlMembers *members, LlChange *change, const LlModel *model, GError **error)
{
  g_autofree char *name = NULL;

  if (!ll_members_require_text (members, "key", &name, error))
    return FALSE;
  change->key = ll_keys_require (model->keys, name, error);
  if (change->key == NULL)
    return ll_members_blame (members, error);

  LlKey before = *change->key, after = *change->key;
  gboolean (*take) (LlMembers *, const LlKey *, double *, GError **) =
      change->key->kind == LL_KEY_CHOICE ? ll_members_require_number : ll_members_take_number;

  before.name = before_key.name;
  after.name = after_key.name;
  return take (members, &before, &change->before, error) && take (members, &after, &change->after, error);
}

static gboolean
read_fibres (LlMembers *members, LlChange *change, GError **error)
{
  return ll_members_require_text (members, "target", &change->ends.target, error)
         && ll_members_require_number (members, &before_key, &change->before, error)
         && ll_members_require_number (members, &after_key, &change->after, error)
         && (change->after > change->before
             || ll_members_reject (members, after_key.name, _ ("more fibres than there were before"), error));
}

static gboolean
read_change (LlMembers *members, gpointer into, gconstpointer model, GError **error)
{
  LlChange *change = into;
  double step, kind;

  if (!ll_members_require_number (members, &step_key, &step, error)
      || !ll_members_require_number (members, &kind_key, &kind, error))
    return FALSE;
  *change = (LlChange){ (guint) step, (LlChangeKind) kind, { NULL }, NULL, NAN, NAN, NAN, NAN, NAN, NAN };
  if (change->kind == LL_CHANGE_CONVERTER)
    {
      change->before = 0;
      change->after = 1;
    }
  return (change->kind == LL_CHANGE_SETTING
              ? read_setting (members, change, model, error)
              : ll_members_require_text (members, "source", &change->ends.source, error))
         && (change->kind != LL_CHANGE_FIBRES || read_fibres (members, change, error))
         && ll_members_take_number (members, &year_key, &change->year, error)
         && ll_members_take_number (members, &use_key, &change->use, error)
         && ll_members_take_number (members, &saves_key, &change->saves, error)
         && ll_members_take_number (members, &series_key, &change->in_series, error);
}

static gpointer
read_applied (const LlStudy *study, const LlModel *model, JsonNode *node, const char *place, GError **error)
{
  g_autoptr (LlApplied) applied = ll_applied_new (model);
  LlMembers members;

  if (!ll_members_open (&members, node, place, LL_NONE, error)
      || !ll_members_read_list (&members, "changes", LL_MAX_CHANGES, read_change, applied->changes, model,
                                error))
    return NULL;
  applied->extra = ll_members_rest (&members);
  return g_steal_pointer (&applied);
}

static void
clear_applied (gpointer part)
{
  LlApplied *applied = part;

  g_array_unref (applied->changes);
  g_free (applied->extra);
}

const LlPartKind ll_applied_kind = { "applied",     TRUE,          read_applied,
                                     write_applied, clear_applied, .since_version = 3 };
