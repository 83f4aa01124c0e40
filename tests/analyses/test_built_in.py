"""The analyses of `core` and `vivax`, from an export."""

import pandas as pd
import pytest
from pytest import approx

import giemsa
from giemsa.analyses import analyse
from giemsa.report import render
from tests.analyses.by_hand import one
from tests.conftest import ROOT

NO_SMEAR_RULES = {
    "recurrence.max_smear_gap_days": None,
    "recurrence.smear_cover_days": None,
    "recurrence.episode_gap_days": 0,
    "recurrence.episode_needs_negative_smear": False,
    "recurrence.rate_horizons": [180, 365, 730],
}


@pytest.fixture(scope="module")
def thai(shared):
    datasets = giemsa.derive(shared / "data/thai-vivax/sdtm", "vivax", settings=NO_SMEAR_RULES)
    return datasets, analyse(datasets)


def test_risks_and_rates_of_two_real_trials(thai, shared):
    table = thai[1].table
    expected = pd.read_csv(shared / "data/thai-vivax/expected.csv")
    assert len(expected) == 5
    for arm in expected.to_dict("records"):
        group = f"{arm['STUDYID']} / {arm['ARM']}"
        for day in (42, 90, 180, 365):
            found = one(table, "risk", analysis="risk-by-arm", group=group, term=f"Day {day}")
            assert (found["value"], found["n"]) == approx(
                (arm[f"risk{day}"], arm["patients"]), abs=1e-6
            )
        rate = one(table, "rate", analysis="rate-by-arm", group=group, parameter="REC730")
        assert rate["events"] == arm["episodes"]
        assert rate["value"] == approx(arm["episodes"] / arm["person_days"] * 365)


def test_an_export_of_smears_alone_says_what_it_lacks(thai):
    datasets, results = thai
    table = results.table
    assert set(table["analysis"]) == set(datasets.plan.analyses)
    assert (table.loc[table["value"].isna(), "note"] != "").all()
    assert not table["note"].str.contains("calculation failed").any()
    unknowable = "-symptomatic|dose|^haemoglobin|haemolysis|tolerability$|adverse"
    assert set(table[table["analysis"].str.contains(unknowable)]["statistic"]) == {"not estimated"}
    assert b"The export has no LB." in render(datasets, results, datasets.findings)["report.html"]


def test_emergent_events_of_the_cdisc_pilot(shared):
    table = giemsa.analyse(giemsa.derive(shared / "data/cdisc-pilot/sdtm", "core"))
    path = next((shared / "data/cdisc-pilot").rglob("adae.xpt"))
    emergent = pd.read_sas(path, encoding="latin1").query("TRTEMFL == 'Y'")
    rows = table.query("analysis == 'adverse-event-terms' and group == 'All' and level != ''")
    found = rows.query("statistic == 'proportion'").set_index("level")
    assert found["events"].to_dict() == emergent.groupby("AEDECOD")["USUBJID"].nunique().to_dict()
    assert set(found["n"]) == {254}


def test_every_analysis_is_estimated_on_the_sample_and_follows_the_settings():
    settings = {"recurrence.horizons": [28, 120]}
    datasets = giemsa.derive(ROOT / "sample_sdtm", "vivax", settings=settings)
    table = giemsa.analyse(datasets)
    # The sample has no normal ranges and no liver tests.
    lacking = {f"safety-{n}" for n in ("range-shifts", "liver-tests", "liver-plot", "liver-cases")}
    assert set(table.dropna(subset="value")["analysis"]) == set(datasets.plan.analyses) - lacking
    assert not table["note"].str.contains("calculation failed").any()
    assert set(table.query("statistic == 'risk'")["at"]) == {28, 120}
    rates = table.query("statistic == 'rate' and subgroup == 'All' and parameter == 'REC180'")
    counted = rates.groupby("analysis")["n"].sum()
    late = datasets["adsl"].query("EFFFL == 'Y' and PQLATEFL == 'Y'")
    assert counted["rate-by-arm"] - counted["rate-by-dose"] == len(late)
