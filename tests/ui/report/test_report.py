"""The report as a PDF reader sees it. The command line's path is in $LL_CLI."""
import json, os, pathlib, re, subprocess, tempfile, unittest


def erlang_b(servers, load):
    blocking = 1
    for n in range(1, servers + 1):
        blocking = load * blocking / (n + load * blocking)
    return blocking


class Report(unittest.TestCase):
    def setUp(self):
        scratch = tempfile.TemporaryDirectory()
        self.addCleanup(scratch.cleanup)
        self.folder = pathlib.Path(scratch.name)

    def cli(self, *arguments, status=0):
        done = subprocess.run([os.environ["LL_CLI"], *arguments], cwd=self.folder, encoding="utf-8", capture_output=True)
        self.assertEqual(done.returncode, status, done.stderr)
        return done

    def write_star(self, leaves, **members):
        """Each leaf is offered 5 Erlangs from the hub, on 8 wavelengths of its own."""
        (self.folder / "star.lightload").write_text(json.dumps({
            "format": "lightload-study", "version": 1, "model": "otdm", "otdm": {"wavelengths": 8, "load": 5 * len(leaves)},
            "network": {"nodes": [{"id": name} for name in ["hub", *leaves]],
                        "links": [{"source": "hub", "target": name} for name in leaves]},
            "demands": [{"source": "hub", "target": name} for name in leaves], **members}))

    def report(self, *options, study="star.lightload"):
        self.cli("report", study, "--output", "report.pdf", *options)
        text = subprocess.check_output(["pdftotext", "-layout", "report.pdf", "-"], cwd=self.folder, encoding="utf-8")
        return re.sub(" +", " ", re.sub("[\u200e\u202a-\u202e\u2066-\u2069]", "", text))

    def test_it_has_the_numbers_and_what_reproduces_them(self):
        self.write_star(["a", "b"])
        text = self.report("--method", "refined,simulation", "--seed", "4242", "--arrivals", "50000")
        self.assertIn(f"Best analysis {100 * erlang_b(8, 5):.2f}%", text)
        for part in ["Seed 4242", "50000 arrivals", "Worst routes", "Route hub → a", "Methods and accuracy",
                     "Lightload " + self.cli("--version").stdout.split()[1], "--seed 4242"]:
            self.assertIn(part, text)
        for section in ["Failures", "Bottlenecks", "Scenarios"]:
            self.assertNotIn(section, text)

    def test_page_one_gives_the_verdict(self):
        self.write_star(["a", "b"])
        self.assertTrue(0.07 < erlang_b(8, 5) < 0.08)
        for target, verdict in ("6%", "Misses the target of 6%"), ("0.08", "Meets the target of 8%"):
            first = self.report("--target", target).split("\f")[0]
            self.assertIn(verdict, first)
            self.assertIn(f"{100 * erlang_b(8, 5):.2f}% of all traffic", first)

    def test_page_one_stands_alone(self):
        self.write_star(["a", "b"], description="Two customers")
        first, second = self.report("--find", "wavelengths", "--failures", "--author", "Network planning").split("\f")[:2]
        for part in ["Network planning", "Blocking is the share", "One Erlang", "What to do", "The worst cut", "Utilisation",
                     "Load (Erlangs)", "Target: 0.1%", "Present load"]:
            self.assertIn(part, first)
        self.assertRegex(second, r"(?s)What was assumed.*Two customers.*hub a 50.0% 5\n")

    def test_sections_are_chosen(self):
        self.write_star(["a", "b"])
        self.assertEqual(self.report("--sections", "none").count("\f"), 1)
        text = self.report("--sections", "results,methods")
        self.assertRegex(text, "(?s)1 Worst routes.*Appendix A: Methods.*wavelengths=8")
        self.assertNotIn("What was assumed", text)
        self.assertIn("assumptions", self.cli("report", "star.lightload", "--output", "r.pdf", "--sections", "x", status=2).stderr)

    def test_applied_upgrades_show_before_and_after(self):
        self.write_star(["a", "b"])
        self.cli("failures", "star.lightload", "--save", "star.lightload")
        self.cli("bottlenecks", "star.lightload", "--target", "0.001", "--apply", "--save", "star.lightload")
        text = self.report()
        first = " ".join(text.split("\f")[0].split())
        self.assertRegex(first, rf"Today’s network misses the target of 0.1% It blocks {100 * erlang_b(8, 5):.2f}% .*"
                                r"It meets the target, at 0.0049.*hub – a \(1 fibre\).*No price has been given.*\+1 fibre")
        self.assertNotRegex(text, "No further capacity|was bought")
        self.assertRegex(text, rf"Blocking {100 * erlang_b(8, 5):.2f}% {100 * erlang_b(16, 5):.5f}%")
        why = f"hub – a 1 fibre One more fibre saves {5 * (erlang_b(8, 5) - erlang_b(16, 5)):.2f} Erlangs"
        self.assertIn(why, text)
        self.assertIn("Failures, before the upgrades", text)
        for part in ["left out:", "Proposed upgrade"]:
            self.assertNotIn(part, text)
        # After another edit the ranking is out of date, and the purchases are still true.
        text = self.report("--set", "load=12")
        self.assertIn("The bottlenecks are left out", text)
        self.assertIn(why, text)
        self.assertRegex(text, rf"Blocking {100 * erlang_b(8, 6):.1f}% {100 * erlang_b(16, 6):.4f}%")

    def write_growing_link(self):
        """By the Erlang B tables, 20 Erlangs at 30% outgrow 40 wavelengths in 0.76 years, and 80 in the fifth year."""
        self.write_star(["a"], version=3, otdm={"wavelengths": 40, "load": 20}, forecast={"first_year": 2027, "growth": 0.3},
                        prices={"currency": "<EUR>", "fibre": 70000})

    def test_page_one_says_when_what_and_how_much(self):
        self.write_growing_link()
        first, rest = self.report().replace("\u202f", " ").replace("\xa0", " ").split("\f", 1)
        for part in ["Runs out in October 2027", "2028 1 fibre: hub – a 70 000 <EUR>", "Total 140 000 <EUR>", "2032: +1"]:
            self.assertIn(part, first)
        self.assertRegex(rest, r"(?s)Growth 30% a year.*Fibre 70 000 <EUR>.*hub a 100% 20 74\.26.*what to buy, and why")
        self.assertRegex(rest, rf"(?s)With no purchases.*2028 26.0 {100 * erlang_b(40, 26):.3f}%.*With the plan")

    def test_an_applied_plan_outlasts_an_edit(self):
        self.write_growing_link()
        self.cli("forecast", "star.lightload", "--buy", "--apply", "--save", "star.lightload")
        self.assertIn("what to buy, and why", self.report())
        text = self.report("--set", "load=21")
        self.assertRegex(text, r"(?s)What to change, and why.*Fibres 1 3.*Runs out in \w+ 2027 Lasts [a-z ]+ 2032")
        self.assertIn("Needed by the forecast (2028", text)

    def test_a_date_under_cuts_says_so(self):
        """After a cut, one link has all 20 Erlangs, which outgrow 40 wavelengths in 0.76 years."""
        ends = [("hub", "a"), ("hub", "b"), ("a", "b")]
        self.write_star(["a", "b"], version=3, otdm={"wavelengths": 40, "load": 20},
                        forecast={"first_year": 2027, "growth": 0.3, "years": 1},
                        network={"nodes": [{"id": name} for name in ["hub", "a", "b"]],
                                 "links": [{"source": source, "target": target} for source, target in ends]})
        self.assertRegex(self.report("--survive", "--sections", "none"), r"Runs out in \w+ 2027 if a link is cut")

    def test_the_decision_has_its_price(self):
        self.write_star(["a", "b"], version=3, prices={"currency": "EUR", "fibre": 400})
        self.cli("bottlenecks", "star.lightload", "--target", "0.001", "--apply", "--save", "star.lightload")
        self.assertIn("That costs 800 EUR.", " ".join(self.report().split("\f")[0].split()))

    def test_a_design_that_misses_is_told_what_would_do(self):
        self.write_star(["a", "b"])
        self.assertRegex(self.report().split("\f")[0], rf"(?s)What to do.*Wavelengths: {next(n for n in range(1, 99) if erlang_b(n, 5) <= 0.001)} ")

    def test_circuits_that_do_not_fit_are_said_once(self):
        self.write_star(["a"], version=3, circuits=[{"source": "hub", "target": "a", "count": 10}])
        first, rest = self.report().split("\f", 1)
        self.assertEqual(first.count("2 circuits do not fit"), 1)
        self.assertRegex(rest, r"(?s)The circuits, most first \(10 in all today\).*hub a 10.*Permanent circuits")

    def test_the_study_keeps_its_choices(self):
        self.write_star(["a"], version=3, report={"title": "For the board", "author": "Planning", "without": ["links"]})
        text = self.report()
        self.assertRegex(text, r"^\s*For the board\s+Planning")
        self.assertNotIn("Appendix A: Links", text)
        self.assertIn("Appendix A: Links", self.report("--sections", "links"))

    def test_it_answers_questions(self):
        self.write_star(["a", "b"])
        text = self.report("--find", "wavelengths", "--target", "0.001", "--failures", "--bottlenecks")
        fewest = next(n for n in range(1, 99) if erlang_b(n, 5) <= 0.001)
        self.assertIn(f"Wavelengths: {fewest} ", text)
        self.assertRegex(text, rf"hub – a {50 + 50 * erlang_b(8, 5):.1f}% ")
        self.assertRegex(text, rf"hub – a {5 * (erlang_b(8, 5) - erlang_b(16, 5)):.3f} ")

    def test_it_answers_every_find_under_the_given_title(self):
        self.write_star(["a", "b"], title="Draft")
        text = self.report("--find", "load", "--find", "wavelengths", "--target", "0.001", "--title", "For the board")
        self.assertEqual(text.split("\n")[0].strip(), "For the board")
        self.assertNotIn("Draft", text)
        self.assertIn(f"Wavelengths: {next(n for n in range(1, 99) if erlang_b(n, 5) <= 0.001)} ", text)
        load = float(re.search(r"Load[^:\n]*: ([\d.]+)", text)[1])
        self.assertAlmostEqual(erlang_b(8, load / 2), 0.001, delta=2e-5)

    def test_long_names_are_shortened(self):
        self.write_star(["a", "b"])
        n_pages = self.report("--failures").count("\f")
        self.write_star(["ж" * 5000 + end for end in ("north", "south")])
        text = self.report("--failures")
        self.assertLessEqual(text.count("\f"), n_pages + 1)
        # In the order of drawing, a cell's lines stay together.
        drawn = subprocess.check_output(["pdftotext", "-raw", "report.pdf", "-"], cwd=self.folder, encoding="utf-8")
        for end in "north", "south":
            self.assertIn(f"Routehub→{'ж' * 45}…{'ж' * 10}{end}", re.sub(r"[^\w→…]", "", drawn))

    def test_saved_answers_count_only_while_they_hold(self):
        self.write_star(["a", "b"])
        self.cli("failures", "star.lightload", "--save", "star.lightload")
        self.cli("scenario", "keep", "star.lightload", "Roomy", "--set", "wavelengths=9")
        text = self.report()
        self.assertIn("The worst cut", text)
        self.assertIn("Roomy", text)
        self.assertRegex(text, rf"Automatic {100 * erlang_b(9, 5):.2f}% {100 * erlang_b(8, 5):.2f}% [\d.]+, higher")
        text = self.report("--set", "load=12")
        self.assertNotIn("The worst cut", text)
        self.assertIn("The failures are left out", text)

    def test_long_tables_break_over_pages(self):
        leaves = [f"leaf{n}" for n in range(150)]
        self.write_star(leaves, version=3, target=0.1)
        pages = self.report("--detail", "--method", "published", "--paper", "letter").split("\f")[:-1]
        pages[0] = re.sub("Hit hardest.*", "", pages[0])
        for number, page in enumerate(pages, 1):
            self.assertIn(f"Page {number} of {len(pages)}", page)
            self.assertEqual("Out (%)" in page, "hub – leaf" in page)
            self.assertEqual("Worst routes" in page or page.lstrip().startswith("Blocking probability"), "Route hub" in page)
        for pattern in [r"hub – (leaf\d+)", r"Route hub → (leaf\d+)"]:
            self.assertCountEqual(re.findall(pattern, "".join(pages)), leaves)

    def test_users_text_stays_text(self):
        words = ["<b>&", "=1+1", "%s%n", "שלום", "😀"]
        self.write_star(words, title="<i>%s%n", description="word " * 3000 + "the end")
        text = self.report("--failures")
        for word in [*words, "<i>%s%n", "the end"]:
            self.assertIn(word, text)

    def test_a_method_that_leaves_something_out_gives_no_verdict(self):
        text = self.report("--set", "paths=2", "--method", "refined", "--no-sweep", study="example:nsfnet")
        self.assertIn("Paths simplified", text)
        self.assertRegex(text.split("\f")[0], r"(?s)Misses the target of 0\.1%.*Method: Simulation")
        self.assertNotIn("tries no alternate route", text.split("\f")[0])
        self.assertIn("ranked by Simulation", text)
        text = self.report("--sweep", "paths=1,2", "--method", "refined", study="example:nsfnet")
        self.assertIn("Paths Best analysis (Paths simplified)", text)

    def test_every_model(self):
        for model in ["dir", "grooming", "obs", "broadcast"]:
            with self.subTest(model):
                options = ["--model", model, "--no-sweep", "--method", "published"]
                rows = json.loads(self.cli("run", "example:nsfnet", *options, "--format", "json").stdout)["rows"]
                shown = re.search(r"As published ([-\d.e]+)(%?)", self.report(*options, "--target", "50%", study="example:nsfnet"))
                self.assertAlmostEqual(float(shown[1]) / (100 if shown[2] else 1), rows[0]["value"], delta=0.006 * rows[0]["value"])

    def test_refusals_leave_no_file(self):
        self.write_star([], otdm={})
        self.assertIn("no links", self.cli("report", "star.lightload", "--output", "report.pdf", status=1).stderr)
        for options in [[], ["--output", "report.png"], ["--output", "report.pdf", "--confirm"],
                        ["--output", "report.pdf", "--target", "101%"], ["--output", "report.pdf", "--paper", "a0"]]:
            self.cli("report", "example:nsfnet", *options, status=2)
        self.assertEqual(os.listdir(self.folder), ["star.lightload"])


if __name__ == "__main__":
    unittest.main()
