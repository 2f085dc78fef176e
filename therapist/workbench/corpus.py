"""What the Corpus tab shows: the places that one rule flags."""

import time
from collections.abc import Iterator, Sequence
from dataclasses import asdict
from itertools import islice
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from therapist import FileError
from therapist.api.documents import Passage
from therapist.api.evaluation import RuleSearch, corpus_passages
from therapist.api.files import write_bytes
from therapist.workbench.trial import Trial

MOST_SHOWN = 100
PATIENCE = {False: 2.0, True: 120.0}  # seconds, by whether the user has asked for the whole corpus


class Corpus:
    """Files that the command named, or one that the page sent, which is kept in a temporary folder."""

    def __init__(self, paths: Sequence[Path]) -> None:
        self.name, self.paths = ", ".join(path.name for path in paths), list(map(str, paths))
        self._scratch: TemporaryDirectory[str] | None = None

    @classmethod
    def sent(cls, name: str, data: bytes) -> "Corpus":
        scratch = TemporaryDirectory(prefix="therapist-")
        suffixes = "".join(each for each in Path(name).suffixes[-2:] if each[1:].isalnum() and len(each) < 10)
        corpus = cls([Path(scratch.name, f"corpus{suffixes or '.txt'}")])
        corpus.name, corpus._scratch = name, scratch
        write_bytes(Path(corpus.paths[0]), data)
        next(corpus.passages(), None)
        return corpus

    def __del__(self) -> None:
        if self._scratch:
            self._scratch.cleanup()

    def passages(self) -> Iterator[tuple[str, Passage]]:
        errors: list[FileError] = []
        for path, passage in corpus_passages(self.paths, errors):
            yield self.name if self._scratch else Path(path).name, passage
        if errors:
            raise FileError(str(errors[0]).replace(self.paths[0], self.name) if self._scratch else str(errors[0]))


def matches(trial: Trial, table: str, place: int, corpus: Corpus, whole: bool) -> dict[str, Any]:
    """The first matches of the rule in a row of the grid. `complete` says whether the count is that of all."""
    if (rule := trial.rule_at(table, place)) is None:
        return {"rule": None}
    end, complete = time.monotonic() + PATIENCE[whole], False

    def in_time() -> Iterator[tuple[str, Passage]]:
        nonlocal complete
        for at, each in enumerate(corpus.passages()):
            if at and time.monotonic() > end:
                return
            yield each
        complete = True

    search = RuleSearch(trial.therapist, {trial.language.code: [rule]})
    hits = search.hits(in_time())
    shown = list(map(asdict, islice(hits, MOST_SHOWN)))
    for _ in hits:  # the rest are only counted
        pass
    about = {"id": rule.id, "typed": rule.typed, "intended": rule.intended, "level": rule.level}
    return {"rule": about, "hits": shown, "count": search.count, "lines": search.lines, "complete": complete}
