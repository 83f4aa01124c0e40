"""Records and cells that nearly everyone else has: missing at a site, or for one subject."""

from collections import defaultdict
from collections.abc import Iterator

import numpy as np
import pandas as pd

from giemsa import columns
from giemsa.sdtm.tidy import SUBJECT
from giemsa.validation.checks import groups
from giemsa.validation.checks.groups import Array
from giemsa.validation.checks.inspection import Inspection, count
from giemsa.validation.checks.sites import RECORDS, Sites

LACKING, EMPTY = "SUBJECT-RECORDS-MISSING", "CELL-EMPTY"


def records_left_out(inspection: Inspection) -> None:
    """From the whole domain down to one visit, so that the widest omission is the one told."""
    settings, sites = inspection.settings(LACKING), inspection.get(Sites)
    if len(inspection.study) < settings["subjects"]:
        return
    dm, enrolled = inspection.records.domain("DM").rows, inspection.enrolled
    sites_told: dict[str, Array] = defaultdict(lambda: np.zeros(sites.size, dtype=bool))
    told: dict[str, Array] = defaultdict(lambda: np.zeros(len(enrolled), dtype=bool))
    for code, test, what, having in _kinds(inspection):
        keys = (code, f"{code} {test}")
        own, spared = keys[bool(test)], sites_told[keys[0]] | sites_told[keys[1]]
        if sites.several:
            which, facts = sites.apart(RECORDS, having, enrolled)
            sites.report(RECORDS, which & ~spared, code, what=what, **facts)
            sites_told[own] = sites_told[own] | which
            spared = spared | which
        if (most := settings["at_most"].get(what)) is None:
            continue
        among = enrolled & ~spared[sites.of]
        if not (among & ~having).any():
            continue
        if code in ("LB", "VS"):
            # What a study does not measure at enrolment, it may measure only in the sick.
            rows = inspection.records.domain(code).rows
            start = np.zeros(len(among), dtype=bool)
            start[rows[SUBJECT].to_numpy()[rows["ADAY"].to_numpy() <= 0]] = True
            routine = settings["routine_share"] * count(among, inspection.study)
            among &= count(start, inspection.study) >= routine
        size, lacking = count(among, inspection.study), among & ~having
        lacking &= (count(lacking, inspection.study) <= most * size) & (
            size >= settings["subjects"]
        )
        inspection.report(LACKING, dm, lacking & ~told[code] & ~told[own], "USUBJID", what=what)
        told[own] = told[own] | lacking


def _kinds(inspection: Inspection) -> Iterator[tuple[str, str, str, Array]]:
    """A domain, a test if any, the words for a kind of record, and the subjects who have one."""
    settings, size = inspection.settings(RECORDS), len(inspection.study)
    for domain in inspection.domains(settings["domains"]):
        yield domain.code, "", f"a record in {domain.code}", inspection.anyone(domain.rows)
    edges = settings["visits_from_day"]
    for code in filter(inspection.records.export.__contains__, ("LB", "MB", "VS")):
        rows = inspection.records.results(code)
        test = columns.reworded(rows["PARAMCD"].array, lambda n: settings["same_test"].get(n, n))
        day = rows["ADAY"].to_numpy()
        kinds, visit = test.categories.tolist(), np.searchsorted(edges, day, side="right")
        visit[np.isnan(day)] = 0
        # A result that was set aside has its own finding.
        results = (rows["AVAL"], rows["AVALC"], inspection.records.domain(code).numbers("--STRESN"))
        given = np.logical_or.reduce([pd.notna(columns.array(each)) for each in results])
        # The last layer takes the records that give no result.
        seen = np.zeros((len(kinds) + 1, len(edges) + 1, size), dtype=bool)
        seen[np.where(given, test.codes, -1), visit, rows[SUBJECT].to_numpy()] = True
        for name, visits in zip(kinds, seen[:-1], strict=True):
            yield code, name, f"a result of {name}", np.asarray(visits.any(axis=0))
            if name not in settings["by_visit"]:
                continue
            yield code, name, f"a result of {name} at enrolment", visits[0] | visits[1]
            for at in range(2, len(edges)) if inspection.get(Sites).several else ():
                span = f"from study day {edges[at - 1] + 1} to {edges[at]}"
                if visits[at].any():
                    yield code, name, f"a result of {name} {span}", visits[at]


def empty_cells(inspection: Inspection) -> None:
    """A cell that the study fills in for nearly every other such record."""
    settings, sites = inspection.settings(EMPTY), inspection.get(Sites)
    for domain in inspection.domains(settings["variables"]):
        rows = domain.rows
        if len(rows) < settings["records"]:
            continue
        subject = rows[SUBJECT].to_numpy()
        among = inspection.enrolled[subject]
        for names in settings["variables"][domain.code]:
            if not (names := list(filter(domain.has, names.split()))):
                continue
            cells = (columns.array(domain.column(name)) for name in names)
            empty = among & np.logical_and.reduce([pd.isna(each) for each in cells])
            if not empty.any():
                continue
            if sites.several:
                filled = groups.total(~empty, subject, len(sites.of)) > 0
                which, facts = sites.apart(RECORDS, filled, inspection.anyone(rows))
                sites.report(RECORDS, which, domain.code, what=domain.name(names[0]), **facts)
                empty &= ~which[sites.of[subject]]
            like = inspection.study[subject]
            if domain.code != "AE":
                like = columns.groups_of(like, domain.cells("--TESTCD", "--DECOD"))
            size = count(among, like)
            share = settings["at_most_in_dm" if domain.code == "DM" else "at_most"]
            empty &= (count(empty, like) <= np.fmax(share * size, 1)) & (
                size >= settings["records"]
            )
            if empty.any() and domain.has("--OCCUR"):
                empty &= domain.cells("--OCCUR") != "N"
            inspection.report(EMPTY, rows, empty, names[0], name=domain.name(names[0]))
