"""The paediatric plan's eligibility and endpoints, on patients worked from its text."""

import pytest

import giemsa
from tests.patients import values
from tests.plans.primaquine.worked import (
    CHLOROQUINE,
    answers,
    course,
    moment,
    patients,
    smears,
    value,
    written,
)

SETS = ("TOLRS", "AERS", "HEMRS", "EFFRS")
IN_ALL = dict.fromkeys(SETS)
SEVERE = dict.fromkeys(SETS, "Severe malaria or severe anaemia at enrolment")
ADDED = {"PAEDRS": "An additional antimalarial by day 13"}
LATE = "Primaquine begun after more than 3 days"
WEEKLY = course(15, range(0, 56, 7))
CONCOMITANT = {"CAT": "CONCOMITANT MEDICATION"}
NONE = {"primaquine": [], "ARM": "CQ"}
AT_TEN = course(days=[0], STDTC=moment(0, "10:00")) + course(days=range(1, 14))


def transfused(day):
    return {"other": [("TRANSFUSION OF BLOOD PRODUCT", day, "", CONCOMITANT)]}


def typed(result, sex="M", **more):
    return {"SEX": sex, "rows": {"PF": {"PFGENRI": "G6PD", "PFORRES": result, "PFDY": 1}}} | more


def died(day):
    return {"rows": {"DS": {"DSTERM": "DEATH", "DSDECOD": "DEATH", "DSSTDY": day}}}


STUDIES = {
    "adults": ({"AGE": 15}, {"PAEDRS": "Study without a patient under 15"}),
    "challenge": ({}, {"PAEDRS": "Not a clinical efficacy study"}),
    "of 1999": ({}, {"PAEDRS": "Study outside the eligible years"}),
    "falciparum": (
        {"smears": smears(species="falciparum")},
        {"PAEDRS": "Study without the species at enrolment"},
    ),
    "14 days": ({"smears": smears(14)}, {"PAEDRS": "Study followed patients for under 28 days"}),
    "28 days": (
        {"smears": smears(28)},
        {"TOLRS": None, "HEMRS": None, "EFFRS": "Study followed patients for under 42 days"},
    ),
    "planned for 28 days": ({}, {"EFFRS": "Study followed patients for under 42 days"}),
    "150 days": (
        {"smears": smears(150)},
        {"EFFRS": None, "RATERS": "Study followed patients for under 180 days"},
    ),
    "primaquine on day 8": (
        {"primaquine": course(days=range(8, 22))},
        {"PAEDRS": "Study without primaquine begun within 7 days of the schizontocide"},
    ),
    "no weights": (
        {"weight": None},
        {"PAEDRS": "Study without the dose and duration of primaquine"},
    ),
    "no schizontocide": (
        {"schizontocide": []},
        {"PAEDRS": "Study without doses of a schizontocide"},
    ),
    # One amount for two drugs gives neither's dose, but the study did record it.
    "combination": ({"schizontocide": course(280, range(3), "COARTEM")}, {"PAEDRS": None}),
    "symptoms at enrolment only": (
        {"events": [("Headache", 0)]},
        {"AERS": "Study without adverse events and their days of onset"},
    ),
    "weekly only": (
        {"primaquine": WEEKLY},
        {"TOLRS": "Study without daily primaquine begun within 3 days", "EFFRS": None},
    ),
    "bare": (
        {"asked": {}, "HGB": {0: 12}},
        {
            "TOLRS": "Study without a symptom checklist",
            "AERS": "Study without adverse events and their days of onset",
            "HEMRS": "Study without haemoglobin on day 0 and later",
            "adaesi.ANYAE": None,
            "TRANSF": None,
            "VOM1H": None,
        },
    ),
    "no events, as its table says": ({}, {"AERS": None, "adaesi.ANYAE": 0, "TRANSF": 0}),
    "ended at recurrence": (
        {"smears": smears(60, positive=[60])},
        {"RATERS": "Study stopped at the first recurrence"},
    ),
    "went on": ({"smears": smears(positive=[60])}, {"RATERS": None}),
    "said to end there": ({}, {"RATERS": "Study stopped at the first recurrence"}),
    "flags only vomiting": ({}, {"VOM1H": 0}),
}
TABLE = [
    {"STUDYID": "challenge", "PURPOSE": "CHALLENGE"},
    {"STUDYID": "of 1999", "YEAR": 1999},
    {"STUDYID": "planned for 28 days", "FUDAYS": 28},
    {"STUDYID": "ended at recurrence", "FUDAYS": 180},
    {"STUDYID": "said to end there", "MULTIEP": "N"},
    {"STUDYID": "no events, as its table says", "AEREPORT": "Y"},
]

ELIGIBILITY = {
    "usual": ({}, IN_ALL | {"AGEGR2": "Children", "AGEGR3": "5-<15", "SEASON": "WET"}),
    "adult": ({"AGE": 15}, IN_ALL | {"AGEGR2": "Adults", "AGEGR3": None}),
    "no sex": ({"SEX": ""}, {"PAEDRS": "Age or sex unknown"}),
    "Hb 4.9": ({"HGB": {0: 4.9, 3: 6}}, SEVERE),
    "Hb 5": ({"HGB": {0: 5, 3: 4}}, IN_ALL),
    "Hct 14": ({"HGB": {}, "HCT": {0: 14, 3: 20}}, SEVERE),
    # This converts to 4.0 g/dL, but the limit is applied before converting.
    "Hct 16": ({"HGB": {}, "HCT": {0: 16, 3: 20}}, IN_ALL),
    "cerebral": ({"events": [("Cerebral malaria", 0)]}, SEVERE),
    "severe later": ({"events": [("Severe malaria", 30)]}, IN_ALL),
    "tafenoquine": ({"other": [("TAFENOQUINE", 1, 100)]}, {"PAEDRS": "Another hypnozoitocide"}),
    "tafenoquine for a relapse": (
        {"other": [("TAFENOQUINE", 60, 100)], "smears": smears(positive=[60])},
        IN_ALL,
    ),
    "quinine on day 4": ({"other": [("QUININE", 4, 200)]}, ADDED),
    "quinine beside": ({"other": [("QUININE", 1, 200, CONCOMITANT)]}, ADDED),
    "chloroquine again": ({"other": [("CHLOROQUINE", 13, 200)]}, ADDED),
    "quinine on day 14": ({"other": [("QUININE", 14, 200)]}, IN_ALL),
    "early failure treated": (
        {"other": [("QUININE", 10, 200)], "smears": smears(positive=[10])},
        IN_ALL,
    ),
    "partner drug on day 2": (
        {"schizontocide": [*course(50, range(3), "ARTESUNATE"), ("MEFLOQUINE", 2, 500)]},
        IN_ALL,
    ),
    "chloroquine as background": (
        {"schizontocide": [(*dose, CONCOMITANT) for dose in CHLOROQUINE]},
        IN_ALL,
    ),
    "weekly": (
        {"primaquine": WEEKLY, "ARM": "WEEKLY"},
        IN_ALL | {"TOLRS": "Weekly primaquine", "PQGROUP": "WEEKLY", "PQDURGR": None},
    ),
    "from day 3": ({"primaquine": course(days=range(3, 17))}, IN_ALL),
    "from day 4": ({"primaquine": course(days=range(4, 18))}, IN_ALL | {"TOLRS": LATE}),
    "from day 10": (
        {"primaquine": course(days=range(10, 24))},
        {"TOLRS": LATE, "RATERS": "Primaquine first given late"},
    ),
    "no primaquine": (NONE, IN_ALL | {"PQFIRST": 0, "PQLAST": 13, "PQDURGR": None}),
    "Hb the day before": (
        {"HGB": {-1: 12, 3: 11}},
        {"HBBL": 12, "HEMRS": "No haemoglobin or haematocrit on day 0"},
    ),
    "Hb once": ({"HGB": {0: 12}}, {"HEMRS": "No haemoglobin or haematocrit after day 0"}),
    "never returned": ({"smears": smears(0)}, {"EFFRS": "No smear after day 0"}),
    "only falciparum": (
        {"smears": smears(species="falciparum")},
        {"PAEDRS": "Neither vivax nor ovale at enrolment"},
    ),
    "G6PD 29": ({"G6PD": {0: 29}}, {"G6PDGR": "DEFICIENT", "HEMRS": None}),
    "G6PD 30": ({"G6PD": {0: 30}}, {"G6PDGR": "30% OR MORE", "G6PDALL": "INTERMEDIATE"}),
    "G6PD spot test": (
        {"rows": {"LB": {"LBTESTCD": "G6PD", "LBORRES": "NORMAL", "LBDY": 1}}},
        {"G6PDGR": "30% OR MORE"},
    ),
    "G6PD untested": ({}, {"G6PDGR": None, "G6PDALL": "UNKNOWN"}),
    "Mahidol boy": (
        typed("Mahidol"),
        {"G6PDGENO": "DEFICIENT", "G6PDCAT": None, "G6PDGR": "DEFICIENT", "G6PDALL": "UNKNOWN"},
    ),
    "Mahidol girl": (typed("Mahidol", "F"), {"G6PDGENO": None, "G6PDSTAT": "UNKNOWN"}),
    "one copy": (
        typed("G6PD Viangchan (heterozygous)", "F"),
        {"G6PDGENO": "HETEROZYGOUS", "G6PDGR": None, "G6PDSTAT": "HETEROZYGOUS"},
    ),
    "A- and B": (typed("A-/B", "F"), {"G6PDGENO": "HETEROZYGOUS"}),
    "two variants": (typed("Mahidol/Canton", "F"), {"G6PDGENO": "DEFICIENT"}),
    "heterozygous boy": (typed("Mahidol heterozygous"), {"G6PDGENO": None}),
    "wild type": (
        typed("Homozygous wild-type", "F"),
        {"G6PDGENO": "WILD TYPE", "G6PDGR": "30% OR MORE", "G6PDSTAT": "NOT DEFICIENT"},
    ),
    "denied": (typed("Mahidol not detected"), {"G6PDGENO": None}),
    "typed and tested": (typed("Hemizygous A-", G6PD={0: 80}), {"G6PDSTAT": "NORMAL"}),
    "dry season": ({"SITEID": "B"}, {"SEASON": "DRY"}),
}

ENDPOINTS = {
    "symptoms": (
        {"asked": {("Diarrhea", 0): "Y", ("VOMITING", 5): "N", ("Loss of appetite", 7): "Y"}},
        {"GI57": 1, "VOM57": 0, "ANO57": 1, "DIA57": None, "DIA0": 1, "NASKED": 2},
    ),
    "vomited and replaced": (
        {"primaquine": course(DOSVOMIT="N", days=range(3)) + course(days=[3], DOSVOMIT="Y")
         + course(days=[3], RDIND="Y")},
        {"VOM1H02": 0, "VOM1H313": 1, "VOM1H": 1, "PQTOT": 2},
    ),
    "not watched": ({}, {"VOM1H": None}),
    "placebo": (
        NONE | {"other": course(0, range(2, 16), "PLACEBO", DOSVOMIT="N"), "events": [("Rash", 1)]},
        {"VOM1H": 0, "PQFIRST": 2, "adaesi.ANYAE": 0},
    ),
    "with food": (
        {"primaquine": course(days=range(3), FATGIVEN="Y") + course(days=[3], FATGIVEN="N")},
        {"PQFOOD": 75},
    ),
    # Four doses of 0.5 mg/kg came before day 4.
    "vomits twice": (
        {"events": [("Vomiting", 4), ("Nausea and vomiting", 20, {"SER": "Y"})]},
        {
            "adaesi.VOMIT": 1, "adaecnt.VOMIT": 2, "adaecnt.VOM214": 1, "adaesi.SAE": 1,
            "adaesi.VOMIT.PQPRIOR": 2, "adaesi.VOMIT.PQPRICAT": "LOW",
            "adaesi.SAE.PQPRIOR": 7, "adaesi.DIARRH": 0, "adaesi.DIARRH.PQPRICAT": "HIGH",
        },
    ),
    "drug-induced": (
        {"events": [("Drug-induced haemolytic anaemia", 4), ("Worsening of diarrhea", 4)]},
        {"adaesi.ANAEMIA": 1, "adaesi.DIARRH": 1},
    ),
    "similar terms": (
        {"events": [("Anaemia of pregnancy", 4), ("No vomiting", 4), ("Leucocytosis", 4)]},
        {"adaesi.ANYAE": 1, "adaesi.VOMIT": 0},
    ),
    "day 1": ({"events": [("Diarrhoea", 1)]}, {"adaesi.DIARRH": 1, "adaesi.DIA214": 0}),
    "day 28 of primaquine": (
        {"primaquine": course(days=range(2, 16)), "events": [("Anemia", 30), ("Leukopenia", 31)]},
        {"adaesi.ANAEMIA": 1, "adaesi.LEUCO": 0},
    ),
    "before primaquine": (
        {"primaquine": course(days=range(2, 16)), "events": [("Vomiting", 1)]},
        {"adaesi.ANYAE": 0},
    ),
    "same day": ({"events": [("Vomiting", 0)]}, {"adaesi.ANYAE": 0}),
    "no onset": ({"events": [("Vomiting", None)]}, {"adaesi.ANYAE": 0}),
    "month of onset": (
        {"events": [("Vomiting", None, {"STDTC": "2015-02"})]},
        {"adaesi.ANYAE": 0},
    ),
    "same day, later": (
        {"primaquine": AT_TEN, "events": [("Vomiting", 0, {"STDTC": moment(0, "10:30")})]},
        {"adaesi.VOMIT": 1, "adaesi.VOMIT.PQPRIOR": 0.5},
    ),
    "same day, earlier": (
        {"primaquine": AT_TEN, "events": [("Vomiting", 0, {"STDTC": moment(0, "09:30")})]},
        {"adaesi.VOMIT": 0},
    ),
    "control with an event": (
        NONE | {"events": [("Dark urine", 5)]},
        {"adaesi.HBURIA": 1, "adaesi.HBURIA.PQPRICAT": "NONE", "DARKURIN": 1},
    ),
    "transfused on day 27": (transfused(27), {"TRANSF": 1, "adaesi.BLOOD": 1, "adaecnt.BLOOD": 1}),
    "transfused on day 28": (transfused(28), {"TRANSF": 0, "adaesi.BLOOD": 1}),
    "transfused on day 3": (transfused(3), {"adaesi.BLOOD.PQPRIOR": 1.5}),
    "transfused some day": (transfused(None), {"TRANSF": None}),
    "transfusion as a procedure": (
        {"rows": {"PR": {"PRTRT": "Blood transfusion", "PRSTDY": 6}}},
        {"TRANSF": 1, "DIAL28": 0},
    ),
    "dialysed": ({"other": [("Haemodialysis", 9, "", CONCOMITANT)]}, {"DIAL28": 1, "TRANSF": 0}),
    "died on day 28": (died(29), {"DEATH28": 1}),
    "died on day 29": (died(30), {"DEATH28": 0}),
    "died some day": (died(""), {"DEATH28": None}),
    "fatal event": ({"events": [("Sepsis", 5, {"OUT": "FATAL", "ENDY": 9})]}, {"DEATH28": 1}),
    # The lowest value of days 5-7 came after six doses.
    "anaemic": (
        {"HGB": {0: 10, 3: 8, 6: 7.9, 7: 8.5}},
        {
            "MILD23": None, "MODER23": 0, "MODER57": 1, "SEVERE57": 0, "ANAEMNEW": 1,
            "PQCUM57": 3, "PQCUMCAT": "LOW", "DEATH28": 0,
        },
    ),
    "newly mild": ({"HGB": {0: 11, 2: 10.9}}, {"MILD23": 1, "MILD57": None, "PQCUM57": None}),
    "counts": (
        {"WBC": {2: 1, 3: 1.5}, "NEUT": {13: 0.59}, "PLAT": {14: 20}},
        {"LEUCOPEN": 0, "NEUTPEN": 1, "THROMPEN": None},
    ),
    "methaemoglobin": (
        {"primaquine": course(days=range(2, 16)), "HGBMET": {2: 30, 7: 20, 16: 20, 17: 25}},
        {"METHBMAX": 20, "METHBDAY": 7, "METHBCLN": 1, "METHBSEV": 0},
    ),
    "ovale": (
        {"smears": smears(species="ovale", positive=[90])},
        IN_ALL | {
            "PARADEN": 5000, "adtte.OREC180": 90, "adtte.OREC180.CNSR": 0,
            "adtte.REC180.CNSR": 1, "adrate.OREC180": 1, "adrate.REC180": 0,
        },
    ),
    # Three days of treatment from day 60 take 28 days, and the first treatment takes none.
    "treated again": (
        {"smears": smears(positive=[60]), "other": course(200, range(60, 63), "CHLOROQUINE")},
        {"adrate.REC180.PDAYS": 180, "adrate.PREC180.PDAYS": 152, "adrate.PREC90.PDAYS": 62},
    ),
    "stopped early": ({"primaquine": course(days=range(7))}, {"PQDUR": 7, "PQDURGR": "14 DAYS"}),
    "nine days": ({"primaquine": course(days=range(9)), "ARM": "SHORT"}, {"PQDURGR": "7 DAYS"}),
    "five days": ({"primaquine": course(days=range(5)), "ARM": "FIVE"}, {"PQDURGR": None}),
    "planned for seven": (
        {"primaquine": course(days=range(5)), "ARM": "PQ7"},
        {"PQDURGR": "7 DAYS"},
    ),
}  # fmt: skip
CASES = ELIGIBILITY | ENDPOINTS | {
    f"study: {name}": (patient | {"STUDYID": name}, own) for name, (patient, own) in STUDIES.items()
}  # fmt: skip
VOMITED = {"STUDYID": "flags only vomiting", "primaquine": course(DOSVOMIT="Y")}


@pytest.fixture(scope="module", params=["standard", "iddo"])
def datasets(request):
    tables = written(
        patients(CASES) | {"vomited": VOMITED},
        request.param,
        studies=TABLE,
        arms=[{"STUDYID": "S", "ARMCD": "PQ7", "PQPLDUR": 7}],
        sites=[
            {"STUDYID": "S", "SITEID": "A", "WETFROM": 11, "WETTO": 3},
            {"STUDYID": "S", "SITEID": "B", "WETFROM": 2, "WETTO": 12},
        ],
    )
    return giemsa.derive(tables, "paediatric-primaquine")


@pytest.mark.parametrize(("subject", "name", "answer"), answers(CASES))
def test_worked_patients(datasets, subject, name, answer):
    assert value(datasets, subject, name) == answer


def test_an_onset_is_uncertain_unless_it_is_known_to_be_on_one_side(datasets):
    onsets = dict(values(datasets["adae"], "USUBJID", "ONSET"))
    assert {name for name, onset in onsets.items() if onset == "UNCERTAIN"} == {
        "same day", "no onset", "month of onset", "cerebral", "study: symptoms at enrolment only",
    }  # fmt: skip
    assert onsets["same day, earlier"] == onsets["before primaquine"] == "BEFORE"
    assert onsets["severe later"] == "LATER"


def test_the_listing_places_an_event_among_the_doses(datasets):
    events = datasets["adae"].query("USUBJID == 'vomits twice'")
    assert values(events, "PQCUM", "PQCUMDY", "PQONSET", "PQSINCE") == [
        (2, 4, 4, 0),
        (7, 14, 20, 7),
    ]


def test_a_term_that_resembles_an_event_of_special_interest_is_queried(datasets):
    queried = datasets.findings.query("rule == 'EVENT-TERM-SIMILAR'")
    assert values(queried, "value") == ["ANAEMIA OF PREGNANCY"]


def test_a_genotype_that_is_not_understood_is_queried(datasets):
    queried = datasets.findings.query("rule == 'G6PD-GENOTYPE-UNREAD'")
    assert set(queried["USUBJID"]) == {"Mahidol girl", "heterozygous boy", "denied"}


def test_every_analysis_of_the_dose_before_an_event_warns_of_its_bias(datasets):
    using = [entry for entry in datasets.plan.analyses.values() if "PQPRICAT" in str(entry)]
    assert ["look safer" in entry["note"] for entry in using] == [True, True]
