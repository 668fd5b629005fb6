#include "core/base/ll-json-writer.h"

#include "core/base/ll-json.h"
#include "core/base/ll-number.h"

#include <math.h>

static void
new_line (LlJsonWriter *writer)
{
  g_string_append_c (writer->out, '\n');
  for (guint i = 0; i < writer->depth; i++)
    g_string_append (writer->out, "  ");
}

static void
start_element (LlJsonWriter *writer, const char *name)
{
  if (writer->depth > 0)
    {
      gboolean spread = writer->levels[writer->depth - 1].spread;

      if (!writer->levels[writer->depth - 1].empty)
        g_string_append (writer->out, spread ? "," : ", ");
      writer->levels[writer->depth - 1].empty = FALSE;
      if (spread)
        new_line (writer);
    }
  if (name != NULL)
    {
      ll_json_append_string (writer->out, name);
      g_string_append (writer->out, ": ");
    }
}

void
ll_json_open (LlJsonWriter *writer, const char *name, char bracket, gboolean spread)
{
  g_assert (writer->depth < LL_JSON_WRITER_DEPTH);

  start_element (writer, name);
  g_string_append_c (writer->out, bracket);
  writer->levels[writer->depth].closer = bracket == '{' ? '}' : ']';
  writer->levels[writer->depth].spread = spread;
  writer->levels[writer->depth++].empty = TRUE;
}

void
ll_json_close (LlJsonWriter *writer)
{
  g_assert (writer->depth > 0);

  writer->depth--;
  if (writer->levels[writer->depth].spread && !writer->levels[writer->depth].empty)
    new_line (writer);
  g_string_append_c (writer->out, writer->levels[writer->depth].closer);
  if (writer->depth == 0)
    g_string_append_c (writer->out, '\n');
}

LlJsonMark
ll_json_mark (const LlJsonWriter *writer)
{
  g_assert (writer->depth > 0);

  return (LlJsonMark){ writer->out->len, writer->levels[writer->depth - 1].empty };
}

void
ll_json_close_or_drop (LlJsonWriter *writer, LlJsonMark mark)
{
  g_assert (writer->depth > 1);

  if (!writer->levels[writer->depth - 1].empty)
    {
      ll_json_close (writer);
      return;
    }
  writer->depth--;
  writer->levels[writer->depth - 1].empty = mark.was_empty;
  g_string_truncate (writer->out, mark.length);
}

void
ll_json_write_raw (LlJsonWriter *writer, const char *name, const char *json)
{
  if (json == NULL)
    return;
  start_element (writer, name);
  g_string_append (writer->out, json);
}

void
ll_json_write_text (LlJsonWriter *writer, const char *name, const char *text)
{
  if (text == NULL)
    return;
  start_element (writer, name);
  ll_json_append_string (writer->out, text);
}

void
ll_json_write_texts (LlJsonWriter *writer, const char *name, char *const *texts)
{
  if (texts[0] == NULL)
    return;
  ll_json_open (writer, name, '[', FALSE);
  for (; *texts != NULL; texts++)
    ll_json_write_text (writer, NULL, *texts);
  ll_json_close (writer);
}

void
ll_json_write_number (LlJsonWriter *writer, const char *name, double number)
{
  if (isfinite (number))
    ll_json_write_raw (writer, name, ll_number (number).text);
}
