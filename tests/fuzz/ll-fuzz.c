#include "tests/fuzz/ll-fuzz.h"

#include "core/formats/import/ll-decode.h"
#include "core/formats/import/ll-readers.h"
#include "core/formats/import/ll-traffic-csv.h"
#include "core/formats/ll-results-text.h"
#include "core/formats/ll-study-file.h"
#include "core/method/ll-context.h"
#include "core/open/ll-open-traffic.h"
#include "core/open/ll-open.h"
#include "core/shards/ll-merge.h"
#include "core/shards/ll-shard-file.h"
#include "tests/core/formats/import/tables/ll-zip.h"
#include "tests/fuzz/ll-fuzz-checks.h"

typedef gboolean (*Reader) (const char *text, LlBuilder *builder, GError **error);

/* Past the guess at the format, so that a mutation stays with the reader that it is meant for. */
static gboolean
import_with (Reader reader, GBytes *input)
{
  g_autoptr (LlNotices) notices = ll_notices_new ();
  g_autoptr (LlBuilder) builder = ll_builder_new (notices, NULL);
  g_autoptr (GError) error = NULL;
  g_autofree char *text = ll_decode (input, notices, NULL, &error);
  g_autoptr (LlStudy) study =
      text != NULL && reader (text, builder, &error) ? ll_builder_finish (builder, &error) : NULL;

  if (!ll_fuzz_check_outcome (study != NULL, error, notices))
    return FALSE;
  ll_fuzz_check_saving (study, NULL);
  ll_fuzz_check_exports (study);
  return TRUE;
}

static gboolean
read_recognised (const char *text, LlBuilder *builder, GError **error)
{
  return ll_is_graph_text (text) ? ll_read_graph_text (text, builder, error)
                                 : ll_refuse_format (error, "No.");
}

static gboolean
graphml (GBytes *input)
{
  return import_with (ll_read_graphml, input);
}

static gboolean
gml (GBytes *input)
{
  return import_with (ll_read_gml, input);
}

static gboolean
sndlib_native (GBytes *input)
{
  return import_with (ll_read_sndlib_native, input);
}

static gboolean
sndlib_xml (GBytes *input)
{
  return import_with (ll_read_sndlib_xml, input);
}

static gboolean
net2plan (GBytes *input)
{
  return import_with (ll_read_net2plan, input);
}

/* Several targets, which their seeds tell apart. */
static gboolean
recognised (GBytes *input)
{
  return import_with (read_recognised, input);
}

static gboolean
open_with (GBytes *input, const LlOpenOptions *options)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (LlOpened) opened = ll_open_bytes (input, "input", options, NULL, &error);

  if (opened == NULL)
    return ll_fuzz_check_outcome (FALSE, error, NULL);
  ll_fuzz_check_outcome (TRUE, error, opened->notices);
  ll_fuzz_check_saving (opened->study, opened->results);
  return TRUE;
}

/* As it is recognised, and then with choices such as the import preview makes. */
static gboolean
link_list (GBytes *input)
{
  guint hash = g_bytes_hash (input);
  LlTableChoices choices = {
    .shape = hash % 4, .first_line = hash / 4 % 4, .listing = hash / 16 % 4, .n_roles = hash / 64 % 4
  };

  for (guint column = 0; column < choices.n_roles; column++)
    choices.roles[column] = (hash / 256 % 3 + column) % (LL_ROLE_DIRECTION + 1);
  open_with (input, &(LlOpenOptions){ .table = choices });
  return open_with (input, NULL);
}

/* Each piece of @text, up to a form feed, is a file: a line with its name, and then its contents. */
static GBytes *
zip_pieces (const char *text)
{
  g_auto (GStrv) pieces = g_strsplit (text, "\f", -1);
  g_autoptr (GPtrArray) files = g_ptr_array_new ();

  for (char **piece = pieces; *piece != NULL; piece++)
    {
      char *name_end = strchr (*piece, '\n');

      if (name_end == NULL || name_end == *piece || !g_utf8_validate (*piece, name_end - *piece, NULL))
        continue;
      *name_end = '\0';
      g_ptr_array_add (files, *piece);
      g_ptr_array_add (files, name_end + 1);
    }
  g_ptr_array_add (files, NULL);
  return ll_zip ((const char *const *) files->pdata);
}

/* An archive as it is, or else its files as text, since few changes to a packed one get past its checksums.
 */
static gboolean
workbook (GBytes *input)
{
  gsize size = g_bytes_get_size (input);
  g_autofree char *text = g_strndup (size > 0 ? g_bytes_get_data (input, NULL) : "", size);
  g_autoptr (GBytes) archive = strlen (text) < size ? g_bytes_ref (input) : zip_pieces (text);

  return open_with (archive, NULL);
}

/* The way in that users take: gzip, encodings, the guess at the format and the options. */
static gboolean
any_file (GBytes *input)
{
  gsize size = g_bytes_get_size (input);

  return open_with (input, &(LlOpenOptions){ .two_way = size % 2, .mirror_demands = size / 2 % 2 });
}

/* A line of four, with ids that are other nodes' labels and a label that two share. */
static LlStudy *
small_study (void)
{
  static const char *const names[][2] = { { "0", "Ayr" }, { "1", "2" }, { "2", "Hut" }, { "D", "Hut" } };
  LlStudy *study = ll_study_new ();

  for (guint i = 0; i < G_N_ELEMENTS (names); i++)
    {
      ll_network_add_node (study->network, names[i][0])->label = g_strdup (names[i][1]);
      if (i > 0)
        ll_network_add_link (study->network, i - 1, i);
    }
  return study;
}

static void
check_traffic_export (const LlStudy *study)
{
  g_autofree char *text = ll_traffic_csv_write (study->network, study->demands, 1, "weight");
  g_autoptr (GError) error = NULL;
  g_autoptr (LlGivenTraffic) again = ll_traffic_csv_read (text, study->network, NULL, &error);

  g_assert_no_error (error);

  g_autofree char *second = ll_traffic_csv_write (study->network, again->demands, 1, "weight");

  g_assert_cmpstr (second, ==, text);
}

static gboolean
traffic (GBytes *input)
{
  g_autoptr (LlStudy) study = small_study ();
  g_autoptr (LlNotices) notices = ll_notices_new ();
  g_autoptr (GError) error = NULL;
  g_autoptr (LlGivenTraffic) read =
      ll_open_traffic (input, "input", study->network, NULL, notices, NULL, &error);

  if (!ll_fuzz_check_outcome (read != NULL, error, notices) || read == NULL)
    return FALSE;
  for (LlTrafficKind kind = LL_KIND_CALLS; kind <= LL_KIND_CIRCUITS; kind++)
    {
      g_autoptr (LlStudy) taken = small_study ();

      if (ll_given_traffic_apply (read, taken, &(LlTrafficReading){ read->unit, kind }, TRUE, NULL, NULL))
        ll_fuzz_check_saving (taken, NULL);
      if (kind == LL_KIND_CALLS && taken->demands != NULL && taken->demands->len > 0
          && ll_traffic_check (taken->demands, LL_TRAFFIC_WEIGHTS, NULL))
        check_traffic_export (taken);
    }
  return TRUE;
}

static gboolean
study_file (GBytes *input)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (LlResults) results = NULL;
  g_autofree char *text = ll_decode (input, NULL, NULL, &error);
  g_autoptr (LlStudy) study = text != NULL ? ll_study_from_text (text, &results, &error) : NULL;

  if (!ll_fuzz_check_outcome (study != NULL, error, NULL))
    return FALSE;
  ll_fuzz_check_saving (study, results);
  ll_fuzz_check_parts (study, results);
  return TRUE;
}

/* A model reads its tables, such as a groomed design or a schedule, when it is prepared. */
static gboolean
prepare (const LlStudy *study, const GPtrArray *sweeps, GError **error)
{
  g_autoptr (LlContext) context = ll_context_new (study, NULL);
  g_autoptr (GArray) last = ll_sweeps_settings_at (sweeps, ll_sweeps_count_points (sweeps) - 1);

  ll_context_move_to (context, last);

  gpointer problem = study->model->prepare (context, error);

  if (problem != NULL)
    study->model->free_problem (problem);
  return ll_fuzz_check_outcome (problem != NULL, *error, context->notices);
}

/* Lines as the command line takes them: the model, then KEY=VALUE for --set, or a sweep after a ~. */
static gboolean
apply_lines (LlStudy *study, char **lines, GError **error)
{
  g_autoptr (GPtrArray) texts = g_ptr_array_new ();

  study->model = ll_model_find (lines[0], error);
  for (char **line = lines + 1; *error == NULL && *line != NULL; line++)
    {
      g_auto (GStrv) sides = g_strsplit (*line, "=", 2);

      if (**line == '~')
        g_ptr_array_add (texts, *line + 1);
      else if (g_strv_length (sides) == 2)
        ll_study_set_text (study, sides[0], sides[1], error);
    }
  if (*error != NULL)
    return FALSE;
  ll_fuzz_check_saving (study, NULL);
  g_ptr_array_add (texts, NULL);

  g_autoptr (GPtrArray) sweeps = ll_sweeps_parse (study->model, (const char *const *) texts->pdata, error);

  return sweeps != NULL && prepare (study, sweeps, error);
}

static gboolean
parameters (GBytes *input)
{
  g_autofree char *text = ll_decode (input, NULL, NULL, NULL);

  if (text == NULL || text[0] == '\0')
    return FALSE;

  g_auto (GStrv) lines = g_strsplit (text, "\n", -1);
  g_autoptr (LlStudy) study = small_study ();
  g_autoptr (GError) error = NULL;
  gboolean accepted = apply_lines (study, lines, &error);

  return ll_fuzz_check_outcome (accepted, error, NULL);
}

/* With the right checksum, so that a mutation gets past it. */
static gboolean
add_sealed (LlMerge *merge, JsonNode *node, GError **error)
{
  if (JSON_NODE_HOLDS_OBJECT (node))
    {
      g_autofree char *checksum = ll_shard_file_checksum (node);

      json_object_set_string_member (json_node_get_object (node), "checksum", checksum);
    }

  LlShardPart *part = ll_shard_part_from_json (node, error);

  return part != NULL && ll_merge_add (merge, part, "part", error);
}

/* A list of all the parts of a run, or else one file as it is. */
static gboolean
parts (GBytes *input)
{
  g_autoptr (LlMerge) merge = ll_merge_new ();
  g_autoptr (GError) error = NULL;
  g_autofree char *text = ll_decode (input, NULL, NULL, NULL);
  g_autoptr (JsonNode) root = text != NULL ? ll_json_parse (text, -1, NULL) : NULL;
  JsonArray *list = root != NULL && JSON_NODE_HOLDS_ARRAY (root) ? json_node_get_array (root) : NULL;
  guint count = list != NULL ? json_array_get_length (list) : 0;
  gboolean accepted = count > 0 || ll_merge_add_bytes (merge, input, "input", NULL, &error);

  for (guint i = 0; accepted && i < count; i++)
    accepted = add_sealed (merge, json_array_get_element (list, i), &error);
  if (!accepted || !ll_merge_finish (merge, &error))
    return ll_fuzz_check_outcome (FALSE, error, NULL);

  g_autoptr (LlResults) results = ll_merge_get_results (merge, TRUE, TRUE);
  g_autoptr (LlNotices) notices = ll_results_list_notices (results);
  g_autoptr (GPtrArray) methods = ll_study_list_methods (ll_merge_get_study (merge));
  g_autofree char *rows = ll_results_to_json (results, TRUE);
  g_autoptr (JsonNode) table = ll_json_parse (rows, -1, NULL);

  g_assert_nonnull (table);
  g_assert_cmpuint (results->entries->len, ==,
                    (guint64) methods->len * ll_sweeps_count_points (results->sweeps));
  return ll_fuzz_check_outcome (TRUE, NULL, notices);
}

const LlFuzzTarget ll_fuzz_targets[] = {
  { "study", study_file },
  { "graphml", graphml },
  { "traffic", traffic },
  { "link-list", link_list },
  { "workbook", workbook },
  { "any-file", any_file },
  { "gml", gml },
  { "gnpy", recognised },
  { "node-link", recognised },
  { "fibre-map", recognised },
  { "graph-text", recognised },
  { "parameters", parameters },
  { "part", parts },
  { "net2plan", net2plan },
  { "sndlib-native", sndlib_native },
  { "sndlib-xml", sndlib_xml },
  { NULL },
};
