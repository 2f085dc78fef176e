import io

import openpyxl
import pytest

from therapist import TableError, Therapist
from therapist.cli import main
from therapist.learning import harvest as harvesting
from therapist.learning.harvest import add_words, harvest, read_list, write_list

ENGLISH = """The kubelet restarts pods. Two kubelets were dockerized, and the kubelet's log says we recieve nothing.
Dockerizing Kubernetes is hard; see https://exmpl.org/foo for the colour of the 3rd govt report.
=SUM(1) with Grafana
th cmptr ws nt wrkng
"""
KOREAN = "쿠버네티스를 설치했다. 쿠버네티스는 무겁고 쿠버네티스에서 돈다. 맡은 역활을 다했다. API를 쓴다.\n"
LIGHT = ["--lang", "en", "--light"]


@pytest.fixture(scope="module")
def entries(therapist):
    return harvest(therapist, [ENGLISH, KOREAN])


@pytest.fixture
def corpus(tmp_path):
    (tmp_path / "corpus.txt").write_text("A kubelet, a kubelet and two kubelets.\nWe recieve mail.\n")
    return str(tmp_path / "corpus.txt")


def test_forms_fold_into_entries(entries):
    words = {entry.word: entry.count for entry in entries if entry.kind == "word"}
    assert words == {"kubelet": 3, "쿠버네티스": 3, "dockerize": 2, "Kubernetes": 1, "Grafana": 1}
    assert all(next(iter(entry.forms)) in entry.example for entry in entries)


def test_errors_are_set_apart(entries):
    apart = {entry.word: (entry.kind, entry.correction) for entry in entries}
    assert apart["recieve"] == ("typo", "receive")
    assert apart["역활"] == ("typo", "역할을")
    assert apart["cmptr"] == ("abbreviation", "computer")


def test_memory_is_bounded(therapist, monkeypatch):
    monkeypatch.setattr(harvesting, "MOST_FORMS", 4)
    found = harvest(therapist, [f"a kubelet and a zorb{letter}x\n" for letter in "abcdefgh"])
    assert len(found) <= 4 and (found[0].word, found[0].count) == ("kubelet", 8)


@pytest.mark.parametrize("suffix", [".tsv", ".csv", ".xlsx"])
def test_a_list_comes_back(entries, tmp_path, suffix):
    write_list(path := tmp_path / f"new{suffix}", entries)
    assert read_list(path) == {entry.word: [*entry.forms] for entry in entries if entry.kind == "word"}
    if suffix == ".xlsx":
        assert {cell.data_type for row in openpyxl.load_workbook(path).active for cell in row if cell.value} == {"s"}
    else:
        assert "'=SUM(1)" in path.read_text("utf-8")


def test_added_words_bring_only_their_own_forms(home):
    therapist = Therapist("en", light=True)
    accepted = {"kubelet": ["Kubelets", "kubelet's"], "zorblatt": ["zorblat"]}  # the second was mended in review
    assert add_words(therapist, accepted) == ["kubelet", "zorblatt", "kubelets"]


@pytest.mark.parametrize(("row", "cause"), [("maybe\tfoo", "add"), ("yes\t", "one word"), ("yes\ta b", "one word")])
def test_a_bad_row_is_named(tmp_path, row, cause):
    (path := tmp_path / "new.tsv").write_text(f"add\tword\n{row}\n")
    with pytest.raises(TableError, match=f"new.tsv:2.*{cause}"):
        read_list(path)


def test_review_in_a_spreadsheet(corpus, tmp_path, home, capsys):
    listed, words = str(tmp_path / "new.csv"), tmp_path / "words.txt"
    assert main(["harvest", corpus, "--out", listed, *LIGHT]) == 0
    assert main(["harvest", corpus, "--out", listed, *LIGHT]) == 2
    assert "may hold a review" in capsys.readouterr().err
    assert main(["harvest", "--add", listed, "--project", "--words", str(words), *LIGHT]) == 0
    assert [line for line in words.read_text().splitlines() if line[0] != "#"] == ["kubelet", "kubelets"]


def test_review_in_the_terminal(corpus, home, monkeypatch):
    monkeypatch.setattr("sys.stdin", io.StringIO("what?\ny\nr\nRecievo\n"))
    assert main(["harvest", corpus, "--review", *LIGHT]) == 0
    assert sorted(Therapist("en").words) == ["Recievo", "kubelet", "kubelets"]


def test_jobs_change_nothing(corpus, capsys):
    outputs = [(main(["harvest", corpus, "--jobs", jobs, *LIGHT]), capsys.readouterr().out) for jobs in "12"]
    assert outputs[0] == outputs[1] and "kubelet\tword\t3" in outputs[0][1]


def test_a_spreadsheet_may_capitalise_cells(tmp_path):
    (path := tmp_path / "new.csv").write_text("Add;Word;Kind;Forms\nYes;kubelet;Word;kubelets\n")
    assert read_list(path) == {"kubelet": ["kubelets"]}
