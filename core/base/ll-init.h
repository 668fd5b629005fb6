#pragma once

/* Sets up the locale, gettext and the libraries' process-wide state. Call it first in main. */
void ll_init (void);
