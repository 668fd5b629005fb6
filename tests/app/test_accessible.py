"""Walks what a screen reader finds in the real program, for each model. Runs under with-display."""
import re, unittest

import pyatspi

from accessible_tree import read_tree
from desktop import Program, ask, find, focus_window, open_page, open_menu, press, wait_for, xdotool

# A table's rows and cells go by their text, and scroll bars and panes by what they scroll.
NAMED_ROLES = {pyatspi.ROLE_PUSH_BUTTON, pyatspi.ROLE_TOGGLE_BUTTON, pyatspi.ROLE_CHECK_BOX, pyatspi.ROLE_RADIO_BUTTON,
               pyatspi.ROLE_COMBO_BOX, pyatspi.ROLE_SPIN_BUTTON, pyatspi.ROLE_TEXT, pyatspi.ROLE_ENTRY,
               pyatspi.ROLE_TABLE, pyatspi.ROLE_TREE_TABLE, pyatspi.ROLE_PAGE_TAB, pyatspi.ROLE_PAGE_TAB_LIST,
               pyatspi.ROLE_MENU_ITEM, pyatspi.ROLE_CHECK_MENU_ITEM, pyatspi.ROLE_PROGRESS_BAR, pyatspi.ROLE_FRAME}
BAD_NAME = re.compile(r"^\s*$|^(Gtk|Adw|Ll)[A-Z]|_[A-Za-z]|\(None\)|^(.+) \2$")


def list_controls():
    """Their names and roles."""
    controls, table = [], None
    for place, name, role in read_tree(with_roles=True):
        if role in NAMED_ROLES and (table is None or place[:len(table)] != table):
            controls.append((name, role))
            table = place if role in (pyatspi.ROLE_TREE_TABLE, pyatspi.ROLE_TABLE) else None
    return controls


class Names(Program):
    def check(self, *expected, without=()):
        def walk():
            controls = list_controls()
            has = lambda start: any(name.startswith(start) for name, _ in controls)
            return all(map(has, expected)) and not any(map(has, without)) and controls

        controls = wait_for(walk, f"{expected} without {without}")
        self.assertEqual([control for control in controls if BAD_NAME.search(control[0])], [])

    def open_example(self, title, model=None):
        self.start()
        if model is not None:
            open_page(model)
        press(title)
        focus_window(f"^{title}.* – Lightload")

    def check_window(self, title, *expected):
        focus_window(title)
        self.check(*expected)
        xdotool("key", "Escape")
        wait_for(lambda: not xdotool("search", "--onlyvisible", "--name", title), f"{title} to close")
        focus_window("Lightload$")

    def test_start_page_menu_and_help(self):
        self.start()
        self.check("Open", "New Study", "Main Menu", without=["Wavelengths", "Find a Node"])
        xdotool("key", "F10")
        self.check("Keyboard Shortcuts")
        xdotool("key", "Escape", "sleep", 0.3, "key", "F1")
        self.check_window("^Help$", "Search the help")

    def test_mesh(self):
        self.open_example("NSFNET, plain WDM")
        self.check("Side Panel", "Blocking", "Export", "Find a Node", "Wavelengths", "Kind of chart",
                   without=["New Study", "What to find", "Name to keep", "Demands"])
        xdotool("key", "period")
        self.check("Label", "Latitude")
        xdotool("key", "Next")
        self.check("Fibres", "Direction")
        xdotool("key", "ctrl+g")
        self.check_window("^Generate a Network", "Generate")

        open_page("Network")
        open_page("Traffic")
        self.check("Demands", "Unit of traffic", without=["Kind of chart"])
        press("Pattern")
        self.check("Apply Pattern")
        xdotool("key", "Escape")
        self.check("Add a demand", "Circuits", "Enter Your Own")

    def test_planning_pages(self):
        self.open_example("NSFNET, plain WDM")
        find("Policies", "button").queryAction().doAction(0)
        self.check("Routing", "Paths", "Route choice", "Calls", "Converters")
        ask("Dimension")
        self.check("What to find", "Options", without=["Kind of chart", "Find Bottlenecks", "Cut Each Link"])
        press("Find", exactly=True)
        self.check("Apply 22", "Remove Answer")
        find("Dimensioning chart")
        press("Options")
        self.check("Method", "Highest value")

        for page, button, table, menu in (
                ("Bottlenecks", "Find Bottlenecks", "Links, by what", "More commands for the bottlenecks"),
                ("Failures", "Cut Each Link", "Cuts, the worst first", "More commands for the failures")):
            ask(page)
            press(button)
            self.check(table, without=["What to find"])
            open_menu(menu, "Copy as CSV")
            self.check("Remove the Answer")
            xdotool("key", "Escape")

        open_page("Compare")
        press("Keep", exactly=True)
        self.check("Name to keep", "Show “Baseline”", "Differences", "Copy Table", without=["Cut Each Link"])
        open_menu("Actions for “Baseline”", "Restore This Design")
        self.check("Solve Again")

    def test_growth_pages(self):
        self.start("example:ring-circuits")
        open_page("Plan")
        self.check("Forecast", without=["Find Remedies", "Export the Circuits"])
        ask("Find a Fix")
        self.check("Find Remedies")
        ask("Circuits")
        self.check("Export the Circuits", "Fewest Wavelengths", without=["Find Remedies"])

    def test_figure_dialog(self):
        self.open_example("NSFNET, plain WDM")
        find("Results table")
        press("Export", exactly=True)
        self.check_window("^Export$", "Format", "Size", "Greyscale", "Print")

    def test_signalling(self):
        self.open_example("Reservation against load", "Mesh with signalling delay")
        self.check("Holding time", "Sweep (x axis)")

    def test_grooming(self):
        self.open_example("Groomed line of four nodes, case 1", "Traffic grooming")
        self.check("Lightpath capacity")
        for table in ("Classes", "Lightpaths", "Streams"):
            press(table)
            self.check_window(f"^{table}$", "Copy", "Paste")

    def test_burst_switch(self):
        self.open_example("Burst switch: conversion range", "Burst switch")
        self.check("Converters")

    def test_broadcast(self):
        self.open_example("Broadcast star: three nodes", "Broadcast star")
        self.check("Channels")
        for group, table in (("Schedule", "Custom schedule"), ("Traffic pattern", "Destinations")):
            press(group, exactly=True)
            press(table)
            self.check_window(f"^{table}$", "Copy", "Paste")

    def test_tab_key(self):
        """Real presses of Tab lead through the window and back, and each stop has a name."""
        self.open_example("NSFNET, plain WDM")
        find("Results table")
        stops = []

        def on_focus(event):
            if event.detail1:
                stops.append(event.source.name)

        pyatspi.Registry.registerEventListener(on_focus, "object:state-changed:focused")
        self.addCleanup(pyatspi.Registry.deregisterEventListener, on_focus, "object:state-changed:focused")
        while stops.count("Results chart") < 2:
            count = len(stops)
            self.assertLess(count, 150)
            xdotool("key", "Tab")
            wait_for(lambda: len(stops) > count, f"the focus to move on from {stops[-3:]}", 20)
        self.assertEqual([name for name in stops if BAD_NAME.search(name)], [])
        order = ["Open", "Study Details", "Model", "Wavelengths", "Network canvas", "Results chart"]
        one_round = stops[stops.index("Results chart") + 1:]
        self.assertEqual([name for name in dict.fromkeys(one_round) if name in order], order)


if __name__ == "__main__":
    unittest.main()
