"""Which rows stand for the doses. What happened has a row for each day, and each replacement."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from functools import partial

import numpy as np

from giemsa.simulate.habits.habit import Habit, Write, has, of_kind, rewritten
from giemsa.simulate.parts.visits import visit_key
from giemsa.simulate.records import Array, Records, Rng, Study

FLAGS = ("DOTIND", "DOSVOMIT", "RDIND", "FATGIVEN")
HOURS_BETWEEN_TWO_DOSES = 9


def by_day_with_missed(study: Study, rng: Rng) -> Study:
    return replace(study, records=[*study.records, *_missed(study)])


def by_hour(study: Study, rng: Rng) -> Study:
    """A row for each dose, up to two hours either side of the hour of enrolment.

    A weekly course stays by day: a lone dose would no longer say that it was weekly.
    """

    def timed(doses: Records) -> Iterable[Records]:
        hour = np.where(doses.day == 0, 0, rng.integers(-2, 3, len(doses.day)))
        if doses.text("RDIND") == "Y":
            hour = np.full(len(hour), 3)
        single = replace(doses.having(DOSFRQ="ONCE"), end=None, hour=hour)
        yield single
        if doses.text("DOSFRQ") == "BID":
            yield replace(single, hour=hour + HOURS_BETWEEN_TWO_DOSES)

    def daily(doses: Records) -> bool:
        return doses.kind == "dose" and doses.text("DOSFRQ") != "EVERY WEEK"

    return rewritten(study, daily, timed)


def by_span(study: Study, rng: Rng) -> Study:
    """A row for each unbroken run of like doses."""
    return rewritten(study, of_kind("dose"), lambda doses: [_spans(doses, bridge=False)])


def by_span_with_missed(study: Study, rng: Rng) -> Study:
    """A span runs over missed days, each of which has a row that says so."""
    spanned = rewritten(study, of_kind("dose"), lambda doses: [_spans(doses, bridge=True)])
    return replace(spanned, records=[*spanned.records, *_missed(study)])


def by_span_with_duration(study: Study, rng: Rng) -> Study:
    """Spans of the study drug give their length in place of their end."""

    def lasting(doses: Records) -> Iterable[Records]:
        spans = _spans(doses, bridge=False)
        assert spans.end is not None
        days = spans.end - spans.day + 1
        # Beside a row of the day before or after, a row with no end would mean one day.
        alone = np.bincount(spans.subject)[spans.subject] == 1
        alone &= (days > 1) & ~np.isin(spans.subject, _irregular(study))
        lengths = np.array([f"P{n}D" for n in range(days.max() + 1)])[days[alone]]
        return spans.where(~alone), replace(spans.where(alone).having(DUR=lengths), end=None)

    return rewritten(study, _study_doses(study), lasting)


def course_total(study: Study, rng: Rng, repeated: bool) -> Study:
    """The whole course's amount, on one row or on every day's. An irregular course goes by day."""
    irregular = _irregular(study)

    def totalled(doses: Records) -> Iterable[Records]:
        spans = _spans(doses, bridge=False)
        broken = np.flatnonzero(np.bincount(spans.subject) > 1)
        by_day = irregular if repeated else np.union1d(irregular, broken)
        yield doses.where(np.isin(doses.subject, by_day))
        rows = doses if repeated else spans
        rows = rows.where(~np.isin(rows.subject, by_day))
        total = np.bincount(doses.subject, doses.column("DOSE"))[rows.subject]
        yield rows.having(DOSE=total, TDOSIND="Y")

    return rewritten(study, _study_doses(study), totalled)


def prescription(study: Study, rng: Rng, month: bool) -> Study:
    """One row for the study drug, with no end or only its month, and no word of single doses."""

    def prescribed(doses: Records) -> Iterable[Records]:
        if doses.text("RDIND") != "Y":
            row = _spans(doses.without("DOTIND", "DOSVOMIT"), bridge=True)
            yield replace(row, cut=("EN",)) if month else replace(row, end=None)

    return rewritten(study, _study_doses(study), prescribed)


def protocol_and_exceptions(study: Study, rng: Rng) -> Study:
    """The planned doses, and rows only for those missed, vomited or replaced."""

    def exceptions(doses: Records) -> Iterable[Records]:
        yield doses.where(_unusual(doses)).without("DOTIND")

    noted = rewritten(study, of_kind("dose"), exceptions)
    return replace(study, records=[*noted.records, *study.planned, *_missed(study)])


def protocol_only(study: Study, rng: Rng) -> Study:
    others = rewritten(study, of_kind("dose"), lambda doses: [])
    return replace(study, records=[*others.records, *study.planned])


def arm_table_only(study: Study, rng: Rng) -> Study:
    return rewritten(study, _study_doses(study), lambda doses: [])


def _study_doses(study: Study) -> Callable[[Records], bool]:
    return lambda each: each.kind == "dose" and each.text("DECOD") == study.study_drug


def _unusual(doses: Records) -> Array:
    return np.asarray((doses.column("DOSVOMIT") == "Y") | (doses.column("RDIND") == "Y"))


def _irregular(study: Study) -> Array:
    """Those who vomited a dose."""
    found = [each.subject[_unusual(each)] for each in study.records if each.kind == "dose"]
    return np.unique(np.concatenate(found))


def _spans(doses: Records, bridge: bool) -> Records:
    """Like rows that follow each other as one. With `bridge`, missed days do not part them."""
    step = 7 if doses.text("DOSFRQ") == "EVERY WEEK" else 1
    usual = ~_unusual(doses)
    joins = (np.diff(doses.subject) == 0) & usual[1:] & usual[:-1]
    if not bridge:
        joins &= np.diff(doses.day) == step
    for values in doses.columns.values():
        if np.ndim(values):
            joins &= values[1:] == values[:-1]
    return replace(doses.where(np.append(True, ~joins)), end=doses.day[np.append(~joins, True)])


def _missed(study: Study) -> Sequence[Records]:
    """A row for each planned dose that was not taken while the patient was in the study."""
    last_day, missed = study.people["last_day"].to_numpy(), []
    for planned in study.planned:
        taken = [
            visit_key(each.subject, each.day)
            for each in study.records
            if each.kind == "dose" and each.text("DECOD") == planned.text("DECOD")
        ]
        rows = ~np.isin(visit_key(planned.subject, planned.day), np.concatenate(taken))
        due = planned.where(rows & (planned.day <= last_day[planned.subject]))
        missed.append(replace(due.without("DOSE", "DOSU", "DOSFRQ"), kind="dose").having(OCCUR="N"))
    return missed


def _habit(
    name: str, write: Write, chance: float, suits: Callable[[Study], bool], *loses: str
) -> Habit:
    return Habit(name, "doses", write, chance, loses, suits)


def _planned(study: Study) -> bool:
    return bool(study.planned)


def _on_trial(study: Study) -> bool:
    return has(_study_doses(study))(study)


def _tabled(study: Study) -> bool:
    return study.in_arm_table and _on_trial(study)


_dosed = has(of_kind("dose"))
_TAKEN = ("supervision", "adherence")
HABITS = (
    _habit("days-and-missed-doses", by_day_with_missed, 0.08, _planned),
    _habit("doses-by-hour", by_hour, 0.08, _dosed),
    _habit("spans", by_span, 0.1, _dosed),
    _habit("spans-and-missed-doses", by_span_with_missed, 0.08, _planned),
    _habit("spans-with-duration", by_span_with_duration, 0.06, _on_trial),
    _habit("course-total", partial(course_total, repeated=False), 0.08, _on_trial),
    _habit("course-total-repeated", partial(course_total, repeated=True), 0.08, _on_trial),
    _habit("protocol-and-exceptions", protocol_and_exceptions, 0.1, _planned, "supervision"),
    _habit("protocol-only", protocol_only, 0.06, _planned, *_TAKEN),
    _habit("open-ended", partial(prescription, month=False), 0.06, _on_trial, *_TAKEN),
    _habit("ends-cut-to-month", partial(prescription, month=True), 0.06, _on_trial, *_TAKEN),
    _habit("arm-table-only", arm_table_only, 0.06, _tabled, *_TAKEN, "amount"),
)
