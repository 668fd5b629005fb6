"""Reads all that the desktop's programs offer a screen reader. pyatspi asks one thing at a time, which takes ten times as long."""
import functools, math, os

import pyatspi
from gi.repository import Gio, GLib

ACCESSIBLE = "org.a11y.atspi.Accessible"
DESKTOP = "org.a11y.atspi.Registry", "/org/a11y/atspi/accessible/root"
TIMEOUT_MS = 30000  # a busy machine answers slowly

pyatspi.setTimeout(TIMEOUT_MS, TIMEOUT_MS)


@functools.cache
def bus():
    address = os.environ.get("AT_SPI_BUS_ADDRESS") or Gio.bus_get_sync(Gio.BusType.SESSION).call_sync(
        "org.a11y.Bus", "/org/a11y/bus", "org.a11y.Bus", "GetAddress", None, None, 0, TIMEOUT_MS)[0]
    flags = Gio.DBusConnectionFlags
    return Gio.DBusConnection.new_for_address_sync(address, flags.AUTHENTICATION_CLIENT | flags.MESSAGE_BUS_CONNECTION)


def read_tree(with_roles=False, most_depth=math.inf):
    """A list of (place, name, role), parents first. A place is the steps that lead there from the desktop.
    What goes while it is read is left out."""
    names, roles, pending = {}, {}, 0
    name_property = GLib.Variant("(ss)", (ACCESSIBLE, "Name"))

    def ask(address, interface, method, arguments, take):
        nonlocal pending

        def on_reply(connection, result):
            nonlocal pending
            pending -= 1
            try:
                take(connection.call_finish(result).get_child_value(0))
            except GLib.Error:
                pass

        pending += 1
        bus().call(*address, interface, method, arguments, None, 0, TIMEOUT_MS, None, on_reply)

    def visit(address, place):
        ask(address, "org.freedesktop.DBus.Properties", "Get", name_property,
            lambda name: names.update({place: name.get_variant().get_string()}))
        if with_roles:
            ask(address, ACCESSIBLE, "GetRole", None, lambda role: roles.update({place: role.get_uint32()}))
        if len(place) < most_depth:
            ask(address, ACCESSIBLE, "GetChildren", None,
                lambda children: [visit(child, (*place, (index, child[1]))) for index, child in enumerate(children.unpack())])

    visit(DESKTOP, ())
    while pending:
        GLib.MainContext.default().iteration(True)
    return [(place, name, roles.get(place)) for place, name in sorted(names.items())]


def accessible_at(place):
    """GTK 4.8 leaves a stack's pages out of a list of children, but not out of its children one by one."""
    accessible = pyatspi.Registry.getDesktop(0)
    for index, path in place:
        accessible = accessible.getChildAtIndex(index)
        if accessible.path != path:
            accessible = accessible.getChildAtIndex(0)
    return accessible
