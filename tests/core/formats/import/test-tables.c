#include "core/open/ll-open-traffic.h"
#include "tests/core/formats/import/ll-import-test.h"

/* A case's network is only its demands. */
static void
check_traffic (const char *nodes, const LlImportCase *cases, guint count)
{
  g_autoptr (LlStudy) study =
      ll_test_study ("'model': 'otdm', 'network': {'nodes': [%s], 'links': []}", nodes);

  for (guint index = 0; index < count; index++)
    {
      g_autofree char *text = g_strdelimit (g_strdup (cases[index].text), "'", '"');
      g_autoptr (GBytes) bytes = g_bytes_new (text, strlen (text));
      g_autoptr (LlNotices) notices = ll_notices_new ();
      g_autoptr (GError) error = NULL;
      g_autoptr (LlGivenTraffic) traffic =
          ll_open_traffic (bytes, "sample.dat", study->network, NULL, notices, NULL, &error);
      g_autofree char *description =
          traffic != NULL ? ll_import_describe (study->network, traffic->demands) : NULL;

      ll_import_check_outcome (&cases[index], description != NULL ? strrchr (description, '|') + 2 : NULL,
                               notices, error);
    }
}

#define NUMBERED "{'id': '0', 'label': 'Ayr'}, {'id': '1', 'label': 'Bath'}, {'id': '2', 'label': 'Cork'}"
#define TRAFFIC "0>1=1.5 0>2=2 1>0=3 2>1=4"

static void
test_matrices (void)
{
  static const LlImportCase cases[] = {
    { "0,1.5,2\n3,0,0\n0,4,0", TRAFFIC, "order of the nodes" },
    { "\t1,5\t2\r\n3\t\t\r\n\t4\t\r\n", TRAFFIC, "order of the nodes" },
    { "0 1.5   2\n  3 0 0\n0 4 0", TRAFFIC, "order of the nodes" },
    { ",Ayr,Bath,Cork\nAyr,-,1.5,2\nBath,3,x,\nCork,0,4,0", TRAFFIC, NULL },
    { "Peak hour\nExported;today\n\nfrom/to;AYR; bath "
      ";Cork;Total\nAyr;0;1,5;2;3,5\nBath;3;0;0;3\nCork;0;4;0;4\nTotal;3;5,5;2;10,5",
      TRAFFIC, "totals" },
    { "Ayr,Bath,Cork\n0,1.5,2\n3,0,0\n0,4,0", TRAFFIC, NULL },
    { "Ayr,Bath,Cork\nAyr,0,1.5,2\nBath,3,0,0\nCork,0,4,0", TRAFFIC, NULL },
    { "Ayr,Bath,Cork,\n0,1.5,2,Ayr\n3,0,0,Bath\n0,4,0,Cork", TRAFFIC, NULL },
    { ",Ayr,Bath,Cork,Notes\n,Erl,Erl,Erl,\nAyr,0,1.5,2,new\nBath,3,0,0,\nCork,0,4,0,", TRAFFIC, "left out" },
    { ",0,1,2\n0,0,1.5,2\n1,3,0,0\n2,0,4,0", TRAFFIC, NULL },
    { "0,1,2\n0,1.5,2\n3,0,0\n0,4,0", TRAFFIC, NULL },
    { "Cork,0,0,4\nAyr,2,0,1.5\nBath,0,3,0", "2>1=4 0>2=2 0>1=1.5 1>0=3", NULL },
    { ",Cork,Ayr\nAyr,2,0\nCork,0,5", "0>2=2 2>0=5", NULL },
    { ",Ayr,Bath\nAyr,9,1\nBath,n/a,0", "0>1=1", "no traffic. 1 demand from a node to itself" },
    { "0,1,2,3\n1,0,1,1\n1,1,0,1\n1,1,1,0", NULL, "4 by 4, but for this network it must be 3 by 3" },
    { "0,1.5,2\n3,0\n0,4,0", NULL, "Line 2: The number of cells" },
    { "0,1.5,2\n3,0,-1\n0,4,0", NULL, "Line 2: The traffic in column 3 is “-1”" },
    { "0,#REF!,2\n3,0,1\n0,4,0", NULL, "“#REF!”" },
    { ",Ayr,Ayr\nAyr,0,1\nBath,1,0", NULL, "two rows or two columns" },
    { ",Ayr,Derby\nAyr,0,1\nDerby,1,0", NULL, "“Derby”" },
    { ",Ayr,Bath\nAyr,0,1\nTotal,0,1,1,1,1,1,1", "0>1=1", "totals" },
    { "0,0,0\n0,0,0\n0,0,0", NULL, "no traffic" },
    { "", NULL, "no traffic" },
  };

  check_traffic (NUMBERED, cases, G_N_ELEMENTS (cases));
}

static void
test_demand_lists (void)
{
  static const LlImportCase cases[] = {
    { "source,target,weight\nAyr,Bath,1.5\n0,2,2\nbath,Ayr,3\nCork,1,4", TRAFFIC, NULL },
    { "Ayr\tBath\t1,5\nAyr\tCork\t2\nBath\tAyr\t3\nCork\tBath\t4 Erl", TRAFFIC, NULL },
    { "0,1,1.5\n0,2,2\n1,0,3\n2,1,4", TRAFFIC, "read as source, target and weight" },
    { "0,1,5\n0,2,2\n1,0,3", "0>1=5 0>2=2 1>0=3", "read as source, target and weight" },
    { "Ayr,Bath,2", "0>1=2", NULL },
    { "Anfang;Schluss;Menge\nAyr;Bath;2", "0>1=2", NULL },
    { "id,Traffic,To,From\n7,2,Bath,Ayr\n8,0,Bath,Ayr", "0>1=2 0>1=0", "the column “Traffic”" },
    { "source,target\nAyr,Bath", "0>1=1", "weight 1" },
    { "source,target,day,night\nAyr,Bath,1,2", NULL, "“day”, “night”" },
    { "source,target,weight\nAyr,Bath,1\nBath,Ayr,", NULL, "Line 3: The traffic is missing" },
    { "source,target,weight\nAyr,Bath,1,5", NULL, "more cells than the header" },
    { "Ayr,Bath,1\nAyr,Derby,1", NULL, "Line 2: The network has no node with the id or label “Derby”" },
    { "Ayr,Bath,lots", NULL, "“lots”" },
    { "source,target,weight,pinned_route\nAyr,Bath,1,Ayr,Bath", NULL, "along links" },
  };

  check_traffic (NUMBERED, cases, G_N_ELEMENTS (cases));
}

static void
test_counts_and_rates (void)
{
  static const LlImportCase cases[] = {
    { "from,to,count,rate_gbps\nAyr,Bath,2,400\nAyr,Cork,4,100", "0>1=800 0>2=400",
      "“count” times the column “rate_gbps”" },
    { "Line rate;from;to;Qty;Owner\n2,5;Ayr;Bath;4;us", "0>1=10", "not read: “Owner”" },
    { "from,to,circuits,total Gb/s\nAyr,Bath,2,800", "0>1=800", "not read: “circuits”" },
    { "from,to,count\nAyr,Bath,2\nfrom,to,count\nAyr,Cork,3", "0>1=2 0>2=3", "repeat the header" },
    { "from,to,count,rate_gbps\nAyr,Bath,,400", NULL, "Line 2: The count is missing" },
    { "from,to,count,rate_gbps\nAyr,Bath,1e99,1e99", NULL, "Line 2: A demand's traffic must be" },
  };

  check_traffic (NUMBERED, cases, G_N_ELEMENTS (cases));
}

static void
test_units (void)
{
  static const struct
  {
    const char *text;
    LlAmountUnit unit;
  } cases[] = {
    { "from,to,erlangs\nAyr,Bath,1", LL_AMOUNT_ERLANGS },
    { "from,to,Traffic (Erl)\nAyr,Bath,1", LL_AMOUNT_ERLANGS },
    { "from,to,traffic\n,,Erl\nAyr,Bath,1", LL_AMOUNT_ERLANGS },
    { "Ayr,Bath,1 Erl", LL_AMOUNT_ERLANGS },
    { "Erlangs,Ayr,Bath\nAyr,0,1\nBath,1,0", LL_AMOUNT_ERLANGS },
    { "from,to,Mbit/s\nAyr,Bath,1", LL_AMOUNT_MBPS },
    { "from,to,Traffic (Gbit/s)\nAyr,Bath,1", LL_AMOUNT_GBPS },
    { "Tbps,Ayr,Bath\nAyr,0,1\nBath,1,0", LL_AMOUNT_TBPS },
    { "from,to,calls/hour\nAyr,Bath,1", LL_AMOUNT_OTHER },
    { "from,to,Demand (STM-16)\nAyr,Bath,1", LL_AMOUNT_OTHER },
    { "From/To,Ayr,Bath\nAyr,0,1\nBath,1,0", LL_AMOUNT_UNSTATED },
    { "from,to,weight\nAyr,Bath,1", LL_AMOUNT_WEIGHT },
    { "from,to,Traffic via Erlangen\nAyr,Bath,1", LL_AMOUNT_UNSTATED },
  };
  g_autoptr (LlStudy) study = ll_test_study ("'model': 'otdm', 'network': {'nodes': [" NUMBERED "]}");

  for (guint index = 0; index < G_N_ELEMENTS (cases); index++)
    {
      g_autoptr (GBytes) bytes = g_bytes_new (cases[index].text, strlen (cases[index].text));
      g_autoptr (LlGivenTraffic) traffic =
          ll_open_traffic (bytes, "sample.dat", study->network, NULL, NULL, NULL, NULL);

      g_assert_cmpint (traffic->unit, ==, cases[index].unit);
    }
}

#define DESIGN(first, second)                                                                                \
  "<network><node id='0' name='" first "'/><node id='1' name='" second                                       \
  "'/><node id='2' name='Unused'/><layer>"                                                                   \
  "<demand ingressNodeId='0' egressNodeId='1' offeredTraffic='4'/></layer></network>"
#define STUDY(rest)                                                                                          \
  "{'format': 'lightload-study', 'version': 1, 'model': 'otdm', 'network': {'nodes': [{'id': 'Ayr'}, "       \
  "{'id': 'Cork'}], "                                                                                        \
  "'links': [{'source': 'Ayr', 'target': 'Cork'}]}" rest "}"

static void
test_traffic_from_other_formats (void)
{
  static const LlImportCase cases[] = {
    { DESIGN ("Cork", "ayr"), "2>0=4", NULL },
    { DESIGN ("Cork", "Derby"), NULL, "no node with the id or label “Derby”" },
    { DESIGN ("Ayr", "AYR"), NULL, "Both ends" },
    { "NODES (\nBath\nCork\n)\nDEMANDS (\nD ( Cork Bath ) 2 3 UNLIMITED\n)", "2>1=6", NULL },
    { STUDY (", 'demands': [{'source': 'Ayr', 'target': 'Cork'}], 'otdm': {'load': 7}"), "0>2=7", NULL },
    { STUDY (", 'demands': [{'source': 'Ayr', 'target': 'Cork', 'route': ['Ayr', 'Cork']}]"), NULL, "link" },
    { STUDY (""), NULL, "lists no demands" },
    { "<network><node id='0' xCoord=", NULL, "Line 1" },
    { "<from>,Ayr,Bath\nAyr,0,1\nBath,0,0", "0>1=1", NULL },
  };

  check_traffic (NUMBERED, cases, G_N_ELEMENTS (cases));
}

static void
test_ambiguous_names (void)
{
  static const LlImportCase shared_label[] = {
    { "from,to,weight\nHut,c,1", NULL,
      "several nodes share that name. Name the nodes by their ids (here “a”, “b”)" },
    { "from,to,weight\nb,c,1", "b>c=1", NULL },
  };
  /* Labels count from 1 and ids from 0. */
  static const LlImportCase shifted[] = {
    { "from,to,weight\n1,2,5\n2,3,6", "0>1=5 1>2=6", NULL },
    { "from,to,weight\n1,2,5\n2,0,6", "1>2=5 2>0=6", NULL },
    { "from,to,weight\n1,2,5", "1>2=5", "taken as ids" },
    { "from,to,weight\n0,3,5\n1,2,5", NULL, "ambiguous" },
  };

  check_traffic ("{'id': 'a', 'label': 'Hut'}, {'id': 'b', 'label': 'Hut'}, {'id': 'c'}", shared_label,
                 G_N_ELEMENTS (shared_label));
  check_traffic ("{'id': '0', 'label': '1'}, {'id': '1', 'label': '2'}, {'id': '2', 'label': '3'}", shifted,
                 G_N_ELEMENTS (shifted));
}

int
main (int argc, char **argv)
{
  ll_test_init (&argc, &argv);
  g_test_add_func ("/tables/matrices", test_matrices);
  g_test_add_func ("/tables/demand-lists", test_demand_lists);
  g_test_add_func ("/tables/ambiguous-names", test_ambiguous_names);
  g_test_add_func ("/tables/counts-and-rates", test_counts_and_rates);
  g_test_add_func ("/tables/units", test_units);
  g_test_add_func ("/tables/traffic-from-other-formats", test_traffic_from_other_formats);
  return g_test_run ();
}
