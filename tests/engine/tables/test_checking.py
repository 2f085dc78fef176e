import json

import pytest

from therapist import Therapist, TherapistWarning
from therapist.cli import main
from therapist.contracts.settings import Settings
from therapist.evaluation.checking import check_tables

ROWS = [
    ("ㅐ|ㅔ|||||3|가개를>가게를", None),
    ("ㅐ|ㅔ|||||4", "the same rule as line 2"),
    ("ㅐ|ㅔ|1||||5", "since line 2 makes the same change"),
    ("ㄱ|ㄴ|||||싸다", "is no number"),
    ("g|ㄴ|||||3", "is no letter of Korean"),
    ("ㄱ, ㄷ|ㅁ|||||3", "by spaces alone"),
    ("ㄱ|ㄱ|||||3", "changes nothing"),
    ("ㄱ|ㅂ|||ㅏ#||3", "put # first"),
    ("ㄱ|ㅅ|2||#||3", "first syllable"),
    ("ㄸ|ㄷ||final|||3", "never stands there"),
    ("ㅏ|ㅓ||initial|||3", "never stands there"),
    ("ㄱ|ㅋ||final|||3|검퓨터>컴퓨터", "does not lead from"),
    ("ㄱ|ㅌ|||||3|가방", "is no example"),
    ("ㄱ|ㅍ|||||3|걃쒧뷁>퍗쒧뷁", "the dictionary lacks it"),
    ("됬|됐|||||1|됬다 -> 됐다|됐다", None),
    ("활|할|||||1||역활을", '"역활을" is changed to "역할을"'),
]


def test_every_fault_is_reported_at_once(write, tmp_path):
    write(
        "mine/ko/figure.tsv",
        "typed|intended|syllable|slot|before|after|cost|example|keeps\n" + "\n".join(r for r, _ in ROWS),
    )
    write("mine/ko/pronounciation.tsv", "typed|intended|cost\n")
    write("mine/ko/keyboard.tsv", "slip|cost\nsideways|3\n")
    faults = check_tables(Settings(light=True), tmp_path / "mine").faults
    expected = [("figure", line, message) for line, (_, message) in enumerate(ROWS, 2) if message]
    expected += [("keyboard", 2, "is no slip"), ("pronounciation", 0, "did you mean pronunciation")]
    assert [(fault.path.stem, fault.line) for fault in faults] == [each[:2] for each in expected]
    assert [
        (str(fault), each[2]) for fault, each in zip(faults, expected, strict=True) if each[2] not in str(fault)
    ] == []


def test_another_plugins_table_is_checked_by_loading_it(write, tmp_path, capsys):
    write("en/special_forms.tsv", "name|pattern\nbroken|(\n")
    assert main(["tables", "check", str(tmp_path), "--light", "--format", "json"]) == 1
    fault = json.loads(capsys.readouterr().out)
    assert (fault["line"], fault["column"]) == (2, "pattern")


@pytest.mark.parametrize("folder", ["", "absent"])
def test_a_folder_without_tables_does_not_pass(folder, tmp_path):
    assert main(["tables", "check", str(tmp_path / folder)]) == 2


RULES = [
    ("cat|dog|error|||the cat > the dog|the cot", None),
    ("cot|bed|error|||the cot > the dog", 'gives "the bed", not "the dog"'),
    ("hen|cow|error|red||the hen", "does not match"),
    ("pig|cow|style||||the pig", "narrow it with left, right or unless"),
    ("fox|red fox|error", "flags its own correction"),
    ("ant|bee|error", "changes it back"),
    ("bee|ant|error", "changes it back"),
    ("owl|hen|style|red", "takes all its matches"),
    ("owl|dog|error", None),
    ("eel|cow|eror", "write error, style or weigh"),
    ("elk|cow|error|||||@nowhere", "there is no note"),
]


def test_a_rules_examples_run_through_check(write, small, tmp_path):
    header = "typed|intended|level|left|right|flags|keeps|note\n"
    write("mine/xx/rules.tsv", header + "\n".join(row for row, _ in RULES))
    write("mine/xx/notes.tsv", "id|note\nspare|Nothing refers to this.\n")
    faults = check_tables(small, tmp_path / "mine").faults
    expected = [("notes", 2, "no rule uses this note")]
    expected += [("rules", line, message) for line, (_, message) in enumerate(RULES, 2) if message]
    assert [(fault.path.stem, fault.line) for fault in faults] == [each[:2] for each in expected]
    assert [str(fault) for fault, each in zip(faults, expected, strict=True) if each[2] not in str(fault)] == []


def test_one_file_is_checked_alone(write, small):
    write("mine/xx/figure.tsv", "typed|intended|cost\na|o|cheap\n")
    report = check_tables(small, write("mine/xx/rules.tsv", "typed|intended|level\ncat|dog|error\n"))
    assert (report.tables, report.rows, report.faults) == (1, 1, [])


def test_a_row_that_only_changes_the_ranking_does_not_pass_for_a_rule(write, small):
    path = write("mine/xx/orthography.tsv", "typed|intended|cost|example\nrabbit|badger|5|rabbit>badger\n")
    (fault,) = check_tables(small, path).faults
    assert "does not flag" in fault.message and "rules.tsv" in fault.message


def test_an_error_rule_for_real_words_needs_a_sentence_that_it_keeps(write, small, tmp_path, monkeypatch):
    rows = ["cat|dog|error", "hen|cow|error||the hens", "kat|cat|error", "pig|cow|style", "-ox|-ot|error|cox"]
    rows += ["red <word>|<word>|error", "-ot|-at|error|the cot"]
    table = "typed|intended|level|flags|keeps\n" + "\n".join(rows)
    report = check_tables(small, write("mine/xx/rules.tsv", table), examples=False)
    assert (report.faults, [(each.line, each.column) for each in report.remarks]) == (
        [],
        [(2, "keeps"), (7, "keeps"), (8, "keeps")],
    )
    monkeypatch.setattr("therapist.evaluation.rule_faults.SHIPPED", (tmp_path / "pack").resolve())
    assert [each.line for each in check_tables(small, write("pack/rules.tsv", table), False).faults] == [2, 7, 8]


@pytest.mark.parametrize(
    ("row", "message"),
    [
        ("rested power|wrested power|to", 'writes "to wrested power"'),
        ("rested power|wrested power|<modal>", "plain form"),
        ("peaces|pieces|not_a", 'writes "a pieces"'),
        ("rested power|wrested power|they !to", None),
        ("rest power|wrest power|to", None),
        ("heeded talks|heated talks|to||It led to heated talks.", None),
        ("zorp|goverment", "goverment"),
        ("zorp|neccessarily", "is no word"),
        ("zorp|apple|| I ate a zorp. > I ate a apple.", 'flags "a" in the correction'),
        ("zorp|Kubernetes", None),
    ],
)
def test_a_correction_that_is_wrong_itself(row, message, write):
    path = write("mine/en/rules.tsv", f"level|typed|intended|left|flags|keeps\nerror|{row}\n")
    faults = check_tables(Settings(lang=("en",)), path).faults
    assert [message in fault.message for fault in faults] == [True] * bool(message)


def test_a_retired_id_still_switches_off(write, small, tmp_path):
    write("pack/rules.tsv", "id|typed|intended|level\npet|cat|dog|error\n")
    write("pack/retired.tsv", "id|now\ngone\nanimal|pet\n")
    assert [len(Therapist(settings=small, off=name).check("the cat")) for name in ("gone", "animal")] == [1, 0]
    write("mine/xx/rules.tsv", "id|typed|intended|level|off\ngone|hen|cow|error|yes\nanimal|cat|dog|error|yes\n")
    assert Therapist(settings=small, tables=tmp_path / "mine").check("the cat") == []
    assert check_tables(small, tmp_path / "mine").faults == []


def test_a_linguists_own_columns_are_reported_once_and_the_rows_hold(write, small):
    path = write(
        "mine/xx/rules.tsv", "typed|intended|level|remarks|type|작성자\nkat|cat|error|a|b|c\nkot|cot|error|d\n"
    )
    with pytest.warns(TherapistWarning, match="remarks, type, 작성자: kept") as warned:
        assert Therapist(settings=small, tables=path.parent).fix("the kat") == "the cat"
    report = check_tables(small, path)
    assert (len(warned), len(report.remarks), report.faults) == (1, 1, [])


@pytest.mark.parametrize(
    ("column", "meant"), [("unles", "unless"), ("rihgt", "right"), ("left side", "left"), ("예왜", "unless")]
)
def test_a_misspelt_column_is_a_fault(column, meant, write, small):
    path = write("mine/xx/rules.tsv", f"typed|intended|level|{column}\nkat|cat|error|red\n")
    assert [fault.message for fault in check_tables(small, path).faults] == [f"no such column; did you mean {meant}?"]
