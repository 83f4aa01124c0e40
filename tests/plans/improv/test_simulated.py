"""The whole plan on a simulated trial: against the simulator's own counts, and against R."""

import shutil
import subprocess
from pathlib import Path

import numpy as np
import pandas as pd
import pytest

import giemsa
from giemsa.simulate import simulate
from giemsa.simulate.designs.radical_cure import SCREENED_OUT, course
from tests.analyses.by_hand import one

SUBJECTS, SEED = 800, 2
# The last number under each stem.
NUMBERED = {
    "3.4": 3, "4.4": 3, "4.5.1": 2, "4.6": 1, "4.7": 8, "4.8": 6, "4.9": 4, "4.10.1": 5,
    "4.10.2": 4, "4.11": 2,
}  # fmt: skip
SECTIONS = {"4.1", "4.2", "4.3", "4.4", "4.5.2", "4.5.3"} | {
    f"{stem}.{number}" for stem, last in NUMBERED.items() for number in range(1, last + 1)
}
PAIR = "PQ7 vs PQ14"
# Each of check.R's answers, with the statistic and the place of the same result.
IN_RESULTS = {
    "rate difference": ("rate difference", "primary", {"level": "Overall"}),
    "Mantel-Haenszel": ("rate difference", "primary", {"level": "Overall"}),
    "I2": ("I2", "heterogeneity", {"group": "PQ7 vs Placebo"}),
    "rate ratio": (
        "rate ratio",
        "rate-ratios-symptomatic-vivax",
        {"parameter": "SREC365", "level": PAIR},
    ),
    "hazard ratio": ("hazard ratio", "hazard-ratios-symptomatic-vivax", {"level": PAIR}),
    "change to day 7": (
        "difference",
        "haemoglobin-change-compared",
        {"group": "To day 7", "level": PAIR},
    ),
    "nadir": ("difference", "nadir-compared", {"parameter": "HBNADIR", "level": PAIR}),
    "risk difference": (
        "risk difference",
        "symptoms-differences",
        {"parameter": "NAUSEA", "group": PAIR},
    ),
    "chloroquine": ("mean difference", "chloroquine-compared", {}),
    "cure": ("odds ratio", "concentration-and-cure", {"group": "Day 7"}),
}


@pytest.fixture(scope="module")
def datasets():
    trial = simulate(SUBJECTS, SEED, "radical-cure", dialect="standard", habits="tidy")
    return giemsa.derive(trial.tables, "improv")


@pytest.fixture(scope="module")
def results(datasets):
    return giemsa.analyse(datasets)


@pytest.fixture(scope="module")
def from_r(datasets, tmp_path_factory):
    if not shutil.which("Rscript"):
        pytest.skip("R is not installed")
    folder = tmp_path_factory.mktemp("improv")
    for name in ("adsl", "adrate", "adtte", "adhb", "adhem", "adtol", "adpk"):
        datasets[name].to_csv(folder / f"{name}.csv", index=False)
    done = subprocess.run(
        ["Rscript", Path(__file__).with_name("check.R"), folder], capture_output=True, text=True
    )
    if "there is no package" in done.stderr:
        pytest.skip("R lacks one of survival, lme4, MASS, sandwich and metafor")
    assert done.returncode == 0, done.stderr
    return pd.read_csv(folder / "answers.csv", index_col="name")


def test_episodes_and_days_are_those_that_the_simulator_made(datasets):
    (rng,) = np.random.default_rng(SEED).spawn(1)
    cohort = course.follow(rng, SUBJECTS - int(SUBJECTS * SCREENED_OUT))
    episodes, days = cohort.blinded()
    derived = datasets["adrate"].query("PARAMCD == 'SREC365'").head(len(days))
    assert (days < cohort.attendance.last_day).any()
    assert list(derived["AVAL"]) == list(episodes)
    assert list(derived["PDAYS"]) == list(days)


def test_dialect_and_row_order_change_no_value(datasets):
    tables = simulate(SUBJECTS, SEED, "radical-cure", dialect="iddo", habits="tidy").tables
    shuffled = {name: table.sample(frac=1, random_state=1) for name, table in tables.items()}
    other = giemsa.derive(shuffled, "improv")
    compared = ["USUBJID", "PARAMCD", "AVAL", "CNSR", "PDAYS", "PPROTFL", "SAFFL", "COURSE"]
    for name in datasets.plan.datasets.keys() - {"adcm", "adex", "adae", "adlb"}:
        pd.testing.assert_frame_equal(
            other[name].filter(compared), datasets[name].filter(compared), obj=name
        )
    periods = ["USUBJID", "AVALC", "PRIORFL", "CONCOMFL", "POSTFL"]
    # As text, since categories would add a count of 0 for every term that one dialect alone has.
    ours, theirs = (
        each["adcm"][periods].astype("str").value_counts() for each in (datasets, other)
    )
    assert ours.to_dict() == theirs.to_dict()


def test_every_numbered_section_has_an_estimate(results):
    counts = ["included", "rate", "risk", "proportion", "mean", "rate difference", "rate ratio"]
    estimates = results[results["statistic"].isin(counts)].dropna(subset="value")
    assert set(estimates["section"]) == SECTIONS
    assert not results["note"].str.contains("calculation failed").any()


def test_non_inferiority_is_judged_only_for_the_sites_together(results):
    verdicts = results[results["statistic"] == "non-inferior"]
    assert set(verdicts["subgroup"]) == {"All", "Without Vietnam"}
    upper = one(results, "rate difference", analysis="primary", level="Overall")["upper"]
    assert one(verdicts, "non-inferior", analysis="primary")["value"] == (upper < 0.07)


@pytest.mark.parametrize("name", IN_RESULTS)
def test_the_estimate_matches_r(results, from_r, name):
    statistic, analysis, place = IN_RESULTS[name]
    row = one(results, statistic, analysis=analysis, subgroup="All", **place)
    expected = list(from_r.loc[name].dropna())
    assert expected[0] != 0
    found = list(row[["value", "lower", "upper"]])[: len(expected)]
    assert found == pytest.approx(expected, rel=1e-3)
