#pragma once

#include <glib.h>

/* Something that the user should know about a file or a result, short of an error. */
typedef struct
{
  char *key; /* the parameter that it concerns, or NULL */
  char *text;
} LlNotice;

/* Of LlNotice, each text once. Free with g_ptr_array_unref. */
typedef GPtrArray LlNotices;
G_DEFINE_AUTOPTR_CLEANUP_FUNC (LlNotices, g_ptr_array_unref)

LlNotices *ll_notices_new (void);

/* @notices may be NULL, to discard the notice. */
void ll_notices_add (LlNotices *notices, const char *key, const char *format, ...) G_GNUC_PRINTF (3, 4);
void ll_notices_add_all (LlNotices *notices, const LlNotices *more);

char *ll_notices_join (const LlNotices *notices, const char *separator);
