#pragma once

#include "core/open/ll-open.h"
#include "tests/support/ll-test.h"

typedef struct
{
  const char *text;    /* a file, with ' for each " */
  const char *network; /* as ll_import_describe gives it; NULL if the file is to be refused */
  const char *message; /* part of the error or of a notice; NULL if there is to be neither */
} LlImportCase;

/* The nodes, links and listed demands, as in
 *   a=Label@latitude,longitude b(x,y) | a-b*fibres:km b>a | a>b=weight */
char *ll_import_describe (const LlNetwork *network, const GArray *demands);

LlOpened *ll_import_try (const char *data, gssize size, const LlOpenOptions *options, GError **error);
void ll_import_check (const LlImportCase *cases, guint count);

/* @notices are those of a success, and @error is that of a failure. */
void ll_import_check_outcome (const LlImportCase *wanted, const char *description, const LlNotices *notices,
                              const GError *error);

#define ll_import_check_all(cases) ll_import_check ((cases), G_N_ELEMENTS (cases))
