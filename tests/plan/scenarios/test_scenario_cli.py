"""Runs lightload-cli scenario as a script would. The program's path is in $LL_CLI."""
import csv, io, json, os, pathlib, shlex, subprocess, tempfile, unittest
import xml.etree.ElementTree as xml

PAIR = """<graphml><graph edgedefault="undirected"><node id="A"/><node id="B"/>
<edge source="A" target="B"/></graph></graphml>"""
NAMES = ["<b>&", "=1+1", "%s %n", "שלום", "😀", 'a,"b"']


def erlang_b(load, servers):
    blocking = 1
    for n in range(1, servers + 1):
        blocking = load * blocking / (n + load * blocking)
    return blocking


class Scenarios(unittest.TestCase):
    def setUp(self):
        scratch = tempfile.TemporaryDirectory()
        self.addCleanup(scratch.cleanup)
        self.folder = pathlib.Path(scratch.name)
        self.file = self.folder / "s.lightload"
        (self.folder / "pair.graphml").write_text(PAIR)
        self.cli("convert pair.graphml s.lightload --set wavelengths=2 --set timeslots=1 --sweep load=4,8"
                 " --method published")

    def cli(self, arguments, *more, status=0):
        done = subprocess.run([os.environ["LL_CLI"], *shlex.split(arguments), *more], cwd=self.folder,
                              encoding="utf-8", capture_output=True)
        self.assertEqual(done.returncode, status, done.stderr)
        return done

    def study(self):
        return json.loads(self.file.read_bytes())

    def listed(self):
        return json.loads(self.cli("scenario list s.lightload --format json").stdout)["scenarios"]

    def test_keep_changes_neither_the_design_nor_the_rows_of_run(self):
        before, rows = self.study(), self.cli("run s.lightload --format json --detail").stdout
        self.assertIn("Baseline", self.cli("scenario keep s.lightload").stderr)
        self.assertIn("Wavelengths 4", self.cli("scenario keep s.lightload --set wavelengths=4").stderr)
        after = self.study()
        del after["scenarios"]
        self.assertEqual(after, {**before, "version": 2})
        self.assertEqual(self.cli("run s.lightload --format json --detail --plot a.svg").stdout, rows)
        self.cli("scenario remove s.lightload Baseline 'Wavelengths 4'")
        self.assertEqual(self.study(), before)

    def test_a_first_variant_is_no_baseline(self):
        self.assertIn("Wavelengths 4", self.cli("scenario keep s.lightload --set wavelengths=4").stderr)

    def test_keep_leaves_saved_results(self):
        self.cli("scenario keep s.lightload A --method simulation --arrivals 1000")
        self.cli("scenario restore s.lightload A --discard")
        saved = self.study()["saved_results"]
        self.cli("scenario keep s.lightload B --set wavelengths=5")
        self.assertEqual(self.study()["saved_results"], saved)
        self.assertEqual(len(saved["entries"]), 2)

    def test_compare(self):
        self.cli("scenario keep s.lightload Four --set wavelengths=4")
        before = self.file.read_bytes()
        answer = json.loads(self.cli("scenario compare s.lightload --set wavelengths=3 --format json").stdout)
        table = list(csv.DictReader(io.StringIO(
            self.cli("scenario compare s.lightload --set wavelengths=3 --format csv").stdout)))
        self.assertEqual(answer["differences"], [{"key": "wavelengths", "label": "Wavelengths", "values": ["4", "3"]}])
        self.assertEqual([(row["scenario"], row["at"]["load"]) for row in answer["rows"]],
                         [("Four", 4), (None, 4), ("Four", 8), (None, 8)])
        self.assertAlmostEqual(answer["rows"][3]["ratio"], erlang_b(4, 3) / erlang_b(4, 4), 6)
        self.assertEqual([float(line["value"]) for line in table], [row["value"] for row in answer["rows"]])
        self.assertRegex(self.cli("scenario compare s.lightload").stdout, r"As published +4 +0.0952 +0.400 +4.20\n")
        self.assertEqual(self.cli("scenario compare s.lightload --differences --format csv").stdout,
                         "What differs,Four,Current design\nWavelengths,4,2\n")
        self.assertEqual(self.file.read_bytes(), before)

    def test_names_stay_text(self):
        for index, name in enumerate(NAMES):
            self.cli(f"scenario keep s.lightload --set wavelengths={index + 3}", name)
        self.assertEqual([scenario["name"] for scenario in self.listed()], NAMES)
        text = self.cli("scenario compare s.lightload --no-current --format csv --plot a.svg").stdout
        self.assertEqual([line["scenario"] for line in csv.DictReader(io.StringIO(text))][:len(NAMES)],
                         [name.replace("=", "'=") for name in NAMES])
        xml.parse(self.folder / "a.svg")
        self.assertIn("%s %n", self.cli("scenario remove s.lightload %d", status=1).stderr)

    def test_edits(self):
        self.cli("scenario keep s.lightload A --set wavelengths=4")
        self.assertIn("--replace", self.cli("scenario keep s.lightload A", status=1).stderr)
        self.cli("scenario keep s.lightload A --replace --set wavelengths=5")
        self.cli("scenario rename s.lightload A B")
        self.cli("scenario hide s.lightload B")
        self.assertEqual([(each["name"], each["shown"]) for each in self.listed()], [("B", False)])
        self.assertIn("hidden", self.cli("scenario compare s.lightload", status=1).stderr)
        self.cli("scenario compare s.lightload B --plot a.png")
        self.assertIn("--discard", self.cli("scenario restore s.lightload B", status=1).stderr)
        self.cli("scenario keep s.lightload")
        self.cli("scenario restore s.lightload B")
        self.assertEqual(self.study()["otdm"]["wavelengths"], 5)

    def test_stale_values_are_withheld_until_solved(self):
        self.cli("scenario keep s.lightload A --set wavelengths=4")
        study = self.study()
        study["scenarios"][0]["design"]["otdm"]["wavelengths"] = 5
        self.file.write_text(json.dumps(study))
        self.assertEqual(self.listed()[0]["stale"], 2)
        done = self.cli("scenario compare s.lightload --no-current --format json")
        self.assertEqual(json.loads(done.stdout)["rows"], [])
        self.assertIn("out of date", done.stderr)
        self.cli("scenario solve s.lightload")
        rows = json.loads(self.cli("scenario compare s.lightload --no-current --format json").stdout)["rows"]
        self.assertAlmostEqual(rows[0]["value"], erlang_b(2, 5), 8)

    def test_refusals_lose_nothing(self):
        self.cli("scenario keep s.lightload A")
        before = self.file.read_bytes()
        for arguments, status in [("", 2), ("kep", 2), ("remove s.lightload", 2), ("rename s.lightload A", 2),
                                  ("keep", 2), ("keep s.lightload ''", 1), ("remove s.lightload A B", 1),
                                  ("keep s.lightload B --set wavelengths=0", 1), ("keep pair.graphml", 1),
                                  ("keep example:nsfnet", 1), ("compare s.lightload B", 1),
                                  ("keep s.lightload B --plot a.txt", 2)]:
            self.cli("scenario " + arguments, status=status)
        self.assertEqual(self.file.read_bytes(), before)
        self.assertEqual((self.folder / "pair.graphml").read_text(), PAIR)


if __name__ == "__main__":
    unittest.main()
