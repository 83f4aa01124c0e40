"""Faults planted at random in a simulated export are found at their rows, and bring no others."""

import os

import pandas as pd
import pytest

import giemsa
from giemsa import validating
from giemsa.simulate import simulate
from tests.validation.faults import FAULTS, planted

SEEDS = range(int(os.environ.get("GIEMSA_FAULT_SEEDS", "1")))
STUDIES = 52


def queries(folder):
    found = validating.examine(folder).findings
    found = found[found["severity"] != "note"]
    return found.assign(
        **{n: found[n].astype("str").str.removesuffix("/again") for n in ("STUDYID", "USUBJID")}
    )


@pytest.fixture(scope="module")
def clean(tmp_path_factory):
    folder = tmp_path_factory.mktemp("simulated") / "clean"
    simulate(STUDIES * 30, seed=4, studies=STUDIES, habits="tidy").write(folder)
    paths = folder.glob("[A-Z]*.csv")
    tables = {path.stem: pd.read_csv(path, dtype=str, keep_default_na=False) for path in paths}
    return dict(sorted(tables.items())), queries(folder)


@pytest.fixture(scope="module", params=SEEDS)
def faulty(request, clean, tmp_path_factory):
    folder, (tables, before) = tmp_path_factory.mktemp("faulty"), clean
    tables, places = planted(tables, request.param)
    for code, table in tables.items():
        table.to_csv(folder / f"{code}.csv", index=False)
    found = queries(folder)
    keys = ["rule", "USUBJID", "message"]
    known = found.set_index(keys).index.isin(before.set_index(keys).index)
    return found[~known], places


def test_naming_the_plan_changes_no_finding(clean):
    tables = planted(clean[0], 0)[0]
    quick, whole = giemsa.validate(tables), giemsa.validate(tables, "vivax")
    assert len(quick) > len(FAULTS) and quick.to_csv() == whole.to_csv()


def test_the_clean_export_has_no_error(clean):
    assert set(clean[1]["severity"]) <= {"warning"}
    assert len(clean[1]) < STUDIES


@pytest.mark.parametrize("name", FAULTS)
def test_a_fault_is_found_at_its_rows_and_brings_no_other_finding(faulty, name):
    study, file, rows = faulty[1][name]
    found = faulty[0][faulty[0]["STUDYID"] == study]
    assert set(found["rule"]) == {FAULTS[name][0]}, found["message"].unique().tolist()[-3:]
    assert (set(found["file"]), len(found)) == ({file}, len(rows))
    assert set(found["row"]) == rows
