"""One table of doses: a row for each drug, day and record, from the best source there is."""

from typing import Any

import numpy as np
import pandas as pd

from giemsa import columns, findings, ordering
from giemsa.plan import Plan
from giemsa.sdtm.tidy import days
from giemsa.sdtm.tidy.dose_rows import HISTORY, PROTOCOL, RECORDED, REGIMEN, RESCUE
from giemsa.sdtm.tidy.subjects import SUBJECT

# Where two of them record one drug on one day, the earlier in this list is taken.
DOMAINS = ("IN", "EC", "EX", "CM", "PT")
DRUG_DAY = [SUBJECT, "DRUG", "ADAY"]


def combine_doses(parts: list[pd.DataFrame], plan: Plan, found: list[pd.DataFrame]) -> pd.DataFrame:
    """AMOUNT is mg, or mg/kg where PERKG, in NDOSES doses. COUNTFL marks what was taken."""
    rows = columns.stack(parts)
    rows = rows[rows["DOSESRC"].isin([source.upper() for source in plan.doses.sources])]
    doses = _amounts(_by_day(_by_drug(rows, plan)), found)
    doses = _recorded_once(doses, found)
    for fallback in (PROTOCOL, REGIMEN):
        doses = _fall_back(doses, fallback, found)
    doses = ordering.sort(doses, [SUBJECT, "ADAY", "ADT", "ATM", "SRCSEQ"])
    placebo = doses["DRUG"].isin(plan.terms.drugs_for("placebo"))
    given = (doses["OCCUR"] == 1) & (doses["CATEGORY"] != HISTORY) & (~doses["zero"] | placebo)
    return doses.drop(columns="zero").assign(
        ADY=days.to_study_day(doses["ADAY"]),
        GIVENFL=columns.flag(given),
        COUNTFL=columns.flag(given & ~_replaced(doses, given)),
    )


def _by_drug(rows: pd.DataFrame, plan: Plan) -> pd.DataFrame:
    known = {name.upper() for name in plan.terms.drugs}
    drug = columns.text(rows, "DRUG").cat
    lists = [n.split("+") if set(n.split("+")) <= known else [n] for n in drug.categories]
    sizes = np.array([*map(len, lists), 1])
    if sizes.max() == 1:
        return rows.reset_index(drop=True)
    starts = np.cumsum(sizes) - sizes
    positions, nth = _repeat(sizes[drug.codes])
    names = columns.as_text(pd.Series([*(n for names in lists for n in names), None], dtype="str"))
    single = names.take(starts[drug.codes.to_numpy()[positions]] + nth).reset_index(drop=True)
    return rows.take(positions).reset_index(drop=True).assign(DRUG=single)


def _by_day(rows: pd.DataFrame) -> pd.DataFrame:
    spread = (rows["CATEGORY"] != HISTORY) & rows["dose_days"].notna()
    counts = rows["dose_days"].where(spread, 1).to_numpy(np.int64)
    if counts.max(initial=1) == 1:
        return rows
    positions, nth = _repeat(counts)
    doses = rows.take(positions).reset_index(drop=True)
    later = doses["every_days"] * nth
    return doses.assign(
        ADAY=doses["ADAY"] + later,
        ADT=days.after(doses["ADT"], later),
        ATM=doses["ATM"].where(nth == 0),
    )


def _repeat(counts: np.ndarray[Any, Any]) -> tuple[np.ndarray[Any, Any], np.ndarray[Any, Any]]:
    """Each position so many times, and which time it is."""
    positions = np.repeat(np.arange(len(counts)), counts)
    return positions, np.arange(len(positions)) - (np.cumsum(counts) - counts)[positions]


def _amounts(doses: pd.DataFrame, found: list[pd.DataFrame]) -> pd.DataFrame:
    each, daily, per_day = doses["each"], doses["daily"], doses["per_day"]
    # Rows written dose by dose often repeat the day's frequency or total, which must count once.
    by_dose = each.notna() & (doses["dose_days"] == 1) & ~doses["whole_course"]
    repeats_day = by_dose & ((per_day > 1) | (daily > each))
    if repeats_day.any():
        same_day = columns.group_numbers(doses[[*DRUG_DAY, "SRCDOM", "DOSESRC"]])
        repeats_day &= np.bincount(same_day, by_dose)[same_day] > 1
        _tally(
            found,
            doses[repeats_day],
            "DOSE-ONE-A-ROW",
            "Several rows give this drug on one day, so each was read as one dose, "
            "not as the whole day's.",
        )
    amount = daily.fillna(each * per_day).mask(repeats_day, each)
    amount = amount.mask(doses["whole_course"], np.fmax(each, daily) / doses["dose_days"])
    timed = doses["dose_days"].notna() & ~(doses["whole_course"] & doses["open_ended"])
    working = ["each", "daily", "per_day", "dose_days", "every_days", "whole_course"]
    return (
        doses.drop(columns=working)
        .rename(columns={"per_kg": "PERKG"})
        .assign(
            AMOUNT=amount.where(doses["dose_days"].notna()),
            NDOSES=per_day.mask(repeats_day, 1.0).where(timed),
        )
    )


def _recorded_once(doses: pd.DataFrame, found: list[pd.DataFrame]) -> pd.DataFrame:
    """EX is made from EC, so an export that has both gives each dose twice."""
    recorded = (doses["DOSESRC"] == RECORDED) & (doses["CATEGORY"] != HISTORY)
    domains = columns.text(doses, "SRCDOM")[recorded]
    if domains.nunique() < 2:
        return doses
    ours = doses[recorded]
    rank = domains.cat.set_categories(DOMAINS).cat.codes + len(DOMAINS) * ~_informative(ours)
    best = rank.groupby(columns.group_numbers(ours[[*DRUG_DAY, "ADT"]])).transform("min")
    second = ours[rank > best]
    message = "Another domain records this drug on the same day, so the dose counts once."
    _tally(found, second, "DOSE-RECORDED-TWICE", message)
    return doses.drop(second.index)


def _fall_back(doses: pd.DataFrame, source: str, found: list[pd.DataFrame]) -> pd.DataFrame:
    """Keep a source's doses of a drug only for subjects with nothing better."""
    planned = doses["DOSESRC"] == source
    if not planned.any():
        return doses
    better = doses["DOSESRC"].isin([RECORDED] if source == PROTOCOL else [RECORDED, PROTOCOL])
    better &= ~doses["CATEGORY"].isin([HISTORY, RESCUE])
    subject_drug = columns.group_numbers(doses[[SUBJECT, "DRUG"]])
    study_drug = columns.group_numbers(doses[["STUDYID", "DRUG"]])

    def anywhere(which: pd.Series, groups: np.ndarray[Any, Any]) -> Any:
        return np.bincount(groups, which)[groups] > 0

    last_planned = doses["ADAY"].where(planned).groupby(subject_drug).transform("max")
    during = better & ~(doses["ADAY"] > last_planned) & anywhere(planned, subject_drug)
    # A study whose only records of a drug are later treatments has its study drug in the protocol.
    superseded = anywhere(better, subject_drug) & anywhere(during, study_drug)
    # Records that give no amount yield to a protocol that does.
    amountless = anywhere(during, subject_drug) & ~anywhere(
        during & _informative(doses), subject_drug
    )
    amountless &= anywhere(planned & _informative(doses), subject_drug)
    used = planned & (~superseded | amountless)
    origin = "the protocol" if source == PROTOCOL else "the plan's regimen for the arm"
    message = f"No amount of this drug is recorded as given, so doses were taken from {origin}."
    _tally(found, doses[used], "DOSE-PLANNED", message)
    return doses[(used | ~planned) & ~(during & amountless)]


def _informative(doses: pd.DataFrame) -> pd.Series:
    return doses["AMOUNT"].notna() | (doses["OCCUR"] == 0)


def _replaced(doses: pd.DataFrame, given: pd.Series) -> pd.Series:
    """Each replacement takes the place of one vomited dose of its day, and never its own."""
    involved = doses[given & ((doses["VOMFL"] == "Y") | (doses["REDOSEFL"] == "Y"))]
    involved = involved.sort_values("REDOSEFL", key=lambda flags: flags == "Y", kind="stable")
    vomited, replacement = involved["VOMFL"] == "Y", involved["REDOSEFL"] == "Y"
    day = columns.group_numbers(involved[DRUG_DAY])
    has_original = (vomited & ~replacement).groupby(day).transform("any")
    available = replacement.groupby(day).transform("sum") - ~has_original
    left_out = vomited & (vomited.groupby(day).cumsum() <= available)
    return left_out.reindex(doses.index, fill_value=False)


def _tally(found: list[pd.DataFrame], doses: pd.DataFrame, rule: str, message: str) -> None:
    records = doses.drop_duplicates([SUBJECT, "DRUG", "SRCDOM", "SRCSEQ", findings.RECORD])
    if len(records):
        details = {"domain": records["SRCDOM"], "value": records["DRUG"]}
        found.append(findings.tally(records, rule, "note", message, None, **details))
