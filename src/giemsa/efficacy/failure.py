"""Which positive smears are treatment failures, by WHO's classes."""

import re
from collections.abc import Iterable

import numpy as np
import pandas as pd

from giemsa import columns
from giemsa.adam.timeline import same_day
from giemsa.adam.workspace import Workspace
from giemsa.efficacy import counts
from giemsa.efficacy.settings import Response
from giemsa.malaria import fever, smears
from giemsa.malaria.settings import Recurrence
from giemsa.rows import Rows, between, only
from giemsa.sdtm.tidy import SUBJECT, vocabulary
from giemsa.sdtm.tidy.events import HISTORY

ETF, LCF, LPF = FAILURES = ("ETF", "LCF", "LPF")
_DENIED = r"\b(?:NO|NOT|NON|WITHOUT|DENIES|SCORE|SCALE)\b"


def classified(workspace: Workspace) -> Rows:
    """The smears from day 0. A failure has its CLASS and REASON, and the records behind them.

    `no_temperature` and `no_count` mark a positive smear whose class that value could change.
    """
    recurrence, early = Recurrence.of(workspace.plan), Response.of(workspace.plan).early_failure
    rows = workspace.get(smears.of_species, recurrence.species)
    rows = rows.where(rows["ADAY"] >= 0)
    day, positive = rows["ADAY"], rows["positive"]
    temperature = same_day(_temperatures(workspace), rows)
    sign = same_day(workspace.get(danger_signs), rows)
    hot, untaken = temperature["FEVERFL"] == "Y", pd.isna(temperature["FEVERFL"])
    danger = pd.notna(sign["SRCDOM"])

    rising, last = day == early.above_baseline_day, day == early.last_day
    judged = {early.above_baseline_day, early.last_day}
    found = [workspace.get(counts.on_day, recurrence.species, each) for each in judged]
    slide = same_day(Rows.stacked(found), rows)
    count = columns.rounded(slide["AVAL"])
    start = workspace.get(counts.at_baseline, recurrence.species)["AVAL"][rows[SUBJECT]]
    start = only(start > 0, columns.rounded(start))
    above = rising & (count > start)
    high = last & (count >= columns.rounded(start * early.percent_of_baseline / 100))

    soon, late = between(day, early.first_day, early.last_day), day > early.last_day
    recurrent = late & (day >= recurrence.first_day)
    share = f"at least {early.percent_of_baseline:g}% of baseline"
    tests = [
        (soon & danger, ETF, "Parasites with a danger sign"),
        (above, ETF, f"A count on day {early.above_baseline_day} above baseline"),
        (last & hot, ETF, f"Parasites with fever on day {early.last_day}"),
        (high, ETF, f"A count on day {early.last_day} of {share}"),
        (late & danger, LCF, "Parasites with a danger sign"),
        (late & hot, LCF, "Parasites with fever"),
        (recurrent & untaken, LPF, "Parasites, with no temperature taken"),
        (recurrent, LPF, "Parasites without fever"),
    ]
    named = columns.chosen([(positive & test, name) for test, name, _ in tests], len(rows))
    open_to_change = positive & ~columns.among(named, [ETF, LCF])
    return rows.assign(
        CLASS=named,
        REASON=columns.chosen([(positive & test, why) for test, _, why in tests], len(rows)),
        SRCSEQ=np.where(above | high, slide["SRCSEQ"], rows["SRCSEQ"]),
        by_count=above | high,
        TEMPSEQ=only(positive & (last | late), temperature["SRCSEQ"]),
        SIGNDOM=sign["SRCDOM"],
        SIGNSEQ=sign["SRCSEQ"],
        no_temperature=open_to_change & (last | late) & untaken,
        no_count=open_to_change & (rising | last) & (count != 0) & np.isnan(count + start),
    )


def danger_signs(workspace: Workspace) -> Rows:
    """The events that are danger signs. ADAY is the onset."""
    events = Rows(workspace.records.events)
    events = events.where((events["OCCUR"] == 1) & (events["KIND"] != HISTORY))
    pattern = rf"\b{any_of(Response.of(workspace.plan).danger_signs)}S?\b"
    named = np.zeros(len(events), dtype=bool)
    for name in ("TERM", "VERBATIM"):
        term = columns.reworded(events[name], vocabulary.plain_word)
        named |= columns.matching(term, pattern) & ~columns.matching(term, _DENIED)
    return events.where(named)


def any_of(words: Iterable[str]) -> str:
    """A pattern for these words in their plain spelling."""
    return f"(?:{'|'.join(re.escape(vocabulary.plain_word(word)) for word in words) or '$^'})"


def _temperatures(workspace: Workspace) -> Rows:
    """With fevers first, so that one fever speaks for its day."""
    signs = Rows(workspace.get(fever.advs))
    signs = signs.where(pd.notna(signs["FEVERFL"]))
    return signs.sorted(SUBJECT, signs["FEVERFL"] != "Y")
