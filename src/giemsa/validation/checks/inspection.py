"""What the named checks share: the records, who is who, and the way to report."""

from collections import defaultdict
from collections.abc import Callable, Iterable
from functools import cached_property
from typing import Any, NamedTuple, TypeAlias, TypeVar

import numpy as np
import pandas as pd

from giemsa import columns, findings, runs
from giemsa.columns import Values
from giemsa.findings import FILE, RECORD, ROW, Effect, Text
from giemsa.rows import Rows
from giemsa.sdtm.tidy import KEYS, SUBJECT, Records, vocabulary
from giemsa.sdtm.tidy.domain import Domain
from giemsa.sdtm.tidy.results import written_results
from giemsa.validation import wording
from giemsa.validation.catalogue import OUTSIDE_LIMITS, entries
from giemsa.validation.checks.groups import Array as Array
from giemsa.validation.places import rows_of

T = TypeVar("T")
Table: TypeAlias = pd.DataFrame | Rows
PLACE = [*KEYS, FILE, RECORD, ROW]
RESULT_COLUMNS = [*PLACE, SUBJECT, "SRCDOM", "ADAY", "AVAL", "AVALU"]


class Inspection:
    """`study` and `site` number each subject's study and site."""

    def __init__(self, records: Records) -> None:
        self.records, self.plan, self.subjects = records, records.plan, records.subjects
        self.study = columns.groups_of(self.subjects["STUDYID"])
        self.site = columns.groups_of(self.study, columns.cells(self.subjects, "SITEID"))
        self.found: list[pd.DataFrame] = []
        self._made: dict[object, Any] = {}
        self._other_tests: dict[str, pd.DataFrame] = {}
        self._skipped: list[tuple[str, str, str]] = []
        self._examined: dict[str, Array] = defaultdict(lambda: np.zeros(len(self.study), bool))

    def get(self, make: Callable[["Inspection"], T]) -> T:
        """What `make(inspection)` gives, made once."""
        if make not in self._made:
            self._made[make] = make(self)
        return self._made[make]  # type: ignore[no-any-return]

    @cached_property
    def with_disease(self) -> Array:
        """Which subjects are in a study of a module's disease, and so are held to its rules."""
        marked = np.zeros(len(self.study), dtype=bool)
        for module in self.plan.modules:
            if module.with_disease:
                marked |= module.with_disease(self)
        return marked

    def settings(self, rule: str) -> dict[str, Any]:
        return entries()[rule].settings

    def domains(self, codes: Iterable[str] | None = None) -> list[Domain]:
        """Those of the export's domains that hold subjects' records."""
        export = self.records.export
        return [
            self.records.domain(code)
            for code in (sorted(export) if codes is None else codes)
            if len(code) == 2 and code in export and "USUBJID" in export[code]
        ]

    def of_subject(self, values: Any, rows: Table) -> pd.Series:
        """A fact about each subject, beside their records."""
        return pd.Series(columns.array(values)[_subjects(rows)], index=rows.index, copy=False)

    def anyone(self, rows: Table) -> Array:
        """Which subjects have one of these records."""
        having = np.zeros(len(self.study), dtype=bool)
        having[_subjects(rows)] = True
        return having

    @cached_property
    def years(self) -> pd.Series:
        """Each subject's age, as written."""
        terms, dm = self.plan.terms, self.subjects
        days = vocabulary.Units(terms).factors(columns.text(dm, "AGEU"), terms.age_units)
        return columns.number(dm, "AGE") * days.astype(float) / terms.age_units["years"]

    @cached_property
    def measurements(self) -> dict[str, pd.DataFrame]:
        """By test, the numeric results still in good standing, in order of subject and day.

        `number` is the result as written in `variable`. `outside` marks one that is beyond a
        limit, and AVAL holds it even if it was set aside.
        """
        dm, years = self.records.domain("DM").rows, self.years.to_numpy()
        ages = _results(
            dm,
            AVAL=years,
            AVALU=columns.repeated("years", len(dm)),
            outside=~np.isnan(self._outside(dm)),
            number=columns.number(self.subjects, "AGE").to_numpy(),
            variable=columns.repeated("AGE", len(dm)),
        )
        tests = {"AGE": ages.take(np.flatnonzero(~np.isnan(years)))}
        known = {*self.plan.terms.tests, "BMI", "PARASITE", "GAMETO"}
        known |= set(self.settings("VALUE-SENTINEL")["likely"])
        for domain in self.domains(("LB", "VS", "MB")):
            rows, written = self.records.results(domain.code), written_results(domain)
            given = {name: columns.array(written[name]) for name in ("number", "unit", "variable")}
            code, units, outside = rows["PARAMCD"].array, rows["AVALU"].array, self._outside(rows)
            if domain.code == "MB":
                # A count of 0 is a negative smear.
                counts = rows["SPECIES"].notna().to_numpy() & (given["number"] != 0)
                sexual = counts & columns.among(rows["STAGE"], ["SEXUAL"])
                code = columns.chosen([(sexual, "GAMETO"), (counts, "PARASITE")], len(rows))
            value = rows["AVAL"].to_numpy()
            value = np.where(np.isnan(value), outside, value)
            rows = _results(rows, AVAL=value, AVALU=units, outside=~np.isnan(outside), **given)
            measured = np.where(np.isnan(value), -1, code.codes)
            for number, name in enumerate(code.categories.tolist()):
                at = np.flatnonzero(measured == number)
                if name in known:
                    tests[name] = rows.take(at)
                    continue
                # Nothing converts the other tests, so each unit is a test of its own.
                for unit in (found := np.unique(units.codes[at])):
                    part = at[units.codes[at] == unit]
                    label = name if len(found) == 1 else f"{name} ({units[part[0]]})"
                    self._other_tests[label] = rows.take(part)
        return dict(sorted(tests.items()))

    @property
    def every_test(self) -> dict[str, pd.DataFrame]:
        """As `measurements`, with the tests that the term tables do not know."""
        return self.measurements | dict(sorted(self._other_tests.items()))

    def first_result(self, test: str, column: str = "AVAL") -> Array:
        """By subject, the earliest result in good standing."""
        found: Array = np.full(len(self.study), np.nan)
        if (rows := self.measurements.get(test)) is not None:
            first = np.flatnonzero(runs.opens(subject := _subjects(rows)))
            found[subject[first]] = rows[column].to_numpy()[first]
        return found

    @cached_property
    def enrolled(self) -> Array:
        """Which subjects were not merely screened."""
        dm, unassigned = self.records.domain("DM"), self.plan.terms.unassigned_arms
        screened = vocabulary.standard(dm.cells("ARM", "ARMCD"), {"UNASSIGNED": unassigned})
        return np.asarray(screened.isna() & dm.cells("ARMNRS").isna())

    def unless_usual(self, rule: str, rows: Table, which: Any, among: Any = None) -> Array:
        """The marked rows, but for those of a study in which it is the rule's `usual` thing."""
        marked = _marks(which)
        if not marked.any():
            return marked
        usual, subject = self.settings(rule)["usual"], _subjects(rows)
        some, everyone = (
            count(np.bincount(each, minlength=len(self.study)) > 0, self.study)
            for each in (subject[marked], subject if among is None else subject[among])
        )
        spared = (some >= usual["subjects"]) & (some >= usual["share"] * everyone)
        return np.asarray(marked & ~spared[subject])

    def doubt(self, test: str, rows: pd.DataFrame, which: Any) -> None:
        """Hide the marked results from later checks, so that one fault gives one finding."""
        if (marked := _marks(which)).any():
            held = self.measurements[test]
            self.measurements[test] = held[~held.index.isin(rows.index[marked])]

    def reported(self, *rules: str) -> pd.DataFrame:
        """What reading and deriving have found under these rules."""
        parts = filter(len, self.records.found)
        return findings.collect(part for part in parts if part["rule"].array[0] in rules)

    def examined(self, rule: str, subjects: Any) -> None:
        self._examined[rule][subjects] = True

    def skip(self, rule: str, subjects: Any, reason: str) -> None:
        """Note that the rule could not run in these subjects' studies."""
        if (marked := _marks(subjects)).any():
            studies = self.subjects["STUDYID"].array[marked].unique().tolist()
            self._skipped += [(study, rule, reason) for study in studies]

    def report(
        self,
        rule: str,
        rows: Table,
        which: Any,
        variable: Text | Values = None,
        value: Text | Values = None,
        *,
        effect: Effect | Values | None = None,
        **facts: wording.Fact,
    ) -> None:
        """Note that `rows` were examined, and give a finding for each that `which` marks.

        A variable named with `--` is that of the rows' domain, and gives the value. A Series is
        matched to `rows` by index, and an array by position.
        """
        entry, at = entries()[rule], np.flatnonzero(_marks(which))
        if entry.needs:
            self.examined(rule, _subjects(rows))
        if entry.malaria and len(at):
            at = at[self.with_disease[_subjects(rows)[at]]]
        if not len(at):
            return
        failing = (rows if isinstance(rows, Rows) else Rows(rows)).take(at).frame(*PLACE, "SRCDOM")
        source = failing["SRCDOM"]
        if isinstance(variable, str) and value is None:
            domain = self.records.domain(source.array[0])
            variable, value = domain.name(variable), domain.column(variable)
        said: dict[str, Any] = {"variable": variable, "value": value, "effect": effect, **facts}
        for name, given in said.items():
            # Looking labels up would index the whole table.
            alike = isinstance(given, pd.Series) and given.index.equals(rows.index)
            if alike or isinstance(given, np.ndarray | pd.api.extensions.ExtensionArray):
                said[name] = columns.array(given)[at]
        self.found.append(wording.finding(rule, failing, domain=source, **said))

    def report_results(self, rule: str, rows: Table, which: Any, **facts: wording.Fact) -> None:
        """As `report`, for some of `measurements`, each quoted as it was written."""
        self.report(rule, rows, which, rows["variable"], rows["number"], effect=None, **facts)

    def findings(self) -> pd.DataFrame:
        """With a note for each study in which a rule found nothing to examine."""
        for rule, entry in entries().items():
            if entry.needs:
                idle = count(self._examined[rule], self.study) == 0
                applies = self.with_disease | (not entry.malaria)
                self.skip(rule, idle & applies, f"It needs {entry.needs}.")
        table = pd.DataFrame(self._skipped, columns=["STUDYID", "rule", "reason"], dtype="str")
        facts = {"value": table["rule"], "name": table["rule"], "reason": table["reason"]}
        return findings.collect([*self.found, wording.finding(wording.SKIPPED, table, **facts)])

    @cached_property
    def _beyond_limits(self) -> pd.DataFrame:
        return self.reported(*OUTSIDE_LIMITS).dropna(subset="variable")

    def _outside(self, rows: pd.DataFrame) -> Array:
        """The value of each record that was found to be beyond a limit."""
        found, values = self._beyond_limits, np.full(len(rows) + 1, np.nan)
        if len(found):
            at, first = np.unique(rows_of(found, rows), return_index=True)
            values[at] = columns.numbers(found["value"])[first]
        return values[:-1]


class Check(NamedTuple):
    """A module's check. It runs just `before` one of the general checks, or else after them all."""

    run: Callable[[Inspection], None]
    before: Callable[[Inspection], None] | None = None


def share(which: Any, groups: Array) -> Array:
    """For each row, the share of its group that `which` marks."""
    return np.asarray(count(which, groups) / np.bincount(groups)[groups])


def count(which: Any, groups: Array) -> Array:
    """For each row, how many of its group `which` marks."""
    return np.bincount(groups, np.asarray(which, dtype=float))[groups]


def _subjects(rows: Table) -> Array:
    return np.asarray(columns.array(rows[SUBJECT]))


def _marks(which: Any) -> Array:
    return np.asarray(columns.array(which), dtype=bool)


def _results(rows: pd.DataFrame, **given: Any) -> pd.DataFrame:
    held = {name: columns.array(rows[name]) for name in RESULT_COLUMNS if name not in given}
    return pd.DataFrame(held | given, index=rows.index, copy=False)
