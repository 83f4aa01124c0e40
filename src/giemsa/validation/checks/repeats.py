"""Rows that repeat another in all but their sequence number, and so count twice."""

import numpy as np

from giemsa import columns
from giemsa.rows import known
from giemsa.sdtm.domains import provenance_columns
from giemsa.sdtm.tidy import SUBJECT
from giemsa.sdtm.tidy.domain import Domain
from giemsa.validation.checks.inspection import Array, Inspection, count, share

# A study is read in full only if the rows of so many of its subjects look doubled.
SAMPLED_SUBJECTS = 6
RENUMBERED = "ROWS-RENUMBERED"


def doubled_rows(inspection: Inspection) -> None:
    settings, study = inspection.settings(RENUMBERED), inspection.study
    for domain in inspection.domains():
        if not domain.has("--SEQ") or len(domain.rows) < settings["records"]:
            continue
        present = np.flatnonzero(inspection.anyone(domain.rows))
        sampled = np.zeros(len(study), dtype=bool)
        sampled[present[_rank(study[present]) < SAMPLED_SUBJECTS]] = True
        part, _, doubled = _doubled(inspection, domain, sampled)
        if not doubled.any():
            continue
        suspect = np.isin(study, study[part.rows[SUBJECT][doubled]])
        part, later, doubled = _doubled(inspection, domain, suspect)
        doubled &= count(doubled, study[part.rows[SUBJECT]]) >= settings["records"]
        inspection.report(RENUMBERED, part.rows, doubled & later, "--SEQ", code=domain.code)


def _rank(groups: Array) -> Array:
    """Each one's place in its group, which stands together."""
    starts = np.flatnonzero(np.diff(groups, prepend=-1))
    return np.asarray(np.arange(len(groups)) - np.repeat(starts, np.diff([*starts, len(groups)])))


def _doubled(
    inspection: Inspection, domain: Domain, subjects: Array
) -> tuple[Domain, Array, Array]:
    """These subjects' records, which repeat an earlier one, and which are in a doubled study."""
    part = domain.only(subjects[domain.rows[SUBJECT].to_numpy()])
    groups, studies = _alike(part), inspection.study[part.rows[SUBJECT]]
    least = inspection.settings(RENUMBERED)["share"]
    return part, columns.repeats(groups), share(np.bincount(groups)[groups] > 1, studies) >= least


def repeated_doses(inspection: Inspection) -> None:
    """Where repeats are usual for a drug, they are its morning and evening doses."""
    most = inspection.settings("DOSE-REPEATED")["share_under"]
    for domain in inspection.domains(("IN", "EC", "EX")):
        part = domain.only(known(domain.rows["ADAY"].to_numpy()) & known(domain.numbers("--DOSE")))
        rows, later = part.rows, columns.repeats(_alike(part))
        if not later.any():
            continue
        drug = part.cells("--DECOD", "--TRT")
        drugs = columns.groups_of(rows["STUDYID"], drug)
        rare = (share(later, drugs) < most) | (count(later, drugs) == 1)
        inspection.report("DOSE-REPEATED", rows, later & rare, "--SEQ", drug=drug)


def _alike(domain: Domain) -> Array:
    """Numbers that records share if they differ in nothing but their sequence number."""
    topic = domain.cells("--TESTCD", "--TRT", "--TERM")
    coarse = columns.groups_of(domain.rows[SUBJECT], domain.rows["ADAY"], topic)
    # Few records share even these, and only they need be read in full.
    if not (tied := np.bincount(coarse)[coarse] > 1).any():
        return coarse
    ignored = {domain.name("--SEQ"), *provenance_columns()}
    names = [n for n in domain.own_columns() if n not in ignored and not n.startswith("_")]
    fine = np.zeros_like(coarse)
    fine[tied] = columns.group_numbers(domain.only(tied).table(names))
    return columns.groups_of(coarse, fine)
