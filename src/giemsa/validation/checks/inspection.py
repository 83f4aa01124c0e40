"""What the named checks share: the records, who is who, and the way to report."""

from collections import defaultdict
from collections.abc import Callable, Iterable
from functools import cached_property
from typing import Any, NamedTuple, TypeVar

import numpy as np
import pandas as pd

from giemsa import columns, findings
from giemsa.findings import FILE, RECORD, ROW, Effect, Text
from giemsa.sdtm.tidy import KEYS, SUBJECT, Records, vocabulary
from giemsa.sdtm.tidy.domain import Domain
from giemsa.sdtm.tidy.results import written_results
from giemsa.validation import wording
from giemsa.validation.catalogue import OUTSIDE_LIMITS, entries
from giemsa.validation.checks.groups import Array as Array
from giemsa.validation.checks.groups import starts

T = TypeVar("T")
PLACE = [*KEYS, FILE, RECORD, ROW]
RESULT_COLUMNS = [*PLACE, SUBJECT, "SRCDOM", "ADAY", "AVAL", "AVALU"]


class Inspection:
    """`study` and `site` number each subject's study and site."""

    def __init__(self, records: Records) -> None:
        self.records, self.plan, self.subjects = records, records.plan, records.subjects
        self.study = columns.group_numbers(self.subjects[["STUDYID"]])
        self.site = columns.group_numbers(self.subjects.filter(["STUDYID", "SITEID"]))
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

    def of_subject(self, values: Any, rows: pd.DataFrame) -> pd.Series:
        """A fact about each subject, beside their records."""
        return pd.Series(values).take(rows[SUBJECT].to_numpy()).set_axis(rows.index)

    def anyone(self, rows: pd.DataFrame) -> Array:
        """Which subjects have one of these records."""
        having = np.zeros(len(self.study), dtype=bool)
        having[rows[SUBJECT].to_numpy()] = True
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
        dm = self.records.domain("DM").rows
        age = {"AVAL": self.years, "AVALU": "years", "number": columns.number(self.subjects, "AGE")}
        ages = dm.assign(**age, variable=columns.constant("AGE", dm.index))
        tests = {"AGE": ages.assign(outside=self._outside(dm).notna()).dropna(subset="AVAL")}
        for domain in self.domains(("LB", "VS", "MB")):
            rows, written = self.records.results(domain.code), written_results(domain)
            code, outside = rows["PARAMCD"], self._outside(rows)
            if domain.code == "MB":
                # A count of 0 is a negative smear.
                counts = rows["SPECIES"].notna() & (written["number"] != 0)
                cases = [(counts & (rows["STAGE"] == "SEXUAL"), "GAMETO"), (counts, "PARASITE")]
                code = columns.choose(cases, rows.index)
            rows = rows[RESULT_COLUMNS].assign(
                AVAL=rows["AVAL"].fillna(outside),
                outside=outside.notna(),
                **written[["number", "unit", "variable"]],
            )
            measured = rows["AVAL"].notna().to_numpy()
            known = {*self.plan.terms.tests, "BMI", "PARASITE", "GAMETO"}
            known |= set(self.settings("VALUE-SENTINEL")["likely"])
            for name in code.cat.categories:
                ours = rows.take(np.flatnonzero((code == name).to_numpy() & measured))
                if name in known:
                    tests[name] = ours
                    continue
                # Nothing converts the other tests, so each unit is a test of its own.
                units = ours["AVALU"].array.codes
                for unit in (found := np.unique(units)):
                    part = ours if len(found) == 1 else ours[units == unit]
                    label = name if len(found) == 1 else f"{name} ({part['AVALU'].iloc[0]})"
                    self._other_tests[label] = part
        return dict(sorted(tests.items()))

    @property
    def every_test(self) -> dict[str, pd.DataFrame]:
        """As `measurements`, with the tests that the term tables do not know."""
        return self.measurements | dict(sorted(self._other_tests.items()))

    def first_result(self, test: str, column: str = "AVAL") -> Array:
        """By subject, the earliest result in good standing."""
        found: Array = np.full(len(self.study), np.nan)
        if (rows := self.measurements.get(test)) is not None:
            subject = rows[SUBJECT].to_numpy()
            found[subject[starts(subject)]] = rows[column].to_numpy()[starts(subject)]
        return found

    @cached_property
    def enrolled(self) -> Array:
        """Which subjects were not merely screened."""
        dm, unassigned = self.records.domain("DM"), self.plan.terms.unassigned_arms
        screened = vocabulary.standard(dm.text("ARM", "ARMCD"), {"UNASSIGNED": unassigned}).notna()
        return np.asarray(~(screened | dm.text("ARMNRS").notna()))

    def unless_usual(self, rule: str, rows: pd.DataFrame, which: Any, among: Any = None) -> Array:
        """The marked rows, but for those of a study in which it is the rule's `usual` thing."""
        which = np.asarray(which, dtype=bool)
        if not which.any():
            return np.asarray(which)
        usual, subject = self.settings(rule)["usual"], rows[SUBJECT].to_numpy()
        some, everyone = (
            count(np.bincount(each, minlength=len(self.study)) > 0, self.study)
            for each in (subject[which], subject if among is None else subject[among])
        )
        spared = (some >= usual["subjects"]) & (some >= usual["share"] * everyone)
        return np.asarray(which & ~spared[subject])

    def doubt(self, test: str, which: pd.Series) -> None:
        """Hide these results from later checks, so that one fault gives one finding."""
        if which.any():
            rows = self.measurements[test]
            self.measurements[test] = rows[~which.reindex(rows.index, fill_value=False)]

    def reported(self, *rules: str) -> pd.DataFrame:
        """What reading and deriving have found under these rules."""
        parts = [part for part in self.records.found if len(part) and part["rule"].iloc[0] in rules]
        return findings.collect(parts)

    def examined(self, rule: str, subjects: Any) -> None:
        self._examined[rule][subjects] = True

    def skip(self, rule: str, subjects: Any, reason: str) -> None:
        """Note that the rule could not run in these subjects' studies."""
        studies = self.subjects["STUDYID"][subjects].unique() if np.any(subjects) else ()
        self._skipped += [(study, rule, reason) for study in studies]

    def report(
        self,
        rule: str,
        rows: pd.DataFrame,
        which: Any,
        variable: Text = None,
        value: Text = None,
        *,
        effect: Effect | pd.Series | None = None,
        **facts: wording.Fact,
    ) -> None:
        """Note that `rows` were examined, and give a finding for each that `which` marks.

        A variable named with `--` is that of the rows' domain, and gives the value.
        """
        if entries()[rule].needs:
            self.examined(rule, rows[SUBJECT].to_numpy())
        if not np.any(which):
            return
        failing = rows[np.asarray(which, dtype=bool)]
        if entries()[rule].malaria:
            failing = failing[self.with_disease[failing[SUBJECT]]]
        if isinstance(variable, str) and value is None and len(failing):
            domain = self.records.domain(failing["SRCDOM"].iloc[0])
            variable, value = domain.name(variable), domain.column(variable)
        details = {"domain": failing["SRCDOM"], "variable": variable, "value": value}
        self.found.append(wording.finding(rule, failing[PLACE], effect=effect, **details, **facts))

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

    def _outside(self, rows: pd.DataFrame) -> pd.Series:
        found = self._beyond_limits
        values = pd.Series(np.nan, index=rows.index)
        if found.empty:
            return values
        near = rows.loc[rows[RECORD].isin(found["record"].dropna().to_numpy(int)), [FILE, RECORD]]
        if near.empty:
            return values
        known = columns.number(found, "value").set_axis(_places(found["file"], found["record"]))
        known = known[~known.index.duplicated()].reindex(_places(near[FILE], near[RECORD]))
        return known.set_axis(near.index).reindex(rows.index)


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


def _places(files: pd.Series, records: pd.Series) -> pd.MultiIndex:
    return pd.MultiIndex.from_arrays([files.astype("str"), records.astype(float)])
