"""Both plans from export to results, against models set up by hand from the published text."""

import numpy as np
import pytest
from pytest import approx

import giemsa
from giemsa import stats
from tests.analyses.by_hand import one
from tests.conftest import ROOT

# The last number of each group of sections in the published plan.
SECTIONS = {
    "paediatric-primaquine": {"8.1": 3, "8.2": 0, "8.3": 6, "8.4": 3, "8.5": 6, "8.6": 7},
    "indian-primaquine": {"8.1": 3, "8.2": 1, "8.3": 6, "8.4": 3, "8.5": 6, "8.6": 2},
}


def run(plan, settings=None):
    datasets = giemsa.derive(ROOT / "sample_sdtm", plan, settings=settings)
    return datasets, giemsa.analyse(datasets)


@pytest.fixture(scope="module")
def paediatric():
    return run("paediatric-primaquine")


@pytest.fixture(scope="module")
def indian():
    # Only one of the sample's studies is in India.
    return run("indian-primaquine", {"settings.region.required": False})


def outcome(datasets, dataset, code):
    rows = datasets[dataset].query("PARAMCD == @code")
    rows = datasets["adsl"].merge(rows.filter(["STUDYID", "USUBJID", "AVAL", "CNSR", "PDAYS"]))
    return rows.assign(adult=(rows["AAGE"] >= 15) * 1.0)


@pytest.mark.parametrize("plan", SECTIONS)
def test_every_published_section_has_an_estimate(plan, request):
    _, table = request.getfixturevalue(plan.partition("-")[0])
    published = {
        f"{group}.{number}" if last else group
        for group, last in SECTIONS[plan].items()
        for number in range(1, max(last, 1) + 1)
    }
    # The Indian plan's numbering passes over 8.3.4.
    published -= {"8.3.4"} if plan == "indian-primaquine" else set()
    assert set(table.dropna(subset="value")["section"]) == published
    assert not table["note"].str.contains("calculation failed").any()


def test_the_paediatric_cox_model_leaves_out_weekly_regimens(paediatric):
    datasets, table = paediatric
    rows = outcome(datasets, "adtte", "REC180").query("EFFFL == 'Y'")
    daily = rows.query("PQDAYCAT != 'WEEKLY'").assign(event=lambda t: 1 - t["CNSR"])
    assert len(daily) < len(rows)
    terms = "PQTOT * adult + SEX + log10(PARABL)"
    fit = stats.cox(daily, terms, "AVAL", "event", frailty="SITE", strata="SCHHL")
    found = one(table, "hazard ratio", analysis="cox-vivax", level="Age: Children; per 1")
    assert (found["value"], found["n"]) == approx(
        (np.exp(fit.table.loc["PQTOT", "estimate"]), fit.n), rel=1e-4
    )


def test_the_paediatric_falls_take_g6pd_of_30_per_cent_or_more(paediatric):
    datasets, table = paediatric
    rows = outcome(datasets, "adhem", "HBFALL57").query(
        "HEMFL == 'Y' and PQDAYCAT != 'WEEKLY' "
        "and G6PDCAT in ['INTERMEDIATE', 'NORMAL', 'NOT DEFICIENT']"
    )
    fit = stats.linear(rows, "AVAL ~ PQDAY * adult + SEX + log10(PARABL) + HBBL + (1 | SITE)")
    place = {"analysis": "fall-models", "parameter": "HBFALL57", "level": "Age: Children; per 1"}
    found = one(table, "difference", **place)
    assert (found["value"], found["n"]) == approx(
        (fit.table.loc["PQDAY", "estimate"], fit.n), rel=1e-4
    )


def test_upset_on_days_1_and_2_needs_primaquine_from_day_0_or_none(paediatric):
    datasets, table = paediatric
    rows = outcome(datasets, "adtol", "GI12").query("TOLFL == 'Y' and not PQSTART > 0")
    fit = stats.logistic(rows, "AVAL ~ PQDAY + SEX + log10(PARABL) + (1 | SITE)")
    found = one(table, "odds ratio", analysis="early-upset-model", level="per 1")
    assert (found["value"], found["n"]) == approx(
        (np.exp(fit.table.loc["PQDAY", "estimate"]), fit.n), rel=1e-4
    )


def test_indian_rates_take_only_the_studies_that_followed_every_episode(indian):
    datasets, table = indian
    # Of the sample's four studies, the others stop on days 42 and 90.
    rows = outcome(datasets, "adrate", "REC180").query("STUDYID in ['SIM01', 'SIM02']")
    terms = "AVAL ~ PQTOTCAT + SEX + log10(PARABL) + RELAPSE"
    fit = stats.negative_binomial(rows, terms, exposure="PDAYS", cluster="SITE")
    found = one(
        table, "rate ratio", analysis="rate-ratios", parameter="REC180", level="HIGH vs NONE"
    )
    expected = np.exp(fit.table.loc["PQTOTCATHIGH", ["estimate", "lower", "upper"]])
    assert list(found[["value", "lower", "upper"]]) == approx(list(expected), rel=1e-4)


def test_the_two_stage_analysis_takes_in_published_counts(indian):
    _, table = indian
    studies = set(table.query("analysis == 'two-stage' and statistic == 'weight'")["level"])
    assert {name for name in studies if not name.endswith("(published)")} == {"SIM01", "SIM02"}
    assert "SIMX1 (published)" in studies
