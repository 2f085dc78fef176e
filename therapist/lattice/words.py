"""Cuts a sentence into words, and looks each up. words.pxd gives the C types with which Cython compiles this file."""

import re
from collections.abc import Sequence

from therapist.contracts.protocols import Language, Token


class Words:
    def __init__(self, languages: Sequence[Language]) -> None:
        patterns = [f"(?P<_{at}>{language.script.word.pattern})" for at, language in enumerate(languages)]
        self.find = re.compile("|".join(patterns) or "(?!)").finditer
        # Where two languages share a script, the pattern cannot tell them apart, but their dictionaries can.
        self.rivals = {
            f"_{at}": [language] + [other for other in languages[at + 1 :] if _share_script(language, other)]
            for at, language in enumerate(languages)
        }

    def tokens(self, text: str) -> list[Token]:
        tokens, new = [], Token.__new__
        for match in self.find(text):
            word, rivals = match[0], self.rivals[match.lastgroup or ""]
            token = new(Token)  # a dataclass's __init__ is a call of Python
            token.start, token.end = match.span()
            token.text, token.language, token.known, token.role = word, rivals[0], False, ""
            for language in rivals:
                if language.known(word):
                    token.language, token.known = language, True
                    break
            tokens.append(token)
        return tokens


def _share_script(one: Language, other: Language) -> bool:
    return len(set(one.script.letters) & set(other.script.letters)) > len(one.script.letters) / 2
