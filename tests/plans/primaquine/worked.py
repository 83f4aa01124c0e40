"""Patients described in a line each, written out in either dialect. Days count from 0.

Unless told otherwise a patient is a boy of 8 years and 20 kg with vivax, given chloroquine and
10 mg of primaquine on days 0 to 13, and followed to day 180 with no recurrence.
"""

from collections import defaultdict
from datetime import date, timedelta

import pandas as pd

from tests.patients import export, values

ENROLLED = date(2015, 1, 10)
CHLOROQUINE = [("CHLOROQUINE", day, 200) for day in range(3)]
VISITS = (7, 14, 28, 42, 60, 90, 120, 150, 180)
UNITS = {"HGB": "g/dL", "HCT": "%", "HGBMET": "%", "G6PD": "%"}
CODES = {"vivax": "PVIVAXA", "ovale": "POVALEA", "falciparum": "PFALCIPA"}


def course(mg=10, days=range(14), drug="PRIMAQUINE", **more):
    return [(drug, day, mg, more) for day in days]


def smears(last=180, species="vivax", positive=()):
    found = {day: (species, 0) for day in VISITS if day <= last}
    return found | dict.fromkeys((0, *positive), (species, 5000))


def moment(day, time=""):
    return (ENROLLED + timedelta(day)).isoformat() + f"T{time}" * bool(time)


def study_day(day):
    return "" if day is None else day + (day >= 0)


USUAL = {
    "STUDYID": "S", "SITEID": "A", "AGE": 8, "SEX": "M", "ARM": "PQ14", "COUNTRY": "IND",
    "weight": 20, "schizontocide": CHLOROQUINE, "primaquine": course(), "other": [],
    "smears": smears(), "HGB": {0: 12, 3: 11.5}, "asked": {("VOMITING", 6): "N"}, "events": [],
    "rows": {},
}  # fmt: skip


def written(patients, dialect="standard", **tables):
    """The export. `events` are (term, day, columns); `rows` adds records by domain."""
    rows = defaultdict(list)
    for name, own in patients.items():
        patient = USUAL | own
        for code, row in _records(patient, dialect == "iddo"):
            rows[code].append({"STUDYID": patient["STUDYID"], "USUBJID": name} | row)
    frames = {code: pd.DataFrame(each, dtype=object).fillna("") for code, each in rows.items()}
    return export(**frames) | {f"_{name}": pd.DataFrame(each) for name, each in tables.items()}


def _records(patient, iddo):
    known = {key: patient[key] for key in ("SITEID", "AGE", "SEX", "ARM", "COUNTRY")}
    yield "DM", known | {"AGEU": "YEARS", "ARMCD": patient["ARM"], "RFSTDTC": moment(0)}
    if patient["weight"]:
        yield (
            "VS",
            {"VSTESTCD": "WEIGHT", "VSORRES": patient["weight"], "VSORRESU": "kg", "VSDY": 1},
        )
    for drug, day, mg, *more in patient["schizontocide"] + patient["primaquine"] + patient["other"]:
        more = dict(*more)
        code = "IN" if iddo else "CM" if "CAT" in more else "EC"
        flags = {key: more.pop(key) for key in ("DOSVOMIT", "RDIND", "FATGIVEN") if key in more}
        own = {"TRT": drug, "DOSE": mg, "DOSU": "mg", "STDY": study_day(day)} | more
        yield code, {code + key: value for key, value in own.items()} | flags
    for day, (species, count) in patient["smears"].items():
        result = {"MBORRES": count, "MBORRESU": "10^6/L", "MBDY": study_day(day)}
        yield "MB", {"MBTESTCD": CODES[species]} | result
    for test in ("HGB", "HCT", "HGBMET", "G6PD", "WBC", "NEUT", "PLAT"):
        for day, value in patient.get(test, {}).items():
            result = {"LBORRES": value, "LBORRESU": UNITS.get(test, "10^9/L")}
            yield "LB", {"LBTESTCD": test, "LBDY": study_day(day)} | result
    for (term, day), answer in patient["asked"].items():
        code = "SA" if iddo else "CE"
        own = {"TERM": term, "PRESP": "Y", "OCCUR": answer, "DY": study_day(day)}
        yield code, {code + key: value for key, value in own.items()}
    for term, day, *more in patient["events"]:
        code, own = "SA" if iddo else "AE", {"TERM": term, "STDY": study_day(day)} | dict(*more)
        yield code, {code + key: value for key, value in own.items()}
    for code, each in patient["rows"].items():
        yield code, each


def value(datasets, subject, name):
    """A column of ADSL, or a parameter, as a formula of the plan would name it."""
    rows = datasets.select(columns=[name])
    (found,) = values(rows[rows["USUBJID"] == subject], name)
    return found


def answers(cases):
    """(subject, name, answer) from cases of the form {subject: (patient, {name: answer})}."""
    return [(case, *answer) for case, (_, own) in cases.items() for answer in own.items()]


def patients(cases):
    return {name: patient for name, (patient, _) in cases.items()}
