"""What only Windows does to a command. `.ci/wine` runs these from Linux."""

import ctypes
import io
import json
import os
import re
import subprocess
import sys
from contextlib import contextmanager
from ctypes import wintypes
from pathlib import Path
from threading import Timer
from urllib.parse import quote
from urllib.request import ProxyHandler, build_opener

import docx
import pytest

from therapist import SettingsError
from therapist.api.files import write_bytes
from therapist.hosts.loopback import LoopbackServer
from therapist.lexicon.cache import cached

pytestmark = pytest.mark.skipif(sys.platform != "win32", reason="needs Windows; .ci/wine runs it")
COMMAND = [sys.executable, "-m", "therapist"]
READ, WRITE, DELETE = 0x80000000, 0x40000000, 0x10000
SHARE_READ, HIDDEN, DACL = 1, 2, 4
# Runs a command in a console of code page 949, and saves what is then on the screen.
IN_CONSOLE = """
import ctypes, msvcrt, os, subprocess, sys
kernel = ctypes.windll.kernel32
assert kernel.SetConsoleCP(949) and kernel.SetConsoleOutputCP(949)
with open(os.open("CONOUT$", os.O_RDWR), "wb", buffering=0) as screen:
    subprocess.run(sys.argv[1:], stdout=screen, stderr=screen)
    text, count = ctypes.create_unicode_buffer(2000), ctypes.c_ulong()
    handle = ctypes.c_void_p(msvcrt.get_osfhandle(screen.fileno()))
    assert kernel.ReadConsoleOutputCharacterW(handle, text, 1999, 0, ctypes.byref(count))
    assert kernel.GetConsoleMode(handle, ctypes.byref(count)) and count.value & 4, "colours are not switched on"
open("screen", "w", encoding="utf-8").write(text.value)
"""


def write(name, text="the leter\n"):
    (path := Path(name)).parent.mkdir(parents=True, exist_ok=True)
    path.write_bytes(text.encode())
    return path


def checked(run, *arguments):
    return [json.loads(line)["path"] for line in run("check", "--format", "json", *arguments)[1].splitlines()]


@contextmanager
def held(path, access=READ | WRITE, share=SHARE_READ):
    """By default as Word holds a document."""
    kernel = ctypes.WinDLL("kernel32")
    kernel.CreateFileW.restype = wintypes.HANDLE
    handle = wintypes.HANDLE(kernel.CreateFileW(str(path), wintypes.DWORD(access), share, None, 3, 0, None))
    assert handle.value != wintypes.HANDLE(-1).value
    try:
        yield
    finally:
        kernel.CloseHandle(handle)


def test_wildcards(run):
    for name in ("가.txt", "B.TXT", "c.md", "~$가.txt", "[공지] 글/d.txt", "[공지] 글/안/e.txt"):
        write(name)
    assert checked(run, "*.txt") == ["B.TXT", "가.txt"]
    assert checked(run, "?.md", "--strict", "가*") == ["c.md", "가.txt"]
    assert checked(run, "[공지] 글/**/*.txt") == [r"[공지] 글\d.txt", r"[공지] 글\안\e.txt"]
    assert checked(run, '[공지] 글\\안"') == [r"[공지] 글\안\e.txt"]
    assert run("check", "*.hwp") == (2, "", "therapist: *.hwp: cannot be read: No such file or directory\n")
    assert checked(run, ".", "--exclude", "*.txt") == ["c.md"]


def test_a_hidden_folder_is_read_only_if_it_is_named(run):
    write("a.txt"), write("AppData/b.txt")
    assert ctypes.windll.kernel32.SetFileAttributesW("AppData", HIDDEN)
    if not os.stat("AppData").st_file_attributes & HIDDEN:
        pytest.skip("this disk does not keep the attribute")
    assert checked(run, ".") == ["a.txt"]
    assert checked(run, "AppData") == [r"AppData\b.txt"]
    assert checked(run, ".", "--include", "AppData/*") == ["a.txt", r"AppData\b.txt"]


@pytest.mark.parametrize("access", [READ | WRITE, READ | WRITE | DELETE])
def test_a_document_open_in_word_is_checked_but_not_replaced(run, access):
    document = docx.Document()
    document.add_paragraph("the leter")
    document.save(path := Path("보고서.docx"))
    before, other = path.read_bytes(), write("다른.txt")
    with held(path, access):
        assert checked(run, path.name) == [path.name]
        status, _, said = run("fix", "--write", path.name, other.name)
    assert status == 2 and "보고서.docx: cannot be written, and is unchanged: another program has it open" in said
    assert path.read_bytes() == before and other.read_bytes() == b"the letter\n" and len(os.listdir()) == 2
    assert run("fix", "--write", path.name)[0] == 0
    assert docx.Document(path).paragraphs[0].text == "the letter"


def test_a_file_that_is_not_shared_says_so(run):
    with held(write("a.txt"), share=0):
        assert "a.txt: cannot be read: another program has it open" in run("check", "a.txt")[2]


def test_a_brief_hold_is_waited_for(tmp_path):
    with open(path := write(tmp_path / "a.txt"), "rb") as scanner:
        Timer(0.05, scanner.close).start()
        write_bytes(path, b"new")
    assert path.read_bytes() == b"new"


def test_a_private_file_stays_private(tmp_path):
    security = ctypes.WinDLL("advapi32")

    def access_list(path):
        descriptor, size, text = ctypes.create_string_buffer(4096), wintypes.DWORD(), ctypes.c_wchar_p()
        assert security.GetFileSecurityW(str(path), DACL, descriptor, 4096, ctypes.byref(size))
        assert security.ConvertSecurityDescriptorToStringSecurityDescriptorW(
            descriptor, 1, DACL, ctypes.byref(text), None
        )
        return text.value.partition("(")[2]

    path, descriptor = write(tmp_path / "a.txt"), ctypes.c_void_p()
    usual = access_list(path)
    assert security.ConvertStringSecurityDescriptorToSecurityDescriptorW(
        "D:P(A;;FA;;;WD)", 1, ctypes.byref(descriptor), None
    )
    assert security.SetFileSecurityW(str(path), DACL, descriptor)
    own = access_list(path)
    write_bytes(path, b"new")
    assert access_list(path) == own != usual


def test_a_mapped_cache_file_outlives_its_source(tmp_path, monkeypatch):
    monkeypatch.setenv("THERAPIST_CACHE", str(tmp_path / "캐시"))
    source = write(tmp_path / "source", "one")
    old = cached("x", [source], lambda: {"text": source.read_bytes()})
    write(source, "three")
    new = cached("x", [source], lambda: {"text": source.read_bytes()})
    assert (old["text"], new["text"]) == (b"one", b"three")


def test_a_korean_console_shows_hangul_in_colour(run):
    write("편지.txt", "똠방 é the leter\n")
    command = [sys.executable, "-c", IN_CONSOLE, *COMMAND, "check", "편지.txt", "없음.txt"]
    done = subprocess.run(command, creationflags=subprocess.CREATE_NO_WINDOW, capture_output=True)
    assert not done.returncode, done.stderr
    screen = re.sub("\x1b\\[[0-9]+m", "", Path("screen").read_text("utf-8"))  # Wine does not act on colours
    assert "편지.txt:1:10: leter -> letter" in screen and "똠방 é the" in screen and "없음.txt: cannot" in screen


def test_what_a_korean_console_pipes_in_comes_back_in_its_encoding(run):
    text = "한글 편지 the leter\r\n"
    fixed = subprocess.run([*COMMAND, "fix"], input=text.encode("cp949"), capture_output=True)
    assert (fixed.stdout.decode("cp949"), fixed.stderr) == (text.replace("leter", "letter"), b"")


@pytest.mark.parametrize("command", ["check", "fix"])
def test_a_closed_pipe_is_no_error(run, command):
    write("a.txt")
    reader, writer = os.pipe()
    os.close(reader)
    done = subprocess.run([*COMMAND, command, "a.txt"], stdout=writer, stderr=subprocess.PIPE)
    os.close(writer)
    assert (done.returncode, done.stderr) == (141, b"")


def test_a_diff_names_files_as_patch_reads_them(run):
    write("글/a.txt")
    assert run("fix", "--diff", "글")[1].startswith("--- 글/a.txt\n+++ 글/a.txt\n")


def test_the_page_corrects_a_document_and_keeps_a_word(run, home):
    code = "import webbrowser; webbrowser.open = id; from therapist.cli import main; main(['open'])"
    document, name = docx.Document(), quote("보고서.docx")
    document.add_paragraph("the leter")
    document.save(data := io.BytesIO())
    with subprocess.Popen([sys.executable, "-c", code], stdout=subprocess.PIPE) as process:
        try:
            address = process.stdout.readline().split()[-1].decode()

            def send(path, body=None):
                return build_opener(ProxyHandler({})).open(address + path, body, timeout=300)

            assert b"<textarea" in send("").read()
            assert send("main.js").headers.get_content_type() == "text/javascript"
            text = json.load(send(f"page/open?name={name}", data.getvalue()))["text"]
            ((found,),) = json.load(send("page/check", json.dumps({"paragraphs": [text]}).encode()))["findings"]
            asked = json.dumps({"corrections": [{"start": found["start"], "end": found["end"], "text": "편지"}]})
            saved = send(f"page/save?name={name}", asked.encode() + b"\n" + data.getvalue()).read().partition(b"\n")[2]
            assert docx.Document(io.BytesIO(saved)).paragraphs[0].text == "the 편지"
            send("page/words", '{"add": "똠방"}'.encode()).close()
            assert "똠방" in (home / "words.txt").read_text("utf-8")
        finally:
            process.kill()


def test_two_servers_do_not_share_a_port():
    with LoopbackServer({}, 0, 0) as first, pytest.raises(SettingsError, match="cannot listen"):
        LoopbackServer({}, first.server_address[1], 0)
