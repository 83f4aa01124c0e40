"""How many of a study's subjects have a record in each domain, at each visit."""

import numpy as np
import pandas as pd

from giemsa import columns
from giemsa.sdtm.dates import iso_part
from giemsa.sdtm.export import Export
from giemsa.sdtm.tidy import KEYS, days
from giemsa.sdtm.tidy.subjects import positions
from giemsa.settings.plan import Plan

COLUMNS = ["STUDYID", "domain", "visit", "subjects", "of"]
ANY_TIME, UNDATED = "Any time", "No day"
# VISIT is free text and often absent, so visits are windows of days, with enrolment as day 0.
WINDOWS = {
    "Before": -np.inf, "Day 0": 0, "1": 1, "2": 2, "3-4": 3, "5-10": 5, "11-17": 11, "18-24": 18,
    "25-35": 25, "36-49": 36, "50-74": 50, "75-104": 75, "105-134": 105, "135-164": 135,
    "165-209": 165, "210-269": 210, "270-329": 270, "330-399": 330, "400+": 400,
}  # fmt: skip
VISITS = [ANY_TIME, *WINDOWS, UNDATED]


def completeness(export: Export, plan: Plan) -> pd.DataFrame:
    """A row for each study, domain and visit that has a record. `export` has one DM row a subject.
    A test that was not done is no record."""
    dm = export["DM"].dropna(subset=KEYS).reset_index(drop=True)
    names = columns.alphabetical(dm["STUDYID"]).array
    study, studies = names.codes.astype(np.intp), len(names.categories)
    # The last is for a record of nobody in DM.
    day_zero = np.append(iso_part(columns.cells(dm, "RFSTDTC"), "date"), days.NO_DATE)
    codes = [code for code in sorted(export) if code != "DM" and "USUBJID" in export[code]]
    counts = np.zeros((studies, len(codes), len(VISITS)), dtype=int)
    for number, code in enumerate(codes):
        table = export[code]
        subject = positions(table, dm)
        day = days.started(table, code, day_zero[subject], plan.days.contributor_origin)["ADAY"]
        visit = np.searchsorted(list(WINDOWS.values()), day, side="right") + np.isnan(day)
        undone = columns.matching(columns.cells(table, f"{code}STAT"), "NOT DONE")
        # The last row takes the records that do not count.
        seen = np.zeros((len(dm) + 1, len(VISITS)), dtype=bool)
        seen[np.where(undone, -1, subject), visit] = True
        seen[:, 0] = seen.any(axis=1)
        for at, having in enumerate(seen[:-1].T):
            counts[:, number, at] = np.bincount(study[having], minlength=studies)
    own, code_at, visit_at = np.nonzero(counts)
    return pd.DataFrame(
        {
            "STUDYID": names.categories.take(own),
            "domain": pd.array(codes, dtype="str").take(code_at),
            "visit": pd.array(VISITS, dtype="str").take(visit_at),
            "subjects": counts[own, code_at, visit_at],
            "of": np.bincount(study)[own],
        }
    )
