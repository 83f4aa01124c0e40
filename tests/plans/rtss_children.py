"""Invented children for the RTS,S plan. Each has dose 1 on 2010-01-01, which is day 0."""

from collections import defaultdict

import pandas as pd

import giemsa
from tests.patients import export

DOSE_1 = pd.Timestamp("2010-01-01")
CONSENT = "INFORMED CONSENT OBTAINED"


def when(day):
    """A date as written, a day, or a day and a time."""
    if isinstance(day, str):
        return day
    number, time = day if isinstance(day, tuple) else (day, None)
    return f"{DOSE_1 + pd.Timedelta(days=number):%Y-%m-%d}" + (f"T{time}" if time else "")


def visit(number, day, made="Y"):
    return "SV", {"VISITNUM": str(number), "SVSTDTC": when(day), "SVOCCUR": made}


def dose(number, day):
    dates = {"EXSTDTC": when(day), "EXENDTC": when(day)}
    return "EX", {"VISITNUM": str(number), "EXTRT": "VACCINE", **dates}


def disposition(phase, what, day):
    return "DS", {"DSSCAT": phase, "DSDECOD": what, "DSTERM": what, "DSSTDTC": when(day)}


def admission(day, end=None, kind="MEDICAL", reason=""):
    dates = {"HOSTDTC": when(day), "HOENDTC": when(end) if end else ""}
    return "HO", {"HOTERM": "Hospitalization", "HOCAT": kind, "HOINDC": reason, **dates}


def clinic(day):
    return "HO", {"HOTERM": "OUTPATIENT VISIT", "HOSTDTC": when(day)}


def result(domain, code, day, value, unit="", number="", **others):
    own = {"TESTCD": code, "DTC": when(day), "ORRES": str(value), "ORRESU": unit, **others}
    return domain, {"VISITNUM": str(number)} | {domain + k: v for k, v in own.items()}


def slide(day, density=5000, code="PFALCIPA", **others):
    return result("MB", code, day, density, "/uL", **others)


def rapid_test(day, **others):
    return result("MB", "PFALCIP", day, "POSITIVE", METHOD="RDT", **others)


def temperature(day, degrees=39, site="AXILLA"):
    return result("VS", "TEMP", day, degrees, "C", LOC=site)


def blood(code, day, value, **others):
    return result("LB", code, day, value, "g/dL" if code == "HGB" else "mmol/L", **others)


def blantyre(day, score):
    return result("VS", "BLANTYRE", day, score)


def csf(day, value=3):
    return result("LB", "WBC", day, value, "/uL", SPEC="CEREBROSPINAL FLUID")


def xray(day):
    return result("RE", "CXR", day, "NORMAL")


def sign(term, day, occurred="Y", end=None):
    dates = {"CESTDTC": when(day), "CEENDTC": when(end) if end else ""}
    return "CE", {"CETERM": term, "CEOCCUR": occurred, **dates}


def report(term, day, end=None, outcome="RECOVERED/RESOLVED", serious="Y", **others):
    dates = {"AESTDTC": when(day), "AEENDTC": when(end) if end else ""}
    own = {"AETERM": term, "AEDECOD": term, "AESER": serious, "AEOUT": outcome}
    return "AE", own | dates | others


def episode(day):
    return [clinic(day), slide(day), temperature(day)]


def born(date):
    return "DM", {"BRTHDTC": date}


def tables(children):
    rows = defaultdict(list)
    for name, records in children.items():
        own = {"USUBJID": name, "RFSTDTC": when(0), "BRTHDTC": "2009-03-01", "ARMCD": "R3R"}
        for domain, record in [dose(2, 0), visit(2, 0), *records]:
            if domain == "DM":
                own |= record
            else:
                rows[domain].append({"USUBJID": name} | record)
        rows["DM"].append(own)
    return export(**{domain: pd.DataFrame(own).fillna("") for domain, own in rows.items()})


def derive(children, **settings):
    changes = {f"settings.{name.replace('__', '.')}": value for name, value in settings.items()}
    return giemsa.derive(tables(children), "rtss-extension", settings=changes)
