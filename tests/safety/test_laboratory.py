"""Ranges, grades and Hy's law. The boundaries are typed from the DAIDS table, version 2.1."""

import pandas as pd
import pytest

import giemsa
from giemsa.errors import PlanError
from tests.patients import derived, export, table, values

ENROLLED = pd.Timestamp("2022-01-10")
STEP = 0.001
# Test, unit, the ages at the two ends of the band, sex, fasting, and for grades 1 to 4 the
# boundary. With = it belongs to that grade. x is a multiple of the upper limit, which is 40.
BANDS = table("""
    test, unit, ages, sex, fasting, side, grades
    HGB, g/dL, 0d 7d, F, , L, =14 13 10 9
    HGB, g/dL, 8d 21d, M, , L, =13 11 9 8
    HGB, g/dL, 22d 35d, F, , L, =11 9.5 8 6.7
    HGB, g/dL, 36d 56d, M, , L, =9.6 8.5 7 6
    HGB, g/dL, 57d 13y-, M, , L, =10.4 9.5 8.5 6.5
    HGB, g/dL, 13y 80y, F, , L, =10.4 9.5 8.5 6.5
    HGB, g/dL, 13y 80y, M, , L, =10.9 10 9 7
    HGB, g/L, 30y, M, , L, =109 100 90 70
    WBC, 10^9/L, 0d 7d, F, , L, 7 5.5 4 2.5
    WBC, 10^9/L, 8d 80y, F, , L, 2.5 2 1.5 1
    NEUT, 10^9/L, 0d 1d, F, , L, =5 4 3 1.5
    NEUT, 10^9/L, 2d 7d, F, , L, =1.5 1.25 1 0.75
    NEUT, 10^9/L, 8d 80y, F, , L, =1 0.8 0.6 0.4
    LYM, GI/L, 6y 80y, F, , L, 0.65 0.6 0.5 0.35
    PLAT, 10^9/L, 0d 80y, F, , L, 125 100 50 25
    HGBMET, %, 0d 80y, F, , H, =5 =10 =15 =20
    ALT, x, 0d 80y, F, , H, =1.25 =2.5 =5 =10
    AST, x, 0d 80y, F, , H, =1.25 =2.5 =5 =10
    ALP, x, 0d 80y, F, , H, =1.25 =2.5 =5 =10
    BILI, x, 29d 80y, F, , H, =1.1 =1.6 =2.6 =5
    CREAT, x, 0d 80y, F, , H, =1.1 1.3 1.8 =3.5
    GLUC, mmol/L, 0d 30d, F, , L, 3 2.78 2.22 1.67
    GLUC, mmol/L, 31d 80y, F, , L, 3.55 3.05 2.22 1.67
    GLUC, mg/dL, 0d 30d, F, , L, =54 50 40 30
    GLUC, mg/dL, 31d 80y, F, , L, =64 55 40 30
    GLUC, mmol/L, 30y, F, Y, H, =6.11 =6.95 =13.89 =27.75
    GLUC, mmol/L, 30y, F, N, H, =6.44 =8.89 =13.89 =27.75
    GLUC, mg/dL, 30y, F, Y, H, =110 125 250 =500
    GLUC, mg/dL, 30y, F, N, H, =116 160 250 =500
""")


def born(age):
    """`13y-` is the day before the thirteenth birthday."""
    number = int(age.rstrip("dy-"))
    span = pd.DateOffset(years=number) if "y" in age else pd.DateOffset(days=number)
    return f"{ENROLLED - span + pd.DateOffset(days=int(age.endswith('-'))):%Y-%m-%d}"


def boundary_cases():
    for number, band in BANDS.iterrows():
        graver = STEP if band["side"] == "H" else -STEP
        for age in band["ages"].split():
            for grade, said in enumerate(band["grades"].split(), 1):
                edge = float(said.lstrip("="))
                on_it = grade - (not said.startswith("="))
                for value, due in (
                    (edge - graver, grade - 1),
                    (edge, on_it),
                    (edge + graver, grade),
                ):
                    yield {
                        "USUBJID": f"{number}-{age}", "BRTHDTC": born(age), "SEX": band["sex"],
                        "LBTESTCD": band["test"], "LBFAST": band["fasting"], "LBDY": 1,
                        "LBSTRESN": round(value * (40 if band["unit"] == "x" else 1), 6),
                        "LBSTRESU": band["unit"].replace("x", "U/L"),
                        "LBSTNRHI": 40 if band["unit"] == "x" else None,
                        "side": band["side"], "due": str(due),
                    }  # fmt: skip


def test_each_boundary_of_each_grade_on_both_sides():
    cases = pd.DataFrame(boundary_cases())
    cases["LBSEQ"] = range(1, len(cases) + 1)
    dm = cases[["USUBJID", "BRTHDTC", "SEX"]].drop_duplicates()
    datasets = derived("core", DM=dm, LB=cases.filter(regex="^LB|USUBJID"))
    adlb = datasets["adlb"].sort_values("SRCSEQ", ignore_index=True)
    found = adlb["ATOXGRL"].astype("str").where(cases["side"] == "L", adlb["ATOXGRH"].astype("str"))
    assert cases[found != cases["due"]].to_dict("records") == []
    shipped = datasets.plan.terms.grades["DAIDS"]
    assert {*adlb["ATOXDSCL"].dropna(), *adlb["ATOXDSCH"].dropna()} == set(shipped)
    # One line above repeats a band in g/L, and the rise in creatinine has the test below.
    assert sum(len(scale.bands) for scale in shipped.values()) == len(BANDS)


def lb(rows):
    return "USUBJID, LBTESTCD, LBORRES, LBORRESU, LBORNRLO, LBORNRHI, LBDY\n" + rows.strip()


@pytest.mark.study(
    "core",
    LB=lb(
        "\n".join(
            f"A, CREAT, {value}, umol/L, 40, 200, {day}"
            for value, day in [
                (150, -3),
                (50, 1),
                *zip((64.9, 65, 74.9, 75, 99.9, 100), range(2, 8), strict=True),
            ]
        )
    ),
)
def test_creatinine_is_also_graded_by_its_rise_from_baseline(study):
    assert values(study["adlb"], "ATOXGRH") == list("00022334")


@pytest.mark.study(
    "core",
    LB=lb("""
        A, CREAT, 0.5, mg/dL, 0.4, 1.2, 1
        A, CREAT, 93, umol/L, 40, 110, 8
        B, CREAT, 150, umol/L, 40, 110, 8
        B, HGB, 14, g/dL, 130, 170, 9
        B, ALT, 20, U/L, 0, 0, 10
    """),
)
def test_a_baseline_in_another_unit_and_an_impossible_range_settle_nothing(study):
    assert values(study["adlb"], "ATOXGRH") == ["0", None, "2", None, None]
    assert values(study["adlb"], "ANRIND")[3:] == [None, None]
    assert values(study.findings.query("rule == 'RANGE-UNUSABLE'"), "value") == ["HGB", "ALT"]


@pytest.mark.study(
    "core",
    DM="""
        USUBJID, AGE, AGEU, SEX
        ADULT, 30, YEARS, U
        AGELESS, , , F
        BABY, 0, YEARS, F
        BOY, 12, YEARS, M
    """,
    LB=lb("""
        ADULT, HGB, 10.7, g/dL, , , 1
        ADULT, HGB, 6, g/dL, , , 2
        ADULT, ALT, 500, U/L, , , 3
        ADULT, GLUC, 6.2, mmol/L, , , 4
        ADULT, GLUC, 15, mmol/L, , , 5
        ADULT, ALT, >1000, U/L, , 40, 6
        ADULT, ALT, >100, U/L, , 40, 7
        ADULT, GLUC, <20, mg/dL, , , 8
        ADULT, LYM, 0.2, %, , , 9
        AGELESS, HGB, 12, g/dL, , , 1
        AGELESS, PLAT, 40, 10^9/L, , , 2
        BABY, HGB, 10.6, g/dL, , , 1
        BABY, HGB, 10.6, g/dL, , , 60
        BABY, LYM, 3, 10^9/L, , , 61
        BOY, HGB, 10.7, g/dL, , , 1
        BOY, HGB, 10.7, g/dL, , , 30
        BOY, HGB, 10.7, g/dL, , , 400
    """),
)
def test_a_grade_that_the_records_leave_open_is_unknown(study):
    by_subject = study["adlb"].groupby("USUBJID", observed=True)
    assert {name: values(rows, "ATOXGR") for name, rows in by_subject} == {
        "ADULT": [None, "-4", None, None, "3", "4", None, "-4", None],
        "AGELESS": [None, "-3"],
        "BABY": [None, "0", None],
        "BOY": ["0", None, "-1"],
    }
    assert "GRADE-UNKNOWN" in set(study.findings["rule"])


@pytest.mark.study(
    "core",
    LB="""
        LBTESTCD, LBSPEC, LBORRES, LBORRESU, LBORNRLO, LBORNRHI, LBSTRESN, LBSTRESU, LBNRIND, LBDY
        HGB, , 120, g/L, 120, 160, , , , 1
        HGB, , 119, g/L, 120, 160, 11.9, g/dL, , 2
        BILI, , 2, mg/dL, 0.2, 1, 34.2, umol/L, , 3
        ALT, , 20, U/L, , <40, , , , 4
        ALT, , 20, U/L, , 40, , , NORMAL, 5
        AST, , 20, U/L, 50, 40, , , , 6
        CREAT, URINE, 9000, umol/L, 10, 100, , , , 7
    """,
    VS="""
        VSTESTCD, VSORRES, VSORRESU, VSORNRLO, VSORNRHI, VSDY
        TEMP, 100.4, F, 96.8, 99.5, 1
    """,
)
def test_limits_are_converted_with_the_value(study):
    assert values(study["adlb"], "ANRLO", "ANRHI", "ANRIND", "BNRIND") == [
        (12, 16, "NORMAL", "NORMAL"),
        (12, 16, "LOW", "NORMAL"),
        (3.42, 17.1, "HIGH", None),
        (None, 40, None, None),
        (None, 40, "NORMAL", None),
        (None, None, None, None),
        (10, 100, "HIGH", None),
    ]
    assert values(study["adlb"], "ATOXDSCH")[-1] is None
    assert values(study["advs"], "ANRLO", "ANRHI", "ANRIND") == [(36, 37.5, "HIGH")]
    assert values(study.findings.query("rule == 'RANGE-UNUSABLE'"), "value") == ["AST"]


@pytest.mark.study(
    DM="AGE, AGEU, SEX\n30, YEARS, F",
    LB=lb("A, HCT, 29.02, %, 36.82, 47.22, 1"),
)
def test_a_haemoglobin_from_haematocrit_takes_converted_limits(study):
    rows = study["adlb"].query("PARAMCD == 'HGB'")
    assert values(rows, "AVAL", "ANRLO", "ANRHI", "ANRIND", "ATOXGRL") == [(9, 12, 16, "LOW", "2")]


ARMS = dict.fromkeys(["CASE", "LATE", "BLIND", "NOLIMIT"], "Drug") | {
    "WELL": "Control",
    "EDGE": "Control",
}
TRIAL = {
    "DM": {"USUBJID": list(ARMS), "ARM": list(ARMS.values()), "AGE": 30, "AGEU": "YEARS"},
    "EX": {"USUBJID": list(ARMS), "EXTRT": "DRUG", "EXSTDY": 1, "EXENDY": 5, "EXDOSE": 10},
    "DS": {"USUBJID": list(ARMS), "DSDECOD": ["ADVERSE EVENT", *["COMPLETED"] * 5], "DSSTDY": 50},
    "AE": """
        USUBJID, AETERM, AEDECOD, AESEV, AEREL, AESER, AESTDY
        CASE, Yellow, Jaundice, Severe, DEFINITE, Yes, 9
        LATE, Yellow, JAUNDICE, MILD, NONE, N, 40
        BLIND, Sick, Nausea, MILD, POSSIBLE, N, 2
    """,
    "LB": lb("""
        CASE, ALT, 30, U/L, 5, 40, 1
        CASE, ALT, 120, U/L, 5, 40, 8
        CASE, ALT, 4, U/L, 5, 40, 15
        CASE, BILI, 40, umol/L, 3, 20, 38
        LATE, SGOT, 400, U/L, 5, 40, 8
        LATE, BILI, 10, umol/L, 3, 20, 8
        LATE, BILI, 60, umol/L, 3, 20, 39
        BLIND, ALT, 200, U/L, 5, 40, 8
        BLIND, ALT, 300, U/L, , , 9
        NOLIMIT, ALT, 30, U/L, 5, 40, 8
        NOLIMIT, ALT, 900, U/L, , , 9
        WELL, ALT, 500, U/L, 5, 40, 1
        WELL, ALT, 20, U/L, 5, 40, 8
        EDGE, ALT, 119.9, U/L, 5, 40, 8
        EDGE, BILI, 80, umol/L, 3, 20, 8
    """),
}


@pytest.fixture(scope="module")
def trial():
    return derived("core", **TRIAL)


@pytest.fixture(scope="module")
def results(trial):
    return giemsa.safety.analyse(trial)


def by_subject(rows, *names):
    return dict(zip(rows["USUBJID"], values(rows, *names), strict=True))


def test_hys_law(trial):
    assert by_subject(trial["adlbhy"], "ATULN", "BILIULN", "ATRISE", "BILIRISE", "HYLAW") == {
        "CASE": (3, 2, "Y", "Y", "Y"),
        "LATE": (10, 3, "Y", "Y", "N"),
        "BLIND": (5, None, "Y", None, None),
        "NOLIMIT": (0.75, None, None, None, None),
        "WELL": (0.5, None, "N", None, "N"),
        "EDGE": (2.9975, 4, "N", "Y", "N"),
    }


def test_shifts_and_worst_grades(trial):
    assert by_subject(trial["adlbsh"].query("PARAMCD == 'ALT'"), "SHIFT1") == {
        "CASE": "NORMAL to LOW AND HIGH",
        "BLIND": "UNKNOWN to HIGH",
        "NOLIMIT": "UNKNOWN to UNKNOWN",
        "WELL": "HIGH to NORMAL",
        "EDGE": "UNKNOWN to HIGH",
    }
    assert by_subject(trial["adlbtox"].query("PARAMCD == 'ALTH'"), "BASEC", "AVAL", "AVALC") == {
        "CASE": ("Grade 0", 2, "Grade 2"),
        "BLIND": (None, None, "Grade 3 or worse"),
        "NOLIMIT": (None, None, None),
        "WELL": ("Grade 4", 0, "Grade 0"),
        "EDGE": (None, 2, "Grade 2"),
    }


def counts(results, analysis, where):
    rows = results.query(f"analysis == 'safety-{analysis}' and statistic == 'proportion'")
    return values(rows[rows["group"].str.endswith("Drug")].query(where), "events", "n")


def test_the_tables_count_subjects(results):
    assert counts(results, "disposition", "level == 'ADVERSE EVENT'") == [(1, 4)]
    assert counts(results, "events-by-severity", "term == 'MILD' and level == 'JAUNDICE'") == [
        (1, 4)
    ]
    assert counts(results, "events-by-relation", "term == 'POSSIBLY RELATED'")[0] == (2, 4)
    assert counts(results, "liver-tests", "term.str.contains('Possible')") == [(1, 2)]
    assert counts(results, "range-shifts", "level == 'NORMAL to LOW AND HIGH'") == [(1, 3)]
    assert counts(results, "worst-grades", "level == 'Grade 3 or worse'") == [(1, 2)]


def test_the_risk_difference_has_newcombes_interval(results):
    # 3 of 4 against 0 of 2. Wilson's intervals are 0.30064 to 0.95441, and 0 to 0.65762.
    rows = results.query("analysis == 'safety-risk-differences' and term == 'Any event'")
    rows = rows[rows["statistic"] == "risk difference"]
    lower = 0.75 - ((0.75 - 0.30064) ** 2 + 0.65762**2) ** 0.5
    assert values(rows, "value", "lower", "upper") == [
        pytest.approx((0.75, lower, 0.95441), abs=1e-4)
    ]


OWN_TABLE = {
    "Potassium, high": {
        "tests": ["K"],
        "units": {"mmol/L": 1},
        "bands": [{"grades": ["> 5.5", "> 6"]}],
    }
}


def test_a_plan_replaces_the_table_and_an_absent_analysis_takes_one_line():
    settings = {"terms.grades.OURS": OWN_TABLE, "laboratory.grades": "OURS"}
    rows = lb("A, K, 6.1, mmol/L, , , 8\nA, PLAT, 10, 10^9/L, , , 8")
    datasets = derived("core", settings, LB=rows, EX="EXTRT, EXSTDY\nDRUG, 1")
    assert values(datasets["adlb"], "ATOXGR") == ["2", None]
    found = giemsa.safety.analyse(datasets)
    lacking = found[found["analysis"].str.contains("liver|range-shifts")]
    assert list(lacking["statistic"]) == ["not estimated"] * 4
    assert lacking["note"].str.contains("normal").all()


@pytest.mark.parametrize(
    ("change", "said"),
    [
        ({"laboratory.grades": "DIADS"}, "Did you mean 'DAIDS'"),
        (
            {
                "terms.grades.DAIDS.More": {
                    "tests": ["ALT"],
                    "bands": [{"times": "ULN", "grades": ["> 1"]}],
                }
            },
            "two scales",
        ),
        (
            {"terms.grades.X.K": {"tests": ["K"], "bands": [{"grades": ["> 5"]}]}},
            "give the `units`",
        ),
        ({"terms.grades.X.K": {"tests": ["K"], "bands": [{"grades": ["> 5", "> 4"]}]}}, "mildest"),
        ({"visits.windows": {"A": [3, 1, 5], "B": [7, 5, 9]}}, "share a day"),
    ],
)
def test_a_faulty_table_is_refused(change, said):
    with pytest.raises(PlanError, match=said):
        giemsa.derive(export(DM="SEX\nF"), "core", settings=change)
