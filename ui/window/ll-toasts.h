#pragma once

#include "ui/state/ll-document.h"

#include <adwaita.h>

/* Shows the document's messages, and tells of nodes and links that an edit removes. A message that comes with
 * an edit offers Undo, until the study changes again. */
void ll_toasts_follow (AdwToastOverlay *toasts, LlDocument *document);
