"""The protocol's side of the language server. Checking runs in a thread, so that no request waits for it."""

import asyncio
import time
from collections.abc import Callable, Iterator
from importlib.metadata import version
from itertools import islice
from pathlib import Path
from typing import TYPE_CHECKING, Any
from urllib.parse import unquote

from lsprotocol import types
from pygls.lsp.server import LanguageServer
from pygls.protocol import LanguageServerProtocol

from therapist import FileError, Finding
from therapist.api.documents import Ignores, Prose, ProseChecker, formats_of, text_document
from therapist.hosts.guard import Guard
from therapist.hosts.lsp import notebooks
from therapist.hosts.lsp.document import Document
from therapist.hosts.lsp.folders import Folders
from therapist.hosts.lsp.positions import units

if TYPE_CHECKING:
    from therapist import Therapist

SOURCE = "therapist"
ADD_WORD, REMEMBER = "therapist.addWord", "therapist.remember"
LARGEST_DOCUMENT = 5_000_000  # characters
MOST_DIAGNOSTICS = 5_000
PAUSE = 0.2  # seconds without a keystroke before a check
SLICE = 1.0  # seconds of checking between two reports on a long document
FORMAT_NAMES = {"restructuredtext": "rst", "tex": "latex", "plaintex": "latex", "po": "gettext"}  # editors' names
FORMAT_NAMES |= dict.fromkeys(("git-commit", "gitcommit", "git_commit", "scminput"), "commit")
TITLES = {
    "en": ("Change to “{}”", "Add “{}” to your dictionary", "Add “{}” to the project's dictionary"),
    "ko": ("바꾸기: {}", "내 사전에 추가: {}", "프로젝트 사전에 추가: {}"),
}


class Checker:
    """What the server knows. `make` gives the Therapist for a folder."""

    def __init__(self, server: LanguageServer, make: Callable[[Path | None], "Therapist"]) -> None:
        self._server = server
        self._guard = Guard(self._show)
        self._folders = Folders(server, lambda folder: self._guard.call(make, folder))
        self._loop: asyncio.AbstractEventLoop | None = None
        self._documents: dict[str, Document] = {}
        self._tasks: dict[str, asyncio.Task[None]] = {}

    def changed(self, uri: str) -> None:
        self._loop = asyncio.get_running_loop()
        self._documents.setdefault(uri, Document())
        if task := self._tasks.get(uri):
            task.cancel()
        self._tasks[uri] = self._loop.create_task(self._check(uri))

    def closed(self, uri: str) -> None:
        if self._documents.pop(uri, None):
            self._tasks.pop(uri).cancel()
        self._server.text_document_publish_diagnostics(types.PublishDiagnosticsParams(uri, []))

    def notebook_changed(self, params: types.DidChangeNotebookDocumentParams) -> None:
        if cells := params.change.cells:
            for closed in cells.structure and cells.structure.did_close or ():
                self.closed(closed.uri)
            for uri in notebooks.changed_cells(cells):
                if unquote(uri) in self._server.workspace.text_documents:
                    self.changed(uri)

    def check_all(self) -> None:
        for uri in self._documents:
            self.changed(uri)

    def stop(self) -> None:
        for task in self._tasks.values():
            task.cancel()

    def actions(self, uri: str, wanted: types.Range) -> Iterator[types.CodeAction]:
        document = self._documents.get(uri)
        if document is None or not (therapist := self._folders.therapist_for(uri)):
            return
        self._update(uri, document, therapist)  # so that no edit is offered for text that has since moved
        change, *additions = TITLES[therapist.locale]
        for number, line, finding in document.located():
            if not wanted.start.line <= number <= wanted.end.line:
                continue
            diagnostic = self._diagnostic(number, line, finding)
            if diagnostic.range.start > wanted.end or wanted.start > diagnostic.range.end:
                continue
            shared: dict[str, Any] = {"kind": types.CodeActionKind.QuickFix, "diagnostics": [diagnostic]}
            for rank, candidate in enumerate(finding.candidates):
                title = change.format(candidate.text)
                edit = types.WorkspaceEdit({uri: [types.TextEdit(diagnostic.range, candidate.text)]})
                command = types.Command(title, REMEMBER, arguments=[finding.text, candidate.text, uri])
                yield types.CodeAction(title, edit=edit, command=command, is_preferred=rank == 0, **shared)
            if finding.kind == "spelling":
                for project in (False, True) if therapist.settings.words else (False,):
                    title = additions[project].format(finding.text)
                    command = types.Command(title, ADD_WORD, arguments=[finding.text, project, uri])
                    yield types.CodeAction(title, command=command, **shared)

    def add_word(self, word: str, project: bool, uri: str = "") -> None:
        if therapist := self._folders.therapist_for(uri):
            self._guard.call(therapist.words.add, word, project=project)
            self._follow_dictionaries()

    def remember(self, typed: str, chosen: str, uri: str = "") -> None:
        if therapist := self._folders.therapist_for(uri):
            self._guard.call(therapist.remember, typed, chosen)

    async def _check(self, uri: str) -> None:
        await asyncio.sleep(PAUSE)
        if not (therapist := self._folders.therapist_for(uri)):
            return
        document = self._documents[uri]
        self._follow_dictionaries()
        self._update(uri, document, therapist)
        while True:
            await asyncio.to_thread(self._check_slice, therapist, document.unchecked(), document.findings)
            diagnostics = [self._diagnostic(*each) for each in islice(document.located(), MOST_DIAGNOSTICS)]
            report = types.PublishDiagnosticsParams(uri, diagnostics, document.version)
            self._server.text_document_publish_diagnostics(report)
            if not document.unchecked():
                return

    def _check_slice(
        self, therapist: "Therapist", paragraphs: list[Prose], findings: dict[Prose, list[Finding]]
    ) -> None:
        deadline, checker = time.monotonic() + SLICE, ProseChecker(therapist)
        for paragraph in paragraphs:
            findings[paragraph] = self._guard.call(checker.check, paragraph) or []
            if time.monotonic() > deadline:
                return

    def _update(self, uri: str, document: Document, therapist: "Therapist") -> None:
        workspace = self._server.workspace
        opened = workspace.get_text_document(uri)
        is_cell = notebooks.is_cell(workspace, uri)
        text = "" if is_cell and not notebooks.is_prose(workspace, uri) else opened.source
        document.version = opened.version
        is_stale = (document.therapist, document.revision) != (therapist, revision := therapist.words.revision)
        if is_stale:
            document.therapist, document.revision, document.findings = therapist, revision, {}
        elif text == document.text:
            return
        if len(text) > LARGEST_DOCUMENT:
            self._guard.report(f"{opened.filename} is not checked: it has over {LARGEST_DOCUMENT:,} characters")
            text = ""
        formats = formats_of(therapist.registry)
        kind = FORMAT_NAMES.get(opened.language_id or "", opened.language_id or "")
        try:
            read = text_document(text, "" if is_cell else opened.path, "markdown" if is_cell else kind, formats)
        except FileError:  # while it is being typed, a file may be unreadable for a moment
            document.update(text, Prose(""), Ignores())
            return
        is_foreign = read.language and read.language not in {code.partition("_")[0] for code in therapist.codes}
        document.update(text, Prose("") if is_foreign else read.in_place(), read.ignores)

    def _follow_dictionaries(self) -> None:
        """A word added here or in another program bears on every paragraph."""
        for uri, document in self._documents.items():
            is_stale = document.therapist and document.revision != document.therapist.words.revision
            if is_stale and self._tasks[uri] is not asyncio.current_task():
                self.changed(uri)

    def _diagnostic(self, number: int, line: str, finding: Finding) -> types.Diagnostic:
        encoding = self._server.workspace.position_encoding
        start, end = (types.Position(number, units(line[:at], encoding)) for at in (finding.start, finding.end))
        guesses = ", ".join(candidate.text for candidate in finding.candidates[:3])
        message = f"{finding.text} → {guesses} ({finding.message})" if guesses else f"{finding.text}: {finding.message}"
        severity = types.DiagnosticSeverity.Warning if finding.confident else types.DiagnosticSeverity.Information
        return types.Diagnostic(types.Range(start, end), message, severity, code=finding.kind, source=SOURCE)

    def _show(self, message: str) -> None:
        if self._loop:
            shown = types.ShowMessageParams(types.MessageType.Warning, f"Therapist: {message}")
            self._loop.call_soon_threadsafe(self._server.window_show_message, shown)


class Protocol(LanguageServerProtocol):
    """pygls leaves a request after `shutdown` unanswered, and forgets the status that `exit` asks for."""

    status = 0

    def handle_message(self, message: Any) -> None:
        if getattr(message, "method", "") == types.EXIT:
            self.status = int(not self._shutdown)
        elif self._shutdown and hasattr(message, "method") and hasattr(message, "id"):
            error = types.ResponseError(types.ErrorCodes.InvalidRequest, "the server has been shut down")
            self._send_response(message.id, None, error)
            return
        elif getattr(message, "method", "") == types.NOTEBOOK_DOCUMENT_DID_CHANGE and not self._shutdown:
            notebooks.make_changes_whole(self.workspace, message.params)
        super().handle_message(message)


def language_server(make: Callable[[Path | None], "Therapist"]) -> LanguageServer:
    # Whole texts are asked for: pygls applies a partial change at the wrong line after a form feed or U+2028.
    server = LanguageServer(
        SOURCE, version("spelling-therapist"), types.TextDocumentSyncKind.Full, notebooks.SYNC, protocol_cls=Protocol
    )
    checker = Checker(server, make)

    for event in (types.TEXT_DOCUMENT_DID_OPEN, types.TEXT_DOCUMENT_DID_CHANGE, types.TEXT_DOCUMENT_DID_SAVE):
        server.feature(event)(lambda params: checker.changed(params.text_document.uri))
    server.feature(types.TEXT_DOCUMENT_DID_CLOSE)(lambda params: checker.closed(params.text_document.uri))
    server.feature(types.WORKSPACE_DID_CHANGE_WORKSPACE_FOLDERS)(lambda params: checker.check_all())
    server.feature(types.SHUTDOWN)(lambda params: checker.stop())
    server.feature(types.NOTEBOOK_DOCUMENT_DID_CHANGE)(lambda params: checker.notebook_changed(params))

    @server.feature(types.NOTEBOOK_DOCUMENT_DID_OPEN)
    def notebook_opened(params: types.DidOpenNotebookDocumentParams) -> None:
        for cell in params.cell_text_documents:
            checker.changed(cell.uri)

    @server.feature(types.NOTEBOOK_DOCUMENT_DID_CLOSE)
    def notebook_closed(params: types.DidCloseNotebookDocumentParams) -> None:
        for cell in params.cell_text_documents:
            checker.closed(cell.uri)

    @server.feature(types.TEXT_DOCUMENT_CODE_ACTION, types.CodeActionOptions([types.CodeActionKind.QuickFix]))
    def actions(params: types.CodeActionParams) -> list[types.CodeAction]:
        # An editor that asks for source.fixAll on saving applies whatever it is given. The empty kind is every kind.
        if params.context.only and not {"", types.CodeActionKind.QuickFix.value}.intersection(params.context.only):
            return []
        return list(checker.actions(params.text_document.uri, params.range))

    @server.command(ADD_WORD)
    def add_word(word: str, project: bool, *uri: str) -> None:
        checker.add_word(word, project, *uri)

    @server.command(REMEMBER)
    def remember(typed: str, chosen: str, *uri: str) -> None:
        checker.remember(typed, chosen, *uri)

    return server
