"""A table with the labels and types that statistical formats store beside the values."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Literal

import numpy as np
import pandas as pd

from giemsa import columns
from giemsa.errors import FileError

Kind = Literal["text", "number", "date", "datetime"]
SAS_FORMATS = {"date": "DATE9.", "datetime": "DATETIME20."}
TIME_FORMAT = "TIME8."
NOT_IN_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


@dataclass(frozen=True, eq=False)
class Column:
    name: str
    label: str
    values: pd.Series
    # Whether its numbers are seconds from midnight.
    is_time: bool = False

    @property
    def sas_format(self) -> str | None:
        timed = self.is_time and self.kind == "number"
        return TIME_FORMAT if timed else SAS_FORMATS.get(self.kind)

    @cached_property
    def kind(self) -> Kind:
        if self.values.dtype.kind != "M":
            return "text" if columns.is_text(self.values) else "number"
        moments = self.values.to_numpy()
        moments = moments[~np.isnat(moments)]
        return "date" if (moments == moments.astype("datetime64[D]")).all() else "datetime"

    @cached_property
    def text(self) -> pd.Series:
        """Categorical, with only the categories in use."""
        return pd.Series(columns.in_use(columns.coded(self.values)), self.values.index, copy=False)

    @property
    def numbers(self) -> pd.Series:
        return self.values.astype(float)

    @property
    def levels(self) -> list[str]:
        """Every category in order, used or not, if the categories have an order."""
        ordered = getattr(self.values.dtype, "ordered", False)
        return [str(level) for level in self.values.cat.categories] if ordered else []

    @cached_property
    def width(self) -> int:
        """The longest text, in bytes."""
        return max((len(cell.encode()) for cell in self.text.cat.categories), default=1) or 1

    @cached_property
    def is_whole(self) -> bool:
        """Whether there are numbers, and all fit the integers of R and Stata."""
        present = self.numbers.dropna()
        return len(present) > 0 and bool(((present % 1 == 0) & (present.abs() < 2e9)).all())


@dataclass(frozen=True, eq=False)
class OutputTable:
    name: str
    label: str
    frame: pd.DataFrame
    labels: Mapping[str, str]
    keys: tuple[str, ...] = ()
    times: tuple[str, ...] = ()

    @cached_property
    def columns(self) -> list[Column]:
        return [
            Column(name, self.labels.get(name, name), v, name in self.times)
            for name, v in self.frame.items()
        ]

    def of_kind(self, *kinds: Kind) -> Iterator[Column]:
        return (column for column in self.columns if column.kind in kinds)

    def item_oid(self, column: str) -> str:
        """The identifier by which Dataset-JSON points into define.xml."""
        return f"IT.{self.name}.{column}"

    @property
    def group_oid(self) -> str:
        return f"IG.{self.name}"

    def check_range(self, form: str, largest: float, smallest: float = 0.0) -> None:
        """Refuse a number that the format would store as another."""
        for column in self.of_kind("number"):
            size = column.numbers.abs().to_numpy()
            outside = np.flatnonzero((size > largest) | ((size < smallest) & (size > 0)))
            if len(outside):
                raise FileError(
                    f"{self.name}.{column.name} holds {column.values.iloc[outside[0]]} in record "
                    f"{outside[0] + 1}, which {form} cannot store. Mend the value, or write csv "
                    "or parquet."
                )
