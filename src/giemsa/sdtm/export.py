"""A loaded export."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Any

import pandas as pd


@dataclass(frozen=True, eq=False)
class SourceDataset:
    """One file or sheet as it was read, for checks that must see what the contributor wrote.

    Every cell is categorical text and an empty one is missing. Nothing is dropped, mended or
    joined. Each row carries its place in `_file`, `_record` and `_row`.
    """

    name: str
    domain: str
    file: str
    cells: pd.DataFrame
    label: str | None
    variable_labels: Mapping[str, str]
    variable_types: Mapping[str, str]
    variable_lengths: Mapping[str, int]


@dataclass(frozen=True, eq=False)
class Export(Mapping[str, pd.DataFrame]):
    """The domains of an export by upper-case code, ready to derive from.

    Text is categorical, numbers are floats, and dates are ISO 8601 text, whole or partial. A cell
    that is not of its type is missing. Files of one domain are stacked, exact copies count once,
    and SUPP-- is joined to its parent. Each row carries its place in `_file`, `_record` and `_row`.
    """

    domains: Mapping[str, pd.DataFrame]
    sources: tuple[SourceDataset, ...]
    findings: pd.DataFrame
    inputs: tuple[Mapping[str, Any], ...]

    def __getitem__(self, domain: str) -> pd.DataFrame:
        return self.domains[domain.upper()]

    def __iter__(self) -> Iterator[str]:
        return iter(self.domains)

    def __len__(self) -> int:
        return len(self.domains)
