/* Rows are held as base64 and not as JSON lists: every bit survives, and json-glib would take some twenty
 * times the file's size for the lists. */
#include "core/shards/ll-shard-file.h"

#include "core/base/ll-limits.h"
#include "core/base/ll-number.h"
#include "core/formats/ll-saved-results.h"
#include "core/formats/ll-study-file.h"

#define BASE64_LETTERS "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/="

static const LlKey method_key = { "method", .maximum = 1000, .whole = TRUE };
static const LlKey place_key = { "point", .maximum = LL_MAX_SWEEP_POINTS, .whole = TRUE };
static const LlKey first_key = { "first", .maximum = LL_REPLICATIONS - 1, .whole = TRUE };
static const LlKey count_key = { "replications", .minimum = 1, .maximum = LL_REPLICATIONS, .whole = TRUE };
static const LlKey arrivals_key = { "arrivals", .maximum = LL_MAX_ARRIVALS, .whole = TRUE };

static void
digest_text (GChecksum *sum, const char *text)
{
  g_checksum_update (sum, (const guchar *) text, strlen (text) + 1);
}

/* Nesting is bounded by the parser. */
static void
digest_node (GChecksum *sum, JsonNode *node, const char *left_out)
{
  double number;

  if (JSON_NODE_HOLDS_OBJECT (node))
    {
      JsonObject *object = json_node_get_object (node);
      g_autoptr (GList) names = g_list_sort (json_object_get_members (object), (GCompareFunc) g_strcmp0);

      digest_text (sum, "{");
      for (GList *name = names; name != NULL; name = name->next)
        if (g_strcmp0 (name->data, left_out) != 0)
          {
            digest_text (sum, name->data);
            digest_node (sum, json_object_get_member (object, name->data), NULL);
          }
      digest_text (sum, "}");
    }
  else if (JSON_NODE_HOLDS_ARRAY (node))
    {
      digest_text (sum, "[");
      for (guint i = 0; i < json_array_get_length (json_node_get_array (node)); i++)
        digest_node (sum, json_array_get_element (json_node_get_array (node), i), NULL);
      digest_text (sum, "]");
    }
  else if (ll_json_get_string (node) != NULL)
    {
      digest_text (sum, "\"");
      digest_text (sum, ll_json_get_string (node));
    }
  else if (ll_json_get_number (node, &number))
    digest_text (sum, ll_number_rounded (number, 17).text);
  else
    {
      g_autofree char *word = ll_json_to_text (node);

      digest_text (sum, word);
    }
}

char *
ll_shard_file_checksum (JsonNode *root)
{
  g_autoptr (GChecksum) sum = g_checksum_new (G_CHECKSUM_MD5);

  digest_node (sum, root, "checksum");
  return g_strdup (g_checksum_get_string (sum));
}

double
ll_shard_file_measure (const LlBlock *rows, guint n_numbers)
{
  gsize bytes = (gsize) rows->rows->len * (n_numbers * sizeof (double) + 2);

  for (guint i = 0; i < rows->rows->len; i++)
    bytes += strlen (ll_block_row (rows, i)->item) + strlen (ll_block_row (rows, i)->metric);
  return (double) bytes * 4 / 3;
}

gboolean
ll_shard_file_check_size (double bytes, GError **error)
{
  return bytes <= LL_MAX_FILE_BYTES
         || ll_fail (error, LL_ERROR_TOO_LARGE,
                     _ ("This shard's part would take about %s MB, and the limit is %d MB. Use more shards, "
                        "or leave out --detail."),
                     ll_number_rounded (bytes / 1e6, 3).text, LL_MAX_FILE_BYTES / 1000000);
}

static void
write_bytes (LlJsonWriter *writer, const char *name, const GByteArray *bytes)
{
  g_autofree char *text = g_base64_encode (bytes->data, bytes->len);

  ll_json_write_text (writer, name, text);
}

static void
append_number (GByteArray *bytes, double number)
{
  guint64 bits;

  memcpy (&bits, &number, sizeof bits);
  bits = GUINT64_TO_LE (bits);
  g_byte_array_append (bytes, (const guint8 *) &bits, sizeof bits);
}

static void
write_rows (LlJsonWriter *writer, const LlBlock *rows, gboolean with_intervals)
{
  g_autoptr (GByteArray) names = g_byte_array_new (), values = g_byte_array_new ();

  for (guint i = 0; i < rows->rows->len; i++)
    {
      const LlRow *row = ll_block_row (rows, i);

      g_byte_array_append (names, (const guint8 *) row->item, strlen (row->item) + 1);
      g_byte_array_append (names, (const guint8 *) row->metric, strlen (row->metric) + 1);
      append_number (values, row->value);
      if (!with_intervals)
        continue;
      append_number (values, row->low);
      append_number (values, row->high);
    }
  write_bytes (writer, "names", names);
  write_bytes (writer, "values", values);
}

static void
write_sample (LlJsonWriter *writer, const LlSample *sample)
{
  g_autoptr (GByteArray) tallies = g_byte_array_new ();

  append_number (tallies, sample->loss_burst);
  for (gsize i = 0; i < (gsize) sample->count * sample->kinds->len; i++)
    {
      append_number (tallies, sample->tallies[i].part);
      append_number (tallies, sample->tallies[i].whole);
    }
  ll_json_write_number (writer, first_key.name, sample->first);
  ll_json_write_number (writer, count_key.name, sample->count);
  write_rows (writer, sample->outputs, FALSE);
  write_bytes (writer, "kinds", sample->kinds);
  write_bytes (writer, "tallies", tallies);
}

static void
write_block (LlJsonWriter *writer, const LlBlock *block, const LlSample *sample)
{
  ll_json_write_number (writer, arrivals_key.name, block->arrivals > 0 ? (double) block->arrivals : NAN);
  ll_json_write_raw (writer, "detailed", block->detailed ? "true" : NULL);
  ll_json_write_text (writer, "by", ll_means[block->by].name);
  ll_saved_notices_write (writer, block->notices);
  if (sample != NULL)
    write_sample (writer, sample);
  else
    write_rows (writer, block, ll_method_has_interval (block->method));
}

static void
write_piece (LlJsonWriter *writer, const LlPiece *piece)
{
  ll_json_open (writer, NULL, '{', TRUE);
  ll_json_write_number (writer, method_key.name, piece->task.method);
  ll_json_write_number (writer, place_key.name, piece->task.place);
  write_block (writer, piece->block, piece->sample);
  if (piece->items != NULL)
    {
      ll_json_open (writer, "items", '{', TRUE);
      write_block (writer, piece->items, NULL);
      ll_json_close (writer);
    }
  ll_json_close (writer);
}

static void
write_part (LlJsonWriter *writer, const LlShardPart *part)
{
  g_autofree char *shard = g_strdup_printf ("%u/%u", part->shard.index, part->shard.count);

  ll_json_write_text (writer, "format", LL_SHARD_FORMAT);
  ll_json_write_number (writer, "version", LL_SHARD_VERSION);
  ll_json_write_text (writer, "shard", shard);
  ll_json_write_raw (writer, "detail", part->shard.detail ? "true" : NULL);
  ll_json_write_raw (writer, "own_values", part->shard.own_values ? "true" : NULL);
  ll_json_write_text (writer, "program", part->program);
  ll_json_open (writer, "revisions", '[', FALSE);
  for (guint m = 0; m < part->revisions->len; m++)
    ll_json_write_number (writer, NULL, g_array_index (part->revisions, guint, m));
  ll_json_close (writer);
  ll_study_write (writer, "study", part->study, NULL);
  ll_json_open (writer, "pieces", '[', TRUE);
  for (guint i = 0; i < part->pieces->len; i++)
    write_piece (writer, &g_array_index (part->pieces, LlPiece, i));
  ll_json_close (writer);
}

char *
ll_shard_part_to_text (const LlShardPart *part, GError **error)
{
  g_autoptr (GString) out = g_string_new (NULL);
  LlJsonWriter writer = { out };

  ll_json_open (&writer, NULL, '{', TRUE);
  write_part (&writer, part);

  /* The checksum is of the file as a reader will see it. */
  g_string_append_c (out, '}');

  g_autoptr (JsonNode) root = ll_json_parse (out->str, (gssize) out->len, error);

  if (root == NULL)
    return NULL;

  g_autofree char *checksum = ll_shard_file_checksum (root);

  g_string_truncate (out, out->len - 1);
  ll_json_write_text (&writer, "checksum", checksum);
  ll_json_close (&writer);
  return ll_shard_file_check_size ((double) out->len, error) ? g_string_free (g_steal_pointer (&out), FALSE)
                                                             : NULL;
}

static JsonNode *
member_of (JsonNode *root, const char *name)
{
  return JSON_NODE_HOLDS_OBJECT (root) ? json_object_get_member (json_node_get_object (root), name) : NULL;
}

gboolean
ll_json_is_shard_part (JsonNode *root)
{
  return g_strcmp0 (ll_json_get_string (member_of (root, "format")), LL_SHARD_FORMAT) == 0;
}

gboolean
ll_json_is_rows (JsonNode *root)
{
  return member_of (root, "rows") != NULL && member_of (root, "format") == NULL;
}

/* Empty unless the member is base64. */
static GByteArray *
take_bytes (LlMembers *members, const char *name)
{
  const char *text = ll_json_get_string (ll_members_take (members, name));
  gsize size = 0;

  if (text == NULL || text[strspn (text, BASE64_LETTERS)] != '\0')
    return g_byte_array_new ();

  guchar *data = g_base64_decode (text, &size);

  return g_byte_array_new_take (data, size);
}

static double
number_at (const GByteArray *bytes, gsize index)
{
  guint64 bits;
  double number;

  memcpy (&bits, bytes->data + index * sizeof bits, sizeof bits);
  bits = GUINT64_FROM_LE (bits);
  memcpy (&number, &bits, sizeof number);
  return number;
}

/* NULL past the last, or for one that is not UTF-8. */
static const char *
next_name (const GByteArray *names, gsize *offset)
{
  if (*offset >= names->len || names->data[names->len - 1] != '\0')
    return NULL;

  const char *name = (const char *) names->data + *offset;

  *offset += strlen (name) + 1;
  return g_utf8_validate (name, -1, NULL) ? name : NULL;
}

static gboolean
is_amount (double number)
{
  return isfinite (number) && number >= 0;
}

static gboolean
read_rows (LlMembers *members, LlBlock *rows, gboolean with_intervals, GError **error)
{
  g_autoptr (GByteArray) names = take_bytes (members, "names"), values = take_bytes (members, "values");
  gsize stride = with_intervals ? 3 : 1, n_rows = values->len / sizeof (double) / stride, offset = 0;

  if (n_rows == 0 || n_rows * stride * sizeof (double) != values->len)
    return ll_members_reject (members, "values", _ ("the rows' numbers in base64"), error);
  for (gsize i = 0; i < n_rows; i++)
    {
      LlRow row = { .value = number_at (values, i * stride),
                    .low = with_intervals ? number_at (values, i * stride + 1) : NAN,
                    .high = with_intervals ? number_at (values, i * stride + 2) : NAN };

      row.item = next_name (names, &offset);
      row.metric = next_name (names, &offset);
      if (row.item == NULL || row.metric == NULL || (i == 0 && ll_item_type (row.item) != LL_ITEM_ALL)
          || (i == n_rows - 1 && offset != names->len))
        return ll_members_reject (members, "names", _ ("the rows' names in base64"), error);
      if (!is_amount (row.value) || (with_intervals && !(is_amount (row.low) && is_amount (row.high))))
        return ll_members_reject (members, "values", _ ("the rows' numbers in base64"), error);
      ll_block_add_row (rows, &row);
    }
  return TRUE;
}

static gboolean
read_kinds (LlSample *sample)
{
  if (sample->kinds->len != sample->outputs->rows->len)
    return FALSE;
  for (guint i = 0; i < sample->kinds->len; i++)
    {
      LlRow *row = &g_array_index (sample->outputs->rows, LlRow, i);

      if (sample->kinds->data[i] > LL_OUTPUT_MEAN && sample->kinds->data[i] != LL_OUTPUT_KNOWN)
        return FALSE;
      row->low = row->high = row->value;
    }
  return TRUE;
}

static gboolean
read_sample (LlMembers *members, LlPiece *piece, GError **error)
{
  g_autoptr (GByteArray) numbers = take_bytes (members, "tallies");
  LlSample *sample = piece->sample = g_new (LlSample, 1);

  *sample = (LlSample){ ll_block_new (NULL), take_bytes (members, "kinds"), 1, piece->task.first,
                        piece->task.count };
  if (!read_rows (members, sample->outputs, FALSE, error))
    return FALSE;
  if (!read_kinds (sample))
    return ll_members_reject (members, "kinds", _ ("a kind for each row, in base64"), error);

  gsize n_tallies = (gsize) sample->count * sample->kinds->len;

  if (numbers->len != (1 + 2 * n_tallies) * sizeof (double))
    return ll_members_reject (members, "tallies", _ ("the replications' sums in base64"), error);
  sample->loss_burst = number_at (numbers, 0);
  sample->tallies = g_new (LlTally, n_tallies);
  for (gsize i = 0; i < n_tallies; i++)
    sample->tallies[i] = (LlTally){ number_at (numbers, 1 + 2 * i), number_at (numbers, 2 + 2 * i) };
  return TRUE;
}

/* All but the rows. */
static gboolean
read_block (LlMembers *members, const LlMethod *method, LlBlock **block, GError **error)
{
  double arrivals = 0;

  *block = ll_block_new (method);
  if (!ll_members_take_number (members, &arrivals_key, &arrivals, error))
    return FALSE;
  (*block)->arrivals = (guint64) arrivals;
  return ll_members_take_flag (members, "detailed", &(*block)->detailed, error)
         && ll_saved_notices_read (members, (*block)->notices, error)
         && ll_saved_means_read (members, *block, error);
}

static gboolean
read_piece (LlShardPart *part, const GPtrArray *methods, LlMembers *members, GError **error)
{
  double index = G_MAXUINT, place = 0, first = 0, count = LL_REPLICATIONS;

  if (!ll_members_take_number (members, &method_key, &index, error)
      || !ll_members_take_number (members, &place_key, &place, error)
      || !ll_members_take_number (members, &first_key, &first, error)
      || !ll_members_take_number (members, &count_key, &count, error))
    return FALSE;
  if (index >= methods->len)
    return ll_members_reject (members, method_key.name, _ ("a position among the study's methods"), error);

  const LlMethod *method = methods->pdata[(guint) index];
  LlPiece *piece =
      ll_shard_part_add (part, &(LlTask){ (guint) index, (guint) place, (guint) first, (guint) count });
  JsonNode *node = method->kind != LL_METHOD_SIMULATION ? ll_members_take (members, "items") : NULL;
  LlMembers items;

  if (!read_block (members, method, &piece->block, error))
    return FALSE;
  if (count < LL_REPLICATIONS)
    return read_sample (members, piece, error);
  return read_rows (members, piece->block, ll_method_has_interval (method), error)
         && (node == NULL
             || (ll_members_open (&items, node, "items", LL_NONE, error)
                 && read_block (&items, method, &piece->items, error)
                 && read_rows (&items, piece->items, ll_method_has_interval (method), error)));
}

static gboolean
read_pieces (LlShardPart *part, LlMembers *top, GError **error)
{
  g_autoptr (GPtrArray) methods = ll_study_list_methods (part->study);
  JsonArray *list = NULL;

  if (!ll_members_take_list (top, "pieces", &list, error))
    return FALSE;
  for (guint i = 0; list != NULL && i < json_array_get_length (list); i++)
    {
      LlMembers members;

      if (!ll_members_open (&members, json_array_get_element (list, i), "pieces", i, error)
          || !read_piece (part, methods, &members, error))
        return FALSE;
    }
  return TRUE;
}

static gboolean
read_revisions (LlShardPart *part, LlMembers *top, GError **error)
{
  JsonArray *list = NULL;

  if (!ll_members_take_list (top, "revisions", &list, error))
    return FALSE;
  for (guint m = 0; m < part->revisions->len; m++)
    {
      double revision;

      if (list == NULL || json_array_get_length (list) != part->revisions->len
          || !ll_json_get_number (json_array_get_element (list, m), &revision) || revision < 0
          || revision > G_MAXUINT)
        return ll_members_reject (top, "revisions", _ ("a number for each method"), error);
      g_array_index (part->revisions, guint, m) = (guint) revision;
    }
  return TRUE;
}

static gboolean
check_kind (JsonNode *root, GError **error)
{
  double version = 0;

  if (ll_json_is_rows (root))
    return ll_bad_input (error,
                         _ ("This is a table of results, not a part. Parts come from \"run --shard\"."));
  if (g_strcmp0 (ll_json_get_string (member_of (root, "format")), LL_STUDY_FORMAT) == 0)
    return ll_bad_input (error, _ ("This is a study, not a part. Parts come from \"run --shard\"."));
  if (!ll_json_is_shard_part (root))
    return ll_bad_input (error, _ ("This is not a part. Parts come from \"run --shard\"."));
  if (ll_json_get_number (member_of (root, "version"), &version) && version > LL_SHARD_VERSION)
    return ll_bad_input (error,
                         _ ("This part has format version %s, so a newer Lightload made it. Merge it with "
                            "that one."),
                         ll_number (version).text);

  g_autofree char *checksum = ll_shard_file_checksum (root);

  return g_strcmp0 (ll_json_get_string (member_of (root, "checksum")), checksum) == 0
         || ll_bad_input (error, _ ("This part is damaged or was edited: it does not match its checksum. Run "
                                    "its shard again."));
}

LlShardPart *
ll_shard_part_from_json (JsonNode *root, GError **error)
{
  g_autofree char *text = g_strdup ("");
  LlShard shard = { 0 };
  LlMembers top;

  if (!check_kind (root, error) || !ll_members_open (&top, root, NULL, LL_NONE, error)
      || !ll_members_take_text (&top, "shard", &text, error) || !ll_shard_parse (text, &shard, error)
      || !ll_members_take_flag (&top, "detail", &shard.detail, error)
      || !ll_members_take_flag (&top, "own_values", &shard.own_values, error))
    return NULL;

  JsonNode *node = ll_members_take (&top, "study");
  g_autoptr (LlStudy) study = node != NULL ? ll_study_from_json (node, NULL, error) : NULL;

  if (node == NULL)
    ll_members_reject (&top, "study", _ ("a study"), error);
  if (study == NULL)
    return NULL;

  g_autoptr (LlShardPart) part = ll_shard_part_new (study, &shard);

  if (!ll_members_take_text (&top, "program", &part->program, error) || !read_revisions (part, &top, error)
      || !read_pieces (part, &top, error))
    return NULL;
  return g_steal_pointer (&part);
}
