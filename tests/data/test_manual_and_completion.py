"""Holds the man pages and the bash completion to what the programs' --help says."""
import os, pathlib, re, subprocess, tempfile, unittest

CLI, WINDOW = os.environ["LL_CLI"], os.environ["LL_WINDOW"]
DATA = pathlib.Path(os.environ["LL_SOURCE"]) / "data"


def output(*command):
    return subprocess.check_output(command, text=True)


def options_in(text):
    """The long options that start a line."""
    return set(re.findall(r"^ +(?:-\w, )?(--[a-z-]+)", text, re.MULTILINE))


def listed_under(heading, text):
    return re.findall(r"^  (\w+) ", text.partition(heading)[2].partition("\n\n")[0], re.MULTILINE)


COMMANDS = listed_under("Commands:", output(CLI, "--help"))
ACTIONS = listed_under("Actions:", output(CLI, "scenario", "--help"))
OPTIONS = {command: options_in(output(CLI, *command.split(), "--help"))
           for command in [*(name for name in COMMANDS if name != "scenario"), *(f"scenario {name}" for name in ACTIONS)]}
WINDOW_OPTIONS = options_in(output(WINDOW, "--help"))


class Manual(unittest.TestCase):
    def terms(self, page):
        """The words of the page's list headings."""
        headings = re.findall(r"^\.TP\n(.*)", (DATA / "man" / page).read_text(), re.MULTILINE)
        headings = [re.sub(r"\\f.", " ", heading) for heading in headings]
        return set(re.findall(r"[a-z-]+", " ".join(headings).replace("\\-", "-")))

    def test_pages_are_valid(self):
        self.assertEqual(output("mandoc", "-Tlint", "-Wwarning", *DATA.glob("man/*.1")), "")

    def test_pages_have_every_command_and_option_and_no_other(self):
        self.assertIn("--plot", OPTIONS["run"])
        self.assertIn("--replace", OPTIONS["scenario keep"])
        self.assertLessEqual({*COMMANDS, *ACTIONS}, self.terms("lightload-cli.1"))
        for page, options in ("lightload-cli.1", {"--version"}.union(*OPTIONS.values())), ("lightload.1", WINDOW_OPTIONS):
            self.assertEqual({term for term in self.terms(page) if term.startswith("--")}, options)


class Completion(unittest.TestCase):
    def setUp(self):
        scratch = tempfile.TemporaryDirectory()
        self.addCleanup(scratch.cleanup)
        self.folder = pathlib.Path(scratch.name)
        for name in "my net.graphml", "matrix.csv", "plot.pdf", "part-0.json":
            (self.folder / name).touch()
        (self.folder / "burst.lightload").write_text('{\n  "model": "obs"\n}')

    def type_keys(self, keys):
        """Types into an interactive bash, and returns the words that its line then holds."""
        script = (f". /usr/share/bash-completion/bash_completion; for f in '{DATA}'/completion/*; do . \"$f\"; done\n"
                  f"{keys}\x01printf '%s\\n' \n")
        environment = {**os.environ, "PATH": f"{os.path.dirname(CLI)}:{os.environ['PATH']}", "HOME": str(self.folder),
                       "INPUTRC": os.devnull, "TERM": "dumb"}
        return subprocess.run(["bash", "--norc", "-i"], input=script, capture_output=True, text=True, cwd=self.folder,
                              env=environment, start_new_session=True).stdout.splitlines()

    def offers(self, line):
        """Alt+* inserts every completion."""
        return set(self.type_keys(line + "\x1b*")[line.count(" "):])

    def test_every_command_and_option(self):
        self.assertEqual(self.offers("lightload-cli "), set(COMMANDS))
        self.assertEqual(self.offers("lightload-cli scenario "), set(ACTIONS))
        for command, options in OPTIONS.items():
            self.assertEqual(self.offers(f"lightload-cli {command} --"), options, command)
        self.assertEqual(self.offers("lightload --"), WINDOW_OPTIONS)

    def test_names_come_from_the_program(self):
        self.assertEqual(self.offers("lightload-cli models "), {"otdm", "flexgrid", "dir", "grooming", "obs", "broadcast"})
        self.assertEqual(len(self.offers("lightload-cli run example:")), len(list(DATA.glob("examples/*/*.lightload"))))
        self.assertLessEqual({"wavelengths=", "timeslots=", "load="}, self.offers("lightload-cli run --set "))
        self.assertEqual(self.offers("lightload-cli info --format "), {"text", "json"})

    def test_methods_follow_the_model(self):
        self.assertNotIn("exact", self.offers("lightload-cli run --method "))
        for choice in "--model obs", "--model=obs", "example:burst-load", "burst.lightload":
            self.assertIn("exact", self.offers(f"lightload-cli run {choice} --method "), choice)

    def test_keys_to_find_follow_the_model(self):
        self.assertEqual(self.offers("lightload-cli plan --model dir --find "), {"wavelengths", "load"})
        self.assertIn("burst_rate", self.offers("lightload-cli report burst.lightload --find "))

    def test_scenarios_come_from_the_study(self):
        study = self.folder / "my plan.lightload"
        output(CLI, "convert", "--no-sweep", "--method", "refined", "example:nsfnet", study)
        for name in "Baseline", "Two fibres", 'Wide, "dear"':
            output(CLI, "scenario", "keep", study, name, "--set", f"wavelengths={len(name)}")
        for typed, word in {"\tB": "Baseline", "\tT": "Two fibres", "\tTwo\\ f": "Two fibres", "\tB\tW": 'Wide, "dear"',
                            "": study.name}.items():
            with self.subTest(typed):
                self.assertEqual(self.type_keys(f"lightload-cli scenario hide my{typed}\t")[-1], word)

    def test_tab_in_other_commands(self):
        for typed, word in {
            "merge p": "part-0.json",
            "report --paper l": "letter",
            "failures --save b": "burst.lightload",
            "scenario com": "compare",
            "scenario keep burst.lightload --method ex": "exact",
        }.items():
            with self.subTest(typed):
                self.assertEqual(self.type_keys(f"lightload-cli {typed}\t")[-1], word)

    def test_tab(self):
        for typed, word in {
            "exa\tnsfnet-t": "example:nsfnet-timeslots",
            "my": "my net.graphml",
            "--detail my": "my net.graphml",
            "--model=gr": "--model=grooming",
            "--method published,si": "published,simulation",
            "--set assi\tf": "assignment=first-fit",
            "--sweep assignment=random,f": "assignment=random,first-fit",
            "--set=wav\t8": "--set=wavelengths=8",
            "--chart ro": "routes",
            "--traffic ma": "matrix.csv",
            "--traffic my": "my net.graphml",
            "--plot=": "--plot=plot.pdf",
            "--size one": "one-column",
            "--size=sl": "--size=slide",
            "--x-scale a": "automatic",
            "--seed m": "m",
        }.items():
            with self.subTest(typed):
                self.assertEqual(self.type_keys(f"lightload-cli run {typed}\t")[-1], word)


if __name__ == "__main__":
    unittest.main()
