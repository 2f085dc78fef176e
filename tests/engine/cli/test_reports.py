"""How findings are shown to people and to services, and which are."""

import json
import unicodedata
from pathlib import Path

import pytest


def write(name, text):
    Path(name).write_bytes(text.encode())


@pytest.mark.parametrize("form", ["NFC", "NFD"])
def test_the_mark_stands_under_the_mistake(run, form):
    write("a.md", unicodedata.normalize(form, "한글\t**leter**\n"))
    first, line, mark = run("check", "a.md", "--show-source")[1].splitlines()
    assert [first] == run("check", "a.md")[1].splitlines()
    assert line == "    한글 **leter**"
    assert mark.startswith(" " * 11 + "^^^^^ ") and mark.endswith("[spelling]")


def test_a_long_line_is_cut_around_the_mistake(run, monkeypatch):
    monkeypatch.setenv("COLUMNS", "60")
    _, line, mark, *_ = run("check", "--show-source", stdin=b"we " * 99 + b"leter" + b" we" * 99)[1].splitlines()
    assert len(line) <= 60 and line.index("leter") == mark.index("^") and line.count("…") == 2


def test_an_office_file_shows_the_words_around(run):
    document = pytest.importorskip("docx").Document()
    document.add_paragraph("we " * 9 + "receive the leter we")
    document.save("a.docx")
    around = "…we we we we receive the «leter» we"
    assert run("check", "a.docx")[1].endswith(f"{around}]\n")
    assert run("check", "a.docx", "--no-show-source")[1].endswith(")\n")
    assert json.loads(run("check", "a.docx", "--format", "json")[1])["context"] == around
    assert around in run("check", "a.docx", "--format", "github")[1]


def test_sarif(run):
    write("a 글.md", "we\n😀 **leter**")
    status, out, _ = run("check", "a 글.md", "absent", "--format", "sarif")
    (log,) = json.loads(out)["runs"]
    (result,) = log["results"]
    assert status == 2 and log["invocations"] == [{"executionSuccessful": False}]
    assert [rule["id"] for rule in log["tool"]["driver"]["rules"]] == [result["ruleId"]]
    assert result["locations"][0]["physicalLocation"] == {
        "artifactLocation": {"uri": "a%20%EA%B8%80.md"},
        "region": {"startLine": 2, "startColumn": 5, "endLine": 2, "endColumn": 10},
    }
    (change,) = result["fixes"][0]["artifactChanges"][0]["replacements"]
    line, region = "😀 **leter**", change["deletedRegion"]
    before, after = line[: region["startColumn"] - 1], line[region["endColumn"] - 1 :]
    assert before + change["insertedContent"]["text"] + after == "😀 **letter**"
    assert json.loads(run("check", "--format", "sarif", stdin=b"we")[1])["runs"][0]["results"] == []


def test_github(run):
    write("a,b%.txt", "we leter")
    status, out, _ = run("check", "a,b%.txt", "--format", "github")
    where = "file=a%2Cb%25.txt,line=1,col=4,endLine=1,endColumn=8"
    assert status == 1 and out.startswith(f"::error {where},title=therapist (spelling)::leter -> letter: ")


def test_a_baseline_survives_moved_lines_and_shows_what_is_new(run, monkeypatch):
    write("a.txt", "the leter\nwe recieve\n"), write("b.txt", "leter")
    assert run("check", ".", "--write-baseline", "known.json")[:2] == (0, "")
    write("a.txt", "we\n\n  we recieve\nthe leter\n")
    assert run("check", ".", "--baseline", "known.json")[:2] == (0, "")
    write("a.txt", "we leter\nthe leter\nthe leter\n")
    Path("inner").mkdir(), monkeypatch.chdir("inner")
    status, out, _ = run("check", "../a.txt", "--baseline", "../known.json")
    assert status == 1 and [line.split(":")[1] for line in out.splitlines()] == ["1", "3"]
    assert run("fix", "../a.txt", "--baseline", "../known.json")[1] == "we letter\nthe leter\nthe letter\n"
    run("check", "../a.txt", "--write-baseline", "../known.json")
    assert run("check", "..", "--baseline", "../known.json")[0] == 0


def test_a_baseline_survives_a_change_on_one_side(run):
    line = "the letter recieve the leter we receive\n"
    write("a.txt", line)
    run("check", "a.txt", "--write-baseline", "known.json")
    for text in (line.replace("recieve", "receive"), line.replace(" leter", "\nleter")):
        write("a.txt", text)
        assert run("check", "a.txt", "--baseline", "known.json")[:2] == (0, "")
    write("a.txt", f"we leter we receive\n{line}")
    found = run("check", "a.txt", "--baseline", "known.json")[1].splitlines()
    assert [each.split(":")[1] for each in found] == ["1"]


@pytest.mark.parametrize("flag", ["--baseline", "--write-baseline"])
@pytest.mark.parametrize(
    ("text", "message"),
    [("my notes", "is no baseline"), ('{"format": 2}', "upgrade"), ('{"format": 1, "findings": [1]}', "finding 1")],
)
def test_another_file_is_not_taken_for_a_baseline(run, flag, text, message):
    write("other", text)
    status, _, err = run("check", flag, "other", stdin=b"leter")
    assert status == 2 and message in err and Path("other").read_text() == text


def test_only(run):
    text, flags = "그의 역활은 할수 있다".encode(), ("--lang", "ko", "--no-strict")
    assert run("fix", "--only", "spacing", *flags, stdin=text)[1] == "그의 역활은 할 수 있다"
    assert run("check", "--only", "spacing", stdin=b"leter")[0] == 0
    assert run("check", "--only", "spacing,spelling", stdin=b"leter")[0] == 1
    status, _, err = run("check", "--only", "spacng")
    assert status == 2 and "spacing" in err


def test_a_misspelled_comment_is_pointed_out(run):
    status, _, err = run("check", stdin=b"we\nleter # therapist: ignore-lines")
    assert status == 1 and "<stdin>:2: warning: `therapist: ignore-lines` does nothing" in err
