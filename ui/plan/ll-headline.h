/* The large figure with which a planning page leads. */
#pragma once

#include <gtk/gtk.h>

#define LL_TYPE_HEADLINE (ll_headline_get_type ())
G_DECLARE_FINAL_TYPE (LlHeadline, ll_headline, LL, HEADLINE, GtkBox)

/* @remark may be NULL. An answer that is not @current is faint. */
void ll_headline_show (LlHeadline *self, const char *figure, const char *subject, const char *remark,
                       gboolean current);
void ll_headline_hide (LlHeadline *self);
