"""The long-term haematology plan, on patients whose answers were worked from its text.

Records are `{day from 0: value}`. Month m is days 30m - 29 to 30m.
"""

import pytest

import giemsa
from giemsa.analyses import analyse
from tests.analyses.by_hand import one
from tests.patients import export, values

WELL, ANAEMIC = 12.0, 10.0
START = {0: WELL, 14: WELL, 30: WELL}

# The published table, with month 3 as X. Each has haemoglobin, and what is assumed for month 3.
TABLE = {
    "not anaemic, missing, not anaemic": (START | {60: WELL, 120: WELL}, 0),
    "anaemic, missing, anaemic": (START | {60: ANAEMIC, 120: ANAEMIC}, 1),
    "not anaemic, missing, anaemic": (START | {60: WELL, 120: ANAEMIC}, 0),
    "anaemic, missing, not anaemic": (START | {60: ANAEMIC, 120: WELL}, 1),
    "not anaemic, missing, missing": (START | {60: WELL, 150: WELL}, None),
    "anaemic, missing, missing": (START | {60: ANAEMIC, 150: ANAEMIC}, None),
    "missing, missing, not anaemic": (START | {120: WELL}, None),
    "missing, missing, anaemic": (START | {120: ANAEMIC}, None),
}
# Haemoglobin; then (day, censored) for first anaemia by day 180, with the table and without it.
FIRST_ANAEMIA = {
    "one month missing": (START | {90: WELL, 120: ANAEMIC}, (120, 0), (30, 1)),
    "anaemic straight after it": (START | {90: ANAEMIC}, (90, 0), (30, 1)),
    "two months missing": (START | {120: ANAEMIC}, (30, 1), (30, 1)),
    "two months missing, a week late": (START | {97: ANAEMIC}, (97, 0), (30, 1)),
    "two months missing, eight days late": (START | {98: ANAEMIC}, (30, 1), (30, 1)),
    "one month missing, a week late": (START | {67: ANAEMIC}, (67, 0), (67, 0)),
    "a long gap that skips one month": (START | {31: WELL, 99: ANAEMIC}, (31, 1), (31, 1)),
    "67 days that skip one month": (START | {31: WELL, 98: ANAEMIC}, (98, 0), (31, 1)),
    "lost": (START | {58: WELL}, (58, 1), (58, 1)),
    "seen just after the horizon": (
        START | dict.fromkeys([60, 90, 120, 150], WELL) | {183: ANAEMIC},
        (180, 1),
        (180, 1),
    ),
    "exactly 11": (START | {60: 11.0, 90: 10.9}, (90, 0), (90, 0)),
    "anaemic only before day 15": ({0: 9, 3: 8, 14: WELL, 75: WELL}, (75, 1), (14, 1)),
    "anaemic on day 15": ({0: WELL, 8: WELL, 21: ANAEMIC, 30: ANAEMIC}, (None, None), (None, None)),
    "a tie goes to the earlier day": ({0: WELL, 14: WELL, 16: ANAEMIC}, (16, 0), (16, 0)),
    "nothing near day 15": ({0: WELL, 7: WELL, 23: WELL, 40: ANAEMIC}, (None, None), (None, None)),
}
# Haemoglobin; then {month: anaemic} for the Poisson model, and the months its sensitivity adds.
RATES = {
    "day 0 is not in month 1": ({0: ANAEMIC, 1: WELL}, {1: 0}, []),
    "the lowest of a month": (START | {31: WELL, 45: ANAEMIC, 60: WELL}, {1: 0, 2: 1}, []),
    "nothing is filled in": ({0: WELL, 30: ANAEMIC, 90: ANAEMIC}, {1: 1, 3: 1}, []),
    "three months missing": (START | {150: ANAEMIC}, {1: 0, 5: 1}, []),
    "four months missing": (START | {151: ANAEMIC, 210: WELL}, {1: 0}, [6, 7]),
    "the first four months missing": ({0: WELL, 150: WELL}, {}, [5]),
    "day 360 is the last": (
        {0: WELL} | dict.fromkeys([100, 200, 300, 360], WELL) | {361: ANAEMIC},
        {4: 0, 7: 0, 10: 0, 12: 0},
        [],
    ),
}
# Vivax counts; days of fever; then for day 90 the number and timing, all and symptomatic.
RECURRENCES = {
    "none": ({90: 0}, [], (0, "NONE", 0, "NONE")),
    "30 days before": ({60: 99, 90: 0}, [60], (1, "<=30", 1, "<=30")),
    "31 days before": ({59: 99, 90: 0}, [], (1, ">30 to 60", 0, "NONE")),
    "60 days before": ({30: 99, 90: 0}, [], (1, ">30 to 60", 0, "NONE")),
    "61 days before": ({29: 99, 40: 0, 90: 99}, [29], (2, "<=30", 1, ">60")),
    "after the day": ({80: 0, 91: 99}, [91], (0, "NONE", 0, "NONE")),
    "no negative smear between": ({28: 99, 70: 99, 90: 0}, [70], (1, ">60", 1, "<=30")),
    "only seven days apart": ({28: 99, 31: 0, 35: 99, 90: 0}, [], (1, ">60", 0, "NONE")),
    "no smear for over a month": ({28: 99, 59: 0}, [], (None, None, None, None)),
}
DAILY = dict.fromkeys(range(14), "PRIMAQUINE")
# How each differs from an eligible patient, and the reason for leaving them out.
ELIGIBILITY = {
    "eligible": ({}, None),
    "daily primaquine from day 7": ({"more": {7: "PRIMAQUINE", 8: "PRIMAQUINE"}}, None),
    "stopped after one dose": ({"more": {0: "PRIMAQUINE"}, "arm": "PQ"}, None),
    "full course": ({"more": DAILY, "arm": "PQ"}, None),
    "artesunate-amodiaquine": ({"drug": "ASAQ"}, None),
    "artesunate-mefloquine": ({"drug": "ASMQ"}, None),
    "Coartem": ({"drug": "Coartem"}, None),
    "G6PD of 30%": ({"g6pd": 30}, None),
    "not pregnant": ({"pregnant": "N"}, None),
    "no sex": ({"sex": ""}, "Age or sex not known"),
    "mixed": ({"mixed": True}, "No vivax monoinfection on day 0"),
    "only detected": ({"smears": {0: "POSITIVE"}}, "No parasite density on day 0"),
    "the day before": ({"hb": {-1: WELL, 7: WELL}}, "No haemoglobin or haematocrit on day 0"),
    "measured once": ({"hb": {0: WELL}}, "No later haemoglobin or haematocrit"),
    "untested": ({"g6pd": ""}, "G6PD status not known"),
    "deficient": ({"g6pd": 29}, "G6PD activity under 30%"),
    "pregnant": ({"pregnant": "Y"}, "Pregnant or lactating"),
    "still pregnant": (
        {"history": {"STDY": -90, "ENRF": "ONGOING"}},
        "Pregnant or lactating",
    ),
    "once pregnant": ({"history": {"STDY": -900, "ENDY": -630}}, None),
    "pregnant at some time": ({"history": {}}, None),
    "tafenoquine": ({"more": {1: "Krintafel"}}, "Given tafenoquine or another excluded drug"),
    "artesunate": ({"drug": "ARTESUNATE"}, "Another schizontocide, or an adjunctive antimalarial"),
    "adjunct": ({"more": {1: "QUININE"}}, "Another schizontocide, or an adjunctive antimalarial"),
    "late": ({"more": {8: "PRIMAQUINE", 9: "PRIMAQUINE"}}, "Primaquine begun after day 7"),
    "weekly": ({"more": dict.fromkeys([0, 7, 14], "PRIMAQUINE")}, "Weekly primaquine"),
    "single": ({"more": {0: "PRIMAQUINE"}, "arm": "ONE"}, "Single-dose primaquine regimen"),
}
# A study's row in the user's table, its one patient's smears, and the reason for leaving it out.
STUDIES = {
    "retrospective": ({"DESIGN": "Retrospective cohort"}, None, "Retrospective study"),
    "prophylaxis": ({"PURPOSE": "PROPHYLAXIS"}, None, "Not an efficacy study"),
    "severe": ({"SEVEREM": "Y"}, None, "Study of severe malaria"),
    "passive": ({"ACTIVEFU": "N"}, None, "Study without active follow-up"),
    "old": ({"YEAR": "1999"}, None, "Study from before 2000"),
    "short": ({"FUDAYS": "63"}, None, "Study planned under 90 days of follow-up"),
    "first only": ({"MULTIEP": "N"}, None, "Study stopped follow-up at a recurrence"),
    "seems short": ({}, {42: 0}, "Study followed no one for 90 days (judged from the data)"),
    "seems to stop": (
        {},
        {90: 99, 97: 0},
        "Study stopped follow-up at a recurrence (judged from the data)",
    ),
    "the table wins": ({"FUDAYS": "90", "MULTIEP": "Y"}, {42: 99}, None),
}


def patient(
    name, hb=START, smears=None, fever=(), drug="CHLOROQUINE", more=None, study="S", **other
):
    """(domain, row) pairs. Every recurrence is treated with chloroquine."""

    def row(code, day, **cells):
        dated = {f"{code}DY": day + (day >= 0)} | {code + k: v for k, v in cells.items()}
        return code, {"STUDYID": study, "USUBJID": name} | dated

    smears = {0: 5000} | (smears or {90: 0})
    person = {
        "AGE": 30,
        "AGEU": "YEARS",
        "SEX": other.get("sex", "F"),
        "ARM": other.get("arm", "A"),
    }
    yield "DM", {"STUDYID": study, "USUBJID": name, "SITEID": "1"} | person
    yield row("VS", 0, TESTCD="WEIGHT", ORRES=60, ORRESU="kg")
    yield row("LB", 0, TESTCD="G6PD", ORRES=other.get("g6pd", 100), ORRESU="%")
    yield row("RP", 0, TESTCD="PREGIND", ORRES=other.get("pregnant", ""))
    if "history" in other:
        yield row("MH", 0, TERM="Pregnancy", **other["history"])
    for day, value in hb.items():
        yield row("LB", day, TESTCD="HGB", ORRES=value, ORRESU="g/dL")
    for day, count in smears.items():
        yield row("MB", day, TESTCD="PVIVAXA", ORRES=count, ORRESU="10^6/L")
        yield row("VS", day, TESTCD="TEMP", ORRES=38.5 if day in fever else 36.5, ORRESU="C")
        if count:
            yield row("IN", day, TRT="CHLOROQUINE" if day else drug, DOSE=600, DOSU="mg")
    if other.get("mixed"):
        yield row("MB", 0, TESTCD="PFALCIPA", ORRES=100, ORRESU="10^6/L")
    for day, given in (more or {}).items():
        yield row("IN", day, TRT=given, DOSE=15, DOSU="mg")


def derived(patients, settings=None):
    rows = {}
    for code, row in (pair for each in patients for pair in each):
        rows.setdefault(code, []).append({name: str(cell) for name, cell in row.items()})
    return giemsa.derive(export(**rows), "vivax-haematology", settings=settings)


@pytest.fixture(scope="module")
def datasets():
    patients = [
        *(patient(name, case[0]) for name, case in (TABLE | FIRST_ANAEMIA | RATES).items()),
        *(patient(name, smears=case[0], fever=case[1]) for name, case in RECURRENCES.items()),
        *(patient(name, **case[0]) for name, case in ELIGIBILITY.items()),
        *(patient(name, smears=case[1], study=name) for name, case in STUDIES.items()),
        patient("past the end", START | {90: WELL, 93: ANAEMIC}, study="the table wins"),
        patient("moderate", {0: WELL, 15: 8.0, 40: 7.9, 70: 4.9, 83: 9, 97: WELL}),
    ]
    table = [{"STUDYID": name} | case[0] for name, case in STUDIES.items()]
    return derived(patients, {"tables.studies.rows": table})


def of(datasets, dataset, name, parameter=None):
    rows = datasets[dataset]
    rows = rows[rows["USUBJID"] == name]
    return rows if parameter is None else rows[rows["PARAMCD"] == parameter]


@pytest.mark.parametrize("name", TABLE)
def test_each_row_of_the_table_for_a_missing_month(datasets, name):
    month = of(datasets, "admonth", name).query("APERIOD == 3")
    assert values(month, "ASTDAY", "AENDAY", "ANAEF") == [(61, 90, TABLE[name][1])]
    assert values(month, "ANAE", "MEASFL") == [(None, "N")], "the rates must fill in nothing"


@pytest.mark.parametrize("name", FIRST_ANAEMIA)
def test_time_to_first_anaemia(datasets, name):
    for parameter, expected in zip(("ANAE180", "ANAEX180"), FIRST_ANAEMIA[name][1:], strict=True):
        assert values(of(datasets, "adtte", name, parameter), "AVAL", "CNSR") == [expected]


@pytest.mark.parametrize("name", RATES)
def test_months_for_the_rate(datasets, name):
    months = of(datasets, "admonth", name)
    used = months[months["USEDFL"] == "Y"]
    assert dict(values(used, "APERIOD", "ANAE")) == RATES[name][1]
    assert values(months.query("MEASFL == 'Y' and USEDFL == 'N'"), "APERIOD") == RATES[name][2]
    assert (used["PDAYS"] == 30).all()


def test_rates_stop_at_the_end_of_the_planned_follow_up(datasets):
    months = of(datasets, "admonth", "past the end")
    assert values(months[months["USEDFL"] == "Y"], "APERIOD") == [1, 3]


def test_each_grade_has_its_own_patients_at_risk(datasets):
    assert values(of(datasets, "adsl", "moderate"), "HBMONTHS") == [1]
    assert values(of(datasets, "adtte", "moderate", "ANAE90"), "AVAL") == [None]
    event = of(datasets, "adtte", "moderate", "MSEV90")
    assert values(event, "AVAL", "CNSR", "SRCDOM", "SRCSEQ") == [(40, 0, "LB", 4)]
    grades = values(of(datasets, "admonth", "moderate"), "GRADE")
    assert grades[:5] == ["MILD", "MODERATE", "SEVERE", "NONE", None]


def test_the_outcome_day_takes_the_earlier_of_two_equally_near(datasets):
    day = of(datasets, "adout", "moderate", "DAY90")
    assert values(day, "HB", "HBCHG", "ANAE", "MSEV") == [(9, -3, 1, 0)]


@pytest.mark.parametrize("name", RECURRENCES)
def test_number_and_timing_of_recurrences(datasets, name):
    day = of(datasets, "adout", name, "DAY90")
    assert values(day, "RECN", "RECTIME", "SRECN", "SRECTIME") == [RECURRENCES[name][2]]


@pytest.mark.parametrize("name", ELIGIBILITY | STUDIES)
def test_eligibility(datasets, name):
    assert values(of(datasets, "adsl", name), "ELIGRS") == [(ELIGIBILITY | STUDIES)[name][-1]]


def test_half_life_is_the_longest_acting_partners(datasets):
    names = ["artesunate", "Coartem", "artesunate-mefloquine", "eligible"]
    classes = datasets["adsl"].set_index("USUBJID").loc[names]
    assert values(classes, "SCHHL") == ["RAPID", "INTERMEDIATE", "SLOW", "SLOW"]


def test_risk_counts_from_day_15_and_rates_count_measured_months():
    """The patient last seen on day 14 is never at risk: 1 of 4 falls ill, then 1 of 2."""
    histories = [
        {0: WELL, 14: WELL},
        {0: WELL, 14: WELL, 20: ANAEMIC},
        {0: WELL, 14: WELL, 30: WELL},
        {0: WELL, 14: WELL, 80: ANAEMIC},
        {0: WELL, 14: WELL, 60: WELL, 90: WELL},
        {0: WELL, 14: ANAEMIC, 60: ANAEMIC},
    ]
    study = {"tables.studies.rows": [{"STUDYID": "S", "MONTHHB": "Y"}]}
    table = analyse(derived([patient(str(n), hb) for n, hb in enumerate(histories)], study)).table
    place = {"subgroup": "All", "group": "NONE"}
    risk = one(table, "risk", analysis="risk-anaemia", at=90, **place)
    assert (risk["value"], risk["n"]) == (pytest.approx(1 - 3 / 4 * 1 / 2), 4)
    rate = one(table, "rate", analysis="rate-anaemia", **place)
    assert (rate["value"], rate["events"]) == (pytest.approx(4 / 300 * 365), 4)
