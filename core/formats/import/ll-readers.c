#include "core/formats/import/ll-readers.h"

gboolean
ll_refuse_format (GError **error, const char *what)
{
  return ll_bad_input (
      error,
      _ ("%s Lightload opens its own studies, GraphML, GML, SNDlib, Net2Plan and GNPy networks, "
         "and CSV lists of links."),
      what);
}

void
ll_note_capacities_unread (LlBuilder *builder)
{
  if (builder->edges->len > 0)
    ll_notices_add (
        builder->notices, NULL,
        _ ("The links' capacities were not read: the model's parameters set the capacity of a fibre."));
}
