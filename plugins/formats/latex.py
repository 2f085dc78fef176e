"""LaTeX. A macro's arguments are prose only if the macro is known to print them: any other may take a label or a file.

TeX has no grammar apart from running it, and a parser that builds a tree is derailed by a listing or by half an
environment in a definition. So the source is read from left to right, with only the open groups in mind.
"""

import re

from therapist.plugin import FileFormat, Marked, Spoken, as_break, as_letter, as_nothing, as_word

from . import latex_languages


def _names(text: str) -> frozenset[str]:
    return frozenset(text.split())


# Macros whose argument is prose: inside the sentence, or as a text of its own.
INLINE = _names("""emph textbf textit textsl textsc textsf textrm textup textmd textnormal underline uline mbox hbox
    fbox enquote alert hl textcolor colorbox href hyperref hyperlink makebox raisebox""")
APART = _names("""part chapter section subsection subsubsection paragraph subparagraph title subtitle caption captionof
    footnote footnotetext marginpar thanks frametitle framesubtitle abstract keywords epigraph opening closing
    multicolumn multirow parbox centerline only uncover""")
# How many arguments in braces come before the prose.
LEADING = dict.fromkeys(("textcolor", "colorbox", "href", "hyperlink", "raisebox", "captionof", "parbox"), 1)
LEADING |= {"multicolumn": 2, "multirow": 2}
# Macros that take no argument, so that a group after them is prose.
SWITCHES = _names("""bf it em sl sc sf rm bfseries itshape slshape scshape sffamily rmfamily normalfont tiny scriptsize
    footnotesize small normalsize large Large LARGE huge Huge noindent indent centering raggedright protect relax""")
BREAKS = _names(
    "item par newline hline toprule midrule bottomrule maketitle newpage clearpage medskip bigskip smallskip"
)
# Macros that begin a stretch of code, and what ends it.
UNTIL = {"makeatletter": r"\makeatother", "ExplSyntaxOn": r"\ExplSyntaxOff", "csname": r"\endcsname"}
CODE_ENVIRONMENT = re.compile(
    r"""(?i).*(?:verb|code|listing|lst|minted|math|equation|eqn|align|gather|multline|matrix|tikz|picture|plot|python
      |algorithmic|filecontents|console|shell|syntax|bibliography).*|alltt|comment|asy|array|cases|split|axis|forest
      |dot2tex|S(?:in|out)put|Highlighting|sage.*""",
    re.VERBOSE,
)
DEFINED_AS_CODE = re.compile(
    r"""\\(?:lstnewenvironment|DefineVerbatimEnvironment|newtcblisting|NewTCBListing|excludecomment)\s*+\{([^{}]++)\}
      | \\newenvironment\s*+\{([^{}]++)\}(?:[^\n]{0,200}+\n)??[^\n]{0,400}?
        (?:[Vv]erbatim|alltt|equation|align|ttfamily)""",
    re.VERBOSE,
)
ACCENT = r"""\\(?:[`'^"~=.]|[cvuHrkdb](?![A-Za-z])[ ]?)(?:\{\\?[A-Za-z]?\}|\\?[A-Za-z])
    | \\(?:ss|ae|oe|aa|AE|OE|AA|[oOlLi])(?![A-Za-z])(?:\{\}|[ ])?"""
TOKEN = re.compile(
    rf"""(?P<comment>%[^\r\n]*+)
      | (?P<accented>(?<![A-Za-z])[A-Za-z]*+(?:(?:\{{(?:{ACCENT})\}}|{ACCENT})[A-Za-z]*+)++)
      | (?P<literal>\\(?:verb\*?|lstinline(?:\[[^\]]{{0,500}}+\])?|Verb|mint(?:inline)?\{{\w++\}}|url|path)
            (?P<edge>[^\w\s{{\[])[^\r\n]*?(?P=edge)
          | \\(?:url|path|nolinkurl)\{{[^{{}}\r\n]*+\}} | \|[^|\s][^|\r\n]*+\| | \#++\d
          | \\(?:input|include)[ ]++[^\s{{}}]++
          | \\(?:[egx]?def|let|font)\s*+\\[A-Za-z@]++[^{{\r\n]*+)
      | (?P<math>\$\$|\$|\\[(\[])
      | \\(?P<boundary>begin|end)\s*+\{{(?P<environment>[^{{}}]*+)\}}
      | \\(?P<macro>[A-Za-z@]++)\*?
      | (?P<particle>\\[가-힣]++) | (?P<row>\\\\\*?(?:\[[^\[\]\r\n]*+\])?|&) | (?P<hyphen>\\[-/@])
      | (?P<space>~|\\[ ,;:!]) | \\(?P<sign>[^\r\n]) | (?P<quote>``|'') | (?P<brace>[{{}}])""",
    re.VERBOSE,
)
MATH_ENDS = {
    opening: re.compile(rf"(?P<end>{re.escape(closing)})|\\.|%[^\r\n]*+|(?P<paragraph>\n[ \t\r]*+\n)|[{{}}]", re.DOTALL)
    for opening, closing in (("$", "$"), ("$$", "$$"), (r"\(", r"\)"), (r"\[", r"\]"))
}
BRACKETS = re.compile(r"\\.|%(?![0-9A-F]{2})[^\r\n]*+|[][{}]|\n[ \t\r]*+\n", re.DOTALL)
# An argument may follow on the next line. Beamer has <2->, and TeX's own commands have `=3pt plus 1fil`.
ARGUMENT = re.compile(r"[ \t]*+(?:(?:%[^\r\n]*+)?(?:\r\n?|\n)[ \t]*+)?(?=\{)|[ \t]*+(?=\[)")
SETTING = re.compile(r"<[^<>\s]*+>|(?:[ ]?=[ ]?\w++|(?:[ ]?(?:to|plus|minus|=))?[ ]?-?\.?\d[\d.]*+[a-z]*+)++")
DEFINED_NAME = re.compile(r"\s*+\\[A-Za-z@]++")
BODY = re.compile(r"(?m)^[^%\r\n]*?\\begin\s*\{document\}")
SPACE_AFTER_MACRO = re.compile(r"\\[A-Za-z@]++( ++)")


class Reader:
    def __init__(self, source: str) -> None:
        self._source = source
        self._marks: list[str] = []
        self._done = 0
        self._groups: list[tuple[bool, bool]] = []  # of each open one: was it in prose, and is it a text of its own
        self._in_prose = not (BODY.search(source) or r"\documentclass" in source and r"\begin" not in source)
        self._code = {name for names in DEFINED_AS_CODE.findall(source) for name in names if name}
        self._languages = latex_languages.Languages(source)
        self.spoken: list[Spoken] = [(0, len(source), self._languages.main)]
        # Each choice of language that still holds: its place in `spoken`, and the depth of groups and environments.
        self._choices: list[tuple[int, int, int]] = []
        self._environments = 0

    def marks(self) -> str:
        while token := TOKEN.search(self._source, self._done):
            self._text(token.start())
            self._read(token)
        self._text(len(self._source))
        return "".join(self._marks)

    def _text(self, end: int) -> None:
        text = self._source[self._done : end]
        self._put(text if self._in_prose else as_break(text))

    def _put(self, marks: str) -> None:
        self._marks.append(marks)
        self._done += len(marks)

    def _word(self, end: int) -> None:
        self._put(as_word(self._source[self._done : end]))

    def _read(self, token: re.Match[str]) -> None:
        whole = token[0]
        match token.lastgroup:
            case "comment" | "row":
                self._put(as_break(whole))
            case "literal" if re.match(r"\\[egx]?def", whole):
                self._word(self._arguments(token.end()))
            case "math":
                self._word(self._end_of_math(token))
            case "environment":
                self._environment(token["environment"], token["boundary"] == "begin", token.end())
            case "macro":
                self._macro(token["macro"], token.end())
            case "hyphen":
                self._put(as_nothing(whole))
            case "space" | "sign" | "quote":
                self._put(as_letter({"space": " ", "quote": '"'}.get(token.lastgroup, whole[-1]), whole))
            case "brace" if whole == "{":
                self._groups.append((self._in_prose, False))
                self._put(as_nothing(whole, opens=True))
            case "brace":
                self._in_prose, apart = self._groups.pop() if self._groups else (self._in_prose, False)
                self._put(as_break(whole) if apart else as_nothing(whole))
                self._end_choices()
            case _:
                self._word(token.end())

    def _macro(self, name: str, end: int) -> None:
        source = self._source
        argument = (
            latex_languages.ARGUMENT.match(source, end) if name in (*latex_languages.MACROS, "selectlanguage") else None
        )
        tag = self._languages.named(name[4:]) if name.startswith("text") else ""
        if argument and name == "selectlanguage":
            self._choose(self._languages.tag(argument["name"]))
            self._put(as_break(source[self._done : argument.end()]))
        elif name in INLINE or name in APART or argument or tag:
            start = self._arguments(argument.end() if argument else end, LEADING.get(name, 0))
            if (gap := ARGUMENT.match(source, start)) and source.startswith("{", gap.end()):
                self._groups.append((self._in_prose, name in APART))
                self._in_prose = self._in_prose or name in APART
                self._choose(self._languages.tag(argument["name"]) if argument else tag)
                markup = source[self._done : gap.end() + 1]
                self._put(as_break(markup) if name in APART else as_nothing(markup, opens=True))
            else:
                self._word(start)
        elif name in SWITCHES or name in BREAKS:
            markup = source[self._done : end + source.startswith(" ", end)]
            self._put(as_break(markup) if name in BREAKS else as_nothing(markup, opens=True))
        elif name in ("tt", "ttfamily") and self._groups:
            self._in_prose = False
            self._word(end)
        elif name in UNTIL:
            self._word(self._after(UNTIL[name], end))
        else:
            defined = re.search("new|provide|Declare", name) and DEFINED_NAME.match(source, end)
            self._word(self._arguments(defined.end() if defined else end))

    def _environment(self, name: str, begins: bool, end: int) -> None:
        if name == "document":
            self._in_prose, self._groups = begins, []
        elif begins and (name in self._code or CODE_ENVIRONMENT.fullmatch(name.rstrip("*"))):
            self._word(self._after(rf"\end{{{name}}}", end))
            return
        elif begins:
            end = self._begin(name, end)
        else:
            self._environments -= 1
            self._end_choices()
        self._put(as_break(self._source[self._done : end]))

    def _begin(self, name: str, end: int) -> int:
        """Opens an environment of prose, and gives the end of its arguments."""
        self._environments += 1
        if name in latex_languages.ENVIRONMENTS and (argument := latex_languages.ARGUMENT.match(self._source, end)):
            self._choose(self._languages.tag(argument["name"]))
            return argument.end()
        self._choose(self._languages.named(name))
        if name in ("abstract", "center", "quote", "quotation"):
            return end
        return self._arguments(end, 0 if name in ("frame", "block", "alertblock", "exampleblock") else -1)

    def _choose(self, tag: str) -> None:
        """A language holds to the end of the group or environment in which it is chosen."""
        if tag:
            self._choices.append((len(self.spoken), len(self._groups), self._environments))
            self.spoken.append((self._done, len(self._source), tag))

    def _end_choices(self) -> None:
        while self._choices and (self._choices[-1][1] > len(self._groups) or self._choices[-1][2] > self._environments):
            index = self._choices.pop()[0]
            start, _, tag = self.spoken[index]
            self.spoken[index] = start, self._done, tag

    def _after(self, closing: str, start: int) -> int:
        end = self._source.find(closing, start)
        return len(self._source) if end < 0 else end + len(closing)

    def _end_of_math(self, opening: re.Match[str]) -> int:
        """A formula may hold others in `\\text{}`, and cannot run on past its paragraph."""
        depth = 0
        for token in MATH_ENDS[opening[0]].finditer(self._source, opening.end()):
            depth += (token[0] == "{") - (token[0] == "}")
            if token["paragraph"] or token["end"] and depth <= 0:
                return token.end()
        return len(self._source)

    def _arguments(self, end: int, most: int = -1) -> int:
        """The end of the arguments that begin here, with at most so many in braces."""
        if setting := SETTING.match(self._source, end):
            end = setting.end()
        while (gap := ARGUMENT.match(self._source, end)) and (most or self._source[gap.end()] == "["):
            most -= self._source[gap.end()] == "{"
            end = self._end_of_argument(gap.end())
        return end

    def _end_of_argument(self, start: int) -> int:
        optional, depth = self._source[start] == "[", 0
        for token in BRACKETS.finditer(self._source, start):
            depth += (token[0] == "{") - (token[0] == "}")
            if optional and depth < 0:
                return token.start()
            if not depth and (token[0][0] in "]\n" if optional else token[0] == "}"):
                return token.end()
        return len(self._source)


def _mark(source: str, name: str) -> Marked:
    # Without the space after it, a macro's name would run into the next word.
    spaces, reader = [space.span(1) for space in SPACE_AFTER_MACRO.finditer(source)], Reader(source)
    return Marked(reader.marks(), spaces, languages=reader.spoken)


def _escape(text: str, before: str) -> str:
    return re.sub("[#$%&_{}]", r"\\\g<0>", text)


FORMAT = FileFormat("latex", ("*.tex", "*.ltx", "*.latex"), _mark, _escape)
