/* Opens whatever a file is, by its content. Safe on any thread. */
#pragma once

#include "core/formats/import/ll-columns.h"
#include "core/formats/import/tables/ll-table-network.h"
#include "core/run/ll-results.h"

typedef struct
{
  gboolean two_way;        /* make every link two-way */
  gboolean mirror_demands; /* add the other direction of the demands */
  const char *layer;       /* of a design with several, by name or id; NULL for the physical one */

  const char *length_column; /* the column or attribute that holds km, or NULL */
  const char *sheet;         /* of a workbook, or a file of an archive; NULL for the one with the links */
  GFile *positions;          /* a table of nodes, or NULL */
  LlTableChoices table;
  LlTableReport *report; /* NULL, or an empty one, which is filled in even after an error */

  /* A part of a sharded run is refused, unless it is to be merged: with these GFiles, or if there are none,
   * with its siblings in its folder. A table takes one such file for its nodes, or for its links. */
  gboolean merge_parts;
  const GPtrArray *other_parts;
} LlOpenOptions;

typedef struct
{
  LlStudy *study;           /* not yet shared */
  LlResults *results;       /* those saved in a study file or merged from parts, or NULL */
  const char *format;       /* for people: "GraphML" */
  gboolean is_study;        /* so Save may write over the file */
  gboolean is_merged;       /* from the parts of a sharded run */
  LlNotices *notices;       /* what was merged, dropped or assumed */
  LlAmountUnit demand_unit; /* of an imported file's demands */
  gboolean has_named_layer; /* the options' */
  gboolean has_named_sheet;

  /* From ll_open_file: what was read, and ll_file_query_version just before. Either may be NULL. */
  GFile *file;
  char *version;

  /* What the caller should offer, in its own words, as an option or a question. */
  guint64 pairs_cut_off; /* ordered pairs that only one-way links leave without a path; 0 for a study file */
  gboolean demands_one_way; /* an imported file lists no pair's demand in both directions */
  char *layer;              /* that was read, of several; or NULL */
  GStrv other_layers;       /* that could be read instead, or NULL */
  char *length_offer;       /* an attribute that may hold km, in a file without lengths; or NULL */
} LlOpened;

/* @options may be NULL. An error starts with the file's name. */
LlOpened *ll_open_file (GFile *file, const LlOpenOptions *options, GCancellable *cancellable, GError **error);
LlOpened *ll_open_bytes (GBytes *bytes, const char *name, const LlOpenOptions *options,
                         GCancellable *cancellable, GError **error);

/* Reads the sheets of an earlier report again, with other choices. */
LlOpened *ll_open_sheets (const GPtrArray *sheets, const char *name, const LlOpenOptions *options,
                          GCancellable *cancellable, GError **error);
void ll_opened_free (LlOpened *opened);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (LlOpened, ll_opened_free)

/* Whether decoded @text has the marks of no other format, and so would be read as a table. */
gboolean ll_text_is_table (const char *text);
