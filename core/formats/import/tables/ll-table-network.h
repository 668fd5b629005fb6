/* A network from tables, in four steps: find the sheet, find the table in it, recognise its columns, build.
 * Whatever a step has to guess is a doubt, which a choice settles. */
#pragma once

#include "core/formats/import/ll-builder.h"
#include "core/formats/import/ll-headings.h"
#include "core/formats/import/ll-sheets.h"

#define LL_MAX_ROLES 256

typedef enum
{
  LL_SHAPE_UNSTATED,
  LL_SHAPE_LINKS,      /* a link in each row */
  LL_SHAPE_NEIGHBOURS, /* a node and then its neighbours */
  LL_SHAPE_MATRIX,
} LlTableShape;

typedef enum
{
  LL_ROLE_UNUSED,
  LL_ROLE_SOURCE,
  LL_ROLE_TARGET,
  LL_ROLE_LENGTH,
  LL_ROLE_UNIT, /* of the row's length */
  LL_ROLE_FIBRES,
  LL_ROLE_DIRECTION,
} LlColumnRole;

/* What a row or a cell stands for, unless it says so itself. */
typedef enum
{
  LL_LISTING_UNSTATED,
  LL_LISTING_LINK,      /* both directions, so that a link listed from both ends has two fibres */
  LL_LISTING_EITHER,    /* a two-way link, which may be listed again from its other end */
  LL_LISTING_DIRECTION, /* one direction */
} LlListing;

/* Zero leaves each to be recognised. */
typedef struct
{
  const LlSheet *links, *nodes; /* among the sheets that are read */
  gboolean without_nodes;
  LlTableShape shape;
  guint first_line; /* of the data */

  /* Of LlColumnRole. A matrix has one, for its cells. Among neighbours, the last holds for further columns.
   */
  guint8 roles[LL_MAX_ROLES];
  guint n_roles;

  LlLengthUnit unit; /* of lengths that have none in their row */
  LlListing listing;
} LlTableChoices;

typedef enum
{
  LL_DOUBT_SHEET = 1 << 0,
  LL_DOUBT_SHAPE = 1 << 1,
  LL_DOUBT_FIRST_LINE = 1 << 2,
  LL_DOUBT_COLUMNS = 1 << 3,
  LL_DOUBT_CELLS = 1 << 4, /* of a matrix */
  LL_DOUBT_LENGTH = 1 << 5,
  LL_DOUBT_UNIT = 1 << 6,
  LL_DOUBT_NODES = 1 << 7, /* the table that was taken for them is flawed */
  LL_DOUBT_LISTING = 1 << 8,
} LlDoubt;

typedef struct
{
  guint line;
  GPtrArray *cells;
} LlTableRow;

/* How the tables were read, or how far the reading got before an error. */
typedef struct
{
  GPtrArray *sheets;   /* NULL if the file holds no table */
  LlNotices *decoding; /* what was assumed in decoding them */
  LlTableChoices used;
  LlDoubt doubts;
  GPtrArray *headings; /* or NULL */
  GPtrArray *rows;     /* of LlTableRow: the first of the data, or NULL */
} LlTableReport;

void ll_table_report_clear (LlTableReport *report);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (LlTableReport, ll_table_report_clear)

/* Adds the tables in @sheet to @tables: itself, or its nodes and its links if it has a section for each. */
void ll_sheet_split (const LlSheet *sheet, GPtrArray *tables);

/* @sheets have been split. The builder's wanted length names a column. @report starts empty. */
gboolean ll_read_tables (GPtrArray *sheets, const LlTableChoices *choices, LlBuilder *builder,
                         LlTableReport *report, GError **error);

/* Gives the builder's nodes their names, positions and order from a table of nodes. */
gboolean ll_read_node_table (const LlSheet *sheet, LlBuilder *builder, GError **error);

/* The first sheet that is such a table, among those from a second file if there are any; or NULL. */
const LlSheet *ll_find_node_table (const GPtrArray *sheets, const LlSheet *besides);
