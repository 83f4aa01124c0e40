"""Which record is the baseline, and which records share one."""

import numpy as np
import pandas as pd

from giemsa import columns, findings
from giemsa.adam import picking, verbs
from giemsa.adam.workspace import Workspace
from giemsa.columns import Array
from giemsa.ordering import Positions
from giemsa.rows import Rows, filled, flagged, known, only, spelt
from giemsa.sdtm.dates import duration_days
from giemsa.sdtm.tidy import SUBJECT, days, results
from giemsa.sdtm.tidy.domain import Domain

RANDOMISED = r"^(?:SUBJECT |PATIENT )?RANDOMI[SZ](?:ED|ATION)\b"
TEST = [SUBJECT, "PARAMCD", "AVALU"]
KINDS = ["_specimen", "_position", "_point"]
# What `with_circumstances` adds for the choice of baselines alone.
CIRCUMSTANCES = (*KINDS, "_LOBXFL", "_BLFL", "_side", "_nth", "_hours")
_FROM_A_DOSE = "DOS|TREAT|DRUG|INFUS|VACC"


def with_circumstances(rows: Rows, domain: Domain) -> Rows:
    """A domain's results with ATPT, and with what else the records say that bears on baselines.

    `_side` is -1 for a time point before the dose and 1 for one after it.
    """
    said = {"ATPT": domain.cells("--TPT"), "_position": columns.upper(domain.cells("--POS"))}
    other = columns.coded(results.other_specimen(domain))
    said["_specimen"] = columns.coalesce(other, columns.upper(domain.cells("--SPEC")))
    said["_other"] = ~other.isna()
    for name in ("LOBXFL", "BLFL"):
        if domain.has(f"--{name}"):
            said[f"_{name}"] = domain.answers(f"--{name}") == "Y"
    if any(map(domain.has, ("--TPT", "--TPTNUM", "--ELTM"))):
        point = columns.upper(domain.cells("--TPT", "--TPTNUM", "--ELTM"))
        patterns = domain.plan.terms.time_points
        named = columns.per_value(
            columns.upper(domain.text("--TPT")),
            lambda cells: cells.str.extract(patterns["hours"]).astype(float).max(axis=1),
        ).to_numpy(float)
        elapsed = duration_days(domain.text("--ELTM")).to_numpy() * days.HOURS_A_DAY
        from_dose = columns.matching(domain.cells("--TPTREF"), _FROM_A_DOSE)
        hours = filled(only(from_dose | said["ATPT"].isna(), elapsed), named)
        before, after = (columns.matching(point, patterns[side]) for side in ("before", "after"))
        side = np.select([before, after, hours > 0, hours <= 0], [-1, 1, 1, -1], 0)
        said |= {"_point": point, "_side": side, "_nth": domain.numbers("--TPTNUM")}
        said["_hours"] = filled(elapsed, np.abs(hours) * side)
    return rows.assign(**said)


def with_baseline(rows: Rows, workspace: Workspace) -> Rows:
    """With BASETYPE, ABLFL, SUBJBLFL, PSTBLFL, BASE, CHG and PCHG, and a number for each
    `_series` of records that share a baseline."""
    measured, test = known(rows["AVAL"]), rows.groups(*TEST)
    kinds = [name for name in KINDS if name in rows and not rows[name].isna().all()]
    label = _baseline_type(rows, test, kinds, workspace) if kinds else None
    series = test if label is None else rows.groups(test, label)
    chosen = overall = _baselines(rows, series, measured, workspace)
    rows = rows.assign(BASETYPE=label, **verbs.changes(rows["AVAL"], series, chosen))
    if kinds:
        # Urine is no baseline for the subject, in a study that also tests blood.
        blood = measured & ~rows["_other"]
        main = blood | ~picking.in_group(blood, rows.groups("STUDYID", "PARAMCD"))
        overall = _baselines(rows, test, chosen & main, workspace)
        lacking = measured & np.isnan(rows["BASE"]) & picking.in_group(chosen, test)
        _report_unmatched(rows.where(lacking), workspace)
    return rows.assign(
        SUBJBLFL=flagged(overall),
        BASETYPE=_with_unit(rows, chosen),
        PSTBLFL=flagged(_later(rows, workspace) & ~chosen),
        _series=series,
    )


def _later(rows: Rows, workspace: Workspace) -> Array:
    """The records known to come after the moment that baselines precede."""
    since, clock = _origin(rows, workspace)
    if workspace.plan.baseline.rule == "first on day 0":
        clock = _time_of_dose(0.0, workspace)[rows[SUBJECT]]
    by_point = (columns.numbers_in(rows, "_side") > 0) & ~(rows["ATM"] < clock)
    return np.asarray((since > 0) | ((since == 0) & ((rows["ATM"] > clock) | by_point)))


def _with_unit(rows: Rows, chosen: Array) -> pd.Categorical:
    """BASETYPE, with the unit where that alone tells two of a subject's baselines apart."""
    keys = [SUBJECT, "PARAMCD", "BASETYPE"]
    if not columns.repeats(rows.where(chosen).groups(*keys)).any():
        return rows["BASETYPE"]
    group = rows.groups(*keys)
    unit = columns.chosen([(rows["AVALU"].isna(), "NO UNIT"), (True, rows["AVALU"])], len(rows))
    twice = np.bincount(group, chosen)[group] > 1
    return spelt(_listed, rows["BASETYPE"], columns.text_where(unit, twice))


def _listed(*words: str | float) -> str | None:
    return ", ".join(word for word in words if isinstance(word, str)) or None


def baseline(rows: Rows, by: list[str], workspace: Workspace) -> Array:
    """Marks each group's baseline, among records that are in order of day, time and sequence."""
    return _baselines(rows, rows.groups(*by), np.ones(len(rows), dtype=bool), workspace)


def _baselines(rows: Rows, group: Array, usable: Array, workspace: Workspace) -> Array:
    """Marks the baseline of each `group`, among the records that are `usable`. A record is
    `unplaced` if it is of the day of dosing, and no clock says on which side of the dose."""
    settings = workspace.plan.baseline
    since, clock = _origin(rows, workspace)
    at = np.flatnonzero(usable & ((since < 0) | ((since == 0) & ~(rows["ATM"] > clock))))
    size, rows, group, since, clock = len(rows), rows.take(at), group[at], since[at], clock[at]
    # Where the clock places a record against the dose, nothing else need.
    untimed = ~((rows["ATM"] < clock) | (rows["ATM"] > clock))
    last_before = columns.numbers_in(rows, "_LOBXFL") == 1
    is_flagged = last_before | (columns.numbers_in(rows, "_BLFL") == 1)
    unplaced = (since == 0) & untimed & (settings.rule != "first on day 0")
    late = (columns.numbers_in(rows, "_side") > 0) | picking.in_group(last_before, group)
    before = ~(unplaced & late & ~is_flagged)
    if settings.days_before is not None:
        before &= since >= -settings.days_before
    nearest = np.full(group.max(initial=-1) + 1, -np.inf)
    np.maximum.at(nearest, group[before], since[before])
    rows = rows.assign(at=at, group=group, unplaced=unplaced, last=last_before, flag=is_flagged)
    # Day 0 from its start, if that is the rule; any other day from its end.
    sign = np.where((since == 0) & (settings.rule == "first on day 0"), 1, -1)
    rows = rows.assign(sign=sign).where(before & (since == nearest[group]))
    alone = np.bincount(rows["group"])[rows["group"]] == 1
    return picking.marked(np.append(rows["at"][alone], _best(rows.where(~alone))), size)


def _best(rivals: Rows) -> Positions:
    """The baseline of each group that has several records on its day."""
    if not len(rivals):
        return np.arange(0)
    group, sign, unplaced = rivals["group"], rivals["sign"], rivals["unplaced"]
    side, any_unplaced = columns.numbers_in(rivals, "_side"), picking.in_group(unplaced, group)

    def if_all_have(name: str) -> Array:
        values = columns.numbers_in(rivals, name)
        return np.where(picking.in_group(np.isnan(values), group), 0, sign * values)

    keys = [
        ~(rivals["flag"] & any_unplaced),
        unplaced & (columns.numbers_in(rivals, "AHOUR") > 0),
        (side >= 0) & any_unplaced,
        if_all_have("ATM"),
        if_all_have("AHOUR"),
        ~rivals["last"],
        ~rivals["flag"],
        if_all_have("_nth"),
        if_all_have("_hours"),
        sign * filled(side, 0),
        if_all_have("SRCSEQ"),
        sign * rivals["at"],
    ]
    return np.asarray(rivals["at"][picking.foremost(group, np.argsort(group), keys)])


def _origin(rows: Rows, workspace: Workspace) -> tuple[Array, Array]:
    """Each record's days since the moment that baselines precede, and that moment's time."""
    rule, subject = workspace.plan.baseline.rule, rows[SUBJECT]
    if rule == "first on day 0":
        return rows["ADAY"], np.full(len(rows), np.nan)
    if rule == "last before randomisation":
        day, clock = workspace.get(_randomisation)
        return rows["ADAY"] - day[subject], clock[subject]
    day, date, clock = (
        workspace.subject_column(n).to_numpy()[subject] for n in ("TRTSDAY", "TRTSDT", "TRTSTM")
    )
    since = filled(rows["ADAY"] - day, days.between(date, rows["ADT"]))
    # With no first dose to go by, enrolment stands in for it.
    return filled(since, rows["ADAY"]), clock


def _randomisation(workspace: Workspace) -> tuple[Array, Array]:
    """By subject, its day and time. It cannot have come after the first dose."""
    domain = workspace.records.domain("DS")
    said = columns.matching(domain.cells("--DECOD", "--TERM"), RANDOMISED)
    first = Rows(domain.rows).where(said).by(SUBJECT, len(workspace.records.subjects))
    day = filled(first["ADAY"], 0.0)
    return day, filled(first["ATM"], _time_of_dose(day, workspace))


def _time_of_dose(day: Array | float, workspace: Workspace) -> Array:
    """By subject, the time of the first dose if it was on that day."""
    first_day, time = (workspace.subject_column(n).to_numpy() for n in ("TRTSDAY", "TRTSTM"))
    return only(first_day == day, time)


def _baseline_type(
    rows: Rows, test: Array, kinds: list[str], workspace: Workspace
) -> pd.Categorical:
    """What sets a record's baseline apart from the subject's others for the test, if anything."""
    parts: list[pd.Categorical] = []
    every = np.ones(len(rows), dtype=bool)
    for name in kinds:
        kind, counted = rows[name], every
        if name == "_position":
            counted = ~kind.isna()
        elif name == "_specimen":
            kind = _specimen(rows, test, workspace)
        elif not (kind := columns.text_where(kind, _repeated(rows))).isna().all():
            # A record at no such time point is held against the baseline of them all.
            group = rows.groups(test, *parts)
            chosen = np.flatnonzero(_baselines(rows, group, known(rows["AVAL"]), workspace))
            of_baseline = picking.cells_at(kind, picking.places(group, chosen, len(rows))[group])
            kind = columns.coalesce(kind, of_baseline)
        parts.append(columns.text_where(kind, _several(kind, test, counted)))
    return spelt(_listed, *parts)


def _specimen(rows: Rows, test: Array, workspace: Workspace) -> pd.Categorical:
    """Venous and capillary blood are one series, unless they were taken side by side."""
    kind, other = rows["_specimen"], rows["_other"]
    listed = columns.among(rows["PARAMCD"], workspace.plan.terms.tests)
    stated, occasion = ~other & ~kind.isna(), rows.groups(test, np.where(listed, rows["ADAY"], 0))
    apart = picking.in_group(stated & _several(kind, occasion, stated), test)
    cases = [((other | apart) & ~kind.isna(), kind), (picking.in_group(other, test), "BLOOD")]
    return columns.chosen(cases, len(rows))


def _several(kind: pd.Categorical, group: Array, counted: Array) -> Array:
    """Whether the records that are counted in each record's group differ in kind."""
    one = np.zeros(len(group), dtype=kind.codes.dtype)
    one[group[counted]] = kind.codes[counted]
    return picking.in_group(counted & (kind.codes != one[group]), group)


def _repeated(rows: Rows) -> Array:
    """Records at a time point that most of the study's subjects who have it have on several days.

    A time point counted from a dose needs to be repeated before dosing too: otherwise the value
    before the dose is the baseline of those after it.
    """
    at = np.flatnonzero(~rows["_point"].isna() & known(rows["ADAY"]))
    timed = rows.take(at)
    point, day, side = timed.groups("STUDYID", "PARAMCD", "_point"), timed["ADAY"], timed["_side"]
    own = timed.groups(point, SUBJECT)
    first = ~columns.repeats(own)
    again = picking.in_group(day != day[first][own], own)
    usual = 2 * np.bincount(point, first & again) > np.bincount(point, first)
    matched = picking.in_group((side > 0) & (day < 0), timed.groups("STUDYID", "PARAMCD"))
    return picking.marked(at[usual[point] & ((side == 0) | matched)], len(rows))


def _report_unmatched(rows: Rows, workspace: Workspace) -> None:
    workspace.records.found.append(
        findings.tally(
            rows.frame("STUDYID"),
            "BASELINE-UNMATCHED",
            "note",
            "The subject's baseline is of another specimen, position or time point, so the "
            "change is missing.",
            domain=rows["SRCDOM"],
            value=rows["PARAMCD"],
            effect="set aside",
        )
    )
