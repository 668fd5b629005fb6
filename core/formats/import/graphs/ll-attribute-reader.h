/* Reads attributes whose names come with each value, and tells the user of those that it passed over. */
#pragma once

#include "core/base/ll-json-view.h"
#include "core/formats/import/ll-attributes.h"

typedef struct _LlAttributeReader LlAttributeReader;

/* On a map, a line's number of fibres is its cable's strands, lit or not, so only pairs are read. */
LlAttributeReader *ll_attribute_reader_new (LlBuilder *builder, gboolean is_map);
void ll_attribute_reader_free (LlAttributeReader *reader);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (LlAttributeReader, ll_attribute_reader_free)

/* @text is NULL for a value that is neither text nor a number. */
gboolean ll_attribute_reader_set_on_node (LlAttributeReader *reader, LlRawNode *node, const char *name,
                                          const char *text, GError **error);
gboolean ll_attribute_reader_set_on_edge (LlAttributeReader *reader, LlRawEdge *edge, const char *name,
                                          const char *text, GError **error);

/* Adds the notices. */
void ll_attribute_reader_report (const LlAttributeReader *reader);

/* 0 if @name is that of a link's first end, as "source" is; 1 for its second; else -1. */
int ll_link_end_named (const char *name);
