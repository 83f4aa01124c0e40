"""Toxicity grades of laboratory results.

A record is graded under every band that could be its own, given what is known of the subject. The
grade is known if they all agree.
"""

import operator
from collections.abc import Iterator, Sequence
from itertools import pairwise, product
from typing import Any

import numpy as np
import pandas as pd

from giemsa import columns, findings
from giemsa.adam.builtin import normal_ranges
from giemsa.adam.builtin.age import age
from giemsa.adam.declarations import Described
from giemsa.adam.workspace import Workspace
from giemsa.columns import Array
from giemsa.sdtm.dates import parse_iso
from giemsa.sdtm.tidy import SUBJECT, days, vocabulary
from giemsa.settings.grades import Band, Scale
from giemsa.settings.plan import Plan

DIRECTIONS = {"L": "Low", "H": "High"}
SIGNS = {"<": operator.lt, "<=": operator.le, ">": operator.gt, ">=": operator.ge}
MULTIPLE_OF = {"ULN": "ANRHI", "LLN": "ANRLO", "baseline": "BASE"}
GRAVEST = 5
_READ = [SUBJECT, "ADAY", "AVAL", "AVALU", "ANRLO", "ANRHI", "BASE", "ABLFL", "PSTBLFL"]
_READ += ["_least", "_most", "_unit", "_factor", "_fasting"]


def scales(plan: Plan) -> dict[str, Scale]:
    table = plan.terms.grades.get(plan.laboratory.grades or "", {})
    return {name: scale for name, scale in table.items() if scale}


def graded_by_unit(plan: Plan) -> list[str]:
    """The tests whose grade depends on the unit in which they were reported."""
    by_unit = (s for s in scales(plan).values() if any(band.reported_in for band in s.bands))
    return [test.upper() for scale in by_unit for test in scale.tests]


def with_grades(rows: pd.DataFrame, workspace: Workspace) -> pd.DataFrame:
    """With the columns below, and in `_mildestL`, `_gravestL` and so on what each grade can be."""
    made: dict[str, Any] = {}
    resulted = (rows["AVAL"].notna() | rows["AVALC"].notna()).to_numpy()
    tests, blood = rows["PARAMCD"].array, ~rows["_other"].to_numpy(bool)
    for side in DIRECTIONS:
        mildest, gravest = (np.full(len(rows), -1, np.int8) for _ in range(2))
        named: list[tuple[Any, str]] = []
        for name, scale in scales(workspace.plan).items():
            ours = tests.categories.isin([test.upper() for test in scale.tests])
            if scale.direction == side and ours.any():
                named.append((np.append(ours, False)[tests.codes] & blood, name))
                at = np.flatnonzero(named[-1][0] & resulted)
                mildest[at], gravest[at] = _grades(rows.filter(_READ).take(at), scale, workspace)
        made[f"ATOXDSC{side}"] = columns.choose(named, rows.index)
        made[f"ATOXGR{side}"] = _text(np.where(mildest == gravest, mildest, -1), 0, rows.index)
        made[f"_mildest{side}"], made[f"_gravest{side}"] = mildest, gravest
        _report(rows, mildest != gravest, made[f"ATOXDSC{side}"], workspace)
    rows = rows.assign(**made, ATOXGR=_signed(made, rows.index))
    ends = (*DIRECTIONS, "")
    return rows.assign(
        **{f"BTOXGR{e}": normal_ranges.at_baseline(rows, f"ATOXGR{e}") for e in ends}
    )


def _text(codes: Array, first: int, index: pd.Index) -> pd.Series:
    words = pd.Index([str(grade) for grade in range(first, GRAVEST + 1)], dtype="str")
    return pd.Series(pd.Categorical.from_codes(codes, words, validate=False), index=index)


def _signed(made: dict[str, Any], index: pd.Index) -> pd.Series:
    low, high = (made[f"ATOXGR{side}"].array.codes for side in DIRECTIONS)
    clear = (made["_gravestL"] <= 0) & (made["_gravestH"] <= 0) & ((low == 0) | (high == 0))
    codes = np.select([low > 0, high > 0, clear], [GRAVEST - low, GRAVEST + high, GRAVEST], -1)
    return _text(codes, -GRAVEST, index)


def _grades(rows: pd.DataFrame, scale: Scale, workspace: Workspace) -> tuple[Array, Array]:
    """The mildest and the gravest grade that each record can have."""
    units = vocabulary.Units(workspace.plan.terms)
    top = max(len(band.grades) for band in scale.bands)
    mildest, gravest = np.full(len(rows), top, np.int8), np.zeros(len(rows), np.int8)
    values = np.array(normal_ranges.extent(rows))[:: -1 if scale.direction == "L" else 1]
    reported = {unit: units.key(unit) for band in scale.bands if (unit := band.reported_in)}
    written = units.keys(columns.text(rows, "_unit"))
    for unit in (None, *reported):
        if unit is None:
            ours = ~written.isin(reported.values()).to_numpy()
            factor = units.factors(rows["AVALU"], scale.units).to_numpy(float)
        else:
            ours = (written == reported[unit]).to_numpy()
            factor = 1 / columns.number(rows, "_factor").to_numpy()
        bands = [band for band in scale.bands if band.reported_in == unit]
        for possible, applying in _cases(rows, bands, workspace) if ours.any() else ():
            at = np.flatnonzero(possible & ours)
            if len(at):
                found = [_under(b, rows, at, values[:, at], factor[at], top) for b in applying]
                low, high = np.max(found, axis=0) if found else (0, top)
                mildest[at], gravest[at] = (
                    np.minimum(mildest[at], low),
                    np.maximum(gravest[at], high),
                )
    return mildest, gravest


def _under(
    band: Band, rows: pd.DataFrame, at: Array, values: Array, factor: Array, top: int
) -> Array:
    """The grades of the milder and the graver end of each value, under one band."""
    reference = rows[MULTIPLE_OF[band.times]].to_numpy()[at] if band.times else np.ones(len(at))
    values = columns.rounded(values if band.times else values * factor)
    grades = np.zeros(values.shape, np.int8)
    for grade, sign, figure in band.boundaries():
        grades[SIGNS[sign](values, columns.rounded(figure * reference))] = grade
    grades[:, np.isnan(values[0]) | ~(reference > 0)] = [[0], [top]]
    if band.times == "baseline":
        # Only a later result can have risen from a baseline.
        # One in another unit leaves the rise unknown.
        has_one = rows[SUBJECT].isin(rows.loc[rows["ABLFL"].notna(), SUBJECT])
        grades[:, ~(rows["PSTBLFL"].notna() & has_one).to_numpy()[at]] = 0
    return grades


def _cases(
    rows: pd.DataFrame, bands: Sequence[Band], workspace: Workspace
) -> Iterator[tuple[Array, list[Band]]]:
    """For each span of age, sex and state of fasting: who may be in it, and its bands."""
    subject, everyone = rows[SUBJECT].to_numpy(), np.ones(len(rows), bool)
    lengths = workspace.plan.terms.age_units

    def length(said: str | None, otherwise: float) -> float:
        number, _, unit = (said or "").partition(" ")
        return int(number) * lengths[unit.removesuffix("s") + "s"] if said else otherwise

    edges = {length(a, 0): a for band in bands for a in (band.since, band.under) if a}
    day = rows["ADAY"].to_numpy()
    # A record with no day may be of any day from enrolment on.
    first, last = np.nan_to_num(day, nan=0.0), np.nan_to_num(day, nan=np.inf)
    spans = []
    for start, end in pairwise([-np.inf, *sorted(edges), np.inf]):
        may = everyone
        if start in edges:
            may = may & ~(last < workspace.get(_day_reached, edges[start])[0][subject])
        if end in edges:
            may = may & ~(first >= workspace.get(_day_reached, edges[end])[1][subject])
        spans.append((start, may))
    sexes: dict[str | None, Array] = {None: everyone}
    if any(band.sex for band in bands):
        sex = workspace.subject_column("SEX")
        sexes = {one: (sex != other).to_numpy()[subject] for one, other in ("FM", "MF")}
    states: dict[bool | None, Array] = {None: everyone}
    if any(band.fasting is not None for band in bands):
        said = columns.text(rows, "_fasting")
        states = {True: (said != "N").to_numpy(), False: (said != "Y").to_numpy()}
    for (start, may), sex, state in product(spans, sexes, states):
        applying = [
            band
            for band in bands
            if length(band.since, -np.inf) <= start < length(band.under, np.inf)
            and band.sex in (None, sex)
            and band.fasting in (None, state)
        ]
        yield may & sexes[sex] & states[state], applying


def _day_reached(workspace: Workspace, said: str) -> tuple[Array, Array]:
    """By subject, the earliest and the latest day on which they can have reached an age."""
    number, _, unit = said.removesuffix("s").partition(" ")
    lengths, known = workspace.plan.terms.age_units, workspace.get(age)
    span = int(number) * lengths[f"{unit}s"]
    ends = [
        np.ceil(columns.rounded(span - known[name] * lengths["years"]))
        for name in ("AAGEMAX", "AAGEMIN")
    ]
    exact = np.ceil(columns.rounded(span - known["days"]))
    if unit != "day":
        born = workspace.get(_birth_dates)
        month = born.astype("datetime64[M]")
        later = month + np.timedelta64(int(number) * (12 if unit == "year" else 1), "M")
        exact = days.between(workspace.records.day_zero, pd.Series(later + (born - month)))
    earliest, latest = (exact.where(known["AAGE"].notna()).fillna(end).to_numpy() for end in ends)
    return earliest, latest


def _birth_dates(workspace: Workspace) -> Array:
    born = parse_iso(columns.text(workspace.records.subjects, "BRTHDTC"))["date"]
    return np.asarray(born.mask(born > workspace.records.day_zero), "datetime64[s]")


def _report(rows: pd.DataFrame, unknown: Array, scale: pd.Series, workspace: Workspace) -> None:
    if unknown.any():
        workspace.records.found.append(
            findings.tally(
                rows.loc[unknown, ["STUDYID"]],
                "GRADE-UNKNOWN",
                "note",
                "The records do not settle the toxicity grade, or the table has none for this "
                "age, so it is missing.",
                "Give a number with its unit and normal limits, the date of birth, the sex and "
                "for glucose LBFAST.",
                domain="LB",
                value=scale[unknown],
                effect="set aside",
            )
        )


def _described(side: str, word: str) -> dict[str, Described]:
    return {
        f"ATOXDSC{side}": (
            f"Analysis Toxicity Description {word}",
            f"The scale for {word.lower()} values of the test in the plan's table of grades.",
        ),
        f"ATOXGR{side}": (
            f"Analysis Toxicity Grade {word}",
            f"The grade on the scale ATOXDSC{side}, or 0. Missing if it depends on a limit, unit, "
            "age, sex or state of fasting that is not known.",
        ),
        f"BTOXGR{side}": (f"Baseline Toxicity Grade {word}", f"ATOXGR{side} at baseline."),
    }


COLUMNS: dict[str, Described] = {
    **{name: said for pair in DIRECTIONS.items() for name, said in _described(*pair).items()},
    "ATOXGR": ("Analysis Toxicity Grade", "ATOXGRH, or ATOXGRL with a minus sign."),
    "BTOXGR": ("Baseline Toxicity Grade", "ATOXGR at baseline."),
}
