import json
import re
import shlex
from pathlib import Path

import pandas as pd
import pytest

from giemsa.errors import GiemsaError
from giemsa.simulate import simulate

ROOT = Path(__file__).parents[2]


def contents(folder):
    """The manifest is left out: it names the version that wrote it."""
    return {p.name: p.read_bytes() for p in folder.iterdir() if p.name != "manifest.json"}


def test_the_sample_is_what_the_documented_command_gives(command, tmp_path):
    page = (ROOT / "docs" / "simulation.md").read_text(encoding="utf-8")
    stated = re.search(r"giemsa (simulate --out sample_sdtm .*)", page)[1]
    assert command(*shlex.split(stated), cwd=tmp_path).returncode == 0
    sample = contents(ROOT / "sample_sdtm")
    fresh = contents(tmp_path / "sample_sdtm")
    assert sorted(fresh) == sorted(sample)
    assert [name for name in sample if sample[name] != fresh[name]] == []
    assert sum(map(len, sample.values())) < 2_500_000
    assert {"IN.csv", "PT.csv", "SA.csv", "EC.csv", "SUPPEC.csv", "AE.csv"} <= set(sample)


def test_a_seed_fixes_the_bytes_and_a_rerun_replaces_its_own_folder(tmp_path):
    def written(seed):
        simulate(60, seed).write(tmp_path / "out")
        return contents(tmp_path / "out")

    first = written(3)
    assert written(4)["MB.csv"] != first["MB.csv"]
    assert written(3) == first


def test_the_export_says_that_it_is_simulated(tmp_path):
    simulate(30, 1, studies=3).write(tmp_path / "out")
    assert "simulated" in json.loads((tmp_path / "out" / "_truth.json").read_text())["note"]
    titles = pd.read_csv(tmp_path / "out" / "TS.csv").query("TSPARMCD == 'TITLE'")["TSVAL"]
    assert titles.str.startswith("Simulated").tolist() == [True] * 3


@pytest.mark.parametrize("dialect", ["iddo", "standard"])
@pytest.mark.parametrize(("subjects", "studies"), [(1, None), (2, 1), (14, 14), (101, 7)])
def test_any_size_is_met_exactly(subjects, studies, dialect):
    dm = simulate(subjects, subjects, studies=studies, dialect=dialect).tables["DM"]
    assert dm["USUBJID"].nunique() == len(dm) == subjects
    assert dm["STUDYID"].nunique() == (studies or 1)


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ({"subjects": 0}, "'subjects' must be a whole number of at least 1"),
        ({"subjects": 2.5}, "'subjects' must be a whole number"),
        ({"seed": -1}, "'seed' must be a whole number of at least 0"),
        ({"studies": 0}, "'studies' must be"),
        ({"studies": 11}, "10 subjects cannot fill 11 studies"),
        ({"design": "indian_pool"}, "Did you mean 'indian-pool'"),
        ({"dialect": "ido"}, "Did you mean 'iddo'"),
    ],
)
def test_bad_arguments_are_explained(arguments, message):
    with pytest.raises(GiemsaError, match=message):
        simulate(**{"subjects": 10, "seed": 1} | arguments)


def test_the_command_leaves_a_users_folder_alone(command, tmp_path):
    (tmp_path / "notes.txt").write_text("mine")
    done = command("simulate", "--out", tmp_path, "--subjects", 5)
    assert done.returncode == 2
    assert contents(tmp_path) == {"notes.txt": b"mine"}
