/* Networks and survey settings for the mesh models. */
#pragma once

#include "tests/support/ll-test.h"

/* A study of @model on the network of a bundled example, with traffic between all pairs. */
LlStudy *ll_mesh_example_study (const char *model, const char *example);

void ll_mesh_set (LlStudy *study, const char *key, double value);

/* By turns a ring, a line, NSFNET, EON and a sparse mesh. A third of them have uneven traffic. */
LlStudy *ll_mesh_draw_network (const char *model, GRand *random, guint index);

/* The same, with 8 to 96 wavelengths. */
LlStudy *ll_mesh_draw_setting (const char *model, GRand *random, guint index);

/* The same on trees, by turns with and without a hub of 3 to 6 links. */
LlStudy *ll_mesh_draw_tree_setting (const char *model, GRand *random, guint index);

/* As ll_mesh_draw_setting, for `otdm`. An eighth have several timeslots, and an eighth mixed fibre counts. */
LlStudy *ll_mesh_draw_otdm_setting (GRand *random, guint index);

void ll_mesh_extend_title (LlStudy *study, const char *format, ...) G_GNUC_PRINTF (2, 3);
