"""Runs lightload-submit with a stand-in for sbatch, and then the jobs that it submitted, in an empty environment."""
import os, pathlib, subprocess, tempfile, unittest

SUBMIT = pathlib.Path(os.environ["LL_SOURCE"]) / "data/slurm/lightload-submit"
SBATCH = """#!/bin/sh
echo "$*${SBATCH_ARRAY_INX:+ --array=$SBATCH_ARRAY_INX}" >>../submitted
echo 71
"""
RUN = "example:nsfnet --method published --sweep load=80,90,100 --names".split()


class Submit(unittest.TestCase):
    def setUp(self):
        scratch = tempfile.TemporaryDirectory(suffix=" a $b")
        self.addCleanup(scratch.cleanup)
        self.folder = pathlib.Path(scratch.name)
        (self.folder / "sbatch").write_text(SBATCH)
        (self.folder / "sbatch").chmod(0o755)
        (self.folder / "program").symlink_to(os.path.abspath(os.environ["LL_CLI"]))

    def submit(self, *words, status=0, **variables):
        """The words of each call of sbatch."""
        log = self.folder / "submitted"
        log.write_text("")
        done = subprocess.run([SUBMIT, *words], cwd=self.folder, text=True, capture_output=True, env={
            **os.environ, "PATH": f"{self.folder}:{os.environ['PATH']}", "LIGHTLOAD_CLI": "./program", **variables})
        self.assertEqual(done.returncode, status, done.stderr)
        self.said = done.stderr
        return [line.split() for line in log.read_text().splitlines()]

    def arrays(self, *words, **variables):
        return [[word for word in call if word.startswith(("--ar", "-a"))] for call in self.submit(*words, **variables)]

    def job(self, script, **variables):
        subprocess.run([f"./{script}"], cwd=self.folder / "run", env={"PATH": os.defpath, **variables}, check=True)

    def test_the_throttle_is_for_the_shards_alone(self):
        shards, merge = self.submit("--array=0-39%4", "--time=5", "run", "40", *RUN)
        self.assertEqual(shards, ["--time=5", "--parsable", "--array=0-39%4", "shard.sbatch"])
        self.assertEqual(merge, ["--time=5", "--dependency=afterany:71", "--parsable", "merge.sbatch"])

    def test_only_missing_shards_of_the_array_run_again(self):
        self.submit("run", "8", *RUN)
        (self.folder / "run/part-2.json").write_text("{}")
        for option, array in (("-a0-7%2", "0-1,3-7%2"), ("--array=%3", "0-1,3-7%3"), ("--array=0-6:2,07", "0,4,6-7")):
            self.assertEqual(self.arrays(option, "run"), [[f"--array={array}"], []])
        self.assertEqual(self.arrays("run", SBATCH_ARRAY_INX="5-7"), [["--array=5-7"], []])

    def test_bad_options_submit_and_make_nothing(self):
        for option, cause in (("--array=1-8", "0 to 7"), ("--array=x", "such as"), ("--array=0-7:0", "such as"),
                              ("--array", "one word"), ("--chdir=/", "in FOLDER")):
            self.assertEqual(self.submit(option, "run", "8", *RUN, status=1), [])
            self.assertIn(cause, self.said)
            self.assertFalse((self.folder / "run").exists())

    def test_jobs_need_no_environment(self):
        self.submit("--export=NONE", "run", "2", *RUN)
        for index in "01":
            self.job("shard.sbatch", SLURM_ARRAY_TASK_ID=index)
        self.job("merge.sbatch")
        self.assertEqual((self.folder / "run/merged.csv").read_text(),
                         subprocess.check_output([os.environ["LL_CLI"], "run", *RUN, "--format", "csv"], text=True))


if __name__ == "__main__":
    unittest.main()
