"""Choosing the powers of a fractional polynomial."""

from dataclasses import replace
from itertools import combinations_with_replacement
from typing import NamedTuple

from giemsa.stats.optimise import Inestimable
from giemsa.stats.sample import Sample
from giemsa.stats.solving import likelihood
from giemsa.stats.syntax import Node
from giemsa.stats.variables import function

POWERS = (-2.0, -1.0, -0.5, 0.0, 0.5, 1.0, 2.0, 3.0)
ALPHA = 0.05


class _Candidate(NamedTuple):
    deviance: float
    df: int
    powers: tuple[float, ...]


def with_powers(sample: Sample) -> Sample:
    """Settle each `fp(x)` in turn by Royston and Sauerbrei's closed test, always keeping x.

    The 44 candidates are compared without random effects or frailty.
    """
    for node in sample.model.formula.fixed.variables:
        if function(node) == "fp" and len(node.parts) == 1:
            powers, shift = _choose(sample, node), sample.codings[node].shift
            of = f" of {node.parts[0]} + {shift:g}" if shift else ""
            note = f"{node} takes the powers ({', '.join(f'{p:g}' for p in powers)}){of}."
            sample = replace(_using(sample, node, powers), notes=(*sample.notes, note))
    return sample


def _using(sample: Sample, node: Node, powers: tuple[float, ...]) -> Sample:
    coding = replace(sample.codings[node], powers=powers)
    return replace(sample, codings={**sample.codings, node: coding})


def _choose(sample: Sample, node: Node) -> tuple[float, ...]:
    from scipy.special import chdtrc

    formula = replace(sample.model.formula, random=())
    plain = replace(sample, model=replace(sample.model, formula=formula, frailty=(), cluster=()))
    found = []
    for powers in (*zip(POWERS), *combinations_with_replacement(POWERS, 2)):
        try:
            solution = likelihood(_using(plain, node, powers))
        except Inestimable:
            continue
        df = int(solution.basis.kept.sum()) + len(powers) * (powers != (1.0,))
        # Rounded, so that curves which fit equally well are told apart by rule, not by noise.
        found.append(_Candidate(round(solution.deviance, 6), df, powers))
    if not found:
        return (1.0,)
    best = min(found)
    line = [each for each in found if each.powers == (1.0,)]
    for simpler in line + sorted(each for each in found if len(each.powers) == 1)[:1]:
        if chdtrc(max(best.df - simpler.df, 1), simpler.deviance - best.deviance) >= ALPHA:
            return simpler.powers
    return best.powers
