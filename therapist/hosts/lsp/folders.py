"""Each folder of a workspace has its own settings, and so its own corrector."""

from collections.abc import Callable
from pathlib import Path

from pygls.lsp.server import LanguageServer
from pygls.uris import to_fs_path

from therapist import Therapist
from therapist.hosts.lsp.notebooks import file_of


class Folders:
    def __init__(self, server: LanguageServer, make: Callable[[Path | None], Therapist | None]) -> None:
        self._server, self._make = server, make
        self._therapists: dict[Path | None, Therapist] = {}

    def therapist_for(self, uri: str) -> Therapist | None:
        """None if its settings are faulty. They are then read again next time, so mending them needs no restart."""
        folder = self._folder_of(uri)
        if folder not in self._therapists and (made := self._make(folder)):
            # Each loads its own models, so folders with the same settings share one.
            alike = (each for each in self._therapists.values() if each.settings == made.settings)
            self._therapists[folder] = next(alike, made)
        return self._therapists.get(folder)

    def _folder_of(self, uri: str) -> Path | None:
        """The innermost that holds a document; else the workspace's first; without a workspace, the document's own."""
        workspace = self._server.workspace
        path = _path(file_of(workspace, uri))
        uris = [folder.uri for folder in workspace.folders.values()] or [workspace.root_uri or ""]
        folders = list(filter(None, map(_path, uris)))
        if holding := [folder for folder in folders if path and path.is_relative_to(folder)]:
            return max(holding, key=lambda folder: len(folder.parts))
        return folders[0] if folders else path.parent if path else None


def _path(uri: str) -> Path | None:
    return Path(path) if uri.startswith("file:") and (path := to_fs_path(uri)) else None
