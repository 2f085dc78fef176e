import io
import json
import sys

import pytest

from therapist.cli import main


@pytest.fixture(scope="module")
def small(tmp_path_factory):
    """A settings file for a tiny English that applies every first candidate."""
    folder = tmp_path_factory.mktemp("small")
    (folder / "words.txt").write_text("we\nreceive\nthe\nletter\n")
    manifest = 'code = "xx"\nletters = "abcdefghijklmnopqrstuvwxyz"\n[dictionaries]\nxx = "words.txt"\n'
    (folder / "pack.toml").write_text(manifest + "[tuning]\nconfident = 0.01\n")
    return f'lang = "xx"\npack = {json.dumps(str(folder))}\nstrict = true\n'


@pytest.fixture
def run(tmp_path, small, home, monkeypatch, capsysbinary):
    (folder := tmp_path / "work").mkdir()
    (tmp_path / "therapist.toml").write_text(small)
    monkeypatch.chdir(folder)

    def call(*argv, stdin=b""):
        monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(stdin), "utf-8"))
        status = main(argv)
        out, err = capsysbinary.readouterr()
        return status, out.decode("utf-8", "surrogateescape"), err.decode()

    return call
