"""The commands by which babel and polyglossia choose a language."""

import re
from functools import cache
from importlib.resources import files
from pathlib import Path

from therapist.plugin import Script, Tables, language_tag

UNLISTED = "mis"  # the standard's tag for a language that has none
COMMENT = re.compile(r"(?<!\\)%[^\r\n]*+")
OPTIONS = r"\s*+(?:\[(?P<options>[^\[\]]*+)\]\s*+)?"
ARGUMENT = re.compile(rf"{OPTIONS}\{{(?P<name>[^{{}}]*+)\}}")
DECLARATION = re.compile(
    r"\\(?P<macro>documentclass|usepackage|RequirePackage|PassOptionsToPackage|babelprovide|babeltags"
    rf"|set(?:main|default)language){ARGUMENT.pattern}(?P<babel>\s*+\{{babel\}})?"
)
# The first is LaTeX's own. Editors read the others, which is how a chapter in a file of its own can say it.
STATED = re.compile(
    r"""(?:^[ \t]*+\\DocumentMetadata\s*+\{[^{}]{0,500}?\blang
      | ^%[ ]?![ ]?(?i:tex)[ ]spellcheck | ^%[ ]?LTeX:[ ]language)[ ]?=[ ]?([\w-]++)""",
    re.VERBOSE | re.MULTILINE,
)
# What takes a language as its first argument, and what follows in it.
MACROS = ("foreignlanguage", "textlang", "foreignquote", "hyphenquote")
ENVIRONMENTS = ("otherlanguage", "otherlanguage*", "lang", "foreigndisplayquote")


class Languages:
    """Those of one source. `main` is empty if it names none."""

    def __init__(self, source: str) -> None:
        self._tags = dict(_tags())
        of_class, last, chosen = "", "", ""
        for found in DECLARATION.finditer(COMMENT.sub("", source)):
            macro, options, name = found["macro"], _items(found["options"] or ""), found["name"]
            if macro == "documentclass":
                of_class = self._last(options)
            elif macro == "babeltags":
                self._tags |= {item.partition("=")[0]: self.tag(item.partition("=")[2]) for item in _items(name)}
            elif macro.startswith("set") or macro == "babelprovide" and "main" in options:
                chosen = self.tag(name)
            elif "babel" in _items(name) or found["babel"]:
                options = _items(name) if found["babel"] else options
                chosen = next((self.tag(item[5:]) for item in options if item.startswith("main=")), chosen)
                last = self._last(options) or last
        stated = STATED.search(source)
        self.main: str = chosen or last or of_class or language_tag(stated[1] if stated else "")

    def tag(self, name: str) -> str:
        """For the argument of a command that takes a language. One that a macro stands for is not known."""
        name = name.strip()
        return self.named(name) or language_tag(name) or ("" if re.search(r"[\\#]|^$", name) else UNLISTED)

    def named(self, name: str) -> str:
        """For a word that may be a language's name, with modifiers or a variant: spanish.notilde, german-austria."""
        return self._tags.get(name) or self._tags.get(re.split("[.-]", name)[0], "")

    def _last(self, options: list[str]) -> str:
        return next(filter(None, map(self.named, reversed(options))), "")


def _items(options: str) -> list[str]:
    return "".join(options.split()).split(",")


@cache
def _tags() -> dict[str, str]:
    tables = Tables([Path(str(files("therapist_tables") / "general"))], Script("a"))
    return {name: row["tag"] for row in tables.rows("tex_languages", ("tag", "names")) for name in row["names"].split()}
