"""The one description of the report, from which the page, Word and the workbook are written."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from importlib.metadata import version

import pandas as pd

from giemsa.adam.datasets import Datasets
from giemsa.analyses.results import Outcome, Results
from giemsa.report import numbers, preface, summary
from giemsa.report.exhibits import Picture, Plain, Table, legends
from giemsa.report.figures.palette import palette
from giemsa.report.flags import Flagged, flagged
from giemsa.report.main import Main, main_results, unknown_main
from giemsa.report.methods import Part, methods
from giemsa.report.safe import Identifiers
from giemsa.report.summary import Headline
from giemsa.report.supplement import Article, articles
from giemsa.report.wording import Vocabulary, Wording, worded

SIMULATED = "These data are simulated. No result here describes real patients."
SAFE = "This copy leaves out every listing, scatter plot and subject identifier."
ERRORS = "The checks found errors in the data. The supplement says what was set aside."
ABBREVIATIONS = (
    "CI, confidence interval; IQR, interquartile range; NE, not estimable; SD, standard deviation; "
    "n/N, events and subjects."
)
# The summary's two pages, in inches, and the letters of its text that fill one inch.
SUMMARY_HEIGHT, LETTERS_AN_INCH = 18, 700
# The first figure stands there whatever the room, unless it is taller than this.
FIRST_FIGURE = 5.5


@dataclass(frozen=True)
class Document:
    title: str
    description: str
    simulated: bool
    # What the reader must know of this copy, and the sizes of things.
    warnings: Sequence[str]
    sizes: Sequence[str]
    flagged: Sequence[Flagged]
    patients: Sequence[str]
    headlines: Sequence[Headline]
    # The main tables and figures that are not in the summary, and the main analyses with none.
    exhibits: Sequence[Table | Picture]
    lacking: Sequence[str]
    methods: Sequence[Part]
    preface: Sequence[Plain]
    articles: Sequence[Article]
    colophon: str

    @property
    def main(self) -> list[Table | Picture]:
        return [*(each for own in self.headlines for each in own.shown), *self.exhibits]

    @property
    def tables(self) -> list[Table]:
        return [each for each in self.main if isinstance(each, Table)]

    @property
    def figures(self) -> list[Picture]:
        return [each for each in self.main if isinstance(each, Picture)]


def describe(
    datasets: Datasets,
    results: Results,
    findings: pd.DataFrame,
    *,
    simulated: bool = False,
    safe_to_send: bool = False,
) -> Document:
    plan, vocabulary = datasets.plan, Vocabulary(datasets)
    entries, outcomes, withheld = dict(plan.analyses), list(results.outcomes), []
    hide: Callable[[str], str] = str
    if safe_to_send:
        identifiers = Identifiers(datasets)
        hide, kept = identifiers.hide, [identifiers.sendable(o, entries[o.name]) for o in outcomes]
        withheld = [hide(o.title) for o, own in zip(outcomes, kept, strict=True) if own is None]
        outcomes, entries = list(filter(None, kept)), identifiers.hidden(entries)
    words = {o.name: Wording(vocabulary, o.labels, entries[o.name], hide) for o in outcomes}
    outcomes = [worded(outcome, words[outcome.name]) for outcome in outcomes]
    # The main figures have first choice of colours.
    named = {each.analysis for each in plan.report.main}
    ranked = sorted(outcomes, key=lambda outcome: not (outcome.primary or outcome.name in named))
    colours = palette(names for outcome in ranked for names in legends(outcome))
    content = articles(outcomes, colours)
    main = main_results(plan, content, colours)
    concerns = flagged(content)
    headlines = _headlines(main, concerns)
    first = {id(each) for own in headlines for each in own.shown}
    before = _preface(datasets, outcomes, findings, withheld, safe_to_send)
    errors = (findings["severity"] == "error").any()
    document = Document(
        title=hide(plan.title),
        description=hide(plan.description),
        simulated=simulated,
        warnings=[SIMULATED] * simulated + [SAFE] * safe_to_send,
        sizes=_sizes(datasets, content, findings),
        flagged=concerns,
        patients=summary.patients(outcomes) + [ERRORS] * bool(errors),
        headlines=headlines,
        exhibits=[each for own in main for each in own.exhibits if id(each) not in first],
        lacking=[
            f"{own.outcome.title}: not estimated. {' '.join(own.pieces[0].failures)}"
            for own in main
            if not own.exhibits and not own.summary
        ],
        methods=methods(plan, main, vocabulary, hide),
        preface=[_hidden(each, hide) for each in before] if safe_to_send else before,
        articles=content,
        colophon=f"Made by giemsa {version('giemsa')} with the plan {hide(plan.name)}.",
    )
    for number, table in enumerate(document.tables, 1):
        table.number = str(number)
    for number, figure in enumerate(document.figures, 1):
        figure.number = str(number)
    return document


def _headlines(main: Sequence[Main], concerns: Sequence[Flagged]) -> list[Headline]:
    """Each has its first figure beside it, while the summary's two pages have room."""
    headlines = [summary.headline(each) for each in main if each.summary]
    letters = sum(len(text) + 60 for own in headlines for text in (*own.sentences, *own.cautions))
    room = SUMMARY_HEIGHT - 2.5 - letters / LETTERS_AN_INCH
    room -= sum(len(each.table.cells) / 5 + 1 for each in concerns)
    for own in headlines:
        figures = [each for each in own.main.exhibits if isinstance(each, Picture)][:1]
        if own.main.summary == "table":
            tables = [each for each in own.main.exhibits if isinstance(each, Table)][:1]
            own.shown = list(tables)
            room -= sum(len(each.grid.lines) / 5 + 1 for each in tables)
        elif figures and len(figures[0].parts) == 1:
            height = figures[0].parts[0].height + 0.8
            if height < room or (height < FIRST_FIGURE and not any(h.shown for h in headlines)):
                own.shown, room = list(figures), room - height
    return headlines


def _preface(
    datasets: Datasets,
    outcomes: Sequence[Outcome],
    findings: pd.DataFrame,
    withheld: Sequence[str],
    safe: bool,
) -> list[Plain]:
    plan = datasets.plan
    return [
        Plain(
            "Findings",
            preface.findings_by_rule(findings, examples=not safe),
            about="Faults in the data, values set aside and assumptions made, by rule. "
            "findings.csv gives the file and row of each.",
        ),
        Plain("Lacking from the export", preface.lacking(datasets)),
        Plain("Analyses not estimated", preface.not_estimated(outcomes)),
        Plain(
            "Terms that matched nothing",
            preface.unmatched_terms(findings.head(0) if safe else findings),
            about="A plan can add a spelling to its term tables.",
        ),
        Plain("Left out of this copy", pd.DataFrame({"Analysis": withheld})),
        Plain("Main results not found", pd.DataFrame({"Why": unknown_main(plan)})),
        Plain("Populations", preface.populations(plan)),
        Plain("Settings", preface.settings(plan)),
    ]


def _hidden(table: Plain, hide: Callable[[str], str]) -> Plain:
    cells = table.cells.copy()
    for name in (name for name in cells if cells[name].dtype.kind == "O"):
        cells[name] = cells[name].map(hide, na_action="ignore")
    return replace(table, cells=cells)


def _sizes(datasets: Datasets, content: Sequence[Article], findings: pd.DataFrame) -> list[str]:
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
