"""Haemoglobin from haematocrit, on the days when only that was measured."""

import numpy as np
import pandas as pd

from giemsa import columns, findings
from giemsa.adam import picking
from giemsa.adam.builtin import measurements, standard
from giemsa.adam.declarations import ColumnGroup
from giemsa.adam.workspace import Workspace
from giemsa.haematology.settings import Haemoglobin
from giemsa.rows import Rows, flagged, known
from giemsa.sdtm.tidy import SUBJECT

CONVERTED = "HCT"


def adlb(workspace: Workspace) -> pd.DataFrame:
    rows = Rows(measurements.results("LB", workspace))
    both = Rows.stacked([rows, _from_haematocrit(rows, workspace)]).sorted(SUBJECT, "ADAY")
    table = measurements.graded(both.frame(index=pd.RangeIndex(len(both))), workspace)
    rows = Rows(table)
    mixed = converted = rows["DTYPE"] == CONVERTED
    if converted.any():
        series = rows.groups(SUBJECT, "BASETYPE")
        converted_baseline = picking.in_group(converted & (rows["ABLFL"] == "Y"), series)
        mixed = (rows["PARAMCD"] == "HGB") & known(rows["CHG"]) & (converted != converted_baseline)
    return table.assign(MIXEDFL=flagged(mixed))


def _from_haematocrit(rows: Rows, workspace: Workspace) -> Rows:
    """A haemoglobin for each haematocrit of a day without one."""
    plan, line = workspace.plan, Haemoglobin.of(workspace.plan)
    ours = columns.among(rows["PARAMCD"], ["HGB", "HCT"])
    rows = rows.where(ours & known(rows["AVAL"]) & known(rows["ADAY"]))
    rows = rows.where(~picking.in_group(rows["PARAMCD"] == "HGB", rows.groups(SUBJECT, "ADAY")))
    made = {
        name: (rows[name] - line.haematocrit_intercept) / line.haematocrit_slope
        for name in ("AVAL", "ANRLO", "ANRHI")
    }
    limits = plan.limits.get("HGB")
    if limits and (impossible := limits.impossible(columns.rounded(made["AVAL"]))).any():
        made["AVAL"][impossible] = np.nan
        workspace.records.found.append(
            findings.about(
                rows.where(impossible).frame(),
                "VALUE-IMPOSSIBLE",
                "error",
                "The haematocrit converts to an impossible haemoglobin, which was set aside.",
                "Check the value and its unit against the source.",
                domain="LB",
                value=rows["AVAL"][impossible],
                effect="set aside",
            )
        )
    test = plan.terms.tests["HGB"]
    texts = {
        "PARAMCD": "HGB",
        "PARAM": f"{test.label} ({test.unit})",
        "AVALU": test.unit,
        "DTYPE": CONVERTED,
    }
    return rows.assign(**made, **texts, SRCVAL=rows["AVAL"])


COLUMNS = ColumnGroup(
    dataset=standard.ADLB,
    make=adlb,
    when=Haemoglobin,
    columns={
        "SRCVAL": (
            "Haematocrit Converted (%)",
            "On a day with no haemoglobin, AVAL is (SRCVAL - $haemoglobin.haematocrit_intercept) "
            "/ $haemoglobin.haematocrit_slope.",
        ),
        "MIXEDFL": (
            "Change between Two Methods Flag",
            "Y if only one of the value and its baseline was converted from haematocrit. The "
            "change may be spurious.",
        ),
    },
)
