#include "core/open/ll-open.h"

#include "core/base/ll-file.h"
#include "core/base/ll-number.h"
#include "core/formats/import/ll-readers.h"
#include "core/formats/ll-study-file.h"
#include "core/formats/ll-study-version.h"
#include "core/open/ll-source.h"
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
  g_free (opened->length_offer);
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
  opened->format = _ ("Lightload study");
  opened->is_study = TRUE;
  opened->study = ll_study_from_json (root, &opened->results, error);
  if (opened->study != NULL)
    ll_study_notice_version (opened->study, opened->notices);
  return opened->study != NULL;
}

static gboolean
read_document (Reading *reading, LlBuilder *builder, GError **error)
{
  return ll_is_graph_text (reading->text) ? ll_read_graph_text (reading->text, builder, error)
                                          : read_json (reading, builder, error);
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
  opened->length_offer = g_steal_pointer (&builder->length_offer);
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

static gboolean
read_source (Reading *reading, LlSource *source, const LlOpenOptions *options, LlBuilder *builder,
             GError **error)
{
  g_auto (LlTableReport) unwanted = { NULL };

  reading->text = g_steal_pointer (&source->document);
  if (reading->text == NULL)
    return ll_read_tables (source->tables, &source->choices, builder,
                           options->report != NULL ? options->report : &unwanted, error);

  gboolean done = read_document (reading, builder, error);

  g_clear_pointer (&reading->text, g_free);
  if (!done || source->choices.nodes == NULL)
    return done;
  return builder->format != NULL
             ? ll_read_node_table (source->choices.nodes, builder, error)
             : ll_bad_input (
                 error, _ ("A table of nodes goes with a network that is imported, and not with a study."));
}

static gboolean
check_length_column (const LlBuilder *builder, GError **error)
{
  if (builder->wanted_length == NULL || builder->has_wanted_length)
    return TRUE;

  g_autofree char *name = g_utf8_make_valid (builder->wanted_length, -1);

  return ll_bad_input (error, _ ("The links have no column or attribute “%s” to take their lengths from."),
                       ll_excerpt (name).text);
}

static gboolean
open_into (Reading *reading, LlSource *source, const char *name, const LlOpenOptions *options,
           GCancellable *cancellable, GError **error)
{
  LlOpened *opened = reading->opened;
  g_autoptr (LlBuilder) builder = ll_builder_new (opened->notices, cancellable);

  builder->wanted_layer = options->layer;
  builder->wanted_length = options->length_column;
  opened->has_named_sheet = source->has_named_sheet;
  if (g_cancellable_set_error_if_cancelled (cancellable, error)
      || !read_source (reading, source, options, builder, error) || !check_length_column (builder, error))
    return FALSE;
  if (reading->part != NULL)
    return TRUE;
  if (!opened->is_study && (opened->study = ll_builder_finish (builder, error)) == NULL)
    return FALSE;
  apply_options (opened, options);
  if (!opened->is_study)
    finish_import (opened, builder, name);
  /* Saving must not put a study in the place of its archive. */
  opened->is_study &= !source->is_packed;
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

  if (file == NULL || !options->merge_parts)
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

/* Opens @bytes, which it takes so that a large file is not held twice, or else @sheets. */
static LlOpened *
open_and_take (GBytes *bytes, const GPtrArray *sheets, GFile *file, const char *name,
               const LlOpenOptions *options, GCancellable *cancellable, GError **error)
{
  static const LlOpenOptions defaults;
  g_autoptr (LlOpened) opened = g_new0 (LlOpened, 1);
  g_auto (LlSource) source = { NULL };
  Reading reading = { opened };

  options = options != NULL ? options : &defaults;
  opened->notices = ll_notices_new ();

  if (sheets != NULL)
    ll_source_share (&source, sheets, options);

  gboolean is_found =
      sheets != NULL || ll_source_decode (&source, bytes, name, options, opened->notices, cancellable, error);

  g_bytes_unref (bytes);
  if (is_found && !ll_source_add_positions (&source, options, opened->notices, cancellable, error))
    return NULL;
  if (!is_found || !open_into (&reading, &source, name, options, cancellable, error))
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
  return open_and_take (g_bytes_ref (bytes), NULL, NULL, name, options, cancellable, error);
}

LlOpened *
ll_open_sheets (const GPtrArray *sheets, const char *name, const LlOpenOptions *options,
                GCancellable *cancellable, GError **error)
{
  return open_and_take (NULL, sheets, NULL, name, options, cancellable, error);
}

LlOpened *
ll_open_file (GFile *file, const LlOpenOptions *options, GCancellable *cancellable, GError **error)
{
  g_autofree char *name = ll_file_display_name (file);
  g_autofree char *version = ll_file_query_version (file);
  GBytes *bytes = ll_file_read (file, cancellable, error);
  LlOpened *opened =
      bytes != NULL ? open_and_take (bytes, NULL, file, name, options, cancellable, error) : NULL;

  if (opened == NULL)
    return NULL;
  opened->file = g_object_ref (file);
  opened->version = g_steal_pointer (&version);
  return opened;
}
