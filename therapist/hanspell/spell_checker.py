"""`check`, as py-hanspell's users call it."""

import re
from collections import OrderedDict
from collections.abc import Iterator
from functools import cache
from time import perf_counter
from typing import TYPE_CHECKING, Any, Literal, get_args

from therapist import Finding, corrected
from therapist.hanspell.constants import CheckResult
from therapist.hanspell.response import Checked

if TYPE_CHECKING:
    from therapist import Therapist

Guess = Literal["none", "spacing", "all"]
WORD = re.compile(r"\S+")
# Of the results within one word, or of one word in several places, the later here is reported.
PRECEDENCE = (
    CheckResult.PASSED,
    CheckResult.AMBIGUOUS,
    CheckResult.WRONG_SPACING,
    CheckResult.STATISTICAL_CORRECTION,
    CheckResult.WRONG_SPELLING,
)


def check(
    text: str | list[str], *, spacing_only: bool = False, guess: Guess = "spacing", therapist: "Therapist | None" = None
) -> Any:
    """A `Checked` for a text, or a list of them for a list.

    `spacing_only` changes nothing but spaces. `guess` says which corrections are made beside the sure ones.
    `therapist` is the corrector to use; by default a Korean one.
    """
    if guess not in get_args(Guess):
        raise ValueError(f"guess is {guess!r}; it must be one of {', '.join(map(repr, get_args(Guess)))}")
    if isinstance(text, list):
        return [check(each, spacing_only=spacing_only, guess=guess, therapist=therapist) for each in text]
    if not isinstance(text, str):
        raise TypeError(f"check takes a string or a list of strings, not {type(text).__name__}")
    began = perf_counter()
    findings = (therapist or _korean()).check(text)
    if spacing_only:
        findings = list(filter(_is_of_spaces, findings))
    results = [_result(found, guess) for found in findings]
    made = (found for found, result in zip(findings, results, strict=True) if result != CheckResult.AMBIGUOUS)
    checked = corrected(text, made)
    words = _words(checked, _stretches(findings, results))
    return Checked(True, text, checked, len(findings), words, perf_counter() - began)


@cache
def _korean() -> "Therapist":
    from therapist import Therapist

    return Therapist("ko")


def _is_of_spaces(found: Finding) -> bool:
    return bool(found.candidates) and "".join(found.candidates[0].text.split()) == "".join(found.text.split())


def _result(found: Finding, guess: Guess) -> int:
    if _is_of_spaces(found) and (found.confident or guess != "none"):
        return CheckResult.WRONG_SPACING
    if not (found.candidates and (found.confident or guess == "all")):
        return CheckResult.AMBIGUOUS
    if not found.confident or found.kind == "real-word" and not found.rule:
        return CheckResult.STATISTICAL_CORRECTION
    return CheckResult.WRONG_SPELLING


def _stretches(findings: list[Finding], results: list[int]) -> Iterator[tuple[int, int, int]]:
    """Where each finding lies in the corrected text, with its result."""
    shift = 0
    for found, result in zip(findings, results, strict=True):
        start = found.start + shift
        if result != CheckResult.AMBIGUOUS:
            shift += len(found.candidates[0].text) - len(found.text)
        yield start, found.end + shift, result


def _words(checked: str, stretches: Iterator[tuple[int, int, int]]) -> OrderedDict[str, int]:
    by_letter = bytearray(len(checked))
    for start, end, result in stretches:
        by_letter[start:end] = [result] * (end - start)
    words: OrderedDict[str, int] = OrderedDict()
    for word in WORD.finditer(checked):
        earlier = words.get(word[0], CheckResult.PASSED)
        words[word[0]] = max({earlier, *by_letter[word.start() : word.end()]}, key=PRECEDENCE.index)
    return words
