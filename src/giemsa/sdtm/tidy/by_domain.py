"""The tidy tables that come straight from the domains, each made when first asked for."""

from collections.abc import Mapping
from functools import cached_property

import pandas as pd

from giemsa import columns, findings
from giemsa.rows import Rows
from giemsa.sdtm.dates import iso_part
from giemsa.sdtm.export import Export
from giemsa.sdtm.tidy import calendar, endings, events, results, subjects
from giemsa.sdtm.tidy.domain import Domain, locate
from giemsa.settings.plan import Plan


class RecordsByDomain:
    """Every table has SUBJECT, STUDYID, USUBJID, SRCDOM, SRCSEQ, the record's place in its file,
    and ADAY, ADY, ADT, ATM (seconds) and DAYSRC. Rows are in order of subject, day, time and
    sequence. A domain that the export lacks gives an empty table."""

    def __init__(
        self, export: Export, plan: Plan, tables: Mapping[str, pd.DataFrame] | None = None
    ) -> None:
        subjects.check_subjects(export)
        self.plan = plan
        self.tables = tables or {}
        self.found: list[pd.DataFrame] = []
        listed = subjects.read_subjects(export, self.found)
        self.export, self.subjects = calendar.settle(export, listed, self.found)
        self._domains: dict[str, Domain] = {}
        self._results: dict[str, pd.DataFrame] = {}
        self._readers = {code: read for each in plan.modules for code, read in each.readers.items()}

    def findings(self) -> pd.DataFrame:
        """What was set aside or assumed in the tables made so far."""
        return findings.collect(self.found)

    @cached_property
    def day_zero(self) -> pd.Series:
        """Each subject's date of enrolment, where it is whole."""
        return iso_part(columns.text(self.subjects, "RFSTDTC"), "date")

    @cached_property
    def clock_zero(self) -> pd.Series:
        """Each subject's time of enrolment, in seconds from midnight."""
        return iso_part(columns.text(self.subjects, "RFSTDTC"), "seconds")

    def domain(self, code: str) -> Domain:
        if code not in self._domains:
            absent = code not in self.export
            loaded = self.subjects[subjects.KEYS].iloc[:0] if absent else self.export[code]
            self._domains[code] = locate(code, loaded, self.subjects, self.plan, self.found)
        return self._domains[code]

    def results(self, code: str) -> pd.DataFrame:
        """A findings domain, row for row with `domain(code)`."""
        if code not in self._results:
            read = self._readers.get(code)
            self._results[code] = read(self) if read else results.read_results(self.domain(code))
        return self._results[code]

    @cached_property
    def events(self) -> pd.DataFrame:
        table = Rows.stacked([events.read_events(each) for each in self.present(events.DOMAINS)])
        table = table.sorted(subjects.SUBJECT, "ADAY", "ADT", "ATM")
        return table.frame(index=pd.RangeIndex(len(table)))

    @cached_property
    def endings(self) -> pd.DataFrame:
        """One row for each subject: death and withdrawal, with their days."""
        others = [self.domain(c) for c in ("DS", *endings.EVENT_DOMAINS) if c in self.export]
        return endings.read_endings(self.domain("DM"), others, self.day_zero)

    def present(self, codes: tuple[str, ...]) -> list[Domain]:
        """Those of the domains that the export has, or else the first, which is empty."""
        return [self.domain(code) for code in [c for c in codes if c in self.export] or codes[:1]]
