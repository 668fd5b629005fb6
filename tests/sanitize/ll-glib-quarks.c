/* Past 2048 quarks GLib drops its first table without freeing it, so that readers need no lock. That leak's
 * stack ends in g_malloc, which leaves nothing narrow to suppress. Instead, a copy of GLib's variables as
 * they are before main keeps in reach what it has allocated by then, none of which is ours. */
#include <glib.h>
#include <link.h>
#include <string.h>

static gpointer volatile first_variables;

static int
copy_if_glib (struct dl_phdr_info *library, size_t size, void *data)
{
  if (strstr (library->dlpi_name, "libglib-2.0") == NULL)
    return 0;
  for (const ElfW (Phdr) *part = library->dlpi_phdr; part < library->dlpi_phdr + library->dlpi_phnum; part++)
    if (part->p_type == PT_LOAD && (part->p_flags & PF_W) != 0)
      first_variables = g_memdup2 ((gconstpointer) (library->dlpi_addr + part->p_vaddr), part->p_memsz);
  return 1;
}

__attribute__ ((constructor)) static void
keep_first_tables (void)
{
  dl_iterate_phdr (copy_if_glib, NULL);
}
