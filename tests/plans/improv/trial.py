"""Patients written as a few days and results each, all derived in one export."""

from collections import defaultdict

import pandas as pd

import giemsa
from tests.patients import export

MONTHLY = [60, 90, 120, 150, 180, 210, 240, 270, 300, 330, 365]
SMEAR_DAYS = [0, 7, 14, 21, 28, 35, 42, *MONTHLY]
HB_DAYS = [0, 3, 7, 14, 21, 28, 42, *MONTHLY]


def smears(found=None, missed=(), until=365):
    """Every routine smear, negative after day 0, with `found` added and `missed` left out."""
    routine = {day: "-" for day in SMEAR_DAYS if day not in missed and day <= until}
    return routine | {0: "V!"} | (found or {})


def levels(found=None, missed=(), until=365):
    """Haemoglobin of 12 g/dL at every visit, but for those `found` and `missed`."""
    return {day: 12 for day in HB_DAYS if day not in missed and day <= until} | (found or {})


def study_day(day):
    return day + (day >= 0)


def dose(drug, first, last=None, mg=30, **more):
    days = {"INSTDY": study_day(first), "INENDY": study_day(first if last is None else last)}
    return {"INTRT": drug, "INDOSE": mg, "INDOSU": "mg", "DOTIND": "Y"} | days | more


def asked(day, term, answer):
    return {"SATERM": term, "SAPRESP": "Y", "SAOCCUR": answer, "SADY": study_day(day)}


def _smear_rows(day, result):
    """V is vivax, F falciparum, - negative; ! is a temperature of 38.5 that day."""
    for letter, code in (("V", "PVIVAXA"), ("F", "PFALCIPA")):
        count = {"MBSTRESN": 800 * (letter in result), "MBSTRESU": "10^6/L"}
        yield "MB", {"MBTESTCD": code, "MBDY": study_day(day)} | count
    if "!" in result:
        yield "VS", _vital("TEMP", day, 38.5, "C")


def _vital(code, day, value, unit):
    return {"VSTESTCD": code, "VSDY": study_day(day), "VSSTRESN": value, "VSSTRESU": unit}


def _rows(smear=(), temp=(), hb=(), **domains):
    yield "DM", {"ARM": "PQ14", "COUNTRY": "ETH", "SITEID": "A"} | domains.pop("DM", {})
    yield "VS", _vital("WEIGHT", 0, 60, "kg")
    for day, result in dict(smear).items():
        yield from _smear_rows(day, result)
    for day, degrees in dict(temp).items():
        yield "VS", _vital("TEMP", day, degrees, "C")
    for day, value in dict(hb).items():
        result = {"LBSTRESN": value, "LBSTRESU": "g/dL"}
        yield "LB", {"LBTESTCD": "HGB", "LBDY": study_day(day)} | result
    for code, rows in domains.items():
        yield from ((code, row) for row in rows)


def tables(cases):
    domains = defaultdict(list)
    for name, (records, _) in cases.items():
        for code, row in _rows(**records):
            domains[code].append({"USUBJID": name} | row)
    return export(**domains)


def derive(cases, settings=None):
    return giemsa.derive(tables(cases), "improv", settings=settings)


def found(datasets, subject, expected):
    """What the datasets hold for each name in `expected`.

    A name is a column of ADSL or `dataset.PARAMCD`, which gives (day, "event" or "censored") in
    ADTTE, (episodes, days) in ADRATE and else the value. `dataset:COLUMN` lists a column.
    """
    return {name: _found(datasets, subject, name) for name in expected}


def _found(datasets, subject, name):
    def own(dataset):
        return datasets[dataset][datasets[dataset]["USUBJID"] == subject]

    if ":" in name:
        dataset, column = name.split(":")
        return [_plain(value) for value in own(dataset)[column]]
    if "." not in name:
        return _plain(own("adsl")[name].item())
    dataset, code = name.split(".")
    row = own(dataset).set_index("PARAMCD").loc[code]
    value = _plain(row["AVAL"])
    if dataset == "adtte" and value is not None:
        return value, "censored" if row["CNSR"] else "event"
    return (value, row["PDAYS"]) if dataset == "adrate" else value


def _plain(value):
    return None if pd.isna(value) else value
