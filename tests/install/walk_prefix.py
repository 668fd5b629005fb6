"""Uses the Lightload installed in $LL_PREFIX. See the script `prefix`."""
import gettext, os, pathlib, unittest

import walk
from desktop import find

APP_ID = "io.github.lightload.Lightload"
PREFIX = pathlib.Path(os.environ["LL_PREFIX"])
WINDOW, CLI = PREFIX / "bin/lightload", PREFIX / "bin/lightload-cli"


class Prefix(walk.Walk):
    def test_files(self):
        for name in (f"applications/{APP_ID}.desktop", f"metainfo/{APP_ID}.metainfo.xml", f"mime/packages/{APP_ID}.xml",
                     f"icons/hicolor/scalable/apps/{APP_ID}.svg", f"icons/hicolor/symbolic/apps/{APP_ID}-symbolic.svg",
                     "man/man1/lightload.1", "man/man1/lightload-cli.1", "bash-completion/completions/lightload-cli",
                     "lightload/slurm/lightload-submit", "lightload/slurm/shard.sbatch"):
            self.assertTrue((PREFIX / "share" / name).is_file(), name)

    def test_publishers_addresses(self):
        metainfo = PREFIX / f"share/metainfo/{APP_ID}.metainfo.xml"
        self.output("appstreamcli", "validate", "--no-net", metainfo)
        self.assertIn("<image>https://example.org/screenshots/national-mesh.png</image>", metainfo.read_text())

    def test_command_line(self):
        self.check_command_line(CLI)

    def test_window(self):
        self.check_window(WINDOW)

    def test_german(self):
        translate = gettext.translation("lightload", PREFIX / "share/locale", ["de"]).gettext
        german = {**os.environ, "LC_ALL": "de_DE.UTF-8", "LANGUAGE": "de"}
        command, label = translate("List the bundled examples"), translate("Wavelengths")
        self.assertNotEqual(label, "Wavelengths")
        self.assertIn(command, self.output(CLI, "--help", env=german))
        self.assertIn("Comment[de]=", (PREFIX / f"share/applications/{APP_ID}.desktop").read_text())
        self.start(WINDOW, "pair.graphml", env=german)
        find(label, "spin button")


if __name__ == "__main__":
    unittest.main()
