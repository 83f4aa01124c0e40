"""Faults planted at random in a simulated export are found at their rows, and bring no others."""

import functools
import os

import pandas as pd
import pytest

import giemsa
from giemsa import findings, pipeline
from giemsa.simulate import simulate
from tests.patients import values
from tests.validation.faults import FAULTS, planted

SEEDS = range(int(os.environ.get("GIEMSA_FAULT_SEEDS", "1")))
STUDIES = 52


def queries(found):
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
    return dict(sorted(tables.items())), queries(pipeline.examine(folder).findings)


@pytest.fixture(scope="module")
def examined(clean, tmp_path_factory):
    """By seed, a folder with faults, its findings, and the places of the faults."""

    @functools.cache
    def examined(seed):
        folder = tmp_path_factory.mktemp("faulty")
        tables, places = planted(clean[0], seed)
        for code, table in tables.items():
            table.to_csv(folder / f"{code}.csv", index=False)
        return folder, pipeline.examine(folder).findings, places

    return examined


@pytest.fixture(scope="module", params=SEEDS)
def faulty(request, clean, examined):
    _, found, places = examined(request.param)
    found, before = queries(found), clean[1]
    keys = ["rule", "USUBJID", "message"]
    known = found.set_index(keys).index.isin(before.set_index(keys).index)
    return found[~known], places


def test_naming_the_plan_adds_only_notes_on_its_own_datasets_and_populations(examined):
    folder, found, _ = examined(0)
    quick, whole = findings.published(found), giemsa.validate(folder, "vivax")
    # No planned course is given, and one fault makes a first smear unreadable.
    added = whole["value"].isin(["ADEXPLAN", "EFFFL"])
    assert values(whole[added], "rule", "severity") == [
        ("DATASET-EMPTY", "note"),
        ("ELIGIBILITY-ASSUMED", "note"),
    ]
    assert len(quick) > len(FAULTS)
    assert quick.to_csv(index=False) == whole[~added].to_csv(index=False)


def test_the_clean_export_has_no_error(clean):
    assert set(clean[1]["severity"]) <= {"warning"}
    # Of the studies with an assay in U/g Hb, SIM18 has 9 men and SIM30 has 8 who are not deficient.
    no_median = clean[1]["rule"] == "G6PD-NO-MEDIAN"
    assert clean[1]["STUDYID"][no_median].value_counts().to_dict() == {"SIM18": 30, "SIM30": 30}
    assert (~no_median).sum() < STUDIES


@pytest.mark.parametrize("name", FAULTS)
def test_a_fault_is_found_at_its_rows_and_brings_no_other_finding(faulty, name):
    study, file, rows = faulty[1][name]
    found = faulty[0][faulty[0]["STUDYID"] == study]
    assert set(found["rule"]) == {FAULTS[name][0]}, found["message"].unique().tolist()[-3:]
    assert (set(found["file"]), len(found)) == ({file}, len(rows))
    assert set(found["row"]) == rows
