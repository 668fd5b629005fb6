/* What the user has chosen for the study's report. */
#pragma once

#include "core/study/ll-part.h"

/* What may follow the first page. */
typedef enum
{
  LL_REPORT_ASSUMPTIONS,
  LL_REPORT_PLANNING,
  LL_REPORT_RESULTS,
  LL_REPORT_SCENARIOS,
  LL_REPORT_LINKS,
  LL_REPORT_METHODS,
  LL_REPORT_N_SECTIONS,
} LlReportSection;

/* By LlReportSection. */
extern const LlChoice ll_report_sections[];

typedef struct
{
  LlPart part;
  char *title, *author; /* NULL for none, and never empty */
  guint omitted;        /* a bit for each LlReportSection */
  gboolean every_item;  /* list all routes or other items, and not just the worst */
  char *extra;
} LlReportChoices;

extern const LlPartKind ll_report_choices_kind;

/* Borrowed, and never NULL. */
const LlReportChoices *ll_report_choices_of (const LlStudy *study);

/* Copies @choices, whose texts may be empty. A study with the default choices has no such part. */
void ll_report_choices_store (const LlReportChoices *choices, LlStudy *study);
