/* The limits of control groups, on made-up trees of files, and those that the process sets itself. */
#include "core/base/ll-machine.h"
#include "tests/support/ll-test.h"

#include <glib/gstdio.h>
#include <sched.h>
#include <sys/resource.h>

#define UNIFIED "29 23 0:26 / /sys/fs/cgroup rw,nosuid shared:4 - cgroup2 cgroup2 rw,nsdelegate\n"

typedef struct
{
  const char *name, *groups, *mounts;
  const char *files[13]; /* paths below sys/fs/cgroup, each with its text */
  LlGroupLimits expected;
} Tree;

static const Tree trees[] = {
  { "no-groups", "", "", { NULL }, { INFINITY, INFINITY } },
  { "version-2-unlimited",
    "0::/user\n",
    UNIFIED,
    { "user/memory.max", "max\n", "user/cpu.max", "max 100000\n" },
    { INFINITY, INFINITY } },
  { "version-2-limit-above",
    "0::/slurm/job_7/step_0\n",
    UNIFIED,
    { "slurm/job_7/step_0/memory.max", "max\n", "slurm/job_7/memory.max", "4000000000\n", "slurm/memory.max",
      "9000000000\n", "slurm/job_8/memory.max", "1000\n", "slurm/cpu.max", "250000 100000\n" },
    { 4e9, 2.5 } },
  { "version-2-container",
    "0::/\n",
    UNIFIED,
    { "memory.max", "8000000000\n", "memory.high", "6000000000\n", "cpu.max", "50000 100000\n" },
    { 6e9, 0.5 } },
  { "version-1",
    "5:cpuset:/other\n4:memory:/slurm/job:7\n3:cpu,cpuacct:/batch\n1:name=systemd:/other\n0::/\n",
    "36 32 0:33 / /sys/fs/cgroup/my\\040memory rw - cgroup cgroup rw,memory\n"
    "37 32 0:34 / /sys/fs/cgroup/cpu,cpuacct rw shared:9 - cgroup cgroup rw,cpu,cpuacct\n",
    { "my memory/memory.limit_in_bytes", "9223372036854771712\n",
      "my memory/slurm/job:7/memory.limit_in_bytes", "2000000000\n", "my memory/batch/memory.limit_in_bytes",
      "1000\n", "cpu,cpuacct/cpu.cfs_quota_us", "-1\n", "cpu,cpuacct/batch/cpu.cfs_quota_us", "300000\n",
      "cpu,cpuacct/batch/cpu.cfs_period_us", "100000\n" },
    { 2e9, 3 } },
  { "version-1-container",
    "4:memory:/docker/abc\n",
    "36 32 0:33 /docker/abc /sys/fs/cgroup/memory ro - cgroup cgroup rw,memory\n"
    "38 32 0:33 /docker/ab /sys/fs/cgroup/other ro - cgroup cgroup rw,memory\n",
    { "memory/memory.limit_in_bytes", "500000000\n", "other/memory.limit_in_bytes", "1000\n" },
    { 5e8, INFINITY } },
  { "nonsense",
    "0::/a\nwhat\n::\n",
    UNIFIED " - cgroup2\n1 2 - cgroup x\n",
    { "a/memory.max", "plenty\n", "a/cpu.max", "5000\n", "memory.max", "", "cpu.max", "0 0\n" },
    { INFINITY, INFINITY } },
};

static void
put_file (const char *folder, const char *name, const char *text)
{
  g_autofree char *path = g_build_filename (ll_test_folder (), folder, name, NULL);
  g_autofree char *parent = g_path_get_dirname (path);

  g_assert_cmpint (g_mkdir_with_parents (parent, 0700), ==, 0);
  g_assert_true (g_file_set_contents_full (path, text, -1, G_FILE_SET_CONTENTS_NONE, 0600, NULL));
}

static void
test_tree (gconstpointer data)
{
  const Tree *tree = data;

  put_file ("proc/self", "cgroup", tree->groups);
  put_file ("proc/self", "mountinfo", tree->mounts);
  for (const char *const *file = tree->files; *file != NULL; file += 2)
    put_file ("sys/fs/cgroup", file[0], file[1]);

  LlGroupLimits limits = ll_machine_read_group_limits (ll_test_folder ());

  g_assert_cmpfloat (limits.bytes, ==, tree->expected.bytes);
  g_assert_cmpfloat (limits.cpus, ==, tree->expected.cpus);
}

static void
test_affinity (void)
{
  cpu_set_t before, one;

  g_assert_cmpint (sched_getaffinity (0, sizeof before, &before), ==, 0);
  CPU_ZERO (&one);
  CPU_SET (sched_getcpu (), &one);
  g_assert_cmpint (sched_setaffinity (0, sizeof one, &one), ==, 0);
  g_assert_cmpuint (ll_machine_count_cpus (), ==, 1);
  g_assert_cmpint (sched_setaffinity (0, sizeof before, &before), ==, 0);
}

static void
test_address_space (void)
{
  g_autoptr (GError) error = NULL;
  struct rlimit before;
  LlMemoryBound bound;

#if defined(__SANITIZE_ADDRESS__) || defined(__SANITIZE_THREAD__)
  g_test_skip ("A sanitizer maps terabytes.");
  return;
#endif
  g_assert_true (ll_check_memory (200e6, NULL));
  g_assert_cmpint (getrlimit (RLIMIT_AS, &before), ==, 0);
  g_assert_cmpint (setrlimit (RLIMIT_AS, &(struct rlimit){ 380000000, before.rlim_max }), ==, 0);
  g_assert_cmpfloat (ll_machine_allow_memory (&bound), ==, 190e6);
  g_assert_cmpint (bound, ==, LL_MEMORY_PROCESS);
  g_assert_false (ll_check_memory (200e6, &error));
  g_assert_cmpint (setrlimit (RLIMIT_AS, &before), ==, 0);
  g_assert_error (error, LL_ERROR, LL_ERROR_TOO_LARGE);
  ll_assert_contains (error->message, "0.19 GB, at most half of what ulimit grants");
}

int
main (int argc, char **argv)
{
  ll_test_init (&argc, &argv);
  for (guint i = 0; i < G_N_ELEMENTS (trees); i++)
    {
      g_autofree char *path = g_strconcat ("/machine/groups/", trees[i].name, NULL);

      g_test_add_data_func (path, &trees[i], test_tree);
    }
  g_test_add_func ("/machine/affinity", test_affinity);
  g_test_add_func ("/machine/address-space", test_address_space);
  return g_test_run ();
}
