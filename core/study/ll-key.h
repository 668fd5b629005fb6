/* How a model describes one parameter. Checks, --set, --help, the side panel and the study file follow from
 * it. Mark labels, units and help with N_(); they are translated where they are shown. */
#pragma once

#include "core/base/ll-error.h"
#include "core/base/ll-json.h"

#include <math.h>

typedef struct _LlStudy LlStudy;
typedef struct _LlContext LlContext;
typedef struct _LlKey LlKey;

typedef enum
{
  LL_KEY_NUMBER,
  LL_KEY_CHOICE,
  LL_KEY_VECTOR,  /* a list of numbers */
  LL_KEY_MATRIX,  /* a list of lists of numbers */
  LL_KEY_RECORDS, /* a list of objects with the given fields */
  LL_KEY_OBJECT,  /* one object with the given fields */

  /* Only as fields of records: */
  LL_KEY_NAME,      /* what the user calls the record */
  LL_KEY_ID,        /* text that no other record of the list has */
  LL_KEY_NODE_PATH, /* two or more node ids, along links */
  LL_KEY_ID_PATHS,  /* a list of lists of the ids of another key's records */
} LlKeyKind;

/* What a key means to code that serves every model. */
typedef enum
{
  LL_KEY_NO_ROLE,
  LL_KEY_WAVELENGTHS,   /* on each fibre of the network; on a flexible grid, its slots */
  LL_KEY_TIMESLOTS,     /* in each wavelength */
  LL_KEY_ROUTING,       /* its choices are ll_routing_measures */
  LL_KEY_CALLS,         /* its choices are ll_routing_calls */
  LL_KEY_CONVERTERS,    /* how many are placed, beyond those that are marked */
  LL_KEY_RESERVE,       /* trunk reservation, the cure for a congested state */
  LL_KEY_FIXED_TRAFFIC, /* a table of traffic that the load does not scale */
  LL_KEY_PATHS,         /* how many of the best a call may try */
} LlKeyRole;

typedef struct
{
  const char *name, *label;
} LlChoice;

/* Lists of keys and of choices end with an entry whose name is NULL. */
struct _LlKey
{
  const char *name, *label;
  const char *unit; /* NULL for a count or a ratio */
  const char *help; /* a sentence or two */
  LlKeyKind kind;
  LlKeyRole role;
  gboolean shared;     /* it means the same in every model that shares a key of this name */
  guint since_version; /* of the study format, if it is 3 or later */

  /* A number, or each number of a vector or matrix. */
  double minimum, maximum;
  gboolean above_minimum; /* the minimum itself is not allowed */
  gboolean whole;
  const char *maximum_key; /* of a vector or a field: it counts things, up to this key's value */
  gboolean is_scale;       /* no method reads it: it gives derived quantities their units */
  double step;             /* of a spin button; 0 means 1 */
  double default_value;    /* a choice's position; NAN leaves a number unset */
  const char *unset;       /* what a missing value means, such as "From the length" */

  const LlChoice *choices;

  /* A vector's or a matrix's size: the names of number keys. */
  const char *rows_key, *columns_key;
  gboolean allows_number; /* one number may stand for every entry, and can be swept */

  const LlKey *fields;
  guint min_records, max_records; /* max_records 0 means no limit */
  gboolean required;              /* a field that every record must have */
  const char *refers_to;          /* LL_KEY_ID_PATHS: the key whose records it names */
  const char *record_label;       /* one record, such as "Lightpath" */

  const char *replaces;      /* the keys, with commas between, that have no effect while this one is set */
  const char *needs_several; /* a count key: this one has no effect while that is 1 */
  gboolean replaces_demands; /* the study's demands have no effect while it is set */

  /* May be NULL. A translated sentence if the key has no effect for some other reason, and else NULL. */
  const char *(*explain_idle) (const LlStudy *study);

  /* For a table: the value in force while it is unset, as JSON text, which is where editing starts. It runs
   * on a worker thread. */
  char *(*suggest) (LlContext *context, GError **error);

  /* For records with a node path: adds the record for @nodes, a GArray of guint clicked on the canvas. */
  gboolean (*add_path) (LlStudy *study, const GArray *nodes, GError **error);
};

/* Both give NULL if there is none. */
const LlKey *ll_keys_find (const LlKey *keys, const char *name);
const LlKey *ll_keys_find_role (const LlKey *keys, LlKeyRole role);

guint ll_keys_count (const LlKey *keys);

/* As ll_keys_find, with an error that lists the keys and offers the nearest. */
const LlKey *ll_keys_require (const LlKey *keys, const char *name, GError **error);

gboolean ll_key_can_sweep (const LlKey *key);

/* What one number or choice may be, such as "a whole number from 1 to 1024". */
char *ll_key_describe_range (const LlKey *key);

/* The translated label with its unit, such as "Load (Erlangs)". */
char *ll_key_title (const LlKey *key);

/* Checks the shape and the limits of @value by itself. What depends on other keys or on the network (a
 * table's size, a path's links) is checked when the model is prepared. */
gboolean ll_key_check (const LlKey *key, JsonNode *value, GError **error);

/* Checks one number of the key. */
gboolean ll_key_check_number (const LlKey *key, double number, GError **error);

/* Reads and checks one number, or one choice's name as its position. */
gboolean ll_key_parse_number (const LlKey *key, const char *text, double *value, GError **error);

/* A checked number or choice as a double, the default for NULL, and NAN for a table. */
double ll_key_to_number (const LlKey *key, JsonNode *value);
