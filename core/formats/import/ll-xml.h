/* XML as a stream of elements, without their namespaces. It opens nothing and expands no declared entity. */
#pragma once

#include "core/formats/import/ll-builder.h"

typedef struct _LlXml LlXml;

typedef struct
{
  gboolean (*start) (LlXml *xml, const char *name, gpointer data, GError **error);

  /* @text is the element's own if ll_xml_keep_text asked for it, and else NULL. */
  gboolean (*end) (LlXml *xml, const char *name, const char *text, gpointer data, GError **error);

  /* Optional: each piece of text outside skipped elements, for content that mixes text and elements. */
  void (*text) (const char *text, gsize length, gpointer data);
} LlXmlHandler;

/* Keeps the line of @builder up to date, and puts it before an error. */
gboolean ll_xml_parse (const char *text, const LlXmlHandler *handler, gpointer data, LlBuilder *builder,
                       GError **error);

/* Gives the number of bytes read, 0 at the end, or -1 with an error. */
typedef gssize (*LlXmlReadFunc) (gpointer source, char *buffer, gsize size, GError **error);

/* The same for UTF-8 that is never held whole. Its errors name no line. */
gboolean ll_xml_parse_stream (LlXmlReadFunc read, gpointer source, const LlXmlHandler *handler, gpointer data,
                              GError **error);

/* The name of the outermost element. */
char *ll_xml_root_name (const char *text, GError **error);

/* 1 for the root. */
guint ll_xml_depth (const LlXml *xml);

/* The name of the element round this one; "" for the root. */
const char *ll_xml_parent (const LlXml *xml);

/* These are for `start`. A value, or NULL, lasts until it returns. */
const char *ll_xml_attribute (LlXml *xml, const char *name);
const char *ll_xml_nth_attribute (LlXml *xml, guint index, const char **name);
void ll_xml_keep_text (LlXml *xml);

/* The handler hears no more of this element, not even its end. */
void ll_xml_skip (LlXml *xml);
