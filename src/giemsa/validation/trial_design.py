"""The data against what TV and TS say of the trial."""

from collections.abc import Iterator

import numpy as np
import pandas as pd

from giemsa import columns
from giemsa.rows import looked_up
from giemsa.sdtm.dates import duration_days, iso_part, parse_iso
from giemsa.sdtm.export import Export
from giemsa.sdtm.tidy.subjects import positions
from giemsa.validation.catalogue import entries
from giemsa.validation.wording import finding

_DAYS_IN = {"Y": 365.25, "M": 30.4375, "W": 7, "D": 1}
_AGE_UNITS = {"YEARS": 365.25, "MONTHS": 30.4375, "WEEKS": 7, "DAYS": 1}
_VISIT = ["STUDYID", "VISITNUM"]


def check(export: Export) -> Iterator[pd.DataFrame]:
    visits, summary = (export.get(code, pd.DataFrame()) for code in ("TV", "TS"))
    if {*_VISIT, "VISITDY"} <= set(visits):
        yield from _visit_days(export, visits.dropna(subset=[*_VISIT, "VISITDY"]))
    if {"STUDYID", "TSPARMCD", "TSVAL"} <= set(summary):
        yield from _summary(export, summary, visits)
        yield from _subjects(export, summary)


def _visit_days(export: Export, visits: pd.DataFrame) -> Iterator[pd.DataFrame]:
    """A visit whose day differs between arms is passed over."""
    planned = visits.drop_duplicates([*_VISIT, "VISITDY"]).drop_duplicates(_VISIT, keep=False)
    days = np.append(columns.numbers(planned["VISITDY"]), np.nan)
    for code, table in export.items():
        if code != "TV" and {*_VISIT, "VISITDY"} <= set(table):
            day = days[positions(table, planned, _VISIT)]
            if (wrong := np.abs(columns.numbers(table["VISITDY"]) - day) > 0).any():
                rows = table[wrong]
                facts = {"visit": rows["VISITNUM"], "day": day[wrong]}
                yield finding("VISIT-AGAINST-TV", rows, domain=code, variable="VISITDY", **facts)


def _summary(export: Export, summary: pd.DataFrame, visits: pd.DataFrame) -> Iterator[pd.DataFrame]:
    code, study = columns.upper(summary["TSPARMCD"]), summary["STUDYID"].astype("str")
    dm = export.get("DM", pd.DataFrame())
    if "USUBJID" in dm and "STUDYID" in dm and (code == "ACTSUB").any():
        held = study.map(dm["USUBJID"].groupby(dm["STUDYID"].astype("str")).nunique())
        # DM may also hold those who were screened and not enrolled.
        short = summary[(code == "ACTSUB") & (held < columns.number(summary, "TSVAL"))]
        yield finding("TS-SUBJECTS", short, domain="TS", variable="TSVAL", held=held)
    if {"STUDYID", "VISITDY"} <= set(visits) and (code == "TRGFUDUR").any():
        last = study.map(visits["VISITDY"].groupby(visits["STUDYID"].astype("str")).max())
        parts = summary["TSVAL"].astype("str").str.extract(r"^P(\d+)([YMWD])$")
        stated = parts[0].astype(float) * parts[1].map(_DAYS_IN).astype(float)
        longer = last > stated * entries()["TS-FOLLOW-UP"].settings["times"]
        wrong = summary[(code == "TRGFUDUR") & longer]
        yield finding("TS-FOLLOW-UP", wrong, domain="TS", variable="TSVAL", day=last)


def _subjects(export: Export, summary: pd.DataFrame) -> Iterator[pd.DataFrame]:
    """Those who were screened and not enrolled have no RFSTDTC, and need not fit."""
    dm, code = export.get("DM", pd.DataFrame()), columns.upper(summary["TSPARMCD"])
    given = set(code.tolist())
    named = [name for name in ("AGEMIN", "AGEMAX", "SEXPOP", "SSTDTC", "SENDTC") if name in given]
    if not named or not {"STUDYID", "RFSTDTC"} <= set(dm):
        return
    dm = dm[dm["RFSTDTC"].notna()]
    unit = looked_up(columns.cells(dm, "AGEU"), _AGE_UNITS)
    age, start = columns.number(dm, "AGE") * unit, parse_iso(dm["RFSTDTC"])
    sex = columns.text(dm, "SEX")
    for name in named:
        # A parameter with several values is for several cohorts.
        rows = summary[code == name].drop_duplicates("STUDYID", keep=False)
        by_study = dict(zip(rows["STUDYID"], columns.text(rows, "TSVAL"), strict=True))
        stated = columns.reworded(dm["STUDYID"], by_study.get)
        if name == "SEXPOP":
            men, women = (columns.matches(stated, f"^{w}$") for w in ("M(?:ALE)?", "F(?:EMALE)?"))
            variable, wrong = "SEX", (men & (sex == "F")) | (women & (sex == "M"))
        elif name == "AGEMIN":
            variable, wrong = "AGE", age + unit <= duration_days(stated)
        elif name == "AGEMAX":
            # Someone is 65 until their 66th birthday.
            last = columns.per_value(stated, lambda c: c.str[-1].map(_DAYS_IN).astype(float))
            variable, wrong = "AGE", age >= duration_days(stated) + last
        elif name == "SSTDTC":
            variable, wrong = "RFSTDTC", start["latest"] < iso_part(stated, "earliest")
        else:
            variable, wrong = "RFSTDTC", start["earliest"] > iso_part(stated, "latest")
        facts = {"parameter": name, "stated": stated}
        yield finding("SUBJECT-AGAINST-TS", dm[wrong], domain="DM", variable=variable, **facts)
