"""What the steps return shows a summary, in which users' text stays text."""

import pandas as pd
import pytest

import giemsa

MARKUP = "<img src=x>"
DM = pd.DataFrame({"STUDYID": ["S1", "S1", "S2"], "USUBJID": ["P-1", "P-2", "P-1"]})
LB = pd.DataFrame({"STUDYID": "S1", "USUBJID": "P-1", "LBTESTCD": "HGB", "LBDY": [1, 4]})


def lines(shown):
    return [" ".join(line.split()) for line in repr(shown).splitlines()]


def assert_escaped(shown):
    assert MARKUP in repr(shown)
    assert "<img" not in shown._repr_html_() and "&lt;img src=x&gt;" in shown._repr_html_()


def test_an_export_counts_its_subjects_and_names_none():
    export = giemsa.load({"DM": DM, "LB": LB})
    assert lines(export)[0] == "Export: 3 subjects in 2 studies"
    assert {"DM 3 3", "LB 2 1"} <= set(lines(export))
    assert "<table" in export._repr_html_() and "P-1" not in repr(export) + export._repr_html_()


def test_an_export_without_dm_can_be_printed():
    assert "LB 2 1" in lines(giemsa.load({"LB": LB}))


@pytest.mark.parametrize("analyses", [False, True])
def test_a_run_and_its_datasets(tmp_path, analyses):
    settings = {"datasets.adsl.label": MARKUP}
    run = giemsa.run({"DM": DM}, tmp_path / "out", "core", settings=settings, analyses=analyses)
    assert lines(run.datasets)[0] == "Datasets of the plan core: 3 subjects in 2 studies"
    assert f"adsl 3 3 {MARKUP}" in lines(run)
    assert ("report.html" in repr(run)) == analyses
    assert_escaped(run.datasets)
    assert_escaped(run)


def test_a_fit():
    data = pd.DataFrame({"hb": [11, 12, 9, 10], "arm": ["1", "1", MARKUP, MARKUP]})
    fit = giemsa.stats.linear(data, "hb ~ arm")
    assert lines(fit)[0] == "linear model: 4 rows used, 0 lost"
    assert_escaped(fit)


def test_a_simulation_says_that_it_is_one():
    shown = lines(giemsa.simulate.simulate(10, 3, studies=1, habits="tablets"))
    assert shown[0] == "Simulated data: 10 subjects in 1 study (design pool, seed 3)"
    assert shown[-1] == "Recording habits of SIM01: tablets."
