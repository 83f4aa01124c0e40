"""Visits, disposition, medication, history, and the columns that keep SDTM's values."""

import pandas as pd
import pytest

import giemsa
from giemsa.errors import PlanError
from tests.patients import derived, export, values

VISITS = """
    VSTESTCD, VSSTRESN, VSSTRESU, VISIT, VISITNUM, VISITDY, VSDY
    PULSE, 70, beats/min, Day 0, 1, 1, -1
    PULSE, 71, beats/min, Day 0, 1, 1, 1
    PULSE, 72, beats/min, Unscheduled 1.1, 1.1, , 4
    PULSE, 73, beats/min, Day 7, 2, 8, 6
    PULSE, 74, beats/min, DAY 7, 2, 8, 7
    PULSE, , beats/min, Day 7, 2, 8, 8
    PULSE, 75, beats/min, Day 7, 2, 8, 9
    PULSE, 76, beats/min, , 3, , 30
"""


@pytest.mark.study("core", VS=VISITS)
def test_the_studys_own_visits(study):
    assert values(study["advs"], "AVISIT", "AVISITN", "ANL01FL") == [
        ("DAY 0", 1, None), ("DAY 0", 1, "Y"), (None, None, None), ("DAY 7", 2, None),
        ("DAY 7", 2, "Y"), ("DAY 7", 2, None), ("DAY 7", 2, None), ("VISIT 3", 3, "Y"),
    ]  # fmt: skip
    assert values(study["advs"], "PSTBLFL") == [None, None, *"YYYYYY"]


@pytest.mark.study(
    "core",
    DM="""
        USUBJID, DTHDTC
        DIED, 2022-01-20
        DONE,
        FAILED,
        LEFT,
        ODD,
        SILENT,
        STOPPED,
        TORN,
    """,
    DS="""
        USUBJID, DSTERM, DSDECOD, DSCAT, DSSCAT, DSSTDY
        DONE, Stopped the drug, ADVERSE EVENT, DISPOSITION EVENT, STUDY TREATMENT, 3
        DONE, Completed, Completed, DISPOSITION EVENT, , 29
        DONE, Last sample, FINAL LAB VISIT, OTHER EVENT, , 30
        FAILED, Too old, SCREEN FAILURE, DISPOSITION EVENT, , 1
        LEFT, Went home, Withdrawal by subject, , , 8
        ODD, ACPR, ACPR, , , 29
        SILENT, Randomized, RANDOMIZED, , , 1
        STOPPED, Rash, ADVERSE EVENT, DISPOSITION EVENT, STUDY TREATMENT, 3
        TORN, Completed, COMPLETED, , , 29
        TORN, Lost, LOST TO FOLLOW-UP, , , 29
    """,
    EX="USUBJID, EXTRT, EXDOSE, EXDOSFRQ, EXSTDY, EXENDY\nDONE, DRUG, 5, QD, 1, 3",
)
def test_disposition_and_exposure(study):
    adsl, unknown = study["adsl"], (None, None)
    assert dict(zip(adsl["USUBJID"], values(adsl, "EOSSTT", "DCSREAS"), strict=True)) == {
        "DIED": ("DISCONTINUED", "DEATH"),
        "DONE": ("COMPLETED", None),
        "LEFT": ("DISCONTINUED", "WITHDRAWAL BY SUBJECT"),
        **dict.fromkeys(["FAILED", "ODD", "SILENT", "STOPPED", "TORN"], unknown),
    }
    died, done = pd.Timestamp("2022-01-20"), pd.Timestamp("2022-02-07")
    assert values(adsl, "EOSDT", "DTHDT", "TRTDURD")[:2] == [(died, died, None), (done, None, 3)]
    assert len(study.findings.query("rule == 'DISPOSITION-UNKNOWN'")) == 2


@pytest.mark.study(
    "core",
    EX="EXTRT, EXDOSE, EXDOSFRQ, EXSTDY, EXENDY\nDRUG, 5, QD, 1, 14",
    CM="""
        CMTRT, CMSTDTC, CMENDTC, CMENRTPT, CMOCCUR, CMDTC
        Over, 2021-12, 2022-01-09, , , 2022-01-10
        Going on, 2019, , ONGOING, , 2022-01-10
        No end, 2019, , , , 2022-01-10
        That month, 2022-01, , , , 2022-01-30
        Last day, 2022-01-23, , , , 2022-01-30
        After, 2022-01-24, , , , 2022-01-30
        Undated, , , , , 2022-01-12
        Not taken, 2022-01-12, , , N, 2022-01-12
    """,
    IN="INTRT, INCAT, INSTDY\nParacetamol, CONCOMITANT MEDICATION, 2\nDRUG, , 1",
    MH="MHTERM, MHSTDTC, MHDTC\nAsthma, 2010-05, 2022-01-10\nMeasles, , 2022-01-10",
    SA="SATERM, SACAT\nMalaria, MEDICAL HISTORY\nRash, ",
)
def test_medication_and_history_keep_every_record(study):
    adcm, admh = study["adcm"], study["admh"]
    assert dict(zip(adcm["CMTRT"], values(adcm, "PREFL", "ONTRTFL"), strict=True)) == {
        "Over": ("Y", "N"), "Going on": ("Y", "Y"), "No end": ("Y", None),
        "That month": (None, None), "Last day": ("N", "Y"), "After": ("N", "N"),
        "Undated": (None, None), "Not taken": ("N", "N"), "Paracetamol": ("N", "Y"),
    }  # fmt: skip
    assert dict(zip(admh["MHTERM"], values(admh, "ASTDT", "ASTDTF"), strict=True)) == {
        "Asthma": (pd.Timestamp("2010-05-01"), "D"),
        "Measles": (None, None),
        "Malaria": (None, None),
    }


@pytest.mark.study(
    "core",
    LB="""
        LBTESTCD, LBTEST, LBSTRESN, LBSTRESU, LBDY
        UREA, Urea, 5, mmol/L, 1
        UREA, Urea in serum, 30, mg/dL, 1
        FERR, Ferritin, 40, ug/L, 1
        FERRITIN, Ferritin, 50, ug/L, 1
        FERRITIN, Ferritin, , , 8
    """,
)
def test_each_code_has_one_name_and_each_baseline_its_type(study):
    assert values(study["adlb"], "PARAM", "BASETYPE") == [
        ("Urea (unit in AVALU)", "mmol/L"),
        ("Urea (unit in AVALU)", "mg/dL"),
        ("Ferritin (ug/L) [FERR]", None),
        *[("Ferritin (ug/L) [FERRITIN]", None)] * 2,
    ]


PLAN = """
format: 1
visits: {windows: {Week 1: [7, 3, 10], Baseline: 0}}
adverse_events: {days_after_last_dose: 7}
datasets:
  adsl:
    variables:
      ETHNIC: {kind: copy, label: Ethnicity, column: ETHNIC}
      NSAE: {kind: value, label: Serious, from: adae, where: AESER == 'Y', take: count}
      FIRST: {kind: value, label: First term, from: adae, value: AEDECOD}
      NOSEX: {kind: formula, label: No sex, formula: missing(SEX)}
      EOSSTT: {kind: formula, label: Own status, formula: "'OURS'"}
  adae:
    variables:
      AELOC: {kind: copy, label: Location, column: --LOC}
      RACE: {kind: copy, label: Race, column: RACE}
  adcm:
    parameters:
      OWN: {kind: value, label: Own dataset, from: adae, take: count}
  adtte:
    parameters:
      TTAE:
        kind: time-to-event
        label: Time to a rash
        start: "1"
        first_day_counts: true
        events: [{from: adae, where: AEDECOD == 'RASH'}]
        censors: [{from: advs, take: last}]
"""
RECORDS = {
    "DM": """
        USUBJID, ARM, ACTARM, SEX, ETHNIC, RACE
        A, Low, High, U, Ours, ASIAN
        B, Low, Low, Male, ,
    """,
    "EX": "USUBJID, EXTRT, EXDOSFRQ, EXSTDY, EXENDY\nA, DRUG, QD, 1, 3\nB, DRUG, QD, 1, ",
    "AE": """
        USUBJID, AETERM, AEDECOD, AESER, AESHOSP, AEREL, AEOUT, AETOXGR, AELOC, AESTDTC
        A, itchy, Rash, , Y, DEFINITE, Recovered, 3, ARM, 2022-01-19
        A, spots, RASH, Yes, , REMOTE, , , , 2022-01-20
        A, odd feeling, , N, , , , , HEAD, 2022-02
        B, sore, Pain, N, , , , , , 2022-01-17
        B, sore, Pain, N, , , , , , 2022-01-18
    """,
    "VS": VISITS,
}


@pytest.fixture(scope="module")
def own(tmp_path_factory):
    path = tmp_path_factory.mktemp("plan") / "own.yaml"
    path.write_text(PLAN)
    return derived(path, **RECORDS)


def test_a_name_of_sdtm_holds_the_value_of_sdtm(own):
    assert values(own["adae"], "AEDECOD", "AESER", "AEREL", "AEOUT", "AETOXGR", "AESTDTC")[:3] == [
        ("Rash", None, "DEFINITE", "Recovered", "3", "2022-01-19"),
        ("RASH", "Y", "REMOTE", None, None, "2022-01-20"),
        (None, "N", None, None, None, "2022-02"),
    ]
    assert values(own["adae"], "ADECOD", "ASER")[::2][:2] == [("RASH", "Y"), ("ODD FEELING", "N")]
    assert values(own["adsl"], "SEX", "ASEX") == [("U", None), ("M", "M")]


def test_plans_and_selections_still_read_the_standard_words(own):
    assert values(own["adsl"], "NSAE", "FIRST", "NOSEX") == [(2, "RASH", 1), (0, "PAIN", 0)]
    serious = own.select("adae", where="AESER == 'Y'", columns=["AEDECOD", "SEX"])
    assert values(serious, "AEDECOD", "SEX") == [("RASH", None)] * 2
    terms = giemsa.safety.analyse(own).query("analysis == 'adverse-event-terms'")
    assert {"RASH", "PAIN"} == set(terms["level"].dropna()) - {""}


def test_a_plans_own_variable_or_dataset_takes_the_place_of_a_new_one(own):
    assert values(own["adsl"], "EOSSTT") == ["OURS"] * 2
    assert values(own["adcm"], "PARAMCD", "AVAL") == [("OWN", 3), ("OWN", 2)]


def test_emergence_ends_some_days_after_the_last_dose(own):
    assert values(own["adae"], "TRTEMFL") == ["Y", "N", "N", "Y", None]
    assert values(own.findings.query("rule == 'EVENT-LAST-DOSE-UNKNOWN'"), "USUBJID") == ["B"]


def test_windows_take_the_place_of_the_studys_visits(own):
    assert values(own["advs"], "AVISITN") == [None, 0, 7, 7, 7, 7, 7, None]
    assert values(own["advs"].query("ANL01FL == 'Y'"), "AVISIT", "AVAL") == [
        ("Baseline", 71),
        ("Week 1", 74),
    ]


def test_treatment_and_dates_of_a_time_to_event(own):
    dates = pd.Timestamp("2022-01-11"), pd.Timestamp("2022-01-19")
    assert values(own["adtte"], "TRTP", "TRTA", "AVAL", "STARTDT", "ADT")[0] == (
        "Low",
        "High",
        9,
        *dates,
    )


def test_any_source_column_can_be_carried(own):
    assert values(own["adsl"], "ETHNIC") == ["Ours", None]
    assert values(own["adae"], "AELOC", "RACE")[:3] == [
        ("ARM", "ASIAN"),
        (None, "ASIAN"),
        ("HEAD", "ASIAN"),
    ]
    slip = {"datasets.adae.variables.X": {"kind": "copy", "label": "X", "column": "AELOCC"}}
    with pytest.raises(PlanError, match="Did you mean 'AELOC'"):
        derived("core", slip, **RECORDS)


def test_an_edit_to_one_cell_of_a_dataset_changes_nothing_else():
    loaded = giemsa.load(export(VS=VISITS))
    datasets = giemsa.derive(loaded, "core")
    for edited in (datasets["advs"], datasets["adsl"]):
        for name in edited:
            others = [edited.drop(columns=name), datasets["adsrc"], *loaded.values()]
            before = [each.copy() for each in others]
            edited.loc[0, name] = None
            assert pd.isna(edited.loc[0, name])
            assert all(map(pd.DataFrame.equals, others, before)), name
