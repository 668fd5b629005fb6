#include "ui/window/ll-about.h"

#include "core/study/ll-model.h"
#include "ui/compat/ll-compat.h"

void
ll_about_present (GtkWindow *parent)
{
  g_autofree const char **papers = g_new0 (const char *, ll_model_count () + 1);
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

  for (guint i = 0; i < ll_model_count (); i++)
    papers[i] = ll_model_nth (i)->paper;
  ll_show_about (parent, _ ("Blocking in optical networks, by analysis and by simulation."), credits);
}
