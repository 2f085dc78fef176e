import ast
import shutil
import warnings
from pathlib import Path

import pytest

from therapist import TableError, Therapist
from therapist.plugin import Pack

ROOT = Path(__file__).parents[3]


def install(folder, name, source):
    (folder / f"{name}.py").write_text(source)
    (info := folder / f"{name}-1.0.dist-info").mkdir()
    (info / "METADATA").write_text(f"Metadata-Version: 2.1\nName: {name}\nVersion: 1.0\n")
    (info / "entry_points.txt").write_text(f"[therapist]\n{name} = {name}\n")


HOOK = "from therapist.plugin import hookimpl\n@hookimpl\n"


@pytest.mark.parametrize(
    ("name", "source"),
    [
        ("unimportable", "import no_such_module"),
        ("exiting", "raise SystemExit(1)"),
        ("misspelled", HOOK + "def therapist_rewrite(language): ..."),
        ("misdeclared", HOOK + "def therapist_rewrites(tongue): ..."),
        ("raising", HOOK + "def therapist_rewrites(language): yield 1 / 0"),
        ("mistyped", HOOK + "def therapist_rewrites(language): yield 'a>b'"),
        ("packless", HOOK + "def therapist_packs(): return [None]"),
    ],
)
def test_a_broken_plugin_is_named_and_skipped(tmp_path, monkeypatch, name, source):
    install(tmp_path, name, source)
    monkeypatch.syspath_prepend(tmp_path)
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        checker = Therapist("en", light=True)
        assert checker.suggest("adress")[0].text == "address"
    assert [name in str(warning.message) for warning in caught] == [True]
    assert [info.name for info in checker.registry.plugins if info.status == "broken"] == [name]


@pytest.mark.parametrize(
    ("therapy", "typed"),
    [("substitution", "wprd"), ("fill-in", "wrd"), ("culling", "wokrd"), ("transmigration", "wrod")],
)
def test_a_therapy_can_be_switched_off(therapy, typed):
    def therapies(**settings):
        found = Therapist("en", **settings).language("en").search(typed, 30)
        return {edit.therapy for proposal in found for edit in proposal.edits}

    assert therapy in therapies()
    assert therapy not in therapies(off=therapy)


@pytest.mark.parametrize("table", ["keyboard", "pronunciation"])
def test_a_table_can_be_switched_off(table):
    assert table in {rewrite.cause for rewrite in Therapist("en").language("en").rewrites}
    assert table not in {rewrite.table for rewrite in Therapist("en", off=table).language("en").rewrites}


def test_an_edited_cost_beats_the_learned_one(tmp_path):
    def cost():
        return Therapist("en", pack=tmp_path / "en", off="learned_rules").language("en").align("wprd", "word")[0].cost

    shutil.copytree(ROOT / "tables" / "en", tmp_path / "en")
    learned = cost()
    table = tmp_path / "en" / "keyboard.tsv"
    rows = [line.split("\t") for line in table.read_text("utf-8").splitlines()]
    edited = [[row[0], "1.25", *row[2:]] if row[0] in ("left", "right") else row for row in rows]
    table.write_text("".join("\t".join(row) + "\n" for row in edited), "utf-8")
    assert cost() == 1.25 != learned


def test_the_source_chooses_the_keyboard_and_the_weights():
    def cause(typed, meant, **settings):
        edit, *_ = Therapist(**settings).language_of(meant).align(typed, meant)
        return edit.cause, edit.cost

    assert cause("tnat", "that", source="dvorak")[1] > cause("tdat", "that", source="dvorak")[1]
    assert cause("tdat", "that", source="dvorak")[0] == "keyboard" != cause("tdat", "that")[0]
    assert cause("rnodern", "modern", source="ocr")[1] < cause("rnodern", "modern")[1]


GOOD = 'code = "xx"\nletters = "abc"\n[dictionaries]\nxx = "words.txt"\n'


@pytest.mark.parametrize(
    ("manifest", "cause"),
    [
        ("code = ", "Invalid value"),
        ("format = 2\n" + GOOD, "newer"),
        ('cod = "xx"', "cod is not a key"),
        ("code = 3", "text in quotes"),
        ('code = "xx"', "dictionaries is missing"),
        (GOOD.replace("words.txt", "no_such_package:x.dic"), "not installed"),
        (GOOD + "[sources.a]\nshifts = 1", "sources.a"),
        (GOOD + "[tuning]\nwidht = 3", "widht"),
        (GOOD + "[tuning]\nwidth = 0", "from 1"),
        (GOOD + '[tuning]\nbeam = "wide"', "number"),
    ],
)
def test_a_faulty_manifest_is_explained(tmp_path, manifest, cause):
    (tmp_path / "pack.toml").write_text(manifest)
    with pytest.raises(TableError, match=f"pack.toml.*{cause}"):
        Therapist("xx", pack=tmp_path)


def test_a_pack_of_a_manifest_and_a_word_list_corrects(tmp_path):
    (tmp_path / "pack.toml").write_text(GOOD)
    (tmp_path / "words.txt").write_text("abbacab\ncab\n")
    assert Pack.from_folder(tmp_path).code == "xx"
    assert Therapist("xx", pack=tmp_path).suggest("abbacba")[0].text == "abbacab"


def imports(folder):
    for path in folder.rglob("*.py"):
        for node in ast.walk(ast.parse(path.read_text("utf-8"))):
            if isinstance(node, ast.Import):
                yield from ((path, alias.name) for alias in node.names)
            elif isinstance(node, ast.ImportFrom) and not node.level:
                yield path, node.module


def test_built_in_plugins_have_no_private_access():
    ours = [(path, name) for path, name in imports(ROOT / "plugins") if name.split(".")[0] == "therapist"]
    assert ours
    assert [(path, name) for path, name in ours if name not in ("therapist", "therapist.plugin")] == []


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_a_manifest_reads_the_same_however_it_was_saved(tmp_path, encoding):
    (tmp_path / "pack.toml").write_text(GOOD.replace("abc", "abce\u0301"), encoding)
    assert Pack.from_folder(tmp_path).script.letters == "abcé"
