/* What in a file is to be read: one document in a format of its own, or else tables. */
#pragma once

#include "core/open/ll-open.h"

typedef struct
{
  char *document;
  GPtrArray *tables; /* of LlSheet */
  LlTableChoices choices;
  gboolean is_packed; /* in an archive */
  gboolean has_named_sheet;
} LlSource;

void ll_source_clear (LlSource *source);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (LlSource, ll_source_clear)

/* One of these starts an empty source. */
gboolean ll_source_decode (LlSource *source, GBytes *bytes, const char *name, const LlOpenOptions *options,
                           LlNotices *notices, GCancellable *cancellable, GError **error);
void ll_source_share (LlSource *source, const GPtrArray *tables, const LlOpenOptions *options);

/* Adds the tables of the options' second file, if they have one. An error starts with its name. */
gboolean ll_source_add_positions (LlSource *source, const LlOpenOptions *options, LlNotices *notices,
                                  GCancellable *cancellable, GError **error);
