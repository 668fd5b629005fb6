#pragma once

#include <gio/gio.h>

/* The application's settings, whether it is installed or runs from the build folder. */
GSettings *ll_settings_new (void);
