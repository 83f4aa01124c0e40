"""A loaded export."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, NamedTuple

import pandas as pd

from giemsa.notebook import Overview, Printable, enrolment, severities, sizes


@dataclass(frozen=True, eq=False)
class SourceDataset:
    """One file or sheet as it was read, for checks that must see what the contributor wrote.

    Every cell is trimmed categorical text, and is missing if empty or a spelling of missing.
    Nothing else is dropped, mended or joined. Each row carries its place in `_file`, `_record` and
    `_row`. Types are `Char` or `Num`, where the file states them. `written` has the
    columns that trimming or blanking changed, as they stood before.
    """

    name: str
    domain: str
    file: str
    cells: pd.DataFrame
    label: str | None
    variable_labels: Mapping[str, str]
    variable_types: Mapping[str, str]
    variable_lengths: Mapping[str, int]
    written: Mapping[str, pd.Series] = field(default_factory=dict)


class Validated(NamedTuple):
    """A mark of the domains as the schemas saw them, and the findings that stood before."""

    fingerprint: int
    of_reading: pd.DataFrame


@dataclass(frozen=True, eq=False, repr=False)
class Export(Printable, Mapping[str, pd.DataFrame]):
    """The domains of an export by upper-case code, ready to derive from.

    Text is categorical, numbers are floats, and dates are ISO 8601 text, whole or partial. A cell
    that is not of its type is missing. Files of one domain are stacked, exact copies count once,
    and SUPP-- is joined to its parent. Each row carries its place in `_file`, `_record` and `_row`.

    `inputs` gives each file's hash and how it was read. `tables` holds the side tables, such as
    `sites`, with upper-case columns and text cells. `paths` are those that it was read from, which
    no output may replace. `defines` holds any define.xml, by file.
    """

    domains: Mapping[str, pd.DataFrame]
    sources: tuple[SourceDataset, ...]
    findings: pd.DataFrame
    inputs: tuple[Mapping[str, Any], ...]
    tables: Mapping[str, pd.DataFrame] = field(default_factory=dict)
    validated: Validated | None = None
    paths: tuple[Path, ...] = ()
    defines: Mapping[str, bytes] = field(default_factory=dict)

    def __getitem__(self, domain: str) -> pd.DataFrame:
        return self.domains[domain.upper()]

    def __iter__(self) -> Iterator[str]:
        return iter(self.domains)

    def __len__(self) -> int:
        return len(self.domains)

    def _overview(self) -> Overview:
        side = [f"Side tables: {', '.join(self.tables)}."] if self.tables else []
        heading = f"Export: {enrolment(self.domains.get('DM'))}"
        return Overview(heading, sizes(self), [*side, severities(self.findings)])
