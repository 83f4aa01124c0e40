"""Making the report's files: the page, Word, the workbook and the figures."""

from collections.abc import Callable, Iterable
from concurrent.futures import Executor
from itertools import groupby

import pandas as pd

from giemsa.adam.datasets import Datasets
from giemsa.analyses.results import Results
from giemsa.report import numbers, templating, text
from giemsa.report.document import ABBREVIATIONS, Document, describe
from giemsa.report.figures import formats
from giemsa.report.workbook import tables_workbook

MOST_LISTED = 500
# With more analyses than this, the contents open one chapter at a time.
MOST_UNFOLDED = 25


def render(
    datasets: Datasets,
    results: Results,
    findings: pd.DataFrame,
    *,
    reports: Iterable[str] = ("html",),
    simulated: bool = False,
    safe_to_send: bool = False,
    executor: Executor | None = None,
    progress: Callable[[str], None] = lambda step: None,
) -> dict[str, bytes]:
    """The content of each file, by its path. The executor prints the main figures."""
    progress("Drawing the figures")
    document = describe(datasets, results, findings, simulated=simulated, safe_to_send=safe_to_send)
    main = dict(part for figure in document.figures for part in figure.named_parts())
    printing = (map if executor is None else executor.map)(formats.printed, main.values())
    progress("Writing the tables")
    files = {"tables.xlsx": tables_workbook(document)}
    others = (f for article in document.articles for own in article.pieces for f in own.figures)
    drawings = {}
    for figure in (*document.figures, *others):
        files[f"figures/{figure.stem}.csv"] = figure.numbers()
        for name, part in figure.named_parts():
            drawings[name] = formats.svg(part)
            files[f"figures/{name}.svg"] = drawings[name].encode()
    if "html" in reports:
        files["report.html"] = _page(document, drawings)
    for name, printed in zip(main, printing, strict=True):
        files |= {f"figures/{name}.{suffix}": content for suffix, content in printed.items()}
    if "docx" in reports:
        from giemsa.report.word import word_report

        progress("Writing the Word report")
        files["report.docx"] = word_report(document, {n: files[f"figures/{n}.png"] for n in main})
    return files


def _page(document: Document, drawings: dict[str, str]) -> bytes:
    environment = templating.environment()
    environment.filters.update(shown=numbers.shown, unbroken=text.unbroken)
    environment.globals.update(most_listed=MOST_LISTED, drawings=drawings)
    content = document.articles
    page = environment.get_template("report.html").render(
        document=document,
        abbreviations=ABBREVIATIONS,
        long=len(content) > MOST_UNFOLDED,
        topics=[(name, list(own)) for name, own in groupby(content, lambda a: a.outcome.topic)],
    )
    return text.legal(page).encode()
