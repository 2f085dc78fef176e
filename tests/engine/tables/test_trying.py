"""`therapist tables try`."""

import bz2
import gzip
import json
import lzma
import random

import openpyxl
import pytest

from therapist import Therapist
from therapist.cli import main

TEXT = b"the dog\nthe red cat, the cat\ncatbed\n"


@pytest.fixture
def trying(write, small, tmp_path, capsys):
    write("mine/rules.tsv", "typed|intended|left|level\ncat|cow||error\nhen|owl|red|style\nthe the|the||error\n")

    def run(*arguments, status=0):
        settings = ["--lang", "xx", "--pack", small.pack[0], "--tables", tmp_path / "mine", "--light"]
        assert main(["tables", "try", *map(str, (*arguments, *settings))]) == status
        return capsys.readouterr()

    return run


@pytest.mark.parametrize(
    ("name", "pack"), [("a.txt", bytes), ("a.txt.gz", gzip.compress), ("a.xz", lzma.compress), ("a.bz2", bz2.compress)]
)
def test_matches_are_listed_in_context(trying, write, name, pack):
    path = write(name, pack(TEXT))
    assert trying("cat", path).out.splitlines() == [
        f"{path}:2: the red [cat → cow], the cat",
        f"{path}:2: the red cat, the [cat → cow]",
        "2 matches in 3 lines",
    ]


def test_only_a_documents_prose_is_read(trying, write):
    path = write("texts/a.md", "`cat`\n\n```\ncat\n```\n\nthe *cat*\n")
    hit = json.loads(trying("cat", path.parent, "--format", "json").out)
    assert (hit["line"], hit["column"], hit["typed"]) == (7, 6, "cat")


def test_it_finds_what_check_finds(trying, write, small, tmp_path):
    chance, words = random.Random(1), ["the", "red", "cat", "Cat", "hen", "dog", "cat-bed", "hen."]
    lines = [" ".join(chance.choices(words, k=6)) for _ in range(60)]
    hits = map(json.loads, trying("rules", write("a.txt", "\n".join(lines)), "--format", "json").out.splitlines())
    therapist = Therapist(settings=small, tables=tmp_path / "mine")
    found = [(at, f.start + 1, f.rule) for at, line in enumerate(lines, 1) for f in therapist.check(line) if f.rule]
    assert len(found) > 50 and [(hit["line"], hit["column"], hit["rule"]) for hit in hits] == found


def test_a_limit_stops_and_a_sample_counts_on(trying, write):
    path = write("a.txt", "cat\n" * 30)
    assert trying("cat", path, "-n", 2).out.splitlines()[2:] == ["2 matches in 2 lines, where the limit was reached"]
    assert trying("cat", path, "--sample", 2).out.splitlines()[2:] == ["30 matches in 30 lines"]


def test_a_broken_file_is_named_and_stops_no_other(trying, write):
    output = trying("cat", write("cut.xz", lzma.compress(TEXT)[:-20]), write("a.txt", TEXT), status=2)
    assert "cut.xz: cannot be read" in output.err and "a.txt:2:" in output.out


def test_a_misspelt_name_is_refused(trying, write):
    assert "did you mean cat?" in trying("catt", write("a.txt", TEXT), status=2).err


def test_korean_rules_from_a_workbook(write, tmp_path, capsys):
    workbook = openpyxl.Workbook()
    workbook.active.append(["입력", "의도", "예외", "수준"])
    workbook.active.append(["노견", "갓길", "사료", "오류"])
    corpus = write("ko/a.txt", "노견으로 달렸다.\n노견에게 사료를 주었다.\n노견주 모임\n".encode("cp949"))
    workbook.save(tmp_path / "ko" / "rules.xlsx")
    assert main(["tables", "try", "노견", str(corpus), "--tables", str(tmp_path), "--lang", "ko", "--light"]) == 0
    assert capsys.readouterr().out == f"{corpus}:1: [노견으로 → 갓길로] 달렸다.\n1 match in 3 lines\n"


def test_a_level_picks_some_of_the_rules(trying, write):
    path = write("a.txt", "the red hen\nthe cat\n")
    assert trying("rules", path, "--level", "style").out.splitlines()[:-1] == [f"{path}:1: the red [hen → owl]  (hen)"]
    assert "no rule of the level weigh" in trying("cat", path, "--level", "weigh", status=2).err
