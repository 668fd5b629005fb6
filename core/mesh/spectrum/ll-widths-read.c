#include "core/base/ll-number.h"
#include "core/mesh/spectrum/ll-widths.h"
#include "core/study/ll-table-value.h"

static JsonNode *
get_table (LlContext *context, const char *name)
{
  if (ll_context_get_json (context, name) != NULL)
    return json_node_ref (ll_context_get_json (context, name));

  g_autofree char *text = ll_keys_find (context->study->model->keys, name)->suggest (context, NULL);

  return ll_json_parse (text, -1, NULL);
}

static double
number_in (JsonNode *row, const char *name, double otherwise)
{
  double number = 0;

  return ll_json_get_number (ll_table_member (row, name), &number) ? number : otherwise;
}

guint
ll_widths_read_classes (LlContext *context, LlRateClass *classes)
{
  g_autoptr (JsonNode) rows = get_table (context, "classes");

  for (guint c = 0; c < ll_table_length (rows); c++)
    classes[c] = (LlRateClass){ number_in (ll_table_element (rows, c), "gbps", 0),
                                number_in (ll_table_element (rows, c), "weight", 1) };
  return ll_table_length (rows);
}

static gboolean
read_format (LlWidths *widths, JsonNode *row, GError **error)
{
  LlFormat *format = &widths->formats[widths->n_formats++];
  JsonNode *slots = ll_table_member (row, "slots");

  *format = (LlFormat){ json_node_dup_string (ll_table_member (row, "id")),
                        number_in (row, "reach_km", INFINITY), number_in (row, "efficiency", 0),
                        number_in (row, "carrier_gbps", 0), number_in (row, "carrier_ghz", 0) };
  if ((format->carrier_gbps > 0) != (format->carrier_ghz > 0))
    return ll_bad_input (error,
                         _ ("The format “%s”, in row %u, needs both a carrier rate and a carrier width."),
                         format->id, widths->n_formats);
  if ((format->efficiency > 0) + (format->carrier_gbps > 0) + (slots != NULL) != 1)
    return ll_bad_input (
        error,
        _ ("The format “%s”, in row %u, must have exactly one size: a carrier’s rate and width, "
           "an efficiency, or slots by class."),
        format->id, widths->n_formats);
  if (slots != NULL && ll_table_length (slots) != widths->n_classes)
    return ll_bad_input (
        error, _ ("The format “%s”, in row %u, must list slots for each class: %u in all, and not %u."),
        format->id, widths->n_formats, widths->n_classes, ll_table_length (slots));
  for (guint c = 0; c < ll_table_length (slots); c++)
    format->slots[c] = (guint) json_node_get_double (ll_table_element (slots, c));
  return TRUE;
}

static gboolean
check_carried (const LlWidths *widths, GError **error)
{
  for (const LlCallKind *kind = widths->kinds; kind < widths->kinds + widths->n_kinds; kind++)
    if (kind->widths[widths->n_formats] == 0)
      return ll_bad_input (error,
                           _ ("No format can carry the class in row %u (%s Gb/s): each gives it 0 slots."),
                           kind->first_class + 1, ll_number (widths->classes[kind->first_class].gbps).text);
  return TRUE;
}

LlWidths *
ll_widths_read (LlContext *context, GError **error)
{
  g_autoptr (LlWidths) widths = g_new0 (LlWidths, 1);
  g_autoptr (JsonNode) formats = get_table (context, "formats");

  widths->slot_ghz = ll_context_get_number (context, "slot_width");
  widths->guard_slots = ll_context_get_count (context, "guard_slots");
  widths->n_classes = ll_widths_read_classes (context, widths->classes);
  for (guint row = 0; row < ll_table_length (formats); row++)
    if (!read_format (widths, ll_table_element (formats, row), error))
      return NULL;
  ll_widths_finish (widths);
  return check_carried (widths, error) ? g_steal_pointer (&widths) : NULL;
}
