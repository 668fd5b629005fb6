"""Figures from lightload-cli, read back with Poppler. The program's path is in $LL_CLI."""
import json, os, pathlib, re, struct, subprocess, tempfile, unittest, zlib

CLI = os.environ["LL_CLI"]
PAIR = """<graphml><graph edgedefault="undirected"><node id="A"/><node id="B"/>
<edge source="A" target="B"/></graph></graphml>"""
SWEEP = "pair.graphml --method published --sweep load=4:16:2 --sweep wavelengths=8,16".split()


class Figures(unittest.TestCase):
    def setUp(self):
        scratch = tempfile.TemporaryDirectory()
        self.addCleanup(scratch.cleanup)
        self.folder = pathlib.Path(scratch.name)
        (self.folder / "pair.graphml").write_text(PAIR)

    def call(self, *command, status=0):
        done = subprocess.run(command, cwd=self.folder, capture_output=True)
        self.assertEqual(done.returncode, status, done.stderr)
        return done

    def plot(self, *options, study=SWEEP, command="run"):
        """The text of the PDF."""
        self.said = self.call(CLI, command, *study, *options, "--plot", "a.pdf").stderr.decode()
        return self.call("pdftotext", "-raw", "a.pdf", "-").stdout.decode()

    def pixels(self, name):
        raw = self.call("pdftoppm", "-r", "40", name).stdout.split(b"\n", 3)[3]
        return list(zip(raw[::3], raw[1::3], raw[2::3]))

    def test_text_is_selectable_and_embedded(self):
        text = self.plot("--title", "<b>& %s %n", "--x-title", "שלום", "--y-title", "Größe 😀",
                         "--legend-title", "Designs", "--series-name", "8=a=b", "--series-name", "As published=Erlang")
        for part in "<b>& %s %n", "Größe", "😀", "Designs", "a=b", "Erlang":
            self.assertIn(part, text)
        self.assertIn("10−6", text)
        self.assertIn("שלום", self.call("pdftotext", "a.pdf", "-").stdout.decode())
        fonts = self.call("pdffonts", "a.pdf").stdout.decode().splitlines()[2:]
        self.assertTrue(fonts)
        for font in fonts:
            self.assertEqual(font.split()[-5::2][:2], ["yes", "yes"], font)  # embedded, and mapped to Unicode

    def test_sizes(self):
        for size, page, points in [("standard", (520, 360), 11.5), ("one-column", (252, 198), 8),
                                   ("two-columns", (516, 258), 9), ("slide", (720, 405), 16),
                                   ("127x76.2", (360, 216), 10)]:
            self.plot("--size", size)
            xml = self.call("pdftohtml", "-xml", "-stdout", "-zoom", "2", "a.pdf").stdout.decode()
            height, width = re.search(r'<page [^>]*height="(\d+)" width="(\d+)"', xml).groups()
            self.assertAlmostEqual(int(width), 2 * page[0], delta=1)
            self.assertAlmostEqual(int(height), 2 * page[1], delta=1)
            self.assertEqual(max(map(int, re.findall(r'<fontspec [^>]*size="(\d+)"', xml))), 2 * points)

    def test_png_knows_its_size(self):
        self.call(CLI, "run", *SWEEP, "--size", "one-column", "--plot", "a.png")
        png = (self.folder / "a.png").read_bytes()
        at = png.index(b"pHYs")
        per_metre, _, unit, checksum = struct.unpack(">IIBI", png[at + 4:at + 17])
        self.assertEqual((unit, checksum), (1, zlib.crc32(png[at:at + 13])))
        self.assertAlmostEqual(struct.unpack(">I", png[16:20])[0] / per_metre, 3.5 * 0.0254, 4)

    def test_greyscale_chart_and_map(self):
        for option, grey in ("--greyscale", True), ("--colour", False):
            self.plot(option, "--map", "map.pdf")
            for name in "a.pdf", "map.pdf":
                pixels = self.pixels(name)
                self.assertEqual(pixels[0], (255, 255, 255))
                self.assertEqual(all(red == green == blue for red, green, blue in pixels), grey, name)

    def test_ranges_and_scales(self):
        words = self.plot("--x-range", "8:12", "--y-scale", "linear", "--y-range", "0:0.5", "--no-title").split()
        self.assertIn("50%", words)
        self.assertNotIn("14", words)
        self.assertNotIn("traffic", words)
        self.assertIn("8 values lie outside", self.said)
        self.plot("--x-range", "100:", "--series-name", "9=Nine")
        self.assertIn("No value lies within", self.said)
        self.assertIn("no series “9” to rename. The legend has “8”, “16”", self.said)

    def test_metric(self):
        text = self.plot("--metric", "utilization", "--item", "link:A>B")
        self.assertIn("Utilisation", text)
        self.assertNotIn("Blocking", text)

    def test_a_study_keeps_the_style_for_that_chart(self):
        self.call(CLI, "convert", SWEEP[0], "a.lightload", *SWEEP[1:], "--title", "Mine", "--size", "slide")
        figure = json.loads((self.folder / "a.lightload").read_text())["setups"]["otdm"]["figure"]
        self.assertEqual((figure["size"], figure["charts"][0]["title"]), ("slide", "Mine"))
        saved = ["a.lightload"]
        self.assertIn("Mine", self.plot("--x-title", "Along", study=saved))
        for options in ["--sweep", "wavelengths=2,3"], ["--chart", "routes"], ["--no-style"], ["--title", ""]:
            self.assertNotIn("Mine", self.plot(*options, study=saved))

    def test_other_commands(self):
        for command, *options in ("plan", "--find", "wavelengths", "--target", "0.01"), ("failures",), ("bottlenecks",):
            self.assertIn("Mine", self.plot(*options, "--title", "Mine", study=["pair.graphml"], command=command), command)
        self.call(CLI, "run", *SWEEP, "--shard", "0/1", "--output", "part.json")
        self.assertIn("Mine", self.plot("--title", "Mine", study=["part.json"], command="merge"))

    def test_bad_options_stop_before_the_run(self):
        for options, complaint in [
                ("--x-range 5", "FROM:TO"), ("--x-range 9:3", "9 is not below 3"), ("--x-range nan:", "FROM:TO"),
                ("--y-range 0:1", "cannot reach 0"), ("--x-scale log --x-range=-1:", "cannot reach -1"),
                ("--x-scale cubic", "linear"), ("--y-scale cubic", "linear"), ("--size a4", "one-column"),
                ("--size 1", "one-column"), ("--size 9000x80", "500"), ("--size 40x30", "at least"),
                ("--text-size 0", "--text-size"), ("--metric colour", "utilization"), ("--series-name 8", "LABEL=NAME"),
                ("--greyscale --colour", "together"), ("--title " + "a" * 301, "300"), ("--title \udcff", "UTF-8"),
                ("--metric \udcff", "UTF-8"), ("--title \uffff", "U+FFFF")]:
            done = self.call(CLI, "run", *SWEEP, *options.split(), "--plot", "a.pdf", status=2)
            self.assertIn(complaint, done.stderr.decode())
            self.assertEqual(done.stdout, b"")


if __name__ == "__main__":
    unittest.main()
