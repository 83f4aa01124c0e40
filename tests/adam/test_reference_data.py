"""Against answers made elsewhere: worked cases, published counts, WHO's tables and CDISC's ADaM."""

import pandas as pd
import pyreadstat
import pytest

import giemsa
from giemsa.malaria.nutrition import z_score
from tests.conftest import ROOT
from tests.patients import values

NO_ROUTINE_SMEARS = [
    "recurrence.max_smear_gap_days=null",
    "recurrence.smear_cover_days=null",
    "recurrence.episode_gap_days=0",
    "recurrence.episode_needs_negative_smear=false",
    "recurrence.rate_horizons=[180,365,730]",
]


@pytest.mark.parametrize("dialect", ["iddo", "standard"])
def test_worked_cases(shared, dialect):
    folder = shared / "data" / "worked-cases"
    datasets = giemsa.derive(folder / dialect, "vivax")
    expected = pd.read_csv(folder / "expected.csv", dtype=str, keep_default_na=False)
    assert len(expected) == 113
    for case in expected.itertuples():
        rows = datasets[case.dataset].query("USUBJID == @case.USUBJID")
        rows = rows[rows["PARAMCD"] == case.PARAMCD] if case.PARAMCD else rows
        (found,) = values(rows, case.column)
        wanted = float(case.value) if isinstance(found, float) else case.value or None
        assert found == pytest.approx(wanted), case


def test_thai_trials(shared):
    folder = shared / "data" / "thai-vivax"
    datasets = giemsa.derive(folder / "sdtm", settings=NO_ROUTINE_SMEARS)
    rows = datasets.select("adrate", "REC730", columns=["ARM", "AVAL", "AVAL > 0", "PDAYS"])
    found = rows.assign(patients=1).groupby(["STUDYID", "ARM"]).sum(numeric_only=True).reset_index()
    expected = pd.read_csv(folder / "expected.csv")
    assert values(found, "ARM", "patients", "AVAL > 0", "AVAL", "PDAYS") == values(
        expected, "ARM", "patients", "recurred", "episodes", "person_days"
    )
    assert datasets["adhem"].empty
    assert datasets.definitions["adhem"].why_empty == "The export has no LB."


def test_cdisc_pilot(shared):
    folder = shared / "data" / "cdisc-pilot"
    datasets = giemsa.derive(folder / "sdtm", ROOT / "examples" / "cdisc-pilot.yaml")
    compared = {
        "adsl": (254, ["USUBJID"], ["TRT01P", "TRTSDT", "TRTEDT", "SAFFL"]),
        "adae": (1191, ["USUBJID", "AESEQ"], ["ASTDT", "TRTEMFL"]),
        "adtte": (254, ["USUBJID"], ["AVAL", "CNSR"]),
    }
    for name, (count, keys, columns) in compared.items():
        theirs, _ = pyreadstat.read_xport(
            folder / "adam" / f"{name}.xpt", dates_as_pandas_datetime=True
        )
        ours = theirs[keys].merge(datasets[name].astype({"USUBJID": str}), how="left", on=keys)
        assert len(ours) == count
        assert values(ours, *columns) == values(theirs, *columns)
    assert (datasets["adsl"]["SAFFL"] == "Y").sum() == 254
    assert (datasets["adtte"]["CNSR"] == 0).sum() == 152


def test_weight_for_age(shared):
    who = pd.read_csv(shared / "reference" / "weight-for-age.csv")
    found = z_score(who["sex"], who["age_days"], who["weight_kg"])
    assert found.tolist() == pytest.approx(who["z"].tolist(), abs=0.0051)
