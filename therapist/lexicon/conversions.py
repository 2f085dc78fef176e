"""What a dictionary does to a word before it looks it up: its ICONV lines, then IGNORE."""

import re
from collections.abc import Mapping


class Conversions:
    def __init__(self, conversions: Mapping[str, str], ignored: str) -> None:
        """An underscore at either end of what is converted is the word's edge; any other is a space."""
        self._outputs: dict[tuple[str, bool, bool], str] = {}
        for old, new in conversions.items():
            inner = old.removeprefix("_")
            if text := inner.removesuffix("_").replace("_", " "):
                self._outputs[text, old[0] == "_", inner[-1] == "_"] = new.replace("_", " ")
        texts = sorted({text for text, _, _ in self._outputs}, key=len, reverse=True)
        self._pattern = re.compile("|".join(map(re.escape, texts)) or "(?!)")
        self._ignored = dict.fromkeys(map(ord, ignored))
        self.noted = {text[0] for text in texts} | set(ignored)

    def of(self, word: str) -> str:
        """It differs only if the word has a letter that is `noted`."""
        converted, at = "", 0
        while found := self._pattern.search(word, at):
            start, end = found.span()
            front, back = start == 0, end == len(word)
            keys = (
                (found[0], front, back),
                (found[0], False, back),
                (found[0], front, False),
                (found[0], False, False),
            )
            key = next((key for key in keys if key in self._outputs), None)
            converted += word[at:start] + (self._outputs[key] if key else word[start])
            at = end if key else start + 1
        return (converted + word[at:]).translate(self._ignored)
