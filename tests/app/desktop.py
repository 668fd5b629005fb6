"""Drives a running Lightload as a screen reader and a keyboard would."""
import subprocess, time

import pyatspi


def wait_for(condition, what, seconds=60):
    deadline = time.monotonic() + seconds
    while not (found := condition()):
        assert time.monotonic() < deadline, f"gave up waiting for {what}"
        time.sleep(0.1)
    return found


def xdotool(*words):
    return subprocess.run(["xdotool", *map(str, words)], capture_output=True, text=True).stdout.split()


def descendants(accessible):
    for child in accessible:
        if child is not None:
            yield child
            yield from descendants(child)


def search(name, role=None):
    """The first accessible object whose name starts so, or None."""
    try:
        for accessible in descendants(pyatspi.Registry.getDesktop(0)):
            if accessible.name.startswith(name) and role in (None, accessible.getRoleName()):
                return [accessible]
    except Exception:  # the tree changed under the search
        pass
    return None


def find(name, role=None):
    return wait_for(lambda: search(name, role), name)[0]


def press(name):
    find(name, "push button").queryAction().doAction(0)


def focus_window(title):
    """With no window manager, keys go to the window under the pointer."""
    window = wait_for(lambda: xdotool("search", "--onlyvisible", "--name", title), title)[0]
    xdotool("mousemove", "--window", window, 300, 12, "windowfocus", window, "sleep", 0.3)
    return window


def choose_file(title, path, saving):
    focus_window(title)
    xdotool("sleep", 0.7, "key", "ctrl+a" if saving else "ctrl+l", "sleep", 0.3)
    xdotool("type", "--delay", 60, path)
    xdotool("sleep", 0.5, "key", "Return")
    wait_for(lambda: not xdotool("search", "--onlyvisible", "--name", title), f"{title} to close")
