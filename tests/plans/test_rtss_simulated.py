"""The RTS,S plan on its simulated trial: against the true effects, and against R."""

import shutil
import subprocess
from pathlib import Path

import numpy as np
import pandas as pd
import pytest

import giemsa
from giemsa.errors import GiemsaError
from giemsa.plan import load_plan
from giemsa.simulate import simulate

OLDER = "Age Category: 5-17 M"
STAGES = {"B": "M0-M20", "C": "M21-DEC13", "E": "JAN14-DEC16"}
SECTIONS = "6.1 6.2.2 6.2.3 6.2.4 6.2.5 6.2.6 6.2.7 6.2.8 6.3 6.4.1 6.4.2 6.4.3 6.4.4 6.4.5 7.3"


@pytest.fixture(scope="module")
def trial():
    return simulate(**load_plan("rtss-extension").demo.model_dump(exclude_none=True))


@pytest.fixture(scope="module")
def datasets(trial):
    """Every analysis, less the repeats by site and in the periods that no test reads."""
    changes = {"settings.by_age_and_site": ["AGECAT"], "settings.periods": ["A", *STAGES]}
    plan = load_plan("rtss-extension", changes)
    analyses = {
        name: entry | {"subgroups": entry["subgroups"][:1]} if "six-monthly" in name else entry
        for name, entry in plan.analyses.items()
    }
    for name, group in (("no-vaccinated-case", "C3C"), ("no-control-case", "R3R")):
        outcome = f"SEVERE1 if VACCINE == '{group}' else 0"
        analyses[name] = analyses["efficacy-SEVERE1"] | {"outcome": outcome, "parameter": "A"}
    return giemsa.derive(trial.tables, plan.model_copy(update={"analyses": analyses}))


@pytest.fixture(scope="module")
def results(datasets):
    return giemsa.analyse(datasets)


def test_every_section_has_an_estimate(results):
    estimated = results[results["value"].notna() & (results["value"] != 0)]
    assert set(estimated["section"]) == set(SECTIONS.split())
    assert not results["note"].str.contains("calculation failed").any()


def test_the_simulated_trial_is_clean(datasets):
    assert datasets.findings.query("severity != 'note'").empty


def test_efficacy_and_its_waning_are_recovered(trial, results):
    rows = results.query("analysis == 'efficacy-CLINICAL' and statistic == 'efficacy'")
    rows = rows[rows["parameter"].isin(STAGES)]
    assert len(rows) == 12
    for row in rows.itertuples():
        age, arm = row.subgroup.partition(": ")[2], row.group[:3]
        true = trial.truth["effects"]["efficacy"][age][arm][STAGES[row.parameter]]
        error = np.log((1 - row.lower) / (1 - row.upper)) / (2 * 1.96)
        assert error < 0.1
        assert abs(np.log((1 - row.value) / (1 - true))) < 3 * error
    for _, own in rows.groupby(["subgroup", "group"]):
        assert own["value"].is_monotonic_decreasing


def test_antibody_levels_are_recovered(trial, results):
    rows = results.query("analysis == 'concentration' and statistic == 'geometric mean'")
    found = rows[rows["subgroup"] == f"{OLDER} / Visit: 43"].set_index("group")["value"]
    for arm in ("R3R", "R3C"):
        true = trial.truth["effects"]["anti_cs_geometric_mean"][arm][43]
        assert found[arm] == pytest.approx(true, rel=0.25)


def first(results, analysis):
    rows = results[(results["analysis"] == analysis) & (results["subgroup"] == OLDER)]
    rows = rows[(rows["group"] == "R3R vs C3C") & rows["parameter"].isin(["A", "HB45", "DENS45"])]
    return rows.iloc[0]


@pytest.mark.skipif(not shutil.which("Rscript"), reason="R is not installed")
def test_the_estimators_agree_with_r(datasets, results, tmp_path):
    names = ["VACCINE", "PDAYS", "CLINICAL", "SEVERE1", "SEVERE2", "HOSP1", "HB45", "DENS45"]
    children = datasets.select("adper", "A", "AGECAT == '5-17 M' and VACCINE != 'R3C'", names)
    children.to_csv(given := tmp_path / "children.csv")
    script, answers = Path(__file__).with_name("efficacy.R"), tmp_path / "answers.csv"
    subprocess.run(["Rscript", script, given, answers], check=True)
    expected = pd.read_csv(answers, header=None, index_col=0)
    assert len(expected) == 6
    for analysis, numbers in expected.iterrows():
        found = first(results, analysis)[["value", "lower", "upper", "p"]]
        assert list(found) == pytest.approx(list(numbers), rel=1e-4), analysis


def test_no_cases_in_one_group_gives_an_exact_bound_and_says_so(results):
    vaccinated, control = first(results, "no-vaccinated-case"), first(results, "no-control-case")
    assert vaccinated["value"] == vaccinated["upper"] == 1 and 0.9 < vaccinated["lower"] < 1
    assert np.isnan(control["value"]) and np.isnan(control["lower"]) and control["upper"] < -1
    assert all(
        "no cases" in row["note"] and "exact" in row["note"] for row in (vaccinated, control)
    )


def test_a_half_year_accounts_for_its_own_age_category(datasets, results):
    rows = results.query("analysis == 'six-monthly-efficacy-CLINICAL' and group == 'R3R vs C3C'")
    lost = rows[
        (rows["subgroup"] == f"{OLDER} / Period: 6") & (rows["statistic"] == "patients lost")
    ]
    eligible = datasets.select(where="PEREFL and AGECAT == '5-17 M' and VACCINE != 'R3C'")
    assert list(lost["n"]) == [len(eligible)]


def test_the_design_refuses_what_it_cannot_be():
    with pytest.raises(GiemsaError, match="whole dates"):
        simulate(30, 1, "vaccine-trial", dialect="iddo")
    with pytest.raises(GiemsaError, match="one study"):
        simulate(30, 1, "vaccine-trial", studies=2)
