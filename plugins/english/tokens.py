# cython: boundscheck=True, wraparound=True
"""What the English language model counts: words, punctuation, and a shape in place of each word that it lacks.

tokens.pxd gives the C types with which Cython compiles this file.
"""

import re

EDGE = "."  # of a sentence
TOKEN = re.compile(
    r"""
    [a-zA-Z]++(?![\w'’])  # the common case, for speed
    | (?=\S)(?:
        \d+(?:[.,:]\d+)+ | [^\W_]+(?:['’][^\W_]+)*
        | (?=[.!?]) (?<!\bMr)(?<!\bMrs)(?<!\bMs)(?<!\bDr)(?<!\bSt)(?<!\bvs)(?<!\b[A-HJ-Z])(?<!\.\w) [.!?]+ (?!\w)
        | (?<=\w)-(?=\w) | [-–—]+
        | (?<=\w\ )["“] | (?<=\w)["”]  # quoted words; the marks around speech would only hide its edges
        | [^"'“”‘’.!?\u2060\ufeff]
    )
    """,
    re.VERBOSE,
)
MARKS = {"“": '"', "”": '"', "[": "(", "]": ")", "…": "—"}
ENDINGS = ("'s", "ing", "ed", "ly", "ss", "us", "s", "al", "ic", "ble", "ive", "ize", "est")
SHAPES = (
    *("<one>", "<year>", "<number>", "<ordinal>", "<measure>", "<code>", "<symbol>", "<Name's>", "<Name>", "<NAME>"),
    *(f"<-{ending}>" for ending in ENDINGS),
    "<word>",
)


def cut(text: str, at: int = 0, most: int = -1) -> tuple[list[str], list[int]]:
    """What `TOKEN` finds from an offset on, and where. It is asked only about what is no plain word or comma."""
    tokens: list[str] = []
    starts: list[int] = []
    size = len(text)
    while 0 <= at < size and len(tokens) != most:
        end = at
        while end < size and (97 <= ord(text[end]) <= 122 or 65 <= ord(text[end]) <= 90):
            end += 1
        if end == at and text[at] == " ":
            at += 1
            continue
        if end == at and text[at] == ",":
            end += 1
        elif end == at or end < size and text[end] not in " ,.":
            found = TOKEN.search(text, at)
            if found is None:
                break
            at, end = found.span()
        tokens.append(text[at:end])
        starts.append(at)
        at = end
    return tokens, starts


def spelling(token: str) -> str:
    """The form under which a token is counted, if it is common enough."""
    first = token[0]
    if first.isalpha():
        return token.lower().replace("’", "'")
    if first.isdigit():
        return shape(token)
    if first in ".!?":
        return EDGE
    return "—" if first in "-–—" and token != "-" else MARKS.get(token, token)


def shape(token: str) -> str:
    """What stands for a rare token: its ending and its capitals tell much about its part of speech."""
    if token[0].isdigit():
        if token.isdigit():
            return "<one>" if token == "1" else "<year>" if len(token) == 4 and token[0] in "12" else "<number>"
        return "<number>" if token[-1].isdigit() else "<ordinal>" if token[-1] in "tdh" else "<measure>"
    word = token.replace("’", "'")
    if not word.replace("'", "").isalpha():
        return "<code>" if len(word) > 1 else "<symbol>"
    if not word.islower():
        return "<Name's>" if word.lower().endswith("'s") else "<Name>" if word.istitle() else "<NAME>"
    for ending in ENDINGS:
        if word.endswith(ending):
            return f"<-{ending}>"
    return "<word>"
