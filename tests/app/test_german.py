"""Runs under in-german: the command line speaks German, and its numbers do not. Its path is in $LL_CLI."""
import json, os, pathlib, re, subprocess, tempfile, unittest

RUN = ["run", "example:reservation-load", "--set", "holding_time=0.25", "--sweep", "load=40.5,80.5",
       "--method", "published,simulation", "--arrivals", "5000", "--detail"]
LOCALES = ("de_DE.UTF-8", "C.UTF-8")
DESIGN = ["example:nsfnet", "--set", "load=90.5", "--arrivals", "20000"]
QUESTIONS = [["plan", "--find", "load", "--target", "0.015", "--min", "20.5", "--confirm"],
             ["bottlenecks", "--target", "0.0025", "--method", "refined"],
             ["failures", "--method", "simulation"]]


def cli(locale, *arguments):
    return subprocess.run([os.environ["LL_CLI"], *arguments], env={**os.environ, "LC_ALL": locale}, encoding="utf-8",
                          capture_output=True)


def in_both(*arguments):
    done = [cli(locale, *arguments) for locale in LOCALES]
    assert all(run.returncode == 0 for run in done), done
    return [run.stdout for run in done]


def without_notices(value):
    """A study keeps its notices in the language that they were made in."""
    if isinstance(value, dict):
        return {name: without_notices(member) for name, member in value.items() if name != "notices"}
    return [without_notices(entry) for entry in value] if isinstance(value, list) else value


class German(unittest.TestCase):
    def test_words(self):
        self.assertIn("unbekannter Befehl", cli("de_DE.UTF-8", "rechne").stderr)
        self.assertIn("NSFNET, reines WDM", cli("de_DE.UTF-8", "examples").stdout)

    def test_rows(self):
        for format in ("json", "csv"):
            self.assertEqual(*in_both(*RUN, "--format", format))
        german, plain = (re.findall(r"\d+[.,]\d+", text) for text in in_both(*RUN))
        self.assertIn("40.5", german)
        self.assertEqual(german, plain)

    def test_files(self):
        with tempfile.TemporaryDirectory() as scratch:
            for name in ("net.lightload", "net.graphml", "net.svg"):
                path = pathlib.Path(scratch, name)
                texts = []
                for locale in LOCALES:
                    self.assertEqual(cli(locale, "convert", "example:nsfnet", path).returncode, 0)
                    texts.append(path.read_text(encoding="utf-8"))
                self.assertTrue(texts[0] == texts[1], name)


class Planning(unittest.TestCase):
    def setUp(self):
        scratch = tempfile.TemporaryDirectory()
        self.addCleanup(scratch.cleanup)
        self.folder = pathlib.Path(scratch.name)

    def succeed(self, locale, *arguments):
        done = cli(locale, *arguments)
        self.assertEqual(done.returncode, 0, done.stderr)
        return done.stdout

    def save_answers(self, locale):
        path = self.folder / f"{locale}.lightload"
        self.succeed(locale, "convert", *DESIGN, path, "--y-range", "0.0005:0.5", "--size", "120.5x80")
        self.succeed(locale, "scenario", "keep", path, "A")
        self.succeed(locale, "scenario", "keep", path, "B", "--set", "converters=2", "--sweep", "load=80.5,90.5")
        for command, *options in QUESTIONS:
            self.succeed(locale, command, path, *options, "--save", path)
        return path

    def test_answers(self):
        for command, *options in QUESTIONS:
            for format in ("json", "csv"):
                with self.subTest(command, format=format):
                    german, plain = in_both(command, *DESIGN, *options, "--format", format)
                    self.assertRegex(german, r"\d\.\d")
                    self.assertEqual(german, plain)

    def test_saved_studies(self):
        paths = [self.save_answers(locale) for locale in LOCALES]
        self.assertEqual(*(without_notices(json.loads(path.read_text(encoding="utf-8"))) for path in paths))
        self.assertEqual(*in_both("scenario", "compare", paths[0], "--format", "csv"))
        german, plain = map(json.loads, in_both("scenario", "compare", paths[0], "--format", "json"))
        self.assertEqual(german["rows"], plain["rows"])
        self.assertEqual(german["differences"][0],
                         {"key": "load", "label": "Last (Erlang)", "values": ["90.5", "80.5, 90.5", "90.5"]})

        # What was found in one language is not out of date in the other.
        for locale, path in zip(LOCALES, reversed(paths)):
            listed = json.loads(self.succeed(locale, "scenario", "list", path, "--format", "json"))
            self.assertEqual([scenario["stale"] for scenario in listed["scenarios"]], [0, 0])
        self.succeed(LOCALES[0], "report", paths[1], "--output", self.folder / "report.pdf")
        text = subprocess.check_output(["pdftotext", "-layout", self.folder / "report.pdf", "-"], encoding="utf-8")
        for heading in ("Auslegung", "Engpässe", "Ausfälle", "Szenarien"):
            self.assertRegex(text, rf"(?m)^\s*\d+\s+{heading}$")

    def test_shards_from_both_languages(self):
        parts = [self.folder / f"part-{index}.json" for index in range(2)]
        for index, locale in enumerate(LOCALES):
            self.succeed(locale, *RUN, "--shard", f"{index}/2", "--output", parts[index])
        for format in ("json", "csv"):
            whole = self.succeed("C.UTF-8", *RUN, "--format", format)
            self.assertEqual(in_both("merge", *parts, "--detail", "--format", format), [whole, whole])

    def test_usage_puts_the_action_before_the_options(self):
        self.assertRegex(self.succeed(LOCALES[0], "scenario", "keep", "--help"),
                         r"lightload-cli scenario keep \[OPTION[^]]*\] FILE")


if __name__ == "__main__":
    unittest.main()
