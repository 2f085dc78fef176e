"""Derives rewrites from a layout (keyboard_NAME) and the cost of each kind of slip (keyboard)."""

from collections.abc import Iterator
from dataclasses import dataclass

from therapist.contracts.faults import Fault, TableFaults, quoted
from therapist.contracts.protocols import TableSet
from therapist.contracts.rewrites import Rewrite
from therapist.contracts.rows import Row
from therapist.tables.rules import RuleReader, cost_of

TABLE = "keyboard"
SIDES = ("left", "right", "up", "down")
SLIPS = (*SIDES, "diagonal", "shift-missed", "shift-added", "tap-missed", "tap-added", "extra-neighbour")
LAYOUT_COLUMNS = ("row", "column", "plain")
MOST_KEYS = 500


@dataclass(frozen=True)
class Letter:
    units: str
    slots: tuple[str, ...] = ()  # a three-set board has one key for an initial ㄱ and another for a final


@dataclass(frozen=True)
class Key:
    place: tuple[float, float] | None  # row and column; a series of strokes has none
    plain: Letter
    shift: Letter
    taps: tuple[Letter, ...]


class Keyboard:
    """Without a layout, as for scanned text, it has no keys and gives no rewrites."""

    def __init__(self, tables: TableSet, layout: str | None) -> None:
        self._tables = tables
        self._reader = RuleReader(tables.script, {}, tables.locale)
        self._slips: dict[str, tuple[Row, float]] = {}
        self.keys: list[Key] = []
        faults: list[Fault] = []
        slips = tables.rows(TABLE, ("slip", "cost"))
        keys = tables.rows(f"{TABLE}_{layout}", LAYOUT_COLUMNS) if layout else []
        if len(keys) > MOST_KEYS:
            raise keys[MOST_KEYS].error("", f"more than {MOST_KEYS} keys, the limit for a layout")
        for rows, read in ((slips, self._read_slip), (keys, self._read_key)):
            for row in rows:
                try:
                    read(row)
                except TableFaults as error:
                    faults += error.faults
        tables.report(faults)
        self._slots = {slot for key in self.keys for slot in key.plain.slots}

    def substitutions(self) -> list[Rewrite]:
        """A neighbour was hit, Shift was missed or held, or a key was tapped once too seldom or too often."""
        found = (
            self._rewrite(slip, "substitution", typed.units, meant.units, self._where(typed, meant))
            for slip, typed, meant in self._confusions()
            if slip in self._slips and typed.units and meant.units and typed.units != meant.units
        )
        return list(dict.fromkeys(found))

    def extra_neighbours(self) -> list[Rewrite]:
        """A neighbour was struck as well, just before or after the key that was meant."""
        beside: dict[str, dict[str, None]] = {}
        for slip, struck, meant in self.neighbours():
            if slip in SIDES and struck.plain.units and meant.plain.units and "extra-neighbour" in self._slips:
                beside.setdefault(struck.plain.units, {})[meant.plain.units] = None
        return [
            self._rewrite("extra-neighbour", "culling", struck, "", (), *sides)
            for struck, meant in beside.items()
            for sides in ((tuple(meant), ()), ((), tuple(meant)))
        ]

    def neighbours(self) -> Iterator[tuple[str, Key, Key]]:
        """The direction of the slip, the key that was struck, and the key that was meant."""
        placed = [(key.place, key) for key in self.keys if key.place]
        for (row, column), meant in placed:
            for (other_row, other_column), struck in placed:
                down, right = other_row - row, round(other_column - column, 6)
                if struck is meant or abs(down) > 1 or abs(right) > 1:
                    continue
                if not down:
                    yield "right" if right > 0 else "left", struck, meant
                # Halfway between two keys, a finger's own column is the one that slants down to the right.
                elif abs(right) < 0.5 or right * down == 0.5:
                    yield "down" if down > 0 else "up", struck, meant
                else:
                    yield "diagonal", struck, meant

    def _confusions(self) -> Iterator[tuple[str, Letter, Letter]]:
        for slip, struck, meant in self.neighbours():
            yield slip, struck.plain, meant.plain
            yield slip, struck.shift, meant.shift
            yield from ((slip, *letters) for letters in zip(struck.taps, meant.taps, strict=False))
        for key in self.keys:
            yield "shift-missed", key.plain, key.shift
            yield "shift-added", key.shift, key.plain
            for fewer, more in zip(key.taps, key.taps[1:], strict=False):
                yield "tap-missed", fewer, more
                yield "tap-added", more, fewer

    def _where(self, typed: Letter, meant: Letter) -> tuple[str, ...]:
        # A key of another slot breaks the syllable, after which the letter's slot cannot be told.
        if not typed.slots or typed.slots != meant.slots:
            return ()
        return tuple(slot for slot in self._tables.script.slot_names if slot in typed.slots or slot not in self._slots)

    def _rewrite(self, slip: str, therapy: str, typed: str, intended: str, *conditions: tuple[str, ...]) -> Rewrite:
        row, cost = self._slips[slip]
        note = row.note(self._tables.locale)
        slots, before, after = (*conditions, (), ())[:3]
        origin = therapy, row["cause"] or TABLE, TABLE, row.where, note
        return Rewrite(typed, intended, cost, *origin, slots=slots, before=before, after=after)

    def _read_slip(self, row: Row) -> None:
        slip = "-".join(row["slip"].lower().replace("_", " ").split())
        if slip not in SLIPS:
            raise row.error("slip", f"{quoted(row['slip'])} is no slip; write one of {', '.join(SLIPS)}")
        self._slips[slip] = row, cost_of(row)

    def _read_key(self, row: Row) -> None:
        reader = self._reader

        def units(cell: str) -> str:
            return "" if cell in ("#", "_") else reader.units(cell)  # in a rule, these are the edge and the space

        place = (row.number("row"), row.number("column")) if row["row"] or row["column"] or not row["taps"] else None
        plain = Letter(units(row["plain"]), reader.slots(row))
        shift = Letter(units(row["shift"]), reader.slots(row, "shift_slot") or plain.slots)
        self.keys.append(Key(place, plain, shift, tuple(Letter(units(each)) for each in row["taps"].split())))
