"""What a user does first with an installed Lightload. The walks run under with-display."""
import json, pathlib, subprocess, tempfile, unittest

from desktop import choose_file, export, find, find_toast, focus_window, wait_for, xdotool

PAIR = '<graphml><graph edgedefault="undirected"><node id="a"/><node id="b"/><edge source="a" target="b"/></graph></graphml>'
# Each direction is offered 2 Erlangs on 2 wavelengths: the states weigh 1, 2 and 2, and the last one blocks.
SOLVE_PAIR = "run pair.graphml --set wavelengths=2 --set load=4 --format json".split()
PAIR_BLOCKING = 0.4


def text_of(pdf):
    return subprocess.check_output(["pdftotext", pdf, "-"], text=True)


class Walk(unittest.TestCase):
    def setUp(self):
        scratch = tempfile.TemporaryDirectory(dir=pathlib.Path.home(), prefix="")
        self.addCleanup(scratch.cleanup)
        self.folder = pathlib.Path(scratch.name)
        (self.folder / "pair.graphml").write_text(PAIR)

    def output(self, *command, **options):
        return subprocess.check_output(command, cwd=self.folder, text=True, **options)

    def start(self, *command, **options):
        program = subprocess.Popen(command, cwd=self.folder, **options)
        self.addCleanup(program.wait)
        self.addCleanup(program.kill)
        focus_window("Lightload$")
        return program

    def quit(self, program):
        focus_window("Lightload$")
        xdotool("key", "ctrl+q")
        self.assertEqual(program.wait(60), 0)

    def check_command_line(self, *cli):
        rows = json.loads(self.output(*cli, *SOLVE_PAIR))["rows"]
        self.assertAlmostEqual(rows[0]["value"], PAIR_BLOCKING, places=6)

        # On 3 wavelengths the states weigh 1, 2, 2 and 4/3, which blocks 4/19.
        self.assertEqual(json.loads(self.output(*cli, "plan", *SOLVE_PAIR[1:], "--find", "wavelengths", "--target", "0.25"))["value"], 3)
        self.output(*cli, "report", "pair.graphml", "--failures", "--output", "report.pdf")
        self.assertIn("The worst cut", text_of(self.folder / "report.pdf"))
        simulate = *SOLVE_PAIR, "--method", "simulation", "--arrivals", "20000"
        for shard in 0, 1:
            self.output(*cli, *simulate, "--shard", f"{shard}/2", "--output", f"part-{shard}.json")
        self.assertEqual(self.output(*cli, "merge", "part-0.json", "part-1.json", "--format", "json"), self.output(*cli, *simulate))

        first_examples = {}
        for line in self.output(*cli, "examples").splitlines():
            name, model = line.split()[:2]
            first_examples.setdefault(model, name)
        self.assertEqual(len(first_examples), len(self.output(*cli, "models").splitlines()))
        for model, name in first_examples.items():
            self.output(*cli, "run", name, "--method", "published", "--plot", f"{model}.pdf", stderr=subprocess.DEVNULL)
            self.assertIn("published", text_of(self.folder / f"{model}.pdf"))

    def check_window(self, *window):
        program = self.start(*window)
        find("NSFNET, plain WDM")
        xdotool("key", "ctrl+o")
        choose_file("^Open a Study", self.folder / "pair.graphml", saving=False)
        focus_window("pair – Lightload")
        find("Wavelengths", "spin button").queryValue().currentValue = 40
        xdotool("key", "ctrl+r")
        find("Run finished")

        export("Chart of the results", self.folder / "chart.pdf")
        find_toast("Exported chart.pdf")
        self.assertIn("Automatic", text_of(self.folder / "chart.pdf"))

        focus_window("Lightload$")
        export("Report", self.folder / "report.pdf")
        find_toast("Exported report.pdf")
        self.assertIn("Worst routes", text_of(self.folder / "report.pdf"))

        study = self.folder / "kept.lightload"
        saved = lambda count: study.exists() and json.loads(study.read_text())["otdm"]["wavelengths"] == count
        focus_window("Lightload$")
        xdotool("key", "ctrl+s")
        choose_file("^Save the Study", study, saving=True)
        wait_for(lambda: saved(40), "the study")

        # This save replaces a file, with no chooser.
        focus_window("^pair – Lightload")
        find("Wavelengths", "spin button").queryValue().currentValue = 41
        focus_window("• pair – Lightload")
        xdotool("key", "ctrl+s")
        wait_for(lambda: saved(41), "the second save")
        focus_window("^pair – Lightload")
        self.quit(program)
        self.assertCountEqual([path.name for path in self.folder.iterdir()], ["pair.graphml", "chart.pdf", "report.pdf", study.name])
        return study
