"""Records and cells that nearly everyone else has: missing at a site, or for one subject."""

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
    sites_told: dict[str, Array] = {}
    told: dict[str, Array] = {}
    for code, test, what, having in _kinds(inspection):
        keys = (code, f"{code} {test}")
        for key in keys:
            sites_told.setdefault(key, np.zeros(sites.size, dtype=bool))
            told.setdefault(key, np.zeros(len(having), dtype=bool))
        own, spared = keys[bool(test)], sites_told[keys[0]] | sites_told[keys[1]]
        if sites.several:
            which, facts = sites.apart(RECORDS, having, enrolled)
            sites.report(RECORDS, which & ~spared, code, what=what, **facts)
            sites_told[own] = sites_told[own] | which
            spared = spared | which
        if (most := settings["at_most"].get(what)) is None:
            continue
        among = enrolled & ~spared[sites.of]
        if code in ("LB", "VS") and (among & ~having).any():
            # What a study does not measure at enrolment, it may measure only in the sick.
            rows = inspection.records.domain(code).rows
            start = groups.total(rows["ADAY"] <= 0, rows[SUBJECT], len(among))
            routine = settings["routine_share"] * count(among, inspection.study)
            among &= count(start > 0, inspection.study) >= routine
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
        test, names = rows["PARAMCD"].array.codes, rows["PARAMCD"].cat.categories
        visit = np.searchsorted(edges, rows["ADAY"].to_numpy(), side="right")
        visit[rows["ADAY"].isna().to_numpy()] = 0
        given = (rows["AVAL"].notna() | rows["AVALC"].notna()).to_numpy() & (test >= 0)
        # A result that was set aside has its own finding.
        given |= (test >= 0) & inspection.records.domain(code).number("--STRESN").notna().to_numpy()
        kinds = list(dict.fromkeys(settings["same_test"].get(name, name) for name in names))
        kind = np.array([kinds.index(settings["same_test"].get(n, n)) for n in names] + [0])
        seen = np.zeros((len(kinds), len(edges) + 1, size), dtype=bool)
        seen[kind[test[given]], visit[given], rows[SUBJECT].to_numpy()[given]] = True
        for name, visits in zip(kinds, seen, strict=True):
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
            empty = among & np.logical_and.reduce([domain.column(n).isna() for n in names])
            if not empty.any():
                continue
            if sites.several:
                filled = groups.total(~empty, subject, len(sites.of)) > 0
                which, facts = sites.apart(RECORDS, filled, inspection.anyone(rows))
                sites.report(RECORDS, which, domain.code, what=domain.name(names[0]), **facts)
                empty &= ~which[sites.of[subject]]
            kind = pd.DataFrame(
                {"study": inspection.study[subject], "test": domain.text("--TESTCD", "--DECOD")}
            )
            like = columns.group_numbers(kind if domain.code != "AE" else kind[["study"]])
            size = count(among, like)
            share = settings["at_most_in_dm" if domain.code == "DM" else "at_most"]
            empty &= (count(empty, like) <= np.fmax(share * size, 1)) & (
                size >= settings["records"]
            )
            if empty.any() and domain.has("--OCCUR"):
                empty &= (domain.text("--OCCUR") != "N").to_numpy()
            inspection.report(EMPTY, rows, empty, names[0], name=domain.name(names[0]))
