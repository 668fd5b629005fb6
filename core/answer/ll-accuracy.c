#include "core/answer/ll-accuracy.h"

#include <math.h>

double
ll_accuracy_percent (double error)
{
  double scale = error < 0.01 ? 10 : 1;

  return ceil (error * 100 * scale - 1e-9) / scale;
}
