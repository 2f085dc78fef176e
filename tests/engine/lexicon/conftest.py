import pytest

from therapist.plugin import Lexicon, Script


@pytest.fixture
def own_cache(tmp_path, monkeypatch):
    monkeypatch.setenv("THERAPIST_CACHE", str(tmp_path / "cache"))
    return tmp_path / "cache"


@pytest.fixture
def compiled(tmp_path, own_cache):
    """Compiles an .aff file and a .dic file, each given as lines separated by semicolons."""

    def load(aff, dic):
        folder = tmp_path / str(len(list(tmp_path.iterdir())))
        folder.mkdir()
        entries = dic.split(";")
        (folder / "x.aff").write_text("\n".join(["SET UTF-8", *aff.split(";"), ""]), "utf-8")
        (folder / "x.dic").write_text("\n".join([str(len(entries)), *entries, ""]), "utf-8")
        return Lexicon.load([folder / "x.dic"], Script("abc"))

    return load
