#include "core/base/ll-init.h"
#include "ui/window/ll-application.h"

int
main (int argc, char **argv)
{
  ll_init ();

  g_autoptr (LlApplication) application = ll_application_new ();

  return g_application_run (G_APPLICATION (application), argc, argv);
}
