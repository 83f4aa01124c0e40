"""Each row of the tables of section 3.3: a patient's records, then the outcome that it orders."""

import pytest

from tests.patients import OnDemand
from tests.plans.improv.trial import dose, found, levels, smears, tables

# Sections 3.3.5 and 3.3.6. Days 1, 2 and 3 as recorded, then as analysed; ? is missing.
CLEARANCE = {
    "YN?": "YNN",
    "Y?Y": "YYY",
    "N??": "NNN",
    "Y?N": "Y?N",
    "N?N": "NNN",
    "N?Y": "N?Y",
    "Y??": "Y??",
    # The table has no row for a missing day 1, which follows the same rule.
    "?YN": "YYN",
    "?NN": "?NN",
    "???": "???",
}
ANSWERS = {"Y": 1, "N": 0, "?": None}


def days_1_to_3(recorded, yes, no, start=0):
    results = {"Y": yes, "N": no}
    return {start + day: results[each] for day, each in enumerate(recorded, 1) if each != "?"}


def answers(code, analysed):
    return {f"adclr.{code}{day}": ANSWERS[each] for day, each in enumerate(analysed, 1)}


def event(**given):
    known = {"AETERM": "Rash", "AESEV": "MILD", "AEREL": "NOT RELATED", "AESER": "N"}
    return [known | {"AESTDTC": "2022-02-09", "AEENDTC": "2022-02-12"} | given]


COURSE = [dose("Primaquine", 0, 13)]
CASES = {
    # 3.3.1
    "no doses are taken from the protocol": (
        {"PT": [{"PTTRT": "Primaquine", "PTDOSE": 420, "PTDOSU": "mg", "VISITDY": 1}]},
        {"PQTOT": None, "COURSE": None, "SAFFL": "N", "PPROTRS": "Total dose not known"},
    ),
    # 3.3.2. Day 0 is 10 January.
    "an event with nothing missing": (
        {"IN": COURSE, "AE": event()},
        {"adae:ONSET": [30], "adae:AENDAY": [33], "adae:RELATED": [0], "adae:SEVERITY": ["MILD"]},
    ),
    "start of the event missing": (
        {"IN": COURSE, "AE": event(AESTDTC="")},
        {"adae:TRTEMFL": ["Y"], "adae:ONSET": [0]},
    ),
    "start of the event known only to the month": (
        {"IN": COURSE, "AE": event(AESTDTC="2022-02")},
        {"adae:TRTEMFL": ["Y"], "adae:ONSET": [22]},
    ),
    "end of the event missing": (
        {"IN": COURSE, "AE": event(AEENDTC="")},
        {"adae:AENDAY": [None], "adae:AENDT": [None], "adae:ONSET": [30]},
    ),
    "start of treatment missing": (
        {
            "IN": [{"INTRT": "Primaquine"}],
            "AE": event(AESTDTC="2022-01-08", AETERM="Earlier") + event(),
        },
        {"adae:TRTEMFL": ["N", "Y"], "adae:ONSET": [None, 0], "SAFFL": "Y"},
    ),
    "relation missing": ({"IN": COURSE, "AE": event(AEREL="")}, {"adae:RELATED": [1]}),
    "severity missing": ({"IN": COURSE, "AE": event(AESEV="")}, {"adae:SEVERITY": ["SEVERE"]}),
    # 3.3.3
    "over two months without a film: time to recurrence": (
        {"smear": smears({240: "V!"}, missed=[120, 150])},
        {"adtte.REC365": (90, "censored"), "adtte.SREC365": (90, "censored")},
    ),
    "over two months without a film: deducted whole from the rate of any recurrence": (
        {"smear": smears({240: "V!"}, missed=[120, 150])},
        {"adrate.REC365": (1, 365 - 90), "adrate.ANY365": (1, 275), "adrate.REC180": (0, 90)},
    ),
    "over two months without a film: not deducted from the symptomatic rate": (
        {"smear": smears({240: "V!"}, missed=[120, 150])},
        {"adrate.SREC365": (1, 365), "adrate.SANY365": (1, 365)},
    ),
    "just two months without a film": (
        {"smear": smears({240: "V!"}, missed=[120])},
        {"adtte.REC365": (240, "event"), "adrate.REC365": (1, 365)},
    ),
    "over two months from the last film to the last visit": (
        {"smear": smears(until=90), "hb": {200: 12}},
        {"adrate.REC365": (0, 90), "adrate.SREC365": (0, 200)},
    ),
    # 3.3.4
    "over 18 days without a smear": (
        {"smear": smears({26: "-"}, missed=[14, 21])},
        {"adtte.REC28": (7, "censored"), "adtte.REC42": (7, "censored")},
    ),
    "just 18 days without a smear": (
        {"smear": smears({25: "-"}, missed=[14, 21])},
        {"adtte.REC28": (28, "censored"), "adtte.REC42": (42, "censored")},
    ),
    "no smear on days 25 to 31": (
        {"smear": smears({24: "-", 32: "V!"}, missed=[28])},
        {"adtte.REC28": (24, "censored"), "adtte.REC42": (32, "event")},
    ),
    "a smear on day 31": (
        {"smear": smears({31: "-"}, missed=[28])},
        {"adtte.REC28": (28, "censored")},
    ),
    "the day 28 visit is on day 31, and positive": (
        {"smear": smears({31: "V"}, missed=[28])},
        {"adtte.REC28": (28, "event"), "adtte.REC42": (31, "event"), "adtte.REC365": (31, "event")},
    ),
    "the day 42 visit is on day 45, and positive": (
        {"smear": smears({45: "V"}, missed=[42])},
        {"adtte.REC42": (42, "event")},
    ),
    "negative on day 26, and positive on day 30": (
        {"smear": smears({26: "-", 30: "V"}, missed=[28])},
        {"adtte.REC28": (28, "event")},
    ),
    "negative on day 28 itself, and positive on day 30": (
        {"smear": smears({30: "V"})},
        {"adtte.REC28": (28, "censored")},
    ),
    "no smear on days 39 to 45": (
        {"smear": smears({46: "-"}, missed=[42])},
        {"adtte.REC42": (35, "censored"), "adtte.REC90": (90, "censored")},
    ),
    "a smear on day 45": (
        {"smear": smears({45: "-"}, missed=[42])},
        {"adtte.REC42": (42, "censored")},
    ),
    # 3.3.5 and 3.3.6, after enrolment and after falciparum
    **{
        f"parasites {recorded}": (
            {"smear": {0: "V", 7: "-"} | days_1_to_3(recorded, "V", "-")},
            answers("PV", analysed),
        )
        for recorded, analysed in CLEARANCE.items()
    },
    **{
        f"fever {recorded}": (
            {"smear": {0: "V!"}, "temp": {7: 36.5} | days_1_to_3(recorded, 37.5, 37.4)},
            answers("FEV", analysed),
        )
        for recorded, analysed in CLEARANCE.items()
    },
    **{
        f"falciparum and its fever {recorded}": (
            {
                "smear": smears({50: "F!"} | days_1_to_3(recorded, "F", "-", 50)),
                "temp": days_1_to_3(recorded, 38, 37, 50),
            },
            answers("PF", analysed) | answers("PFFEV", analysed),
        )
        for recorded, analysed in CLEARANCE.items()
    },
    "no fever to clear": (
        {"smear": {0: "V"}, "temp": {0: 37, 1: 37, 2: 37, 3: 37}},
        answers("FEV", "???"),
    ),
    # 3.3.7
    "severe anaemia: two visits in a row without haemoglobin": (
        {"hb": levels({180: 6}, missed=[90, 120])},
        {"adtte.TTSEVAN": (60, "censored")},
    ),
    "severe anaemia: two visits missed, but not in a row": (
        {"hb": levels({150: 7, 180: 6.9}, missed=[60, 120])},
        {"adtte.TTSEVAN": (180, "event")},
    ),
    "acute fall: nothing missing": (
        {"hb": {0: 12.3, 3: 7.3, 7: 7.2}},
        {"adtte.TTFALL": (7, "event"), "adhem.HBFALL5": 1},
    ),
    "acute fall: day 3 missing": (
        {"hb": {0: 12, 7: 6}},
        {"adtte.TTFALL": (0, "censored"), "adhem.HBFALL5": 1},
    ),
    "acute fall: day 7 missing, day 3 present": (
        {"hb": levels(missed=[7])},
        {"adtte.TTFALL": (3, "censored")},
    ),
    "acute fall: seen before the missed visit": (
        {"hb": {0: 12, 2: 6}},
        {"adtte.TTFALL": (2, "event")},
    ),
    "level: day 3 missing": (
        {"hb": levels({7: 11}, missed=[3])},
        {"adhem.HBEARLY": None, "adhem.HBWEEK": 11},
    ),
    "level: day 7 missing": (
        {"hb": levels({3: 10}, missed=[7])},
        {"adhem.HBEARLY": 10, "adhem.HBWEEK": None},
    ),
    "nadir: two visits in a row missed within 28 days": (
        {"hb": levels({3: 9}, missed=[21, 28])},
        {"adhem.HBNADIR": None, "adhem.NADIRDAY": None},
    ),
    "nadir: one visit missed within 28 days": (
        {"hb": levels({3: 10, 21: 9, 60: 8}, missed=[28, 42])},
        {"adhem.HBNADIR": 9, "adhem.NADIRDAY": 21},
    ),
    # 2 g/dL below normal on day 3 and 1 on day 7: 3 * 2/2 + 4 * 3/2 + 7 * 1/2.
    "area: nothing missing": (
        {"hb": levels({3: 10, 7: 11, 90: 13})},
        {"adhem.AUCEARLY": 12.5, "adhem.AUCLATE": -30, "adhem.AUCALL": -17.5},
    ),
    # With day 7 on the line from day 3 to day 14: 3 * 2/2 + 11 * 2/2.
    "area: one visit missed": ({"hb": levels({3: 10}, missed=[7])}, {"adhem.AUCEARLY": 14}),
    # Normal is 13, a third of the way from day 21 to day 42: 21 * 1 + 7 * 1/2.
    "area: the normal day missed": (
        {"hb": levels({42: 15}, missed=[28])},
        {"adhem.HBNORMAL": 13, "adhem.AUCEARLY": 24.5},
    ),
    "area: two visits missed": (
        {"hb": levels(missed=[7, 21])},
        {"adhem.AUCEARLY": None, "adhem.AUCLATE": 0, "adhem.AUCALL": None},
    ),
    "area: a missed visit with no neighbour": (
        {"hb": levels(missed=[365])},
        {"adhem.AUCEARLY": 0, "adhem.AUCLATE": None},
    ),
}


@pytest.fixture(scope="module")
def datasets():
    return OnDemand(tables(CASES), "improv")


@pytest.mark.parametrize("case", CASES)
def test_the_outcome_is_the_one_that_the_table_orders(datasets, case):
    expected = CASES[case][1]
    assert found(datasets, case, expected) == expected
