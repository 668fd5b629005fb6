/* A sheet with its buttons, for a table key or for a table inside an object key. */
#pragma once

#include "core/study/ll-table-value.h"
#include "ui/panels/parts/ll-sheet.h"
#include "ui/panels/tables/ll-table-session.h"

typedef struct _LlTablePart LlTablePart;

struct _LlTablePart
{
  LlTableSession *session;
  const LlKey *key; /* the session's, or one of its fields */
  LlSheet *sheet;
  GtkLabel *error_note;
  GtkBox *buttons;
  void (*refresh) (LlTablePart *part);

  GtkWidget *resize_button;              /* numbers */
  GtkWidget *add_button, *remove_button; /* records */
};

/* Each lasts as long as the widgets that it adds to @box. */
LlTablePart *ll_number_table_add (GtkBox *box, LlTableSession *session, const LlKey *key);
LlTablePart *ll_record_table_add (GtkBox *box, LlTableSession *session, const LlKey *key);

/* For those two. */
LlTablePart *ll_table_part_add (GtkBox *box, LlTableSession *session, const LlKey *key,
                                const LlSheetSource *source);

/* The part's table within @whole, the session's value or an edit's. May be NULL. */
JsonNode *ll_table_part_in (const LlTablePart *part, JsonNode *whole);

/* Takes @value. */
void ll_table_part_replace (const LlTablePart *part, LlTableEdit *edit, JsonNode *value);
