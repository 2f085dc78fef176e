"""The server as a child process, driven by pygls's client."""

import asyncio
import json
import re
import subprocess
import sys
from contextlib import asynccontextmanager

import pytest

from therapist import Therapist

pytest.importorskip("pygls", reason="the lsp extra is not installed")

from lsprotocol import types  # noqa: E402
from pygls.lsp.client import LanguageClient  # noqa: E402
from pygls.protocol import default_converter  # noqa: E402

PATIENCE = 300
COMMAND = "import sys; from therapist.cli import main; sys.exit(main(['lsp', '--stdio', '--light']))"
# Writes down what the server checks, prints as a careless plugin might, and fails on one line.
WATCHED = """
from therapist import Therapist
check = Therapist.check
def watched(self, text, **options):
    print(text, file=open({log!r}, "a", encoding="utf-8"), flush=True)
    print("noise", flush=True)
    assert text != "crash", "a broken checker"
    return check(self, text, **options)
Therapist.check = watched
"""


class Editor:
    def __init__(self, client, uri):
        self.client, self.uri, self.version = client, uri, 0
        self.reports, self.messages = asyncio.Queue(), asyncio.Queue()
        client.feature(types.TEXT_DOCUMENT_PUBLISH_DIAGNOSTICS)(lambda params: self.reports.put_nowait(params))
        client.feature(types.WINDOW_SHOW_MESSAGE)(lambda params: self.messages.put_nowait(params.message))

    def write(self, text, language="plaintext"):
        self.version += 1
        if self.version == 1:
            item = types.TextDocumentItem(self.uri, language, 1, text)
            self.client.text_document_did_open(types.DidOpenTextDocumentParams(item))
        else:
            document = types.VersionedTextDocumentIdentifier(self.version, self.uri)
            change = types.TextDocumentContentChangeWholeDocument(text)
            self.client.text_document_did_change(types.DidChangeTextDocumentParams(document, [change]))

    async def shows(self, *places):
        """Waits for diagnostics at these places: line, start, end."""
        seen = None
        try:
            async with asyncio.timeout(PATIENCE):
                while seen != list(places):
                    ranges = [each.range for each in (await self.reports.get()).diagnostics]
                    seen = [(each.start.line, each.start.character, each.end.character) for each in ranges]
        except TimeoutError:
            pytest.fail(f"the last diagnostics were at {seen}")

    async def actions(self, line, character, only=None):
        cursor = types.Range(types.Position(line, character), types.Position(line, character))
        context = types.CodeActionContext([], only)
        params = types.CodeActionParams(types.TextDocumentIdentifier(self.uri), cursor, context)
        return await self.client.text_document_code_action_async(params)

    async def run(self, action):
        params = types.ExecuteCommandParams(action.command.command, action.command.arguments)
        await self.client.workspace_execute_command_async(params)


def named(folder):
    return types.WorkspaceFolder(folder.as_uri(), folder.name)


@asynccontextmanager
async def editing(folder, prelude="", encodings=None, folders=()):
    # The client's own converter takes any action that has a command for a bare command.
    converter = default_converter()
    converter.register_structure_hook(
        types.Command | types.CodeAction, lambda action, _: converter.structure(action, types.CodeAction)
    )
    client = LanguageClient("test", "1", converter_factory=lambda: converter)
    editor = Editor(client, (folder / "letter").as_uri())
    await client.start_io(sys.executable, "-c", f"{prelude}\n{COMMAND}")
    capabilities = types.ClientCapabilities(general=types.GeneralClientCapabilities(position_encodings=encodings))
    capabilities.notebook_document = types.NotebookDocumentClientCapabilities(
        types.NotebookDocumentSyncClientCapabilities()
    )
    workspace = {"workspace_folders": list(map(named, folders))} if folders else {"root_uri": folder.as_uri()}
    editor.capabilities = (
        await client.initialize_async(types.InitializeParams(capabilities, **workspace))
    ).capabilities
    client.initialized(types.InitializedParams())
    try:
        yield editor
    finally:
        await client.shutdown_async(None)
        client.exit(None)
        await client.stop()


def test_diagnostics_quick_fixes_and_the_dictionaries(home, tmp_path):
    (tmp_path / "therapist.toml").write_text('words = "words.txt"')

    async def scenario():
        async with editing(tmp_path) as editor:
            editor.write("page\f\u2028one\r\n😀😀 그의 역활은 `wrod`\r\nA **freind** and a wrod", "markdown")
            await editor.shows((1, 8, 11), (2, 4, 10), (2, 19, 23))
            best = (await editor.actions(1, 9))[0]
            (edit,) = best.edit.changes[editor.uri]
            assert (edit.new_text, edit.range.start.character, best.is_preferred) == ("역할은", 8, True)
            assert not await editor.actions(1, 0)
            assert not await editor.actions(1, 9, ["source.fixAll", "refactor"])
            assert await editor.actions(1, 9, ["refactor", "quickfix"])

            second = (await editor.actions(2, 20))[1]
            await editor.run(second)
            assert Therapist("en", light=True).suggest("wrod")[0].text == second.command.arguments[1]

            *_, for_user, _ = await editor.actions(2, 5)
            await editor.run(for_user)
            await editor.shows((1, 8, 11), (2, 19, 23))
            assert list(Therapist("en").words) == ["freind"]
            await editor.run((await editor.actions(2, 20))[-1])
            await editor.shows((1, 8, 11))
            assert "wrod" in (tmp_path / "words.txt").read_text().split()

            document = types.TextDocumentIdentifier(editor.uri)
            editor.client.text_document_did_close(types.DidCloseTextDocumentParams(document))
            await editor.shows()

    asyncio.run(scenario())


def test_other_formats_and_comments_that_silence(home, tmp_path):
    (tmp_path / "therapist.toml").write_text('lang = "en"\nlight = true')

    async def scenario():
        async with editing(tmp_path) as editor:
            editor.write("My freind \\label{freind}\nMy freind % therapist: ignore\nA freind", "latex")
            await editor.shows((0, 3, 9), (2, 2, 8))
            editor.write("% therapist: ignore-start\nMy freind\n% therapist: ignore-end\nA freind")
            await editor.shows((3, 2, 8))

    asyncio.run(scenario())


def test_only_changed_paragraphs_are_checked_and_a_failure_costs_only_its_own(home, tmp_path):
    log = tmp_path / "log"

    async def scenario():
        async with editing(tmp_path, WATCHED.format(log=str(log)), ["utf-8"]) as editor:
            editor.write("😀 We recieve it.\n\ncrash\n\nAll is well.")
            await editor.shows((0, 8, 15))
            assert "a broken checker" in await editor.messages.get()
            log.unlink()
            editor.write("My freind.\n\n😀 We recieve it.\n\ncrash\n\nAll is well.")
            await editor.shows((0, 3, 9), (2, 8, 15))
            assert log.read_text() == "My freind.\n"

    asyncio.run(scenario())


def test_faulty_settings_are_shown_and_can_be_mended_without_a_restart(home, tmp_path):
    (tmp_path / "therapist.toml").write_text("langs = 1")

    async def scenario():
        async with editing(tmp_path) as editor:
            editor.write("My freind")
            assert "langs" in await asyncio.wait_for(editor.messages.get(), PATIENCE)
            (tmp_path / "therapist.toml").write_text('lang = "en"')
            editor.write("My freind.")
            await editor.shows((0, 3, 9))

    asyncio.run(scenario())


def test_each_workspace_folder_has_its_own_settings(home, tmp_path):
    first, second = tmp_path / "first", tmp_path / "둘째 folder"
    for folder, word in ((first, "freind"), (second, "recieve")):
        folder.mkdir()
        (folder / "therapist.toml").write_text('lang = "en"\nwords = "words.txt"')
        (folder / "words.txt").write_text(word)

    async def scenario():
        async with editing(second, folders=[first, second]) as editor:
            editor.write("We recieve a freind and a wrod")
            await editor.shows((0, 13, 19), (0, 26, 30))
            await editor.run((await editor.actions(0, 27))[-1])
            await editor.shows((0, 13, 19))
            assert (second / "words.txt").read_text().split() == ["recieve", "wrod"]
            change = types.WorkspaceFoldersChangeEvent(added=[], removed=[named(second)])
            editor.client.workspace_did_change_workspace_folders(types.DidChangeWorkspaceFoldersParams(change))
            await editor.shows((0, 3, 10), (0, 26, 30))

    asyncio.run(scenario())


@pytest.mark.parametrize(("methods", "status"), [(["shutdown", "shutdown"], 0), ([], 1)])
def test_exit_is_quiet_and_its_status_says_whether_shutdown_came_first(methods, status):
    messages = [{"id": 0, "method": "initialize", "params": {"capabilities": {}}}]
    messages += [*({"id": number, "method": method} for number, method in enumerate(methods, 1)), {"method": "exit"}]
    bodies = (json.dumps({"jsonrpc": "2.0", **message}) for message in messages)
    given = "".join(f"Content-Length: {len(body)}\r\n\r\n{body}" for body in bodies).encode()
    done = subprocess.run([sys.executable, "-c", COMMAND], input=given, capture_output=True, timeout=PATIENCE)
    assert (done.returncode, done.stderr) == (status, b"")
    answers = map(json.loads, re.split(rb"Content-Length.*?\r\n\r\n", done.stdout, flags=re.DOTALL)[1:])
    assert [answer.get("error", {}).get("code") for answer in answers] == [None, None, -32600][: len(methods) + 1]


def cell(notebook, name, text, language="markdown"):
    uri = notebook.replace("file://", "vscode-notebook-cell:") + f"#{name}%3D"
    kind = types.NotebookCellKind.Markup if language == "markdown" else types.NotebookCellKind.Code
    return types.NotebookCell(kind, uri), types.TextDocumentItem(uri, language, 1, text)


async def cells_show(editor, expected):
    """Waits until the last diagnostics of each cell begin at these places."""
    seen = {}
    async with asyncio.timeout(PATIENCE):
        while any(seen.get(uri) != places for uri, places in expected.items()):
            report = await editor.reports.get()
            seen[report.uri] = [(each.range.start.line, each.range.start.character) for each in report.diagnostics]


def test_the_cells_of_a_notebook(home, tmp_path):
    for name in ("first", "second"):
        (tmp_path / name).mkdir()
    (tmp_path / "second" / "therapist.toml").write_text('words = "words.txt"')
    (tmp_path / "second" / "words.txt").write_text("wrod\n")
    uri = (tmp_path / "second" / "a b.ipynb").as_uri()
    cells, (text, code) = zip(
        cell(uri, "a", "A wrod\f\n😀 My freind `freind`"), cell(uri, "b", "freind = 1", "python"), strict=True
    )
    new_cell, new = cell(uri, "c", "A freind")

    async def scenario():
        async with editing(tmp_path, folders=[tmp_path / "first", tmp_path / "second"]) as editor:

            def change(**changes):
                event = types.NotebookDocumentChangeEvent(cells=types.NotebookDocumentCellChanges(**changes))
                notebook = types.VersionedNotebookDocumentIdentifier(2, uri)
                editor.client.notebook_document_did_change(types.DidChangeNotebookDocumentParams(notebook, event))

            assert editor.capabilities.notebook_document_sync.notebook_selector[0].cells[0].language == "markdown"
            notebook = types.NotebookDocument(uri, "jupyter-notebook", 1, list(cells))
            editor.client.notebook_document_did_open(types.DidOpenNotebookDocumentParams(notebook, [text, code]))
            await cells_show(editor, {text.uri: [(1, 6)], code.uri: []})

            editor.uri = text.uri
            (edit,) = (await editor.actions(1, 7))[0].edit.changes[text.uri]
            assert edit.new_text == "friend"
            end = types.Range(types.Position(1, 99), types.Position(1, 99))
            edits = [(edit.range, edit.new_text), (end, "\nWe recieve it")]
            typed = [types.TextDocumentContentChangePartial(*each) for each in edits]
            version = types.VersionedTextDocumentIdentifier(2, text.uri)
            change(text_content=[types.NotebookDocumentCellContentChanges(version, typed)])
            await cells_show(editor, {text.uri: [(2, 3)]})

            array, closed = types.NotebookCellArrayChange(0, 1, [new_cell]), types.TextDocumentIdentifier(text.uri)
            change(structure=types.NotebookDocumentCellChangeStructure(array, [new], [closed]))
            await cells_show(editor, {text.uri: [], new.uri: [(0, 2)]})

            left = [types.TextDocumentIdentifier(each.uri) for each in (new, code)]
            closing = types.DidCloseNotebookDocumentParams(types.NotebookDocumentIdentifier(uri), left)
            editor.client.notebook_document_did_close(closing)
            await cells_show(editor, {new.uri: []})

    asyncio.run(scenario())


def test_documents_that_the_editor_names_a_language_for(home, tmp_path):
    uri = (tmp_path / "a.ipynb").as_uri()
    stored = json.dumps({"cells": [{"cell_type": "markdown", "source": ["A freind"]}]})
    documents = [
        (cell(uri, "a", "A freind `freind`")[1], [(0, 2)]),
        (cell(uri, "b", "freind = 1", "python")[1], []),
        (types.TextDocumentItem(uri, "markdown", 1, "# A freind"), [(0, 4)]),
        (types.TextDocumentItem(uri.replace("a.ipynb", "b.ipynb"), "json", 1, stored), [(0, stored.index("freind"))]),
        (types.TextDocumentItem("untitled:1", "git-commit", 1, "A freind\n\nCc: freind\n# A freind"), [(0, 2)]),
        (types.TextDocumentItem("untitled:2", "html", 1, "<p lang=de>A freind\n<p>A freind"), [(1, 5)]),
    ]

    async def scenario():
        async with editing(tmp_path) as editor:
            for document, _ in documents:
                editor.client.text_document_did_open(types.DidOpenTextDocumentParams(document))
            await cells_show(editor, {document.uri: places for document, places in documents})

    asyncio.run(scenario())
