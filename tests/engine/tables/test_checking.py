import json

import pytest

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


def test_the_built_in_tables_have_no_faults():
    report = check_tables(Settings(light=True), examples=False)  # tests/tables/ runs the examples
    assert report.rows > 1000 and list(map(str, report.faults)) == []
