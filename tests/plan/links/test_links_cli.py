"""Runs the commands failures and bottlenecks as a script would. The program's path is in $LL_CLI."""
import csv, io, json, math, os, pathlib, pty, signal, subprocess, tempfile, unittest


def erlang_b(load, servers):
    return load**servers / math.factorial(servers) / sum(load**n / math.factorial(n) for n in range(servers + 1))


def one_hop_study(*links, **members):
    """Each link is offered its own Erlangs, from its source to its target, on 4 wavelengths."""
    ids = dict.fromkeys(end for link in links for end in link[:2])
    return {"format": "lightload-study", "version": 1, "model": "otdm",
            "network": {"nodes": [{"id": id} for id in ids], "links": [{"source": s, "target": t} for s, t, _ in links]},
            "demands": [{"source": s, "target": t, "weight": load} for s, t, load in links],
            "otdm": {"wavelengths": 4, "load": sum(link[2] for link in links)}, **members}


class Links(unittest.TestCase):
    def setUp(self):
        scratch = tempfile.TemporaryDirectory()
        self.addCleanup(scratch.cleanup)
        self.folder = pathlib.Path(scratch.name)
        self.write(one_hop_study(("A", "B", 1), ("C", "B", 3),
                                 setups={"otdm": {"sweeps": ["load=1,2"], "methods": ["simulation"]}}))

    def write(self, study):
        (self.folder / "s.lightload").write_text(json.dumps(study))

    def cli(self, arguments, status=0):
        done = subprocess.run([os.environ["LL_CLI"], *arguments.split()], cwd=self.folder, text=True, capture_output=True)
        self.assertEqual(done.returncode, status, done.stderr)
        return done

    def json(self, arguments, status=0):
        return json.loads(self.cli(f"{arguments} --format json", status).stdout)

    def test_failures(self):
        answer = self.json("failures s.lightload")
        rest = erlang_b(1, 4) / 4
        self.assertEqual([(row["method"], row["at"], row["item"]) for row in answer["rows"]],
                         [("refined", {"cut": cut}, "all") for cut in ["C-B"] * 4 + ["A-B"] * 4])
        for row, (metric, value) in zip(answer["rows"], [("blocking", 0.75 + rest), ("no_path", 0.75),
                                                         ("no_wavelength", rest), ("lost_erlangs", 3 + 4 * rest)]):
            self.assertEqual(row["metric"], metric)
            self.assertAlmostEqual(row["value"], value, places=6)
        self.assertEqual(answer["baseline"][0]["at"], {})
        self.assertAlmostEqual(answer["baseline"][0]["value"], rest + 0.75 * erlang_b(3, 4), places=6)

    def test_sweeps_and_methods_in_each_format(self):
        arguments = "failures s.lightload --sweep load=4,8 --method published,simulation --arrivals 20000"
        rows = self.json(arguments)["rows"]
        table = list(csv.DictReader(io.StringIO(self.cli(f"{arguments} --format csv").stdout)))
        self.assertEqual(rows[8]["at"], {"load": 8, "cut": "C-B"})
        self.assertAlmostEqual(rows[8]["value"], 0.75 + erlang_b(2, 4) / 4, places=6)
        self.assertEqual(["low" in row for row in rows], [False] * 16 + [True] * 16)
        self.assertEqual([(row["cut"], float(row["load"]), float(row["value"])) for row in table],
                         [(row["at"]["cut"], row["at"]["load"], row["value"]) for row in rows])
        self.assertEqual(self.cli(arguments).stdout.split()[:6], ["method", "load", "cut", "item", "metric", "value"])

    def test_an_analysis_gives_no_bounds(self):
        self.write(one_hop_study(("A", "B", 0.01), ("C", "B", 3)))
        self.assertIn("too small to tell", self.cli("bottlenecks s.lightload").stderr)
        self.assertEqual(["low" in row for row in self.json("bottlenecks s.lightload")["rows"]], [False, False])

    def test_detail_has_every_route(self):
        rows = self.json("failures s.lightload --detail")["rows"]
        routes = {row["item"]: row["value"] for row in rows if row["at"]["cut"] == "A-B" and row["metric"] == "blocking"}
        self.assertEqual(routes["route:A>B"], 1)
        self.assertAlmostEqual(routes["route:C>B"], erlang_b(3, 4), places=6)

    def test_cuts_whose_names_clash(self):
        self.write(one_hop_study(("A-B", "C", 1), ("A", "B-C", 3)))
        rows = [row for row in self.json("failures s.lightload")["rows"] if row["metric"] == "no_path"]
        self.assertEqual([(*row["at"].values(), row["value"]) for row in rows],
                         [("A-B-C", "A", "B-C", 0.75), ("A-B-C", "A-B", "C", 0.25)])

    def test_a_cut_that_is_not_solved(self):
        study = one_hop_study(("A", "B", 1), ("A", "C", 0), ("C", "B", 0), model="dir", dir={"load": 1, "holding_time": 1e-9})
        for link, length in zip(study["network"]["links"], [1e-6, 1e9, 1e9]):
            link["length_km"] = length
        self.write(study)
        answer = self.json("failures s.lightload --method published", status=1)
        self.assertEqual({row["at"]["cut"] for row in answer["rows"]}, {"A-C", "C-B"})
        self.assertEqual([(cut["source"], cut["target"]) for cut in answer["unsolved"]], [("A", "B")])

    def test_bottlenecks(self):
        rows = self.json("bottlenecks s.lightload")["rows"]
        self.assertEqual([(row["at"], row["item"], row["metric"]) for row in rows],
                         [({}, "link:C>B", "saved_erlangs"), ({}, "link:A>B", "saved_erlangs")])
        self.assertAlmostEqual(rows[0]["value"], 3 * (erlang_b(3, 4) - erlang_b(3, 8)), places=5)

    def test_upgrades_can_be_applied(self):
        answer = self.json("bottlenecks s.lightload --target 0.02 --apply --save up.lightload")
        blocking = (erlang_b(1, 4) + 3 * erlang_b(3, 8)) / 4
        self.assertEqual([(row["item"], row["metric"], round(row["value"], 6)) for row in answer["rows"][2:]],
                         [("link:C>B", "add_fibres", 1), ("all", "upgraded_blocking", round(blocking, 6)), ("all", "target_met", 1)])
        self.assertEqual(answer["verdicts"][0]["verdict"], "met")
        self.assertAlmostEqual(self.json("run up.lightload --no-sweep --method refined")["rows"][0]["value"], blocking, places=6)

    def test_the_studys_target_brings_upgrades(self):
        self.write(one_hop_study(("A", "B", 1), ("C", "B", 3), version=3, target=0.02))
        rows = self.json("bottlenecks s.lightload --method auto")["rows"]
        self.assertEqual([row["item"] for row in rows if row["metric"] == "add_fibres"], ["link:C>B"])
        self.assertTrue(all({"by", "low", "high"} <= set(row) for row in rows))

    def test_ctrl_c_prints_the_cuts_that_are_done(self):
        terminal, errors = pty.openpty()
        self.addCleanup(os.close, terminal)
        command = "failures example:nsfnet --method simulation --arrivals 3000000 --threads 1 --output o.json"
        with subprocess.Popen([os.environ["LL_CLI"], *command.split()], cwd=self.folder, stdout=subprocess.PIPE, stderr=errors,
                              env={**os.environ, "TERM": "xterm"},
                              preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL)) as process:
            os.close(errors)
            said = b""
            while b"2 of 21" not in said:
                said += os.read(terminal, 1000)
            process.send_signal(signal.SIGINT)
            answer = json.loads(process.stdout.read())
        self.assertEqual(process.returncode, -signal.SIGINT)
        self.assertTrue(answer["stopped"] and 0 < len({row["at"]["cut"] for row in answer["rows"]}) < 21)
        self.assertFalse((self.folder / "o.json").exists())

    def test_files(self):
        for command in "failures", "bottlenecks":
            self.cli(f"{command} s.lightload --output o.csv --plot p.svg --map m.pdf --save s.lightload")
            self.assertTrue((self.folder / "o.csv").read_text().startswith("method,"))
            self.assertIn("<svg", (self.folder / "p.svg").read_text())
            self.assertTrue((self.folder / "m.pdf").read_bytes().startswith(b"%PDF"))
        self.assertLessEqual({"failures", "bottlenecks"}, set(json.loads((self.folder / "s.lightload").read_text())["setups"]["otdm"]))

    def test_plot_takes_the_options_of_a_figure(self):
        for name, options in [("usual", ""), ("titled", "--title Cuts")]:
            self.cli(f"failures s.lightload --plot {name}.png {options} --save {name}.lightload")
        self.assertNotEqual((self.folder / "usual.png").read_bytes(), (self.folder / "titled.png").read_bytes())
        self.assertNotIn("Cuts", (self.folder / "titled.lightload").read_text())

    def test_refusals(self):
        for arguments, status, words in [("failures s.lightload --model grooming", 1, "otdm"),
                                         ("failures s.lightload --model obs", 1, "no links"),
                                         ("bottlenecks s.lightload --model dir", 1, "change no blocking"),
                                         ("bottlenecks s.lightload --target 0", 2, "target"),
                                         ("bottlenecks s.lightload --target 0.1 --apply", 2, "--save"),
                                         ("failures s.lightload --sweep load=1,2 --save x.lightload", 2, "one answer"),
                                         ("failures", 2, "")]:
            done = self.cli(arguments, status)
            self.assertIn(words, done.stderr)
            self.assertEqual(done.stdout, "")


if __name__ == "__main__":
    unittest.main()
