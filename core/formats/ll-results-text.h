/* The result table as text, and any other rows in the same shape. */
#pragma once

#include "core/base/ll-json-writer.h"
#include "core/run/ll-results.h"
#include "core/study/ll-item.h"

/* Without @detail, only the item `all`. Stale entries are left out. */
char *ll_results_to_json (const LlResults *results, gboolean detail);
char *ll_results_to_csv (const LlResults *results, gboolean detail);
char *ll_results_to_table (const LlResults *results, gboolean detail);

/* A row's method and `at`. */
typedef struct
{
  const LlMethod *method;
  const GArray *settings;    /* of LlSetting, for the source's sweeps */
  const char *const *labels; /* a text for each of the source's label_names */
  LlMeans by;
} LlRowPlace;

typedef void (*LlRowFunc) (const LlRowPlace *place, const LlRow *row, gpointer data);

typedef struct
{
  void (*for_each) (gconstpointer rows, LlRowFunc func, gpointer data);
  gconstpointer rows;
  const GPtrArray *sweeps;
  const char *const *label_names; /* of what `at` holds behind the swept keys */
  guint n_labels;
  gboolean simulated;        /* some rows have an interval */
  gboolean with_means;       /* some rows are of `auto` */
  const LlNetwork *named_by; /* each row also has its item's `name`, by this network's labels; or NULL */
  const LlStudy *study;      /* names the model's own items too; or NULL */
} LlRowSource;

/* A row's `name`, which is the same in every language. @items are those of @network. */
char *ll_item_by_labels (const LlItems *items, const LlNetwork *network, const char *item);

/* The rows that the functions at the top give. It borrows @results. */
LlRowSource ll_results_as_rows (const LlResults *results, gboolean detail);

/* Gives every row a name. It borrows @study. */
void ll_rows_name_by (LlRowSource *source, const LlStudy *study);

void ll_rows_write_json (LlJsonWriter *writer, const char *name, const LlRowSource *source);
char *ll_rows_to_json (const LlRowSource *source);
char *ll_rows_to_csv (const LlRowSource *source);
char *ll_rows_to_table (const LlRowSource *source);

/* The members "method" and "at" of the object at hand. */
void ll_row_place_write_json (LlJsonWriter *writer, const LlRowSource *source, const LlRowPlace *place);
