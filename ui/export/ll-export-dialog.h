/* What to export, its format and its options, beside a preview. */
#pragma once

#include "ui/export/ll-export.h"
#include "ui/state/ll-document.h"

#include <gtk/gtk.h>

/* Called once the user has named a file; the dialog then closes. */
typedef void (*LlExportFunc) (GtkWindow *parent, const LlExport *export, GFile *file);

/* Takes @exports, of LlExport, which has one at least. @stem starts the name that is suggested for a file. */
void ll_export_dialog_present (GtkWindow *parent, LlDocument *document, GPtrArray *exports, const char *stem,
                               LlExportFunc save);

/* The one that is open over @parent, or NULL. */
GtkWindow *ll_export_dialog_find (GtkWindow *parent);

/* Takes a copy of @export in place of its entry of that kind, if the chart's values have changed. */
void ll_export_dialog_renew (GtkWindow *dialog, const LlExport *export);
