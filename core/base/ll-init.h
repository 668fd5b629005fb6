#pragma once

/* Sets up the locale, gettext and the libraries' process-wide state. Call it first in main. */
void ll_init (void);

/* A new path, @relative to the running program's folder. */
char *ll_path_from_program (const char *relative);
