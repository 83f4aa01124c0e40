"""The report as one page of HTML."""

from collections.abc import Sequence
from functools import lru_cache
from itertools import groupby

from markupsafe import Markup, escape

from giemsa.report import numbers, templating, text
from giemsa.report.document import ABBREVIATIONS, Document
from giemsa.report.tables import Entry

MOST_LISTED = 500
# With more analyses than this, the contents open one chapter at a time.
MOST_UNFOLDED = 25
# A cell with more letters than this holds words, not a number.
LONGEST_NUMBER = 45


def page(document: Document, drawings: dict[str, str]) -> bytes:
    """`drawings` has the SVG of each part of each figure, by name."""
    environment = templating.environment()
    environment.filters.update(shown=numbers.shown, unbroken=text.unbroken, cells=_cells)
    environment.globals.update(most_listed=MOST_LISTED, drawings=drawings)
    content = document.articles
    html = environment.get_template("report.html").render(
        document=document,
        abbreviations=ABBREVIATIONS,
        long=len(content) > MOST_UNFOLDED,
        topics=[(name, list(own)) for name, own in groupby(content, lambda a: a.outcome.topic)],
    )
    return text.legal(html).encode()


def _cells(entries: Sequence[Entry], footnotes: Sequence[str]) -> Markup:
    """A line's cells. There are too many of them for the template."""
    html = [
        _cell(words, "".join(_mark(n, footnotes[n - 1]) for n in numbered) if numbered else "")
        for words, numbered in entries
    ]
    return Markup("".join(html))


@lru_cache(4096)
def _cell(words: str, marks: str) -> str:
    first, _, second = words.partition("\n")
    kind = ' class="words"' * (len(first) > LONGEST_NUMBER)
    under = f"<small>{escape(text.unbroken(second))}</small>" if second else ""
    return f"<td{kind}>{escape(text.unbroken(first))}{marks}{under}</td>"


def _mark(number: int, note: str) -> str:
    return f'<sup title="{escape(note)}">[{number}]</sup>'
