"""The `haemoglobin` section of a plan."""

from typing import ClassVar

from pydantic import PositiveFloat

from giemsa.settings.optional import Section


class Haemoglobin(Section):
    key: ClassVar[str] = "haemoglobin"

    haematocrit_intercept: float
    haematocrit_slope: PositiveFloat
