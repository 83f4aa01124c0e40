"""Each subject's death and withdrawal, from whichever records tell of them."""

import re
from collections.abc import Iterable

import numpy as np
import pandas as pd

from giemsa import columns
from giemsa.sdtm.dates import parse_iso
from giemsa.sdtm.tidy import days, vocabulary
from giemsa.sdtm.tidy.domain import Domain
from giemsa.sdtm.tidy.subjects import SUBJECT

EVENT_DOMAINS = ("AE", "CE", "SA")


def read_endings(dm: Domain, others: list[Domain], day_zero: pd.Series) -> pd.DataFrame:
    """By subject: `died` and DTHDAY, `withdrew` and WDDAY, and STOPDAY, the earlier of the days.

    The day of death is DM's, else the earliest onset in DS, else the last end of a fatal event,
    else the day on which DS recorded it. `others` are DS and the domains of events.
    """
    everyone = dm.rows.index
    day = days.between(day_zero, parse_iso(dm.text("DTHDTC"))["date"])
    day = day.fillna(days.from_study_day(dm.number("DTHDY")))
    died = (dm.answer("DTHFL") == "Y") | dm.text("DTHDTC").notna() | dm.number("DTHDY").notna()
    onset = ended = recorded = withdrawn = pd.Series(np.nan, index=everyone)
    withdrew = np.zeros(len(everyone), dtype=bool)
    for domain in others:
        rows = domain.rows[fatal(domain).notna()]
        died |= everyone.isin(rows[SUBJECT])
        if domain.code == "DS":
            began = columns.matches(rows["DAYSRC"], "^DSST")
            onset = _by_subject(rows[began], "ADAY", "min", everyone)
            recorded = _by_subject(rows[rows["DAYSRC"] != "VISITDY"], "ADAY", "min", everyone)
            left = domain.rows[_withdrawal(domain)]
            withdrew = everyone.isin(left[SUBJECT])
            withdrawn = _by_subject(left, "ADAY", "min", everyone)
        elif "AENDAY" in rows and len(rows):
            possible = rows[~(rows["AENDAY"] < rows["ADAY"])]
            ended = np.fmax(ended, _by_subject(possible, "AENDAY", "max", everyone))
    day = day.fillna(onset).fillna(ended).fillna(recorded)
    dm.report(
        died & day.isna(),
        "DEATH-DAY-UNKNOWN",
        "note",
        "The subject died, but no record gives the day, so the day of death is missing.",
        "Give DTHDY, or whole dates in DTHDTC and RFSTDTC.",
        "DTHDTC",
        effect="set aside",
    )
    return pd.DataFrame(
        {
            "died": died,
            "DTHDAY": day,
            "withdrew": withdrew,
            "WDDAY": withdrawn,
            "STOPDAY": np.fmin(day, withdrawn),
        }
    )


def fatal(domain: Domain) -> pd.Series:
    """For each record that tells of the subject's death, the variable that says so."""
    terms = domain.plan.terms
    if domain.code == "DS":
        said = {name: _says_death(domain, name) for name in ("--DECOD", "--MODIFY", "--TERM")}
    else:
        said = {
            "--OUT": _says_death(domain, "--OUT"),
            "--SDTH": domain.answer("--SDTH") == "Y",
            **{
                name: vocabulary.standard(domain.text(name), terms.severities) == "FATAL"
                for name in ("--SEV", "--TOXGR")
            },
        }
    stands = (domain.answer("--OCCUR") != "N") | (domain.code == "AE")
    if domain.code == "DS":
        stands &= ~((domain.answer("--PRESP") == "Y") & (domain.answer("--OCCUR") != "Y"))
    cases = [(which & stands, domain.name(name)) for name, which in said.items()]
    return columns.choose(cases, domain.rows.index)


def _says_death(domain: Domain, variable: str) -> pd.Series:
    """The word must open the cell, so that "mother died" and "not fatal" are no death."""
    words = domain.plan.terms.endings
    pattern = (
        rf"^(?:(?:THE )?{_any(words.subject)}\s+)?{_any(words.death)}\b"
        rf"(?!.*\b{_any(words.relatives)}\b)"
    )
    return columns.per_value(
        domain.text(variable),
        lambda cells: np.array([bool(re.match(pattern, c)) for c in vocabulary.plain(cells)], bool),
    )


def _withdrawal(ds: Domain) -> pd.Series:
    words = ds.plan.terms.endings
    reason = columns.per_value(ds.text("--DECOD", "--MODIFY", "--TERM"), vocabulary.plain)
    term = columns.per_value(ds.text("--TERM"), vocabulary.plain)
    pattern = rf"\b{_any(words.withdrawal)}"
    left = columns.matches(reason, pattern) | ((reason == "OTHER") & columns.matches(term, pattern))
    return left & ~columns.matches(ds.text("--CAT"), "MILESTONE") & (ds.answer("--OCCUR") != "N")


def _any(words: Iterable[str]) -> str:
    return f"(?:{'|'.join(re.escape(word.upper()) for word in words) or '$^'})"


def _by_subject(rows: pd.DataFrame, name: str, how: str, everyone: pd.Index) -> pd.Series:
    return rows.groupby(SUBJECT)[name].agg(how).reindex(everyone).astype(float)
