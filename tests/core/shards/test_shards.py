"""Shards and merges as a cluster would. The program's path is in $LL_CLI."""
import gzip, json, os, pathlib, random, resource, signal, subprocess, tempfile, time, unittest

CLI = os.environ["LL_CLI"]
NSFNET = "example:nsfnet --method published,simulation --sweep load=80,100,120 --arrivals 20011"
MODELS = [
    NSFNET,
    "example:reservation-load --method published,simulation --arrivals 5003",
    "example:grooming-exact --method published,exact,simulation --no-sweep --arrivals 250007",
    "example:burst-load --method published,refined,simulation --arrivals 100",
    "example:star-transmit-loss --method refined,simulation --no-sweep --arrivals 20011",
]


class Shards(unittest.TestCase):
    def setUp(self):
        scratch = tempfile.TemporaryDirectory()
        self.addCleanup(scratch.cleanup)
        self.folder = pathlib.Path(scratch.name)

    def cli(self, arguments, status=0, **options):
        done = subprocess.run([CLI, *arguments.split()], cwd=self.folder, text=True, capture_output=True, **options)
        self.assertEqual(done.returncode, status, done.stderr)
        return done

    def shard(self, run, count, stem="part"):
        names = [f"{stem}-{index}.json" for index in range(count)]
        for index, name in enumerate(names):
            self.cli(f"run {run} --shard {index}/{count} --threads {1 + index % 3} --output {name}")
        random.Random(count).shuffle(names)
        return " ".join(names)

    def assert_merges(self, run, parts, options):
        whole, merged = self.cli(f"run {run} {options}"), self.cli(f"merge {parts} {options}")
        self.assertEqual(merged.stdout, whole.stdout)
        self.assertEqual(merged.stderr, whole.stderr)

    def refusal(self, parts):
        before = {path: path.read_bytes() for path in self.folder.iterdir()}
        done = self.cli(f"merge {parts} --output rows.csv", 1)
        self.assertEqual({path: path.read_bytes() for path in self.folder.iterdir()}, before)
        return done.stderr

    def test_every_model(self):
        for run in MODELS:
            for count, detail in (3, ""), (7, "--detail"):
                with self.subTest(run=run, detail=detail):
                    self.assert_merges(f"{run} {detail}", self.shard(f"{run} {detail}", count), "--format json")

    def test_auto(self):
        # No method is named. One point is split, and the other simulated plainly.
        (self.folder / "ring.csv").write_text("source,target\nA,B\nB,C\nC,D\nD,A\n")
        run = "ring.csv --set wavelengths=8 --set paths=2 --sweep load=6,20 --precision 0.2 --detail"
        parts = self.shard(run, 3)
        self.assert_merges(run, parts, "--format json")
        self.assertEqual({row["by"] for row in json.loads(self.cli(f"merge {parts} --format json").stdout)["rows"]},
                         {"splitting", "simulation"})
        self.cli(f"merge {parts} --output merged.lightload")
        self.assertEqual(json.loads((self.folder / "merged.lightload").read_text())["version"], 3)

    def test_takes_the_options_of_the_shards(self):
        (self.folder / "net.csv").write_text("source,target\nA,B\nB,C\n")
        (self.folder / "traffic.csv").write_text("A,C,3\nA,B,1\n")
        options = ("--model otdm --method refined,simulation --set paths=2 --sweep wavelengths=2,4 --arrivals 5000 --seed 7"
                   " --two-way --traffic traffic.csv --mirror-demands --traffic-in-erlangs")
        parts = self.shard(f"net.csv {options}", 3)
        self.assertEqual(self.cli(f"merge {parts} {options}").stdout, self.cli(f"run net.csv {options}").stdout)
        for other, difference in (("--seed 8", "seed (7 against 8)"), ("--set paths=3", "paths (2 against 3)"),
                                  ("--method refined", "the methods"), ("--no-sweep", "the sweeps"),
                                  ("--traffic traffic.csv", "the demands"), ("--model obs", "the model")):
            self.assertIn(difference, self.refusal(f"{parts} {other}"))

    def test_precision_and_its_notices(self):
        run = "example:nsfnet --method simulation --sweep load=1,100,100,300 --precision 0.02 --max-arrivals 3e5"
        self.assert_merges(run, self.shard(run, 4), "--format csv")
        self.assertIn("cap of", self.cli(f"run {run}").stderr)
        self.assertIn("work for only 3 shards", self.cli(f"run {run} --shard 3/4").stderr)

    def test_more_shards_than_replications(self):
        run = "--model obs --method simulation --arrivals 1234"
        self.assert_merges(run, self.shard(run, 23), "")
        self.assertEqual(self.cli(f"run {run} --shard 19/23").stderr, "")
        self.assertIn("is empty", self.cli(f"run {run} --shard 20/23").stderr)

    def test_small_runs_keep_their_items(self):
        self.assert_merges(NSFNET, self.shard(NSFNET, 2), "--detail --format csv")

    def test_large_runs_do_not(self):
        run = "example:nsfnet --method simulation --sweep load=1:1000:1 --set wavelengths=1 --arrivals 100"
        self.assertIn("Run the shards with --detail", self.refusal(self.shard(run, 1) + " --detail"))

    def test_figures(self):
        runs = [(run, "") for run in (MODELS[2], MODELS[4])] + [(NSFNET.replace("80,100,120", "81,101"), "--own-values")]
        for run, option in runs:
            with self.subTest(run=run):
                parts = self.shard(f"{run} {option}", 3)
                whole = self.cli(f"run {run} --plot a.png --map b.png")
                merged = self.cli(f"merge {parts} --plot c.png --map d.png")
                self.assertEqual((merged.stdout, merged.stderr), (whole.stdout, whole.stderr))
                for first, second in "ac", "bd":
                    self.assertEqual((self.folder / f"{first}.png").read_bytes(), (self.folder / f"{second}.png").read_bytes())
        self.assertIn("--own-values", self.cli(f"merge {self.shard(run, 2)} --map d.png").stderr)

    def test_study(self):
        self.cli(f"merge {self.shard(NSFNET, 2)} --output merged.lightload")
        entries = json.loads((self.folder / "merged.lightload").read_text())["saved_results"]["entries"]
        rows = json.loads(self.cli("run merged.lightload --format json").stdout)["rows"]
        self.assertEqual([entry["rows"][0][2] for entry in entries], [row["value"] for row in rows])

    def test_bad_usage(self):
        for shard in "", "1", "2/2", "0/0", "-1/2", "a/b", "1/2/3", "0.5/2", "/2", "0/100001", "0/1e1":
            self.cli(f"run {NSFNET} --shard={shard}", 2)
        for options in "--plot a.png", "--map a.png", "--format csv", "--output a.lightload":
            self.cli(f"run {NSFNET} --shard 0/2 {options}", 2)
        self.cli(f"run {NSFNET} --own-values", 2)
        self.cli("merge", 2)
        self.assertIn("write over", self.cli(f"merge {self.shard(NSFNET, 2)} --output ./part-1.json", 2).stderr)

    def test_missing_and_repeated(self):
        self.shard(NSFNET, 8)
        self.assertIn("6 of the 8 parts are missing. The shards to run are:\n--array=0,2-4,6-7\n",
                      self.refusal("part-5.json part-1.json"))
        (self.folder / "copy.json").write_bytes((self.folder / "part-1.json").read_bytes())
        self.assertIn("Shard 1/8 is repeated: it is in part-1.json and in copy.json",
                      self.refusal("part-1.json copy.json"))

    def test_mismatched(self):
        self.shard(NSFNET, 2)
        (self.folder / "traffic.csv").write_text("source,target,weight\n0,1,1\n")
        for other, difference in [
            (f"{NSFNET} --seed 2", "seed (1 against 2)"),
            (f"{NSFNET} --detail", "--detail (not given against given)"),
            (f"{NSFNET} --set timeslots=3", "timeslots ("),
            (f"{NSFNET} --traffic traffic.csv", "the demands"),
            (f"{NSFNET} --shard 1/3", "the number of shards (2 against 3)"),
            (NSFNET.replace("20011", "20012"), "arrivals (20011 against 20012)"),
            (NSFNET.replace("published,", ""), "the methods (published,simulation against simulation)"),
            (NSFNET.replace(",120", ""), "the sweeps (load=80,100,120 against load=80,100)"),
            (NSFNET.replace("nsfnet", "eon-timeslots"), "the network"),
            (MODELS[3], "the model (otdm against obs)"),
        ]:
            self.cli(f"run --shard 1/2 {other} --output other.json")
            message = self.refusal("part-0.json other.json")
            self.assertIn("part-0.json and other.json are not parts of one run", message)
            self.assertIn(difference, message)

    def test_damaged_and_foreign(self):
        self.shard(NSFNET, 2)
        text = (self.folder / "part-1.json").read_text()
        at = text.rindex('"tallies": "') + 40
        self.cli("convert example:nsfnet study.lightload")
        for content, words in [
            (text[:len(text) // 2], "cut short"),
            (text[:at] + ("B" if text[at] == "A" else "A") + text[at + 1:], "checksum"),
            (text.replace('"1/2"', '"0/2"'), "checksum"),
            (text.replace('"version": 1', '"version": 2', 1), "newer Lightload"),
            ("", "empty"),
            ("a,b\n", "not a part"),
            ("[1]", "not a part"),
            ((self.folder / "study.lightload").read_text(), "a study, not a part"),
            (self.cli(f"run {NSFNET} --format json").stdout, "a table of results"),
        ]:
            (self.folder / "bad.json").write_text(content)
            self.assertRegex(self.refusal("part-0.json bad.json"), f"bad.json: .*{words}")
        self.assertIn("--output NAME.lightload", self.cli("run bad.json", 1).stderr)
        self.assertIn("part 1/2 of a sharded run", self.cli("run part-1.json", 1).stderr)

    def test_a_part_may_be_reformatted_and_packed(self):
        parts, path = self.shard(NSFNET, 2), self.folder / "part-1.json"
        path.write_bytes(gzip.compress(json.dumps(json.loads(path.read_text()), sort_keys=True).encode("utf-16")))
        self.assert_merges(NSFNET, parts, "--format csv")

    def test_a_killed_shard_leaves_nothing(self):
        with subprocess.Popen([CLI, *f"run {NSFNET} --arrivals 1e13 --shard 0/2 --threads 2 --output p.json".split()],
                              cwd=self.folder) as job:
            while job.poll() is None and len(os.listdir(f"/proc/{job.pid}/task")) < 2:
                time.sleep(0.02)
            job.terminate()
        self.assertEqual((job.returncode, list(self.folder.iterdir())), (-signal.SIGTERM, []))

    def test_a_failed_write_leaves_nothing(self):
        def limit():
            signal.signal(signal.SIGXFSZ, signal.SIG_IGN)
            resource.setrlimit(resource.RLIMIT_FSIZE, (1000, 1000))

        self.cli(f"run {NSFNET} --shard 0/2 --output p.json", 1, preexec_fn=limit)
        self.assertEqual(list(self.folder.iterdir()), [])


unittest.main()
