"""Runs lightload-cli plan as a script would. The program's path is in $LL_CLI. Expected values are Erlang B's."""
import csv, io, json, os, pathlib, subprocess, tempfile, unittest

CLI = os.environ["LL_CLI"]
LINK = {"format": "lightload-study", "version": 1, "model": "otdm", "otdm": {"load": 10, "wavelengths": 10},
        "network": {"nodes": [{"id": "A"}, {"id": "B"}], "links": [{"source": "A", "target": "B"}]},
        "demands": [{"source": "A", "target": "B"}],
        "setups": {"otdm": {"sweeps": ["wavelengths=12,24"], "methods": ["published"]}}}
FIND = "plan link.lightload --find wavelengths --target 0.01"


class Plan(unittest.TestCase):
    def setUp(self):
        scratch = tempfile.TemporaryDirectory()
        self.addCleanup(scratch.cleanup)
        self.folder = pathlib.Path(scratch.name)
        (self.folder / "link.lightload").write_text(json.dumps(LINK))

    def cli(self, arguments, status=0):
        done = subprocess.run([CLI, *arguments.split()], cwd=self.folder, text=True, capture_output=True)
        self.assertEqual(done.returncode, status, done.stderr)
        return done

    def answer(self, arguments):
        return json.loads(self.cli(arguments).stdout)

    def test_answer_is_at_the_own_values_by_the_best_analysis(self):
        done = self.cli(FIND)
        self.assertTrue(done.stdout.startswith('{"key": "wavelengths", "value": 18, "blocking": 0.00714'))
        self.assertEqual(json.loads(done.stdout)["method"], "refined")
        self.assertIn("sweeps are left out", done.stderr)
        self.assertIn("18 is the least", self.cli(f"{FIND} --format table").stdout)

    def test_run_reproduces_the_most_load(self):
        for method in "refined", "simulation":
            found = self.answer(f"plan link.lightload --find load --target 0.01 --method {method}")
            rows = self.answer(f"run link.lightload --no-sweep --set load={found['value']} --method {method} --format json")
            self.assertEqual(rows["rows"][0]["value"], found["blocking"])
            self.assertTrue(4.35 < found["value"] <= 4.4612)

    def test_each_format_tells_of_a_simpler_design(self):
        arguments = f"{FIND} --set assignment=first-fit --method refined"
        self.assertEqual([json.loads(line)["unmodelled"] for line in self.cli(arguments).stdout.splitlines()], [True])
        self.assertEqual(next(csv.DictReader(io.StringIO(self.cli(f"{arguments} --format csv").stdout)))["unmodelled"], "true")

    def test_a_design_that_the_analysis_would_simplify_goes_to_auto(self):
        arguments = f"{FIND} --set assignment=first-fit"
        found = self.answer(arguments)
        self.assertEqual([found["method"], found["value"], "unmodelled" in found], ["auto", 18, False])
        self.assertEqual(next(csv.DictReader(io.StringIO(self.cli(f"{arguments} --format csv").stdout)))["by"], found["by"])

    def test_the_target_is_the_studys_unless_given(self):
        (self.folder / "link.lightload").write_text(json.dumps({**LINK, "version": 3, "target": 0.01}))
        self.assertEqual([self.answer(f"plan link.lightload --find wavelengths {option}")["value"]
                          for option in ("", "--target 0.1%")], [18, 21])

    def test_unmet_target_is_an_answer(self):
        done = self.cli(f"{FIND} --max 12")
        self.assertEqual([json.loads(done.stdout)[name] for name in ("met", "value")], [False, 12])
        self.assertIn("no value meets", done.stderr)

    def test_sweeps_and_methods_get_an_answer_each(self):
        arguments = f"{FIND} --sweep load=10,100 --method refined,published"
        answers = self.answer(arguments)["answers"]
        table = list(csv.DictReader(io.StringIO(self.cli(f"{arguments} --format csv").stdout)))
        expected = [(10, "refined", 18), (10, "published", 18), (100, "refined", 117), (100, "published", 117)]
        self.assertEqual([(one["at"]["load"], one["method"], one["value"]) for one in answers], expected)
        self.assertEqual([(int(row["load"]), row["method"], int(row["value"])) for row in table], expected)

    def test_confirm_save_apply_and_figures(self):
        found = self.answer(f"{FIND} --worst --confirm --detail --save a.lightload --plot a.svg --map map.png")
        self.assertEqual(found["confirmation"]["verdict"], "confirmed")
        self.assertEqual(found["worst_item"], "route:A>B")
        self.assertIn(17, [trial["value"] for trial in found["trials"]])
        self.assertIn("<svg", (self.folder / "a.svg").read_text())
        self.assertTrue((self.folder / "map.png").exists())
        self.assertIn("sweep wavelengths=12,24", self.cli(f"{FIND} --save b.lightload --apply").stderr)
        kept, applied = (json.loads((self.folder / f"{name}.lightload").read_text()) for name in "ab")
        self.assertEqual([kept["otdm"]["wavelengths"], applied["otdm"]["wavelengths"]], [10, 18])
        self.assertEqual(kept["setups"]["otdm"]["dimension"]["found"]["value"], 18)
        self.assertEqual(applied["setups"]["otdm"]["sweeps"], ["wavelengths=12,24"])

    def test_mistakes(self):
        for arguments, status, said in [
                ("plan link.lightload --target 0.1", 2, "--find"),
                ("plan link.lightload --find load --target 1", 2, "target is 1"),
                ("plan link.lightload --find load --target 0", 2, "target is 0"),
                ("plan link.lightload --find assignment --target 0.1", 1, "Allowed: wavelengths, timeslots"),
                (f"{FIND} --min 2.5", 2, "--min"), (f"{FIND} --min 9 --max 8", 2, "above --max"),
                (f"{FIND} --sweep wavelengths=1,2", 2, "both found and swept"),
                (f"{FIND} --sweep load=1,2 --plot a.pdf", 2, "one answer"),
                (f"{FIND} --apply", 2, "--save"), (f"{FIND} --save a.txt", 2, ".lightload"),
                ("plan --model obs --find converters --target 0.1 --min 17", 1, "at most 16")]:
            with self.subTest(arguments):
                done = self.cli(arguments, status)
                self.assertIn(said, done.stderr)
                self.assertEqual(done.stdout, "")


if __name__ == "__main__":
    unittest.main()
