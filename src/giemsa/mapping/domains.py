"""From a mapping and its sheets to finished SDTM domains."""

import re
from collections.abc import Iterator
from contextlib import contextmanager

import pandas as pd

from giemsa import columns
from giemsa.errors import PlanError, suggest
from giemsa.findings import FILE, ROW
from giemsa.mapping import subjects, timing
from giemsa.mapping.account import Account, Cause
from giemsa.mapping.doses import settle_doses
from giemsa.mapping.lookup import Cells
from giemsa.mapping.records import make_records, readers
from giemsa.mapping.sheets import Sheet
from giemsa.mapping.spec import Entry, Mapping
from giemsa.mapping.values import Reader
from giemsa.sdtm.domains import Domain, domain, known_domains
from giemsa.sdtm.raw_cells import ORIGIN_COLUMNS, RAWCOL, RAWFILE, RAWROW
from giemsa.sdtm.tidy import KEYS


class Builder:
    def __init__(self, mapping: Mapping, sheets: dict[str, Sheet], account: Account) -> None:
        self.mapping, self.sheets, self.account = mapping, sheets, account
        self._who: dict[str, dict[str, Cells]] = {}
        self._origins: list[tuple[str | None, ...]] = []

    def domains(self) -> dict[str, pd.DataFrame]:
        for name, sheet in self.sheets.items():
            if sheet.spec.where is not None:
                cause = Cause("note", "rows left out by a filter", f"Not `{sheet.spec.where}`.")
                with _at(f"tables.{name}.where"):
                    sheet.leave_out(~self._reader(sheet).holds(sheet.spec.where), cause)
        built: dict[str, pd.DataFrame] = {}
        for code in sorted(self.mapping.domains, key=lambda code: (code != "DM", code)):
            if not re.fullmatch("[A-Z]{2}", code):
                near = suggest(code, known_domains())
                raise PlanError(f"The mapping's domain '{code}' is not an SDTM code.{near}")
            parts = [
                part.assign(**{timing.ENTRY: float(number)})
                for number, part in enumerate(self._records(domain(code)))
                if len(part)
            ]
            if parts:
                built[code] = self._finish(columns.stack(parts), domain(code), built.get("DM"))
        for sheet in self.sheets.values():
            sheet.close()
        if built and "DM" not in built:
            message = "The mapping makes no DM, and nothing can be derived without one."
            self.account.add(Cause("warning", "domains missing", message), None, value="DM")
        return built

    def origins(self) -> pd.DataFrame:
        """The raw column behind each variable, for the records of each raw file and RAWCOL."""
        table = pd.DataFrame(self._origins, columns=list(ORIGIN_COLUMNS), dtype="str")
        return table.dropna().drop_duplicates().sort_values(list(table), ignore_index=True)

    def _reader(self, sheet: Sheet) -> Reader:
        return Reader(self.mapping, self.sheets, sheet, sheet.kept)

    def _records(self, domain: Domain) -> Iterator[pd.DataFrame]:
        for number, entry in enumerate(self.mapping.domains[domain.code], start=1):
            place = f"{domain.code}, entry {number}"
            with _at(place):
                sheet = self._sheet(entry)
            if sheet is None:
                continue
            if sheet.name not in self._who:
                with _at("study and subject"):
                    self._who[sheet.name] = subjects.identify(self._reader(sheet))
            for test, record in entry.records(domain.code):
                with _at(f"{place}, test {test}" if test else place):
                    for reader in readers(self._reader(sheet), record):
                        frame, origins = make_records(reader, record, domain, self._who[sheet.name])
                        self._note_origins(domain.code, frame, origins)
                        yield frame

    def _sheet(self, entry: Entry) -> Sheet | None:
        tables = self.mapping.tables
        name = entry.table or (next(iter(tables)) if len(tables) == 1 else None)
        if name is None:
            raise PlanError(f"Say which table it reads, with `from`.{suggest('', tables)}")
        if name not in tables:
            raise PlanError(f"There is no '{name}' under `tables`.{suggest(name, tables)}")
        return self.sheets.get(name)

    def _note_origins(self, code: str, frame: pd.DataFrame, origins: dict[str, str | None]) -> None:
        self._origins += [
            (code, file, frame[RAWCOL].iloc[0], variable, column)
            for file in frame[FILE].unique()
            for variable, column in origins.items()
            if not variable.startswith("_")
        ]

    def _finish(
        self, records: pd.DataFrame, domain: Domain, dm: pd.DataFrame | None
    ) -> pd.DataFrame:
        code = domain.code
        if code == "DM":
            variables = [name for name in _variables(records) if name not in KEYS]
            first = records.sort_values([timing.ENTRY, FILE, ROW], ignore_index=True)
            dm = records = subjects.one_for_each(first, variables, self.account)
        if dm is not None:
            subjects.report_strangers(records, dm, self.account)
            records = timing.with_study_days(records, domain, dm)
        records = settle_doses(timing.in_order(records, code), code, self.account)
        timing.report_ties(records, code, self.account)
        filled = {"DOMAIN": columns.constant(code, records.index)}
        if code != "DM":
            subject = pd.Series(columns.group_numbers(records[KEYS]))
            filled[f"{code}SEQ"] = subject.groupby(subject).cumcount() + 1
        records = records.assign(**filled, **{RAWFILE: records[FILE], RAWROW: records[ROW]})
        present = [name for name in _variables(records) if records[name].notna().any()]
        usual = ("STUDYID", "DOMAIN", "USUBJID", f"{code}SEQ", "SUBJID", *domain.variables)
        order = dict.fromkeys([*(name for name in usual if name in present), *present])
        return records[[*order, RAWFILE, RAWROW, RAWCOL]]


def _variables(records: pd.DataFrame) -> list[str]:
    return [name for name in records if not name.startswith(("_", "RAW"))]


@contextmanager
def _at(place: str) -> Iterator[None]:
    try:
        yield
    except PlanError as error:
        raise PlanError(f"In the mapping, {place}: {error}") from None
