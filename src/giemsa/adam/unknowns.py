"""When finding no record is not the answer no.

The study may have no records of that kind at all, or a record may lack what would place it.
"""

from typing import NamedTuple

import numpy as np
import pandas as pd

from giemsa import columns, findings
from giemsa.adam import picking
from giemsa.adam.record_set import RecordSet
from giemsa.adam.source import Source, day_zero, days_in, hour_of
from giemsa.adam.workspace import Workspace
from giemsa.columns import Array
from giemsa.expressions.operands import UNKNOWN
from giemsa.sdtm.dates import parse_iso
from giemsa.sdtm.tidy import days

# A `day` that is one of these says when the record happened. Any other may simply not apply.
OWN_DAYS = (None, "ADAY", "ADT", "ASTDAY", "ASTDT")


class Timing(NamedTuple):
    """Records, whatever the window: their day, whether they lack one, and the first and last day on
    which each could have been."""

    records: RecordSet
    day: Array
    undated: Array
    earliest: Array
    latest: Array


def unrecorded(source: Source, workspace: Workspace) -> Array:
    """Which subjects are in a study that has no records of the source's kind. It is reported."""
    return workspace.get(_unrecorded, source.table, source.parameter)


def _unrecorded(workspace: Workspace, table: str, parameter: str | None) -> Array:
    lacking = np.zeros(len(workspace.everyone.index), dtype=bool)
    for name in _made_from(workspace, table, parameter):
        lacking |= workspace.get(_without_rows, name)
    return lacking


def _made_from(workspace: Workspace, table: str, parameter: str | None) -> list[str]:
    """A study with no episode may well have looked for them, so their records are what counts."""
    defined = workspace.parameter_codes()
    if not (own := defined.get(table.lower())):
        return [table]
    needs = [set(each.needs()) for code, each in own.items() if parameter in (None, code)]
    return sorted(name for name in set.intersection(*needs) if not defined.get(name.lower()))


def _without_rows(workspace: Workspace, table: str) -> Array:
    studies = workspace.records.subjects["STUDYID"]
    having = workspace.marked(workspace.table(table).subjects)
    lacking = ~picking.in_group(having, studies.array.codes)
    if lacking.any():
        name = table.upper() if table.lower().startswith("ad") else table
        workspace.records.found.append(
            findings.about(
                studies[lacking].drop_duplicates().to_frame(),
                "COUNT-UNKNOWN",
                "note",
                f"The study has no records in {name}, so what is counted from them is missing, "
                "and not zero.",
                "If the study looked and found none, give the plan's count `otherwise: 0`.",
                value=name,
            )
        )
    return np.asarray(lacking)


def reported_on_reading(records: RecordSet) -> bool:
    """Whether these are results or doses, whose missing days have a finding already."""
    return "PARAMCD" in records.own_names or "DRUG" in records.own_names


def unplaced(source: Source, anchors: RecordSet, workspace: Workspace) -> RecordSet:
    """The records that meet the filter, and may or may not be in the window.

    A partial date may rule a record out. Undated history is before any window, and a `day` that
    the plan names is missing where it does not apply.
    """
    records, day, undated, earliest, latest = timing(source, anchors, workspace)
    open_ended, outside = np.zeros((2, len(day)), dtype=bool)
    for end, bound, beyond in zip(
        source.days, (latest, earliest), (np.less, np.greater), strict=True
    ):
        if end is not None:
            limit = columns.rounded(days_in(records, end, workspace))
            open_ended |= np.isnan(limit) & ~np.isnan(day)
            outside |= beyond(bound, limit)
    if not reported_on_reading(records):
        workspace.report_subjects(
            workspace.marked(records.subjects[undated & ~outside]),
            "RECORD-UNPLACED",
            "warning",
            f"A record in {source.table} has no day, so it was left out of every window of days. "
            "An answer that it could change is missing.",
            "Give its date.",
            effect="set aside",
        )
    return records.where((undated | open_ended) & ~outside)


def untimed(source: Source, anchors: RecordSet, workspace: Workspace) -> RecordSet:
    """The records that meet the filter and have no hour, on a day that the window may reach."""
    records = source.model_copy(update={"hours": (None, None)}).records(anchors, workspace)
    low, high = source.hour_window()
    day = source.day_of(records, workspace)
    outside = ((day + 1) * days.HOURS_A_DAY <= low) | ((day - 1) * days.HOURS_A_DAY >= high)
    records = records.where(hour_of(records, workspace).isna() & ~outside)
    workspace.report_subjects(
        workspace.marked(records.subjects),
        "RECORD-UNPLACED",
        "warning",
        f"A record in {source.table} has no hour, so it was left out of every window of hours. "
        "An answer that it could change is missing.",
        "Give its hour, or its time and that of RFSTDTC.",
        effect="set aside",
    )
    return records


def timing(source: Source, anchors: RecordSet, workspace: Workspace) -> Timing:
    records = source.model_copy(update={"days": (None, None)}).records(anchors, workspace)
    day = source.days_of(records, workspace)
    undated = np.isnan(day) & (source.day in OWN_DAYS)
    if "KIND" in records.own_names:
        undated &= records.cells("KIND") != "HISTORY"
    if not undated.any():
        return Timing(records, day, undated, day, day)
    first, last = (np.where(np.isnan(day), each, day) for each in _bounds(records, workspace))
    return Timing(records, day, undated, first, last)


def _bounds(records: RecordSet, workspace: Workspace) -> tuple[pd.Series | float, ...]:
    """The first and last day that each record's partial dates allow."""
    if "ASTMIN" in records.own_names:
        return records["ASTMIN"], records["ASTMAX"]
    if "STDTC" not in records.own_names:
        return np.nan, np.nan
    zero, onset = day_zero(records, workspace), parse_iso(records["STDTC"])
    ended = parse_iso(records["ENDTC"])["latest"].fillna(onset["latest"])
    return days.between(zero, onset["earliest"]), days.between(zero, ended)


def undecided(source: Source, anchors: RecordSet, workspace: Workspace) -> RecordSet:
    """The records in the window of which it is not known whether they meet the filter."""
    records = source.model_copy(update={"where": None}).records(anchors, workspace)
    records = records.where(records.truths(source.where or "true")[0] == UNKNOWN)
    workspace.report_subjects(
        workspace.marked(records.subjects),
        "RECORD-UNDECIDED",
        "warning",
        f"A record in {source.table} does not show whether `{source.where}`, so it was left out. "
        "An answer that it could change is missing.",
        "Fill in what the record lacks.",
        effect="set aside",
    )
    return records
