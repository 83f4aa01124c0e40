"""The figures, tables and words that present a regression."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from giemsa.analyses.display import (
    COUNTED,
    REFERENCE,
    Axis,
    Cell,
    Curves,
    Display,
    Forest,
    Key,
    TableLayout,
)
from giemsa.analyses.models import diagnostics as checks
from giemsa.analyses.models.effects import LEFT_OUT, VARIATION
from giemsa.analyses.models.levels import crude
from giemsa.analyses.models.predictions import THRESHOLD, Predict
from giemsa.analyses.models.scales import Scale, sentences
from giemsa.analyses.subset import Labels
from giemsa.stats.formula import Term, parse
from giemsa.stats.sample import Model

KEYS: tuple[Key, ...] = ("parameter", "group", "term", "level")
JOINED = "The subgroups of each division share one model, in which they interact with the exposure."
CRUDE = "Crude estimates are from the same patients, with no covariates, strata or random effects."


def effects(scale: Scale, adjusted: bool) -> Iterator[Display]:
    estimate, *rest = scale.cells(scale.statistic)
    heading, columns, measure = scale.heading, [estimate], scale.statistic
    if adjusted:
        heading, measure = f"Adjusted {heading[0].lower()}{heading[1:]}", f"adjusted {measure}"
        bare = replace(estimate, heading=heading.replace("Adjusted", "Crude"))
        columns = [replace(bare, statistic=crude(scale)), replace(estimate, heading=heading)]
    axis = replace(scale.axis(), label=heading)
    yield Forest(scale.statistic, axis, KEYS, counts=COUNTED, by_level=True, measure=measure)
    cells = (
        Cell("Events", COUNTED, "{events}"),
        Cell("Patients", COUNTED, "{n}"),
        *columns,
        *rest,
        *(Cell(each.heading, REFERENCE, "{value} (reference)", decimals=0) for each in columns),
    )
    yield TableLayout(KEYS, cells=cells, term_heading="Exposure", by_level=True)


def diagnostics(scale: Scale) -> Iterator[Display]:
    used = (
        Cell("Patients used", checks.USED, "{n}"),
        Cell("Events", checks.USED, "{events}"),
        Cell("Patients lost to missing values", checks.LOST, "{value}", decimals=0),
    )
    yield TableLayout(KEYS[:2], cells=used, caption="Patients in each model", folded=True)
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


def method(
    model: Model, formulas: Sequence[str], adjust: Sequence[str], efficacy: bool, predicts: bool
) -> str:
    """It names columns, which the report puts in words."""
    exposures = ", or on ".join(_terms(parse(each).fixed.terms) for each in formulas)
    covariates = _terms([term for each in adjust for term in parse(each).fixed.terms])
    random = [
        f"a random intercept{f' and slope of {_terms(each.terms.terms)}' * bool(each.terms.terms)} "
        f"for each {' and '.join(each.groups)}"
        if each.terms.intercept
        else f"a random slope of {_terms(each.terms.terms)} for each {' and '.join(each.groups)}"
        for each in model.formula.random
    ]
    family = model.family.replace("_", " ").capitalize()
    mixed = " mixed-effects" * bool(model.formula.random)
    return sentences(
        f"{family}{mixed} regression on {exposures}"
        + f", adjusted for {covariates}" * bool(covariates)
        + ".",
        f"It has {', and '.join(random)}." * bool(random),
        f"Ties are handled by {model.ties.capitalize()}'s method." * (model.family == "cox"),
        f"A gamma frailty is shared within {' and '.join(model.frailty)}." * bool(model.frailty),
        f"It is stratified by {' and '.join(model.strata)}." * bool(model.strata),
        f"Errors are robust to clustering by {' and '.join(model.cluster)}." * bool(model.cluster),
        "Intervals and tests are Wald's"
        + ", corrected where the groups are few" * bool(model.cluster or model.frailty or random)
        + ".",
        "Efficacy is 1 minus the ratio." * efficacy,
        "Predictions are averages over the patients in the model." * predicts,
    )


def _terms(terms: Sequence[Term]) -> str:
    names = [" × ".join(map(str, term)) for term in terms]
    return " and ".join(filter(None, (", ".join(names[:-1]), *names[-1:])))
