#include "ui/window/ll-about.h"

#include "ui/ll-compat.h"

#include <glib/gi18n-lib.h>

static const char *const papers[] = {
  "B. Zhou, P. He and G. von Bochmann, “Blocking Analysis for Time-Space Switched All-Optical Networks”",
  "O. Alparslan, S. Arakawa and M. Murata, “Analysis of Path Switching Performance Metrics for Optical "
  "Hybrid Switching Networks”",
  "N. Washington and H. Perros, “Performance Analysis of Traffic-Groomed Optical Networks Employing "
  "Alternate Routing Techniques”",
  "Puttasubbappa and Perros, “An Approximate Queueing Model for Limited-Range Wavelength Conversion in an "
  "OBS Switch”",
  "M. W. McKinnon, G. N. Rouskas and H. G. Perros, “Queueing-Based Analysis of Broadcast Optical Networks”",
  NULL,
};

void
ll_about_present (GtkWindow *parent)
{
  const char *const land[] = {
    _ ("Made with Natural Earth, which is in the public domain, by way of Michael Bostock’s world-atlas "
       "(ISC licence)."),
    NULL,
  };
  const char *const translation[] = {
    _ ("The German translation was made by a language model, and no native speaker has checked it."),
    NULL,
  };
  const LlCredit credits[] = {
    { _ ("The Papers That the Models Follow"), papers },
    { _ ("Land Outline"), land },
    { _ ("Translation"), translation },
    { NULL },
  };

  ll_show_about (parent, _ ("Blocking in optical networks, by analysis and by simulation."), credits);
}
