"""Results that are more alike than chance allows: within a subject, and between subjects."""

from typing import Any

import numpy as np
import pandas as pd

from giemsa import columns, runs
from giemsa.sdtm.dates import iso_part
from giemsa.sdtm.tidy import SUBJECT
from giemsa.validation.checks import groups
from giemsa.validation.checks.groups import Array
from giemsa.validation.checks.inspection import Inspection

CARRIED, COPIED, TWICE = "VALUE-CARRIED", "RESULTS-COPIED", "SUBJECT-TWICE"


def carried_forward(inspection: Inspection) -> None:
    """A run of one value, judged by how often the site's other subjects repeat theirs."""
    settings, size = inspection.settings(CARRIED), len(inspection.site)
    for test, prior in settings["repeats"].items():
        if (rows := inspection.measurements.get(test)) is None:
            continue
        subject, day, value = (rows[name].to_numpy() for name in (SUBJECT, "ADAY", "AVAL"))
        follows = ~runs.opens(subject) & (np.diff(day, prepend=np.nan) > 0)
        run = np.cumsum(runs.opens(subject, value))
        again = follows & (np.diff(run, prepend=0) == 0)
        again &= value >= settings["from"].get(test, 0)
        at = np.flatnonzero(again)
        repeats = np.bincount(run[at])[run[at]]
        if not (repeats > 1).any():
            continue
        own, pairs = (np.bincount(subject[each], minlength=size) for each in (at, follows))
        others, of = (groups.total(n, inspection.site)[inspection.site] - n for n in (own, pairs))
        chance = (others + prior * settings["weight"]) / (of + settings["weight"])
        times = np.zeros(len(rows), dtype=int)
        rare = (repeats > 1) & (chance[subject[at]] ** repeats < settings["chance"])
        times[at[rare]] = repeats[rare] + 1
        which = groups.first_of_each(times, run)
        inspection.report_results(CARRIED, rows, which, test=test, times=times)


def copied_subjects(inspection: Inspection) -> None:
    """Two subjects with the same series of one test, of one domain, or of everything.

    Each value that differs from the one before is evidence. More is needed in a larger study,
    which has more pairs of subjects.
    """
    settings, study = inspection.settings(COPIED), inspection.study
    size, dm = len(study), inspection.records.domain("DM")
    pairs = np.maximum(np.bincount(study)[study].astype(float) ** 2 / 2, settings["least_pairs"])
    needed = np.log(pairs / settings["chance"])
    series: dict[str, tuple[Array, Array]] = {}
    wholes: dict[str, tuple[Array, Array]] = {}
    for test, rows in inspection.every_test.items():
        if not len(rows) or test == "AGE":
            continue
        subject, value = rows[SUBJECT].to_numpy(), rows["AVAL"].to_numpy()
        first = runs.opens(subject)
        place = np.arange(len(rows)) - np.flatnonzero(first)[np.cumsum(first) - 1]
        mark = groups.total(_scrambled(value, place), subject, size)
        fresh = groups.total(runs.opens(subject, value), subject, size)
        # Coarse results, such as scores, agree more often than the catalogue supposes.
        _, alike = np.unique(value[:: len(value) // 2000 + 1], return_counts=True)
        seen = (alike * (alike - 1)).sum() / max(alike.sum() ** 2, 1)
        agree = max(settings["agree"].get(test, settings["agree_otherwise"]), seen)
        series[f"{test} results"] = mark, fresh * -np.log(agree)
        for name in ("results", f"results in {rows['SRCDOM'].array[0]}"):
            marks, evidence = wholes.get(name, (np.zeros(size), np.zeros(size)))
            wholes[name] = marks + mark, evidence + fresh * -np.log(agree)
    told, names = np.zeros(size, dtype=bool), dm.rows["USUBJID"].array
    for name, (mark, evidence) in (wholes | series).items():
        twin = _twins(np.where(evidence >= needed, mark * (study.max() + 1) + study, np.nan))
        which = (twin >= 0) & ~told
        inspection.report(COPIED, dm.rows, which, "USUBJID", what=name, twin=names[twin])
        told |= which
    _same_person(inspection, told)


def _same_person(inspection: Inspection, told: Array) -> None:
    settings, dm = inspection.settings(TWICE), inspection.records.domain("DM")
    site, sex, years = inspection.site, dm.cells("SEX"), inspection.years.to_numpy()
    weight, height = map(inspection.first_result, ("WEIGHT", "HEIGHT"))
    old = years >= settings["from_age"]
    kinds: dict[str, tuple[Any, list[Any]]] = {}
    if dm.has("SUBJID"):
        kinds["site and SUBJID"] = True, [site, dm.cells("SUBJID")]
    if (old & ~np.isnan(height)).sum() > 1:
        start, born = (iso_part(dm.text(name), "date") for name in ("RFSTDTC", "BRTHDTC"))
        traits = [site, sex, years, weight, height, start.to_numpy()]
        kinds["site, sex, age, weight, height and date of enrolment"] = old, traits
        # An unknown birthday is often written as the first or the middle of a month.
        sure = old & ~np.isin(born.dt.day, settings["guessed_days"])
        kinds["site, sex, date of birth and height"] = sure, [site, sex, height, born.to_numpy()]
    for name, (among, traits) in kinds.items():
        known = among & np.logical_and.reduce([pd.notna(each) for each in traits])
        twin = _twins(np.where(known, columns.groups_of(*traits), np.nan))
        which = inspection.unless_usual(TWICE, dm.rows, (twin >= 0) & ~told)
        other = dm.rows["USUBJID"].array[twin]
        inspection.report(TWICE, dm.rows, which, "USUBJID", what=name, twin=other)
        told = told | which


def _scrambled(values: Array, places: Array) -> Array:
    """A whole number for each value at its place, small enough for sums of them to be exact."""
    mixed = np.round(values * 1000).astype(np.int64).view(np.uint64)
    mixed = (mixed + (places.astype(np.uint64) << np.uint64(40))) * np.uint64(0x9E3779B97F4A7C15)
    mixed = (mixed ^ (mixed >> np.uint64(29))) * np.uint64(0xBF58476D1CE4E5B9)
    return np.asarray((mixed >> np.uint64(28)).astype(float))


def _twins(marks: Array) -> Array:
    """For each subject, another who has the same mark, or -1."""
    twin = np.full(len(marks), -1)
    at = np.flatnonzero(~np.isnan(marks))
    at = at[np.argsort(marks[at], kind="stable")]
    same = np.flatnonzero(marks[at][1:] == marks[at][:-1])
    twin[at[same]], twin[at[same + 1]] = at[same + 1], at[same]
    return twin
