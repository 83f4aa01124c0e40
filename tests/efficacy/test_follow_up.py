"""Late visits, passive follow-up and unassessed fever, from records to results."""

import pandas as pd
import pytest

import giemsa
from giemsa.analyses.fitness import fitness
from tests.analyses.by_hand import one
from tests.patients import export, values
from tests.validation.effects import untrue_effects

MONTHLY = [0, 14, 28, 42, 70, 100, 130, 160, 180]
RISK = {"kind": "kaplan-meier", "title": "x", "horizons": [42, 180], "groups": "STUDYID"}
ANALYSES = {
    "risk": RISK | {"parameter": "REC"},
    "ill": RISK | {"parameter": "SREC"},
    "pooled": RISK | {"parameter": "SREC", "groups": []},
    "rate": {"kind": "rate", "title": "x", "parameter": ["REC180", "SREC180"], "groups": "STUDYID"},
    "cox": {
        "kind": "regression", "title": "x", "family": "cox", "dataset": "adtte",
        "parameter": "SREC180", "formula": "SEX",
    },
}  # fmt: skip


def patient(negative, positive=(), temperatures=None):
    """Days from 0. The smear of day 0 is positive."""
    smears = dict.fromkeys(negative, 0) | dict.fromkeys([0, *positive], 900)
    return smears, {0: 38.5} | (temperatures or {})


def derive(studies, shuffle=False, **settings):
    dm, mb, vs = [], [], []
    for study, patients in studies.items():
        for number, (smears, temperatures) in enumerate(patients):
            who = {"STUDYID": study, "USUBJID": f"{study}{number}"}
            dm.append(who | {"SEX": "FM"[number % 2]})
            mb += [who | {"MBDY": day + 1, "MBSTRESN": n} for day, n in sorted(smears.items())]
            vs += [who | {"VSDY": day + 1, "VSSTRESN": c} for day, c in temperatures.items()]
    tables = export(
        DM=dm,
        MB=pd.DataFrame(mb).assign(MBTESTCD="PVIVAXA", MBSTRESU="10^6/L"),
        VS=pd.DataFrame(vs).assign(VSTESTCD="TEMP", VSSTRESU="C"),
    )
    if shuffle:
        tables = {code: rows.sample(frac=1, random_state=3) for code, rows in tables.items()}
    changes = {f"recurrence.{name}": value for name, value in settings.items()}
    return giemsa.derive(tables, "vivax", settings=changes | {"analyses": ANALYSES})


def times(datasets, code, *names):
    rows = datasets["adtte"]
    return values(rows[rows["PARAMCD"] == code], *names)


def reported(datasets, rule):
    found = datasets.findings[datasets.findings["rule"] == rule]
    assert untrue_effects(found) == []
    return values(found, "STUDYID")


def risk(results, study, day, analysis="risk"):
    return one(results, "risk", analysis=analysis, group=study, at=day)


LATE = [
    patient([28], [44], {44: 39}),
    patient([28], [45]),  # A day too late.
    patient([28, 42], [43]),  # Negative on the day itself.
    patient([28, 44]),
]


RULES = [patient(MONTHLY), patient([14, 28]), patient([14], [100]), patient([14], [30])]


def followed(with_gaps, after):
    """Four patients, of whom one recurs on day 20."""
    gap = patient([day for day in MONTHLY if day <= after] + [180])
    return [patient([14], [20]), *[gap] * with_gaps, *[patient(MONTHLY)] * (3 - with_gaps)]


GAPS = {"HALF": followed(2, 14), "MOST": followed(3, 14), "LATER": followed(3, 42)}
ILL, WELL = patient(MONTHLY, [28], {28: 39}), patient(MONTHLY, [28], {28: 36.5})
UNASSESSED, CURED = patient(MONTHLY, [28]), patient(MONTHLY)
FEVERS = {
    "HALF": [ILL, WELL, UNASSESSED, UNASSESSED, CURED],
    "MOST": [ILL, UNASSESSED, UNASSESSED, CURED],
}


@pytest.fixture(scope="module")
def usual():
    datasets = derive({"LATE": LATE, "RULES": RULES} | GAPS)
    return datasets, giemsa.analyse(datasets)


@pytest.fixture(scope="module")
def shuffled():
    datasets = derive(GAPS, shuffle=True)
    return datasets, giemsa.analyse(datasets)


@pytest.fixture(scope="module")
def changed():
    """Three settings, each with the one study that it bears on."""
    studies = {"LATE": LATE, "PASSIVE": GAPS["MOST"], "FEVERS": FEVERS["MOST"]}
    datasets = derive(studies, late_visit_days=2, max_smear_gap_days=None, max_unassessed_fever=0.7)
    return datasets, giemsa.analyse(datasets)


def of(datasets, study):
    return {"adtte": datasets["adtte"][datasets["adtte"]["STUDYID"] == study]}


def test_a_late_positive_smear_counts_on_the_horizon(usual, changed):
    datasets = of(changed[0], "LATE")
    assert times(datasets, "REC42", "AVAL", "CNSR") == [(42, 0), (42, 1), (42, 1), (42, 1)]
    assert times(datasets, "SREC42", "AVAL", "CNSR")[0] == (42, 0)
    assert times(datasets, "REC90", "AVAL", "CNSR") == [(44, 0), (45, 0), (43, 0), (44, 1)]
    assert risk(changed[1], "LATE", 42)["value"] == pytest.approx(1 / 4)
    assert times(of(usual[0], "LATE"), "REC42", "CNSR") == [1, 1, 1, 1]


def test_each_risk_counts_the_rules_and_the_recurrences_after_censoring(usual):
    datasets, results = of(usual[0], "RULES"), usual[1]
    assert times(datasets, "REC180", "CNSRRULE", "POSTDAY") == [
        ("Horizon", None), ("Last smear", None), ("Gap between smears", 100), (None, None),
    ]  # fmt: skip
    rules = "1 censored (gap between smears); 1 censored (horizon); 1 censored (last smear)"
    assert risk(results, "RULES", 42)["note"] == f"Of 4 subjects: {rules}."
    assert risk(results, "RULES", 180)["note"] == (
        f"Of 4 subjects: {rules}; 1 with a recurrence seen after censoring."
    )


@pytest.mark.parametrize("order", ["usual", "shuffled"])
def test_a_study_that_gaps_mostly_censor_gives_no_risk(order, request):
    datasets, results = request.getfixturevalue(order)
    assert reported(datasets, "FOLLOW-UP-PASSIVE") == ["LATER", "MOST"]
    assert risk(results, "HALF", 180)["value"] == pytest.approx(1 / 2)
    assert risk(results, "LATER", 42)["value"] == pytest.approx(1 / 4)
    for study, day in (("MOST", 42), ("MOST", 180), ("LATER", 180)):
        assert pd.isna(risk(results, study, day)["value"])
        assert "recurrence.max_smear_gap_days" in risk(results, study, day)["note"]
    assert one(results, "rate", group="MOST", parameter="REC180")["events"] == 1


def test_passive_follow_up_can_be_declared(changed):
    assert risk(changed[1], "PASSIVE", 180)["value"] == pytest.approx(1 / 4)


def test_unassessed_fever_is_counted_and_can_leave_a_study_out():
    datasets = derive(FEVERS)
    assert reported(datasets, "FOLLOW-UP-WITHOUT-FEVER") == ["MOST"]
    verdicts = fitness(datasets).set_index(["STUDYID", "analysis"])
    assert list(verdicts.loc[[("HALF", "ill"), ("MOST", "ill")], "enters"]) == ["yes", "no"]
    assert "fever was not assessed" in verdicts.loc[("MOST", "ill"), "lacks"]
    assert times(datasets, "SREC42", "CNSR", "UNASSESS")[:5] == [
        (0, 0), (1, 0), (1, 1), (1, 1), (1, 0),
    ]  # fmt: skip
    results = giemsa.analyse(datasets)
    pooled = risk(results, "All", 42, "pooled")
    assert (pooled["value"], pooled["n"]) == (pytest.approx(1 / 5), 5)
    assert "2 with unassessed fever (2 recurrences)" in pooled["note"]
    assert "Study MOST (4 subjects) is left out: fever was not assessed" in pooled["note"]
    assert "left out" not in risk(results, "HALF", 42, "ill")["note"]
    assert pd.isna(risk(results, "MOST", 42, "ill")["value"])
    assert one(results, "not estimated", analysis="rate", parameter="SREC180")["group"] == "MOST"
    assert one(results, "left out", analysis="cox")["value"] == 4
    assert results.query("analysis == 'cox'")["n"].max() == 5
    assert risk(results, "MOST", 42)["value"] == pytest.approx(3 / 4)


def test_the_share_of_unassessed_fever_is_a_setting(changed):
    assert risk(changed[1], "FEVERS", 42, "ill")["value"] == pytest.approx(1 / 4)
