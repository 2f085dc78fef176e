"""What the input method and LibreOffice ask of a Therapist. Arguments and results are plain JSON."""

from dataclasses import asdict, replace
from typing import TYPE_CHECKING, Any

from therapist import Finding, corrected

if TYPE_CHECKING:
    from therapist import Therapist

METHODS = ("advise", "misspelled", "proofread", "remember", "add")


class Requests:
    def __init__(self, therapist: "Therapist") -> None:
        self._therapist = therapist

    def call(self, method: str, *arguments: str) -> Any:
        if method not in METHODS or not all(isinstance(argument, str) for argument in arguments):
            raise ValueError(f"a request is one of {', '.join(METHODS)}, followed by strings")
        return getattr(self, method)(*arguments)

    def advise(self, word: str, before: str) -> dict[str, Any]:
        """Replacements for a word being typed, and the kind of its finding if `check` has one.

        Where a finding begins before the word, "wider" has the same for all the text from there on.
        """
        text = before + word
        findings = [found for found in self._therapist.check(text) if found.end > len(before) and found.candidates]
        advice = self._advice(text, len(before), [found for found in findings if found.start >= len(before)])
        if findings and findings[0].start < len(before):
            advice["wider"] = self._advice(text, findings[0].start, findings)
        return advice

    def _advice(self, text: str, start: int, findings: list[Finding]) -> dict[str, Any]:
        if findings:
            texts = zip(findings[0].candidates, _rewritten(text, findings), strict=True)
            candidates = [replace(candidate, text=whole[start:]) for candidate, whole in texts]
        else:
            candidates = self._therapist.suggest(text[start:], text[:start])
        return {
            "word": text[start:],
            "before": text[:start],
            "kind": findings[0].kind if findings else "",
            "confident": bool(findings) and all(found.confident for found in findings),
            "premature": bool(findings) and findings[0].end == len(text) and self._therapist.premature(findings[0]),
            "candidates": [asdict(each) for each in candidates],
        }

    def misspelled(self, word: str) -> list[str] | None:
        """Replacements for a word that is flagged as unknown by itself; None for any other."""
        findings = [found for found in self._therapist.check(word) if found.kind == "spelling"]
        return _rewritten(word, findings) if findings else None

    def proofread(self, text: str) -> list[dict[str, Any]]:
        """The findings. Those marked "alone" are also given by `misspelled`, which sees one word at a time."""
        return [
            {name: getattr(found, name) for name in ("start", "end", "kind", "message")}
            | {"candidates": [candidate.text for candidate in found.candidates]}
            | {"alone": found.kind == "spelling" and " " not in found.text and self.misspelled(found.text) is not None}
            for found in self._therapist.check(text)
        ]

    def remember(self, typed: str, chosen: str) -> None:
        self._therapist.remember(typed, chosen)

    def add(self, word: str) -> None:
        self._therapist.words.add(word)


def _rewritten(text: str, findings: list[Finding]) -> list[str]:
    """The text with each candidate of the first finding, and the best of the others."""
    first, *others = findings
    return [corrected(text, [replace(first, candidates=[candidate]), *others]) for candidate in first.candidates]
