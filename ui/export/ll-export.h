/* One thing that can be exported, with all that it is made from. Any thread may draw or write its own copy.
 */
#pragma once

#include "core/plan/ll-link-scores.h"
#include "ui/figure/report/ll-report.h"

typedef enum
{
  LL_EXPORT_RESULTS_CHART, /* drawn afresh from the results, with the study's words and ranges */
  LL_EXPORT_SHOWN_CHART,   /* a plan's or a comparison's own */
  LL_EXPORT_MAP,           /* or the model's picture */
  LL_EXPORT_REPORT,
  LL_EXPORT_BILL, /* of the study's plan */
  LL_EXPORT_TOTALS,
  LL_EXPORT_ITEMS,
  LL_EXPORT_NETWORK, /* and all that follow are the network too */
  LL_EXPORT_NETWORK_MAP,
  LL_EXPORT_NETWORK_JSON,
} LlExportKind;

/* A copy owns each member. All but the study and the name may be NULL. */
typedef struct
{
  LlExportKind kind;
  LlStudy *study;
  LlResults *results;
  LlChart *chart; /* as it is shown; for a report, the curve of its preview */
  LlLinkScores *scores;
  gboolean with_land;
  gboolean is_documents; /* the study and the results are the document's own, and follow it */
  char *name;            /* the study's */
  LlPaper paper;         /* of a report */
} LlExport;

LlExport *ll_export_copy (const LlExport *export);
void ll_export_free (LlExport *export);

/* A copy for a document that now has @study and @results. What is not the document's takes only its style. */
LlExport *ll_export_follow (const LlExport *export, const LlStudy *study, const LlResults *results);

static inline gboolean
ll_export_is_figure (const LlExport *export)
{
  return export->kind <= LL_EXPORT_MAP;
}

gboolean ll_export_has_bill (const LlStudy *study);

const char *ll_export_get_label (const LlExport *export);

/* What ends the file's name, such as "-chart"; and the endings of its formats, with NULL at the end. */
const char *ll_export_get_suffix (const LlExport *export);
const char *const *ll_export_list_endings (const LlExport *export);

/* It borrows @export's texts. */
LlReportOptions ll_export_get_report_options (const LlExport *export);

/* What a table, a chart or a network leaves out, or an empty text. */
const char *ll_export_describe_gaps (const LlExport *export);

/* A figure, the report's first page, or the first lines of a text. Use it on the thread that made it. */
typedef struct
{
  LlDrawing drawing;
  char *remarks, *description;

  /* Private. */
  gpointer source;
  GDestroyNotify free_source;
} LlExportPicture;

LlExportPicture *ll_export_draw (const LlExport *export, GError **error);
void ll_export_picture_free (LlExportPicture *picture);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (LlExportPicture, ll_export_picture_free)

/* Any but a report. A figure's format goes by the name's ending. */
gboolean ll_export_save (const LlExport *export, GFile *file, GError **error);
