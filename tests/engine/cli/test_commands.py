"""The commands as a user runs them. Most use a list of a few words, which loads at once and leaves no doubt."""

import difflib
import json
import os
import random
import shutil
import signal
import subprocess
import sys
import tracemalloc
import unicodedata
from pathlib import Path

import pytest

from therapist.cli.diff import unified_diff

COMMAND = [sys.executable, "-m", "therapist"]
posix = pytest.mark.skipif(os.name != "posix", reason="needs signals and a pseudo-terminal")


def write(name, data):
    (path := Path(name)).parent.mkdir(parents=True, exist_ok=True)
    path.write_bytes(data.encode() if isinstance(data, str) else data)
    return path


def test_help_loads_no_engine():
    code = "import sys, therapist.cli as cli\ntry: cli.main(['fix', '--help'])\nfinally: print(*sys.modules)"
    printed = set(subprocess.run([sys.executable, "-c", code], capture_output=True, text=True).stdout.split())
    assert "--track-changes" in printed
    assert not printed & {"therapist.corrector", "numpy", "kiwipiepy", "lxml", "tqdm", "markdown_it"}


def test_version(run):
    assert run("--version")[1].startswith("therapist 0.")


def test_closed_output_still_gives_the_status(run, monkeypatch):
    with monkeypatch.context() as patch:
        patch.setattr(sys, "stdout", None)
        assert run("check", stdin=b"leter")[0] == 1


def test_suggest_explains_in_words_and_json(run):
    status, out, _ = run("suggest", "recieve", "--lang", "en", "--light", "--explain")
    assert status == 0 and "1. receive" in out and "score: " in out and "en/" in out
    record = json.loads(run("suggest", "recieve", "--format", "json")[1])
    assert (record["word"], record["known"], record["candidates"][0]["text"]) == ("recieve", False, "receive")
    assert {"therapy", "cause", "typed", "intended", "cost", "rule"} <= record["candidates"][0]["edits"][0].keys()


def test_check_counts_every_kind_of_line_end(run):
    status, out, _ = run("check", stdin="we\r\nwe\rwe\n😀 leter".encode())
    assert status == 1 and out.startswith("<stdin>:4:3: leter -> letter (")
    assert run("check", stdin=b"the letter") == run("check") == (0, "", "")


def test_offsets_hold_across_blocks_markup_and_jobs(run):
    text = f"`leter` {'... ' * 20_000}**leter**\n{'- 1' * 30_000}\nwe recieve"
    write("a.md", text), write("b.txt", "leter")
    _, out, _ = run("check", "a.md", "--format", "json", "b.txt")
    *records, last = map(json.loads, out.splitlines())
    places = [(r["line"], r["column"], text[r["start"] : r["end"]]) for r in records]
    assert places == [(1, 80_011, "leter"), (3, 4, "recieve")] and last["path"] == "b.txt"
    assert run("check", "a.md", "b.txt", "--format", "json", "--jobs", "2")[1] == out


def test_a_bad_file_stops_no_other(run):
    write("binary", bytes(range(256))), write("latin", b"caf\xe9 "), write("good", "leter")
    status, out, err = run("check", "binary", "absent", "latin", "good")
    assert status == 2 and out.startswith("good:1:1:")
    assert all(cause in err for cause in ["binary: is a binary", "absent: cannot be read", "latin:1: byte 0xE9"])


def test_folders(run):
    for name in ["b.txt", "a/c.md", ".git/d", ".e", "node_modules/f", "g.py", "h.txt~", "drafts/i.txt"]:
        write(name, "leter")
    write("j.png", b"\x89PNG\0")
    status, out, err = run("check", ".", "b.txt", "--exclude", "drafts/")
    assert status == 1 and [line.split(":")[0] for line in out.splitlines()] == ["b.txt", os.path.join("a", "c.md")]
    assert "skipped 2" in err


@pytest.mark.parametrize("codec", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "cp949"])
def test_fix_changes_only_the_mistake(run, codec):
    text = "We  RECIEVE 한글,\r\nthe\t3 Leter\r"
    expected = text.replace("RECIEVE", "RECEIVE").replace("Leter", "Letter").encode(codec)
    path = write("a.txt", text.encode(codec))
    assert run("fix", stdin=text.encode(codec))[1].encode("utf-8", "surrogateescape") == expected
    assert run("fix", "--write", "a.txt")[0] == 0 and path.read_bytes() == expected
    before = path.stat()
    assert run("fix", "--write", "a.txt") == (0, "", "") and path.stat().st_ino == before.st_ino


def test_korean_in_nfd_and_after_code(run):
    path = write("a.md", unicodedata.normalize("NFD", "`git`에서는 [문서](x)를 새로 온 직우너"))
    _, out, _ = run("fix", "-i", "a.md", "--lang", "ko", "--light", stdin=b"1\n1\n1\n")
    assert out.count("a.md:1:") == 1
    assert path.read_text("utf-8") == unicodedata.normalize("NFD", "`git`에서는 [문서](x)를 새로 온 직원")


@pytest.mark.skipif(not shutil.which("patch"), reason="patch is not installed")
@pytest.mark.parametrize("codec", ["utf-8-sig", "cp949"])
def test_the_diff_applies(run, codec):
    text = "leter 한글\r\n" + "we\r\n" * 9 + "the leter"
    path = write("my 글.txt", text.encode(codec))
    diff = run("fix", "--diff", path.name)[1].encode("utf-8", "surrogateescape")
    subprocess.run(["patch", "--binary", "-p0", "--fuzz=0"], input=diff, check=True, capture_output=True)
    assert path.read_bytes() == text.replace("leter", "letter").encode(codec)


def test_hunks_are_those_of_difflib():
    rng = random.Random(1)
    for _ in range(200):
        old = [f"{number}\n" for number in range(rng.randrange(2, 40))]
        new = [f"x{line}" if rng.random() < 0.15 else line for line in old]
        ours = unified_diff("a", [("".join(old), "".join(new))])
        assert sorted(ours) == sorted(difflib.unified_diff(old, new, "a", "a"))


def test_interactive(run):
    path = write("a.txt", "recieve zork zork leter leter qqq wrod letterr letterr")
    answers = ["9", "1", "a", "i", "r x\x1b", "r we", "", "q"]
    status, out, err = run("fix", "--interactive", "a.txt", stdin="\n".join(answers).encode())
    assert status == 0 and "control character" in err and out.count("a.txt:1:") == 6
    assert path.read_text() == "receive zork zork leter leter we wrod letterr letterr"
    assert run("check", stdin=b"zork")[0] == 0


def test_forget(run):
    def remembered():
        return [path for path in Path(os.environ["THERAPIST_HOME"]).iterdir() if b"recieve" in path.read_bytes()]

    write("a.txt", "recieve")
    run("fix", "-i", "a.txt", stdin=b"1\n")
    assert remembered()
    assert run("forget")[0] == 0 and not remembered()


def test_a_file_edited_meanwhile_is_left(run, monkeypatch):
    path = write("a.txt", "recieve")
    monkeypatch.setattr("therapist.cli.interactive._show", lambda *_: path.write_text("newer work"))
    status, _, err = run("fix", "-i", "a.txt", stdin=b"1\n")
    assert status == 2 and "changed by another program" in err and path.read_text() == "newer work"


def test_docx_with_tracked_changes(run):
    docx = pytest.importorskip("docx")
    document = docx.Document()
    document.add_paragraph("we"), document.add_paragraph("the leter")
    document.save("a.docx")
    plain = write("b.txt", "leter")
    assert run("check", "a.docx")[1].startswith("a.docx:2:5: leter -> letter")
    status, _, err = run("fix", "--write", "--track-changes", "b.txt", "a.docx")
    assert status == 2 and "only a .docx" in err and plain.read_text() == "leter"
    assert run("fix", "a.docx")[1] == "we\nthe letter\n"
    assert docx.Document("a.docx").element.xpath("//w:delText/text()") == ["leter"]


def test_expand_takes_text_or_files(run):
    assert run("expand", "the leter")[1] == "the letter\n" == run("expand", stdin=b"the leter\n")[1]
    assert run("expand", "absent.txt")[0] == 2


def test_packs(run):
    out = run("packs", "--off", "culling")[1]
    assert "Korean" in out and ["culling", "off"] in [line.split()[:2] for line in out.splitlines()]


def test_a_broken_plugin_is_one_plain_line(run, tmp_path, monkeypatch):
    write(tmp_path / "broken-1.dist-info/METADATA", "Name: broken\nVersion: 1\n")
    write(tmp_path / "broken-1.dist-info/entry_points.txt", "[therapist]\nbroken = no_such_module\n")
    monkeypatch.syspath_prepend(tmp_path)
    status, _, err = run("check", stdin=b"we")
    assert status == 0 and err.startswith("therapist: warning: plugin broken") and err.count("\n") == 1


@pytest.mark.parametrize(
    "argv", [["fix", "--write"], ["fix", "--track-changes"], ["check", "--encoding", "x"], ["check", "--lang", "zzz"]]
)
def test_misuse(run, argv):
    status, out, err = run(*argv)
    assert (status, out) == (2, "") and err.startswith("therapist: ")


def test_memory_stays_flat_on_one_enormous_line(run):
    def peak(blocks):
        write("a.txt", ("." * 999 + " ") * 66 * blocks)
        tracemalloc.start()
        assert run("check", "a.txt")[0] == 0
        size = tracemalloc.get_traced_memory()[1]
        tracemalloc.stop()
        return size

    peak(1)
    assert peak(40) < peak(4) + 1_000_000


@posix
@pytest.mark.parametrize("no_colour", ["", "1"])
def test_a_terminal_gets_colour_and_no_control_characters(run, no_colour):
    write(name := "a\x1b]0;\x9b.txt", "leter \x1b]0;title\x07")
    environment = os.environ | {"TERM": "xterm", "NO_COLOR": no_colour}
    ours, theirs = os.openpty()
    code = "import sys; from therapist.cli import main\nfor line in sys.argv[1:]: main(line.split())"
    lines = [f"{command} {name} absent\x07" for command in ("check", "check --format json", "fix", "fix --diff")]
    subprocess.run([sys.executable, "-c", code, *lines], stdout=theirs, stderr=theirs, env=environment)
    shown = os.read(ours, 65536).decode()
    os.close(ours), os.close(theirs)
    assert "letter \\x1b]0;title\\x07" in shown
    assert not any(control in shown for control in ("\x1b]", "\x07", "\x9b"))
    assert ("\x1b[31mleter" in shown) == (not no_colour)


@posix
@pytest.mark.parametrize("jobs", ["1", "2"])
@pytest.mark.parametrize(("ending", "status"), [("ctrl-c", 130), ("closed pipe", 141)])
def test_quiet_endings(run, jobs, ending, status):
    write("a.txt", ("leter " + "." * 2000 + "\n") * 3000)
    command = [*COMMAND, "check", "a.txt", "--jobs", jobs]
    # A job that a shell runs in the background inherits an ignored Ctrl-C.
    heed = {"start_new_session": True, "preexec_fn": lambda: signal.signal(signal.SIGINT, signal.SIG_DFL)}
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.PIPE, **heed) as child:
        assert child.stdout.readline().startswith(b"a.txt:1:1")
        if ending == "ctrl-c":
            os.killpg(child.pid, signal.SIGINT)
            child.stdout.read()
        child.stdout.close()
        assert (child.stderr.read(), child.wait()) == (b"", status)
