#include "ui/panels/tables/ll-table-session.h"

#include "core/method/ll-context.h"
#include "core/study/ll-key-words.h"
#include "core/study/ll-table-value.h"
#include "ui/panels/parts/ll-job.h"

/* Some 50,000 records. Each edit reads and writes the whole table on the main thread. */
#define MAX_DEFAULT_BYTES 5000000

struct _LlTableSessionPrivate
{
  GHookFunc changed;
  gpointer data;
  GCancellable *suggesting, *checking;
  GHashTable *defaults; /* JSON text by LlKey, see needs_default */
  gboolean start_when_known;
};

typedef struct
{
  LlStudy *study;
  const LlKey *key;
  GHashTable *defaults;
  LlNotices *notices;
  GError *error;
} Job;

static Job *
job_new (const LlTableSession *self)
{
  Job *job = g_new0 (Job, 1);

  job->study = ll_study_ref (self->study);
  job->key = self->key;
  job->defaults = g_hash_table_new_full (NULL, NULL, NULL, g_free);
  job->notices = ll_notices_new ();
  return job;
}

static void
job_free (gpointer data)
{
  Job *job = data;

  ll_study_unref (job->study);
  g_hash_table_unref (job->defaults);
  g_ptr_array_unref (job->notices);
  g_clear_error (&job->error);
  g_free (job);
}

/* Whether @key, being unset, takes its default when @ours is edited. Ours needs the keys that it refers to;
 * and the default of a key that refers to ours may change once ours is set, so the two are taken together. */
static gboolean
needs_default (const LlStudy *study, const LlKey *ours, const LlKey *key)
{
  if (key->suggest == NULL || ll_study_get (study, key) != NULL)
    return FALSE;
  return key == ours || ll_table_refers_to (ours, key)
         || (ll_table_refers_to (key, ours) && ll_study_get (study, ours) == NULL);
}

/* All from one study, so that the defaults fit each other; and all or none. */
static void
suggest (gpointer data, GCancellable *cancellable)
{
  Job *job = data;
  g_autoptr (LlContext) context = ll_context_new (job->study, cancellable);

  for (const LlKey *key = job->study->model->keys; key->name != NULL && job->error == NULL; key++)
    if (needs_default (job->study, job->key, key))
      {
        char *text = key->suggest (context, &job->error);

        if (text != NULL && strlen (text) > MAX_DEFAULT_BYTES)
          ll_fail (&job->error, LL_ERROR_TOO_LARGE, _ ("The default of “%s” is too large to edit here."),
                   _ (key->label));
        g_hash_table_insert (job->defaults, (gpointer) key, text);
      }
  if (job->error != NULL)
    g_hash_table_remove_all (job->defaults);
}

static JsonNode *
read_in_force (LlTableSession *self, const LlKey *key)
{
  const char *text = ll_study_get (self->study, key);

  if (text == NULL)
    text = g_hash_table_lookup (self->private->defaults, key);
  return text != NULL ? ll_json_parse (text, -1, NULL) : NULL;
}

/* A new copy of the table in force. */
static JsonNode *
read_value (LlTableSession *self)
{
  g_autoptr (JsonNode) value = read_in_force (self, self->key);

  if (value == NULL)
    return ll_table_blank (self->study, self->key);
  if (JSON_NODE_HOLDS_VALUE (value))
    return ll_table_resize (self->key, value, ll_table_wanted_size (self->study, self->key, NULL));
  return g_steal_pointer (&value);
}

static void
show_value (LlTableSession *self)
{
  g_clear_pointer (&self->value, json_node_unref);
  self->value = read_value (self);
}

static void
on_suggested (gpointer owner, gpointer data)
{
  LlTableSession *self = owner;
  Job *job = data;

  g_hash_table_unref (self->private->defaults);
  self->private->defaults = g_hash_table_ref (job->defaults);
  g_free (self->no_default);
  self->no_default = job->error != NULL ? ll_model_spell_keys (job->study->model, job->error->message) : NULL;
  show_value (self);
  self->private->changed (self->private->data);
  if (self->private->start_when_known)
    ll_table_session_start_from_default (self);
}

static void
check (gpointer data, GCancellable *cancellable)
{
  Job *job = data;
  const LlModel *model = job->study->model;
  g_autoptr (LlContext) context = ll_context_new (job->study, cancellable);
  gpointer problem = model->prepare (context, &job->error);

  if (problem != NULL)
    model->free_problem (problem);
  ll_notices_add_all (job->notices, context->notices);
  ll_model_spell_notices (model, job->notices);
}

static void
on_checked (gpointer owner, gpointer data)
{
  LlTableSession *self = owner;
  Job *job = data;
  GString *notices = g_string_new (NULL);

  for (guint i = 0; i < job->notices->len; i++)
    {
      const LlNotice *notice = job->notices->pdata[i];

      if (g_strcmp0 (notice->key, self->key->name) == 0)
        g_string_append_printf (notices, "%s%s", notices->len > 0 ? "\n" : "", notice->text);
    }
  g_free (self->notices);
  g_free (self->complaint);
  self->notices = g_string_free (notices, notices->len == 0);
  self->complaint = job->error != NULL ? ll_model_spell_keys (job->study->model, job->error->message) : NULL;
  self->checking = FALSE;
  self->private->changed (self->private->data);
}

static void
read_study (LlTableSession *self)
{
  static const LlJobKind suggesting = { suggest, on_suggested, job_free };
  static const LlJobKind checking = { check, on_checked, job_free };
  gboolean any_needed = FALSE;

  g_clear_pointer (&self->node_index, g_hash_table_unref);
  g_clear_pointer (&self->study, ll_study_unref);
  self->study = ll_study_ref (ll_document_get_study (self->document));
  self->node_index = ll_network_index_nodes (self->study->network);

  const char *text = ll_study_get (self->study, self->key);
  self->is_default = text == NULL || (*text != '[' && *text != '{');
  if (!needs_default (self->study, self->key, self->key))
    {
      g_clear_pointer (&self->no_default, g_free);
      show_value (self);
    }
  for (const LlKey *key = self->study->model->keys; key->name != NULL; key++)
    any_needed |= needs_default (self->study, self->key, key);
  ll_job_cancel (&self->private->suggesting);
  if (any_needed)
    ll_job_start (&self->private->suggesting, &suggesting, job_new (self), self);
  else
    self->private->start_when_known = FALSE;
  self->checking = TRUE;
  ll_job_start (&self->private->checking, &checking, job_new (self), self);
}

void
ll_table_session_follow (LlTableSession *self)
{
  if (ll_document_get_study (self->document)->model != self->study->model)
    return;
  read_study (self);
  self->private->changed (self->private->data);
}

LlTableSession *
ll_table_session_new (LlDocument *document, const LlKey *key, GHookFunc changed, gpointer data)
{
  LlTableSession *self = g_new0 (LlTableSession, 1);

  self->document = g_object_ref (document);
  self->key = key;
  self->private = g_new0 (LlTableSessionPrivate, 1);
  self->private->changed = changed;
  self->private->data = data;
  self->private->defaults = g_hash_table_new (NULL, NULL);
  read_study (self);
  return self;
}

void
ll_table_session_free (LlTableSession *self)
{
  ll_job_cancel (&self->private->suggesting);
  ll_job_cancel (&self->private->checking);
  g_hash_table_unref (self->private->defaults);
  g_free (self->private);
  g_clear_pointer (&self->value, json_node_unref);
  g_hash_table_unref (self->node_index);
  ll_study_unref (self->study);
  g_object_unref (self->document);
  g_free (self->no_default);
  g_free (self->complaint);
  g_free (self->notices);
  g_free (self);
}

JsonNode *
ll_table_session_get_referred (LlTableSession *self, const LlKey *other)
{
  return read_in_force (self, other);
}

void
ll_table_edit_free (LlTableEdit *edit)
{
  g_clear_pointer (&edit->study, ll_study_unref);
  json_node_unref (edit->value);
  g_hash_table_unref (edit->new_ids);
  g_free (edit);
}

LlTableEdit *
ll_table_edit_begin (LlTableSession *session, GError **error)
{
  if (session->private->suggesting != NULL)
    {
      ll_bad_input (error, _ ("The default is still being worked out. Try again in a moment."));
      return NULL;
    }

  g_autoptr (LlTableEdit) edit = g_new (LlTableEdit, 1);
  edit->study = ll_study_copy (session->study);
  edit->value = read_value (session);
  edit->new_ids = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, g_free);
  for (const LlKey *other = session->study->model->keys; other->name != NULL; other++)
    if (other != session->key && needs_default (session->study, session->key, other))
      {
        g_autoptr (JsonNode) records = read_in_force (session, other);

        if (!ll_study_set (edit->study, other, records, error))
          return NULL;
      }
  return g_steal_pointer (&edit);
}

static void
commit (LlTableSession *self, LlStudy *edited)
{
  g_autofree char *action = g_strdup_printf (_ ("Change %s"), _ (self->key->label));

  ll_document_commit (self->document, edited, action);
}

/* A key's checks give places as a file has them, such as classes[2], while the sheet counts rows from 1. */
static void
name_row (GError *error)
{
  g_autoptr (GRegex) place = g_regex_new ("^[\\w.]+\\[(\\d+)\\](?:\\.(\\w+))? (.*)", 0, 0, NULL);
  g_autoptr (GMatchInfo) match = NULL;

  if (!g_regex_match (place, error->message, 0, &match))
    return;

  g_auto (GStrv) parts = g_match_info_fetch_all (match);
  guint row = (guint) g_ascii_strtoull (parts[1], NULL, 10) + 1;
  g_free (error->message);
  error->message = *parts[2] != '\0' ? g_strdup_printf (_ ("Row %u: %s %s"), row, parts[2], parts[3])
                                     : g_strdup_printf (_ ("Row %u %s"), row, parts[3]);
}

gboolean
ll_table_edit_commit (LlTableSession *session, LlTableEdit *edit, GError **error)
{
  if (!ll_study_set (edit->study, session->key, edit->value, error))
    {
      if (error != NULL)
        name_row (*error);
      return FALSE;
    }

  guint n_dropped = ll_table_follow_ids (edit->study, session->key, edit->new_ids);
  commit (session, g_steal_pointer (&edit->study));
  if (n_dropped > 0)
    {
      g_autofree char *message = g_strdup_printf (
          g_dngettext (GETTEXT_PACKAGE, "%u path that used the removed rows was removed too.",
                       "%u paths that used the removed rows were removed too.", n_dropped),
          n_dropped);

      ll_document_tell (session->document, message);
    }
  return TRUE;
}

gboolean
ll_table_session_add_path (LlTableSession *self, const GArray *nodes, GError **error)
{
  g_autoptr (LlStudy) edited = ll_study_copy (self->study);

  if (!self->key->add_path (edited, nodes, error))
    return FALSE;
  commit (self, g_steal_pointer (&edited));
  return TRUE;
}

void
ll_table_session_start_from_default (LlTableSession *self)
{
  g_autoptr (GError) error = NULL;

  self->private->start_when_known = self->private->suggesting != NULL;
  if (self->private->start_when_known)
    return;

  g_autoptr (LlTableEdit) edit = ll_table_edit_begin (self, &error);
  if (edit != NULL && ll_table_edit_commit (self, edit, &error))
    return;
  g_free (self->no_default);
  self->no_default = g_strdup (error->message);
  self->private->changed (self->private->data);
}

void
ll_table_session_reset (LlTableSession *self)
{
  LlStudy *edited = ll_study_copy (self->study);

  ll_study_set (edited, self->key, NULL, NULL);
  for (const LlKey *user = edited->model->keys; user->name != NULL; user++)
    if (ll_table_refers_to (user, self->key) && ll_study_get (edited, user) != NULL)
      {
        g_autofree char *message =
            g_strdup_printf (_ ("“%s” went back to its default too, since it needs “%s”."), _ (user->label),
                             _ (self->key->label));

        ll_study_set (edited, user, NULL, NULL);
        ll_document_tell (self->document, message);
      }
  commit (self, edited);
}
