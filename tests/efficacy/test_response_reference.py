"""The falciparum plan against answers from outside: worked cases, R, and a simulation's truth."""

import numpy as np
import pandas as pd
import pytest

import giemsa
from giemsa.simulate.simulation import simulate_with_facts
from tests.analyses.by_hand import one, results
from tests.efficacy.test_response import only

ESTIMATES = {
    "Kaplan-Meier efficacy, uncorrected": ("uncorrected", "efficacy", "FAIL"),
    "Kaplan-Meier efficacy, corrected": ("corrected", "efficacy", "RECR"),
    "Per-protocol efficacy, uncorrected": ("per-protocol", "proportion", "PPU"),
    "Per-protocol efficacy, corrected": ("per-protocol", "proportion", "PPC"),
    "Cumulative incidence, recrudescence": ("incidence", "risk", "RECR"),
}


def both_days(*names):
    return only(*(f"{name}-{day}" for name in names for day in (28, 42)))


def assert_as_in_r(found, expected):
    assert (found["events"], found["n"]) == (expected.count, expected.n), expected
    names = ["value", *["lower", "upper"] * (not np.isnan(expected.lower))]
    wanted = [getattr(expected, name) for name in names]
    assert list(found[names]) == pytest.approx(wanted, abs=2e-6), expected


def test_the_worked_cases_and_their_estimates(shared):
    folder = shared / "data" / "falciparum-cases"
    made = giemsa.derive(folder / "sdtm", settings=both_days(*(e[0] for e in ESTIMATES.values())))
    expected = pd.read_csv(folder / "expected.csv")
    rows = {name: made[name].set_index(["USUBJID", "PARAMCD"]) for name in set(expected["dataset"])}
    for each in expected.itertuples():
        found = rows[each.dataset].at[(each.USUBJID, each.PARAMCD), each.column]
        if pd.isna(each.value):
            assert pd.isna(found), each
        elif each.PARAMCD in ("HALFLIFE", "TLAG", "PC50", "PC99"):
            assert found == pytest.approx(float(each.value), abs=0.002), each
        else:
            assert found == (each.value if each.column == "AVALC" else float(each.value)), each
    table = giemsa.efficacy.analyse(made)
    for each in pd.read_csv(folder / "estimates.csv").itertuples():
        name, statistic, code = ESTIMATES[each.estimate]
        place = {"parameter": f"{code}{each.day}", "group": f"PFWORKED / {each.arm}"}
        assert_as_in_r(one(table, statistic, analysis=f"{name}-{each.day}", **place), each)


def test_the_estimators_on_the_kenyan_trial(shared):
    folder = shared / "data" / "kenya-efficacy"
    # Per protocol, the authors' own outcome for each day decides who counts.
    stated = pd.read_csv(folder / "expected.csv", usecols=["subjectid", "day28", "day42"])
    adsl = pd.read_csv(folder / "times.csv").merge(stated).rename(columns=str.upper)
    tables = {}
    for each in pd.read_csv(folder / "estimates.csv").itertuples():
        method, _, cause = each.estimate.partition(", ")
        timed = {"kind": "kaplan-meier", "time": "DAY", "at": each.day}
        failed = f"STATUS != 'CENSORED' and DAY <= {each.day}"
        statistic, entry = {
            "Kaplan-Meier efficacy": ("efficacy", timed | {"event": failed, "show": "efficacy"}),
            "Cumulative incidence": (
                "risk", timed | {"event": f"STATUS == '{cause}'", "competing": failed}
            ),
            "Per-protocol efficacy": (
                "proportion",
                {"kind": "proportion", "outcome": f"DAY{each.day} == 'ACPR'"},
            ),
        }[method]  # fmt: skip
        if (key := (each.estimate, each.day)) not in tables:
            tables[key] = results(entry | {"dataset": "adsl", "groups": "ARM"}, adsl=adsl)
        assert_as_in_r(one(tables[key], statistic, group=each.arm), each)


@pytest.fixture(scope="module")
def simulated():
    """Four studies, in both dialects and with recording habits."""
    made, kept = simulate_with_facts(3200, 3, "efficacy-study", 4, "mixed", "random")
    settings = both_days("corrected", "uncorrected", "incidence", "probabilities")
    return made.truth, kept, giemsa.derive(made.tables, "falciparum", settings=settings)


def test_every_simulated_failure_is_found_and_no_other(simulated):
    _, kept, made = simulated
    people = pd.concat([each.happened.people for each in kept], ignore_index=True)
    rows = made["adeff"]
    last = rows[rows["PARAMCD"].isin(["COR28", "COR42"]) & rows["AVALC"].notna()]
    outcome = last.drop_duplicates("USUBJID", keep="last")["AVALC"].reset_index(drop=True)
    assert outcome.isin(["ACPR", "LOST"]).equals(~people["failed"].rename("AVALC"))
    assert (outcome == "ETF").equals(people["early"].rename("AVALC"))
    typed = outcome != "INDETERMINATE"
    assert ((outcome == "RECRUDESCENCE") == people["recrudescent"])[typed].all()


def test_the_estimators_recover_the_truth(simulated):
    truth, _, made = simulated
    table = giemsa.efficacy.analyse(made).query("subgroup == 'All' and lower > 0")
    errors = []
    for found in table[table["statistic"].isin(["efficacy", "risk"])].itertuples():
        (study, arm), (method, day) = found.group.split(" / "), found.analysis.split("-")
        true = truth["effects"]["efficacy"][study][arm][day]
        expected = true["corrected" if method == "probabilities" else method]
        errors.append((found.value - expected) / ((found.upper - found.lower) / 3.92))
    assert len(errors) == 44
    assert np.abs(errors).max() < 3.5 and np.std(errors) < 1.4


def test_the_simulated_half_lives_are_recovered(simulated):
    _, kept, made = simulated
    people = pd.concat([each.happened.people for each in kept], ignore_index=True)
    rows = made["adpcl"].query("PARAMCD == 'HALFLIFE'").reset_index(drop=True)
    ratio = (rows["AVAL"] / people["half_life"])[~people["early"]]
    close = rows["SPARSEFL"].isna() & rows["STUDYID"].isin(["TES02", "TES04"])
    assert ratio[close].count() > 1500
    assert ratio[close & (people["lag"] == 0)].median() == pytest.approx(1, abs=0.005)
    assert ratio[close & (people["lag"] > 0)].median() == pytest.approx(1, abs=0.06)
    assert (ratio[close].dropna() - 1).abs().lt(0.15).mean() > 0.97
    # Daily slides overstate the half-life, so each of those must be marked.
    assert ratio[~close].median() > 1.4
    assert (rows.loc[~close & rows["AVAL"].notna(), "SPARSEFL"] == "Y").all()
