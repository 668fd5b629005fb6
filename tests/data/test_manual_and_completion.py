"""Holds the man pages and the bash completion to what the programs' --help says."""
import os, pathlib, re, subprocess, tempfile, unittest

CLI, WINDOW = os.environ["LL_CLI"], os.environ["LL_WINDOW"]
DATA = pathlib.Path(os.environ["LL_SOURCE"]) / "data"


def output(*command):
    return subprocess.check_output(command, text=True)


def options_in(text):
    """The long options that start a line."""
    return set(re.findall(r"^ +(?:-\w, )?(--[a-z-]+)", text, re.MULTILINE))


COMMANDS = re.findall(r"^  (\w+) ", output(CLI, "--help").partition("Commands:")[2].partition("\n\n")[0], re.MULTILINE)
OPTIONS = {command: options_in(output(CLI, command, "--help")) for command in COMMANDS}
WINDOW_OPTIONS = options_in(output(WINDOW, "--help"))


class Manual(unittest.TestCase):
    def terms(self, page):
        """The words of the page's list headings."""
        headings = re.findall(r"^\.TP\n(.*)", (DATA / "man" / page).read_text(), re.MULTILINE)
        return set(re.findall(r"[a-z-]+", " ".join(headings).replace("\\-", "-")))

    def test_pages_are_valid(self):
        self.assertEqual(output("mandoc", "-Tlint", "-Wwarning", *DATA.glob("man/*.1")), "")

    def test_pages_have_every_command_and_option_and_no_other(self):
        self.assertIn("--plot", OPTIONS["run"])
        self.assertLessEqual(set(COMMANDS), self.terms("lightload-cli.1"))
        for page, options in ("lightload-cli.1", {"--version"}.union(*OPTIONS.values())), ("lightload.1", WINDOW_OPTIONS):
            self.assertEqual({term for term in self.terms(page) if term.startswith("--")}, options)


class Completion(unittest.TestCase):
    def setUp(self):
        scratch = tempfile.TemporaryDirectory()
        self.addCleanup(scratch.cleanup)
        self.folder = pathlib.Path(scratch.name)
        for name in "my net.graphml", "matrix.csv", "plot.pdf":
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
        for command in COMMANDS:
            self.assertEqual(self.offers(f"lightload-cli {command} --"), OPTIONS[command])
        self.assertEqual(self.offers("lightload --"), WINDOW_OPTIONS)

    def test_names_come_from_the_program(self):
        self.assertEqual(self.offers("lightload-cli models "), {"otdm", "dir", "grooming", "obs", "broadcast"})
        self.assertEqual(len(self.offers("lightload-cli run example:")), len(list(DATA.glob("examples/*/*.lightload"))))
        self.assertLessEqual({"wavelengths=", "timeslots=", "load="}, self.offers("lightload-cli run --set "))
        self.assertEqual(self.offers("lightload-cli info --format "), {"text", "json"})

    def test_methods_follow_the_model(self):
        self.assertNotIn("exact", self.offers("lightload-cli run --method "))
        for choice in "--model obs", "--model=obs", "example:burst-load", "burst.lightload":
            self.assertIn("exact", self.offers(f"lightload-cli run {choice} --method "), choice)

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
            "--traffic m": "matrix.csv",
            "--plot=": "--plot=plot.pdf",
            "--seed m": "m",
        }.items():
            with self.subTest(typed):
                self.assertEqual(self.type_keys(f"lightload-cli run {typed}\t")[-1], word)


if __name__ == "__main__":
    unittest.main()
