"""What `spell_checker.check` returns."""

from collections import OrderedDict
from collections.abc import Mapping
from typing import Any, NamedTuple


class Checked(NamedTuple):
    result: bool = False  # whether the text was checked
    original: str = ""
    checked: str = ""
    errors: int = 0
    words: Mapping[str, int] = OrderedDict()  # each word of `checked`, with its `CheckResult`
    time: float = 0.0  # seconds

    def as_dict(self) -> dict[str, Any]:
        return self._asdict()
