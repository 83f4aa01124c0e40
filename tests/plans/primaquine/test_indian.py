"""The Indian plan's eligibility and endpoints, on patients worked from its text."""

import copy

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
    "site abroad": (
        {"SITEID": "B", "COUNTRY": "BRA"},
        {"EFFRS": "Site outside the Indian subcontinent", "ELIGFL": "N"},
    ),
    "no country, at that site": ({"SITEID": "B", "COUNTRY": ""}, {"INREGION": 0, "HEMFL": "N"}),
    "no country at all": ({"SITEID": "C", "COUNTRY": ""}, IN_ALL | {"INREGION": None}),
    "country by name": ({"SITEID": "D", "COUNTRY": "Nepal"}, IN_ALL),
    "screen failure": ({"ARM": "Screen Failure"}, {"EFFRS": "Not assigned to an arm"}),
    "falciparum": ({"smears": smears(species="falciparum")}, {"TOLRS": "No vivax at enrolment"}),
    "tafenoquine": (
        {"ARM": "TQ", "primaquine": course(100, [1], "TAFENOQUINE"), "HGB": {0: 12, 7: 11}},
        IN_ALL | {"PQTOTCAT": None, "PQDAYCAT": None, "PQCUMCAT": None, "HBFALL": 1},
    ),
    # Its window for the largest fall is days 4 to 17, and day 7 of primaquine is day 10.
    "from day 3": (
        {"primaquine": course(days=range(3, 17)), "HGB": {0: 12, 2: 6, 10: 11, 17: 9, 18: 5}},
        {"HBFALL": 3, "HBFALL7": 1, "PQCUM7": 3.5, "HBFALL5": 1, "HB25LT7": 1, "PQDELAY": 3},
    ),
    "placebo from day 2": (
        {"primaquine": course(0, range(2, 16), "PLACEBO"), "HGB": {0: 12, 2: 8, 16: 10}},
        {"HBFALL": 2},
    ),
    "no schizontocide": ({"schizontocide": []}, {"PQDELAY": None, "PQFIRST": 0}),
    "no doses": ({"schizontocide": [], "primaquine": []}, {"PQFIRST": None, "PQLAST": None}),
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

# X has two arms, Z gives no size or year, and B was obtained after all.
SOUGHT = [
    {"STUDYID": "X", "COUNTRY": "IND", "YEAR": "2004", "N": "30", "PQTOTCAT": "NONE"},
    {"STUDYID": "X", "COUNTRY": "IND", "YEAR": "2004", "N": "50", "PQTOTCAT": "LOW"},
    {"STUDYID": "Y", "COUNTRY": "pak", "YEAR": "2010", "N": "20", "PQTOTCAT": "LOW"},
    {"STUDYID": "Z", "COUNTRY": "IND", "YEAR": "", "N": "many", "PQTOTCAT": "LOW"},
    {"STUDYID": "b", "COUNTRY": "IND", "YEAR": "2020", "N": "900", "PQTOTCAT": "LOW"},
]


@pytest.fixture(scope="module")
def datasets():
    return giemsa.derive(written(patients(CASES), published=SOUGHT), "indian-primaquine")


@pytest.mark.parametrize(("subject", "name", "answer"), answers(CASES))
def test_worked_patients(datasets, subject, name, answer):
    assert value(datasets, subject, name) == answer


def results(datasets, *names):
    own = {name: datasets.plan.analyses[name] for name in names}
    plan = datasets.plan.model_copy(update={"analyses": own})
    return giemsa.analyse(with_plan(datasets, plan))


def with_plan(datasets, plan):
    changed = copy.copy(datasets)
    object.__setattr__(changed, "plan", plan)
    return changed


def test_studies_obtained_are_compared_with_those_not(datasets):
    table = results(datasets, "studies-compared").fillna({"term": "", "level": ""})
    found = table.set_index(["group", "term", "level", "statistic"])["value"].to_dict()
    sought = {
        ("", "", "studies"): 3,
        ("Patients in a study", "", "sum"): 100,
        ("", "", "left out"): 1,
        ("Patients in a study", "", "median"): 50,
        ("Patients in a study", "", "missing"): 1,
        ("Year", "<2005", "proportion"): 0.5,
        ("Year", "2010 to <2015", "proportion"): 0.5,
        ("Country", "IND", "proportion"): 2 / 3,
        ("Country", "PAK", "proportion"): 1 / 3,
        ("Total primaquine dose", "LOW", "proportion"): 1,
        ("Design", "", "missing"): 3,
    }
    assert {key: found[("Not obtained", *key)] for key in sought} == sought
    # Studies S and B are eligible, and were followed to days 180 and 28.
    assert found["Obtained", "", "", "studies"] == 2
    assert found["Obtained", "Follow-up (days)", "", "median"] == 104


def test_anaemia_develops_only_in_those_without_it(datasets):
    table = results(datasets, "anaemia", "anaemia-present").query(
        "subgroup == 'All' and group == 'All' and term == 'Severe' and statistic == 'proportion'"
    )
    # Only "under 5" falls below 5 g/dL, and that patient began at 7.
    assert dict(zip(table["analysis"], table["events"], strict=True)) == {
        "anaemia": 0,
        "anaemia-present": 1,
    }


def test_the_schizontocide_s_dose_is_given_only_within_a_drug(datasets):
    using = [e for e in datasets.plan.analyses.values() if "SCHMGKG" in str(e)]
    assert [entry["groups"] for entry in using] == ["SCHIZ", "SCHIZ"]
    assert not any(entry.get("total") for entry in using)
    table = results(datasets, "schizontocide-dose").query("subgroup == 'All'")
    # Three doses of 200 mg at 20 kg.
    assert list(table.query("group == 'CHLOROQUINE' and statistic == 'mean'")["value"]) == [30]
