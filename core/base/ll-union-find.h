#pragma once

#include <glib.h>

/* The root of @member's set, in a forest where a root is its own parent. It shortens the paths that it walks.
 */
static inline guint
ll_find_root (guint *parents, guint member)
{
  while (parents[member] != member)
    {
      parents[member] = parents[parents[member]];
      member = parents[member];
    }
  return member;
}
