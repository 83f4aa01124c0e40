"""A domain's records, each tied to its subject and its day, in an order that the file's does not
change."""

from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np
import pandas as pd

from giemsa import columns, findings, ordering
from giemsa.columns import Array, Values
from giemsa.findings import FILE, RECORD, ROW, Effect, Severity, Text
from giemsa.rows import Rows, known, only
from giemsa.sdtm.dates import iso_part
from giemsa.sdtm.tidy import days, vocabulary
from giemsa.sdtm.tidy.subjects import KEYS, SUBJECT, positions
from giemsa.settings.plan import Plan

ORDER = [SUBJECT, "ADAY", "ADT", "ATM", "AHOUR", "SRCSEQ"]


@dataclass(frozen=True, eq=False)
class Domain:
    """`rows` holds what every record has. The domain's own columns are fetched by name, with `--`
    for its prefix, and one that it lacks is wholly missing. `cells` and `numbers` give the
    arrays of `text` and `number`."""

    code: str
    rows: pd.DataFrame
    subjects: pd.DataFrame
    plan: Plan
    found: list[pd.DataFrame]
    _loaded: pd.DataFrame
    _positions: Array
    # What several readers work out from these records, kept by the first of them.
    remembered: dict[str, Any] = field(default_factory=dict, init=False)

    def name(self, variable: str) -> str:
        return variable.replace("--", self.code)

    def has(self, variable: str) -> bool:
        return self.name(variable) in self._loaded

    def own_columns(self) -> list[str]:
        return list(self._loaded.columns)

    def only(self, which: Any) -> "Domain":
        """These records, under the same labels, for work that concerns few of many."""
        at = np.flatnonzero(which)
        return replace(self, rows=self.rows.take(at), _positions=self._positions[at])

    def column(self, variable: str) -> pd.Series:
        if not self.has(variable):
            return columns.constant(None, self.rows.index)
        name = self.name(variable)
        return self._labelled(self._own(name), name)

    def table(self, names: list[str]) -> pd.DataFrame:
        return Rows(self._loaded).take(self._positions).frame(*names, index=self.rows.index)

    def text(self, *variables: str) -> pd.Series:
        """The first of the variables that is filled in."""
        return self._labelled(self.cells(*variables))

    def cells(self, *variables: str) -> pd.Categorical:
        names = [self.name(variable) for variable in variables if self.has(variable)]
        present = [columns.coded(self._own(name)) for name in names]
        if len(present) > 1:
            return columns.coalesce(*present)
        return present[0] if present else columns.repeated(None, len(self._positions))

    def number(self, variable: str) -> pd.Series:
        return self._labelled(self.numbers(variable))

    def numbers(self, variable: str) -> Array:
        if not self.has(variable):
            return np.full(len(self._positions), np.nan)
        return columns.numbers(self._own(self.name(variable)))

    def answers(self, variable: str) -> pd.Categorical:
        """Y, N or U. Any other word is U, and is reported."""
        written = self.cells(variable)
        answers = vocabulary.standard(written, self.plan.terms.answers)
        unread = answers.isna() & ~written.isna()
        message = "The answer is neither yes nor no, so it is unknown."
        remedy = "Write Y, N or U."
        self.report(
            unread, "ANSWER-UNKNOWN", "warning", message, remedy, variable, effect="set aside"
        )
        return columns.chosen([(unread, "U"), (True, answers)], len(written))

    def occurred(self) -> pd.Series:
        """1, 0 or missing. Blank is yes, unless the row was pre-specified or not done.

        An adverse event always occurred.
        """
        if self.code == "AE":
            return self._labelled(np.ones(len(self._positions)))
        answers = self.answers("--OCCUR")
        unasked = (self.answers("--PRESP") != "Y") & ~columns.matching(self.cells("--STAT"), "NOT")
        yes = (answers == "Y") | (answers.isna() & unasked)
        return self._labelled(only(yes | (answers == "N"), yes))

    def day_zero(self) -> Array:
        """For each record, the date of its subject's enrolment, where it is whole."""
        return np.asarray(_day_zero(self.subjects)[self.rows[SUBJECT].to_numpy()])

    def report(
        self,
        which: Any,
        rule: str,
        severity: Severity,
        message: Text,
        remedy: Text = None,
        variable: Text = None,
        value: Text = None,
        *,
        tally: bool = False,
        effect: Effect | Values | None = None,
    ) -> None:
        """A finding for each record that `which` marks. With `tally`, a note is given once for each
        study and value; what a contributor must answer always names its rows."""
        if not which.any():
            return
        index = self.rows.index
        if isinstance(which, pd.Series) and not which.index.equals(index):
            which = which.loc[index]
        at = np.flatnonzero(columns.array(which))
        if isinstance(variable, str):
            value = self.cells(variable) if value is None else value
            variable = self.name(variable)

        def ours(given: Any) -> Any:
            return given.take(at) if isinstance(given, np.ndarray | pd.Categorical) else given

        records = Rows(self.rows).take(at).frame(*KEYS, FILE, RECORD, ROW)
        report = findings.tally if tally and severity == "note" else findings.about
        self.found.append(
            report(
                records, rule, severity, ours(message), ours(remedy),
                domain=self.code, variable=ours(variable), value=ours(value), effect=ours(effect),
            )
        )  # fmt: skip

    def _own(self, name: str) -> Any:
        return columns.array(self._loaded[name]).take(self._positions)

    def _labelled(self, values: Any, name: str | None = None) -> pd.Series:
        return pd.Series(values, self.rows.index, name=name, copy=False)


def locate(
    code: str, loaded: pd.DataFrame, subjects: pd.DataFrame, plan: Plan, found: list[pd.DataFrame]
) -> Domain:
    """Tie each record to its subject and day. One whose subject is not in DM is set aside."""
    subject = positions(loaded, subjects)
    zero = np.append(_day_zero(subjects), days.NO_DATE)[subject]
    timing = days.started(loaded, code, zero, plan.days.contributor_origin)
    if any(f"{code}{suffix}" in loaded for suffix in ("ENDY", "ENDTC", "ENHR", "DUR")):
        timing |= days.ended(loaded, code, zero, timing)
    unnumbered = np.broadcast_to(np.nan, len(loaded))
    held = {
        **timing,
        SUBJECT: subject,
        **{name: columns.cells(loaded, name) for name in (*KEYS, FILE)},
        **{name: loaded.get(name, unnumbered) for name in (RECORD, ROW)},
        "ADY": days.to_study_day(timing["ADAY"]),
        "SRCDOM": columns.repeated(code, len(loaded)),
        "SRCSEQ": columns.numbers(loaded.get(f"{code}SEQ", unnumbered)),
    }
    order = ordering.by_keys((held[name] for name in ORDER), content=loaded)
    if (subject < 0).any():
        _report_strangers(loaded[subject < 0], code, found)
        order = order[subject[order] >= 0]
    rows = {name: columns.array(values).take(order) for name, values in held.items()}
    domain = Domain(code, pd.DataFrame(rows, copy=False), subjects, plan, found, loaded, order)
    _report_days(domain, rows["DAYSRC"])
    return domain


def _day_zero(subjects: pd.DataFrame) -> Any:
    return iso_part(columns.cells(subjects, "RFSTDTC"), "date")


def _report_strangers(records: pd.DataFrame, code: str, found: list[pd.DataFrame]) -> None:
    found.append(
        findings.about(
            records,
            "SUBJECT-NOT-IN-DM",
            "error",
            "No row of DM has this STUDYID and USUBJID, so the record was set aside.",
            "Add the subject to DM, or correct the identifier.",
            domain=code,
            variable="USUBJID",
            effect="set aside",
        )
    )


def _report_days(domain: Domain, source: pd.Categorical) -> None:
    for stem in ("--", "--ST", "--EN"):
        if not domain.has(f"{stem}DY"):
            continue
        written = domain.numbers(f"{stem}DY")
        day = days.from_study_day(written)
        domain.report(
            known(written) & np.isnan(day),
            "DAY-ZERO",
            "error",
            "A study day is a whole number and never 0, so this one was set aside.",
            "Count the day of enrolment as 1, and the day before it as -1.",
            f"{stem}DY",
            effect="set aside",
        )
        if domain.has(f"{stem}DTC"):
            dated = days.between(domain.day_zero(), iso_part(domain.cells(f"{stem}DTC"), "date"))
            differs = known(day) & known(dated) & (day != dated)
            if differs.any():
                _report_contradiction(domain.only(differs), stem, day[differs], dated[differs])
    no_value = columns.repeated(None, len(source))
    if domain.code != "PT":
        domain.report(
            source == "VISITDY",
            "DAY-PLANNED",
            "note",
            "The planned day of the visit was used for the actual day, which is not given.",
            None,
            "VISITDY",
            no_value,
            tally=True,
            effect="used",
        )
    domain.report(
        source.isna() & known(domain.numbers("--CDSTDY")),
        "DAY-ORIGIN-UNKNOWN",
        "warning",
        "The only day is the contributor's own, whose origin is not known, so it was set aside.",
        "Say which number the day of enrolment has: --set days.contributor_origin.STUDY=0 (or 1).",
        "--CDSTDY",
        no_value,
        tally=True,
        effect="set aside",
    )


def _report_contradiction(domain: Domain, stem: str, day: Array, dated: Array) -> None:
    """For records whose study `day` is not the one that their dates give."""
    rows = Rows(domain.rows)
    taken = rows["AENDAY" if stem == "--EN" else "ADAY"]
    if stem == "--":
        # Beside an onset, the day of collection gives the record no day.
        taken = only(columns.among(rows["DAYSRC"], map(domain.name, ("--DY", "--DTC"))), taken)
    outcomes = {
        "used": (taken == day, "The study day fits the record better, and was used."),
        "changed": (taken == dated, "The day was taken from the dates."),
        "set aside": (np.isnan(taken), "Both were set aside, since the onset gives the day."),
    }
    given = pd.array(columns.coded(days.to_study_day(dated)), "str")
    said = pd.array(columns.chosen(outcomes.values(), len(day)), "str")
    domain.report(
        np.ones(len(day), dtype=bool),
        "DAY-AGAINST-DATE",
        "error",
        columns.coded("The dates give study day " + given + ". " + said),
        "Correct the study day, the date or RFSTDTC.",
        f"{stem}DY",
        effect=columns.chosen([(which, name) for name, (which, _) in outcomes.items()], len(day)),
    )
