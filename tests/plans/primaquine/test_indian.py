"""The Indian plan's eligibility and endpoints, on patients worked from its text."""

import pytest

import giemsa
from tests.plans.primaquine.worked import answers, course, patients, smears, value, written

IN_ALL = dict.fromkeys(("EFFRS", "TOLRS", "HEMRS"))
CONCOMITANT = {"CAT": "CONCOMITANT MEDICATION"}
CASES = {
    # The paediatric plan would leave out each of these.
    "severe anaemia": ({"HGB": {0: 4.5, 3: 6}}, IN_ALL),
    "no age": ({"AGE": ""}, IN_ALL),
    "quinine": ({"other": [("QUININE", 4, 200), ("TAFENOQUINE", 1, 100)]}, IN_ALL),
    "weekly": ({"primaquine": course(15, range(0, 56, 7))}, IN_ALL),
    "unmeasured": ({"HGB": {}, "asked": {}}, IN_ALL | {"SAFETY": None, "GI114": None}),
    "adults": ({"STUDYID": "B", "AGE": 40, "smears": smears(28)}, IN_ALL),
    "ovale": (
        {"STUDYID": "C", "smears": smears(species="ovale")},
        {"EFFRS": "Study without the species at enrolment"},
    ),
    "no counts": (
        {"STUDYID": "D", "smears": smears() | {0: ("vivax", "POSITIVE")}},
        {"EFFRS": "Study without parasite counts on day 0"},
    ),
    "abroad": (
        {"STUDYID": "E", "COUNTRY": "THA"},
        {"INREGION": 0, "EFFRS": "Study outside the Indian subcontinent"},
    ),
    "late": (
        {"primaquine": course(days=range(28, 42))},
        IN_ALL | {"RATERS": "Primaquine first given late"},
    ),
    "day 1": (
        {"asked": {("VOMITING", 1): "Y", ("DIARRHOEA", 14): "N", ("Dizziness", 14): "Y"}},
        {"GI114": 1, "GI01": 1, "GI214": 0, "DIZ114": 1, "NAU114": None, "NASKED": 2},
    ),
    "days 0 and 15": (
        {"asked": {("VOMITING", 0): "Y", ("VOMITING", 3): "N", ("VOMITING", 15): "Y"}},
        {"GI114": 0, "GI01": 1, "GI0": 1},
    ),
    "only nausea": (
        {"asked": {("NAUSEA", 3): "Y", ("Stomach pain", 3): "Y", ("ANOREXIA", 3): "N"}},
        {"GI114": 0, "NAU114": 1, "ABD114": 1},
    ),
    "vomits on day 14": (
        {"primaquine": course(days=range(1, 14), DOSVOMIT="N") + course(days=[14], DOSVOMIT="Y")},
        {"VOM1H": 1, "VOM1H02": 0, "VOM1H314": 1},
    ),
    # Seven doses of 0.5 mg/kg came before day 7.
    "falls on day 14": (
        {"HGB": {0: 10, 7: 9, 14: 6.5, 15: 4}},
        {
            "HB25LT7": 1, "HBFALL": 3.5, "HBMINDAY": 14, "ANAEM": "MODERATE", "SAFETY": 0,
            "HBFALL7": 1, "PQCUM7": 3.5, "PQCUMCAT": "LOW",
        },
    ),
    "under 5": ({"HGB": {0: 7, 3: 4.9}}, {"SAFETY": 1, "ANAEM": "SEVERE"}),
    "falls by 5": ({"HGB": {0: 12.3, 3: 7.3}}, {"SAFETY": 0}),
    "falls by more": ({"HGB": {0: 14, 3: 8.9}}, {"SAFETY": 1}),
    "transfused on day 28": (
        {"HGB": {}, "other": [("Blood transfusion", 28, "", CONCOMITANT)]},
        {"SAFETY": 1, "TRANSF": 0},
    ),
    "transfused on day 29": (
        {"other": [("Blood transfusion", 29, "", CONCOMITANT)]},
        {"SAFETY": 0},
    ),
    "dialysed": ({"events": [("Hemodialysis", 20)]}, {"SAFETY": 1}),
    "died": ({"rows": {"DS": {"DSDECOD": "DEATH", "DSSTDY": 21}}}, {"SAFETY": 1}),
    "malaria last month": (
        {"rows": {"MH": {"MHTERM": "Malaria", "MHOCCUR": "Y", "MHEVLINT": "-P28D"}}},
        {"MALHIST": 1},
    ),
}  # fmt: skip


@pytest.fixture(scope="module")
def datasets():
    settings = {"settings.region.required": True}
    return giemsa.derive(written(patients(CASES)), "indian-primaquine", settings=settings)


@pytest.mark.parametrize(("subject", "name", "answer"), answers(CASES))
def test_worked_patients(datasets, subject, name, answer):
    assert value(datasets, subject, name) == answer
