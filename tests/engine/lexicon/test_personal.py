import io
import subprocess
import sys
import unicodedata

import pytest

from therapist.cli import main
from therapist.configuration import load_settings
from therapist.errors import DictionaryError
from therapist.lexicon.personal import PersonalDictionary

pytestmark = pytest.mark.usefixtures("home")


def test_words_are_added_and_removed_and_others_see_it(tmp_path):
    words, other = PersonalDictionary(tmp_path / "project.txt"), PersonalDictionary(tmp_path / "project.txt")
    revision = other.revision
    assert list(other) == []
    assert words.add("zorb", unicodedata.normalize("NFD", "퀘벡툰"), "zorb") == ["zorb", "퀘벡툰"]
    assert words.add("Qux", project=True) == ["Qux"]
    assert other.revision != revision
    assert list(other) == ["zorb", "퀘벡툰", "Qux"]
    assert [word for word in ("Zorb", "ZORB", "zORB", "QUX", "qux") if word in other] == ["Zorb", "ZORB", "QUX"]
    assert words.remove("zorb", "Qux", "absent") == ["zorb", "Qux"]
    assert words.user_file.read_text("utf-8") == "# format: 1\n퀘벡툰\n"


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp949"])
def test_a_file_keeps_its_encoding_comments_and_line_ends(tmp_path, encoding):
    path = tmp_path / "project.txt"
    path.write_bytes("# 우리 말\r\n 학교 \r\n\r\n나무 # tree\r\nold".encode(encoding))
    words = PersonalDictionary(path)
    words.add("new", "학교", project=True)
    words.remove("old")
    assert path.read_bytes() == "# 우리 말\r\n 학교 \r\n\r\n나무 # tree\r\nnew\r\n".encode(encoding)
    words.add("ŝanĝo", project=True)
    assert list(words) == ["학교", "나무", "new", "ŝanĝo"]


@pytest.mark.parametrize("word", ["", "two\nlines", "#hash", "a\tb", "a" * 201, "\udc80"])
def test_what_cannot_be_read_back_is_refused(word):
    with pytest.raises(DictionaryError):
        PersonalDictionary().add("good", word)
    assert list(PersonalDictionary()) == []


def test_a_newer_format_is_left_alone(tmp_path):
    (tmp_path / "words").write_text("# format: 2\n")
    with pytest.raises(DictionaryError, match="has format 2"):
        PersonalDictionary(tmp_path / "words").add("word", project=True)


def test_concurrent_writers_lose_nothing():
    program = (
        "import sys; from therapist.lexicon.personal import PersonalDictionary\n"
        "for number in range(15): PersonalDictionary().add(f'{sys.argv[1]}{number}')"
    )
    runs = [subprocess.Popen([sys.executable, "-c", program, name]) for name in "abc"]
    assert [run.wait() for run in runs] == [0, 0, 0]
    assert set(PersonalDictionary()) == {f"{name}{number}" for name in "abc" for number in range(15)}


def test_the_command(tmp_path, monkeypatch, capsys):
    (tmp_path / "therapist.toml").touch()
    (tmp_path / "inner").mkdir()
    (tmp_path / "list").write_text("# terms\nlisted\n")
    monkeypatch.chdir(tmp_path / "inner")
    monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(b"piped\n")))
    for command in ("add mine gone", "add --project ours --from ../list", "add", "remove gone"):
        assert main(["words", *command.split()]) == 0
    assert load_settings().words == tmp_path / "therapist-words.txt"
    capsys.readouterr()
    main(["words", "list"])
    assert capsys.readouterr().out.split() == ["mine", "piped", "ours", "listed"]
