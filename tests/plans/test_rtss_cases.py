"""Sections 6.2.1 and 7.2, worked from the plan's text: one child for each threshold and edge."""

import pandas as pd
import pytest

import giemsa
from tests.patients import values
from tests.plans.rtss_children import (
    admission,
    blantyre,
    blood,
    born,
    clinic,
    csf,
    derive,
    episode,
    rapid_test,
    report,
    result,
    sign,
    slide,
    tables,
    temperature,
    visit,
    xray,
)  # fmt: skip

BRAIN, STAY = "Cerebral malaria", [admission(100, 105), slide(100)]
ADMITTED = [admission(100, 110), slide(100)]
LACTATE = blood("LACTICAC", 100, 9)
FEVER = [clinic(100), slide(100)]
AT_NOON = [admission((100, "12:00"), 110), slide(100), csf(100)]
DIED = report("Malaria", 100, 106, "FATAL")
YES, NO = [100], []

# Each marker, and what 7.2.1 asks to go with it.
MARKERS = {
    "prostration": (lambda day: [sign("Prostration", day)], csf),
    "distress": (lambda day: [sign("Respiratory distress", day)], xray),
    "coma": (lambda day: [blantyre(day, 2)], csf),
    "seizures": (lambda day: [sign("Seizure", 101), sign("Convulsion", day)], csf),
    "glucose": (lambda day: [blood("GLUC", day, 2.19)], None),
    "acidosis": (lambda day: [blood("BASEEXCS", day, -10)], None),
    "lactate": (lambda day: [blood("LACTICAC", day, 5)], None),
    "anaemia": (lambda day: [blood("HGB", day, 4.99)], None),
}
SEVERE = {}
for name, (marker, test) in MARKERS.items():
    first = 99 if name == "seizures" else 100
    for day, expected in {first - 1: NO, first: YES, 103: YES, 104: NO}.items():
        tested = [test(100)] if test else []
        SEVERE[f"{name} on day {day}"] = [*ADMITTED, *marker(day), *tested], expected
    if test:
        SEVERE[f"{name} untested"] = [*ADMITTED, *marker(100)], NO
        for day, expected in {99: NO, 103: YES, 104: NO}.items():
            SEVERE[f"{name} tested on day {day}"] = [*ADMITTED, *marker(100), test(day)], expected
AROUND = {98: NO, 99: YES, 103: YES, 104: NO}

WORKED = {
    "CLINICAL": {
        "37.5": ([*FEVER, temperature(100, 37.5)], YES),
        "37.4": ([*FEVER, temperature(100, 37.4)], NO),
        "37.9 rectal": ([*FEVER, temperature(100, 37.9, "RECTUM")], NO),
        "hot the next day": ([*FEVER, temperature(101)], NO),
        "history that day": ([*FEVER, sign("History of fever", 100)], YES),
        "history denied": ([*FEVER, sign("Fever", 100, "N")], NO),
        "fever the day before": ([*FEVER, sign("Fever", 99)], YES),
        "fever two days before": ([*FEVER, sign("Fever", 98)], NO),
        "fever since last week": ([*FEVER, sign("Fever", 93, end=99)], YES),
        "24 hours": ([clinic((100, "09:00")), slide(100), sign("Fever", (99, "09:00"))], YES),
        "over 24 hours": ([clinic((100, "09:00")), slide(100), sign("Fever", (99, "08:59"))], NO),
        "one parasite": ([clinic(100), slide(100, 1), temperature(100)], YES),
        "no parasite": ([clinic(100), slide(100, 0), temperature(100)], NO),
        "slide the day before": ([clinic(100), slide(99), temperature(100)], NO),
        "slide the day after": ([clinic(100), slide(101), temperature(100)], NO),
        "rapid test": ([clinic(100), slide(100, 0), rapid_test(100), temperature(100)], YES),
        "PCR": ([clinic(100), slide(100, METHOD="PCR"), temperature(100)], NO),
        "gametocytes": ([clinic(100), slide(100, code="PFALCIPS"), temperature(100)], NO),
        "vivax": ([clinic(100), slide(100, code="PVIVAXA"), temperature(100)], NO),
        "not brought for treatment": ([slide(100), temperature(100)], NO),
        "admitted": ([*ADMITTED, temperature(100)], YES),
        "14 days apart": ([*episode(100), *episode(114)], YES),
        "15 days apart": ([*episode(100), *episode(115)], [100, 115]),
        "every 10 days": ([*episode(100), *episode(110), *episode(120)], [100, 120]),
    },
    "SEVERE1": SEVERE
    | {f"slide on {d}": ([admission(100), slide(d), LACTATE], e) for d, e in AROUND.items()}
    | {
        "Blantyre 3": ([*ADMITTED, blantyre(100, 3), csf(100)], NO),
        "glucose 2.2": ([*ADMITTED, blood("GLUC", 100, 2.2)], NO),
        "glucose 39 mg/dL": ([*ADMITTED, result("LB", "GLUC", 100, 39, "mg/dL")], YES),
        "glucose 40 mg/dL": ([*ADMITTED, result("LB", "GLUC", 100, 40, "mg/dL")], NO),
        "low glucose in CSF": ([*ADMITTED, blood("GLUC", 100, 1, SPEC="CSF")], NO),
        "base excess -9.9": ([*ADMITTED, blood("BASEEXCS", 100, -9.9)], NO),
        "lactate 4.99": ([*ADMITTED, blood("LACTICAC", 100, 4.99)], NO),
        "haemoglobin 5": ([*ADMITTED, blood("HGB", 100, 5)], NO),
        "haemoglobin 49 g/L": ([*ADMITTED, result("LB", "HGB", 100, 49, "g/L")], YES),
        "one seizure": ([*ADMITTED, sign("Seizure", 100), csf(100)], NO),
        "one seizure, reported twice": (
            [*ADMITTED, sign("Seizure", 100), report("Febrile convulsion", 100), csf(100)], NO,
        ),
        "several in one record": ([*ADMITTED, sign("Multiple seizures", 100), csf(100)], YES),
        "seizure 24 hours before": (
            [*AT_NOON, sign("Seizure", (99, "12:00")), sign("Seizure", 100)], YES,
        ),
        "seizure 25 hours before": (
            [*AT_NOON, sign("Seizure", (99, "11:00")), sign("Seizure", 100)], NO,
        ),
        "prostration denied": ([*ADMITTED, sign("Prostration", 100, "N"), csf(100)], NO),
        "prostrate on arrival": ([*ADMITTED, sign("Prostration", 98, end=101), csf(100)], YES),
        "CSF with no result": ([*ADMITTED, blantyre(100, 1), csf(100, "")], NO),
        "CSF cultured": (
            [*ADMITTED, blantyre(100, 1), result("MB", "CULT", 100, "NO GROWTH", SPEC="CSF")], YES,
        ),
        # Day 100 is 2010-04-11.
        "prostrate, 3 today": ([born("2007-04-11"), *ADMITTED, sign("Prostration", 100)], YES),
        "prostrate, 3 tomorrow": ([born("2007-04-12"), *ADMITTED, sign("Prostration", 100)], NO),
        "coma at 5, untested": ([born("2005-01-01"), *ADMITTED, blantyre(100, 1)], NO),
        "one marker excluded, one not": ([*ADMITTED, blantyre(100, 1), LACTATE], YES),
        "no parasite result": ([admission(100), LACTATE], NO),
        "by rapid test": ([admission(100), rapid_test(100), LACTATE], YES),
        "outpatient": ([*FEVER, LACTATE], NO),
        "report alone": ([*ADMITTED, report("Malaria", 100)], NO),
        "two markers, two slides": ([*ADMITTED, slide(101), LACTATE, blood("HGB", 101, 4)], YES),
    },
    "SEVERE2": {
        f"report on {d}": ([*ADMITTED, report("Malaria", d, 110)], e) for d, e in AROUND.items()
    }
    | {
        "marker alone": ([*ADMITTED, LACTATE], YES),
        "marker and report": ([*ADMITTED, LACTATE, report("Cerebral malaria", 101)], YES),
        "falciparum infection": ([*ADMITTED, report("Plasmodium falciparum infection", 100)], YES),
        "report without parasites": ([admission(100), slide(100, 0), report("Malaria", 100)], NO),
        "report not serious": ([*ADMITTED, report("Malaria", 100, serious="N")], NO),
        "another term": ([*ADMITTED, report("Pneumonia", 100)], NO),
        "no admission recorded": ([rapid_test(100), report("Malaria", 100)], YES),
        "no admission, no parasites": ([report("Malaria", 100)], NO),
    },
    "HOSP1": {f"slide on {d}": ([admission(100, 110), slide(d)], e) for d, e in AROUND.items()}
    | {
        **{
            kind: ([admission(100, kind=kind), slide(100)], NO)
            for kind in ("PLANNED", "ELECTIVE SURGERY", "TRAUMA")
        },
        "outpatient": (FEVER, NO),
        "entered twice": ([*ADMITTED, admission(100)], YES),
        "transferred": (
            [*ADMITTED, admission(110, 115), admission(115), slide(110), slide(115)], YES,
        ),
        "readmitted": ([*ADMITTED, admission(111), slide(111)], [100, 111]),
    },
    "HOSP2": {
        "judged malaria": ([admission(100, reason="Malaria")], YES),
        "judged otherwise": ([admission(100, reason="Pneumonia"), slide(100)], NO),
    },
    "FATAL1": {
        **{
            f"slide on {day}": ([DIED, slide(day)], expected)
            for day, expected in {98: NO, 99: YES, 106: YES, 107: NO}.items()
        },
        "slide at an earlier admission": ([DIED, admission(97, 106), slide(96)], YES),
        "no parasites": ([DIED], NO),
        "trauma": ([DIED, slide(100), admission(95, 106, "TRAUMA")], NO),
        "planned": ([DIED, slide(100), admission(101, 106, "PLANNED")], NO),
        "trauma long before": ([DIED, slide(100), admission(50, 55, "TRAUMA")], YES),
    },
    "FATAL2": {
        "no parasites": ([DIED], YES),
        "two terms": ([DIED, report("Cerebral malaria", 102, 106, "FATAL")], YES),
        "by criterion": ([report("Malaria", 100, outcome="", AESDTH="Y")], YES),
        "recovered": ([report("Malaria", 100)], NO),
        "another cause": ([report("Pneumonia", 100, outcome="FATAL")], NO),
    },
    "CEREBRAL": {
        "Blantyre 2": ([*ADMITTED, blantyre(103, 2)], YES),
        "Blantyre 3": ([*ADMITTED, blantyre(100, 3)], NO),
        "report": ([*ADMITTED, report("Cerebral malaria", 100)], YES),
        "report from before admission": ([*STAY, report(BRAIN, 90, 100)], YES),
        "report with no end": ([*STAY, report(BRAIN, 98)], YES),
        "report still ongoing": (
            [*STAY, report(BRAIN, 90, outcome="", AEENRF="ONGOING", AEDTC="2010-04-12")], YES,
        ),
        "report over before admission": ([*STAY, report(BRAIN, 97, 99)], NO),
        "report on the last day of the stay": ([*STAY, report(BRAIN, 105)], YES),
        "report after the stay": ([admission(100, 101), slide(100), report(BRAIN, 102)], NO),
        "report of malaria": ([*ADMITTED, report("Malaria", 100)], NO),
        "no parasites": ([admission(100), blantyre(100, 0), report("Cerebral malaria", 100)], NO),
    },
    "CEREBRLS": {
        "Blantyre 2": ([*ADMITTED, blantyre(100, 2)], YES),
        "report": ([*ADMITTED, report("Cerebral malaria", 100)], NO),
    },
}  # fmt: skip


def titre(text, unit="EU/mL"):
    return [result("IS", "ANTICS", 100, text, unit, number=41)]


SURVEYED = {
    "infected": ([slide(100, 1, number=41)], {"PARA41": 1, "DENS41": 1, "PARA43": None}),
    "clear": ([slide(100, 0, number=41)], {"PARA41": 0, "DENS41": None}),
    "rapid test": ([rapid_test(100, number=41)], {"PARA41": None}),
    "on the visit's day": ([visit(43, 100), slide(100, 80)], {"PARA43": 1, "DENS43": 80}),
    "the day after": ([visit(43, 100), slide(101)], {"PARA43": None, "MODAN43": None}),
    "8": ([blood("HGB", 100, 8, number=45)], {"MODAN45": 0, "SEVAN45": 0, "HB45": 8}),
    "7.9": ([blood("HGB", 100, 7.9, number=45)], {"MODAN45": 1, "SEVAN45": 0}),
    "5": ([blood("HGB", 100, 5, number=45)], {"MODAN45": 1, "SEVAN45": 0}),
    "4.9": ([blood("HGB", 100, 4.9, number=45)], {"MODAN45": 1, "SEVAN45": 1}),
    "titre 0.5": (titre(0.5, "EL.U/mL"), {"SEROPOS": 1, "ANTICS": 0.5}),
    "titre 0.49": (titre(0.49), {"SEROPOS": 0, "ANTICS": 0.25}),
    "titre <0.5": (titre("<0.5"), {"SEROPOS": 0, "ANTICS": 0.25}),
    "titre >900": (titre(">900"), {"SEROPOS": 1, "ANTICS": None}),
    "titre not evaluable": (titre("QNS"), {"SEROPOS": None, "ANTICS": None}),
}
CHILDREN = {
    f"{code}: {name}": records for code, own in WORKED.items() for name, (records, _) in own.items()
} | {name: records for name, (records, _) in SURVEYED.items()}


@pytest.fixture(scope="module")
def datasets():
    return derive(CHILDREN)


def days(datasets, code, name):
    rows = datasets["adcase"]
    return list(
        rows.loc[(rows["USUBJID"] == f"{code}: {name}") & (rows["PARAMCD"] == code), "ADAY"]
    )


@pytest.mark.parametrize("code", WORKED)
def test_the_worked_cases(datasets, code):
    found = {name: days(datasets, code, name) for name in WORKED[code]}
    assert found == {name: expected for name, (_, expected) in WORKED[code].items()}


@pytest.mark.parametrize("name", SURVEYED)
def test_prevalence_and_antibodies(datasets, name):
    rows = pd.concat([datasets["adprev"], datasets["adis"]])
    found = dict(values(rows[rows["USUBJID"] == name], "PARAMCD", "AVAL"))
    expected = SURVEYED[name][1]
    assert {code: found[code] for code in expected} == expected


def test_a_case_lists_the_records_that_met_it_and_no_others(datasets):
    own = "USUBJID == 'SEVERE1: one marker excluded, one not'"
    traces = datasets["adsrc"].query(f"{own} and DATASET == 'ADCASE' and VARIABLE == 'SEVERE1'")
    assert values(traces, "ROLE", "SRCDOM", "SRCSEQ") == [
        ("Case 1: Admission", "HO", 1),
        ("Case 1: Parasitaemia", "MB", 1),
        ("Case 1: High lactate", "LB", 1),
    ]
    case = datasets["adcase"].query(f"{own} and PARAMCD == 'SEVERE1'")
    assert values(case, "CRITERIA") == ["High lactate+Parasitaemia"]


def test_the_rulings_are_settings():
    changed = derive(
        CHILDREN,
        clinical__apart_days=0,
        exclusions__apply=False,
        admissions_apart_days=14,
        reports_without_admission=False,
    )
    assert days(changed, "CLINICAL", "every 10 days") == [100, 110, 120]
    assert days(changed, "SEVERE1", "coma untested") == YES
    assert days(changed, "SEVERE1", "distress untested") == YES
    assert days(changed, "HOSP1", "readmitted") == YES
    assert days(changed, "SEVERE2", "no admission recorded") == NO


def test_the_order_of_rows_changes_nothing(datasets):
    shuffled = {
        code: rows.sample(frac=1, random_state=1) for code, rows in tables(CHILDREN).items()
    }
    again = giemsa.derive(shuffled, "rtss-extension")
    for name in ("adcase", "adper", "adprev", "adsrc"):
        pd.testing.assert_frame_equal(again[name], datasets[name])
