"""Opens the files in samples/ with lightload-cli, whose path is in $LL_CLI."""
import csv, json, math, os, pathlib, subprocess, tempfile, unittest

SAMPLES = pathlib.Path(__file__).resolve().parent / "samples"


def erlang_b(load, servers):
    return load ** servers / math.factorial(servers) / sum(load ** n / math.factorial(n) for n in range(servers + 1))


class Samples(unittest.TestCase):
    def setUp(self):
        scratch = tempfile.TemporaryDirectory()
        self.addCleanup(scratch.cleanup)
        self.out = pathlib.Path(scratch.name) / "out.lightload"

    def cli(self, arguments, *more, status=0):
        done = subprocess.run([os.environ["LL_CLI"], *arguments.split(), *more], cwd=SAMPLES, encoding="utf-8", capture_output=True)
        self.assertEqual(done.returncode, status, done.stderr)
        self.said = done.stderr
        return done.stdout

    def counts(self, arguments):
        info = json.loads(self.cli(f"info {arguments} --format json"))
        return info["nodes"], info["links"]

    def rows(self, arguments):
        return json.loads(self.cli(f"run {arguments} --method published --format json"))["rows"]

    def study(self, arguments, *more):
        self.cli(f"convert {arguments}", *more, self.out)
        return json.loads(self.out.read_text(encoding="utf-8"))

    def load(self, arguments, *more):
        return self.study(arguments, *more).get("otdm", {}).get("load")

    def test_counts(self):
        for name, counts in (("remote-transceiver.json", (3, 2)), ("api-request.json", (3, 2)), ("adjacency.csv", (4, 5)),
                             ("integer-ids.gml", (3, 2)), ("repeated-header.csv", (4, 3))):
            self.assertEqual(self.counts(name), counts, name)

    def test_workbooks_as_programs_save_them(self):
        for name in "ring-openpyxl.xlsx", "ring-libreoffice.xlsx", "ring-libreoffice.ods":
            study = self.study(f"{name} --traffic {name}")
            self.assertEqual([(node["label"], node["latitude"]) for node in study["network"]["nodes"]],
                             [("Ayr & Troon", 55.458), ("Bath", 51.381), ("Córk", 51.899)], name)
            self.assertEqual([(link["length_km"], link.get("fibres", 1)) for link in study["network"]["links"]],
                             [(1.125 + 1250, 2), (0.3, 1), (80, 2)], name)
            self.assertEqual([demand["weight"] for demand in study["demands"]], [12.5, 4], name)

    def test_sheets_by_name(self):
        book = "ring-libreoffice.ods"
        self.assertEqual(len(self.study(f"{book} --sheet spans --traffic {book} --traffic-sheet Traffic")["demands"]), 2)
        self.cli(f"info {book} --sheet Cables", status=1)
        self.assertIn("“Sites”, “Spans”, “Traffic”", self.said)
        self.cli("info links.csv --sheet Spans", status=1)

    def test_a_doubt_names_its_option(self):
        lengths = lambda more: [link.get("length_km") for link in self.study(f"weights.csv {more}")["network"]["links"]]
        self.assertEqual(lengths(""), [None, None])
        self.assertIn("--length-column", self.said)
        self.assertEqual((lengths("--length-column weight"), self.said), ([520, 480], ""))
        self.assertEqual(lengths("--columns source,target,length --length-unit m"), [0.52, 0.48])
        self.cli("info weights.csv --length-column km", status=1)
        self.assertIn("“weight”", self.said)
        self.cli("info weights.csv --columns source,far", status=2)

    def test_positions(self):
        nodes = self.study("weights.csv --positions sites.csv")["network"]["nodes"]
        self.assertEqual([(node["id"], node["longitude"]) for node in nodes], [("Cork", -8.5), ("Ayr", -4.6), ("Bath", -2.4)])
        self.assertIn("“Derry”", self.said)
        self.assertEqual(self.counts("ring-libreoffice.ods --positions none"), (4, 4))
        self.cli("info links.csv --positions sites.csv", status=1)

    def test_layers(self):
        self.assertEqual(self.counts("ip-layer-shown.n2p"), (4, 3))
        self.assertIn("--layer", self.said)
        self.assertEqual(self.counts("ip-layer-shown.n2p --layer IP"), (4, 4))
        self.assertEqual(self.counts("ip-layer-shown.n2p --layer IP --traffic traffic.n2p"), (4, 4))
        for name in "ip-layer-shown.n2p", "network.n2p", "links.csv":
            self.cli(f"info {name} --layer OTN", status=1)
            self.assertIn("“OTN”", self.said)

    def test_a_node_that_is_down_blocks_what_must_pass_it(self):
        self.assertEqual(self.rows("node-down.n2p --set wavelengths=10 --set load=4")[0]["value"], 1)
        self.assertIn("“Pennock” is down", self.said)

    def test_routing_unit(self):
        (row,) = self.rows("routing-unit.txt --set wavelengths=8 --set load=10")
        self.assertAlmostEqual(row["value"], 0.2 * erlang_b(2, 8) + 0.8 * erlang_b(8, 8), 9)

    def test_a_design_serves_as_traffic(self):
        self.assertEqual(self.study("network.n2p --traffic traffic.n2p")["demands"],
                         [{"source": "10", "target": "13", "weight": 4}, {"source": "11", "target": "12", "weight": 2.5}])

    def test_direction_in_french(self):
        self.assertEqual([link.get("directed") for link in self.study("type-in-french.csv")["network"]["links"]], [True] * 3)

    def test_positions_come_from_one_source(self):
        nodes = self.study("moved-in-yed.graphml")["network"]["nodes"]
        self.assertEqual([(node["x"], node["y"]) for node in nodes], [(100, 100), (200, 100), (300, 100)])

    def test_items_with_arrows_in_their_ids_differ(self):
        names = [row["item"] for row in self.rows("arrow.csv --detail")
                 if row["metric"] == "blocking" and row["item"].startswith("route:")]
        self.assertEqual((len(names), len(set(names))), (4 * 3, 4 * 3))
        self.assertLessEqual({'route:"A">"B>C"', 'route:"A>B">"C"', "route:C>A"}, set(names))
        rows = json.loads(self.cli("bottlenecks arrow.csv --method published --format json"))["rows"]
        self.assertEqual(len({row["item"] for row in rows if row["metric"] == "saved_erlangs"}), 3)

    def test_names(self):
        arguments = "network.n2p --traffic traffic.n2p --detail"
        names = {row["item"]: row["name"] for row in self.rows(f"{arguments} --names")}
        self.assertEqual((names["all"], names["route:10>13"], names["link:11>12"]),
                         ("all", "Orlby → Rudston", "Pennock → Quarley"))
        table = csv.DictReader(self.cli(f"run {arguments} --method published --names --format csv").splitlines())
        self.assertEqual({line["item"]: line["name"] for line in table}, names)
        self.assertIn("Orlby → Rudston", self.cli(f"run {arguments} --method published --names"))
        self.assertNotIn("name", self.rows(arguments)[0])

    def test_names_in_planning(self):
        ask = lambda command, more: self.cli(f"{command} network.n2p --traffic traffic.n2p --method published --names {more}")
        cuts = {row["at"]["cut"]: row["at"]["cut_name"] for row in json.loads(ask("failures", "--format json"))["rows"]}
        self.assertEqual(cuts["10-11"], "Orlby – Pennock")
        links = {line["item"]: line["name"] for line in csv.DictReader(ask("bottlenecks", "--format csv").splitlines())}
        self.assertEqual(links["link:11>12"], "Pennock → Quarley")
        question = "--find wavelengths --target 0.01 --worst --format"
        for answer in json.loads(ask("plan", f"{question} json")), *csv.DictReader(ask("plan", f"{question} csv").splitlines()):
            self.assertEqual(answer["worst_name"], "Orlby → Rudston")

    def test_erlangs_are_the_load_unless_one_is_given(self):
        self.assertEqual(self.load("links.csv --traffic erlangs.csv"), 24)
        self.assertEqual(self.load("links.csv --traffic erlangs.csv --mirror-demands"), 48)
        self.assertIsNone(self.load("links.csv --traffic erlangs.csv --sweep load=5,6"))
        self.assertEqual(self.load("links.csv --traffic erlangs.csv --set load=30"), 30)
        self.assertEqual(self.load("--traffic erlangs.csv", self.out), 30)
        self.assertIn("--traffic-in-erlangs", self.said)
        self.assertEqual(self.load("--traffic erlangs.csv --traffic-in-erlangs", self.out), 24)

    def test_two_way_calls_need_no_mirror(self):
        self.cli("run links.csv --traffic erlangs.csv --method published")
        self.assertIn("--mirror-demands", self.said)
        self.cli("run links.csv --traffic erlangs.csv --method published --traffic-in-erlangs --set calls=two-way")
        self.assertNotIn("--mirror-demands", self.said)
        self.cli("run links.csv --traffic erlangs.csv --method published --mirror-demands --set calls=two-way")
        self.assertIn("counts", self.said)

    def test_count_times_rate(self):
        study = self.study("links.csv --traffic rate.csv")
        self.assertEqual([demand["weight"] for demand in study["demands"]], [800, 400])
        self.assertEqual(study["otdm"]["load"], 12)
        self.assertIn("1200 Gb/s make 12 Erlangs", self.said)
        self.assertEqual(self.load("links.csv --traffic rate.csv --set line_rate=400"), 3)
        self.assertEqual(self.load("links.csv --traffic rate.csv --traffic-unit tbps"), 12000)

    def test_traffic_as_circuits(self):
        study = self.study("links.csv --traffic rate.csv --traffic-as circuits")
        self.assertEqual(([circuit["count"] for circuit in study["circuits"]], study["demands"]), ([8, 4], []))
        self.assertEqual(json.loads(self.cli("info --format json", self.out))["circuits"], 12)
        self.cli("info links.csv --traffic-as circuits", status=2)


if __name__ == "__main__":
    unittest.main()
