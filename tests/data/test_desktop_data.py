"""Validates the files that the desktop and Flatpak read, and checks that they agree with each other."""
import configparser, hashlib, json, os, pathlib, shutil, subprocess, tarfile, tempfile, unittest
from xml.etree import ElementTree

APP_ID = "io.github.lightload.Lightload"
STUDY_TYPE = "application/x-lightload-study"
SOURCE, BUILD = pathlib.Path(os.environ["LL_SOURCE"]), pathlib.Path(os.environ["LL_BUILD"])
METAINFO = BUILD / f"data/{APP_ID}.metainfo.xml"
PUBLISHED_METAINFO = BUILD / f"tests/data/{APP_ID}.metainfo.xml"


class DesktopData(unittest.TestCase):
    def output(self, *command, **options):
        done = subprocess.run(command, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True, **options)
        self.assertEqual(done.returncode, 0, done.stdout)
        return done.stdout

    def test_desktop_file(self):
        path = BUILD / f"data/{APP_ID}.desktop"
        self.assertEqual(self.output("desktop-file-validate", path), "")
        entry = configparser.ConfigParser(interpolation=None)
        entry.read(path, encoding="utf-8")
        self.assertEqual(entry["Desktop Entry"]["Icon"], APP_ID)
        self.assertIn(STUDY_TYPE, entry["Desktop Entry"]["MimeType"].split(";"))

    def test_metainfo(self):
        self.output("appstreamcli", "validate", "--no-net", PUBLISHED_METAINFO)
        # Only a publisher can give the home page, which AppStream 1.0 asks for.
        report = subprocess.run(["appstreamcli", "validate", "--no-net", "--no-color", METAINFO],
                                capture_output=True, text=True).stdout
        self.assertIn("Validation", report)
        self.assertEqual([line for line in report.splitlines()
                          if line.startswith(("E:", "W:")) and "url-homepage-missing" not in line], [])
        component = ElementTree.parse(METAINFO)
        self.assertEqual(component.find("releases/release").get("version"), os.environ["LL_VERSION"])
        self.assertEqual(component.findtext("launchable"), f"{APP_ID}.desktop")

    def test_metainfo_lists_the_screenshots(self):
        listed = {image.text.rpartition("/")[2] for image in ElementTree.parse(PUBLISHED_METAINFO).iter("image")}
        self.assertEqual(listed, {path.name for path in SOURCE.glob("data/screenshots/*.png")})

    def test_schema(self):
        self.assertEqual(self.output("glib-compile-schemas", "--strict", "--dry-run", SOURCE / "data"), "")

    def test_icons_have_the_themes_sizes(self):
        for name, size in (f"{APP_ID}.svg", "128"), (f"{APP_ID}-symbolic.svg", "16"):
            icon = ElementTree.parse(SOURCE / "data/icons" / name).getroot()
            self.assertEqual((icon.get("width"), icon.get("height")), (size, size))

    def test_a_study_is_known_by_its_name_or_its_content(self):
        with tempfile.TemporaryDirectory() as name:
            folder = pathlib.Path(name)
            (folder / "mime/packages").mkdir(parents=True)
            shutil.copy(BUILD / f"data/{APP_ID}.xml", folder / "mime/packages")
            environment = {**os.environ, "XDG_DATA_HOME": name, "GIO_USE_VFS": "local"}
            self.assertEqual(self.output("update-mime-database", folder / "mime", env=environment), "")

            def is_study(name, text):
                (folder / name).write_text(text, encoding="utf-8")
                return STUDY_TYPE in self.output("gio", "info", "-a", "standard::content-type", folder / name,
                                                 env=environment)

            study = (SOURCE / "data/examples/otdm/nsfnet.lightload").read_text(encoding="utf-8")
            self.assertTrue(is_study("named.lightload", "{}"))
            self.assertTrue(is_study("unnamed", study))
            self.assertFalse(is_study("other", '{"format": "other"}'))

    def test_files_for_a_publisher(self):
        with tempfile.TemporaryDirectory() as name:
            folder = pathlib.Path(name)
            archive, address = folder / "source.tar", "https://example.org/source.tar"
            with tarfile.open(archive, "w") as tar:
                for path in "flatpak", "po", f"data/{APP_ID}.metainfo.xml.in":
                    tar.add(SOURCE / path, f"lightload/{path}")
            command = [SOURCE / "flatpak/publish", "--output", folder, archive, address]
            self.output(*command, "https://example.org/?a&b", "https://example.org/pictures/")
            module = json.loads((folder / f"{APP_ID}.json").read_text())["modules"][-1]
            self.assertEqual(module["sources"], [{"type": "archive", "url": address,
                                                  "sha256": hashlib.sha256(archive.read_bytes()).hexdigest()}])
            self.assertIn("-Dhomepage=https://example.org/?a&b", module["config-opts"])
            component = ElementTree.parse(folder / f"{APP_ID}.metainfo.xml")
            self.assertEqual(component.findtext("url[@type='homepage']"), "https://example.org/?a&b")
            self.assertEqual(component.findtext(".//image"), "https://example.org/pictures/national-mesh.png")
            self.assertIsNone(component.find("developer_name"))
            self.assertIsNotNone(component.find("developer[@id]/name"))
            self.assertGreater(len(component.findall("summary")), 1)

            refusal = subprocess.run([*command, "example.org", address], capture_output=True, text=True)
            self.assertEqual(refusal.returncode, 2)
            self.assertIn("https://", refusal.stderr)

    def test_flatpak_has_the_least_permissions(self):
        manifest = json.loads((SOURCE / f"flatpak/{APP_ID}.json").read_text())
        self.assertEqual(manifest["id"], APP_ID)
        self.assertCountEqual(manifest["finish-args"],
                              ["--socket=wayland", "--socket=fallback-x11", "--share=ipc", "--device=dri"])
        self.assertEqual([module["name"] for module in manifest["modules"]], ["gsl", "lightload"])


if __name__ == "__main__":
    unittest.main()
