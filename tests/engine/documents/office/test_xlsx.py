import io

import openpyxl
import pytest
from openpyxl.cell.rich_text import CellRichText, TextBlock
from openpyxl.cell.text import InlineFont
from openpyxl.styles import Protection
from openpyxl.workbook.defined_name import DefinedName
from openpyxl.worksheet.datavalidation import DataValidation
from openpyxl.worksheet.table import Table

from therapist import Candidate, FileError, Finding
from therapist.cli import main

RELATIONS = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"


@pytest.fixture
def by_hand(packed):
    """A workbook of one sheet, from the XML of its rows and of its shared strings."""
    links = [("worksheet", "/xl/s.xml"), ("sharedStrings", "Strings.XML")]
    links = "".join(f'<Relationship Id="{kind}" Type="{RELATIONS}/{kind}" Target="{part}"/>' for kind, part in links)
    return lambda rows, strings=(): packed(
        {
            "xl/workbook.xml": '<workbook><sheets><sheet name="Jo\'s 1" r:id="worksheet"/></sheets></workbook>',
            "xl/_rels/workbook.xml.rels": f"<Relationships>{links}</Relationships>",
            "xl/s.xml": f"<worksheet><sheetData>{rows}</sheetData></worksheet>",
            "xl/strings.xml": "<sst>" + "".join(f"<si>{string}</si>" for string in strings) + "</sst>",
        }
    )


@pytest.fixture
def book():
    book = openpyxl.Workbook()
    book.active.title = "Sheet1"
    return book


def test_text_cells_are_corrected_and_all_else_stays(book, saved, fixed, places, parts):
    sheet = book.active
    sheet["B4"] = CellRichText("We ", TextBlock(InlineFont(b=True), "rec"), "ieve")
    sheet["AA5"], sheet["A6"], sheet["A7"] = "teh first\nteh second", '=B4&" wrd"', 1.5
    book.create_sheet("1월 실적")["A1"] = "직우너"
    old = saved(book)
    expected = {"We recieve": "Sheet1!B4", "teh first\u2028teh second": "Sheet1!AA5", "직우너": "'1월 실적'!A1"}
    assert places(old, "a.xlsx") == expected
    new = fixed(old, "a.xlsx")
    first, second = openpyxl.load_workbook(io.BytesIO(new), rich_text=True)
    assert first["B4"].value == CellRichText("We ", TextBlock(InlineFont(b=True), "rec"), "eive")
    assert [first[cell].value for cell in ("AA5", "A6", "A7")] == ["the first\nthe second", '=B4&" wrd"', 1.5]
    assert second["A1"].value == "직원"
    assert all("worksheets" in part for part, _ in parts(new).items() - parts(old).items())


def test_shared_strings(by_hand, fixed, places, parts):
    rows = '<row r="2"><c r="B2" t="s"><v>1</v></c><c t="s"><v>2</v></c></row><row><c t="s"><v>1</v></c></row>'
    strings = ["<t>teh unused</t>", "<t>%s_x000D_</t><rPh><t>teh</t></rPh>", "<r><t>할%s</t></r><r><t>수</t></r>"]
    old = by_hand(rows, [strings[0], strings[1] % "teh", strings[2] % ""])
    assert places(old, "a.xlsx") == {"teh\u2028": "'Jo''s 1'!B2 and 1 more cell", "할수": "'Jo''s 1'!C2"}
    spaced = strings[2].replace("<t>", '<t xml:space="preserve">', 1) % " "
    assert parts(fixed(old, "a.xlsx")) == parts(by_hand(rows, [strings[0], strings[1] % "the", spaced]))


def test_the_stored_values_of_formulas_are_not_text(by_hand, places):
    rows = '<row><c t="str"><f t="array" ref="A1:A2">X1:X2</f><v>teh</v></c><c t="s"><f>X1</f><v>0</v></c></row>'
    rows += '<row><c t="str"><v>teh spilt</v></c><c t="str"><f t="shared" si="0"/><v>teh</v></c></row>'
    rows += '<row><c t="str"><v>typed</v></c><c t="e"><v>#REF!</v></c></row>'
    assert places(by_hand(rows, ["<t>teh</t>"]), "a.xlsx") == {"typed": "'Jo''s 1'!A3"}


def validated(sheet, formula):
    sheet.add_data_validation(DataValidation("list", formula1=formula, sqref="A1"))


def formula(text, **cells):
    return lambda sheet: [sheet.__setitem__(cell, value) for cell, value in (cells | {"D1": text}).items()]


USES = {
    "criterion": formula('=COUNTIF(A:A,"<>TEH end")'),
    "wildcard": formula('=COUNTIF(A:A,"teh*")'),
    "search": formula('=SEARCH("teh",A1)'),
    "key": formula("=VLOOKUP(C1,A1:B2,2,0)", C1="Teh End"),
    "comparison": formula("=IF(A1 = C1,1,0)", C1="Teh End"),
    "list": lambda sheet: validated(sheet, '"fine,teh end"'),
    "list in cells": lambda sheet: (validated(sheet, "$C$1:$C$2"), sheet.__setitem__("C1", "TEH END")),
    "table": lambda sheet: sheet.add_table(Table(displayName="T", ref="A1:A2")),
    "filter": lambda sheet: (
        setattr(sheet.auto_filter, "ref", "A1:A2"),
        sheet.auto_filter.add_filter_column(0, ["teh end"]),
    ),
    "name": lambda sheet: sheet.parent.defined_names.add(DefinedName("N", attr_text='"teh end"')),
    "sheet": lambda sheet: (sheet.parent.create_sheet("teh end"), formula('=INDIRECT("\'"&A1&"\'!A1")')(sheet)),
}


@pytest.mark.parametrize("use", USES)
def test_a_text_that_the_workbook_depends_on_stays(book, saved, fixed, use):
    book.active["A1"], book.active["A2"] = "teh end", "a wrd"
    USES[use](book.active)
    sheet = openpyxl.load_workbook(io.BytesIO(fixed(saved(book), "a.xlsx"))).active
    assert (sheet["A1"].value, sheet["A2"].value) == ("teh end", "a word")


@pytest.mark.parametrize(
    ("cell", "reader", "stays"),
    [
        ("Teh_Goods", "INDIRECT(A1)", True),
        ("teh goods", 'INDIRECT(SUBSTITUTE(A1," ","_"))', True),
        ("teh fruit", 'INDIRECT("list_"&SUBSTITUTE(A1," ",""))', True),
        ("Teh_Goods[Sum]", "SUM(INDIRECT(A1))", True),
        ("'teh plan'!B2", 'HYPERLINK("#"&A1)', True),
        ("teh goods", "LEN(A1)", False),
        ("See teh plan first", "INDIRECT(B1)", False),
    ],
)
def test_a_cell_that_a_formula_reads_as_a_name_stays(book, saved, left, cell, reader, stays):
    book.active.append([cell.replace("Teh", "teh"), None, "Sum", f"={reader}"])
    book.active.add_table(Table(displayName="Teh_Goods", ref="C1:C2"))
    book.defined_names.add(DefinedName("list_TehFruit", attr_text="Sheet1!$C$2"))
    book.create_sheet("Teh plan")
    text, reasons = left(saved(book), "a.xlsx")
    assert ("teh" in text, len(reasons)) == (stays, stays)


def test_the_locked_cells_of_a_protected_sheet_stay(book, saved, left):
    book.active.append(["teh locked", "teh free"])
    book.active["B1"].protection = Protection(locked=False)
    book.active.protection.sheet = True
    book.create_sheet()["A1"] = "teh other"
    assert left(saved(book), "a.xlsx") == (
        "teh locked|the free|the other",
        ["is in text that is locked against editing"],
    )


def test_a_shared_string_stays_if_one_of_its_cells_is_locked(by_hand, left, parts, packed):
    members = parts(by_hand('<row><c t="s"><v>0</v></c></row>', ["<t>teh</t>"]))
    members["xl/s.xml"] = members["xl/s.xml"].replace(b"</sheetData>", b'</sheetData><sheetProtection sheet="1"/>')
    assert left(packed(members), "a.xlsx")[0] == "teh"


@pytest.mark.parametrize(
    ("old", "new"),
    [
        (("東京 untill 大阪", (0, 2), (10, 12)), ("東京 until 大阪", (0, 2), (9, 11))),
        (("😀_x000D_wrd 大阪", (7, 9)), ("😀_x000D_word 大阪", (8, 10))),
        (("할수", (0, 1), (1, 2)), ("할 수", (0, 1), (2, 3))),
        (("wrd", (0, 3)), ("word", (0, 4))),
        (("그때 부터", (2, 3), (3, 5)), ("그때부터", (2, 4))),
    ],
)
def test_phonetic_runs_stay_over_their_characters(by_hand, fixed, parts, old, new):
    def built(text, *runs):
        string = f"<t>{text}</t>" + "".join(f'<rPh eb="{end}" sb="{start}"><t>teh</t></rPh>' for start, end in runs)
        return by_hand(f'<row><c t="s"><v>0</v></c><c t="inlineStr"><is>{string}</is></c></row>', [string])

    assert parts(fixed(built(*old), "a.xlsx")) == parts(built(*new))


def test_equal_cells_are_corrected_if_nothing_compares_them(book, saved, fixed, lines):
    book.active.append(["teh", "teh", '=IF(OR(A1="x",D1=0,D1>=E1,""<>B1),A1,B1)'])
    assert lines(fixed(saved(book), "a.xlsx"), "a.xlsx") == ["the", "the"]


def test_fix_says_which_cell_it_leaves_and_why(book, saved, tmp_path, capsys):
    book.active.append(["We recieve mail.", '=COUNTIF(A:A,"We recieve mail.")'])
    (tmp_path / "a.xlsx").write_bytes(saved(book))
    (tmp_path / "~$a.xlsx").write_bytes(b"\2Jo" + bytes(162))  # while Excel has it open
    assert main(["fix", "--write", "--lang", "en", str(tmp_path)]) == 0
    assert "recieve [Sheet1!A1] is in a cell that a formula refers to by its text" in capsys.readouterr().err


@pytest.mark.parametrize("intended", ["=1+1", " @a", "-a", "+a", "a" * 32_768], ids=lambda text: text[:5])
def test_corrected_text_stays_a_text_cell(book, saved, read, parts, intended):
    book.active["A1"] = "teh"
    document, output = read(old := saved(book), "a.xlsx"), io.BytesIO()
    found = Finding(0, 3, "teh", "spelling", "", [Candidate(intended, 1)])
    document.save([(next(document.passages), [found])], output)
    assert "would make its cell" in document.why_left_alone(found)
    assert parts(output.getvalue()) == parts(old)


def test_libreoffice_computes_the_same_results(book, saved, fixed, convert):
    for row in (
        ["직우너", 3, "- teh list"],
        ["wrd", 4, '=SUMIF(A1:A2,"wrd",B1:B2)'],
        ["직우너", None, "=VLOOKUP(A3,A1:B2,2,0)"],
    ):
        book.active.append(row)
    (shared,) = convert({"inline.xlsx": saved(book)}, "xlsx")
    (again,) = convert({"shared.xlsx": fixed(shared, "a.xlsx")}, "xlsx")
    sheet = openpyxl.load_workbook(io.BytesIO(again), data_only=True).active
    assert list(sheet.values) == [("직원", 3, "- the list"), ("wrd", 4, 4), ("직원", None, 3)]


def test_text_in_a_phonetic_run_that_goes_is_not_written_over(by_hand, fixed):
    string = '<t>때 부터 </t><rPh sb="1" eb="2"><r><t>teh</t></r></rPh>'
    with pytest.raises(FileError, match="text where none belongs"):
        fixed(by_hand('<row><c t="s"><v>0</v></c></row>', [string]), "a.xlsx")
