"""The figures, tables and words that present a regression."""

from collections.abc import Iterator

from giemsa.analyses.display import Axis, Cell, Curves, Display, Forest, Key, TableLayout
from giemsa.analyses.models import diagnostics as checks
from giemsa.analyses.models.effects import LEFT_OUT, VARIATION
from giemsa.analyses.models.predictions import THRESHOLD, Predict
from giemsa.analyses.models.scales import Scale, sentences
from giemsa.analyses.subset import Labels
from giemsa.stats.sample import Model

KEYS: tuple[Key, ...] = ("parameter", "group", "term", "level")
JOINED = "The subgroups of each division share one model, in which they interact with the exposure."


def effects(scale: Scale) -> Iterator[Display]:
    yield Forest(scale.statistic, scale.axis(), KEYS)
    yield TableLayout(KEYS, cells=scale.cells(scale.statistic), term_heading="Exposure")


def diagnostics(scale: Scale) -> Iterator[Display]:
    used = (
        Cell("Patients used", checks.USED, "{n}"),
        Cell("Events", checks.USED, "{events}"),
        Cell("Patients lost to missing values", checks.LOST, "{value}", decimals=0),
    )
    yield TableLayout(KEYS[:2], cells=used, caption="Patients in each model")
    for test in (checks.INTERACTION, checks.OVERALL, checks.HAZARDS):
        chisq = Cell("Chi-squared", test, "{value}", decimals=2)
        cells = (chisq, Cell("On", test, "{level}"), Cell("p", test, "{p}"))
        caption, folded = f"{test.capitalize()}s", test != checks.INTERACTION
        yield TableLayout(
            KEYS[:3], cells=cells, caption=caption, term_heading="Term", folded=folded
        )
    yield TableLayout(
        KEYS,
        cells=Scale(scale.measure).cells(checks.of_term(scale)),
        caption="Terms of the model: per unit, and at the reference of any that they interact with",
        folded=True,
        term_heading="Term",
    )
    variance = (Cell("Estimate", checks.VARIANCE, "{value}"),)
    yield TableLayout(
        KEYS[:3], cells=variance, caption="Variances", folded=True, term_heading="Variance"
    )


def predictions(asked: Predict, statistic: str, labels: Labels) -> Iterator[Display]:
    risk, along = statistic.endswith("risk"), labels(asked.along)
    unit = ", %" if risk else " per person-year" * statistic.endswith("rate")
    heading = f"{statistic.capitalize()}{unit} (95% CI)"
    lines = () if asked.below is None else (asked.below,)
    yield Curves(statistic, Axis(along), Axis(heading, percent=risk, lines=lines))
    cell = Cell(heading, statistic, percent=risk, decimals=1 if risk else None)
    yield TableLayout(
        KEYS, cells=(cell,), caption=f"Predictions by {along}", folded=True, term_heading="Curve"
    )
    if asked.below is not None:
        target = f"{asked.below * 100:g}%" if risk else f"{asked.below:g}"
        over = "across patients" if asked.percentile_of == "patients" else "given its uncertainty"
        caption = f"Where percentile {asked.percentile:g} of the {statistic}, {over}, falls under"
        cells = (Cell(along, THRESHOLD, "{value}"),)
        yield TableLayout(
            KEYS[:3], cells=cells, caption=f"{caption} {target}", term_heading="Curve"
        )


def left_out(scale: Scale, unit: str) -> Iterator[Display]:
    yield Forest(LEFT_OUT, scale.axis(), KEYS, caption=f"Leaving out each {unit}")
    cells = (
        Cell("Refits", VARIATION, "{n}"),
        Cell(f"Lowest {scale.statistic}", "lowest", "{value}", percent=scale.percent),
        Cell("Highest", "highest", "{value}", percent=scale.percent),
        Cell("Coefficient of variation, %", VARIATION, "{value}", percent=True, decimals=1),
    )
    yield TableLayout(
        KEYS, cells=cells, caption=f"Leaving out each {unit}", term_heading="Exposure"
    )
    yield TableLayout(
        KEYS,
        cells=scale.cells(LEFT_OUT),
        caption="Each refit",
        folded=True,
        term_heading="Exposure",
    )


def method(model: Model, terms: str, efficacy: bool, predicts: bool) -> str:
    family = model.family.replace("_", " ").capitalize()
    mixed = " mixed-effects" * bool(model.formula.random)
    return sentences(
        f"{family}{mixed} regression on {terms}.",
        f"Ties are handled by {model.ties.capitalize()}'s method." * (model.family == "cox"),
        f"A gamma frailty is shared within {' and '.join(model.frailty)}." * bool(model.frailty),
        f"It is stratified by {' and '.join(model.strata)}." * bool(model.strata),
        f"Errors are robust to clustering by {' and '.join(model.cluster)}." * bool(model.cluster),
        "Intervals and tests are Wald's.",
        "Efficacy is 1 minus the ratio." * efficacy,
        "Predictions are averages over the patients in the model." * predicts,
    )
