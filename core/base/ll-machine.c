#include "core/base/ll-machine.h"

#include "core/base/ll-limits.h"

#include <math.h>
#include <sched.h>
#include <sys/resource.h>
#include <unistd.h>

#define MAX_KERNEL_CPUS 8192

/* The pieces of a file between @separators; none if it cannot be read. */
static GStrv
read_pieces (const char *folder, const char *name, const char *separators)
{
  g_autofree char *path = g_build_filename (folder, name, NULL);
  g_autofree char *text = NULL;

  return g_strsplit_set (g_file_get_contents (path, &text, NULL, NULL) ? text : "", separators, -1);
}

/* A file's word at @position. No limit is written as "max" or -1, or by having no file. */
static double
read_limit (const char *folder, const char *name, guint position)
{
  g_auto (GStrv) words = read_pieces (folder, name, " \n");
  guint64 limit;

  if (position < g_strv_length (words)
      && g_ascii_string_to_unsigned (words[position], 10, 1, G_MAXUINT64, &limit, NULL))
    return (double) limit;
  return INFINITY;
}

static void
heed_quota (LlGroupLimits *limits, double quota, double period)
{
  if (isfinite (period))
    limits->cpus = MIN (limits->cpus, quota / period);
}

/* The two versions name their files differently, so both can be looked for. */
static void
heed_folder (LlGroupLimits *limits, const char *folder)
{
  /* Past memory.high a job is not killed, but slowed to a crawl. */
  static const char *const memory_files[] = { "memory.max", "memory.high", "memory.limit_in_bytes" };

  for (guint i = 0; i < G_N_ELEMENTS (memory_files); i++)
    limits->bytes = fmin (limits->bytes, read_limit (folder, memory_files[i], 0));
  heed_quota (limits, read_limit (folder, "cpu.max", 0), read_limit (folder, "cpu.max", 1));
  heed_quota (limits, read_limit (folder, "cpu.cfs_quota_us", 0),
              read_limit (folder, "cpu.cfs_period_us", 0));
}

/* A mount may show only the groups below @top, as in a container. */
static void
heed_mount (LlGroupLimits *limits, const char *mount, const char *top, const char *group)
{
  gsize n_hidden = g_str_equal (top, "/") ? 0 : strlen (top);

  if (strncmp (group, top, n_hidden) != 0 || (group[n_hidden] != '/' && group[n_hidden] != '\0')
      || g_str_has_prefix (group, "/.."))
    return;

  g_autofree char *below = g_strdup (group + n_hidden);

  for (char *end = below + strlen (below); end != NULL; end = strrchr (below, '/'))
    {
      *end = '\0';

      g_autofree char *folder = g_build_filename (mount, below, NULL);

      heed_folder (limits, folder);
    }
}

static gboolean
lists (const char *list, const char *word)
{
  g_auto (GStrv) words = g_strsplit (list, ",", -1);

  return g_strv_contains ((const char *const *) words, word);
}

/* @kind is a mount's type, source and options. A group of version 2 names no controllers. */
static gboolean
mounts_controllers (char **kind, const char *controllers)
{
  if (controllers[0] == '\0')
    return g_str_equal (kind[0], "cgroup2");
  return g_str_equal (kind[0], "cgroup")
         && ((lists (controllers, "memory") && lists (kind[2], "memory"))
             || (lists (controllers, "cpu") && lists (kind[2], "cpu")));
}

/* A line of mountinfo is "ID PARENT DEVICE TOP MOUNT ... - TYPE SOURCE OPTIONS", with octal escapes. */
static void
heed_group (LlGroupLimits *limits, const char *root, char **mounts, const char *controllers,
            const char *group)
{
  for (char **line = mounts; *line != NULL; line++)
    {
      const char *dash = strstr (*line, " - cgroup");

      if (dash == NULL)
        continue;

      g_auto (GStrv) fields = g_strsplit (*line, " ", 6), kind = g_strsplit (dash + 3, " ", 3);

      if (g_strv_length (fields) < 6 || g_strv_length (kind) < 3 || !mounts_controllers (kind, controllers))
        continue;

      g_autofree char *top = g_strcompress (fields[3]), *place = g_strcompress (fields[4]);
      g_autofree char *mount = g_build_filename (root, place, NULL);

      heed_mount (limits, mount, top, group);
    }
}

LlGroupLimits
ll_machine_read_group_limits (const char *root)
{
  g_auto (GStrv) groups = read_pieces (root, "proc/self/cgroup", "\n");
  g_auto (GStrv) mounts = read_pieces (root, "proc/self/mountinfo", "\n");
  LlGroupLimits limits = { INFINITY, INFINITY };

  for (char **line = groups; *line != NULL; line++)
    {
      g_auto (GStrv) fields = g_strsplit (*line, ":", 3); /* ID:CONTROLLERS:GROUP */

      if (g_strv_length (fields) == 3)
        heed_group (&limits, root, mounts, fields[1], fields[2]);
    }
  return limits;
}

/* Read once, since solvers ask often. */
static const LlGroupLimits *
own_group_limits (void)
{
  static LlGroupLimits limits;
  static gsize is_read;

  if (g_once_init_enter (&is_read))
    {
      limits = ll_machine_read_group_limits ("/");
      g_once_init_leave (&is_read, 1);
    }
  return &limits;
}

/* GLib's own count ignores the affinity mask before 2.80. */
guint
ll_machine_count_cpus (void)
{
  cpu_set_t mask[MAX_KERNEL_CPUS / CPU_SETSIZE];
  double count = sched_getaffinity (0, sizeof mask, mask) == 0 ? (guint) CPU_COUNT_S (sizeof mask, mask)
                                                               : g_get_num_processors ();

  count = MIN (count, ceil (own_group_limits ()->cpus));
  return (guint) CLAMP (count, 1, LL_MAX_THREADS);
}

/* Libraries and stacks count against these limits too. @position is that of the pages in use, in statm. */
static double
allow_by_rlimit (int resource, guint position)
{
  struct rlimit limit;

  if (getrlimit (resource, &limit) != 0 || limit.rlim_cur == RLIM_INFINITY)
    return INFINITY;

  double used = read_limit ("/proc/self", "statm", position) * (double) sysconf (_SC_PAGESIZE);

  return CLAMP ((double) limit.rlim_cur - (isfinite (used) ? used : 0), 0, (double) limit.rlim_cur / 2);
}

double
ll_machine_allow_memory (LlMemoryBound *bound)
{
  const double allowed[] = {
    [LL_MEMORY_PHYSICAL] = (double) sysconf (_SC_PHYS_PAGES) * (double) sysconf (_SC_PAGESIZE) / 2,
    [LL_MEMORY_GROUP] = own_group_limits ()->bytes / 2,
    [LL_MEMORY_PROCESS] = fmin (allow_by_rlimit (RLIMIT_AS, 0), allow_by_rlimit (RLIMIT_DATA, 5)),
  };

  *bound = LL_MEMORY_PHYSICAL;
  for (guint i = 0; i < G_N_ELEMENTS (allowed); i++)
    if (allowed[i] < allowed[*bound])
      *bound = i;
  return allowed[*bound];
}
