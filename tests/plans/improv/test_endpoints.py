"""Populations and endpoints: a patient's records, then what the plan's text makes of them."""

import pytest

from giemsa.errors import PlanError
from tests.patients import OnDemand
from tests.plans.improv.trial import asked, derive, dose, found, levels, smears, tables

SIX = smears(dict.fromkeys([50, 100, 140, 200, 250, 310], "V!"))
CHLOROQUINE = dose("Chloroquine", 0, 2, 500)
LONG = [CHLOROQUINE, dose("Primaquine", 0, 13)]
SHORT = [CHLOROQUINE, dose("Primaquine", 0, 6, 60), dose("Placebo", 7, 13, 0)]


def typed(day, **markers):
    return [
        {"PFTESTCD": "ALLELE", "PFGENRI": marker, "PFORRES": alleles, "PFDY": day + 1}
        for marker, alleles in markers.items()
    ]


def level(code, day, result, unit="ng/mL"):
    return {"PCTESTCD": code, "PCORRES": str(result), "PCORRESU": unit, "PCDY": day + 1}


def timed(time, value):
    when = {"LBDTC": f"2022-01-10T{time}", "LBDY": 1}
    return {"LBTESTCD": "HGB", "LBSTRESN": value, "LBSTRESU": "g/dL"} | when


def periods(prior, concomitant, post):
    return {"adcm:PRIORFL": prior, "adcm:CONCOMFL": concomitant, "adcm:POSTFL": post}


CASES = {
    # Populations
    "a full long course": (
        {"IN": LONG},
        {"PQTOT": 7, "PPROTFL": "Y", "COURSE": "Full", "adtol.ADHERE": 1, "PKFL": "N"},
    ),
    "a full short course": (
        {"DM": {"ARM": "PQ7"}, "IN": SHORT},
        {"PPROTFL": "Y", "adtol.ADHERE": 1},
    ),
    "a short course without its placebo": (
        {"DM": {"ARM": "PQ7"}, "IN": SHORT[:2]},
        {"PPROTRS": "Wrong total dose", "COURSE": "Partial", "adtol.ADHERE": 0},
    ),
    "a full course, not all observed": (
        {"IN": [dose("Primaquine", 0, 6), dose("Primaquine", 7, 13, DOTIND="")]},
        {"COURSE": "Full", "adtol.ADHERE": 0},
    ),
    "supervision not recorded": (
        {"IN": [dose("Primaquine", 0, 13, DOTIND="")]},
        {"COURSE": "Full", "adtol.ADHERE": None},
    ),
    "half the dose": (
        {"IN": [dose("Primaquine", 0, 6)]},
        {"ITTFL": "Y", "PPROTRS": "Wrong total dose"},
    ),
    "placebo": (
        {"DM": {"ARM": "Placebo"}, "IN": [dose("Placebo", 0, 13, 0)]},
        {"PPROTFL": "Y", "SAFFL": "Y", "adtol.ADHERE": 1},
    ),
    "primaquine in the control arm": (
        {"DM": {"ARM": "Placebo", "ACTARM": "PQ14"}, "IN": LONG},
        {"TRT01P": "Placebo", "TRT01A": "PQ14", "PPROTRS": "Given another arm's treatment"},
    ),
    "a major deviation": (
        {"IN": LONG, "DV": [{"DVTERM": "Unblinded", "DVCAT": "Major"}]},
        {"PPROTRS": "Significant protocol deviation"},
    ),
    "a minor deviation": (
        {"IN": LONG, "DV": [{"DVTERM": "Late visit", "DVCAT": "NOT SIGNIFICANT"}]},
        {"PPROTFL": "Y"},
    ),
    "ineligible, but randomised": (
        {"IN": LONG, "IE": [{"IETESTCD": "EXCL01", "IEORRES": "Y"}]},
        {"ITTFL": "Y", "PPROTRS": "Found to be ineligible"},
    ),
    "the first dose vomited, and no more": (
        {"IN": [dose("Primaquine", 0, DOSVOMIT="Y")]},
        {"SAFFL": "Y", "adtol.VOMDOSE": 1, "adtol.VOMFIRST": 1},
    ),
    "a dose vomited and replaced": (
        {"IN": [dose("Placebo", 0, mg=0, DOSVOMIT="Y"), dose("Placebo", 0, mg=0, RDIND="Y")]},
        {"adtol.VOMFIRST": 1},
    ),
    "only chloroquine vomited": (
        {"IN": [dose("Chloroquine", 0, DOSVOMIT="Y"), dose("Chloroquine", 0, RDIND="Y"), LONG[1]]},
        {"adtol.VOMDOSE": 0, "adtol.VOMFIRST": 0},
    ),
    "the observational arm": (
        {"DM": {"ARM": "PQ weekly"}, "IN": [dose("Primaquine", 0, 49, 45, INDOSFRQ="QW")]},
        {"ITTFL": "N", "SAFFL": "Y", "adtol.ADHERE": 1},
    ),
    "a screen failure": (
        {"DM": {"ARM": "", "ARMNRS": "SCREEN FAILURE"}, "IN": [CHLOROQUINE]},
        {"ITTRS": "Did not meet the criteria", "SAFFL": "N"},
    ),
    "not randomised": ({"DM": {"ARM": "NOT ASSIGNED"}}, {"ITTRS": "Eligible but not randomised"}),
    "withdrawn": (
        {"DS": [{"DSDECOD": "RANDOMIZED"}, {"DSDECOD": "WITHDRAWAL BY SUBJECT", "DSSTDY": 9}]},
        {"EOSREAS": "WITHDRAWAL BY SUBJECT"},
    ),
    # Baseline
    "values on both sides of randomisation": (
        {
            "DS": [{"DSDECOD": "RANDOMIZED", "DSSTDTC": "2022-01-10T10:00"}],
            "LB": [timed("08:00", 11), timed("09:00", 12), timed("11:00", 13)],
        },
        {"HBBL": 12},
    ),
    "a late first dose": ({"hb": {-9: 13, 1: 11}, "IN": [dose("Primaquine", 2, 15)]}, {"HBBL": 13}),
    # Rates
    "the fifth episode": (
        {"smear": SIX},
        {"adrate.SREC365": (5, 250), "adrate.REC365": (6, 365), "adrate.SRECE": (3, 140)},
    ),
    "the fourth episode in Vietnam": (
        {"DM": {"COUNTRY": "VNM"}, "smear": SIX},
        {"adrate.SREC365": (4, 200), "adrate.SANY365": (6, 365), "adrate.ANYE": (3, 140)},
    ),
    "episodes without symptoms bring no treatment": (
        {"smear": SIX | {50: "V", 100: "V"}},
        {"OPENDAY": None, "adrate.SREC365": (4, 365), "adrate.RECE": (5, 250)},
    ),
    "prophylaxis": (
        {
            "smear": smears({100: "V!", 200: "F!", 250: "V!", 355: "V!"}),
            "IN": [
                CHLOROQUINE,
                dose("Chloroquine", 100, 102),
                dose("Coartem", 200, 202),
                dose("Quinine", 250, 256),
                dose("Eurartesim", 355, 357),
            ],
        },
        {
            "adrate.SRECP1": (3, 365 - 28 - 14 - 14 - 10),
            "adrate.SRECP2": (3, 365 - 14 - 14 - 14 - 10),
            "adrate.SRECP3": (3, 365),
        },
    ),
    "prophylaxis and a gap overlap": (
        {
            "smear": smears({90: "V!"}, missed=[120, 150]),
            "IN": [dose("Chloroquine", 90, 92), dose("Chloroquine", 170, 172)],
        },
        {"adrate.RECP1": (1, 365 - 108)},
    ),
    "positive films": (
        {
            "smear": smears({10: "V", 60: "V", 90: "V!", 103: "V", 104: "V", 200: "F"}),
            "IN": [dose("Chloroquine", 90, 92)],
        },
        {"adrate.FILMS": (3, 365), "adrate.ANYFILMS": (4, 365)},
    ),
    # Risks
    "vivax without symptoms, then with": (
        {"smear": smears({60: "V", 100: "V!"})},
        {
            "adtte.SREC365": (60, "censored"),
            "adtte.SREC180": (60, "censored"),
            "adtte.REC365": (60, "event"),
            "adtte.SANY365": (60, "censored"),
            "adtte.PFAFTPV": (60, "censored"),
        },
    ),
    "a history of fever": (
        {"smear": smears({100: "V"}), "SA": [asked(98, "Fever", "Y")]},
        {"adtte.SREC365": (100, "event")},
    ),
    "falciparum, then vivax": (
        {"smear": smears({20: "F!", 21: "F", 100: "V"}), "IN": [dose("Coartem", 20, 22)]},
        {
            "adtte.REC28": (20, "censored"),
            "adtte.SREC365": (20, "censored"),
            "adtte.SANY365": (20, "event"),
            "adtte.PFAFTPV": (20, "event"),
            "adtte.PVAFTPF": (80, "event"),
        },
    ),
    "a mixed infection": (
        {"smear": smears({21: "VF!", 22: "V"})},
        {
            "adtte.REC28": (21, "event"),
            "adtte.PFAFTPV": (21, "event"),
            "adtte.PVAFTPF": (344, "censored"),
        },
    ),
    "falciparum twice": (
        {"smear": smears({100: "F!", 107: "-", 135: "F"})},
        {
            "adtte.PFREC28": (20, "censored"),
            "adtte.PFREC42": (35, "event"),
            "adtte.PVAFTPF": (35, "censored"),
        },
    ),
    "no falciparum": (
        {"smear": smears()},
        {"adtte.PVAFTPF": None, "adtte.PFREC28": None, "CURED": 1},
    ),
    "lost before the year": ({"smear": smears(until=330)}, {"CURED": None}),
    "an allele shared at every marker": (
        {
            "smear": smears({21: "V"}),
            "PF": typed(0, MS16="201/210", MS1="99") + typed(21, MS16="210", MS1="99, 105"),
        },
        {"adtte.PCR28": (21, "event"), "CURED": 0},
    ),
    "one marker differs": (
        {
            "smear": smears({21: "V"}),
            "PF": typed(0, MS16="201", MS1="99") + typed(21, MS16="201", MS1="102"),
        },
        {"adtte.PCR28": (21, "censored"), "SAMEINF": 0},
    ),
    "a marker failed in both samples": (
        {"smear": smears({21: "V"}), "PF": typed(0, MS16="NA") + typed(21, MS16="NA")},
        {"adtte.PCR28": (21, "censored"), "SAMEINF": None},
    ),
    "an uncommon marker differs, and is spelt in two ways": (
        {
            "smear": smears({21: "V"}),
            "PF": typed(0, MS1="99", MS7="142") + typed(21, MS1="99", **{"ms-7": "151"}),
        },
        {"adtte.PCR28": (21, "censored"), "SAMEINF": 0},
    ),
    "only the patient's own genes were typed": (
        {"smear": smears({21: "V"}), "PF": typed(0, CYP2D6="*1/*2") + typed(21, CYP2D6="*1/*2")},
        {"SAMEINF": None},
    ),
    "the same infection at a late visit": (
        {"smear": smears({30: "V"}, missed=[28]), "PF": typed(0, MS7="1") + typed(30, MS7="1")},
        {"adtte.PCR28": (28, "event"), "adtte.PCR42": (30, "event")},
    ),
    "treatment without a recurrence censors nothing": (
        {
            "DM": {"ARM": "Placebo"},
            "smear": smears({120: "V!"}),
            "IN": [dose("Primaquine", 10), dose("Coartem", 20, 22)],
        },
        {
            "adtte.REC28": (28, "censored"),
            "adtte.SREC365": (120, "event"),
            "adtte.ANY365": (120, "event"),
        },
    ),
    "a recurrence after censoring": (
        {"smear": smears({60: "F", 120: "V"}), "PC": [level("CQ", 120, 150)]},
        {"adtte.REC365": (60, "censored"), "FAILURE": "Recurrence", "CURED": 0, "adpk.CQREC": 150},
    ),
    "no genotype at recurrence": (
        {"smear": smears({35: "V"}), "PF": typed(0, MS16="201")},
        {"adtte.PCR28": (28, "censored"), "adtte.PCR42": (35, "censored")},
    ),
    "only the laboratory's reading": (
        {
            "smear": smears({35: "V"}),
            "PF": [{"PFTESTCD": "INTP", "PFORRES": "RECRUDESCENCE", "PFDY": 36}],
        },
        {"adtte.PCR42": (35, "event")},
    ),
    "fever returns": (
        {"smear": {0: "V!"}, "temp": {1: 37, 2: 38, 3: 37}},
        {"adclr.AFEB1": 0, "adclr.AFEB2": 0, "adclr.AFEB3": 1},
    ),
    "fever is reported again": (
        {"smear": {0: "V!"}, "temp": {1: 37, 2: 37, 3: 37}, "SA": [asked(4, "Fever", "Y")]},
        {"adclr.AFEB1": 1, "adclr.AFEB2": 0, "adclr.AFEB3": 0},
    ),
    # Safety
    "anaemia and events after the switch": (
        {
            "smear": SIX,
            "hb": levels({270: 6}),
            "IN": [*LONG, dose("Primaquine", 250, DOSVOMIT="Y")],
            "AE": [{"AETERM": "Fall", "AESER": "Y", "AESTDY": day + 1} for day in (250, 251)],
        },
        {
            "adtte.TTSEVAN": (250, "censored"),
            "adhem.AUCLATE": None,
            "adhem.NSAE": 1,
            "SAFDAYS": 250,
            "adtol.VOMDOSE": 0,
        },
    ),
    "a transfusion after the last haemoglobin": (
        {"hb": {0: 9, 3: 7.5}, "IN": [dose("Transfusion of blood product", 4)]},
        {"adtte.TTSEVAN": (4, "event")},
    ),
    "a transfusion as a procedure": (
        {"hb": {0: 9, 3: 7.5}, "PR": [{"PRTRT": "Blood transfusion", "PRSTDY": 6}]},
        {"adtte.TTSEVAN": (5, "event"), "TRANSDAY": 5},
    ),
    "a transfusion as an event": (
        {"hb": {0: 9, 3: 7.5}, "AE": [{"AETERM": "Blood transfusion", "AESTDY": 7, "AESER": "Y"}]},
        {"adtte.TTSEVAN": (6, "event"), "TRANSDAY": 6},
    ),
    "a transfusion with no day": (
        {"hb": levels(), "PR": [{"PRTRT": "Blood transfusion"}]},
        {"adtte.TTSEVAN": None},
    ),
    "a fall after day 7": (
        {"hb": {0: 13, 3: 12, 7: 11, 8: 7.5}},
        {"adhem.HBFALL5": 0, "adtte.TTFALL": (7, "censored")},
    ),
    "a fall within 7 days of a later placebo": (
        {"hb": {0: 13, 3: 12, 7: 11, 8: 7.5}, "IN": [dose("Placebo", 2, 15, 0)]},
        {"adhem.HBFALL5": 1, "adtte.TTFALL": (6, "event")},
    ),
    "symptoms": (
        {
            "SA": [
                asked(0, "Nausea", "Y"),
                asked(6, "Nausea", "N"),
                asked(6, "Stomach pain", "Y"),
                asked(1, "Diarrhea", "Y"),
            ]
        },
        {
            "adtol.NAUSEA": 0,
            "adtol.VOMITING": None,
            "adtol.GI": 1,
            "adtol.GI57": 1,
            "adtol.GI12": None,
        },
    ),
    # Medication
    "medication in each period": (
        {
            "IN": [
                *LONG,
                *(
                    dose("Iron", *days)
                    for days in [(-40, -29), (-28, -1), (-1, 0), (42, 43), (43, 50)]
                ),
            ]
        },
        periods(list("NYYNN"), list("NNYYN"), list("NNNYY")),
    ),
    "ongoing medication": (
        {"CM": [{"CMTRT": "Iron", "CMSTDY": -60, "CMENRF": "ONGOING"}]},
        periods(["Y"], ["Y"], ["Y"]),
    ),
    # Concentrations
    "concentrations": (
        {
            "smear": smears({28: "V!"}),
            "PC": [
                level("CQ", 7, 0.45, "ug/mL"),
                level("CQ", 28, 1000, "nmol/L"),
                level("CPQ", 13, 700),
            ],
        },
        {"adpk.CQ7": 450, "adpk.CQREC": 319.87, "adpk.CPQ7": None, "adpk.CPQ14": 700},
    ),
    "only a value below the limit": (
        {"PC": [level("CPQ", 7, "<10")]},
        {"PKFL": "Y", "adpk.CPQ7": 0, "adpc:BLQFL": ["Y"]},
    ),
    "a sample that was not measured": ({"PC": [level("CPQ", 7, "NOT DONE")]}, {"PKFL": "N"}),
    "a concentration in an unknown unit": (
        {"PC": [level("CQ", 7, 3, "furlongs")]},
        {"adpk.CQ7": None},
    ),
}


@pytest.fixture(scope="module")
def datasets():
    return derive(CASES)


@pytest.mark.parametrize("case", CASES)
def test_the_endpoint_is_the_one_that_the_plan_defines(datasets, case):
    expected = CASES[case][1]
    assert found(datasets, case, expected) == expected


def test_another_trial_changes_only_settings(tmp_path):
    plan = tmp_path / "ours.yaml"
    plan.write_text(
        """
        extends: improv
        settings:
          arms: {long: Standard, control: [CQ alone, DP alone]}
          markers: [MS1]
          follow_up: 240
          open_label: {early: {episode: 2, sites: [B]}}
        terms: {tests: {CQ: {also: [DRUGA]}}}
        tables: {sites: {rows: [{STUDYID: S, SITEID: B, INVSITE: North}]}}
        """
    )
    records = {
        "DM": {"ARM": "Standard", "SITEID": "B"},
        "smear": SIX,
        "IN": LONG,
        "PC": [level("DRUGA", 7, 300)],
        "PF": typed(0, MS1="99", MS7="142") + typed(50, MS1="99", MS7="151"),
    }
    expected = {
        "adrate.SREC240": (2, 100),
        "adtte.SREC240": (50, "event"),
        "adtol.ADHERE": 1,
        "adtol.VOMDOSE": None,
        "adpk.CQ7": 300,
        "SITEGR1": "North",
        "SAMEINF": 1,
    }
    # The study records no placebo, so it is not known on how many days a control took it.
    control = {"DM": {"ARM": "DP Alone", "ACTARM": "CQ alone"}, "IN": [CHLOROQUINE]}
    pooled = dict.fromkeys(["TRT01P", "TRT01A"], "CQ alone or DP alone")
    pooled |= {"ARM": "DP Alone", "DOSEOK": None, "PPROTFL": "Y"}
    made = OnDemand(tables({"A": (records, {}), "B": (control, {})}), plan)
    assert found(made, "A", expected) == expected
    assert found(made, "B", pooled) == pooled


def test_a_misspelt_drug_is_refused():
    with pytest.raises(PlanError, match="CHLOROQUINE"):
        derive({"A": ({"smear": SIX}, {})}, {"settings.prophylaxis.by_drug.drugs.CLOROQUINE": 28})
