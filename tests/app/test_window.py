"""Runs the real program under with-display. Its path is in $LL_WINDOW."""
import json, os, pathlib, subprocess, tempfile, unittest

from desktop import choose_file, find, focus_window, press, search, wait_for, xdotool

RING = """<graphml><graph edgedefault="undirected"><node id="a"/><node id="b"/><node id="c"/>
<edge source="a" target="b"/><edge source="b" target="c"/><edge source="c" target="a"/></graph></graphml>"""


class Window(unittest.TestCase):
    def setUp(self):
        scratch = tempfile.TemporaryDirectory(dir="/tmp", prefix="")
        self.addCleanup(scratch.cleanup)
        self.folder = pathlib.Path(scratch.name)
        self.ring = self.folder / "ring.graphml"
        self.ring.write_text(RING)

    def start(self, *arguments):
        environment = {**os.environ, "XDG_DATA_HOME": str(self.folder / "data"), "G_DEBUG": "fatal-criticals"}
        program = subprocess.Popen([os.environ["LL_WINDOW"], *arguments], env=environment)
        self.addCleanup(program.wait)
        self.addCleanup(program.kill)
        focus_window("Lightload$")
        return program

    def set_wavelengths(self, count):
        find("Wavelengths", "spin button").queryValue().currentValue = count

    def test_open_change_run_stop_export(self):
        program = self.start()
        xdotool("key", "ctrl+o")
        choose_file("^Open a Study", self.ring, saving=False)
        focus_window("ring – Lightload")
        find("Network canvas")

        # Each direction of a link is offered 100 / 6 Erlangs. With 64 wavelengths no call is lost, so the
        # simulation is long enough to stop.
        self.set_wavelengths(64)
        xdotool("key", "ctrl+r")
        wait_for(lambda: "Simulation" in find("Results chart").description, "the simulation on the chart")
        xdotool("key", "ctrl+period")
        wait_for(lambda: search("Stopped") or search("Run finished"), "the run to end")

        self.set_wavelengths(20)
        xdotool("key", "ctrl+r")
        find("Run finished")
        xdotool("key", "ctrl+e")
        choose_file("^Export the Chart", self.folder / "chart", saving=True)
        find("Exported chart.pdf")
        text = subprocess.check_output(["pdftotext", self.folder / "chart.pdf", "-"], text=True)
        self.assertIn("Simulation", text)
        self.assertIn("Blocking probability", text)

        focus_window("Lightload$")
        xdotool("key", "ctrl+q")
        press("Discard")
        self.assertEqual(program.wait(30), 0)

    def test_work_survives_a_kill(self):
        program = self.start(self.ring)
        focus_window("ring – Lightload")
        self.set_wavelengths(23)
        copies = lambda: list(self.folder.glob("data/lightload/recovery/*/study.lightload"))
        wait_for(copies, "the recovery copy")
        program.kill()
        program.wait()

        program = self.start()
        press("Recover")
        focus_window("• ring – Lightload")
        xdotool("key", "ctrl+s")
        choose_file("^Save the Study", self.folder / "kept", saving=True)
        focus_window("^ring – Lightload")
        study = json.loads((self.folder / "kept.lightload").read_text())
        self.assertEqual((study["otdm"], len(study["network"]["links"])), ({"wavelengths": 23}, 3))

        xdotool("key", "ctrl+q")
        self.assertEqual(program.wait(30), 0)
        self.assertEqual(copies(), [])
        self.assertIn("kept.lightload", (self.folder / "data/recently-used.xbel").read_text())


if __name__ == "__main__":
    unittest.main()
