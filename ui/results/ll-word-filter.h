/* A search that finds the texts which hold all of its words, in any order and letter case. */
#pragma once

#include <glib.h>

/* NULL if @search, which may be NULL, has no words. */
GStrv ll_word_filter_new (const char *search);

gboolean ll_word_filter_matches (GStrv words, const char *text);
