"""What a design hands over: studies whose records are in no dialect yet."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, TypeAlias

import numpy as np
import pandas as pd
from numpy.typing import NDArray

Array: TypeAlias = NDArray[Any]
Rng: TypeAlias = np.random.Generator


@dataclass(frozen=True)
class Records:
    """Rows of one kind in one study.

    `kind` is a findings domain (LB, MB, PC...) or one of `layout.KINDS`. `subject` is a position in
    the study's people, and days count from 0. `columns` are SDTM variables without their domain's
    prefix, each one value for all rows or an array; empty text is missing.
    """

    kind: str
    subject: Array
    day: Array
    columns: Mapping[str, Any]
    end: Array | None = None


@dataclass(frozen=True)
class Study:
    """One study.

    `people` has one row per subject, with DM's SITEID, COUNTRY, SEX, AGE, AGEU, ARMCD and ARM, and
    `enrolled` (a date), `last_day` and `died`. Any other upper-case column goes into DM as well.
    `summary` holds TS values by parameter code. `units` names, by test code, the unit that the
    contributor wrote where it is not the standard one. A study that `needs_dates` is always laid
    out in the standard dialect.
    """

    id: str
    people: pd.DataFrame
    records: Sequence[Records]
    summary: Mapping[str, str] = field(default_factory=dict)
    units: Mapping[str, str] = field(default_factory=dict)
    needs_dates: bool = False


@dataclass(frozen=True)
class Trial:
    """The studies of a design, the tables a user would supply beside them, and the true effects."""

    studies: Sequence[Study]
    side_tables: Mapping[str, pd.DataFrame]
    effects: Mapping[str, Any]


@dataclass(frozen=True)
class Test:
    """A measurement, with the unit and precision in which the parts generate it."""

    domain: str
    code: str
    name: str
    unit: str = ""
    decimals: int = 0

    def numbers(self, subject: Array, day: Array | int, value: Array, **columns: Any) -> Records:
        result = {"STRESN": np.round(value, self.decimals), "STRESU": self.unit}
        return self._records(subject, day, result | columns)

    def texts(self, subject: Array, day: Array | int, text: Array, **columns: Any) -> Records:
        return self._records(subject, day, {"ORRES": text, "STRESC": text} | columns)

    def _records(self, subject: Array, day: Array | int, columns: dict[str, Any]) -> Records:
        days = np.broadcast_to(day, subject.shape)
        names = {"TESTCD": self.code, "TEST": self.name}
        return Records(self.domain, subject, days, names | columns)


def yes_no(flag: Array | bool) -> Array:
    return np.where(flag, "Y", "N")
