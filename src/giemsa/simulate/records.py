"""What a design hands over: what happened in each study, in no dialect and with no habit yet."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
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

    The rest is for habits. `onset` is the first day of something noted on `day`. With `hour`, the
    hour of the day, a row is timed by the clock alone. `cut` names the ends (`ST`, `EN`) of which
    only the month is written.
    """

    kind: str
    subject: Array
    day: Array
    columns: Mapping[str, Any]
    end: Array | None = None
    onset: Array | None = None
    hour: Array | None = None
    cut: tuple[str, ...] = ()

    def where(self, rows: Array) -> "Records":
        """These rows, given as a mask or as positions."""

        def taken(values: Any) -> Any:
            return values[rows] if isinstance(values, np.ndarray) and values.ndim else values

        columns = {name: taken(values) for name, values in self.columns.items()}
        end, onset, hour = map(taken, (self.end, self.onset, self.hour))
        return Records(
            self.kind, self.subject[rows], self.day[rows], columns, end, onset, hour, self.cut
        )

    def having(self, **columns: Any) -> "Records":
        return replace(self, columns={**self.columns, **columns})

    def without(self, *names: str) -> "Records":
        return replace(self, columns={k: v for k, v in self.columns.items() if k not in names})

    def column(self, name: str) -> Array:
        """A value for every row, empty where there is no such column."""
        return np.broadcast_to(self.columns.get(name, ""), self.subject.shape)

    def text(self, name: str) -> str:
        """The text that all rows share as one value, else empty."""
        value = self.columns.get(name)
        return value if isinstance(value, str) else ""


@dataclass(frozen=True)
class Study:
    """One study.

    `people` has one row per subject, with DM's SITEID, COUNTRY, SEX, AGE, AGEU, ARMCD and ARM, and
    `enrolled` (a date), `last_day` and `died`. Any other upper-case column goes into DM as well.
    `summary` holds TS values by parameter code. A study that `needs_dates` is always laid out in
    the standard dialect.

    Habits draw on more, and pass over a study that lacks what they need: `born` (a date) and
    `weight` in `people`; `planned`, each dose that the protocol asks for; `study_drug`, the drug
    on trial, and whether it is `in_arm_table`; the mg in a tablet of each drug (`strengths`); and
    the `calendar` of routine visits.

    Habits set the last two: `units` names, by test code, the unit that the contributor wrote where
    it is not the standard one, and `omits` the stems of variables left out, such as `DY`.
    """

    id: str
    people: pd.DataFrame
    records: Sequence[Records]
    summary: Mapping[str, str] = field(default_factory=dict)
    needs_dates: bool = False
    planned: Sequence[Records] = ()
    study_drug: str = ""
    in_arm_table: bool = False
    strengths: Mapping[str, float] = field(default_factory=dict)
    calendar: Sequence[int] = ()
    units: Mapping[str, str] = field(default_factory=dict)
    omits: tuple[str, ...] = ()


@dataclass(frozen=True)
class Trial:
    """The studies of a design, the tables a user would supply beside them, and the true effects.

    A trial that `needs_everything` draws no habit that loses information.
    """

    studies: Sequence[Study]
    side_tables: Mapping[str, pd.DataFrame]
    effects: Mapping[str, Any]
    needs_everything: bool = False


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


def open_label_summary(species: str, arms: int, follow_up: int) -> dict[str, str]:
    """The trial summary of a randomised, open-label study of efficacy."""
    return {
        "INDIC": f"Plasmodium {species}",
        "NARMS": str(arms),
        "RANDOM": "Y",
        "STYPE": "INTERVENTIONAL",
        "TBLIND": "OPEN LABEL",
        "TRGFUDUR": f"P{follow_up}D",
        "TTYPE": "EFFICACY",
    }
