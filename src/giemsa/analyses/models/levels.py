"""What a journal prints beside a model's effects: counts by level, the reference, crude effects."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from giemsa.analyses.display import COUNTED, REFERENCE, VERSUS, WITHIN
from giemsa.analyses.models.effects import Effect, partners
from giemsa.analyses.models.fitted import Fitted
from giemsa.analyses.models.scales import Scale
from giemsa.analyses.results import Row
from giemsa.analyses.subset import distinct
from giemsa.stats.formula import Terms
from giemsa.stats.margins import Values
from giemsa.stats.sample import Model


def crude(scale: Scale) -> str:
    return f"crude {scale.statistic}"


def unadjusted(model: Model, exposure: str, also: Sequence[str]) -> Model | None:
    """The exposure and what modifies it, with nothing else. None if that is the model itself."""
    fixed, kept = model.formula.fixed, {*partners(model, exposure), *also}
    terms = tuple(t for t in fixed.terms if all(set(node.columns) <= kept for node in t))
    formula = replace(model.formula, fixed=Terms(terms, fixed.intercept), random=())
    bare = replace(model, formula=formula, strata=(), frailty=())
    return None if bare == model else bare


def counts(fitted: Fitted, exposure: str, found: Sequence[Effect], scale: Scale) -> Iterator[Row]:
    """Within each group that modifies the exposure, the commonest reference comes first."""
    categories = fitted.categories(exposure)
    for where in dict.fromkeys(effect.where for effect in found):
        own = [effect for effect in found if effect.where == where]
        first, lead = own[0], where + WITHIN * bool(where)
        if not categories:
            yield from (each.placed(_counted(fitted, each.place)) for each in own)
            continue
        seconds = Counter(n for each in own for n in categories if each.level.endswith(VERSUS + n))
        reference = [name for name, _ in seconds.most_common(1)]
        for name in dict.fromkeys([*reference, *categories]):
            row = _counted(fitted, {**first.place, exposure: categories[name]})
            yield first.placed(row)._replace(level=lead + name)
        for name in reference:
            nothing = float(scale.is_ratio and not scale.efficacy)
            yield first.placed(Row(REFERENCE, nothing))._replace(level=lead + name)


def _counted(fitted: Fitted, values: Values) -> Row:
    rows = fitted.among(values)
    patients = len(distinct(fitted.ids[rows]))
    events = np.nan if np.isnan(fitted.events) else float(fitted.fit.sample.outcome[rows].sum())
    return Row(COUNTED, patients, events=events, n=patients)
