#include "tests/core/formats/import/ll-import-test.h"
#include "tests/core/formats/import/tables/ll-zip.h"

/* Takes @bytes. */
static void
check (GBytes *bytes, const char *sheet, const char *network, const char *message)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (LlOpened) opened =
      ll_open_bytes (bytes, "sample.dat", &(LlOpenOptions){ .sheet = sheet }, NULL, &error);
  g_autofree char *description = opened != NULL ? ll_import_describe (opened->study->network, NULL) : NULL;

  ll_import_check_outcome (&(LlImportCase){ "A packed file", network, message }, description,
                           opened != NULL ? opened->notices : NULL, error);
  g_bytes_unref (bytes);
}

#define ZIP(...) ll_zip ((const char *[]){ __VA_ARGS__, NULL })

#define TEXT(text) "<c t='inlineStr'><is><t>" text "</t></is></c>"
#define HEADER "<row>" TEXT ("from") TEXT ("to") TEXT ("km") "</row>"
#define LINK(length) "<row>" TEXT ("A") TEXT ("B") length "</row>"

static void
test_xlsx (void)
{
  check (ll_zip_xlsx (
             HEADER "<row r='7'><c r='A7' t='s'><v>1</v></c><c t='s'><v>0</v></c><c><v>1.25E3</v></c></row>",
             "<si><t>\"B\"_x000D_</t></si><si><r><t>A</t></r><r><t>yr</t></r><rPh><t>air</t></rPh></si>"),
         NULL, "Ayr \"B\" | Ayr-\"B\":1250", NULL);
  /* Beside a typed decimal comma, a stored 1.125 is still no thousand. */
  check (ll_zip_xlsx (HEADER LINK ("<c><v>1.125</v></c>") "<row>" TEXT ("B") TEXT ("C") TEXT ("7,5") "</row>",
                      ""),
         NULL, "A B C | A-B:1.125 B-C:7.5", NULL);
  check (ll_zip_xlsx (HEADER LINK ("<c><f>2*3</f><v>6</v></c>"), ""), NULL, "A B | A-B:6", NULL);
  check (ll_zip_xlsx (HEADER LINK ("<c><f>2*3</f><v/></c>"), ""), NULL, NULL, "Line 2: The length is “=2*3”");
  check (ll_zip_xlsx (HEADER LINK ("<c t='e'><v>#N/A</v></c>"), ""), NULL, NULL, "“#N/A”");
  check (ll_zip_xlsx (HEADER LINK ("<c t='s'><v>3</v></c>"), ""), NULL, NULL, "damaged");
  check (ll_zip_xlsx (HEADER LINK ("") "<row r='1048576'><c r='XFD1048576'><v>1</v></c></row>", ""), NULL,
         "A B | A-B", "line 1048576");
  check (ll_zip_xlsx (HEADER "<row r='99999999999'><c><v>1</v></c></row>", ""), NULL, NULL,
         "outside its sheet");
  check (ll_zip_xlsx (HEADER "<row>", ""), NULL, NULL, "Sheet “Links”: The XML is not well formed");
  check (ll_zip_xlsx ("", ""), NULL, NULL, "empty");
}

#define CELL(text) "<table-cell><p>" text "</p></table-cell>"
#define ODS_HEADER "<table-row>" CELL ("from") CELL ("to") CELL ("km") "</table-row>"
#define REST "<table-cell number-columns-repeated='16000'/>"

static void
test_ods (void)
{
  check (ll_zip_ods (ODS_HEADER "<table-row number-rows-repeated='3'>" CELL (
             "New<s/><span>Ayr</span>") "<table-cell><annotation><p>Checked</p></annotation><p>B</p></"
                                        "table-cell>"
                                        "<table-cell value-type='float' value='12.5'><p>13 "
                                        "km</p></table-cell>" REST "</table-row>"
                                        "<table-row number-rows-repeated='4000000000'>" REST "</table-row>"),
         NULL, "New Ayr B | New Ayr-B*3:12.5", "several fibres");
  check (ll_zip_ods ("<table-row number-rows-repeated='1000000'><table-cell number-columns-repeated='16000'>"
                     "<p>x</p></table-cell></table-row>"),
         NULL, NULL, "more filled cells than the limit");
}

#define LINKS "from,to\nA,B\n"
#define SITES "name,lat,lon\nB,1,2\nA,3,4\n"

static void
test_archives (void)
{
  check (ZIP ("net/a.gml", "graph [ node [ id 1 ] ]", "README", "Our network", "__MACOSX/._a.gml", "<"), NULL,
         "1 |", "only “net/a.gml”");
  check (ZIP ("sites.csv", SITES, "edges.csv", LINKS, "about.json", "{}"), NULL, "B@1,2 A@3,4 | A-B", NULL);
  check (ZIP ("2030.csv", LINKS, "new/2035.csv", "from,to\nA,C\n"), NULL, NULL, "“2030.csv”, “new/2035.csv”");
  check (ZIP ("2030.csv", LINKS, "new/2035.csv", "from,to\nA,C\n"), "2035.CSV", "A C | A-C",
         "Not read: “2030.csv”");
  check (ZIP ("demands.csv", "from,to\nA,C\n", "ring.csv", LINKS), NULL, "A B | A-B",
         "Not read: “demands.csv”");
  check (ZIP ("a.gml", "graph [ ]", "b.gml", "graph [ ]"), NULL, NULL, "--sheet");
  check (ZIP ("[Content_Types].xml", "<a/>", "word/document.xml", "<a/>"), NULL, NULL, "no workbook");
}

static void
test_gnpy_sites (void)
{
  const char *nodes = "City,State,Country,Region,Latitude,Longitude,Type\n"
                      "A,,,,,,ROADM\nh,,,,,,\ni,,,,,,FUSED\nB,,,,,,ROADM\nC,,,,,,\n";
  const char *links = "Node A,Node Z,Distance (km),Distance (km)\nh,i,20,21\nA,h,10,\nB,i,40,\nB,C,5,\n";

  check (ZIP ("Nodes", nodes, "Links", links, "Eqpt", "Node A,Node Z,amp gain\nA,h,20\n"), NULL,
         "A B C | A-B:70 B-C:5", "2 amplifier or splice sites");
}

static void
test_a_packed_study_is_not_saved_over (void)
{
  g_autoptr (GBytes) bytes =
      ZIP ("a.lightload",
           "{\"format\": \"lightload-study\", \"version\": 1, \"model\": \"otdm\", \"title\": \"Ring\"}");
  g_autoptr (LlOpened) opened = ll_open_bytes (bytes, "a.zip", NULL, NULL, NULL);

  g_assert_cmpstr (opened->study->title, ==, "Ring");
  g_assert_false (opened->is_study);
}

static void
test_limits (void)
{
  g_autoptr (GStrvBuilder) files = g_strv_builder_new ();

  for (guint index = 0; index < 2001; index++)
    g_strv_builder_add_many (files, "a", "", NULL);

  g_auto (GStrv) many = g_strv_builder_end (files);

  check (ll_zip ((const char *const *) many), NULL, NULL, "more entries than the limit of 2000");

  /* The size stands 24 bytes into the directory's record, and 22 into the file's own. */
  gsize size;
  char *data = g_bytes_unref_to_data (ZIP ("a.csv", LINKS), &size);

  check (g_bytes_new (data, size / 2), NULL, NULL, "cut short");
  ((char *) memmem (data, size, "PK\x01\x02", 4))[24 + 3] = 0x40;
  data[22 + 3] = 0x40;
  check (g_bytes_new_take (data, size), NULL, NULL, "larger than the limit of 256 MB");
}

int
main (int argc, char **argv)
{
  ll_test_init (&argc, &argv);
  g_test_set_nonfatal_assertions ();
  g_test_add_func ("/workbooks/xlsx", test_xlsx);
  g_test_add_func ("/workbooks/ods", test_ods);
  g_test_add_func ("/workbooks/archives", test_archives);
  g_test_add_func ("/workbooks/gnpy-sites", test_gnpy_sites);
  g_test_add_func ("/workbooks/packed-study", test_a_packed_study_is_not_saved_over);
  g_test_add_func ("/workbooks/limits", test_limits);
  return g_test_run ();
}
