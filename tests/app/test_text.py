"""Users' words stay words in every file, as other programs read them. The command line's path is in $LL_CLI."""
import csv, io, json, os, pathlib, re, subprocess, tempfile, unittest
from xml.etree import ElementTree

WORDS = ["<b>&", "=1+1", "%s%n", "שלום", "😀", 'a,"b" &amp;', "@SUM(A1)", "]]>"]
TITLE = "<i>& %s =2+2"


class Text(unittest.TestCase):
    def setUp(self):
        scratch = tempfile.TemporaryDirectory()
        self.addCleanup(scratch.cleanup)
        self.folder = pathlib.Path(scratch.name)

    def cli(self, *arguments):
        return subprocess.run([os.environ["LL_CLI"], *arguments], cwd=self.folder, encoding="utf-8", check=True,
                              capture_output=True).stdout

    def write_ring(self, words):
        nodes = [{"id": word, "label": word} for word in words]
        links = [{"source": word, "target": words[i - 1]} for i, word in enumerate(words)]
        (self.folder / "ring.lightload").write_text(json.dumps({
            "format": "lightload-study", "version": 1, "model": "otdm", "title": TITLE,
            "network": {"nodes": nodes, "links": links}}))

    def read_pdf(self, name):
        text = subprocess.check_output(["pdftotext", self.folder / name, "-"], encoding="utf-8")
        return re.sub("[\u202a-\u202e\u2066-\u2069]", "", text)

    def test_graphml(self):
        self.write_ring(WORDS)
        self.cli("convert", "ring.lightload", "ring.graphml")
        graph = ElementTree.parse(self.folder / "ring.graphml")
        self.assertEqual([node.get("id") for node in graph.iterfind(".//{*}node")], WORDS)
        self.assertLessEqual(set(WORDS), {data.text for data in graph.iterfind(".//{*}data")})
        self.assertEqual(json.loads(self.cli("info", "ring.graphml", "--format", "json"))["labels"], WORDS)

    def test_csv_and_json(self):
        self.write_ring(WORDS)
        run = ["run", "ring.lightload", "--method", "published", "--detail", "--format"]
        rows = list(csv.DictReader(io.StringIO(self.cli(*run, "csv"))))
        routes = {f"route:{a}>{b}" for a in WORDS for b in WORDS if a != b}
        self.assertLessEqual(routes, {row["item"] for row in rows})
        self.assertLessEqual(routes, {row["item"] for row in json.loads(self.cli(*run, "json"))["rows"]})
        self.assertEqual([cell for row in rows for cell in row.values() if cell.startswith(tuple("=+-@"))], [])

    def test_pdf(self):
        self.write_ring(WORDS)
        self.cli("convert", "ring.lightload", "map.pdf")
        text = self.read_pdf("map.pdf")
        for word in WORDS:
            self.assertIn(word, text)
        self.cli("run", "ring.lightload", "--method", "published", "--sweep", "load=50,100", "--chart", "load",
                 "--item", "route:<b>&>%s%n", "--plot", "chart.pdf")
        self.assertIn("<b>& → %s%n", self.read_pdf("chart.pdf"))

    def test_svg(self):
        """Its letters are outlines, so markup in a label must draw as many letters as plain words of that length."""
        def count_letters(words):
            self.write_ring(words)
            self.cli("convert", "ring.lightload", "map.svg")
            picture = ElementTree.parse(self.folder / "map.svg")
            self.assertEqual([picture.find(".//{*}" + tag) for tag in ("b", "script")], [None, None])
            return len(picture.findall(".//{*}use"))

        words = ["<b>x</b>", "&amp;", "%s%n", "<script/>", "שלום", "😀"]
        self.assertEqual(count_letters(words), count_letters([chr(65 + i) * len(word) for i, word in enumerate(words)]))


if __name__ == "__main__":
    unittest.main()
