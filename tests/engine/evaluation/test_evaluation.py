import json

import pytest

from therapist import Therapist
from therapist.cli import main
from therapist.evaluation.accuracy import error_type
from therapist.evaluation.why import MissingRule, why
from therapist.packaging.scaffold import new_pack


@pytest.fixture
def pack(tmp_path):
    (tmp_path / "words.txt").write_text("mantel\nmental\nbanner\nmanner\nplanet\n")
    new_pack("xx", tmp_path / "xx", letters="abelmnprstz", dictionary=tmp_path / "words.txt")
    (tmp_path / "xx" / "figure.tsv").write_text("typed\tintended\tcost\nz\tb\t3\n")
    return tmp_path / "xx"


@pytest.mark.parametrize(
    ("typed", "form"),
    [("leter", "deletion"), ("lettter", "insertion"), ("lettre", "transposition"), ("latter", "substitution")]
    + [("let ter", "spacing"), ("Letter", "case"), ("lattor", "several")],
)
def test_error_types(typed, form):
    assert error_type(typed, "letter") == form


def test_evaluate_counts_and_lists_what_a_users_tables_win_and_lose(pack, tmp_path, capsys):
    (tmp_path / "mine").mkdir()
    (tmp_path / "mine" / "figure.csv").write_text("typed,intended,cost\nz,b,off\nz,m,1\n")
    (tmp_path / "pairs.csv").write_text("zanner,banner\nzanner,manner\nplnaet,planet\nplanett,absent\n")
    (tmp_path / "clean.txt").write_text("planet mental pplanet banner\n")
    command = ["evaluate", f"{tmp_path}/pairs.csv", f"--pack={pack}", "--lang=xx", f"--tables={tmp_path}/mine"]
    command += [f"--clean={tmp_path}/clean.txt", "--strict", "--misses"]
    assert main([*command, "--format=json"]) == 0
    report = json.loads(capsys.readouterr().out)
    assert (report["all"]["pairs"], report["all"]["top1"]) == (4, 50)
    assert report["type"]["transposition"]["top1"] == report["cause"]["transmigration"]["top1"] == 100
    assert [[each["right"] for each in report[name]] for name in ("won", "lost", "misses")] == [
        ["manner"],
        ["banner"],
        ["banner", "absent"],
    ]
    assert report["false_alarms"] == {"count": 1, "words": 4, "per_hundred": 25, "commonest": ["pplanet"]}
    assert main(command) == 0
    assert "Won: 1\n  zanner -> manner\nLost: 1\n" in capsys.readouterr().out


def test_why_names_the_row_the_rival_and_the_missing_rule(pack, capsys):
    therapist = Therapist("xx", pack=pack)
    assert [edit.rule for edit in why(therapist, "zanner", "banner").path] == ["xx/figure.tsv:2"]
    account = why(therapist, "zanner", "manner")
    assert account.rivals[0].text == "banner"
    assert account.missing == [MissingRule("orthography", "z", "m")]
    assert main(["why", "zanner", "manner", f"--pack={pack}", "--lang=xx"]) == 0
    assert "Missing rule: a row with typed z and intended m" in capsys.readouterr().out


@pytest.mark.parametrize(
    ("typed", "intended", "most", "obstacle"),
    [
        ("planett", "plants", None, "dictionary"),
        ("pllanett", "planet", 1, "max_edits"),
        ("zz", "planet", None, "limit"),
    ],
)
def test_why_a_word_is_not_suggested(typed, intended, most, obstacle, pack):
    assert why(Therapist("xx", pack=pack, max_edits=most), typed, intended).obstacle == obstacle
