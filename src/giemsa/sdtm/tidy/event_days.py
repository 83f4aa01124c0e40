"""The days on which an event is known to have been present, or an answer to hold."""

import numpy as np
import pandas as pd

from giemsa import columns
from giemsa.sdtm.dates import duration_days, parse_iso
from giemsa.sdtm.tidy import days, vocabulary
from giemsa.sdtm.tidy.domain import Domain
from giemsa.sdtm.tidy.subjects import SUBJECT

# A row holds on every day from the first to the second, and on the third.
FROM, UNTIL, SEEN = "FROMDAY", "UNTILDAY", "SEENDAY"


def known_days(
    domain: Domain, events: pd.DataFrame, history: pd.Series, subjects: pd.DataFrame
) -> pd.DataFrame:
    """FROMDAY, UNTILDAY and SEENDAY for the domain's `events`.

    SEENDAY is the day on which the event was recorded as present or ongoing, or for which the
    question was answered. An event with an onset and no end lasts until then.
    """

    def dated(name: str) -> pd.Series:
        date = parse_iso(columns.text(subjects, name))["date"]
        return date.take(events[SUBJECT]).set_axis(events.index)

    zero = dated("RFSTDTC")
    start, end = events["ADAY"], columns.number(events, "AENDAY")
    happened, asked = events["OCCUR"] == 1, domain.answer("--PRESP") == "Y"
    ongoing, over = _state(domain)
    over |= domain.text("--ENDTC").notna() & ~ongoing
    interval = duration_days(domain.text("--EVLINT")) < 0
    recorded = _recorded(domain, zero, by_visit=happened & (asked | ongoing | interval))

    # That something happened once, as a history says, is not to say that it is still there.
    seen = recorded.where(end.isna() & (ongoing | ~(over | history)))
    if ongoing.any():
        point = domain.text("--ENTPT")
        stated = days.between(zero, parse_iso(point)["date"])
        to_the_end = columns.matches(domain.text("--ENRF"), "^(?:AFTER|ONGOING)$")
        to_the_end |= vocabulary.holds_any(point, domain.plan.terms.event_states.end_of_study)
        otherwise = days.between(zero, dated("RFENDTC")).where(to_the_end).mask(history, 0.0)
        seen = seen.mask(ongoing & end.isna(), stated.fillna(seen).fillna(otherwise))
        domain.report(
            ongoing & happened & end.isna() & seen.isna(),
            "EVENT-END-UNKNOWN",
            "note",
            "The event is marked as ongoing, but not on which day, so it counts on its first only.",
            None,
            tally=True,
            effect="used",
        )
    onset = columns.matches(events["DAYSRC"], f"^{domain.code}ST")
    seen = seen.mask(onset & (seen < start))
    # A day of collection after the end is not a day on which the event was present.
    start = start.mask(~onset & happened & (end < start))
    if domain.has("--ENDTC"):
        # An end that is cut to the month was no earlier than that month's first day.
        earliest = days.between(zero, parse_iso(domain.text("--ENDTC"))["earliest"])
        end = end.fillna(earliest.where(earliest > start))
    until = np.fmax(start, np.fmax(end, seen.where(happened)))
    answered = recorded.where(interval | ~happened)
    return pd.DataFrame({FROM: start.fillna(until), UNTIL: until, SEEN: answered.fillna(seen)})


def _state(domain: Domain) -> tuple[pd.Series, pd.Series]:
    """Which events are marked as ongoing, and which as over."""
    words = domain.plan.terms.event_states
    states = {"ONGOING": words.ongoing, "OVER": words.over}
    flag = domain.answer("--ONGO")
    ongoing, over = flag == "Y", flag == "N"
    for name in filter(domain.has, ("--ENRTPT", "--ENRF", "--OUT")):
        state = vocabulary.standard(domain.text(name), states)
        ongoing, over = ongoing | (state == "ONGOING"), over | (state == "OVER")
    return ongoing, over


def _recorded(domain: Domain, zero: pd.Series, by_visit: pd.Series) -> pd.Series:
    """The day of collection, by the same rules as any record's day, with the onset left out."""
    timing = [domain.name(name) for name in ("--DY", "--DTC", "--HR", "--CDSTDY", "VISITDY")]
    rows = domain.rows
    if not any(map(domain.has, ("--STDY", "--STDTC", "--STHR"))):
        found = rows
    else:
        table = domain.table(["STUDYID", *filter(domain.has, timing)])
        found = days.start(table, domain.code, zero, domain.plan.days.contributor_origin)
    return found["ADAY"].where(by_visit | (found["DAYSRC"] != "VISITDY"))
