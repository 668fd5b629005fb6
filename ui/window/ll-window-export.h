/* Between the window's exports and its report. */
#pragma once

#include "ui/export/ll-export.h"
#include "ui/window/ll-window.h"

/* Of the document itself, with the usual choices. It borrows its members. */
LlExport ll_window_describe_export (LlWindow *self, LlExportKind kind);

/* Of the document as it is now, with the choices of @export. */
void ll_window_write_report (LlWindow *self, const LlExport *export, GFile *file);
