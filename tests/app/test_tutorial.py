"""Follows docs/tutorial.md in the real program, and holds its numbers to Erlang's formula."""
import json, math, pathlib, re, subprocess, time, unittest

from desktop import Program, ask, box_of, choose_file, export, find, find_toast, focus_window, open_page, press, pyatspi, search, wait_for, xdotool

TUTORIAL = " ".join((pathlib.Path(__file__).parents[2] / "docs/tutorial.md").read_text().split())
ERLANGS_EACH = 10


def erlang_b(wavelengths):
    weights = [ERLANGS_EACH**busy / math.factorial(busy) for busy in range(wavelengths + 1)]
    return weights[-1] / sum(weights)


def blocking_of_a_line(wavelengths):
    """Two links with a converter between them, by the product form. In overload the converter matters little."""
    def total(first, second):
        up_to = lambda most: [ERLANGS_EACH**calls / math.factorial(calls) for calls in range(most + 1)]
        return sum(weight * sum(up_to(first - through)) * sum(up_to(second - through))
                   for through, weight in enumerate(up_to(min(first, second))))

    fewer = wavelengths - 1
    return 1 - (2 * total(fewer, wavelengths) + total(fewer, fewer)) / (3 * total(wavelengths, wavelengths))


def read(start, pattern):
    """Waits for a label that starts so and holds the pattern, and returns the pattern's numbers."""
    match = lambda label: re.search(pattern, " ".join(label.name.split()))
    found = wait_for(lambda: (labels := search(start, "label", match)) and match(labels[0]), pattern)
    return [float(number) for number in found.groups()]


def has_focus(accessible):
    return accessible.getState().contains(pyatspi.STATE_FOCUSED)


class Tutorial(Program):
    def point_at(self, x, y):
        frame = 5  # with no compositor, GTK draws this in place of the shadow
        xdotool("mousemove", "--window", self.window, x + frame, y + frame)

    def enter(self, name, role, text):
        """By Tab, since the extents that GTK reports can be too far off to click a field."""
        field = find(name, role)
        self.point_at(300, 12)

        def has_focus_after(seconds):
            time.sleep(seconds)
            field.clearCache()
            return has_focus(field)

        # The second look is for a Tab that a busy window has not yet taken.
        wait_for(lambda: (has_focus_after(0) and has_focus_after(0.5)) or xdotool("key", "Tab"), name)
        xdotool("key", "ctrl+a", "type", text)
        xdotool("key", "Return")

    def wait_for_answer(self, blocking, verdict):
        words = f"Blocking {100 * blocking:.3}%. {verdict} the target of 1%. Exact."
        answer = find("Answer")
        wait_for(lambda: answer.clearCache() or answer.description == words, words)

    def draw_the_network(self):
        press("New Study")
        self.window = focus_window("^Untitled – Lightload")
        press("Study Details")
        self.enter("Title", "text", "Triangle")
        xdotool("key", "Escape")
        press("Add Nodes")
        find("Click to add a node")
        canvas = find("Network canvas")
        box = box_of(canvas)
        corners = [(box.x + box.width * across // 10, box.y + box.height * down // 10)
                   for across, down in ((3, 8), (5, 2), (7, 8))]
        for count, corner in enumerate(corners, 1):
            self.point_at(*corner)
            xdotool("click", 1)
            wait_for(lambda: canvas.description.startswith(f"{count}\n"), f"node {count}")
        press("Link", exactly=True)
        find("Drag from one node to another")
        for first, second in (0, 1), (1, 2), (2, 0):
            self.point_at(*corners[first])
            xdotool("mousedown", 1)
            self.point_at(*((start + end) // 2 for start, end in zip(corners[first], corners[second])))
            self.point_at(*corners[second])
            xdotool("mouseup", 1)
            find(f"{first + 1} – {second + 1}", "label")

    def find_the_blocking(self):
        self.enter("Load", "spin button", "60")
        self.enter("Blocking target", "text", "1%")
        self.wait_for_answer(erlang_b(16), "Misses")
        self.assertIn(f"a blocking of {100 * erlang_b(16):.3}%,", TUTORIAL)
        press("Sweep (x axis)")
        wait_for(lambda: search("", "list item", has_focus), "the keys to sweep")
        xdotool("key", "Down", "Down", "Down", "Return")
        self.enter("Sweep from", "text", "50")
        wait_for(lambda: "against Load" in find("Results chart").description, "the curve")

    def dimension_it(self):
        open_page("Compare")
        press("Keep")
        find("Show “Baseline”")
        ask("Dimension")
        press("Find", exactly=True)
        self.assertTrue(erlang_b(18) < 0.01 < erlang_b(17))
        answer = f"blocking is {100 * erlang_b(18):.3}% at 18, and {100 * erlang_b(17):.3}% at 17."
        self.assertIn(answer, TUTORIAL)
        find(f"Exact: {answer}")
        press("Apply 18")
        open_page("Blocking")
        self.wait_for_answer(erlang_b(18), "Meets")
        self.assertRegex(find("Results chart").description, "Current design.*Baseline.*Target: 1%")

    def cut_a_cable(self):
        ask("Failures")
        press("Cut Each Link")
        per_cent, = read("Exact: The worst cut", r"blocking is (\S+)% .*with it cut.*No cut leaves traffic with no path")
        self.assertAlmostEqual(per_cent / 100 / blocking_of_a_line(18), 1, delta=0.05)

    def hand_it_over(self):
        export("Report", self.folder / "t")
        find_toast("Exported t.pdf")
        report = " ".join(subprocess.check_output(["pdftotext", "-layout", self.folder / "t.pdf", "-"], text=True).split())
        for words in ("Triangle", "Meets the target of 1%", "18 is the least that meets", "Wavelengths 16 18",
                      f"Automatic 60 {100 * erlang_b(16):.3}% {100 * erlang_b(18):.3}% "):
            self.assertIn(words, report)
        self.assertEqual(len(re.findall(r"=1 \d ?– ?\d", report)), 3)

        focus_window("Triangle – Lightload")
        xdotool("key", "ctrl+s")
        choose_file("^Save the Study", self.folder / "t", saving=True)
        focus_window("^Triangle – Lightload")
        study = json.loads((self.folder / "t.lightload").read_text())
        self.assertEqual(study["otdm"], {"wavelengths": 18, "load": 60})
        self.assertEqual([scenario["name"] for scenario in study["scenarios"]], ["Baseline"])
        self.assertLessEqual({"dimension", "failures"}, set(study["setups"]["otdm"]))

    def test_from_an_empty_canvas_to_the_report(self):
        self.start()
        self.draw_the_network()
        self.find_the_blocking()
        self.dimension_it()
        self.cut_a_cable()
        self.hand_it_over()


if __name__ == "__main__":
    unittest.main()
