/* The bits of HTML that GML strings and yEd labels use. */
#pragma once

#include <glib.h>

/* Replaces numbered and common named entities in place. Any other & stays as it is. */
void ll_html_decode_entities (char *text);

/* Without tags, and with entities decoded. */
char *ll_html_to_text (const char *html);
