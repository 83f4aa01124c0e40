"""Which record is the baseline, and which records share one."""

import numpy as np
import pandas as pd

from giemsa import columns, findings
from giemsa.adam import verbs
from giemsa.adam.workspace import Workspace
from giemsa.sdtm.dates import duration_days
from giemsa.sdtm.tidy import SUBJECT, days, results
from giemsa.sdtm.tidy.domain import Domain

RANDOMISED = r"^(?:SUBJECT |PATIENT )?RANDOMI[SZ](?:ED|ATION)\b"
TEST = [SUBJECT, "PARAMCD", "AVALU"]
KINDS = ["_specimen", "_position", "_point"]
_FROM_A_DOSE = "DOS|TREAT|DRUG|INFUS|VACC"


def with_circumstances(rows: pd.DataFrame, domain: Domain) -> pd.DataFrame:
    """A domain's results with ATPT, and with what else the records say that bears on baselines.

    `_side` is -1 for a time point before the dose and 1 for one after it.
    """
    said = {"ATPT": domain.text("--TPT"), "_position": columns.upper(domain.text("--POS"))}
    other = results.other_specimen(domain)
    said["_specimen"] = columns.coalesce(other, columns.upper(domain.text("--SPEC")))
    said["_other"] = other.notna()
    for name in ("LOBXFL", "BLFL"):
        if domain.has(f"--{name}"):
            said[f"_{name}"] = domain.answer(f"--{name}") == "Y"
    if any(map(domain.has, ("--TPT", "--TPTNUM", "--ELTM"))):
        point = columns.upper(domain.text("--TPT", "--TPTNUM", "--ELTM"))
        patterns = domain.plan.terms.time_points
        hours = columns.per_value(
            columns.upper(said["ATPT"]),
            lambda cells: cells.str.extract(patterns["hours"]).astype(float).max(axis=1),
        ).astype(float)
        elapsed = duration_days(domain.text("--ELTM")) * days.HOURS_A_DAY
        from_dose = columns.matches(domain.text("--TPTREF"), _FROM_A_DOSE)
        hours = elapsed.where(from_dose | said["ATPT"].isna()).fillna(hours)
        before, after = (columns.matches(point, patterns[side]) for side in ("before", "after"))
        side = np.select([before, after, hours > 0, hours <= 0], [-1, 1, 1, -1], 0)
        said["_point"], said["_side"] = point, pd.Series(side, index=rows.index)
        said["_nth"] = domain.number("--TPTNUM")
        said["_hours"] = elapsed.fillna(hours.abs() * said["_side"])
    return rows.assign(**said)


def with_baseline(rows: pd.DataFrame, workspace: Workspace) -> pd.DataFrame:
    """With BASETYPE, ABLFL, SUBJBLFL, PSTBLFL, BASE, CHG and PCHG, and a number for each
    `_series` of records that share a baseline."""
    measured = rows[rows["AVAL"].notna()]
    kinds = [name for name in KINDS if name in rows and rows[name].notna().any()]
    label = columns.constant(None, rows.index)
    if not kinds:
        chosen = overall = baseline(measured, TEST, workspace).reindex(rows.index, fill_value=False)
    else:
        # Urine is no baseline for the subject, in a study that also tests blood.
        study_test = columns.group_numbers(measured[["STUDYID", "PARAMCD"]])
        main = ~measured["_other"] | (np.bincount(study_test, ~measured["_other"])[study_test] == 0)
        label = _baseline_type(rows, kinds, workspace)
        typed = measured.assign(BASETYPE=label)
        chosen = baseline(typed, [*TEST, "BASETYPE"], workspace)
        overall = baseline(measured[chosen & main], TEST, workspace)
        chosen, overall = (each.reindex(rows.index, fill_value=False) for each in (chosen, overall))
    rows = rows.assign(BASETYPE=label, SUBJBLFL=columns.flag(overall))
    rows = verbs.change_from_baseline(rows, [*TEST, "BASETYPE"], chosen)
    if kinds:
        _report_unmatched(rows, chosen, workspace)
    series = columns.group_numbers(rows[[*TEST, "BASETYPE"]])
    rows = rows.assign(
        BASETYPE=_with_unit(rows, chosen),
        PSTBLFL=columns.flag(_later(rows, workspace) & ~chosen),
        _series=series,
    )
    own = [*KINDS, "_LOBXFL", "_BLFL", "_side", "_nth", "_hours"]
    return rows.drop(columns=own, errors="ignore")


def _later(rows: pd.DataFrame, workspace: Workspace) -> pd.Series:
    """The records known to come after the moment that baselines precede."""
    since, clock = _origin(rows, workspace)
    if workspace.plan.baseline.rule == "first on day 0":
        dosed = workspace.subject_column("TRTSTM").where(workspace.subject_column("TRTSDAY") == 0)
        clock = dosed.take(rows[SUBJECT]).set_axis(rows.index)
    by_point = (rows.get("_side", 0) > 0) & ~(rows["ATM"] < clock)
    return (since > 0) | ((since == 0) & ((rows["ATM"] > clock) | by_point))


def _with_unit(rows: pd.DataFrame, chosen: pd.Series) -> pd.Series:
    """BASETYPE, with the unit where that alone tells two of a subject's baselines apart."""
    keys = [SUBJECT, "PARAMCD", "BASETYPE"]
    if not columns.repeats(columns.group_numbers(rows.loc[chosen, keys])).any():
        return rows["BASETYPE"]
    group = columns.group_numbers(rows[keys])
    twice = np.bincount(group, chosen)[group] > 1
    own = rows.loc[twice, ["BASETYPE", "AVALU"]].astype("str")
    named = (own["BASETYPE"] + ", ").fillna("") + own["AVALU"].fillna("NO UNIT")
    return columns.coalesce(named.reindex(rows.index), rows["BASETYPE"])


def baseline(rows: pd.DataFrame, by: list[str], workspace: Workspace) -> pd.Series:
    """Marks each group's baseline, among records that are in order of day, time and sequence."""
    settings = workspace.plan.baseline
    first_on_day_0 = settings.rule == "first on day 0"
    since, clock = _origin(rows, workspace)
    # Where the clock places a record against the dose, nothing else need.
    untimed = rows["ATM"].isna() | clock.isna() | (rows["ATM"] == clock)
    last_before = rows.get("_LOBXFL", pd.Series(False, index=rows.index))
    flagged = last_before | rows.get("_BLFL", False)
    before = (since < 0) | ((since == 0) & ~(rows["ATM"] > clock))
    if not first_on_day_0:
        late = rows.get("_side", 0) > 0
        if last_before.any():
            group = columns.group_numbers(rows[by])
            late |= np.bincount(group, last_before & before)[group] > 0
        before &= ~((since == 0) & untimed & late & ~flagged)
    if settings.days_before is not None:
        before &= since >= -settings.days_before
    group, day = columns.group_numbers(rows.loc[before, by]), since[before]
    nearest = (day == day.groupby(group).transform("max")).to_numpy()
    at, group = np.flatnonzero(before)[nearest], group[nearest]
    marked = np.zeros(len(rows), dtype=bool)
    alone = np.bincount(group)[group] == 1
    marked[at[alone]] = True
    at, group = at[~alone], group[~alone]
    if len(at):
        rivals = rows.take(at)

        def ordering_all(values: pd.Series) -> pd.Series:
            return values.where(np.bincount(group, values.isna())[group] == 0, 0)

        # Day 0 from its start, if that is the rule; any other day from its end.
        sign = np.where(first_on_day_0 & (since.take(at) == 0), 1, -1)
        dosing_day = (since.take(at) == 0) & (not first_on_day_0)
        side, nth, hours = (columns.number(rivals, name) for name in ("_side", "_nth", "_hours"))
        hour, unplaced = columns.number(rivals, "AHOUR"), dosing_day & untimed.take(at)
        keys = [
            ~(flagged.take(at) & (np.bincount(group, unplaced)[group] > 0)),
            unplaced & (hour > 0),
            (side >= 0) & (np.bincount(group, unplaced)[group] > 0),
            sign * ordering_all(rivals["ATM"]),
            sign * ordering_all(hour),
            ~last_before.take(at),
            ~flagged.take(at),
            sign * ordering_all(nth),
            sign * ordering_all(hours),
            sign * side.fillna(0),
            sign * ordering_all(rivals["SRCSEQ"]) if "SRCSEQ" in rivals else sign,
            sign * at,
        ]
        order = np.lexsort([np.asarray(key, dtype=float) for key in (*reversed(keys), group)])
        marked[at[order][np.diff(group[order], prepend=-1) > 0]] = True
    return pd.Series(marked, index=rows.index)


def _origin(rows: pd.DataFrame, workspace: Workspace) -> tuple[pd.Series, pd.Series]:
    """Each record's days since the moment that baselines precede, and that moment's time."""

    def of_subject(values: pd.Series) -> pd.Series:
        return values.take(rows[SUBJECT]).set_axis(rows.index)

    rule = workspace.plan.baseline.rule
    if rule == "first on day 0":
        return rows["ADAY"], pd.Series(np.nan, index=rows.index)
    if rule == "last before randomisation":
        moment = workspace.get(_randomisation)
        return rows["ADAY"] - of_subject(moment["ADAY"]), of_subject(moment["ATM"])
    day, date, clock = (
        of_subject(workspace.subject_column(name)) for name in ("TRTSDAY", "TRTSDT", "TRTSTM")
    )
    since = (rows["ADAY"] - day).fillna(days.between(date, rows["ADT"]))
    # With no first dose to go by, enrolment stands in for it.
    return since.fillna(rows["ADAY"]), clock


def _randomisation(workspace: Workspace) -> pd.DataFrame:
    """By subject, its day and time. It cannot have come after the first dose."""
    domain = workspace.records.domain("DS")
    recorded = domain.rows[columns.matches(domain.text("--DECOD", "--TERM"), RANDOMISED)]
    first = recorded.drop_duplicates(SUBJECT).set_index(SUBJECT)
    moment = first[["ADAY", "ATM"]].reindex(workspace.records.subjects.index)
    day = moment["ADAY"].fillna(0.0)
    dosed = workspace.subject_column("TRTSTM").where(workspace.subject_column("TRTSDAY") == day)
    return pd.DataFrame({"ADAY": day, "ATM": moment["ATM"].fillna(dosed)})


def _baseline_type(rows: pd.DataFrame, kinds: list[str], workspace: Workspace) -> pd.Series:
    """What sets a record's baseline apart from the subject's others for the test, if anything."""
    test = columns.group_numbers(rows[TEST])
    parts = pd.DataFrame(index=rows.index)
    for name in kinds:
        kind = rows[name]
        if name == "_point":
            kind = kind.where(_repeated(rows))
            if kind.notna().any():
                # A record at no such time point is held against the baseline of them all.
                typed = rows.assign(**parts)[rows["AVAL"].notna()]
                chosen = baseline(typed, [*TEST, *parts], workspace)
                group = columns.group_numbers(parts.assign(test=test))
                of_baseline = kind.where(chosen.reindex(rows.index, fill_value=False))
                kind = kind.fillna(of_baseline.groupby(group).transform("first"))
            parts[name] = kind.where(_several(kind, test))
            continue
        apart = _several(kind.dropna(), test[kind.notna()]).reindex(rows.index, fill_value=False)
        if name == "_specimen":
            # Venous and capillary blood are one series, unless they were taken side by side.
            blood, known = ~rows["_other"], rows["PARAMCD"].isin(workspace.plan.terms.tests)
            same_day = columns.group_numbers(pd.DataFrame({"test": test, "day": rows["ADAY"]}))
            stated = blood & kind.notna()
            within = np.where(known, -1 - same_day, test)[stated]
            apart = _several(kind[stated], within).reindex(rows.index, fill_value=False)
            kind = kind.where(rows["_other"] | (np.bincount(test, apart)[test] > 0))
            mixed = np.bincount(test, rows["_other"])[test] > 0
            kind = columns.choose([(kind.notna(), kind), (mixed, "BLOOD")], rows.index)
            parts[name] = kind.where(_several(kind, test))
        else:
            parts[name] = kind.where(np.bincount(test, apart)[test] > 0)

    def joined(distinct: pd.DataFrame) -> pd.Series:
        words = [", ".join(filter(pd.notna, row)) or None for row in distinct.to_numpy()]
        return columns.as_text(pd.Series(words, dtype="str"))

    return columns.per_combination(parts, joined)


def _several(kind: pd.Series, group: np.ndarray[tuple[int], np.dtype[np.intp]]) -> pd.Series:
    codes = kind.cat.codes.groupby(group)
    return codes.transform("min") != codes.transform("max")


def _repeated(rows: pd.DataFrame) -> pd.Series:
    """Records at a time point that most of the study's subjects who have it have on several days.

    A time point counted from a dose needs to be repeated before dosing too: otherwise the value
    before the dose is the baseline of those after it.
    """
    timed = rows[rows["_point"].notna() & rows["ADAY"].notna()]
    point = columns.group_numbers(timed[["STUDYID", "PARAMCD", "_point"]])
    each = timed["ADAY"].groupby([point, timed[SUBJECT]])
    again = (each.min() < each.max()).groupby(level=0).mean().to_numpy()[point] > 0.5
    study_test = columns.group_numbers(timed[["STUDYID", "PARAMCD"]])
    matched = np.bincount(study_test, (timed["_side"] > 0) & (timed["ADAY"] < 0))[study_test] > 0
    repeated = again & ((timed["_side"] == 0) | matched)
    return repeated.reindex(rows.index, fill_value=False)


def _report_unmatched(rows: pd.DataFrame, chosen: pd.Series, workspace: Workspace) -> None:
    test = columns.group_numbers(rows[TEST])
    lacking = rows["AVAL"].notna() & rows["BASE"].isna() & (np.bincount(test, chosen)[test] > 0)
    if lacking.any():
        workspace.records.found.append(
            findings.tally(
                rows[lacking],
                "BASELINE-UNMATCHED",
                "note",
                "The subject's baseline is of another specimen, position or time point, so the "
                "change is missing.",
                domain=rows["SRCDOM"],
                value=rows["PARAMCD"],
                effect="set aside",
            )
        )
