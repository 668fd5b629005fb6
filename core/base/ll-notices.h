#pragma once

#include <glib.h>

typedef enum
{
  LL_NOTICE_WARNING,
  LL_NOTICE_INFO,       /* it casts no doubt on a number */
  LL_NOTICE_UNMODELLED, /* the method leaves out a feature of the study, so its numbers are another design's
                         */
  LL_NOTICE_TWO_STATES, /* the design has a calm and a congested stable state, and the interval covers both */
  LL_NOTICE_UNPLACED,   /* some circuits do not fit, so the design meets no target */
} LlNoticeKind;

/* Something that the user should know about a file or a result, short of an error. */
typedef struct
{
  char *key; /* the parameter that it concerns, or NULL */
  char *text;
  LlNoticeKind kind;
} LlNotice;

/* Of LlNotice, each text once. Free with g_ptr_array_unref. */
typedef GPtrArray LlNotices;
G_DEFINE_AUTOPTR_CLEANUP_FUNC (LlNotices, g_ptr_array_unref)

LlNotices *ll_notices_new (void);

/* @notices may be NULL, to discard the notice. The first adds a warning. */
void ll_notices_add (LlNotices *notices, const char *key, const char *format, ...) G_GNUC_PRINTF (3, 4);
void ll_notices_add_kind (LlNotices *notices, LlNoticeKind kind, const char *key, const char *format, ...)
    G_GNUC_PRINTF (4, 5);
void ll_notices_add_all (LlNotices *notices, const LlNotices *more);

/* The first of that kind, or NULL. */
const LlNotice *ll_notices_find_kind (const LlNotices *notices, LlNoticeKind kind);

char *ll_notices_join (const LlNotices *notices, const char *separator);
