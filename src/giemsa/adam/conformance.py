"""A check of our own datasets against the structures that ADaM defines.

It holds the rules written here, which are a part of ADaMIG 1.3 and of its structures for
occurrences and times to event. It is not CDISC's whole set of conformance rules.
"""

import re
from collections.abc import Iterator, Mapping

import numpy as np
import pandas as pd

from giemsa import columns
from giemsa.sdtm.tidy import KEYS
from giemsa.sdtm.tidy.subjects import positions

ADSL, BDS, TTE, OCCDS, OTHER = "ADSL", "BDS", "time-to-event", "OCCDS", "other"
_TREATMENT = ("TRTP", "TRTA")
REQUIRED = {
    ADSL: ("SUBJID", "SITEID", "AGE", "AGEU", "SEX", "RACE", "ARM", "TRT01P"),
    BDS: (*_TREATMENT, "PARAMCD", "PARAM"),
    TTE: (*_TREATMENT, "PARAMCD", "PARAM", "AVAL", "CNSR", "STARTDT", "ADT", "EVNTDESC"),
    OCCDS: _TREATMENT,
    OTHER: (),
}
OCCURRENCES = {
    "adae": (
        "AESEQ", "AETERM", "AEDECOD", "AEBODSYS", "AESER", "AESTDTC", "AEENDTC", "ASTDT", "AENDT",
        "TRTEMFL",
    ),
    "adcm": ("CMSEQ", "CMTRT", "CMDECOD"),
    "admh": ("MHSEQ", "MHTERM", "MHDECOD", "MHBODSYS"),
}  # fmt: skip
# Each of these needs the other.
COMPANIONS = {
    "AVISITN": "AVISIT",
    "CHG": "BASE",
    "PCHG": "BASE",
    "BASE": "ABLFL",
    "BNRIND": "ANRIND",
}
TIMES = ("TRTSTM", "TRTETM", "ATM", "ASTTM", "AENTM")
# The labels that ADaM gives to variables which a plan defines, or which reports call otherwise.
LABELS = {
    "AAGE": "Analysis Age",
    "AGEGR1": "Pooled Age Group 1",
    "AGEGR2": "Pooled Age Group 2",
    "ITTFL": "Intent-To-Treat Population Flag",
    "SAFFL": "Safety Population Flag",
    "FASFL": "Full Analysis Set Population Flag",
    "PPROTFL": "Per-Protocol Population Flag",
    "RANDFL": "Randomized Population Flag",
    "ENRLFL": "Enrolled Population Flag",
    "COMPLFL": "Completers Population Flag",
    "TRTSTM": "Time of First Exposure to Treatment",
    "DTHDT": "Date of Death",
    "RANDDT": "Date of Randomization",
    "TRTP": "Planned Treatment",
    "TRTA": "Actual Treatment",
    "PARAMCD": "Parameter Code",
    "PARAM": "Parameter",
    "AVAL": "Analysis Value",
    "AVALC": "Analysis Value (C)",
    "BASE": "Baseline Value",
    "BASEC": "Baseline Value (C)",
    "SHIFT1": "Shift 1",
    "AVISIT": "Analysis Visit",
    "AVISITN": "Analysis Visit (N)",
    "ADT": "Analysis Date",
    "ASTDT": "Analysis Start Date",
    "AENDT": "Analysis End Date",
    "ASTTM": "Analysis Start Time",
    "ASEV": "Analysis Severity/Intensity",
    "STARTDT": "Time-to-Event Origin Date for Subject",
    "CNSR": "Censor",
    "EVNTDESC": "Event or Censoring Description",
    "TRTEMFL": "Treatment Emergent Analysis Flag",
}
_NAME = re.compile(r"[A-Z][A-Z0-9_]{0,7}")
LONGEST_LABEL, LONGEST_PARAM = 40, 200


def structure(name: str, frame: pd.DataFrame) -> str:
    """Judged by several signs, so that a dataset which lacks one variable is still held to it."""
    names = set(frame.columns)
    if name == "adsl":
        return ADSL
    if name in OCCURRENCES and names.isdisjoint({"PARAMCD", "PARAM"}):
        return OCCDS
    if names.isdisjoint({"PARAMCD", "PARAM"}):
        return OTHER
    return TTE if names & {"CNSR", "STARTDT"} else BDS


def departures(
    name: str, frame: pd.DataFrame, labels: Mapping[str, str], adsl: pd.DataFrame
) -> list[str]:
    """How a dataset, with the labels under which it is written, departs from its structure."""
    kind = structure(name, frame)
    required = [*KEYS, *REQUIRED[kind], *(OCCURRENCES[name] if kind == OCCDS else ())]
    if kind == BDS:
        required += [] if "AVALC" in frame else ["AVAL"]
        required += [other for one, other in COMPANIONS.items() if one in frame]
    if lacking := [each for each in dict.fromkeys(required) if each not in frame]:
        return [f"It lacks {', '.join(lacking)}."]
    found = list(_of_variables(frame, labels))
    if kind == ADSL:
        found += ["A subject has several rows."] * bool(frame.duplicated(KEYS).any())
        flags = (labels.get(each, "") for each in frame if each.endswith("FL"))
        found += ["It has no population flag."] * (not any("Population" in f for f in flags))
    elif set(KEYS) <= set(adsl.columns):
        found += _against_subjects(frame, adsl)
    if kind in (BDS, TTE):
        found += _of_parameters(frame)
    if kind == TTE:
        found += _of_times(frame)
    return found


def _of_variables(frame: pd.DataFrame, labels: Mapping[str, str]) -> Iterator[str]:
    for name, values in frame.items():
        label = labels.get(name, "")
        if not _NAME.fullmatch(name):
            yield f"{name} is not a name of at most 8 capitals, digits or underscores."
        if not 0 < len(label) <= LONGEST_LABEL:
            yield f"{name} has no label of at most {LONGEST_LABEL} characters."
        elif label != LABELS.get(name, label):
            yield f"{name} is not labelled '{LABELS[name]}'."
        if name.endswith("FL") and not _within(values, {"Y"} if name == "ABLFL" else {"Y", "N"}):
            yield f"{name} holds a value that a flag cannot."
        if name.endswith("DT") and values.dtype.kind != "M" and values.notna().any():
            yield f"{name} is not a date."
        if name in ("ADY", "ASTDY", "AENDY") and (values == 0).any():
            yield f"{name} holds a day 0."


def _within(values: pd.Series, allowed: set[str]) -> bool:
    return set(values.dropna().unique()) <= allowed


def _against_subjects(frame: pd.DataFrame, adsl: pd.DataFrame) -> Iterator[str]:
    adsl = adsl.drop_duplicates(KEYS)
    at = positions(frame, adsl)
    if (at < 0).any():
        yield "A row's subject is not in ADSL."
        return
    for own, of_subject in zip(_TREATMENT, ("TRT01P", "TRT01A"), strict=True):
        if own in frame and of_subject in adsl:
            pairs = pd.DataFrame({"own": frame[own].array, "adsl": adsl[of_subject].array.take(at)})
            pairs = pairs.drop_duplicates().astype("str").fillna("")
            if (pairs["own"] != pairs["adsl"]).any():
                yield f"{own} is not the subject's {of_subject}."


def _of_parameters(frame: pd.DataFrame) -> Iterator[str]:
    pairs = frame[["PARAMCD", "PARAM"]].drop_duplicates().astype("str")
    if pairs.isna().any(axis=None):
        yield "A row has no PARAMCD or no PARAM."
    elif not (pairs["PARAMCD"].is_unique and pairs["PARAM"].is_unique):
        yield "PARAM and PARAMCD are not one to one."
    elif not all(map(_NAME.fullmatch, pairs["PARAMCD"])):
        yield "A PARAMCD is not a name of at most 8 capitals, digits or underscores."
    elif (pairs["PARAM"].str.len() > LONGEST_PARAM).any():
        yield f"A PARAM is over {LONGEST_PARAM} characters."
    if "AVISITN" in frame:
        visits = frame[["STUDYID", "PARAMCD", "AVISIT", "AVISITN"]].drop_duplicates().dropna()
        if any(visits.duplicated(["STUDYID", "PARAMCD", n]).any() for n in ("AVISIT", "AVISITN")):
            yield "AVISIT and AVISITN are not one to one within a study and parameter."
    if "BASE" not in frame or "AVAL" not in frame:
        return
    series = columns.group_numbers(frame.filter([*KEYS, "PARAMCD", "BASETYPE"]))
    marked, value = (frame["ABLFL"] == "Y").to_numpy(), frame["AVAL"].to_numpy(float)
    base = np.full(len(frame), np.nan)
    base[series[marked]] = value[marked]
    if (np.bincount(series[marked]) > 1).any():
        yield "A subject has two baselines of one parameter and BASETYPE."
    elif _differs(frame["BASE"], base[series]):
        yield "BASE is not the AVAL of the baseline record."
    if "CHG" in frame and _differs(frame["CHG"], value - frame["BASE"]):
        yield "CHG is not AVAL - BASE."


def _differs(given: pd.Series, due: object) -> bool:
    return bool((given.notna() & ~np.isclose(given, np.asarray(due, float), atol=1e-6)).any())


def _of_times(frame: pd.DataFrame) -> Iterator[str]:
    censor = frame["CNSR"]
    if (frame["AVAL"].notna() & ~((censor >= 0) & (censor % 1 == 0))).any():
        yield "A time has no CNSR that is 0 or a higher whole number."
    if frame["ADT"].dtype.kind == frame["STARTDT"].dtype.kind == "M":
        # The first day may count as 1.
        beyond = frame["AVAL"] - (frame["ADT"] - frame["STARTDT"]).dt.days
        if not beyond.dropna().isin([0, 1]).all():
            yield "AVAL is not the days from STARTDT to ADT."
