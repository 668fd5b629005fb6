/* The import preview: a table's rows, the choices of how to read them, and the network that would result. */
#pragma once

#include "core/open/ll-open.h"

#include <adwaita.h>

#define LL_TABLE_PATTERNS                                                                                    \
  "*.csv;*.tsv;*.txt;*.dat;*.edgelist;*.edges;*.adjlist;*.mtx;*.net;*.xlsx;*.xlsm;*.ods;*.zip;*.gz"

#define LL_TYPE_IMPORT_DIALOG (ll_import_dialog_get_type ())
G_DECLARE_FINAL_TYPE (LlImportDialog, ll_import_dialog, LL, IMPORT_DIALOG, AdwWindow)

/* Takes @opened, whose file is set. Not called if the user cancels. */
typedef void (*LlImportFunc) (GtkWindow *parent, LlOpened *opened);

/* @report is of a first reading of @file. */
void ll_import_dialog_present (GtkWindow *parent, GFile *file, const LlTableReport *report,
                               LlImportFunc import);
