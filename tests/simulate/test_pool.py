import numpy as np
import pandas as pd
import pytest
import statsmodels.formula.api as smf
from lifelines import CoxPHFitter

from giemsa.simulate import simulate
from tests.simulate.by_hand import patients, plain


@pytest.fixture(scope="module")
def large():
    simulation = simulate(26_000, 7, studies=13, dialect="iddo", habits="tidy")
    return patients(simulation), simulation.truth["effects"]


def assert_recovered(estimates, errors, effect, dose):
    """Every term is within 3.5 standard errors, and the dose's error is small enough to tell."""
    names = {"SEX == 'M'": "male", "log10(PARABL)": "para"}
    for term, true in effect["coefficients"].items():
        name = names.get(term, term)
        assert abs(estimates[name] - true) < 3.5 * errors[name], term
    assert errors[dose] < 0.12 * abs(effect["coefficients"][dose])


def test_the_hazard_ratios_are_those_of_the_cox_model(large):
    people, effects = large
    columns = ["time", "event", "PQTOT", "male", "para", "site", "slow"]
    daily = people.loc[~people["weekly"], columns].reset_index(drop=True)
    fit = CoxPHFitter().fit(daily, "time", "event", strata=["site", "slow"])
    assert_recovered(fit.params_, fit.standard_errors_, effects["recurrence"], "PQTOT")


@pytest.mark.parametrize(("outcome", "days"), [("GI12", "1_2"), ("GI57", "5_7")])
def test_the_odds_ratios_are_those_of_the_logistic_model(large, outcome, days):
    people, effects = large
    data = people.dropna(subset=outcome)
    fit = smf.logit(f"{outcome} ~ PQDAY + male + para + site", data).fit(disp=False)
    assert_recovered(fit.params, fit.bse, effects[f"upset_days_{days}"], "PQDAY")


@pytest.mark.parametrize(("outcome", "days"), [("HBFALL23", "2_3"), ("HBFALL57", "5_7")])
def test_the_falls_are_those_of_the_linear_model(large, outcome, days):
    people, effects = large
    data = people[people["deficient"] == 0]
    fit = smf.ols(f"{outcome} ~ PQDAY + male + para + HBBL + site", data).fit()
    assert_recovered(fit.params, fit.bse, effects[f"haemoglobin_fall_days_{days}"], "PQDAY")


def test_deficient_patients_haemolyse_by_daily_dose(large):
    people, _ = large
    fit = smf.ols("HBFALL57 ~ PQDAY", people[people["deficient"] == 1]).fit()
    assert 4 < fit.params["PQDAY"] < 5.5


def test_every_age_has_patients_and_events_at_every_dose(pool_patients):
    people = pool_patients
    age = pd.cut(people["age"], [0, 5, 15, 100], right=False)
    total = np.digitize(people["PQTOT"], [1e-9, 2, 5])
    daily = np.digitize(people["PQDAY"], [1e-9, 0.375, 0.75])
    recurrences = pd.crosstab(age, total, people["event"], aggfunc="sum")
    upsets = pd.crosstab(age, daily, people["GI57"], aggfunc="sum")
    assert recurrences.shape == upsets.shape == (3, 4)
    assert recurrences.min().min() >= 10 and upsets.min().min() >= 5
    assert (people["age"] < 1).sum() > 50
    deep_fall = (people["lowest"] < 7) & (people["lowest"] < 0.75 * people["HBBL"])
    assert deep_fall[people["deficient"] == 0].sum() >= 15


def test_rare_records_are_there(pool):
    given, events, lb = (plain(pool.tables[name]) for name in ("IN", "SA", "LB"))
    assert (given["RDIND"] == "Y").sum() < (given["DOSVOMIT"] == "Y").sum()
    assert {"TRANSFUSION OF BLOOD PRODUCT", "ARTESUNATE"} <= set(given["INDECOD"])
    assert (events["SASER"] == "Y").sum() > 20
    extremes = lb.groupby("LBTESTCD")["LBSTRESN"].agg(["min", "max"])
    assert (extremes["min"][["WBC", "NEUT", "PLAT"]] < [1.5, 0.6, 50]).all()
    assert extremes["max"]["HGBMET"] > 20


def test_only_studies_of_repeated_episodes_go_on_after_the_first(pool):
    mb = plain(pool.tables["MB"])
    episodes = mb.query("MBDY > 7 and MBSTRESN > 0").groupby(["STUDYID", "USUBJID"]).size()
    studies = pool.tables["_studies"].set_index("STUDYID")
    assert (episodes.groupby("STUDYID").max() > 1).to_dict() == (
        studies["MULTIEP"] == "Y"
    ).to_dict()
    assert (mb.groupby("STUDYID")["MBDY"].max() - 1).to_dict() == studies["FUDAYS"].to_dict()


def test_side_tables_cover_every_site_and_arm(pool):
    for name, key in (("_sites", ["STUDYID", "SITEID"]), ("_arms", ["STUDYID", "ARMCD"])):
        listed = sorted(pool.tables[name][key].itertuples(index=False))
        assert listed == sorted(set(pool.tables["DM"][key].itertuples(index=False)))


def test_the_indian_pool_is_indian_and_vivax():
    tables = simulate(130, 1, design="indian-pool", studies=13, habits="tidy").tables
    assert set(tables["DM"]["COUNTRY"]) == {"IND"}
    assert set(tables["MB"]["MBTESTCD"]) == {"PVIVAXA", "PFALCIPA"}
