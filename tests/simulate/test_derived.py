"""The simulated pool through giemsa's own checks and derivation."""

import numpy as np
import pandas as pd
import pytest

import giemsa
from giemsa.simulate import simulate
from tests.simulate.by_hand import patients, plain

SIZE = {"subjects": 780, "seed": 3, "studies": 13, "habits": "tidy"}
# Whole dates, the names of source records, and two copies of columns that only one dialect fills.
OF_THE_LAYOUT = r"DTC?$|SEQ$|^SRCDOM$|^DAYSRC$|^ACTARM$|^MHCAT$"


@pytest.fixture(scope="module")
def iddo():
    return simulate(**SIZE, dialect="iddo")


@pytest.fixture(scope="module")
def derived(iddo):
    return giemsa.derive(iddo.tables, "vivax")


def values(dataset):
    table = plain(dataset.drop(columns=dataset.filter(regex=OF_THE_LAYOUT).columns))
    return table.sort_values(list(table), ignore_index=True)


def test_the_dialect_changes_no_derived_value(derived):
    other = giemsa.derive(simulate(**SIZE, dialect="standard").tables, "vivax")
    for name in derived:
        pd.testing.assert_frame_equal(values(derived[name]), values(other[name]), obj=name)


def test_derivation_finds_the_doses_and_outcomes_that_the_true_models_name(iddo, derived):
    expected = patients(iddo)
    adsl = plain(derived["adsl"]).set_index("USUBJID")
    # A recurrence ends a weekly first course, which the reading by hand does not follow.
    daily = expected.index[~expected["weekly"]]
    for name in ("PQTOT", "PQDAY", "HBBL"):
        np.testing.assert_allclose(adsl.loc[daily, name], expected.loc[daily, name], atol=1e-4)

    def parameter(dataset, code):
        rows = plain(derived[dataset])
        return rows[rows["PARAMCD"] == code].set_index("USUBJID").reindex(expected.index)

    for dataset, code in [("adhem", "HBFALL23"), ("adhem", "HBFALL57"), ("adtol", "GI57")]:
        np.testing.assert_allclose(parameter(dataset, code)["AVAL"], expected[code], atol=1e-4)
    vivax = adsl.index[adsl["PARABL"] > 0]
    times = parameter("adtte", "REC365").loc[vivax]
    assert len(times) == 660
    assert times["AVAL"].tolist() == expected.loc[vivax, "time"].tolist()
    assert (1 - times["CNSR"]).tolist() == expected.loc[vivax, "event"].tolist()


def test_validation_finds_no_error():
    # With 26 studies, each of the 13 protocols is laid out once in each dialect.
    findings = giemsa.validate(simulate(1040, 3, studies=26).tables, "vivax")
    assert findings.query("severity == 'error'").head().to_dict("records") == []
