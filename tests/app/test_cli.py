"""Runs lightload-cli as a script would. The program's path is in $LL_CLI."""
import contextlib, csv, io, json, os, pathlib, pty, re, subprocess, tempfile, termios, unittest

CLI = os.environ["LL_CLI"]
PAIR = """<graphml><graph edgedefault="undirected"><node id="A"/><node id="B"/>
<edge source="A" target="B"/></graph></graphml>"""


def erlang_b(load, servers):
    blocking = 1
    for n in range(1, servers + 1):
        blocking = load * blocking / (n + load * blocking)
    return blocking


class CommandLine(unittest.TestCase):
    def setUp(self):
        scratch = tempfile.TemporaryDirectory()
        self.addCleanup(scratch.cleanup)
        self.folder = pathlib.Path(scratch.name)
        (self.folder / "pair.graphml").write_text(PAIR)

    def cli(self, arguments, status=0, **options):
        options = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, **options}
        done = subprocess.run([CLI, *arguments.split()], cwd=self.folder, text=True, **options)
        self.assertEqual(done.returncode, status, done.stderr)
        return done

    def rows(self, arguments):
        return json.loads(self.cli(f"run {arguments} --format json").stdout)["rows"]

    def test_info(self):
        self.assertEqual(json.loads(self.cli("info pair.graphml --format json").stdout),
                         {"nodes": 2, "links": 1, "fibres": 1, "components": 1, "demands": 2, "labels": ["A", "B"]})

    def test_sweep_of_a_derived_load(self):
        star = "example:star-shared-channel --method published"
        by_rate, by_key = self.rows(f"{star} --sweep load_gbps=1,2"), self.rows(f"{star} --sweep load=0.1,0.2")
        self.assertEqual([row["at"] for row in by_rate[::2]], [{"load_gbps": 1}, {"load_gbps": 2}])
        self.assertEqual([row["value"] for row in by_rate], [row["value"] for row in by_key])

        plan = "plan example:burst-exact --method refined --target 0.01"
        self.assertIn("cannot be 5", self.cli(f"{plan} --find converters --sweep load=0.1,5", 1).stderr)
        self.assertIn("both found and swept", self.cli(f"{plan} --find fibres --sweep load=0.1,0.2", 2).stderr)

    def test_the_method_when_none_is_named(self):
        (self.folder / "triangle.csv").write_text("A,B\nB,C\nC,A\n")
        (self.folder / "traffic.csv").write_text("A,B,1\n")
        design = "triangle.csv --traffic traffic.csv --set wavelengths=4 --set load=4"
        plain, = self.rows(design)
        self.assertEqual((plain["method"], "by" in plain), ("refined", False))

        # The detour is this demand's alone, so it has eight wavelengths in all.
        alternates, = self.rows(f"{design} --set paths=2")
        self.assertEqual((alternates["method"], alternates["by"]), ("auto", "simulation"))
        self.assertAlmostEqual(alternates["value"], erlang_b(4, 8), delta=alternates["high"] - alternates["low"])

        table = list(csv.DictReader(io.StringIO(self.cli(f"run {design} --method refined,auto --format csv").stdout)))
        self.assertEqual([(list(line)[-1], line["by"]) for line in table], [("by", ""), ("by", "exact")])
        self.assertAlmostEqual(float(table[1]["low"]), erlang_b(4, 4), 9)

    def test_sweeps_give_erlang_b_as_json_and_csv(self):
        arguments = "pair.graphml --method published --sweep load=10:20:10 --sweep wavelengths,timeslots=8/1,2/3"
        rows = self.rows(arguments)
        table = list(csv.DictReader(io.StringIO(self.cli(f"run {arguments} --format csv").stdout)))
        self.assertEqual([tuple(row["at"].values()) for row in rows], [(10, 8, 1), (10, 2, 3), (20, 8, 1), (20, 2, 3)])
        self.assertEqual(list(table[0]), "method load wavelengths timeslots item metric value low high".split())
        for row, line in zip(rows, table):
            at = row["at"]
            self.assertEqual(list(row), ["method", "at", "item", "metric", "value"])
            self.assertAlmostEqual(row["value"], erlang_b(at["load"] / 2, at["wavelengths"] * at["timeslots"]), 9)
            self.assertEqual(float(line["value"]), row["value"])

    def test_convert_keeps_options_and_set_beats_a_stored_sweep(self):
        self.cli("convert pair.graphml a.lightload --set wavelengths=2 --sweep load=2,4 --method published")
        self.assertEqual([row["at"] for row in self.rows("a.lightload")], [{"load": 2}, {"load": 4}])
        self.assertEqual([row["at"] for row in self.rows("a.lightload --sweep load=7")], [{"load": 7}])
        (row,) = self.rows("a.lightload --set load=4")
        self.assertAlmostEqual(row["value"], 0.4)
        self.cli("convert a.lightload back.graphml")
        self.assertEqual(json.loads(self.cli("info back.graphml --format json").stdout)["links"], 1)

    def test_tables_follow_a_count_that_is_set(self):
        star = "--model broadcast --method published --set nodes=2 --set channels=2 --set load=0.5"
        self.cli(f"convert pair.graphml star.lightload {star} --set node_weights=[2,1]")
        self.assertEqual(self.rows("star.lightload --set nodes=3"), self.rows(f"{star} --set nodes=3 --set node_weights=[2,1,1]"))
        self.assertIn("node_weights", self.cli("run star.lightload --set nodes=3 --set node_weights=[2,1]", 1).stderr)

    def test_quantities_are_set_after_the_keys_that_they_follow(self):
        self.assertEqual(self.rows("--model obs --set load=1 --set fibres=2"), self.rows("--model obs --set fibres=2 --set idle_rate=1"))
        star = "--model broadcast --method published"
        self.assertEqual([row["value"] for row in self.rows(f"{star} --set load_gbps=40 --set line_rate=20")],
                         [row["value"] for row in self.rows(f"{star} --set load=2 --set tuning=2")])

    def test_names_in_tables_and_items(self):
        table = self.cli("run example:nsfnet --method published --no-sweep --detail").stdout.splitlines()
        self.assertEqual(table[0].split(), ["method", "item", "metric", "value", "name"])
        self.assertRegex(next(line for line in table if "route:0>1 " in line), r"blocking +\S+ +Seattle → Palo Alto$")
        self.cli("convert example:groomed-region named.lightload --item stream:Milano>Torino:class:100GE")
        study = json.loads((self.folder / "named.lightload").read_text(encoding="utf-8"))
        self.assertEqual(study["setups"]["grooming"]["chart_item"], "stream:MIL-TRN:class:2")

    def test_traffic(self):
        (self.folder / "t.csv").write_text("source,target,weight\nA,B,2\n")
        said = self.cli("run pair.graphml --traffic t.csv").stderr
        self.assertIn("sum to 2. The load used, in Erlangs, is 100", said)
        self.assertIn("--mirror-demands", said)
        rows = self.rows("pair.graphml --set wavelengths=2 --traffic t.csv --traffic-in-erlangs --mirror-demands --detail")
        blocking = {row["item"]: round(row["value"], 6) for row in rows if row["metric"] == "blocking"}
        self.assertEqual(blocking, {"all": 0.4, "route:A>B": 0.4, "route:B>A": 0.4})

    def test_one_way_links_get_an_offer(self):
        (self.folder / "drawn.graphml").write_text(PAIR.replace("undirected", "directed"))
        self.assertIn("--two-way", self.cli("info drawn.graphml").stderr)
        self.assertEqual(json.loads(self.cli("info drawn.graphml --two-way --format json").stdout)["demands"], 2)

    def test_plots(self):
        for ending, start in (("pdf", b"%PDF"), ("svg", b"<?xml"), ("png", b"\x89PNG")):
            self.cli(f"run example:nsfnet --method published --plot c.{ending} --map m.{ending}")
            for name in "cm":
                self.assertTrue((self.folder / f"{name}.{ending}").read_bytes().startswith(start))
        self.assertIn("Load (Erlangs)", subprocess.check_output(["pdftotext", self.folder / "c.pdf", "-"], text=True))

    def test_bad_input_is_status_1_and_spoils_no_file(self):
        (self.folder / "cut.graphml").write_text(PAIR[:60])
        (self.folder / "stray.graphml").write_text(PAIR.replace('target="B"', 'target="Z"'))
        kept = self.folder / "kept.pdf"
        kept.write_text("old")
        for arguments, cause in (("cut.graphml", "cut.graphml"), ("stray.graphml", "Z"), ("none.graphml", "none.graphml"),
                                 ("pair.graphml --set laod=1", 'did you mean "load"'), ("pair.graphml --set load=-1", "above 0"),
                                 ("pair.graphml --set load=", "no value"), ("", "no links"),
                                 ("pair.graphml --output missing/x.csv", "No such file")):
            done = self.cli(f"run {arguments} --plot kept.pdf", status=1)
            self.assertIn(cause, done.stderr)
            self.assertEqual((done.stdout, kept.read_text()), ("", "old"))
        with open("/dev/full", "w") as full:
            self.assertIn("No space left", self.cli("run pair.graphml", status=1, stdout=full).stderr)

    def test_bad_usage_is_status_2(self):
        for arguments in ("", "solve", "info", "info a b", "run --nonsense", "run --format xml", "run --threads 0",
                          "run --set load", "run --method guess", "run --model mesh", "run --arrivals many",
                          "run --plot x.gif", "convert pair.graphml x.doc"):
            self.assertIn("--help", self.cli(arguments, status=2).stderr)

    def test_help_and_lists(self):
        self.assertIn("--sweep", self.cli("run --help").stdout)
        self.assertIn("a whole number from 1 to 1024; default 16", self.cli("models otdm").stdout)
        self.assertIn("example:nsfnet", self.cli("examples").stdout)

    def test_progress_only_on_a_terminal(self):
        arguments = "run pair.graphml --method simulation --arrivals 3e7 --threads 1"
        self.assertNotIn("\r", self.cli(arguments).stderr)
        screen, terminal = pty.openpty()
        self.cli(arguments, stderr=terminal, env={**os.environ, "TERM": "xterm"})
        os.set_blocking(screen, False)
        self.assertRegex(os.read(screen, 4096).decode(), r"\d+%  Simulation")

    def watch(self, arguments, columns):
        """What a terminal is sent, split where the line is wiped."""
        screen, terminal = pty.openpty()
        self.addCleanup(os.close, screen)
        termios.tcsetwinsize(terminal, (24, columns))
        sent = b""
        with subprocess.Popen([CLI, *arguments.split()], cwd=self.folder, stdout=terminal, stderr=terminal,
                              env={**os.environ, "TERM": "xterm"}) as process:
            os.close(terminal)
            with contextlib.suppress(OSError):  # how a terminal ends
                while more := os.read(screen, 4096):
                    sent += more
        self.assertEqual(process.returncode, 0, sent)
        return sent.decode().split("\r\033[K")

    def test_progress_of_planning_fits_the_terminal_and_is_wiped(self):
        question = "--find wavelengths --target 0.01"
        for command in (f"plan {question}", "failures", "bottlenecks",
                        f"report {question} --bottlenecks --failures --output r.pdf"):
            with self.subTest(command):
                *wiped, last = self.watch(f"{command} example:nsfnet --method published --threads 1", columns=20)
                lines = [line for line in wiped if re.match(r" *\d+%", line)]
                self.assertGreater(len(lines), 1)
                self.assertEqual(max(map(len, lines)), 19)
                self.assertNotRegex(last, r"^ *\d+%")
                if command.startswith("report"):
                    cutting = [int(line[:3]) for line in lines if "Cutting" in line]
                    self.assertTrue(50 <= min(cutting) < max(cutting) <= 75, cutting)
                    self.assertGreaterEqual(int(lines[-1][:3]), 97)

    def test_needs_no_gtk(self):
        self.assertNotIn("libgtk", subprocess.check_output(["ldd", CLI], text=True))


if __name__ == "__main__":
    unittest.main()
