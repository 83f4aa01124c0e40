"""However the files were saved, the domains are the same."""

import numpy as np
import pandas as pd
import pytest

from giemsa.sdtm.loading import load
from tests.saving import INVENTED, WAYS, as_frames, contents, save, typed


@pytest.mark.parametrize("way", WAYS)
def test_every_way_of_saving_gives_the_tables_that_were_saved(way, tmp_path):
    frames = as_frames(INVENTED)
    export = load(save(frames, way, tmp_path))
    assert contents(export) == {code: typed(t).to_csv(index=False) for code, t in frames.items()}
    assert "error" not in set(export.findings["severity"])
    assert export["LB"]["_record"].tolist() == [1, 2, 3, 4, 5]
    assert str(tmp_path) not in repr(export.inputs)


def test_dataframes_load_like_files_and_are_left_unchanged(tmp_path):
    frames = {code: typed(frame) for code, frame in as_frames(INVENTED).items()}
    frames["DM"] = frames["DM"].assign(RFSTDTC=pd.to_datetime(frames["DM"]["RFSTDTC"]))
    frames["LB"] = frames["LB"].astype({"LBSTRESN": np.float32, "LBDY": "Int64"})
    frames["LB"] = frames["LB"].astype({"LBTESTCD": "category"}).set_axis([5, 5, 3, 2, 1])
    before = {code: frame.copy() for code, frame in frames.items()}
    assert contents(load(frames)) == contents(load(save(as_frames(INVENTED), "csv", tmp_path)))
    assert all(frames[code].equals(before[code]) for code in frames)


def test_loaded_domains_can_be_edited_and_loaded_again():
    export = load(as_frames(INVENTED))
    assert contents(load(dict(export))) == contents(export)


def worked_cases(shared, dialect):
    files = sorted((shared / "data/worked-cases" / dialect).iterdir())
    frames = as_frames({file.stem.split()[0].upper(): file.read_text() for file in files})
    frames["DM"]["SITEID"] += " São José"
    return frames


@pytest.fixture(scope="module")
def clean(shared):
    frames = {dialect: worked_cases(shared, dialect) for dialect in ("iddo", "standard")}
    return {dialect: (each, contents(load(each))) for dialect, each in frames.items()}


@pytest.mark.parametrize("way", WAYS)
def test_the_worked_cases_load_alike_in_every_way(way, clean, tmp_path):
    frames, expected = clean[("iddo", "standard")[WAYS.index(way) % 2]]
    if way == "month first" or way == "day first":
        frames, expected = clean["iddo"]
    assert contents(load(save(frames, way, tmp_path))) == expected
    assert "São José" in expected["DM"]
