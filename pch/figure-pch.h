#include <json-glib/json-glib.h>
#include <math.h>
#include <pango/pangocairo.h>
