import pytest
from therapist_plugins.korean.hangul import Hangul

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
