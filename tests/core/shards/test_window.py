"""Opens a cluster's results in the real program, under with-display."""
import os, subprocess, unittest

from desktop import Program, find, find_toast, focus_window, wait_for, xdotool

RUN = "run example:nsfnet --method published,simulation --arrivals 400000".split()


class Window(Program):
    def setUp(self):
        super().setUp()
        self.parts = [self.folder / f"part-{index}.json" for index in range(3)]
        for index, part in enumerate(self.parts):
            self.cli(*RUN, "--shard", f"{index}/3", "--output", part)

    def cli(self, *arguments):
        subprocess.run([os.environ["LL_CLI"], *arguments], check=True, capture_output=True)

    def assert_shows_simulation(self):
        wait_for(lambda: "Simulation" in find("Results chart").description, "the simulation on the chart")
        self.assertNotRegex(find("Results chart").description, "provisional|out of date")

    def photograph(self, name):
        if "LL_SCREENSHOTS" in os.environ:
            subprocess.run(["import", "-window", "root", f"{os.environ['LL_SCREENSHOTS']}/{name}.png"], check=True)

    def test_merged_study(self):
        self.cli("merge", *self.parts, "--output", self.folder / "merged.lightload")
        self.start(self.folder / "merged.lightload")
        self.assert_shows_simulation()
        focus_window(" – Lightload")
        xdotool("key", "ctrl+r")
        find("Run finished")
        self.assert_shows_simulation()
        self.photograph("merged-study")

    def test_one_part(self):
        self.start(self.parts[1])
        find_toast("The results of 3 parts were merged")
        self.assert_shows_simulation()
        self.photograph("merged-parts")

    def test_missing_part(self):
        self.parts[2].unlink()
        self.start(self.parts[1])
        self.assertIn("--array=2", find("part-1.json is one part").name)
        self.photograph("missing-part")


unittest.main()
