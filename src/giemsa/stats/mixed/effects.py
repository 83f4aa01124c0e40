"""Random effects: their groups and columns, and the factors of their covariance matrices."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from giemsa.stats.basis import Basis
from giemsa.stats.design import Design
from giemsa.stats.formula import Random, Terms
from giemsa.stats.frame import Floats, Frame, Integers, Mask, group_codes
from giemsa.stats.optimise import Inestimable
from giemsa.stats.syntax import Node
from giemsa.stats.variables import Coding

# Every grouping but the largest goes into one dense matrix.
MAX_OUTER = 2_000
ZERO = 1e-3
# On the link scale. No approximation to the likelihood can be trusted this far out.
LARGEST_SD = 8.0


@dataclass(frozen=True)
class Effect:
    """All the random effects of one grouping.

    `values` has a row for each effect, rescaled by `axes`. Their covariance is F @ F.T, for a
    triangular factor F whose `free` entries are the parameters.
    """

    group: str
    codes: Integers
    names: list[str]
    values: Floats
    axes: Floats
    free: Mask

    @property
    def count(self) -> int:
        return int(self.codes.max()) + 1

    @property
    def width(self) -> int:
        return len(self.names)

    @property
    def size(self) -> int:
        return self.count * self.width

    @property
    def places(self) -> Integers:
        """Which of this grouping's `size` effects each of `values` multiplies."""
        return self.codes * self.width + np.arange(self.width)[:, None]


def build(
    random: Sequence[Random], codings: Mapping[Node, Coding], frame: Frame, size: int, linear: bool
) -> tuple[list[Effect], list[str]]:
    """The effects that the data can bear, the largest grouping first, and notes on the rest."""
    effects: list[Effect] = []
    notes = []
    for groups in dict.fromkeys(part.groups for part in random):
        name, codes = ":".join(groups), group_codes(frame, groups, size)
        parts = [part.terms for part in random if part.groups == groups]
        effect = _effect(name, codes, parts, codings, frame)
        if effect.count == 1:
            notes.append(f"There is one {name}, so its random effect was left out.")
            continue
        if linear and effect.count == size:
            notes.append(f"Each {name} has one row, so its random effect was left out.")
            continue
        if effect.width > 1 and effect.size >= size + (not linear):
            notes.append(f"Each {name} has too few rows for slopes, so has only an intercept.")
            effect = _effect(name, codes, [Terms(())], codings, frame)
        twin = next((other for other in effects if _same(effect, other)), None)
        if twin:
            notes.append(f"{name} has the same groups as {twin.group}, so was left out.")
        elif effect.width:
            effects.append(effect)
    effects.sort(key=lambda effect: -effect.size)
    if sum(effect.size for effect in effects[1:]) > MAX_OUTER:
        raise Inestimable(f"Only one grouping may have more than {MAX_OUTER:,} random effects.")
    return effects, notes


def _effect(
    name: str, codes: Integers, parts: list[Terms], codings: Mapping[Node, Coding], frame: Frame
) -> Effect:
    designs = [Design.of(terms, codings) for terms in parts]
    matrix = np.hstack([design.matrix(frame, len(codes)) for design in designs])
    names = np.array([name for design in designs for name in design.names], dtype=str)
    block = np.repeat(np.arange(len(designs)), [len(design.names) for design in designs])
    kept = Basis.of_matrix(matrix).kept
    matrix, block = matrix[:, kept], block[kept]
    axes = np.zeros((len(block), len(block)))
    for inside in block == np.unique(block)[:, None]:
        axes[np.ix_(inside, inside)] = Basis.of_matrix(matrix[:, inside]).axes
    free = np.tril(block[:, None] == block)
    return Effect(name, codes, names[kept].tolist(), axes.T @ matrix.T, axes, free)


def _same(one: Effect, other: Effect) -> bool:
    if (one.names, one.count) != (other.names, other.count):
        return False
    return len(np.unique(one.codes * one.count + other.codes)) == one.count


def starting(effects: Sequence[Effect], warm: Floats | None) -> Floats:
    cold = np.concatenate([np.eye(effect.width)[effect.free] / 2 for effect in effects])
    if warm is None or len(warm) != len(cold):
        return cold
    return np.where(np.abs(warm) < 0.05, cold / 10, warm)


def factors(effects: Sequence[Effect], parameters: Floats) -> list[Floats]:
    found, used = [], 0
    for effect in effects:
        factor, count = np.zeros(effect.free.shape), int(effect.free.sum())
        factor[effect.free] = parameters[used : used + count]
        found.append(factor)
        used += count
    return found


def summary(
    effects: Sequence[Effect], parameters: Floats, scale: float = 1.0
) -> tuple[dict[str, float], tuple[str, ...]]:
    """The variances, named as lme4 names them, and a note on any that is at its limit."""
    variances, notes = {}, []
    for effect, factor in zip(effects, factors(effects, parameters), strict=True):
        factor = np.where(np.abs(factor) < ZERO, 0.0, factor)
        diagonal = scale * np.sum((effect.axes @ factor) ** 2, axis=1)
        for name, variance in zip(effect.names, diagonal, strict=True):
            variances[f"{effect.group} {name}"] = float(variance)
        if not factor.any():
            notes.append(f"The variance between {effect.group} groups is estimated at zero.")
        elif np.linalg.svd(factor, compute_uv=False)[-1] < ZERO:
            notes.append(
                f"The random effects of {effect.group} are singular: a variance is zero or a "
                "correlation is perfect."
            )
    return variances, tuple(notes)


def invert(blocks: Floats) -> tuple[Floats, float]:
    """Inverses of small positive matrices stacked on the last axis, and their log determinant."""
    inverse, logarithm = blocks.copy(), 0.0
    for place in range(len(blocks)):
        pivot, column = inverse[place, place].copy(), inverse[:, place].copy()
        logarithm += np.log(pivot).sum()
        inverse[:, place], inverse[place, place], column[place] = 0, 1, 0
        inverse[place] /= pivot
        inverse -= column[:, None] * inverse[place]
    return inverse, logarithm


def times(left: Floats, right: Floats) -> Floats:
    """Products of matrices stacked on the last axis."""
    return np.asarray(np.einsum("abg,bcg->acg", left, right))
