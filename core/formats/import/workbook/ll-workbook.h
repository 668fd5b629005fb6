/* The readers of workbooks. Each adds an LlSheet for each sheet that is not empty, in the order of the tabs.
 */
#pragma once

#include "core/formats/import/workbook/ll-archive.h"

gboolean ll_is_xlsx (const LlArchive *archive);
gboolean ll_read_xlsx (LlArchive *archive, GPtrArray *sheets, GError **error);

gboolean ll_is_ods (const LlArchive *archive);
gboolean ll_read_ods (LlArchive *archive, GPtrArray *sheets, GError **error);
