"""Traffic in archives and in other programs' layouts, through lightload-cli, whose path is in $LL_CLI."""
import json, os, pathlib, subprocess, tempfile, unittest, zipfile

LINKS = "from,to,km\n2,10,40\n1,2,30\n"


class TrafficFiles(unittest.TestCase):
    def setUp(self):
        scratch = tempfile.TemporaryDirectory()
        self.addCleanup(scratch.cleanup)
        self.folder = pathlib.Path(scratch.name)
        (self.folder / "links.csv").write_text(LINKS)

    def read(self, content, *options):
        """The weights by pair, or the error. A dictionary is the sheets of an archive."""
        if isinstance(content, dict):
            with zipfile.ZipFile(self.folder / "traffic", "w") as archive:
                for name, text in content.items():
                    archive.writestr(name, text)
        else:
            (self.folder / "traffic").write_text(content)
        out = self.folder / "out.lightload"
        out.unlink(missing_ok=True)
        done = subprocess.run([os.environ["LL_CLI"], "convert", "links.csv", out, "--traffic", "traffic", *options],
                              cwd=self.folder, encoding="utf-8", capture_output=True)
        if done.returncode:
            return done.stderr
        return {(demand["source"], demand["target"]): demand["weight"] for demand in json.loads(out.read_text())["demands"]}

    def test_a_matrix_follows_the_nodes_numbers(self):
        self.assertEqual(self.read("0,0,7\n0,0,0\n0,0,0\n"), {("1", "10"): 7})
        self.assertEqual(self.read("0 0 7 0 0 0 0 0 0\n0 1 1 1 0 1 1 1 0\n"), {("1", "10"): 7})

    def test_other_programs(self):
        self.assertEqual(self.read("DEMANDS 1\nlabel src dest bw\nd0 1 2 700\n"), {("1", "2"): 700})
        self.assertEqual(self.read("?SNDlib native format; type: network; version: 1.0\nNODES (\n 1 ( 0 0 )\n 10 ( 1 1 )\n)\n"
                                   "LINKS (\n)\nDEMANDS (\n d ( 10 1 ) 1 5.0 UNLIMITED\n)\n"), {("10", "1"): 5})

    def test_links_are_not_taken_for_traffic(self):
        self.assertEqual(self.read({"links.csv": LINKS, "demands.csv": "from,to,Gb/s\n1,2,800\n"}), {("1", "2"): 800})
        self.assertIn("“9”", self.read({"links.csv": LINKS, "demands.csv": "from,to,Gb/s\n1,9,800\n"}))

    def test_several_likely_sheets(self):
        sheets = {"day.csv": "from,to,erlangs\n1,2,8\n", "night.csv": "from,to,erlangs\n1,2,3\n"}
        self.assertIn("--traffic-sheet", self.read(sheets))
        self.assertEqual(self.read(sheets, "--traffic-sheet", "night.csv"), {("1", "2"): 3})


if __name__ == "__main__":
    unittest.main()
