"""The shape of a table of toxicity grades."""

import re
from itertools import pairwise
from typing import Annotated, Literal, Self

from pydantic import Field, PositiveFloat, StringConstraints, model_validator

from giemsa.specs import Spec

Age = Annotated[str, StringConstraints(pattern=r"^\d{1,4} (day|month|year)s?$")]
Boundary = Annotated[str, StringConstraints(pattern=r"^[<>]=? ?-?\d+(\.\d+)?$")]


class Band(Spec):
    """For those whom it describes, the boundaries of grades 1, 2 and so on.

    They are in the scale's unit, or are multiples of what `times` names. A band with `reported_in`
    is in that unit, and results that were reported in it use only such bands.
    """

    grades: tuple[Boundary | None, ...] = Field(min_length=1, max_length=5)
    times: Literal["ULN", "LLN", "baseline"] | None = None
    since: Age | None = Field(None, alias="from")
    under: Age | None = None
    sex: Literal["F", "M"] | None = None
    fasting: bool | None = None
    reported_in: str | None = None

    def boundaries(self) -> list[tuple[int, str, float]]:
        """Each grade, with its sign and its figure."""
        found = ((n, re.split(r"(?<=[<>=])(?!=)", b)) for n, b in enumerate(self.grades, 1) if b)
        return [(grade, sign, float(figure)) for grade, (sign, figure) in found]

    @model_validator(mode="after")
    def _in_order(self) -> Self:
        outward = [f if sign[0] == ">" else -f for _, sign, f in self.boundaries()]
        if not outward or any(milder >= graver for milder, graver in pairwise(outward)):
            raise ValueError("`grades` must go from the mildest boundary to the gravest")
        if self.times and self.reported_in:
            raise ValueError("a multiple has no unit, so `times` cannot go with `reported_in`")
        return self


class Scale(Spec):
    """One toxicity. `units` gives the factor that brings a result to the unit of the bands."""

    tests: tuple[str, ...] = Field(min_length=1)
    units: dict[str, PositiveFloat] = Field(default_factory=dict)
    bands: tuple[Band, ...] = Field(min_length=1)

    @property
    def direction(self) -> str:
        return "L" if self.bands[0].boundaries()[0][1][0] == "<" else "H"

    @model_validator(mode="after")
    def _is_one_scale(self) -> Self:
        if len({sign[0] for band in self.bands for _, sign, _ in band.boundaries()}) > 1:
            raise ValueError("a scale is all < or all >. Give each direction its own")
        if not self.units and any(not (b.times or b.reported_in) for b in self.bands):
            raise ValueError("give the `units` in which the boundaries stand, as in {g/dL: 1}")
        return self
