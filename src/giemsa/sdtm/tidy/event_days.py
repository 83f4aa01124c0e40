"""The days on which an event is known to have been present, or an answer to hold."""

from typing import Any

import numpy as np

from giemsa import columns
from giemsa.columns import Array
from giemsa.rows import Rows, filled, only
from giemsa.sdtm.dates import duration_days, iso_part
from giemsa.sdtm.tidy import days, vocabulary
from giemsa.sdtm.tidy.domain import Domain
from giemsa.sdtm.tidy.subjects import SUBJECT

# A row holds on every day from the first to the second, and on the third.
FROM, UNTIL, SEEN = "FROMDAY", "UNTILDAY", "SEENDAY"


def known_days(domain: Domain, events: Rows, history: Array) -> dict[str, Array]:
    """FROMDAY, UNTILDAY and SEENDAY for the domain's `events`.

    SEENDAY is the day on which the event was recorded as present or ongoing, or for which the
    question was answered. An event with an onset and no end lasts until then.
    """
    zero, start = domain.day_zero(), events["ADAY"]
    end = events["AENDAY"] if "AENDAY" in events else np.full(len(events), np.nan)
    happened, asked = events["OCCUR"] == 1, domain.answers("--PRESP") == "Y"
    ongoing, over = _state(domain)
    over |= ~events["ENDTC"].isna() & ~ongoing
    interval = duration_days(domain.text("--EVLINT")).to_numpy() < 0
    recorded = _recorded(domain, zero, by_visit=happened & (asked | ongoing | interval))

    # That something happened once, as a history says, is not to say that it is still there.
    seen = only(np.isnan(end) & (ongoing | ~(over | history)), recorded)
    if (endless := ongoing & np.isnan(end)).any():
        seen[endless] = _ongoing_until(domain.only(endless), seen[endless], history[endless])
        domain.report(
            endless & happened & np.isnan(seen),
            "EVENT-END-UNKNOWN",
            "note",
            "The event is marked as ongoing, but not on which day, so it counts on its first only.",
            None,
            tally=True,
            effect="used",
        )
    onset = columns.matching(events["DAYSRC"], f"^{domain.code}ST")
    seen[onset & (seen < start)] = np.nan
    # A day of collection after the end is not a day on which the event was present.
    start = only(onset | ~(happened & (end < start)), start)
    if domain.has("--ENDTC"):
        # An end that is cut to the month was no earlier than that month's first day.
        earliest = days.between(zero, iso_part(events["ENDTC"], "earliest"))
        end = filled(end, only(earliest > start, earliest))
    until = np.fmax(start, np.fmax(end, only(happened, seen)))
    answered = only(interval | ~happened, recorded)
    return {FROM: filled(start, until), UNTIL: until, SEEN: filled(answered, seen)}


def _ongoing_until(domain: Domain, seen: Array, history: Array) -> Array:
    """For ongoing events: the day that the row states, else the day `seen`, else day 0 for a
    history, or the subject's last day for one that lasted to the end of the study."""
    zero, point = domain.day_zero(), domain.cells("--ENTPT")
    to_the_end = columns.matching(domain.cells("--ENRF"), "^(?:AFTER|ONGOING)$")
    to_the_end |= vocabulary.holds_any(point, domain.plan.terms.event_states.end_of_study)
    last = iso_part(columns.cells(domain.subjects, "RFENDTC"), "date")[domain.rows[SUBJECT]]
    otherwise = np.where(history, 0.0, only(to_the_end, days.between(zero, last)))
    return filled(days.between(zero, iso_part(point, "date")), filled(seen, otherwise))


def _state(domain: Domain) -> tuple[Array, Array]:
    """Which events are marked as ongoing, and which as over."""
    words = domain.plan.terms.event_states
    states = {"ONGOING": words.ongoing, "OVER": words.over}
    flag = domain.answers("--ONGO")
    ongoing, over = flag == "Y", flag == "N"
    for name in filter(domain.has, ("--ENRTPT", "--ENRF", "--OUT")):
        state = vocabulary.standard(domain.cells(name), states)
        ongoing, over = ongoing | (state == "ONGOING"), over | (state == "OVER")
    return ongoing, over


def _recorded(domain: Domain, zero: Array, by_visit: Array) -> Array:
    """The day of collection, by the same rules as any record's day, with the onset left out."""
    timing = [domain.name(name) for name in ("--DY", "--DTC", "--HR", "--CDSTDY", "VISITDY")]
    found: Any = Rows(domain.rows)
    if any(map(domain.has, ("--STDY", "--STDTC", "--STHR"))):
        table = domain.table(["STUDYID", *filter(domain.has, timing)])
        found = days.started(table, domain.code, zero, domain.plan.days.contributor_origin)
    return only(by_visit | (found["DAYSRC"] != "VISITDY"), found["ADAY"])
