import pytest
from therapist_plugins.korean.hangul import Hangul

from therapist import Settings
from therapist.plugin import Script, Tables


@pytest.fixture
def write(tmp_path):
    """Writes a file below the test's folder; in text, | stands for a tab."""

    def write(name, content):
        path = tmp_path / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content if isinstance(content, bytes) else content.replace("|", "\t").encode())
        return path

    return write


@pytest.fixture
def korean(tmp_path):
    return Tables([tmp_path / "ko", tmp_path / "mine" / "ko"], Hangul())


@pytest.fixture
def english(tmp_path):
    return Tables([tmp_path / "en", tmp_path / "mine"], Script("abcdefghijklmnopqrstuvwxyz"))


@pytest.fixture
def small(write, tmp_path):
    """The settings for a pack of a few words."""
    manifest = 'code = "xx"\nname = "Test"\nletters = "abcdefghijklmnopqrstuvwxyz"\n[dictionaries]\nxx = "words.txt"\n'
    write("pack/pack.toml", manifest)
    write("pack/words.txt", "the red cat cot dog bed hen cow pig fox ant bee owl rabbit badger".replace(" ", "\n"))
    write("pack/figure.tsv", "typed|intended|cost\nu|a|2\n")
    write("pack/titles.tsv", "word|kind\nDr|learned\n")
    return Settings(lang=("xx",), pack=(tmp_path / "pack",), light=True)
