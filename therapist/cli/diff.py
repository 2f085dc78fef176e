"""A unified diff made as the text streams by. Corrections add and remove no line, so lines pair off."""

import io
from collections import deque
from collections.abc import Iterable, Iterator

CONTEXT = 3


def unified_diff(name: str, blocks: Iterable[tuple[str, str]]) -> Iterator[str]:
    """The lines of a patch, given each block of a text before and after."""
    for index, (start, pairs) in enumerate(_hunks(_line_pairs(blocks))):
        if not index:
            ending = "\t\n" if " " in name else "\n"  # the tab tells `patch` where such a name ends
            yield from (f"--- {name}{ending}", f"+++ {name}{ending}")
        yield f"@@ -{start},{len(pairs)} +{start},{len(pairs)} @@\n"
        for old, new in pairs:
            for line in [f" {old}"] if old == new else [f"-{old}", f"+{new}"]:
                yield line if line.endswith("\n") else f"{line}\n\\ No newline at end of file\n"


def _line_pairs(blocks: Iterable[tuple[str, str]]) -> Iterator[tuple[str, str]]:
    olds, news = [], []  # the parts of a line that runs over several blocks
    for before, after in blocks:
        for old, new in zip(io.StringIO(before, newline="\n"), io.StringIO(after, newline="\n"), strict=False):
            olds.append(old)
            news.append(new)
            if old.endswith("\n"):
                yield "".join(olds), "".join(news)
                olds, news = [], []
    if olds:
        yield "".join(olds), "".join(news)


def _hunks(pairs: Iterable[tuple[str, str]]) -> Iterator[tuple[int, list[tuple[str, str]]]]:
    start, hunk = 0, list[tuple[str, str]]()
    same: deque[tuple[str, str]] = deque(maxlen=2 * CONTEXT + 1)  # the unchanged lines since the last change
    for number, (old, new) in enumerate(pairs, 1):
        if old != new:
            lead = list(same) if hunk else list(same)[-CONTEXT:]
            start = start if hunk else number - len(lead)
            hunk += [*lead, (old, new)]
            same.clear()
            continue
        same.append((old, new))
        if hunk and len(same) == same.maxlen:
            yield start, hunk + list(same)[:CONTEXT]
            hunk = []
    if hunk:
        yield start, hunk + list(same)[:CONTEXT]
