"""The effect of a model's exposure, within each group that modifies it."""

from collections.abc import Iterator, Mapping, Sequence
from itertools import product
from typing import NamedTuple

import numpy as np

from giemsa.analyses.display import VERSUS, WITHIN
from giemsa.analyses.models.fitted import Fitted
from giemsa.analyses.models.pairs import Comparing
from giemsa.analyses.models.predictions import grid
from giemsa.analyses.models.scales import Scale
from giemsa.analyses.results import Row
from giemsa.analyses.subset import distinct
from giemsa.errors import InsufficientData
from giemsa.stats.fit import Fit, Wald
from giemsa.stats.frame import Floats
from giemsa.stats.margins import Values
from giemsa.stats.sample import Model

LOWEST = "lowest"
LEFT_OUT, VARIATION = "with one left out", "coefficient of variation"


class Effect(NamedTuple):
    """`weights` combine the coefficients. `why` is the reason if there can be no estimate."""

    term: str
    level: str
    at: float
    weights: Floats
    why: str
    # The values of the other variables at which it is taken, and the same in words.
    place: Values
    where: str

    def estimate(self, fit: Fit) -> Wald:
        return Wald(why=self.why) if self.why else fit.combine(self.weights)

    def placed(self, row: Row) -> Row:
        return row._replace(term=self.term, level=self.level, at=self.at)


def effects(
    fitted: Fitted, exposure: str, entry: Comparing, per: float, at: Mapping[str, Sequence[str]]
) -> Iterator[Effect]:
    shared = partners(fitted.fit.sample.model, exposure)
    free = [name for name in shared if name != exposure and name not in at]
    within = [name for name in free if fitted.categories(name)]
    for name in at:
        if name not in fitted.variables:
            raise InsufficientData(f"{fitted.labels(name)} could not be kept in the model.")
    margins, term = fitted.margins([exposure, *within, *at]), fitted.labels(exposure)
    for group, chosen in product(fitted.crossing(within), product(*at.values())):
        fixed = {
            name: _lowest(fitted, name) if given == LOWEST else fitted.value(name, given)
            for name, given in zip(at, chosen, strict=True)
        }
        place = group | fixed
        where = fitted.describe(place) + f" ({LOWEST})" * (LOWEST in chosen)
        position = next((value for value in fixed.values() if isinstance(value, float)), np.nan)
        for name, one, other in _contrasts(fitted, exposure, entry, per):
            sides = [place | {exposure: value} for value in (one, other)]
            checked = [place] if name.startswith("per ") and _straight(fitted, exposure) else sides
            why = next(filter(None, map(fitted.unseen, checked)), "")
            weights = np.empty(0) if why else margins.difference(*sides)
            level = WITHIN.join(filter(None, (where, name)))
            yield Effect(term, level, position, weights, why, place, where)


def partners(model: Model, exposure: str) -> list[str]:
    """The exposure, and the columns that share a term with it."""
    terms = model.formula.fixed.terms
    shared = [[name for node in term for name in node.columns] for term in terms]
    return list(dict.fromkeys(name for names in shared if exposure in names for name in names))


def _straight(fitted: Fitted, name: str) -> bool:
    return not fitted.categories(name) and all(n.kind == "name" for n in fitted.variables[name])


def _contrasts(
    fitted: Fitted, exposure: str, entry: Comparing, per: float
) -> list[tuple[str, str | float, str | float]]:
    categories = fitted.categories(exposure)
    if categories or not isinstance(entry.compare, str):
        pairs = entry.pairs(list(categories))
        # One list of pairs may serve formulas with the dose as categories and as a number.
        values = [[fitted.value(exposure, name) for name in pair] for pair in pairs]
        found = [
            (VERSUS.join(pair), one, other)
            for pair, (one, other) in zip(pairs, values, strict=True)
            if categories or np.isfinite([one, other]).all()
        ]
        if found:
            return found
    if _straight(fitted, exposure):
        return [(f"per {per:g}", per, 0.0)]
    seen = fitted.seen(exposure, {})
    low, high = np.quantile(seen, [0.25, 0.75], method="nearest").tolist()
    low, high = (low, high) if low < high else (float(seen.min()), float(seen.max()))
    return [(f"{high:.3g} vs {low:.3g}", high, low)]


def _lowest(fitted: Fitted, name: str) -> float:
    """Where the curve for all patients together is lowest."""
    if fitted.categories(name) or fitted.fit.solution is None:
        return np.nan
    margins, places = fitted.margins([name]), grid(fitted.seen(name, {}))
    first: Values = {name: places[0]}
    heights = [margins.difference({name: x}, first) @ fitted.fit.solution.beta for x in places]
    return places[int(np.argmin(heights))]


def left_out(
    fitted: Fitted, found: Sequence[Effect], scale: Scale, units: np.typing.NDArray[np.str_]
) -> Iterator[Row]:
    """Each effect again without each site in turn, and how much it moves."""
    names = np.unique(units[units != ""])
    if len(names) < 2:
        yield Row(VARIATION, note="There is only one to leave out.")
        return
    rows: list[list[Row]] = [[] for _ in found]
    for name in names:
        fit = fitted.fit.refit(units != name)
        for effect, own in zip(found, rows, strict=True):
            row = effect.placed(scale.row(effect.estimate(fit)))
            level, n = f"{effect.level}; without {name}", len(distinct(fitted.ids[units != name]))
            own.append(row._replace(statistic=LEFT_OUT, level=level, n=n))
    for effect, own in zip(found, rows, strict=True):
        values = np.array([row.value for row in own])
        failed = f"There is no estimate without {', '.join(names[np.isnan(values)])}."
        values = values[~np.isnan(values)]
        row = Row(VARIATION, n=len(values), note=failed * (len(values) < len(names)))
        if len(values) > 1 and values.mean():
            yield effect.placed(row._replace(value=values.std(ddof=1) / abs(values.mean())))
            yield effect.placed(Row("lowest", values.min()))
            yield effect.placed(Row("highest", values.max()))
        else:
            yield effect.placed(row._replace(note=effect.why or row.note))
        yield from own if len(values) else ()
