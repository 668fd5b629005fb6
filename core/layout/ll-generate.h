/* Networks of a regular shape, drawn, with two-way links of one fibre. */
#pragma once

#include "core/study/ll-network.h"

#define LL_MAX_GENERATED_NODES 10000
#define LL_MAX_MESH_DEGREE 8

typedef enum
{
  LL_SHAPE_LINE,
  LL_SHAPE_RING,
  LL_SHAPE_STAR, /* the first node is the hub */
  LL_SHAPE_GRID,
  LL_SHAPE_MESH, /* random and connected, with short links, and no dead end if the degree allows */
} LlShape;

typedef struct
{
  LlShape shape;
  guint n_nodes;       /* not for a grid */
  guint rows, columns; /* of a grid */
  double degree;       /* of a mesh: the mean number of links at a node, from 2 */
  guint64 seed;        /* of a mesh */
  double length_km;    /* of each link, or their mean in a mesh; 0 states none */
} LlRecipe;

/* Gives the size of the network, or says what is wrong with @recipe. */
gboolean ll_recipe_check (const LlRecipe *recipe, guint *n_nodes, guint *n_links, GError **error);

LlNetwork *ll_generate (const LlRecipe *recipe, GError **error);
