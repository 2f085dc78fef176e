"""A notebook's cells. An editor sends them as a notebook, or else each as a document with an address of its own."""

from collections.abc import Iterator
from urllib.parse import urlsplit

from lsprotocol import types
from pygls.workspace import Workspace

from therapist.hosts.lsp.positions import offset_of

# Without the "*", which is every kind of notebook, the client of pygls cannot read this.
SYNC = types.NotebookDocumentSyncOptions(
    [types.NotebookDocumentFilterWithNotebook("*", [types.NotebookCellLanguage("markdown")])]
)


def is_cell(workspace: Workspace, uri: str) -> bool:
    address = urlsplit(uri)
    is_named_so = address.scheme.endswith("-cell") or address.fragment and address.path.lower().endswith(".ipynb")
    return bool(is_named_so or workspace.get_notebook_document(cell_uri=uri))


def is_prose(workspace: Workspace, uri: str) -> bool:
    """Some editors send every cell, whatever they were asked for."""
    notebook = workspace.get_notebook_document(cell_uri=uri)
    for cell in notebook.cells if notebook else ():
        if cell.document == uri:
            return cell.kind == types.NotebookCellKind.Markup
    return workspace.get_text_document(uri).language_id == "markdown"


def file_of(workspace: Workspace, uri: str) -> str:
    """The address of the file that holds a document or a cell."""
    if notebook := workspace.get_notebook_document(cell_uri=uri):
        return notebook.uri
    return f"file://{urlsplit(uri).path}" if is_cell(workspace, uri) and urlsplit(uri).path[:1] == "/" else uri


def changed_cells(cells: types.NotebookDocumentCellChanges) -> Iterator[str]:
    """The address of each cell that is new, or has another kind or text."""
    yield from (cell.uri for cell in cells.structure and cells.structure.did_open or ())
    yield from (cell.document for cell in cells.data or ())
    yield from (cell.document.uri for cell in cells.text_content or ())


def make_changes_whole(workspace: Workspace, params: types.DidChangeNotebookDocumentParams) -> None:
    """Cells change by ranges even where whole texts were asked for, and pygls would take a range for the whole."""
    if not (cells := params.change.cells):
        return
    texts = {cell.uri: cell.text for cell in cells.structure and cells.structure.did_open or ()}
    for content in cells.text_content or ():
        uri = content.document.uri
        if uri not in texts and not workspace.get_notebook_document(cell_uri=uri):
            continue
        text = texts[uri] if uri in texts else workspace.get_text_document(uri).source
        for change in content.changes:
            start, end = 0, len(text)
            if isinstance(change, types.TextDocumentContentChangePartial):
                edges = (change.range.start, change.range.end)
                start, end = (offset_of(edge, text, workspace.position_encoding) for edge in edges)
            text = text[:start] + change.text + text[end:]
        texts[uri], content.changes = text, [types.TextDocumentContentChangeWholeDocument(text)]
