"""Tags of language, such as "es-MX": what they name, and which holds where several stretches overlap."""

import locale
import re
from bisect import bisect_right
from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache

from therapist.contracts.formats import Spoken

LATIN = "Latn"
UNDECIDED = "und"
TAG = re.compile(r"[a-z]{2,3}(?:[-_][a-z0-9]{1,8}){0,8}", re.IGNORECASE | re.ASCII)


@lru_cache(maxsize=1024)
def described(tag: str) -> tuple[str, str]:
    """A tag's language and its likeliest script. What is no tag, such as a template's variable, is UNDECIDED."""
    from langcodes import Language

    if not TAG.fullmatch(tag):
        return UNDECIDED, LATIN
    try:
        language = Language.get(tag)
    except ValueError:
        language = Language.get(re.split("[-_]", tag)[0])
    code = language.prefer_macrolanguage().language or UNDECIDED
    return UNDECIDED if code == "mul" else code, language.maximize().script or LATIN


@lru_cache(maxsize=1024)
def language_tag(setting: str) -> str:
    """The tag for a setting that names a language, as es-MX, es_MX.UTF-8 and Spanish do. Empty for python or css."""
    from langcodes import tag_is_valid
    from pygments.lexers import get_all_lexers

    name = re.split("[.@]", setting.strip())[0]
    if not TAG.fullmatch(name):
        name = locale.locale_alias.get(name.lower(), "").partition("_")[0] if name.isalpha() else ""
    if len(name) == 3 and any(name.lower() in aliases for _, aliases, _, _ in get_all_lexers(plugins=False)):
        return ""
    return name if TAG.fullmatch(name) and tag_is_valid(re.split("[-_]", name)[0]) else ""


def innermost(spans: Iterable[Spoken]) -> Iterator[Spoken]:
    """In order and not overlapping. Of two stretches, the one that begins later holds; else the shorter, the later."""
    ordered = sorted((span for span in spans if span[2]), key=lambda span: (span[0], -span[1]))
    outer: list[Spoken] = []
    last, done = max((end for _, end, _ in ordered), default=0), 0
    for span in (*ordered, (last, last, "")):
        while outer and done < span[0]:
            _, end, tag = outer[-1]
            if done < end:
                yield done, (done := min(end, span[0])), tag
            if end <= done:
                outer.pop()
        outer.append(span)
        done = span[0]


def spoken_between(spans: Sequence[Spoken], start: int, end: int) -> Iterator[Spoken]:
    """The marks of language in a stretch, with offsets into that stretch."""
    for index in range(bisect_right(spans, start, key=lambda span: span[1]), len(spans)):
        first, last, tag = spans[index]
        if first >= end:
            return
        yield max(first, start) - start, min(last, end) - start, tag
