import datetime
import io
import random
import unicodedata
import zipfile

import openpyxl
import pytest

from therapist.errors import TableError
from therapist.tables import sheets, workbooks
from therapist.tables.pairs import Pair, parse_pairs, read_pairs
from therapist.tables.table import read_table

CLEAN = (
    "typed\tintended\tboth\tslot\tbefore\tcost\tnote\nㅐ\tㅔ\tyes\tvowel\t\t3.5\t닮은 소리\n됬\t됐\t\t\t#\t2\t준말\n"
)
RULES = [
    ("ㅐ", "ㅔ", 3.5, ("vowel",), (), "닮은 소리"),
    ("ㅔ", "ㅐ", 3.5, ("vowel",), (), "닮은 소리"),
    ("ㄷㅗㅣㅆ", "ㄷㅗㅐㅆ", 2.0, (), ("#",), "준말"),
]
GRID = [line.split("\t") for line in CLEAN.splitlines()]


def joined(delimiter, rows=GRID, cell="{}"):
    return "".join(delimiter.join(map(cell.format, row)) + "\r\n" for row in rows)


def workbook(*grids):
    book, buffer = openpyxl.Workbook(), io.BytesIO()
    for grid in grids:
        sheet = book.create_sheet()
        for row in grid:
            sheet.append(row)
    book.save(buffer)
    return buffer.getvalue()


SAVED = {
    "clean.tsv": CLEAN.encode(),
    "commas.csv": joined(",").encode("utf-8-sig"),
    "commas under the wrong suffix.tsv": joined(",").encode(),
    "semicolons and decimal commas.csv": joined(";").replace("3.5", "3,5").encode(),
    "sep line.csv": ("sep=;\n" + joined(";")).encode(),
    "quoted.csv": joined(",", cell='"{}"').replace("3.5", "3,5").encode(),
    "quoted.tsv": joined("\t", cell='"{}"').encode(),
    "spaces before quotes.csv": joined(", ", cell='"{}"').encode(),
    "cp949.csv": joined(",").encode("cp949"),
    "utf-16.tsv": CLEAN.encode("utf-16"),
    "nfd.tsv": unicodedata.normalize("NFD", CLEAN).encode(),
    "conjoining jamo.tsv": unicodedata.normalize("NFKD", CLEAN).encode(),
    "old line ends.tsv": CLEAN.replace("\n", "\r").encode(),
    "title.csv": ('My rules,2nd draft\n,,\n# a "comment, unclosed\n' + joined(",") + ",,,\n\n").encode(),
    "stray spaces.tsv": joined("\t", cell=" {}\u00a0").encode(),
    "capitals.tsv": CLEAN.upper().encode(),
    "another order.tsv": joined("\t", [row[4:] + row[:4] for row in GRID]).encode(),
    "korean.csv": "입력,의도,양방향,자리,앞,비용,설명\nㅐ,ㅔ,예,중성,,3.5,닮은 소리\n됬,됐,,,#,2,준말".encode("cp949"),
    "workbook.xlsx": workbook(
        [["About"]], [["Rules"], [], GRID[0], ["ㅐ", "ㅔ", True, "vowel", None, 3.5, "닮은 소리"], GRID[2]]
    ),
}


@pytest.mark.parametrize("form", SAVED)
def test_every_way_of_saving_gives_the_same_rules(form, write, korean):
    write(f"ko/figure.{form.rpartition('.')[2]}", SAVED[form])
    rewrites = korean.rewrites("figure", "substitution", "figure")
    assert [(r.typed, r.intended, r.cost, r.slots, r.before, r.note) for r in rewrites] == RULES


@pytest.mark.parametrize(
    ("name", "content", "message"),
    [
        ("a.tsv", "", "no header row"),
        ("a.tsv", "typed\tintended\tcost\n한글\t나라\t".encode() + b"\xeb\n", r"a.tsv:2: byte .* as UTF-8$"),
        ("a.tsv", "Title\ntyped|cost\n", ":2: no column is named intended"),
        ("a.tsv", "# format: 2\ntyped|intended|cost\n", ":1: format 2 is newer"),
        ("a.tsv", "typed|intended|cost|Cost\n", "column cost: the header names it twice"),
        ("a.tsv", "typed|intended|cost|befor\n", "did you mean before"),
        ("a.tsv", "typed|intended|cost\na|b|1,500\n", ":2: column cost: .* fraction or thousands"),
        ("a.tsv", "typed|intended|cost\na|b|nan\n", "no number"),
        ("a.tsv", "typed|intended|cost\na|b|-1\n", "not between 0 and 100"),
        ("a.csv", "typed,intended,cost\na,b,3,5\n", ':2: "5" stands under no column'),
        ("a.csv", "typed,intended,cost\n#NAME?,ing,3\n", ":2: column typed: .* formula"),
        ("a.xlsx", workbook([["typed", "intended", "cost"], ["=-ing", "ing", 3]]), ":2: column typed: .* formula"),
        ("a.xlsx", workbook([["typed", "intended", "cost"], ["a", "b", datetime.date(2024, 5, 3)]]), "or a date"),
        ("a.xlsx", SAVED["workbook.xlsx"][:900], "not a readable .xlsx"),
        ("a.xlsx", b"\xd0\xcf\x11\xe0\xa1\xb1", "old or password-protected"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_what_cannot_be_read_is_named(name, content, message, write, english):
    write(f"en/{name}", content)
    with pytest.raises(TableError, match=message):
        english.rewrites("a", "substitution", "a")


def test_quotation_marks_in_a_tsv_file_are_text_unless_a_spreadsheet_put_them(write):
    def cells(content):
        return [row["pattern"] for row in read_table(write("a.tsv", f"name|pattern\n{content}")).rows]

    assert cells('a|"[^"]*"\nb|"x\nc|y"\n') == ['"[^"]*"', '"x', 'y"']
    assert cells('a|"\\w+"\n') == ['"\\w+"']
    assert cells('a|"say ""x"""\nb|"two\nlines"\n') == ['say "x"', "two\nlines"]


def test_a_table_of_one_column_is_not_cut_at_commas(write):
    assert [row.cells for row in read_table(write("a.tsv", "title\nMr\nlord,lady\n")).rows] == [
        {"title": "Mr"},
        {"title": "lord,lady"},
    ]


def test_limits(write, monkeypatch):
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("sheet.xml", bytes(5000))
    monkeypatch.setattr(workbooks, "MOST_UNPACKED", 4000)
    for content, message in [
        (buffer.getvalue(), "unpacks to more than"),
        (b"a" * (sheets.MOST_BYTES + 1), "larger than 32 MB"),
        (b"\n" * (sheets.MOST_ROWS + 1), "more than 500,000 rows"),
    ]:
        with pytest.raises(TableError, match=message):
            read_table(write("a.tsv", content))


@pytest.mark.parametrize("form", ["clean.tsv", "quoted.csv", "utf-16.tsv", "workbook.xlsx"])
def test_damage_raises_only_table_errors(form, write, korean):
    chance, outcomes = random.Random(form), set()
    write("ko/classes.tsv", "class|letters\nv|ㅏ ㅓ\n")
    pieces = [*(bytes([byte]) for byte in b'\t\n\r",;#<>_ \0\xff19'), b"<v>", b"<v2>", b"off", "²".encode()]
    for _ in range(60 if "xlsx" in form else 400):
        data = bytearray(SAVED[form])
        for _ in range(chance.randint(1, 4)):
            at = chance.randrange(len(data))
            data[at : at + chance.randint(0, 3)] = chance.choice(pieces)
        path = write(f"ko/figure.{form.rpartition('.')[2]}", bytes(data))
        for read in (korean.rewrites, lambda *_, path=path: read_pairs(path)):
            try:
                read("figure", "substitution", "figure")
            except TableError as error:
                outcomes.add(str(path) in str(error))
    assert outcomes == {True}


@pytest.mark.parametrize(
    "content",
    [
        "teh|the\n\n됬다|됐다",
        "Wrong,Right\nteh,the\n됬다,됐다\n",
        "# mine\n바른 말;틀린 말\nthe;teh\n됐다;됬다\n",
        "teh,the\n됬다,됐다",
    ],
)
def test_pairs(content, write):
    assert read_pairs(write("pairs.txt", content)) == [Pair("teh", "the"), Pair("됬다", "됐다")]


def test_the_context_of_a_pair_is_kept_as_it_is(write):
    path = write("pairs.tsv", 'left|wrong|right|after|source\n#1 said "|teh|the| end|essay\n')
    assert read_pairs(path) == [Pair("teh", "the", '#1 said "', " end", "essay")]
    path = write("pairs.csv", 'left,wrong,right,after\n"Well, ",teh,the, end\n')
    assert read_pairs(path) == [Pair("teh", "the", "Well, ", " end")]


@pytest.mark.parametrize(
    ("content", "message"),
    [(b"", "no pairs"), (b"a\tb\nc\n", ":2: column right"), (b"a\tb\tc\n", "add a header")],
)
def test_bad_pairs(content, message, tmp_path):
    with pytest.raises(TableError, match=message):
        parse_pairs(tmp_path / "pairs.tsv", content)
