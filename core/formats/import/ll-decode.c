#include "core/formats/import/ll-decode.h"

#include "core/base/ll-limits.h"
#include "core/formats/import/ll-code-page.h"

#include <string.h>

typedef struct
{
  const char *data;
  gsize size;
} Span;

#define STARTS_WITH(span, literal)                                                                           \
  ((span).size >= sizeof (literal) - 1 && memcmp ((span).data, (literal), sizeof (literal) - 1) == 0)

static Span
span_of (GBytes *bytes)
{
  gsize size;
  const char *data = g_bytes_get_data (bytes, &size);

  return (Span){ size > 0 ? data : "", size };
}

static gboolean
check_size (gsize size, GError **error)
{
  return size <= LL_MAX_FILE_BYTES
         || ll_fail (error, LL_ERROR_TOO_LARGE, _ ("The content is larger than the limit of %d MB."),
                     LL_MAX_FILE_BYTES / 1000000);
}

GBytes *
ll_gunzip (GBytes *bytes, GCancellable *cancellable, GError **error)
{
  if (!check_size (g_bytes_get_size (bytes), error))
    return NULL;
  if (!STARTS_WITH (span_of (bytes), "\x1f\x8b"))
    return g_bytes_ref (bytes);

  g_autoptr (GInputStream) packed = g_memory_input_stream_new_from_bytes (bytes);
  g_autoptr (GZlibDecompressor) gzip = g_zlib_decompressor_new (G_ZLIB_COMPRESSOR_FORMAT_GZIP);
  g_autoptr (GInputStream) stream = g_converter_input_stream_new (packed, G_CONVERTER (gzip));
  g_autoptr (GByteArray) content = g_byte_array_new ();
  guint8 chunk[16384];
  gssize size;

  while ((size = g_input_stream_read (stream, chunk, sizeof chunk, cancellable, error)) > 0)
    {
      /* The array doubles as it grows, and is then copied. */
      gboolean doubles = g_bit_storage (content->len + size) > g_bit_storage (content->len);

      if (!check_size (content->len + size, error)
          || (doubles && !ll_check_memory (4.0 * content->len, error)))
        return NULL;
      g_byte_array_append (content, chunk, size);
    }
  if (size == 0)
    return g_byte_array_free_to_bytes (g_steal_pointer (&content));
  if (!g_cancellable_is_cancelled (cancellable))
    {
      g_clear_error (error);
      ll_bad_input (error, _ ("The compressed file is damaged or cut short."));
    }
  return NULL;
}

static const char *
wide_encoding (Span span)
{
  if (STARTS_WITH (span, "\xff\xfe\0\0"))
    return "UTF-32LE";
  if (STARTS_WITH (span, "\0\0\xfe\xff"))
    return "UTF-32BE";
  if (STARTS_WITH (span, "\xff\xfe"))
    return "UTF-16LE";
  if (STARTS_WITH (span, "\xfe\xff"))
    return "UTF-16BE";

  /* Without a mark, ASCII shows as a zero in every other byte. */
  gsize sample = MIN (span.size, 256), zeros[2] = { 0, 0 };

  for (gsize at = 0; at < sample; at++)
    zeros[at % 2] += span.data[at] == '\0';
  if (zeros[1] * 4 > sample && zeros[0] * 8 < zeros[1])
    return "UTF-16LE";
  return zeros[0] * 4 > sample && zeros[1] * 8 < zeros[0] ? "UTF-16BE" : NULL;
}

/* NULL unless an XML declaration names an encoding that says more than our own reading of Western text. */
static char *
declared_encoding (Span span)
{
  g_autofree char *start = g_strndup (span.data, MIN (span.size, 200));
  g_autoptr (GRegex) pattern = g_regex_new ("^\\s*<\\?xml[^>]*encoding\\s*=\\s*[\"']([-\\w]+)",
                                            G_REGEX_RAW | G_REGEX_CASELESS, 0, NULL);
  g_autoptr (GMatchInfo) match = NULL;

  if (!g_regex_match (pattern, start, 0, &match))
    return NULL;

  g_autofree char *name = g_match_info_fetch (match, 1);

  return g_ascii_strncasecmp (name, "UTF", 3) == 0 ? NULL : g_steal_pointer (&name);
}

static char *
convert (Span span, const char *encoding, gsize *length)
{
  char *text = g_convert (span.data, span.size, "UTF-8", encoding, NULL, length, NULL);

  if (text != NULL && !g_utf8_validate (text, -1, NULL))
    g_clear_pointer (&text, g_free);
  return text;
}

static guint
line_at (const char *text, const char *place)
{
  guint line = 1;

  for (; text < place; text++)
    line += *text == '\n' || (*text == '\r' && text[1] != '\n');
  return line;
}

static char *
read_legacy (Span span, const char *first_stray, gsize *length, LlNotices *notices)
{
  g_autofree char *declared = declared_encoding (span);
  char *text = NULL;

  /* Windows programs write their own code page and call it Latin-1. */
  if (declared != NULL && g_ascii_strcasecmp (declared, "ISO-8859-1") == 0)
    text = convert (span, "CP1252", length);
  if (text != NULL || (declared != NULL && (text = convert (span, declared, length)) != NULL))
    return text;

  const char *guess = ll_code_page_guess (span.data, span.size);

  if (guess == NULL || (text = convert (span, guess, length)) == NULL)
    {
      GString *western = ll_code_page_read_western (span.data, span.size);

      guess = "CP1252";
      *length = western->len;
      text = g_string_free (western, FALSE);
    }
  ll_notices_add (
      notices, NULL,
      _ ("Line %u is not UTF-8, so the Windows code page %s was assumed. If names look wrong, save "
         "the file as UTF-8."),
      line_at (span.data, first_stray), guess);
  return text;
}

static gboolean
refuse_nul (const char *text, const char *nul, GError **error)
{
  return ll_bad_input (error, _ ("This is not a text file, or it is damaged: line %u holds a NUL byte."),
                       line_at (text, nul));
}

static char *
to_utf8 (Span span, gsize *length, LlNotices *notices, GError **error)
{
  const char *wide = wide_encoding (span), *stray;

  if (wide != NULL)
    {
      char *text = convert (span, wide, length);

      if (text == NULL)
        ll_bad_input (error, _ ("The file starts as %s text, but is damaged or cut short."), wide);
      else if (strlen (text) < *length && !refuse_nul (text, text + strlen (text), error))
        g_clear_pointer (&text, g_free);
      return text;
    }

  const char *nul = memchr (span.data, '\0', span.size);

  if (nul != NULL)
    {
      refuse_nul (span.data, nul, error);
      return NULL;
    }
  /* Editors change the encoding and leave the declaration, and other text is hardly ever valid UTF-8. */
  if (!g_utf8_validate_len (span.data, span.size, &stray))
    return read_legacy (span, stray, length, notices);
  *length = span.size;
  return g_strndup (span.data, span.size);
}

static void
tidy (char *text, gsize length)
{
  gsize marks = 0;

  while (strncmp (text + marks, "\xef\xbb\xbf", 3) == 0)
    marks += 3;
  length -= marks;
  if (marks > 0)
    memmove (text, text + marks, length + 1);
  /* DOS marks the end of a file so. */
  if (length > 0 && text[length - 1] == '\x1a')
    text[length - 1] = '\0';

  char *out = strchr (text, '\r');

  if (out == NULL)
    return;
  for (const char *in = out; *in != '\0'; in++)
    if (*in != '\r')
      *out++ = *in;
    else if (in[1] != '\n')
      *out++ = '\n';
  *out = '\0';
}

char *
ll_decode (GBytes *bytes, LlNotices *notices, GCancellable *cancellable, GError **error)
{
  g_autoptr (GBytes) content = ll_gunzip (bytes, cancellable, error);

  if (content == NULL)
    return NULL;

  Span span = span_of (content);
  gsize length = 0;

  if (STARTS_WITH (span, "PK\x03\x04"))
    {
      ll_bad_input (error, _ ("This is a workbook or an archive, and a text file is needed here."));
      return NULL;
    }
  if (STARTS_WITH (span, "\xd0\xcf\x11\xe0"))
    {
      ll_bad_input (error,
                    _ ("This is an Office file in the old format, such as .xls, or one with a password. "
                       "Save it as .xlsx, .ods or CSV, without a password."));
      return NULL;
    }

  char *text = to_utf8 (span, &length, notices, error);

  if (text != NULL)
    tidy (text, length);
  return text;
}
