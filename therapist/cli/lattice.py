"""`therapist lattice`: draws the readings of a sentence."""

import json
import unicodedata
from argparse import ArgumentParser, Namespace
from typing import TYPE_CHECKING

from therapist.cli.options import add_settings, count, therapist_from
from therapist.cli.terminal import printable, styled

if TYPE_CHECKING:
    from therapist.plugin import Lattice


def arguments(parser: ArgumentParser) -> None:
    parser.add_argument("text", nargs="+", metavar="TEXT", help="a sentence")
    parser.add_argument("--best", type=count, default=5, metavar="N", help="readings to list; default: 5")
    parser.add_argument("--format", choices=["text", "json"], default="text", help="json gives the edges and readings")
    add_settings(parser)


def run(args: Namespace) -> int:
    lattice = therapist_from(args).lattice(" ".join(args.text))
    readings = lattice.best(args.best)
    if args.format == "json":
        fields = ("start", "end", "text", "words", "role", "score")
        edges = [{name: getattr(edge, name) for name in fields} for edge in lattice.edges]
        best = [{"text": each.text, "words": each.words, "score": each.score} for each in readings]
        print(json.dumps({"text": lattice.text, "edges": edges, "readings": best}, ensure_ascii=False))
        return 0
    _draw(lattice)
    print()
    for reading in readings:
        print(f"{reading.score:+6.1f}  {printable(' '.join(reading.words))}")
    return 0


def _draw(lattice: "Lattice") -> None:
    """The sentence, and under it a bar for each edge that is more than a dictionary word or a mark as typed."""
    print(styled(lattice.text, "bold"))
    for edge in lattice.edges:
        if edge.score or edge.role not in ("word", "punctuation", "other"):
            start, end = _width(lattice.text[: edge.start]), _width(lattice.text[: edge.end])
            bar = (" " * start + "─" * (end - start)).ljust(_width(lattice.text))
            label = styled(f"{edge.role} {edge.score:+.1f}", "green" if edge.score > 0 else "dim")
            print(f"{bar}  {printable(' '.join(edge.words))}  {label}")


def _width(text: str) -> int:
    return sum(2 if unicodedata.east_asian_width(character) in "WF" else 1 for character in printable(text))
