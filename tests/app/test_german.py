"""Runs under in-german: the command line speaks German, and its numbers do not. Its path is in $LL_CLI."""
import os, pathlib, re, subprocess, tempfile, unittest

RUN = ["run", "example:reservation-load", "--set", "holding_time=0.25", "--sweep", "load=40.5,80.5",
       "--method", "published,simulation", "--arrivals", "5000", "--detail"]


def cli(locale, *arguments):
    return subprocess.run([os.environ["LL_CLI"], *arguments], env={**os.environ, "LC_ALL": locale}, encoding="utf-8",
                          capture_output=True)


def in_both(*arguments):
    done = [cli(locale, *arguments) for locale in ("de_DE.UTF-8", "C.UTF-8")]
    assert all(run.returncode == 0 for run in done), done
    return [run.stdout for run in done]


class German(unittest.TestCase):
    def test_words(self):
        self.assertIn("unbekannter Befehl", cli("de_DE.UTF-8", "rechne").stderr)
        self.assertIn("NSFNET, reines WDM", cli("de_DE.UTF-8", "examples").stdout)

    def test_rows(self):
        for format in ("json", "csv"):
            self.assertEqual(*in_both(*RUN, "--format", format))
        german, plain = (re.findall(r"\d+[.,]\d+", text) for text in in_both(*RUN))
        self.assertIn("40.5", german)
        self.assertEqual(german, plain)

    def test_files(self):
        with tempfile.TemporaryDirectory() as scratch:
            for name in ("net.lightload", "net.graphml", "net.svg"):
                path = pathlib.Path(scratch, name)
                texts = []
                for locale in ("de_DE.UTF-8", "C.UTF-8"):
                    self.assertEqual(cli(locale, "convert", "example:nsfnet", path).returncode, 0)
                    texts.append(path.read_text(encoding="utf-8"))
                self.assertTrue(texts[0] == texts[1], name)


if __name__ == "__main__":
    unittest.main()
