#include "core/formats/import/ll-xml.h"

#include "core/base/ll-limits.h"

#include <libxml/SAX2.h>
#include <libxml/parser.h>
#include <string.h>

/* Past these, libxml2 2.9 takes quadratic time. */
#define MAX_ATTRIBUTES 256
#define MAX_NAMES 20000

#if LIBXML_VERSION >= 21200
typedef const xmlError XmlError;
#else
typedef xmlError XmlError;
#endif

struct _LlXml
{
  const LlXmlHandler *handler;
  gpointer data;
  LlBuilder *builder;
  xmlParserCtxt *parser;
  const char *start, *unread, *end; /* NULL for a stream */
  LlXmlReadFunc read;
  gpointer source;
  guint lines_before; /* what the parser was not given */
  GError *error;
  gboolean stopped;

  /* Where the input has got to: in a tag, after so many quoted values, and within this mark. */
  gboolean in_tag;
  guint tag_values;
  char quote;

  guint depth, skipped_depth, kept_depth; /* the last two are 0 when not in use */
  const char *open[LL_MAX_DEPTH + 1];     /* the parser interns names */
  GHashTable *names;
  GString *kept;
  const xmlChar **attributes; /* five each: name, prefix, namespace, and the value's start and end */
  int n_attributes;
  GPtrArray *values;
};

guint
ll_xml_depth (const LlXml *xml)
{
  return xml->depth;
}

const char *
ll_xml_parent (const LlXml *xml)
{
  return xml->open[xml->depth - 1];
}

/* Unless it is told to expand entities, libxml2 leaves each & of an attribute as &#38;. */
static void
restore_ampersands (char *value)
{
  char *out = strchr (value, '&');

  if (out == NULL)
    return;
  for (const char *in = out; *in != '\0'; in += strncmp (in, "&#38;", 5) == 0 ? 5 : 1)
    *out++ = *in;
  *out = '\0';
}

const char *
ll_xml_nth_attribute (LlXml *xml, guint index, const char **name)
{
  if (index >= (guint) xml->n_attributes)
    return NULL;

  const xmlChar **attribute = xml->attributes + 5 * index;
  char *value = g_strndup ((const char *) attribute[3], attribute[4] - attribute[3]);

  *name = (const char *) attribute[0];
  restore_ampersands (value);
  g_ptr_array_add (xml->values, value);
  return value;
}

const char *
ll_xml_attribute (LlXml *xml, const char *name)
{
  for (int index = 0; index < xml->n_attributes; index++)
    if (g_ascii_strcasecmp ((const char *) xml->attributes[5 * index], name) == 0)
      return ll_xml_nth_attribute (xml, index, &name);
  return NULL;
}

void
ll_xml_keep_text (LlXml *xml)
{
  xml->kept_depth = xml->depth;
  g_string_truncate (xml->kept, 0);
}

void
ll_xml_skip (LlXml *xml)
{
  xml->skipped_depth = xml->depth;
}

static void
note_line (LlXml *xml)
{
  xml->builder->line = xml->lines_before + xmlSAX2GetLineNumber (xml->parser);
}

static void
stop (LlXml *xml)
{
  xml->stopped = TRUE;
  xmlStopParser (xml->parser);
}

static gboolean
check_names (LlXml *xml, const xmlChar *name)
{
  g_hash_table_add (xml->names, (gpointer) name);
  for (int index = 0; index < xml->n_attributes; index++)
    g_hash_table_add (xml->names, (gpointer) xml->attributes[5 * index]);
  return g_hash_table_size (xml->names) <= MAX_NAMES
         || ll_fail (&xml->error, LL_ERROR_TOO_LARGE,
                     _ ("The XML has more kinds of element and attribute than the limit of %d."), MAX_NAMES);
}

static void
on_start (void *data, const xmlChar *name, const xmlChar *prefix, const xmlChar *uri, int n_namespaces,
          const xmlChar **namespaces, int n_attributes, int n_defaulted, const xmlChar **attributes)
{
  LlXml *xml = data;

  if (xml->stopped)
    return;
  note_line (xml);
  if (xml->depth == LL_MAX_DEPTH)
    {
      ll_fail (&xml->error, LL_ERROR_TOO_LARGE, _ ("The nesting is deeper than the limit of %d levels."),
               LL_MAX_DEPTH);
      stop (xml);
      return;
    }
  xml->open[++xml->depth] = (const char *) name;
  xml->attributes = attributes;
  xml->n_attributes = n_attributes;
  if (!check_names (xml, name)
      || (xml->skipped_depth == 0 && !xml->handler->start (xml, (const char *) name, xml->data, &xml->error)))
    stop (xml);
  xml->n_attributes = 0;
  g_ptr_array_set_size (xml->values, 0);
}

static void
on_end (void *data, const xmlChar *name, const xmlChar *prefix, const xmlChar *uri)
{
  LlXml *xml = data;
  gboolean kept = xml->kept_depth == xml->depth;

  if (xml->stopped)
    return;
  if (xml->skipped_depth == 0 && xml->handler->end != NULL
      && !xml->handler->end (xml, (const char *) name, kept ? xml->kept->str : NULL, xml->data, &xml->error))
    stop (xml);
  if (kept)
    xml->kept_depth = 0;
  if (xml->skipped_depth == xml->depth)
    xml->skipped_depth = 0;
  xml->depth--;
}

static void
on_text (void *data, const xmlChar *text, int length)
{
  LlXml *xml = data;

  if (xml->kept_depth == xml->depth && xml->depth > 0)
    g_string_append_len (xml->kept, (const char *) text, length);
  if (xml->handler->text != NULL && xml->skipped_depth == 0 && !xml->stopped)
    xml->handler->text ((const char *) text, length, xml->data);
}

static void
refuse_declaration (LlXml *xml, const xmlChar *name)
{
  if (xml->stopped)
    return;
  note_line (xml);
  ll_bad_input (&xml->error,
                _ ("The DOCTYPE declares “%s”. For safety, entities and default attributes are not expanded: "
                   "write their text in place."),
                ll_excerpt ((const char *) name).text);
  stop (xml);
}

static void
on_entity_declared (void *data, const xmlChar *name, int type, const xmlChar *public_id,
                    const xmlChar *system_id, xmlChar *content)
{
  refuse_declaration (data, name);
}

static void
on_attribute_declared (void *data, const xmlChar *element, const xmlChar *name, int type, int presence,
                       const xmlChar *default_value, xmlEnumeration *choices)
{
  xmlFreeEnumeration (choices);
  if (default_value != NULL)
    refuse_declaration (data, name);
}

static gboolean
ends_inside_element (const LlXml *xml)
{
  if (xml->depth == 0 || xml->start == NULL || xml->unread < xml->end)
    return FALSE;

  const char *last_tag = xml->end;

  while (last_tag > xml->start && *--last_tag != '<')
    ;
  return strstr (last_tag, xml->open[1]) == NULL || last_tag[1] != '/' || strchr (last_tag, '>') == NULL;
}

/* The parser must not be stopped from here. Once `stopped` is set, it gets no more input. */
static void
on_problem (void *data, XmlError *problem)
{
  LlXml *xml = data;

  /* Newer versions of libxml2 only warn of an entity that an unread DTD might define, and drop its text. */
  gboolean is_error = problem->level >= XML_ERR_ERROR || problem->code == XML_WAR_UNDECLARED_ENTITY;

  if (xml->stopped || !is_error || problem->domain == XML_FROM_NAMESPACE)
    return;

  g_autofree char *reason = g_utf8_make_valid (problem->message != NULL ? problem->message : "", -1);

  g_strdelimit (g_strchomp (reason), "\n", ' ');
  xml->stopped = TRUE;
  xml->builder->line = xml->lines_before + problem->line;
  if (ends_inside_element (xml))
    ll_bad_input (&xml->error, _ ("The file is cut short: it ends before </%s> (%s)."), xml->open[1], reason);
  else
    ll_bad_input (&xml->error, _ ("The XML is not well formed (%s)."), reason);
}

/* The parser compares a tag's attributes with each other before we hear of them. */
static gboolean
check_attribute_counts (LlXml *xml, const char *input, gsize size)
{
  for (const char *end = input + size; input < end; input++)
    if (*input == '\0')
      return ll_bad_input (&xml->error, _ ("The XML is not well formed (%s)."), "NUL");
    else if (*input == '<')
      {
        xml->in_tag = TRUE;
        xml->tag_values = 0;
        xml->quote = '\0';
      }
    else if (xml->quote != '\0')
      xml->quote = *input == xml->quote ? '\0' : xml->quote;
    else if (*input == '>' || *input == '!')
      xml->in_tag = FALSE;
    else if (xml->in_tag && (*input == '"' || *input == '\''))
      {
        xml->quote = *input;
        if (++xml->tag_values > MAX_ATTRIBUTES)
          return ll_fail (&xml->error, LL_ERROR_TOO_LARGE,
                          _ ("An XML element has more attributes than the limit of %d."), MAX_ATTRIBUTES);
      }
  return TRUE;
}

static gssize
read_text (gpointer source, char *buffer, gsize size, GError **error)
{
  LlXml *xml = source;

  if (g_cancellable_set_error_if_cancelled (xml->builder->cancellable, error))
    return -1;
  size = MIN (size, (gsize) (xml->end - xml->unread));
  memcpy (buffer, xml->unread, size);
  xml->unread += size;
  return size;
}

static int
on_read (void *data, char *buffer, int size)
{
  LlXml *xml = data;
  gssize count = xml->stopped ? -1 : xml->read (xml->source, buffer, size, &xml->error);

  xml->stopped = count < 0 || !check_attribute_counts (xml, buffer, count);
  return xml->stopped ? 0 : count;
}

/* The text is UTF-8 by now, whatever its declaration says. */
static void
skip_declaration (LlXml *xml)
{
  const char *start = xml->unread + strspn (xml->unread, " \t\n");
  const char *close =
      strncmp (start, "<?xml", 5) == 0 && g_ascii_isspace (start[5]) ? strstr (start, "?>") : NULL;

  for (; close != NULL && xml->unread < close + 2; xml->unread++)
    xml->lines_before += *xml->unread == '\n';
}

static gboolean
parse (LlXml *xml, GError **error)
{
  /* With no handler for entities or the external subset, the parser has no way to load either. */
  xmlSAXHandler events = { .initialized = XML_SAX2_MAGIC,
                           .startElementNs = on_start,
                           .endElementNs = on_end,
                           .characters = on_text,
                           .ignorableWhitespace = on_text,
                           .cdataBlock = on_text,
                           .entityDecl = on_entity_declared,
                           .attributeDecl = on_attribute_declared,
                           .serror = on_problem };
  g_autoptr (GHashTable) names = g_hash_table_new (NULL, NULL);
  g_autoptr (GString) kept = g_string_new (NULL);
  g_autoptr (GPtrArray) values = g_ptr_array_new_with_free_func (g_free);

  xml->open[0] = "";
  xml->names = names;
  xml->kept = kept;
  xml->values = values;
  xml->parser = xmlCreateIOParserCtxt (&events, xml, on_read, NULL, xml, XML_CHAR_ENCODING_NONE);
  if (xml->parser == NULL)
    return ll_fail (error, LL_ERROR_TOO_LARGE, _ ("There is not enough memory to read the XML."));
  xmlCtxtUseOptions (xml->parser, XML_PARSE_NONET | XML_PARSE_HUGE | XML_PARSE_IGNORE_ENC);
  xmlParseDocument (xml->parser);
  /* The parser makes a document of its own to hold a declared entity. */
  xmlFreeDoc (xml->parser->myDoc);
  xmlFreeParserCtxt (xml->parser);
  if (xml->error == NULL)
    return TRUE;
  g_propagate_error (error, xml->error);
  return FALSE;
}

gboolean
ll_xml_parse (const char *text, const LlXmlHandler *handler, gpointer data, LlBuilder *builder,
              GError **error)
{
  LlXml xml = { .handler = handler,
                .data = data,
                .builder = builder,
                .start = text,
                .unread = text,
                .end = text + strlen (text),
                .read = read_text,
                .source = &xml };

  skip_declaration (&xml);
  return parse (&xml, error) || ll_fail_at_line (error, builder->line);
}

gboolean
ll_xml_parse_stream (LlXmlReadFunc read, gpointer source, const LlXmlHandler *handler, gpointer data,
                     GError **error)
{
  g_autoptr (LlBuilder) unused = ll_builder_new (NULL, NULL);
  LlXml xml = { .handler = handler, .data = data, .builder = unused, .read = read, .source = source };

  return parse (&xml, error);
}

static gboolean
take_root_name (LlXml *xml, const char *name, gpointer data, GError **error)
{
  *(char **) data = g_strdup (name);
  return FALSE;
}

char *
ll_xml_root_name (const char *text, GError **error)
{
  static const LlXmlHandler handler = { take_root_name };
  g_autoptr (LlBuilder) unused = ll_builder_new (NULL, NULL);
  char *name = NULL;

  if (ll_xml_parse (text, &handler, &name, unused, error) && name == NULL)
    ll_bad_input (error, _ ("The XML has no elements."));
  return name;
}
