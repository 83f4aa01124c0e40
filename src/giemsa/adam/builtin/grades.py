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
from giemsa.adam import picking
from giemsa.adam.builtin import normal_ranges
from giemsa.adam.builtin.age import age
from giemsa.adam.declarations import Described
from giemsa.adam.workspace import Workspace
from giemsa.columns import Array
from giemsa.rows import Rows, filled, known, only
from giemsa.sdtm.dates import iso_part
from giemsa.sdtm.tidy import SUBJECT, days, vocabulary
from giemsa.settings.grades import Band, Scale
from giemsa.settings.plan import Plan

DIRECTIONS = {"L": "Low", "H": "High"}
SIGNS = {"<": operator.lt, "<=": operator.le, ">": operator.gt, ">=": operator.ge}
MULTIPLE_OF = {"ULN": "ANRHI", "LLN": "ANRLO", "baseline": "BASE"}
GRAVEST = 5


def scales(plan: Plan) -> dict[str, Scale]:
    table = plan.terms.grades.get(plan.laboratory.grades or "", {})
    return {name: scale for name, scale in table.items() if scale}


def graded_by_unit(plan: Plan) -> list[str]:
    """The tests whose grade depends on the unit in which they were reported."""
    by_unit = (s for s in scales(plan).values() if any(band.reported_in for band in s.bands))
    return [test.upper() for scale in by_unit for test in scale.tests]


def with_grades(rows: Rows, workspace: Workspace) -> Rows:
    """With the columns below, and in `_mildestL`, `_gravestL` and so on what each grade can be."""
    made: dict[str, Any] = {}
    resulted, blood = known(rows["AVAL"]) | ~rows["AVALC"].isna(), ~rows["_other"]
    held = set(rows["PARAMCD"].categories.tolist())
    for side in DIRECTIONS:
        mildest, gravest = (np.full(len(rows), -1, np.int8) for _ in range(2))
        named: list[tuple[Any, str]] = []
        for name, scale in scales(workspace.plan).items():
            if scale.direction == side and (tests := held & {n.upper() for n in scale.tests}):
                named.append((columns.among(rows["PARAMCD"], tests) & blood, name))
                at = np.flatnonzero(named[-1][0] & resulted)
                mildest[at], gravest[at] = _grades(rows.take(at), scale, workspace)
        made[f"ATOXDSC{side}"] = described = columns.chosen(named, len(rows))
        made[f"ATOXGR{side}"] = _text(np.where(mildest == gravest, mildest, -1), 0)
        made[f"_mildest{side}"], made[f"_gravest{side}"] = mildest, gravest
        _report(rows.assign(scale=described).where(mildest != gravest), workspace)
    rows = rows.assign(**made, ATOXGR=_signed(made))
    ends = (*DIRECTIONS, "")
    return rows.assign(
        **{f"BTOXGR{e}": normal_ranges.at_baseline(rows, f"ATOXGR{e}") for e in ends}
    )


def _text(codes: Array, first: int) -> pd.Categorical:
    return columns.from_codes(codes, tuple(map(str, range(first, GRAVEST + 1))))


def _signed(made: dict[str, Any]) -> pd.Categorical:
    low, high = (made[f"ATOXGR{side}"].codes for side in DIRECTIONS)
    clear = (made["_gravestL"] <= 0) & (made["_gravestH"] <= 0) & ((low == 0) | (high == 0))
    codes = np.select([low > 0, high > 0, clear], [GRAVEST - low, GRAVEST + high, GRAVEST], -1)
    return _text(codes, -GRAVEST)


def _grades(rows: Rows, scale: Scale, workspace: Workspace) -> tuple[Array, Array]:
    """The mildest and the gravest grade that each record can have."""
    units = vocabulary.Units(workspace.plan.terms)
    top = max(len(band.grades) for band in scale.bands)
    mildest, gravest = np.full(len(rows), top, np.int8), np.zeros(len(rows), np.int8)
    values = np.array(normal_ranges.extent(rows))[:: -1 if scale.direction == "L" else 1]
    reported = {unit: units.key(unit) for band in scale.bands if (unit := band.reported_in)}
    written = units.keys(columns.cells(rows, "_unit"))
    for unit in (None, *reported):
        if unit is None:
            ours = ~columns.among(written, reported.values())
            factor = units.factors(rows["AVALU"], scale.units)
        else:
            ours = written == reported[unit]
            factor = 1 / rows["_factor"] if ours.any() else np.empty(0)
        bands = [band for band in scale.bands if band.reported_in == unit]
        for possible, applying in _cases(rows, bands, workspace) if ours.any() else ():
            at = np.flatnonzero(possible & ours)
            if len(at):
                found = [
                    _under(b, rows, at, values.take(at, axis=1), factor[at], top) for b in applying
                ]
                low, high = np.max(found, axis=0) if found else (0, top)
                mildest[at], gravest[at] = (
                    np.minimum(mildest[at], low),
                    np.maximum(gravest[at], high),
                )
    return mildest, gravest


def _under(band: Band, rows: Rows, at: Array, values: Array, factor: Array, top: int) -> Array:
    """The grades of the milder and the graver end of each value, under one band."""
    reference = rows[MULTIPLE_OF[band.times]][at] if band.times else np.ones(1)
    values = columns.rounded(values if band.times else values * factor)
    grades = np.zeros(values.shape, np.int8)
    for grade, sign, figure in band.boundaries():
        np.putmask(grades, SIGNS[sign](values, columns.rounded(figure * reference)), grade)
    grades[:, np.isnan(values[0]) | ~(reference > 0)] = [[0], [top]]
    if band.times == "baseline":
        # Only a later result can have risen from a baseline.
        # One in another unit leaves the rise unknown.
        has_one = picking.in_group(~rows["ABLFL"].isna(), rows[SUBJECT])
        grades[:, (rows["PSTBLFL"].isna() | ~has_one)[at]] = 0
    return grades


def _cases(
    rows: Rows, bands: Sequence[Band], workspace: Workspace
) -> Iterator[tuple[Array, list[Band]]]:
    """For each span of age, sex and state of fasting: who may be in it, and its bands."""
    subject, everyone = rows[SUBJECT], np.ones(len(rows), bool)
    lengths = workspace.plan.terms.age_units

    def length(said: str | None, otherwise: float) -> float:
        number, _, unit = (said or "").partition(" ")
        return int(number) * lengths[unit.removesuffix("s") + "s"] if said else otherwise

    edges = {length(a, 0): a for band in bands for a in (band.since, band.under) if a}
    # A record with no day may be of any day from enrolment on.
    first, last = filled(rows["ADAY"], 0.0), filled(rows["ADAY"], np.inf)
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
        sex = workspace.subject_column("SEX").array
        sexes = {one: (sex != other)[subject] for one, other in ("FM", "MF")}
    states: dict[bool | None, Array] = {None: everyone}
    if any(band.fasting is not None for band in bands):
        said = columns.cells(rows, "_fasting")
        states = {True: said != "N", False: said != "Y"}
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
    lengths, ages = workspace.plan.terms.age_units, Rows(workspace.get(age))
    span = int(number) * lengths[f"{unit}s"]
    ends = [
        np.ceil(columns.rounded(span - ages[name] * lengths["years"]))
        for name in ("AAGEMAX", "AAGEMIN")
    ]
    exact = np.ceil(columns.rounded(span - ages["days"]))
    if unit != "day":
        zero = workspace.records.day_zero.to_numpy()
        born = iso_part(columns.cells(workspace.records.subjects, "BRTHDTC"), "date")
        month = born.astype("datetime64[M]")
        later = month + np.timedelta64(int(number) * (12 if unit == "year" else 1), "M")
        exact = only(~(born > zero), days.between(zero, later + (born - month)))
    earliest, latest = (filled(only(known(ages["AAGE"]), exact), end) for end in ends)
    return earliest, latest


def _report(unsettled: Rows, workspace: Workspace) -> None:
    workspace.records.found.append(
        findings.tally(
            unsettled.frame("STUDYID"),
            "GRADE-UNKNOWN",
            "note",
            "The records do not settle the toxicity grade, or the table has none for this "
            "age, so it is missing.",
            "Give a number with its unit and normal limits, the date of birth, the sex and "
            "for glucose LBFAST.",
            domain="LB",
            value=unsettled["scale"],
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
