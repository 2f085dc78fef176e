"""The files are built here from the format's description, and what is written is read back with olefile."""

import io
import random
import struct
import zlib

import pytest

from therapist import FileError
from therapist.cli import main

olefile = pytest.importorskip("olefile")
END, FREE = 0xFFFFFFFE, 0xFFFFFFFF
BODY = "BodyText/Section0"


def numbers(*values):
    return struct.pack(f"<{len(values)}I", *values)


def compound(streams, size=512):
    """The streams, then the mini stream, its table, the directory, and last the allocation table."""

    def store(data, sectors, table, unit):
        first, count = len(table), -(-len(data) // unit)
        sectors += data.ljust(count * unit, b"\0")
        table += [*range(first + 1, first + count), END][:count]
        return first if count else END

    large, table, mini, mini_table = bytearray(), [], bytearray(), []
    entries = {"": ["Root Entry", 5, FREE, FREE, 0, 0]}  # name, kind, right sibling, child, start, size
    for path, data in streams.items():
        folder, _, name = path.rpartition("/")
        start = store(data, mini, mini_table, 64) if len(data) < 4096 else store(data, large, table, size)
        for key, parent, entry in ((folder, "", [folder, 1, 0, 0]), (path, folder, [name, 2, start, len(data)])):
            if key not in entries:
                entries[key] = [*entry[:2], entries[parent][3], FREE, *entry[2:]]
                entries[parent][3] = len(entries) - 1
    entries[""][4:] = store(mini, large, table, size), len(mini)
    mini_count = -(-4 * len(mini_table) // size)
    mini_start = store(numbers(*mini_table).ljust(mini_count * size, b"\xff"), large, table, size)
    directory = b"".join(
        struct.pack("<64sHBB3I36xIQ", name.encode("utf-16-le"), 2 * len(name) + 2, kind, 1, FREE, *rest)
        for name, kind, *rest in entries.values()
    )
    directory_start = store(directory, large, table, size)
    count = -(-len(table) // (size // 4 - 1))
    listed = numbers(*range(len(table), len(table) + count)).ljust(436, b"\xff")
    large += numbers(*table, *[0xFFFFFFFD] * count).ljust(count * size, b"\xff")
    version = (3, 0xFFFE, 9) if size == 512 else (4, 0xFFFE, 12)
    header = b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1" + struct.pack("<16x5H10x", 62, *version, 6)
    header += numbers(count, directory_start, 0, 4096, mini_start, mini_count, END, 0) + listed
    return header.ljust(size, b"\0") + bytes(large)


def record(tag, level, body=b""):
    head = numbers(tag | level << 10 | min(len(body), 0xFFF) << 20)
    return head + (numbers(len(body)) if len(body) >= 0xFFF else b"") + body


def paragraph(text, level=0, shapes=((0, 0),), ranges=(), laid_out=True, shape=0):
    units = f"{text}\r".encode("utf-16-le", "surrogatepass")
    counts = (len(shapes), len(ranges), laid_out)
    records = [record(66, level, struct.pack("<2IH2x3HIH", 1 << 31 | len(units) // 2, 0, shape, *counts, 7, 0))]
    records += [record(67, level + 1, units), record(68, level + 1, b"".join(numbers(*each) for each in shapes))]
    records += [record(69, level + 1, bytes(36))] * laid_out
    records += [record(70, level + 1, b"".join(numbers(*each) for each in ranges))] * bool(ranges)
    return b"".join(records)


def anchor(code, kind):
    """The eight code units that stand for a control in the text."""
    return chr(code) + kind[::-1].decode("utf-16-le") + "\0" * 4 + chr(code)


def control(kind, level=1, body=bytes(8)):
    return record(71, level, kind[::-1] + body)


def deflated(data):
    return zlib.compress(data, wbits=-15) + numbers(zlib.crc32(data), len(data))


def hwp(section, flags=1, version=5, size=512, others=()):
    pack = deflated if flags & 1 else bytes
    streams = {
        "FileHeader": struct.pack("<32s4BI216x", b"HWP Document File", 0, 5, 0, version, flags),
        "DocInfo": pack(record(25, 1, numbers(0)) + record(25, 1, numbers(1 << 23))),
        BODY: pack(section),
        "PrvText": "직우너".encode("utf-16-le"),
    }
    return compound(streams | dict(others), size)


def streams(data):
    with olefile.OleFileIO(io.BytesIO(data), raise_defects=olefile.DEFECT_UNSURE) as file:
        return {"/".join(path): file.openstream(path).read() for path in file.listdir()}


def report(teh, staff, **layout):
    """A section with a mistake in each kind of place, and in two that are not read."""
    records = [paragraph(anchor(2, b"secd") + anchor(16, b"head") + "개요", shape=1)]
    records += [control(b"secd"), record(72, 2), paragraph(f"{teh} master", 2, **layout)]
    records += [control(b"head"), record(72, 2), paragraph(f"{teh} head", 2, **layout)]
    records += [control(b"foot"), record(72, 2), paragraph(f"{teh} foot", 2, **layout)]
    records += [paragraph(f"{anchor(11, b'tbl ')}{staff}{anchor(17, b'fn  ')}은", **layout), control(b"tbl ")]
    records += [record(72, 2, bytes(30)), paragraph(f"{teh} caption", 2, **layout), record(77, 2)]
    records += [record(72, 2, bytes(10) + b"\2\0"), paragraph(f"{teh} cell", 2, **layout)]
    records += [control(b"gso ", 3), record(76, 4), record(72, 5), paragraph(f"{teh} box", 5, **layout)]
    records += [control(b"fn  "), record(72, 2), paragraph(f"{anchor(18, b'atno')} {teh} note", 2, **layout)]
    records += [control(b"tcmt"), record(72, 2), paragraph("teh hidden", 2)]
    records += [paragraph(f"{anchor(3, b'%pat')}teh{anchor(4, b'%pat')} fine"), control(b"%pat")]
    return b"".join([*records, record(93, 1), record(72, 1), paragraph("teh memo", 1)])


def test_every_place_is_read(places):
    assert places(hwp(report("teh", "직우너")), "a.hwp") == {
        "개요": "heading 개요",
        "teh master": "master page",
        "teh head": "header",
        "teh foot": "footer",
        "직우너은": "under 개요",
        "teh caption": "under 개요, caption",
        "teh cell": "under 개요, table row 3",
        "teh box": "under 개요, table row 3, text box",
        "\ufffc teh note": "under 개요, footnote",
        "\ufffc fine": "under 개요",
    }


@pytest.mark.parametrize(("flags", "size"), [(1, 512), (0, 512), (1, 4096)])
def test_records_and_streams_without_a_correction_keep_their_bytes(fixed, flags, size):
    pack = deflated if flags else bytes
    others = {"BodyText/Section1": pack(paragraph("fine")), "BinData/BIN0001.png": random.Random(0).randbytes(5000)}
    old = hwp(report("teh", "직우너"), flags, size=size, others=others)
    assert streams(fixed(old, "a.hwp")) == streams(old) | {BODY: pack(report("the", "직원", laid_out=False))}


def test_a_file_without_mistakes_is_saved_as_it_was(fixed):
    assert fixed(old := hwp(paragraph("fine")), "a.hwp") == old


def test_sections_are_read_in_the_order_of_their_numbers(lines):
    others = {f"BodyText/Section{number}": paragraph(str(number)) for number in (10, 2)}
    assert lines(hwp(paragraph("0"), 0, others=others), "a.hwp") == ["0", "2", "10"]


@pytest.mark.parametrize(
    ("old", "new"),
    [
        (("😀 wrd end", [(0, 0), (3, 1), (6, 2)], [(3, 6, 9)]), ("😀 word end", [(0, 0), (3, 1), (7, 2)], [(3, 7, 9)])),
        (("직우너 끝", [(0, 0), (2, 1), (3, 2)], []), ("직원 끝", [(0, 0), (2, 2)], [])),
        (("할수", [(0, 0), (1, 1)], [(1, 2, 9)]), ("할 수", [(0, 0), (2, 1)], [(2, 3, 9)])),
        ((f"te{anchor(3, b'%hlk')}h", [(0, 0), (10, 1)], []), (f"th{anchor(3, b'%hlk')}e", [(0, 0), (10, 1)], [])),
        (("\ud800 wrd " + "a" * 2039, [(0, 0)], []), ("\ud800 word " + "a" * 2039, [(0, 0)], [])),
        (("wrd " + "a" * 2042, [(0, 0)], []), ("word " + "a" * 2042, [(0, 0)], [])),  # its size now needs more bits
    ],
    ids=["after a pair", "a shape goes", "at an edge", "over a control", "half a pair", "long"],
)
def test_shapes_and_ranges_stay_with_their_letters(fixed, old, new):
    written = fixed(hwp(paragraph(old[0], 0, *old[1:]), 0), "a.hwp")
    assert streams(written)[BODY] == paragraph(new[0], 0, *new[1:], laid_out=False)


def test_any_corrections_over_any_shapes_give_the_corrected_text(read, lines, random_findings):
    rng = random.Random(3)
    for _ in range(150):
        text = "".join(rng.choices(["a", "b", "가", " ", anchor(17, b"fn  ")], k=20))
        shapes = [(start, start) for start in sorted({0, *rng.sample(range(len(text)), 5)})]
        document, output = read(hwp(paragraph(text, shapes=shapes), 0), "a.hwp"), io.BytesIO()
        (passage,) = document.passages
        findings = random_findings(rng, passage.text)
        document.save([(passage, findings)], output)
        assert lines(output.getvalue(), "a.hwp") == document.corrected(passage, findings).splitlines()
        assert streams(output.getvalue())[BODY].count(b" nf") == text.count("\x11") // 2


@pytest.mark.parametrize(
    ("word", "right", "count", "picture"),
    [("wrd", "word", 400, 0), ("wrd", "word", 100, 0), ("직우너", "직원", 510, 0), ("wrd", "word", 20_000, 6_910_000)],
    ids=["leaves the mini stream", "grows in it", "enters it", "outgrows the header's list of tables"],
)
def test_a_stream_changes_its_size(fixed, word, right, count, picture):
    old = hwp(paragraph(f"{word} " * count + "a" * 200 * (count == 400)), 0, others={"BinData/a": bytes(picture)})
    new = fixed(old, "a.hwp")
    expected = paragraph(f"{right} " * count + "a" * 200 * (count == 400), laid_out=False)
    assert streams(new) == streams(old) | {BODY: expected}
    assert (len(streams(old)[BODY]) < 4096, len(expected) < 4096, new[72]) == {
        400: (True, False, 0),
        100: (True, True, 0),
        510: (False, True, 0),
        20_000: (False, False, 1),
    }[count]
    assert f"{word} {word}".encode("utf-16-le") not in new
    assert fixed(new, "a.hwp") == new


def test_with_tracked_changes_what_hangul_shows_is_checked_and_nothing_is_written(fixed, lines):
    old = hwp(paragraph("teh body"), 1 | 1 << 14, others={"ViewText/Section0": deflated(paragraph("teh view"))})
    assert lines(old, "a.hwp") == ["teh view"]
    assert fixed(old, "a.hwp") == old
    assert lines(hwp(paragraph("body"), others={"ViewText/Section0": b"stub"}), "a.hwp") == ["body"]


def test_a_file_that_records_changes_is_left_as_it_is(fixed):
    settings = {flags: {"DocInfo": record(32, 1, numbers(flags))} for flags in (56, 57)}
    assert fixed(old := hwp(paragraph("teh"), 0, others=settings[57]), "a.hwp") == old
    assert fixed(old := hwp(paragraph("teh"), 0, others=settings[56]), "a.hwp") != old


def field(kind, text):
    return anchor(3, kind) + text + anchor(4, kind)


def test_a_guide_text_stays_and_what_was_filled_in_is_corrected(left):
    def click_here(guide):
        command = f"Clickhere:set:50:Direction:wstring:{len(guide)}:{guide} HelpState:wstring:0:  "
        return control(
            b"%clk", body=bytes(5) + struct.pack("<H", len(command)) + command.encode("utf-16-le") + bytes(8)
        )

    section = paragraph(anchor(11, b"tbl ") + " ".join(field(b"%clk", text) for text in ("teh a", "teh b", "")))
    section += control(b"tbl ") + record(72, 2) + paragraph(field(b"%clk", "teh"), 2) + control(b"%clk", 3)
    section += click_here("teh a") + click_here("teh a") + click_here("c")
    assert left(hwp(section), "a.hwp") == ("\ufffc the b \ufffc|the", [])


def test_a_field_may_hold_paragraphs_and_other_fields(left):
    section = paragraph(f"teh {anchor(3, b'%toc')}{field(b'%hlk', 'teh')}teh")
    section += paragraph(f"teh{anchor(4, b'%toc')} {field(b'%%me', 'teh')}")
    assert left(hwp(section), "a.hwp") == ("the \ufffc|\ufffc the", [])


def test_only_an_object_that_is_set_as_a_character_takes_room(lines):
    section = paragraph("{0}을 사과{0}를 배{0}".format(anchor(11, b"gso ")))
    section += b"".join(control(b"gso ", body=numbers(flags)) for flags in (1, 0, 1))
    assert lines(hwp(section), "a.hwp") == ["\ufffc을 사과를 배\ufffc"]


def test_a_protected_cell_stays(left):
    cells = (record(72, 2, struct.pack("<6xH4x", flags)) + paragraph("teh", 2) for flags in (2, 0))
    section = paragraph(anchor(11, b"tbl ")) + control(b"tbl ") + record(77, 2) + b"".join(cells)
    assert left(hwp(section), "a.hwp") == ("teh|the", ["is in text that is locked against editing"])


def test_a_style_gives_its_paragraphs_a_language(read):
    style = record(26, 1, b"\1\0a\0" + b"\2\0a\0b\0" + struct.pack("<2xH4x", 1036))
    document = read(hwp(paragraph("adresse"), 0, others={"DocInfo": style}), "a.hwp")
    assert list(document.prose(next(document.passages)).languages) == [(0, 8, "fr-FR")]


def test_fix_writes_a_copy_and_replaces_nothing(tmp_path, capsys, lines):
    (path := tmp_path / "a.hwp").write_bytes(old := hwp(paragraph("We recieve mail.")))
    assert main(["fix", "--write", "--lang", "en", str(path)]) == 0
    assert "a.fixed.hwp" in capsys.readouterr().err
    copy = tmp_path / "a.fixed.hwp"
    assert lines(copy.read_bytes(), "a.hwp") == ["We receive mail."]
    copy.write_bytes(b"mine")
    assert main(["fix", "--write", "--lang", "en", str(path)]) == 2
    assert (path.read_bytes(), copy.read_bytes()) == (old, b"mine")


def changed_number(data, offset, value):
    return data[:offset] + numbers(value) + data[offset + 4 :]


PLAIN = hwp(paragraph("teh " * 600), 0)
DIRECTORY, TABLE = ((struct.unpack_from("<I", PLAIN, at)[0] + 1) * 512 for at in (48, 76))
REFUSED = {
    "has a password": hwp(b"", 3),
    "is a distribution copy": hwp(b"", 5),
    "is protected by DRM": hwp(b"", 17),
    "with a certificate": hwp(b"", 257),
    "version 6": hwp(b"", version=6),
    "without the password": compound({"EncryptedPackage": b"x"}),
    "save it as .pptx": compound({"PowerPoint Document": b"x"}),
    "ends too soon": PLAIN[:-512],
    "sectors run in a circle or overlap": changed_number(PLAIN, TABLE + 4, 0),
    "sectors run in a circle.;": changed_number(PLAIN, TABLE + 4 * 9, 0),
    "directory runs in a circle": changed_number(PLAIN, DIRECTORY + 128 + 72, 1),
    "damaged .it ends too soon": changed_number(PLAIN, 44, 0x7FFFFFFF),
    "broken record at byte 0": hwp(bytes(99)),
    "outside a paragraph": hwp(record(67, 1, b"a\0")),
    "broken paragraph": hwp(record(66, 0) + record(67, 1, b"a\0")),
    "section0 ends too soon": hwp(b"", others={BODY: deflated(paragraph("teh"))[:9]}),
    "limit of 64 MB": hwp(
        b"", others={BODY: ((z := zlib.compressobj(wbits=-15)).compress(bytes(1 << 20)) + z.flush(3)) * 999}
    ),
    "limit of 1,048,576 characters": hwp(paragraph("a" * (1 << 20))),
}


@pytest.mark.parametrize("message", REFUSED)
def test_a_refusal_names_its_cause(read, message):
    with pytest.raises(FileError, match=f"a.hwp: .*{message}"):
        read(REFUSED[message], "a.hwp")


@pytest.mark.parametrize("flags", [0, 1])
def test_a_damaged_file_is_read_or_refused(fixed, lines, flags):
    rng, refused, whole = random.Random(flags), 0, hwp(report("teh", "직우너"), flags)
    for _ in range(500):
        data = bytearray(whole)
        for _ in range(rng.randint(1, 4)):
            at = rng.randrange(8, len(data) - 4)
            new = rng.choice([rng.randbytes(1), numbers(rng.choice([0, 1, 2, 5, END, FREE, 1 << 30]))])
            data[at : at + len(new)] = new
        try:
            written = fixed(bytes(data), "a.hwp")
        except FileError:
            refused += 1
        else:
            assert len(lines(written, "a.hwp")) == len(lines(bytes(data), "a.hwp"))
    assert 50 < refused < 450
