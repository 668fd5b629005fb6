"""Uses the installed Flatpak. See the script `flatpak`."""
import json, os, pathlib, subprocess, unittest, zipfile

import walk
from desktop import choose_file, export, find, find_toast, focus_window, wait_for, xdotool

APP_ID = "io.github.lightload.Lightload"
RUN = "flatpak", "run"
CLI = "--command=lightload-cli", APP_ID

# The sandbox inherits these from with-display, and must do without.
for name in "GTK_USE_PORTAL", "ADW_DISABLE_PORTAL", "GSETTINGS_BACKEND":
    del os.environ[name]

# The portal's print dialog is to know no real printer, and to put its file in this walk's home.
gtk3_settings = pathlib.Path(os.environ["XDG_CONFIG_HOME"], "gtk-3.0/settings.ini")
gtk3_settings.parent.mkdir(parents=True, exist_ok=True)
gtk3_settings.write_text("[Settings]\ngtk-print-backends=file\n")
pathlib.Path(os.environ["XDG_CONFIG_HOME"], "user-dirs.dirs").write_text('XDG_DOCUMENTS_DIR="$HOME/"\n')


class Flatpak(walk.Walk):
    def assert_cannot_see_the_folder(self):
        for arguments in ("info", self.folder / "pair.graphml"), ("run", "example:nsfnet", "--plot", "lost.pdf"):
            refused = subprocess.run([*RUN, *CLI, *arguments], cwd=self.folder, capture_output=True, text=True)
            self.assertEqual(refused.returncode, 1)
            self.assertIn("--filesystem", refused.stderr)

    def test_sandbox_has_no_network_and_its_own_gsl(self):
        shell = *RUN, "--command=sh", APP_ID, "-c"
        self.assertNotEqual(self.output(*shell, "readlink /proc/self/ns/net").strip(), os.readlink("/proc/self/ns/net"))
        self.assertRegex(self.output(*shell, "ldd /app/bin/lightload-cli"), r"libgsl\.so\S* => /app/lib/")

    def test_bundle_holds_the_translations(self):
        self.assertIn("lightload.mo", self.output(*RUN, "--command=ls", APP_ID, "/app/share/locale/de/LC_MESSAGES"))

    def test_desktop_gets_the_launcher_the_icons_and_the_type(self):
        share = pathlib.Path(os.environ["FLATPAK_USER_DIR"], "exports/share")
        self.assertIn("--file-forwarding", (share / f"applications/{APP_ID}.desktop").read_text())
        self.assertIn("*.lightload", (share / f"mime/packages/{APP_ID}.xml").read_text())
        self.assertEqual(len(list(share.glob(f"icons/hicolor/*/apps/{APP_ID}*.svg"))), 2)

    def test_command_line_with_a_folder_for_one_run(self):
        self.assert_cannot_see_the_folder()
        self.check_command_line(*RUN, f"--filesystem={self.folder}", *CLI)

    def test_command_line_with_a_folder_for_good(self):
        self.output("flatpak", "override", "--user", f"--filesystem={self.folder}", APP_ID)
        try:
            self.assertIn('"rows"', self.output(*RUN, *CLI, *walk.SOLVE_PAIR))
        finally:
            self.output("flatpak", "override", "--user", "--reset", APP_ID)
        self.assert_cannot_see_the_folder()

    def test_workbook(self):
        workbook = self.folder / "link-sheet.xlsx"
        with zipfile.ZipFile(workbook, "w", zipfile.ZIP_DEFLATED) as archive:
            for piece in (pathlib.Path(__file__).parents[1] / "fuzz/inputs/workbook/link-sheet-unpacked").read_text().split("\f"):
                archive.writestr(*piece.split("\n", 1))
        read = json.loads(self.output(*RUN, f"--filesystem={self.folder}", *CLI, "info", workbook, "--format", "json"))
        self.assertEqual((read["nodes"], read["links"]), (6, 8))

        program = self.start(*RUN, APP_ID)
        find("NSFNET, plain WDM")
        xdotool("key", "ctrl+o")
        choose_file("^Open a Study", workbook, saving=False)
        focus_window("link-sheet – Lightload")
        export("Network for a simulator", self.folder / "network.json")
        find_toast("Exported network.json")
        self.assertEqual(len(json.loads((self.folder / "network.json").read_text())["links"]), 8)
        self.quit(program)

    def test_printing_through_the_portal(self):
        program = self.start(*RUN, "--file-forwarding", APP_ID, "@@", self.folder / "pair.graphml", "@@")
        find("Answer")
        xdotool("key", "ctrl+p")
        dialog = focus_window("^Print")
        find("Print to File")
        xdotool("mousemove", "--window", dialog, 80, 85, "click", 1, "sleep", 1, "key", "alt+p")
        printed = wait_for(lambda: [path for path in pathlib.Path.home().glob("*.pdf") if path.stat().st_size], "the print")
        self.assertIn("Blocking probability", walk.text_of(printed[0]))
        self.quit(program)

    def test_window_through_the_portal(self):
        self.assert_cannot_see_the_folder()
        study = self.check_window(*RUN, APP_ID)

        # As a file manager opens it.
        program = self.start(*RUN, "--file-forwarding", APP_ID, "@@", study, "@@")
        focus_window("pair – Lightload")
        self.assertEqual(find("Wavelengths", "spin button").queryValue().currentValue, 41)
        xdotool("key", "F9")
        self.quit(program)
        settings = pathlib.Path.home() / f".var/app/{APP_ID}/config/glib-2.0/settings/keyfile"
        wait_for(lambda: settings.exists() and "show-sidebar=false" in settings.read_text(), "the settings")


if __name__ == "__main__":
    unittest.main()
