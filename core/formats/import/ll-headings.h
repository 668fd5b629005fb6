/* What the headings of a table of links or of nodes mean, in the languages that such tables come in. */
#pragma once

#include "core/formats/import/ll-words.h"

typedef enum
{
  LL_END_NONE,
  LL_END_SOURCE,
  LL_END_TARGET,
} LlEnd;

/* @plain is set for a word that no node is likely to be called. */
LlEnd ll_end_named (const char *heading, gboolean *plain);

/* Finds the columns of the two ends among @headings. @plain is set if no link could have such ends. */
typedef struct
{
  guint source, target;
  gboolean plain;
  gboolean by_likeness; /* two like headings, such as "Site code (A)" and "Site code (B)" */
} LlEndColumns;

gboolean ll_find_end_columns (const GPtrArray *headings, LlEndColumns *ends);

typedef enum
{
  LL_UNIT_UNSTATED,
  LL_UNIT_KM,
  LL_UNIT_METRES,
  LL_UNIT_MILES,
  LL_UNIT_FEET,
  LL_UNIT_CENTIMETRES,
  LL_UNIT_INCHES,
} LlLengthUnit;

LlLengthUnit ll_length_unit_named (const char *text);
double ll_length_in_km (double length, LlLengthUnit unit);

/* A copy of @text without the unit after its number. If there is one, it replaces @unit. */
char *ll_length_without_unit (const char *text, LlLengthUnit *unit);

typedef enum
{
  LL_NOT_LENGTH,   /* a capacity, a delay, a number */
  LL_MAYBE_LENGTH, /* a weight, or a word that we do not know */
  LL_SOME_LENGTH,  /* with a unit, among other words: "OTDR length (km)" */
  LL_PLAIN_LENGTH,
} LlLengthHeading;

LlLengthHeading ll_length_heading (const char *heading, LlLengthUnit *unit);
gboolean ll_heading_is_unit (const char *heading);

typedef enum
{
  LL_NODE_OTHER,
  LL_NODE_ID,
  LL_NODE_PLACE, /* "City": a name, unless another column is */
  LL_NODE_NAME,
  LL_NODE_LATITUDE,
  LL_NODE_LONGITUDE,
  LL_NODE_X,
  LL_NODE_Y,
  LL_NODE_TYPE,
} LlNodeHeading;

LlNodeHeading ll_node_heading (const char *heading);

/* What the name of a sheet, a section or a file says that it holds. */
typedef enum
{
  LL_TOPIC_NONE,
  LL_TOPIC_LINKS,
  LL_TOPIC_NODES,
  LL_TOPIC_OTHER, /* traffic or equipment, which may have two ends too */
} LlTopic;

LlTopic ll_topic_of_word (const char *word);
LlTopic ll_topic_of_name (const char *name);
