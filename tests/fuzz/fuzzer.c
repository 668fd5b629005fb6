/* libFuzzer's way in. LL_FUZZ_TARGET names the target. */
#include "core/base/ll-init.h"
#include "tests/fuzz/ll-fuzz.h"

#include <stdint.h>
#include <stdlib.h>

int LLVMFuzzerInitialize (int *argc, char ***argv);
int LLVMFuzzerTestOneInput (const uint8_t *data, size_t size);

static const LlFuzzTarget *target = ll_fuzz_targets;

int
LLVMFuzzerInitialize (int *argc, char ***argv)
{
  ll_init ();
  g_log_set_always_fatal (G_LOG_LEVEL_WARNING | G_LOG_LEVEL_CRITICAL);
  while (target->name != NULL && g_strcmp0 (target->name, g_getenv ("LL_FUZZ_TARGET")) != 0)
    target++;
  if (target->name == NULL)
    {
      g_printerr ("Set LL_FUZZ_TARGET to the name of a folder in tests/fuzz/inputs.\n");
      exit (2);
    }
  return 0;
}

int
LLVMFuzzerTestOneInput (const uint8_t *data, size_t size)
{
  g_autoptr (GBytes) input = g_bytes_new_static (data, size);

  target->read (input);
  return 0;
}
