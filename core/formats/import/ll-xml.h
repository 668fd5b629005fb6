/* XML as a stream of elements, without their namespaces. It opens nothing and expands no declared entity. */
#pragma once

#include "core/formats/import/ll-builder.h"

typedef struct _LlXml LlXml;

typedef struct
{
  gboolean (*start) (LlXml *xml, const char *name, gpointer data, GError **error);

  /* @text is the element's own if ll_xml_keep_text asked for it, and else NULL. */
  gboolean (*end) (LlXml *xml, const char *name, const char *text, gpointer data, GError **error);
} LlXmlHandler;

/* Keeps the line of @builder up to date, and puts it before an error. */
gboolean ll_xml_parse (const char *text, const LlXmlHandler *handler, gpointer data, LlBuilder *builder,
                       GError **error);

/* The name of the outermost element. */
char *ll_xml_root_name (const char *text, GError **error);

/* 1 for the root. */
guint ll_xml_depth (const LlXml *xml);

/* The name of the element round this one; "" for the root. */
const char *ll_xml_parent (const LlXml *xml);

/* These are for `start`. A value, or NULL, lasts until it returns. */
const char *ll_xml_attribute (LlXml *xml, const char *name);
void ll_xml_keep_text (LlXml *xml);

/* The handler hears no more of this element, not even its end. */
void ll_xml_skip (LlXml *xml);
