"""Rows that repeat another in all but their sequence number, and so count twice."""

import numpy as np
import pandas as pd

from giemsa import columns
from giemsa.sdtm.domains import provenance_columns
from giemsa.sdtm.tidy import SUBJECT
from giemsa.sdtm.tidy.domain import Domain
from giemsa.validation.checks.inspection import Array, Inspection, count, share

# A study is read in full only if the rows of so many of its subjects look doubled.
SAMPLED_SUBJECTS = 12


def doubled_rows(inspection: Inspection) -> None:
    settings, study = inspection.settings("ROWS-RENUMBERED"), inspection.study
    for domain in inspection.domains():
        if not domain.has("--SEQ"):
            continue
        rows, present = domain.rows, inspection.anyone(domain.rows)
        rank = pd.Series(present).groupby(study).cumsum().to_numpy()
        chosen = rows[(rank <= SAMPLED_SUBJECTS)[rows[SUBJECT]]]
        for whole in (False, True):
            groups, studies = _alike(domain, chosen), study[chosen[SUBJECT]]
            doubled = share(np.bincount(groups)[groups] > 1, studies) >= settings["share"]
            if not whole and doubled.any():
                chosen = rows[np.isin(study, studies[doubled])[rows[SUBJECT]]]
                continue
            doubled &= np.bincount(studies)[studies] >= settings["records"]
            later = pd.Series(groups).duplicated().to_numpy()
            inspection.report("ROWS-RENUMBERED", chosen, doubled & later, "--SEQ", code=domain.code)
            break


def repeated_doses(inspection: Inspection) -> None:
    """Where repeats are usual for a drug, they are its morning and evening doses."""
    most = inspection.settings("DOSE-REPEATED")["share_under"]
    for domain in inspection.domains(("IN", "EC", "EX")):
        rows = domain.rows[domain.rows["ADAY"].notna() & domain.number("--DOSE").notna()]
        groups, drug = _alike(domain, rows), domain.text("--DECOD", "--TRT").loc[rows.index]
        later = pd.Series(groups).duplicated().to_numpy()
        drugs = columns.group_numbers(rows[["STUDYID"]].assign(drug=drug))
        rare = (share(later, drugs) < most) | (count(later, drugs) == 1)
        inspection.report("DOSE-REPEATED", rows, later & rare, "--SEQ", drug=drug)


def _alike(domain: Domain, rows: pd.DataFrame) -> Array:
    ignored = {domain.name("--SEQ"), *provenance_columns()}
    names = [n for n in domain.own_columns() if n not in ignored and not n.startswith("_")]
    chosen = np.zeros(len(domain.rows), dtype=bool)
    chosen[rows.index] = True
    part = domain.only(chosen)
    cells = {name: part.column(name) for name in names}
    return columns.group_numbers(pd.DataFrame(cells))
