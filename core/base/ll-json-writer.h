/* Writes JSON for people and for diffs: a container is either spread, an element to a line, or kept on one
 * line. */
#pragma once

#include <glib.h>

#define LL_JSON_WRITER_DEPTH 16

typedef struct
{
  GString *out;
  guint depth;
  struct
  {
    char closer;
    gboolean spread, empty;
  } levels[LL_JSON_WRITER_DEPTH];
} LlJsonWriter;

/* In each of these @name is a member's, or NULL in a list and at the top. @bracket is { or [. */
void ll_json_open (LlJsonWriter *writer, const char *name, char bracket, gboolean spread);
void ll_json_close (LlJsonWriter *writer);

/* Closes the container, or takes it back with its name if nothing was written in it. The mark is from just
 * before it was opened. */
typedef struct
{
  gsize length;
  gboolean was_empty;
} LlJsonMark;
LlJsonMark ll_json_mark (const LlJsonWriter *writer);
void ll_json_close_or_drop (LlJsonWriter *writer, LlJsonMark mark);

/* These write nothing for NULL, NAN or an empty list. @json is copied as it is. */
void ll_json_write_text (LlJsonWriter *writer, const char *name, const char *text);
void ll_json_write_texts (LlJsonWriter *writer, const char *name, char *const *texts);
void ll_json_write_number (LlJsonWriter *writer, const char *name, double number);
void ll_json_write_raw (LlJsonWriter *writer, const char *name, const char *json);
