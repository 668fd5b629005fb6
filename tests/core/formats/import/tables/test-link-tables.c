#include "tests/core/formats/import/ll-import-test.h"

#define LINE "A B C | A-B*2:1250.5 B-C:80"

static void
test_link_lists (void)
{
  static const LlImportCase cases[] = {
    { "source,target,length_km,fibres\nA,B,1250.5,2\nB,C,80,\n", LINE, NULL },
    { "Links, 2031\r\n\r\nFibers ; TO ; From ; Distance (km)\r\n2; B ;A;1.250,5\r\n;;;\r\n1;C;B;80", LINE,
      NULL },
    { "sep=|\nA End|Z End|length|fibres\n||m|\nA|B|1 250 500|2\nB|C|80 km|1\nTotal||9|3\n", LINE, "totals" },
    { "```csv\n# a note\nNode 1\tNode 2\tkm\tfibres\n'A'\tB\t1,250.5\t2\nb\tC\t80\t1\n```\n", LINE,
      "letter case" },
    { "Source,Target,Type,Weight\nA,B,Directed,5\nB,C,Undirected,1", "A B C | A>B B-C",
      "not read: “Weight”" },
    { "source,target\nA,B\nB,A\nB,C\nC,B", "A B C | A-B B-C", "2 two-way links" },
    { "source,target\nA,B\nB,A\nB,C", "A B C | A-B*2 B-C", "several fibres" },
    { "Node1,Node2\nNode2,Node3", "Node1 Node2 Node3 | Node1-Node2 Node2-Node3", "no header" },
    { "0,1,100\n1,2,200\n2,0,150", "0 1 2 | 0-1:100 1-2:200 2-0:150",
      "Column 3 was taken as the links' lengths" },
    { "a b {}\nb c {}", "a b c | a-b b-c", NULL },
    { "Ort,Gegenstelle,Länge (km)\nA,B,5\nB,C,6", "A B C | A-B:5 B-C:6", "“Ort” and “Gegenstelle”" },
    { "source,target,km\n'Paris, Texas','\\'',5", NULL, "never closed" },
    { "source,target,km\nA,B,5\nB,C,", "A B C | A-B:5 B-C", "1 link has no length" },
    { "source,target\nA,B\nC", NULL, "Line 3" },
    { "source,target,km\nA,B,far", NULL, "Line 2: The length is “far”" },
    { "source,target", NULL, "no links" },
    { "Dear all,\nhere is the plan for the ring.\nRegards", NULL, "Lightload opens" },
    { "city,latitude,longitude\nA,1,2\nB,3,4", NULL, "a table of nodes" },
  };

  ll_import_check_all (cases);
}

#define CHAIN "A B C D | A-B B-C C-D"

static void
test_repeated_headers (void)
{
  static const LlImportCase cases[] = {
    { "source,target\nA,B\nB,C\nsource,target\nC,D", CHAIN, "repeat the header" },
    { "From;To\nA;B\nB;C\n\ufeff'FROM';to\nC;D", CHAIN, "repeat the header" },
    { "Site A,Site B\nA,B\nB,C\nSite A,Site B\nC,D", CHAIN, "repeat the header" },
    { "Ort,Gegenstelle,km\nA,B,1\nOrt,Gegenstelle,km\nB,C,2\nC,A,3", "A B C | A-B:1 B-C:2 C-A:3",
      "repeat the header" },
    { "source,target\nA,B\ntarget,source\nC,D", NULL, "Line 3: This is a second header" },
    { "from,to\nA,B\nsource,sink\nsink,A", "A B source sink | A-B source-sink sink-A", NULL },
  };

  ll_import_check_all (cases);
}

#define KITE "O P Q R | O-P O-Q P-Q P-R Q-R"

static void
test_adjacency_lists (void)
{
  static const LlImportCase cases[] = {
    { "O;P;Q\nP;Q;R\nQ;R", KITE, "followed by the nodes" },
    { "Site,Neighbours\nO,P,Q,\nP,O,Q,R\nQ,O,P,R\nR,P,Q,", KITE, "taken as a header" },
    { "O;P;Q\np;q;R\nq;r", KITE, "letter case" },
    { "O P Q\nP Q R\nQ R\nR", KITE, "followed by the nodes" },
    { "# NetworkX\n0 1 2\n1 2 3\n2 3\n3\n4", "0 1 2 3 4 | 0-1 0-2 1-2 1-3 2-3", "followed by the nodes" },
    /* None of these is one. */
    { "1,2,3\n2,3,1\n3,4,2\n4,1,2", "1 2 3 4 | 1-2:3 2-3:1 3-4:2 4-1:2", "lengths" },
    { "A,B,leased\nB,C,own\nC,D,own", CHAIN, "not read: 3" },
    { "Site,Peer,Hub\nA,B,D\nB,C,A\nC,D,A", CHAIN, "not read: “Hub”" },
  };

  ll_import_check_all (cases);
}

static void
test_directions_and_unread_cells (void)
{
  static const LlImportCase cases[] = {
    { "Source,Target,Type\nA,B,Orienté\nB,C,Non orienté", "A B C | A>B B-C", NULL },
    { "Quelle;Ziel;Richtung\nA;B;gerichtet\nB;C;bidirektional", "A B C | A>B B-C", NULL },
    { "source,target,type,directed\nA,B,SMF,yes", "A B | A>B", "not read: “type”" },
    { "source,target,type\nA,B,Irányított", "A B | A-B", "“type”, values such as “Irányított”" },
    { "source,target,direction\nA,B,->", "A B | A-B", "values such as “->”" },
    { "source,target,directed\nA,B,maybe", NULL, "“maybe”" },
    { "source,target\nA,B,C", "A B | A-B", "such as “C” in line 2" },
  };

  ll_import_check_all (cases);
}

static void
test_decimal_marks (void)
{
  static const LlImportCase cases[] = {
    { "from;to;km\nA;B;1,250", "A B | A-B:1.25", "read as 1.25" },
    { "from;to;km\nA;B;1.250\nB;C;7,5", "A B C | A-B:1250 B-C:7.5", "read as 1250" },
    { "from,to,km\nA,B,1.250", "A B | A-B:1.25", NULL },
    { "from,to,km\nA,B,'1,250'\nB,C,7.5", "A B C | A-B:1250 B-C:7.5", "read as 1250" },
    { "from\tto\tkm\nA\tB\t1,250", NULL, "could be 1.25 or 1250" },
    { "from\tto\tkm\nA\tB\t0,250", "A B | A-B:0.25", NULL },
    { "from;to;km\nA;B;1,2,3", NULL, "“1,2,3”" },
    { "from,to,km\nA,B,12,5", NULL, "more cells than the header" },
  };

  ll_import_check_all (cases);
}

static void
test_traffic_alone (void)
{
  static const LlImportCase cases[] = {
    { ",A,B,C\nA,0,1,2\nB,1,0,3\nC,2,3,0", NULL, "traffic matrix" },
    { "Busy hour\n\nFrom/To;A;B\nA;;1,5\nB;2;", NULL, "--traffic" },
    { "\t1\t2\t3\n1\t0\t1\t2\n2\t1\t0\t3\n3\t2\t3\t0", NULL, "traffic matrix" },
    { "A,B,C\n0,1,2\n1,0,3\n2,3,0", NULL, "traffic matrix" },
    { "0,1,2\n1,0,3\n2,3,0", NULL, "traffic matrix" },
    { "source,target,Erlangs\nA,B,1", NULL, "list of demands" },
  };

  ll_import_check_all (cases);
}

#define RING "1 2 3 4 | 1-2:10 2-3:25 3-4:30 4-1:45"
#define RING_ROWS "1 2 10\n2 3 25\n3 4 30\n4 1 45\n"

static void
test_lines_above_the_links (void)
{
  static const LlImportCase cases[] = {
    { "4\n4\n" RING_ROWS, RING, "lengths" },
    { "# sites, spans\n4 4\n" RING_ROWS "-1\n", RING, "lengths" },
    { "4 5\n" RING_ROWS, RING, "as 5, but lists 4" },
    { "4 4\n1\t2\t10\n2\t3\t25\n3\t4\t30\n4\t1\t45", RING, "lengths" },
    { "%%MatrixMarket matrix coordinate real symmetric\n% ring\n4 4 4\n" RING_ROWS, RING, "taken as counts" },
    { "The northern ring\nNodes: 4\nLinks: 4\n" RING_ROWS, RING, "lengths" },
    { "4 3\n0 1\n1 2\n2 3", "0 1 2 3 | 0-1 1-2 2-3", "taken as counts" },
    { "c ring\np edge 4 4\ne 1 2 10\ne 2 3 25\ne 3 4 30\ne 4 1 45", RING, "lengths" },
    /* These are links. */
    { "2 3\n0 1\n1 2\n3 0", "0 1 2 3 | 2-3 0-1 1-2 3-0", "no header" },
    { "1 2\n2 3 25\n3 4 30\n4 1 45", "1 2 3 4 | 1-2 2-3:25 3-4:30 4-1:45", "1 link has no length" },
    { "Hub 1 5\n1 2 7\n2 3 6", "Hub 1 2 3 | Hub-1:5 1-2:7 2-3:6", "lengths" },
  };

  ll_import_check_all (cases);
}

static void
test_separators (void)
{
  static const LlImportCase cases[] = {
    { "Node A\tNode B\tkm\n" RING_ROWS, RING, NULL },
    { "source,target,km\n" RING_ROWS, RING, NULL },
    { "Node A Node B Length (km)\n" RING_ROWS, RING, NULL },
    { "from to km\n1\t2\t10\n2\t3\t25\n3\t4\t30\n4\t1\t45", RING, NULL },
    { "from\tto\tkm\n1\t\t2\t10\n2\t3\t\t25\n3 4\t30\n4\t1\t45", RING, NULL },
    { "1\t2\t10\t \n2 3 25\n3\t4 30\n4\t1\t45", RING, "lengths" },
    { "# src dst km\n1 2 10 # north\n2 3 25\n3 4 30 // east\n4 1 45", RING, NULL },
    { "|no|source|target|km|\n|:--|:--|:--|:--|\n|1|A|B|5|", "A B | A-B:5", "not read: “no”" },
    { "from\tto\tkm\nNew Ayr\tBath\nBath\tCork\t5", "New Ayr Bath Cork | New Ayr-Bath Bath-Cork:5",
      "no length" },
    { "Hut 1\tHut 2\t10\nHut 2\tHut 3\t25", "Hut 1 Hut 2 Hut 3 | Hut 1-Hut 2:10 Hut 2-Hut 3:25", "lengths" },
  };

  ll_import_check_all (cases);
}

#define PAIR "Ayr Bath Cork | Ayr-Bath:12 Bath-Cork:7"

static void
test_headings (void)
{
  static const LlImportCase cases[] = {
    { "Origem;Destino;Distância (km)\nAyr;Bath;12\nBath;Cork;7", PAIR, NULL },
    { "Von;Nach;Streckenlänge [m]\nAyr;Bath;12000\nBath;Cork;7000", PAIR, NULL },
    { "起点,终点,距离(公里)\nAyr,Bath,12\nBath,Cork,7", PAIR, NULL },
    { "Откуда,Куда,'Длина, км'\nAyr,Bath,12\nBath,Cork,7", PAIR, NULL },
    { "Ref,PoP code (A),PoP code (Z),OTDR length km\nx,Ayr,Bath,12\ny,Bath,Cork,7", PAIR, "“Ref”" },
    { "a_port,a_device,b_port,b_device,km\n1,Ayr,1,Bath,12\n2,Bath,1,Cork,7", PAIR, "“a_port”, “b_port”" },
    { "Source,Node A,Node B,km\nsurvey,Ayr,Bath,12\nsurvey,Bath,Cork,7", PAIR, "not read: “Source”" },
    { "from,to,Loss (dB/km),km\nAyr,Bath,0.2,12\nBath,Cork,0.3,7", PAIR, "“Loss (dB/km)”" },
    { "from,to,length,length_unit\nAyr,Bath,12,km\nBath,Cork,7000,m", PAIR, NULL },
    { "Ayr Bath 12 km\nBath Cork 7000 m", PAIR, "lengths" },
    { "from,to,Length (ft)\nA,B,10000", "A B | A-B:3.048", NULL },
    { "from,to,length,unit\nA,B,12,furlongs", NULL, "Line 2: The unit is “furlongs”" },
    { "from,to,weight\nA,B,12\nB,C,7", "A B C | A-B B-C", "not read: “weight”" },
    { "from,to,km\nAyr,Bath,12\nBath,Cork,7\n\nSurveyed in May", PAIR, "“Surveyed in May” in line 5" },
    { "Ayr,Site A\nSite A,Site B", "Ayr Site A Site B | Ayr-Site A Site A-Site B", "no header" },
    { "Ayr,Bath\nBath,Hut 1\nHut 1,Hut 2", "Ayr Bath Hut 1 Hut 2 | Ayr-Bath Bath-Hut 1 Hut 1-Hut 2",
      "no header" },
  };

  ll_import_check_all (cases);
}

static void
test_rows_from_programs (void)
{
  static const LlImportCase cases[] = {
    { "Ayr Bath {'w': [1, 2], 'length': 12}\nBath Cork {'length': np.float64(7.0)}", PAIR, "not read: “w”" },
    { "# NetworkX\nA,B,{'km': 1}\nB,C,{'km': 'far'}", NULL, "Line 3: The length is “far”" },
    { "'from' 'to' 'km'\n'1' 'Ayr' 'Bath' 12\n'2' 'Bath' 'Cork' 7", PAIR, NULL },
    { ",source,target,km\n0,Ayr,Bath,12\n1,Bath,Cork,7", PAIR, NULL },
    { "1 1 2 10\n2 2 3 25\n3 3 4 30\n4 4 1 45", RING, "columns 2 and 3" },
    { "L1,Ayr,Bath,12\nL2,Bath,Cork,7", PAIR, "not read: 1" },
    { "1.0e+00 2.0e+00 1.0e+01\n2.0 3.0 25\n3 4 30\n4 1 45", RING, "lengths" },
    { "1 2 1\n2 3 1", "1 2 3 | 1-2 2-3", "not read: 3" },
    { "1 2 10 80\n2 3 25 80\n3 4 30 80\n4 1 45 80", RING, "not read: 4" },
    { "1 2 10 80\n2 3 25 40", "1 2 3 | 1-2 2-3", "not read: 3, 4" },
    { "1 -> 2 10\n2 -> 3 25\n3 -> 4 30\n4 -> 1 45", RING, "columns 1 and 3" },
    { "id,Eigner,Ort,Gegenstelle\n1,x,A,B\n2,x,B,C\n3,y,C,A", "A B C | A-B B-C C-A",
      "“Ort” and “Gegenstelle”" },
    { "method,item,value\npublished,all,0.1\nrefined,all,0.2", NULL, "ends of links" },
    { "from,to\nAyr,Bath\nBath.,Ayr", "Ayr Bath Bath. | Ayr-Bath Bath.-Ayr", "are two nodes" },
    { "from,to\n10,2\n2,0", "0 2 10 | 10-2 2-0", NULL },
    { "from,to\nN10,N2\nN2,N1", "N1 N2 N10 | N10-N2 N2-N1", NULL },
    { "1 2 10\n2 1 10\n2 3 25\n3 2 25\n3 4 30\n4 3 30\n4 1 45", RING,
      "“4” to “1”, is listed from one end only" },
  };

  ll_import_check_all (cases);
}

#define PLACED "Ayr@55.5,-4.6 Bath@51.4,-2.4 Cork@51.9,-8.5 | Ayr-Bath Bath-Cork"
#define SITES "name,lat,lon\nAyr,55.5,-4.6\nBath,51.4,-2.4\nCork,51.9,-8.5\n"

static void
test_nodes_and_links_together (void)
{
  static const LlImportCase cases[] = {
    { SITES "\nfrom,to\nAyr,Bath\nBath,Cork", PLACED, NULL },
    { "from,to\nAyr,Bath\nBath,Cork\n\n" SITES, PLACED, NULL },
    { "[nodes]\n" SITES "[links]\nAyr Bath\nBath Cork\n[demands]\nAyr Cork 5", PLACED, "other”" },
    { "*Vertices 3\n1 'Ayr'\n2 'Bath'\n3 'Cork'\n*Edges\n1 2\n2 3", "1=Ayr 2=Bath 3=Cork | 1-2 2-3",
      "no header" },
    { "3\n0 1 2\n1 3 4\n2 5 6\n2\n0 1 12\n1 2 7", "0(1,2) 1(3,4) 2(5,6) | 0-1:12 1-2:7", "in the drawing" },
    { "3 2\nAyr\nBath\nCork\nAyr Bath 12\nBath Cork 7", PAIR, "lengths" },
    { "node,Ayr\nnode,Bath\nnode,Cork\nlink,Ayr,Bath,12\nlink,Bath,Cork,7", PAIR, "lengths" },
    { "type,a,b,km\n'node',Ayr\n node "
      ",Bath\nnode,Cork\n'link',Ayr,Bath,12\nLINK,Bath,Cork,7\nflow,Ayr,Cork,1",
      PAIR, "other”" },
    { "node,A\nnode,B\nlink,A,B,5\nlink,B,,6\nlink,B,A,7", NULL, "Line 4" },
    { "Node 1,Node 2\nNode 2,Link 3", "Node 1 Node 2 Link 3 | Node 1-Node 2 Node 2-Link 3", "no header" },
    { "2\n3\n1 2 5\n2 1 6\n1 2 7", "1 2 | 1-2*3:5", "several fibres" },
  };

  ll_import_check_all (cases);
}

#define SQUARE "1 2 3 4 | 1-2:10 1-4:45 2-3:25 3-4:30"
#define NAMED "A B C D | A-B:10 A-D:45 B-C:25 C-D:30"

static void
test_matrices (void)
{
  static const LlImportCase cases[] = {
    { "0 10 0 45\n10 0 25 0\n0 25 0 30\n45 0 30 0", SQUARE, "cells as the links' lengths" },
    { "Ring\n4 4\n0\t10 inf 45\n10 0 25 Inf\n-1 25 0 30\n45\t- 30 0", SQUARE, "lengths" },
    { "0,10,9999,45\n10,0,25,9999\n9999,25,0,30\n45,9999,30,0", SQUARE, "9999 were taken to mean no link" },
    { "0,10,0,45\n0,0,25,0\n0,0,0,30\n0,0,0,0", SQUARE, "lengths" },
    { ",1,2,3,4\n1,,10,,45\n2,10,,25,\n3,,25,,30\n4,45,,30,", SQUARE, "lengths" },
    { "km,D,C,B,A\nA,45,,10,\nB,,25,,10\nC,30,,25,\nD,,30,,45", NAMED, NULL },
    { "A B C D\n0 10 0 45\n10 0 25 0\n0 25 0 30\n45 0 30 0", NAMED, "lengths" },
    { "A B C D\nA 0 10 0 45\nB 10 0 25 0\nC 0 25 0 30\nD 45 0 30 0", NAMED, "lengths" },
    { "A;0;10;0;45\nB;10;0;25;0\nC;0;25;0;30\nD;45;0;30;0", NAMED, "lengths" },
    { ",A,B,C\nA,0,1,0\nB,1,0,1\nC,0,1,0", "A B C | A-B B-C", NULL },
    { ",A,B,C\nA,0,2,0\nB,2,0,1\nC,0,1,0", "A B C | A-B:2 B-C:1", "lengths" },
    { "0 2 0 1\n2 0 1 0\n0 1 0 1\n1 0 1 0", "1 2 3 4 | 1-2*2 1-4 2-3 3-4", "numbers of fibres" },
    { "0 1 0 1\n1 0 1 0\n0 1 0 1\n0 0 1 0", "1 2 3 4 | 1-2 1-4 2-3 3-4",
      "“1” to “4”, is listed from one end" },
    { "0 10 0 45;\n10 0 25 0;\n0 25 0 30;\n45 0 30 0;", SQUARE, "lengths" },
    { "'V1' 'V2' 'V3' 'V4'\n'1' 0 10 0 45\n'2' 10 0 25 0\n'3' 0 25 0 30\n'4' 45 0 30 0", SQUARE,
      "same order" },
    { ",A,B,C,Notes\nA,0,1,0,new\nB,1,0,1\nC,0,1,0\nTotal,1,2,1\n\nFrom the survey", "A B C | A-B B-C",
      "not read: “Notes”" },
    { ",A,B,C\nA,0,#REF!,0\nB,1,0,1\nC,0,1,0", NULL, "Line 2: The cell in column 3 is “#REF!”" },
    { "#REF!,1,0,0,1\n1,0,1,0,0\n0,1,0,1,0\n0,0,1,0,1\n1,0,0,1,0", NULL, "Line 1: This looks like a matrix" },
    { "Erlangs,A,B,C\nA,0,5,0\nB,5,0,7\nC,0,7,0", NULL, "traffic matrix" },
    { "0 3 0 1\n5 0 2 7\n0 1 0 4\n9 2 6 0", NULL, "traffic matrix" },
  };

  ll_import_check_all (cases);
}

static void
test_remarks_beside_neighbours (void)
{
  static const LlImportCase cases[] = {
    { "O;P;Q;Core\nP;Q;R;Leased\nQ;R", KITE, "“Core” in line 1 were taken as remarks" },
    { "O;P;Q;\nP;Q;R;\nQ;R;;Planned", KITE, "“Planned”" },
    { "O;P;Q;main hub\nP;Q;R\nQ;R;to be built", KITE, "“main hub”" },
    { "0 1 2 hub\n1 2\n2 0", "0 1 2 | 0-1 0-2 1-2", "“hub”" },
    { "O: P Q\nP: Q R\nQ: R\nR:", KITE, "followed by the nodes" },
    /* Leaves, not remarks. */
    { "A;B;C\nB;D;E\nC;F;G", "A B C D E F G | A-B A-C B-D B-E C-F C-G", "followed by the nodes" },
  };

  ll_import_check_all (cases);
}

static void
test_doubts_and_choices (void)
{
  static const struct
  {
    const char *text;
    LlDoubt doubt;
    LlTableChoices choices;
    const char *network;
  } cases[] = {
    { "from,to,length\nA,B,500", LL_DOUBT_UNIT, { .unit = LL_UNIT_METRES }, "A B | A-B:0.5" },
    { "from,to,weight\nA,B,5",
      LL_DOUBT_LENGTH,
      { .roles = { LL_ROLE_TARGET, LL_ROLE_SOURCE, LL_ROLE_LENGTH }, .n_roles = 3, .unit = LL_UNIT_KM },
      "B A | B-A:5" },
    { "Ort,Gegenstelle\nA,B\nB,C",
      LL_DOUBT_FIRST_LINE,
      { .first_line = 2, .roles = { LL_ROLE_SOURCE, LL_ROLE_TARGET }, .n_roles = 2 },
      "A B C | A-B B-C" },
    { "4 3\n0 1\n1 2\n2 3", LL_DOUBT_FIRST_LINE, { .first_line = 1 }, "0 1 2 3 4 | 4-3 0-1 1-2 2-3" },
    { "from,to\nA,B\nB,A\nB,C", LL_DOUBT_LISTING, { .listing = LL_LISTING_DIRECTION }, "A B C | A-B B>C" },
    { "from,to\nA,B\nB,A\nB,C", LL_DOUBT_LISTING, { .listing = LL_LISTING_EITHER }, "A B C | A-B B-C" },
    { "0,5,6\n5,0,7\n6,7,0",
      LL_DOUBT_SHAPE,
      { .shape = LL_SHAPE_MATRIX, .unit = LL_UNIT_KM },
      "1 2 3 | 1-2:5 1-3:6 2-3:7" },
    { "0,5,0\n5,0,7\n0,7,0",
      LL_DOUBT_CELLS,
      { .roles = { LL_ROLE_FIBRES }, .n_roles = 1 },
      "1 2 3 | 1-2*5 2-3*7" },
    { "O;P;Q;X\nP;Q;O;Y",
      LL_DOUBT_COLUMNS,
      { .shape = LL_SHAPE_NEIGHBOURS, .roles = { LL_ROLE_SOURCE, LL_ROLE_TARGET }, .n_roles = 2 },
      "O P Q X Y | O-P O-Q O-X P-Q P-Y" },
    { "from,to,km\nA,B,5", 0, { 0 }, "A B | A-B:5" },
  };

  for (guint index = 0; index < G_N_ELEMENTS (cases); index++)
    {
      g_auto (LlTableReport) first = { NULL };
      g_auto (LlTableReport) second = { NULL };
      g_autoptr (GError) error = NULL;

      ll_opened_free (ll_import_try (cases[index].text, -1, &(LlOpenOptions){ .report = &first }, NULL));
      g_assert_cmpuint (first.doubts & cases[index].doubt, ==, cases[index].doubt);
      g_assert_cmpint (first.doubts == 0, ==, cases[index].doubt == 0);

      g_autoptr (LlOpened) opened =
          ll_open_sheets (first.sheets, "sample.dat",
                          &(LlOpenOptions){ .table = cases[index].choices, .report = &second }, NULL, &error);

      g_assert_no_error (error);

      g_autofree char *network = ll_import_describe (opened->study->network, NULL);

      g_assert_cmpstr (network, ==, cases[index].network);
      g_assert_cmpuint (second.doubts, ==, 0);
    }
}

int
main (int argc, char **argv)
{
  ll_test_init (&argc, &argv);
  g_test_set_nonfatal_assertions ();
  g_test_add_func ("/link-tables/link-lists", test_link_lists);
  g_test_add_func ("/link-tables/repeated-headers", test_repeated_headers);
  g_test_add_func ("/link-tables/adjacency-lists", test_adjacency_lists);
  g_test_add_func ("/link-tables/directions-and-unread-cells", test_directions_and_unread_cells);
  g_test_add_func ("/link-tables/decimal-marks", test_decimal_marks);
  g_test_add_func ("/link-tables/traffic-alone", test_traffic_alone);
  g_test_add_func ("/link-tables/lines-above-the-links", test_lines_above_the_links);
  g_test_add_func ("/link-tables/separators", test_separators);
  g_test_add_func ("/link-tables/headings", test_headings);
  g_test_add_func ("/link-tables/rows-from-programs", test_rows_from_programs);
  g_test_add_func ("/link-tables/nodes-and-links-together", test_nodes_and_links_together);
  g_test_add_func ("/link-tables/matrices", test_matrices);
  g_test_add_func ("/link-tables/remarks-beside-neighbours", test_remarks_beside_neighbours);
  g_test_add_func ("/link-tables/doubts-and-choices", test_doubts_and_choices);
  return g_test_run ();
}
