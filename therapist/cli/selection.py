"""Which findings `check` and `fix` act on: `--only` and `--baseline`."""

from argparse import ArgumentParser, Namespace
from pathlib import Path
from typing import TYPE_CHECKING

from therapist import SettingsError
from therapist.api.documents import Corrections, Document
from therapist.cli.baseline import Baseline
from therapist.cli.excerpts import sightings

if TYPE_CHECKING:
    from therapist import Therapist

KINDS = ("spelling", "spacing", "real-word", "particle", "style", "input-mode", "abbreviation", "phrase")
OURS = ("therapist.", "therapist_plugins.")


def add_selection(parser: ArgumentParser) -> None:
    parser.add_argument("--only", action="append", default=[], metavar="KIND", help=f"of: {', '.join(KINDS)}")
    parser.add_argument("--baseline", type=Path, metavar="FILE", help="pass over the findings that it lists")


class Selection:
    def __init__(self, args: Namespace, therapist: "Therapist") -> None:
        self._kinds = {kind.strip() for joined in args.only for kind in joined.split(",")}
        # A misspelled kind would pass every file. Only another package's plugin can have kinds of its own.
        if all(plugin.origin.startswith(OURS) for plugin in therapist.registry.plugins):
            for kind in sorted(self._kinds.difference(KINDS)):
                raise SettingsError(f"there is no kind of finding {kind!r}; there are: {', '.join(KINDS)}")
        self._baseline = Baseline.read(args.baseline) if args.baseline else None

    def of(self, document: Document, corrections: Corrections) -> Corrections:
        for passage, findings in corrections:
            findings = [found for found in findings if not self._kinds or found.kind in self._kinds]
            if self._baseline:
                findings = [seen.found for seen in self._baseline.unlisted(sightings(document, passage, findings))]
            yield passage, findings
