"""A doubt that a plan declares reaches every result that rests on the value, and no other."""

from concurrent.futures import ProcessPoolExecutor

import pytest

import giemsa
from giemsa import analyses
from giemsa.errors import PlanError
from giemsa.report.supplement import articles
from tests.analyses.by_hand import one
from tests.patients import derived

DM = """
    STUDYID, USUBJID, SEX, RACE
    S,       A,       F,   ASIAN
    S,       B,       F,   WHITE
    S,       C,       M,   ASIAN
    S,       D,       M,
    T,       E,       F,   OTHER
    T,       F,       M,   WHITE
"""
VS = """
    STUDYID, USUBJID, VSTESTCD, VSDY, VSSTRESN, VSSTRESU
    S,       A,       WEIGHT,   1,    50,       kg
    S,       B,       WEIGHT,   1,    60,       kg
    S,       C,       WEIGHT,   1,    70,       kg
    T,       E,       WEIGHT,   1,    80,       kg
    T,       F,       WEIGHT,   1,    90,       kg
"""
GUESSED = {"about": ["WEIGHTBL"], "where": "RACE == 'ASIAN'", "says": "with a guessed weight"}
BROKEN = {
    "about": ["WEIGHTBL"], "where": "RACE == 'OTHER'", "says": "its scales were broken",
    "leaves_out": "studies",
}  # fmt: skip
VARIABLES = {
    "POUNDS": {"kind": "formula", "label": "Pounds", "formula": "WEIGHTBL * 2"},
    "DAYS": {"kind": "formula", "label": "Days", "formula": "min(150, POUNDS)"},
    "SIZE": {
        "kind": "category", "label": "Size", "of": "POUNDS", "cuts": [130], "labels": ["S", "L"],
    },
    "VISITS": {
        "kind": "value", "label": "Visits", "from": "advs", "days": [0, "POUNDS"], "take": "count",
    },
}  # fmt: skip


def datasets(doubt, **entry):
    settings = {
        "doubts": {"it": doubt},
        "datasets.adsl.variables": VARIABLES
        | {"WEIGHTBL": {"kind": "value", "label": "Weight", "from": "advs"}},
        "analyses": {"it": {"title": "x"} | entry},
    }
    return derived("core", settings, DM=DM, VS=VS)


def results(doubt, **entry):
    return giemsa.analyse(datasets(doubt, **entry))


def test_a_doubt_follows_derived_variables_to_the_results_that_use_them():
    found = results(GUESSED, kind="summary", variables=["POUNDS", "SEX"], groups="STUDYID")
    assert one(found, "mean", group="S")["note"] == (
        "Of 3 subjects: 2 with a guessed weight. 1 subject was left out because a value is unknown."
    )
    assert one(found, "mean", group="T")["note"] == ""
    assert one(found, "proportion", group="S", level="F")["note"] == ""


def test_a_doubt_about_a_group_bears_on_all_its_results():
    found = results(GUESSED, kind="proportion", outcome="SEX == 'F'", groups="SIZE")
    assert one(found, "proportion", group="S")["note"] == "Of 2 subjects: 1 with a guessed weight."
    assert one(found, "proportion", group="L")["note"] == "Of 3 subjects: 1 with a guessed weight."


def test_a_model_counts_the_subjects_that_it_used():
    found = results(
        GUESSED, kind="regression", family="linear", outcome="POUNDS", formula="SEX",
        where="USUBJID != 'A'",
    )  # fmt: skip
    assert one(found, "difference")["note"].endswith(
        "Of 4 subjects: 1 with a guessed weight. 1 subject was left out because a value is unknown."
    )


def test_a_study_is_left_out_only_of_what_is_made_of_the_value():
    found = results(BROKEN, kind="summary", variables=["POUNDS", "VISITS", "DAYS"])
    assert one(found, "mean", term="Days")["n"] == 6
    pounds = one(found, "mean", term="Pounds")
    assert (pounds["value"], pounds["n"]) == (120, 3)
    assert "Study T (2 subjects) is left out of Pounds: its scales were broken." in pounds["note"]
    visits = one(found, "mean", term="Visits")
    assert visits["n"] >= 5
    assert "Study T" not in visits["note"]


def test_a_study_that_is_left_out_does_not_count_as_no():
    found = results(BROKEN, kind="proportion", outcome="POUNDS > 110", absent="no")
    assert tuple(one(found, "proportion")[["events", "n"]]) == (2, 4)


def test_those_of_whom_a_filter_is_unknown_are_counted():
    found = results(GUESSED, kind="proportion", outcome="SEX == 'F'", where="POUNDS > 110")
    assert one(found, "left out")["value"] == 1


def test_a_misspelt_variable_is_refused():
    with pytest.raises(PlanError, match=r"doubts.it.about.*WEIGHTBL"):
        results(GUESSED | {"about": ["WEIGHTB"]}, kind="summary", variables="SEX")


def test_the_report_gives_one_table_of_counts_and_processes_change_nothing():
    given = datasets(GUESSED, kind="summary", variables="POUNDS", groups="SEX")
    with ProcessPoolExecutor(1) as executor:
        found = analyses.analyse(given, executor)
    assert found.table.equals(analyses.analyse(given).table)
    piece = articles(found.outcomes, {})[0].pieces[0]
    main, counts = piece.grids
    assert main.footnotes == []
    assert [(line.path, [entry.text for entry in line.entries]) for line in counts.lines] == [
        (("F",), ["3", "1", "0"]),
        (("M",), ["2", "1", "1"]),
    ]
    assert piece.notes == [
        "Table S2 counts the subjects with a guessed weight and left out because a value is "
        "unknown."
    ]


def test_planned_doses_and_imputed_ages_are_counted_without_being_declared():
    given = derived(
        settings={
            "doses.regimens": [{"arm": "P", "drug": "PRIMAQUINE", "mg_per_kg": 0.5, "days": 7}],
            "analyses": {"it": {"kind": "summary", "title": "x", "variables": ["PQTOT", "WAZ"]}},
        },
        DM="USUBJID, ARM, SEX, AGE, AGEU\nA, P, F, 2, YEARS\nB, R, M, 3, YEARS",
        VS="""
            USUBJID, VSTESTCD, VSDY, VSSTRESN, VSSTRESU
            A,       WEIGHT,   1,    12,       kg
            B,       WEIGHT,   1,    15,       kg
        """,
        EX="""
            USUBJID, EXTRT,      EXDOSE, EXDOSU, EXDOSFRQ, EXSTDY, EXENDY
            B,       PRIMAQUINE, 5,      mg,     QD,       1,      7
        """,
    )
    assert list(giemsa.analyse(given).query("statistic == 'mean'")["note"]) == [
        "Of 2 subjects: 1 with a planned dose of primaquine.",
        "Of 2 subjects: 2 with an imputed age.",
    ]
