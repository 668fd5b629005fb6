"""Runs the command forecast as a script would. The program's path is in $LL_CLI."""
import csv, io, json, os, pathlib, subprocess, tempfile, unittest

# By Erlang B, 40 channels reach 0.1% at 24.4 Erlangs, 80 at 57.8 and 120 at 93.0.
STUDY = {"format": "lightload-study", "version": 3, "model": "otdm", "otdm": {"wavelengths": 40, "load": 20},
         "network": {"nodes": [{"id": "A", "label": "=1+1"}, {"id": "B"}],
                     "links": [{"source": "A", "target": "B", "length_km": 100}]},
         "demands": [{"source": "A", "target": "B"}], "prices": {"currency": "@EUR", "fibre": 20000, "fibre_per_km": 500}}


class Forecast(unittest.TestCase):
    def setUp(self):
        scratch = tempfile.TemporaryDirectory()
        self.addCleanup(scratch.cleanup)
        self.folder = pathlib.Path(scratch.name)
        (self.folder / "s.lightload").write_text(json.dumps(STUDY))

    def cli(self, arguments, status=0):
        words = [os.environ["LL_CLI"], "forecast", "s.lightload", "--target", "0.1%", *arguments.split()]
        done = subprocess.run(words, cwd=self.folder, text=True, capture_output=True)
        self.assertEqual(done.returncode, status, done.stderr)
        return done

    def test_json(self):
        answer = json.loads(self.cli("--growth 30% --buy --format json").stdout)
        blocking = [row for row in answer["rows"] if row["metric"] == "blocking"]
        self.assertEqual([(row["method"], row["at"], row["item"]) for row in blocking],
                         [("auto", {"year": year}, "all") for year in range(6)])
        self.assertLess(max(row["value"] for row in blocking), 0.001)
        self.assertAlmostEqual(answer["runs_out"], 0.765, delta=0.01)
        self.assertEqual([[p[key] for key in ("year", "kind", "source", "target", "count", "price")] for p in answer["purchases"]],
                         [[1, "fibre", "A", "B", 1, 70000], [5, "fibre", "A", "B", 1, 70000]])
        self.assertEqual((answer["cost"], answer["met"]), (140000, True))

    def test_without_purchases(self):
        lasting = json.loads(self.cli("--growth 5% --years 2 --format json").stdout)
        self.assertEqual((lasting["runs_out"], lasting["met"], lasting["purchases"]), (None, True, []))
        self.assertFalse(json.loads(self.cli("--growth 30% --format json").stdout)["met"])

    def test_csv(self):
        rows = list(csv.DictReader(io.StringIO(self.cli("--growth 30% --buy --format csv").stdout)))
        self.assertEqual([row["year"] for row in rows if row["metric"] == "add_fibres"], ["1", "5"])
        bill = list(csv.reader(io.StringIO(self.cli("--growth 30% --first-year 2027 --bill --format csv").stdout)))
        self.assertEqual(bill[1], ["2028", "fibre", "'=1+1", "B", "1", "70000", "70000", "'@EUR"])

    def test_files(self):
        self.assertIn("140\u00a0000", self.cli("--growth 30% --apply --save out.lightload --plot p.svg --map m.svg").stdout)
        saved = json.loads((self.folder / "out.lightload").read_text())
        self.assertEqual((saved["version"], saved["forecast"]["growth"], saved["network"]["links"][0]["fibres"]), (3, 0.3, 3))
        self.assertEqual(saved["setups"]["otdm"]["forecast"]["plan"], "met")
        for figure in ("p.svg", "m.svg"):
            self.assertIn("<svg", (self.folder / figure).read_text())

    def test_remedies(self):
        remedies = json.loads(self.cli("--growth 30% --remedies --format json").stdout)["remedies"]
        self.assertEqual([(r["kind"], r.get("price")) for r in remedies], [("none", 0), ("capacity", None), ("fibres", 140000)])
        self.assertIn("'=1+1 – B (2)", self.cli("--growth 30% --remedies --format csv").stdout)

    def test_refusals(self):
        for arguments in ("--growth much", "--growth -100%", "--years 0", "--remedies --buy", "--sweep load=1,2"):
            self.cli(arguments, 2)
        self.assertIn("grown past", self.cli("--growth 900% --years 50", 1).stderr)
        self.assertIn("Purchases can be planned with", self.cli("--model obs --buy", 1).stderr)


if __name__ == "__main__":
    unittest.main()
