"""Ctrl+C, a closed pipe, a full disk and a second writer spoil no file. The program's path is in $LL_CLI."""
import json, os, pathlib, resource, signal, subprocess, tempfile, time, unittest

CLI = os.environ["LL_CLI"]
QUICK = "run example:nsfnet --method published --detail"
PLAN = "plan example:nsfnet --method published --find wavelengths --target 1e-3"
WRITERS = {
    "rows.csv": f"{QUICK} --output",
    "chart.pdf": f"{QUICK} --plot",
    "chart.svg": f"{QUICK} --plot",
    "map.png": f"{QUICK} --map",
    "study.lightload": "convert example:nsfnet",
    "network.graphml": "convert example:nsfnet",
    "report.pdf": "report example:nsfnet --method published --output",
    "plan.json": f"{PLAN} --format json --output",
    "plan.svg": f"{PLAN} --plot",
    "plan.lightload": f"{PLAN} --save",
    **{f"{question}.{ending}": f"{question} example:nsfnet --method published {option}"
       for question in ("bottlenecks", "failures")
       for ending, option in (("csv", "--output"), ("pdf", "--plot"), ("svg", "--map"), ("lightload", "--save"))},
    "part.json": f"{QUICK} --shard 0/2 --output",
}
ENDLESS = "--method simulation --arrivals 1e14 --threads 2"


class Interruptions(unittest.TestCase):
    def setUp(self):
        scratch = tempfile.TemporaryDirectory()
        self.addCleanup(scratch.cleanup)
        self.folder = pathlib.Path(scratch.name)

    def start(self, arguments, most_bytes=None, stdout=subprocess.DEVNULL):
        def prepare():
            for number in signal.SIGINT, signal.SIGHUP:  # ignored in a background job, and under nohup
                signal.signal(number, signal.SIG_DFL)
            if most_bytes is not None:
                resource.setrlimit(resource.RLIMIT_FSIZE, (most_bytes, most_bytes))

        process = subprocess.Popen([CLI, *arguments.split()], cwd=self.folder, text=True, preexec_fn=prepare,
                                   stdout=stdout, stderr=subprocess.PIPE)
        self.enterContext(process)
        self.addCleanup(process.kill)
        return process

    def finish(self, process):
        said = process.communicate()[1]
        return process.returncode, said

    def contents(self):
        return {path.name: path.read_text(errors="replace") for path in self.folder.iterdir()}

    def test_a_disk_that_fills_keeps_the_old_file_and_makes_no_new_one(self):
        for name, command in WRITERS.items():
            for before in ({}, {name: "old"}):
                with self.subTest(name, before=before):
                    if before:
                        (self.folder / name).write_text("old")
                    status, said = self.finish(self.start(f"{command} {name}", most_bytes=100))
                    self.assertEqual(status, 1, said)
                    self.assertRegex(said, f"Cannot write .*{name}: File too large")
                    self.assertEqual(self.contents(), before)
            (self.folder / name).unlink()

    def prepare(self, *commands):
        for command in commands:
            status, said = self.finish(self.start(command))
            self.assertEqual(status, 0, said)

    def prepare_scenario(self):
        self.prepare("convert example:nsfnet s.lightload --method published", "scenario keep s.lightload First")

    def test_a_disk_that_fills_keeps_the_files_that_are_read(self):
        self.prepare_scenario()
        self.prepare(*(f"{QUICK} --shard {part}/2 --output {part}.json" for part in (0, 1)))
        before = self.contents()
        for command in ("scenario keep s.lightload Second --set wavelengths=20", "scenario remove s.lightload First",
                        "scenario rename s.lightload First Other", "scenario hide s.lightload First",
                        "scenario compare s.lightload --plot designs.pdf", "failures s.lightload --save s.lightload",
                        "merge 0.json 1.json --output rows.csv", "merge 0.json 1.json --plot chart.svg"):
            with self.subTest(command):
                status, said = self.finish(self.start(command, most_bytes=100))
                self.assertEqual(status, 1, said)
                self.assertIn("File too large", said)
                self.assertEqual(self.contents(), before)

    def run_around(self, command, meanwhile):
        """A command reads --traffic after its study, so a pipe holds it between its reading and its writing."""
        pipe = self.folder / "traffic"
        os.mkfifo(pipe)
        process = self.start(f"{command} --traffic traffic")
        with open(pipe, "w") as traffic:
            meanwhile()
            traffic.write("source,target,weight\nA,B,1\nB,A,1\n")
        pipe.unlink()
        return self.finish(process)

    def prepare_triangle(self):
        (self.folder / "links.csv").write_text("source,target\nA,B\nB,C\nC,A\n")
        self.prepare("convert links.csv s.lightload --method published --set wavelengths=11 --set load=10")
        os.utime(self.folder / "s.lightload", (0, 0))  # so that no later write shares its time

    def save_from_elsewhere(self):
        self.prepare("convert s.lightload s.lightload --set wavelengths=22")

    def read_study(self, name):
        return json.loads((self.folder / name).read_text())

    def test_a_study_saved_meanwhile_is_not_overwritten(self):
        (self.folder / "link.lightload").symlink_to("s.lightload")
        commands = ("plan s.lightload --find wavelengths --target 0.01 --save", "failures s.lightload --save",
                    "bottlenecks link.lightload --save", "convert s.lightload")
        for number, command in enumerate(commands, 2):
            with self.subTest(command):
                self.prepare_triangle()
                self.assertEqual(self.run_around(f"{command} s.lightload", lambda: None)[0], 0)
                undisturbed = self.read_study("s.lightload")

                self.prepare_triangle()
                status, said = self.run_around(f"{command} s.lightload", self.save_from_elsewhere)
                self.assertEqual(status, 1, said)
                self.assertRegex(said, f"s.lightload has changed since it was read.*/s-{number}.lightload")
                self.assertEqual(self.read_study("s.lightload")["otdm"]["wavelengths"], 22)
                self.assertEqual(self.read_study(f"s-{number}.lightload"), undisturbed)

    def test_a_change_to_the_study_does_not_stop_a_save_under_another_name(self):
        self.prepare_triangle()
        self.prepare("convert s.lightload other.lightload")
        status, said = self.run_around("failures s.lightload --save other.lightload", self.save_from_elsewhere)
        self.assertEqual(status, 0, said)

    def test_a_scenario_joins_the_study_that_was_saved_meanwhile(self):
        self.prepare_triangle()
        status, said = self.run_around("scenario keep s.lightload Late", self.save_from_elsewhere)
        self.assertEqual(status, 0, said)
        self.assertEqual(self.read_study("s.lightload")["otdm"]["wavelengths"], 22)
        self.prepare("scenario hide s.lightload Late")

    def test_a_full_standard_output_is_an_error(self):
        self.prepare_scenario()
        with open("/dev/full", "w") as full:
            for arguments in (QUICK, "info example:nsfnet", "models", "examples", "--version", PLAN,
                              "bottlenecks s.lightload", "failures s.lightload", "scenario list s.lightload",
                              "scenario compare s.lightload", f"{QUICK} --shard 0/2"):
                status, said = self.finish(self.start(arguments, stdout=full))
                self.assertEqual(status, 1, arguments)
                self.assertIn("No space left", said)

    def test_files_are_written_before_a_closed_pipe_ends_the_command(self):
        self.prepare_triangle()
        for command in ("run s.lightload", "run s.lightload --output /dev/stdout", "scenario keep s.lightload",
                        "failures s.lightload --save saved.lightload", "bottlenecks s.lightload --save saved.lightload",
                        "plan s.lightload --find wavelengths --target 0.01 --save saved.lightload"):
            with self.subTest(command):
                reader, writer = os.pipe()
                os.close(reader)
                done = subprocess.run([CLI, *command.split(), "--plot", "chart.svg", "--map", "map.svg"],
                                      cwd=self.folder, stdout=writer, stderr=writer)
                os.close(writer)
                self.assertEqual(done.returncode, -signal.SIGPIPE)
                for name in "chart.svg", "map.svg":
                    self.assertTrue(self.contents()[name].endswith("</svg>\n"))
                    (self.folder / name).unlink()
                if "--save" in command:
                    self.assertEqual(self.read_study("saved.lightload")["otdm"]["wavelengths"], 11)
                    (self.folder / "saved.lightload").unlink()

    def test_the_answer_is_printed_though_a_file_fails(self):
        process = self.start(f"{QUICK} --plot chart.svg", most_bytes=100, stdout=subprocess.PIPE)
        self.assertIn("blocking", process.communicate()[0])
        self.assertEqual(process.returncode, 1)

    def test_a_redirected_stream_is_added_to(self):
        (self.folder / "alias").symlink_to("/dev/stdout")
        for stream in "/dev/stdout", "/dev/fd/1", "/proc/self/fd/1", "alias":
            for mode in "wa":
                with self.subTest(stream, mode=mode):
                    (self.folder / "log").write_text("")
                    with open(self.folder / "log", mode, buffering=1) as log:
                        log.write("first\n")
                        self.assertEqual(self.finish(self.start(f"{QUICK} --format csv --output {stream}", stdout=log))[0], 0)
                        log.write("last\n")
                    self.assertRegex((self.folder / "log").read_text(), r"(?s)\Afirst\nmethod,.*\nlast\n\Z")

    def test_no_command_writes_over_what_it_reads(self):
        self.prepare_triangle()
        self.prepare("scenario keep s.lightload First", "convert links.csv net.graphml")
        (self.folder / "t.csv").write_text("source,target,weight\nA,B,1\n")
        for name, target in (("soft.csv", "s.lightload"), ("soft.svg", "s.lightload"), ("soft.pdf", "s.lightload"),
                             ("links.lightload", "links.csv"), ("t.lightload", "t.csv")):
            (self.folder / name).symlink_to(target)
        os.link(self.folder / "s.lightload", self.folder / "hard.csv")
        before = self.contents()
        long_runs = [f"{command} {files}" for command in ("run", "failures", "bottlenecks", "plan --find load --target 0.01")
                     for files in ("s.lightload --output s.lightload", "s.lightload --output hard.csv",
                                   "s.lightload --output soft.csv", "links.csv --output ./links.csv",
                                   "s.lightload --traffic t.csv --output t.csv", "s.lightload --plot soft.svg",
                                   "s.lightload --map soft.svg", "links.csv --output s.lightload")]
        long_runs += ["failures links.csv --save links.lightload", "failures s.lightload --traffic t.csv --save t.lightload",
                      "plan links.csv --find load --target 0.01 --save links.lightload",
                      "run s.lightload --shard 0/2 --output hard.csv", "report s.lightload --output soft.pdf",
                      "scenario keep s.lightload Second --output hard.csv", "scenario compare s.lightload --output soft.csv"]
        for command in [f"{run} {ENDLESS}" for run in long_runs] + [
                "scenario list s.lightload --output soft.csv", "convert net.graphml net.graphml",
                "convert links.csv links.lightload", "convert s.lightload soft.svg"]:
            with self.subTest(command):
                status, said = self.finish(self.start(command))
                self.assertEqual(status, 2, said)
                self.assertIn("would write over", said)
                self.assertEqual(self.contents(), before)

    def test_no_command_writes_twice_to_one_file(self):
        for command in ("run example:nsfnet --plot a.svg --map ./a.svg", "report example:nsfnet --output a.pdf --plot a.pdf",
                        "failures example:nsfnet --output a.lightload --save a.lightload"):
            status, said = self.finish(self.start(f"{command} {ENDLESS}"))
            self.assertEqual(status, 2, said)
            self.assertIn("would both write", said)

    def test_no_command_drops_a_simulation(self):
        def simulated():
            entries = self.read_study("s.lightload")["saved_results"]["entries"]
            return [entry for entry in entries if entry["method"] == "simulation"]

        self.prepare_triangle()
        design = "--model otdm --method simulation --sweep load=10,20 --arrivals 2000"
        self.prepare(f"run s.lightload {design} --shard 0/1 --output part.json", "merge part.json --output s.lightload")
        before = simulated()
        self.assertEqual(len(before), 2)
        self.prepare("convert s.lightload s.lightload --method published --no-sweep",
                     "convert s.lightload s.lightload --model dir", "scenario keep s.lightload Delay",
                     "plan s.lightload --find wavelengths --target 0.01 --save s.lightload",
                     "scenario restore s.lightload Delay", "scenario remove s.lightload Delay",
                     "failures s.lightload --model otdm --save s.lightload", f"convert s.lightload s.lightload {design}")
        self.assertEqual(simulated(), before)

    def test_scenarios_kept_at_once_all_survive(self):
        self.prepare_triangle()
        for batch in "AB":
            for process in [self.start(f"scenario keep s.lightload {batch}{n} --set load={n + 1}") for n in range(6)]:
                status, said = self.finish(process)
                self.assertEqual(status, 0, said)
        self.assertEqual(sorted(scenario["name"] for scenario in self.read_study("s.lightload")["scenarios"]),
                         [f"{batch}{n}" for batch in "AB" for n in range(6)])
        self.assertEqual(sorted(self.contents()), ["links.csv", "s.lightload"])

    def signal_when_running(self, arguments, number):
        process = self.start(f"{arguments} {ENDLESS}")
        while process.poll() is None and len(os.listdir(f"/proc/{process.pid}/task")) < 2:
            time.sleep(0.01)
        process.send_signal(number)
        status, said = self.finish(process)
        self.assertEqual(status, -number, said)

    def test_a_signal_during_a_run(self):
        (self.folder / "rows.csv").write_text("old")
        for number in (signal.SIGINT, signal.SIGTERM, signal.SIGHUP):
            self.signal_when_running("run example:nsfnet --output rows.csv --plot chart.pdf", number)
            self.assertEqual(self.contents(), {"rows.csv": "old"})

    def test_ctrl_c_during_the_other_commands(self):
        self.prepare_scenario()
        (self.folder / "old.pdf").write_text("old")
        before = self.contents()
        files = "--output new.csv --plot old.pdf --save s.lightload"
        for command in (f"plan s.lightload --find wavelengths --target 1e-3 {files}", f"failures s.lightload {files}",
                        f"bottlenecks s.lightload {files}", "scenario keep s.lightload Second",
                        "report s.lightload --output old.pdf", "run s.lightload --shard 0/2 --output part.json"):
            with self.subTest(command):
                self.signal_when_running(command, signal.SIGINT)
                self.assertEqual(self.contents(), before)

    def interrupt_writing(self, arguments, name):
        """Sends Ctrl+C once the temporary file is there. False if the writing was over before we saw it."""
        (self.folder / name).write_text("old")
        process = self.start(arguments)
        while process.poll() is None:
            if any(other.startswith(".") for other in os.listdir(self.folder)):
                process.send_signal(signal.SIGINT)
                in_time = any(other.startswith(".") for other in os.listdir(self.folder))
                status, said = self.finish(process)
                self.assertIn(status, [-signal.SIGINT] if in_time else [-signal.SIGINT, 0], said)
                return status != 0
            time.sleep(0.0001)
        return False

    def test_ctrl_c_while_rows_are_written(self):
        arguments = f"{QUICK} --sweep load=1:100:1 --output rows.json"
        if not any(self.interrupt_writing(arguments, "rows.json") for _ in range(10)):
            self.skipTest("the file was written too quickly to interrupt")
        contents = self.contents()
        self.assertEqual(list(contents), ["rows.json"])
        self.assertEqual(json.loads(contents["rows.json"])["rows"][-1]["at"], {"load": 100})

    def test_ctrl_c_while_a_figure_is_written(self):
        """By then the font library has threads of its own, any of which the signal may reach."""
        if not any(self.interrupt_writing(f"{QUICK} --map map.svg", "map.svg") for _ in range(10)):
            self.skipTest("the file was written too quickly to interrupt")
        contents = self.contents()
        self.assertEqual(list(contents), ["map.svg"])
        self.assertTrue(contents["map.svg"].endswith("</svg>\n"))

    def test_ctrl_c_while_the_report_is_written(self):
        if not any(self.interrupt_writing(f"{WRITERS['report.pdf']} report.pdf", "report.pdf") for _ in range(10)):
            self.skipTest("the file was written too quickly to interrupt")
        contents = self.contents()
        self.assertEqual(list(contents), ["report.pdf"])
        self.assertTrue(contents["report.pdf"].endswith("%%EOF\n"))


if __name__ == "__main__":
    unittest.main()
