"""Walks through the window, whose command is in the arguments, on a headless sway. See the script `runtime`."""
import json, os, pathlib, pwd, re, subprocess, sys, tempfile, time, unittest

import desktop


def windows(node=None):
    node = node or json.loads(subprocess.check_output(["swaymsg", "--type", "get_tree"]))
    if node.get("shell"):
        yield node
    for child in node["nodes"] + node["floating_nodes"]:
        yield from windows(child)


def press(chord):
    *modifiers, key = chord.split("+")
    subprocess.run(["wtype", "-s", "100", *(word for name in modifiers for word in ("-M", name)), "-k", key, "-s", "100"], check=True)


def as_xdotool(*words):
    """The part of xdotool's language that the walk speaks. There is no pointer."""
    words = list(map(str, words))
    if words[0] == "search":
        return [str(window["id"]) for window in windows() if re.search(words[-1], window["name"] or "")]
    if words[0] == "type":
        subprocess.run(["wtype", "-s", "100", "-d", words[2], "--", words[3]], check=True)
        return []
    for word in words:
        if word in ("mousemove", "windowfocus", "sleep", "key"):
            verb = word
        elif verb == "windowfocus":
            subprocess.run(["swaymsg", "--quiet", f"[con_id={word}] focus"])
        elif verb == "sleep":
            time.sleep(float(word))
        elif verb == "key":
            press(word)
    return []


desktop.xdotool = as_xdotool

import walk


class Wayland(walk.Walk):
    def start_for_the_test(self, *command, **options):
        process = subprocess.Popen(command, **options)
        self.addCleanup(process.wait)
        self.addCleanup(process.terminate)

    def start_sway(self):
        """It is not to be run by root, so it then gets an ordinary user. Returns its runtime folder."""
        folder = pathlib.Path(self.enterContext(tempfile.TemporaryDirectory()))
        (folder / "config").write_text("xwayland disable\noutput * resolution 1280x800\n")
        user = {}
        if os.geteuid() == 0:
            nobody = pwd.getpwnam("nobody")
            os.chown(folder, nobody.pw_uid, nobody.pw_gid)
            user = {"user": nobody.pw_uid, "group": nobody.pw_gid, "extra_groups": []}
        self.start_for_the_test("sway", "--config", folder / "config", cwd=folder, **user, env={
            "PATH": os.defpath, "HOME": folder, "XDG_RUNTIME_DIR": folder, "WLR_BACKENDS": "headless", "WLR_RENDERER": "pixman"})
        return folder

    def test_window(self):
        folder = self.start_sway()
        socket = lambda pattern: str(desktop.wait_for(lambda: list(folder.glob(pattern)), "sway")[0])
        del os.environ["DISPLAY"]
        os.environ.update(WAYLAND_DISPLAY=socket("wayland-?"), SWAYSOCK=socket("sway-ipc.*"), GDK_BACKEND="wayland",
                          G_DEBUG="fatal-criticals")
        # A seat with no keyboard gives no window the focus.
        self.start_for_the_test("wtype", "-s", "3600000")
        self.check_window(*sys.argv[1:])


if __name__ == "__main__":
    unittest.main(argv=sys.argv[:1])
