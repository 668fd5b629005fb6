/* An elastic optical network: routing, modulation and spectrum assignment. Its problem is an
 * LlSpectrumSystem. */
#pragma once

#include "core/mesh/spectrum/ll-spectrum-system.h"

extern const LlModel ll_flexgrid_model;

/* ll-flexgrid-tables.c: the keys `preset`, `classes` and `formats`. */
extern const LlChoice ll_flexgrid_presets[];
extern const LlKey ll_flexgrid_class_fields[], ll_flexgrid_format_fields[];
char *ll_flexgrid_suggest_classes (LlContext *context, GError **error);
char *ll_flexgrid_suggest_formats (LlContext *context, GError **error);

/* The mean bit rate of a call. */
double ll_flexgrid_get_call_gbps (const LlStudy *study);

/* By their rates, such as 400G; or by their numbers, where two have one rate. */
GStrv ll_flexgrid_name_classes (const LlStudy *study);

/* ll-flexgrid-formats.c: a line for each class, or row of classes that fare alike, with its format and slots
 * on each stretch of the route through @nodes. @placed has the nodes that get a regenerator. NULL if a table
 * is bad. */
char *ll_flexgrid_describe_formats (const LlStudy *study, const GArray *nodes, const GArray *placed);

/* ll-flexgrid-notes.c: what every method says of the design, and what each analysis leaves out. If demands
 * are out of reach, the first attaches {"converters", "count", "out_of_reach": [{"class", "route"}]} with
 * some of them. */
void ll_flexgrid_note_design (const LlSpectrumSystem *system, LlContext *context);
void ll_flexgrid_note_refined (gconstpointer problem, LlNotices *notices);
void ll_flexgrid_note_kaufman_roberts (gconstpointer problem, LlNotices *notices);

/* ll-flexgrid-analysis.c. With circuits alone, both give the exact share of those that do not fit. */
gboolean ll_flexgrid_has_no_calls (gconstpointer problem);
gboolean ll_flexgrid_solve_refined (gconstpointer problem, LlContext *context, GError **error);
gboolean ll_flexgrid_solve_kaufman_roberts (gconstpointer problem, LlContext *context, GError **error);
double ll_flexgrid_estimate_seconds (gconstpointer problem, guint n_threads);
