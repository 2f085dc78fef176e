"""A GTK window with text fields, which can also stand in for IBus's panel. Answers each line with what it shows."""

import json
import os
import sys

import gi

gi.require_versions({"Gtk": "3.0", "IBus": "1.0"})
from gi.repository import GLib, Gtk, IBus  # noqa: E402

if os.environ["GTK_IM_MODULE"] == "ibus":
    bus = IBus.Bus()  # before the fields, which would connect it only later
fields = {"text": Gtk.Entry(), "other": Gtk.Entry()}
fields["password"] = Gtk.Entry(visibility=False, input_purpose=Gtk.InputPurpose.PASSWORD)
shown = {"preedit": "", "candidates": [], "sent": ""}


def on_table(_panel, table, visible):
    rows = range(table.get_number_of_candidates() if visible else 0)
    shown["candidates"] = [table.get_candidate(row).get_text() for row in rows]


def answer(*_):
    action, *names = json.loads(sys.stdin.readline())
    if action == "engine":
        bus.set_global_engine("therapist")
    for name in names:
        if action == "clear":
            fields[name].set_text("")
        fields[name].grab_focus()
    print(json.dumps(shown | {name: field.get_text() for name, field in fields.items()}), flush=True)
    return True


if "--panel" in sys.argv:
    panel = IBus.PanelService.new(bus.get_connection())
    panel.connect("update-lookup-table", on_table)
    panel.connect("hide-lookup-table", on_table, None, False)
    bus.request_name(IBus.SERVICE_PANEL, 0)
window, box = Gtk.Window(title=sys.argv[1], default_width=420), Gtk.VBox(spacing=8, margin=12)
for field in fields.values():
    field.connect("preedit-changed", lambda _, text: shown.update(preedit=text))
    field.connect("activate", lambda field: shown.update(sent=field.get_text()))
    box.add(field)
window.add(box)
window.show_all()
GLib.io_add_watch(0, GLib.PRIORITY_DEFAULT, GLib.IO_IN, answer)
Gtk.main()
