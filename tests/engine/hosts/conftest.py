import pytest


@pytest.fixture
def two_variants(tmp_path):
    """A small pack that spells colour in two ways: a real variant takes long to compile."""
    (folder := tmp_path / "pack").mkdir()
    (folder / "us.txt").write_text("the\ncolor\nreceive\n")
    (folder / "gb.txt").write_text("the\ncolour\nreceive\n")
    (folder / "pack.toml").write_text(
        'code = "xx"\nletters = "abcdefghijklmnopqrstuvwxyz"\n[dictionaries]\nxx_US = "us.txt"\nxx_GB = "gb.txt"\n'
    )
    return folder
