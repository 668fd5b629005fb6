#include "core/formats/import/ll-decode.h"
#include "tests/core/formats/import/ll-import-test.h"

static GBytes *
encode (const char *text, const char *encoding)
{
  gsize size;
  char *data = g_convert (text, -1, encoding, "UTF-8", NULL, &size, NULL);

  g_assert_nonnull (data);
  return g_bytes_new_take (data, size);
}

static void
assert_decodes (const char *text, const char *encoding, const char *expected, const char *notice)
{
  g_autoptr (GBytes) bytes = encode (text, encoding);
  g_autoptr (LlNotices) notices = ll_notices_new ();
  g_autofree char *decoded = ll_decode (bytes, notices, NULL, NULL);

  g_assert_cmpstr (decoded, ==, expected != NULL ? expected : text);
  g_assert_true (notice != NULL ? ll_test_has_notice (notices, notice) : notices->len == 0);
}

static void
test_unicode (void)
{
  static const char *const encodings[] = { "UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE" };

  for (guint index = 0; index < G_N_ELEMENTS (encodings); index++)
    assert_decodes ("\ufeffZürich\r\n東京\r🙂\n", encodings[index], "Zürich\n東京\n🙂\n", NULL);
  assert_decodes ("source,target\nZürich,Bern\n", "UTF-16LE", NULL, NULL);
  assert_decodes ("source,target\nZürich,Bern\n", "UTF-16BE", NULL, NULL);
}

static void
test_code_pages (void)
{
  static const struct
  {
    const char *text, *code_page;
  } cases[] = {
    { "a\nMünchen,Besançon,Œuvre,Århus,São Paulo,l’Est", "CP1252" },
    { "a\nŁódź,Wrocław,Gdańsk,Plzeň", "CP1250" },
    { "a\nМосква,Нижний Новгород,Пермь", "CP1251" },
    { "a\n北京,上海,武汉,郑州", "GBK" },
    { "a\n東京,大阪,さいたま,札幌", "CP932" },
    { "a\n서울,부산,대전,광주", "CP949" },
  };

  for (guint index = 0; index < G_N_ELEMENTS (cases); index++)
    assert_decodes (cases[index].text, cases[index].code_page, NULL, cases[index].code_page);
  assert_decodes ("a\nMünchen", "CP1252", NULL, "Line 2");
}

static void
test_declared (void)
{
  assert_decodes ("<?xml version='1.0' encoding='ISO-8859-7'?><a>Αθήνα</a>", "ISO-8859-7", NULL, NULL);
  assert_decodes ("<?xml version='1.0' encoding='ISO-8859-1'?><a>l’Est</a>", "CP1252", NULL, NULL);
  assert_decodes ("<?xml version='1.0' encoding='ISO-8859-1'?><a>Malmö</a>", "UTF-8", NULL, NULL);
}

static void
test_stray_bytes (void)
{
  static const LlImportCase cases[] = {
    { "source,target\nK\xf6ln,Düsseldorf\n", "Köln Düsseldorf | Köln-Düsseldorf", "CP1252" },
    { "source,target\nA,B\x81\n", "A B\ufffd | A-B\ufffd", "CP1252" },
    { "PK\x03\x04 and so on", NULL, "archive" },
    { "\xff\xfe\x41", NULL, "cut short" },
    { "\x1f\x8b\x08 broken", NULL, "damaged" },
    { "", NULL, "empty" },
    { "\xef\xbb\xbf \r\n", NULL, "empty" },
  };
  g_autoptr (GError) error = NULL;

  ll_import_check_all (cases);
  g_assert_null (ll_import_try ("source,target\nA,B\0\n", 19, NULL, &error));
  ll_assert_contains (error->message, "line 2 holds a NUL");
}

static void
test_study_file (void)
{
  g_autoptr (GBytes) bytes = encode ("\ufeff{\"format\": \"lightload-study\", \"version\": 1,\r\n"
                                     "\"model\": \"otdm\", \"title\": \"Genève\"}",
                                     "UTF-16LE");
  g_autoptr (LlOpened) opened = ll_open_bytes (bytes, "a.txt", NULL, NULL, NULL);

  g_assert_true (opened->is_study);
  g_assert_cmpstr (opened->study->title, ==, "Genève");
}

static void
test_gzip (void)
{
  static const char text[] = "<graphml><graph><node id='a'/></graph></graphml>";
  g_autoptr (GZlibCompressor) gzip = g_zlib_compressor_new (G_ZLIB_COMPRESSOR_FORMAT_GZIP, -1);
  char packed[200];
  gsize taken, size;

  g_converter_convert (G_CONVERTER (gzip), text, strlen (text), packed, sizeof packed,
                       G_CONVERTER_INPUT_AT_END, &taken, &size, NULL);

  g_autoptr (LlOpened) opened = ll_import_try (packed, size, NULL, NULL);

  g_assert_cmpuint (opened->study->network->nodes->len, ==, 1);
}

int
main (int argc, char **argv)
{
  ll_test_init (&argc, &argv);
  g_test_add_func ("/decode/unicode", test_unicode);
  g_test_add_func ("/decode/code-pages", test_code_pages);
  g_test_add_func ("/decode/declared", test_declared);
  g_test_add_func ("/decode/stray-bytes", test_stray_bytes);
  g_test_add_func ("/decode/study-file", test_study_file);
  g_test_add_func ("/decode/gzip", test_gzip);
  return g_test_run ();
}
