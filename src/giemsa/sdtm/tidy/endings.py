"""Each subject's death and withdrawal, from whichever records tell of them."""

import re
from collections.abc import Iterable

import numpy as np
import pandas as pd

from giemsa import columns
from giemsa.columns import Array
from giemsa.rows import Rows, filled, known, only
from giemsa.sdtm.dates import iso_part
from giemsa.sdtm.tidy import days, vocabulary
from giemsa.sdtm.tidy.domain import Domain
from giemsa.sdtm.tidy.subjects import SUBJECT

EVENT_DOMAINS = ("AE", "CE", "SA")


def read_endings(dm: Domain, others: list[Domain], day_zero: pd.Series) -> pd.DataFrame:
    """By subject: `died` and DTHDAY, `withdrew` and WDDAY, and STOPDAY, the earlier of the days.

    The day of death is DM's, else the earliest onset in DS, else the last end of a fatal event,
    else the day on which DS recorded it. `others` are DS and the domains of events.
    """
    size = len(dm.rows)
    date, study_day = dm.cells("DTHDTC"), dm.numbers("DTHDY")
    day = days.between(day_zero.to_numpy(), iso_part(date, "date"))
    day = filled(day, days.from_study_day(study_day))
    died = (dm.answers("DTHFL") == "Y") | ~date.isna() | known(study_day)
    onset, ended, recorded, withdrawn = np.full((4, size), np.nan)
    withdrew = np.zeros(size, dtype=bool)
    for domain in others:
        rows = Rows(domain.rows).where(fatal(domain).notna())
        died |= rows.has(SUBJECT, size)
        if domain.code == "DS":
            subject, source = rows[SUBJECT], rows["DAYSRC"]
            np.fmin.at(onset, subject, only(columns.matching(source, "^DSST"), rows["ADAY"]))
            np.fmin.at(recorded, subject, only(source != "VISITDY", rows["ADAY"]))
            left = Rows(domain.rows).where(_withdrawal(domain))
            withdrew = left.has(SUBJECT, size)
            np.fmin.at(withdrawn, left[SUBJECT], left["ADAY"])
        elif "AENDAY" in rows:
            np.fmax.at(ended, rows[SUBJECT], only(~(rows["AENDAY"] < rows["ADAY"]), rows["AENDAY"]))
    day = filled(day, filled(onset, filled(ended, recorded)))
    dm.report(
        died & np.isnan(day),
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
    if "fatal" not in domain.remembered:
        domain.remembered["fatal"] = _fatal(domain)
    return domain.remembered["fatal"].copy(deep=False)


def _fatal(domain: Domain) -> pd.Series:
    terms, occurred = domain.plan.terms, domain.answers("--OCCUR")
    stands = (occurred != "N") | (domain.code == "AE")
    if domain.code == "DS":
        said = {name: _says_death(domain, name) for name in ("--DECOD", "--MODIFY", "--TERM")}
        stands &= ~((domain.answers("--PRESP") == "Y") & (occurred != "Y"))
    else:
        said = {
            "--OUT": _says_death(domain, "--OUT"),
            "--SDTH": domain.answers("--SDTH") == "Y",
            **{
                name: vocabulary.standard(domain.cells(name), terms.severities) == "FATAL"
                for name in ("--SEV", "--TOXGR")
            },
        }
    cases = [(which & stands, domain.name(name)) for name, which in said.items()]
    return columns.choose(cases, domain.rows.index)


def _says_death(domain: Domain, variable: str) -> Array:
    """The word must open the cell, so that "mother died" and "not fatal" are no death."""
    words = domain.plan.terms.endings
    pattern = (
        rf"^(?:(?:THE )?{_any(words.subject)}\s+)?{_any(words.death)}\b"
        rf"(?!.*\b{_any(words.relatives)}\b)"
    )
    cells = domain.cells(variable)
    plain = {cell: vocabulary.plain_word(cell) for cell in cells.categories.tolist()}
    return columns.among(cells, [cell for cell in plain if re.match(pattern, plain[cell])])


def _withdrawal(ds: Domain) -> Array:
    words = ds.plan.terms.endings
    reason = columns.reworded(ds.cells("--DECOD", "--MODIFY", "--TERM"), vocabulary.plain_word)
    term = columns.reworded(ds.cells("--TERM"), vocabulary.plain_word)
    pattern = rf"\b{_any(words.withdrawal)}"
    left = columns.matching(reason, pattern) | (
        (reason == "OTHER") & columns.matching(term, pattern)
    )
    left &= ~columns.matching(ds.cells("--CAT"), "MILESTONE") & (ds.answers("--OCCUR") != "N")
    return np.asarray(left)


def _any(words: Iterable[str]) -> str:
    return f"(?:{'|'.join(re.escape(word.upper()) for word in words) or '$^'})"
