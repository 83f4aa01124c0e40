"""Making the report's files: the page, Word, the workbook and the figures."""

from collections.abc import Callable, Iterable
from concurrent.futures import Executor

import pandas as pd

from giemsa.adam.datasets import Datasets
from giemsa.analyses.results import Results
from giemsa.files.write.workbook import workbook
from giemsa.report.document import describe
from giemsa.report.figures import formats
from giemsa.report.page import page
from giemsa.report.workbook import sheets_of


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
    """The content of each file, by its path. The executor prints the main figures and writes the
    workbook, while this process makes the page."""
    progress("Drawing the figures")
    document = describe(datasets, results, findings, simulated=simulated, safe_to_send=safe_to_send)
    # An executor's map begins at once, and Python's own when it is read.
    start = map if executor is None else executor.map
    writing = start(workbook, [sheets_of(document)])
    main = dict(part for figure in document.figures for part in figure.named_parts())
    printing = start(formats.printed, main.values())
    others = (f for article in document.articles for own in article.pieces for f in own.figures)
    files, drawings = {}, {}
    for figure in (*document.figures, *others):
        files[f"figures/{figure.stem}.csv"] = figure.numbers()
        for name, part in figure.named_parts():
            drawings[name] = formats.svg(part)
            files[f"figures/{name}.svg"] = drawings[name].encode()
    if "html" in reports:
        files["report.html"] = page(document, drawings)
    for name, printed in zip(main, printing, strict=True):
        files |= {f"figures/{name}.{suffix}": content for suffix, content in printed.items()}
    if "docx" in reports:
        from giemsa.report.word import word_report

        progress("Writing the Word report")
        files["report.docx"] = word_report(document, {n: files[f"figures/{n}.png"] for n in main})
    progress("Writing the tables")
    ((tables, _),) = writing
    return {"tables.xlsx": tables, **files}
