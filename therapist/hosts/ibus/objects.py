"""IBus's serialised objects, as D-Bus variants. Each begins with its type's name and its attachments."""

from collections.abc import Sequence
from typing import Any

Variant = tuple[str, tuple[Any, ...]]
UNDERLINE, SINGLE, WAVY = 1, 1, 4
VERTICAL = 1
NORMAL, TOGGLE = 0, 1


def text(string: str, underline: int = 0) -> Variant:
    lines = [_object("IBusAttribute", "uuuu", UNDERLINE, underline, 0, len(string))] if underline and string else []
    return _object("IBusText", "sv", string, _object("IBusAttrList", "av", lines))


def lookup_table(labels: Sequence[str], page: int, cursor: int | None) -> Variant:
    """Without a cursor the rows have no numbers either, since digits then type themselves."""
    numbers = [text(" " if cursor is None else f"{number}.") for number in range(1, page + 1)]
    rows = [text(label) for label in labels]
    return _object("IBusLookupTable", "uubbiavav", page, cursor or 0, cursor is not None, True, VERTICAL, rows, numbers)


def menu_item(key: str, label: str, symbol: str = "", checked: bool | None = None) -> Variant:
    kind, state = NORMAL if checked is None else TOGGLE, int(bool(checked))
    fields = key, kind, text(label), "", text(label), True, True, state, menu([]), text(symbol)
    return _object("IBusProperty", "suvsvbbuvv", *fields)


def menu(items: Sequence[Variant]) -> Variant:
    return _object("IBusPropList", "av", list(items))


def string_of(variant: Variant) -> str:
    return str(variant[1][2])


def _object(name: str, signature: str, *fields: Any) -> Variant:
    return f"(sa{{sv}}{signature})", (name, {}, *fields)
