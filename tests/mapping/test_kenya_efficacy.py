"""From the raw files of a real trial to the outcomes and half-lives that others found in it."""

from pathlib import Path

import pandas as pd
import pytest

import giemsa

MAPPING = Path(__file__).parents[2] / "examples" / "kenya-efficacy.yaml"
MEASURES = {"HALFLIFE": "pce_halflife", "TLAG": "pce_tlag", "PC50": "pce_pc50", "PC99": "pce_pc99"}


def test_the_kenyan_trial(shared):
    folder = shared / "data" / "kenya-efficacy"
    made = giemsa.derive(giemsa.standardise(folder / "raw", MAPPING).tables)
    theirs, differences = (
        pd.read_csv(folder / f"{name}.csv", dtype=str) for name in ("expected", "differences")
    )
    theirs = theirs.set_index("KENYA-" + theirs["subjectid"])
    expected = theirs.copy()
    for each in differences.itertuples():
        expected.loc[f"KENYA-{each.subjectid}", each.column] = each.by_the_rules
    assert sorted(made["adsl"]["USUBJID"]) == sorted(expected.index)

    def ours(dataset, code, column):
        rows = made[dataset][made[dataset]["PARAMCD"] == code]
        return rows[column].set_axis(rows["USUBJID"].astype(str))[expected.index]

    for day, agreeing in ((28, (151, 155)), (42, (141, 148))):
        found = ours("adeff", f"OUT{day}", "AVALC").astype(str)
        # The trial has no temperatures, so every late failure is parasitological.
        wanted, stated = (t[f"day{day}"].replace("LPF/LCF", "LPF") for t in (expected, theirs))
        assert list(found) == list(wanted.fillna("LOST"))
        assert ((found == stated).sum(), stated.count()) == agreeing

    for code, name in MEASURES.items():
        wanted = pytest.approx(list(expected[name].astype(float)), abs=0.002, nan_ok=True)
        assert list(ours("adpcl", code, "AVAL")) == wanted
    apart = (ours("adpcl", "HALFLIFE", "AVAL") / theirs["pce_halflife"].astype(float) - 1).abs()
    assert ((apart < 0.01).sum(), apart.count()) == (156, 158) and apart.max() < 0.035

    queried = made.findings.query("rule == 'OUTCOME-AGAINST-DERIVED'")
    cured = queried[queried["message"].str.contains("give LPF") & (queried["value"] == "ACPR")]
    assert sorted(cured["USUBJID"].str[-6:]) == ["201082", "201108", "201133", "601263", "601266"]
    assert set(queried["USUBJID"].str[-6:]) <= set(differences["subjectid"])
