"""In each source, each `yes` is to be checked, and each `no` is not."""

import json
import random
import re

import pytest

from therapist import Therapist
from therapist.api.documents import ProseChecker
from therapist.documents.tags import innermost


def notebook(*cells):
    return json.dumps({"cells": [{"cell_type": kind, "source": text.splitlines(True)} for kind, text in cells]})


HTML = [
    '<html lang="en"><p>yes <i lang=fr>no <b LANG="en-GB">yes</b> no</i> yes',
    "<html lang='es'><title>no</title><p>no<p lang=en>yes<p>no</p><p lang=''>yes</p></html>no",
    '<p xml:lang="de" lang="en">no</p><p data-lang="de" title="lang=de">yes <a hreflang=de>yes</a>',
    '<div spellcheck="false">no<p lang="en">no</p><p spellcheck="true">yes</p><p spellcheck>yes</p>no</div>yes',
    '<div lang="es" spellcheck="FALSE"><p spellcheck="true">no</p></div>yes',
    '<p translate="no">no <b translate="yes">yes</b> <b spellcheck="true">no</b></p>yes',
    '<div lang="es"><div>no</div>no</div>yes <img lang="es"> yes <br lang=es>yes <span lang="es"/>yes',
    "<ul><li lang=es>no<ul><li>no<li>no</ul>no<li>yes</ul><dl><dt lang=es>no<dd>yes</dl>",
    "<table><tr lang=es><td>no<td lang=en>yes<td>no<tr><td>yes<td lang=es><p>no</table>yes",
    "<b><p lang=es>no</b>no</i>no</p>yes",
    "<!-- <p lang=es> -->yes<script>'<p lang=es>'</script>yes<pre lang=ts>x</pre>yes",
    '<meta http-equiv="Content-Language" content="es"><p>no<p lang=en>yes',
    '<html lang="{{ page.lang }}">yes',
    "---\nlang: es\n---\n<p>no</p>",
]
MARKDOWN = [
    'yes <span lang="es">no *no*</span> yes\n\n<div lang="fr">\n\nno\n\n- no\n\n</div>\n\nyes',
    '`<p lang="es">` yes \\<p lang=es> yes\n\n```\n<div lang="es">\n```\n\n    <div lang="es">\n\nyes',
    '---\ntitle: no\nlang: es\n---\n\nno <span lang="en">yes</span> <b spellcheck="false">no</b> no',
    *(f"---\n{line}\n---\nno" for line in ("language: Spanish", "locale: pt_BR.UTF-8", "lang: 'fr' # x", "Lang: no")),
    *(f"---\n{line}\n---\nyes" for line in ("language: python", "lang: js", "lang: css", "a:\n  lang: es", "lang: en")),
    '+++\ntitle = "no"\nlanguage = "de"\n+++\nno',
    '+++\n[params]\nlang = "de"\n+++\nyes',
    '{\n"locale": "it"\n}\nno',
    "yes [no [x] no]{lang=es} yes *no*{: lang='fr'} yes `[a]{lang=es}` yes [yes]{.note}",
    "::: {lang=es}\nno\n\n::: {.note}\nno\n:::\n\nno [yes]{lang=en}\n:::\n\nyes",
    'yes\n\nno\nno\n{: lang="es"}\n\nyes',
]
MDX = [
    'yes <span lang="es">no</span> yes\n\n<div spellCheck={false}>\n  no\n</div>\n\n<p lang={"fr"}>no</p>\n\nyes',
    '<Tabs lang="ts">\n\nyes\n\n</Tabs>',
    "---\nlang: es\n---\nimport A from 'a'\n\nno",
]
BODY = r"\begin{document} %s \end{document}"
LATEX = [
    r"\usepackage[english,spanish,es-tabla]{babel}" + BODY % r"no \foreignlanguage{english}{yes \emph{yes}} no",
    r"\usepackage[main=english, french]{babel}" + BODY % r"yes \foreignlanguage{french}{no {no} no} yes",
    r"\documentclass[a4paper,ngerman]{article}\usepackage{babel}" + BODY % "no",
    r"\documentclass[ngerman]{article}\usepackage[ngerman,british]{babel}" + BODY % "yes",
    "%\\usepackage[french]{babel}\n\\usepackage[french]{varioref}" + BODY % "yes",
    r"\babelprovide[import,main]{polish}" + BODY % "no",
    r"\setmainlanguage[variant=x]{italian}\setotherlanguage{english}" + BODY % r"no \textenglish[a=b]{yes} no",
    r"yes \selectlanguage{french} no \section{no} \selectlanguage{english} yes",
    r"{\selectlanguage{french} no} yes \begin{quote}\selectlanguage{klingon} no\end{quote} yes",
    r"\begin{otherlanguage*}{german} no \begin{center} no \end{center} no \end{otherlanguage*} yes",
    r"\textspanish{no} yes \textlang{es}{no} yes \begin{french}[a=b] no \end{french} yes \textbf{yes}",
    r"\babeltags{de = german} \textde{no} yes \begin{de} no \end{de} yes",
    r"\newcommand{\fr}{\selectlanguage{french}} yes \verb|\selectlanguage{french}| yes",
    "% !TeX spellcheck = es_ES\nno",
]
RST = [
    "yes\n\n.. rst-class:: language-es\n\nno\nno\n\nyes\n\n.. class:: wide language-fr\n\n   no\n\n   no\n\nyes\n",
    ".. container:: language-es\n\n   no\n\n.. note::\n   :class: language-de\n\n   no\n\nyes\n",
    ".. class:: language-es\n\n- no\n\n- no\n  no\n\nyes\n",
    "yes\n===\n\n.. class:: language-es\n\nno\n--\n\nno\n\nno\n~~\n\nno\n\nyes\n---\n\nyes\n",
    ":lang: es\n\nno\n",
    "yes::\n\n   .. class:: language-es\n\nyes\n\n.. literalinclude:: a\n   :language: ts\n\nyes\n",
]
SAMI = """<SAMI><STYLE><!-- .ENCC {Name:English; lang:en-US;} .FRCC {lang: fr-FR;} --></STYLE><BODY>
<SYNC Start=1><P Class=FRCC>no<br>no<P class="encc">yes\n<SYNC Start=2><P Class=FRCC>no\n<SYNC Start=3>yes"""
CUE = "\n\n00:01.000 --> 00:02.000\n"
OTHERS = [
    ("a.smi", SAMI),
    ("a.vtt", f"WEBVTT{CUE}yes <lang es>no <lang en>yes</lang> no</lang> yes <lang.loud fr>no{CUE}yes"),
    ("a.vtt", f"WEBVTT\nKind: captions\nLanguage: es{CUE}no"),
    ("a.po", 'msgid ""\nmsgstr "Language: pt_BR\\n"\n\nmsgid "a"\nmsgstr "no"\n'),
    ("a.ipynb", notebook(("markdown", 'yes\n<p lang="es">\nno\n</p> yes <i lang=fr>no'), ("markdown", "yes"))),
    ("a.ipynb", notebook(("raw", "---\nlang: es\n---"), ("markdown", "no <i lang=en>yes</i>"))),
]
SOURCES = {"a.html": HTML, "a.md": MARKDOWN, "a.mdx": MDX, "a.tex": LATEX, "a.rst": RST}


@pytest.fixture(scope="module")
def checker():
    return ProseChecker(Therapist("en", light=True))


@pytest.mark.parametrize("line_end", ["\n", "\r\n"])
@pytest.mark.parametrize(("name", "source"), [*((name, each) for name in SOURCES for each in SOURCES[name]), *OTHERS])
def test_only_what_is_in_a_language_in_use_is_read(checker, read, name, source, line_end):
    document = read(source.replace("\n", line_end).encode(), name)
    (passage,) = document.passages
    assert "no" in passage.text or "yes" in passage.text
    expected = re.findall(r'(?<!=")yes', source)
    assert re.findall(r"yes|\bno\b", checker.masked(document.prose(passage))) == expected


def test_the_inner_of_nested_stretches_holds():
    chance = random.Random(1)
    for _ in range(300):
        spans = [(*sorted(chance.choices(range(12), k=2)), tag) for tag in "abcde"]
        expected = {}
        for start, end, tag in sorted(spans, key=lambda span: (span[0], -span[1])):
            expected |= dict.fromkeys(range(start, end), tag)
        assert [(at, tag) for start, end, tag in innermost(spans) for at in range(start, end)] == sorted(
            expected.items()
        )
