import pytest

from therapist import Settings
from therapist.workbench.routes import Workbench

FILES = {
    "pack.toml": 'code = "xx"\nname = "Test"\nletters = "abcdefghijklmnopqrstuvwxyz"\n'
    '[dictionaries]\nxx = "words.txt"\n[sources.row]\nlayout = "row"\n',
    "words.txt": "cat\ncot\nsing\nzebra\nzone\nzoom\nzigzag\nzipper\nzenith\n",
    "figure.tsv": "# format: 1\n# Look-alikes.\ntyped\tintended\tcost\tnote\nu\ta\t2.0\tOpen top.\n"
    "# Round ones.\nu\to\t4.0\t\n",
    "keyboard.tsv": "slip\tcost\nleft\t5\nright\t5\n",
    "keyboard_row.tsv": "row\tcolumn\tplain\n1\t1\tq\n1\t2\tw\n",
}


@pytest.fixture
def pack(tmp_path):
    """A pack of nine words, in which cut is read as cat before cot."""
    (folder := tmp_path / "pack").mkdir()
    for name, text in FILES.items():
        (folder / name).write_text(text, "utf-8")
    return folder


@pytest.fixture(scope="session")
def serving(running):
    def serve(folder, **settings):
        workbench = Workbench(folder, Settings(light=True, **settings))
        server = workbench.server(0)
        server.key = workbench.key
        return running(server)

    return serve
