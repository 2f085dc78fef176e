"""What the commands make of a format that a plugin gives."""

import json
import stat

import pytest

from therapist.api.documents import Document, Passage, read_document
from therapist.api.files import Encoding
from therapist.cli import inputs, main
from therapist.plugin import FileFormat


class Deck(Document):
    copy_only = True

    def __init__(self, stream, name):
        self.text = stream.read().decode()
        super().__init__(name, iter([Passage(self.text)]), Encoding("utf-8"), "deck")

    def where(self, offset):
        return f"slide {self.text.count(chr(10), 0, offset) + 1}"


@pytest.fixture
def deck(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(inputs, "formats_of", lambda registry: [FileFormat("deck", ("*.deck",), read=Deck)])
    path = tmp_path / "a.deck"
    path.write_text("Welcome\nWe have a problme here.\n")
    return path


def test_a_finding_says_where_it_is(deck, capsys):
    assert main(["check", "--light", "--lang", "en", "--format", "json", "a.deck"]) == 1
    assert json.loads(capsys.readouterr().out)["where"] == "slide 2"


def test_a_copy_is_written_and_nothing_is_replaced(deck, capsys):
    deck.chmod(0o600)
    copy, before = deck.with_name("a.fixed.deck"), deck.read_bytes()
    assert main(["fix", "--light", "--lang", "en", "--write", "a.deck"]) == 0
    assert "written to a.fixed.deck" in capsys.readouterr().err
    assert copy.read_text() == "Welcome\nWe have a problem here.\n"
    assert stat.S_IMODE(copy.stat().st_mode) == stat.S_IMODE(deck.stat().st_mode)
    copy.write_text("mine")
    assert main(["fix", "--light", "--lang", "en", "--write", "a.deck"]) == 2
    assert "a.fixed.deck exists already" in capsys.readouterr().err
    assert (deck.read_bytes(), copy.read_text()) == (before, "mine")


def test_bytes_in_memory_are_read():
    assert [passage.text for passage in read_document(b"**bold** words", "a.md").passages] == ["bold words"]
