"""What stands beside a model's effects: its patients, other terms, tests and variances."""

from collections.abc import Iterator

from giemsa.analyses.models.fitted import Fitted
from giemsa.analyses.models.scales import Scale
from giemsa.analyses.results import Row
from giemsa.stats.formula import Term, term_name
from giemsa.stats.variables import CURVES, function

USED, LOST, VARIANCE = "patients used", "patients lost", "variance"
INTERACTION, OVERALL, HAZARDS = "interaction test", "overall test", "proportional hazards test"
ALL_TERMS = "All terms"
DOUBT = 0.05


def of_term(scale: Scale) -> str:
    return f"{scale.measure} of term"


def coefficients(fitted: Fitted, scale: Scale, only: Term | None = None) -> Iterator[Row]:
    """The intercept, a curve's parts and what interacts with them mean nothing alone."""
    terms = fitted.fit.sample.model.formula.fixed.terms
    curved = [set(term) for term in terms if any(function(node) in CURVES for node in term)]
    pairs = zip(fitted.fit.sample.design.coefficients, fitted.fit.coefficients, strict=True)
    for coefficient, found in pairs:
        term = coefficient.term
        wanted = only is None or set(only) & set(term)
        if term and wanted and not any(set(term) <= each for each in curved):
            row = Scale(scale.measure).row(found)._replace(statistic=of_term(scale))
            yield row._replace(term=fitted.label(term), level=coefficient.level)


def tests(fitted: Fitted, exposure: str) -> Iterator[Row]:
    """Each interaction; or if the exposure is in none, its several coefficients together."""
    fit = fitted.fit
    terms = fit.sample.model.formula.fixed.terms
    own = [term for term in terms if any(exposure in node.columns for node in term)]
    for term in terms:
        several = len(fit.sample.design.terms.get(term_name(term), ())) > 1
        if len(term) > 1 or (own == [term] and several):
            found = fit.test(term_name(term))
            row = Row(INTERACTION if len(term) > 1 else OVERALL, found.chisq, p=found.p)
            note = "" if found.df else "There is no test, because a coefficient has no estimate."
            yield row._replace(term=fitted.label(term), level=_df(found.df), note=note)


def hazards(fitted: Fitted) -> list[Row]:
    if fitted.fit.sample.model.family != "cox":
        return []
    names = {term_name(t): fitted.label(t) for t in fitted.fit.sample.model.formula.fixed.terms}
    return [
        Row(HAZARDS, chisq, p=p, term=names.get(name, ALL_TERMS), level=_df(df))
        for name, chisq, df, p in fitted.fit.proportional_hazards().itertuples()
        if df or name not in names
    ]


def cautions(fitted: Fitted, checks: list[Row]) -> list[str]:
    notes, sample = list(map(fitted.worded, fitted.fit.notes)), fitted.fit.sample
    model = sample.model
    allowed = model.cluster or "USUBJID" in (*model.formula.groups, *model.frailty)
    if fitted.repeats and not allowed:
        notes.append("Patients have several rows, which this model treats as independent.")
    if checks and checks[-1].p < DOUBT:
        notes.append("Hazards may not be proportional: read each ratio as an average over time.")
    return notes


def variances(fitted: Fitted) -> Iterator[Row]:
    for name, value in fitted.fit.variances.items():
        yield Row(VARIANCE, value, term=name)


def _df(df: int) -> str:
    return f"{df} df" if df else ""
