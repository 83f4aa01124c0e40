"""Raw files to an SDTM export."""

import shutil
from dataclasses import dataclass
from pathlib import Path, PurePosixPath
from typing import Any

import pandas as pd

from giemsa import columns
from giemsa.errors import DataError, FileError
from giemsa.files.folders import files_of
from giemsa.files.reading import Reading, read_tables
from giemsa.files.write import manifest
from giemsa.files.write.delimited import write_csv
from giemsa.files.write.folder import new_folder
from giemsa.mapping.account import Account, Cause, summarise
from giemsa.mapping.domains import Builder
from giemsa.mapping.loading import load_mapping
from giemsa.mapping.sheets import find_sheets, is_named
from giemsa.mapping.spec import Mapping
from giemsa.notebook import Overview, Printable, enrolment, sizes
from giemsa.sdtm import raw_cells
from giemsa.sdtm.loading import load
from giemsa.settings.merging import Changes

POOLED_FOLDER = "pooled"


@dataclass(frozen=True, eq=False, repr=False)
class Standardised(Printable):
    """SDTM domains by code, and the account of what did not reach them as it stood."""

    domains: dict[str, pd.DataFrame]
    account: pd.DataFrame
    _origins: pd.DataFrame
    _details: dict[str, Any]
    _raw: Path
    _pooled: Path | None

    @property
    def tables(self) -> dict[str, pd.DataFrame]:
        """What `giemsa.load` takes: the domains, and the side tables that lead to raw cells."""
        side = {f"_{raw_cells.ACCOUNT}": self.account, f"_{raw_cells.ORIGINS}": self._origins}
        return self.domains | side

    def _overview(self) -> Overview:
        heading = f"Standardised data: {enrolment(self.domains.get('DM'))}"
        return Overview(heading, sizes(self.domains), list(summarise(self.account)))

    def write(self, out: str | Path) -> None:
        """Write an export that the other commands take, with any export that it is pooled with.

        Parameters
        ----------
        out
            The folder. It appears whole or not at all.

        Examples
        --------
        >>> pd.DataFrame({"id": ["A", "B"], "sex": [1, 2]}).to_csv("trial.csv", index=False)
        >>> _ = Path("mapping.yaml").write_text('''
        ... format: 1
        ... study: {constant: S1}
        ... subject: id
        ... domains: {DM: {SEX: {column: sex, recode: {1: M, 2: F}}}}
        ... ''')
        >>> standardise("trial.csv", "mapping.yaml").write("sdtm")
        >>> Path("sdtm/DM.csv").exists()
        True
        """
        inputs = filter(None, (self._raw, self._pooled))
        with new_folder(out, self._details, inputs) as folder:
            for name, table in self.tables.items():
                write_csv(table, folder / f"{name}.csv")
            if self._pooled is not None:
                _copy(self._pooled, folder / POOLED_FOLDER)


def standardise(
    raw: str | Path,
    mapping: str | Path,
    *,
    settings: Changes | None = None,
    pool_with: str | Path | None = None,
) -> Standardised:
    """Turn raw trial tables into SDTM, as a mapping describes.

    Parameters
    ----------
    raw
        A file, folder, zip or workbook.
    mapping
        The name of a built-in mapping, or a mapping file.
    settings
        Changes to the mapping, such as `{"input.date_order": "dmy"}`.
    pool_with
        An SDTM export to pool with. A study that it already holds is left out of the
        standardised data, and listed in the account.

    Returns
    -------
    Standardised
        The `domains`, the `account` of what did not reach them as it stood, the `tables` to
        pass to `derive`, and `write(out)`.

    Examples
    --------
    >>> pd.DataFrame({"id": ["A", "B"], "sex": [1, 2]}).to_csv("trial.csv", index=False)
    >>> _ = Path("mapping.yaml").write_text('''
    ... format: 1
    ... study: {constant: S1}
    ... subject: id
    ... domains: {DM: {SEX: {column: sex, recode: {1: M, 2: F}}}}
    ... ''')
    >>> standardise("trial.csv", "mapping.yaml").domains["DM"][["USUBJID", "SEX"]]
      USUBJID SEX
    0    S1-A   M
    1    S1-B   F
    """
    spec = load_mapping(mapping, settings or ())
    account, reading = Account(), _read(Path(raw), spec)
    _list_reading(reading, account)
    builder = Builder(spec, find_sheets(spec, reading.tables, account), account)
    domains = builder.domains()
    if not domains:
        lines = "".join(f"\n  {line}" for line in summarise(account.table()))
        raise DataError(f"The mapping makes no record from {Path(raw).name}.{lines}")
    pooled = None if pool_with is None else Path(pool_with)
    if pooled is not None:
        domains = _without_studies_of(pooled, domains, account)
    details = {
        "kind": "standardise",
        "mapping": spec.model_dump(mode="json", by_alias=True, exclude_unset=True),
        "inputs": list(reading.inputs),
    }
    return Standardised(domains, account.table(), builder.origins(), details, Path(raw), pooled)


def _read(raw: Path, spec: Mapping) -> Reading:
    patterns = [each for name, table in spec.tables.items() for each in table.files or (name,)]

    subjects = [each for owner in (spec, *spec.tables.values()) for each in owner.subject or ()]
    headings = {name.upper() for each in subjects for name in each.column_names()}
    reading = read_tables(
        raw, spec.input, headings=headings, needed=lambda each: is_named(each, patterns)
    )
    if not reading.tables:
        raise FileError(f"{raw.name} holds no table. Give CSV files, a workbook or a zip of them.")
    return reading


def _list_reading(reading: Reading, account: Account) -> None:
    for each in reading.ignored:
        severity: Any = "warning" if each.doubtful else "note"
        account.add(Cause(severity, "files not read", each.reason), each.file)
    for table in reading.tables:
        for found in (row for part in table.findings for row in part.itertuples()):
            message = " ".join(text for text in (found.message, found.remedy) if pd.notna(text))
            where = "" if pd.isna(found.row) else f"Row {found.row}: "
            effect = found.effect if pd.notna(found.effect) else None
            cause = Cause(found.severity, "notes on reading", where + message, effect=effect)
            account.add(cause, table.file)


def _without_studies_of(
    pooled: Path, domains: dict[str, pd.DataFrame], account: Account
) -> dict[str, pd.DataFrame]:
    export = load(pooled)
    theirs = columns.text(export.get("DM", pd.DataFrame()), "STUDYID").dropna()
    keys = raw_cells.study_keys(theirs)
    ours = columns.text(domains.get("DM", pd.DataFrame()), "STUDYID")
    twice = raw_cells.study_keys(ours)
    for study in sorted(ours[twice.isin(keys)].unique()):
        there = int((keys == twice[ours == study].iloc[0]).sum())
        message = (
            f"The study is in both formats. Its {there:,} subjects in {pooled.name} were kept, and "
            f"its {int((ours == study).sum()):,} in the raw tables were left out."
        )
        cause = Cause("warning", "studies in both formats", message)
        account.add(cause, None, int((ours == study).sum()), study)
    kept = {
        code: records[~raw_cells.study_keys(records["STUDYID"]).isin(keys)].reset_index(drop=True)
        for code, records in domains.items()
    }
    return {code: records for code, records in kept.items() if len(records)}


def _copy(export: Path, folder: Path) -> None:
    with files_of(export) as files:
        for file in files:
            parts = [part for part in PurePosixPath(file.name).parts if part != ".."]
            if file.path.is_file() and parts[-1] != manifest.NAME:
                target = folder.joinpath(*(part.replace(":", "_") for part in parts))
                target.parent.mkdir(parents=True, exist_ok=True)
                shutil.copyfile(file.path, target)
