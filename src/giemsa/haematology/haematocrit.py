"""Haemoglobin from haematocrit, on the days when only that was measured."""

import numpy as np
import pandas as pd

from giemsa import columns, findings, ordering
from giemsa.adam.builtin import measurements, standard
from giemsa.adam.declarations import ColumnGroup
from giemsa.adam.workspace import Workspace
from giemsa.haematology.settings import Haemoglobin
from giemsa.sdtm.tidy import SUBJECT

CONVERTED = "HCT"


def adlb(workspace: Workspace) -> pd.DataFrame:
    rows = measurements.results("LB", workspace)
    both = columns.stack([rows, _from_haematocrit(rows, workspace)])
    rows = measurements.graded(ordering.sort(both, [SUBJECT, "ADAY"]), workspace)
    haemoglobin, converted = rows["PARAMCD"] == "HGB", rows["DTYPE"] == CONVERTED
    series = columns.group_numbers(rows[[SUBJECT, "BASETYPE"]])
    converted_baseline = np.bincount(series, converted & (rows["ABLFL"] == "Y"))[series] > 0
    mixed = haemoglobin & rows["CHG"].notna() & (converted != converted_baseline)
    return rows.assign(MIXEDFL=columns.flag(mixed))


def _from_haematocrit(rows: pd.DataFrame, workspace: Workspace) -> pd.DataFrame:
    """A haemoglobin for each haematocrit of a day without one."""
    plan, line = workspace.plan, Haemoglobin.of(workspace.plan)
    measured = rows[
        rows["PARAMCD"].isin(["HGB", "HCT"]) & rows["AVAL"].notna() & rows["ADAY"].notna()
    ]
    day = columns.group_numbers(measured[[SUBJECT, "ADAY"]])
    haematocrit = measured[np.bincount(day, measured["PARAMCD"] == "HGB")[day] == 0]
    value = (haematocrit["AVAL"] - line.haematocrit_intercept) / line.haematocrit_slope
    if "HGB" in plan.limits:
        impossible = plan.limits["HGB"].impossible(columns.rounded(value))
        value = value.mask(impossible)
        workspace.records.found.append(
            findings.about(
                haematocrit[impossible],
                "VALUE-IMPOSSIBLE",
                "error",
                "The haematocrit converts to an impossible haemoglobin, which was set aside.",
                "Check the value and its unit against the source.",
                domain="LB",
                value=haematocrit["AVAL"],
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
    return haematocrit.assign(
        **{name: columns.constant(text, haematocrit.index) for name, text in texts.items()},
        AVAL=value,
        SRCVAL=haematocrit["AVAL"],
        **{
            n: (haematocrit[n] - line.haematocrit_intercept) / line.haematocrit_slope
            for n in ("ANRLO", "ANRHI")
        },
    )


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
