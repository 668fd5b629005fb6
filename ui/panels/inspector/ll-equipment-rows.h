/* The rows that set the converters of the selected nodes, and the wavelengths, service and fibre price of the
 * selected links. Each shows where the model heeds it, or where it is set. */
#pragma once

#include "ui/panels/inspector/ll-page.h"

typedef struct
{
  LlPage *page;
  GtkCheckButton *converter, *out_of_service;
  LlField *wavelengths, *price;
  gboolean refreshing;
} LlEquipmentRows;

/* Appends them to the page, in whose struct @rows is. */
void ll_equipment_rows_add (LlEquipmentRows *rows, LlPage *page);
void ll_equipment_rows_refresh (LlEquipmentRows *rows);
