"""Each format of text. In a sample, `teh` is prose that must be corrected, and `wrd` is code that must stay."""

import json
import random
import shutil
import subprocess

import pytest

from therapist import FileError
from therapist.api.documents import MASK, read_document
from therapist.plugin import FileFormat

SAMPLES = {
    "a.md": r"""---
layout: wrd
title: "On teh \"road\""
description: >
  All about
  teh rest
seo:
  title: wrd
tags: [wrd]
---

# Start teh tour {#wrd}

## Then { .wrd data-x=wrd }

{{< note kind="wrd" data="{wrd}" >}}Mind teh step{{< /note >}} {% include wrd %} {{ page.wrd }}

{{< highlight go >}}
wrd

wrd
{{< /highlight >}}

{% highlight ruby %}
wrd
{% endhighlight %}

!!! wrd "Mind teh gap"
    Read teh sign.

    ??? tip

        Open teh box.

            wrd

=== "On teh left"

    ```
    wrd
    ```

::: pkg.wrd
    options: wrd

:::wrd
In teh box {ref}`wrd` ++ctrl+wrd++ \(wrd\)
:::

--8<-- "wrd"

$$
wrd

wrd
$$
""",
    "toml.md": '+++\nslug = "wrd"\ntitle = \'teh road\'\ndescription = """\nteh end"""\n[menu]\ntitle = "wrd"\n+++\n',
    "json.md": '{\n  "slug": "wrd",\n  "menu": {"title": "wrd"},\n  "title": "On teh road"\n}\n\nIn teh body',
    "a.mdx": """---
title: On teh road
---
import {
  wrd,

  Tabs } from 'wrd'
export const wrd = () => {

  return <b>wrd</b>
}

# Start teh tour {/* wrd */}

<Tabs wrd={{a: "}", b: () => wrd > 1}} mode='wrd'

  wrd>
    Indented, teh text isn't code: {props.wrd} `{wrd` and teh rest.
</Tabs>

```js
<wrd {
```

See <Code>wrd</Code> and <Icon wrd /> in teh list.
""",
    "a.rst": """Start teh tour
==============

:tags: wrd, wrd
:param wrd: all teh rest
:type wrd: a wrd

Call :func:`wrd`, ``a
wrd``, `wrd`, wrd_, `a wrd`_, |wrd| or [wrd]_ in **teh** :ref:`first teh <wrd>` and `teh site <wrd>`__::

    wrd

    wrd

- Of teh list::

    wrd

  Still teh item.

.. _wrd:
.. |wrd| replace:: wrd
.. a wrd
   wrd

.. [wrd] In teh note.

.. note:: Mind teh step,
   and teh next.
   :class: wrd

   .. code-block:: wrd
      :name: wrd

      wrd

   After teh code.

.. function:: wrd(a,
                  wrd)

   Gives *teh* sum of *wrd*.

.. unheard-of:: wrd

   wrd

.. toctree::

   wrd

.. glossary::

   wrd
      Means teh same.

>>> wrd
wrd

Quoted::

> wrd

term
   With teh meaning, and --wrd.
""",
    "a.tex": r"""\documentclass[wrd]{wrd}
\title{On teh road}
\def\a#1{wrd} wrd
\newenvironment{mine}{\begin{verbatim}}{}
\begin{document}
\section*[wrd]{Start teh tour}\label {wrd}
\newcommand\b[1]{wrd}
In \emph{teh} text\footnote{See teh note.} \cite[wrd]{wrd} \unknown{wrd}
  {wrd} 5\% of teh rest % wrd
$wrd \text{ $wrd$ } wrd$ \(wrd\) \[wrd\] $$wrd$$ teh \verb|wrd%| teh \url{wrd%} teh
\href{wrd}{teh site} \textcolor{wrd}{teh red} {\tt wrd} {\bf teh} wrd\'e \texttt{wrd}
\begin{align*} wrd \end{align*}
\begin{lstlisting}
wrd $ { %
\end{lstlisting}
\begin{mine} wrd \end{mine}
\begin{tabular}[wrd]{wrd} teh & teh \\[wrd] \end{tabular}
\begin{itemize}\item teh first \end{itemize}
\input wrd
\end{document}
wrd
""",
    "a.po": r"""# wrd
msgid ""
msgstr "Language: en_GB\n"
"Last-Translator: wrd\n"

msgctxt "wrd"
msgid "wrd"
msgid_plural "wrd"
msgstr[0] "%(wrd)s {wrd} ${wrd} $wrd %wrd% in \"teh\"\nteh <a href=\"wrd\">box</a> "
"--wrd _wrd &wrd {n, plural, one {wrd}} %dwrd teh"
msgstr[1] "teh"

msgid "Run wrd"
msgstr "wrd 실행"

#~ msgid "a"
#~ msgstr "wrd"
""",
    "a.srt": '1\n00:00:01,000 --> 00:00:02,000 wrd\n{\\wrd}teh <font face="wrd">end</font>\\Nteh\n\n'
    "2\n00:00:03,000 --> 00:00:04,000\nteh\n",
    "a.vtt": "WEBVTT wrd\n\nNOTE wrd\nwrd\n\nSTYLE\n::cue(.wrd) {}\n\nwrd\n00:01.000 --> 00:02.000 region:wrd\n"
    "<v.wrd wrd>In <c.wrd>teh</c> <00:01.500>teh\n\nwrd\n00:03.000 --> 00:04.000\nteh",
    "a.smi": "<SAMI><HEAD><SAMIParam>wrd</SAMIParam><STYLE><!-- wrd --></STYLE></HEAD><BODY>\n"
    "<SYNC Start=1><P Class=wrd>teh<br>teh&nbspteh\n</BODY></SAMI>",
    "a.ipynb": json.dumps(
        {
            "cells": [
                {"source": ["In\tteh\n", "```\n", "wrd\n", "```\n", '"teh" 😀 $wrd$'], "cell_type": "markdown"},
                {"cell_type": "code", "source": "wrd", "outputs": [{"cell_type": "markdown", "source": "wrd"}]},
                {"cell_type": "raw", "source": ["wrd"]},
                {"cell_type": "markdown", "metadata": {"source": "wrd"}, "source": "a\nteh"},
                {"cell_type": "markdown", "source": []},
            ]
        },
        indent=1,
    ),
    "a.py": '''#!/usr/bin/env wrd and so on
"""A wrd in a string."""
# We read teh file, then `wrd` and "wrd" and a.wrd.
# wrd = read(a)
# import wrd
# for a in wrd or b:
#     An indented wrd example.
a = "# Not a wrd comment."  # Keep teh value.
b = 1  # pylint: disable wrd and so on
''',
    "a.c": "#include <wrd.h>\n/* Read teh file.\n * @param wrd The size.\n */\nint a; // Count teh rows.\n// wrd(a);\n",
    "named.js": "// The wrd is read here, in teh loop.\nlet wrd = 1\n// eslint-disable-line wrd and so on\n",
    "CMakeLists.txt": "# Build teh library.\nproject (wrd)\n",
    "deploy": "#!/bin/sh\nwrd now\n",
    "a.unheard-of": "model wrd {\n  wrd Int\n}\n",
}


@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize("name", SAMPLES)
def test_only_prose_is_corrected(fixed, name, line_end):
    source = SAMPLES[name].replace("\n", line_end)
    assert fixed(source.encode(), name).decode() == source.replace("teh", "the")


@pytest.mark.parametrize("name", SAMPLES)
def test_a_damaged_sample_loses_nothing(fixed, name):
    rng, source = random.Random(name), SAMPLES[name].replace("the", "tha").replace("wrd", "teh")
    for _ in range(40):
        text = source
        for _ in range(3):
            start, other = rng.randrange(len(text) + 1), rng.randrange(len(source))
            text = text[:start] + source[other : other + rng.randrange(9)] + text[start + rng.randrange(9) :]
        try:
            assert fixed(text.encode(), name).decode().replace("the", "teh") == text.replace("the", "teh")
        except FileError as error:
            assert name == "a.ipynb" and "cannot be read as notebook" in str(error)


@pytest.mark.parametrize(
    ("name", "source", "expected"),
    [
        ("a.md", "---\ntitle: 'I dont'\n---\n'I dont'", "---\ntitle: 'I don''t'\n---\n'I don't'"),
        ("a.md", "+++\ntitle = 'I dont'\n+++", "+++\ntitle = 'I don’t'\n+++"),
        ("a.md", "# On teh road\n\n[teh](#on-teh-road)", "# On teh road\n\n[the](#on-teh-road)"),
        ("a.md", "_때_ 부터", "_때_ 부터"),
        ("a.rst", "**때** 부터, 때 부터", "**때** 부터, 때부터"),
        ("a.rst", "A wrd\n=====\n\nSee `a wrd`_.", "A wrd\n=====\n\nSee `a wrd`_."),
        (
            "a.rst",
            "=====\nA wrd\n=====\n\n할수\n----\n\nA wrd\n-------",
            "======\nA word\n======\n\n할 수\n-----\n\nA word\n-------",
        ),
        ("a.tex", r"\textbf{할}수 re\-cieve", r"\textbf{할} 수 re\-ceive"),
        ("a.po", 'msgid "a"\nmsgstr "<직우너> 직우너"', 'msgid "a"\nmsgstr "<직우너> 직원"'),
        ("a.po", 'msgid "a"\nmsgstr "직우"\n"너 할"\n"수"', 'msgid "a"\nmsgstr "직원"\n" 할"\n" 수"'),
        (
            "a.ipynb",
            r'{"cells":[{"cell_type":"markdown","source":"\uc9c1\uc6b0\ub108"}]}',
            r'{"cells":[{"cell_type":"markdown","source":"\uc9c1\uc6d0"}]}',
        ),
    ],
)
def test_a_correction_does_not_break_what_is_around_it(fixed, name, source, expected):
    assert fixed(source.encode(), name).decode() == expected


TABLES = """
+--------+------+
| wrd    | 할수 |
+========+======+
| untill |wrd a |
+--------+------+
|a wrd is| teh  |
+--------+------+

====== === ===
untill wrd wrd
직우너 teh a
====== === ===
"""
SETTLED = """
+--------+------+
| word   | 할 수|
+========+======+
| until  |word a|
+--------+------+
|a wrd is| the  |
+--------+------+

====== === ===
until  wrd word
직원   the a
====== === ===
"""


def test_tables_stay_straight(fixed):
    core = pytest.importorskip("docutils.core")
    assert fixed(TABLES.encode(), "a.rst").decode() == SETTLED
    assert core.publish_doctree(SETTLED, settings_overrides={"halt_level": 2}).pformat().count("<entry") == 12


@pytest.mark.skipif(not shutil.which("msgfmt"), reason="gettext is not installed")
def test_a_corrected_catalogue_compiles(fixed):
    header = 'msgid ""\nmsgstr "Content-Type: text/plain; charset=ISO-8859-1\\n"\n'
    source = f'{header}#, python-format\nmsgid "%(wrd)s"\nmsgstr "I dont recieve %(wrd)s, café"\n'
    new = fixed(source.encode("latin-1"), "a.po")
    compiled = subprocess.run(["msgfmt", "--check-format", "-o-", "-"], input=new, capture_output=True, check=True)
    assert b"I don't receive %(wrd)s" in compiled.stdout


def test_a_sentence_is_read_across_its_markup(lines):
    assert lines(rb"\emph{An} e\-mail~to $x$", "a.tex") == [f"An email to {MASK}"]
    assert lines("``git``\\ 에서 **중요**\\ 한".encode(), "a.rst") == [f"{MASK}에서 중요한"]


def test_a_notebook_names_the_cell_and_a_faulty_one_the_line(read):
    source = SAMPLES["a.ipynb"]
    assert read(source.encode(), "a.ipynb").where(source.rindex("teh")) == "cell 4"
    with pytest.raises(FileError, match="a.ipynb: cannot be read as notebook: .*line 2"):
        read(b'{"cells":\n<<<<<<< HEAD', "a.ipynb")


def test_running_out_of_memory_names_the_file():
    greedy = FileFormat("greedy", ("*.big",), lambda source, name: bytes(1 << 62))
    with pytest.raises(FileError, match="a.big: .*memory ran out"):
        read_document(b"text", "a.big", formats=[greedy])
