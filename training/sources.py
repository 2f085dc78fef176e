"""What the steps of train.py read, and where they write."""

from dataclasses import dataclass, replace
from pathlib import Path

from therapist import Therapist
from therapist.files.tables import GENERATED
from therapist.language import Language
from therapist.plugin import Pack, hookimpl
from therapist.tables.pairs import Pair, read_pairs

COMMAND = "python training/train.py DATA"


@dataclass(frozen=True)
class Sources:
    code: str
    data: Path
    scratch: Path  # where split.py wrote

    @property
    def pack(self) -> Pack:
        return Therapist(self.code).packs[self.code]

    @property
    def generated(self) -> Path:
        return self.pack.folder / GENERATED

    def errors(self, name: str, part: str = "train") -> list[Pair]:
        return read_pairs(self.scratch / part / self.code / f"{name}.tsv")

    def lines(self, name: str) -> list[str]:
        return (self.scratch / "train" / self.code / f"{name}.txt").read_text("utf-8").splitlines()

    def language(self, light: bool = False, folder: Path | None = None, *plugins: object, off: str = "") -> Language:
        """As the tables now are, or a copy of them in `folder`. Spacing has models of its own."""
        moved = [Moved(replace(self.pack, folder=folder))] if folder else []
        therapist = Therapist(
            self.code, plugins=[*moved, *plugins], light=light, memory=False, off=["spacing", *off.split()]
        )
        return therapist.language(self.code)


class Moved:
    def __init__(self, pack: Pack) -> None:
        self._pack = pack

    @hookimpl
    def therapist_packs(self) -> list[Pack]:
        return [self._pack]
