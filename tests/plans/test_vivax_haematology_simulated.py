"""The long-term haematology plan on its simulated pool."""

import math

import pytest

import giemsa
from giemsa.analyses import analyse
from giemsa.simulate import simulate
from tests.patients import values


@pytest.fixture(scope="module")
def datasets(tmp_path_factory):
    folder = tmp_path_factory.mktemp("anaemia") / "pool"
    simulate(700, seed=2, design="anaemia-pool", habits="tidy").write(folder)
    # The sensitivity analyses repeat the same models, and are the slow part.
    return giemsa.derive(folder, "vivax-haematology", settings={"settings.sensitivity": []})


@pytest.fixture(scope="module")
def readings(datasets):
    found = {}
    rows = datasets["adlb"].query("PARAMCD == 'HGB'").dropna(subset="AVAL")
    for subject, day, value in values(rows, "USUBJID", "ADAY", "AVAL"):
        found.setdefault(subject, []).append((day, round(value, 5)))
    return {subject: sorted(each) for subject, each in found.items()}


def first_anaemia(readings, below, months_missing):
    """One patient, a reading at a time: the day, and whether it is censored."""
    near = sorted((abs(day - 15), day, value) for day, value in readings if abs(day - 15) <= 7)
    if not near or near[0][2] < below:
        return None, None
    last = near[0][1]
    for day, value in (each for each in readings if each[0] > 15):
        skipped = math.ceil(day / 30) - math.ceil(last / 30) - 1
        if skipped and day - last > 30 * months_missing + 7:
            break
        if day > 360:
            return 360, 1
        if value < below:
            return day, 0
        last = day
    return last, 1


@pytest.mark.parametrize(
    ("parameter", "below", "months_missing"),
    [("ANAE360", 11, 2), ("MSEV360", 8, 2), ("ANAEX360", 11, 1)],
)
def test_times_agree_with_a_walk_through_each_patient(
    datasets, readings, parameter, below, months_missing
):
    rows = datasets["adtte"].query("PARAMCD == @parameter")
    found = {name: (day, cnsr) for name, day, cnsr in values(rows, "USUBJID", "AVAL", "CNSR")}
    assert found == {n: first_anaemia(readings.get(n, []), below, months_missing) for n in found}
    assert {cnsr for _, cnsr in found.values()} == {0, 1, None}


def test_every_section_has_an_estimate_and_recurrences_lower_haemoglobin(datasets):
    table = analyse(datasets).table
    estimates = table.dropna(subset=["value", "lower", "upper"])
    for section, statistic in {
        "2.5.1": "mean",
        "2.5.2": "geometric mean",
        "2.5.4": "difference",
        "2.5.5": "rate ratio",
        "2.5.6": "hazard ratio",
        "2.5.7": "difference",
        "2.5.8": "difference",
        "2.5.9": "odds ratio",
    }.items():
        assert statistic in set(estimates.loc[estimates["section"] == section, "statistic"])
    assert table.query("section == '2.5.3' and statistic == 'rank correlation'")["value"].any()
    assert not table["note"].str.contains("calculation failed").any()
    recent = estimates.query(
        "analysis == 'effect-of-recurrences' and parameter == 'DAY90' and level == '<=30 vs NONE'"
    )
    assert len(recent) and (recent["upper"] < 0).all()
