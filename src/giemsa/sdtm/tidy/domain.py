"""A domain's records, each tied to its subject and its day, in an order that the file's does not
change."""

from dataclasses import dataclass, replace
from typing import Any

import numpy as np
import pandas as pd

from giemsa import columns, findings, ordering
from giemsa.findings import FILE, RECORD, ROW, Effect, Severity, Text
from giemsa.sdtm.dates import parse_iso
from giemsa.sdtm.tidy import days, vocabulary
from giemsa.sdtm.tidy.subjects import KEYS, SUBJECT, positions
from giemsa.settings.plan import Plan

ORDER = [SUBJECT, "ADAY", "ADT", "ATM", "AHOUR", "SRCSEQ"]


@dataclass(frozen=True, eq=False)
class Domain:
    """`rows` holds what every record has. The domain's own columns are fetched by name, with `--`
    for its prefix, and one that it lacks is wholly missing."""

    code: str
    rows: pd.DataFrame
    subjects: pd.DataFrame
    plan: Plan
    found: list[pd.DataFrame]
    _loaded: pd.DataFrame
    _positions: np.ndarray[Any, Any]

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
        return self._loaded[self.name(variable)].take(self._positions).set_axis(self.rows.index)

    def table(self, names: list[str]) -> pd.DataFrame:
        return self._loaded[names].take(self._positions).set_axis(self.rows.index)

    def text(self, *variables: str) -> pd.Series:
        """The first of the variables that is filled in."""
        present = [columns.as_text(self.column(name)) for name in variables if self.has(name)]
        if len(present) > 1:
            return columns.coalesce(*present)
        return present[0] if present else columns.constant(None, self.rows.index)

    def number(self, variable: str) -> pd.Series:
        if not self.has(variable):
            return pd.Series(np.nan, index=self.rows.index)
        return columns.number(self.column(variable).to_frame("value"), "value")

    def answer(self, variable: str) -> pd.Series:
        """Y, N or U. Any other word is U, and is reported."""
        written = self.text(variable)
        answers = vocabulary.standard(written, self.plan.terms.answers)
        unread = written.notna() & answers.isna()
        message = "The answer is neither yes nor no, so it is unknown."
        remedy = "Write Y, N or U."
        self.report(
            unread, "ANSWER-UNKNOWN", "warning", message, remedy, variable, effect="set aside"
        )
        return columns.choose([(unread, "U"), (True, answers)], self.rows.index)

    def occurred(self) -> pd.Series:
        """1, 0 or missing. Blank is yes, unless the row was pre-specified or not done.

        An adverse event always occurred.
        """
        if self.code == "AE":
            return pd.Series(1.0, index=self.rows.index)
        answers = self.answer("--OCCUR")
        unasked = (self.answer("--PRESP") != "Y") & ~columns.matches(self.text("--STAT"), "NOT")
        yes = (answers == "Y") | (answers.isna() & unasked)
        return yes.astype(float).where(yes | (answers == "N"))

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
        effect: Effect | pd.Series | None = None,
    ) -> None:
        """A finding for each record that `which` marks. With `tally`, a note is given once for each
        study and value; what a contributor must answer always names its rows."""
        if not which.any():
            return
        if isinstance(variable, str):
            value = self.text(variable) if value is None else value
            variable = self.name(variable)
        records = self.rows.loc[which, [*KEYS, FILE, RECORD, ROW]]
        report = findings.tally if tally and severity == "note" else findings.about
        self.found.append(
            report(
                records, rule, severity, message, remedy,
                domain=self.code, variable=variable, value=value, effect=effect,
            )
        )  # fmt: skip


def locate(
    code: str, loaded: pd.DataFrame, subjects: pd.DataFrame, plan: Plan, found: list[pd.DataFrame]
) -> Domain:
    """Tie each record to its subject and day. One whose subject is not in DM is set aside."""
    loaded = loaded.reset_index(drop=True)
    subject = positions(loaded, subjects)
    _report_strangers(loaded[subject < 0], code, found)
    day_zero = parse_iso(columns.text(subjects, "RFSTDTC"))["date"]
    reference = pd.Series(pd.api.extensions.take(day_zero.array, subject, allow_fill=True))
    timing = days.start(loaded, code, reference, plan.days.contributor_origin)
    if any(f"{code}{suffix}" in loaded for suffix in ("ENDY", "ENDTC", "ENHR", "DUR")):
        timing = timing.join(days.end(loaded, code, reference, timing))
    rows = timing.assign(
        **{SUBJECT: subject},
        **{name: columns.text(loaded, name) for name in (*KEYS, FILE)},
        **{name: loaded.get(name, np.nan) for name in (RECORD, ROW)},
        ADY=days.to_study_day(timing["ADAY"]),
        SRCDOM=columns.constant(code, loaded.index),
        SRCSEQ=columns.number(loaded, f"{code}SEQ"),
    )
    order = ordering.by_keys((rows[name] for name in ORDER), content=loaded)
    order = order[subject[order] >= 0]
    rows = rows.take(order).reset_index(drop=True)
    domain = Domain(code, rows, subjects, plan, found, loaded, order)
    _report_days(domain, reference.take(order).reset_index(drop=True))
    return domain


def _report_strangers(records: pd.DataFrame, code: str, found: list[pd.DataFrame]) -> None:
    if len(records):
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


def _report_days(domain: Domain, reference: pd.Series) -> None:
    source = domain.rows["DAYSRC"]
    for stem in ("--", "--ST", "--EN"):
        if not domain.has(f"{stem}DY"):
            continue
        written = domain.number(f"{stem}DY")
        day = days.from_study_day(written)
        domain.report(
            written.notna() & day.isna(),
            "DAY-ZERO",
            "error",
            "A study day is a whole number and never 0, so this one was set aside.",
            "Count the day of enrolment as 1, and the day before it as -1.",
            f"{stem}DY",
            effect="set aside",
        )
        if domain.has(f"{stem}DTC"):
            dated = days.between(reference, parse_iso(domain.text(f"{stem}DTC"))["date"])
            differs = day.notna() & dated.notna() & (day != dated)
            if differs.any():
                _report_contradiction(domain, stem, differs, day, dated)
    if domain.code != "PT":
        domain.report(
            source == "VISITDY",
            "DAY-PLANNED",
            "note",
            "The planned day of the visit was used for the actual day, which is not given.",
            None,
            "VISITDY",
            columns.constant(None, source.index),
            tally=True,
            effect="used",
        )
    domain.report(
        source.isna() & domain.number("--CDSTDY").notna(),
        "DAY-ORIGIN-UNKNOWN",
        "warning",
        "The only day is the contributor's own, whose origin is not known, so it was set aside.",
        "Say which number the day of enrolment has: --set days.contributor_origin.STUDY=0 (or 1).",
        "--CDSTDY",
        columns.constant(None, source.index),
        tally=True,
        effect="set aside",
    )


def _report_contradiction(
    domain: Domain, stem: str, differs: pd.Series, day: pd.Series, dated: pd.Series
) -> None:
    taken = domain.rows["AENDAY" if stem == "--EN" else "ADAY"]
    if stem == "--":
        # Beside an onset, the day of collection gives the record no day.
        own = domain.rows["DAYSRC"].isin([domain.name("--DY"), domain.name("--DTC")])
        taken = taken.where(own)
    outcomes = {
        "used": (taken == day, "The study day fits the record better, and was used."),
        "changed": (taken == dated, "The day was taken from the dates."),
        "set aside": (taken.isna(), "Both were set aside, since the onset gives the day."),
    }
    given = columns.as_text(days.to_study_day(dated[differs])).astype("str")
    said = columns.choose(outcomes.values(), day.index)[differs].astype("str")
    domain.report(
        differs,
        "DAY-AGAINST-DATE",
        "error",
        "The dates give study day " + given + ". " + said,
        "Correct the study day, the date or RFSTDTC.",
        f"{stem}DY",
        effect=columns.choose([(which, name) for name, (which, _) in outcomes.items()], day.index),
    )
