"""Making `report.html` and `tables.xlsx`."""

import math
import re
from collections.abc import Callable, Sequence
from concurrent.futures import Executor
from importlib.metadata import version
from itertools import count, groupby
from numbers import Integral
from typing import Any

import pandas as pd

from giemsa.adam.datasets import Datasets
from giemsa.analyses.display import Boxes, Curves
from giemsa.analyses.results import Results
from giemsa.report import numbers, preface, templating
from giemsa.report.document import Article, Drawn, Picture, Plain, articles
from giemsa.report.flags import flagged
from giemsa.report.places import Places
from giemsa.report.workbook import tables_workbook

MOST_LISTED = 500
# With more analyses than this, the contents open one chapter at a time.
MOST_UNFOLDED = 25
SIMULATED = "Simulated data"


def render(
    datasets: Datasets,
    results: Results,
    findings: pd.DataFrame,
    *,
    simulated: bool = False,
    executor: Executor | None = None,
    progress: Callable[[str], None] = lambda step: None,
) -> dict[str, bytes]:
    """The content of each file, by name. The executor draws the figures."""
    plan, content = datasets.plan, articles(results)
    jobs = [
        (piece, each) for article in content for piece in article.pieces for each in piece.wanted
    ]
    jobs = [(piece, display) for piece, display in jobs if not piece.is_empty]
    spread = map if executor is None else executor.map
    drawn = spread(_draw, [display for _, display in jobs], [piece.places for piece, _ in jobs])
    progress("Writing the tables")
    before = _preface(datasets, results, findings)
    book = tables_workbook(plan.title, SIMULATED if simulated else "", before, content)
    numbering = count(1)
    for number, ((piece, display), svgs) in enumerate(zip(jobs, drawn, strict=True), 1):
        progress(f"Drawing figure {number} of {len(jobs)}")
        if svgs:
            piece.figures.append(Picture(next(numbering), display.caption, svgs))
    page = _template().render(
        plan=plan,
        simulated=simulated,
        figures=_headline(datasets, content, findings),
        preface=before,
        flagged=flagged(content),
        primary=[article for article in content if article.outcome.primary],
        long=len(content) > MOST_UNFOLDED,
        topics=[(name, list(own)) for name, own in groupby(content, lambda a: a.outcome.topic)],
        version=version("giemsa"),
    )
    return {"report.html": page.encode(errors="replace"), "tables.xlsx": book}


def _draw(display: Drawn, places: Places) -> list[str]:
    from giemsa.report.figures.curves import draw_curves
    from giemsa.report.figures.forest import draw_boxes, draw_forest

    if isinstance(display, Curves):
        return draw_curves(display, places)
    return (
        draw_boxes(display, places) if isinstance(display, Boxes) else draw_forest(display, places)
    )


def _preface(datasets: Datasets, results: Results, findings: pd.DataFrame) -> list[Plain]:
    return [
        Plain(
            "Findings",
            preface.findings_by_rule(findings),
            about="Faults in the data, values set aside and assumptions made, by rule. "
            "findings.csv gives the file and row of each.",
        ),
        Plain("Lacking from the export", preface.lacking(datasets)),
        Plain("Analyses not estimated", preface.not_estimated(results)),
        Plain(
            "Terms that matched nothing",
            preface.unmatched_terms(findings),
            about="A plan can add a spelling to its term tables.",
        ),
        Plain("Populations", preface.populations(datasets.plan)),
        Plain("Settings", preface.settings(datasets.plan)),
    ]


def _headline(datasets: Datasets, content: Sequence[Article], findings: pd.DataFrame) -> list[str]:
    adsl, severity = datasets["adsl"], findings["severity"]
    studies = sorted(adsl["STUDYID"].unique())
    estimated = sum(not article.is_empty for article in content)
    return [
        numbers.counted(len(adsl), "subject"),
        f"{numbers.counted(len(studies), 'study', 'studies')}: {preface.some(studies)}",
        f"{estimated} of {numbers.counted(len(content), 'analysis', 'analyses')} estimated",
        f"{numbers.counted((severity == 'error').sum(), 'error')} and "
        f"{numbers.counted((severity == 'warning').sum(), 'warning')} in the data",
    ]


def _template() -> Any:
    environment = templating.environment()
    environment.filters["shown"] = _shown
    environment.filters["unbroken"] = _unbroken
    environment.globals["most_listed"] = MOST_LISTED
    return environment.get_template("report.html")


def _unbroken(text: str) -> str:
    """A narrow column may break before an interval, but not inside one."""
    pattern = r"\([^()]{1,26}\)|(?<=\d) to (?=[\d−])"
    return re.sub(pattern, lambda found: found[0].replace(" ", "\N{NO-BREAK SPACE}"), text)


def _shown(value: Any) -> str:
    """A listing's cell."""
    if pd.isna(value):
        return ""
    if isinstance(value, pd.Timestamp):
        return str(value.isoformat()).removesuffix("T00:00:00")
    if isinstance(value, float) and math.isfinite(value):
        text = numbers.fixed(value, max(2, numbers.fewest_decimals([value]))).replace(",", "")
        return text if "e" in text else text.rstrip("0").rstrip(".")
    return f"{value:,}" if isinstance(value, Integral) else str(value)
