"""Which positive smears are treatment failures, by WHO's classes."""

import re

import numpy as np
import pandas as pd

from giemsa import columns
from giemsa.adam.workspace import Workspace
from giemsa.efficacy import counts
from giemsa.efficacy.settings import Response
from giemsa.malaria import fever, smears
from giemsa.malaria.settings import Recurrence
from giemsa.sdtm.tidy import SUBJECT, vocabulary
from giemsa.sdtm.tidy.events import HISTORY

ETF, LCF, LPF = FAILURES = ("ETF", "LCF", "LPF")
DAY = [SUBJECT, "ADAY"]
_DENIED = r"\b(?:NO|NOT|NON|WITHOUT|DENIES|SCORE|SCALE)\b"


def classified(workspace: Workspace) -> pd.DataFrame:
    """The smears from day 0. A failure has its CLASS and REASON, and the records behind them.

    `no_temperature` and `no_count` mark a positive smear whose class that value could change.
    """
    recurrence, early = Recurrence.of(workspace.plan), Response.of(workspace.plan).early_failure
    rows = workspace.get(smears.of_species, recurrence.species)
    rows = rows[rows["ADAY"] >= 0].reset_index(drop=True)
    day, positive = rows["ADAY"], rows["positive"]
    temperature = _that_day(rows, _temperatures(workspace))
    sign = _that_day(rows, workspace.get(danger_signs))
    hot, danger = temperature["FEVERFL"] == "Y", sign["SRCDOM"].notna()

    rising, last = day == early.above_baseline_day, day == early.last_day
    judged = {early.above_baseline_day, early.last_day}
    found = (workspace.get(counts.on_day, recurrence.species, each) for each in judged)
    slide = _that_day(rows, columns.stack([each.reset_index() for each in found]))
    count = columns.rounded(slide["AVAL"])
    start = workspace.get(counts.at_baseline, recurrence.species)["AVAL"].to_numpy()[rows[SUBJECT]]
    start = pd.Series(columns.rounded(start), index=rows.index).where(start > 0)
    above = rising & (count > start)
    high = last & (count >= columns.rounded(start * early.percent_of_baseline / 100))

    soon, late = day.between(early.first_day, early.last_day), day > early.last_day
    recurrent = late & (day >= recurrence.first_day)
    share = f"at least {early.percent_of_baseline:g}% of baseline"
    tests = [
        (soon & danger, ETF, "Parasites with a danger sign"),
        (above, ETF, f"A count on day {early.above_baseline_day} above baseline"),
        (last & hot, ETF, f"Parasites with fever on day {early.last_day}"),
        (high, ETF, f"A count on day {early.last_day} of {share}"),
        (late & danger, LCF, "Parasites with a danger sign"),
        (late & hot, LCF, "Parasites with fever"),
        (recurrent & temperature["FEVERFL"].isna(), LPF, "Parasites, with no temperature taken"),
        (recurrent, LPF, "Parasites without fever"),
    ]
    named = columns.choose([(positive & test, name) for test, name, _ in tests], rows.index)
    open_to_change = positive & ~named.isin([ETF, LCF])
    return rows.assign(
        CLASS=named,
        REASON=columns.choose([(positive & test, why) for test, _, why in tests], rows.index),
        SRCSEQ=rows["SRCSEQ"].mask(above | high, slide["SRCSEQ"]),
        by_count=above | high,
        TEMPSEQ=temperature["SRCSEQ"].where(positive & (last | late)),
        SIGNDOM=sign["SRCDOM"],
        SIGNSEQ=sign["SRCSEQ"],
        no_temperature=open_to_change & (last | late) & temperature["FEVERFL"].isna(),
        no_count=open_to_change & (rising | last) & (count != 0) & (count + start).isna(),
    )


def danger_signs(workspace: Workspace) -> pd.DataFrame:
    """The events that are danger signs. ADAY is the onset."""
    events = workspace.records.events
    words = vocabulary.plain(pd.Series(Response.of(workspace.plan).danger_signs, dtype="str"))
    pattern = rf"\b(?:{'|'.join(map(re.escape, words)) or '$^'})S?\b"
    named = np.zeros(len(events), dtype=bool)
    for name in ("TERM", "VERBATIM"):
        term = columns.per_value(events[name], vocabulary.plain)
        named |= columns.matches(term, pattern) & ~columns.matches(term, _DENIED)
    return events[named & (events["OCCUR"] == 1) & (events["KIND"] != HISTORY)]


def _temperatures(workspace: Workspace) -> pd.DataFrame:
    """With fevers first, so that one fever speaks for its day."""
    signs = workspace.get(fever.advs)
    signs = signs.loc[signs["FEVERFL"].notna(), [*DAY, "FEVERFL", "SRCSEQ"]]
    return signs.sort_values("FEVERFL", key=lambda flag: flag != "Y", kind="stable")


def _that_day(rows: pd.DataFrame, records: pd.DataFrame) -> pd.DataFrame:
    """For each row, the first of the records of its subject and day."""
    first = records.filter([*DAY, "FEVERFL", "AVAL", "SRCDOM", "SRCSEQ"]).drop_duplicates(DAY)
    return rows[DAY].merge(first, how="left", on=DAY).set_axis(rows.index)
