#include "core/open/ll-open.h"

#include "core/base/ll-file.h"
#include "core/base/ll-number.h"
#include "core/formats/import/ll-decode.h"
#include "core/formats/import/ll-readers.h"
#include "core/formats/ll-study-file.h"
#include "core/formats/ll-study-version.h"
#include "core/shards/ll-merge.h"
#include "core/shards/ll-shard-file.h"
#include "core/study/ll-edit.h"
#include "core/study/ll-graph.h"

#include <string.h>

/* An LlOpened in the making. */
typedef struct
{
  LlOpened *opened;
  char *text;        /* decoded; freed as soon as it has been read, since it may be large */
  LlShardPart *part; /* what was read instead of a study, or NULL */
} Reading;

void
ll_opened_free (LlOpened *opened)
{
  if (opened == NULL)
    return;
  g_clear_pointer (&opened->study, ll_study_unref);
  g_clear_pointer (&opened->results, ll_results_unref);
  g_ptr_array_unref (opened->notices);
  g_clear_object (&opened->file);
  g_free (opened->layer);
  g_strfreev (opened->other_layers);
  g_free (opened->version);
  g_free (opened);
}

static gboolean
may_be_study (JsonNode *root)
{
  JsonObject *object = JSON_NODE_HOLDS_OBJECT (root) ? json_node_get_object (root) : NULL;

  return object != NULL
         && (json_object_has_member (object, "format") || json_object_has_member (object, "model"));
}

static gboolean
read_json (Reading *reading, LlBuilder *builder, GError **error)
{
  LlOpened *opened = reading->opened;
  g_autoptr (JsonNode) root = ll_study_parse (reading->text, error);

  g_clear_pointer (&reading->text, g_free);
  if (root == NULL || g_cancellable_set_error_if_cancelled (builder->cancellable, error))
    return FALSE;
  if (ll_json_is_shard_part (root))
    return (reading->part = ll_shard_part_from_json (root, error)) != NULL;
  if (!may_be_study (root) && ll_json_is_rows (root))
    return ll_bad_input (error, _ ("This is a table of results, without the study that they belong to. For a "
                                   "file that opens with its results, merge the parts with --output "
                                   "NAME.lightload."));
  if (!may_be_study (root))
    return ll_read_json_network (root, builder, error);
  opened->format = _ ("Lightload study");
  opened->is_study = TRUE;
  opened->study = ll_study_from_json (root, &opened->results, error);
  if (opened->study != NULL)
    ll_study_notice_version (opened->study, opened->notices);
  return opened->study != NULL;
}

/* Text copied from a web page or a chat may come between lines of backquotes. */
static void
remove_code_fence (char *text)
{
  char *open = text + strspn (text, " \t\n");

  if (strncmp (open, "```", 3) != 0)
    return;

  char *close = g_strrstr (open + 3, "\n```");

  if (close != NULL && close[1 + strspn (close + 1, "` \t\n")] == '\0')
    {
      close[1] = '\0';
      memmove (text, open + strcspn (open, "\n"), strlen (open + strcspn (open, "\n")) + 1);
    }
}

gboolean
ll_text_is_table (const char *text)
{
  const char *start = text + strspn (text, " \t\n");

  if (strncmp (start, "```", 3) == 0)
    start += strcspn (start, "\n");
  start += strspn (start, " \t\n");
  return !ll_is_json_text (start) && !ll_is_graph_text (start);
}

static gboolean
read_any (Reading *reading, LlBuilder *builder, GError **error)
{
  const char *text = reading->text;
  const char *start = text + strspn (text, " \t\n");

  if (*start == '\0')
    return ll_bad_input (error, _ ("The file is empty."));
  if (ll_is_graph_text (text))
    return ll_read_graph_text (text, builder, error);
  if (ll_is_json_text (start))
    return read_json (reading, builder, error);
  builder->format = _ ("CSV link list");
  return ll_read_link_list (text, builder, error);
}

static char *
title_from_name (const char *name)
{
  g_autofree char *valid = g_utf8_make_valid (name, -1);
  char *base = strrchr (valid, '/') != NULL ? strrchr (valid, '/') + 1 : valid;

  if (g_str_has_suffix (base, ".gz"))
    base[strlen (base) - strlen (".gz")] = '\0';
  if (strrchr (base, '.') != NULL && strrchr (base, '.') > base)
    *strrchr (base, '.') = '\0';
  return ll_name_clean (base);
}

/* Gives every model whose load is the network's Erlangs that many. */
static gboolean
set_total_load (LlStudy *study, double erlangs)
{
  const LlModel *own = study->model;
  gboolean done = FALSE;

  for (guint index = 0; index < ll_model_count (); index++)
    {
      study->model = ll_model_nth (index);
      if (study->model->load_is_total
          && ll_study_set_number (study, ll_keys_find (study->model->keys, study->model->load_key), erlangs,
                                  NULL))
        done |= study->model == own;
    }
  study->model = own;
  return done;
}

static LlWord
describe_unit (const char *unit)
{
  /* SNDlib's spellings. */
  if (g_ascii_strcasecmp (unit, "MBITPERSEC") == 0)
    return ll_excerpt ("Mbit/s");
  return ll_excerpt (g_ascii_strcasecmp (unit, "GBITPERSEC") == 0 ? "Gbit/s" : unit);
}

static void
explain_demands (LlOpened *opened, const char *unit)
{
  LlNumberText sum = ll_number_rounded (ll_demands_total_weight (opened->study->demands), 12);

  opened->demand_unit = ll_amount_unit_named (unit != NULL ? unit : "");
  if (unit == NULL)
    ll_notices_add (
        opened->notices, NULL,
        _ ("The demands add up to %s, in no stated unit. They are used as shares of the model's load."),
        sum.text);
  else if (opened->demand_unit == LL_AMOUNT_ERLANGS
           && set_total_load (opened->study, g_ascii_strtod (sum.text, NULL)))
    ll_notices_add (opened->notices, NULL, _ ("The demands add up to %s Erlangs, which is now the load."),
                    sum.text);
  else
    ll_notices_add (
        opened->notices, NULL,
        _ ("The demands add up to %s %s. They are used as shares of the model's load, which is in "
           "Erlangs."),
        sum.text, describe_unit (unit).text);
}

static guint
count_one_way_links (const LlNetwork *network)
{
  guint count = 0;

  for (guint index = 0; index < network->links->len; index++)
    count += ll_network_link (network, index)->directed;
  return count;
}

static void
apply_options (LlOpened *opened, const LlOpenOptions *options)
{
  guint one_way = options->two_way ? count_one_way_links (opened->study->network) : 0;
  guint mirrored = 0;

  if (one_way > 0)
    {
      ll_edit_make_two_way (opened->study);
      ll_notices_add (opened->notices, NULL,
                      g_dngettext (GETTEXT_PACKAGE, "%u one-way link was made two-way.",
                                   "%u one-way links were made two-way.", one_way),
                      one_way);
    }
  if (options->mirror_demands && opened->study->demands != NULL)
    mirrored = ll_edit_mirror_demands (opened->study);
  if (mirrored > 0)
    ll_notices_add (opened->notices, NULL,
                    g_dngettext (GETTEXT_PACKAGE, "%u demand was added for the other direction.",
                                 "%u demands were added for the other direction.", mirrored),
                    mirrored);
}

static void
finish_import (LlOpened *opened, LlBuilder *builder, const char *name)
{
  LlStudy *study = opened->study;

  opened->format = builder->format;
  opened->has_named_layer = builder->has_wanted_layer;
  opened->layer = g_steal_pointer (&builder->layer);
  opened->other_layers = g_steal_pointer (&builder->other_layers);
  if (study->title == NULL)
    study->title = title_from_name (name);
  if (study->demands != NULL)
    {
      explain_demands (opened, builder->demand_unit);
      opened->demands_one_way = ll_demands_are_one_way (study->demands);
    }
  if (count_one_way_links (study->network) > 0)
    {
      g_autoptr (LlGraph) graph = ll_graph_new (study->network);

      opened->pairs_cut_off =
          ll_network_count_joined_pairs (study->network) - ll_graph_count_connected_pairs (graph);
    }
}

/* Takes @bytes, so that a large file is not held twice. */
static gboolean
open_into (Reading *reading, GBytes *bytes, const char *name, const LlOpenOptions *options,
           GCancellable *cancellable, GError **error)
{
  LlOpened *opened = reading->opened;
  g_autoptr (LlBuilder) builder = ll_builder_new (opened->notices, cancellable);

  reading->text = ll_decode (bytes, opened->notices, cancellable, error);
  g_bytes_unref (bytes);
  if (reading->text == NULL)
    return FALSE;
  remove_code_fence (reading->text);
  builder->wanted_layer = options != NULL ? options->layer : NULL;

  gboolean done =
      !g_cancellable_set_error_if_cancelled (cancellable, error) && read_any (reading, builder, error);

  g_clear_pointer (&reading->text, g_free);
  if (!done)
    return FALSE;
  if (reading->part != NULL)
    return TRUE;
  if (!opened->is_study && (opened->study = ll_builder_finish (builder, error)) == NULL)
    return FALSE;
  if (options != NULL)
    apply_options (opened, options);
  if (!opened->is_study)
    finish_import (opened, builder, name);
  return !g_cancellable_set_error_if_cancelled (cancellable, error);
}

static gboolean
add_parts (LlMerge *merge, const GPtrArray *files, GCancellable *cancellable, GError **error)
{
  for (guint i = 0; i < files->len; i++)
    {
      g_autofree char *name = ll_file_display_name (files->pdata[i]);

      if (!ll_merge_add_file (merge, files->pdata[i], name, cancellable, error))
        return FALSE;
    }
  return TRUE;
}

/* Takes @part, which was read from @file, or from bytes if that is NULL. */
static gboolean
merge_into (LlOpened *opened, LlShardPart *part, GFile *file, const char *name, const LlOpenOptions *options,
            GCancellable *cancellable, GError **error)
{
  const LlShard shard = part->shard;

  if (file == NULL || options == NULL || !options->merge_parts)
    {
      ll_shard_part_free (part);
      return ll_bad_input (error,
                           _ ("%s: This is part %u/%u of a sharded run. To join the parts as a study, use "
                              "\"lightload-cli merge PART.json... --output NAME.lightload\"."),
                           name, shard.index, shard.count);
    }

  gboolean are_given = options->other_parts != NULL && options->other_parts->len > 0;
  g_autoptr (GPtrArray) siblings = are_given ? NULL : ll_merge_find_siblings (file, &shard, cancellable);
  g_autoptr (LlMerge) merge = ll_merge_new ();

  if (!ll_merge_add (merge, part, name, error)
      || !add_parts (merge, are_given ? options->other_parts : siblings, cancellable, error))
    return FALSE;
  if (!ll_merge_finish (merge, error))
    {
      if (!are_given)
        g_prefix_error (error,
                        _ ("%s is one part of a sharded run. The others must be in its folder and be named "
                           "alike, or be dropped on the window with it.\n\n"),
                        name);
      return FALSE;
    }
  opened->format = _ ("Parts of a sharded run");
  opened->is_merged = TRUE;
  opened->study = ll_study_copy (ll_merge_get_study (merge));
  opened->results = ll_merge_get_results (merge, TRUE, TRUE);
  ll_notices_add (
      opened->notices, NULL,
      g_dngettext (GETTEXT_PACKAGE, "The results of %u part were merged. Save to keep them in one study.",
                   "The results of %u parts were merged. Save to keep them in one study.", shard.count),
      shard.count);
  return TRUE;
}

static LlOpened *
open_and_take (GBytes *bytes, GFile *file, const char *name, const LlOpenOptions *options,
               GCancellable *cancellable, GError **error)
{
  g_autoptr (LlOpened) opened = g_new0 (LlOpened, 1);
  Reading reading = { opened };

  opened->notices = ll_notices_new ();
  if (!open_into (&reading, bytes, name, options, cancellable, error))
    {
      g_prefix_error (error, "%s: ", name);
      return NULL;
    }
  if (reading.part != NULL && !merge_into (opened, reading.part, file, name, options, cancellable, error))
    return NULL;
  return g_steal_pointer (&opened);
}

LlOpened *
ll_open_bytes (GBytes *bytes, const char *name, const LlOpenOptions *options, GCancellable *cancellable,
               GError **error)
{
  return open_and_take (g_bytes_ref (bytes), NULL, name, options, cancellable, error);
}

LlOpened *
ll_open_file (GFile *file, const LlOpenOptions *options, GCancellable *cancellable, GError **error)
{
  g_autofree char *name = ll_file_display_name (file);
  g_autofree char *version = ll_file_query_version (file);
  GBytes *bytes = ll_file_read (file, cancellable, error);
  LlOpened *opened = bytes != NULL ? open_and_take (bytes, file, name, options, cancellable, error) : NULL;

  if (opened == NULL)
    return NULL;
  opened->file = g_object_ref (file);
  opened->version = g_steal_pointer (&version);
  return opened;
}
