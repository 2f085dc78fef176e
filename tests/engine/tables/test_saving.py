import io
import random

import openpyxl
import pytest

from therapist.errors import TableError
from therapist.tables.saving import ChangedMeanwhile, copy_table, save_table, table_bytes, write_table
from therapist.tables.table import read_table

TEXT = '규칙\r\n입력;의도;비용\r\n"가" ;나;3,5\r\n# 둘째\r\n다;라;2\r\n\r\n마;바;1'
AWKWARD = [
    "-ing",
    "=1+1",
    "@a",
    "+b",
    "'-x",
    "'s",
    '"q"',
    '"=1"',
    'a "b',
    "a,b;c",
    "-3.5",
    "007",
    "1-2",
    "한글",
    "TRUE",
]


def rows_of(table):
    return [(row.line, dict(row.cells)) for row in table.rows]


def test_only_the_edited_rows_change(write):
    path = write("a.csv", TEXT.encode("cp949"))
    table = read_table(path, ["typed"])
    first, second, third = rows_of(table)
    third[1]["intended"] = "-사"
    saved = save_table(path, [first, (None, {"typed": "아", "cost": "4"}), third], table.stamp, ["typed"])
    assert (
        path.read_bytes().decode("cp949")
        == '규칙\r\n입력;의도;비용\r\n"가" ;나;3,5\r\n아;;4\r\n# 둘째\r\n\r\n마;\'-사;1'
    )
    assert (saved.rows[-1]["intended"], saved.stamp) == ("-사", read_table(path, ["typed"]).stamp)


def test_a_refused_save_leaves_the_file(write):
    path = write("a.csv", TEXT.encode("cp949"))
    table = read_table(path, ["typed"])
    for cell, stamp, message in [
        ("a", "older", "has changed"),
        ("😀", table.stamp, "UTF-8"),
        ("#", table.stamp, "comment"),
    ]:
        with pytest.raises(TableError, match=message):
            save_table(path, [(None, {"typed": cell})], stamp, ["typed"])
        assert path.read_bytes() == TEXT.encode("cp949")


@pytest.mark.parametrize("suffix", [".tsv", ".csv", ".xlsx"])
def test_any_edits_read_back_as_they_were_made(suffix, tmp_path):
    chance, path = random.Random(suffix), tmp_path / f"a{suffix}"
    for _ in range(15 if suffix == ".xlsx" else 150):
        cells = [{"typed": chance.choice(AWKWARD), "note": chance.choice(AWKWARD)} for _ in range(4)]
        write_table(path, ["typed", "note"], cells, ["Kept."])
        table = read_table(path)
        assert [row.cells for row in table.rows] == cells
        rows = chance.sample(rows_of(table), 3)
        rows.insert(chance.randint(0, 3), (None, {"typed": chance.choice(AWKWARD)}))
        chance.choice(rows)[1][chance.choice(["note", "cost"])] = chance.choice(AWKWARD)
        saved = save_table(path, rows, table.stamp)
        assert [{name: cell for name, cell in row.cells.items() if cell} for row in saved.rows] == [c for _, c in rows]
        assert saved.sheet.records[1].cells[0] == "# Kept."


def test_a_spreadsheet_finds_no_formula():
    rows = [{"typed": "=1+1", "intended": "-ing", "cost": "-3"}]
    assert table_bytes(["typed", "intended", "cost"], rows, ".csv").endswith(b"'=1+1,'-ing,-3\r\n")
    sheet = openpyxl.load_workbook(io.BytesIO(table_bytes(["typed", "intended"], rows, ".xlsx"))).active
    assert [(cell.value, cell.data_type) for cell in sheet[3]] == [("=1+1", "s"), ("-ing", "s")]


def test_a_workbook_with_formulas_is_not_saved_over(tmp_path):
    book, path = openpyxl.Workbook(), tmp_path / "a.xlsx"
    book.active.append(["typed", "cost", "note"])
    book.active.append(["a", 2, "=B2*2"])
    book.save(path)
    table = read_table(path)
    with pytest.raises(TableError, match="holds formulas"):
        save_table(path, [(2, table.rows[0].cells | {"typed": "b"})], table.stamp)
    assert openpyxl.load_workbook(path).active["C2"].value == "=B2*2"


@pytest.mark.parametrize("suffix", [".tsv", ".csv", ".xlsx"])
@pytest.mark.parametrize("name", ["orthography", "special_forms"])
def test_a_copy_reads_as_the_packs_table_and_is_never_overwritten(name, suffix, therapist, tmp_path):
    (source,) = therapist.language("ko").tables.files(name)
    copy = copy_table(source, tmp_path, suffix=suffix)
    filled = [[{n: c for n, c in row.cells.items() if c} for row in table.rows] for table in (copy, read_table(source))]
    assert copy.replaces and filled[0] == filled[1]
    with pytest.raises(ChangedMeanwhile):
        copy_table(source, tmp_path)
