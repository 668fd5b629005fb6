"""Drives a running Lightload as a screen reader and a keyboard would."""
import os, pathlib, subprocess, tempfile, time, unittest

import pyatspi
from gi.repository import GLib

from accessible_tree import accessible_at, read_tree

TOAST_DEPTH = 12


def wait_for(condition, what, seconds=60):
    """It rests as long as it looks, so as to leave the processor to the program."""
    deadline = time.monotonic() + seconds
    while (start := time.monotonic()) and not (found := condition()):
        assert start < deadline, f"gave up waiting for {what}"
        time.sleep(max(time.monotonic() - start, 0.03))
        while GLib.MainContext.default().iteration(False):  # news of the tree
            pass
    return found


def xdotool(*words):
    return subprocess.run(["xdotool", *map(str, words)], capture_output=True, text=True).stdout.split()


def has_role(accessible, role):
    """Versions differ in what they call a push button, and a button that opens a menu."""
    plain = lambda name: name.removeprefix("push ").removeprefix("toggle ")
    return role is None or plain(accessible.getRoleName()) == plain(role)


def search(name, role=None, can=lambda accessible: True):
    """A list of the first accessible object whose name starts so, or None."""
    for place in [place for place, its_name, _ in read_tree() if its_name.startswith(name)]:
        try:
            accessible = accessible_at(place)
            accessible.clearCache()
            if accessible.name.startswith(name) and has_role(accessible, role) and can(accessible):
                return [accessible]
        except (GLib.Error, AttributeError):  # the tree has changed since it was read
            pass
    return None


def find(name, role=None):
    return wait_for(lambda: search(name, role), name)[0]


def find_toast(name):
    """It is gone in five seconds, so only the top of the tree is read, where it lies."""
    wait_for(lambda: any(its_name.startswith(name) for _, its_name, _ in read_tree(most_depth=TOAST_DEPTH)), name)


def press(name, exactly=False):
    """A menu button holds a second button of its name, which is the one that takes the focus."""
    fits = lambda button: button.getState().contains(pyatspi.STATE_FOCUSABLE) and (button.name == name or not exactly)
    wait_for(lambda: search(name, "button", fits), name)[0].queryAction().doAction(0)


def open_page(name):
    """The tab acts a moment later, and until then the page's buttons do nothing."""
    tab = find(name, "page tab")
    tab.queryAction().doAction(0)
    wait_for(lambda: tab.clearCache() or tab.getState().contains(pyatspi.STATE_SELECTED), f"the page {name}")


def ask(question):
    """Goes to a page of the Plan view."""
    open_page("Plan")
    box_of(find("Question: ", "button"))
    press("Question: ")
    press(question, exactly=True)
    find(f"Question: {question}")


def box_of(accessible):
    """Its place in the window, once it has one."""
    extents = lambda: accessible.queryComponent().getExtents(pyatspi.WINDOW_COORDS)
    wait_for(lambda: extents().width > 0, f"{accessible.name} to be laid out")
    return extents()


def open_menu(button, item):
    """A button that is not yet laid out, as just after a change of page, opens nothing."""
    box_of(find(button, "button"))
    press(button)
    return find(item, "menu item")


def choose_from_menu(button, item):
    open_menu(button, item).queryAction().doAction(0)


def focus_window(title):
    """With no window manager, keys go to the window under the pointer."""
    window = wait_for(lambda: xdotool("search", "--onlyvisible", "--name", title), title)[0]
    xdotool("mousemove", "--window", window, 300, 12, "windowfocus", "--sync", window)
    return window


def choose_file(title, path, saving):
    focus_window(title)
    xdotool("sleep", 0.7, "key", "ctrl+a" if saving else "ctrl+l", "sleep", 0.3)
    xdotool("type", "--delay", 60, path)
    xdotool("sleep", 0.5, "key", "shift+End", "Delete", "Return")  # without what the chooser would add
    wait_for(lambda: not xdotool("search", "--onlyvisible", "--name", title), f"{title} to close")


def export(subject, path):
    """Through the dialog, whose list has the focus."""
    xdotool("key", "ctrl+e")
    focus_window("^Export$")
    row = find(subject, "list item")
    xdotool("key", *["Down"] * row.getIndexInParent(), "ctrl+e")
    choose_file("^Export to a File", path, saving=True)


class Program(unittest.TestCase):
    """Tests of the program at $LL_WINDOW, each with a scratch folder."""

    def setUp(self):
        scratch = tempfile.TemporaryDirectory(dir="/tmp", prefix="")  # short, since it gets typed
        self.addCleanup(scratch.cleanup)
        self.folder = pathlib.Path(scratch.name)

    def spawn(self, *command, **variables):
        process = subprocess.Popen(command, env={**os.environ, **variables})
        self.addCleanup(process.wait)
        self.addCleanup(process.kill)
        return process

    def start(self, *arguments):
        program = self.spawn(os.environ["LL_WINDOW"], *arguments, XDG_DATA_HOME=str(self.folder / "data"),
                             G_DEBUG="fatal-criticals")
        wait_for(lambda: program.poll() is not None or xdotool("search", "--onlyvisible", "--name", "Lightload$"),
                 "the window")
        self.assertIsNone(program.poll(), "the program ended before it showed a window")
        focus_window("Lightload$")
        return program
