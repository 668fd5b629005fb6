/* Shared by the readers of a list and of a matrix of traffic. */
#pragma once

#include "core/formats/import/ll-traffic-layout.h"
#include "core/study/ll-graph.h"

typedef struct
{
  const LlNetwork *network;
  LlTable *table;
  LlNodeFinder *finder;
  LlGraph *graph;
  LlTrafficLayout layout;
  LlNotices *notices;
  LlGivenTraffic *given;
  guint cell_units; /* a bit for each that a cell names */
  guint loops, weighed;
  guint first_unweighed_line;
  gboolean noted_blank, noted_growth;
} LlTrafficReader;

/* These read a cell of the table's row. The amount is NAN for a blank one. */
guint ll_traffic_reader_find_node (LlTrafficReader *reader, guint column, GError **error);
gboolean ll_traffic_reader_read_amount (LlTrafficReader *reader, guint column, LlAmount *amount,
                                        GError **error);

/* One from a node to itself is only counted. */
gboolean ll_traffic_reader_add (LlTrafficReader *reader, const LlDemand *row, LlAmountUnit unit,
                                LlTrafficKind kind, GError **error);

gboolean ll_traffic_reader_read_list (LlTrafficReader *reader, GError **error);
gboolean ll_traffic_reader_read_matrix (LlTrafficReader *reader, GError **error);
gboolean ll_traffic_reader_read_flat_matrix (LlTrafficReader *reader, GError **error);
