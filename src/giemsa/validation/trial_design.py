"""The data against what TV and TS say of the trial."""

from collections.abc import Iterator

import pandas as pd

from giemsa import columns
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
    planned = planned.reset_index(drop=True)
    for code, table in export.items():
        if code != "TV" and {*_VISIT, "VISITDY"} <= set(table):
            day = (
                planned["VISITDY"].reindex(positions(table, planned, _VISIT)).set_axis(table.index)
            )
            wrong = table[(columns.number(table, "VISITDY") - day).abs() > 0]
            facts = {"visit": wrong["VISITNUM"], "day": day}
            yield finding("VISIT-AGAINST-TV", wrong, domain=code, variable="VISITDY", **facts)


def _summary(export: Export, summary: pd.DataFrame, visits: pd.DataFrame) -> Iterator[pd.DataFrame]:
    code, study = columns.upper(summary["TSPARMCD"]), summary["STUDYID"].astype("str")
    dm = export.get("DM", pd.DataFrame())
    if "USUBJID" in dm and "STUDYID" in dm:
        held = study.map(dm["USUBJID"].groupby(dm["STUDYID"].astype("str")).nunique())
        # DM may also hold those who were screened and not enrolled.
        short = summary[(code == "ACTSUB") & (held < columns.number(summary, "TSVAL"))]
        yield finding("TS-SUBJECTS", short, domain="TS", variable="TSVAL", held=held)
    if {"STUDYID", "VISITDY"} <= set(visits):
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
    unit = columns.per_value(columns.text(dm, "AGEU"), lambda c: c.map(_AGE_UNITS).astype(float))
    age, start = columns.number(dm, "AGE") * unit, parse_iso(dm["RFSTDTC"])
    sex = columns.text(dm, "SEX")
    for name in named:
        # A parameter with several values is for several cohorts.
        rows = summary[code == name].astype({"STUDYID": "str", "TSVAL": "str"})
        rows = rows.drop_duplicates("STUDYID", keep=False).set_index("STUDYID")
        stated = columns.as_text(dm["STUDYID"].astype("str").map(rows["TSVAL"]).astype("str"))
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
