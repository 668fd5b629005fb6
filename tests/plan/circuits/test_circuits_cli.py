"""Runs the command circuits, and others on a study with circuits, as a script would. The program is $LL_CLI."""
import csv, io, json, os, pathlib, subprocess, tempfile, unittest

STUDY = {"format": "lightload-study", "version": 3, "model": "otdm", "otdm": {"wavelengths": 2},
         "network": {"nodes": [{"id": "A", "label": "=Ash, \"Old\""}, {"id": "B", "label": "<Brill>"}, {"id": "C"}],
                     "links": [{"source": "A", "target": "B"}, {"source": "B", "target": "C", "fibres": 2}]},
         "circuits": [{"source": "A", "target": "C", "count": 3, "gbps": 100}, {"source": "B", "target": "C"}]}
WITH_CALLS = {**STUDY, "otdm": {"wavelengths": 8, "load": 3}, "demands": [{"source": "A", "target": "C"}]}


class Circuits(unittest.TestCase):
    def setUp(self):
        scratch = tempfile.TemporaryDirectory()
        self.addCleanup(scratch.cleanup)
        self.folder = pathlib.Path(scratch.name)
        for name, study in ("only", STUDY), ("calls", WITH_CALLS):
            (self.folder / f"{name}.lightload").write_text(json.dumps(study))

    def cli(self, arguments, status=0):
        done = subprocess.run([os.environ["LL_CLI"], *arguments.split()], cwd=self.folder, text=True, capture_output=True)
        self.assertEqual(done.returncode, status, done.stderr)
        return done

    def json(self, arguments):
        return json.loads(self.cli(f"{arguments} --format json").stdout)

    def test_json(self):
        answer = self.json("circuits only.lightload --fewest")
        self.assertEqual([answer[key] for key in ("placed", "unplaced", "wavelengths", "lower_bound", "enough")], [3, 1, 2, 3, 3])
        self.assertEqual([(c["route"], c["wavelength"]) for c in answer["circuits"][:3]],
                         [(["A", "B", "C"], 1), (["A", "B", "C"], 2), ([], None)])
        self.assertEqual(answer["circuits"][2]["stopped_by"], [{"source": "A", "target": "B"}])
        self.assertEqual([(link["used"], link["capacity"]) for link in answer["links"]], [(2, 2), (3, 4)])

    def test_list_keeps_text_as_text(self):
        rows = list(csv.DictReader(io.StringIO(self.cli("circuits only.lightload --format csv").stdout)))
        self.assertEqual(rows[0], {"circuit": "1", "source": "'=Ash, \"Old\"", "target": "C", "gbps": "100",
                                   "route": "'=Ash, \"Old\" – <Brill> – C", "wavelength": "1", "fibre": "1", "problem": ""})
        self.assertEqual(rows[2]["problem"], "'=Ash, \"Old\"–<Brill> is full")
        rows = list(csv.DictReader(io.StringIO(self.cli("circuits only.lightload --format csv --detail").stdout)))
        self.assertEqual([(row["circuit"], row["to"], row["wavelength"], row["fibre"]) for row in rows],
                         [("1", "<Brill>", "1", "1"), ("1", "C", "1", "1"), ("2", "<Brill>", "2", "1"), ("2", "C", "2", "1"),
                          ("3", "", "", ""), ("4", "C", "1", "2")])

    def test_figures_and_refusals(self):
        self.assertIn("3 of 4 circuits fit", self.cli("circuits only.lightload --plot c.svg --map m.png").stdout)
        self.assertIn("<svg", (self.folder / "c.svg").read_text())
        self.assertEqual((self.folder / "m.png").read_bytes()[1:4], b"PNG")
        self.assertIn("no permanent circuits", self.cli("circuits example:nsfnet", 1).stderr)
        self.assertIn("does not place", self.cli("circuits only.lightload --model dir", 1).stderr)
        self.cli("circuits only.lightload --sweep wavelengths=1,2", 2)

    def test_sweep_places_afresh(self):
        rows = self.json("run only.lightload --sweep wavelengths=1,2,3")["rows"]
        self.assertEqual([row["value"] for row in rows if row["metric"] == "circuits_unplaced"], [2, 1, 0])

    def test_saved_answers_keep_what_does_not_fit(self):
        self.cli("failures only.lightload --save saved.lightload")
        self.cli("convert saved.lightload again.lightload")
        self.assertIn('"circuits_unplaced": 4', (self.folder / "again.lightload").read_text())

    def test_shards_match_one_run(self):
        run = "run calls.lightload --method simulation --arrivals 20000 --sweep load=2,3"
        for shard in range(3):
            self.cli(f"{run} --shard {shard}/3 --output {shard}.json")
        self.assertEqual(self.json("merge 0.json 1.json 2.json"), self.json(run))


unittest.main()
