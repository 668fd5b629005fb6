"""Runs the real program under with-display. Its path is in $LL_WINDOW."""
import json, os, subprocess, time, unittest

from desktop import Program, choose_file, choose_from_menu, export, find, find_toast, focus_window, open_page, press, search, wait_for, xdotool

RING = """<graphml><graph edgedefault="undirected"><node id="a"/><node id="b"/><node id="c"/>
<edge source="a" target="b"/><edge source="b" target="c"/><edge source="c" target="a"/></graph></graphml>"""
ENDLESS = "1e14"  # arrivals: months of work


class Window(Program):
    def setUp(self):
        super().setUp()
        self.ring = self.folder / "ring.graphml"
        self.ring.write_text(RING)

    def set_wavelengths(self, count):
        find("Wavelengths", "spin button").queryValue().currentValue = count

    def test_open_change_run_export(self):
        program = self.start()
        xdotool("key", "ctrl+o")
        choose_file("^Open a Study", self.ring, saving=False)
        focus_window("ring – Lightload")
        find("Network canvas")

        self.set_wavelengths(20)
        xdotool("key", "ctrl+r")
        find("Run finished")
        export("Chart of the results", self.folder / "chart")
        find_toast("Exported chart.pdf")
        text = subprocess.check_output(["pdftotext", self.folder / "chart.pdf", "-"], text=True)
        self.assertIn("Automatic", text)
        self.assertIn("Blocking probability", text)

        focus_window("Lightload$")
        xdotool("key", "ctrl+q")
        press("Discard")
        self.assertEqual(program.wait(30), 0)

    def test_examples_by_name(self):
        self.start("example:nsfnet")
        focus_window("^NSFNET.* – Lightload")
        find("Network canvas")

        # A second start hands its arguments to the first.
        again = lambda name: subprocess.run([os.environ["LL_WINDOW"], name], cwd=self.folder, text=True,
                                            capture_output=True)
        refused = again("example:nowhere")
        self.assertEqual(refused.returncode, 1)
        self.assertRegex(refused.stderr, "unknown example.*nowhere.*nsfnet")
        self.ring.rename(self.folder / "example:ring")
        self.assertEqual(again("example:ring").returncode, 0)
        focus_window("^example:ring – Lightload")

    def start_simulating_study(self, arrivals):
        study = self.folder / "ring.lightload"
        subprocess.run([os.environ["LL_CLI"], "convert", self.ring, study, "--method", "simulation",
                        "--arrivals", arrivals], check=True)
        program = self.start(study)
        find("Wavelengths", "spin button")
        focus_window(" – Lightload")
        return program

    def export_report(self):
        export("Report", self.folder / "report")
        focus_window(" – Lightload")

    def test_export_the_report(self):
        self.start_simulating_study("20000")
        self.export_report()
        find_toast("Exported report.pdf")
        text = subprocess.check_output(["pdftotext", self.folder / "report.pdf", "-"], text=True)
        self.assertIn("Simulation", text)
        wait_for(lambda: "Simulation" in find("Results chart").description, "the report's numbers on the chart")

    def test_stop_the_report_and_quit_during_it(self):
        program = self.start_simulating_study(ENDLESS)
        self.export_report()
        find("Simulation, ", "label")
        xdotool("key", "ctrl+period")
        find("Stopped. No report was written.")

        self.export_report()
        find("Simulation, ", "label")
        xdotool("key", "ctrl+q")
        focus_window("^Stop the Job")
        xdotool("key", "alt+s")
        self.assertEqual(program.wait(60), 0)
        self.assertEqual([name for name in os.listdir(self.folder) if "report" in name or name.startswith(".")], [])

    def test_stop_a_run(self):
        program = self.start_simulating_study(ENDLESS)
        xdotool("key", "ctrl+r")
        wait_for(lambda: "provisional" in find("Results chart").description, "the simulation on the chart")
        xdotool("key", "ctrl+period")
        find("Stopped")
        self.assertIn("Simulation", find("Results chart").description)

        def cpu_ticks():
            with open(f"/proc/{program.pid}/stat") as stat:
                return stat.read().split()[13:15]

        wait_for(lambda: cpu_ticks() == (time.sleep(0.5) or cpu_ticks()), "the threads to rest")

    def test_drop_a_file(self):
        self.start()
        self.spawn(os.environ["LL_DRAG_SOURCE"], self.ring, GTK_A11Y="none")
        focus_window("^Drag source")

        def drag():
            xdotool("mousemove", 100, 30, "sleep", 0.3, "mousedown", 1)
            for step in range(1, 9):
                xdotool("sleep", 0.2, "mousemove", 100 + 70 * step, 30 + 40 * step)
            xdotool("sleep", 0.5, "mouseup", 1, "sleep", 2)
            return xdotool("search", "--onlyvisible", "--name", "^ring – Lightload")

        # A drop counts only once the two programs have agreed on it, which a busy machine delays.
        wait_for(drag, "the dropped file to open")
        self.assertIn("3 nodes", find("Network canvas").description)

    def test_traffic_files(self):
        self.start(self.ring)
        focus_window("ring – Lightload")
        open_page("Network")
        open_page("Traffic")
        incoming, outgoing = self.folder / "in.csv", self.folder / "out.csv"
        incoming.write_text("source,target,erlangs\na,b,3\nb,c,4.5\n")

        choose_from_menu("More traffic commands", "Import")
        choose_file("^Import Traffic", incoming, saving=False)
        press("Replace All")
        wait_for(lambda: find("Load", "spin button").queryValue().currentValue == 7.5, "the load of the file")
        choose_from_menu("More traffic commands", "Export CSV")
        choose_file("^Export Traffic", outgoing, saving=True)
        find_toast("Exported the traffic")
        self.assertEqual(outgoing.read_text(), incoming.read_text())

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
        choose_file("^Save the Study", self.folder / "kept v1.2", saving=True)
        focus_window("^ring – Lightload")
        study = json.loads((self.folder / "kept v1.2.lightload").read_text())
        self.assertEqual((study["otdm"], len(study["network"]["links"])), ({"wavelengths": 23}, 3))

        xdotool("key", "ctrl+q")
        self.assertEqual(program.wait(30), 0)
        self.assertEqual(copies(), [])
        self.assertIn("kept%20v1.2.lightload", (self.folder / "data/recently-used.xbel").read_text())


if __name__ == "__main__":
    unittest.main()
