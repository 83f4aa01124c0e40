"""How symptoms and adverse events are written."""

from collections.abc import Iterable
from dataclasses import replace

import numpy as np

from giemsa.simulate.habits.habit import Habit, has, of_kind, rewritten
from giemsa.simulate.parts.visits import visit_key
from giemsa.simulate.records import Records, Rng, Study

# Visits are sparse after this day, so a symptom found then began up to so many days before.
CLOSELY_WATCHED_TO, LONGEST_WAIT = 14, 4


def ongoing_symptoms(study: Study, rng: Rng) -> Study:
    """A symptom has one row for days in a row: its onset, and the last day it was still there."""
    seen = np.unique(np.concatenate([visit_key(r.subject, r.day) for r in study.records]))

    def ongoing(answers: Records) -> Iterable[Records]:
        present = answers.column("OCCUR") == "Y"
        yield answers.where(~present)
        if present.any():
            yes = answers.where(present)
            joins = (np.diff(yes.subject) == 0) & (np.diff(yes.day) == 1)
            first = yes.where(np.append(True, ~joins))
            onset, key = first.day, visit_key(first.subject, first.day)
            # An onset must say nothing new of an earlier visit.
            alone = np.searchsorted(seen, key - 2 * LONGEST_WAIT) == np.searchsorted(seen, key)
            unwatched = alone & ((onset == 0) | (onset > CLOSELY_WATCHED_TO))
            onset = onset - unwatched * rng.integers(0, LONGEST_WAIT + 1, len(onset))
            yield replace(yes.where(np.append(~joins, True)), onset=onset).having(ENRF="ONGOING")

    return rewritten(study, of_kind("checklist"), ongoing)


def uncoded_symptoms(study: Study, rng: Rng) -> Study:
    def verbatim(answers: Records) -> Iterable[Records]:
        yield answers.without("DECOD").having(TERM=np.char.lower(answers.column("TERM")))

    return rewritten(study, of_kind("checklist"), verbatim)


def events_in_parts(study: Study, rng: Rng) -> Study:
    """An event that began mildly and grew worse has a row for each part, with one group ID."""
    groups = iter(range(1, len(study.records) + 1))

    def parted(events: Records) -> Iterable[Records]:
        assert events.end is not None
        worse = np.isin(events.column("SEV"), ("MODERATE", "SEVERE")) & (events.end > events.day)
        yield events.where(~worse)
        whole = events.where(worse).having(GRPID=f"E{next(groups)}")
        early = whole.having(SEV="MILD", SER="N", SHOSP="N", OUT="NOT RECOVERED/NOT RESOLVED")
        yield replace(early, end=whole.day)
        yield replace(whole, day=whole.day + 1)

    def once_each(events: Records) -> bool:
        once = len(np.unique(events.subject)) == len(events.subject)
        return events.kind == "adverse event" and events.end is not None and once

    return rewritten(study, once_each, parted)


def events_by_month(study: Study, rng: Rng) -> Study:
    def cut(events: Records) -> Iterable[Records]:
        yield replace(events, cut=("ST", "EN"))

    return rewritten(study, of_kind("adverse event"), cut)


_asked, _reported = has(of_kind("checklist")), has(of_kind("adverse event"))
HABITS = (
    Habit("ongoing-symptoms", "symptoms", ongoing_symptoms, 0.35, suits=_asked),
    Habit("uncoded-symptoms", "symptom names", uncoded_symptoms, 0.3, suits=_asked),
    Habit("events-in-parts", "adverse events", events_in_parts, 0.25, suits=_reported),
    Habit("events-by-month", "adverse events", events_by_month, 0.12, ("onset",), _reported),
)
