"""A compound file, the small file system inside .hwp and Microsoft's old formats, as [MS-CFB] describes it.

olefile cannot change a stream's size, and follows a chain of sectors round a circle without complaint.
"""

import io
import struct
import sys
from array import array
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from typing import BinaryIO

from therapist.documents.office.container import MOST_PARTS, Container, NewParts, chunks, spool

SIGNATURE = b"\xd0\xcf\x11\xe0"
LIST_SECTOR, TABLE_SECTOR, END, FREE = range(0xFFFFFFFC, 1 << 32)
HEADER_SIZE, ENTRY_SIZE, MINI_SIZE = 512, 128, 64
SMALL = 4096  # bytes; a shorter stream lies in mini sectors, inside the root's stream
LISTED_IN_HEADER = 109  # sectors of the allocation table; the others are listed in a chain of their own
STORAGE, STREAM = 1, 2
LONGEST_PATH = 1000


@dataclass
class Sectors:
    """Sectors of one size, and the allocation table that gives the next of each."""

    size: int
    next: "array[int]"
    taken: bytearray  # by a chain that was followed
    freed: list[int] = field(default_factory=list)  # only these are used again: some writers mark used ones as free

    def needed(self, size: int) -> int:
        return -(-size // self.size)

    def link(self, chain: "array[int]") -> int:
        for sector, following in zip(chain, [*chain[1:], END], strict=False):
            self.next[sector] = following
        return chain[0] if chain else END


@dataclass
class Stream:
    entry: int
    size: int
    sectors: Sectors
    chain: "array[int]"


class CompoundFile(Container):
    def __init__(self, file: BinaryIO, name: str) -> None:
        super().__init__(name)
        self._file = file
        self._header = bytearray(self._bytes(0, HEADER_SIZE))
        order, shift, mini_shift = struct.unpack_from("<3H", self._header, 28)
        tables, directory, _, small, mini_table, _, more_tables = struct.unpack_from("<7I", self._header, 44)
        if order != 0xFFFE or shift not in (9, 12) or mini_shift != 6 or small != SMALL:
            raise self.damaged("its header is not that of a compound file")
        count = (file.seek(0, 2) - 1) >> shift
        self._large = Sectors(1 << shift, array("I"), bytearray(count))
        self._read_table(tables, more_tables)
        self._directory_chain = self._chain(self._large, directory)
        if len(self._directory_chain) * self._large.size > MOST_PARTS * ENTRY_SIZE:
            raise self.too_large("has", f"{MOST_PARTS} parts")
        self._directory = bytearray(self._content(self._large, self._directory_chain))
        if not self._directory:
            raise self.damaged("it has no directory")
        self._root = self._stream(0, self._large)
        self._mini_table_chain = self._chain(self._large, mini_table) if self._root.size else array("I")
        count = len(self._root.chain) * self._large.size // MINI_SIZE
        table = self._content(self._large, self._mini_table_chain[: self._large.needed(4 * count)])
        self._mini = Sectors(MINI_SIZE, _numbers(table, count), bytearray(count))
        self.streams = self._find_streams()

    def pieces(self, part: str) -> Iterator[bytes]:
        """A stream, sector by sector."""
        stream = self.streams[part]
        for index, sector in enumerate(stream.chain):
            yield self._content(stream.sectors, [sector], stream.size - index * stream.sectors.size)

    def read(self, part: str) -> bytes:
        stream = self.streams[part]
        return self._content(stream.sectors, stream.chain, stream.size)

    def save(self, parts: NewParts, output: BinaryIO) -> None:
        """The other streams stay in their sectors."""
        with spool(chunks(self._file)) as file:
            copy, is_changed = CompoundFile(file, self.name), False
            for part, content in parts:
                with spool(content) as new:
                    copy._replace(copy.streams[part], new)
                is_changed = True
            if is_changed:
                copy._write_tables()
            output.writelines(chunks(file))

    def _read_table(self, count: int, following: int) -> None:
        large = self._large
        self._list_chain = array("I")
        self._table_chain = _numbers(self._header[76:], LISTED_IN_HEADER)
        if count > len(large.taken):
            raise self.damaged("it ends too soon")
        while len(self._table_chain) < count:
            self._take(large, following)
            self._list_chain.append(following)
            *listed, following = _numbers(self._content(large, [following]), large.size // 4)
            self._table_chain.extend(listed)
        del self._table_chain[count:]
        for sector in self._table_chain:
            self._take(large, sector)
        table = self._content(large, self._table_chain[: large.needed(4 * len(large.taken))])
        large.next = _numbers(table, len(large.taken))

    def _find_streams(self) -> dict[str, Stream]:
        """Each stream by its path, in lower case as names are compared."""
        streams, seen = {}, {0}
        waiting = [(struct.unpack_from("<I", self._directory, 76)[0], "")]
        while waiting:
            entry, folder = waiting.pop()
            if entry == FREE:
                continue
            if entry in seen or entry >= len(self._directory) // ENTRY_SIZE or len(folder) > LONGEST_PATH:
                raise self.damaged("its directory runs in a circle or out of the file")
            seen.add(entry)
            name, _, kind, _, left, right, child = struct.unpack_from("<64sHBB3I", self._directory, entry * ENTRY_SIZE)
            path = folder + name.decode("utf-16-le", "replace").partition("\0")[0].lower()
            waiting += [(left, folder), (right, folder)]
            if kind == STORAGE:
                waiting.append((child, f"{path}/"))
            elif kind == STREAM:
                streams[path] = self._stream(entry)
        return streams

    def _stream(self, entry: int, sectors: Sectors | None = None) -> Stream:
        start, size = struct.unpack_from("<2I", self._directory, entry * ENTRY_SIZE + 116)
        sectors = sectors or (self._mini if size < SMALL else self._large)
        return Stream(entry, size, sectors, self._chain(sectors, start, sectors.needed(size)))

    def _chain(self, sectors: Sectors, sector: int, length: int | None = None) -> "array[int]":
        chain = array("I")
        while sector not in (END, FREE) if length is None else len(chain) < length:
            self._take(sectors, sector)
            chain.append(sector)
            sector = sectors.next[sector]
        if sector in chain:
            raise self.damaged("its sectors run in a circle")
        return chain

    def _take(self, sectors: Sectors, sector: int) -> None:
        """No sector is taken twice, so the work is bounded by the size of the file."""
        if sector >= len(sectors.taken):
            raise self.damaged("it ends too soon")
        if sectors.taken[sector]:
            raise self.damaged("its sectors run in a circle or overlap")
        sectors.taken[sector] = True

    def _offset(self, sectors: Sectors, sector: int) -> int:
        if sectors is self._large:
            return (sector + 1) * sectors.size
        index, rest = divmod(sector * MINI_SIZE, self._large.size)
        return self._offset(self._large, self._root.chain[index]) + rest

    def _content(self, sectors: Sectors, chain: Iterable[int], size: int = FREE) -> bytes:
        content = io.BytesIO()
        for sector in chain:
            content.write(self._bytes(self._offset(sectors, sector), min(sectors.size, size - content.tell())))
        return content.getvalue()

    def _bytes(self, offset: int, size: int) -> bytes:
        self._file.seek(offset)
        if len(data := self._file.read(size)) < size:
            raise self.damaged("it ends too soon")
        return data

    def _replace(self, stream: Stream, content: BinaryIO) -> None:
        self._write(stream.sectors, stream.chain, io.BytesIO())  # the old text must not linger
        for sector in reversed(stream.chain):
            stream.sectors.next[sector] = FREE
            stream.sectors.freed.append(sector)
        stream.size = content.seek(0, 2)
        stream.sectors = self._mini if stream.size < SMALL else self._large
        stream.chain = array("I", (self._allocate(stream.sectors) for _ in range(stream.sectors.needed(stream.size))))
        self._write(stream.sectors, stream.chain, content)
        self._enter(stream)

    def _enter(self, stream: Stream) -> None:
        start = stream.sectors.link(stream.chain)
        struct.pack_into("<IQ", self._directory, stream.entry * ENTRY_SIZE + 116, start, stream.size)

    def _allocate(self, sectors: Sectors, mark: int = END) -> int:
        if sectors.freed:
            sectors.next[sector := sectors.freed.pop()] = mark
            return sector
        sectors.next.append(mark)
        if sectors is self._mini:
            self._root.size = len(sectors.next) * MINI_SIZE
            if len(self._root.chain) < self._large.needed(self._root.size):
                self._root.chain.append(self._allocate(self._large))
                self._write(self._large, self._root.chain[-1:], io.BytesIO())
        return len(sectors.next) - 1

    def _write(self, sectors: Sectors, chain: Iterable[int], content: BinaryIO, filler: bytes = b"\0") -> None:
        content.seek(0)
        for sector in chain:
            self._file.seek(self._offset(sectors, sector))
            self._file.write(content.read(sectors.size).ljust(sectors.size, filler))

    def _write_tables(self) -> None:
        large, mini_chain, tables, lists = self._large, self._mini_table_chain, self._table_chain, self._list_chain
        listed = large.size // 4 - 1  # in a sector of the list, whose last number is its next sector
        self._enter(self._root)
        while len(mini_chain) < large.needed(4 * len(self._mini.next)):
            mini_chain.append(self._allocate(large))
        mini_start = large.link(mini_chain)
        while len(tables) < large.needed(4 * len(large.next)):
            tables.append(self._allocate(large, TABLE_SECTOR))
            if len(tables) > LISTED_IN_HEADER + listed * len(lists):
                lists.append(self._allocate(large, LIST_SECTOR))
        self._write(large, self._directory_chain, io.BytesIO(self._directory))
        self._write(large, mini_chain, io.BytesIO(_packed(self._mini.next)), b"\xff")
        self._write(large, tables, io.BytesIO(_packed(large.next)), b"\xff")
        for index, (sector, following) in enumerate(zip(lists, [*lists[1:], END], strict=False)):
            numbers = _packed(tables[LISTED_IN_HEADER + index * listed :][:listed]).ljust(4 * listed, b"\xff")
            self._write(large, [sector], io.BytesIO(numbers + struct.pack("<I", following)))
        struct.pack_into("<I", self._header, 44, len(tables))
        struct.pack_into("<4I", self._header, 60, mini_start, len(mini_chain), lists[0] if lists else END, len(lists))
        self._header[76:] = _packed(tables[:LISTED_IN_HEADER]).ljust(4 * LISTED_IN_HEADER, b"\xff")
        self._file.seek(0)
        self._file.write(self._header)


def _numbers(data: bytes | bytearray, count: int) -> "array[int]":
    """So many numbers; those that the data lacks are FREE."""
    numbers = array("I", data[: 4 * count].ljust(4 * count, b"\xff"))
    if sys.byteorder == "big":
        numbers.byteswap()
    return numbers


def _packed(numbers: "array[int]") -> bytes:
    return _numbers(numbers.tobytes(), len(numbers)).tobytes()
