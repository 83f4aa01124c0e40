"""What the data can and cannot say about the coefficients: collinearity and separation."""

from dataclasses import dataclass, field, replace

import numpy as np

from giemsa.stats.clusters import Robust
from giemsa.stats.frame import Floats, Mask

COLLINEAR = 1e-6
# Less information than this is a standard error of over 300 per standard deviation.
FLAT = 1e-5
# A value is extreme at this many times the usual distance from the median.
EXTREME = 100


@dataclass(frozen=True)
class Basis:
    """The fits work on `matrix @ axes`, whose columns are uncorrelated and of unit size.

    `aliases` holds, for each column that earlier ones determine, the combination that is always
    zero. `flat` holds the directions among the axes in which the likelihood has no maximum.
    """

    axes: Floats
    kept: Mask
    scale: Floats
    aliases: Floats
    flat: Floats

    @classmethod
    def of(cls, root: Floats, scale: Floats) -> "Basis":
        """`root.T @ root` is the mean cross-product. As in R, the later of two columns goes."""
        scale = np.where(scale > 0, scale, 1.0)
        columns, size = root / scale, len(scale)
        units, axes, aliases = np.empty((len(root), 0)), np.empty((size, 0)), np.empty((size, 0))
        kept = np.zeros(size, bool)
        for place, recipe in enumerate(np.eye(size)):
            rest = columns[:, place]
            for _ in range(2):  # The second pass removes the rounding of the first.
                overlap = units.T @ rest
                rest, recipe = rest - units @ overlap, recipe - axes @ overlap
            length = np.linalg.norm(rest)
            kept[place] = length > COLLINEAR
            if kept[place]:
                units = np.column_stack([units, rest / length])
                axes = np.column_stack([axes, recipe / length])
            else:
                aliases = np.column_stack([aliases, recipe / np.linalg.norm(recipe)])
        return cls(axes / scale[:, None], kept, scale, aliases, np.empty((axes.shape[1], 0)))

    @classmethod
    def of_matrix(cls, matrix: Floats) -> "Basis":
        root = np.linalg.qr(matrix, mode="r") / np.sqrt(len(matrix))
        return cls.of(root, np.linalg.norm(root, axis=0))

    def split(self, information: Floats) -> tuple["Basis", Floats]:
        """This basis with its flat directions marked, and the directions that remain."""
        sizes, directions = np.linalg.eigh(information)
        return replace(self, flat=directions[:, sizes < FLAT]), directions[:, sizes >= FLAT]

    def aliased(self, contrast: Floats) -> bool:
        return bool(self.aliases.size) and _leans(contrast / self.scale, self.aliases, 1e-5)

    def unbounded(self, contrast: Floats) -> bool:
        return bool(self.flat.size) and _leans(contrast @ self.axes, self.flat, 1e-4)


def taming(matrix: Floats) -> Floats:
    """For each row, the factor that brings its extreme values in among the rest. Mostly 1.

    An extreme value would otherwise set the scale of its column, and on that scale the
    information in all the other rows looks like none.
    """
    distance = np.abs(matrix - np.median(matrix, axis=0))
    distance = distance[:, distance.any(axis=0)]
    # The lower median of those that are not zero.
    middle = len(matrix) - 1 - np.count_nonzero(distance, axis=0) // 2
    usual = np.sort(distance, axis=0)[middle, np.arange(len(middle))]
    return np.asarray(1 / (distance / (EXTREME * usual)).max(axis=1, initial=1))


def _leans(row: Floats, directions: Floats, tolerance: float) -> bool:
    return bool(np.linalg.norm(row @ directions) > tolerance * np.linalg.norm(row))


@dataclass(frozen=True)
class Solution:
    """An estimator's answer, for the columns of the model matrix.

    `start` warms a refit. With `robust`, `covariance` is the plain sandwich.
    """

    basis: Basis
    beta: Floats
    covariance: Floats
    deviance: float
    variances: dict[str, float] = field(default_factory=dict)
    notes: tuple[str, ...] = ()
    df: float = np.inf
    start: Floats | None = None
    robust: Robust | None = None
