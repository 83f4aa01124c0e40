"""A fitted model: its table, its notes, and contrasts and tests of its coefficients."""

from collections.abc import Mapping
from functools import cached_property
from typing import NamedTuple

import numpy as np
import pandas as pd

from giemsa.errors import DataError, suggest
from giemsa.notebook import Overview, Printable
from giemsa.stats.basis import Solution
from giemsa.stats.clusters import FEW_CLUSTERS, Spread, Support
from giemsa.stats.frame import Floats, Mask
from giemsa.stats.hazards import proportionality
from giemsa.stats.hazards.estimation import Hazards
from giemsa.stats.intervals import TAIL
from giemsa.stats.optimise import Inestimable
from giemsa.stats.sample import Sample
from giemsa.stats.solving import solve

EVENTS_PER_COEFFICIENT = 5
SEPARATED = "Separation: a group has no events or only events, so there is no finite estimate"
COLLINEAR = "These data cannot tell this apart from other terms (collinear, or an empty group)."
NO_ERROR = "The clusters are too few to give a robust error"
NO_SPARE = "The groups are too few to tell this from the differences between them"


class Wald(NamedTuple):
    """An estimate on the link scale. `why` explains whatever is missing."""

    estimate: float = np.nan
    se: float = np.nan
    lower: float = np.nan
    upper: float = np.nan
    p: float = np.nan
    why: str = ""


class Test(NamedTuple):
    chisq: float = np.nan
    df: int = 0
    p: float = np.nan


class Fit(Printable):
    """A fitted model. Whatever could not be estimated is NaN, and `notes` says why.

    Attributes
    ----------
    variances : dict
        The variance of each random effect, or `theta` or `alpha`.
    converged : bool
        False if the likelihood has no maximum, or none was found. Under separation, the terms
        that it does not touch keep their estimates.
    n : int
        The number of rows used.
    lost : int
        The number of rows left out for a missing value, or for having no time at risk.
    """

    def __init__(self, sample: Sample, start: Floats | None = None) -> None:
        self.sample, self.n, self.lost = sample, sample.n, sample.lost
        self.solution: Solution | None = None
        self.hazards: Hazards | None = None
        self.failure = ""
        try:
            self.solution, self.hazards = solve(sample, start)
        except Inestimable as failure:
            self.failure = str(failure)
        self.variances = self.solution.variances if self.solution else {}
        self.converged = bool(self.solution and not self.solution.basis.flat.size)

    def _overview(self) -> Overview:
        variances = [f"Variance, {name}: {value:.4g}" for name, value in self.variances.items()]
        head = f"{self.sample.model.family} model: {self.n:,} rows used, {self.lost:,} lost"
        return Overview(head, self.table, [*variances, *self.notes])

    @cached_property
    def table(self) -> pd.DataFrame:
        """Estimate, se, lower, upper and p on the link scale, indexed by term."""
        names = [*self.sample.design.names, *map(str, self.sample.dropped)]
        rows = [*self.coefficients, *(Wald() for _ in self.sample.dropped)]
        values = np.array([row[:5] for row in rows]).reshape(-1, 5)
        return pd.DataFrame(values, pd.Index(names, name="term"), Wald._fields[:5])

    @cached_property
    def notes(self) -> tuple[str, ...]:
        """Sentences on whatever was left out or could not be estimated."""
        sample, solution = self.sample, self.solution
        if solution is None:
            return (self.failure, *sample.notes)
        notes = []
        endings = {
            SEPARATED: f"{SEPARATED} for {{}}.",
            COLLINEAR: "Left out as collinear with earlier terms or strata, or empty: {}.",
            NO_ERROR: f"{NO_ERROR} for {{}}.",
            NO_SPARE: f"{NO_SPARE}: {{}}.",
        }
        for why, sentence in endings.items():
            pairs = zip(sample.design.names, self.coefficients, strict=True)
            if names := [name for name, row in pairs if row.why.startswith(why)]:
                notes.append(sentence.format(", ".join(names)))
        if sample.model.family != "linear":
            events, count = int(sample.outcome.sum()), int(solution.basis.kept.sum())
            rarer = min(events, self.n - events) if sample.model.family == "logistic" else events
            if rarer < EVENTS_PER_COEFFICIENT * count:
                what = "events" if rarer == events else "rows without the event"
                notes.append(
                    f"Few {what} ({rarer}) for the coefficients ({count}): read with care."
                )
        if extremes := ", ".join(sample.extremes):
            notes.append(f"One row has an extreme value of {extremes}: it may decide the estimate.")
        return (*notes, *self._few_notes(), *sample.notes, *solution.notes)

    @cached_property
    def _grouping(self) -> tuple[str, Support] | None:
        """The clusters, or else the coarsest grouping with a frailty or random effect."""
        sample, solution, model = self.sample, self.solution, self.sample.model
        if solution is None:
            return None
        if solution.robust:
            return _plural(model.cluster), solution.robust.support
        groupings = [model.frailty, model.cluster, *(each.groups for each in model.formula.random)]
        codes = {names: sample.codes(names) for names in groupings if names}
        several = [names for names in codes if codes[names].any()]
        if not codes:
            return None
        names = min(several or codes, key=lambda names: codes[names].max())
        matrix, axes = sample.matrix @ solution.basis.axes, solution.basis.axes
        if model.family == "cox":
            matrix = np.column_stack([matrix - matrix.mean(axis=0), np.ones(sample.n)])
            axes = np.pad(axes, (0, 1))
        return _plural(names), Support(matrix, axes, np.ones(sample.n), codes[names])

    def _few_notes(self) -> list[str]:
        if self._grouping is None:
            return []
        units, design = np.eye(len(self.coefficients)), self.sample.design
        if self._grouping[1].count < FEW_CLUSTERS:
            return [self.caution(np.zeros(len(units)))]
        rows = zip(design.coefficients, self.coefficients, units, strict=True)
        names = [c.name for c, row, unit in rows if c.term and not row.why and self.caution(unit)]
        few = f"Fewer than {FEW_CLUSTERS} {self._grouping[0]} carry the estimate of"
        return [f"{few} {', '.join(names)}."] * bool(names)

    def caution(self, weights: Floats) -> str:
        """A sentence if this combination of the coefficients rests on few sites."""
        if self._grouping is None:
            return ""
        units, support = self._grouping
        few = f"fewer than {FEW_CLUSTERS} {units}"
        if support.count < FEW_CLUSTERS:
            return f"The model rests on {few} ({support.count}): read its intervals with caution."
        narrow = support.breadth(_padded(weights, support))[0]
        return f"This estimate rests on {few}: read its interval with caution." * narrow

    def spread(self, weights: Floats) -> Spread:
        """The variance of a combination of the coefficients, and its degrees of freedom."""
        solution = self.solution
        assert solution
        if solution.robust:
            variance, df = solution.robust.spread(_padded(weights, solution.robust.support))
            return Spread(variance, min(df, solution.df))
        variance, df = max(float(weights @ solution.covariance @ weights), 0.0), solution.df
        support = self._grouping[1] if self._grouping else None
        if support and 1 < support.count < FEW_CLUSTERS:
            level = weights @ [not each.term for each in self.sample.design.coefficients]
            df = min(df, support.between(_padded(weights, support))) if abs(level) < 1e-9 else df
        return Spread(variance, df) if df > 0 else Spread(np.nan)

    def contrast(self, weights: Mapping[str, float]) -> Wald:
        """Estimate a weighted sum of coefficients.

        Parameters
        ----------
        weights
            The weight of each coefficient by its name in `table`, such as `{"doseHIGH": 1,
            "doseLOW": -1}`.

        Returns
        -------
        Wald
            `estimate`, `se`, `lower`, `upper` and `p` on the link scale, and `why` if any is
            missing.

        Examples
        --------
        >>> from giemsa import stats
        >>> data = pd.DataFrame({"hb": [11, 12, 13, 9, 10, 11], "dose": [0, 0, 0, 1, 1, 1]})
        >>> fit = stats.linear(data, "hb ~ dose")
        >>> round(fit.contrast({"(Intercept)": 1, "dose": 1}).estimate, 2)
        10.0
        """
        names = self.sample.design.names
        for name in weights:
            if name not in self.table.index:
                raise DataError(f"The model has no term '{name}'.{suggest(name, names)}")
            if name not in names:
                return Wald(why=f"{name} was left out of the model.")
        return self.combine(np.array([weights.get(name, 0.0) for name in names], float))

    def test(self, term: str) -> Test:
        """Test by Wald's method that all the coefficients of a term are zero.

        Parameters
        ----------
        term
            A term of the formula, such as `"dose:agegroup"`.

        Returns
        -------
        Test
            `chisq`, `df` and `p`. The test is missing if separation touches the term.

        Examples
        --------
        >>> from giemsa import stats
        >>> data = pd.DataFrame({"hb": [11, 12, 13, 9, 10, 11], "dose": [0, 0, 0, 1, 1, 1]})
        >>> test = stats.linear(data, "hb ~ dose").test("dose")
        >>> round(test.chisq, 2), test.df, round(test.p, 2)
        (6.0, 1, 0.07)
        """
        from scipy.special import chdtrc, fdtrc

        terms = {frozenset(name.split(":")): at for name, at in self.sample.design.terms.items()}
        parts = frozenset(part.strip() for part in term.split(":"))
        if self.solution is None or parts & set(map(str, self.sample.dropped)):
            return Test()
        if parts not in terms:
            choices = self.sample.design.terms
            raise DataError(f"The model has no term '{term}'.{suggest(term, choices)}")
        places = [place for place in terms[parts] if self.solution.basis.kept[place]]
        errors = np.array([self.coefficients[place].se for place in places])
        if not places or np.isnan(errors).any():
            return Test()
        units = np.eye(len(self.coefficients))[places]
        covariance, robust = self.solution.covariance, self.solution.robust
        if robust and any(map(self.caution, units)):
            covariance = robust.working  # A sandwich of few clusters may be singular.
        covariance = covariance[np.ix_(places, places)]
        correlation = covariance / np.sqrt(np.outer(np.diag(covariance), np.diag(covariance)))
        if np.linalg.eigvalsh(correlation)[0] < 1e-10:
            return Test()
        scores, df = self.solution.beta[places] / errors, len(places)
        chisq = float(scores @ np.linalg.solve(correlation, scores))
        within = min(self.spread(unit).df for unit in units)
        p = chdtrc(df, chisq) if np.isinf(within) else fdtrc(df, within, chisq / df)
        return Test(chisq, df, float(p))

    def proportional_hazards(self) -> pd.DataFrame:
        """Test whether the hazards of a Cox model are proportional, as R's `cox.zph` does.

        Returns
        -------
        DataFrame
            `chisq`, `df` and `p` for each term, and for all of them together as `GLOBAL`.

        Examples
        --------
        >>> from giemsa import stats
        >>> patients = pd.DataFrame(
        ...     {"days": [7, 14, 21, 28], "recurred": [1, 1, 1, 0], "dose": [0, 1, 0, 1]}
        ... )
        >>> fit = stats.cox(patients, "dose", time="days", event="recurred")
        >>> fit.proportional_hazards().index.tolist()
        ['dose', 'GLOBAL']
        """
        sample = self.sample
        if sample.model.family != "cox":
            raise DataError("Only a Cox model has proportional hazards to check.")
        if self.solution is None or self.hazards is None:
            return pd.DataFrame([Test()], index=["GLOBAL"])
        with np.errstate(all="ignore"):
            return proportionality.check(
                self.solution, self.hazards, sample.matrix, sample.offset, sample.design.terms
            )

    def refit(self, kept: Mask) -> "Fit":
        """On some of the sample's rows, starting from this fit's variances."""
        return Fit(self.sample.subset(kept), self.solution.start if self.solution else None)

    @cached_property
    def coefficients(self) -> list[Wald]:
        """As in R, a term keeps its estimate when a later, collinear one is left out."""
        units = np.eye(len(self.sample.design.coefficients))
        kept = self.solution.basis.kept if self.solution else np.ones(len(units), bool)
        return [
            self.combine(unit, strict=False) if used else Wald(why=COLLINEAR)
            for unit, used in zip(units, kept, strict=True)
        ]

    def combine(self, weights: Floats, strict: bool = True) -> Wald:
        solution = self.solution
        if solution is None:
            return Wald(why=self.failure)
        if why := self.obstacle(weights, strict):
            return Wald(why=why)
        estimate, (variance, df) = float(weights @ solution.beta), self.spread(weights)
        if np.isnan(variance):
            return Wald(estimate, why=f"{NO_ERROR if solution.robust else NO_SPARE}.")
        return wald(estimate, variance**0.5, df)

    def obstacle(self, weights: Floats, strict: bool = True) -> str:
        """Why this combination of the coefficients has no estimate, if it has none."""
        if self.solution is None:
            return self.failure
        if not np.isfinite(weights).all():
            return "No one in the model has such a value."
        if strict and self.solution.basis.aliased(weights):
            return COLLINEAR
        return f"{SEPARATED}." if self.solution.basis.unbounded(weights) else ""


def _padded(weights: Floats, support: Support) -> Floats:
    """A Cox model's support has one more coefficient, the level of its baseline hazard."""
    return np.concatenate([weights, np.zeros(len(support.axes) - len(weights))])


def _plural(names: tuple[str, ...]) -> str:
    name = ":".join(names)
    return "sites" if names[-1].lower() in ("site", "siteid") else f"groups of {name}"


def wald(estimate: float, se: float, df: float = np.inf) -> Wald:
    from scipy.special import stdtr, stdtrit

    half = float(stdtrit(df, 1 - TAIL)) * se
    p = float(2 * stdtr(df, -abs(estimate / se))) if se > 0 else np.nan
    return Wald(estimate, se, estimate - half, estimate + half, p)
